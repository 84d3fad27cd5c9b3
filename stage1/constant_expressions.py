"""The values of literals, where `-1`, `1 + 2j` and `(1, "a")` count as literals too.

This is not constant folding, which is optional and comes later. It serves the few places where
Python's meaning depends on something being a literal: patterns, warnings and the order of sets.
"""
from __future__ import annotations

from stage1 import nodes

NO_LITERAL = object()


def literal_value(node: nodes.expr) -> object:
    """Return the value of node, or NO_LITERAL."""
    if isinstance(node, nodes.Constant):
        return node.value
    if isinstance(node, nodes.Tuple):
        values = literal_values(node.elts)
        return NO_LITERAL if values is None else values
    if isinstance(node, nodes.UnaryOp) and (node.op is nodes.USUB or node.op is nodes.UADD):
        operand = literal_value(node.operand)
        if isinstance(operand, (int, float, complex)):
            return -operand if node.op is nodes.USUB else +operand
    if isinstance(node, nodes.BinOp) and not isinstance(node.left, nodes.BinOp):
        return literal_sum(node)
    return NO_LITERAL


def literal_values(items: list[nodes.expr]) -> tuple[object, ...] | None:
    """Return the values of items, if all are literals."""
    values = []
    for item in items:
        value = literal_value(item)
        if value is NO_LITERAL:
            return None
        values.append(value)
    return tuple(values)


def literal_sum(node: nodes.BinOp) -> object:
    if node.op is not nodes.ADD and node.op is not nodes.SUB:
        return NO_LITERAL
    left, right = literal_value(node.left), literal_value(node.right)
    if not isinstance(left, (int, float, complex)) or not isinstance(right, (int, float, complex)):
        return NO_LITERAL
    try:
        return left + right if node.op is nodes.ADD else left - right
    except OverflowError:
        return NO_LITERAL
