"""Measures of location: means, medians, modes and quantiles."""

from __future__ import annotations

import math
from math import sumprod  # type: ignore[attr-defined]

from ._exact import StatisticsError, common_type, convert, power_sum

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


def mean(data: Iterable[Any]) -> Any:
    values = list(data)
    if not values:
        raise StatisticsError("mean requires at least one data point")
    return convert(power_sum(values) / len(values), common_type(values))


def fmean(data: Iterable[Any], weights: Iterable[Any] | None = None) -> float:
    values = list(data)
    if weights is None:
        if not values:
            raise StatisticsError("fmean requires at least one data point")
        return math.fsum(values) / len(values)
    shares = list(weights)
    if len(shares) != len(values):
        raise StatisticsError("data and weights must be the same length")
    total = math.fsum(shares)
    if not total:
        raise StatisticsError("sum of weights must be non-zero")
    return sumprod(values, shares) / total


def geometric_mean(data: Iterable[Any]) -> float:
    values = list(data)
    if not values:
        raise StatisticsError("Must have a non-empty dataset")
    for value in values:
        if value < 0:
            raise StatisticsError("No negative inputs allowed", value)
    logarithm = math.fsum([math.log(value) for value in values if value != 0])
    if 0 in values:
        return 0.0 if math.isfinite(logarithm) else math.nan
    return math.exp(logarithm / len(values))


def _non_negative(value: Any) -> Any:
    if value < 0:
        raise StatisticsError("harmonic mean does not support negative values")
    return value


def harmonic_mean(data: Iterable[Any], weights: Iterable[Any] | None = None) -> Any:
    values = list(data)
    if not values:
        raise StatisticsError("harmonic_mean requires at least one data point")
    if len(values) == 1 and weights is None:
        return _non_negative(values[0])
    shares = [1] * len(values) if weights is None else list(map(_non_negative, weights))
    if len(shares) != len(values):
        raise StatisticsError("Number of weights does not match data size")
    try:
        terms = [share / value if share else 0
                 for share, value in zip(shares, map(_non_negative, values))]
    except ZeroDivisionError:
        return 0
    total = power_sum(terms)
    if total <= 0:
        raise StatisticsError("Weighted sum must be positive")
    return convert(power_sum(shares) / total, common_type(terms))


def _ordered(data: Iterable[Any]) -> list[Any]:
    values = sorted(data)
    if not values:
        raise StatisticsError("no median for empty data")
    return values


def median(data: Iterable[Any]) -> Any:
    values = _ordered(data)
    middle, odd = divmod(len(values), 2)
    return values[middle] if odd else (values[middle - 1] + values[middle]) / 2


def median_low(data: Iterable[Any]) -> Any:
    values = _ordered(data)
    return values[(len(values) - 1) // 2]


def median_high(data: Iterable[Any]) -> Any:
    values = _ordered(data)
    return values[len(values) // 2]


def median_grouped(data: Iterable[Any], interval: Any = 1.0) -> float:
    """Interpolate the median of values that are the midpoints of classes this wide."""
    values = _ordered(data)
    midpoint = values[len(values) // 2]
    try:
        width, centre = float(interval), float(midpoint)
    except ValueError:
        raise TypeError("Value cannot be converted to a float") from None
    below, within = values.index(midpoint), values.count(midpoint)
    return centre - width / 2.0 + width * (len(values) / 2 - below) / within


def multimode(data: Iterable[Any]) -> list[Any]:
    counts: dict[Any, int] = {}
    for value in data:
        counts[value] = counts.get(value, 0) + 1
    most = max(counts.values(), default=0)
    return [value for value, count in counts.items() if count == most]


def mode(data: Iterable[Any]) -> Any:
    modes = multimode(data)
    if not modes:
        raise StatisticsError("no mode for empty data")
    return modes[0]


def quantiles(data: Iterable[Any], *, n: int = 4, method: str = "exclusive") -> list[Any]:
    """Return the n - 1 points that cut the data into equally likely intervals."""
    if n < 1:
        raise StatisticsError("n must be at least 1")
    values = sorted(data)
    if not values:
        raise StatisticsError("must have at least one data point")
    if len(values) == 1:
        return values * (n - 1)
    if method not in ("inclusive", "exclusive"):
        raise ValueError(f"Unknown method: {method!r}")
    points = []
    for cut in range(1, n):
        # The cut's index into values, times n.
        place = cut * (len(values) - 1) if method == "inclusive" else cut * (len(values) + 1) - n
        index = min(max(place // n, 0), len(values) - 2)
        beyond = place - index * n
        points.append((values[index] * (n - beyond) + values[index + 1] * beyond) / n)
    return points
