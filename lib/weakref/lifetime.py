"""Weak references to bound methods, and functions to call when an object goes."""

from __future__ import annotations

import sys
from _weakref import ref

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "weakref"


class WeakMethod(ref):
    """A weak reference to a bound method: it lives as long as the object and the function do."""

    __slots__ = ("_function", "_bind", "_callback", "__weakref__")

    def __new__(cls, meth: Any, callback: Any = None) -> Any:
        if not hasattr(meth, "__self__") or not hasattr(meth, "__func__"):
            raise TypeError(f"argument should be a bound method, not {type(meth)}")

        def part_died(part: Any) -> None:
            whole = weak_self()
            if whole is not None and whole._callback is not None:
                pending, whole._callback = whole._callback, None
                pending(whole)

        self: Any = ref.__new__(cls, meth.__self__, part_died)
        self._function = ref(meth.__func__, part_died)
        self._bind = type(meth)
        self._callback = callback
        weak_self = ref(self)
        return self

    def __init__(self, meth: Any, callback: Any = None) -> None:
        pass

    def __call__(self: Any) -> Any:
        owner, function = ref.__call__(self), self._function()
        return None if owner is None or function is None else self._bind(function, owner)

    def __eq__(self: Any, other: Any) -> Any:
        if not isinstance(other, WeakMethod):
            return NotImplemented
        if self() is None or other() is None:
            return self is other
        return ref.__eq__(self, other) and self._function == getattr(other, "_function")

    def __ne__(self, other: Any) -> Any:
        equal = self.__eq__(other)
        return equal if equal is NotImplemented else not equal

    __hash__ = ref.__hash__


# The finalizers that have not run, oldest first. Being here keeps them alive.
_pending: dict[finalize, tuple[Any, Any, tuple, dict[str, Any]]] = {}
_exit_is_hooked = False


def _run_at_exit() -> None:
    while due := [each for each in _pending if each.atexit]:
        try:
            due[-1]()
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)


def _hook_exit() -> None:
    global _exit_is_hooked
    if not _exit_is_hooked:
        import atexit
        atexit.register(_run_at_exit)
        _exit_is_hooked = True


class finalize:
    """Calls `func(*args, **kwargs)` once: when `obj` goes, when called, or at exit."""

    __slots__ = ("_at_exit",)

    def __init__(self, obj: Any, func: Any, /, *args: Any, **kwargs: Any) -> None:
        _hook_exit()
        self._at_exit = True
        _pending[self] = ref(obj, self), func, args, kwargs

    def __call__(self, _: Any = None) -> Any:
        if self not in _pending:
            return None
        _, func, args, kwargs = _pending.pop(self)
        return func(*args, **kwargs)

    def peek(self) -> tuple | None:
        """Return (obj, func, args, kwargs), or None if the finalizer is dead."""
        if self not in _pending:
            return None
        reference, *call = _pending[self]
        target = reference()
        return None if target is None else (target, *call)

    def detach(self) -> tuple | None:
        """Like `peek`, and the function will never be called."""
        details = self.peek()
        if details is not None:
            del _pending[self]
        return details

    @property
    def alive(self) -> bool:
        return self in _pending

    @property
    def atexit(self) -> bool:
        return self._at_exit and self.alive

    @atexit.setter
    def atexit(self, value: bool) -> None:
        self._at_exit = bool(value)

    def __repr__(self) -> str:
        details = self.peek()
        state = "dead"
        if details is not None:
            state = f"for {type(details[0]).__name__!r} at {id(details[0]):#x}"
        return f"<{type(self).__name__} object at {id(self):#x}; {state}>"
