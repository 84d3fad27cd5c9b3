"""Containers beyond dict, list, set and tuple.

`deque`, `defaultdict` and `OrderedDict` are native. The rarer classes are loaded on first use.
"""

from __future__ import annotations

from _collections import OrderedDict, defaultdict, deque

from . import abc
from .counter import Counter
from .named_tuple import namedtuple

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .wrappers import ChainMap, UserDict, UserList, UserString

__all__ = [
    "ChainMap", "Counter", "OrderedDict", "UserDict", "UserList", "UserString", "defaultdict",
    "deque", "namedtuple",
]

abc.MutableSequence.register(deque)


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'collections' has no attribute {name!r}")
    from . import wrappers
    found = globals()[name] = getattr(wrappers, name)
    return found


def __dir__() -> list[str]:
    return list({*globals(), *__all__})
