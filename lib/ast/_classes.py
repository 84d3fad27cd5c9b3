"""Gives stage1's node classes the manners that programs expect of the ast module's.

The compiler's own constructors take every field and position, in order. The ones installed here
also take keywords and fill in what is left out. This changes only the copy of stage1.nodes in the
program's machine: the compiler proper runs in another.
"""
from __future__ import annotations

from stage1 import nodes

from ._schema import FIELD_TYPES

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

PRIMITIVES = {"identifier": str, "string": str, "int": int, "constant": object}

CLASSES: dict[str, Any] = {
    name: value for name, value in vars(nodes).items()
    if isinstance(value, type) and value is not nodes.Located
}


def _initialise(self: nodes.AST, /, *args: object, **kwargs: object) -> None:
    fields = self._fields
    if len(args) > len(fields):
        if len(args) != len(fields) + len(self._attributes):
            raise TypeError(f"{type(self).__name__} constructor takes at most {len(fields)} "
                            f"positional argument{'' if len(fields) == 1 else 's'}")
        fields += self._attributes  # The parser's way.
    for name, value in zip(fields, args):
        setattr(self, name, value)
    if kwargs or len(args) < len(fields):
        _set_keywords(self, fields[:len(args)], kwargs)
        _set_defaults(self, [name for name in fields[len(args):] if name not in kwargs])


def _set_keywords(node: nodes.AST, given: tuple[str, ...], keywords: dict[str, object]) -> None:
    for name, value in keywords.items():
        if name in given:
            raise TypeError(f"{type(node).__name__} got multiple values for argument '{name}'")
        if name not in node._fields and name not in node._attributes:
            _deprecate(node, f"got an unexpected keyword argument '{name}'. Support for arbitrary "
                       "keyword arguments is deprecated and will be removed in Python 3.15.")
        setattr(node, name, value)


def _set_defaults(node: nodes.AST, missing: list[str]) -> None:
    types = getattr(node, "_field_types", None)
    if types is None:
        return
    for name in missing:
        wanted = types.get(name)
        if getattr(wanted, "__origin__", None) is list:
            setattr(node, name, [])
        elif wanted is nodes.expr_context:
            setattr(node, name, nodes.LOAD)
        elif type(None) not in getattr(wanted, "__args__", ()):
            _deprecate(node, f"missing 1 required positional argument: '{name}'. "
                       "This will become an error in Python 3.15.")


def _deprecate(node: nodes.AST, complaint: str) -> None:
    import warnings
    warnings.warn(f"{type(node).__name__}.__init__ {complaint}", DeprecationWarning, stacklevel=4)


def _python_type(description: str) -> Any:
    name = description.rstrip("?*")
    base: Any = PRIMITIVES.get(name) or CLASSES[name]
    if description.endswith("*"):
        return list[base]
    return base | None if description.endswith("?") else base


def _adapt(name: str, cls: Any) -> None:
    cls.__module__ = "ast"
    setattr(cls, "__match_args__", cls._fields)
    if "__init__" in vars(cls):
        del cls.__init__
    if name in FIELD_TYPES:
        descriptions = dict(zip(cls._fields, FIELD_TYPES[name]))
        cls._field_types = cls.__annotations__ = {
            field: _python_type(description) for field, description in descriptions.items()}
        for field, description in descriptions.items():
            if description.endswith("?"):
                setattr(cls, field, None)


for _name, _class in CLASSES.items():
    _adapt(_name, _class)
setattr(nodes.AST, "__init__", _initialise)
for _name in ("end_lineno", "end_col_offset"):
    setattr(nodes.Located, _name, None)
