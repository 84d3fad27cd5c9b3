"""The base classes of context managers."""

from __future__ import annotations

from _collections_abc.protocols import generic_subscript, recognised_by
from abc import ABC, abstractmethod
from functools import wraps

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "contextlib"


@recognised_by("__enter__", "__exit__")
class AbstractContextManager(ABC):
    __slots__ = ()
    __class_getitem__ = generic_subscript

    def __enter__(self) -> Any:
        return self

    @abstractmethod
    def __exit__(self, exc_type: Any, exc_value: Any, traceback: Any) -> Any:
        return None


@recognised_by("__aenter__", "__aexit__")
class AbstractAsyncContextManager(ABC):
    __slots__ = ()
    __class_getitem__ = generic_subscript

    async def __aenter__(self) -> Any:
        return self

    @abstractmethod
    async def __aexit__(self, exc_type: Any, exc_value: Any, traceback: Any) -> Any:
        return None


class ContextDecorator:
    """Lets a context manager decorate a function, to surround each call."""

    def _recreate_cm(self) -> Any:
        """Return the manager for one call; a manager that works only once returns a new one."""
        return self

    def __call__(self, func: Any) -> Any:
        @wraps(func)
        def surrounded(*args: Any, **kwds: Any) -> Any:
            with self._recreate_cm():
                return func(*args, **kwds)

        return surrounded


class AsyncContextDecorator:
    """Lets an asynchronous context manager decorate a coroutine function."""

    def _recreate_cm(self) -> Any:
        return self

    def __call__(self: Any, func: Any) -> Any:
        @wraps(func)
        async def surrounded(*args: Any, **kwds: Any) -> Any:
            async with self._recreate_cm():
                return await func(*args, **kwds)

        return surrounded
