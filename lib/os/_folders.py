"""Listing, walking, making and removing folders."""

from __future__ import annotations

import _os
from posixpath import dirname, exists, isdir, islink, join, split
from stat import S_IFDIR, S_IFLNK, S_IFMT, S_IFREG

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

__name__ = "os"


class DirEntry:
    """A name in a folder. It knows its type from the listing, and remembers what `stat` says."""

    __slots__ = ("name", "path", "_type", "_statuses")
    __class_getitem__: Any = classmethod(type(list[int]))

    def __init__(self, folder: Any, name: Any, file_type: int) -> None:
        self.name = name
        self.path = join(folder, name)
        self._type = file_type
        self._statuses: dict[bool, Any] = {}

    def __fspath__(self) -> Any:
        return self.path

    def __repr__(self) -> str:
        return f"<DirEntry {self.name!r}>"

    def stat(self, *, follow_symlinks: bool = True) -> Any:
        follow = bool(follow_symlinks) and self._type == S_IFLNK
        if follow not in self._statuses:
            self._statuses[follow] = _os.stat(self.path, follow_symlinks=follow)
        return self._statuses[follow]

    def inode(self) -> int:
        return self.stat(follow_symlinks=False).st_ino

    def _is(self, file_type: int, follow_symlinks: bool) -> bool:
        if self._type != S_IFLNK or not follow_symlinks:
            return self._type == file_type
        try:
            return S_IFMT(self.stat().st_mode) == file_type
        except FileNotFoundError:
            return False

    def is_dir(self, *, follow_symlinks: bool = True) -> bool:
        return self._is(S_IFDIR, follow_symlinks)

    def is_file(self, *, follow_symlinks: bool = True) -> bool:
        return self._is(S_IFREG, follow_symlinks)

    def is_symlink(self) -> bool:
        return self._type == S_IFLNK

    def is_junction(self) -> bool:
        return False


class ScandirIterator:
    """The entries of a folder, which has been read already: there is nothing to leak."""

    def __init__(self, folder: Any) -> None:
        self._folder = folder
        self._listing = iter(_os.list_with_types(folder))

    def __iter__(self) -> ScandirIterator:
        return self

    def __next__(self) -> DirEntry:
        return DirEntry(self._folder, *next(self._listing))

    def close(self) -> None:
        self._listing = iter(())

    def __enter__(self) -> ScandirIterator:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def scandir(path: Any = None) -> ScandirIterator:
    """Return the entries of a folder, in order of name."""
    return ScandirIterator("." if path is None else _os.fspath(path))


def _sort_out(folder: Any, links_are_files: bool) -> tuple[Any, list[Any], list[Any]]:
    folders: list[Any] = []
    files: list[Any] = []
    for name, file_type in _os.list_with_types(folder):
        leads_to_folder = file_type == S_IFDIR or (
            file_type == S_IFLNK and not links_are_files and isdir(join(folder, name)))
        (folders if leads_to_folder else files).append(name)
    return folder, folders, files


def walk_tree(top: Any, topdown: bool, onerror: Callable[[OSError], object] | None,
              followlinks: bool, links_are_files: bool) -> Iterator[Any]:
    """Do the work of `os.walk` and `Path.walk`, which disagree on links to folders."""
    work = [_os.fspath(top)]  # folders to visit, and results that wait for their subfolders
    while work:
        folder = work.pop()
        if isinstance(folder, tuple):
            yield folder
            continue
        try:
            result = _sort_out(folder, links_are_files)
        except OSError as error:
            if onerror is not None:
                onerror(error)
            continue
        if topdown:
            yield result
        else:
            work.append(result)
        children = [join(folder, name) for name in reversed(result[1])]
        work += [child for child in children if followlinks or not islink(child)]


def walk(top: Any, topdown: bool = True, onerror: Callable[[OSError], object] | None = None,
         followlinks: bool = False) -> Iterator[Any]:
    """Yield (folder, subfolders, files) through a tree. Going down, subfolders can be pruned."""
    return walk_tree(top, topdown, onerror, followlinks, False)


def _parent(path: Any) -> Any:
    folder, name = split(path)
    return folder if name else dirname(folder)


def makedirs(name: Any, mode: int = 0o777, exist_ok: bool = False) -> None:
    """Make a folder, and any that are missing above it."""
    parent = _parent(name)
    if parent and parent != _os.fspath(name) and not exists(parent):
        try:
            makedirs(parent)
        except FileExistsError:
            pass  # made meanwhile, or not a folder: the next step tells which
        if split(name)[1] in (".", b"."):
            return
    try:
        _os.mkdir(name, mode)
    except OSError:
        if not (exist_ok and isdir(name)):
            raise


def _prune_above(path: Any) -> None:
    try:
        while path := _parent(path):
            _os.rmdir(path)
    except OSError:
        pass  # the first folder that is not empty


def removedirs(name: Any) -> None:
    """Remove an empty folder, and each above it that is then empty."""
    _os.rmdir(name)
    _prune_above(name)


def renames(old: Any, new: Any) -> None:
    """Rename, making the folders that the new name needs and removing those left empty."""
    if dirname(new):
        makedirs(dirname(new), exist_ok=True)
    _os.rename(old, new)
    _prune_above(old)
