"""`os.path`: file names with "/" between their parts, on every system.

The functions are written for str. One that is given bytes decodes them, and encodes its answer.
"""

from __future__ import annotations

import _os
from _os import fspath
from stat import S_ISDIR, S_ISLNK, S_ISREG

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Sequence
    from typing import Any

__all__ = [
    "normcase", "isabs", "join", "splitdrive", "splitroot", "split", "splitext", "basename",
    "dirname", "commonprefix", "getsize", "getmtime", "getatime", "getctime", "islink", "exists",
    "lexists", "isdir", "isfile", "ismount", "expanduser", "expandvars", "normpath", "abspath",
    "samefile", "sameopenfile", "samestat", "curdir", "pardir", "sep", "pathsep", "defpath",
    "altsep", "extsep", "devnull", "realpath", "supports_unicode_filenames", "relpath",
    "commonpath", "isjunction", "isdevdrive",
]

curdir, pardir, extsep, sep, pathsep, altsep = ".", "..", ".", "/", ":", None
defpath = "/bin:/usr/bin"
devnull = "/dev/null"
supports_unicode_filenames = False

_MIXED = "Can't mix strings and bytes in path components"


def _on_bytes(function: Callable[..., Any], *paths: Any, **options: Any) -> Any:
    """Apply a function of str paths to bytes ones."""
    if not all(isinstance(path, bytes) for path in paths):
        raise TypeError(_MIXED)
    result = function(*[path.decode("utf-8", "surrogateescape") for path in paths], **options)
    if isinstance(result, tuple):
        return tuple(part.encode("utf-8", "surrogateescape") for part in result)
    return result.encode("utf-8", "surrogateescape")


def normcase(s: Any) -> Any:
    """Return the path as it is: case matters."""
    return fspath(s)


def isabs(s: Any) -> bool:
    """Tell whether a path starts at the root."""
    path = fspath(s)
    return path.startswith("/" if isinstance(path, str) else b"/")


def join(a: Any, *p: Any) -> Any:
    """Join paths with "/". An absolute one takes the place of all before it."""
    path = fspath(a)
    kind, slash = (str, "/") if isinstance(path, str) else (bytes, b"/")
    for part in p:
        if type(part) is not kind:
            part = _component(part, kind)
        if not path or part.startswith(slash):
            path = part
        else:
            path += part if path.endswith(slash) else slash + part
    return path


def _component(part: Any, kind: type) -> Any:
    if not isinstance(part, (str, bytes)) and not hasattr(part, "__fspath__"):
        raise TypeError("join() argument must be str, bytes, or os.PathLike object, "
                        f"not {type(part).__name__!r}")
    part = fspath(part)
    if not isinstance(part, kind):
        raise TypeError(_MIXED)
    return part


def split(p: Any) -> tuple[Any, Any]:
    """Return the folder and the last part, which is empty after a final slash."""
    path = fspath(p)
    if not isinstance(path, str):
        return _on_bytes(split, path)
    folder, slash, name = path.rpartition("/")
    return folder.rstrip("/") or folder + slash, name


def basename(p: Any) -> Any:
    """Return the last part."""
    return split(p)[1]


def dirname(p: Any) -> Any:
    """Return all but the last part."""
    return split(p)[0]


def splitext(p: Any) -> tuple[Any, Any]:
    """Return the path without its extension, and the extension. Leading dots start none."""
    path = fspath(p)
    if not isinstance(path, str):
        return _on_bytes(splitext, path)
    if "." not in path.rpartition("/")[2].lstrip("."):
        return path, ""
    dot = path.rindex(".")
    return path[:dot], path[dot:]


def splitdrive(p: Any) -> tuple[Any, Any]:
    """Return the drive, which is always empty, and the rest."""
    path = fspath(p)
    return path[:0], path


def splitroot(p: Any) -> tuple[Any, Any, Any]:
    """Return the drive, the root and the rest. Exactly two slashes are a root of their own."""
    path = fspath(p)
    if not isinstance(path, str):
        return _on_bytes(splitroot, path)
    slashes = len(path) - len(path.lstrip("/"))
    size = slashes if slashes <= 2 else 1
    return "", path[:size], path[size:]


