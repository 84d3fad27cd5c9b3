"""Temporary files and folders, made without races and readable only by their owner.

Dropping an object removes nothing at that moment: what has not been closed goes at exit.
"""

from __future__ import annotations

import atexit
import errno
import io
import os

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

__all__ = ["NamedTemporaryFile", "TemporaryFile", "SpooledTemporaryFile", "TemporaryDirectory",
           "mkstemp", "mkdtemp", "mktemp", "TMP_MAX", "gettempprefix", "tempdir", "gettempdir",
           "gettempprefixb", "gettempdirb"]

TMP_MAX = 10_000
tempdir: Any = None

_LETTERS = "abcdefghijklmnopqrstuvwxyz012345"
_leftovers: dict[Any, Callable[[], None]] = {}  # for each path, how to remove it


@atexit.register
def _remove_leftovers() -> None:
    for remove in reversed(list(_leftovers.values())):
        remove()


def gettempprefix() -> str:
    """Return how names start by default."""
    return "tmp"


def gettempprefixb() -> bytes:
    return os.fsencode(gettempprefix())


def gettempdir() -> str:
    """Return the default folder: the first of the usual ones that can be written."""
    global tempdir
    if tempdir is None:
        folders = [os.environ.get(variable) for variable in ("TMPDIR", "TEMP", "TMP")]
        usual = [folder for folder in folders if folder] + ["/tmp", "/var/tmp", os.getcwd()]
        usable = [path for path in usual if os.path.isdir(path) and os.access(path, os.W_OK)]
        if not usable:
            raise FileNotFoundError(errno.ENOENT, f"No usable temporary directory found in {usual}")
        tempdir = os.path.abspath(usable[0])
    return os.fsdecode(tempdir)


def gettempdirb() -> bytes:
    return os.fsencode(gettempdir())


def _create(make: Callable[[Any], Any], suffix: Any, prefix: Any, folder: Any) -> tuple[Any, Any]:
    """Try new names until `make` finds one free. Return its result and the path."""
    kinds = {isinstance(os.fspath(part), bytes) for part in (suffix, prefix, folder)
             if part is not None}
    if len(kinds) > 1:
        raise TypeError("Can't mix bytes and non-bytes in path components.")
    folder = os.path.abspath(os.fsdecode(gettempdir() if folder is None else folder))
    start = os.path.join(folder, os.fsdecode(gettempprefix() if prefix is None else prefix))
    for _ in range(TMP_MAX):
        name = start + "".join(_LETTERS[byte % len(_LETTERS)] for byte in os.urandom(8))
        name += os.fsdecode(suffix or "")
        path = os.fsencode(name) if True in kinds else name
        try:
            return make(path), path
        except FileExistsError:
            pass
    raise FileExistsError(errno.EEXIST, "No usable temporary name found")


def mkstemp(suffix: Any = None, prefix: Any = None, dir: Any = None,
            text: bool = False) -> tuple[int, Any]:
    """Make a file, and return its descriptor and path. The caller removes it."""
    flags = os.O_RDWR | os.O_CREAT | os.O_EXCL
    return _create(lambda path: os.open(path, flags, 0o600), suffix, prefix, dir)


def mkdtemp(suffix: Any = None, prefix: Any = None, dir: Any = None) -> Any:
    """Make a folder, and return its path. The caller removes it."""
    return _create(lambda path: os.mkdir(path, 0o700), suffix, prefix, dir)[1]


def _require_free(path: Any) -> None:
    if os.path.lexists(path):
        raise FileExistsError


def mktemp(suffix: str = "", prefix: str = "tmp", dir: Any = None) -> Any:
    """Return a path that is free now, and that anyone may take before the caller does."""
    return _create(_require_free, suffix, prefix, dir)[1]


def _open_new(suffix: Any, prefix: Any, folder: Any, *options: Any) -> tuple[Any, Any]:
    fd, path = mkstemp(suffix, prefix, folder)
    try:
        return open(path, *options, opener=lambda *_: fd), path  # type: ignore[call-overload]
    except BaseException:
        os.closerange(fd, fd + 1)
        os.unlink(path)
        raise


class _TemporaryFileWrapper:
    """An open file that has a name, and removes it when it is done with."""

    def __init__(self, file: Any, name: Any, delete: bool = True,
                 delete_on_close: bool = True) -> None:
        self.file = file
        self.name = name
        self._delete_on_close = delete_on_close
        if delete:
            _leftovers[name] = self._remove

    def __getattr__(self, name: str) -> Any:
        return getattr(object.__getattribute__(self, "file"), name)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.file)

    def __enter__(self) -> _TemporaryFileWrapper:
        self.file.__enter__()
        return self

    def __exit__(self, *exception: object) -> None:
        self._remove()

    def close(self) -> None:
        if self._delete_on_close:
            self._remove()
        else:
            self.file.close()

    def _remove(self) -> None:
        try:
            self.file.close()
        finally:
            if _leftovers.pop(self.name, None) and os.path.lexists(self.name):
                os.unlink(self.name)


