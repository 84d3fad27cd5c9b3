"""Reading JSON. The scanning itself is native."""

from __future__ import annotations

from _json import Scanner, scanstring

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["JSONDecoder", "JSONDecodeError"]


class JSONDecodeError(ValueError):
    """A fault in the document doc, at the index pos. Lines and columns count from 1."""

    def __init__(self, msg: str, doc: str, pos: int) -> None:
        self.msg = msg
        self.doc = doc
        self.pos = pos
        line_start = doc.rfind("\n", 0, pos) + 1
        self.lineno = 1 + doc.count("\n", 0, line_start)
        self.colno = 1 + pos - line_start
        super().__init__(f"{msg}: line {self.lineno} column {self.colno} (char {pos})")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.msg, self.doc, self.pos)


_CONSTANTS = {name: float(name) for name in ("NaN", "Infinity", "-Infinity")}


class JSONDecoder:
    """Turns JSON into dicts, lists, strings, numbers, bools and None.

    object_hook replaces each dict; object_pairs_hook, which takes precedence, is given a list of
    pairs instead. parse_float, parse_int and parse_constant (for NaN and the infinities) are given
    a number's text. Unless strict is false, a string may not hold a control character.
    """

    def __init__(self, *, object_hook: Callable[[dict[str, Any]], Any] | None = None,
                 parse_float: Callable[[str], Any] | None = None,
                 parse_int: Callable[[str], Any] | None = None,
                 parse_constant: Callable[[str], Any] | None = None,
                 strict: bool = True,
                 object_pairs_hook: Callable[[list[tuple[str, Any]]], Any] | None = None) -> None:
        self.strict = strict
        self.object_hook = object_hook
        self.object_pairs_hook = object_pairs_hook
        self.parse_string = scanstring
        self.parse_int = parse_int or int
        self.parse_float = parse_float or float
        self.parse_constant = parse_constant or _CONSTANTS.get
        self.scan_once = Scanner(self)

    def decode(self, s: str) -> Any:
        """Return the value that is all of a document, apart from white space."""
        value, end = self.raw_decode(s, idx=_skip_space(s, 0))
        end = _skip_space(s, end)
        if end < len(s):
            raise JSONDecodeError("Extra data", s, end)
        return value

    def raw_decode(self, s: str, idx: int = 0) -> tuple[Any, int]:
        """Return the value that starts at an index, and the index after it."""
        try:
            found: tuple[Any, int] = self.scan_once(s, idx)
        except StopIteration as missing:
            raise JSONDecodeError("Expecting value", s, missing.value) from None
        return found


def _skip_space(text: str, index: int) -> int:
    while index < len(text) and text[index] in " \t\n\r":
        index += 1
    return index
