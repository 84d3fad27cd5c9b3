"""The abstract sets, mappings and sequences, which derive a whole interface from a few methods."""

from __future__ import annotations

import sys
from abc import abstractmethod

from _ouro import mark_collection

from .protocols import Collection, Iterable, Reversible, Sized, generic_subscript

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "collections.abc"

_MISSING: Any = object()


def _all_in(items: Any, container: Any) -> bool:
    for item in items:
        if item not in container:
            return False
    return True


def _any_is(items: Any, wanted: Any) -> bool:
    for item in items:
        if item is wanted or item == wanted:
            return True
    return False


def _drain(remove_one: Any, when_empty: type[Exception]) -> None:
    try:
        while True:
            remove_one()
    except when_empty:
        pass


class Set(Collection):
    """A finite set, given `__contains__`, `__iter__` and `__len__`."""

    __slots__ = ()

    @classmethod
    def _from_iterable(cls: Any, it: Any) -> Any:
        """Build the result of an operator; override it if the constructor takes no iterable."""
        return cls(it)

    def __le__(self, other: Any) -> Any:
        if isinstance(other, Set):
            return len(self) <= len(other) and _all_in(self, other)
        return NotImplemented

    def __ge__(self, other: Any) -> Any:
        if isinstance(other, Set):
            return len(self) >= len(other) and _all_in(other, self)
        return NotImplemented

    def __lt__(self, other: Any) -> Any:
        if isinstance(other, Set):
            return len(self) < len(other) and self.__le__(other)
        return NotImplemented

    def __gt__(self, other: Any) -> Any:
        if isinstance(other, Set):
            return len(self) > len(other) and self.__ge__(other)
        return NotImplemented

    def __eq__(self, other: Any) -> Any:
        if isinstance(other, Set):
            return len(self) == len(other) and self.__le__(other)
        return NotImplemented

    def isdisjoint(self, other: Any) -> bool:
        return not any(item in self for item in other)

    def _as_set(self, items: Any) -> Any:
        return items if isinstance(items, Set) else self._from_iterable(items)

    def __and__(self, other: Any) -> Any:
        if isinstance(other, Iterable):
            return self._from_iterable(item for item in other if item in self)
        return NotImplemented

    def __or__(self, other: Any) -> Any:
        if isinstance(other, Iterable):
            return self._from_iterable(item for side in (self, other) for item in side)
        return NotImplemented

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, Iterable):
            unwanted = self._as_set(other)
            return self._from_iterable(item for item in self if item not in unwanted)
        return NotImplemented

    def __rsub__(self, other: Any) -> Any:
        if isinstance(other, Iterable):
            return self._from_iterable(item for item in self._as_set(other) if item not in self)
        return NotImplemented

    def __xor__(self, other: Any) -> Any:
        if isinstance(other, Iterable):
            theirs = self._as_set(other)
            return (self - theirs) | (theirs - self)
        return NotImplemented

    __rand__ = __and__
    __ror__ = __or__
    __rxor__ = __xor__

    def _hash(self) -> int:
        """Return the hash of the equal frozenset, for subclasses that want to be hashable."""
        return hash(frozenset(self))


class MutableSet(Set):
    """A set that can change, given `add` and `discard` as well."""

    __slots__ = ()

    @abstractmethod
    def add(self, value: Any) -> None:
        raise NotImplementedError

    @abstractmethod
    def discard(self, value: Any) -> None:
        raise NotImplementedError

    def remove(self, value: Any) -> None:
        if value not in self:
            raise KeyError(value)
        self.discard(value)

    def pop(self) -> Any:
        item = next(iter(self), _MISSING)
        if item is _MISSING:
            raise KeyError
        self.discard(item)
        return item

    def clear(self) -> None:
        _drain(self.pop, KeyError)

    def __ior__(self, it: Any) -> Any:
        for item in it:
            self.add(item)
        return self

    def __iand__(self, it: Any) -> Any:
        return self.__isub__(self - it)

    def __ixor__(self, it: Any) -> Any:
        for item in list(self._as_set(it)):
            toggle = self.discard if item in self else self.add
            toggle(item)
        return self

    def __isub__(self, it: Any) -> Any:
        for item in list(it) if it is self else it:
            self.discard(item)
        return self


class Mapping(Collection):
    """A mapping, given `__getitem__`, `__iter__` and `__len__`."""

    __slots__ = ()
    __reversed__ = None

    @abstractmethod
    def __getitem__(self, key: Any) -> Any:
        raise KeyError

    def get(self, key: Any, default: Any = None) -> Any:
        try:
            return self[key]
        except KeyError:
            return default

    def __contains__(self, key: Any) -> bool:
        return Mapping.get(self, key, _MISSING) is not _MISSING

    def keys(self) -> Any:
        return KeysView(self)

    def items(self) -> Any:
        return ItemsView(self)

    def values(self) -> Any:
        return ValuesView(self)

    def __eq__(self, other: Any) -> Any:
        if isinstance(other, Mapping):
            return dict(self.items()) == dict(other.items())
        return NotImplemented


class MappingView(Sized):
    __slots__ = ("_mapping",)
    __class_getitem__ = generic_subscript

    def __init__(self, mapping: Any) -> None:
        self._mapping = mapping

    def __len__(self) -> int:
        return len(self._mapping)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._mapping!r})"


