"""Copies a tree that belongs to someone else, because desugaring changes the one that it is given.

A node that the original holds in two places becomes two nodes, as the passes expect.
"""
from __future__ import annotations

from stage1 import nodes


def copy_tree(tree: nodes.mod) -> nodes.mod:
    pending = []  # type: list[nodes.AST]
    root = copy_value(tree, pending)
    while pending:  # not by recursion: a long sum is a deep tree
        fields = pending.pop().__dict__
        for name in list(fields):
            fields[name] = copy_value(fields[name], pending)
    assert isinstance(root, nodes.mod)
    return root


def copy_value(value: object, pending: list[nodes.AST]) -> object:
    """Copy a field's value, and add to pending the new nodes, whose own fields are still shared."""
    if isinstance(value, list):
        return [copy_value(item, pending) for item in value]
    if isinstance(value, (nodes.Located, nodes.mod)) or (isinstance(value, nodes.AST)
                                                         and value._fields):
        node = object.__new__(type(value))  # type: nodes.AST
        node.__dict__.update(value.__dict__)
        pending.append(node)
        return node
    return value  # a constant, or an operator, which is told by its identity
