"""Sorting: by the built-in sort on several kinds of key, and by hand."""
from __future__ import annotations

import random


def quicksort(items: list[int], low: int, high: int) -> None:
    while low < high:
        pivot, i, j = items[(low + high) // 2], low, high
        while i <= j:
            while items[i] < pivot:
                i += 1
            while items[j] > pivot:
                j -= 1
            if i <= j:
                items[i], items[j] = items[j], items[i]
                i += 1
                j -= 1
        quicksort(items, low, j)
        low = i


def main() -> None:
    random.seed(7)
    numbers = [random.randrange(10 ** 9) for _ in range(150000)]
    records = [(n % 100, str(n), n / 3) for n in numbers]
    print(sorted(numbers)[777], sorted(records)[777])
    print(sorted(records, key=lambda record: record[1])[777])
    print(sorted(records, key=lambda record: (-record[0], record[2]))[777])
    quicksort(numbers, 0, len(numbers) - 1)
    print(numbers[777])


main()
