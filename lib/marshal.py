"""Plain values to bytes and back, in CPython's format. Code objects are stored as .ouc files only.

A value is a tag byte and its contents; counts are 32 bits, little-endian. What is written has no
references to earlier values, as in version 2 of the format, but those that are read are followed.
"""

from __future__ import annotations

import io
import struct

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__all__ = ["dump", "dumps", "load", "loads", "version"]

version = 4

_END: Any = object()  # follows a dict's last item
_SINGLETONS = {b"N": None, b"F": False, b"T": True, b".": ..., b"S": StopIteration, b"0": _END}
_COLLECTIONS: dict[bytes, Any] = {b"(": tuple, b"[": list, b"<": set, b">": frozenset}
_COLLECTION_TAGS = {kind: tag for tag, kind in _COLLECTIONS.items()}
_DIGIT_BITS = 15
_REMEMBERED = 0x80  # in a tag: a later "r" may refer to this value


def _counted(tag: bytes, count: int) -> bytes:
    return tag + struct.pack("<i", count)


def _long(number: int) -> bytes:
    size = abs(number)
    digits = [size >> at & (1 << _DIGIT_BITS) - 1
              for at in range(0, size.bit_length(), _DIGIT_BITS)]
    count = len(digits)
    return _counted(b"l", -count if number < 0 else count) + struct.pack(f"<{count}H", *digits)


def _pieces(value: Any) -> Iterator[bytes]:
    kind = type(value)
    if kind is int:
        yield _counted(b"i", value) if -2**31 <= value < 2**31 else _long(value)
    elif kind is float:
        yield b"g" + struct.pack("<d", value)
    elif kind is complex:
        yield b"y" + struct.pack("<dd", value.real, value.imag)
    elif kind in (str, bytes, bytearray):
        data = value.encode("utf-8", "surrogatepass") if kind is str else value
        yield _counted(b"u" if kind is str else b"s", len(data)) + data
    elif kind in _COLLECTION_TAGS:
        yield _counted(_COLLECTION_TAGS[kind], len(value))
        for item in value:
            yield from _pieces(item)
    elif kind is dict:
        yield b"{"
        for key, item in value.items():
            yield from _pieces(key)
            yield from _pieces(item)
        yield b"0"
    elif tags := [tag for tag, singleton in _SINGLETONS.items() if singleton is value]:
        yield tags[0]
    else:
        raise ValueError("unmarshallable object")


def dumps(value: Any, version: int = version, /) -> bytes:
    try:
        return b"".join(_pieces(value))
    except RecursionError:
        raise ValueError("object too deeply nested to marshal") from None


def dump(value: Any, file: Any, version: int = version, /) -> Any:
    return file.write(dumps(value))


class _Reader:
    def __init__(self, file: Any) -> None:
        self._file = file
        self._remembered: list[Any] = []

    def _take(self, size: int) -> Any:
        data = self._file.read(size)
        if len(data) != size:
            raise EOFError("marshal data too short")
        return data

    def _number(self, form: str = "<i") -> Any:
        return struct.unpack(form, self._take(struct.calcsize(form)))[0]

    def value(self) -> Any:
        byte, place = self._number("B"), len(self._remembered)
        tag = bytes([byte & ~_REMEMBERED])
        # A list or a dict may contain itself, so it is remembered before it is filled.
        value: Any = [] if tag == b"[" else {} if tag == b"{" else None
        if byte & _REMEMBERED:
            self._remembered.append(value)
        if tag == b"[":
            value.extend(self.value() for _ in range(self._number()))
        elif tag == b"{":
            while (key := self.value()) is not _END:
                value[key] = self.value()
        else:
            value = self._contents(tag)
        if byte & _REMEMBERED:
            self._remembered[place] = value
        return value

    def _contents(self, tag: bytes) -> Any:
        if tag in _SINGLETONS:
            return _SINGLETONS[tag]
        if tag == b"g":
            return self._number("<d")
        if tag == b"y":
            return complex(self._number("<d"), self._number("<d"))
        if tag not in b"ilrsutaAzZ()<>":
            raise ValueError("bad marshal data (unknown type code)")
        count = self._number("B" if tag in b"zZ)" else "<i")
        if tag == b"i":
            return count
        if tag == b"l":
            size = sum(self._number("<H") << at * _DIGIT_BITS for at in range(abs(count)))
            return -size if count < 0 else size
        if tag == b"r":
            if not 0 <= count < len(self._remembered):
                raise ValueError("bad marshal data (invalid reference)")
            return self._remembered[count]
        if tag in b"()<>":
            return _COLLECTIONS.get(tag, tuple)(self.value() for _ in range(count))
        data = self._take(count)
        return data if tag == b"s" else data.decode("utf-8", "surrogatepass")


def load(file: Any, /) -> Any:
    value = _Reader(file).value()
    if value is _END:
        raise TypeError("NULL object in marshal data for object")
    return value


def loads(data: bytes, /) -> Any:
    return load(io.BytesIO(data))
