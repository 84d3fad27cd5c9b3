"""Pseudo-random numbers. A seed gives the sequence that it does in CPython 3.13.

That promise fixes how each method spends the generator's output, down to the order of its draws.
"""
from __future__ import annotations

import _random
import math as _math

MYPY = False
if MYPY:
    from typing import Any, Iterable, MutableSequence, Sequence

__all__ = [
    "Random", "SystemRandom", "betavariate", "binomialvariate", "choice", "choices", "expovariate",
    "gammavariate", "gauss", "getrandbits", "getstate", "lognormvariate", "normalvariate",
    "paretovariate", "randbytes", "randint", "random", "randrange", "sample", "seed", "setstate",
    "shuffle", "triangular", "uniform", "vonmisesvariate", "weibullvariate",
]

_FLOAT_STEPS = 1 << 53  # how many values random() has
_RATIO_BOUND = 4 * _math.exp(-0.5) / _math.sqrt(2.0)  # of the normal's ratio-of-uniforms region


def _integer(value: Any) -> int:
    return range(value).stop


def _running_totals(values: Iterable[Any]) -> list[Any]:
    totals: list[Any] = []
    for value in values:
        totals.append(totals[-1] + value if totals else value)
    return totals


def _first_above(totals: Sequence[Any], target: Any, last: int) -> int:
    """Returns the index of the first total above the target, or else last."""
    low, high = 0, last
    while low < high:
        middle = (low + high) // 2
        if target < totals[middle]:
            high = middle
        else:
            low = middle + 1
    return low


def _text_seed(text: str | bytes | bytearray, version: int) -> Any:
    if version == 2:
        from hashlib import sha512
        data = text.encode() if isinstance(text, str) else text
        return int.from_bytes(data + sha512(data).digest())
    if version != 1:
        return text
    codes = [ord(char) for char in text] if isinstance(text, str) else text
    value = codes[0] << 7 if codes else 0
    for code in codes:
        value = (value * 1000003 ^ code) % (1 << 64)
    return value ^ len(codes)


