"""Calendar arithmetic on plain ints. An ordinal counts days, with 1 January of year 1 as day 1."""

from __future__ import annotations

MINYEAR, MAXYEAR = 1, 9999
LAST_ORDINAL = 3_652_059
EPOCH_ORDINAL = 719_163  # 1 January 1970

# Lengths of time, in microseconds.
SECOND = 1_000_000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR

# The sums below start the year in March, which puts the leap day last. From there every five months
# have 153 days.
_MARCH_OF_YEAR_0 = -305


def month_length(year: int, month: int) -> int:
    if month == 2:
        return 29 if year % 4 == 0 and (year % 100 != 0 or year % 400 == 0) else 28
    return 30 if month in (4, 6, 9, 11) else 31


def to_ordinal(year: int, month: int, day: int) -> int:
    if month < 3:
        year -= 1
        month += 12
    leap_days = year // 4 - year // 100 + year // 400
    return _MARCH_OF_YEAR_0 + 365 * year + leap_days + (153 * (month - 3) + 2) // 5 + day - 1


def from_ordinal(ordinal: int) -> tuple[int, int, int]:
    quarters = 4 * (ordinal - _MARCH_OF_YEAR_0) + 3  # of a day, which makes both divisions exact
    century = quarters // 146_097
    quarters = quarters % 146_097 | 3
    year = 100 * century + quarters // 1461
    fifths = 5 * (quarters % 1461 // 4) + 2
    month, day = fifths // 153 + 3, fifths % 153 // 5 + 1
    return (year + 1, month - 12, day) if month > 12 else (year, month, day)


def weekday_of(ordinal: int) -> int:
    """Return the day of the week, with Monday as 0."""
    return (ordinal - 1) % 7


def to_iso_week(ordinal: int) -> tuple[int, int, int]:
    """Return the ISO year, week and day. A week belongs to the year that has its Thursday."""
    weekday = weekday_of(ordinal)
    thursday = ordinal - weekday + 3
    year = from_ordinal(thursday)[0]
    return year, (thursday - to_ordinal(year, 1, 1)) // 7 + 1, weekday + 1


def from_iso_week(year: int, week: int, day: int) -> int:
    if not MINYEAR <= year <= MAXYEAR:
        raise ValueError(f"Year is out of range: {year}")
    fourth = to_ordinal(year, 1, 4)  # always in week 1
    monday = fourth - weekday_of(fourth) + 7 * (week - 1)
    if to_iso_week(monday)[0] != year:
        raise ValueError(f"Invalid week: {week}")
    if not 1 <= day <= 7:
        raise ValueError(f"Invalid day: {day} (range is [1, 7])")
    return monday + day - 1


def divide_to_nearest(dividend: int, divisor: int) -> int:
    """Divide, with a half going to the even neighbour."""
    quotient, remainder = divmod(dividend, divisor)
    excess = abs(2 * remainder) - abs(divisor)
    return quotient + (excess > 0 or excess == 0 and quotient % 2 == 1)
