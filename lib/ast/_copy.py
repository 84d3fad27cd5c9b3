"""Copies a program's tree into one that the compiler can trust, checking each field's type.

The copy has stage1's exact classes, its shared operators, all four positions on every node, and no
node in two places. The compiler may use it up. _validate checks what the types cannot express.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.flowgraph import FrozenSet
from stage1.limits import MAX_TREE_DEPTH

from ._classes import CLASSES
from ._schema import FIELD_TYPES
from ._validate import validate

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_SHARED = {type(value): value for value in vars(nodes).values() if isinstance(value, nodes.AST)}
_CONSTANT_TYPES = (type(None), type(...), bool, int, float, complex, str, bytes)
_MISSING = object()


def checked_copy(tree: object) -> nodes.mod:
    """Return the copy, or raise TypeError, ValueError or RecursionError as compile() does."""
    copy: nodes.mod = _node(tree, "mod", 0)
    validate(copy)
    return copy


def _node(node: object, type_name: str, depth: int) -> Any:
    cls = _node_class(node, type_name)
    if cls in _SHARED:
        return _SHARED[cls]
    if depth > MAX_TREE_DEPTH:
        raise RecursionError("maximum recursion depth exceeded while traversing "
                             f"'{type_name}' node")
    positions = _positions(node, type_name) if cls._attributes else ()
    values = [_field(node, cls.__name__, name, description, depth + 1)
              for name, description in zip(cls._fields, FIELD_TYPES[cls.__name__])]
    return cls(*values, *positions)


def _node_class(node: object, type_name: str) -> Any:
    if isinstance(node, CLASSES[type_name]):
        for cls in type(node).__mro__:
            if cls.__name__ in FIELD_TYPES and CLASSES[cls.__name__] is cls:
                return cls
    raise TypeError(f"expected some sort of {type_name}, but got {node!r}")


def _field(node: object, owner: str, name: str, description: str, depth: int) -> object:
    value = getattr(node, name, _MISSING)
    type_name = description.rstrip("?*")
    if description.endswith("*"):
        if value is _MISSING:
            return []
        if not isinstance(value, list):
            raise TypeError(f'{owner} field "{name}" must be a list, not a {type(value).__name__}')
        if "?" not in description and any(item is None for item in value):
            what = {"stmt": "statement", "expr": "expression"}.get(type_name, type_name)
            raise ValueError(f"None disallowed in {what} list")
        return [None if item is None else _value(item, type_name, depth) for item in value]
    if description.endswith("?") and (value is None or value is _MISSING):
        return 0 if type_name == "int" else None
    if value is _MISSING:
        raise TypeError(f'required field "{name}" missing from {owner}')
    if value is None and type_name not in ("constant", "int"):
        raise ValueError(f"field '{name}' is required for {owner}")
    return _value(value, type_name, depth)


def _value(value: object, type_name: str, depth: int) -> object:
    if type_name == "int":
        return _integer(value)
    if type_name == "constant":
        return _constant(value)
    if type_name not in ("identifier", "string"):
        return _node(value, type_name, depth)
    if type(value) is not str:
        raise TypeError(f"AST {type_name} must be of type str")
    return value


def _integer(value: object) -> int:
    if not isinstance(value, int):
        raise ValueError(f"invalid integer value: {value!r}")
    if not -2**31 <= value < 2**31:
        raise OverflowError("Python int too large to convert to C int")
    return int(value)


def _constant(value: Any) -> object:
    if type(value) in (tuple, frozenset):
        items = tuple(_constant(item) for item in value)
        return items if type(value) is tuple else FrozenSet(items)
    if type(value) not in _CONSTANT_TYPES:
        raise TypeError(f"got an invalid type in Constant: {type(value).__name__}")
    return value


def _positions(node: Any, type_name: str) -> tuple[int, int, int, int]:
    for name in ("lineno", "col_offset"):
        if not hasattr(node, name):
            raise TypeError(f'required field "{name}" missing from {type_name}')
    line, column = _integer(node.lineno), _integer(node.col_offset)
    end_line = line if node.end_lineno is None else _integer(node.end_lineno)
    end_column = column if node.end_col_offset is None else _integer(node.end_col_offset)
    if line > end_line or (line < 0 and end_line != line):
        raise ValueError(f"AST node line range ({line}, {end_line}) is not valid")
    if column < 0 and column != end_column:
        raise ValueError(f"AST node column range ({column}, {end_column}) for line range "
                         f"({line}, {end_line}) is not valid")
    if line == end_line and column > end_column:
        raise ValueError(f"line {line}, column {column}-{end_column} is not a valid range")
    return max(line, 0), max(column, 0), max(end_line, 0), max(end_column, 0)
