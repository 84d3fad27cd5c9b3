"""The run-time side of type hints: objects that annotations evaluate to, and ways to read them.

What few programs use is loaded when first asked for.
"""

from __future__ import annotations

from _typing import (
    Generic, NoDefault, ParamSpec, ParamSpecArgs, ParamSpecKwargs, TypeAliasType, TypeVar,
    TypeVarTuple,
)
from _typing import _type_repr  # noqa: F401

from .aliases import _GenericAlias, _SpecialGenericAlias, _subscript  # noqa: F401
from .arguments import ForwardRef, _SpecialForm, _type_check  # noqa: F401
from .declarations import (
    NewType, assert_never, assert_type, cast, clear_overloads, dataclass_transform, final,
    get_overloads, no_type_check, no_type_check_decorator, overload, override, reveal_type,
)
from .forms import (
    Annotated, Any, ClassVar, Concatenate, Final, Literal, LiteralString, Never, NoReturn,
    NotRequired, Optional, ReadOnly, Required, Self, TypeAlias, TypeGuard, TypeIs, Union, Unpack,
)
from .forms import _AnnotatedAlias, _LiteralGenericAlias, _UnionGenericAlias  # noqa: F401
from .generics import _class_parameters, _subscript_generic  # noqa: F401
from .hints import _eval_type, get_args, get_origin, get_type_hints  # noqa: F401
from .protocols import Protocol, get_protocol_members, is_protocol, runtime_checkable
from .protocols import _ProtocolMeta  # noqa: F401
from .records import NamedTuple, TypedDict, is_typeddict
from .standard import STANDARD_NAMES, standard_alias

TYPE_CHECKING = False
Text = str
AnyStr = TypeVar("AnyStr", bytes, str)

# Undocumented, but programs import them.
T = TypeVar("T")
KT = TypeVar("KT")
VT = TypeVar("VT")
T_co = TypeVar("T_co", covariant=True)

_INTERFACES = [
    "IO", "BinaryIO", "TextIO", "SupportsAbs", "SupportsBytes", "SupportsComplex", "SupportsFloat",
    "SupportsIndex", "SupportsInt", "SupportsRound",
]
_FOR_EXTENSIONS = [
    "EXCLUDED_ATTRIBUTES", "_ConcatenateGenericAlias", "_Final", "_TypedDictMeta",
    "_overload_dummy", "_tp_cache",
]

__all__ = [
    "Annotated", "Any", "AnyStr", "ClassVar", "Concatenate", "Final", "ForwardRef", "Generic",
    "Literal", "LiteralString", "NamedTuple", "Never", "NewType", "NoDefault", "NoReturn",
    "NotRequired", "Optional", "ParamSpec", "ParamSpecArgs", "ParamSpecKwargs", "Protocol",
    "ReadOnly", "Required", "Self", "TYPE_CHECKING", "Text", "TypeAlias", "TypeAliasType",
    "TypeGuard", "TypeIs", "TypeVar", "TypeVarTuple", "TypedDict", "Union", "Unpack",
    "assert_never", "assert_type", "cast", "clear_overloads", "dataclass_transform", "final",
    "get_args", "get_origin", "get_overloads", "get_protocol_members", "get_type_hints",
    "is_protocol", "is_typeddict", "no_type_check", "no_type_check_decorator", "overload",
    "override", "reveal_type", "runtime_checkable",
]
__all__ += _INTERFACES + STANDARD_NAMES


def __getattr__(name: str) -> object:
    if name in STANDARD_NAMES:
        found = standard_alias(name)
    elif name in _INTERFACES:
        from . import interfaces
        found = getattr(interfaces, name)
    elif name in _FOR_EXTENSIONS:
        from . import extensions
        found = getattr(extensions, name)
    else:
        raise AttributeError(f"module 'typing' has no attribute {name!r}")
    globals()[name] = found
    return found


def __dir__() -> list[str]:
    return list({*globals(), *__all__})
