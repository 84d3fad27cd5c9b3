"""Ways to go over a tree that work on any node, however incomplete, by its _fields."""
from __future__ import annotations

from stage1.nodes import AST

from ._deprecated import old_visitor_method

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

_MISSING = object()


def iter_fields(node: AST) -> Iterator[tuple[str, Any]]:
    """Yield the name and value of each field that node has."""
    for name in node._fields:
        value = getattr(node, name, _MISSING)
        if value is not _MISSING:
            yield name, value


def iter_child_nodes(node: AST) -> Iterator[AST]:
    """Yield the nodes directly below node, in the order of its fields."""
    for _, value in iter_fields(node):
        for child in value if isinstance(value, list) else (value,):
            if isinstance(child, AST):
                yield child


def walk(node: AST) -> Iterator[AST]:
    """Yield node and every node below it, a level at a time."""
    level = [node]
    while level:
        below: list[AST] = []
        for member in level:
            below += iter_child_nodes(member)
            yield member
        level = below


class NodeVisitor:
    """Calls visit_X for a node of class X, or generic_visit where a subclass defines none."""

    def visit(self, node: AST) -> Any:
        return getattr(self, "visit_" + type(node).__name__, self.generic_visit)(node)

    def generic_visit(self, node: AST) -> Any:
        """Visit each child of node."""
        for child in iter_child_nodes(node):
            self.visit(child)

    def visit_Constant(self, node: Any) -> Any:
        return (old_visitor_method(self, node.value) or self.generic_visit)(node)


class NodeTransformer(NodeVisitor):
    """A visitor whose methods return the node's replacement.

    None removes the node. For a node in a list, several nodes may be returned.
    """

    def generic_visit(self, node: AST) -> Any:
        for name, value in iter_fields(node):
            if isinstance(value, list):
                value[:] = [new for old in value for new in self._replacements(old)]
            elif isinstance(value, AST):
                replacement = self.visit(value)
                if replacement is None:
                    delattr(node, name)
                else:
                    setattr(node, name, replacement)
        return node

    def _replacements(self, item: object) -> Any:
        if not isinstance(item, AST):
            return (item,)
        replacement = self.visit(item)
        if replacement is None:
            return ()
        return (replacement,) if isinstance(replacement, AST) else replacement
