"""Questions about dataclasses, and new values made from their instances."""

from __future__ import annotations

from .declaration import _FIELD, _FIELD_CLASSVAR, _FIELD_INITVAR, MISSING, Field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "dataclasses"

_IMMUTABLE = frozenset([type(None), bool, int, float, complex, str, bytes])


def fields(class_or_instance: Any) -> tuple[Field, ...]:
    """Return the fields in order, without ClassVar and InitVar entries."""
    declared = getattr(class_or_instance, "__dataclass_fields__", None)
    if declared is None:
        raise TypeError("must be called with a dataclass type or instance")
    return tuple([each for each in declared.values() if each._field_type is _FIELD])


def is_dataclass(obj: Any) -> bool:
    """Report whether `obj` is a dataclass or an instance of one."""
    return hasattr(obj if isinstance(obj, type) else type(obj), "__dataclass_fields__")


def _require_instance(obj: Any, caller: str) -> None:
    if not hasattr(type(obj), "__dataclass_fields__"):
        raise TypeError(f"{caller}() should be called on dataclass instances")


def _convert(value: Any, build: Any) -> Any:
    """Copy deeply, replacing each dataclass instance by `build` of its (name, value) pairs."""
    kind: Any = type(value)
    if kind in _IMMUTABLE:
        return value
    if hasattr(kind, "__dataclass_fields__"):
        return build([(each.name, _convert(getattr(value, each.name), build))
                      for each in fields(value)])
    if issubclass(kind, (list, tuple)):
        items = [_convert(item, build) for item in value]
        return kind(*items) if hasattr(value, "_fields") else kind(items)
    if issubclass(kind, dict):
        entries = {_convert(key, build): _convert(item, build) for key, item in value.items()}
        if hasattr(kind, "default_factory"):
            return kind(value.default_factory, entries)
        return kind(entries)
    from copy import deepcopy
    return deepcopy(value)


def asdict(obj: Any, *, dict_factory: Any = dict) -> Any:
    """Copy an instance, and the instances within it, into dicts."""
    _require_instance(obj, "asdict")
    return _convert(obj, dict_factory)


def astuple(obj: Any, *, tuple_factory: Any = tuple) -> Any:
    """Copy an instance, and the instances within it, into tuples."""
    _require_instance(obj, "astuple")
    return _convert(obj, lambda pairs: tuple_factory([value for _, value in pairs]))


def replace(obj: Any, /, **changes: Any) -> Any:
    """Make a new instance, through `__init__`, with some fields changed."""
    _require_instance(obj, "replace")
    for name, each in obj.__dataclass_fields__.items():
        if each._field_type is _FIELD_CLASSVAR:
            continue
        if name in changes:
            if not each.init:
                raise TypeError(f"field {name} is declared with init=False, "
                                "it cannot be specified with replace()")
        elif each.init:
            if each._field_type is _FIELD_INITVAR and each.default is MISSING:
                raise TypeError(f"InitVar {name!r} must be specified with replace()")
            changes[name] = getattr(obj, name)
    return obj.__class__(**changes)
