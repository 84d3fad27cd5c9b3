"""The table of functions that take objects apart for copying, and the ones that rebuild them."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["pickle", "constructor", "add_extension", "remove_extension", "clear_extension_cache"]

dispatch_table: dict[type, Any] = {}

_extension_registry: dict[tuple[str, str], int] = {}
_inverted_registry: dict[int, tuple[str, str]] = {}
_extension_cache: dict[int, Any] = {}
_HEAP_TYPE_FLAG = 1 << 9


def pickle(ob_type: type, pickle_function: Any, constructor_ob: Any = None) -> None:
    """Have `pickle_function` stand in for the `__reduce__` of exactly this type."""
    if not callable(pickle_function):
        raise TypeError("reduction functions must be callable")
    if constructor_ob is not None:
        constructor(constructor_ob)
    dispatch_table[ob_type] = pickle_function


def constructor(object: Any) -> None:
    if not callable(object):
        raise TypeError("constructors must be callable")


def __newobj__(cls: Any, *args: Any) -> Any:
    return cls.__new__(cls, *args)


def __newobj_ex__(cls: Any, args: tuple, kwargs: dict[str, Any]) -> Any:
    return cls.__new__(cls, *args, **kwargs)


def _reconstructor(cls: type, base: Any, state: Any) -> Any:
    """Rebuild an instance from the value of its built-in base, for protocols 0 and 1."""
    if base is object:
        return object.__new__(cls)
    instance = base.__new__(cls, state)
    if base.__init__ is not object.__init__:
        base.__init__(instance, state)
    return instance


def _reduce_ex(self: Any, protocol: int) -> tuple:
    """What `object.__reduce_ex__` does for protocols 0 and 1."""
    cls = type(self)
    base = next(each for each in cls.__mro__ if not each.__flags__ & _HEAP_TYPE_FLAG)
    if base is cls and base is not object:
        raise TypeError(f"cannot pickle {cls.__name__!r} object")
    call = _reconstructor, (cls, base, None if base is object else base(self))
    state = self.__getstate__()
    return (*call, state) if state else call


def _slotnames(cls: type) -> list[str]:
    """List the attributes that instances keep in slots, with private names mangled."""
    names = []
    for ancestor in cls.__mro__:
        slots = ancestor.__dict__.get("__slots__", ())
        owner = ancestor.__name__.lstrip("_")
        for name in [slots] if isinstance(slots, str) else slots:
            if owner and name.startswith("__") and not name.endswith("__"):
                names.append(f"_{owner}{name}")
            elif name not in ("__dict__", "__weakref__"):
                names.append(name)
    return names


def add_extension(module: str, name: str, code: int) -> None:
    """Give a global a number by which pickles may refer to it."""
    key, code = (module, name), int(code)
    if not 0 < code < 1 << 31:
        raise ValueError("code out of range")
    if _extension_registry.get(key, code) != code:
        raise ValueError(f"key {key} is already registered with code {_extension_registry[key]}")
    if _inverted_registry.get(code, key) != key:
        raise ValueError(f"code {code} is already in use for key {_inverted_registry[code]}")
    _extension_registry[key] = code
    _inverted_registry[code] = key


def remove_extension(module: str, name: str, code: int) -> None:
    key = (module, name)
    if _extension_registry.get(key) != code:
        raise ValueError(f"key {key} is not registered with code {code}")
    del _extension_registry[key], _inverted_registry[code]
    _extension_cache.pop(code, None)


def clear_extension_cache() -> None:
    _extension_cache.clear()


def _union_of(*members: Any) -> Any:
    union = members[0]
    for member in members[1:]:
        union |= member
    return union


pickle(complex, lambda number: (complex, (number.real, number.imag)))
pickle(type(int | str), lambda union: (_union_of, union.__args__))
