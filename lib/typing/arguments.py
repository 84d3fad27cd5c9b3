"""What may stand between the brackets of a hint: the check, forward references, special forms."""

from __future__ import annotations

import sys
from types import GenericAlias, NoneType

from _typing import Generic, TypeVarTuple, _Unionable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

_CACHE_LIMIT = 1024
_QUALIFIERS = ("ClassVar", "Final")
_USABLE_BARE = ("NoReturn", "Never", "Self", "LiteralString", "TypeAlias")


def cached(subscript: Any) -> Any:
    """Remember the results of a `__getitem__`, since annotations are evaluated over and over."""
    results: dict[Any, Any] = {}

    def lookup(owner: Any, arguments: Any) -> Any:
        key = (owner, arguments, *map(type, as_tuple(arguments)))
        try:
            found = results.get(key)
        except TypeError:
            return subscript(owner, arguments)
        if found is None:
            if len(results) == _CACHE_LIMIT:
                results.clear()
            found = results[key] = subscript(owner, arguments)
        return found

    return lookup


def as_tuple(arguments: Any) -> tuple:
    return arguments if isinstance(arguments, tuple) else (arguments,)


def as_type(value: Any, module: Any = None, is_class: bool = False) -> Any:
    """Turn None into its type, and a string into a forward reference."""
    if isinstance(value, str):
        return ForwardRef(value, module=module, is_class=is_class)
    return NoneType if value is None else value


def _type_check(arg: Any, msg: str, is_argument: bool = True, module: Any = None, *,
                allow_special_forms: bool = False) -> Any:
    """Return `arg` as a type, or raise TypeError if it plainly is none."""
    arg = as_type(arg, module, allow_special_forms)
    if isinstance(arg, type):
        if arg is Generic or "_is_protocol_root" in vars(arg):
            raise TypeError(f"Plain {arg} is not valid as type argument")
        return arg
    allowed = _QUALIFIERS if allow_special_forms else () if is_argument else ("Final",)
    if isinstance(arg, _SpecialForm):
        if arg._name not in _USABLE_BARE and arg._name not in allowed:
            raise TypeError(f"Plain {arg} is not valid as type argument")
    elif type(arg) is tuple:
        raise TypeError(f"{msg} Got {arg!r:.100}.")
    else:
        origin = getattr(arg, "__origin__", None)
        name = origin._name if isinstance(origin, _SpecialForm) else None
        if origin is Generic or (name in _QUALIFIERS and name not in allowed):
            raise TypeError(f"{arg} is not valid as type argument")
    return arg


def is_unpacked(value: Any) -> bool:
    """Report whether a hint is written with a star or with Unpack."""
    if isinstance(value, GenericAlias):
        return value.__unpacked__
    return type(value).__name__ == "_UnpackGenericAlias"


def is_starred_variadic(value: Any) -> bool:
    """Report whether a hint is `*Ts`."""
    return (is_unpacked(value) and not isinstance(value, GenericAlias)
            and isinstance(value.__args__[0], TypeVarTuple))


def parameters_in(hints: Any) -> tuple:
    """Return the type parameters that occur in the hints, in order of first appearance."""
    found: dict[Any, None] = {}
    for hint in hints:
        if isinstance(hint, type):
            continue
        if isinstance(hint, (tuple, list)):
            found.update(dict.fromkeys(parameters_in(hint)))
        elif hasattr(hint, "__typing_subst__"):
            found[hint] = None
        else:
            found.update(dict.fromkeys(getattr(hint, "__parameters__", ())))
    return tuple(found)


class _SpecialForm(_Unionable):
    """A construct such as Union, made from the function that handles its subscript."""

    __iter__ = None

    def __init__(self, subscript: Any) -> None:
        self._name = subscript.__name__
        self._subscript = cached(subscript)
        self.__doc__ = subscript.__doc__

    def __init_subclass__(cls, _root: bool = False) -> None:
        if not _root:  # which typing_extensions passes
            raise TypeError("Cannot subclass special typing classes")

    def __getattr__(self, name: str) -> str:
        if name in ("__name__", "__qualname__"):
            return self._name
        raise AttributeError(name)

    def __getitem__(self, arguments: Any) -> Any:
        return self._subscript(self, arguments)

    def __repr__(self) -> str:
        return "typing." + self._name

    def __reduce__(self) -> str:
        return self._name

    def __call__(self, *args: Any, **kwds: Any) -> Any:
        raise TypeError(f"Cannot instantiate {self!r}")

    def __mro_entries__(self, bases: tuple) -> tuple:
        raise TypeError(f"Cannot subclass {self!r}")

    def __instancecheck__(self, obj: Any) -> bool:
        raise TypeError(f"{self} cannot be used with isinstance()")

    def __subclasscheck__(self, cls: Any) -> bool:
        raise TypeError(f"{self} cannot be used with issubclass()")


class ForwardRef(_Unionable):
    """A hint written as a string. It is compiled only if someone asks for its value."""

    def __init__(self, arg: str, is_argument: bool = True, module: Any = None, *,
                 is_class: bool = False) -> None:
        if not isinstance(arg, str):
            raise TypeError(f"Forward reference must be a string -- got {arg!r}")
        self.__forward_arg__ = arg
        self.__forward_is_argument__ = is_argument
        self.__forward_is_class__ = is_class
        self.__forward_module__ = module
        self.__forward_evaluated__ = False
        self.__forward_value__: Any = None

    @property
    def __forward_code__(self) -> Any:
        text = self.__forward_arg__
        try:
            return compile(f"({text},)[0]" if text[:1] == "*" else text, "<string>", "eval")
        except SyntaxError:
            raise SyntaxError(f"Forward reference must be an expression -- got {text!r}") from None

    def _evaluate(self, globalns: Any, localns: Any, type_params: Any = (), *,
                  recursive_guard: frozenset[str]) -> Any:
        from typing.hints import _eval_type
        text = self.__forward_arg__
        if text in recursive_guard:
            return self
        if self.__forward_module__ in sys.modules:
            globalns = vars(sys.modules[self.__forward_module__])
        globalns = {} if globalns is None else globalns
        if type_params:
            declared = {each.__name__: each for each in type_params}
            own = dict(localns or ())
            localns = declared | own if self.__forward_is_class__ else own | declared
        value = _type_check(
            eval(self.__forward_code__, globalns, localns),
            "Forward references must evaluate to types.", self.__forward_is_argument__,
            allow_special_forms=self.__forward_is_class__)
        self.__forward_value__ = _eval_type(value, globalns, localns, type_params,
                                            recursive_guard=recursive_guard | {text})
        self.__forward_evaluated__ = True
        return self.__forward_value__

    def _identity(self) -> tuple:
        return self.__forward_arg__, self.__forward_module__

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, ForwardRef):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        module = self.__forward_module__
        where = "" if module is None else f", module={module!r}"
        return f"ForwardRef({self.__forward_arg__!r}{where})"
