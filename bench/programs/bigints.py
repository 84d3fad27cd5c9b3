"""Big integers: digits of e, huge Fibonacci numbers, primality and 64-bit hashing."""
from __future__ import annotations


def digits_of_e(count: int) -> int:
    term, total, n = 10 ** count, 0, 1
    while term:
        total += term
        term //= n
        n += 1
    return total


def fibonacci(n: int) -> int:
    a, b = 0, 1
    for _ in range(n):
        a, b = b, a + b
    return a


def next_probable_prime(n: int) -> int:
    while pow(2, n - 1, n) != 1:
        n += 2
    return n


def mix(count: int) -> int:
    state = 0xCBF29CE484222325
    for i in range(count):
        state = (state ^ i & 255) * 0x100000001B3 & 0xFFFFFFFFFFFFFFFF
    return state


print(digits_of_e(40000) % 1000000007, fibonacci(120000) % 1000000007)
print(next_probable_prime(2 ** 700 + 1) - 2 ** 700, mix(1000000))
