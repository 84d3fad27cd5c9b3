"""datetime: a day and a time of day, and its dealings with the local time zone."""

from __future__ import annotations

from time import localtime, struct_time, time_ns

from ._calendar import DAY, EPOCH_ORDINAL, MAXYEAR, MINYEAR, SECOND, from_ordinal
from ._date import KEEP, checked_fields, date
from ._text import clock_text, offset_text
from ._time import _Clock, clock_fields, construct, set_clock, time
from ._timedelta import span, timedelta
from ._zones import check_zone, timezone

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "datetime"

_EPOCH = EPOCH_ORDINAL * DAY

# Below, an instant is in microseconds since 1970, and a wall time is what `_Clock._wall` gives.


def _local_offset(instant: int) -> int:
    return localtime(instant // SECOND).tm_gmtoff * SECOND


def _local_instant(wall: int, fold: int) -> int:
    """Return when the local clock shows a time. Around a change of offset, `fold` picks a side."""
    naive = wall - _EPOCH
    offsets = [_local_offset(naive - DAY), _local_offset(naive + DAY)]
    for offset in offsets[fold], offsets[1 - fold]:
        if _local_offset(naive - offset) == offset:
            return naive - offset
    return naive - offsets[fold]  # the clock skips this time


def _instant_of(timestamp: float) -> int:
    if not isinstance(timestamp, float):
        from operator import index
        whole = instant = index(timestamp)
        instant *= SECOND
    elif timestamp != timestamp:
        raise ValueError("Invalid value NaN (not a number)")
    else:
        whole = int(timestamp)
        instant = whole * SECOND + round((timestamp - whole) * 1e6)
    if abs(whole) >= 1 << 63:
        raise OverflowError("timestamp out of range for platform time_t")
    return instant


def _warn_naive_utc(old: str, new: str) -> None:
    from warnings import warn
    warn(f"datetime.datetime.{old}() is deprecated and scheduled for removal in a future version. "
         f"Use timezone-aware objects to represent datetimes in UTC: datetime.datetime.{new}.",
         DeprecationWarning, 3)


class datetime(_Clock, date):
    """A date and a time of day, perhaps in a zone."""

    __slots__ = ("_clock", "_tzinfo", "_fold")
    _HAS_CLOCK = True

    def __new__(cls, year: int, month: int, day: int, hour: int = 0, minute: int = 0,
                second: int = 0, microsecond: int = 0, tzinfo: Any = None, *, fold: int = 0) -> Any:
        self = date.__new__(cls, year, month, day)
        set_clock(self, hour, minute, second, microsecond, tzinfo, fold)
        return self

    @classmethod
    def _at_wall(cls, wall: int, zone: Any, fold: int = 0) -> Any:
        fields = *from_ordinal(wall // DAY), *clock_fields(wall % DAY), zone
        return construct(cls, fields, fold)

    @classmethod
    def _at_instant(cls, instant: int, zone: Any) -> Any:
        check_zone(zone)
        if zone is not None:
            return zone.fromutc(cls._at_wall(_EPOCH + instant, zone))
        offset, earlier = _local_offset(instant), _local_offset(instant - DAY)
        repeated = earlier > offset and _local_offset(instant + offset - earlier) == earlier
        return cls._at_wall(_EPOCH + instant + offset, None, int(repeated))

    @classmethod
    def now(cls, tz: Any = None) -> Any:
        """Return the present time in a zone, or the naive local time."""
        return cls._at_instant(time_ns() // 1000, tz)

    @classmethod
    def fromtimestamp(cls, timestamp: float, tz: Any = None) -> Any:
        """Return a time in seconds since 1970 as it is in a zone, or as naive local time."""
        return cls._at_instant(_instant_of(timestamp), tz)

    @classmethod
    def utcnow(cls) -> Any:
        """Return the present time in UTC, naive."""
        _warn_naive_utc("utcnow", "now(datetime.UTC)")
        return cls._at_wall(_EPOCH + time_ns() // 1000, None)

    @classmethod
    def utcfromtimestamp(cls, timestamp: float, /) -> Any:
        """Return a time in seconds since 1970 as it is in UTC, naive."""
        _warn_naive_utc("utcfromtimestamp", "fromtimestamp(timestamp, datetime.UTC)")
        return cls._at_wall(_EPOCH + _instant_of(timestamp), None)

    @classmethod
    def combine(cls, date: Any, time: Any, tzinfo: Any = KEEP) -> Any:
        """Put a date and a time together."""
        _check_parts(date, time)
        zone = time._tzinfo if tzinfo is KEEP else tzinfo
        return cls._at_wall(date._ordinal * DAY + time._clock, zone, time._fold)

    @classmethod
    def fromisoformat(cls, date_string: str, /) -> Any:
        """Read an ISO 8601 date, with or without a time."""
        from ._iso import parse_datetime
        return cls(*parse_datetime(date_string))

    @classmethod
    def strptime(cls, date_string: str, format: str, /) -> Any:
        """Read text in a format."""
        from _strptime import parse
        found = parse(date_string, format)
        zone = None
        if found.offset is not None:
            names = [found.zone] if found.zone else []
            zone = timezone(span(found.offset), *names)
        return cls(found.year, found.month, found.day, found.hour, found.minute, found.second,
                   found.microsecond, zone)

    def _fields(self) -> tuple[int, ...]:
        return self._year, self._month, self._day, *clock_fields(self._clock)

    def _wall(self) -> int:
        return self._ordinal * DAY + self._clock

    def _for_zone(self) -> datetime:
        return self

    def _instant(self) -> int:
        offset = self.utcoffset()
        if offset is None:
            return _local_instant(self._wall(), self._fold)
        return self._wall() - offset._microseconds - _EPOCH

    def timestamp(self) -> float:
        """Return the seconds since 1970. A naive time is taken to be local."""
        return self._instant() / SECOND

    def astimezone(self, tz: Any = None) -> Any:
        """Return the same instant in another zone, or in the local one."""
        check_zone(tz)
        if tz is not None and tz is self._tzinfo and self.utcoffset() is not None:
            return self
        instant = self._instant()
        if tz is None:
            local = localtime(instant // SECOND)
            tz = timezone(span(local.tm_gmtoff * SECOND), local.tm_zone)
        checked_fields((_EPOCH + instant) // DAY)
        return self._at_instant(instant, tz)

    def replace(self, year: int = KEEP, month: int = KEEP, day: int = KEEP, hour: int = KEEP,
                minute: int = KEEP, second: int = KEEP, microsecond: int = KEEP,
                tzinfo: Any = KEEP, *, fold: int = KEEP) -> Any:
        """Return a copy with some fields changed."""
        return self._replaced((year, month, day, hour, minute, second, microsecond), tzinfo, fold)

    __replace__ = replace

    def timetuple(self) -> struct_time:
        """Return the fields as a `time.struct_time`."""
        summer = self.dst()
        return self._struct_time(self.hour, self.minute, self.second,
                                 -1 if summer is None else int(bool(summer)))

    def utctimetuple(self) -> struct_time:
        """Return the fields in UTC as a `time.struct_time`."""
        utc = self - (self.utcoffset() or span(0))
        return utc._struct_time(utc.hour, utc.minute, utc.second, 0)

    def isoformat(self, sep: str = "T", timespec: str = "auto") -> str:
        """Return YYYY-MM-DDTHH:MM:SS, then any microseconds and any offset."""
        if not isinstance(sep, str) or len(sep) != 1:
            raise TypeError("isoformat() argument 1 must be a unicode character, "
                            f"not {type(sep).__name__}")
        clock = clock_text(self._clock, timespec)
        return date.isoformat(self) + sep + clock + offset_text(self.utcoffset())

    def __str__(self) -> str:
        return self.isoformat(" ")

    def __repr__(self) -> str:
        return self._repr(zone_first=False)

    def _ahead_of(self, other: Any, action: str) -> int | None:
        if not isinstance(other, datetime):
            return None
        if self._tzinfo is other._tzinfo:
            return (self._ordinal - other._ordinal) * DAY + self._clock - other._clock
        return self._difference(other, action, "datetimes")

    def _is_ambiguous(self) -> bool:
        return self.utcoffset() != self.replace(fold=1 - self._fold).utcoffset()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, datetime):
            return NotImplemented
        if self._ahead_of(other, "") != 0:
            return False
        # The hash ignores `fold`, so a time that depends on it equals nothing in another zone.
        return self._tzinfo is other._tzinfo or not (self._is_ambiguous() or other._is_ambiguous())

    def __hash__(self) -> int:
        return self._hash()

    def _shifted(self, microseconds: int) -> Any:
        ordinal, clock = divmod(self._ordinal * DAY + self._clock + microseconds, DAY)
        year, month, day = checked_fields(ordinal)
        if type(self) is not datetime:
            return type(self)(year, month, day, *clock_fields(clock), self._tzinfo)
        result = object.__new__(datetime)
        result._year, result._month, result._day, result._ordinal = year, month, day, ordinal
        result._clock, result._tzinfo, result._fold = clock, self._tzinfo, 0
        return result

    def __add__(self, other: timedelta) -> Any:
        if isinstance(other, timedelta):
            return self._shifted(other._microseconds)
        return NotImplemented

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._shifted(-other._microseconds)
        ahead = self._ahead_of(other, "subtract")
        return NotImplemented if ahead is None else span(ahead)

    def timetz(self) -> Any:
        """Return the time of day, with the zone."""
        return time(*clock_fields(self._clock), self._tzinfo, fold=self._fold)

    def time(self) -> Any:
        """Return the time of day, naive."""
        return time(*clock_fields(self._clock), fold=self._fold)

    def date(self) -> Any:
        """Return the day."""
        return date(self._year, self._month, self._day)


def _check_parts(day: object, clock: object) -> None:
    for number, part, cls in (1, day, date), (2, clock, time):
        if not isinstance(part, cls):
            raise TypeError(f"combine() argument {number} must be datetime.{cls.__name__}, "
                            f"not {type(part).__name__}")


datetime.min = datetime(MINYEAR, 1, 1)
datetime.max = datetime(MAXYEAR, 12, 31, 23, 59, 59, 999_999)
datetime.resolution = timedelta.resolution
