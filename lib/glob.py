"""Finds the paths that match shell wildcards, one part of the pattern at a time."""

from __future__ import annotations

import os
from fnmatch import _pieces, fnmatchcase  # type: ignore[attr-defined]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator, Sequence
    from typing import Any

__all__ = ["glob", "iglob", "escape", "translate"]


def has_magic(s: Any) -> bool:
    """Tell whether a pattern has any wildcard."""
    return any(character in "*?[" for character in os.fsdecode(s))


class _Search:
    """The options of one search, here or by `pathlib`. Paths are relative to `root`."""

    def __init__(self, root: str, recursive: bool, hidden: bool, through_links: bool = True,
                 case_sensitive: bool | None = None) -> None:
        self.root = root
        self.recursive = recursive
        self.hidden = hidden
        self.through_links = through_links
        self.case_sensitive = case_sensitive

    def matches(self, folder: str, parts: Sequence[str]) -> Iterator[str]:
        """Yield what the parts match in a folder, which is empty or ends in a slash."""
        part, rest = parts[0], parts[1:]
        if part == "**" and self.recursive:
            yield from self._at_any_depth(folder, rest)
        elif has_magic(part) or self.case_sensitive is not None and part not in ("", ".", ".."):
            for entry in self._entries(folder, part.startswith(".")):
                if not self._accepts(entry.name, part):
                    continue
                if not rest:
                    yield folder + entry.name
                elif _is_folder(entry, True):
                    yield from self.matches(folder + entry.name + "/", rest)
        elif rest:
            yield from self.matches(folder + part + "/", rest)
        elif folder + part and os.path.lexists(os.path.join(self.root, folder + part)):
            yield folder + part

    def _accepts(self, name: str, part: str) -> bool:
        if self.case_sensitive is False:
            name, part = name.lower(), part.lower()
        return part == "*" or fnmatchcase(name, part)

    def _entries(self, folder: str, hidden: bool = False) -> list[os.DirEntry[str]]:
        try:
            entries = os.scandir(os.path.join(self.root, folder) or ".")
        except (OSError, ValueError):
            return []
        return [entry for entry in entries if hidden or self.hidden or entry.name[0] != "."]

    def _at_any_depth(self, top: str, rest: Sequence[str]) -> Iterator[str]:
        if not rest:
            yield from self.matches(top, [""])
        folders = [top]
        while folders:
            folder = folders.pop()
            entries = self._entries(folder)
            if rest:
                yield from self.matches(folder, rest)
            else:
                yield from (folder + entry.name for entry in entries)
            folders += [folder + entry.name + "/" for entry in reversed(entries)
                        if _is_folder(entry, self.through_links)]


def _is_folder(entry: os.DirEntry[str], follow_symlinks: bool) -> bool:
    try:
        return entry.is_dir(follow_symlinks=follow_symlinks)
    except OSError:
        return False


def iglob(pathname: Any, *, root_dir: Any = None, dir_fd: int | None = None,
          recursive: bool = False, include_hidden: bool = False) -> Iterator[Any]:
    """Yield the paths that match a pattern. If recursive, "**" matches any number of folders."""
    if dir_fd is not None:
        raise NotImplementedError("glob: dir_fd unavailable on this platform")
    search = _Search(os.fsdecode(root_dir or ""), recursive, include_hidden)
    found = search.matches("", os.fsdecode(pathname).split("/"))
    return map(os.fsencode, found) if isinstance(pathname, bytes) else found


def glob(pathname: Any, *, root_dir: Any = None, dir_fd: int | None = None,
         recursive: bool = False, include_hidden: bool = False) -> list[Any]:
    """Return what `iglob` yields, in a list."""
    return list(iglob(pathname, root_dir=root_dir, dir_fd=dir_fd, recursive=recursive,
                      include_hidden=include_hidden))


def escape(pathname: Any) -> Any:
    """Return a pattern that matches just this path."""
    text = "".join(f"[{c}]" if c in "*?[" else c for c in os.fsdecode(pathname))
    return os.fsencode(text) if isinstance(pathname, bytes) else text


def translate(pat: str, *, recursive: bool = False, include_hidden: bool = False,
              seps: Any = None) -> str:
    """Return a regular expression that matches the paths that a pattern does."""
    import re
    listed = "".join(map(re.escape, seps or "/"))
    slash, other = (f"[{listed}]" if len(seps or "/") > 1 else listed), f"[^{listed}]"
    name = f"{other}+" if include_hidden else f"[^{listed}.]{other}*"
    folders = f"(?:.+{slash})?" if include_hidden else f"(?:{name}{slash})*"
    parts = re.split(slash, pat)
    text = ""
    for part, following in zip(parts, [*parts[1:], None]):
        if part == "**" and recursive:
            if following is None:
                text += ".*" if include_hidden else f"{folders}(?:{name})?"
            elif following != "**":
                text += folders
            continue
        if part == "*":
            text += name
        else:
            text += r"(?!\.)" if not include_hidden and part.startswith(("*", "?")) else ""
            for piece in _pieces(part, other):
                text += other + "*" if piece == "*" else piece
        text += "" if following is None else slash
    return f"(?s:{text})\\Z"
