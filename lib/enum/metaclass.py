"""EnumType, which turns the values in a class body into members and looks them up."""

from __future__ import annotations

import sys
from types import DynamicClassAttribute, MappingProxyType

from .definition import EnumDict, is_descriptor, split_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "enum"

_MISSING: Any = object()

# Enum and ReprEnum, by name: they are made by this metaclass, which also needs to know them.
roots: dict[str, Any] = {}


class MemberProperty(DynamicClassAttribute):
    """A property of members whose name can also be the name of a member."""

    member: Any = None
    name = clsname = ""

    def __set_name__(self, ownerclass: type, name: str) -> None:
        self.name = name
        self.clsname = ownerclass.__name__

    def __get__(self, instance: Any, ownerclass: Any = None) -> Any:
        if instance is not None and self.fget is not None:
            return self.fget(instance)
        if self.member is None:
            raise AttributeError(f"{ownerclass!r} has no attribute {self.name!r}")
        return self.member

    def __set__(self, instance: Any, value: Any) -> None:
        if self.fset is None:
            raise AttributeError(f"<enum {self.clsname!r}> cannot set attribute {self.name!r}")
        self.fset(instance, value)

    def __delete__(self, instance: Any) -> None:
        if self.fdel is None:
            raise AttributeError(f"<enum {self.clsname!r}> cannot delete attribute {self.name!r}")
        self.fdel(instance)


MemberProperty.__name__ = MemberProperty.__qualname__ = "property"


class _PendingMember:
    """Builds its member while the class is created, so `__init_subclass__` can see them all."""

    def __init__(self, value: Any) -> None:
        self.value = value

    def __set_name__(self, cls: Any, name: str) -> None:
        type.__delattr__(cls, name)
        made = _construct(cls, self.value)
        made._name_ = name
        made.__objclass__ = cls
        made.__init__(*_arguments(cls, self.value))
        made._sort_order_ = len(cls._member_names_)
        original = cls._find_value_(made._value_)
        if original is None and made._is_canonical_():
            cls._member_names_.append(name)
        cls._add_member_(name, made if original is None else original)
        if original is None:
            cls._index_value_(made._value_, made)


def _arguments(cls: Any, value: Any) -> tuple:
    if cls._member_type_ is tuple:
        return (value if isinstance(value, tuple) else (value,),)
    return value if isinstance(value, tuple) else (value,)


def _construct(cls: Any, value: Any) -> Any:
    arguments = _arguments(cls, value)
    new = cls._new_member_
    made = new(cls) if new is object.__new__ else new(cls, *arguments)
    if not hasattr(made, "_value_"):
        try:
            made._value_ = value if cls._member_type_ is object else cls._member_type_(*arguments)
        except Exception as error:
            raise TypeError("_value_ not set in __new__, unable to create it") from error
    return made


def _enum_base(name: str, bases: tuple) -> Any:
    """Check the bases of a new enum and return the last, which must itself be an enum."""
    for base in bases:
        if isinstance(base, EnumType) and base._member_names_:
            raise TypeError(f"<enum {name!r}> cannot extend {base!r}")
    if bases and not isinstance(bases[-1], EnumType):
        raise TypeError("new enumerations should be created as "
                        "`EnumName([mixin_type, ...] [data_type,] enum_type)`")
    return bases[-1] if bases else None


def _data_type_of(base: Any) -> Any:
    if isinstance(base, EnumType):
        return base._member_type_
    for ancestor in base.__mro__[:-1]:
        if "__new__" in vars(ancestor) or "__dataclass_fields__" in vars(ancestor):
            return base
    return object


def _data_type(name: str, bases: tuple) -> Any:
    """Return the class, such as int, that members are instances of besides their enum."""
    found = {_data_type_of(base) for base in bases} - {object}
    if len(found) > 1:
        raise TypeError(f"too many data types for {name!r}: {found!r}")
    return found.pop() if found else object


def _member_constructor(own: Any, data_type: Any, parent: Any) -> Any:
    if own is not None:
        return getattr(own, "__func__", own)
    inherited = getattr(data_type, "__new_member__", None) or getattr(
        parent, "__new_member__", None)
    return inherited or data_type.__new__


