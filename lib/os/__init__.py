"""Files, folders and the environment, as far as the machine's host grants them.

The interface is that of POSIX on every system. The system calls are in the native `_os`.
"""

from __future__ import annotations

import _os
import builtins
import posixpath as path
import sys
from _os import (O_APPEND, O_CREAT, O_EXCL, O_RDONLY, O_RDWR, O_SYNC, O_TRUNC, O_WRONLY, chdir,
                 close, cpu_count, dup, dup2, fchmod, fspath, fstat, ftruncate, get_terminal_size,
                 getcwd, getegid, geteuid, getgid, getpid, getppid, getuid, isatty, link, listdir,
                 lseek, lstat, mkdir, open, pipe, putenv, read, readlink, remove, rename, replace,
                 rmdir, stat, stat_result, strerror, symlink, terminal_size, times_result, umask,
                 unlink, unsetenv, urandom, write)
from abc import ABC, abstractmethod
from posixpath import altsep, curdir, defpath, devnull, extsep, pardir, pathsep, sep

from ._environ import environ, environb, fsdecode, fsencode, get_exec_path, getenv, getenvb
from ._folders import DirEntry, makedirs, removedirs, renames, scandir, walk

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

__all__ = [
    "DirEntry", "EX_OK", "EX_USAGE", "F_OK", "O_APPEND", "O_CREAT", "O_EXCL", "O_RDONLY", "O_RDWR",
    "O_SYNC", "O_TRUNC", "O_WRONLY", "R_OK", "SEEK_CUR", "SEEK_END", "SEEK_SET", "W_OK", "X_OK",
    "access", "altsep", "chdir", "chmod", "close", "closerange", "cpu_count", "curdir", "defpath",
    "device_encoding", "devnull", "dup", "dup2", "environ", "environb", "error", "extsep", "fchmod",
    "fdopen", "fsdecode", "fsencode", "fspath", "fstat", "fsync", "ftruncate", "get_exec_path",
    "get_terminal_size", "getcwd", "getcwdb", "getegid", "getenv", "getenvb", "geteuid", "getgid",
    "getlogin", "getpid", "getppid", "getuid", "isatty", "linesep", "link", "listdir", "lseek",
    "lstat", "makedirs", "mkdir", "name", "open", "pardir", "path", "pathsep", "pipe",
    "process_cpu_count", "putenv", "read", "readlink", "remove", "removedirs", "rename", "renames",
    "replace", "rmdir", "scandir", "sep", "stat", "stat_result", "strerror",
    "supports_bytes_environ", "symlink", "terminal_size", "times", "times_result", "truncate",
    "umask", "unlink", "unsetenv", "urandom", "utime", "walk", "write",
]

sys.modules["os.path"] = path

name = "posix"
linesep = "\n"
error = OSError
SEEK_SET, SEEK_CUR, SEEK_END = range(3)
F_OK, X_OK, W_OK, R_OK = 0, 1, 2, 4
EX_OK = 0
(EX_USAGE, EX_DATAERR, EX_NOINPUT, EX_NOUSER, EX_NOHOST, EX_UNAVAILABLE, EX_SOFTWARE, EX_OSERR,
 EX_OSFILE, EX_CANTCREAT, EX_IOERR, EX_TEMPFAIL, EX_PROTOCOL, EX_NOPERM, EX_CONFIG) = range(64, 79)
process_cpu_count = cpu_count

_PROCESS_CONTROL = ("system", "popen", "fork", "exec", "spawn", "kill", "wait", "startfile")


def __getattr__(attribute: str) -> Any:
    reason = ": ouro runs no other processes" if attribute.startswith(_PROCESS_CONTROL) else ""
    raise AttributeError(f"module 'os' has no attribute {attribute!r}{reason}",
                         name=attribute, obj=sys.modules[__name__])


class PathLike(ABC):
    """An object that stands for a path."""

    __slots__ = ()
    __class_getitem__: Any = classmethod(type(list[int]))

    @abstractmethod
    def __fspath__(self) -> str | bytes:
        """Return the path."""
        raise NotImplementedError

    @classmethod
    def __subclasshook__(cls, subclass: type) -> Any:
        if cls is PathLike and getattr(subclass, "__fspath__", None) is not None:
            return True
        return NotImplemented


def getcwdb() -> bytes:
    """Return the working folder as bytes."""
    return fsencode(getcwd())


