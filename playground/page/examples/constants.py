# Propagation proves that scale is 4 on every turn of
# the loop, so one branch is never reached. Then look
# at the CFG, with --opt at 0 and at 2.

def scaled_sum(count: int) -> int:
    scale = 2 * 2
    total = 0
    for i in range(count):
        if scale != 4:
            scale = i
        total += i * scale
    return total


print(scaled_sum(10))
