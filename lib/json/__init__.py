"""JSON: dump and dumps write a value as text, and load and loads read it back.

Each takes the options of JSONEncoder or JSONDecoder, or as cls a subclass to use in its place.
"""

from __future__ import annotations

from .decoder import JSONDecodeError, JSONDecoder
from .encoder import JSONEncoder

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import IO, Any

__all__ = ["dump", "dumps", "load", "loads", "JSONDecoder", "JSONDecodeError", "JSONEncoder"]
__version__ = "2.0.9"

_ENCODER_DEFAULTS: dict[str, Any] = {
    "skipkeys": False, "ensure_ascii": True, "check_circular": True, "allow_nan": True,
    "indent": None, "separators": None, "default": None, "sort_keys": False,
}
_default_encoder = JSONEncoder()
_default_decoder = JSONDecoder()


def _encoder(cls: type[JSONEncoder] | None, options: dict[str, Any]) -> JSONEncoder:
    if cls is None:
        return JSONEncoder(**options) if options else _default_encoder
    # A subclass is passed every option, so its __init__ may require them or look them up.
    return cls(**_ENCODER_DEFAULTS | options)


def dump(obj: Any, fp: IO[str], *, cls: type[JSONEncoder] | None = None, **options: Any) -> None:
    """Write a value to a text file."""
    for chunk in _encoder(cls, options).iterencode(obj):
        fp.write(chunk)


def dumps(obj: Any, *, cls: type[JSONEncoder] | None = None, **options: Any) -> str:
    """Return the text of a value."""
    return _encoder(cls, options).encode(obj)


def load(fp: IO[Any], **options: Any) -> Any:
    """Return the value in a text or binary file. The options are those of loads."""
    return loads(fp.read(), **options)


_HOOKS = ("object_hook", "object_pairs_hook", "parse_float", "parse_int", "parse_constant")


def loads(s: str | bytes | bytearray, *, cls: Callable[..., JSONDecoder] | None = None,
          **options: Any) -> Any:
    """Return the value in a document. Bytes may be in UTF-8, UTF-16 or UTF-32."""
    if isinstance(s, str):
        if s.startswith("\ufeff"):
            raise JSONDecodeError("Unexpected UTF-8 BOM (decode using utf-8-sig)", s, 0)
    elif isinstance(s, (bytes, bytearray)):
        s = s.decode(detect_encoding(s), "surrogatepass")
    else:
        raise TypeError(f"the JSON object must be str, bytes or bytearray, not {type(s).__name__}")
    if cls is None and not options:
        return _default_decoder.decode(s)
    given = {name: option for name, option in options.items()
             if option is not None or name not in _HOOKS}
    return (cls or JSONDecoder)(**given).decode(s)


_MARKS = {
    b"\xff\xfe\0\0": "utf-32", b"\0\0\xfe\xff": "utf-32",
    b"\xff\xfe": "utf-16", b"\xfe\xff": "utf-16",
    b"\xef\xbb\xbf": "utf-8-sig",
}


def detect_encoding(b: bytes | bytearray) -> str:
    """Name a document's encoding, by its byte-order mark or the zeros in its first character."""
    for mark, encoding in _MARKS.items():
        if b.startswith(mark):
            return encoding
    start = bytes(b[:4])
    if len(start) % 2 or 0 not in start[:2]:
        return "utf-8"
    if start[0] == 0:
        return "utf-32-be" if len(start) == 4 and start[1] == 0 else "utf-16-be"
    return "utf-32-le" if start[1:] == b"\0\0\0" else "utf-16-le"
