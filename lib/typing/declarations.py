"""Functions and decorators that speak to type checkers and do next to nothing at run time."""

from __future__ import annotations

import sys
from types import FunctionType

from _typing import _caller_module, _Unionable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

# By module and qualified name, then by line, so that running a definition again replaces it.
_overloads: dict[tuple[str, str], dict[int, Any]] = {}


def cast(typ: Any, val: Any) -> Any:
    return val


def assert_type(val: Any, typ: Any, /) -> Any:
    return val


def assert_never(arg: Any, /) -> Any:
    shown = repr(arg)
    if len(shown) > 100:
        shown = shown[:100] + "..."
    raise AssertionError(f"Expected code to be unreachable, but got: {shown}")


def reveal_type(obj: Any, /) -> Any:
    print(f"Runtime type is {type(obj).__name__!r}", file=sys.stderr)
    return obj


def _overload_dummy(*args: Any, **kwds: Any) -> Any:
    raise NotImplementedError(
        "You should not call an overloaded function. A series of @overload-decorated functions "
        "outside a stub module should always be followed by an implementation that is not "
        "@overload-ed.")


def _overload_key(func: Any) -> tuple[Any, Any]:
    plain = getattr(func, "__func__", func)
    return getattr(plain, "__module__", None), getattr(plain, "__qualname__", None)


def overload(func: Any) -> Any:
    """Declare one signature of a function whose implementation follows."""
    code = getattr(getattr(func, "__func__", func), "__code__", None)
    if code is not None:
        _overloads.setdefault(_overload_key(func), {})[code.co_firstlineno] = func
    return _overload_dummy


def get_overloads(func: Any) -> list:
    return list(_overloads.get(_overload_key(func), {}).values())


def clear_overloads() -> None:
    _overloads.clear()


def _flag(target: Any, name: str) -> Any:
    """Set an attribute to True on an object that will take it."""
    try:
        setattr(target, name, True)
    except (AttributeError, TypeError):
        pass
    return target


def final(f: Any) -> Any:
    return _flag(f, "__final__")


def override(method: Any, /) -> Any:
    return _flag(method, "__override__")


def no_type_check(arg: Any) -> Any:
    """Declare that the annotations of a function, or all those in a class, are not hints."""
    if isinstance(arg, type):
        for value in vars(arg).values():
            value = getattr(value, "__func__", value)
            if isinstance(value, (type, FunctionType)) and value.__module__ == arg.__module__ and (
                    value.__qualname__ == f"{arg.__qualname__}.{value.__name__}"):
                no_type_check(value)
    return _flag(arg, "__no_type_check__")


def no_type_check_decorator(decorator: Any) -> Any:
    from functools import wraps
    return wraps(decorator)(lambda *args, **kwds: no_type_check(decorator(*args, **kwds)))


def dataclass_transform(*, eq_default: bool = True, order_default: bool = False,
                        kw_only_default: bool = False, frozen_default: bool = False,
                        field_specifiers: tuple = (), **kwargs: Any) -> Any:
    """Declare that a decorator, class or metaclass makes classes like dataclasses."""

    def decorate(target: Any) -> Any:
        target.__dataclass_transform__ = dict(
            eq_default=eq_default, order_default=order_default, kw_only_default=kw_only_default,
            frozen_default=frozen_default, field_specifiers=field_specifiers, kwargs=kwargs)
        return target

    return decorate


class NewType(_Unionable):
    """A type that checkers keep apart from `tp`. Calling it returns the argument."""

    def __init__(self, name: str, tp: Any) -> None:
        self.__qualname__ = name
        self.__name__ = name.rpartition(".")[2]
        self.__module__ = _caller_module()
        self.__supertype__ = tp

    def __call__(self, x: Any, /) -> Any:
        return x

    def __repr__(self) -> str:
        return f"{self.__module__}.{self.__qualname__}"

    def __reduce__(self) -> str:
        return self.__qualname__

    def __mro_entries__(self, bases: tuple) -> tuple:
        parent = self.__name__

        class Refusal:
            def __init_subclass__(cls) -> None:
                raise TypeError("Cannot subclass an instance of NewType. Perhaps you were looking "
                                f"for: `{cls.__name__} = NewType({cls.__name__!r}, {parent})`")

        return (Refusal,)
