"""The scopes view: the symbol table, with how each name is reached and why."""
from __future__ import annotations

from stage1.scopes import table as symbols
from stage1.scopes.table import Scope, Symbol
from stage1.views.notation import source_range, table, to_json

_USES = (
    (symbols.PARAMETER, "parameter"),
    (symbols.DECLARED_GLOBAL, "declared global"),
    (symbols.DECLARED_NONLOCAL, "declared nonlocal"),
    (symbols.IMPORTED, "imported"),
    (symbols.ASSIGNED, "assigned"),
    (symbols.EXPORTED, "assigned outside"),
    (symbols.ANNOTATED, "annotated"),
    (symbols.USED, "used"),
)


def render(module: Scope, form: str) -> str:
    """Return each scope, before those inside it, with its names."""
    scopes = []
    pending = [(module, 0)]
    while pending:
        scope, depth = pending.pop()
        scopes.append((scope, depth))
        pending.extend(reversed([(child, depth + 1) for child in scope.children.values()]))
    if form == "json":
        return to_json({"scopes": [_data(scope, depth) for scope, depth in scopes]})
    return "\n".join(["    " * depth + line for scope, depth in scopes for line in _lines(scope)])


def _title(scope: Scope) -> str:
    if scope.parent is None or scope.is_inlined:
        return scope.kind
    return scope.kind + " " + scope.qualname


def _access(symbol: Symbol) -> str:
    """Tell a cell that a frame captures from one that it makes."""
    return "free" if symbol.variable in symbol.scope.frame.free else symbol.access


def _uses(symbol: Symbol) -> list[str]:
    return [use for flag, use in _USES if symbol.flags & flag]


def _lines(scope: Scope) -> list[str]:
    rows = []
    for symbol in scope.symbols.values():
        slot = "slot %d" % symbol.slot if symbol.slot >= 0 else ""
        rows.append(["  " + symbol.name, _access(symbol), slot, ", ".join(_uses(symbol))])
    return ["%s, line %d" % (_title(scope), scope.node.lineno)] + table(rows)


def _data(scope: Scope, depth: int) -> dict[str, object]:
    names = [{"name": symbol.name, "access": _access(symbol), "uses": _uses(symbol),
              "slot": symbol.slot if symbol.slot >= 0 else None}
             for symbol in scope.symbols.values()]
    return {"title": _title(scope), "depth": depth, "range": source_range(scope.node),
            "names": names}