class Random(_random.Random):
    """A generator with its own state. A subclass may replace random() and getrandbits()."""

    VERSION = 3

    def __init__(self, x: Any = None) -> None:
        self.seed(x)
        self.gauss_next: float | None = None

    def __init_subclass__(cls, /, **kwargs: Any) -> None:
        """Draws integers from whichever source of randomness the subclass replaced last."""
        super().__init_subclass__(**kwargs)
        for ancestor in cls.__mro__:
            own = vars(ancestor)
            if "_randbelow" in own:
                break
            if "getrandbits" in own or "random" in own:
                source = cls._below_by_bits if "getrandbits" in own else cls._below_by_floats
                setattr(cls, "_randbelow", source)
                break

    def seed(self, a: Any = None, version: int = 2) -> None:
        """Starts the sequence for a number, str or bytes, or for None an unpredictable one."""
        if isinstance(a, (str, bytes, bytearray)):
            a = _text_seed(a, version)
        elif a is not None and not isinstance(a, (int, float)):
            raise TypeError("The only supported seed types are:\n"
                            "None, int, float, str, bytes, and bytearray.")
        super().seed(a)
        self.gauss_next = None

    def getstate(self) -> tuple[Any, ...]:
        """Returns what setstate needs to repeat the sequence from here."""
        return self.VERSION, super().getstate(), self.gauss_next

    def setstate(self, state: tuple[Any, ...]) -> None:
        """Goes back to where getstate was called."""
        if state[0] != self.VERSION:
            raise ValueError(f"state with version {state[0]} passed to Random.setstate() "
                             f"of version {self.VERSION}")
        _, words, self.gauss_next = state
        super().setstate(words)

    def __getstate__(self) -> tuple[Any, ...]:
        return self.getstate()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.setstate(state)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (), self.getstate()

    # Integers. _randbelow(n) is uniform in range(n), for a positive n.

    _randbelow = _random.Random._below  # type: ignore[attr-defined]

    def _below_by_bits(self, n: int) -> int:
        while (drawn := self.getrandbits(n.bit_length())) >= n:
            pass
        return drawn

    def _below_by_floats(self, n: int) -> int:
        if n >= _FLOAT_STEPS:
            import warnings
            warnings.warn("random() has too few bits for a range this large; add getrandbits()")
            return _math.floor(self.random() * n)
        unbiased = (_FLOAT_STEPS - _FLOAT_STEPS % n) / _FLOAT_STEPS
        while (drawn := self.random()) >= unbiased:
            pass
        return _math.floor(drawn * _FLOAT_STEPS) % n

    def randbytes(self, n: int) -> bytes:
        """Returns n random bytes."""
        return self.getrandbits(8 * n).to_bytes(n, "little")

    def randrange(self, start: int, stop: int | None = None, step: int = 1) -> int:
        """Returns an item of range(start, stop, step), or of range(start)."""
        first = start if type(start) is int else _integer(start)
        if stop is None:
            if step != 1:
                raise TypeError("Missing a non-None stop argument")
            if first <= 0:
                raise ValueError("empty range for randrange()")
            return self._randbelow(first)
        span = (stop if type(stop) is int else _integer(stop)) - first
        stride = step if type(step) is int else _integer(step)
        if stride == 0:
            raise ValueError("zero step for randrange()")
        count = -(-span // stride)
        if count <= 0:
            shown = f"{start}, {stop}" if stride == 1 else f"{start}, {stop}, {step}"
            raise ValueError(f"empty range in randrange({shown})")
        return first + stride * self._randbelow(count)

    def randint(self, a: int, b: int) -> int:
        """Returns an integer from a to b, both included."""
        if type(a) is int and type(b) is int and a <= b:
            return a + self._randbelow(b - a + 1)
        return self.randrange(a, b + 1)

    # Sequences.

    def choice(self, seq: Sequence[Any]) -> Any:
        """Returns one item of a sequence."""
        if len(seq) == 0:
            raise IndexError("Cannot choose from an empty sequence")
        return seq[self._randbelow(len(seq))]

    def shuffle(self, x: MutableSequence[Any]) -> None:
        """Puts a list in random order."""
        for last in range(len(x) - 1, 0, -1):
            other = self._randbelow(last + 1)
            x[last], x[other] = x[other], x[last]

    def sample(self, population: Sequence[Any], k: int, *,
               counts: Iterable[int] | None = None) -> list[Any]:
        """Returns k items from different places of a sequence. Counts repeat its items."""
        if not isinstance(population, (list, tuple, range, str)):
            from collections.abc import Sequence
            if not isinstance(population, Sequence):
                raise TypeError("Population must be a sequence.  For dicts or sets, use sorted(d).")
        if counts is None:
            return [population[i] for i in self._distinct(len(population), k)]
        totals = _running_totals(counts)
        if len(totals) != len(population):
            raise ValueError("The number of counts does not match the population")
        if not isinstance(totals[-1], int):
            raise TypeError("Counts must be integers")
        if totals[-1] <= 0:
            raise ValueError("Total of counts must be greater than zero")
        last = len(totals) - 1
        return [population[_first_above(totals, i, last)] for i in self._distinct(totals[-1], k)]

    def _distinct(self, n: int, k: int) -> Iterable[int]:
        """Draws k different indices: by dealing from a small range, by retrying in a large one."""
        if not 0 <= k <= n:
            raise ValueError("Sample larger than population or is negative")
        wanted = _integer(k)
        largest_deck = 21 + (4 ** _math.ceil(_math.log(3 * k, 4)) if k > 5 else 0)
        if n > largest_deck:
            seen: dict[int, None] = {}
            while len(seen) < wanted:
                seen[self._randbelow(n)] = None
            return seen
        deck, dealt = list(range(n)), []
        for _ in range(wanted):
            place = self._randbelow(len(deck))
            deck[place], deck[-1] = deck[-1], deck[place]
            dealt.append(deck.pop())
        return dealt

    def choices(self, population: Sequence[Any], weights: Any = None, *,
                cum_weights: Any = None, k: int = 1) -> list[Any]:
        """Returns k items chosen independently, with equal or given weights."""
        size = len(population)
        if weights is None and cum_weights is None:
            return [population[int(self.random() * size)] for _ in range(k)]
        if weights is not None and cum_weights is not None:
            raise TypeError("Cannot specify both weights and cumulative weights")
        if isinstance(weights, int):
            raise TypeError(f"The number of choices must be a keyword argument: k={weights}")
        totals = cum_weights if weights is None else _running_totals(weights)
        if len(totals) != size:
            raise ValueError("The number of weights does not match the population")
        total = totals[-1] + 0.0
        if total <= 0:
            raise ValueError("Total of weights must be greater than zero")
        if not _math.isfinite(total):
            raise ValueError("Total of weights must be finite")
        return [population[_first_above(totals, self.random() * total, size - 1)] for _ in range(k)]

    # Distributions.

    def uniform(self, a: float, b: float) -> float:
        """Returns a float between a and b."""
        return a + (b - a) * self.random()

    def triangular(self, low: float = 0.0, high: float = 1.0, mode: float | None = None) -> float:
        """Draws from the triangular distribution, whose peak is by default in the middle."""
        quantile = self.random()
        if mode is not None and high == low:
            return low
        peak = 0.5 if mode is None else (mode - low) / (high - low)
        if quantile > peak:
            return high + (low - high) * _math.sqrt((1.0 - quantile) * (1.0 - peak))
        return low + (high - low) * _math.sqrt(quantile * peak)

    def normalvariate(self, mu: float = 0.0, sigma: float = 1.0) -> float:
        """Draws from the normal distribution, by Kinderman and Monahan's ratio of uniforms."""
        while True:
            above = _RATIO_BOUND * (self.random() - 0.5)
            below = 1.0 - self.random()
            ratio = above / below
            if ratio * ratio / 4.0 <= -_math.log(below):
                return mu + ratio * sigma

    def gauss(self, mu: float = 0.0, sigma: float = 1.0) -> float:
        """Draws from the normal distribution, by Box and Muller's method, which gives two."""
        deviate, self.gauss_next = self.gauss_next, None
        if deviate is None:
            angle = self.random() * _math.tau
            radius = _math.sqrt(-2.0 * _math.log(1.0 - self.random()))
            deviate, self.gauss_next = _math.cos(angle) * radius, _math.sin(angle) * radius
        return mu + deviate * sigma

    def lognormvariate(self, mu: float, sigma: float) -> float:
        """Draws a number whose logarithm is normally distributed."""
        return _math.exp(self.normalvariate(mu, sigma))

    def expovariate(self, lambd: float = 1.0) -> float:
        """Draws from the exponential distribution whose mean is 1 / lambd."""
        return -_math.log(1.0 - self.random()) / lambd

    def paretovariate(self, alpha: float) -> float:
        """Draws from the Pareto distribution of a shape."""
        return (1.0 - self.random()) ** (-1.0 / alpha)

    def weibullvariate(self, alpha: float, beta: float) -> float:
        """Draws from the Weibull distribution of a scale and a shape."""
        return alpha * (-_math.log(1.0 - self.random())) ** (1.0 / beta)

    def vonmisesvariate(self, mu: float, kappa: float) -> float:
        """Draws an angle around a mean, with a concentration, by Best and Fisher's method."""
        if kappa <= 1e-6:
            return _math.tau * self.random()
        spread = 0.5 / kappa
        envelope = spread + _math.sqrt(1.0 + spread * spread)
        while True:
            cosine = _math.cos(_math.pi * self.random())
            gap = cosine / (envelope + cosine)
            trial = self.random()
            if trial < 1.0 - gap * gap or trial <= (1.0 - gap) * _math.exp(gap):
                break
        inverse = 1.0 / envelope
        deviation = _math.acos((inverse + cosine) / (1.0 + inverse * cosine))
        return (mu + deviation if self.random() > 0.5 else mu - deviation) % _math.tau

    def gammavariate(self, alpha: float, beta: float) -> float:
        """Draws from the gamma distribution of a shape and a scale."""
        if alpha <= 0.0 or beta <= 0.0:
            raise ValueError("gammavariate: alpha and beta must be > 0.0")
        if alpha == 1.0:
            return -_math.log(1.0 - self.random()) * beta
        return (self._peaked_gamma(alpha) if alpha > 1.0 else self._steep_gamma(alpha)) * beta

    def _peaked_gamma(self, shape: float) -> float:
        """Cheng's algorithm GB: rejection from a log-logistic distribution."""
        sharpness = _math.sqrt(2.0 * shape - 1.0)
        while True:
            quantile = self.random()
            if not 1e-7 < quantile < 0.9999999:
                continue
            trial = quantile * quantile * (1.0 - self.random())
            logit = _math.log(quantile / (1.0 - quantile)) / sharpness
            candidate = shape * _math.exp(logit)
            if shape - _math.log(4.0) + (shape + sharpness) * logit - candidate >= _math.log(trial):
                return candidate

    def _steep_gamma(self, shape: float) -> float:
        """Ahrens and Dieter's algorithm GS: a power below 1, and an exponential tail above."""
        area = (_math.e + shape) / _math.e
        while True:
            point = area * self.random()
            if point <= 1.0:
                candidate = point ** (1.0 / shape)
                chance = _math.exp(-candidate)
            else:
                candidate = -_math.log((area - point) / shape)
                chance = candidate ** (shape - 1.0)
            if self.random() <= chance:
                return candidate

    def betavariate(self, alpha: float, beta: float) -> float:
        """Draws from the beta distribution, between 0 and 1."""
        share = self.gammavariate(alpha, 1.0)
        return share and share / (share + self.gammavariate(beta, 1.0))

    def binomialvariate(self, n: int = 1, p: float = 0.5) -> int:
        """Returns the number of successes in n trials that each have the chance p."""
        if n < 0:
            raise ValueError("n must be non-negative")
        if p < 0.0 or p > 1.0:
            raise ValueError("p must be in the range 0.0 <= p <= 1.0")
        if p in (0.0, 1.0):
            return n if p else 0
        if n == 1:
            return int(self.random() < p)
        if p > 0.5:
            return n - self.binomialvariate(n, 1.0 - p)
        return self._rare_binomial(n, p) if n * p < 10.0 else self._common_binomial(n, p)

    def _rare_binomial(self, n: int, p: float) -> int:
        """Devroye's method: counts the geometric waits between successes that fit in n trials."""
        log_failure = _math.log2(1.0 - p)
        successes = trials = 0
        while log_failure:
            trials += _math.floor(_math.log2(self.random()) / log_failure) + 1
            if trials > n:
                break
            successes += 1
        return successes

    def _common_binomial(self, n: int, p: float) -> int:
        """Hörmann's algorithm BTRS: transformed rejection, with a squeeze."""
        deviation = _math.sqrt(n * p * (1.0 - p))
        slope = 1.15 + 2.53 * deviation
        bend = -0.0873 + 0.0248 * slope + 0.01 * p
        mode = _math.floor((n + 1) * p)

        def log_weight(k: int) -> float:
            return -_math.lgamma(k + 1) - _math.lgamma(n - k + 1)

        while True:
            offset = self.random() - 0.5
            margin = 0.5 - abs(offset)
            k = _math.floor((2.0 * bend / margin + slope) * offset + (n * p + 0.5))
            if not 0 <= k <= n:
                continue
            trial = self.random()
            if margin >= 0.07 and trial <= 0.92 - 4.2 / slope:
                return k
            trial *= (2.83 + 5.1 / slope) * deviation / (bend / (margin * margin) + slope)
            log_odds = _math.log(p / (1.0 - p))
            if _math.log(trial) <= log_weight(k) - log_weight(mode) + (k - mode) * log_odds:
                return k


class SystemRandom(Random):
    """A generator that reads os.urandom. It has no state, and ignores seeds."""

    def random(self) -> float:
        return self.getrandbits(53) / _FLOAT_STEPS

    def getrandbits(self, k: int) -> int:
        if k < 0:
            raise ValueError("number of bits must be non-negative")
        return int.from_bytes(self.randbytes((k + 7) // 8)) >> (-k % 8)

    def randbytes(self, n: int) -> bytes:
        from os import urandom
        return urandom(n)

    def seed(self, *args: Any, **kwargs: Any) -> None:
        return None

    def getstate(self, *args: Any) -> Any:
        raise NotImplementedError("System entropy source does not have state.")

    def setstate(self, *args: Any) -> None:
        self.getstate()


_shared = Random()
betavariate = _shared.betavariate
binomialvariate = _shared.binomialvariate
choice = _shared.choice
choices = _shared.choices
expovariate = _shared.expovariate
gammavariate = _shared.gammavariate
gauss = _shared.gauss
getrandbits = _shared.getrandbits
getstate = _shared.getstate
lognormvariate = _shared.lognormvariate
normalvariate = _shared.normalvariate
paretovariate = _shared.paretovariate
randbytes = _shared.randbytes
randint = _shared.randint
random = _shared.random
randrange = _shared.randrange
sample = _shared.sample
seed = _shared.seed
setstate = _shared.setstate
shuffle = _shared.shuffle
triangular = _shared.triangular
uniform = _shared.uniform
vonmisesvariate = _shared.vonmisesvariate
weibullvariate = _shared.weibullvariate
