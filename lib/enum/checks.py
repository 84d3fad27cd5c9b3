"""Class decorators that refuse an enum whose values break a rule."""

from __future__ import annotations

from .flags import Flag, show_flag_values
from .plain import Enum, StrEnum

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "enum"


class EnumCheck(StrEnum):  # type: ignore[misc]
    """The rules that `verify` knows."""

    CONTINUOUS = "no skipped integer values"
    NAMED_FLAGS = "multi-flag aliases may not contain unnamed flags"
    UNIQUE = "one name per value"


CONTINUOUS, NAMED_FLAGS, UNIQUE = EnumCheck.CONTINUOUS, EnumCheck.NAMED_FLAGS, EnumCheck.UNIQUE


def _refuse_aliases(enumeration: Any, complaint: str) -> None:
    aliases = [f"{name} -> {each.name}" for name, each in enumeration.__members__.items()
               if name != each.name]
    if aliases:
        raise ValueError(f"{complaint} found in {enumeration!r}: {', '.join(aliases)}")


def _refuse_gaps(enumeration: Any) -> None:
    values = {each.value for each in enumeration}
    if len(values) < 2:
        return
    if issubclass(enumeration, Flag):
        kind, span = "flag", show_flag_values(max(values) - min(values))
    else:
        kind, span = "enum", list(range(min(values), max(values)))
    gaps = ", ".join([str(value) for value in span if value not in values])
    if gaps:
        raise ValueError(f"invalid {kind} {enumeration.__name__!r}: missing values {gaps}"[:256])


def _refuse_unnamed_bits(enumeration: Any) -> None:
    unnamed = enumeration._flag_mask_ & ~enumeration._singles_mask_
    names = [name for name, each in enumeration.__members__.items()
             if each.value > 0 and each.value & unnamed]
    if not names:
        return
    *others, last = names
    subject = f"aliases {', '.join(others)} and {last} are" if others else f"alias {last} is"
    noun = "value" if unnamed.bit_count() == 1 else "combined values of"
    raise ValueError(f"invalid Flag {enumeration.__name__!r}: {subject} missing {noun} "
                     f"{unnamed:#x} [use enum.show_flag_values(value) for details]")


def unique(enumeration: Any) -> Any:
    """Refuse an enum in which two names have one value."""
    _refuse_aliases(enumeration, "duplicate values")
    return enumeration


class verify:
    """Refuse an enum that breaks any of the given EnumCheck rules."""

    def __init__(self, *checks: Any) -> None:
        self.checks = checks

    def __call__(self, enumeration: Any) -> Any:
        if not issubclass(enumeration, Enum):
            raise TypeError("the 'verify' decorator only works with Enum and Flag")
        if UNIQUE in self.checks:
            _refuse_aliases(enumeration, "aliases")
        if CONTINUOUS in self.checks:
            _refuse_gaps(enumeration)
        if NAMED_FLAGS in self.checks and issubclass(enumeration, Flag):
            _refuse_unnamed_bits(enumeration)
        return enumeration
