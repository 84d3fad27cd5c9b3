"""Lines of source files by number, cached. A file that cannot be read has no lines."""

from __future__ import annotations

import sys

from _ouro import decode_source

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["getline", "clearcache", "checkcache", "lazycache"]

# Each entry is (size, mtime, lines, path), or (fetch,) for source that a loader will supply.
# Programs add entries for generated code, with None for mtime.
cache: dict[str, tuple[Any, ...]] = {}


def getline(filename: str, lineno: int, module_globals: dict[str, Any] | None = None) -> str:
    """Return a line with its newline, or "" if there is no such line."""
    lines = getlines(filename, module_globals)
    return lines[lineno - 1] if 0 < lineno <= len(lines) else ""


def getlines(filename: str, module_globals: dict[str, Any] | None = None) -> Any:
    entry = cache.get(filename, ())
    try:
        return entry[2] if len(entry) > 1 else updatecache(filename, module_globals)
    except MemoryError:  # A report without source is better than none.
        clearcache()
        return []


def clearcache() -> None:
    cache.clear()


def checkcache(filename: str | None = None) -> None:
    """Forget one file, or every file, if it has changed since it was read."""
    for name in list(cache) if filename is None else [filename]:
        entry = cache.get(name, ())
        if len(entry) > 1 and entry[1] is not None and _stamp(entry[3]) != entry[:2]:
            del cache[name]


def lazycache(filename: str, module_globals: dict[str, Any] | None) -> bool:
    """Note the module's loader as a source for filename. Return whether one is noted."""
    if filename in cache:
        return len(cache[filename]) == 1
    if _is_placeholder(filename) or not module_globals or "__name__" not in module_globals:
        return False
    spec = module_globals.get("__spec__")
    name = getattr(spec, "name", None) or module_globals["__name__"]
    loader: Any = getattr(spec, "loader", None) or module_globals.get("__loader__")
    if not name or not hasattr(loader, "get_source"):
        return False
    cache[filename] = (lambda: loader.get_source(name),)
    return True


def updatecache(filename: str, module_globals: dict[str, Any] | None = None) -> list[str]:
    """Read filename afresh: from disk, from its loader, or from a folder of sys.path."""
    if len(cache.get(filename, ())) > 1:
        del cache[filename]
    if _is_placeholder(filename):
        import _ouro
        text = _ouro.kept_source(filename)  # Not cached: many sources have the same such name.
        return _split(text) if text else []
    lines = _read(filename, filename)
    if lines is None and lazycache(filename, module_globals):
        lines = _ask_loader(filename)
    for folder in sys.path:
        if lines is None and isinstance(folder, str) and not filename.startswith("/"):
            lines = _read(filename, f"{folder or '.'}/{filename}")
    return lines or []


def _is_placeholder(filename: str) -> bool:
    return not filename or filename.startswith("<") and filename.endswith(">")


def _stamp(path: str) -> tuple[int, float] | None:
    try:
        import os
        status = os.stat(path)
    except (ImportError, OSError, ValueError):
        return None
    return status.st_size, status.st_mtime


def _read(filename: str, path: str) -> list[str] | None:
    stamp = _stamp(path)
    if stamp is None:
        return None
    try:
        with open(path, "rb") as file:
            data = file.read()
        lines = _split(decode_source(data, path))
    except (OSError, SyntaxError):
        return []
    cache[filename] = (*stamp, lines, path)
    return lines


def _ask_loader(filename: str) -> list[str] | None:
    try:
        text = cache[filename][0]()
    except (ImportError, OSError):
        return None
    if text is None:
        return []
    lines = _split(text)
    cache[filename] = (len(text), None, lines, filename)
    return lines


def _split(text: str) -> list[str]:
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return [line + "\n" for line in text.removesuffix("\n").split("\n")]
