"""time, a time of day, and what datetime has in common with it."""

from __future__ import annotations

from operator import index

from ._calendar import HOUR, MINUTE, SECOND
from ._date import KEEP
from ._text import class_name, clock_text, format_by_strftime, formatted, offset_text
from ._timedelta import timedelta
from ._zones import check_zone, checked_offset

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar

__name__ = "datetime"

_LIMITS = ("hour", 23), ("minute", 59), ("second", 59), ("microsecond", 999_999)


def set_clock(self: Any, hour: int, minute: int, second: int, microsecond: int, zone: Any,
              fold: int) -> None:
    """Check and store the fields of a new time or datetime."""
    if not type(hour) is type(minute) is type(second) is type(microsecond) is type(fold) is int:
        hour, minute, second, microsecond, fold = map(
            index, (hour, minute, second, microsecond, fold))
    if not (0 <= hour < 24 and 0 <= minute < 60 and 0 <= second < 60 and 0 <= microsecond < SECOND):
        for value, (name, highest) in zip((hour, minute, second, microsecond), _LIMITS):
            if not 0 <= value <= highest:
                raise ValueError(f"{name} must be in 0..{highest}")
    if not 0 <= fold <= 1:
        raise ValueError("fold must be either 0 or 1")
    if zone is not None:
        check_zone(zone)
    self._clock = hour * HOUR + minute * MINUTE + second * SECOND + microsecond
    self._tzinfo, self._fold = zone, fold


def clock_fields(clock: int) -> tuple[int, int, int, int]:
    """Return the hour, minute, second and microsecond."""
    return clock // HOUR, clock // MINUTE % 60, clock // SECOND % 60, clock % SECOND


class _Clock:
    """A reading of a clock, perhaps in a zone. The subclass has the slots."""

    __slots__ = ()
    if TYPE_CHECKING:
        _clock: int  # microseconds since midnight
        _tzinfo: Any
        _fold: int
        _HAS_CLOCK: bool

    def _fields(self) -> tuple[int, ...]:
        """Return the constructor's arguments before tzinfo."""
        raise NotImplementedError

    def _wall(self) -> int:
        """Return the fields as one number of microseconds."""
        raise NotImplementedError

    def _for_zone(self) -> Any:
        """Return what the zone's methods are given."""
        raise NotImplementedError

    def _ahead_of(self, other: Any, action: str) -> Any:
        """Return by how many microseconds, or None if `other` is of another kind."""
        raise NotImplementedError

    @property
    def hour(self) -> int:
        return self._clock // HOUR

    @property
    def minute(self) -> int:
        return self._clock // MINUTE % 60

    @property
    def second(self) -> int:
        return self._clock // SECOND % 60

    @property
    def microsecond(self) -> int:
        return self._clock % SECOND

    @property
    def tzinfo(self) -> Any:
        return self._tzinfo

    @property
    def fold(self) -> int:
        return self._fold

    def utcoffset(self) -> timedelta | None:
        """Return how far the zone is ahead of UTC, or None if this is naive."""
        if self._tzinfo is None:
            return None
        return checked_offset(self._tzinfo.utcoffset(self._for_zone()), "utcoffset")

    def dst(self) -> timedelta | None:
        """Return how much of the offset is due to summer time, or None."""
        if self._tzinfo is None:
            return None
        return checked_offset(self._tzinfo.dst(self._for_zone()), "dst")

    def tzname(self) -> str | None:
        """Return the zone's name, or None."""
        name = None if self._tzinfo is None else self._tzinfo.tzname(self._for_zone())
        if name is not None and not isinstance(name, str):
            raise TypeError("tzinfo.tzname() must return None or a string, "
                            f"not {type(name).__name__!r}")
        return name

    def _replaced(self, fields: tuple[Any, ...], zone: Any, fold: int) -> Any:
        cls: Any = type(self)
        kept = [old if new is KEEP else new for old, new in zip(self._fields(), fields)]
        kept.append(self._tzinfo if zone is KEEP else zone)
        return construct(cls, kept, self._fold if fold is KEEP else index(fold))

    def _difference(self, other: _Clock, action: str, noun: str) -> int | None:
        """Subtract. Only one of the two being naive is an error if there is an action to name."""
        difference = self._wall() - other._wall()
        if self._tzinfo is other._tzinfo:
            return difference
        mine, theirs = self.utcoffset(), other.utcoffset()
        if mine is not None and theirs is not None:
            return difference - mine._microseconds + theirs._microseconds
        if mine is theirs:
            return difference
        if action:
            raise TypeError(f"can't {action} offset-naive and offset-aware {noun}")
        return None

    def __lt__(self, other: Any) -> bool:
        ahead = self._ahead_of(other, "compare")
        return NotImplemented if ahead is None else ahead < 0

    def __le__(self, other: Any) -> bool:
        ahead = self._ahead_of(other, "compare")
        return NotImplemented if ahead is None else ahead <= 0

    def __gt__(self, other: Any) -> bool:
        ahead = self._ahead_of(other, "compare")
        return NotImplemented if ahead is None else ahead > 0

    def __ge__(self, other: Any) -> bool:
        ahead = self._ahead_of(other, "compare")
        return NotImplemented if ahead is None else ahead >= 0

    def _hash(self) -> int:
        first = self._replaced((KEEP,) * 7, KEEP, 0) if self._fold else self
        offset = first.utcoffset()
        return hash(self._wall() - (0 if offset is None else offset._microseconds))

    def _repr(self, zone_first: bool) -> str:
        fields = self._fields()
        unsaid = 0 if self.microsecond else 1 if self.second else 2
        options = [] if self._tzinfo is None else [f"tzinfo={self._tzinfo!r}"]
        if self._fold:
            options.insert(len(options) if zone_first else 0, "fold=1")
        parts = [*map(str, fields[:len(fields) - unsaid]), *options]
        return f"{class_name(self)}({', '.join(parts)})"

    def __reduce__(self) -> tuple[Any, ...]:
        return construct, (type(self), (*self._fields(), self._tzinfo), self._fold)


