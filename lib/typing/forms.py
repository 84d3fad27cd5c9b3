"""The special forms, such as Union, Literal and Annotated, and the aliases that they make."""

from __future__ import annotations

from types import NoneType, UnionType

from _typing import ParamSpec, TypeVarTuple, _type_repr

from .aliases import _GenericAlias, _subscript
from .arguments import _SpecialForm, _type_check, as_tuple, is_unpacked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any as Hint

__name__ = "typing"


class _AnyMeta(type):
    def __instancecheck__(cls, obj: object) -> bool:
        if cls is Any:
            raise TypeError("typing.Any cannot be used with isinstance()")
        return super().__instancecheck__(obj)

    def __repr__(cls) -> str:
        return "typing.Any" if cls is Any else super().__repr__()


class Any(metaclass=_AnyMeta):
    """The type that is compatible with every other."""

    def __new__(cls, *args: object, **kwargs: object) -> Hint:
        if cls is Any:
            raise TypeError("Any cannot be instantiated")
        return super().__new__(cls)


def _bare_form(name: str) -> _SpecialForm:
    def refuse(form: _SpecialForm, arguments: Hint) -> Hint:
        raise TypeError(f"{form} is not subscriptable")

    refuse.__name__ = name
    return _SpecialForm(refuse)


def _wrapping_form(name: str) -> _SpecialForm:
    def wrap(form: _SpecialForm, argument: Hint) -> Hint:
        checked = _type_check(argument, f"{form} accepts only single type.",
                              allow_special_forms=name in ("ClassVar", "Final"))
        return _GenericAlias(form, (checked,))

    wrap.__name__ = name
    return _SpecialForm(wrap)


NoReturn = _bare_form("NoReturn")
Never = _bare_form("Never")
Self = _bare_form("Self")
LiteralString = _bare_form("LiteralString")
TypeAlias = _bare_form("TypeAlias")
ClassVar = _wrapping_form("ClassVar")
Final = _wrapping_form("Final")
TypeGuard = _wrapping_form("TypeGuard")
TypeIs = _wrapping_form("TypeIs")
Required = _wrapping_form("Required")
NotRequired = _wrapping_form("NotRequired")
ReadOnly = _wrapping_form("ReadOnly")


def _distinct(items: Hint) -> list:
    """Drop repeats, keeping the order. The items need not be hashable."""
    try:
        return list(dict.fromkeys(items))
    except TypeError:
        return [item for place, item in enumerate(items) if item not in items[:place]]


def _same_items(left: Hint, right: Hint) -> bool:
    return len(left) == len(right) and all(item in right for item in left)


class _UnionGenericAlias(_GenericAlias):
    __iter__ = None  # type: ignore[assignment]

    def copy_with(self, args: tuple) -> Hint:
        return Union[args]

    def __eq__(self, other: Hint) -> Hint:
        if not isinstance(other, (_UnionGenericAlias, UnionType)):
            return NotImplemented
        return _same_items(self.__args__, other.__args__)

    def __hash__(self) -> int:
        return hash(frozenset(self.__args__))

    def __repr__(self) -> str:
        if self._name != "Optional":
            return super().__repr__()
        return "typing.Optional" + _type_repr(
            [each for each in self.__args__ if each is not NoneType])

    def __instancecheck__(self, obj: Hint) -> bool:
        return any(isinstance(obj, each) for each in self.__args__)

    def __subclasscheck__(self, cls: Hint) -> bool:
        return any(issubclass(cls, each) for each in self.__args__)

    def __reduce__(self) -> Hint:
        return _subscript, (Union, self.__args__)


@_SpecialForm
def Union(form: _SpecialForm, arguments: Hint) -> Hint:
    """`Union[X, Y]` is either X or Y."""
    members: list[Hint] = []
    for argument in as_tuple(arguments):
        if isinstance(argument, (_UnionGenericAlias, UnionType)):
            members += argument.__args__
        else:
            members.append(_type_check(argument, "Union[arg, ...]: each arg must be a type."))
    members = _distinct(members)
    if not members:
        raise TypeError("Cannot take a Union of no types.")
    if len(members) == 1:
        return members[0]
    is_optional = len(members) == 2 and NoneType in members
    return _UnionGenericAlias(form, tuple(members), name="Optional" if is_optional else None)


@_SpecialForm
def Optional(form: _SpecialForm, argument: Hint) -> Hint:
    """`Optional[X]` is either X or None."""
    return Union[_type_check(argument, f"{form} requires a single type."), None]


def _with_types(values: Hint) -> list:
    """Pair values with their types, so that 0 and False stay apart."""
    return [(value, type(value)) for value in values]


