"""Reads ISO 8601 text, basic or extended, into the arguments of date, time and datetime."""

from __future__ import annotations

from ._calendar import HOUR, MINUTE, SECOND, from_iso_week, from_ordinal
from ._timedelta import span
from ._zones import timezone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

# Text is matched by its shape, in which every digit is 0. Where one shape starts another, the
# longer is first.
_SHAPE = str.maketrans("123456789", "0" * 9)
_DATE_SHAPES = "0000-00-00", "00000000", "0000-W00-0", "0000W000", "0000-W00", "0000W00"
_CLOCK_SHAPES = "00:00:00", "00:00", "00", "000000", "0000"


class _Malformed(Exception):
    """The text has no shape that is allowed."""


def _date(text: str) -> tuple[int, int, int]:
    if text.translate(_SHAPE) not in _DATE_SHAPES:
        raise _Malformed
    digits = text.replace("-", "")
    if digits[4] != "W":
        return int(digits[:4]), int(digits[4:6]), int(digits[6:])
    try:
        return from_ordinal(from_iso_week(int(digits[:4]), int(digits[5:7]), int(digits[7:] or 1)))
    except ValueError:
        raise _Malformed from None


def _clock(text: str) -> tuple[int, int, int, int]:
    whole, point, fraction = text.replace(",", ".").partition(".")
    if whole.translate(_SHAPE) not in _CLOCK_SHAPES:
        raise _Malformed
    if point and not (fraction.isascii() and fraction.isdigit()):
        raise _Malformed
    digits = whole.replace(":", "").ljust(6, "0")
    return int(digits[:2]), int(digits[2:4]), int(digits[4:]), int(fraction[:6].ljust(6, "0"))


def _time(text: str) -> tuple[Any, ...]:
    if text.endswith("Z"):
        return *_clock(text[:-1].removesuffix(" ")), timezone.utc
    clock, sign, offset = text.partition("+" if "+" in text else "-")
    if not sign:
        return *_clock(clock), None
    hours, minutes, seconds, microseconds = _clock(offset)
    size = hours * HOUR + minutes * MINUTE + seconds * SECOND + microseconds
    return *_clock(clock.removesuffix(" ")), timezone(span(-size if sign == "-" else size))


def _datetime(text: str) -> tuple[Any, ...]:
    """Any one character parts the two, even a digit, so each length of date is tried."""
    shape = text.translate(_SHAPE)
    for size in [len(start) for start in _DATE_SHAPES if shape.startswith(start)]:
        try:
            return _date(text[:size]) + (_time(text[size + 1:]) if text[size:] else ())
        except _Malformed:
            pass
    raise _Malformed


def _parse(read: Callable[[str], tuple[Any, ...]], text: str) -> tuple[Any, ...]:
    if not isinstance(text, str):
        raise TypeError("fromisoformat: argument must be str")
    try:
        return read(text)
    except _Malformed:
        raise ValueError(f"Invalid isoformat string: {text!r}") from None


def parse_date(text: str) -> tuple[Any, ...]:
    return _parse(_date, text)


def parse_time(text: str) -> tuple[Any, ...]:
    return _parse(lambda text: _time(text.removeprefix("T")), text)


def parse_datetime(text: str) -> tuple[Any, ...]:
    return _parse(_datetime, text)
