"""Flag and IntFlag: enums whose members are bits, and combine."""

from __future__ import annotations

from .definition import auto
from .plain import Enum, ReprEnum, StrEnum

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "enum"


class FlagBoundary(StrEnum):  # type: ignore[misc]
    """What a flag does with unknown bits: refuse, drop them, become an int, or keep them."""

    STRICT = auto()
    CONFORM = auto()
    EJECT = auto()
    KEEP = auto()


STRICT, CONFORM, EJECT, KEEP = map(FlagBoundary, ("strict", "conform", "eject", "keep"))


def show_flag_values(value: Any) -> list[int]:
    """List the powers of two that add up to `value`."""
    number = value._value_ if isinstance(value, Enum) else value
    if number < 0:
        raise ValueError(f"{value!r} is not a positive integer")
    return [1 << place for place in range(number.bit_length()) if number >> place & 1]


def _is_one_bit(value: Any) -> bool:
    return isinstance(value, int) and value > 0 and value & (value - 1) == 0


def _twos_complement(number: int, width: int) -> str:
    return f"0b{int(number < 0)} {number & ((1 << width) - 1):0{width}b}"


def _within_boundary(cls: Any, value: int) -> int:
    """Apply the class's boundary and make the value positive. EJECT is handled by the caller."""
    if _is_out_of_range(cls, value):
        if cls._boundary_ is STRICT:
            width = max(value.bit_length(), cls._flag_mask_.bit_length())
            raise ValueError(f"{cls!r} invalid value {value!r}\n"
                             f"    given {_twos_complement(value, width)}\n"
                             f"  allowed {_twos_complement(cls._flag_mask_, width)}")
        if cls._boundary_ is CONFORM:
            return value & cls._flag_mask_
        if value < 0:
            return value + max(cls._all_bits_ + 1, 1 << value.bit_length())
    return value & cls._all_bits_ if value < 0 else value


def _is_out_of_range(cls: Any, value: int) -> bool:
    holes = cls._all_bits_ ^ cls._flag_mask_
    return not ~cls._all_bits_ <= value <= cls._all_bits_ or value & holes != 0


def _combination_name(cls: Any, value: int) -> str | None:
    parts = list(cls._iter_member_(value))
    if value & cls._flag_mask_ & ~cls._singles_mask_:
        for alias in cls._member_map_.values():
            if alias not in parts and alias._value_ and alias._value_ & value == alias._value_:
                parts.append(alias)
    if not parts:
        return None
    names = [part._name_ for part in parts]
    for part in parts:
        value &= ~part._value_
    if value:
        if cls._boundary_ is STRICT:
            raise ValueError(f"{cls!r}: no members with value {value!r}")
        names.append(cls._numeric_repr_(value))
    return "|".join(names)


def _bits_of(flag: Any, other: Any, symbol: str) -> Any:
    """Return the other operand's value, or NotImplemented if it cannot combine with `flag`."""
    if isinstance(other, type(flag)):
        if other._value_ is None or flag._value_ is None:
            empty = flag if flag._value_ is None else other
            raise TypeError(f"'{empty}' cannot be combined with other flags with {symbol}")
        return other._value_
    if flag._member_type_ is not object and isinstance(other, flag._member_type_):
        return other
    return NotImplemented


class Flag(Enum, boundary=STRICT):
    """An enum whose members combine with `|`, `&`, `^` and `~`."""

    _numeric_repr_ = repr

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list) -> Any:
        if not count:
            return 1 if start is None else start
        highest = max(last_values)
        if not isinstance(highest, int):
            raise TypeError(f"invalid flag value {highest!r}")
        return 1 << highest.bit_length()

    @classmethod
    def _iter_member_(cls, value: int) -> Any:
        return (each for each in cls if each._value_ & value)

    @classmethod
    def _missing_(cls, value: Any) -> Any:
        """Make, and remember, the member for a combination of bits."""
        if not isinstance(value, int):
            raise ValueError(f"{value!r} is not a valid {cls.__qualname__}")
        if cls._boundary_ is EJECT and _is_out_of_range(cls, value):
            return value
        bits = _within_boundary(cls, value)
        found = cls._value2member_map_.get(bits)
        if found is None:
            data_type = cls._member_type_
            found = object.__new__(cls) if data_type is object else data_type.__new__(cls, bits)
            found._value_ = bits
            found._name_ = _combination_name(cls, bits)
            cls._value2member_map_[bits] = found
        if value < 0:
            cls._value2member_map_[value] = found
        return found

    def __contains__(self, other: Any) -> bool:
        if not isinstance(other, type(self)):
            raise TypeError("unsupported operand type(s) for 'in': "
                            f"{type(other).__qualname__!r} and {type(self).__qualname__!r}")
        return other._value_ & self._value_ == other._value_

    def __iter__(self) -> Any:
        return self._iter_member_(self._value_)

    def __len__(self) -> int:
        return self._value_.bit_count()

    def __bool__(self) -> bool:
        return bool(self._value_)

    def __repr__(self) -> str:
        if self._name_ is None:
            return f"<{type(self).__name__}: {self._value_!r}>"
        return Enum.__repr__(self)

    def __str__(self) -> str:
        if self._name_ is None:
            return f"{type(self).__name__}({self._value_!r})"
        return Enum.__str__(self)

    def __or__(self, other: Any) -> Any:
        bits = _bits_of(self, other, "|")
        return bits if bits is NotImplemented else type(self)(self._value_ | bits)

    def __and__(self, other: Any) -> Any:
        bits = _bits_of(self, other, "&")
        return bits if bits is NotImplemented else type(self)(self._value_ & bits)

    def __xor__(self, other: Any) -> Any:
        bits = _bits_of(self, other, "^")
        return bits if bits is NotImplemented else type(self)(self._value_ ^ bits)

    def __invert__(self) -> Any:
        if self._value_ is None:
            raise TypeError(f"'{self}' cannot be inverted")
        if self._boundary_ in (EJECT, KEEP):
            return type(self)(~self._value_)
        return type(self)(self._singles_mask_ & ~self._value_)

    __ror__ = __or__
    __rand__ = __and__
    __rxor__ = __xor__


def _finish_flag(cls: Any) -> None:
    """Record which bits the members use, and keep a data type's operators from hiding ours."""
    cls._flag_mask_ = cls._singles_mask_ = 0
    for each in cls._member_map_.values():
        if isinstance(each._value_, int):
            cls._flag_mask_ |= each._value_
        if _is_one_bit(each._value_):
            cls._singles_mask_ |= each._value_
    cls._all_bits_ = (1 << cls._flag_mask_.bit_length()) - 1
    for name in ("__or__", "__and__", "__xor__", "__ror__", "__rand__", "__rxor__", "__invert__"):
        if getattr(cls, name) is getattr(cls._member_type_, name, None):
            setattr(cls, name, vars(Flag)[name])


setattr(Flag, "_is_canonical_", lambda member: _is_one_bit(member._value_))
setattr(Flag, "_finish_class_", classmethod(_finish_flag))
_finish_flag(Flag)


class IntFlag(int, ReprEnum, Flag, boundary=KEEP):  # type: ignore[misc]
    """A flag whose members are ints."""
