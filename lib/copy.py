"""Shallow and deep copies. Common containers are copied directly, the rest by `__reduce_ex__`."""

from __future__ import annotations

from _weakref import ref
from copyreg import dispatch_table
from types import BuiltinFunctionType, CodeType, FunctionType, MethodType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["Error", "copy", "deepcopy", "replace"]

_MISSING: Any = object()
_ATOMS = frozenset([
    type(None), type(...), type(NotImplemented), bool, int, float, complex, str, bytes, range, type,
    property, ref, FunctionType, BuiltinFunctionType, CodeType,
])
_IMMUTABLE = _ATOMS | {tuple, frozenset, slice}


class Error(Exception):
    """An object cannot be copied."""


error = Error


def copy(x: Any) -> Any:
    """Return a new object that holds the same objects as `x`."""
    kind = type(x)
    if kind is list or kind is dict or kind is set:
        return x.copy()
    if kind in _IMMUTABLE or issubclass(kind, type):
        return x
    if kind is bytearray:
        return bytearray(x)
    method = getattr(kind, "__copy__", None)
    return _rebuild(x, None) if method is None else method(x)


def deepcopy(x: Any, memo: dict[int, Any] | None = None) -> Any:
    """Return a copy of `x` and of all that it holds. `memo` maps ids to the copies made so far."""
    kind = type(x)
    if kind in _ATOMS:
        return x
    if memo is None:
        memo = {}
    duplicate = memo.get(id(x), _MISSING)
    if duplicate is not _MISSING:
        return duplicate
    duplicate = _DEEP_COPIERS.get(kind, _copy_instance)(x, memo)
    if duplicate is not x:
        memo[id(x)] = duplicate
        kept = memo.get(id(memo))  # so that no other object takes the original's id
        if kept is None:
            memo[id(memo)] = [x]
        else:
            kept.append(x)
    return duplicate


def _copy_list(original: list, memo: dict[int, Any]) -> list:
    duplicate = memo[id(original)] = []
    for item in original:
        duplicate.append(item if type(item) in _ATOMS else deepcopy(item, memo))
    return duplicate


def _copy_dict(original: dict, memo: dict[int, Any]) -> dict:
    duplicate = memo[id(original)] = {}
    for key, value in original.items():
        if type(value) not in _ATOMS:
            value = deepcopy(value, memo)
        duplicate[key if type(key) is str else deepcopy(key, memo)] = value
    return duplicate


def _copy_set(original: set, memo: dict[int, Any]) -> set:
    return {deepcopy(item, memo) for item in original}


def _copy_tuple(original: tuple, memo: dict[int, Any]) -> tuple:
    items = [deepcopy(item, memo) for item in original]
    if id(original) in memo:  # it contains itself, and was copied on the way down
        return memo[id(original)]
    for index in range(len(items)):
        if items[index] is not original[index]:
            return tuple(items)
    return original


def _copy_instance(original: Any, memo: dict[int, Any]) -> Any:
    if isinstance(original, type):
        return original
    method = getattr(original, "__deepcopy__", None)
    return _rebuild(original, memo) if method is None else method(memo)


_DEEP_COPIERS: dict[type, Any] = {
    list: _copy_list,
    dict: _copy_dict,
    set: _copy_set,
    tuple: _copy_tuple,
    frozenset: lambda original, memo: frozenset(_copy_set(original, memo)),
    bytearray: lambda original, memo: bytearray(original),
    MethodType: lambda method, memo: MethodType(method.__func__, deepcopy(method.__self__, memo)),
}


def _reduce(original: Any) -> Any:
    if type(original) in dispatch_table:
        return dispatch_table[type(original)](original)
    method = getattr(original, "__reduce_ex__", None)
    if method is not None:
        return method(4)
    method = getattr(original, "__reduce__", None)
    if method is not None:
        return method()
    raise Error(f"un(shallow)copyable object of type {type(original)}")


def _rebuild(original: Any, memo: dict[int, Any] | None) -> Any:
    """Take an object apart and put a new one together: deeply, unless `memo` is None."""
    recipe = _reduce(original)
    if isinstance(recipe, str):
        return original
    if not 2 <= len(recipe) <= 5:
        raise TypeError(f"a copy needs __reduce__ to give 2 to 5 values, not {len(recipe)}")
    if len(recipe) < 5:
        recipe += (None,) * (5 - len(recipe))
    build, arguments, state, items, entries = recipe
    if memo is None:
        duplicate = build(*arguments)
    else:
        duplicate = build(*[deepcopy(argument, memo) for argument in arguments])
        memo[id(original)] = duplicate
    if state is not None:
        _restore(duplicate, _part(state, memo))
    for item in items or ():
        duplicate.append(_part(item, memo))
    for key, value in entries or ():
        duplicate[_part(key, memo)] = _part(value, memo)
    return duplicate


def _part(value: Any, memo: dict[int, Any] | None) -> Any:
    return value if memo is None else deepcopy(value, memo)


def _restore(instance: Any, state: Any) -> None:
    if hasattr(instance, "__setstate__"):
        instance.__setstate__(state)
        return
    attributes, slots = state if isinstance(state, tuple) and len(state) == 2 else (state, None)
    if attributes:
        instance.__dict__.update(attributes)
    for name in slots or ():
        setattr(instance, name, slots[name])


def replace(obj: Any, /, **changes: Any) -> Any:
    """Return a copy of a named tuple, dataclass or the like with some fields changed."""
    method = getattr(type(obj), "__replace__", None)
    if method is None:
        raise TypeError(f"replace() does not support {type(obj).__name__} objects")
    return method(obj, **changes)
