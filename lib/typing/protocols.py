"""Protocol: classes that describe a shape, and can check an object against it."""

from __future__ import annotations

from abc import ABCMeta

from _typing import Generic, _caller_module

from .aliases import is_protocol_root

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

_MISSING: Any = object()

# Names in a class's namespace that say nothing about its instances.
_BOOKKEEPING = frozenset("""
    __abstractmethods__ __annotations__ __class_getitem__ __dict__ __doc__ __firstlineno__ __init__
    __match_args__ __module__ __new__ __non_callable_proto_members__ __orig_bases__ __orig_class__
    __parameters__ __protocol_attrs__ __qualname__ __slots__ __static_attributes__ __subclasshook__
    __type_params__ __weakref__ __final__ _abc_impl _is_protocol _is_runtime_protocol""".split())

# Standard classes that count as protocols though they do not inherit from Protocol.
_STANDARD_PROTOCOLS = {
    "collections.abc": """Callable Awaitable Iterable Iterator AsyncIterable AsyncIterator Hashable
        Sized Container Collection Reversible Buffer""".split(),
    "contextlib": ["AbstractContextManager", "AbstractAsyncContextManager"],
}


def _members(cls: type) -> set[str]:
    names: set[str] = set()
    for ancestor in cls.__mro__[:-1]:
        if ancestor is not Generic and not is_protocol_root(ancestor):
            names.update(ancestor.__dict__, ancestor.__dict__.get("__annotations__", ()))
    return names - _BOOKKEEPING


def _class_attribute(cls: type, name: str) -> Any:
    for ancestor in cls.__mro__:
        if name in ancestor.__dict__:
            return ancestor.__dict__[name]
    return _MISSING


def _static_attribute(instance: Any, name: str) -> Any:
    """Find an attribute without running properties or `__getattr__`."""
    if isinstance(instance, type):
        found = _class_attribute(instance, name)
    else:
        try:
            found = object.__getattribute__(instance, "__dict__").get(name, _MISSING)
        except AttributeError:
            found = _MISSING
    return _class_attribute(type(instance), name) if found is _MISSING else found


def _provides(candidate: type, name: str) -> bool:
    found = _class_attribute(candidate, name)
    if found is _MISSING:
        return is_protocol(candidate) and name in getattr(candidate, "__protocol_attrs__")
    return found is not None


def _has_members(cls: Any, candidate: type) -> Any:
    """The `__subclasshook__` of every protocol."""
    if cls.__dict__.get("_is_runtime_protocol") and not cls.__non_callable_proto_members__:
        if all(_provides(candidate, name) for name in cls.__protocol_attrs__):
            return True
    return NotImplemented


def _asked_by_library() -> bool:
    """Report whether abc or functools began this check, while walking over subclasses."""
    return _caller_module(2) in ("abc", "functools")


def _require_runtime_checkable(cls: Any) -> None:
    if not cls._is_runtime_protocol:
        raise TypeError("Instance and class checks can only be used with "
                        "@runtime_checkable protocols")


class _ProtocolMeta(ABCMeta):
    def __init__(cls, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if getattr(cls, "_is_protocol", False):
            cls.__protocol_attrs__ = _members(cls)

    def __subclasscheck__(cls: Any, other: Any) -> bool:
        if is_protocol_root(cls):
            return type.__subclasscheck__(cls, other)
        if cls._is_protocol and isinstance(other, type) and not _asked_by_library():
            _require_runtime_checkable(cls)
            data = cls.__dict__.get("__non_callable_proto_members__")
            if data and getattr(cls.__subclasshook__, "__func__", None) is _has_members:
                raise TypeError("Protocols with non-method members don't support issubclass(). "
                                f"Non-method members: {repr(sorted(data))[1:-1]}.")
        return ABCMeta.__subclasscheck__(cls, other)

    def __instancecheck__(cls: Any, instance: Any) -> bool:
        if is_protocol_root(cls):
            return type.__instancecheck__(cls, instance)
        if not cls._is_protocol:
            return ABCMeta.__instancecheck__(cls, instance)
        _require_runtime_checkable(cls)
        claimed = instance.__class__
        if ABCMeta.__subclasscheck__(cls, type(instance)) or (
                isinstance(claimed, type) and ABCMeta.__subclasscheck__(cls, claimed)):
            return True
        for name in cls.__protocol_attrs__:
            found = _static_attribute(instance, name)
            if found is _MISSING or (found is None and callable(getattr(cls, name, None))):
                return False
        return True


def _protocol_init(self: Any, *args: Any, **kwargs: Any) -> None:
    """Refuse to instantiate a protocol; in a subclass, stand aside for the next `__init__`."""
    cls = type(self)
    if cls._is_protocol:
        raise TypeError("Protocols cannot be instantiated")
    if cls.__init__ is not _protocol_init:
        return
    for ancestor in cls.__mro__:
        init = ancestor.__dict__.get("__init__", _protocol_init)
        if init is not _protocol_init:
            cls.__init__ = init
            init(self, *args, **kwargs)
            return


def _check_bases(cls: type) -> None:
    for base in cls.__bases__:
        if base in (object, Generic) or getattr(base, "_is_protocol", False):
            continue
        if base.__name__ not in _STANDARD_PROTOCOLS.get(base.__module__, ()):
            raise TypeError(f"Protocols can only inherit from other protocols, got {base!r}")


class Protocol(Generic, metaclass=_ProtocolMeta):
    """The base of classes that any class with the same members is taken to implement."""

    __slots__ = ()
    _is_protocol = True
    _is_protocol_root = True
    _is_runtime_protocol = False

    def __init_subclass__(cls: Any, *args: Any, **kwargs: Any) -> None:
        super().__init_subclass__(*args, **kwargs)
        cls._is_protocol = cls.__dict__.get("_is_protocol") or Protocol in cls.__bases__
        if "__subclasshook__" not in cls.__dict__:
            cls.__subclasshook__ = classmethod(_has_members)
        if cls._is_protocol:
            _check_bases(cls)
            if cls.__init__ is object.__init__:
                cls.__init__ = _protocol_init


def is_protocol(tp: Any, /) -> bool:
    return isinstance(tp, type) and getattr(tp, "_is_protocol", False) and tp is not Protocol


def get_protocol_members(tp: Any, /) -> frozenset[str]:
    if not is_protocol(tp):
        raise TypeError(f"{tp!r} is not a Protocol")
    return frozenset(tp.__protocol_attrs__)


def runtime_checkable(cls: Any) -> Any:
    """Let `isinstance` test for the presence of a protocol's members."""
    if not is_protocol(cls):
        raise TypeError(f"@runtime_checkable can be only applied to protocol classes, got {cls!r}")
    cls._is_runtime_protocol = True
    cls.__non_callable_proto_members__ = {
        name for name in cls.__protocol_attrs__ if not callable(getattr(cls, name, None))}
    return cls
