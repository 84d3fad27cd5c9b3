"""Regular expressions, for str and bytes.

Patterns are compiled and matched by the native module _re. The flags are an enum, which takes
longer to import than all the rest, so they are loaded when one is first used.
"""

from __future__ import annotations

from _re import (
    Match, Pattern, compile, escape, findall, finditer, fullmatch, match, purge, search, split,
    sub, subn,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

    from re._flags import (
        A, ASCII, DOTALL, I, IGNORECASE, L, LOCALE, M, MULTILINE, NOFLAG, S, U, UNICODE, VERBOSE, X,
        RegexFlag,
    )

__all__ = [
    "match", "fullmatch", "search", "sub", "subn", "split", "findall", "finditer", "compile",
    "purge", "escape", "error", "Pattern", "Match", "A", "I", "L", "M", "S", "X", "U", "ASCII",
    "IGNORECASE", "LOCALE", "MULTILINE", "DOTALL", "VERBOSE", "UNICODE", "NOFLAG", "RegexFlag",
    "PatternError",
]
__version__ = "2.2.1"

_LEXICON = 1 << 30  # the flag by which each of a Scanner's patterns numbers its groups from 1


def __getattr__(name: str) -> Any:
    if name not in __all__ and name != "DEBUG":
        raise AttributeError(f"module 're' has no attribute {name!r}")
    from re._flags import RegexFlag
    globals().update(RegexFlag.__members__, RegexFlag=RegexFlag)
    return globals()[name]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__, "DEBUG"})


class PatternError(Exception):
    """A fault in a pattern or a replacement. Where it has no one place, pos is None."""

    def __init__(self, msg: str, pattern: Any = None, pos: int | None = None) -> None:
        self.msg = msg
        self.pattern = pattern
        self.pos = pos
        self.lineno = self.colno = None
        if pattern is not None and pos is not None:
            newline = "\n" if isinstance(pattern, str) else b"\n"
            earlier_lines = pattern[:pos].split(newline)
            self.lineno = len(earlier_lines)
            self.colno = len(earlier_lines[-1]) + 1
            msg += f" at position {pos}"
            if newline in pattern:
                msg += f" (line {self.lineno}, column {self.colno})"
        super().__init__(msg)


error = PatternError


class Scanner:
    """A tokeniser, made from pairs of a pattern and an action.

    An action is the token itself, or a function of the scanner and the matched text that returns
    it. A token of None is left out.
    """

    def __init__(self, lexicon: Sequence[tuple[Any, Any]], flags: int = 0) -> None:
        self.lexicon = lexicon
        phrases = [phrase for phrase, _ in lexicon]
        for phrase in phrases:
            compile(phrase, flags)  # so that a fault is reported at its place in its own pattern
        self.scanner = compile(_any_of(phrases, flags), int(flags) | _LEXICON)

    def scan(self, string: Any) -> tuple[list[Any], Any]:
        """Return the tokens at the start of a string, and the rest of it."""
        tokens = []
        position = 0
        while (found := self.scanner.match(string, position)) and found.end() > position:
            token = self.lexicon[found.lastindex - 1][1]
            if callable(token):
                self.match = found
                token = token(self, found.group())
            if token is not None:
                tokens.append(token)
            position = found.end()
        return tokens, string[position:]


def _any_of(phrases: list[Any], flags: int) -> Any:
    """Return a pattern with a group for each phrase."""
    verbose = 64
    enclosure = "(%s\n)" if flags & verbose else "(%s)"  # a phrase may end in a comment
    if phrases and isinstance(phrases[0], bytes):
        return b"|".join([enclosure.encode() % phrase for phrase in phrases])
    return "|".join([enclosure % phrase for phrase in phrases])
