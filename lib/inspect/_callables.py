"""Finds the signature of a function, a method, a class, a partial or a callable instance."""

from __future__ import annotations

from collections import namedtuple
from functools import partial
from types import FunctionType, MethodType

from ._kinds import CO_VARARGS, CO_VARKEYWORDS, isbuiltin, ismethoddescriptor, ismethodwrapper
from ._members import get_annotations, unwrap
from ._signatures import EITHER, KEYWORD, POSITIONAL, STAR, STARS, Parameter, Signature, _empty

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FullArgSpec = namedtuple(
    "FullArgSpec", "args varargs varkw defaults kwonlyargs kwonlydefaults annotations",
    module="inspect")


def signature(obj: Any, *, follow_wrapped: bool = True, globals: Any = None, locals: Any = None,
              eval_str: bool = False) -> Signature:
    """Return how an object is called. Raises ValueError for one that is written in Go."""
    def inner(other: Any) -> Signature:
        return signature(other, follow_wrapped=follow_wrapped, globals=globals, locals=locals,
                         eval_str=eval_str)

    if not callable(obj):
        raise TypeError(f"{obj!r} is not a callable object")
    if follow_wrapped:
        obj = unwrap(obj, stop=lambda f: hasattr(f, "__signature__") or isinstance(f, MethodType))
    if isinstance(obj, MethodType):
        return _without_receiver(inner(obj.__func__))
    if isinstance(declared := getattr(obj, "__signature__", None), Signature):
        return declared
    if isinstance(obj, FunctionType):
        hints = get_annotations(obj, globals=globals, locals=locals, eval_str=eval_str)
        return _of_function(obj, hints)
    if isinstance(obj, partial):
        return _of_partial(inner(obj.func), obj)
    method = _method_behind(obj)
    return Signature() if method is None else _without_receiver(inner(method))


def _is_native(function: Any) -> bool:
    if hasattr(function, "__wrapped__"):
        return False
    return isbuiltin(function) or ismethoddescriptor(function) or ismethodwrapper(function)


def _method_behind(obj: Any) -> Any:
    """Return the method that decides how a class or an instance is called, or None if none does."""
    if not _is_native(type(obj).__call__):
        return type(obj).__call__
    if not isinstance(obj, type):
        raise ValueError(f"no signature found for builtin {obj!r}")
    for base in obj.__mro__:
        for name in "__new__", "__init__":
            if name in vars(base) and not _is_native(getattr(obj, name)):
                return getattr(obj, name)
    if any(getattr(obj, name) is not getattr(object, name) for name in ("__new__", "__init__")):
        raise ValueError(f"no signature found for builtin type {obj!r}")
    return None


def _of_function(function: FunctionType, hints: dict[str, Any]) -> Signature:
    code = function.__code__
    kinds = [POSITIONAL] * code.co_posonlyargcount
    kinds += [EITHER] * (code.co_argcount - code.co_posonlyargcount)
    kinds += [KEYWORD] * code.co_kwonlyargcount
    kinds += [STAR] * bool(code.co_flags & CO_VARARGS)
    kinds += [STARS] * bool(code.co_flags & CO_VARKEYWORDS)
    positional = code.co_varnames[:code.co_argcount]
    defaults = dict(zip(reversed(positional), reversed(function.__defaults__ or ())))
    defaults.update(function.__kwdefaults__ or {})
    parameters = [
        Parameter(name, kind, default=defaults.get(name, _empty),
                  annotation=hints.get(name, _empty))
        for name, kind in zip(code.co_varnames, kinds)]
    parameters.sort(key=lambda parameter: parameter.kind)
    return Signature(parameters, return_annotation=hints.get("return", _empty))


def _without_receiver(whole: Signature) -> Signature:
    parameters = list(whole.parameters.values())
    if not parameters or parameters[0].kind > STAR:
        raise ValueError("invalid method signature")
    return whole if parameters[0].kind == STAR else whole.replace(parameters=parameters[1:])


def _of_partial(whole: Signature, applied: partial[Any]) -> Signature:
    try:
        given = whole.bind_partial(*applied.args, **applied.keywords).arguments
    except TypeError as error:
        raise ValueError(f"partial object {applied!r} has incorrect arguments") from error
    left = []
    only_keywords = False  # a positional argument after one given by keyword would collide with it
    for name, parameter in whole.parameters.items():
        if parameter.kind in (EITHER, KEYWORD) and name in applied.keywords:
            only_keywords |= parameter.kind == EITHER
            left.append(parameter.replace(kind=KEYWORD, default=given[name]))
        elif parameter.kind < STAR and name in given or parameter.kind == STAR and only_keywords:
            continue
        elif parameter.kind == EITHER and only_keywords:
            left.append(parameter.replace(kind=KEYWORD))
        else:
            left.append(parameter)
    return whole.replace(parameters=left)


def getfullargspec(func: Any) -> FullArgSpec:
    """Return a callable's parameters by kind, with the one that takes a method's receiver."""
    try:
        function = func.__func__ if isinstance(func, MethodType) else func
        if not isinstance(function, (FunctionType, partial)):
            function = _method_behind(function) or function
        found = signature(function, follow_wrapped=False)
    except (TypeError, ValueError) as error:
        raise TypeError("unsupported callable") from error

    def of_kind(*kinds: int) -> dict[str, Any]:
        return {name: each.default for name, each in found.parameters.items() if each.kind in kinds}

    hints = {"return": found.return_annotation}
    hints.update((name, each.annotation) for name, each in found.parameters.items())
    positional, keywords = of_kind(POSITIONAL, EITHER), of_kind(KEYWORD)
    return FullArgSpec(
        list(positional), next(iter(of_kind(STAR)), None), next(iter(of_kind(STARS)), None),
        tuple(_present(positional).values()) or None, list(keywords), _present(keywords) or None,
        _present(hints))


def _present(values: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if value is not _empty}


def getcallargs(func: Any, /, *positional: Any, **named: Any) -> dict[str, Any]:
    """Return the value that each parameter would have in a call."""
    if isinstance(func, MethodType):
        func, positional = func.__func__, (func.__self__, *positional)
    bound = signature(func, follow_wrapped=False).bind(*positional, **named)
    bound.apply_defaults()
    return bound.arguments