def _show_dataclass_fields(member: Any) -> str:
    shown = [name for name, field in member.__dataclass_fields__.items() if field.repr]
    return ", ".join([f"{name}={getattr(member, name)!r}" for name in shown])


def _value_repr(bases: tuple) -> Any:
    for base in bases:
        for ancestor in base.__mro__[:-1]:
            namespace = vars(ancestor)
            if isinstance(ancestor, EnumType):
                return ancestor._value_repr_
            if "__repr__" in namespace:
                generated = getattr(namespace.get("__dataclass_params__"), "repr", False)
                return _show_dataclass_fields if generated else namespace["__repr__"]
    return None


def _settle_methods(cls: Any, parent: Any, body: dict) -> None:
    """Decide, for printing and pickling, between the data type's method and the enum's."""
    data_type = cls._member_type_
    own = set(body)
    if roots.get("ReprEnum") in cls.__bases__:
        if data_type is object:
            raise TypeError("ReprEnum subclasses must be mixed with a data type "
                            "(i.e. int, str, float, etc.)")
        plain_str = data_type.__repr__ if data_type.__str__ is object.__str__ else data_type.__str__
        for name, method in (("__format__", data_type.__format__), ("__str__", plain_str)):
            if name not in own:
                setattr(cls, name, method)
                own.add(name)
    for name in ("__repr__", "__str__", "__format__", "__reduce_ex__"):
        if name not in own and getattr(cls, name) in (getattr(data_type, name),
                                                      getattr(object, name)):
            setattr(cls, name, getattr(parent, name))


def _check_order(cls: Any, order: Any) -> None:
    members = cls._member_map_
    expected = [name for name in split_names(order)
                if name not in members or name in cls._member_names_]
    if expected != cls._member_names_:
        raise TypeError(
            f"member order does not match _order_:\n  {cls._member_names_!r}\n  {expected!r}")


