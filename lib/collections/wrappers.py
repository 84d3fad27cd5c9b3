"""Containers that keep their contents in other containers: ChainMap and the User classes."""

from __future__ import annotations

import operator
from _collections_abc import Mapping, MutableMapping, MutableSequence, Sequence
from reprlib import recursive_repr

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "collections"


class ChainMap(MutableMapping):
    """Several mappings searched in turn. Changes go to the first."""

    def __init__(self, *maps: Any) -> None:
        self.maps = list(maps) if maps else [{}]

    def __missing__(self, key: Any) -> Any:
        raise KeyError(key)

    def __getitem__(self, key: Any) -> Any:
        for layer in self.maps:
            try:
                return layer[key]
            except KeyError:
                continue
        return self.__missing__(key)

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default

    def __contains__(self, key: Any) -> bool:
        return any(key in layer for layer in self.maps)

    def _keys(self) -> dict:
        return {key: None for layer in reversed(self.maps) for key in layer}

    def __iter__(self) -> Any:
        return iter(self._keys())

    def __len__(self) -> int:
        return len(self._keys())

    def __bool__(self) -> bool:
        return any(self.maps)

    @recursive_repr()
    def __repr__(self) -> str:
        return f"{type(self).__name__}({repr(self.maps)[1:-1]})"

    @classmethod
    def fromkeys(cls, iterable: Any, value: Any = None, /) -> Any:
        return cls(dict.fromkeys(iterable, value))

    def copy(self) -> Any:
        first, *rest = self.maps
        return type(self)(first.copy(), *rest)

    __copy__ = copy

    def new_child(self, m: Any = None, **kwargs: Any) -> Any:
        """Return a chain with one more mapping in front."""
        front = {} if m is None else m
        if kwargs:
            front.update(kwargs)
        return type(self)(front, *self.maps)

    @property
    def parents(self) -> Any:
        return type(self)(*self.maps[1:])

    def __setitem__(self, key: Any, value: Any) -> None:
        self.maps[0][key] = value

    def __delitem__(self, key: Any) -> None:
        ChainMap.pop(self, key)

    def pop(self, key: Any, *default: Any) -> Any:
        if not default and key not in self.maps[0]:
            raise KeyError(f"Key not found in the first mapping: {key!r}")
        return self.maps[0].pop(key, *default)

    def popitem(self) -> Any:
        if not self.maps[0]:
            raise KeyError("No keys found in the first mapping.")
        return self.maps[0].popitem()

    def clear(self) -> None:
        self.maps[0].clear()

    def __ior__(self, other: Any) -> Any:
        self.maps[0].update(other)
        return self

    def __or__(self, other: Any) -> Any:
        return self.copy().__ior__(other) if isinstance(other, Mapping) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        return type(self)({**other, **self}) if isinstance(other, Mapping) else NotImplemented


def _shallow_copy(wrapper: Any) -> Any:
    kind: Any = type(wrapper)
    duplicate = kind.__new__(kind)
    vars(duplicate).update(vars(wrapper), data=wrapper.data.copy())
    return duplicate


def _unwrapped(value: Any, kind: Any) -> Any:
    return value.data if isinstance(value, kind) else value


class UserDict(MutableMapping):
    """A mapping whose contents are the dict `data`."""

    def __init__(self, dict: Any = None, /, **kwargs: Any) -> None:
        self.data: Any = {}
        for source in (dict, kwargs or None):
            if source is not None:
                self.update(source)

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, key: Any) -> Any:
        if key not in self.data and hasattr(type(self), "__missing__"):
            return self.__missing__(key)  # type: ignore[attr-defined]
        return self.data[key]

    def __setitem__(self, key: Any, item: Any) -> None:
        self.data[key] = item

    def __delitem__(self, key: Any) -> None:
        del self.data[key]

    def __iter__(self) -> Any:
        return iter(self.data)

    def __contains__(self, key: Any) -> bool:
        return key in self.data

    def get(self, key: Any, default: Any = None) -> Any:
        return self[key] if key in self else default

    def __repr__(self) -> str:
        return repr(self.data)

    def __or__(self, other: Any) -> Any:
        other = _unwrapped(other, UserDict)
        return type(self)(self.data | other) if isinstance(other, dict) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        other = _unwrapped(other, UserDict)
        return type(self)(other | self.data) if isinstance(other, dict) else NotImplemented

    def __ior__(self, other: Any) -> Any:
        self.data |= _unwrapped(other, UserDict)
        return self

    copy = __copy__ = _shallow_copy

    @classmethod
    def fromkeys(cls, iterable: Any, value: Any = None) -> Any:
        result = cls()
        result.update((key, value) for key in iterable)
        return result


