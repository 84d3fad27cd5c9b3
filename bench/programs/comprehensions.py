"""Comprehensions of every kind, with the builtins that go with them."""
from __future__ import annotations


def triples(limit: int) -> int:
    roots = {c * c: c for c in range(1, 2 * limit)}
    return len([(a, b, roots[a * a + b * b])
                for a in range(1, limit) for b in range(a, limit) if a * a + b * b in roots])


def queens(size: int) -> int:
    boards: list[list[int]] = [[]]
    for _ in range(size):
        boards = [board + [column] for board in boards for column in range(size)
                  if all(column != other and abs(column - other) != len(board) - row
                         for row, other in enumerate(board))]
    return len(boards)


def reshape(size: int) -> int:
    grid = [[row * column % 11 for column in range(size)] for row in range(size)]
    columns = [list(column) for column in zip(*grid)]
    distinct = {value + index for column in columns for index, value in enumerate(column)}
    return len(distinct) + sum(max(a, b) for row in grid for a, b in zip(row, row[1:]))


print(triples(2000), queens(9), reshape(800))
