"""Matching type arguments to type parameters, and putting the one in place of the other."""

from __future__ import annotations

from types import GenericAlias

from _typing import ParamSpec, TypeVarTuple

from .arguments import _type_check, as_tuple, as_type, is_starred_variadic, is_unpacked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def stands_for_parameters(value: Any) -> bool:
    """Report whether a hint can be the first argument of Callable, other than as a list."""
    if value is ... or isinstance(value, ParamSpec):
        return True
    return type(value).__name__ == "_ConcatenateGenericAlias"


def _unpacked_items(hint: Any) -> tuple | None:
    """Return (int, str) for `*tuple[int, str]`, and None for a hint of another form."""
    if not is_unpacked(hint):
        return None
    inner = hint if isinstance(hint, GenericAlias) else hint.__args__[0]
    return inner.__args__ if getattr(inner, "__origin__", None) is tuple else None


def _spread(arguments: tuple) -> tuple:
    spread: list[Any] = []
    for argument in arguments:
        items = _unpacked_items(argument)
        spread += [argument] if items is None or items[-1:] == (...,) else items
    return tuple(spread)


def _count_error(alias: Any, given: int) -> TypeError:
    parameters = alias.__parameters__
    required = len([each for each in parameters
                    if not isinstance(each, TypeVarTuple) and not each.has_default()])
    if given > len(parameters):
        fault, expected = "many", str(len(parameters))
    else:
        fault, expected = "few", f"{'at least ' if required < len(parameters) else ''}{required}"
    return TypeError(f"Too {fault} arguments for {alias!r}; actual {given}, expected {expected}")


def _group_variadic(alias: Any, arguments: tuple, place: int) -> tuple:
    """Gather into one tuple the arguments that belong to the TypeVarTuple at `place`."""
    parameters = alias.__parameters__
    after = len(parameters) - place - 1
    for index, argument in enumerate(arguments):
        items = _unpacked_items(argument)
        if items:  # *tuple[X, ...] also supplies an X to each parameter left without an argument
            before = items[:1] * (place - index)
            behind = items[:1] * (after - (len(arguments) - index - 1))
            arguments = (*arguments[:index], *before, argument, *behind, *arguments[index + 1:])
            break
    while len(arguments) < place and parameters[len(arguments)].has_default():
        arguments += (parameters[len(arguments)].__default__,)
    end = len(arguments) - after
    if end < place:
        raise _count_error(alias, len(arguments))
    middle = arguments[place:end]
    if not middle and parameters[place].has_default():
        middle = _spread((parameters[place].__default__,))
    return (*arguments[:place], middle, *arguments[end:])


def align_arguments(alias: Any, arguments: tuple) -> tuple:
    """Return exactly one argument for each parameter of `alias`, using defaults as needed."""
    parameters = alias.__parameters__
    if len(parameters) == 1 and isinstance(parameters[0], ParamSpec) and arguments:
        if not (stands_for_parameters(arguments[0]) or isinstance(arguments[0], (list, tuple))):
            return (arguments,)
    variadic = [place for place, each in enumerate(parameters) if isinstance(each, TypeVarTuple)]
    if len(variadic) > 1:
        raise TypeError(f"More than one TypeVarTuple parameter in {alias}")
    if variadic:
        arguments = _group_variadic(alias, arguments, variadic[0])
    absent = parameters[len(arguments):]
    if len(arguments) > len(parameters) or not all(each.has_default() for each in absent):
        raise _count_error(alias, len(arguments))
    arguments += tuple([each.__default__ for each in absent])
    return tuple([tuple(argument) if isinstance(each, ParamSpec) and isinstance(argument, list)
                  else argument for each, argument in zip(parameters, arguments)])


def check_argument(parameter: Any, argument: Any) -> Any:
    """Return the argument in the form that the parameter takes, or raise TypeError."""
    if isinstance(parameter, TypeVarTuple):
        raise TypeError("Substitution of bare TypeVarTuple is not supported")
    if not isinstance(parameter, ParamSpec):
        if is_unpacked(argument):
            raise TypeError(f"{argument} is not valid as type argument")
        return _type_check(argument, "Parameters to generic types must be types.")
    if isinstance(argument, (list, tuple)):
        return tuple([as_type(each) for each in argument])
    if not stands_for_parameters(argument):
        raise TypeError("Expected a list of types, an ellipsis, ParamSpec, or Concatenate. "
                        f"Got {argument}")
    return argument


def flatten_variadic(parameters: tuple, arguments: Any) -> tuple:
    """Undo the grouping of a TypeVarTuple's arguments."""
    flat: list[Any] = []
    for parameter, argument in zip(parameters, arguments):
        flat += argument if isinstance(parameter, TypeVarTuple) else [argument]
    return tuple(flat)


def _replace(hints: Any, chosen: dict[Any, Any]) -> tuple:
    replaced: list[Any] = []
    for hint in hints:
        if isinstance(hint, type):
            replaced.append(hint)
        elif isinstance(hint, (tuple, list)):
            replaced.append(_replace(hint, chosen))
        elif is_starred_variadic(hint):
            replaced += chosen[hint.__args__[0]]
        elif hasattr(hint, "__typing_subst__"):
            replaced.append(hint.__typing_subst__(chosen[hint]))
        elif inner := getattr(hint, "__parameters__", ()):
            replaced.append(hint[flatten_variadic(inner, [chosen[each] for each in inner])])
        else:
            replaced.append(hint)
    return tuple(replaced)


def substitute(alias: Any, arguments: Any) -> tuple:
    """Return the `__args__` of `alias[arguments]`."""
    if not alias.__parameters__:
        raise TypeError(f"{alias} is not a generic class")
    given = _spread(tuple([as_type(each) for each in as_tuple(arguments)]))
    chosen = dict(zip(alias.__parameters__, align_arguments(alias, given)))
    return _replace(alias.__args__, chosen)


def substitute_callable(alias: Any, arguments: Any) -> tuple:
    """Like `substitute`, for a Callable, which holds its parameter types flat."""
    first, *rest = substitute(alias, arguments)
    return (*first, *rest) if isinstance(first, tuple) else (first, *rest)


def callable_as_written(flat: tuple) -> tuple[Any, Any]:
    """Split the flat `__args__` of a Callable into its parameters and its result."""
    if len(flat) == 2 and stands_for_parameters(flat[0]):
        return flat[0], flat[1]
    return list(flat[:-1]), flat[-1]