class EnumType(type):
    """The metaclass of enums."""

    if TYPE_CHECKING:
        def __getattr__(cls, name: str) -> Any: ...

    @classmethod
    def __prepare__(metacls, cls: str, bases: tuple, /, **kwds: Any) -> Any:
        namespace = EnumDict(cls)
        parent = _enum_base(cls, bases)
        if parent is not None:
            namespace["_generate_next_value_"] = staticmethod(parent._generate_next_value_)
        return namespace

    def __new__(metacls, cls: str, bases: tuple, classdict: Any, *, boundary: Any = None,
                **kwds: Any) -> Any:
        parent = _enum_base(cls, bases)
        body = {name: value for name, value in classdict.items()
                if name not in classdict._ignored and name != "_ignore_"}
        for name in classdict._members:
            if name in ("mro", ""):
                raise ValueError(f"invalid enum member name(s) {name!r}")
            body[name] = _PendingMember(body[name])
        if classdict._generate is not None:
            body["_generate_next_value_"] = staticmethod(classdict._generate)
        order = body.pop("_order_", None)
        data_type = _data_type(cls, bases)
        own_new = body.get("__new__") if parent is not None else None
        body.update(
            _member_names_=[], _member_map_={}, _value2member_map_={}, _unhashable_members_=[],
            _member_type_=data_type, _value_repr_=_value_repr(bases),
            _new_member_=_member_constructor(own_new, data_type, parent),
            _boundary_=boundary or getattr(parent, "_boundary_", None))
        try:
            made: Any = super().__new__(metacls, cls, bases, body, **kwds)
        except Exception as error:
            vars(error).pop("__notes__", None)  # it would name _PendingMember
            raise
        if parent is not None:
            _settle_methods(made, parent, body)
            if own_new is not None:
                made.__new_member__ = made._new_member_
            made.__new__ = roots["Enum"].__new__
            made._finish_class_()
        if order is not None:
            _check_order(made, order)
        return made

    def __call__(cls: Any, value: Any, names: Any = _MISSING, *values: Any, module: Any = None,
                 qualname: Any = None, type: Any = None, start: int = 1,
                 boundary: Any = None) -> Any:
        """Find the member with this value; or, on an enum without members, define a new enum."""
        if cls._member_map_:
            key = value if names is _MISSING else (value, names, *values)
            return cls.__new__(cls, key)
        if names is _MISSING and type is None:
            raise TypeError(f"{cls} has no members; "
                            "specify `names=()` if you meant to create a new, empty, enum")
        bases = (cls,) if type is None else (type, cls)
        metaclass = cls.__class__
        namespace = metaclass.__prepare__(value, bases)
        for name, member_value in cls._named_values_(names, start):
            namespace[name] = member_value
        namespace["__module__"] = module or sys._getframe(1).f_globals.get("__name__", "<unknown>")
        if qualname is not None:
            namespace["__qualname__"] = qualname
        return metaclass.__new__(metaclass, value, bases, namespace, boundary=boundary)

    def _named_values_(cls, names: Any, start: int) -> Any:
        if names is None or names is _MISSING:
            return ()
        if hasattr(names, "keys"):
            return [(name, names[name]) for name in names]
        names = split_names(names)
        if not names or not isinstance(names[0], str):
            return names
        values: list[Any] = []
        for name in names:
            values.append(cls._generate_next_value_(name, start, len(values), values[:]))
        return zip(names, values)

    def _find_value_(cls, value: Any) -> Any:
        """Return the member with this value, or None."""
        try:
            return cls._value2member_map_.get(value)
        except TypeError:
            known = [(each._value_, each) for each in cls._member_map_.values()]
            for candidate, found in known + cls._unhashable_members_:
                if candidate == value:
                    return found
            return None

    def _index_value_(cls, value: Any, member: Any) -> None:
        try:
            cls._value2member_map_.setdefault(value, member)
        except TypeError:
            cls._unhashable_members_.append((value, member))

    def _add_member_(cls, name: str, member: Any) -> None:
        if cls._member_map_.get(name, member) is not member:
            raise NameError(f"{name!r} is already bound: {cls._member_map_[name]!r}")
        type.__setattr__(cls, name, cls._attribute_for_(name, member))
        cls._member_map_[name] = member

    def _attribute_for_(cls, name: str, member: Any) -> Any:
        """Return the member, or a go-between if members inherit an attribute of this name."""
        for ancestor in cls.__mro__[1:]:
            if name not in ancestor.__dict__:
                continue
            hidden = ancestor.__dict__[name]
            if isinstance(hidden, (property, DynamicClassAttribute)):
                shared = MemberProperty(hidden.fget, hidden.fset, hidden.fdel)
            elif is_descriptor(hidden):
                shared = MemberProperty(lambda each: hidden.__get__(each, cls))
            else:
                shared = MemberProperty(lambda each: hidden)
            shared.member = member
            shared.__set_name__(cls, name)
            return shared
        return member

    @property
    def __members__(cls) -> Any:
        return MappingProxyType(cls._member_map_)

    def __bool__(cls) -> bool:
        return True

    def __contains__(cls, value: Any) -> bool:
        return isinstance(value, cls) or cls._find_value_(value) is not None

    def __getitem__(cls, name: str) -> Any:
        return cls._member_map_[name]

    def __iter__(cls) -> Any:
        return map(cls._member_map_.__getitem__, cls._member_names_)

    def __reversed__(cls) -> Any:
        return map(cls._member_map_.__getitem__, reversed(cls._member_names_))

    def __len__(cls) -> int:
        return len(cls._member_names_)

    def __repr__(cls) -> str:
        return f"<{'flag' if hasattr(cls, '_flag_mask_') else 'enum'} {cls.__name__!r}>"

    def __setattr__(cls, name: str, value: Any) -> None:
        if name in cls.__dict__.get("_member_map_", ()):
            raise AttributeError(f"cannot reassign member {name!r}")
        super().__setattr__(name, value)

    def __delattr__(cls, attr: str) -> None:
        if attr in cls._member_map_:
            raise AttributeError(f"{cls.__name__!r} cannot delete member {attr!r}.")
        super().__delattr__(attr)

    def __dir__(cls) -> list[str]:
        names = {"__class__", "__contains__", "__doc__", "__getitem__", "__init_subclass__",
                 "__iter__", "__len__", "__members__", "__module__", "__name__", "__qualname__",
                 *cls._member_names_}
        if cls._new_member_ is not object.__new__:
            names.add("__new__")
        if cls._member_type_ is not object:
            names.update(dir(cls._member_type_))
        return sorted(names)
