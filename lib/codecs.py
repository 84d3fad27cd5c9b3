"""The registry of codecs and error handlers, and a Python face for the machine's own codecs.

str.encode and bytes.decode need none of this until they meet a name that they do not know.
"""
from __future__ import annotations

import _textcodecs

MYPY = False
if MYPY:
    from typing import Any, Callable, Iterable, Iterator

__all__ = [
    "BOM", "BOM_BE", "BOM_LE", "BOM_UTF8", "BOM_UTF16", "BOM_UTF16_BE", "BOM_UTF16_LE", "BOM_UTF32",
    "BOM_UTF32_BE", "BOM_UTF32_LE", "CodecInfo", "IncrementalDecoder", "IncrementalEncoder",
    "backslashreplace_errors", "decode", "encode", "getdecoder", "getencoder",
    "getincrementaldecoder", "getincrementalencoder", "getreader", "getwriter", "ignore_errors",
    "iterdecode", "iterencode", "lookup", "lookup_error", "namereplace_errors", "open", "register",
    "register_error", "replace_errors", "strict_errors", "unregister", "xmlcharrefreplace_errors",
]

BOM_UTF8 = b"\xef\xbb\xbf"
BOM = BOM_LE = BOM_UTF16 = BOM_UTF16_LE = b"\xff\xfe"
BOM_BE = BOM_UTF16_BE = b"\xfe\xff"
BOM_UTF32 = BOM_UTF32_LE = b"\xff\xfe\0\0"
BOM_UTF32_BE = b"\0\0\xfe\xff"


class CodecInfo(tuple):
    """What lookup returns: a codec's functions and classes."""

    def __new__(cls, encode: Any, decode: Any, streamreader: Any = None, streamwriter: Any = None,
                *args: Any, **kwargs: Any) -> CodecInfo:
        return super().__new__(cls, (encode, decode, streamreader, streamwriter))

    def __init__(self, encode: Any, decode: Any, streamreader: Any = None, streamwriter: Any = None,
                 incrementalencoder: Any = None, incrementaldecoder: Any = None,
                 name: str | None = None, *, _is_text_encoding: bool = True) -> None:
        self.encode, self.decode = encode, decode
        self.streamreader, self.streamwriter = streamreader, streamwriter
        self.incrementalencoder, self.incrementaldecoder = incrementalencoder, incrementaldecoder
        self.name, self._is_text_encoding = name, _is_text_encoding

    def __repr__(self) -> str:
        return f"<codecs.CodecInfo object for encoding {self.name} at {id(self):#x}>"


class _Incremental:
    def __init__(self, errors: str = "strict") -> None:
        self.errors = errors
        self.reset()

    def reset(self) -> None:
        """Returns to the start of a stream."""


class IncrementalEncoder(_Incremental):
    """The base of encoders that take their text in pieces."""

    def encode(self, input: str, final: bool = False) -> bytes:
        raise NotImplementedError


class IncrementalDecoder(_Incremental):
    """The base of decoders that take their bytes in pieces."""

    def decode(self, input: bytes, final: bool = False) -> str:
        raise NotImplementedError


class _Encoder(IncrementalEncoder):
    encoding: str

    def reset(self) -> None:
        self._started = False

    def encode(self, input: str, final: bool = False) -> bytes:
        data = _textcodecs.encode(input, self.encoding, self.errors, self._started)
        self._started = True
        return data


class _Decoder(IncrementalDecoder):
    encoding: str

    def reset(self) -> None:
        self._decoder = _textcodecs.Decoder(self.encoding)

    def decode(self, input: bytes, final: bool = False) -> str:
        return self._decoder.decode(input, self.errors, bool(final))

    def getstate(self) -> tuple[bytes, int]:
        return self._decoder.pending(), 0


class _Writer:
    """Encodes what is written to a binary stream, and passes everything else on to it."""

    def __init__(self, stream: Any, encoder: IncrementalEncoder) -> None:
        self.stream, self._encoder = stream, encoder

    def write(self, text: str) -> None:
        self.stream.write(self._encoder.encode(text))

    def writelines(self, lines: Iterable[str]) -> None:
        self.write("".join(lines))

    def __getattr__(self, name: str) -> Any:
        return getattr(self.stream, name)

    def __enter__(self) -> _Writer:
        return self

    def __exit__(self, *exc_info: object) -> None:
        self.stream.close()


