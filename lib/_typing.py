"""Type parameters, `type` aliases and Generic: what the syntax `class C[T]` needs.

The VM calls the three `make_` functions. `typing` itself is imported only when one of these
objects is subscripted or combined, so a generic function costs almost nothing to define.
"""

from __future__ import annotations

import sys

from _ouro import union

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

_TYPE_VAR, _CONSTRAINED_TYPE_VAR, _PARAM_SPEC, _TYPE_VAR_TUPLE = range(4)


def _package() -> Any:
    import typing
    return typing


def _caller_module(depth: int = 1) -> Any:
    """Name the module of the code `depth` calls above the caller."""
    return sys._getframe(depth + 1).f_globals.get("__name__")


def _type_repr(value: Any) -> str:
    """Show a type the way it is written inside brackets."""
    if isinstance(value, type):
        return f"{value.__module__}.{value.__qualname__}".removeprefix("builtins.")
    if isinstance(value, (list, tuple)):
        return f"[{', '.join([_type_repr(item) for item in value])}]"
    if isinstance(value, type(_type_repr)):
        return value.__name__
    return "..." if value is ... else repr(value)


class NoDefaultType:
    """The type of NoDefault, the `__default__` of a parameter that has none."""

    __slots__ = ()

    def __new__(cls) -> Any:
        return NoDefault

    def __repr__(self) -> str:
        return "typing.NoDefault"

    def __reduce__(self) -> str:
        return "NoDefault"


NoDefault = object.__new__(NoDefaultType)


class _Unionable:
    """Gives `|` to things that stand for types."""

    __slots__ = ()

    def __or__(self, other: Any) -> Any:
        return _package().Union[self, other]

    def __ror__(self, other: Any) -> Any:
        return _package().Union[other, self]


class _Final:
    """Refuses subclasses outside this library."""

    __slots__ = ()

    def __init_subclass__(cls) -> None:
        if cls.__module__ != "typing":
            raise TypeError(f"type 'typing.{cls.__base__.__name__}' "
                            "is not an acceptable base type")


