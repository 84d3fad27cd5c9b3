"""Priority queues in lists, and the selections and merges that they make cheap."""

from __future__ import annotations

from _heapq import heapify, heappop, heappush, heappushpop, heapreplace

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable, Iterator

__all__ = [
    "heappush", "heappop", "heapify", "heapreplace", "merge", "nlargest", "nsmallest",
    "heappushpop",
]

_SMALLEST_BATCH = 1024


class _Descending:
    """A key that orders the other way round."""

    __slots__ = ("key",)

    def __init__(self, key: Any) -> None:
        self.key = key

    def __eq__(self, other: Any) -> Any:
        return self.key == other.key

    def __lt__(self, other: _Descending) -> Any:
        return other.key < self.key


def merge(*iterables: Iterable[Any], key: Any = None, reverse: bool = False) -> Iterator[Any]:
    """Yield the items of sorted iterables in order. Of equal items, an earlier iterable's lead."""
    def entries(position: int, iterable: Iterable[Any]) -> Iterator[tuple]:
        for item in iterable:
            rank = item if key is None else key(item)
            yield _Descending(rank) if reverse else rank, position, item

    sources = [entries(position, iterable) for position, iterable in enumerate(iterables)]
    heads = [head for source in sources if (head := next(source, None))]
    heapify(heads)
    while heads:
        _, position, item = heads[0]
        yield item
        if head := next(sources[position], None):
            heapreplace(heads, head)
        else:
            heappop(heads)


def _first_in_order(n: int, iterable: Iterable[Any], key: Any, reverse: bool) -> list[Any]:
    """Return `sorted(iterable, key=key, reverse=reverse)[:n]`, holding only a batch at a time.

    Sorting is native, and finds the leaders so far already in order, so this beats a heap that is
    driven from Python.
    """
    from itertools import islice
    from operator import itemgetter

    if n <= 0:
        return []
    leaders: list[Any] = []
    items = iter(iterable)
    while batch := list(islice(items, max(n, _SMALLEST_BATCH))):
        leaders += batch if key is None else zip(map(key, batch), batch)
        leaders.sort(key=None if key is None else itemgetter(0), reverse=reverse)
        del leaders[n:]
    return leaders if key is None else [item for _, item in leaders]


def nsmallest(n: int, iterable: Iterable[Any], key: Any = None) -> list[Any]:
    """Return the `n` least items, least first."""
    return _first_in_order(n, iterable, key, reverse=False)


def nlargest(n: int, iterable: Iterable[Any], key: Any = None) -> list[Any]:
    """Return the `n` greatest items, greatest first."""
    return _first_in_order(n, iterable, key, reverse=True)
