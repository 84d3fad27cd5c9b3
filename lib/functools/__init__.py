"""Functions that make and adapt other functions. The hot ones are native, in `_functools`."""

from __future__ import annotations

from _functools import _lru_cache_wrapper, cmp_to_key, partial, reduce

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .dispatch import singledispatch, singledispatchmethod

__all__ = [
    "update_wrapper", "wraps", "WRAPPER_ASSIGNMENTS", "WRAPPER_UPDATES", "total_ordering", "cache",
    "cmp_to_key", "lru_cache", "reduce", "partial", "partialmethod", "singledispatch",
    "singledispatchmethod", "cached_property",
]

WRAPPER_ASSIGNMENTS = (
    "__module__", "__name__", "__qualname__", "__doc__", "__annotations__", "__type_params__")
WRAPPER_UPDATES = ("__dict__",)

_MISSING: Any = object()
_generic_subscript: Any = classmethod(type(list[int]))


def __getattr__(name: str) -> Any:
    if name not in ("singledispatch", "singledispatchmethod"):
        raise AttributeError(f"module 'functools' has no attribute {name!r}")
    from . import dispatch
    return getattr(dispatch, name)


def update_wrapper(wrapper: Any, wrapped: Any, assigned: Any = WRAPPER_ASSIGNMENTS,
                   updated: Any = WRAPPER_UPDATES) -> Any:
    """Give `wrapper` the name, documentation and attributes of `wrapped`, and return it."""
    for name in assigned:
        value = getattr(wrapped, name, _MISSING)
        if value is not _MISSING:
            setattr(wrapper, name, value)
    for name in updated:
        getattr(wrapper, name).update(getattr(wrapped, name, ()))
    wrapper.__wrapped__ = wrapped
    return wrapper


def wraps(wrapped: Any, assigned: Any = WRAPPER_ASSIGNMENTS, updated: Any = WRAPPER_UPDATES) -> Any:
    """`update_wrapper` as a decorator."""
    return lambda wrapper: update_wrapper(wrapper, wrapped, assigned, updated)


def _derived_comparison(name: str, root: str) -> Any:
    """Write the comparison `name` in terms of the comparison `root` and equality."""
    same_direction = name[2] == root[2]
    allows_equal = name[3] == "e"
    opposite = not same_direction and allows_equal != (root[3] == "e")

    def compare(self: Any, other: Any) -> Any:
        answer = getattr(type(self), root)(self, other)
        if answer is NotImplemented:
            return answer
        if not same_direction:
            answer = not answer
        if opposite:
            return answer
        return (answer or self == other) if allows_equal else (answer and self != other)

    compare.__name__ = name
    return compare


def total_ordering(cls: Any) -> Any:
    """Complete a class that defines one of `<`, `<=`, `>` and `>=`."""
    names = ("__lt__", "__le__", "__gt__", "__ge__")
    defined = [name for name in names if getattr(cls, name) is not getattr(object, name)]
    if not defined:
        raise ValueError("must define at least one ordering operation: < > <= >=")
    for name in names:
        if name not in defined:
            setattr(cls, name, _derived_comparison(name, defined[0]))
    return cls


def _CacheInfo(*counts: int, **named: int) -> Any:
    """Build a CacheInfo. The class needs the compiler, so it is made on first use."""
    if not _cache_info_class:
        from collections import namedtuple
        _cache_info_class.append(namedtuple("CacheInfo", "hits misses maxsize currsize"))
    return _cache_info_class[0](*counts, **named)


_cache_info_class: list[Any] = []


def lru_cache(maxsize: Any = 128, typed: bool = False) -> Any:
    """Decorate a function to remember its latest `maxsize` results (None: all of them)."""
    if isinstance(maxsize, int):
        maxsize = max(maxsize, 0)
    elif callable(maxsize):
        return lru_cache(128, typed)(maxsize)
    elif maxsize is not None:
        raise TypeError("Expected first argument to be an integer, a callable, or None")

    def decorate(function: Any) -> Any:
        cached = _lru_cache_wrapper(function, maxsize, typed, _CacheInfo)
        cached.cache_parameters = lambda: {"maxsize": maxsize, "typed": typed}
        return update_wrapper(cached, function)

    return decorate


def cache(user_function: Any, /) -> Any:
    """Decorate a function to remember all its results."""
    return lru_cache(None)(user_function)


class partialmethod:
    """A method with some of the arguments after `self` already given."""

    __class_getitem__ = _generic_subscript

    def __init__(self, func: Any, /, *args: Any, **keywords: Any) -> None:
        if not callable(func) and not hasattr(func, "__get__"):
            raise TypeError(f"{func!r} is not callable or a descriptor")
        if isinstance(func, partialmethod):
            func, args, keywords = func.func, func.args + args, func.keywords | keywords
        self.func: Any = func
        self.args: tuple = args
        self.keywords: dict[str, Any] = keywords

    def __repr__(self) -> str:
        shown = [repr(value) for value in (self.func, *self.args)]
        shown += [f"{name}={value!r}" for name, value in self.keywords.items()]
        return f"{type(self).__module__}.{type(self).__qualname__}({', '.join(shown)})"

    def __get__(self, obj: Any, cls: Any = None) -> Any:
        func = self.func
        if hasattr(func, "__get__") and not isinstance(func, partial):
            bound = func.__get__(obj, cls)
            if bound is not func:
                applied = partial(bound, *self.args, **self.keywords)
                if hasattr(bound, "__self__"):
                    applied.__self__ = bound.__self__
                return applied

        def method(receiver: Any, /, *args: Any, **keywords: Any) -> Any:
            return func(receiver, *self.args, *args, **(self.keywords | keywords))

        vars(method).update(__isabstractmethod__=self.__isabstractmethod__, __partialmethod__=self)
        return method.__get__(obj, cls)

    @property
    def __isabstractmethod__(self) -> bool:
        return getattr(self.func, "__isabstractmethod__", False)


class cached_property:
    """A property computed once, then found in the instance's `__dict__`."""

    __class_getitem__ = _generic_subscript

    def __init__(self, func: Any) -> None:
        self.func = func
        self.attrname: str | None = None
        self.__doc__ = func.__doc__
        self.__module__ = func.__module__

    def __set_name__(self, owner: type, name: str) -> None:
        if self.attrname not in (None, name):
            raise TypeError("Cannot assign the same cached_property to two different names "
                            f"({self.attrname!r} and {name!r}).")
        self.attrname = name

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is None:
            return self
        name = self.attrname
        if name is None:
            raise TypeError(
                "Cannot use cached_property instance without calling __set_name__ on it.")
        store = getattr(instance, "__dict__", None)
        if store is None:
            raise TypeError(f"No '__dict__' attribute on {type(instance).__name__!r} "
                            f"instance to cache {name!r} property.")
        if not hasattr(store, "__setitem__"):
            raise TypeError(f"The '__dict__' attribute on {type(instance).__name__!r} instance "
                            f"does not support item assignment for caching {name!r} property.")
        if name not in store:
            store[name] = self.func(instance)
        return store[name]
