"""The low-level names for what threading has."""

from threading import TIMEOUT_MAX, Lock, RLock, get_ident, local

__all__ = ["LockType", "RLock", "TIMEOUT_MAX", "allocate_lock", "error", "get_ident"]

LockType = allocate_lock = Lock
_local = local
error = RuntimeError
