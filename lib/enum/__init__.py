"""Enumerations: classes whose instances are a fixed set of named constants."""

from .checks import CONTINUOUS, NAMED_FLAGS, UNIQUE, EnumCheck, unique, verify
from .definition import EnumDict, auto, member, nonmember
from .flags import CONFORM, EJECT, KEEP, STRICT, Flag, FlagBoundary, IntFlag
from .flags import show_flag_values  # noqa: F401
from .metaclass import EnumType
from .metaclass import MemberProperty as property
from .plain import Enum, IntEnum, ReprEnum, StrEnum, pickle_by_enum_name, pickle_by_global_name
from .promotion import global_enum, global_enum_repr, global_flag_repr, global_str
from .promotion import _simple_enum  # noqa: F401

EnumMeta = EnumType
_EnumDict = EnumDict

__all__ = [
    "EnumType", "EnumMeta", "EnumDict", "Enum", "IntEnum", "StrEnum", "Flag", "IntFlag", "ReprEnum",
    "auto", "unique", "property", "verify", "member", "nonmember", "FlagBoundary", "STRICT",
    "CONFORM", "EJECT", "KEEP", "global_flag_repr", "global_enum_repr", "global_str", "global_enum",
    "EnumCheck", "CONTINUOUS", "NAMED_FLAGS", "UNIQUE", "pickle_by_global_name",
    "pickle_by_enum_name",
]