def NamedTemporaryFile(mode: str = "w+b", buffering: int = -1, encoding: str | None = None,
                       newline: str | None = None, suffix: Any = None, prefix: Any = None,
                       dir: Any = None, delete: bool = True, *, errors: str | None = None,
                       delete_on_close: bool = True) -> Any:
    """Return an open file whose path is its `name`."""
    file, path = _open_new(suffix, prefix, dir, mode, buffering, encoding, errors, newline)
    return _TemporaryFileWrapper(file, path, delete, delete_on_close)


def TemporaryFile(mode: str = "w+b", buffering: int = -1, encoding: str | None = None,
                  newline: str | None = None, suffix: Any = None, prefix: Any = None,
                  dir: Any = None, *, errors: str | None = None) -> Any:
    """Return an open file that has no path."""
    file, path = _open_new(suffix, prefix, dir, mode, buffering, encoding, errors, newline)
    try:
        os.unlink(path)
    except OSError:  # Windows does not remove an open file
        return _TemporaryFileWrapper(file, path)
    return file


class SpooledTemporaryFile(io.IOBase):
    """A temporary file that stays in memory until it passes `max_size`, or needs a descriptor."""

    __class_getitem__: Any = classmethod(type(list[int]))

    def __init__(self, max_size: int = 0, mode: str = "w+b", buffering: int = -1,
                 encoding: str | None = None, newline: str | None = None, suffix: Any = None,
                 prefix: Any = None, dir: Any = None, *, errors: str | None = None) -> None:
        self._max_size = max_size
        self._rolled = False
        self._make = lambda: TemporaryFile(mode, buffering, encoding, newline, suffix, prefix, dir,
                                           errors=errors)
        self._memory = io.BytesIO()
        self._file: Any = self._memory
        if "b" not in mode:
            self._file = io.TextIOWrapper(self._memory, encoding, errors, newline)
        self.mode, self.name = mode, None

    def rollover(self) -> None:
        """Move the contents to a real file."""
        if not self._rolled:
            file, position = self._make(), self._file.tell()
            getattr(file, "buffer", file).write(self._memory.getvalue())
            file.seek(position)
            self._file.close()
            self._file, self._rolled, self.mode, self.name = file, True, file.mode, file.name

    def _outgrow(self, size: int) -> None:
        if self._max_size and size > self._max_size:
            self.rollover()

    def write(self, s: Any) -> int:
        count = self._file.write(s)
        if not self._rolled:
            self._outgrow(self._memory.tell())
        return count

    def truncate(self, size: int | None = None) -> int:
        self._outgrow(size or 0)
        return self._file.truncate(size)

    def fileno(self) -> int:
        self.rollover()
        return self._file.fileno()


def _from_file(name: str) -> property:
    return property(lambda self: getattr(self._file, name))


for _name in ("close closed detach encoding errors flush isatty newlines read read1 readable "
              "readinto readinto1 readline readlines seek seekable tell writable").split():
    setattr(SpooledTemporaryFile, _name, _from_file(_name))


class TemporaryDirectory:
    """A folder that is removed, with all in it, at the end of a `with` or by `cleanup`."""

    __class_getitem__: Any = classmethod(type(list[int]))

    def __init__(self, suffix: Any = None, prefix: Any = None, dir: Any = None,
                 ignore_cleanup_errors: bool = False, *, delete: bool = True) -> None:
        self.name = mkdtemp(suffix, prefix, dir)
        self._ignore_errors = ignore_cleanup_errors
        self._delete = delete
        if delete:
            _leftovers[self.name] = self.cleanup

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name!r}>"

    def __enter__(self) -> Any:
        return self.name

    def __exit__(self, *exception: object) -> None:
        if self._delete:
            self.cleanup()

    def cleanup(self) -> None:
        """Remove the folder, if it is still there."""
        from shutil import rmtree
        _leftovers.pop(self.name, None)
        if os.path.lexists(self.name):
            _unlock(self.name)
            rmtree(self.name, self._ignore_errors)


def _unlock(top: Any) -> None:
    """Give each folder in a tree the permissions that emptying it takes."""
    folders = [] if os.path.islink(top) else [top]
    for folder in folders:
        try:
            os.chmod(folder, 0o700)
            folders += [item for item in os.scandir(folder) if item.is_dir(follow_symlinks=False)]
        except OSError:
            pass  # removing it will say what is wrong
