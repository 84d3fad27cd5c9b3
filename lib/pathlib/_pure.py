"""Paths that are only text: a drive, a root and some names, parsed when the path is made."""

from __future__ import annotations

import posixpath
from _collections_abc import Sequence
from os import fsencode, fspath

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "pathlib"

_RESERVED = {"CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$",
             *[device + digit for device in ("COM", "LPT") for digit in "123456789\xb9\xb2\xb3"]}


class _PathParents(Sequence):
    """The ancestors of a path, the nearest first."""

    def __init__(self, path: PurePath) -> None:
        self._path = path

    def __len__(self) -> int:
        return len(self._path._names)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(self[i] for i in range(len(self))[index])
        if not -len(self) <= index < len(self):
            raise IndexError(index)
        return self._path._with_names(self._path._names[:-1 - index % len(self)])

    def __repr__(self) -> str:
        return f"<{type(self._path).__name__}.parents>"


def _text_of(segment: Any) -> str:
    if isinstance(segment, PurePath):
        return segment.as_posix()
    text = fspath(segment) if hasattr(segment, "__fspath__") else segment
    if not isinstance(text, str):
        raise TypeError("argument should be a str or an os.PathLike object where __fspath__ "
                        f"returns a str, not {type(text).__name__!r}")
    return str.__str__(text)


