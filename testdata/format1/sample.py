"""The source of sample.ouc. The compiled files are never rewritten: every release runs them."""
from collections.abc import Callable, Iterator


class Loud:
    def __enter__(self) -> str:
        return "in"

    def __exit__(self, *details: object) -> bool:
        print("out", details[0])
        return True


def counter(start: int, *, step: int = 1) -> Callable[[], int]:
    def advance() -> int:
        nonlocal start
        start += step
        return start
    return advance


def squares(count: int) -> Iterator[int]:
    yield from (n * n for n in range(count) if n not in {1, 7, 9})


async def answer() -> int:
    return 42


print(None, ..., True, -0.0, 2 ** 70, 1.5j, "é\U0001F40D", b"\xff", (1, (2,)))
print(counter(1, step=2)(), [*squares(4)], {k: v for k, v in zip("ab", "xy")}, "hello"[1:-1])
with Loud() as word:
    print(f"{word!r:*^8}", 1 // 0)
try:
    answer().send(None)
except StopIteration as stop:
    print(stop.value)
finally:
    print("done")
try:
    raise ExceptionGroup("both", [KeyError(1), OSError(2)])
except* KeyError as errors:
    print(errors.exceptions)
except* OSError:
    pass
