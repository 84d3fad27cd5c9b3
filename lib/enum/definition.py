"""The namespace of an enum's class body, which sorts members from ordinary attributes."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "enum"

_UNASSIGNED: Any = object()
_SETTINGS = frozenset([
    "_order_", "_generate_next_value_", "_numeric_repr_", "_missing_", "_ignore_", "_iter_member_",
    "_iter_member_by_value_", "_iter_member_by_def_", "_add_alias_", "_add_value_alias_",
])


class auto:
    """Stands for a value that the enum's `_generate_next_value_` chooses."""

    def __init__(self, value: Any = _UNASSIGNED) -> None:
        self.value = value

    def __repr__(self) -> str:
        return "auto(_auto_null)" if self.value is _UNASSIGNED else f"auto({self.value!r})"


class member:
    """Makes a member of a value that would not become one, such as a function."""

    def __init__(self, value: Any) -> None:
        self.value = value


class nonmember:
    """Keeps a value from becoming a member."""

    def __init__(self, value: Any) -> None:
        self.value = value


def is_descriptor(value: Any) -> bool:
    return hasattr(value, "__get__") or hasattr(value, "__set__") or hasattr(value, "__delete__")


def _is_fenced(name: str, fence: str) -> bool:
    """Report whether the name has exactly these underscores at both ends."""
    core = name.strip("_")
    return core != "" and name == fence + core + fence


class EnumDict(dict):
    """A class namespace that records the members' values and refuses to redefine them."""

    def __init__(self, cls_name: str | None = None) -> None:
        self._cls_name = cls_name
        self._members: dict[str, Any] = {}
        self._ignored: list[str] = []
        self._generate: Any = None
        self._has_generated = False

    @property
    def member_names(self) -> list[str]:
        return list(self._members)

    def __setitem__(self, key: str, value: Any) -> None:
        if key == "__order__":
            key = "_order_"
        if key in self._members:
            raise TypeError(f"{key!r} already defined as {self[key]!r}")
        if key[:1] == "_" and self._is_reserved(key):
            self._apply_setting(key, value)
        elif isinstance(value, nonmember):
            value = value.value
        elif key not in self._ignored and self._is_member(key, value):
            if key in self:
                raise TypeError(f"{key!r} already defined as {self[key]!r}")
            value = self._resolve(key, value.value if isinstance(value, member) else value)
            self._members[key] = value
        dict.__setitem__(self, key, value)

    def update(self, members: Any = (), /, **more: Any) -> None:
        pairs = [(key, members[key]) for key in members] if hasattr(members, "keys") else members
        for key, value in [*pairs, *more.items()]:
            self[key] = value

    def _is_reserved(self, key: str) -> bool:
        if key.startswith(f"_{self._cls_name}__") and not key.endswith("__"):
            return True
        if _is_fenced(key, "_"):
            if key not in _SETTINGS and not key.startswith("_repr_"):
                raise ValueError(
                    f"_sunder_ names, such as {key!r}, are reserved for future Enum use")
            return True
        return _is_fenced(key, "__")

    def _is_member(self, key: str, value: Any) -> bool:
        if isinstance(value, type) and f".{value.__qualname__}".endswith(
                f".{self._cls_name}.{value.__name__}"):
            return False
        return not is_descriptor(value) or type(value).__name__ == "partial"

    def _apply_setting(self, key: str, value: Any) -> None:
        if key == "_generate_next_value_":
            if self._has_generated:
                raise TypeError("_generate_next_value_ must be defined before members")
            self._generate = getattr(value, "__func__", value)
        elif key == "_ignore_":
            self._ignored = split_names(value)
            taken = set(self._ignored) & set(self._members)
            if taken:
                raise ValueError(f"_ignore_ cannot specify already set names: {taken!r}")

    def _resolve(self, key: str, value: Any) -> Any:
        """Replace `auto()`, alone or in a tuple, by its value."""
        earlier = self._members.values()
        if isinstance(value, auto):
            return self._number(key, value, list(earlier))
        if not isinstance(value, tuple) or not any(isinstance(part, auto) for part in value):
            return value
        history = [part for each in earlier
                   for part in (each if isinstance(each, tuple) else (each,))
                   if isinstance(part, int)]
        parts = []
        for part in value:
            if isinstance(part, auto):
                part = self._number(key, part, history[:])
                history.append(part)
            parts.append(part)
        return getattr(type(value), "_make", type(value))(parts)

    def _number(self, key: str, placeholder: auto, history: list) -> Any:
        if placeholder.value is _UNASSIGNED:
            placeholder.value = self._generate(key, 1, len(self._members), history)
            self._has_generated = True
        return placeholder.value


def split_names(names: Any) -> list[str]:
    return names.replace(",", " ").split() if isinstance(names, str) else list(names)