def _text_codec(name: str) -> CodecInfo:
    encoder = type("IncrementalEncoder", (_Encoder,), {"encoding": name})
    decoder = type("IncrementalDecoder", (_Decoder,), {"encoding": name})

    def encode(input: str, errors: str = "strict") -> tuple[bytes, int]:
        return str.encode(input, name, errors), len(input)

    def decode(input: Any, errors: str = "strict") -> tuple[str, int]:
        if isinstance(input, str) and name.endswith("escape"):
            input = input.encode()
        return str(input, name, errors), len(input)

    def reader(stream: Any, errors: str = "strict") -> Any:
        from io import TextIOWrapper
        return TextIOWrapper(stream, name, errors, newline="")

    def writer(stream: Any, errors: str = "strict") -> _Writer:
        return _Writer(stream, encoder(errors))

    return CodecInfo(encode, decode, reader, writer, encoder, decoder, name)


def _rotate(text: str) -> str:
    letters = "abcdefghijklmnopqrstuvwxyz"
    rotated = letters[13:] + letters[:13]
    return str.translate(text, str.maketrans(letters + letters.upper(), rotated + rotated.upper()))


def _transform(name: str, forward: Any, backward: Any) -> CodecInfo:
    return CodecInfo(lambda input, errors="strict": (forward(input), len(input)),
                     lambda input, errors="strict": (backward(input), len(input)),
                     name=name, _is_text_encoding=False)


def _built_in(name: str) -> CodecInfo | None:
    if own_name := _textcodecs.name_of(name):
        return _text_codec(own_name)
    if name in ("rot13", "rot_13"):
        return _transform("rot-13", _rotate, _rotate)
    if name in ("hex", "hex_codec"):
        import binascii
        return _transform("hex", binascii.hexlify, binascii.unhexlify)
    if name in ("base64", "base_64", "base64_codec"):
        import base64
        return _transform("base64", base64.encodebytes, base64.decodebytes)
    return None


_searches: list[Callable[[str], Any]] = [_built_in]
_found: dict[str, Any] = {}


def register(search_function: Callable[[str], Any], /) -> None:
    """Adds a function that is given an encoding's name and returns its CodecInfo, or None."""
    if not callable(search_function):
        raise TypeError("argument must be callable")
    _searches.append(search_function)


def unregister(search_function: Callable[[str], Any], /) -> None:
    if search_function in _searches:
        _searches.remove(search_function)
        _found.clear()


def lookup(encoding: str, /) -> CodecInfo:
    """Returns the codec of a name, in which case, hyphens and spaces do not matter."""
    if not isinstance(encoding, str):
        raise TypeError(f"lookup() argument must be str, not {type(encoding).__name__}")
    name = encoding.lower().replace("-", "_").replace(" ", "_")
    if name not in _found:
        codec = next(filter(None, (search(name) for search in _searches)), None)
        if codec is None:
            raise LookupError(f"unknown encoding: {encoding}")
        if not isinstance(codec, tuple) or len(codec) != 4:
            raise TypeError("codec search functions must return 4-tuples")
        _found[name] = codec
    return _found[name]


def getencoder(encoding: str) -> Any:
    return lookup(encoding)[0]


def getdecoder(encoding: str) -> Any:
    return lookup(encoding)[1]


def _part(encoding: str, name: str) -> Any:
    part = getattr(lookup(encoding), name)
    if part is None:
        raise LookupError(f"the codec {encoding} has no {name}")
    return part


def getreader(encoding: str) -> Any:
    return _part(encoding, "streamreader")


def getwriter(encoding: str) -> Any:
    return _part(encoding, "streamwriter")


def getincrementalencoder(encoding: str) -> Any:
    return _part(encoding, "incrementalencoder")


def getincrementaldecoder(encoding: str) -> Any:
    return _part(encoding, "incrementaldecoder")


