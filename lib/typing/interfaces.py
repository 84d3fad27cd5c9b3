"""The ready-made interfaces: the Supports protocols and the stream classes."""

from __future__ import annotations

from abc import abstractmethod
from typing import Any, AnyStr, Generic, Protocol, TypeVar, runtime_checkable

__name__ = "typing"

T_co = TypeVar("T_co", covariant=True)


@runtime_checkable
class SupportsInt(Protocol):
    __slots__ = ()

    @abstractmethod
    def __int__(self) -> int: ...


@runtime_checkable
class SupportsFloat(Protocol):
    __slots__ = ()

    @abstractmethod
    def __float__(self) -> float: ...


@runtime_checkable
class SupportsComplex(Protocol):
    __slots__ = ()

    @abstractmethod
    def __complex__(self) -> complex: ...


@runtime_checkable
class SupportsBytes(Protocol):
    __slots__ = ()

    @abstractmethod
    def __bytes__(self) -> bytes: ...


@runtime_checkable
class SupportsIndex(Protocol):
    __slots__ = ()

    @abstractmethod
    def __index__(self) -> int: ...


@runtime_checkable
class SupportsAbs(Protocol[T_co]):
    __slots__ = ()

    @abstractmethod
    def __abs__(self) -> T_co: ...


@runtime_checkable
class SupportsRound(Protocol[T_co]):
    __slots__ = ()

    @abstractmethod
    def __round__(self, ndigits: int = 0) -> T_co: ...


class IO(Generic[AnyStr]):
    """What `open` returns."""

    __slots__ = ()


class BinaryIO(IO[bytes]):
    """What `open` returns in binary mode."""

    __slots__ = ()


class TextIO(IO[str]):
    """What `open` returns in text mode."""

    __slots__ = ()


def _declare(interface: type, methods: str, properties: str) -> None:
    """Give a stream class its abstract members, which exist only to be overridden."""
    for name in methods.split() + properties.split():
        def member(self: Any, *args: Any) -> Any: ...

        member.__name__ = name
        abstractmethod(member)
        setattr(interface, name, property(member) if name in properties.split() else member)


_declare(IO, """close fileno flush isatty read readable readline readlines seek seekable tell
    truncate writable write writelines __enter__ __exit__""", "mode name closed")
_declare(TextIO, "", "buffer encoding errors line_buffering newlines")