def _names(path: str) -> list[str]:
    return [name for name in path.split("/") if name and name != "."]


def normpath(path: Any) -> Any:
    """Remove needless slashes, "." and "..", without looking at the files."""
    path = fspath(path)
    if not isinstance(path, str):
        return _on_bytes(normpath, path)
    root = splitroot(path)[1]
    kept: list[str] = []
    for name in _names(path):
        if name == ".." and kept and kept[-1] != "..":
            kept.pop()
        elif name != ".." or not root:
            kept.append(name)
    return root + "/".join(kept) or "."


def abspath(path: Any) -> Any:
    """Return a normal path from the root."""
    path = fspath(path)
    if not isinstance(path, str):
        return _on_bytes(abspath, path)
    return normpath(path if path.startswith("/") else join(_os.getcwd(), path))


def realpath(filename: Any, *, strict: bool = False) -> Any:
    """Return a path from the root with no links in it. If strict, all of it must exist."""
    path = fspath(filename)
    if not isinstance(path, str):
        return _on_bytes(realpath, path, strict=strict)
    start = "/" if path.startswith("/") else _os.getcwd()
    return _follow(start, path, strict, {})


def _follow(here: str, path: str, strict: bool, links: dict[str, str | None]) -> str:
    """Walk a path from a real folder. `links` has where each leads, or None while on the way."""
    if path.startswith("/"):
        here = "/"
    for name in _names(path):
        if name == "..":
            here = dirname(here)
            continue
        folder, here = here, join(here, name)
        if not (S_ISLNK(_os.lstat(here).st_mode) if strict else islink(here)):
            continue
        if here not in links:
            links[here] = None
            links[here] = _follow(folder, _os.readlink(here), strict, links)
        elif strict and links[here] is None:
            _os.stat(here)  # the system has the error for a loop
        here = links[here] or here
    return here


def relpath(path: Any, start: Any = None) -> Any:
    """Return the way to a path from `start`, or from the working folder."""
    path = fspath(path)
    if not path:
        raise ValueError("no path specified")
    if not isinstance(path, str):
        return _on_bytes(relpath, path, b"." if start is None else fspath(start))
    there = _names(abspath(path))
    here = _names(abspath("." if start is None else _component(start, str)))
    shared = _shared_length([here, there])
    return "/".join([".."] * (len(here) - shared) + there[shared:]) or "."


def _shared_length(sequences: Sequence[Any]) -> int:
    count = 0
    for first, *others in zip(*sequences):
        if any(other != first for other in others):
            break
        count += 1
    return count


def commonprefix(m: Any) -> Any:
    """Return the characters that all of some paths start with."""
    if not m:
        return ""
    paths = [path if isinstance(path, (list, tuple)) else fspath(path) for path in m]
    return min(paths)[:_shared_length(paths)]


def commonpath(paths: Iterable[Any]) -> Any:
    """Return the longest path that all of some paths are in."""
    texts = [fspath(path) for path in paths]
    if not texts:
        raise ValueError("commonpath() arg is an empty sequence")
    if not all(isinstance(text, str) for text in texts):
        return _on_bytes(lambda *decoded: commonpath(decoded), *texts)
    if len({isabs(text) for text in texts}) > 1:
        raise ValueError("Can't mix absolute and relative paths")
    names = [_names(text) for text in texts]
    return "/" * isabs(texts[0]) + "/".join(names[0][:_shared_length(names)])


def _home_of(user: str) -> str | None:
    """Return the home folder of a user, or of this one if the name is empty."""
    from os import environ
    if not user and "HOME" in environ:
        return environ["HOME"]
    column, wanted = (0, user) if user else (2, str(_os.getuid()))
    try:
        with open("/etc/passwd", errors="surrogateescape") as accounts:
            rows = [line.split(":") for line in accounts]
    except OSError:
        return None
    return next((row[5] for row in rows if len(row) > 5 and row[column] == wanted), None)


