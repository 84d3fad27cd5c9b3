"""Decorators that promote: members to globals of their module, and a plain class to an enum."""

from __future__ import annotations

import sys

from .flags import Flag
from .plain import Enum, ReprEnum

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "enum"


def _module_of(member: Any) -> str:
    return type(member).__module__.rpartition(".")[2]


def global_enum_repr(self: Any) -> str:
    return f"{_module_of(self)}.{self._name_}"


def global_flag_repr(self: Any) -> str:
    module = _module_of(self)
    if self._name_ is None:
        return f"{module}.{type(self).__name__}({self._value_!r})"
    return "|".join([part if part[0].isdigit() else f"{module}.{part}"
                     for part in self._name_.split("|")])


def global_str(self: Any) -> str:
    return self._name_ or f"{type(self).__name__}({self._value_!r})"


def global_enum(cls: Any, update_str: bool = False) -> Any:
    """Copy the members into the enum's module, and show them as `module.NAME`."""
    cls.__repr__ = global_flag_repr if issubclass(cls, Flag) else global_enum_repr
    if update_str or not issubclass(cls, ReprEnum):
        cls.__str__ = global_str
    vars(sys.modules[cls.__module__]).update(cls.__members__)
    return cls


def _simple_enum(etype: Any = Enum, *, boundary: Any = None) -> Any:
    """Decorate a plain class to make it an enum, as CPython's uuid and http modules do."""
    def convert(cls: type) -> Any:
        namespace: Any = type(etype).__prepare__(cls.__name__, (etype,))
        for name, value in vars(cls).items():
            if name not in ("__dict__", "__weakref__"):
                namespace[name] = value
        return type(etype)(cls.__name__, (etype,), namespace, boundary=boundary)

    return convert
