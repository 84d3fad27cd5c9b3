# Move the caret, or point at an instruction, to see
# which source made which code. Where two paths meet,
# a phi picks the binding that came along each.

def collatz(n: int) -> int:
    steps = 0
    while n != 1:
        if n % 2:
            n = 3 * n + 1
        else:
            n //= 2
        steps += 1
    return steps


longest = max(range(1, 1000), key=collatz)
print(f"{longest} takes {collatz(longest)} steps")
