"""timedelta: a span of time, kept as one int of microseconds."""

from __future__ import annotations

from ._calendar import DAY, HOUR, MINUTE, SECOND, divide_to_nearest
from ._text import class_name, clock_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, ClassVar

__name__ = "datetime"

_MOST_DAYS = 999_999_999
_UNITS = (("days", DAY), ("seconds", SECOND), ("microseconds", 1), ("milliseconds", 1000),
          ("minutes", MINUTE), ("hours", HOUR), ("weeks", 7 * DAY))


def _rounded_sum(amounts: tuple[Any, ...]) -> int:
    """Add up the arguments of timedelta. The parts of a microsecond are rounded once, together."""
    total, leftover = 0, 0.0
    for amount, (name, unit) in zip(amounts, _UNITS):
        if not isinstance(amount, (int, float)):
            raise TypeError(
                f"unsupported type for timedelta {name} component: {type(amount).__name__}")
        whole = int(amount)
        fraction = (amount - whole) * unit
        total += whole * unit + int(fraction)
        leftover += fraction - int(fraction)
    numerator, denominator = leftover.as_integer_ratio()
    return divide_to_nearest(total * denominator + numerator, denominator)


def span(microseconds: int, cls: Any = None) -> Any:
    """Return a timedelta of so many microseconds."""
    days = microseconds // DAY
    if not -_MOST_DAYS <= days <= _MOST_DAYS:
        raise OverflowError(f"days={days}; must have magnitude <= {_MOST_DAYS}")
    self = object.__new__(cls or timedelta)
    self._microseconds = microseconds
    return self


class timedelta:
    """The difference between two dates or moments."""

    __slots__ = ("_microseconds",)
    if TYPE_CHECKING:
        _microseconds: int
        min: ClassVar[timedelta]
        max: ClassVar[timedelta]
        resolution: ClassVar[timedelta]

    def __new__(cls, days: Any = 0, seconds: Any = 0, microseconds: Any = 0, milliseconds: Any = 0,
                minutes: Any = 0, hours: Any = 0, weeks: Any = 0) -> Any:
        if (type(days) is type(seconds) is type(microseconds) is type(milliseconds)
                is type(minutes) is type(hours) is type(weeks) is int):
            seconds += 60 * (minutes + 60 * (hours + 24 * (days + 7 * weeks)))
            return span(seconds * SECOND + milliseconds * 1000 + microseconds, cls)
        amounts = days, seconds, microseconds, milliseconds, minutes, hours, weeks
        return span(_rounded_sum(amounts), cls)

    @property
    def days(self) -> int:
        return self._microseconds // DAY

    @property
    def seconds(self) -> int:
        return self._microseconds % DAY // SECOND

    @property
    def microseconds(self) -> int:
        return self._microseconds % SECOND

    def total_seconds(self) -> float:
        """Return the whole span in seconds."""
        return self._microseconds / SECOND

    def __repr__(self) -> str:
        fields = [f"{name}={getattr(self, name)}" for name, _ in _UNITS[:3] if getattr(self, name)]
        return f"{class_name(self)}({', '.join(fields) or 0})"

    def __str__(self) -> str:
        days, clock = divmod(self._microseconds, DAY)
        text = clock_text(clock).removeprefix("0")
        return f"{days} day{'' if abs(days) == 1 else 's'}, {text}" if days else text

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.days, self.seconds, self.microseconds)

    def __hash__(self) -> int:
        return hash((self.days, self.seconds, self.microseconds))

    def __bool__(self) -> bool:
        return self._microseconds != 0

    def __eq__(self, other: object) -> bool:
        if isinstance(other, timedelta):
            return self._microseconds == other._microseconds
        return NotImplemented

    def __lt__(self, other: timedelta) -> bool:
        if isinstance(other, timedelta):
            return self._microseconds < other._microseconds
        return NotImplemented

    def __le__(self, other: timedelta) -> bool:
        if isinstance(other, timedelta):
            return self._microseconds <= other._microseconds
        return NotImplemented

    def __gt__(self, other: timedelta) -> bool:
        if isinstance(other, timedelta):
            return self._microseconds > other._microseconds
        return NotImplemented

    def __ge__(self, other: timedelta) -> bool:
        if isinstance(other, timedelta):
            return self._microseconds >= other._microseconds
        return NotImplemented

    def __neg__(self) -> timedelta:
        return span(-self._microseconds)

    def __pos__(self) -> timedelta:
        return span(self._microseconds)

    def __abs__(self) -> timedelta:
        return span(abs(self._microseconds))

    def __add__(self, other: timedelta) -> timedelta:
        if isinstance(other, timedelta):
            return span(self._microseconds + other._microseconds)
        return NotImplemented

    __radd__ = __add__

    def __sub__(self, other: timedelta) -> timedelta:
        if isinstance(other, timedelta):
            return span(self._microseconds - other._microseconds)
        return NotImplemented

    def __rsub__(self, other: timedelta) -> timedelta:
        if isinstance(other, timedelta):
            return span(other._microseconds - self._microseconds)
        return NotImplemented

    def __mul__(self, other: float) -> timedelta:
        if isinstance(other, (int, float)):
            numerator, denominator = other.as_integer_ratio()
            return span(divide_to_nearest(self._microseconds * numerator, denominator))
        return NotImplemented

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._microseconds / other._microseconds
        if isinstance(other, (int, float)):
            numerator, denominator = other.as_integer_ratio()
            return span(divide_to_nearest(self._microseconds * denominator, numerator))
        return NotImplemented

    def __floordiv__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._microseconds // other._microseconds
        if isinstance(other, int):
            return span(self._microseconds // other)
        return NotImplemented

    def __mod__(self, other: timedelta) -> timedelta:
        if isinstance(other, timedelta):
            return span(self._microseconds % other._microseconds)
        return NotImplemented

    def __divmod__(self, other: timedelta) -> tuple[int, timedelta]:
        if isinstance(other, timedelta):
            quotient, remainder = divmod(self._microseconds, other._microseconds)
            return quotient, span(remainder)
        return NotImplemented


timedelta.min = span(-_MOST_DAYS * DAY)
timedelta.max = span((_MOST_DAYS + 1) * DAY - 1)
timedelta.resolution = span(1)