def getlogin() -> str:
    """Return the user's name, as the environment gives it."""
    for variable in "LOGNAME", "USER", "USERNAME":
        if variable in environ:
            return environ[variable]
    raise OSError(6, strerror(6))


def _permitted(status: Any) -> int:
    """Return which of R_OK, W_OK and X_OK a file's permissions give this user."""
    mode = status.st_mode
    if getuid() == 0:
        return R_OK | W_OK | (X_OK if mode & 0o040111 else 0)  # a folder, or anyone may run it
    if status.st_uid == getuid() or not status.st_ino:
        return mode >> 6 & 7
    return mode >> 3 & 7 if status.st_gid == getgid() else mode & 7


def access(path: Any, mode: int, *, dir_fd: int | None = None, effective_ids: bool = False,
           follow_symlinks: bool = True) -> bool:
    """Tell whether a file exists, and its permissions allow all that `mode` asks."""
    try:
        status = stat(path, dir_fd=dir_fd, follow_symlinks=follow_symlinks)
    except OSError:
        return False
    return not mode & ~_permitted(status)


def _refuse_link(function: str, file: Any) -> None:
    if path.islink(file):
        raise NotImplementedError(f"{function}: follow_symlinks unavailable on this platform")


def chmod(path: Any, mode: int, *, dir_fd: int | None = None, follow_symlinks: bool = True) -> None:
    """Set the permissions of a path or a descriptor."""
    if isinstance(path, int):
        return fchmod(path, mode)
    if not follow_symlinks:
        _refuse_link("chmod", path)
    _os.chmod(path, mode, dir_fd=dir_fd)


def _pair(given: Any, complaint: str) -> tuple[Any, Any]:
    if not isinstance(given, tuple) or len(given) != 2:
        raise TypeError(complaint)
    return given[0], given[1]


def utime(path: Any, times: Any = None, *, ns: Any = None, follow_symlinks: bool = True) -> None:
    """Set when a file was last read and written: in seconds, in nanoseconds, or to now."""
    if times is not None and ns is not None:
        raise ValueError("utime: you may specify either 'times' or 'ns' but not both")
    if times is not None:
        times = _pair(times, "utime: 'times' must be either a tuple of two ints or None")
        ns = tuple(int(seconds // 1) * 10**9 + int(seconds % 1 * 1e9) for seconds in times)
    elif ns is None:
        from time import time_ns
        ns = (time_ns(),) * 2
    if not follow_symlinks:
        _refuse_link("utime", path)
    accessed, modified = _pair(ns, "utime: 'ns' must be a tuple of two ints")
    _os.set_times(path, accessed.__index__(), modified.__index__())


def truncate(path: Any, length: int) -> None:
    """Set the size of a path or a descriptor."""
    if isinstance(path, int):
        return ftruncate(path, length)
    with builtins.open(open(path, O_WRONLY), "wb", 0) as file:
        file.truncate(length)


def fdopen(fd: int, mode: str = "r", buffering: int = -1, encoding: str | None = None,
           *args: Any, **kwargs: Any) -> Any:
    """Return a file object for a descriptor."""
    if not isinstance(fd, int):
        raise TypeError(f"invalid fd type ({type(fd)}, expected integer)")
    return builtins.open(fd, mode, buffering, encoding, *args, **kwargs)


def fsync(fd: Any) -> None:
    """Wait until what was written to a descriptor, or a file object's, is on the disk."""
    _os.fsync(fd.fileno() if hasattr(fd, "fileno") else fd)


def closerange(fd_low: int, fd_high: int, /) -> None:
    """Close the descriptors in a range that are open."""
    for fd in range(fd_low, min(fd_high, 1 << 16)):
        try:
            close(fd)
        except OSError:
            pass


def device_encoding(fd: int) -> str | None:
    """Return the encoding of a terminal, or None for anything else."""
    return "UTF-8" if isatty(fd) else None


def times() -> Any:
    """Return the processor time used, and a steady clock."""
    from time import monotonic
    return times_result((*_os.processor_times(), 0.0, 0.0, monotonic()))


def _exit(status: int) -> NoReturn:
    """End the program without calling the functions registered with atexit."""
    import atexit
    atexit._clear()
    raise SystemExit(status)


supports_bytes_environ = True
supports_fd = {stat, chmod, truncate}
supports_follow_symlinks = {stat, access}
supports_dir_fd: set[Any] = set()
supports_effective_ids: set[Any] = set()
