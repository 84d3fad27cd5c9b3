"""Closures: parser combinators that compile arithmetic to functions, and a decorator."""
from __future__ import annotations

from collections.abc import Callable
from typing import Optional

Formula = Callable[[int], int]
Parser = Callable[[str, int], Optional[tuple[Formula, int]]]


def atom(text: str, at: int) -> Optional[tuple[Formula, int]]:
    if text[at] == "(":
        inner = expression(text, at + 1)
        return inner and (inner[0], inner[1] + 1)
    if text[at] == "x":
        return (lambda x: x), at + 1
    digit = int(text[at])
    return (lambda x: digit), at + 1


def chain(operand: Parser, symbol: str, combine: Callable[[Formula, Formula], Formula]) -> Parser:
    def parse(text: str, at: int) -> Optional[tuple[Formula, int]]:
        left = operand(text, at)
        while left and text.startswith(symbol, left[1]):
            right = operand(text, left[1] + 1)
            left = right and (combine(left[0], right[0]), right[1])
        return left
    return parse


product = chain(atom, "*", lambda f, g: lambda x: f(x) * g(x) % 10007)
expression = chain(product, "+", lambda f, g: lambda x: f(x) + g(x))


def counted(function: Callable[..., int]) -> tuple[Callable[..., int], Callable[[], int]]:
    calls = 0

    def wrapper(*args: int, **keywords: int) -> int:
        nonlocal calls
        calls += 1
        return function(*args, **keywords)
    return wrapper, lambda: calls


def main() -> None:
    total = 0
    add, calls = counted(lambda a, b, scale=1: (a + b) * scale % 65521)
    for i in range(6000):
        parsed = expression(f"(x+{i % 10})*(x*x+3*(x+7))+2*x*(x+1)*(x+2)+9", 0)
        assert parsed
        for x in range(30):
            total = add(add(total, parsed[0](x)), x, scale=3)
    print(total, calls())


main()