class _Deferred:
    """A read-only attribute, computed on first use by the function stored beside it."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        if instance is None:
            return self
        state = vars(instance)
        if self.name not in state:
            state[self.name] = instance._thunks[self.name]()
        return state[self.name]

    def __set__(self, instance: Any, value: Any) -> None:
        raise AttributeError(f"attribute {self.name!r} of 'typing.{type(instance).__name__}' "
                             "objects is not writable")


class _TypeParameter(_Final):
    """What TypeVar, ParamSpec and TypeVarTuple share."""

    __default__ = _Deferred()
    __bound__ = _Deferred()

    def _declare(self, name: str, default: Any, bound: Any = None, covariant: bool = False,
                 contravariant: bool = False, infer_variance: bool = False) -> None:
        if not isinstance(name, str):
            raise TypeError(f"{type(self).__name__.lower()}() argument 'name' must be str, "
                            f"not {type(name).__name__}")
        if covariant and contravariant:
            raise ValueError("Bivariant types are not supported.")
        if infer_variance and (covariant or contravariant):
            raise ValueError("Variance cannot be specified with infer_variance.")
        if bound is not None:
            bound = _package()._type_check(bound, "Bound must be a type.")
        self.__name__ = name
        self.__module__ = _caller_module(2)
        self.__covariant__ = bool(covariant)
        self.__contravariant__ = bool(contravariant)
        self.__infer_variance__ = bool(infer_variance)
        self._thunks: dict[str, Any] = {}
        vars(self).update(__default__=default, __bound__=bound)

    def _defer(self, name: str, thunk: Any) -> None:
        if thunk is not None:
            del vars(self)[name]
            self._thunks[name] = thunk

    def has_default(self) -> bool:
        return "__default__" in self._thunks or self.__default__ is not NoDefault

    def __repr__(self) -> str:
        if self.__infer_variance__:
            return self.__name__
        sign = "+" if self.__covariant__ else "-" if self.__contravariant__ else "~"
        return sign + self.__name__

    def __reduce__(self) -> str:
        return self.__name__

    def __mro_entries__(self, bases: tuple) -> tuple:
        raise TypeError(f"Cannot subclass an instance of {type(self).__name__}")

    def __typing_subst__(self, argument: Any) -> Any:
        """Check the argument given for this parameter; `list[T][int]` calls this."""
        from typing.substitution import check_argument
        return check_argument(self, argument)

    def __typing_prepare_subst__(self, alias: Any, arguments: tuple) -> tuple:
        """Arrange the arguments one to a parameter; `list[T][int]` calls this."""
        from typing.substitution import align_arguments
        return align_arguments(alias, arguments) if self is alias.__parameters__[0] else arguments


class TypeVar(_TypeParameter, _Unionable):
    """A parameter that stands for one type."""

    __constraints__ = _Deferred()

    def __init__(self, name: str, *constraints: Any, bound: Any = None, default: Any = NoDefault,
                 covariant: bool = False, contravariant: bool = False,
                 infer_variance: bool = False) -> None:
        if len(constraints) == 1:
            raise TypeError("A single constraint is not allowed")
        if constraints and bound is not None:
            raise TypeError("Constraints cannot be combined with bound=...")
        self._declare(name, default, bound, covariant, contravariant, infer_variance)
        vars(self)["__constraints__"] = constraints


class ParamSpec(_TypeParameter, _Unionable):
    """A parameter that stands for the parameter list of a callable."""

    def __init__(self, name: str, *, bound: Any = None, default: Any = NoDefault,
                 covariant: bool = False, contravariant: bool = False,
                 infer_variance: bool = False) -> None:
        self._declare(name, default, bound, covariant, contravariant, infer_variance)

    @property
    def args(self) -> ParamSpecArgs:
        return ParamSpecArgs(self)

    @property
    def kwargs(self) -> ParamSpecKwargs:
        return ParamSpecKwargs(self)


class TypeVarTuple(_TypeParameter):
    """A parameter that stands for any number of types."""

    def __init__(self, name: str, *, default: Any = NoDefault) -> None:
        self._declare(name, default)

    def __iter__(self) -> Any:
        yield _package().Unpack[self]

    def __repr__(self) -> str:
        return self.__name__


class _ParamSpecPart(_Final):
    def __init__(self, origin: Any) -> None:
        self.__origin__ = origin

    def __repr__(self) -> str:
        part = type(self).__name__.removeprefix("ParamSpec").lower()
        return f"{getattr(self.__origin__, '__name__', self.__origin__)}.{part}"

    def __eq__(self, other: Any) -> Any:
        return self.__origin__ == other.__origin__ if type(other) is type(self) else NotImplemented

    def __mro_entries__(self, bases: tuple) -> tuple:
        raise TypeError(f"Cannot subclass an instance of {type(self).__name__}")


class ParamSpecArgs(_ParamSpecPart):
    """`P.args`."""


class ParamSpecKwargs(_ParamSpecPart):
    """`P.kwargs`."""


def _as_arguments(parameters: tuple) -> tuple:
    """Write type parameters as they appear in a subscript, where a TypeVarTuple is starred."""
    return tuple([_package().Unpack[each] if isinstance(each, TypeVarTuple) else each
                  for each in parameters])


class TypeAliasType(_Final):
    """What a `type` statement makes. Its value is evaluated when first asked for."""

    __value__ = _Deferred()

    def __init__(self, name: str, value: Any, *, type_params: tuple = ()) -> None:
        if not isinstance(name, str):
            raise TypeError(f"typealias() argument 'name' must be str, not {type(name).__name__}")
        if not isinstance(type_params, tuple):
            raise TypeError("type_params must be a tuple")
        vars(self).update(__name__=name, __value__=value, __type_params__=type_params,
                          __module__=_caller_module())

    if TYPE_CHECKING:
        def __getattr__(self, name: str) -> Any: ...

    @property
    def __parameters__(self) -> tuple:
        return _as_arguments(self.__type_params__)

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError(f"attribute {name!r} of 'typing.TypeAliasType' objects "
                             "is not writable")

    def __or__(self, other: Any) -> Any:
        return union(self, other)

    def __ror__(self, other: Any) -> Any:
        return union(other, self)

    def __getitem__(self, arguments: Any) -> Any:
        if not self.__type_params__:
            raise TypeError("Only generic type aliases are subscriptable")
        from types import GenericAlias
        return GenericAlias(self, arguments)  # type: ignore[arg-type]

    def __repr__(self) -> str:
        return self.__name__

    def __reduce__(self) -> str:
        return self.__name__


class Generic:
    """The base of classes that take type parameters."""

    __slots__ = ()

    def __class_getitem__(cls, params: Any) -> Any:
        return _package()._subscript_generic(cls, params)

    def __init_subclass__(cls, *args: Any, **kwargs: Any) -> None:
        super().__init_subclass__(*args, **kwargs)
        setattr(cls, "__parameters__", _package()._class_parameters(cls))


def make_type_param(kind: int, name: str, bound: Any, default: Any) -> Any:
    """Make one parameter of `def f[T]`. `bound` and `default` are functions, or None."""
    parameter: _TypeParameter
    if kind == _TYPE_VAR_TUPLE:
        parameter = TypeVarTuple(name)
    elif kind == _PARAM_SPEC:
        parameter = ParamSpec(name, infer_variance=True)
    else:
        parameter = TypeVar(name, infer_variance=True)
    parameter._defer("__constraints__" if kind == _CONSTRAINED_TYPE_VAR else "__bound__", bound)
    parameter._defer("__default__", default)
    return parameter


def make_type_alias(name: str, parameters: Any, value: Any) -> TypeAliasType:
    """Make the alias of a `type` statement. `value` is a function."""
    alias = object.__new__(TypeAliasType)
    vars(alias).update(__name__=name, __type_params__=tuple(parameters or ()),
                       __module__=value.__module__, _thunks={"__value__": value})
    return alias


def make_generic_base(parameters: tuple) -> Any:
    """Make the `Generic[...]` base that `class C[T]` implies."""
    return _package()._subscript_generic(Generic, _as_arguments(parameters))
