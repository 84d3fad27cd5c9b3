"""Kernel density estimation: a smooth distribution made of one bump for each sample."""

from __future__ import annotations

from math import atan, cos, erf, exp, inf, pi, sin, sqrt

from ._exact import StatisticsError

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from typing import Any

    Curve = Callable[[float], float]

_FAR = 700.0  # Beyond this every kernel is as good as zero, and exp would soon overflow.
_BISECTIONS = 64

# For each kernel: how far from zero it reaches, its density, and the integral of that.
_KERNELS: dict[str, tuple[float, Curve, Curve]] = {
    "normal": (inf, lambda t: exp(-t * t / 2) / sqrt(2 * pi), lambda t: (1 + erf(t / sqrt(2))) / 2),
    "logistic": (_FAR, lambda t: 1 / (2 + exp(t) + exp(-t)), lambda t: 1 / (1 + exp(-t))),
    "sigmoid": (_FAR, lambda t: 2 / pi / (exp(t) + exp(-t)), lambda t: 2 / pi * atan(exp(t))),
    "rectangular": (1.0, lambda t: 0.5, lambda t: (t + 1) / 2),
    "triangular": (1.0, lambda t: 1 - abs(t), lambda t: 0.5 + t - t * abs(t) / 2),
    "parabolic": (1.0, lambda t: 0.75 * (1 - t * t), lambda t: 0.5 + (3 * t - t ** 3) / 4),
    "quartic": (1.0, lambda t: 15 / 16 * (1 - t * t) ** 2,
                lambda t: 0.5 + (15 * t - 10 * t ** 3 + 3 * t ** 5) / 16),
    "triweight": (1.0, lambda t: 35 / 32 * (1 - t * t) ** 3,
                  lambda t: 0.5 + (35 * t - 35 * t ** 3 + 21 * t ** 5 - 5 * t ** 7) / 32),
    "cosine": (1.0, lambda t: pi / 4 * cos(pi / 2 * t), lambda t: (1 + sin(pi / 2 * t)) / 2),
}
_ALIASES = {"gauss": "normal", "uniform": "rectangular", "epanechnikov": "parabolic",
            "biweight": "quartic"}


def _kernel(data: Sequence[Any], h: float, name: str) -> tuple[float, Curve, Curve]:
    if not len(data):
        raise StatisticsError("Empty data sequence")
    if not isinstance(data[0], (int, float)):
        raise TypeError("Data sequence must contain ints or floats")
    if h <= 0.0:
        raise StatisticsError(f"Bandwidth h must be positive, not {h=!r}")
    kernel = _KERNELS.get(_ALIASES.get(name, name))
    if kernel is None:
        raise StatisticsError(f"Unknown kernel name: {name!r}")
    return kernel


def kde(data: Sequence[Any], h: float, kernel: str = "normal", *,
        cumulative: bool = False) -> Curve:
    """Return the estimated density function, or its integral, for the bandwidth h."""
    reach, density, integral = _kernel(data, h, kernel)

    def pdf(x: float) -> float:
        offsets = [(x - sample) / h for sample in data]
        return sum([density(t) for t in offsets if abs(t) <= reach]) / (len(data) * h)

    def cdf(x: float) -> float:
        offsets = [(x - sample) / h for sample in data]
        return sum([integral(t) if abs(t) <= reach else t > 0 for t in offsets]) / len(data)

    estimate = cdf if cumulative else pdf
    estimate.__doc__ = f"{estimate.__name__.upper()} estimate with {h=!r} and {kernel=!r}"
    return estimate


def _invert(integral: Curve, reach: float, p: float) -> float:
    low, high = -min(reach, _FAR), min(reach, _FAR)
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if integral(middle) < p else (low, middle)
    return high


def kde_random(data: Sequence[Any], h: float, kernel: str = "normal", *,
               seed: Any = None) -> Callable[[], float]:
    """Return a function that draws from the estimated distribution."""
    from random import Random
    reach, _, integral = _kernel(data, h, kernel)
    generator = Random(seed)

    def rand() -> float:
        return float(generator.choice(data)) + h * _invert(integral, reach, generator.random())

    rand.__doc__ = f"Random KDE selection with {h=!r} and {kernel=!r}"
    return rand
