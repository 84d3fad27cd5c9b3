"""How one variable spreads, and how two vary together."""

from __future__ import annotations

import math
from collections import namedtuple
from math import sumprod  # type: ignore[attr-defined]

from ._exact import StatisticsError, common_type, convert, power_sum, square_root

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Sequence
    from typing import Any

LinearRegression = namedtuple("LinearRegression", "slope intercept", module="statistics")


def _mean_square(data: Iterable[Any], centre: Any, lost: int, caller: str) -> tuple[Any, Any]:
    """Return the exact variance, with `lost` degrees of freedom fewer, and the data's type."""
    values = list(data)
    if len(values) <= lost:
        needed = "two data points" if lost else "one data point"
        raise StatisticsError(f"{caller} requires at least {needed}")
    if centre is not None:
        values = [(value - centre) * (value - centre) for value in values]
    total = power_sum(values)
    if centre is None and total - total == 0:  # An infinity or a NaN is the answer as it stands.
        total = power_sum(values, 2) - total * total / len(values)
    return total / (len(values) - lost), common_type(values)


def _deviation(square: Any, kind: Any) -> Any:
    return convert(square, kind).sqrt() if hasattr(kind, "sqrt") else square_root(square)


def variance(data: Iterable[Any], xbar: Any = None) -> Any:
    return convert(*_mean_square(data, xbar, 1, "variance"))


def pvariance(data: Iterable[Any], mu: Any = None) -> Any:
    return convert(*_mean_square(data, mu, 0, "pvariance"))


def stdev(data: Iterable[Any], xbar: Any = None) -> Any:
    return _deviation(*_mean_square(data, xbar, 1, "stdev"))


def pstdev(data: Iterable[Any], mu: Any = None) -> Any:
    return _deviation(*_mean_square(data, mu, 0, "pstdev"))


def _check_paired(x: Sequence[Any], y: Sequence[Any], caller: str) -> None:
    if len(x) != len(y):
        raise StatisticsError(f"{caller} requires that both inputs have same number of data points")
    if len(x) < 2:
        raise StatisticsError(f"{caller} requires at least two data points")


def _centre(values: Sequence[Any]) -> float:
    return math.fsum(values) / len(values)


def _centred(values: Sequence[Any]) -> list[float]:
    centre = _centre(values)
    return [value - centre for value in values]


def _ranks(values: Sequence[Any]) -> list[float]:
    """Rank from 0; equal values share the mean of their ranks."""
    places: dict[Any, list[int]] = {}
    for place, value in enumerate(sorted(values)):
        places.setdefault(value, []).append(place)
    return [(places[value][0] + places[value][-1]) / 2 for value in values]


def covariance(x: Sequence[Any], y: Sequence[Any], /) -> float:
    _check_paired(x, y, "covariance")
    return sumprod(_centred(x), _centred(y)) / (len(x) - 1)


def correlation(x: Sequence[Any], y: Sequence[Any], /, *, method: str = "linear") -> float:
    """Return Pearson's coefficient, or Spearman's for the method "ranked"."""
    _check_paired(x, y, "correlation")
    if method == "ranked":
        x, y = _ranks(x), _ranks(y)
    elif method != "linear":
        raise ValueError(f"Unknown method: {method!r}")
    x, y = _centred(x), _centred(y)
    xx, yy = sumprod(x, x), sumprod(y, y)
    if not xx or not yy:
        raise StatisticsError("at least one of the inputs is constant")
    if not (math.isfinite(xx) and math.isfinite(yy)):
        return math.nan
    return sumprod(x, y) / square_root(power_sum([xx]) * power_sum([yy]))


def linear_regression(x: Sequence[Any], y: Sequence[Any], /, *,
                      proportional: bool = False) -> LinearRegression:
    """Fit a line by least squares; through the origin if proportional."""
    _check_paired(x, y, "linear regression")
    dx, dy = (x, y) if proportional else (_centred(x), _centred(y))
    spread = sumprod(dx, dx)
    if not spread:
        raise StatisticsError("x is constant")
    slope = float(sumprod(dx, dy)) / spread
    return LinearRegression(slope, 0.0 if proportional else _centre(y) - slope * _centre(x))
