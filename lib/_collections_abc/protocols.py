"""The abstract classes that recognise their subclasses by the methods that they have."""

from __future__ import annotations

from abc import ABCMeta, abstractmethod

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "collections.abc"

GenericAlias: Any = type(list[int])
generic_subscript: Any = classmethod(GenericAlias)


def _defines(cls: type, name: str) -> bool:
    for ancestor in cls.__mro__:
        namespace = ancestor.__dict__
        if name in namespace:
            return namespace[name] is not None
    return False


def recognised_by(*methods: str) -> Any:
    """Decorate an abstract class so that any class with all these methods is a subclass."""

    def decorate(abstract: Any) -> Any:
        def __subclasshook__(cls: type, candidate: type) -> Any:
            if cls is not abstract:
                return NotImplemented
            for name in methods:
                if not _defines(candidate, name):
                    return NotImplemented
            return True

        abstract.__subclasshook__ = classmethod(__subclasshook__)
        return abstract

    return decorate


def _exception_from(kind: Any, value: Any, traceback: Any) -> Any:
    """Build the exception that the three arguments of `throw` describe."""
    if value is None:
        value = kind() if isinstance(kind, type) else kind
    return value if traceback is None else value.with_traceback(traceback)


def _close(resumable: Any, kind: str) -> None:
    try:
        resumable.throw(GeneratorExit)
    except (GeneratorExit, StopIteration):
        return
    raise RuntimeError(f"{kind} ignored GeneratorExit")


@recognised_by("__hash__")
class Hashable(metaclass=ABCMeta):
    __slots__ = ()

    @abstractmethod
    def __hash__(self) -> int:
        return 0


@recognised_by("__await__")
class Awaitable(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = generic_subscript

    @abstractmethod
    def __await__(self) -> Any:
        yield


@recognised_by("__await__", "send", "throw", "close")
class Coroutine(Awaitable):
    __slots__ = ()

    @abstractmethod
    def send(self, value: Any) -> Any:
        raise StopIteration

    @abstractmethod
    def throw(self, typ: Any, val: Any = None, tb: Any = None) -> Any:
        raise _exception_from(typ, val, tb)

    def close(self) -> None:
        _close(self, "coroutine")


@recognised_by("__aiter__")
class AsyncIterable(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = generic_subscript

    @abstractmethod
    def __aiter__(self) -> Any:
        raise NotImplementedError


@recognised_by("__aiter__", "__anext__")
class AsyncIterator(AsyncIterable):
    __slots__ = ()

    @abstractmethod
    async def __anext__(self) -> Any:
        raise StopAsyncIteration

    def __aiter__(self) -> Any:
        return self


@recognised_by("__aiter__", "__anext__", "asend", "athrow", "aclose")
class AsyncGenerator(AsyncIterator):
    __slots__ = ()

    async def __anext__(self) -> Any:
        return await self.asend(None)

    @abstractmethod
    async def asend(self, value: Any) -> Any:
        raise StopAsyncIteration

    @abstractmethod
    async def athrow(self, typ: Any, val: Any = None, tb: Any = None) -> Any:
        raise _exception_from(typ, val, tb)

    async def aclose(self) -> None:
        try:
            await self.athrow(GeneratorExit)
        except (GeneratorExit, StopAsyncIteration):
            return
        raise RuntimeError("asynchronous generator ignored GeneratorExit")


@recognised_by("__iter__")
class Iterable(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = generic_subscript

    @abstractmethod
    def __iter__(self) -> Any:
        yield from ()


@recognised_by("__iter__", "__next__")
class Iterator(Iterable):
    __slots__ = ()

    @abstractmethod
    def __next__(self) -> Any:
        raise StopIteration

    def __iter__(self) -> Any:
        return self


@recognised_by("__iter__", "__reversed__")
class Reversible(Iterable):
    __slots__ = ()

    @abstractmethod
    def __reversed__(self) -> Any:
        yield from ()


@recognised_by("__iter__", "__next__", "send", "throw", "close")
class Generator(Iterator):
    __slots__ = ()

    def __next__(self) -> Any:
        return self.send(None)

    @abstractmethod
    def send(self, value: Any) -> Any:
        raise StopIteration

    @abstractmethod
    def throw(self, typ: Any, val: Any = None, tb: Any = None) -> Any:
        raise _exception_from(typ, val, tb)

    def close(self) -> None:
        _close(self, "generator")


@recognised_by("__len__")
class Sized(metaclass=ABCMeta):
    __slots__ = ()

    @abstractmethod
    def __len__(self) -> int:
        return 0


@recognised_by("__contains__")
class Container(metaclass=ABCMeta):
    __slots__ = ()
    __class_getitem__ = generic_subscript

    @abstractmethod
    def __contains__(self, x: Any) -> bool:
        return False


@recognised_by("__len__", "__iter__", "__contains__")
class Collection(Sized, Iterable, Container):
    __slots__ = ()


@recognised_by("__buffer__")
class Buffer(metaclass=ABCMeta):
    __slots__ = ()

    @abstractmethod
    def __buffer__(self, flags: int, /) -> memoryview:
        raise NotImplementedError


@recognised_by("__call__")
class Callable(metaclass=ABCMeta):
    __slots__ = ()

    @abstractmethod
    def __call__(self, *args: Any, **kwds: Any) -> Any:
        return False

    def __class_getitem__(cls, arguments: Any) -> Any:
        from _collections_abc.callable_alias import _CallableGenericAlias
        return _CallableGenericAlias(cls, arguments)
