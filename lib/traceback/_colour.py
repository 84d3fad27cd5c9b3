"""The colours of a report on a terminal."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

DETAIL, TITLE, RANGE, FOCUS = "35", "1;35", "31", "1;31"


def wanted(stream: Any) -> bool:
    """Tell whether stream is a terminal whose user has nothing against colour."""
    try:
        if not stream.isatty():
            return False
        from os import environ
        return not environ.get("NO_COLOR") and environ.get("TERM") != "dumb"
    except Exception:
        return False


def paint(text: object, style: str, on: bool) -> str:
    return f"\x1b[{style}m{text}\x1b[0m" if on else f"{text}"


def paint_marked(text: str, marks: str, on: bool) -> str:
    """Colour each run of text by the mark that goes under it."""
    if not on:
        return text
    from itertools import groupby
    painted, start = "", 0
    for mark, run in groupby(marks):
        end = start + len(list(run))
        painted += paint(text[start:end], FOCUS if mark == "^" else RANGE, mark in "^~")
        start = end
    return painted + text[start:]
