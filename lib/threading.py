"""Locks and thread-local data for a machine, which has one thread and cannot start another.

Packages import these to be safe among threads that they never start, and so they run unchanged.
A wait that only another thread could end is an error, where CPython would hang.
"""

from __future__ import annotations

import atexit
import time

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = [
    "BoundedSemaphore", "Condition", "Event", "Lock", "RLock", "Semaphore", "TIMEOUT_MAX", "Thread",
    "active_count", "current_thread", "enumerate", "get_ident", "local", "main_thread",
]

TIMEOUT_MAX = float(2**63 // 10**9)

_register_atexit = atexit.register  # concurrent.futures calls it on import


def _wait_in_vain(timeout: float | None) -> bool:
    """Wait for what no other thread is there to do."""
    if timeout is None:
        raise RuntimeError("this wait would never end: ouro has only one thread")
    time.sleep(max(timeout, 0))
    return False


class _Guard:
    """Is held for the length of a with statement."""

    acquire: Any
    release: Any

    def __enter__(self) -> Any:
        return self.acquire()

    def __exit__(self, *exception: object) -> None:
        self.release()


class Lock(_Guard):
    def __init__(self) -> None:
        self._held = False

    def acquire(self, blocking: bool = True, timeout: float = -1) -> bool:
        if self._held:
            return bool(blocking) and _wait_in_vain(None if timeout == -1 else timeout)
        self._held = True
        return True

    def release(self) -> None:
        if not self._held:
            raise RuntimeError("release unlocked lock")
        self._held = False

    def locked(self) -> bool:
        return self._held


class RLock(_Guard):
    """A lock that its holder can acquire again."""

    def __init__(self) -> None:
        self._held = 0

    def acquire(self, blocking: bool = True, timeout: float = -1) -> bool:
        self._held += 1
        return True

    def release(self) -> None:
        if not self._held:
            raise RuntimeError("cannot release un-acquired lock")
        self._held -= 1


class Semaphore(_Guard):
    def __init__(self, value: int = 1) -> None:
        if value < 0:
            raise ValueError("semaphore initial value must be >= 0")
        self._free = self._initial = value

    def acquire(self, blocking: bool = True, timeout: float | None = None) -> bool:
        if not self._free:
            return bool(blocking) and _wait_in_vain(timeout)
        self._free -= 1
        return True

    def release(self, n: int = 1) -> None:
        if n < 1:
            raise ValueError("n must be one or more")
        self._free += n


class BoundedSemaphore(Semaphore):
    def release(self, n: int = 1) -> None:
        if self._free + n > self._initial:
            raise ValueError("Semaphore released too many times")
        super().release(n)


class Condition(_Guard):
    def __init__(self, lock: Lock | RLock | None = None) -> None:
        self._lock = lock or RLock()
        self.acquire, self.release = self._lock.acquire, self._lock.release

    def _require_lock(self, action: str) -> None:
        if not self._lock._held:
            raise RuntimeError(f"cannot {action} on un-acquired lock")

    def wait(self, timeout: float | None = None) -> bool:
        self._require_lock("wait")
        return _wait_in_vain(timeout)

    def wait_for(self, predicate: Callable[[], Any], timeout: float | None = None) -> Any:
        return predicate() or self.wait(timeout) or predicate()

    def notify(self, n: int = 1) -> None:
        self._require_lock("notify")

    def notify_all(self) -> None:
        self.notify()


class Event:
    def __init__(self) -> None:
        self._happened = False

    def is_set(self) -> bool:
        return self._happened

    def set(self) -> None:
        self._happened = True

    def clear(self) -> None:
        self._happened = False

    def wait(self, timeout: float | None = None) -> bool:
        return self._happened or _wait_in_vain(timeout)


class local:
    """Attributes of which each thread has its own."""


class Thread:
    """Can be made and subclassed, so that modules which do so can be imported, but not started."""

    def __init__(self, group: None = None, target: Any = None, name: str | None = None,
                 args: Any = (), kwargs: Any = None, *, daemon: bool | None = None) -> None:
        self._target, self._args, self._kwargs = target, args, kwargs or {}
        self.name = name or "Thread"
        self.daemon = bool(daemon)

    @property
    def ident(self) -> int | None:
        return get_ident() if self.is_alive() else None

    def is_alive(self) -> bool:
        return self is _MAIN

    def run(self) -> None:
        if self._target is not None:
            self._target(*self._args, **self._kwargs)

    def start(self) -> None:
        raise RuntimeError("can't start new thread: ouro has only one thread")

    def join(self, timeout: float | None = None) -> None:
        which = "current thread" if self.is_alive() else "thread before it is started"
        raise RuntimeError(f"cannot join {which}")


_MAIN = Thread(name="MainThread")


def get_ident() -> int:
    return 1


def main_thread() -> Thread:
    return _MAIN


current_thread = main_thread


def enumerate() -> list[Thread]:
    return [_MAIN]


def active_count() -> int:
    return len(enumerate())
