"""Generators: pipelines, delegation, and coroutines that are sent values."""
from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator


def count(limit: int) -> Iterator[int]:
    n = 0
    while n < limit:
        yield n
        n += 1


def windows(numbers: Iterable[int]) -> Iterator[tuple[int, int]]:
    previous = 0
    for n in numbers:
        yield previous, n
        previous = n


def partitions(n: int, largest: int) -> Iterator[int]:
    if n == 0:
        yield largest
    for first in range(min(n, largest), 0, -1):
        yield from partitions(n - first, first)


def averager() -> Generator[float, int, None]:
    total, seen = 0, 0
    while True:
        total += yield total / max(seen, 1)
        seen += 1


def main() -> None:
    print(sum(a * b % 7 for a, b in windows(n for n in count(2000000) if n % 3)))
    print(sum(partitions(42, 42)))
    average = averager()
    last = next(average)
    for n in range(700000):
        last = average.send(n)
    print(last)


main()
