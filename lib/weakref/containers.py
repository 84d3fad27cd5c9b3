"""Mappings and a set that drop an entry when its object goes.

That can happen between any two steps of the program, so iteration walks a snapshot.
"""

from __future__ import annotations

from _collections_abc import Mapping, MutableMapping, MutableSet
from _weakref import ref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "weakref"


def _reaper(container: Any, key: Any = None) -> Any:
    """Return a callback that tells a container of a dead reference, without keeping it alive."""
    weak_container = ref(container)

    def reap(dead: Any) -> None:
        survivor = weak_container()
        if survivor is not None:
            survivor._forget(dead, key)

    return reap


def _living(references: Any) -> Any:
    for reference in list(references):
        target = reference()
        if target is not None:
            yield target


class _WeakMapping(MutableMapping):
    def __init__(self) -> None:
        self.data: dict[Any, Any] = {}

    def __len__(self) -> int:
        return len(self.data)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} at {id(self):#x}>"

    def __iter__(self) -> Any:
        return (key for key, _ in self.items())

    def keys(self) -> Any:
        return iter(self)

    def values(self) -> Any:
        return (value for _, value in self.items())

    def clear(self) -> None:
        self.data.clear()

    def update(self, other: Any = None, /, **kwargs: Any) -> None:
        for source in (other or (), kwargs):
            super().update(source.items() if hasattr(source, "items") else source)

    def copy(self: Any) -> Any:
        return type(self)(self)

    __copy__ = copy

    def __ior__(self, other: Any) -> Any:
        self.update(other)
        return self

    def __or__(self, other: Any) -> Any:
        return self.copy().__ior__(other) if isinstance(other, Mapping) else NotImplemented

    def __ror__(self: Any, other: Any) -> Any:
        return type(self)(other).__ior__(self) if isinstance(other, Mapping) else NotImplemented


class WeakValueDictionary(_WeakMapping):
    """A mapping that does not keep its values alive."""

    def __init__(self, other: Any = (), /, **kw: Any) -> None:
        super().__init__()
        self.update(other, **kw)

    def _forget(self, dead: Any, key: Any) -> None:
        if self.data.get(key) is dead:
            del self.data[key]

    def __getitem__(self, key: Any) -> Any:
        value = self.data[key]()
        if value is None:
            raise KeyError(key)
        return value

    def __setitem__(self, key: Any, value: Any) -> None:
        self.data[key] = ref(value, _reaper(self, key))

    def __delitem__(self, key: Any) -> None:
        del self.data[key]

    def items(self) -> Any:
        for key, reference in self.data.copy().items():
            value = reference()
            if value is not None:
                yield key, value

    def valuerefs(self) -> list:
        return list(self.data.values())

    def itervaluerefs(self) -> Any:
        return iter(self.valuerefs())

    def __deepcopy__(self, memo: Any) -> Any:
        from copy import deepcopy
        return type(self)((deepcopy(key, memo), value) for key, value in self.items())


class WeakKeyDictionary(_WeakMapping):
    """A mapping that does not keep its keys alive."""

    def __init__(self, dict: Any = None) -> None:
        super().__init__()
        self._reap = _reaper(self)
        self.update(dict)

    def _forget(self, dead: Any, key: None) -> None:
        self.data.pop(dead, None)

    def __getitem__(self, key: Any) -> Any:
        return self.data[ref(key)]

    def __setitem__(self, key: Any, value: Any) -> None:
        self.data[ref(key, self._reap)] = value

    def __delitem__(self, key: Any) -> None:
        del self.data[ref(key)]

    def __contains__(self, key: Any) -> bool:
        return _holds(self.data, key)

    def items(self) -> Any:
        for reference, value in self.data.copy().items():
            key = reference()
            if key is not None:
                yield key, value

    def keyrefs(self) -> list:
        return list(self.data)

    def __deepcopy__(self, memo: Any) -> Any:
        from copy import deepcopy
        return type(self)((key, deepcopy(value, memo)) for key, value in self.items())


def _holds(references: Any, target: Any) -> bool:
    try:
        reference = ref(target)
    except TypeError:
        return False
    return reference in references


class WeakSet(MutableSet):
    """A set that does not keep its elements alive."""

    def __init__(self, data: Any = None) -> None:
        self.data: set[Any] = set()
        self._reap = _reaper(self)
        if data is not None:
            self.update(data)

    def _forget(self, dead: Any, key: None) -> None:
        self.data.discard(dead)

    def __iter__(self) -> Any:
        return _living(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __contains__(self, item: Any) -> bool:
        return _holds(self.data, item)

    def __repr__(self) -> str:
        return repr(self.data)

    def __reduce__(self) -> Any:
        state: Any = self.__getstate__()  # type: ignore[attr-defined]
        attributes, slots = state if isinstance(state, tuple) else (state, None)
        kept = {name: value for name, value in attributes.items() if name not in ("data", "_reap")}
        return type(self), (list(self),), (kept, slots) if slots else kept or None

    def add(self, item: Any) -> None:
        self.data.add(ref(item, self._reap))

    def discard(self, item: Any) -> None:
        self.data.discard(ref(item))

    def remove(self, item: Any) -> None:
        self.data.remove(ref(item))

    def clear(self) -> None:
        self.data.clear()

    def __eq__(self, other: Any) -> Any:
        return self.data == other.data if isinstance(other, WeakSet) else NotImplemented

    def copy(self) -> Any:
        return type(self)(self)

    def update(self, other: Any) -> None:
        self.__ior__(other)

    def difference_update(self, other: Any) -> None:
        self.__isub__(other)

    def intersection_update(self, other: Any) -> None:
        self.__iand__(other)

    def symmetric_difference_update(self, other: Any) -> None:
        self.__ixor__(other)

    def issubset(self, other: Any) -> bool:
        return set(self).issubset(other)

    def issuperset(self, other: Any) -> bool:
        return set(self).issuperset(other)

    union = MutableSet.__or__
    intersection = MutableSet.__and__
    difference = MutableSet.__sub__
    symmetric_difference = MutableSet.__xor__
