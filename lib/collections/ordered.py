"""OrderedDict: a dict that can be reordered and whose equality respects order.

A dict already remembers insertion order, so the order is the dict's own and reading costs nothing
extra. The price is that moving a key to the front rebuilds the table.
"""

from __future__ import annotations

from _collections_abc import MutableMapping
from reprlib import recursive_repr

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "collections"

_MISSING: Any = object()
_update: Any = MutableMapping.update


class OrderedDict(dict):
    """A dict with `move_to_end`, and `popitem` from either end."""

    def __init__(self, other: Any = (), /, **kwds: Any) -> None:
        _update(self, other, **kwds)

    update = _update

    def move_to_end(self, key: Any, last: bool = True) -> None:
        """Move an existing key to the back, or to the front if `last` is false."""
        value = dict.pop(self, key)
        if last:
            dict.__setitem__(self, key, value)
            return
        rest = list(dict.items(self))
        dict.clear(self)
        dict.__setitem__(self, key, value)
        dict.update(self, rest)

    def popitem(self, last: bool = True) -> tuple[Any, Any]:
        """Remove and return the last entry, or the first if `last` is false."""
        if not self:
            raise KeyError("dictionary is empty")
        if last:
            return dict.popitem(self)
        key = next(dict.__iter__(self))
        return key, dict.pop(self, key)

    def pop(self, key: Any, default: Any = _MISSING) -> Any:
        if default is _MISSING:
            return dict.pop(self, key)
        return dict.pop(self, key, default)

    def setdefault(self, key: Any, default: Any = None) -> Any:
        if key not in self:
            self[key] = default
            return default
        return self[key]

    @classmethod
    def fromkeys(cls, iterable: Any, value: Any = None) -> Any:
        result = cls()
        for key in iterable:
            result[key] = value
        return result

    def copy(self) -> Any:
        return type(self)(self)

    @recursive_repr()
    def __repr__(self) -> str:
        return f"{type(self).__name__}({dict(self.items()) or ''})"

    def __reduce__(self: Any) -> Any:
        return type(self), (), self.__getstate__(), None, iter(self.items())

    def __eq__(self, other: Any) -> Any:
        equal = dict.__eq__(self, other)
        if equal is True and isinstance(other, OrderedDict):
            return list(self) == list(other)
        return equal

    def __ne__(self, other: Any) -> Any:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else not equal

    def _merged(self, first: Any, second: Any) -> Any:
        result = type(self)(first)
        result.update(second)
        return result

    def __or__(self, other: Any) -> Any:
        return self._merged(self, other) if isinstance(other, dict) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        return self._merged(other, self) if isinstance(other, dict) else NotImplemented

    def __ior__(self, other: Any) -> Any:
        self.update(other)
        return self
