"""Enum, and its variants whose members are also ints or strings."""

from __future__ import annotations

from .metaclass import EnumType, MemberProperty, roots

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "enum"


def _ask_missing(cls: Any, value: Any) -> Any:
    """Let `_missing_` find a member for a value that has none."""
    for known, found in cls._unhashable_members_:
        if known == value:
            return found
    if not cls._member_map_:
        if cls.__new__ is not Enum.__new__:  # the members are still being made
            raise TypeError("do not use `super().__new__; call the appropriate __new__ directly")
        raise TypeError(f"{cls!r} has no members defined")
    invalid = ValueError(f"{value!r} is not a valid {cls.__qualname__}")
    try:
        found = cls._missing_(value)
    except Exception as error:
        if not isinstance(error, ValueError):
            error.__context__ = invalid
        raise
    if isinstance(found, cls) or (cls._boundary_ == "eject" and isinstance(found, int)):
        return found
    if found is None:
        raise invalid
    fault = TypeError(f"error in {cls.__name__}._missing_: "
                      f"returned {found!r} instead of None or a valid member")
    fault.__context__ = invalid
    raise fault


class Enum(metaclass=EnumType):
    """The base of enums: each value in the body of a subclass becomes a member."""

    if TYPE_CHECKING:
        def __getattr__(self, name: str) -> Any: ...

    def __new__(cls, value: Any) -> Any:
        """Find a member. The members themselves are built by the metaclass."""
        if type(value) is cls:
            return value
        found = cls._find_value_(value)
        return _ask_missing(cls, value) if found is None else found

    def __init__(self, *args: Any, **kwds: Any) -> None:
        pass

    @MemberProperty
    def name(self) -> Any:
        return self._name_

    @MemberProperty
    def value(self) -> Any:
        return self._value_

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list) -> Any:
        if not last_values:
            return start
        try:
            highest = max(last_values)
        except TypeError:
            raise TypeError("unable to sort non-numeric values") from None
        try:
            return highest + 1
        except TypeError:
            raise TypeError(f"unable to increment {highest!r}") from None

    @classmethod
    def _missing_(cls, value: Any) -> Any:
        return None

    def _add_alias_(self, name: str) -> None:
        type(self)._add_member_(name, self)

    def _add_value_alias_(self, value: Any) -> None:
        holder = type(self)._find_value_(value)
        if holder is not None and holder is not self:
            raise ValueError(f"{value!r} is already bound: {holder!r}")
        type(self)._index_value_(value, self)

    def __repr__(self) -> str:
        show = type(self)._value_repr_ or repr
        return f"<{type(self).__name__}.{self._name_}: {show(self._value_)}>"

    def __str__(self) -> str:
        return f"{type(self).__name__}.{self._name_}"

    def __format__(self, format_spec: str) -> str:
        return format(str(self), format_spec)

    def __dir__(self) -> list[str]:
        cls = type(self)
        public = {name for holder in (self, *cls.__mro__) for name in vars(holder)
                  if name[0] != "_" and name not in cls._member_map_}
        if cls._member_type_ is not object:
            public.update(object.__dir__(self))
        return sorted(public | {"__class__", "__doc__", "__eq__", "__hash__", "__module__",
                                "name", "value"})

    def __hash__(self) -> int:
        return hash(self._name_)

    def __reduce_ex__(self, proto: Any) -> Any:
        return type(self), (self._value_,)

    def __copy__(self) -> Any:
        return self

    def __deepcopy__(self, memo: Any) -> Any:
        return self


# The metaclass calls these two, and Flag overrides them. A class body may not use such names.
setattr(Enum, "_is_canonical_", lambda member: True)
setattr(Enum, "_finish_class_", classmethod(lambda cls: None))
roots["Enum"] = Enum


class ReprEnum(Enum):
    """An enum whose members print and format as their data type does, except in `repr`."""


roots["ReprEnum"] = ReprEnum


class IntEnum(int, ReprEnum):
    """An enum whose members are ints."""


class StrEnum(str, ReprEnum):  # type: ignore[misc]
    """An enum whose members are strings; `auto()` is the name in lower case."""

    def __new__(cls, *values: Any) -> Any:
        if len(values) > 3:
            raise TypeError(f"too many arguments for str(): {values!r}")
        if len(values) == 1 and not isinstance(values[0], str):
            raise TypeError(f"{values[0]!r} is not a string")
        for role, option in zip(("encoding", "errors"), values[1:]):
            if not isinstance(option, str):
                raise TypeError(f"{role} must be a string, not {option!r}")
        text = str(*values)
        made: Any = str.__new__(cls, text)
        made._value_ = text
        return made

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list) -> Any:
        return name.lower()


def pickle_by_global_name(self: Any, proto: int) -> Any:
    """A `__reduce_ex__` for members that are also globals of their module."""
    return self.name


def pickle_by_enum_name(self: Any, proto: int) -> Any:
    """A `__reduce_ex__` that goes by name rather than by value."""
    return getattr, (type(self), self._name_)
