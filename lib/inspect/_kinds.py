"""What kind of thing an object is, and what state a generator or a coroutine is in."""

from __future__ import annotations

import types

from _functools import partial

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "CORO_CLOSED", "CORO_CREATED", "CORO_RUNNING", "CORO_SUSPENDED", "CO_ASYNC_GENERATOR",
    "CO_COROUTINE", "CO_GENERATOR", "CO_ITERABLE_COROUTINE", "CO_NESTED", "CO_NEWLOCALS",
    "CO_OPTIMIZED", "CO_VARARGS", "CO_VARKEYWORDS", "GEN_CLOSED", "GEN_CREATED", "GEN_RUNNING",
    "GEN_SUSPENDED", "getcoroutinestate", "getgeneratorstate", "isabstract", "isasyncgen",
    "isasyncgenfunction", "isawaitable", "isbuiltin", "isclass", "iscode", "iscoroutine",
    "iscoroutinefunction", "isdatadescriptor", "isframe", "isfunction", "isgenerator",
    "isgeneratorfunction", "isgetsetdescriptor", "ismemberdescriptor", "ismethod",
    "ismethoddescriptor", "ismethodwrapper", "ismodule", "isroutine", "istraceback",
    "markcoroutinefunction",
]

CO_OPTIMIZED = 0x1
CO_NEWLOCALS = 0x2
CO_VARARGS = 0x4
CO_VARKEYWORDS = 0x8
CO_NESTED = 0x10
CO_GENERATOR = 0x20
CO_COROUTINE = 0x80
CO_ITERABLE_COROUTINE = 0x100
CO_ASYNC_GENERATOR = 0x200

GEN_CREATED = "GEN_CREATED"
GEN_RUNNING = "GEN_RUNNING"
GEN_SUSPENDED = "GEN_SUSPENDED"
GEN_CLOSED = "GEN_CLOSED"
CORO_CREATED = "CORO_CREATED"
CORO_RUNNING = "CORO_RUNNING"
CORO_SUSPENDED = "CORO_SUSPENDED"
CORO_CLOSED = "CORO_CLOSED"


def isclass(object: Any) -> bool:
    return isinstance(object, type)


def ismodule(object: Any) -> bool:
    return isinstance(object, types.ModuleType)


def ismethod(object: Any) -> bool:
    return isinstance(object, types.MethodType)


def isfunction(object: Any) -> bool:
    return isinstance(object, types.FunctionType)


def isbuiltin(object: Any) -> bool:
    return isinstance(object, types.BuiltinFunctionType)


def ismethodwrapper(object: Any) -> bool:
    return isinstance(object, types.MethodWrapperType)


def isgenerator(object: Any) -> bool:
    return isinstance(object, types.GeneratorType)


def iscoroutine(object: Any) -> bool:
    return isinstance(object, types.CoroutineType)


def isasyncgen(object: Any) -> bool:
    return isinstance(object, types.AsyncGeneratorType)


def istraceback(object: Any) -> bool:
    return isinstance(object, types.TracebackType)


def isframe(object: Any) -> bool:
    return isinstance(object, types.FrameType)


def iscode(object: Any) -> bool:
    return isinstance(object, types.CodeType)


def ismemberdescriptor(object: Any) -> bool:
    return isinstance(object, types.MemberDescriptorType)


def isgetsetdescriptor(object: Any) -> bool:
    return isinstance(object, types.GetSetDescriptorType)


def isdatadescriptor(object: Any) -> bool:
    """Tell whether an object, as a class attribute, takes over assignment or deletion."""
    kind = type(object)
    return not isclass(object) and (hasattr(kind, "__set__") or hasattr(kind, "__delete__"))


def ismethoddescriptor(object: Any) -> bool:
    """Tell whether an object binds as a method does, without being a Python function."""
    if isinstance(object, (type, types.FunctionType, types.MethodType, partial)):
        return False
    return hasattr(type(object), "__get__") and not isdatadescriptor(object)


def isroutine(object: Any) -> bool:
    tests = isfunction, ismethod, isbuiltin, ismethoddescriptor, ismethodwrapper
    return any(test(object) for test in tests)


def isabstract(object: Any) -> bool:
    return isclass(object) and bool(getattr(object, "__abstractmethods__", None))


def isawaitable(object: Any) -> bool:
    if isgenerator(object):
        return bool(object.gi_code.co_flags & CO_ITERABLE_COROUTINE)
    return getattr(type(object), "__await__", None) is not None


def _underlying(function: Any) -> Any:
    while isinstance(function, (types.MethodType, partial)):
        function = function.__func__ if ismethod(function) else getattr(function, "func")
    return function


def _flags(function: Any) -> int:
    function = _underlying(function)
    return function.__code__.co_flags if isfunction(function) else 0


def isgeneratorfunction(obj: Any) -> bool:
    return bool(_flags(obj) & CO_GENERATOR)


def isasyncgenfunction(obj: Any) -> bool:
    return bool(_flags(obj) & CO_ASYNC_GENERATOR)


def iscoroutinefunction(obj: Any) -> bool:
    is_marked = getattr(_underlying(obj), "_returns_coroutine", None) is True
    return is_marked or bool(_flags(obj) & CO_COROUTINE)


def markcoroutinefunction(func: Any) -> Any:
    """Make iscoroutinefunction true of a plain function that returns an awaitable."""
    func = getattr(func, "__func__", func)
    func._returns_coroutine = True
    return func


def _state(running: bool, suspended: bool, frame: Any) -> str:
    if running or suspended:
        return "RUNNING" if running else "SUSPENDED"
    return "CLOSED" if frame is None else "CREATED"


def getgeneratorstate(generator: Any) -> str:
    return "GEN_" + _state(generator.gi_running, generator.gi_suspended, generator.gi_frame)


def getcoroutinestate(coroutine: Any) -> str:
    return "CORO_" + _state(coroutine.cr_running, coroutine.cr_suspended, coroutine.cr_frame)
