"""Paths that reach the files. They are POSIX paths on every system, as those of `os` are."""

from __future__ import annotations

import os
import stat
from os._folders import walk_tree

from ._pure import PurePath, PurePosixPath, PureWindowsPath

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

__name__ = "pathlib"


class UnsupportedOperation(NotImplementedError):
    """Something was asked of a path that cannot be done here."""


def _unquote(text: str) -> str:
    first, *pieces = os.fsencode(text).split(b"%")
    for piece in pieces:
        try:
            first += bytes.fromhex(piece[:2].decode().ljust(2, "?")) + piece[2:]
        except ValueError:
            first += b"%" + piece
    return os.fsdecode(first)


class Path(PurePath):
    """A path to a file or a folder. Calling this class makes a `PosixPath`."""

    __slots__ = ()

    def __new__(cls: Any, *args: Any, **kwargs: Any) -> Any:
        return object.__new__(PosixPath if cls is Path else cls)

    @classmethod
    def cwd(cls) -> Any:
        """Return the working folder."""
        return cls(os.getcwd())

    @classmethod
    def home(cls) -> Any:
        """Return the user's home folder."""
        return cls("~").expanduser()

    @classmethod
    def from_uri(cls, uri: str) -> Any:
        """Be the inverse of `as_uri`."""
        if not uri.startswith("file:"):
            raise ValueError(f"URI does not start with 'file:': {uri!r}")
        text = uri.removeprefix("file:")
        if text.startswith(("///", "//localhost/")):
            text = text[text.index("/", 2):]
        path = cls(_unquote(text))
        if not path.is_absolute():
            raise ValueError(f"URI is not absolute: {uri!r}")
        return path

    def absolute(self) -> Any:
        """Return the path from the root, without following links or removing ".."."""
        return self if self.is_absolute() else self.with_segments(os.getcwd(), self)

    def resolve(self, strict: bool = False) -> Any:
        """Return the path from the root, with no links and no ".."."""
        return self.with_segments(os.path.realpath(self, strict=strict))

    def expanduser(self) -> Any:
        """Replace a leading ~ or ~user with that home folder."""
        if self.anchor or not self._names or not self._names[0].startswith("~"):
            return self
        home = os.path.expanduser(self._names[0])
        if home.startswith("~"):
            raise RuntimeError("Could not determine home directory.")
        return self.with_segments(home, *self._names[1:])

    def readlink(self) -> Any:
        """Return where a link points."""
        return self.with_segments(os.readlink(self))

    def stat(self, *, follow_symlinks: bool = True) -> os.stat_result:
        return os.stat(self, follow_symlinks=follow_symlinks)

    def lstat(self) -> os.stat_result:
        return self.stat(follow_symlinks=False)

    def _type(self, follow_symlinks: bool = True) -> int | None:
        """Return the file's type, or None if there is no such file. Other failures are raised."""
        try:
            return stat.S_IFMT(self.stat(follow_symlinks=follow_symlinks).st_mode)
        except (FileNotFoundError, NotADirectoryError, ValueError):
            return None
        except OSError as error:
            from errno import ELOOP
            if error.errno != ELOOP:
                raise
            return None

    def exists(self, *, follow_symlinks: bool = True) -> bool:
        return self._type(follow_symlinks) is not None

    def is_dir(self, *, follow_symlinks: bool = True) -> bool:
        return self._type(follow_symlinks) == stat.S_IFDIR

    def is_file(self, *, follow_symlinks: bool = True) -> bool:
        return self._type(follow_symlinks) == stat.S_IFREG

    def is_symlink(self) -> bool:
        return self._type(False) == stat.S_IFLNK

    def is_block_device(self) -> bool:
        return self._type() == stat.S_IFBLK

    def is_char_device(self) -> bool:
        return self._type() == stat.S_IFCHR

    def is_fifo(self) -> bool:
        return self._type() == stat.S_IFIFO

    def is_socket(self) -> bool:
        return self._type() == stat.S_IFSOCK

    def is_junction(self) -> bool:
        return False

    def is_mount(self) -> bool:
        return os.path.ismount(self)

    def samefile(self, other_path: Any) -> bool:
        return os.path.samefile(self, other_path)

    def owner(self, *, follow_symlinks: bool = True) -> str:
        raise UnsupportedOperation(f"{type(self).__name__}.owner() is unsupported")

    def group(self, *, follow_symlinks: bool = True) -> str:
        raise UnsupportedOperation(f"{type(self).__name__}.group() is unsupported")

    def open(self, mode: str = "r", buffering: int = -1, encoding: str | None = None,
             errors: str | None = None, newline: str | None = None) -> Any:
        return open(self, mode, buffering, encoding, errors, newline)

    def read_bytes(self) -> bytes:
        with self.open("rb") as file:
            return file.read()

    def read_text(self, encoding: str | None = None, errors: str | None = None,
                  newline: str | None = None) -> str:
        with self.open("r", encoding=encoding, errors=errors, newline=newline) as file:
            return file.read()

    def write_bytes(self, data: Any) -> int:
        view = memoryview(data)  # the wrong type must not cost the file its contents
        with self.open("wb") as file:
            return file.write(view)

    def write_text(self, data: str, encoding: str | None = None, errors: str | None = None,
                   newline: str | None = None) -> int:
        if not isinstance(data, str):
            raise TypeError(f"data must be str, not {type(data).__name__}")
        with self.open("w", encoding=encoding, errors=errors, newline=newline) as file:
            return file.write(data)

    def iterdir(self) -> Iterator[Any]:
        """Return the paths in a folder."""
        return (self / name for name in os.listdir(self))

    def glob(self, pattern: Any, *, case_sensitive: bool | None = None,
             recurse_symlinks: bool = False) -> Iterator[Any]:
        """Yield the paths inside this one that match a pattern."""
        from glob import _Search  # type: ignore[attr-defined]
        wanted = self.with_segments(pattern)
        if wanted.anchor:
            raise NotImplementedError("Non-relative patterns are unsupported")
        if not wanted.parts:
            raise ValueError(f"Unacceptable pattern: {wanted!r}")
        parts = wanted.parts + (("",) if os.fspath(pattern).endswith("/") else ())
        search = _Search("", True, True, recurse_symlinks, case_sensitive)
        found: Any = search.matches(os.path.join(self, ""), parts)
        return map(self.with_segments, dict.fromkeys(found) if parts.count("**") > 1 else found)

    def rglob(self, pattern: Any, *, case_sensitive: bool | None = None,
              recurse_symlinks: bool = False) -> Iterator[Any]:
        """Like `glob`, at any depth."""
        return self.glob(os.path.join("**", pattern), case_sensitive=case_sensitive,
                         recurse_symlinks=recurse_symlinks)

    def walk(self, top_down: bool = True, on_error: Callable[[OSError], object] | None = None,
             follow_symlinks: bool = False) -> Iterator[tuple[Any, list[str], list[str]]]:
        """Like `os.walk`, except that a link that is not followed is listed as a file."""
        steps = walk_tree(self, top_down, on_error, True, not follow_symlinks)
        for folder, folders, files in steps:
            yield self.with_segments(folder), folders, files

    def touch(self, mode: int = 0o666, exist_ok: bool = True) -> None:
        """Make an empty file, or set the times of one that exists to now."""
        if exist_ok and self.exists():
            os.utime(self)
        else:
            os.close(os.open(self, os.O_CREAT | os.O_WRONLY | (0 if exist_ok else os.O_EXCL), mode))

    def mkdir(self, mode: int = 0o777, parents: bool = False, exist_ok: bool = False) -> None:
        """Make a folder, and if `parents` is true any that are missing above it."""
        if parents and self._names and not self.parent.exists():
            self.parent.mkdir(parents=True, exist_ok=True)
        try:
            os.mkdir(self, mode)
        except OSError:
            if not (exist_ok and self.is_dir()):
                raise

    def chmod(self, mode: int, *, follow_symlinks: bool = True) -> None:
        os.chmod(self, mode, follow_symlinks=follow_symlinks)

    def lchmod(self, mode: int) -> None:
        self.chmod(mode, follow_symlinks=False)

    def unlink(self, missing_ok: bool = False) -> None:
        try:
            os.unlink(self)
        except FileNotFoundError:
            if not missing_ok:
                raise

    def rmdir(self) -> None:
        os.rmdir(self)

    def rename(self, target: Any) -> Any:
        """Move the file, in place of any that is there, and return its new path."""
        os.rename(self, target)
        return self.with_segments(target)

    replace = rename

    def symlink_to(self, target: Any, target_is_directory: bool = False) -> None:
        os.symlink(target, self, target_is_directory)

    def hardlink_to(self, target: Any) -> None:
        os.link(target, self)


class PosixPath(Path, PurePosixPath):
    """The class of concrete paths."""

    __slots__ = ()


class WindowsPath(Path, PureWindowsPath):
    """A class that cannot be made, since `os` takes POSIX paths."""

    __slots__ = ()

    def __new__(cls: Any, *args: Any, **kwargs: Any) -> Any:
        raise UnsupportedOperation(f"cannot instantiate {cls.__name__!r} on your system")
