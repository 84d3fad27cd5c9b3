"""Signatures as values: their parameters, their text, and the matching of arguments to them."""

from __future__ import annotations

from enum import IntEnum
from keyword import iskeyword
from types import GenericAlias, MappingProxyType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

__name__ = "inspect"  # where the classes say that they come from


class _empty:
    """Stands where there is no default or no annotation."""


class _ParameterKind(IntEnum):
    POSITIONAL_ONLY = 0
    POSITIONAL_OR_KEYWORD = 1
    VAR_POSITIONAL = 2
    KEYWORD_ONLY = 3
    VAR_KEYWORD = 4

    def __str__(self) -> str:
        return self.name

    @property
    def description(self) -> str:
        return ("positional-only", "positional or keyword", "variadic positional", "keyword-only",
                "variadic keyword")[self]


POSITIONAL, EITHER, STAR, KEYWORD, STARS = map(_ParameterKind, range(5))


def formatannotation(annotation: Any, base_module: str | None = None) -> str:
    """Return an annotation as a signature shows it."""
    module = getattr(annotation, "__module__", None)
    if module == "typing":
        return repr(annotation).replace("typing.", "")
    if not isinstance(annotation, type) or isinstance(annotation, GenericAlias):
        return repr(annotation)
    return ("" if module in ("builtins", base_module) else f"{module}.") + annotation.__qualname__


class Parameter:
    """One parameter of a signature. It cannot be changed."""

    __slots__ = ("_parts",)

    empty = _empty
    POSITIONAL_ONLY, POSITIONAL_OR_KEYWORD, VAR_POSITIONAL, KEYWORD_ONLY, VAR_KEYWORD = (
        POSITIONAL, EITHER, STAR, KEYWORD, STARS)

    name = property(lambda self: self._parts["name"])
    kind = property(lambda self: self._parts["kind"])
    default = property(lambda self: self._parts["default"])
    annotation = property(lambda self: self._parts["annotation"])

    def __init__(self, name: str, kind: int, *, default: Any = _empty,
                 annotation: Any = _empty) -> None:
        kind = _ParameterKind(kind)
        if not isinstance(name, str):
            raise TypeError(f"name must be a str, not a {type(name).__name__}")
        if not name.isidentifier() or iskeyword(name) and kind != POSITIONAL:
            raise ValueError(f"{name!r} is not a valid parameter name")
        if default is not _empty and kind in (STAR, STARS):
            raise ValueError(f"{kind.description} parameters cannot have default values")
        self._parts = {"name": name, "kind": kind, "default": default, "annotation": annotation}

    def replace(self, **changes: Any) -> Parameter:
        """Return a copy with another name, kind, default or annotation."""
        parts: dict[str, Any] = self._parts | changes
        return type(self)(parts.pop("name"), parts.pop("kind"), **parts)

    __replace__ = replace

    def __str__(self) -> str:
        text, equals = {STAR: "*", STARS: "**"}.get(self.kind, "") + self.name, "="
        if self.annotation is not _empty:
            text, equals = f"{text}: {formatannotation(self.annotation)}", " = "
        return text if self.default is _empty else f"{text}{equals}{self.default!r}"

    def __repr__(self) -> str:
        return f'<{type(self).__name__} "{self}">'

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Parameter):
            return NotImplemented
        return self._parts == other._parts

    def __hash__(self) -> int:
        return hash(tuple(self._parts.values()))


def _by_name(parameters: Iterable[Parameter]) -> dict[str, Parameter]:
    """Index parameters, having checked that a def statement could declare them in this order."""
    found: dict[str, Parameter] = {}
    previous = Parameter("start", POSITIONAL)
    for parameter in parameters:
        if parameter.kind < previous.kind:
            raise ValueError(f"wrong parameter order: {previous.kind.description} parameter "
                             f"before {parameter.kind.description} parameter")
        if parameter.kind < STAR and parameter.default is _empty is not previous.default:
            raise ValueError("non-default argument follows default argument")
        if parameter.name in found:
            raise ValueError(f"duplicate parameter name: {parameter.name!r}")
        found[parameter.name] = previous = parameter
    return found


