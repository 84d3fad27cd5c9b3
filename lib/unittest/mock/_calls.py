"""The values that tests compare: recorded calls, ANY and sentinels."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "unittest.mock"


def is_dunder(name: str) -> bool:
    return name[:2] == "__" == name[-2:]


class _SentinelObject:
    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return "sentinel." + self.name

    def __reduce__(self) -> str:
        return repr(self)


class _Sentinel:
    """Each attribute is a unique object that shows its name."""

    def __getattr__(self, name: str) -> Any:
        if name == "__bases__":
            raise AttributeError(name)
        return vars(self).setdefault(name, _SentinelObject(name))

    def __reduce__(self) -> str:
        return "sentinel"


class _ANY:
    def __eq__(self, other: object) -> bool:
        return True

    def __repr__(self) -> str:
        return "<ANY>"


sentinel = _Sentinel()
DEFAULT = sentinel.DEFAULT
ANY: Any = _ANY()


def join_path(head: str, tail: str) -> str:
    """Join two parts of a path such as `connect().cursor`."""
    return f"{head}.{tail}" if head and tail and tail[0] != "(" else head + tail


def show_call(name: str, args: Any, kwargs: Any) -> str:
    shown = [*map(repr, args), *[f"{key}={value!r}" for key, value in kwargs.items()]]
    return f"{name}({', '.join(shown)})"


def parts_of(written: Any) -> tuple[str, tuple, dict] | None:
    """Read a path, arguments and keywords from a tuple that may leave any of them out."""
    if not isinstance(written, (tuple, list)):
        return None
    rest, parts = list(written), []
    for kind in (str, tuple, dict):
        parts.append(rest.pop(0) if rest and isinstance(rest[0], kind) else kind())
    return None if rest else (parts[0], parts[1], parts[2])


class _Chainable:
    """Lets attributes and calls be written after a call, as in `call.connect().cursor(1)`."""

    def _extend(self, step: str) -> Any:
        raise NotImplementedError

    def __getattr__(self, name: str) -> Any:
        if name in ("_fields", "_previous") or name in _INTROSPECTED:
            raise AttributeError(name)
        return self._extend(name)


_INTROSPECTED = ("__bases__", "__deepcopy__", "__setstate__", "__wrapped__", "__origin__")


class _Path(_Chainable):
    """`call` itself, or `call.name`: calling it makes a _Call."""

    def __init__(self, path: str, previous: _Call | None) -> None:
        self._path = path
        self._previous = previous

    def _extend(self, step: str) -> _Path:
        return _Path(join_path(self._path, step), self._previous)

    def __call__(self, /, *args: Any, **kwargs: Any) -> _Call:
        made = _Call((self._path, args, kwargs))
        made._previous = self._previous
        return made

    def __repr__(self) -> str:
        return join_path("call", self._path)


class _Call(_Chainable, tuple):
    """(args, kwargs), or (path, args, kwargs) in a list of the calls to a mock's children too."""

    _previous: _Call | None = None

    def __getattribute__(self, name: str) -> Any:
        if name in ("count", "index", "__getitem__", "__len__", "__iter__", "__contains__"):
            return self._extend(name)
        return tuple.__getattribute__(self, name)

    def _extend(self, step: str) -> _Path:
        return _Path(join_path(self._path + "()", step), self)

    def __call__(self, /, *args: Any, **kwargs: Any) -> _Call:
        return self._extend("")(*args, **kwargs)

    @property
    def _path(self) -> str:
        return self[0] if len(self) == 3 else ""

    @property
    def args(self) -> tuple:
        return self[-2]

    @property
    def kwargs(self) -> dict[str, Any]:
        return self[-1]

    def __eq__(self, other: Any) -> Any:
        parts = parts_of(other)
        if parts is None:
            return NotImplemented
        earlier = other._previous if isinstance(other, _Call) else None
        if self._previous and earlier and self._previous != earlier:
            return False
        # The other side goes first, since it is the one that may hold ANY.
        return (len(self) == 2 or parts[0] == self._path) and parts[1:] == (self.args, self.kwargs)

    def __ne__(self, other: Any) -> Any:
        return not self == other

    def __repr__(self) -> str:
        return show_call(join_path("call", self._path), self.args, self.kwargs)

    def call_list(self) -> _CallList:
        """List each call of a chain, as `mock_calls` would record it."""
        return _CallList([*(self._previous.call_list() if self._previous else ()), self])


class _CallList(list):
    """A list in which `in` also finds a run of calls."""

    def __contains__(self, wanted: Any) -> bool:
        if not isinstance(wanted, list):
            return super().__contains__(wanted)
        return any(self[start:start + len(wanted)] == wanted for start in range(len(self) + 1))

    def __repr__(self) -> str:
        from pprint import pformat
        return pformat(list(self))


call: Any = _Path("", None)
