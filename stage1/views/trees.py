"""A syntax tree as a flat list of rows, parents first. A tree can be thousands of nodes deep."""
from __future__ import annotations

from stage1 import core, nodes
from stage1.fields import field_values
from stage1.views.notation import constant_text, shorten, source_range


class Row:
    """A node, and the field of its parent that holds it."""

    def __init__(self, node: nodes.AST, field: str, depth: int) -> None:
        self.node = node
        self.field = field
        self.depth = depth
        # The fields that have no row of their own: names, values and operators.
        self.details = []  # type: list[str]

    def label(self) -> str:
        return shorten(" ".join([type(self.node).__name__] + self.details))

    def located(self) -> nodes.Located | None:
        return self.node if isinstance(self.node, nodes.Located) else None

    def data(self) -> dict[str, object]:
        return {"label": self.label(), "field": self.field, "depth": self.depth,
                "range": source_range(self.located())}


def flatten(tree: nodes.AST) -> list[Row]:
    """Return a row for each node of tree."""
    rows = []
    pending = [Row(tree, "", 0)]
    while pending:
        row = pending.pop()
        rows.append(row)
        pending.extend(reversed(_children(row)))
    return rows


def _children(row: Row) -> list[Row]:
    """Return the rows below row, and fill in its details."""
    node = row.node
    if isinstance(node, (nodes.Constant, nodes.MatchSingleton)):
        row.details.append(constant_text(node.value))
        return []
    children = []
    values = node.field_values() if isinstance(node, core.CoreNode) else field_values(node)
    for field, value in zip(node._fields, values):
        for item in value if isinstance(value, list) else [value]:
            if isinstance(item, str) and field != "docstring":
                row.details.append(item)
            elif isinstance(item, (nodes.operator, nodes.unaryop, nodes.boolop, nodes.cmpop)):
                row.details.append(type(item).__name__)
            elif isinstance(item, nodes.AST) and not isinstance(item, nodes.expr_context):
                children.append(Row(item, field, row.depth + 1))
    return children
