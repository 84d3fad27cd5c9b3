"""Writing JSON. The native encoder reads its options from a JSONEncoder's attributes."""

from __future__ import annotations

from _json import encode as _encode, encode_basestring, encode_basestring_ascii

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

__all__ = ["JSONEncoder", "encode_basestring", "encode_basestring_ascii"]

INFINITY = float("inf")


class JSONEncoder:
    """Turns dicts, lists, tuples, strings, numbers, bools and None into JSON.

    Anything else goes to default, which returns something to write in its place. indent is a
    string or a number of spaces, and separators is the pair of texts after an item and a key.
    """

    item_separator = ", "
    key_separator = ": "

    def __init__(self, *, skipkeys: bool = False, ensure_ascii: bool = True,
                 check_circular: bool = True, allow_nan: bool = True, sort_keys: bool = False,
                 indent: int | str | None = None, separators: tuple[str, str] | None = None,
                 default: Callable[[Any], Any] | None = None) -> None:
        self.allow_nan = allow_nan
        self.check_circular = check_circular
        self.ensure_ascii = ensure_ascii
        self.indent = indent
        self.skipkeys = skipkeys
        self.sort_keys = sort_keys
        if default is not None:
            setattr(self, "default", default)
        if separators is not None:
            self.item_separator, self.key_separator = separators
        elif indent is not None:
            self.item_separator = ","  # a space would trail at the end of the line

    def default(self, o: Any) -> Any:
        """Return a stand-in for a value that JSON has no form for. This one knows of none."""
        raise TypeError(f"Object of type {o.__class__.__name__} is not JSON serializable")

    def encode(self, o: Any) -> str:
        """Return the text of a value."""
        if isinstance(o, str):
            text: str = _encode(self, o)
            return text
        return "".join(self.iterencode(o, _one_shot=True))

    def iterencode(self, o: Any, _one_shot: bool = False) -> Iterable[str]:
        """Return the text of a value in pieces."""
        # A subclass that overrides this method may rework the pieces of indented text.
        if _one_shot and (self.indent is None or type(self).iterencode is JSONEncoder.iterencode):
            return [_encode(self, o)]
        return _chunks(self, o)


def _chunks(encoder: JSONEncoder, value: Any) -> Iterator[str]:
    chunks: list[str] = []
    try:
        _encode(encoder, value, chunks)
    except Exception:
        yield from chunks  # what came before the fault
        raise
    yield from chunks
