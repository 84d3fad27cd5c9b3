"""Exit stacks: any number of context managers and callbacks, unwound like nested `with`s."""

from __future__ import annotations

import sys

from .bases import AbstractAsyncContextManager, AbstractContextManager

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "contextlib"


class _Unwinding:
    """Tracks the exception in flight while the exits run, one after another."""

    def __init__(self, details: tuple) -> None:
        self.details = details
        self.original = details[1]
        self.ambient = sys.exception()
        self.has_new_error = False

    def returned(self, suppressed: Any) -> None:
        if suppressed:
            self.details = (None, None, None)
            self.has_new_error = False

    def raised(self, error: BaseException) -> None:
        """Chain `error` to the exception in flight, as if the exit had run in its handler."""
        in_flight = self.details[1]
        link = error
        while link is not in_flight and link.__context__ not in (None, in_flight):
            if link.__context__ is self.ambient:
                link.__context__ = in_flight
                break
            link = link.__context__  # type: ignore[assignment]
        self.details = (type(error), error, error.__traceback__)
        self.has_new_error = True

    def finish(self) -> bool:
        """Raise the exception that is left, or report whether the original was suppressed."""
        error = self.details[1]
        if not self.has_new_error:
            return self.original is not None and error is None
        context = error.__context__
        try:
            raise error
        finally:
            error.__context__ = context  # `raise` has just overwritten it


def _entry_of(manager: Any, enter: str, exit: str, protocol: str) -> Any:
    kind = type(manager)
    if not hasattr(kind, enter) or not hasattr(kind, exit):
        raise TypeError(f"'{kind.__module__}.{kind.__qualname__}' object does not support "
                        f"the {protocol} protocol")
    return getattr(kind, enter)


def _exit_of(target: Any, name: str) -> Any:
    """Return a context manager's bound exit method, or `target` if it is a plain callback."""
    method = getattr(type(target), name, None)
    return target if method is None else lambda *details: method(target, *details)


class _BaseExitStack:
    def __init__(self) -> None:
        self._exits: list[tuple[Any, bool]] = []  # each with whether its result is awaited

    def pop_all(self) -> Any:
        """Move everything to a new stack, and return that."""
        heir = type(self)()
        heir._exits, self._exits = self._exits, []
        return heir

    def push(self, exit: Any) -> Any:
        """Add a context manager's `__exit__`, or a function with the same signature."""
        self._exits.append((_exit_of(exit, "__exit__"), False))
        return exit

    def enter_context(self, cm: Any) -> Any:
        enter = _entry_of(cm, "__enter__", "__exit__", "context manager")
        result = enter(cm)
        self.push(cm)
        return result

    def callback(self, callback: Any, /, *args: Any, **kwds: Any) -> Any:
        """Add a call to make at the end. It cannot suppress an exception."""
        def run(*details: Any) -> None:
            callback(*args, **kwds)

        self.push(run)
        return callback


class ExitStack(_BaseExitStack, AbstractContextManager):
    """A context manager to which others can be added while it is active."""

    def __exit__(self, *details: Any) -> bool:
        unwinding = _Unwinding(details)
        while self._exits:
            exit, _ = self._exits.pop()
            try:
                unwinding.returned(exit(*unwinding.details))
            except BaseException as error:
                unwinding.raised(error)
        return unwinding.finish()

    def close(self) -> None:
        self.__exit__(None, None, None)


class AsyncExitStack(_BaseExitStack, AbstractAsyncContextManager):
    """An ExitStack for `async with`, which also takes asynchronous managers and callbacks."""

    def push_async_exit(self, exit: Any) -> Any:
        self._exits.append((_exit_of(exit, "__aexit__"), True))
        return exit

    async def enter_async_context(self, cm: Any) -> Any:
        enter = _entry_of(cm, "__aenter__", "__aexit__", "asynchronous context manager")
        result = await enter(cm)
        self.push_async_exit(cm)
        return result

    def push_async_callback(self, callback: Any, /, *args: Any, **kwds: Any) -> Any:
        async def run(*details: Any) -> None:
            await callback(*args, **kwds)

        self.push_async_exit(run)
        return callback

    async def __aexit__(self, *details: Any) -> bool:
        unwinding = _Unwinding(details)
        while self._exits:
            exit, is_awaited = self._exits.pop()
            try:
                result = exit(*unwinding.details)
                unwinding.returned(await result if is_awaited else result)
            except BaseException as error:
                unwinding.raised(error)
        return unwinding.finish()

    async def aclose(self) -> None:
        await self.__aexit__(None, None, None)