class Signature:
    """The parameters and the return annotation of a callable. It cannot be changed."""

    __slots__ = ("_parameters", "_returns")

    empty = _empty

    parameters = property(lambda self: MappingProxyType(self._parameters))
    return_annotation = property(lambda self: self._returns)

    def __init__(self, parameters: Iterable[Parameter] | None = None, *,
                 return_annotation: Any = _empty) -> None:
        self._parameters = _by_name(parameters or ())
        self._returns = return_annotation

    @classmethod
    def from_callable(cls, obj: Any, **options: Any) -> Signature:
        from ._callables import signature
        found = signature(obj, **options)
        return cls(found.parameters.values(), return_annotation=found.return_annotation)

    def replace(self, **changes: Any) -> Signature:
        """Return a copy with other parameters or another return_annotation."""
        parts = {"parameters": self._parameters.values(), "return_annotation": self._returns}
        return type(self)(**parts | changes)

    __replace__ = replace

    def bind(self, /, *args: Any, **kwargs: Any) -> BoundArguments:
        """Match arguments to the parameters, or raise TypeError if a call would."""
        return self._bind(args, kwargs, complete=True)

    def bind_partial(self, /, *args: Any, **kwargs: Any) -> BoundArguments:
        """Like bind, but any argument may be left out."""
        return self._bind(args, kwargs, complete=False)

    def _bind(self, args: tuple[Any, ...], kwargs: dict[str, Any],
              complete: bool) -> BoundArguments:
        given: dict[str, Any] = {}
        for name, parameter in self._parameters.items():
            kind = parameter.kind
            if kind == STAR:
                if args:
                    given[name], args = args, ()
            elif args:
                if kind > STAR:
                    break
                if kind == EITHER and name in kwargs:
                    raise TypeError(f"multiple values for argument {name!r}")
                given[name], args = args[0], args[1:]
            elif kind == STARS:
                if kwargs:
                    given[name], kwargs = kwargs, {}
            elif name in kwargs and kind != POSITIONAL:
                given[name] = kwargs.pop(name)
            elif complete and parameter.default is _empty:
                raise TypeError(f"missing a required argument: {name!r}")
        if args:
            raise TypeError("too many positional arguments")
        if kwargs:
            raise TypeError(f"got an unexpected keyword argument {next(iter(kwargs))!r}")
        return BoundArguments(self, given)

    def _pieces(self) -> Iterator[str]:
        previous = None
        for parameter in self._parameters.values():
            if previous == POSITIONAL != parameter.kind:
                yield "/"
            if parameter.kind == KEYWORD and previous not in (STAR, KEYWORD):
                yield "*"
            yield str(parameter)
            previous = parameter.kind
        if previous == POSITIONAL:
            yield "/"

    def format(self, *, max_width: int | None = None) -> str:
        """Return the signature's text, with a line for each parameter if it is too wide."""
        text = "(" + ", ".join(self._pieces()) + ")"
        if max_width is not None and len(text) > max_width:
            text = "(\n    " + ",\n    ".join(self._pieces()) + "\n)"
        return text if self._returns is _empty else f"{text} -> {formatannotation(self._returns)}"

    def __str__(self) -> str:
        return self.format()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self}>"

    def _key(self) -> tuple[Any, ...]:
        """Return what equal signatures share. The order of keyword-only parameters is no part."""
        ordered = sorted(self._parameters.values(),
                         key=lambda each: (each.kind, each.name if each.kind == KEYWORD else ""))
        return *ordered, self._returns

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Signature):
            return NotImplemented
        return self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())


class BoundArguments:
    """The arguments of one call, by the names of the parameters that take them."""

    def __init__(self, signature: Signature, arguments: dict[str, Any]) -> None:
        self.signature = signature
        self.arguments = arguments

    def _call(self) -> tuple[list[Any], dict[str, Any]]:
        """Return the arguments, by position up to the first that is left out."""
        args: list[Any] = []
        kwargs: dict[str, Any] = {}
        unbroken = True
        for name, parameter in self.signature.parameters.items():
            if name not in self.arguments:
                unbroken = False
            elif unbroken and parameter.kind <= STAR:
                args += self.arguments[name] if parameter.kind == STAR else [self.arguments[name]]
            elif parameter.kind == STARS:
                kwargs.update(self.arguments[name])
            else:
                kwargs[name] = self.arguments[name]
        return args, kwargs

    args = property(lambda self: tuple(self._call()[0]))
    kwargs = property(lambda self: self._call()[1])

    def apply_defaults(self) -> None:
        """Add the value that each parameter without an argument would have."""
        given, self.arguments = self.arguments, {}
        for name, parameter in self.signature.parameters.items():
            default: Any = {STAR: (), STARS: {}}.get(parameter.kind, parameter.default)
            if name in given or default is not _empty:
                self.arguments[name] = given.get(name, default)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, BoundArguments):
            return NotImplemented
        return vars(self) == vars(other)

    def __repr__(self) -> str:
        listed = ", ".join(f"{name}={value!r}" for name, value in self.arguments.items())
        return f"<{type(self).__name__} ({listed})>"
