"""The tower of abstract numbers: Number, Complex, Real, Rational, Integral."""

from __future__ import annotations

from abc import ABCMeta, abstractmethod, update_abstractmethods

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["Number", "Complex", "Real", "Rational", "Integral"]


def _abstract(name: str) -> Any:
    def method(self: Any, *operands: Any) -> Any:
        raise NotImplementedError

    method.__name__ = name
    return abstractmethod(method)


def _requires(operators: str = "", methods: str = "", properties: str = "") -> Any:
    """Decorate a class with the abstract members that its subclasses must write."""

    def decorate(cls: Any) -> Any:
        for name in [f"__{operator}__" for operator in operators.split()] + methods.split():
            setattr(cls, name, _abstract(name))
        for name in properties.split():
            setattr(cls, name, property(_abstract(name)))
        return update_abstractmethods(cls)

    return decorate


class Number(metaclass=ABCMeta):
    """Any kind of number."""

    __slots__ = ()
    __hash__ = None  # type: ignore[assignment]


@_requires(operators="complex add radd neg pos mul rmul truediv rtruediv pow rpow abs eq",
           methods="conjugate", properties="real imag")
class Complex(Number):
    """A number with the operations of `complex`."""

    __slots__ = ()

    def __bool__(self) -> bool:
        return self != 0

    def __sub__(self: Any, other: Any) -> Any:
        return self + -other

    def __rsub__(self: Any, other: Any) -> Any:
        return -self + other


@_requires(operators="float trunc floor ceil round floordiv rfloordiv mod rmod lt le")
class Real(Complex):
    """A number with the operations of `float`."""

    __slots__ = ()

    def __divmod__(self: Any, other: Any) -> Any:
        return self // other, self % other

    def __rdivmod__(self: Any, other: Any) -> Any:
        return other // self, other % self

    def __complex__(self: Any) -> complex:
        return complex(float(self))

    def conjugate(self: Any) -> Any:
        return +self

    real = property(conjugate)

    @property
    def imag(self) -> int:
        return 0


@_requires(properties="numerator denominator")
class Rational(Real):
    """A ratio of integers, in lowest terms."""

    __slots__ = ()

    def __float__(self: Any) -> float:
        return int(self.numerator) / int(self.denominator)


@_requires(operators="int pow lshift rlshift rshift rrshift and rand xor rxor or ror invert")
class Integral(Rational):
    """A number with the operations of `int`."""

    __slots__ = ()

    def __index__(self: Any) -> int:
        return int(self)

    def __float__(self: Any) -> float:
        return float(int(self))

    @property
    def numerator(self: Any) -> Any:
        return +self

    @property
    def denominator(self) -> int:
        return 1


Complex.register(complex)
Real.register(float)
Integral.register(int)
