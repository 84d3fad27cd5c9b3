"""What an object holds: attributes, documentation, annotations and the function that it wraps."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

__all__ = [
    "cleandoc", "get_annotations", "getattr_static", "getdoc", "getmembers", "getmembers_static",
    "getmro", "unwrap",
]

_MISSING: Any = object()


def getmro(cls: type) -> tuple[type, ...]:
    return cls.__mro__


def _from_class(cls: type, name: str) -> Any:
    return next((vars(base)[name] for base in cls.__mro__ if name in vars(base)), _MISSING)


def _from_instance(obj: Any, name: str) -> Any:
    try:
        return object.__getattribute__(obj, "__dict__").get(name, _MISSING)
    except AttributeError:
        return _MISSING


def getattr_static(obj: Any, attr: str, default: Any = _MISSING) -> Any:
    """Return an attribute as it is stored, without running a descriptor or __getattr__."""
    shared = _from_class(type(obj), attr)
    if issubclass(type(obj), type):
        own = _from_class(obj, attr)
    else:
        overrides = hasattr(type(shared), "__set__") or hasattr(type(shared), "__delete__")
        own = _MISSING if overrides else _from_instance(obj, attr)
    for found in own, shared, default:
        if found is not _MISSING:
            return found
    raise AttributeError(attr)


def _members(obj: Any, predicate: Any, get: Any) -> Iterator[tuple[str, Any]]:
    for name in sorted(set(dir(obj))):
        member = get(obj, name, _MISSING)
        if member is _MISSING and isinstance(obj, type):
            member = _from_class(obj, name)
        if member is not _MISSING and (predicate is None or predicate(member)):
            yield name, member


def getmembers(object: Any, predicate: Any = None) -> list[tuple[str, Any]]:
    """Return the names and values of the attributes that satisfy a predicate, in order of name."""
    return list(_members(object, predicate, getattr))


def getmembers_static(object: Any, predicate: Any = None) -> list[tuple[str, Any]]:
    """Like getmembers, with the attributes as getattr_static finds them."""
    return list(_members(object, predicate, getattr_static))


def cleandoc(doc: str) -> str:
    """Remove a docstring's margin, and the empty lines around it."""
    first, *rest = doc.expandtabs().split("\n")
    margin = min((len(line) - len(line.lstrip(" ")) for line in rest if line.strip(" ")), default=0)
    return "\n".join([first.lstrip(" "), *(line[margin:] for line in rest)]).strip("\n")


def _overridden(obj: Any) -> list[Any]:
    """Return the base classes of a class, or what a method or a property overrides in them."""
    if isinstance(obj, type):
        return list(obj.__mro__[:-1])
    function = getattr(obj, "fget", obj)
    *path, name = getattr(function, "__qualname__", "").split(".")
    owner: Any = getattr(function, "__self__", None)
    if owner is None:
        owner = sys.modules.get(getattr(function, "__module__", ""))
        for step in path:
            owner = getattr(owner, step, None)
    elif not isinstance(owner, type):
        owner = type(owner)
    return [getattr(base, name) for base in getattr(owner, "__mro__", ()) if hasattr(base, name)]


def getdoc(object: Any) -> str | None:
    """Return an object's cleaned docstring, which may be inherited."""
    doc = getattr(object, "__doc__", None)
    if doc is None:
        doc = next((other.__doc__ for other in _overridden(object) if other.__doc__), None)
    return cleandoc(doc) if isinstance(doc, str) else None


def unwrap(func: Any, *, stop: Callable[[Any], Any] | None = None) -> Any:
    """Follow __wrapped__ to the end, or to the first function of which stop is true."""
    inner = func
    for _ in range(sys.getrecursionlimit()):
        if isinstance(inner, type) or not hasattr(inner, "__wrapped__") or stop and stop(inner):
            return inner
        inner = inner.__wrapped__
    raise ValueError(f"wrapper loop when unwrapping {func!r}")


def get_annotations(obj: Any, *, globals: Any = None, locals: Any = None,
                    eval_str: bool = False) -> dict[str, Any]:
    """Return a copy of the annotations that a function, a class or a module has itself."""
    own_locals = {}
    if isinstance(obj, type):
        written, own_locals = vars(obj).get("__annotations__"), dict(vars(obj))
        own_globals = getattr(sys.modules.get(obj.__module__), "__dict__", {})
    elif isinstance(obj, type(sys)):
        written, own_globals = getattr(obj, "__annotations__", None), vars(obj)
    elif callable(obj):
        written = getattr(obj, "__annotations__", None)
        own_globals = getattr(unwrap(obj), "__globals__", {})
    else:
        raise TypeError(f"{obj!r} is not a module, class, or callable.")
    if not written or not eval_str:
        return dict(written or {})
    scope = {parameter.__name__: parameter for parameter in getattr(obj, "__type_params__", ())}
    scope.update(own_locals if locals is None else locals)
    globals = own_globals if globals is None else globals
    return {name: eval(hint, globals, scope) if isinstance(hint, str) else hint
            for name, hint in written.items()}
