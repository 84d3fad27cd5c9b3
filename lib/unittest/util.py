"""Short, failure-proof descriptions of values, for assertion messages."""

from __future__ import annotations

__unittest = True

_MAX_LENGTH = 80  # Programs raise this to see whole values.
_MARKER_WIDTH = 12  # The room allowed for a "[N chars]" marker.
_EDGE = 5  # What stays visible on each side of a marker.
_DIFFERENCE_WIDTH = 41


def safe_repr(obj: object, short: bool = False) -> str:
    """Return repr(obj), or the default repr when that raises."""
    try:
        text = repr(obj)
    except Exception:
        text = object.__repr__(obj)
    if short and len(text) >= _MAX_LENGTH:
        return text[:_MAX_LENGTH] + " [truncated]..."
    return text


def strclass(cls: type) -> str:
    return f"{cls.__module__}.{cls.__qualname__}"


def _elide(text: str, head: int, tail: int) -> str:
    hidden = len(text) - head - tail
    if hidden <= _MARKER_WIDTH:
        return text
    return f"{text[:head]}[{hidden} chars]{text[head + hidden:]}"


def _inequality(first: object, second: object) -> str:
    """Return "first != second", shortened so that the first difference stays in view."""
    left, right = safe_repr(first), safe_repr(second)
    longest = max(len(left), len(right))
    if longest <= _MAX_LENGTH:
        return f"{left} != {right}"
    shared = 0
    for a, b in zip(left, right):
        if a != b:
            break
        shared += 1
    common, left, right = left[:shared], left[shared:], right[shared:]
    room = _MAX_LENGTH - (longest - shared) - _EDGE - _MARKER_WIDTH
    if room <= _EDGE:
        left = _elide(left, _DIFFERENCE_WIDTH, _EDGE)
        right = _elide(right, _DIFFERENCE_WIDTH, _EDGE)
    common = _elide(common, _EDGE, max(room, _EDGE))
    return f"{common}{left} != {common}{right}"
