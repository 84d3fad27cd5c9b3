"""Variables whose values belong to the current context, which Context.run changes for one call."""

from __future__ import annotations

from collections.abc import Mapping

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

__all__ = ["Context", "ContextVar", "Token", "copy_context"]

_UNSET: Any = object()


class Context(Mapping["ContextVar", object]):
    """The values of the variables that have been set."""

    def __init__(self) -> None:
        self._values: dict[ContextVar, Any] = {}

    def __getitem__(self, variable: ContextVar) -> Any:
        return self._values[variable]

    def __iter__(self) -> Iterator[ContextVar]:
        return iter(list(self._values))

    def __len__(self) -> int:
        return len(self._values)

    def copy(self) -> Context:
        twin = Context()
        twin._values.update(self._values)
        return twin

    def run(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        """Call a function with this context as the current one."""
        if any(context is self for context in _entered):
            raise RuntimeError(f"cannot enter context: {self!r} is already entered")
        _entered.append(self)
        try:
            return function(*args, **kwargs)
        finally:
            _entered.pop()


_entered = [Context()]  # the current one is the last


def copy_context() -> Context:
    return _entered[-1].copy()


class Token:
    """What ContextVar.reset needs to undo one set."""

    MISSING = _UNSET
    __class_getitem__: Any = classmethod(type(list[int]))

    def __init__(self, variable: ContextVar) -> None:
        self._context: Context | None = _entered[-1]  # None once it is used
        self.var = variable
        self.old_value = _entered[-1].get(variable, _UNSET)


class ContextVar:
    __class_getitem__: Any = classmethod(type(list[int]))

    def __init__(self, name: str, /, *, default: Any = _UNSET) -> None:
        if not isinstance(name, str):
            raise TypeError("context variable name must be a str")
        self.name = name
        self._default = default

    def get(self, default: Any = _UNSET, /) -> Any:
        """Return the current value, or else the default given here, or else the variable's own."""
        value = _entered[-1]._values.get(self, self._default if default is _UNSET else default)
        if value is _UNSET:
            raise LookupError(self)
        return value

    def set(self, value: Any, /) -> Token:
        token = Token(self)
        _entered[-1]._values[self] = value
        return token

    def reset(self, token: Token, /) -> None:
        """Go back to the value from before the set that gave the token."""
        if token._context is None:
            raise RuntimeError(f"{token!r} has already been used once")
        if token.var is not self:
            raise ValueError(f"{token!r} was created by a different ContextVar")
        if token._context is not _entered[-1]:
            raise ValueError(f"{token!r} was created in a different Context")
        values, token._context = token._context._values, None
        if token.old_value is _UNSET:
            del values[self]
        else:
            values[self] = token.old_value

    def __repr__(self) -> str:
        default = "" if self._default is _UNSET else f" default={self._default!r}"
        return f"<ContextVar name={self.name!r}{default} at {id(self):#x}>"
