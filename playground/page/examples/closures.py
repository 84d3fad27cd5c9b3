# A variable that an inner function uses lives in a
# cell. A comprehension has a scope, but no frame.
from collections.abc import Callable


def averager() -> Callable[[float], float]:
    total, count = 0.0, 0

    def add(value: float) -> float:
        nonlocal total, count
        total += value
        count += 1
        return total / count

    return add


average = averager()
print([average(price) for price in (10, 20, 60)])
