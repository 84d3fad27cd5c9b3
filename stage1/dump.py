"""Prints a tree exactly as CPython 3.13's ast.dump does."""
from __future__ import annotations

from stage1 import nodes
from stage1.core import CoreNode
from stage1.fields import field_values

# With an indent, a node stays on one line if it has at most so many fields and all are atoms.
MAX_FIELDS_ON_A_LINE = 3


def dump(node: nodes.AST, indent: int | None = None, attributes: bool = False) -> str:
    """Return node on one line, or spread out by indent. attributes adds the positions."""
    return Dumper(None if indent is None else " " * indent, attributes).text_of(node)


class Dumper:
    def __init__(self, step: str | None, attributes: bool) -> None:
        self.is_indented = step is not None
        self.step = step or ""
        self.attributes = attributes
        self.pieces = []  # type: list[str]

    def text_of(self, node: nodes.AST) -> str:
        self.write(node, "\n")
        return "".join(self.pieces)

    def write(self, value: object, margin: str) -> None:
        """margin is the line end and the indentation of the line on which value starts."""
        if isinstance(value, nodes.AST):
            fields = self.labelled_fields(value)
            is_small = (len(fields) <= MAX_FIELDS_ON_A_LINE
                        and all([self.is_atom(field) for _, field in fields]))
            self.write_items(type(value).__name__ + "(", fields, ")", is_small, margin)
        elif isinstance(value, list):
            self.write_items("[", [("", item) for item in value], "]", False, margin)
        else:
            self.pieces.append(repr(value))

    def write_items(self, opener: str, items: list[tuple[str, object]], closer: str,
                    is_small: bool, margin: str) -> None:
        is_spread = self.is_indented and not is_small
        margin += self.step
        self.pieces.append(opener)
        separator = margin if is_spread else ""
        for label, item in items:
            self.pieces.append(separator + label)
            self.write(item, margin)
            separator = "," + margin if is_spread else ", "
        self.pieces.append(closer)

    def is_atom(self, value: object) -> bool:
        if isinstance(value, nodes.AST):
            return not self.labelled_fields(value)
        return not isinstance(value, list)

    def labelled_fields(self, node: nodes.AST) -> list[tuple[str, object]]:
        """Return the fields to show: not empty lists, nor None unless it is a constant's value."""
        holds_constant = isinstance(node, (nodes.Constant, nodes.MatchSingleton))
        fields = []  # type: list[tuple[str, object]]
        values = node.field_values() if isinstance(node, CoreNode) else field_values(node)
        for name, value in zip(node._fields, values):
            if (value is not None and value != []) or (holds_constant and name == "value"):
                fields.append((name + "=", value))
        if self.attributes and isinstance(node, nodes.Located):
            fields += [("lineno=", node.lineno), ("col_offset=", node.col_offset),
                       ("end_lineno=", node.end_lineno), ("end_col_offset=", node.end_col_offset)]
        return fields
