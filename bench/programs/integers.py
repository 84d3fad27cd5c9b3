"""An integer loop: the longest Collatz chain, and a congruential generator."""


def longest_chain(limit: int) -> int:
    longest = 0
    for start in range(1, limit):
        n = start
        steps = 0
        while n != 1:
            if n % 2 == 0:
                n = n // 2
            else:
                n = 3 * n + 1
            steps += 1
        if steps > longest:
            longest = steps
    return longest


def checksum(count: int) -> int:
    state = 1
    total = 0
    for i in range(count):
        state = (state * 1103515245 + 12345) & 0x7FFFFFFF
        total = (total + (state >> 8) ^ i) & 0xFFFFFF
    return total


print(longest_chain(70000), checksum(2000000))
