"""tzinfo, the base of time zones, and timezone, a fixed offset from UTC."""

from __future__ import annotations

from ._calendar import DAY, MINUTE
from ._date import date
from ._text import offset_text
from ._timedelta import span, timedelta

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar

__name__ = "datetime"

_OFFSET_RANGE = ("offset must be a timedelta strictly between -timedelta(hours=24) and "
                 "timedelta(hours=24)")
_UNNAMED: Any = object()


def checked_offset(offset: Any, method: str) -> timedelta | None:
    """Return what a zone's `utcoffset` or `dst` has answered, if that is allowed."""
    if offset is not None:
        if not isinstance(offset, timedelta):
            raise TypeError(f"tzinfo.{method}() must return None or timedelta, "
                            f"not {type(offset).__name__!r}")
        if abs(offset._microseconds) >= DAY:
            raise ValueError(_OFFSET_RANGE + ".")
    return offset


def check_zone(zone: object) -> None:
    if zone is not None and not isinstance(zone, tzinfo):
        raise TypeError("tzinfo argument must be None or of a tzinfo subclass, "
                        f"not type {type(zone).__name__!r}")


def _is_datetime(moment: object) -> bool:
    return isinstance(moment, date) and moment._HAS_CLOCK


def _check_own(zone: tzinfo, moment: Any) -> None:
    if not _is_datetime(moment):
        raise TypeError("fromutc: argument must be a datetime")
    if moment.tzinfo is not zone:
        raise ValueError("fromutc: dt.tzinfo is not self")


def _required(offset: timedelta | None, method: str) -> timedelta:
    if offset is None:
        raise ValueError(f"fromutc: non-None {method}() result required")
    return offset


class tzinfo:
    """A time zone. A subclass gives `utcoffset`, `dst` and `tzname`."""

    __slots__ = ()

    def utcoffset(self, dt: Any, /) -> timedelta | None:
        """Return how far local time is ahead of UTC."""
        raise NotImplementedError("a tzinfo subclass must implement utcoffset()")

    def dst(self, dt: Any, /) -> timedelta | None:
        """Return how much of that is due to summer time."""
        raise NotImplementedError("a tzinfo subclass must implement dst()")

    def tzname(self, dt: Any, /) -> str | None:
        """Return the zone's name."""
        raise NotImplementedError("a tzinfo subclass must implement tzname()")

    def fromutc(self, dt: Any, /) -> Any:
        """Return the local time, given a datetime in this zone whose fields are those of UTC."""
        _check_own(self, dt)
        standard = dt + (_required(dt.utcoffset(), "utcoffset") - _required(dt.dst(), "dst"))
        return standard + _required(standard.dst(), "dst")

    def __reduce__(self: Any) -> tuple[Any, ...]:
        return type(self), getattr(self, "__getinitargs__", tuple)(), self.__getstate__()


class timezone(tzinfo):
    """A zone whose offset from UTC never changes."""

    __slots__ = ("_offset", "_name")
    if TYPE_CHECKING:
        _offset: timedelta
        _name: str
        utc: ClassVar[timezone]
        min: ClassVar[timezone]
        max: ClassVar[timezone]

    def __new__(cls, offset: timedelta, name: str = _UNNAMED) -> Any:
        if not isinstance(offset, timedelta):
            raise TypeError("timezone() argument 1 must be datetime.timedelta, "
                            f"not {type(offset).__name__}")
        if name is not _UNNAMED and not isinstance(name, str):
            raise TypeError(f"timezone() argument 2 must be str, not {type(name).__name__}")
        if abs(offset._microseconds) >= DAY:
            raise ValueError(f"{_OFFSET_RANGE}, not {offset!r}.")
        if name is _UNNAMED and not offset and hasattr(cls, "utc"):
            return cls.utc
        self = object.__new__(cls)
        self._offset, self._name = offset, name
        return self

    def __init_subclass__(cls) -> None:
        raise TypeError("type 'datetime.timezone' is not an acceptable base type")

    def __getinitargs__(self) -> tuple[Any, ...]:
        return (self._offset,) if self._name is _UNNAMED else (self._offset, self._name)

    def __reduce__(self) -> tuple[Any, ...]:
        return timezone, self.__getinitargs__()

    def __eq__(self, other: object) -> Any:
        return self._offset == other._offset if isinstance(other, timezone) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._offset)

    def __repr__(self) -> str:
        if self is timezone.utc:
            return "datetime.timezone.utc"
        return f"datetime.timezone({', '.join(map(repr, self.__getinitargs__()))})"

    def __str__(self) -> str:
        if self._name is not _UNNAMED:
            return self._name
        return "UTC" + offset_text(self._offset or None)

    @staticmethod
    def _check(moment: object, method: str) -> None:
        if moment is not None and not _is_datetime(moment):
            raise TypeError(f"{method}(dt) argument must be a datetime instance or None, "
                            f"not {type(moment).__name__}")

    def utcoffset(self, dt: Any, /) -> timedelta:
        self._check(dt, "utcoffset")
        return self._offset

    def dst(self, dt: Any, /) -> None:
        self._check(dt, "dst")

    def tzname(self, dt: Any, /) -> str:
        self._check(dt, "tzname")
        return str(self)

    def fromutc(self, dt: Any, /) -> Any:
        _check_own(self, dt)
        return dt + self._offset


timezone.utc = timezone(span(0))
timezone.min = timezone(span(MINUTE - DAY))
timezone.max = timezone(span(DAY - MINUTE))
