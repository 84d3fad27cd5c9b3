"""Shell wildcards: *, ?, [abc] and [!abc]. A slash or a leading dot is nothing special here."""

from __future__ import annotations

from posixpath import normcase

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

__all__ = ["filter", "fnmatch", "fnmatchcase", "translate"]

_MOST_CACHED = 512
_matchers: dict[Any, Callable[[Any], Any]] = {}


def _character_class(members: str) -> str:
    """Return the regular expression for what is between a pattern's brackets."""
    negated = members.startswith("!")
    rest, text = members[negated:], ""
    while rest:
        size = 3 if len(rest) > 2 and rest[1] == "-" else 1
        ends, rest = rest[:size:2], rest[size:]
        if ends[0] <= ends[-1]:  # a range that runs backwards is empty
            text += "-".join("\\" + end if end in "\\-&~|[" else end for end in ends)
    if not text:
        return "." if negated else "(?!)"
    return "[" + ("^" if negated else "\\" if text[0] == "^" else "") + text + "]"


def _pieces(pattern: str, any_character: str) -> Iterator[str]:
    """Yield a regular expression for each character to be matched, and "*" for a run of stars."""
    from re import escape
    at = 0
    while at < len(pattern):
        character = pattern[at]
        at += 1
        first_member = at + pattern.startswith("!", at)
        if character == "[" and (end := pattern.find("]", first_member + 1)) >= 0:
            yield _character_class(pattern[at:end])
            at = end + 1
        elif character != "*":
            yield any_character if character == "?" else escape(character)
        elif not pattern.startswith("*", at):
            yield "*"


def translate(pat: str) -> str:
    """Return a regular expression that matches what a pattern does."""
    runs = [""]
    for piece in _pieces(pat, "."):
        if piece == "*":
            runs.append("")
        else:
            runs[-1] += piece
    # Between two stars the first match is as good as any, so no others are tried.
    middle = "".join(f"(?>.*?{run})" for run in runs[1:-1])
    last = ".*" + runs[-1] if len(runs) > 1 else ""
    return f"(?s:{runs[0]}{middle}{last})\\Z"


def _matcher(pattern: Any) -> Callable[[Any], Any]:
    if pattern not in _matchers:
        from re import compile
        if len(_matchers) >= _MOST_CACHED:
            _matchers.clear()
        expression: Any = (translate(pattern.decode("latin-1")).encode("latin-1")
                           if isinstance(pattern, bytes) else translate(pattern))
        _matchers[pattern] = compile(expression).match
    return _matchers[pattern]


def fnmatchcase(name: Any, pat: Any) -> bool:
    """Tell whether a name matches a pattern."""
    return _matcher(pat)(name) is not None


def fnmatch(name: Any, pat: Any) -> bool:
    """Like `fnmatchcase`, and either may be an `os.PathLike`."""
    return fnmatchcase(normcase(name), normcase(pat))


def filter(names: Iterable[Any], pat: Any) -> list[Any]:
    """Return the names that match a pattern."""
    matches = _matcher(normcase(pat))
    return [name for name in names if matches(name)]
