"""Generic functions, which pick an implementation by the class of their first argument."""

from __future__ import annotations

from abc import ABCMeta, get_cache_token
from types import MappingProxyType, UnionType

from . import update_wrapper

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "functools"


def _classes_in(annotation: Any) -> tuple[type, ...]:
    """Return the classes that a class or a union of classes names; nothing for anything else."""
    if isinstance(annotation, type):
        return (annotation,)
    if isinstance(annotation, UnionType) or type(annotation).__name__ == "_UnionGenericAlias":
        if all(isinstance(member, type) for member in annotation.__args__):
            return annotation.__args__
    return ()


def _annotated_classes(function: Any) -> tuple[type, ...]:
    if not getattr(function, "__annotations__", None):
        raise TypeError(f"Invalid first argument to `register()`: {function!r}. Use either "
                        "`@register(some_class)` or plain `@register` on an annotated function.")
    from typing import get_origin, get_type_hints, Union
    name, annotation = next(iter(get_type_hints(function).items()))
    classes = _classes_in(annotation)
    if not classes:
        is_union = get_origin(annotation) in (Union, UnionType)
        fault = "not all arguments are classes" if is_union else "is not a class"
        raise TypeError(f"Invalid annotation for {name!r}. {annotation!r} {fault}.")
    return classes


def _distance(cls: type, base: type) -> float:
    """Rank a base of `cls`.

    A virtual base stands after the last ancestor that has it, and after the abstract classes that
    this ancestor really inherits from.
    """
    ancestors = cls.__mro__
    if base is object:
        return len(ancestors)
    if base in ancestors:
        return ancestors.index(base)
    holder = [ancestor for ancestor in ancestors if issubclass(ancestor, base)][-1]
    ahead = [holder] + [parent for parent in holder.__bases__ if isinstance(parent, ABCMeta)]
    return max(map(ancestors.index, ahead)) + 0.5


def _closest(cls: type, registered: Any) -> type:
    bases = [base for base in registered if issubclass(cls, base)]
    narrowest = [base for base in bases if not any(
        other is not base and issubclass(other, base) and not issubclass(base, other)
        for other in bases)]
    best, *rest = sorted(narrowest, key=lambda base: _distance(cls, base))
    if rest and _distance(cls, best) == _distance(cls, rest[0]):
        raise RuntimeError(f"Ambiguous dispatch: {best} or {rest[0]}")
    return best


def singledispatch(func: Any) -> Any:
    """Make `func` the default of a generic function; its `register` adds the other cases."""
    registry: dict[type, Any] = {object: func}
    chosen: dict[type, Any] = {}
    abc_token = None  # stays None until an abstract class is registered

    def dispatch(cls: type) -> Any:
        nonlocal abc_token
        if abc_token is not None and abc_token != get_cache_token():
            abc_token = get_cache_token()
            chosen.clear()
        if cls not in chosen:
            chosen[cls] = registry[cls if cls in registry else _closest(cls, registry)]
        return chosen[cls]

    def register(cls: Any, func: Any = None) -> Any:
        nonlocal abc_token
        classes = _classes_in(cls)
        if classes and func is None:
            return lambda implementation: register(cls, implementation)
        if not classes:
            if func is not None:
                raise TypeError("Invalid first argument to `register()`. "
                                f"{cls!r} is not a class or union type.")
            func, classes = cls, _annotated_classes(cls)
        for each in classes:
            registry[each] = func
            if isinstance(each, ABCMeta):
                abc_token = get_cache_token()
        chosen.clear()
        return func

    def generic(*args: Any, **kwargs: Any) -> Any:
        if not args:
            raise _no_argument(func, "singledispatch function")
        return dispatch(args[0].__class__)(*args, **kwargs)

    update_wrapper(generic, func)
    vars(generic).update(register=register, dispatch=dispatch, _clear_cache=chosen.clear,
                         registry=MappingProxyType(registry))
    return generic


def _no_argument(function: Any, fallback_name: str) -> TypeError:
    name = getattr(function, "__name__", fallback_name)
    return TypeError(f"{name} requires at least 1 positional argument")


class singledispatchmethod:
    """A generic method: it dispatches on the first argument after `self` or `cls`."""

    def __init__(self, func: Any) -> None:
        if not callable(func) and not hasattr(func, "__get__"):
            raise TypeError(f"{func!r} is not callable or a descriptor")
        self.func = func
        self.dispatcher = singledispatch(func)

    def register(self, cls: Any, method: Any = None) -> Any:
        return self.dispatcher.register(cls, method)

    def __get__(self, obj: Any, cls: Any = None) -> Any:
        def method(*args: Any, **kwargs: Any) -> Any:
            if not args:
                raise _no_argument(self.func, "singledispatchmethod method")
            implementation = self.dispatcher.dispatch(args[0].__class__)
            return implementation.__get__(obj, cls)(*args, **kwargs)

        vars(method).update(register=self.register, __isabstractmethod__=self.__isabstractmethod__)
        return update_wrapper(method, self.func)

    @property
    def __isabstractmethod__(self) -> bool:
        return getattr(self.func, "__isabstractmethod__", False)
