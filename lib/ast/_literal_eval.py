"""Evaluates literals, and displays of them, without running any code."""
from __future__ import annotations

from stage1 import nodes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_DISPLAYS = {nodes.Tuple: tuple, nodes.List: list, nodes.Set: set}


def literal_eval(node_or_string: Any) -> Any:
    """Return the value of a literal, given as text or as a tree. Anything else is a ValueError."""
    node = node_or_string
    if isinstance(node, str):
        from _ast_compile import parse
        node = parse(node.lstrip(" \t"), "<unknown>", "eval")
    return _value(node.body if isinstance(node, nodes.Expression) else node)


def _value(node: Any) -> Any:
    if isinstance(node, nodes.Constant):
        return node.value
    for cls, container in _DISPLAYS.items():
        if isinstance(node, cls):
            return container([_value(element) for element in getattr(node, "elts")])
    match node:
        case nodes.Dict(keys=keys, values=values) if len(keys) == len(values):
            return {_value(key): _value(value) for key, value in zip(keys, values)}
        case nodes.Call(func=nodes.Name(id="set"), args=[], keywords=[]):
            return set()
        case nodes.BinOp(op=nodes.Add() | nodes.Sub()):
            real, imaginary = _signed_number(node.left), _number(node.right)
            if not isinstance(real, complex) and isinstance(imaginary, complex):
                return real + imaginary if isinstance(node.op, nodes.Add) else real - imaginary
    return _signed_number(node)


def _signed_number(node: Any) -> Any:
    match node:
        case nodes.UnaryOp(op=nodes.USub()):
            return -_number(node.operand)
        case nodes.UnaryOp(op=nodes.UAdd()):
            return _number(node.operand)
    return _number(node)


def _number(node: Any) -> Any:
    if isinstance(node, nodes.Constant) and type(node.value) in (int, float, complex):
        return node.value
    line = getattr(node, "lineno", None)
    raise ValueError(f"malformed node or string{f' on line {line}' if line else ''}: {node!r}")
