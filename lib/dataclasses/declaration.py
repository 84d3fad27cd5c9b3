"""Fields: how they are declared, and how they are read from a class's annotations."""

from __future__ import annotations

import sys
from reprlib import recursive_repr
from types import GenericAlias, MappingProxyType, MemberDescriptorType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "dataclasses"


class _MISSING_TYPE:
    """The type of MISSING, which stands for an option that was not given."""


class _KW_ONLY_TYPE:
    """The type of KW_ONLY, the annotation after which fields are keyword-only."""


class _Marker:
    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return self.name


MISSING: Any = _MISSING_TYPE()
KW_ONLY = _KW_ONLY_TYPE()
_FIELD = _Marker("_FIELD")
_FIELD_CLASSVAR = _Marker("_FIELD_CLASSVAR")
_FIELD_INITVAR = _Marker("_FIELD_INITVAR")
FACTORY = _Marker("<factory>")


class InitVar:
    """Annotates a parameter of `__init__` and `__post_init__` that is not stored."""

    __slots__ = ("type",)

    def __init__(self, type: Any) -> None:
        self.type = type

    def __class_getitem__(cls, type: Any) -> InitVar:
        return InitVar(type)

    def __repr__(self) -> str:
        shown = self.type.__name__ if isinstance(self.type, type) else repr(self.type)
        return f"dataclasses.InitVar[{shown}]"


class Field:
    """One field of a dataclass. Make it with `field`."""

    __slots__ = ("name", "type", "default", "default_factory", "init", "repr", "hash", "compare",
                 "metadata", "kw_only", "_field_type")
    __class_getitem__ = classmethod(GenericAlias)

    def __init__(self, default: Any, default_factory: Any, init: bool, repr: bool, hash: Any,
                 compare: bool, metadata: Any, kw_only: Any) -> None:
        self.name: Any = None
        self.type: Any = None
        self.default = default
        self.default_factory = default_factory
        self.init = init
        self.repr = repr
        self.hash = hash
        self.compare = compare
        self.metadata = MappingProxyType({} if metadata is None else metadata)
        self.kw_only = kw_only
        self._field_type: Any = None

    @recursive_repr()
    def __repr__(self) -> str:
        return f"Field({','.join([f'{name}={getattr(self, name)!r}' for name in Field.__slots__])})"

    def __set_name__(self, owner: Any, name: str) -> None:
        if hasattr(type(self.default), "__set_name__"):
            self.default.__set_name__(owner, name)


def field(*, default: Any = MISSING, default_factory: Any = MISSING, init: bool = True,
          repr: bool = True, hash: Any = None, compare: bool = True, metadata: Any = None,
          kw_only: Any = MISSING) -> Any:
    """Declare a field that needs more than a default value."""
    if default is not MISSING and default_factory is not MISSING:
        raise ValueError("cannot specify both default and default_factory")
    return Field(default, default_factory, init, repr, hash, compare, metadata, kw_only)


def _leading_object(cls: type, annotation: str) -> Any:
    """Look up the name that a string annotation starts with, without evaluating the rest."""
    found = sys.modules.get(cls.__module__)
    end = next((place for place, char in enumerate(annotation)
                if not (char.isalnum() or char in "_. ")), None)
    for name in annotation[:end].rstrip(". ").split("."):
        found = getattr(found, "__dict__", {}).get(name.strip())
    return found


def _role(cls: type, annotation: Any) -> Any:
    if isinstance(annotation, str):
        annotation = _leading_object(cls, annotation)
    if annotation is KW_ONLY:
        return KW_ONLY
    if annotation is InitVar or type(annotation) is InitVar:
        return _FIELD_INITVAR
    # A program that has not imported typing cannot have written ClassVar.
    class_var = getattr(sys.modules.get("typing"), "ClassVar", MISSING)
    if annotation is class_var or getattr(annotation, "__origin__", None) is class_var:
        return _FIELD_CLASSVAR
    return _FIELD


def _declared_field(cls: type, name: str, annotation: Any, role: Any, kw_only: bool) -> Field:
    found = getattr(cls, name, MISSING)
    if not isinstance(found, Field):
        found = field(default=MISSING if isinstance(found, MemberDescriptorType) else found)
    found.name, found.type, found._field_type = name, annotation, role
    if role is not _FIELD and found.default_factory is not MISSING:
        raise TypeError(f"field {name} cannot have a default factory")
    if role is _FIELD_CLASSVAR:
        if found.kw_only is not MISSING:
            raise TypeError(f"field {name} is a ClassVar but specifies kw_only")
    elif found.kw_only is MISSING:
        found.kw_only = kw_only
    if role is _FIELD and type(found.default).__hash__ is None:
        raise ValueError(f"mutable default {type(found.default)} for field {name} is not allowed: "
                         "use default_factory")
    return found


def collect_fields(cls: type, kw_only: bool) -> dict[str, Field]:
    """Return the inherited and own fields, and leave plain defaults as the class's attributes."""
    collected: dict[str, Field] = {}
    for ancestor in reversed(cls.__mro__[1:]):
        collected.update(getattr(ancestor, "__dataclass_fields__", ()))
    annotations = cls.__dict__.get("__annotations__", {})
    has_divider = False
    for name, annotation in annotations.items():
        role = _role(cls, annotation)
        if role is not KW_ONLY:
            collected[name] = _declared_field(cls, name, annotation, role, kw_only or has_divider)
        elif has_divider:
            raise TypeError(f"{name!r} is KW_ONLY, but KW_ONLY has already been specified")
        else:
            has_divider = True
    for name, value in list(cls.__dict__.items()):
        if not isinstance(value, Field):
            continue
        if name not in annotations:
            raise TypeError(f"{name!r} is a field but has no type annotation")
        if value.default is MISSING:
            delattr(cls, name)
        else:
            setattr(cls, name, value.default)
    return collected
