"""Counter: a dict from elements to how often they occur."""

from __future__ import annotations

from _collections import _count_elements
from _collections_abc import Mapping

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "collections"


def _count_of(entry: tuple) -> Any:
    return entry[1]


def _count_pairs(left: Counter, right: Counter) -> Any:
    """Yield each element of either counter with both of its counts."""
    for element, count in left.items():
        yield element, count, right[element]
    for element, count in right.items():
        if element not in left:
            yield element, 0, count


def _positive(entries: Any) -> Counter:
    return Counter({element: count for element, count in entries if count > 0})


class Counter(dict):
    """A multiset. An element that is missing has the count zero."""

    def __init__(self, iterable: Any = None, /, **kwds: Any) -> None:
        super().__init__()
        self.update(iterable, **kwds)

    def __missing__(self, key: Any) -> int:
        return 0

    def __delitem__(self, elem: Any) -> None:
        dict.pop(self, elem, None)

    def total(self) -> Any:
        return sum(self.values())

    def most_common(self, n: int | None = None) -> list:
        """List the `n` commonest elements with their counts; ties keep their first-seen order."""
        if n == 1 and self:
            return [max(self.items(), key=_count_of)]
        ranking = sorted(self.items(), key=_count_of, reverse=True)
        return ranking if n is None else ranking[:max(n, 0)]

    def elements(self) -> Any:
        """Iterate over the elements, each as often as its count."""
        return (element for element, count in self.items() for _ in range(count))

    @classmethod
    def fromkeys(cls, iterable: Any, v: Any = None) -> Any:
        raise NotImplementedError(
            "Counter.fromkeys() is undefined.  Use Counter(iterable) instead.")

    def update(self, iterable: Any = None, /, **kwds: Any) -> None:
        """Add the elements of an iterable, or the counts of a mapping."""
        get = self.get
        if iterable is None:
            pass
        elif not isinstance(iterable, Mapping):
            _count_elements(self, iterable)
        elif self:
            for element, count in iterable.items():
                self[element] = count + get(element, 0)
        else:
            super().update(iterable)
        if kwds:
            self.update(kwds)

    def subtract(self, iterable: Any = None, /, **kwds: Any) -> None:
        """The opposite of `update`; counts may fall to zero and below."""
        if isinstance(iterable, Mapping):
            for element, count in iterable.items():
                self[element] = self.get(element, 0) - count
        elif iterable is not None:
            for element in iterable:
                self[element] = self.get(element, 0) - 1
        if kwds:
            self.subtract(kwds)

    def copy(self) -> Any:
        return type(self)(self)

    def __reduce__(self) -> Any:
        return type(self), (dict(self),)

    def __repr__(self) -> str:
        try:
            shown = dict(self.most_common())
        except TypeError:
            shown = dict(self)
        return f"{type(self).__name__}({shown or ''})"

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, Counter):
            return NotImplemented
        if dict.__eq__(self, other):
            return True
        return all(ours == theirs for _, ours, theirs in _count_pairs(self, other))

    def __ne__(self, other: Any) -> Any:
        return not self == other if isinstance(other, Counter) else NotImplemented

    def __le__(self, other: Any) -> Any:
        if not isinstance(other, Counter):
            return NotImplemented
        return all(ours <= theirs for _, ours, theirs in _count_pairs(self, other))

    def __ge__(self, other: Any) -> Any:
        return Counter.__le__(other, self) if isinstance(other, Counter) else NotImplemented

    def __lt__(self, other: Any) -> Any:
        return self <= other and self != other if isinstance(other, Counter) else NotImplemented

    def __gt__(self, other: Any) -> Any:
        return self >= other and self != other if isinstance(other, Counter) else NotImplemented

    def _combine(self, other: Any, operation: Any) -> Any:
        if not isinstance(other, Counter):
            return NotImplemented
        return _positive((element, operation(ours, theirs))
                         for element, ours, theirs in _count_pairs(self, other))

    def __add__(self, other: Any) -> Any:
        return self._combine(other, lambda ours, theirs: ours + theirs)

    def __sub__(self, other: Any) -> Any:
        return self._combine(other, lambda ours, theirs: ours - theirs)

    def __or__(self, other: Any) -> Any:
        return self._combine(other, max)

    def __and__(self, other: Any) -> Any:
        return self._combine(other, min)

    def __pos__(self) -> Counter:
        return _positive(self.items())

    def __neg__(self) -> Counter:
        return _positive((element, -count) for element, count in self.items())

    def _prune(self) -> Any:
        for element, count in list(self.items()):
            if not count > 0:
                del self[element]
        return self

    def __iadd__(self, other: Any) -> Any:
        for element, count in other.items():
            self[element] += count
        return self._prune()

    def __isub__(self, other: Any) -> Any:
        for element, count in other.items():
            self[element] -= count
        return self._prune()

    def __ior__(self, other: Any) -> Any:
        for element, count in other.items():
            self[element] = max(self[element], count)
        return self._prune()

    def __iand__(self, other: Any) -> Any:
        for element, count in self.items():
            self[element] = min(count, other[element])
        return self._prune()
