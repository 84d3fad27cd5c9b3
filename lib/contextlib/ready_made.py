"""Small context managers for common chores."""

from __future__ import annotations

import sys

from .bases import AbstractAsyncContextManager, AbstractContextManager

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "contextlib"


class closing(AbstractContextManager):
    """Calls `thing.close()` at the end."""

    def __init__(self, thing: Any) -> None:
        self.thing = thing

    def __enter__(self) -> Any:
        return self.thing

    def __exit__(self, *exc_info: Any) -> None:
        self.thing.close()


class aclosing(AbstractAsyncContextManager):
    """Awaits `thing.aclose()` at the end."""

    def __init__(self, thing: Any) -> None:
        self.thing = thing

    async def __aenter__(self) -> Any:
        return self.thing

    async def __aexit__(self, *exc_info: Any) -> None:
        await self.thing.aclose()


class nullcontext(AbstractContextManager, AbstractAsyncContextManager):
    """Does nothing, where a context manager is optional."""

    def __init__(self, enter_result: Any = None) -> None:
        self.enter_result = enter_result

    def __enter__(self) -> Any:
        return self.enter_result

    def __exit__(self, *exc_info: Any) -> None:
        return None

    async def __aenter__(self) -> Any:
        return self.enter_result

    async def __aexit__(self, *exc_info: Any) -> None:
        return None


class suppress(AbstractContextManager):
    """Swallows the given exceptions, including those inside an exception group."""

    def __init__(self, *exceptions: type[BaseException]) -> None:
        self._exceptions = exceptions

    def __enter__(self) -> None:
        return None

    def __exit__(self, kind: Any, error: Any, traceback: Any) -> bool:
        if kind is None:
            return False
        if issubclass(kind, self._exceptions):
            return True
        if not isinstance(error, BaseExceptionGroup):
            return False
        remainder = error.split(self._exceptions)[1]
        if remainder is not None:
            raise remainder
        return True


class _Redirection(AbstractContextManager):
    """Replaces one of the streams in `sys`. It may be entered again while active."""

    _stream = ""

    def __init__(self, new_target: Any) -> None:
        self._target = new_target
        self._replaced: list[Any] = []

    def __enter__(self) -> Any:
        self._replaced.append(getattr(sys, self._stream))
        setattr(sys, self._stream, self._target)
        return self._target

    def __exit__(self, *exc_info: Any) -> None:
        setattr(sys, self._stream, self._replaced.pop())


class redirect_stdout(_Redirection):
    """Sends `sys.stdout` to another file."""

    _stream = "stdout"


class redirect_stderr(_Redirection):
    """Sends `sys.stderr` to another file."""

    _stream = "stderr"


class chdir(AbstractContextManager):
    """Changes the working directory, and changes it back at the end."""

    def __init__(self, path: Any) -> None:
        self.path = path
        self._left: list[str] = []

    def __enter__(self) -> None:
        import os
        current = os.getcwd()
        os.chdir(self.path)
        self._left.append(current)

    def __exit__(self, *exc_info: Any) -> None:
        import os
        os.chdir(self._left.pop())
