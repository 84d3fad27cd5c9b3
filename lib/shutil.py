"""Copying, moving and removing files and trees of them."""

from __future__ import annotations

import errno
import os
import stat
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["Error", "SameFileError", "SpecialFileError", "copy", "copy2", "copyfile", "copyfileobj",
           "copymode", "copystat", "copytree", "get_terminal_size", "ignore_patterns", "move",
           "rmtree", "which"]

COPY_BUFSIZE = 1 << 16


class Error(OSError):
    """A copy or a move failed. From `copytree`, the argument lists (source, target, reason)."""


class SameFileError(Error):
    """The source and the target are one file."""


class SpecialFileError(OSError):
    """A named pipe cannot be copied."""


def copyfileobj(fsrc: Any, fdst: Any, length: int = 0) -> None:
    """Copy the rest of one open file to another."""
    while piece := fsrc.read(length or COPY_BUFSIZE):
        fdst.write(piece)


def _is_same(first: Any, second: Any) -> bool:
    return os.path.exists(first) and os.path.exists(second) and os.path.samefile(first, second)


def copyfile(src: Any, dst: Any, *, follow_symlinks: bool = True) -> Any:
    """Copy a file's contents, and return the target."""
    if _is_same(src, dst):
        raise SameFileError(f"{src!r} and {dst!r} are the same file")
    for path in src, dst:
        if os.path.exists(path) and stat.S_ISFIFO(os.stat(path).st_mode):
            raise SpecialFileError(f"`{os.fspath(path)}` is a named pipe")
    if not follow_symlinks and os.path.islink(src):
        os.symlink(os.readlink(src), dst)
    else:
        with open(src, "rb") as source, open(dst, "wb") as target:
            copyfileobj(source, target)
    return dst


def _are_kept_links(src: Any, dst: Any, follow_symlinks: bool) -> bool:
    """Tell whether two links themselves are meant, whose modes and times cannot be set."""
    return not follow_symlinks and os.path.islink(src) and os.path.islink(dst)


def copymode(src: Any, dst: Any, *, follow_symlinks: bool = True) -> None:
    """Copy a file's permissions."""
    if not _are_kept_links(src, dst, follow_symlinks):
        os.chmod(dst, stat.S_IMODE(os.stat(src).st_mode))


def copystat(src: Any, dst: Any, *, follow_symlinks: bool = True) -> None:
    """Copy a file's permissions and times."""
    if not _are_kept_links(src, dst, follow_symlinks):
        status = os.stat(src)
        os.utime(dst, ns=(status.st_atime_ns, status.st_mtime_ns))
        os.chmod(dst, stat.S_IMODE(status.st_mode))


def _copy_with(details: Callable[..., None], src: Any, dst: Any, follow_symlinks: bool) -> Any:
    if os.path.isdir(dst):
        dst = os.path.join(dst, os.path.basename(src))
    copyfile(src, dst, follow_symlinks=follow_symlinks)
    details(src, dst, follow_symlinks=follow_symlinks)
    return dst


def copy(src: Any, dst: Any, *, follow_symlinks: bool = True) -> Any:
    """Copy a file and its permissions, to a path or into a folder, and return the new path."""
    return _copy_with(copymode, src, dst, follow_symlinks)


def copy2(src: Any, dst: Any, *, follow_symlinks: bool = True) -> Any:
    """Like `copy`, and keep the times too."""
    return _copy_with(copystat, src, dst, follow_symlinks)


def ignore_patterns(*patterns: str) -> Callable[[Any, list[str]], set[str]]:
    """Return an `ignore` for `copytree` that leaves out the names that match any pattern."""
    from fnmatch import filter
    return lambda folder, names: {name for pattern in patterns for name in filter(names, pattern)}


