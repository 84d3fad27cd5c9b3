"""What Generic does when it is subscripted and when it is inherited from."""

from __future__ import annotations

from _typing import Generic, ParamSpec, TypeVar, TypeVarTuple

from .aliases import _GenericAlias, is_protocol_root
from .arguments import as_tuple, as_type, cached, is_starred_variadic, parameters_in
from .substitution import align_arguments, flatten_variadic

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _check_declaration(name: str, arguments: tuple) -> None:
    if not arguments:
        raise TypeError(f"Parameter list to {name}[...] cannot be empty")
    if not all(isinstance(each, (TypeVar, ParamSpec)) or is_starred_variadic(each)
               for each in arguments):
        raise TypeError(f"Parameters to {name}[...] must all be type variables "
                        "or parameter specification variables.")
    if len(set(arguments)) < len(arguments):
        raise TypeError(f"Parameters to {name}[...] must all be unique")
    _check_defaults(parameters_in(arguments))


def _check_defaults(parameters: tuple) -> None:
    for earlier, later in zip(parameters, parameters[1:]):
        if isinstance(earlier, TypeVarTuple) and later.has_default() and isinstance(later, TypeVar):
            raise TypeError("Type parameter with a default follows TypeVarTuple")
        if earlier.has_default() and not later.has_default() and not isinstance(
                later, TypeVarTuple):
            raise TypeError(f"Type parameter {later!r} without a default "
                            "follows type parameter with a default")


@cached
def _subscript_generic(cls: Any, arguments: Any) -> Any:
    given = tuple([as_type(each) for each in as_tuple(arguments)])
    if cls is Generic or is_protocol_root(cls):
        _check_declaration(cls.__name__, given)
        return _GenericAlias(cls, given)
    if not cls.__parameters__:
        raise TypeError(f"{cls} is not a generic class")
    return _GenericAlias(cls, flatten_variadic(cls.__parameters__, align_arguments(cls, given)))


def _class_parameters(cls: Any) -> tuple:
    """Return the type parameters of a new subclass of Generic."""
    bases = cls.__dict__.get("__orig_bases__", cls.__bases__)
    if Generic in bases and cls.__name__ != "Protocol" and not hasattr(cls, "__total__"):
        raise TypeError("Cannot inherit from plain Generic")
    used = parameters_in(bases)
    declarations = [base for base in bases
                    if isinstance(base, _GenericAlias) and base.__origin__ is Generic]
    if not declarations:
        return used
    if len(declarations) > 1:
        raise TypeError("Cannot inherit from Generic[...] multiple times.")
    declared = declarations[0].__parameters__
    unlisted = [str(each) for each in used if each not in declared]
    if unlisted:
        raise TypeError(f"Some type variables ({', '.join(unlisted)}) are not listed in "
                        f"Generic[{', '.join(map(str, declared))}]")
    return declared
