"""Context managers written as generators: the `with` body runs at the one `yield`."""

from __future__ import annotations

from functools import wraps

from .bases import (
    AbstractAsyncContextManager, AbstractContextManager, AsyncContextDecorator, ContextDecorator,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "contextlib"

_FINISHED: Any = object()


def _came_back(raised: BaseException, thrown: BaseException) -> bool:
    """Report whether the generator let the body's exception through, perhaps wrapped."""
    if raised is thrown:
        return True
    return (isinstance(thrown, (StopIteration, StopAsyncIteration))
            and isinstance(raised, RuntimeError) and raised.__cause__ is thrown)


class _GeneratorHolder:
    def __init__(self, func: Any, args: tuple, kwds: dict[str, Any]) -> None:
        self.gen = func(*args, **kwds)
        self._recipe: Any = func, args, kwds
        self.__doc__ = getattr(func, "__doc__", None)

    def _recreate_cm(self) -> Any:
        return type(self)(*self._recipe)

    def _entered(self, value: Any) -> Any:
        self._recipe = None  # a manager that has been entered cannot decorate
        if value is _FINISHED:
            raise RuntimeError("generator didn't yield")
        return value


class _GeneratorContextManager(_GeneratorHolder, AbstractContextManager, ContextDecorator):
    def __enter__(self) -> Any:
        return self._entered(next(self.gen, _FINISHED))

    def __exit__(self, typ: Any, value: Any, traceback: Any) -> bool:
        if typ is None:
            if next(self.gen, _FINISHED) is _FINISHED:
                return False
        else:
            thrown = typ() if value is None else value
            try:
                self.gen.throw(thrown)
            except BaseException as raised:
                if _came_back(raised, thrown):
                    thrown.__traceback__ = traceback
                    return False
                if isinstance(raised, StopIteration):
                    return True
                raise
        self.gen.close()
        raise RuntimeError("generator didn't stop" + (" after throw()" if typ else ""))


class _AsyncGeneratorContextManager(_GeneratorHolder, AbstractAsyncContextManager,
                                    AsyncContextDecorator):
    async def _advance(self) -> Any:
        async for value in self.gen:
            return value
        return _FINISHED

    async def __aenter__(self) -> Any:
        return self._entered(await self._advance())

    async def __aexit__(self, typ: Any, value: Any, traceback: Any) -> bool:
        if typ is None:
            if await self._advance() is _FINISHED:
                return False
        else:
            thrown = typ() if value is None else value
            try:
                await self.gen.athrow(thrown)
            except BaseException as raised:
                if _came_back(raised, thrown):
                    thrown.__traceback__ = traceback
                    return False
                if isinstance(raised, StopAsyncIteration):
                    return True
                raise
        await self.gen.aclose()
        raise RuntimeError("generator didn't stop" + (" after athrow()" if typ else ""))


def contextmanager(func: Any) -> Any:
    """Turn a generator function into a function that returns context managers."""
    return wraps(func)(lambda *args, **kwds: _GeneratorContextManager(func, args, kwds))


def asynccontextmanager(func: Any) -> Any:
    """Like `contextmanager`, for an asynchronous generator function and `async with`."""
    return wraps(func)(lambda *args, **kwds: _AsyncGeneratorContextManager(func, args, kwds))