class _LiteralGenericAlias(_GenericAlias):
    def __eq__(self, other: Hint) -> Hint:
        if not isinstance(other, _LiteralGenericAlias):
            return NotImplemented
        return _same_items(_with_types(self.__args__), _with_types(other.__args__))

    def __hash__(self) -> int:
        return hash(frozenset(_with_types(self.__args__)))


@_SpecialForm
def Literal(form: _SpecialForm, arguments: Hint) -> Hint:
    """`Literal[1, "a"]` is one of those very values."""
    values: list[Hint] = []
    for argument in as_tuple(arguments):
        values += argument.__args__ if isinstance(argument, _LiteralGenericAlias) else [argument]
    return _LiteralGenericAlias(form, tuple([value for value, _ in _distinct(_with_types(values))]))


class _ConcatenateGenericAlias(_GenericAlias):
    def copy_with(self, args: tuple) -> Hint:
        *first, last = args
        if isinstance(last, (list, tuple)):
            return (*first, *last)
        if isinstance(last, _ConcatenateGenericAlias):
            args = (*first, *last.__args__)
        return super().copy_with(args)


@_SpecialForm
def Concatenate(form: _SpecialForm, arguments: Hint) -> Hint:
    """`Concatenate[X, P]` is the parameter list P with an X in front."""
    if arguments == ():
        raise TypeError("Cannot take a Concatenate of no types.")
    *first, last = as_tuple(arguments)
    if last is not ... and not isinstance(last, ParamSpec):
        raise TypeError("The last parameter to Concatenate should be a ParamSpec variable or "
                        "ellipsis.")
    checked = [_type_check(each, "Concatenate[arg, ...]: each arg must be a type.")
               for each in first]
    return _ConcatenateGenericAlias(form, (*checked, last))


class _UnpackGenericAlias(_GenericAlias):
    def __getitem__(self, arguments: Hint) -> Hint:
        if self.__typing_is_unpacked_typevartuple__:
            return arguments
        return super().__getitem__(arguments)

    # `tuple[...]`, which is native, recognises starred hints by these two attributes.
    @property
    def __typing_is_unpacked_typevartuple__(self) -> bool:
        return isinstance(self.__args__[0], TypeVarTuple)

    @property
    def __typing_unpacked_tuple_args__(self) -> Hint:
        inner = self.__args__[0]
        return inner.__args__ if getattr(inner, "__origin__", None) is tuple else None


@_SpecialForm
def Unpack(form: _SpecialForm, argument: Hint) -> Hint:
    """`Unpack[Ts]` is `*Ts`."""
    return _UnpackGenericAlias(form, (_type_check(argument, f"{form} accepts only single type."),))


class _AnnotatedAlias(_GenericAlias):
    __iter__ = None  # type: ignore[assignment]

    def __init__(self, origin: Hint, metadata: tuple) -> None:
        if isinstance(origin, _AnnotatedAlias):
            origin, metadata = origin.__origin__, origin.__metadata__ + metadata
        super().__init__(origin, (origin,), name="Annotated")
        self.__metadata__: tuple = metadata

    def copy_with(self, args: tuple) -> Hint:
        return _AnnotatedAlias(args[0], self.__metadata__)

    def __repr__(self) -> str:
        notes = ", ".join(map(repr, self.__metadata__))
        return f"typing.Annotated[{_type_repr(self.__origin__)}, {notes}]"

    def __reduce__(self) -> Hint:
        return _subscript, (Annotated, (self.__origin__, *self.__metadata__))

    def __eq__(self, other: Hint) -> Hint:
        if not isinstance(other, _AnnotatedAlias):
            return NotImplemented
        return self.__origin__ == other.__origin__ and self.__metadata__ == other.__metadata__

    def __hash__(self) -> int:
        return hash((self.__origin__, self.__metadata__))

    def __mro_entries__(self, bases: tuple) -> tuple:
        return (self.__origin__,)


@_SpecialForm
def Annotated(form: _SpecialForm, arguments: Hint) -> Hint:
    """`Annotated[X, note]` is X, with notes for other tools."""
    if not isinstance(arguments, tuple) or len(arguments) < 2:
        raise TypeError("Annotated[...] should be used with at least two arguments "
                        "(a type and an annotation).")
    if is_unpacked(arguments[0]):
        raise TypeError("Annotated[...] should not be used with an unpacked TypeVarTuple")
    origin = _type_check(arguments[0], "Annotated[t, ...]: t must be a type.",
                         allow_special_forms=True)
    return _AnnotatedAlias(origin, arguments[1:])
