"""The environment, as a mapping of str and as one of bytes, and the encoding between the two."""

from __future__ import annotations

import _os
from _collections_abc import Mapping, MutableMapping
from posixpath import defpath

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__name__ = "os"


def fsencode(filename: Any) -> bytes:
    """Return a path as bytes."""
    path = _os.fspath(filename)
    return path.encode("utf-8", "surrogateescape") if isinstance(path, str) else path


def fsdecode(filename: Any) -> str:
    """Return a path as a str."""
    path = _os.fspath(filename)
    return path if isinstance(path, str) else path.decode("utf-8", "surrogateescape")


class _Environ(MutableMapping):
    """A view, in str or in bytes, of one dict of str."""

    def __init__(self, variables: dict[str, str], kind: type) -> None:
        self._variables = variables
        self._kind = kind
        self._outward = fsdecode if kind is str else fsencode

    def _inward(self, text: Any) -> str:
        if not isinstance(text, self._kind):
            raise TypeError(f"{self._kind.__name__} expected, not {type(text).__name__}")
        return fsdecode(text)

    def __getitem__(self, key: Any) -> Any:
        value = self._variables.get(self._inward(key))
        if value is None:
            raise KeyError(key)
        return self._outward(value)

    def __setitem__(self, key: Any, value: Any) -> None:
        key, value = self._inward(key), self._inward(value)
        _os.putenv(key, value)
        self._variables[key] = value

    def __delitem__(self, key: Any) -> None:
        _os.unsetenv(self._inward(key))
        if self._variables.pop(self._inward(key), None) is None:
            raise KeyError(key)

    def __iter__(self) -> Iterator[Any]:
        return map(self._outward, list(self._variables))

    def __len__(self) -> int:
        return len(self._variables)

    def __repr__(self) -> str:
        return f"environ({self.copy()!r})"

    def copy(self) -> dict[Any, Any]:
        """Return the variables in a plain dict."""
        return dict(self)

    def __or__(self, other: Any) -> Any:
        return {**self, **other} if isinstance(other, Mapping) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        return {**other, **self} if isinstance(other, Mapping) else NotImplemented

    def __ior__(self, other: Any) -> _Environ:
        self.update(other)
        return self


environ = _Environ(_os.environment(), str)
environb = _Environ(environ._variables, bytes)


def _current() -> Any:
    """Return `os.environ`, which tests often replace."""
    import os
    return os.environ


def getenv(key: str, default: Any = None) -> Any:
    """Return a variable, or the default if it is not set."""
    return _current().get(key, default)


def getenvb(key: bytes, default: Any = None) -> Any:
    """Like `getenv`, in bytes."""
    return environb.get(key, default)


def get_exec_path(env: Any = None) -> list[str]:
    """Return the folders that PATH names."""
    variables = _current() if env is None else env
    paths = [value for key, value in variables.items() if fsdecode(key) == "PATH"]
    if len(paths) > 1:
        raise ValueError("env cannot contain 'PATH' and b'PATH' keys")
    return fsdecode(paths[0] if paths else defpath).split(":")
