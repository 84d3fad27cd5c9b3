"""Makes the nodes that desugaring writes. Each takes its range from `at`, the source behind it."""
from __future__ import annotations

from stage1 import nodes


def constant(value: object, at: nodes.Located) -> nodes.expr:
    return nodes.Constant(value, None, at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)


def load(name: str, at: nodes.Located) -> nodes.expr:
    return nodes.Name(name, nodes.LOAD, at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)


def tuple_of(items: list[nodes.expr], at: nodes.Located) -> nodes.expr:
    return nodes.Tuple(items, nodes.LOAD,
                       at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)


def dict_of(items: list[tuple[str, nodes.expr]], at: nodes.Located) -> nodes.expr:
    return nodes.Dict([constant(key, at) for key, _ in items], [value for _, value in items],
                      at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)


def call(function: nodes.expr, args: list[nodes.expr], at: nodes.Located) -> nodes.Call:
    return nodes.Call(function, args, [],
                      at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)


def negation(test: nodes.expr) -> nodes.expr:
    return nodes.UnaryOp(nodes.NOT, test,
                         test.lineno, test.col_offset, test.end_lineno, test.end_col_offset)


def assign(name: str, value: nodes.expr, at: nodes.Located) -> nodes.stmt:
    target = nodes.Name(name, nodes.STORE,
                        at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)
    return nodes.Assign([target], value, None,
                        at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)


def returning(value: nodes.expr) -> nodes.stmt:
    return nodes.Return(value,
                        value.lineno, value.col_offset, value.end_lineno, value.end_col_offset)


def raising(exception: nodes.expr, at: nodes.Located) -> nodes.stmt:
    return nodes.Raise(exception, None, at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)


def when(test: nodes.expr, body: nodes.stmt, at: nodes.Located) -> nodes.stmt:
    return nodes.If(test, [body], [], at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)


def parameters(names: list[str], at: nodes.Located) -> nodes.arguments:
    args = [nodes.arg(name, None, None, at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)
            for name in names]
    return nodes.arguments([], args, None, [], [], None, [])
