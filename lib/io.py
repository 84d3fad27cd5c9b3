"""Streams. The working classes are native; this adds their abstract bases and two rare helpers."""

from __future__ import annotations

import _io
from _io import (DEFAULT_BUFFER_SIZE, BlockingIOError, BufferedRandom, BufferedReader,
                 BufferedWriter, BytesIO, FileIO, StringIO, TextIOWrapper, UnsupportedOperation)
from abc import ABCMeta
from builtins import open

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "BlockingIOError", "open", "open_code", "IOBase", "RawIOBase", "FileIO", "BytesIO", "StringIO",
    "BufferedIOBase", "BufferedReader", "BufferedWriter", "BufferedRWPair", "BufferedRandom",
    "TextIOBase", "TextIOWrapper", "UnsupportedOperation", "SEEK_SET", "SEEK_CUR", "SEEK_END",
    "DEFAULT_BUFFER_SIZE", "text_encoding", "IncrementalNewlineDecoder",
]

SEEK_SET, SEEK_CUR, SEEK_END = range(3)


class IOBase(_io._IOBase, metaclass=ABCMeta):
    """Any stream."""


class RawIOBase(_io._RawIOBase, IOBase):
    """A binary stream without a buffer."""


class BufferedIOBase(_io._BufferedIOBase, IOBase):
    """A binary stream that reads and writes as much as it is asked to."""


class TextIOBase(_io._TextIOBase, IOBase):
    """A stream of str."""


RawIOBase.register(FileIO)
for _class in BytesIO, BufferedReader, BufferedWriter, BufferedRandom:
    BufferedIOBase.register(_class)
TextIOBase.register(StringIO)
TextIOBase.register(TextIOWrapper)


def open_code(path: str) -> Any:
    """Open a file whose contents are to be run."""
    return open(path, "rb")


def text_encoding(encoding: str | None, stacklevel: int = 2, /) -> str:
    """Return the encoding to pass to `open`, given one that may be None."""
    return "locale" if encoding is None else encoding


class BufferedRWPair(BufferedIOBase):
    """Two raw streams, one read and one written, as a single buffered stream."""

    def __init__(self, reader: Any, writer: Any, buffer_size: int = DEFAULT_BUFFER_SIZE, /) -> None:
        self._reader = BufferedReader(reader, buffer_size)
        self._writer = BufferedWriter(writer, buffer_size)

    def read(self, size: int | None = -1, /) -> bytes:
        return self._reader.read(size)

    def read1(self, size: int = -1, /) -> bytes:
        return self._reader.read1(size)

    def peek(self, size: int = 0, /) -> bytes:
        return self._reader.peek(size)

    def write(self, data: Any, /) -> int:
        return self._writer.write(data)

    def flush(self) -> None:
        self._writer.flush()

    def readable(self) -> bool:
        return self._reader.readable()

    def writable(self) -> bool:
        return self._writer.writable()

    def isatty(self) -> bool:
        return self._writer.isatty() or self._reader.isatty()

    def close(self) -> None:
        try:
            self._writer.close()
        finally:
            self._reader.close()

    @property
    def closed(self) -> bool:  # type: ignore[override]
        return self._writer.closed


class IncrementalNewlineDecoder:
    """Wrap an incremental decoder, or None, so that a CR LF is never split between two results."""

    def __init__(self, decoder: Any, translate: bool, errors: str = "strict") -> None:
        self._decoder = decoder
        self._translate = translate
        self._held = ""
        self._seen: set[str] = set()

    def decode(self, input: Any, final: bool = False) -> str:
        text = self._held + (input if self._decoder is None else self._decoder.decode(input, final))
        self._held = "\r" if text.endswith("\r") and not final else ""
        pieces = text.removesuffix(self._held).split("\r\n")
        if len(pieces) > 1:
            self._seen.add("\r\n")
        self._seen.update(end for end in "\r\n" for piece in pieces if end in piece)
        return "\n".join(pieces).replace("\r", "\n") if self._translate else "\r\n".join(pieces)

    def getstate(self) -> tuple[bytes, int]:
        data, flags = (b"", 0) if self._decoder is None else self._decoder.getstate()
        return data, 2 * flags + len(self._held)

    def setstate(self, state: tuple[bytes, int], /) -> None:
        if not isinstance(state, tuple):
            raise TypeError("state argument must be a tuple")
        flags, held = divmod(state[1], 2)
        self._held = "\r" * held
        if self._decoder is not None:
            self._decoder.setstate((state[0], flags))

    def reset(self) -> None:
        self._held = ""
        self._seen.clear()
        if self._decoder is not None:
            self._decoder.reset()

    @property
    def newlines(self) -> str | tuple[str, ...] | None:
        seen = tuple(end for end in ("\r", "\n", "\r\n") if end in self._seen)
        return seen[0] if len(seen) == 1 else seen or None