def expanduser(path: Any) -> Any:
    """Replace a leading ~ or ~user with that home folder, if it is known."""
    path = fspath(path)
    if not isinstance(path, str):
        return _on_bytes(expanduser, path)
    first, slash, rest = path.partition("/")
    home = _home_of(first[1:]) if first.startswith("~") else None
    return path if home is None else home.rstrip("/") + slash + rest or "/"


def _variable_at(text: str, start: int) -> tuple[str, int]:
    """Return the name that follows a $, and where it ends."""
    if text.startswith("{", start) and (brace := text.find("}", start)) >= 0:
        return text[start + 1:brace], brace + 1
    end = start
    while end < len(text) and text[end].isascii() and (text[end].isalnum() or text[end] == "_"):
        end += 1
    return text[start:end], end


def expandvars(path: Any) -> Any:
    """Replace each $name and ${name} that the environment has."""
    from os import environ
    path = fspath(path)
    if not isinstance(path, str):
        return _on_bytes(expandvars, path)
    result, done = "", 0
    while (dollar := path.find("$", done)) >= 0:
        name, end = _variable_at(path, dollar + 1)
        result += path[done:dollar] + environ.get(name, path[dollar:end])
        done = end
    return result + path[done:]


def _mode(path: Any, follow_symlinks: bool) -> int:
    """Return a file's st_mode, or 0 if it cannot be found."""
    try:
        if isinstance(path, int):
            return _os.fstat(path).st_mode
        return _os.mode_of(path, follow_symlinks) or 0
    except (OSError, ValueError):
        return 0
    except TypeError:
        return _os.stat(path).st_mode  # for its message


def exists(path: Any) -> bool:
    """Tell whether a path leads to a file of any kind."""
    return _mode(path, True) != 0


def lexists(path: Any) -> bool:
    """Like `exists`, and true of a broken link as well."""
    return _mode(path, False) != 0


def isfile(path: Any) -> bool:
    """Tell whether a path leads to a regular file."""
    return S_ISREG(_mode(path, True))


def isdir(s: Any) -> bool:
    """Tell whether a path leads to a folder."""
    return S_ISDIR(_mode(s, True))


def islink(path: Any) -> bool:
    """Tell whether a path is a symbolic link."""
    return S_ISLNK(_mode(path, False))


def ismount(path: Any) -> bool:
    """Tell whether a folder is the root of a file system."""
    if not S_ISDIR(_mode(path, False)):
        return False
    own, parent = _os.lstat(path), _os.lstat(dirname(realpath(path)))
    return own.st_dev != parent.st_dev or own.st_ino == parent.st_ino


def isjunction(path: Any) -> bool:
    """Return False: junctions, and Dev Drives, are Windows's."""
    fspath(path)
    return False


isdevdrive = isjunction


def getsize(filename: Any) -> int:
    """Return a file's size in bytes."""
    return _os.stat(filename).st_size


def getmtime(filename: Any) -> float:
    """Return when a file was last written."""
    return _os.stat(filename).st_mtime


def getatime(filename: Any) -> float:
    """Return when a file was last read."""
    return _os.stat(filename).st_atime


def getctime(filename: Any) -> float:
    """Return when a file's status last changed."""
    return _os.stat(filename).st_ctime


def samestat(s1: Any, s2: Any) -> bool:
    """Tell whether two results of `stat` are of one file."""
    return (s1.st_dev, s1.st_ino) == (s2.st_dev, s2.st_ino)


def samefile(f1: Any, f2: Any) -> bool:
    """Tell whether two paths lead to one file."""
    first, second = _os.stat(f1), _os.stat(f2)
    if not first.st_ino:  # these files have no numbers
        return realpath(f1) == realpath(f2)
    return samestat(first, second)


def sameopenfile(fp1: int, fp2: int) -> bool:
    """Tell whether two descriptors are of one file."""
    return samestat(_os.fstat(fp1), _os.fstat(fp2))
