"""Checking a call against the parameters of the function that a mock stands for."""

from __future__ import annotations

from types import FunctionType, MethodType

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

_VARARGS, _VARKEYWORDS, _COROUTINE = 0x4, 0x8, 0x80
_OMITTED = object()


def is_async(value: Any) -> bool:
    """Report whether calling a function or method gives a coroutine."""
    if isinstance(value, (MethodType, classmethod, staticmethod)):
        value = value.__func__
    return type(value) is FunctionType and bool(value.__code__.co_flags & _COROUTINE)


def binder_for(model: Any, takes_self: bool = False) -> Callable[..., dict] | None:
    """Return a function with the model's parameters that gives its arguments by name.

    With `takes_self` the first parameter is left out. The result is None for a native model.
    """
    if isinstance(model, type):
        model, takes_self = getattr(model, "__init__"), True
    elif isinstance(model, (MethodType, classmethod, staticmethod)):
        model, takes_self = model.__func__, not isinstance(model, staticmethod)
    elif callable(model) and type(model) is not FunctionType:
        model, takes_self = type(model).__call__, True
    while type(model) is FunctionType and "__wrapped__" in vars(model):
        model = vars(model)["__wrapped__"]
    if type(model) is not FunctionType:
        return None
    binder = eval(f"lambda {_parameters(model)}: _ouro_locals()", {"_ouro_locals": locals})
    binder.__qualname__ = model.__qualname__
    binder.__defaults__ = (_OMITTED,) * len(model.__defaults__ or ())
    binder.__kwdefaults__ = dict.fromkeys(model.__kwdefaults__ or (), _OMITTED)
    return MethodType(binder, _OMITTED) if takes_self else binder


def _parameters(function: Any) -> str:
    code = function.__code__
    named = code.co_argcount + code.co_kwonlyargcount
    written, starred = list(code.co_varnames[:named]), list(code.co_varnames[named:])
    if code.co_flags & _VARARGS:
        written.insert(code.co_argcount, "*" + starred.pop(0))
    elif code.co_kwonlyargcount:
        written.insert(code.co_argcount, "*")
    if code.co_posonlyargcount:
        written.insert(code.co_posonlyargcount, "/")
    if code.co_flags & _VARKEYWORDS:
        written.append("**" + starred[0])
    return ", ".join(written)
