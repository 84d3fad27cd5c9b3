"""Aliases: `List`, which stands for a class, and `List[int]`, which adds arguments to one."""

from __future__ import annotations

from types import GenericAlias

from _typing import Generic, _type_repr, _Unionable

from .arguments import _SpecialForm, _type_check, as_tuple, cached, parameters_in
from .substitution import substitute

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

_OWN_ATTRIBUTES = ("_name", "_inst", "_nparams", "_defaults")


def _is_dunder(name: str) -> bool:
    return name[:2] == "__" == name[-2:]


def _subscript(owner: Any, arguments: Any) -> Any:
    """`owner[arguments]`, as the function that rebuilds an alias when it is copied."""
    return owner[arguments]


class _BaseGenericAlias(_Unionable):
    """Behaves as its `__origin__` when called, inherited from or asked for an attribute."""

    def __init_subclass__(cls, _root: bool = False) -> None:
        """Accept the keyword with which typing_extensions declares its subclasses."""

    def __init__(self, origin: Any, name: str | None, inst: bool) -> None:
        self.__dict__.update(__origin__=origin, _name=name, _inst=inst)

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        if not self._inst:
            raise TypeError(f"Type {self._name} cannot be instantiated; "
                            f"use {self.__origin__.__name__}() instead")
        instance = self.__origin__(*args, **kwargs)
        try:
            instance.__orig_class__ = self
        except Exception:  # the instance may have slots, or be frozen
            pass
        return instance

    def __mro_entries__(self, bases: tuple) -> tuple:
        entries = () if self.__origin__ in bases else (self.__origin__,)
        if any(_brings_generic(base, bases) for base in self._bases_after(bases)):
            return entries
        return (*entries, Generic)

    def _bases_after(self, bases: tuple) -> tuple:
        return bases[bases.index(self) + 1:]

    def __getattr__(self, name: str) -> Any:
        if name in ("__name__", "__qualname__"):
            return self._name or self.__origin__.__name__
        if _is_dunder(name) or "__origin__" not in vars(self):
            raise AttributeError(name)
        return getattr(self.__origin__, name)

    def __setattr__(self, name: str, value: Any) -> None:
        if _is_dunder(name) or name in _OWN_ATTRIBUTES:
            object.__setattr__(self, name, value)
        else:
            setattr(self.__origin__, name, value)

    def __dir__(self) -> list[str]:
        forwarded = [name for name in dir(self.__origin__) if not _is_dunder(name)]
        return list({*object.__dir__(self), *forwarded})

    def __instancecheck__(self, obj: Any) -> bool:
        return self.__subclasscheck__(type(obj))

    def __subclasscheck__(self, cls: Any) -> bool:
        raise TypeError("Subscripted generics cannot be used with class and instance checks")


def _brings_generic(base: Any, bases: tuple) -> bool:
    if isinstance(base, _BaseGenericAlias):
        return True
    is_stand_in = not isinstance(base, type) and hasattr(base, "__mro_entries__")
    entries = base.__mro_entries__(bases) if is_stand_in else (base,)
    return any(Generic in getattr(entry, "__mro__", ()) for entry in entries)


class _GenericAlias(_BaseGenericAlias):
    """A class or special form with arguments."""

    def __init__(self, origin: Any, args: Any, *, inst: bool = True,
                 name: str | None = None) -> None:
        super().__init__(origin, name, inst)
        args = as_tuple(args)
        self.__dict__.update(__args__=args, __parameters__=parameters_in(args))
        if not name:
            self.__module__ = origin.__module__

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, _GenericAlias):
            return NotImplemented
        return self.__origin__ == other.__origin__ and self.__args__ == other.__args__

    def __hash__(self) -> int:
        return hash((self.__origin__, self.__args__))

    @cached
    def __getitem__(self, arguments: Any) -> Any:
        if self._declares_parameters():
            raise TypeError(f"Cannot subscript already-subscripted {self}")
        return self.copy_with(substitute(self, arguments))

    def _declares_parameters(self) -> bool:
        """Report whether this is `Generic[...]` or `Protocol[...]`."""
        origin = self.__origin__
        return origin is Generic or is_protocol_root(origin)

    def copy_with(self, args: tuple) -> Any:
        return type(self)(self.__origin__, args, name=self._name, inst=self._inst)

    def _head(self) -> str:
        return "typing." + self._name if self._name else _type_repr(self.__origin__)

    def __repr__(self) -> str:
        return self._head() + (_type_repr(self.__args__) if self.__args__ else "[()]")

    def _subscripted(self) -> Any:
        import typing
        return getattr(typing, self._name) if self._name else self.__origin__

    def __reduce__(self) -> Any:
        args = self.__args__
        single = len(args) == 1 and not isinstance(args[0], tuple)
        return _subscript, (self._subscripted(), args[0] if single else args)

    def __mro_entries__(self, bases: tuple) -> tuple:
        origin = self.__origin__
        if isinstance(origin, _SpecialForm):
            raise TypeError(f"Cannot subclass {self!r}")
        if self._name:
            return super().__mro_entries__(bases)
        if origin is Generic:
            later = self._bases_after(bases)
            if any(map(is_protocol_root, bases)) or any(
                    isinstance(base, _BaseGenericAlias) and base is not self for base in later):
                return ()
        return (origin,)

    def __iter__(self) -> Any:
        from typing import Unpack
        yield Unpack[self]


def is_protocol_root(value: Any) -> bool:
    """Report whether `value` is Protocol itself, which is defined after this module."""
    return isinstance(value, type) and "_is_protocol_root" in value.__dict__


class _SpecialGenericAlias(_BaseGenericAlias):
    """A name such as List. `nparams` is how many arguments it takes, counting `defaults`."""

    __iter__ = None

    def __init__(self, origin: Any, nparams: int, *, inst: bool = True, name: str | None = None,
                 defaults: tuple = ()) -> None:
        super().__init__(origin, name or origin.__name__, inst)
        self.__dict__.update(_nparams=nparams, _defaults=defaults)

    @cached
    def __getitem__(self, arguments: Any) -> Any:
        given = tuple([_type_check(each, "Parameters to generic types must be types.")
                       for each in as_tuple(arguments)])
        absent = self._nparams - len(given)
        if not self._nparams:
            raise TypeError(f"{self} is not a generic class")
        if not 0 <= absent <= len(self._defaults):
            least = self._nparams - len(self._defaults)
            expected = f"at least {least}" if self._defaults else least
            raise TypeError(f"Too {'many' if absent < 0 else 'few'} arguments for {self}; "
                            f"actual {len(given)}, expected {expected}")
        return self.copy_with(given + self._defaults[len(self._defaults) - absent:])

    def copy_with(self, args: tuple) -> Any:
        return _GenericAlias(self.__origin__, args, name=self._name, inst=self._inst)

    def __repr__(self) -> str:
        return "typing." + self._name

    def __reduce__(self) -> str:
        return self._name

    def __subclasscheck__(self, cls: Any) -> bool:
        if isinstance(cls, (_GenericAlias, GenericAlias)):
            return super().__subclasscheck__(cls)
        if isinstance(cls, _SpecialGenericAlias):
            cls = cls.__origin__
        return issubclass(cls, self.__origin__)
