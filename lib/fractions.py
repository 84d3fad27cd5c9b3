"""Exact rational numbers, always held in lowest terms with a positive denominator."""

from __future__ import annotations

import math
import numbers
import operator
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    # Works on a/b and c/d, given as the four integers.
    Exact = Callable[[int, int, int, int], Any]

__all__ = ["Fraction"]

_FORMAT_SPEC = (r"(?s)(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ]?)(?P<z>z?)(?P<alternate>#?)"
                r"(?P<zero>0(?=[0-9]))?(?P<width>0|[1-9][0-9]*)?(?P<group>[,_]?)"
                r"(?:\.(?P<precision>0|[1-9][0-9]*))?(?P<type>[eEfFgG%]?)")


def _reduced(numerator: Any, denominator: Any, cls: Any = None) -> Any:
    """Make a Fraction of terms that are known to be in lowest form."""
    result = object.__new__(cls or Fraction)
    result._numerator = numerator
    result._denominator = denominator
    return result


def _is_digits(text: str) -> bool:
    return all(group.isdecimal() for group in text.split("_"))


def _unsigned(text: str) -> str:
    return text[1:] if text.startswith(("+", "-")) else text


def _parse(literal: str) -> tuple[int, int]:
    text = literal.strip().lower()
    if "/" in text:
        top, _, bottom = text.partition("/")
        if _is_digits(_unsigned(top.rstrip())) and _is_digits(bottom.lstrip()):
            return int(top), int(bottom)
    else:
        mantissa, marker, exponent = _unsigned(text).partition("e")
        whole, _, decimals = mantissa.partition(".")
        if ((whole or decimals) and _is_digits(whole or "0") and _is_digits(decimals or "0")
                and (not marker or _is_digits(_unsigned(exponent)))):
            places = len(decimals.replace("_", ""))
            digits = int(whole or "0") * 10 ** places + int(decimals or "0")
            power = int(exponent or "0") - places
            digits = -digits if text[0] == "-" else digits
            return digits * 10 ** max(power, 0), 10 ** max(-power, 0)
    raise ValueError(f"Invalid literal for Fraction: {literal!r}")


def _is_decimal(value: object) -> bool:
    return "decimal" in sys.modules and isinstance(value, sys.modules["decimal"].Decimal)


def _terms(value: Any) -> Any:
    if isinstance(value, numbers.Rational):
        return value.numerator, value.denominator
    if isinstance(value, float) or _is_decimal(value):
        return value.as_integer_ratio()
    if isinstance(value, str):
        return _parse(value)
    raise TypeError("argument should be a string or a Rational instance")


# Sums and products cancel before they multiply, to keep the operands of gcd small
# (Knuth, The Art of Computer Programming, section 4.5.1).