def construct(cls: Any, arguments: Any, fold: int) -> Any:
    """Call a class, without troubling a subclass that does not expect `fold`."""
    return cls(*arguments, fold=fold) if fold else cls(*arguments)


construct.__module__ = "datetime._time"


class time(_Clock):
    """A time of day."""

    __slots__ = ("_clock", "_tzinfo", "_fold")
    if TYPE_CHECKING:
        min: ClassVar[time]
        max: ClassVar[time]
        resolution: ClassVar[timedelta]

    def __new__(cls, hour: int = 0, minute: int = 0, second: int = 0, microsecond: int = 0,
                tzinfo: Any = None, *, fold: int = 0) -> Any:
        self = object.__new__(cls)
        set_clock(self, hour, minute, second, microsecond, tzinfo, fold)
        return self

    @classmethod
    def fromisoformat(cls, time_string: str, /) -> Any:
        """Read an ISO 8601 time."""
        from ._iso import parse_time
        return cls(*parse_time(time_string))

    def _fields(self) -> tuple[int, ...]:
        return clock_fields(self._clock)

    def _wall(self) -> int:
        return self._clock

    def _for_zone(self) -> None:
        return None

    def _ahead_of(self, other: Any, action: str) -> int | None:
        return self._difference(other, action, "times") if isinstance(other, time) else None

    def __eq__(self, other: object) -> Any:
        return self._ahead_of(other, "") == 0 if isinstance(other, time) else NotImplemented

    def __hash__(self) -> int:
        return self._hash()

    def replace(self, hour: int = KEEP, minute: int = KEEP, second: int = KEEP,
                microsecond: int = KEEP, tzinfo: Any = KEEP, *, fold: int = KEEP) -> Any:
        """Return a copy with some fields changed."""
        return self._replaced((hour, minute, second, microsecond), tzinfo, fold)

    __replace__ = replace

    def isoformat(self, timespec: str = "auto") -> str:
        """Return HH:MM:SS, then any microseconds and any offset."""
        return clock_text(self._clock, timespec) + offset_text(self.utcoffset())

    def strftime(self, format: str) -> str:
        """Return text in a format. The date is 1 January 1900."""
        return formatted(self, format, (1900, 1, 1, *self._fields()[:3], 0, 1, -1))

    __format__ = format_by_strftime

    def __str__(self) -> str:
        return self.isoformat()

    def __repr__(self) -> str:
        return self._repr(zone_first=True)


time.min = time()
time.max = time(23, 59, 59, 999_999)
time.resolution = timedelta.resolution
