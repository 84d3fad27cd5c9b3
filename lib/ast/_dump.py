"""ast.dump: stage1's printer, taught about options and about nodes with fields missing."""
from __future__ import annotations

from stage1 import nodes
from stage1.dump import Dumper

_MISSING = object()


def _is_absent(node: nodes.AST, name: str) -> bool:
    value = getattr(node, name, _MISSING)
    return value is _MISSING or (value is None and getattr(type(node), name, _MISSING) is None)


class OptionDumper(Dumper):
    def __init__(self, step: str | None, attributes: bool, labels: bool, show_empty: bool) -> None:
        super().__init__(step, attributes)
        self.labels = labels
        self.show_empty = show_empty

    def labelled_fields(self, node: nodes.AST) -> list[tuple[str, object]]:
        fields: list[tuple[str, object]] = []
        held: list[tuple[str, object]] = []  # Empty ones, which an unlabelled field would need.
        labels = self.labels
        for name in node._fields:
            if _is_absent(node, name):
                labels = True
                continue
            value = getattr(node, name)
            if self.is_empty(node, value):
                held.append(("", value))
            else:
                fields += [(name + "=", value)] if labels else [*held, ("", value)]
                held = []
        if self.attributes:
            fields += [(name + "=", getattr(node, name))
                       for name in node._attributes if not _is_absent(node, name)]
        return fields

    def is_empty(self, node: nodes.AST, value: object) -> bool:
        if self.show_empty or isinstance(node, (nodes.Constant, nodes.MatchSingleton)):
            return False
        return value is None or value == []
