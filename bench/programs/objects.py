"""Polymorphic objects: symbolic differentiation, simplification and evaluation."""
from __future__ import annotations


class Term:
    def __add__(self, other: Term) -> Term:
        if self.is_constant(0):
            return other
        return self if other.is_constant(0) else Sum(self, other)

    def __mul__(self, other: Term) -> Term:
        if self.is_constant(0) or other.is_constant(1):
            return self
        if other.is_constant(0) or self.is_constant(1):
            return other
        return Product(self, other)

    def is_constant(self, value: int) -> bool:
        return isinstance(self, Constant) and self.value == value

    @property
    def size(self) -> int:
        return 1

    def derive(self, name: str) -> Term:
        raise NotImplementedError

    def evaluate(self, values: dict[str, int]) -> int:
        raise NotImplementedError


class Constant(Term):
    def __init__(self, value: int) -> None:
        self.value = value

    def derive(self, name: str) -> Term:
        return Constant(0)

    def evaluate(self, values: dict[str, int]) -> int:
        return self.value


class Variable(Term):
    def __init__(self, name: str) -> None:
        self.name = name

    def derive(self, name: str) -> Term:
        return Constant(1 if name == self.name else 0)

    def evaluate(self, values: dict[str, int]) -> int:
        return values[self.name]


class Pair(Term):
    def __init__(self, left: Term, right: Term) -> None:
        super().__init__()
        self.left = left
        self.right = right

    @property
    def size(self) -> int:
        return 1 + self.left.size + self.right.size


class Sum(Pair):
    def derive(self, name: str) -> Term:
        return self.left.derive(name) + self.right.derive(name)

    def evaluate(self, values: dict[str, int]) -> int:
        return (self.left.evaluate(values) + self.right.evaluate(values)) % 1000003


class Product(Pair):
    def derive(self, name: str) -> Term:
        return self.left.derive(name) * self.right + self.left * self.right.derive(name)

    def evaluate(self, values: dict[str, int]) -> int:
        return self.left.evaluate(values) * self.right.evaluate(values) % 1000003


def main() -> None:
    x, y = Variable("x"), Variable("y")
    for repeat in range(4):
        term: Term = Constant(repeat + 2)
        for i in range(10):
            term = term * (x * y + Constant(i + 2)) + x
        for name in "xyxyx":
            term = term.derive(name)
        print(term.size, term.evaluate({"x": 3, "y": repeat}))


main()
