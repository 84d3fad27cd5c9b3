"""Refuses trees too deep for the recursive passes that follow.

The parser reads sums, trailers and elif chains in loops, so its own limits do not bound their
depth. Only a text with a vast line or thousands of elifs can be too deep; no other pays for this.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import Reporter
from stage1.fields import field_values
from stage1.limits import MAX_TREE_DEPTH


def check_depth(tree: nodes.AST, reporter: Reporter) -> None:
    level = [tree]
    depth = 0
    while level:
        level = [child for node in level for child in children(node)]
        depth += 1
        if depth > MAX_TREE_DEPTH:
            for node in level:
                if isinstance(node, nodes.Located):
                    reporter.error("too long a chain of operators or branches (the limit is %d)"
                                   % MAX_TREE_DEPTH, node)
                    return


def children(node: nodes.AST) -> list[nodes.AST]:
    found = []
    for value in field_values(node):
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, nodes.AST) and item._fields:
                found.append(item)
    return found
