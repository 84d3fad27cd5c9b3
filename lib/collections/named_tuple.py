"""namedtuple: tuple classes whose positions have names."""

from __future__ import annotations

import sys
from _collections import _tuplegetter
from keyword import iskeyword

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "collections"

_new_tuple = tuple.__new__


def _check_name(name: str) -> None:
    if not name.isidentifier():
        raise ValueError(f"Type names and field names must be valid identifiers: {name!r}")
    if iskeyword(name):
        raise ValueError(f"Type names and field names cannot be a keyword: {name!r}")


def _check_field(name: str, earlier: dict[str, None]) -> None:
    _check_name(name)
    if name.startswith("_"):
        raise ValueError(f"Field names cannot start with an underscore: {name!r}")
    if name in earlier:
        raise ValueError(f"Encountered duplicate field name: {name!r}")


def _parse_fields(names: Any, rename: bool) -> tuple[str, ...]:
    if isinstance(names, str):
        names = names.replace(",", " ").split()
    fields: dict[str, None] = {}
    for name in map(str, names):
        try:
            _check_field(name, fields)
        except ValueError:
            if not rename:
                raise
            name = f"_{len(fields)}"
        fields[name] = None
    return tuple(fields)


def _constructor(typename: str, fields: tuple[str, ...], defaults: tuple | None) -> Any:
    """Compile a `__new__` with real parameters: it is fast, and its errors name the field."""
    names = "".join([name + ", " for name in fields])
    scope = {"_new_tuple": _new_tuple, "__name__": "namedtuple_" + typename}
    exec(f"def __new__(_cls, {names}): return _new_tuple(_cls, ({names}))", scope)
    function: Any = scope["__new__"]
    function.__defaults__ = defaults
    function.__qualname__ = typename + ".__new__"
    function.__doc__ = f"Create new instance of {typename}({names[:-2]})"
    return function


def _methods(fields: tuple[str, ...]) -> dict[str, Any]:
    def _make(cls: Any, iterable: Any) -> Any:
        made = _new_tuple(cls, iterable)
        if tuple.__len__(made) != len(fields):
            raise TypeError(f"Expected {len(fields)} arguments, got {len(made)}")
        return made

    def _replace(self: Any, /, **kwds: Any) -> Any:
        values = [kwds.pop(name, value) for name, value in zip(fields, self)]
        if kwds:
            raise TypeError(f"Got unexpected field names: {list(kwds)!r}")
        return self._make(values)

    def _asdict(self: Any) -> dict[str, Any]:
        return dict(zip(fields, self))

    def __repr__(self: Any) -> str:
        shown = [f"{name}={value!r}" for name, value in zip(fields, tuple.__iter__(self))]
        return f"{type(self).__name__}({', '.join(shown)})"

    def __getnewargs__(self: Any) -> tuple:
        return tuple(self)

    return {"_make": classmethod(_make), "_replace": _replace, "__replace__": _replace,
            "_asdict": _asdict, "__repr__": __repr__, "__getnewargs__": __getnewargs__}


def namedtuple(typename: str, field_names: Any, *, rename: bool = False, defaults: Any = None,
               module: str | None = None) -> Any:
    """Return a new subclass of tuple. `defaults` belong to the rightmost fields."""
    typename = str(typename)
    _check_name(typename)
    fields = _parse_fields(field_names, rename)
    if defaults is not None:
        defaults = tuple(defaults)
        if len(defaults) > len(fields):
            raise TypeError("Got more default values than field names")
    if module is None:
        module = sys._getframe(1).f_globals.get("__name__", "__main__")
    namespace = {
        "__doc__": f"{typename}({', '.join(fields)}{',' if len(fields) == 1 else ''})",
        "__module__": module,
        "__slots__": (),
        "__match_args__": fields,
        "__new__": _constructor(typename, fields, defaults),
        "_fields": fields,
        "_field_defaults": dict(zip(fields[-len(defaults):], defaults)) if defaults else {},
        **_methods(fields),
    }
    for index, name in enumerate(fields):
        namespace[name] = _tuplegetter(index, f"Alias for field number {index}")
    return type(typename, (tuple,), namespace)