class PurePath:
    """A path that never touches the files. Calling this class makes a `PurePosixPath`."""

    __slots__ = ("_drive", "_root", "_names", "_text")
    parser: Any = posixpath
    _SLASH = "/"

    def __new__(cls: Any, *args: Any, **kwargs: Any) -> Any:
        return object.__new__(PurePosixPath if cls is PurePath else cls)

    def __init__(self, *args: Any) -> None:
        self._drive = self._root = self._text = ""
        self._names: list[str] = []
        for segment in args:
            if isinstance(segment, PurePath) and segment._SLASH == self._SLASH:
                self._append(segment._drive, segment._root, segment._names)
            else:
                drive, root, rest = self._split_anchor(_text_of(segment))
                names = [name for name in rest.split("/") if name and name != "."]
                self._append(drive, root, names)

    @staticmethod
    def _split_anchor(text: str) -> tuple[str, str, str]:
        """Return the drive, the root, and the rest with "/" between its names."""
        return PurePath.parser.splitroot(text) if text.startswith("/") else ("", "", text)

    def _append(self, drive: str, root: str, names: list[str]) -> None:
        if drive and drive.lower() != self._drive.lower():
            self._root, self._names = "", []
        if root:
            self._root, self._names = root, []
        self._drive = drive or self._drive
        self._names += names

    def with_segments(self, *pathsegments: Any) -> Any:
        """Return a new path of this class. Every derived path is made here."""
        return type(self)(*pathsegments)

    def _spell(self, anchor: str, names: list[str]) -> str:
        if not anchor and names and self._split_anchor(names[0])[0]:
            anchor = "." + self._SLASH  # or the first name would be read as a drive
        return anchor + self._SLASH.join(names) or "."

    def _with_names(self, names: list[str]) -> Any:
        return self.with_segments(self._spell(self.anchor, names))

    def __str__(self) -> str:
        if not self._text:
            self._text = self._spell(self.anchor, self._names)
        return self._text

    def __fspath__(self) -> str:
        return str(self)

    def __bytes__(self) -> bytes:
        return fsencode(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.as_posix()!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self),)

    def as_posix(self) -> str:
        """Return the text with forward slashes."""
        return str(self).replace(self._SLASH, "/")

    def as_uri(self) -> str:
        """Return an absolute path as a file: URI."""
        if not self.is_absolute():
            raise ValueError("relative path can't be expressed as a file URI")
        text = self.as_posix()
        if self._drive.endswith(":"):
            prefix, text = "file:///" + self._drive, text[len(self._drive):]
        else:
            prefix = "file:" if self._drive else "file://"
        return prefix + "".join(
            chr(byte) if bytes([byte]).isalnum() or byte in b"/_.-~" else f"%{byte:02X}"
            for byte in fsencode(text))

    def _folded(self, text: str) -> str:
        """Return text as it is compared."""
        return text

    def _key(self) -> list[str]:
        return self._folded(str(self)).split(self._SLASH)

    def _is_like(self, other: object) -> bool:
        return isinstance(other, PurePath) and other._SLASH == self._SLASH

    def __hash__(self) -> int:
        return hash(self._folded(str(self)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, PurePath):
            return NotImplemented
        return self._is_like(other) and self._folded(str(self)) == self._folded(str(other))

    def __lt__(self, other: PurePath) -> Any:
        return self._key() < other._key() if self._is_like(other) else NotImplemented

    def __le__(self, other: PurePath) -> Any:
        return self._key() <= other._key() if self._is_like(other) else NotImplemented

    def __gt__(self, other: PurePath) -> Any:
        return self._key() > other._key() if self._is_like(other) else NotImplemented

    def __ge__(self, other: PurePath) -> Any:
        return self._key() >= other._key() if self._is_like(other) else NotImplemented

    def joinpath(self, *pathsegments: Any) -> Any:
        """Return this path followed by others."""
        return self.with_segments(self, *pathsegments)

    def __truediv__(self, key: Any) -> Any:
        try:
            return self.with_segments(self, key)
        except TypeError:
            return NotImplemented

    def __rtruediv__(self, key: Any) -> Any:
        try:
            return self.with_segments(key, self)
        except TypeError:
            return NotImplemented

    @property
    def drive(self) -> str:
        return self._drive

    @property
    def root(self) -> str:
        return self._root

    @property
    def anchor(self) -> str:
        return self._drive + self._root

    @property
    def parts(self) -> tuple[str, ...]:
        return (self.anchor, *self._names) if self.anchor else tuple(self._names)

    @property
    def parent(self) -> Any:
        return self._with_names(self._names[:-1]) if self._names else self

    @property
    def parents(self) -> _PathParents:
        return _PathParents(self)

    @property
    def name(self) -> str:
        return self._names[-1] if self._names else ""

    @property
    def suffix(self) -> str:
        stem, _, ending = self.name.rpartition(".")
        return "." + ending if stem and ending else ""

    @property
    def suffixes(self) -> list[str]:
        if self.name.endswith("."):
            return []
        return ["." + ending for ending in self.name.lstrip(".").split(".")[1:]]

    @property
    def stem(self) -> str:
        return self.name.removesuffix(self.suffix)

    def with_name(self, name: str) -> Any:
        """Return the path with another last part."""
        if not name or name == "." or "/" in name or self._SLASH in name:
            raise ValueError(f"Invalid name {name!r}")
        if not self._names:
            raise ValueError(f"{self!r} has an empty name")
        return self._with_names([*self._names[:-1], name])

    def with_stem(self, stem: str) -> Any:
        """Return the path with another last part, and the same suffix."""
        if self.suffix and not stem:
            raise ValueError(f"{self!r} has a non-empty suffix")
        return self.with_name(stem + self.suffix)

    def with_suffix(self, suffix: str) -> Any:
        """Return the path with another suffix, or with none."""
        name = self.stem + suffix
        if not self._names:
            raise ValueError(f"{self!r} has an empty name")
        if suffix and (suffix == "." or not suffix.startswith(".")):
            raise ValueError(f"Invalid suffix {suffix!r}")
        return self.with_name(name)

    def is_absolute(self) -> bool:
        """Tell whether the path is the same from any working folder."""
        return bool(self._root)

    def is_reserved(self) -> bool:
        """Tell whether the last part is a name that Windows keeps for a device."""
        return False

    def _shared_with(self, other: PurePath) -> int:
        """Return how many names two paths start with alike, or -1 if their anchors differ."""
        count = -1
        for mine, theirs in zip([self.anchor, *self._names], [other.anchor, *other._names]):
            if self._folded(mine) != self._folded(theirs):
                break
            count += 1
        return count

    def is_relative_to(self, other: Any, /, *more: Any) -> bool:
        """Tell whether the path is another, or is inside it."""
        base = self.with_segments(other, *more)
        return self._shared_with(base) == len(base._names)

    def relative_to(self, other: Any, /, *more: Any, walk_up: bool = False) -> Any:
        """Return the way here from another path. It may use ".." only if `walk_up` is true."""
        base = self.with_segments(other, *more)
        shared = self._shared_with(base)
        if shared < len(base._names) and not walk_up:
            raise ValueError(f"{str(self)!r} is not in the subpath of {str(base)!r}")
        if shared < 0:
            raise ValueError(f"{str(self)!r} and {str(base)!r} have different anchors")
        if ".." in base._names[shared:]:
            raise ValueError(f"'..' segment in {str(base)!r} cannot be walked")
        names = [".."] * (len(base._names) - shared) + self._names[shared:]
        return self.with_segments(self._spell("", names))

    def _fits(self, text: str, pattern: str, recursive: bool, case_sensitive: bool | None) -> bool:
        import re
        from glob import translate  # type: ignore[attr-defined]
        if case_sensitive is None:
            case_sensitive = self._folded("A") == "A"
        expression = translate(pattern, recursive=recursive, include_hidden=True, seps=self._SLASH)
        return re.match(expression, text, 0 if case_sensitive else re.IGNORECASE) is not None

    def full_match(self, pattern: Any, *, case_sensitive: bool | None = None) -> bool:
        """Tell whether the whole path matches a pattern, in which "**" is any number of parts."""
        paths = self, self.with_segments(pattern)
        text, wanted = [str(path) if path.parts else "" for path in paths]
        return self._fits(text, wanted, True, case_sensitive)

    def match(self, path_pattern: Any, *, case_sensitive: bool | None = None) -> bool:
        """Tell whether the path ends in a match of a pattern, or is one if that is absolute."""
        pattern = self.with_segments(path_pattern)
        if not pattern.parts:
            raise ValueError("empty pattern")
        surplus = len(self.parts) - len(pattern.parts)
        if surplus < 0 or surplus and pattern.anchor:
            return False
        return all(self._fits(part, wanted, False, case_sensitive)
                   for part, wanted in zip(self.parts[surplus:], pattern.parts))


class PurePosixPath(PurePath):
    """A pure path by the rules of POSIX."""

    __slots__ = ()


class PureWindowsPath(PurePath):
    """A pure path by the rules of Windows: drives, either slash, and no regard for case."""

    __slots__ = ()
    parser = None
    _SLASH = "\\"

    @staticmethod
    def _split_anchor(text: str) -> tuple[str, str, str]:
        text = text.replace("\\", "/")
        if not text.startswith("//"):
            drive = text[:2] if text[1:2] == ":" and text[0] != "/" else ""
            rest = text[len(drive):]
            return drive, "\\" if rest.startswith("/") else "", rest
        size = 6 if text.upper().startswith("//?/UNC/") else 4  # as in ["", "", server, share]
        parts = text.split("/", size)
        is_share = len(parts) == size and parts[-1] and (size == 6 or parts[2] not in "?.")
        root = "\\" if len(parts) > size or is_share else ""
        return "\\".join(parts[:size]), root, "".join(parts[size:])

    def _folded(self, text: str) -> str:
        return text.lower()

    def is_absolute(self) -> bool:
        return bool(self._drive and self._root) or self._drive.startswith("\\\\")

    def is_reserved(self) -> bool:
        return self.name.replace(":", ".").partition(".")[0].rstrip(" ").upper() in _RESERVED