def copytree(src: Any, dst: Any, symlinks: bool = False, ignore: Any = None,
             copy_function: Callable[[Any, Any], object] = copy2,
             ignore_dangling_symlinks: bool = False, dirs_exist_ok: bool = False) -> Any:
    """Copy a folder and all in it. What cannot be copied is reported at the end, in one `Error`."""
    failures: list[tuple[Any, Any, str]] = []

    def copy_entry(source: Any, target: Any) -> None:
        if symlinks and os.path.islink(source):
            os.symlink(os.readlink(source), target)
        elif os.path.isdir(source):
            copy_folder(source, target)
        elif os.path.exists(source) or not ignore_dangling_symlinks:
            copy_function(source, target)

    def copy_folder(source: Any, target: Any) -> None:
        names = os.listdir(source)
        ignored = ignore(source, names) if ignore else ()
        os.makedirs(target, exist_ok=dirs_exist_ok)
        for name in [name for name in names if name not in ignored]:
            pair = os.path.join(source, name), os.path.join(target, name)
            try:
                copy_entry(*pair)
            except OSError as error:
                failures.append((*pair, str(error)))
        copystat(source, target)

    copy_folder(os.fspath(src), dst)
    if failures:
        raise Error(failures)
    return dst


def _refuse_link(path: Any) -> None:
    if os.path.islink(path):
        raise OSError("Cannot call rmtree on a symbolic link")


def rmtree(path: Any, ignore_errors: bool = False, onerror: Any = None, *,
           onexc: Any = None) -> None:
    """Remove a folder and all in it. Links are removed, never followed."""
    def attempt(step: Callable[[Any], Any], target: Any, blamed: Any = None) -> Any:
        """Return the step's result in a tuple, or an empty one after an error that was handled."""
        try:
            return (step(target),)
        except OSError as error:
            if ignore_errors:
                pass
            elif onexc is not None:
                onexc(blamed or step, target, error)
            elif onerror is not None:
                onerror(blamed or step, target, sys.exc_info())
            else:
                raise
            return ()

    if not attempt(os.lstat, path) or not attempt(_refuse_link, path, os.path.islink):
        return
    folders = [path]
    for folder in folders:  # it grows, with each folder after its parent
        for entries in attempt(os.scandir, folder):
            for entry in entries:
                if entry.is_dir(follow_symlinks=False):
                    folders.append(entry.path)
                else:
                    attempt(os.unlink, entry.path)
    for folder in reversed(folders):
        attempt(os.rmdir, folder)


def move(src: Any, dst: Any, copy_function: Callable[[Any, Any], object] = copy2) -> Any:
    """Move a file or a folder, to a path or into a folder, and return the new path."""
    if os.path.isdir(dst) and (os.path.islink(src) or not _is_same(src, dst)):
        dst = os.path.join(dst, os.path.basename(os.path.normpath(src)))
        if os.path.exists(dst):
            raise Error(f"Destination path '{dst}' already exists")
    try:
        os.rename(src, dst)
    except OSError as error:
        source, target = os.path.abspath(src), os.path.abspath(dst)
        if os.path.isdir(src) and os.path.commonpath([source, target]) == source:
            raise Error(f"Cannot move a directory '{src}' into itself '{dst}'.") from None
        if error.errno != errno.EXDEV and os.path.exists(os.path.dirname(target)):
            raise
        _move_by_copying(src, dst, copy_function)
    return dst


def _move_by_copying(src: Any, dst: Any, copy_function: Callable[[Any, Any], object]) -> None:
    if os.path.islink(src):
        os.symlink(os.readlink(src), dst)
    elif os.path.isdir(src):
        copytree(src, dst, symlinks=True, copy_function=copy_function)
        return rmtree(src)
    else:
        copy_function(src, dst)
    os.unlink(src)


def which(cmd: Any, mode: int = os.F_OK | os.X_OK, path: Any = None) -> Any:
    """Return the file that a command names, looking along PATH, or None."""
    name = os.fsdecode(cmd)
    search = os.fsdecode(os.environ.get("PATH", os.defpath) if path is None else path)
    for folder in [""] if "/" in name else search.split(os.pathsep) if search else []:
        candidate = os.path.join(folder, name)
        if os.access(candidate, mode) and not os.path.isdir(candidate):
            return os.fsencode(candidate) if isinstance(cmd, bytes) else candidate
    return None


def get_terminal_size(fallback: tuple[int, int] = (80, 24)) -> os.terminal_size:
    """Return the size that COLUMNS and LINES give, or else the terminal, or else the fallback."""
    try:
        measured = tuple(os.get_terminal_size())
    except OSError:
        measured = 0, 0
    texts = [os.environ.get(variable, "") for variable in ("COLUMNS", "LINES")]
    return os.terminal_size([int(text) if text.isdecimal() and int(text) else size or default
                             for text, size, default in zip(texts, measured, fallback)])
