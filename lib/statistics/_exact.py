"""Sums without rounding. A result is rounded once, on its way back to the data's type."""

from __future__ import annotations

import math
from fractions import Fraction

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# A root with this many bits, its last bit set if it is inexact, rounds correctly to a float.
_ROOT_BITS = 64


class StatisticsError(ValueError):
    __module__ = "statistics"


def _ratio(value: Any) -> Any:
    """Return (numerator, denominator), or None for an infinity or a NaN."""
    try:
        if hasattr(value, "as_integer_ratio"):
            return value.as_integer_ratio()
        return value.numerator, value.denominator
    except (OverflowError, ValueError):
        return None
    except AttributeError:
        raise TypeError(f"can't convert type '{type(value).__name__}' "
                        "to numerator/denominator") from None


def power_sum(values: list[Any], power: int = 1) -> Any:
    """Return the sum of the powers as a Fraction; if any value is not finite, the sum of those."""
    numerators: dict[int, int] = {}  # By denominator: real data has few of them.
    unbounded = []
    for value in values:
        ratio = _ratio(value)
        if ratio is None:
            unbounded.append(value)
        else:
            numerators[ratio[1]] = numerators.get(ratio[1], 0) + ratio[0] ** power
    if unbounded:
        return sum(unbounded)
    return sum([Fraction(top, bottom ** power) for bottom, top in numerators.items()], Fraction())


def common_type(values: list[Any]) -> Any:
    """Return the type of results for this data: int yields to all, and Fraction to float."""
    result: type = int
    for kind in dict.fromkeys(map(type, values)):
        if kind in (int, bool) or issubclass(result, kind):
            continue
        if (issubclass(kind, result) or issubclass(result, int)
                or issubclass(result, Fraction) and issubclass(kind, float)):
            result = kind
        elif not (issubclass(kind, int)
                  or issubclass(kind, Fraction) and issubclass(result, float)):
            raise TypeError(f"don't know how to coerce {result.__name__} and {kind.__name__}")
    return result


def convert(value: Any, kind: Any) -> Any:
    if not isinstance(value, Fraction):
        return kind(value)
    if issubclass(kind, int) and value.denominator != 1:
        return float(value)
    if issubclass(kind, (int, float, Fraction)):
        return kind(value)
    return kind(value.numerator) / kind(value.denominator)


def square_root(value: Any) -> float:
    """Return the float nearest to the root of a Fraction."""
    if not isinstance(value, Fraction):
        raise ValueError("inf or nan encountered in data")
    top, bottom = value.as_integer_ratio()
    shift = max(_ROOT_BITS - (top.bit_length() - bottom.bit_length()) // 2, 0)
    top <<= 2 * shift
    root = math.isqrt(top // bottom)
    if root * root * bottom != top:
        root |= 1
    return root / (1 << shift)
