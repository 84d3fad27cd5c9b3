"""Names for the built-in types that have none, and class creation without a class statement."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [  # noqa: F822 (the module's __getattr__ supplies the rarer names)
    "FunctionType", "LambdaType", "CodeType", "MappingProxyType", "SimpleNamespace", "CellType",
    "GeneratorType", "CoroutineType", "AsyncGeneratorType", "MethodType", "BuiltinFunctionType",
    "BuiltinMethodType", "WrapperDescriptorType", "MethodWrapperType", "MethodDescriptorType",
    "ClassMethodDescriptorType", "ModuleType", "TracebackType", "FrameType",
    "GetSetDescriptorType", "MemberDescriptorType", "new_class", "resolve_bases", "prepare_class",
    "get_original_bases", "DynamicClassAttribute", "coroutine", "GenericAlias", "UnionType",
    "EllipsisType", "NoneType", "NotImplementedType",
]

_GENERATOR_FLAG = 0x20
_COROUTINE_FLAG = 0x80
_ITERABLE_COROUTINE_FLAG = 0x100


class _Specimen:
    """Supplies one object of each kind whose type this module names."""

    __slots__ = ("slot",)

    def generator(self) -> Any:
        yield

    async def coroutine(self) -> None:
        pass

    async def async_generator(self) -> Any:
        yield

    def closure(self) -> Any:
        return lambda: self

    def traceback(self) -> Any:
        try:
            raise ValueError
        except ValueError as error:
            return error.__traceback__


_specimen = _Specimen()
_coroutine = _specimen.coroutine()
_coroutine.close()

FunctionType = LambdaType = type(_Specimen.closure)
MethodType = type(_specimen.closure)
GeneratorType = type(_specimen.generator())
CoroutineType = type(_coroutine)
AsyncGeneratorType = type(_specimen.async_generator())
MemberDescriptorType = type(_Specimen.__dict__["slot"])
MappingProxyType = type(_Specimen.__dict__)
BuiltinFunctionType = BuiltinMethodType = type(len)
ModuleType = type(sys)
GenericAlias: Any = type(list[int])
UnionType = type(int | str)
EllipsisType = type(...)
NoneType = type(None)
NotImplementedType = type(NotImplemented)

_FOUND_ON_DEMAND = {
    "SimpleNamespace": lambda: sys.implementation,
    "CodeType": lambda: _Specimen.closure.__code__,
    "CellType": lambda: _specimen.closure().__closure__[0],
    "TracebackType": lambda: _specimen.traceback(),
    "FrameType": lambda: sys._getframe(),
    "WrapperDescriptorType": lambda: object.__init__,
    "MethodWrapperType": lambda: object().__str__,
    "MethodDescriptorType": lambda: str.join,
    "ClassMethodDescriptorType": lambda: dict.__dict__["fromkeys"],
    "GetSetDescriptorType": lambda: FunctionType.__dict__["__code__"],
}


def __getattr__(name: str) -> type:
    if name not in _FOUND_ON_DEMAND:
        raise AttributeError(f"module 'types' has no attribute {name!r}")
    found = globals()[name] = type(_FOUND_ON_DEMAND[name]())
    return found


def __dir__() -> list[str]:
    return list({*globals(), *_FOUND_ON_DEMAND})


def new_class(name: str, bases: Any = (), kwds: Any = None, exec_body: Any = None) -> Any:
    """Do what a class statement does; `exec_body` fills the namespace that it is given."""
    resolved = resolve_bases(bases)
    metaclass, namespace, keywords = prepare_class(name, resolved, kwds)
    if exec_body is not None:
        exec_body(namespace)
    if resolved is not bases:
        namespace["__orig_bases__"] = bases
    return metaclass(name, resolved, namespace, **keywords)


def resolve_bases(bases: Any) -> Any:
    """Replace each base that is no class by its `__mro_entries__`; `bases` itself if none is."""
    resolved: list[Any] = []
    changed = False
    for base in bases:
        if isinstance(base, type) or not hasattr(base, "__mro_entries__"):
            resolved.append(base)
            continue
        entries = base.__mro_entries__(bases)
        if not isinstance(entries, tuple):
            raise TypeError("__mro_entries__ must return a tuple")
        resolved += entries
        changed = True
    return tuple(resolved) if changed else bases


def prepare_class(name: str, bases: Any = (), kwds: Any = None) -> tuple[Any, Any, dict]:
    """Return the metaclass, the fresh namespace and the other keywords for a new class."""
    keywords = dict(kwds or ())
    metaclass = keywords.pop("metaclass", type(bases[0]) if bases else type)
    if isinstance(metaclass, type):
        metaclass = _calculate_meta(metaclass, bases)
    prepare = getattr(metaclass, "__prepare__", None)
    return metaclass, prepare(name, bases, **keywords) if prepare else {}, keywords


def _calculate_meta(metaclass: type, bases: Any) -> type:
    for candidate in map(type, bases):
        if issubclass(candidate, metaclass):
            metaclass = candidate
        elif not issubclass(metaclass, candidate):
            raise TypeError("metaclass conflict: the metaclass of a derived class must be a "
                            "(non-strict) subclass of the metaclasses of all its bases")
    return metaclass


def get_original_bases(cls: type, /) -> tuple:
    """Return the bases as the class statement wrote them."""
    if not isinstance(cls, type):
        raise TypeError(f"Expected an instance of type, not {type(cls).__name__!r}")
    return cls.__dict__.get("__orig_bases__", cls.__bases__)


class DynamicClassAttribute:
    """A property for instances that leaves look-ups on the class to the metaclass."""

    def __init__(self, fget: Any = None, fset: Any = None, fdel: Any = None,
                 doc: str | None = None) -> None:
        self.fget = fget
        self.fset = fset
        self.fdel = fdel
        self.__doc__ = doc or (fget and fget.__doc__)
        self.overwrite_doc = doc is None
        self.__isabstractmethod__ = bool(getattr(fget, "__isabstractmethod__", False))

    def __get__(self, instance: Any, ownerclass: Any = None) -> Any:
        if instance is None:
            if self.__isabstractmethod__:
                return self
            raise AttributeError()
        if self.fget is None:
            raise AttributeError("unreadable attribute")
        return self.fget(instance)

    def __set__(self, instance: Any, value: Any) -> None:
        if self.fset is None:
            raise AttributeError("can't set attribute")
        self.fset(instance, value)

    def __delete__(self, instance: Any) -> None:
        if self.fdel is None:
            raise AttributeError("can't delete attribute")
        self.fdel(instance)

    def _with(self, fget: Any, fset: Any, fdel: Any) -> Any:
        return type(self)(fget, fset, fdel, None if self.overwrite_doc else self.__doc__)

    def getter(self, fget: Any) -> Any:
        return self._with(fget, self.fset, self.fdel)

    def setter(self, fset: Any) -> Any:
        return self._with(self.fget, fset, self.fdel)

    def deleter(self, fdel: Any) -> Any:
        return self._with(self.fget, self.fset, fdel)


class _GeneratorWrapper:
    """Makes any generator-like object awaitable."""

    def __init__(self, generator: Any) -> None:
        self._generator = generator

    def __getattr__(self, name: str) -> Any:
        if name.startswith("cr_"):
            name = "gi_yieldfrom" if name == "cr_await" else "gi_" + name[3:]
        return getattr(self._generator, name)

    def send(self, value: Any) -> Any:
        return self._generator.send(value)

    def throw(self, *exception: Any) -> Any:
        return self._generator.throw(*exception)

    def close(self) -> Any:
        return self._generator.close()

    def __next__(self) -> Any:
        return next(self._generator)

    def __iter__(self) -> Any:
        return self._generator if type(self._generator) is GeneratorType else self

    __await__ = __iter__


def coroutine(func: Any) -> Any:
    """Let the generators that `func` returns be awaited."""
    if not callable(func):
        raise TypeError("types.coroutine() expects a callable")
    flags = func.__code__.co_flags if type(func) is FunctionType else 0
    if flags & (_COROUTINE_FLAG | _ITERABLE_COROUTINE_FLAG):
        return func
    if flags & _GENERATOR_FLAG:
        func.__code__ = func.__code__.replace(co_flags=flags | _ITERABLE_COROUTINE_FLAG)
        return func

    from collections.abc import Coroutine, Generator
    from functools import wraps

    @wraps(func)
    def call(*args: Any, **kwargs: Any) -> Any:
        result = func(*args, **kwargs)
        if not isinstance(result, Generator) or isinstance(result, Coroutine):
            return result
        if type(result) is GeneratorType and result.gi_code.co_flags & _ITERABLE_COROUTINE_FLAG:
            return result
        return _GeneratorWrapper(result)

    return call
