"""The `deprecated` decorator."""

from __future__ import annotations

from functools import wraps
from warnings import warn

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "warnings"


class deprecated:
    """Makes calling a function, or instantiating or inheriting from a class, issue a warning."""

    def __init__(self, message: str, /, *, category: Any = DeprecationWarning,
                 stacklevel: int = 1) -> None:
        if not isinstance(message, str):
            raise TypeError("Expected an object of type str for 'message', "
                            f"not {type(message).__name__!r}")
        self.message = message
        self.category = category
        self.stacklevel = stacklevel

    def __call__(self, arg: Any, /) -> Any:
        if self.category is not None and not callable(arg):
            raise TypeError("@deprecated decorator with non-None category must be applied to "
                            f"a class or callable, not {arg!r}")
        arg.__deprecated__ = self.message
        if self.category is None:
            return arg
        return self._guard_class(arg) if isinstance(arg, type) else self._guard_function(arg)

    def _warn(self) -> None:
        warn(self.message, self.category, self.stacklevel + 2)

    def _guard_function(self, function: Any) -> Any:
        @wraps(function)
        def guarded(*args: Any, **kwargs: Any) -> Any:
            self._warn()
            return function(*args, **kwargs)

        return guarded

    def _guard_class(self, target: Any) -> Any:
        new = target.__new__
        own_hook = vars(target).get("__init_subclass__")

        @wraps(new)
        def __new__(cls: Any, /, *args: Any, **kwargs: Any) -> Any:
            if cls is target:
                self._warn()
            if new is not object.__new__:
                return new(cls, *args, **kwargs)
            if (args or kwargs) and cls.__init__ is object.__init__:
                raise TypeError(f"{cls.__name__}() takes no arguments")
            return new(cls)

        def __init_subclass__(cls: Any, **kwargs: Any) -> None:
            self._warn()
            if own_hook is None:
                super(target, cls).__init_subclass__(**kwargs)
            else:
                own_hook.__get__(None, cls)(**kwargs)

        target.__new__ = staticmethod(__new__)
        target.__init_subclass__ = classmethod(__init_subclass__)
        return target