class KeysView(MappingView, Set):
    __slots__ = ()

    @classmethod
    def _from_iterable(cls, it: Any) -> Any:
        return set(it)

    def __contains__(self, key: Any) -> bool:
        return key in self._mapping

    def __iter__(self) -> Any:
        return iter(self._mapping)


class ItemsView(MappingView, Set):
    __slots__ = ()

    @classmethod
    def _from_iterable(cls, it: Any) -> Any:
        return set(it)

    def __contains__(self, item: Any) -> bool:
        key, wanted = item
        found = Mapping.get(self._mapping, key, _MISSING)
        return found is not _MISSING and (found is wanted or found == wanted)

    def __iter__(self) -> Any:
        mapping = self._mapping
        return ((key, mapping[key]) for key in mapping)


class ValuesView(MappingView, Collection):
    __slots__ = ()

    def __contains__(self, value: Any) -> bool:
        return _any_is(self, value)

    def __iter__(self) -> Any:
        mapping = self._mapping
        return (mapping[key] for key in mapping)


class MutableMapping(Mapping):
    """A mapping that can change, given `__setitem__` and `__delitem__` as well."""

    __slots__ = ()

    @abstractmethod
    def __setitem__(self, key: Any, value: Any) -> None:
        raise KeyError

    @abstractmethod
    def __delitem__(self, key: Any) -> None:
        raise KeyError

    def pop(self, key: Any, default: Any = _MISSING) -> Any:
        try:
            value = self[key]
        except KeyError:
            if default is _MISSING:
                raise
            return default
        del self[key]
        return value

    def popitem(self) -> Any:
        key = next(iter(self), _MISSING)
        if key is _MISSING:
            raise KeyError
        return key, MutableMapping.pop(self, key)

    def clear(self) -> None:
        _drain(self.popitem, KeyError)

    def update(self, other: Any = (), /, **kwds: Any) -> None:
        if hasattr(other, "keys"):
            for key in other.keys():
                self[key] = other[key]
        else:
            for key, value in other:
                self[key] = value
        for key in kwds:
            self[key] = kwds[key]

    def setdefault(self, key: Any, default: Any = None) -> Any:
        value = Mapping.get(self, key, _MISSING)
        if value is _MISSING:
            value = self[key] = default
        return value


class Sequence(Reversible, Collection):
    """A sequence, given `__getitem__` and `__len__`."""

    __slots__ = ()

    @abstractmethod
    def __getitem__(self, index: Any) -> Any:
        raise IndexError

    def __iter__(self) -> Any:
        return _items_from(self, 0)

    def __contains__(self, value: Any) -> bool:
        return _any_is(self, value)

    def __reversed__(self) -> Any:
        return (self[position] for position in range(len(self) - 1, -1, -1))

    def index(self, value: Any, start: int = 0, stop: int | None = None) -> int:
        if start < 0:
            start = max(0, start + len(self))
        if stop is None:
            stop = sys.maxsize
        elif stop < 0:
            stop += len(self)
        for position, item in zip(range(start, stop), _items_from(self, start)):
            if item is value or item == value:
                return position
        raise ValueError

    def count(self, value: Any) -> int:
        return len([item for item in self if item is value or item == value])


def _items_from(sequence: Sequence, position: int) -> Any:
    while True:
        try:
            item = sequence[position]
        except IndexError:
            return
        yield item
        position += 1


class ByteString(Sequence):
    """bytes or bytearray."""

    __slots__ = ()


class MutableSequence(Sequence):
    """A sequence that can change, given `__setitem__`, `__delitem__` and `insert` as well."""

    __slots__ = ()

    @abstractmethod
    def __setitem__(self, index: Any, value: Any) -> None:
        raise IndexError

    @abstractmethod
    def __delitem__(self, index: Any) -> None:
        raise IndexError

    @abstractmethod
    def insert(self, index: int, value: Any) -> None:
        raise IndexError

    def append(self, value: Any) -> None:
        self.insert(len(self), value)

    def clear(self) -> None:
        _drain(self.pop, IndexError)

    def reverse(self) -> None:
        low, high = 0, len(self) - 1
        while low < high:
            self[low], self[high] = self[high], self[low]
            low += 1
            high -= 1

    def extend(self, values: Any) -> None:
        for value in list(values) if values is self else values:
            self.append(value)

    def pop(self, index: int = -1) -> Any:
        item = self[index]
        del self[index]
        return item

    def remove(self, value: Any) -> None:
        del self[self.index(value)]

    def __iadd__(self, values: Any) -> Any:
        self.extend(values)
        return self


def _adopt(abstract: Any, *native: type) -> None:
    """Register built-in types, skipping the checks of `register` to keep the import quick."""
    abstract._abc_impl.registered.extend(native)


mark_collection(Mapping, "mapping")
mark_collection(Sequence, "sequence")
_adopt(Set, frozenset)
_adopt(MutableSet, set)
_adopt(Mapping, type(Mapping.__dict__))
_adopt(MutableMapping, dict)
_adopt(KeysView, type({}.keys()))
_adopt(ItemsView, type({}.items()))
_adopt(ValuesView, type({}.values()))
_adopt(Sequence, tuple, str, range, memoryview)
_adopt(ByteString, bytes, bytearray)
_adopt(MutableSequence, list, bytearray)
