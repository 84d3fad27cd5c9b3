"""date: a day of the calendar."""

from __future__ import annotations

import time
from operator import index

from ._calendar import (DAY, LAST_ORDINAL, MAXYEAR, MINYEAR, from_iso_week, from_ordinal,
                        month_length, to_iso_week, to_ordinal, weekday_of)
from ._text import class_name, format_by_strftime, formatted
from ._timedelta import span, timedelta

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar

__name__ = "datetime"

KEEP: Any = object()  # the default of each argument of `replace`


class IsoCalendarDate(tuple):
    """An ISO year, week and day of the week."""

    __slots__ = ()
    year = property(lambda self: self[0])
    week = property(lambda self: self[1])
    weekday = property(lambda self: self[2])

    def __repr__(self) -> str:
        return "datetime.IsoCalendarDate(year=%d, week=%d, weekday=%d)" % self

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (tuple(self),)


def checked_fields(ordinal: int) -> tuple[int, int, int]:
    """Return the year, month and day that some arithmetic has reached."""
    if not 1 <= ordinal <= LAST_ORDINAL:
        raise OverflowError("date value out of range")
    return from_ordinal(ordinal)


def _is_day(other: object) -> bool:
    """Tell a date from a datetime, and from anything else."""
    return isinstance(other, date) and not other._HAS_CLOCK


class date:
    """A year, a month and a day."""

    __slots__ = ("_year", "_month", "_day", "_ordinal")
    _HAS_CLOCK = False
    if TYPE_CHECKING:
        _year: int
        _month: int
        _day: int
        _ordinal: int
        min: ClassVar[date]
        max: ClassVar[date]
        resolution: ClassVar[timedelta]

    def __new__(cls, year: int, month: int, day: int) -> Any:
        if not type(year) is type(month) is type(day) is int:
            year, month, day = index(year), index(month), index(day)
        if not MINYEAR <= year <= MAXYEAR:
            raise ValueError(f"year {year} is out of range")
        if not 1 <= month <= 12:
            raise ValueError("month must be in 1..12")
        if day < 1 or day > 28 and day > month_length(year, month):
            raise ValueError("day is out of range for month")
        self = object.__new__(cls)
        self._year, self._month, self._day = year, month, day
        self._ordinal = to_ordinal(year, month, day)
        return self

    @classmethod
    def today(cls) -> Any:
        """Return the local date, or for a datetime the local time."""
        return cls.fromtimestamp(time.time())

    @classmethod
    def fromtimestamp(cls, timestamp: float, /) -> Any:
        """Return the local date at a time in seconds since 1970."""
        if timestamp is None:
            raise TypeError("'NoneType' object cannot be interpreted as an integer")
        return cls(*time.localtime(timestamp)[:3])

    @classmethod
    def fromordinal(cls, ordinal: int, /) -> Any:
        """Return the day with a number, counting 1 January of year 1 as 1."""
        if index(ordinal) < 1:
            raise ValueError("ordinal must be >= 1")
        return cls(*from_ordinal(index(ordinal)))

    @classmethod
    def fromisocalendar(cls, year: int, week: int, day: int) -> Any:
        """Be the inverse of `isocalendar`."""
        return cls(*from_ordinal(from_iso_week(index(year), index(week), index(day))))

    @classmethod
    def fromisoformat(cls, date_string: str, /) -> Any:
        """Read an ISO 8601 date."""
        from ._iso import parse_date
        return cls(*parse_date(date_string))

    @property
    def year(self) -> int:
        return self._year

    @property
    def month(self) -> int:
        return self._month

    @property
    def day(self) -> int:
        return self._day

    def replace(self, year: int = KEEP, month: int = KEEP, day: int = KEEP) -> Any:
        """Return a copy with some fields changed."""
        return type(self)(self._year if year is KEEP else year,
                          self._month if month is KEEP else month,
                          self._day if day is KEEP else day)

    __replace__ = replace

    def toordinal(self) -> int:
        """Be the inverse of `fromordinal`."""
        return self._ordinal

    def weekday(self) -> int:
        """Return the day of the week, with Monday as 0."""
        return weekday_of(self._ordinal)

    def isoweekday(self) -> int:
        """Return the day of the week, with Monday as 1."""
        return weekday_of(self._ordinal) + 1

    def isocalendar(self) -> IsoCalendarDate:
        """Return the ISO year, week and day of the week."""
        return IsoCalendarDate(to_iso_week(self._ordinal))

    def _struct_time(self, hour: int, minute: int, second: int, summer: int) -> time.struct_time:
        day_of_year = self._ordinal - to_ordinal(self._year, 1, 0)
        return time.struct_time((self._year, self._month, self._day, hour, minute, second,
                                 weekday_of(self._ordinal), day_of_year, summer))

    def timetuple(self) -> time.struct_time:
        """Return the day's start as a `time.struct_time`."""
        return self._struct_time(0, 0, 0, -1)

    def ctime(self) -> str:
        """Return text such as "Sat Mar  2 00:00:00 2002"."""
        return time.strftime("%a %b %e %H:%M:%S %04Y", self.timetuple())

    def strftime(self, format: str) -> str:
        """Return text in a format."""
        return formatted(self, format, self.timetuple())

    __format__ = format_by_strftime

    def isoformat(self) -> str:
        """Return YYYY-MM-DD."""
        return "%04d-%02d-%02d" % (self._year, self._month, self._day)

    def __str__(self) -> str:
        return self.isoformat()

    def __repr__(self) -> str:
        return f"{class_name(self)}({self._year}, {self._month}, {self._day})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._year, self._month, self._day)

    def __hash__(self) -> int:
        return self._ordinal

    def __eq__(self, other: Any) -> Any:
        return self._ordinal == other._ordinal if _is_day(other) else NotImplemented

    def __lt__(self, other: date) -> Any:
        return self._ordinal < other._ordinal if _is_day(other) else NotImplemented

    def __le__(self, other: date) -> Any:
        return self._ordinal <= other._ordinal if _is_day(other) else NotImplemented

    def __gt__(self, other: date) -> Any:
        return self._ordinal > other._ordinal if _is_day(other) else NotImplemented

    def __ge__(self, other: date) -> Any:
        return self._ordinal >= other._ordinal if _is_day(other) else NotImplemented

    def __add__(self, other: timedelta) -> Any:
        if isinstance(other, timedelta):
            return type(self)(*checked_fields(self._ordinal + other._microseconds // DAY))
        return NotImplemented

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return type(self)(*checked_fields(self._ordinal - other._microseconds // DAY))
        if _is_day(other):
            return span((self._ordinal - other._ordinal) * DAY)
        return NotImplemented


date.min = date(MINYEAR, 1, 1)
date.max = date(MAXYEAR, 12, 31)
date.resolution = span(DAY)