def encode(obj: Any, encoding: str = "utf-8", errors: str = "strict") -> Any:
    return getencoder(encoding)(obj, errors)[0]


def decode(obj: Any, encoding: str = "utf-8", errors: str = "strict") -> Any:
    return getdecoder(encoding)(obj, errors)[0]


def _convert_text(verb: str, convert: Any, wanted: type, obj: Any, encoding: str,
                  errors: str) -> Any:
    advice = f"use codecs.{verb}() to"
    if not getattr(lookup(encoding), "_is_text_encoding", True):
        raise LookupError(f"{encoding!r} is not a text encoding; {advice} handle arbitrary codecs")
    result = convert(obj, encoding, errors)
    if not isinstance(result, wanted):
        raise TypeError(f"{encoding!r} {verb}r returned {type(result).__name__!r} instead of "
                        f"{wanted.__name__!r}; {advice} {verb} to arbitrary types")
    return result


def _encode_text(text: str, encoding: str, errors: str) -> bytes:
    """Is called by str.encode for an encoding that is not built in."""
    return _convert_text("encode", encode, bytes, text, encoding, errors)


def _decode_text(data: bytes, encoding: str, errors: str) -> str:
    """Is called by bytes.decode for an encoding that is not built in."""
    return _convert_text("decode", decode, str, data, encoding, errors)


def _stream(convert: Any, pieces: Iterable[Any], nothing: Any) -> Iterator[Any]:
    yield from filter(None, map(convert, pieces))
    if last := convert(nothing, True):
        yield last


def iterencode(iterator: Iterable[str], encoding: str, errors: str = "strict",
               **kwargs: Any) -> Iterator[bytes]:
    return _stream(getincrementalencoder(encoding)(errors, **kwargs).encode, iterator, "")


def iterdecode(iterator: Iterable[bytes], encoding: str, errors: str = "strict",
               **kwargs: Any) -> Iterator[str]:
    return _stream(getincrementaldecoder(encoding)(errors, **kwargs).decode, iterator, b"")


def open(filename: Any, mode: str = "r", encoding: str | None = None, errors: str = "strict",
         buffering: int = -1) -> Any:
    """Opens a file. With an encoding it holds text, and its line ends are left as they are."""
    import io
    if encoding is None:
        return io.open(filename, mode, buffering)
    return io.open(filename, mode.replace("b", ""), buffering, encoding, errors, newline="")


def strict_errors(error: BaseException) -> Any:
    raise error


def _standard_handler(name: str) -> Callable[[Any], tuple[Any, int]]:
    def handle(error: Any) -> tuple[Any, int]:
        if isinstance(error, UnicodeEncodeError):
            text = _textcodecs.replace_characters(name, error.object[error.start:error.end])
            if text is not None:
                return text, error.end
        elif isinstance(error, UnicodeDecodeError) and name not in _ONLY_FOR_ENCODING:
            text, used = _textcodecs.replace_bytes(name, error.object[error.start:error.end])
            if used:
                return text, error.start + used
        else:
            raise TypeError(f"don't know how to handle {type(error).__name__} in error callback")
        raise error

    return handle


_ONLY_FOR_ENCODING = ("xmlcharrefreplace", "namereplace")
_handlers = {name: _standard_handler(name) for name in (
    "ignore", "replace", "backslashreplace", "surrogateescape", *_ONLY_FOR_ENCODING)}
_handlers["strict"] = strict_errors

ignore_errors = _handlers["ignore"]
replace_errors = _handlers["replace"]
backslashreplace_errors = _handlers["backslashreplace"]
xmlcharrefreplace_errors = _handlers["xmlcharrefreplace"]
namereplace_errors = _handlers["namereplace"]


def register_error(errors: str, handler: Callable[[Any], Any], /) -> None:
    """Names a function that is given a UnicodeError and returns (replacement, next position)."""
    if not callable(handler):
        raise TypeError("handler must be callable")
    _handlers[errors] = handler


def lookup_error(name: str, /) -> Callable[[Any], Any]:
    if name not in _handlers:
        raise LookupError(f"unknown error handler name {name!r}")
    return _handlers[name]