def _comparison(operation: Any, wrapper: Any) -> Any:
    def compare(self: Any, other: Any) -> Any:
        return operation(self.data, _unwrapped(other, wrapper))

    return compare


def _forwarder(name: str, wrapper: Any, wraps_result: bool) -> Any:
    def forward(self: Any, /, *args: Any, **kwargs: Any) -> Any:
        if wrapper is UserString or name == "extend":
            args = tuple([_unwrapped(argument, wrapper) for argument in args])
        result = getattr(self.data, name)(*args, **kwargs)
        return type(self)(result) if wraps_result else result

    forward.__name__ = name
    forward.__qualname__ = f"{wrapper.__name__}.{name}"
    return forward


def _delegate(wrapper: Any, plain: str, wrapping: str) -> None:
    """Give `wrapper` the comparisons and these methods of its `data`."""
    for name in ("__eq__", "__lt__", "__le__", "__gt__", "__ge__"):
        setattr(wrapper, name, _comparison(getattr(operator, name.strip("_")), wrapper))
    for names, wraps_result in ((plain, False), (wrapping, True)):
        for name in names.split():
            setattr(wrapper, name, _forwarder(name, wrapper, wraps_result))


class UserList(MutableSequence):
    """A sequence whose contents are the list `data`."""

    __hash__ = None  # type: ignore[assignment]

    def __init__(self, initlist: Any = None) -> None:
        self.data = [] if initlist is None else list(_unwrapped(initlist, UserList))

    def __repr__(self) -> str:
        return repr(self.data)

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, i: Any) -> Any:
        return type(self)(self.data[i]) if isinstance(i, slice) else self.data[i]

    def __setitem__(self, i: Any, item: Any) -> None:
        self.data[i] = item

    def __delitem__(self, i: Any) -> None:
        del self.data[i]

    def insert(self, i: int, item: Any) -> None:
        self.data.insert(i, item)

    def __add__(self, other: Any) -> Any:
        return type(self)([*self.data, *_unwrapped(other, UserList)])

    def __radd__(self, other: Any) -> Any:
        return type(self)([*_unwrapped(other, UserList), *self.data])

    def __iadd__(self, other: Any) -> Any:
        self.data += _unwrapped(other, UserList)
        return self

    def __imul__(self, n: int) -> Any:
        self.data *= n
        return self

    def copy(self) -> Any:
        return type(self)(self)

    __copy__ = _shallow_copy


class UserString(Sequence):
    """A sequence whose contents are the string `data`."""

    maketrans = str.maketrans

    def __init__(self, seq: Any) -> None:
        self.data = seq if isinstance(seq, str) else str(_unwrapped(seq, UserString))

    def __str__(self) -> str:
        return str(self.data)

    def __repr__(self) -> str:
        return repr(self.data)

    def __int__(self) -> int:
        return int(self.data)

    def __float__(self) -> float:
        return float(self.data)

    def __complex__(self) -> complex:
        return complex(self.data)

    def __hash__(self) -> int:
        return hash(self.data)

    def __getnewargs__(self) -> tuple[str]:
        return (self.data,)

    def __len__(self) -> int:
        return len(self.data)

    def __getitem__(self, index: Any) -> Any:
        return type(self)(self.data[index])

    def __add__(self, other: Any) -> Any:
        return type(self)(self.data + str(_unwrapped(other, UserString)))

    def __radd__(self, other: Any) -> Any:
        return type(self)(str(other) + self.data)

    def __rmod__(self, template: Any) -> Any:
        return type(self)(str(template) % self)

    def encode(self, encoding: str | None = "utf-8", errors: str | None = "strict") -> bytes:
        return self.data.encode(encoding or "utf-8", errors or "strict")


_delegate(
    UserList,
    plain="__contains__ append pop remove clear count index reverse sort extend",
    wrapping="__mul__ __rmul__")
_delegate(
    UserString,
    plain="""__contains__ count endswith find format format_map index isalnum isalpha isascii
        isdecimal isdigit isidentifier islower isnumeric isprintable isspace istitle isupper join
        partition rfind rindex rpartition rsplit split splitlines startswith""",
    wrapping="""__mul__ __rmul__ __mod__ capitalize casefold center expandtabs ljust lower lstrip
        removeprefix removesuffix replace rjust rstrip strip swapcase title translate upper
        zfill""")
