"""Floats in lists: elimination, matrix products and a heat equation."""
from __future__ import annotations

import math

Matrix = list[list[float]]


def multiply(a: Matrix, b: Matrix) -> Matrix:
    size = len(a)
    product = [[0.0] * size for _ in range(size)]
    for i in range(size):
        for j in range(size):
            total = 0.0
            for k in range(size):
                total += a[i][k] * b[k][j]
            product[i][j] = total
    return product


def log_determinant(a: Matrix) -> float:
    size, total = len(a), 0.0
    for column in range(size):
        pivot = max(range(column, size), key=lambda row: abs(a[row][column]))
        a[column], a[pivot] = a[pivot], a[column]
        total += math.log(abs(a[column][column]))
        for row in a[column + 1:]:
            factor = row[column] / a[column][column]
            for k in range(column, size):
                row[k] -= factor * a[column][k]
    return total


def diffuse(plate: Matrix, steps: int) -> float:
    inner = range(1, len(plate) - 1)
    for _ in range(steps):
        for i in inner:
            above, row, below = plate[i - 1], plate[i], plate[i + 1]
            for j in inner:
                row[j] = (above[j] + below[j] + row[j - 1] + row[j + 1]) / 4
    return math.sqrt(sum(x ** 2 for row in plate for x in row))


matrix = [[math.sin(i * j + i) + (i == j) for j in range(170)] for i in range(170)]
print(f"{log_determinant(multiply(matrix, matrix)):.3f} {diffuse(matrix, 100):.6f}")