def _add(a: int, b: int, c: int, d: int) -> Any:
    shared = math.gcd(b, d)
    top = a * (d // shared) + c * (b // shared)
    cancel = math.gcd(top, shared)
    return _reduced(top // cancel, b // shared * (d // cancel))


def _subtract(a: int, b: int, c: int, d: int) -> Any:
    return _add(a, b, -c, d)


def _multiply(a: int, b: int, c: int, d: int) -> Any:
    ad, cb = math.gcd(a, d), math.gcd(c, b)
    return _reduced(a // ad * (c // cb), b // cb * (d // ad))


def _divide(a: int, b: int, c: int, d: int) -> Any:
    if c == 0:
        raise ZeroDivisionError(f"Fraction({d}, 0)")
    return _multiply(a, b, d, c) if c > 0 else _multiply(a, b, -d, -c)


def _floor_divide(a: int, b: int, c: int, d: int) -> int:
    return a * d // (b * c)


def _modulo(a: int, b: int, c: int, d: int) -> Fraction:
    return Fraction(a * d % (b * c), b * d)


def _divide_with_remainder(a: int, b: int, c: int, d: int) -> tuple[int, Fraction]:
    quotient, remainder = divmod(a * d, b * c)
    return quotient, Fraction(remainder, b * d)


def _arithmetic(exact: Exact, inexact: Any, takes_complex: bool = True) -> tuple[Any, Any]:
    """Return an operator's method and its reflection: exact for rationals, else in floats."""
    def method(self: Fraction, other: Any) -> Any:
        if type(other) is Fraction:
            return exact(self._numerator, self._denominator, other._numerator, other._denominator)
        if isinstance(other, (int, Fraction)):
            return exact(self._numerator, self._denominator, other.numerator, other.denominator)
        if isinstance(other, float):
            return inexact(float(self), other)
        if takes_complex and isinstance(other, complex):
            return inexact(complex(self), other)
        return NotImplemented

    def reflected(self: Fraction, other: Any) -> Any:
        if isinstance(other, (int, numbers.Rational)):
            return exact(other.numerator, other.denominator, self._numerator, self._denominator)
        if isinstance(other, numbers.Real):
            return inexact(float(other), float(self))
        if takes_complex and isinstance(other, numbers.Complex):
            return inexact(complex(other), complex(self))
        return NotImplemented

    return method, reflected


def _ordering(compare: Callable[[Any, Any], Any]) -> Any:
    def method(self: Fraction, other: Any) -> Any:
        if type(other) is Fraction or isinstance(other, (int, numbers.Rational)):
            top, bottom = other.numerator, other.denominator
        elif not isinstance(other, float):
            return NotImplemented
        elif math.isfinite(other):
            top, bottom = other.as_integer_ratio()
        else:
            return compare(0.0, other)
        return compare(self._numerator * bottom, top * self._denominator)
    return method


def _round_half_even(numerator: int, denominator: int) -> int:
    quotient, remainder = divmod(numerator, denominator)
    return quotient + (2 * remainder + quotient % 2 > denominator)


def _scaled(top: int, bottom: int, places: int) -> int:
    """Return top / bottom * 10**places, rounded."""
    return _round_half_even(top * 10 ** max(places, 0), bottom * 10 ** max(-places, 0))


def _significant(top: int, bottom: int, count: int) -> tuple[str, int]:
    """Return count significant digits, and the power of ten of the first."""
    if top == 0:
        return "0" * count, 0
    power = len(str(top)) - len(str(bottom))
    if top * 10 ** max(-power, 0) < bottom * 10 ** max(power, 0):
        power -= 1
    digits = str(_scaled(top, bottom, count - 1 - power))
    return digits[:count], power + len(digits) - count


def _decimal_form(top: int, bottom: int, style: str, precision: int,
                  alternate: bool) -> tuple[str, str]:
    """Format a magnitude as a float would be. Return the whole digits, and what follows them."""
    general = style in "gG"
    if style in "fF%":
        places, suffix = precision, "%" if style == "%" else ""
        digits = str(_scaled(top * 100 if suffix else top, bottom, precision))
    else:
        digits, power = _significant(top, bottom, max(precision, 1) if general else precision + 1)
        places, suffix = len(digits) - 1, f"{'E' if style in 'EG' else 'e'}{power:+03d}"
        if general and -4 <= power < len(digits):
            places, suffix = places - power, ""
    digits = digits.zfill(places + 1)
    whole, decimals = digits[:len(digits) - places], digits[len(digits) - places:]
    if general and not alternate:
        decimals = decimals.rstrip("0")
    return whole, ("." if decimals or alternate else "") + decimals + suffix


def _format(value: Fraction, spec: Any) -> str:
    top, bottom, group = abs(value._numerator), value._denominator, spec["group"]
    negative = value._numerator < 0
    if spec["type"]:
        whole, rest = _decimal_form(top, bottom, spec["type"], int(spec["precision"] or 6),
                                    bool(spec["alternate"]))
        if spec["z"] and not (whole + rest).strip("0.%"):
            negative = False
    else:
        whole, rest = str(top), f"/{bottom:{group}}" if bottom != 1 or spec["alternate"] else ""
    sign = "-" if negative else spec["sign"].strip("-")
    width, fill, align = int(spec["width"] or 0), spec["fill"] or " ", spec["align"] or ">"
    padded = max(width - len(sign) - len(rest), 1) if spec["zero"] else 1
    body = format(int(whole), f"0{padded}{group}") + rest
    if align == "=":
        return sign + body.rjust(width - len(sign), fill)
    return format(sign + body, f"{fill}{align}{width or ''}")


class Fraction(numbers.Rational):
    """Fraction(3, 4), Fraction("3/4"), Fraction("0.75") and Fraction(0.75) are all equal."""

    __slots__ = ("_numerator", "_denominator")
    _numerator: int
    _denominator: int

    def __new__(cls, numerator: Any = 0, denominator: Any = None) -> Any:
        if denominator is None:
            if type(numerator) is int or isinstance(numerator, numbers.Rational):
                return _reduced(numerator.numerator, numerator.denominator, cls)
            top, bottom = _terms(numerator)
        elif type(numerator) is int and type(denominator) is int:
            top, bottom = numerator, denominator
        elif isinstance(numerator, numbers.Rational) and isinstance(denominator, numbers.Rational):
            top = numerator.numerator * denominator.denominator
            bottom = numerator.denominator * denominator.numerator
        else:
            raise TypeError("both arguments should be Rational instances")
        if bottom == 0:
            raise ZeroDivisionError(f"Fraction({top}, 0)")
        shared = math.gcd(top, bottom) if bottom > 0 else -math.gcd(top, bottom)
        self = object.__new__(cls)
        self._numerator = top // shared
        self._denominator = bottom // shared
        return self

    @classmethod
    def from_float(cls, f: Any) -> Any:
        if not isinstance(f, (float, numbers.Integral)):
            raise TypeError(f"{cls.__name__}.from_float() only takes floats, "
                            f"not {f!r} ({type(f).__name__})")
        return cls(*_terms(f))

    @classmethod
    def from_decimal(cls, dec: Any) -> Any:
        if not (isinstance(dec, numbers.Integral) or _is_decimal(dec)):
            raise TypeError(f"{cls.__name__}.from_decimal() only takes Decimals, "
                            f"not {dec!r} ({type(dec).__name__})")
        return cls(*_terms(dec))

    @property
    def numerator(self) -> int:
        return self._numerator

    @property
    def denominator(self) -> int:
        return self._denominator

    def as_integer_ratio(self) -> tuple[int, int]:
        return self._numerator, self._denominator

    def is_integer(self) -> bool:
        return self._denominator == 1

    def limit_denominator(self, max_denominator: int = 1000000) -> Any:
        """Return the nearest fraction whose denominator is at most max_denominator.

        It is the last convergent of the continued fraction that fits, or the furthest
        step from the one before towards the next.
        """
        if max_denominator < 1:
            raise ValueError("max_denominator should be at least 1")
        if self._denominator <= max_denominator:
            return Fraction(self)
        older, newer = (0, 1), (1, 0)
        top, bottom = self._numerator, self._denominator
        while older[1] + top // bottom * newer[1] <= max_denominator:
            term = top // bottom
            older, newer = newer, (older[0] + term * newer[0], older[1] + term * newer[1])
            top, bottom = bottom, top % bottom
        steps = (max_denominator - older[1]) // newer[1]
        between = _reduced(older[0] + steps * newer[0], older[1] + steps * newer[1])
        return min(_reduced(*newer), between, key=lambda candidate: abs(candidate - self))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._numerator}, {self._denominator})"

    def __str__(self) -> str:
        if self._denominator == 1:
            return str(self._numerator)
        return f"{self._numerator}/{self._denominator}"

    def __format__(self, format_spec: str, /) -> str:
        if format_spec == "":
            return str(self)
        import re
        spec = re.fullmatch(_FORMAT_SPEC, format_spec)
        if (spec is None or spec["zero"] and spec["align"]
                or not spec["type"] and (spec["zero"] or spec["z"] or spec["precision"])):
            raise ValueError(f"Invalid format specifier {format_spec!r} "
                             f"for object of type {type(self).__name__!r}")
        return _format(self, spec)

    __add__, __radd__ = _arithmetic(_add, operator.add)
    __sub__, __rsub__ = _arithmetic(_subtract, operator.sub)
    __mul__, __rmul__ = _arithmetic(_multiply, operator.mul)
    __truediv__, __rtruediv__ = _arithmetic(_divide, operator.truediv)
    __floordiv__, __rfloordiv__ = _arithmetic(_floor_divide, operator.floordiv, False)
    __mod__, __rmod__ = _arithmetic(_modulo, operator.mod, False)
    __divmod__, __rdivmod__ = _arithmetic(_divide_with_remainder, divmod, False)

    __lt__ = _ordering(operator.lt)
    __le__ = _ordering(operator.le)
    __gt__ = _ordering(operator.gt)
    __ge__ = _ordering(operator.ge)

    def __pow__(self, exponent: Any) -> Any:
        """Return a Fraction for a whole exponent, and otherwise a float or a complex."""
        if isinstance(exponent, (float, complex)):
            return float(self) ** exponent
        if not isinstance(exponent, numbers.Rational):
            return NotImplemented
        if exponent.denominator != 1:
            return float(self) ** float(exponent)
        power: Any = exponent.numerator
        top, bottom = self._numerator ** abs(power), self._denominator ** abs(power)
        return _reduced(top, bottom) if power >= 0 else _divide(1, 1, top, bottom)

    def __rpow__(self, base: Any) -> Any:
        if self._denominator == 1 and self._numerator >= 0:
            return base ** self._numerator
        if isinstance(base, numbers.Rational):
            return Fraction(base) ** self
        return base ** (self._numerator if self._denominator == 1 else float(self))

    def __pos__(self) -> Any:
        return _reduced(self._numerator, self._denominator)

    def __neg__(self) -> Any:
        return _reduced(-self._numerator, self._denominator)

    def __abs__(self) -> Any:
        return _reduced(abs(self._numerator), self._denominator)

    def __bool__(self) -> bool:
        return bool(self._numerator)

    def __float__(self) -> float:
        return int(self._numerator) / int(self._denominator)

    def __int__(self) -> int:
        return operator.index(Fraction.__trunc__(self))

    def __trunc__(self) -> int:
        return self.__ceil__() if self._numerator < 0 else self.__floor__()

    def __floor__(self) -> int:
        return self._numerator // self._denominator

    def __ceil__(self) -> int:
        return -(-self._numerator // self._denominator)

    def __round__(self, ndigits: int | None = None) -> Any:
        if ndigits is None:
            return _round_half_even(self._numerator, self._denominator)
        return _scaled(self._numerator, self._denominator, ndigits) / Fraction(10) ** ndigits

    def __eq__(self, other: Any) -> Any:
        if type(other) is Fraction or isinstance(other, (int, numbers.Rational)):
            return self._numerator == other.numerator and self._denominator == other.denominator
        if isinstance(other, numbers.Complex) and other.imag == 0:
            other = other.real
        if isinstance(other, float):
            return math.isfinite(other) and self.as_integer_ratio() == other.as_integer_ratio()
        return NotImplemented

    def __hash__(self) -> int:
        """Agree with the hash of an equal int or float: the value modulo a prime."""
        if self._denominator == 1:
            return hash(self._numerator)
        modulus = sys.hash_info.modulus
        if self._denominator % modulus == 0:
            return sys.hash_info.inf if self._numerator > 0 else -sys.hash_info.inf
        return hash(self._numerator * pow(self._denominator, -1, modulus))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._numerator, self._denominator)

    def __copy__(self) -> Fraction:
        return self if type(self) is Fraction else type(self)(self._numerator, self._denominator)

    def __deepcopy__(self, memo: Any) -> Fraction:
        return self.__copy__()
