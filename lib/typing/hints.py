"""Reading hints: taking one apart, and evaluating the annotations of an object."""

from __future__ import annotations

import sys
from types import GenericAlias, ModuleType, UnionType

from _typing import Generic, ParamSpecArgs, ParamSpecKwargs

from .aliases import _BaseGenericAlias, _GenericAlias
from .arguments import ForwardRef, as_type
from .forms import Annotated, NotRequired, ReadOnly, Required, Union, Unpack, _AnnotatedAlias
from .substitution import callable_as_written

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

_COMPOUND = (_GenericAlias, GenericAlias, UnionType)


def get_origin(tp: Any) -> Any:
    """Return what was subscripted to make a hint, or None."""
    if isinstance(tp, _AnnotatedAlias):
        return Annotated
    if isinstance(tp, (_BaseGenericAlias, GenericAlias, ParamSpecArgs, ParamSpecKwargs)):
        return tp.__origin__
    if isinstance(tp, UnionType):
        return UnionType
    return Generic if tp is Generic else None


def _is_callable(hint: Any) -> bool:
    return type(hint).__name__ == "_CallableGenericAlias"


def get_args(tp: Any) -> tuple:
    """Return what stands between the brackets of a hint."""
    if isinstance(tp, _AnnotatedAlias):
        return (tp.__origin__, *tp.__metadata__)
    if not isinstance(tp, _COMPOUND):
        return ()
    return callable_as_written(tp.__args__) if _is_callable(tp) else tp.__args__


def _map_arguments(hint: Any, change: Any) -> Any:
    """Return the hint with `change` applied to each of its arguments."""
    if not isinstance(hint, _COMPOUND):
        return hint
    changed = tuple([change(each) for each in hint.__args__])
    if changed == hint.__args__:
        return hint
    if isinstance(hint, _GenericAlias):
        return hint.copy_with(changed)
    if isinstance(hint, GenericAlias):
        written = callable_as_written(changed) if _is_callable(hint) else changed
        return type(hint)(hint.__origin__, written)
    union = changed[0]
    for member in changed[1:]:
        union = union | member if isinstance(member, type) else Union[union, member]
    return union


def _eval_type(t: Any, globalns: Any, localns: Any, type_params: Any = (), *,
               recursive_guard: frozenset[str] = frozenset()) -> Any:
    """Replace the forward references in a hint by their values."""
    if isinstance(t, ForwardRef):
        return t._evaluate(globalns, localns, type_params, recursive_guard=recursive_guard)
    if isinstance(t, GenericAlias):
        if t.__unpacked__:
            t = Unpack[GenericAlias(t.__origin__, t.__args__)]
        else:
            t = _map_arguments(t, lambda each: ForwardRef(each) if isinstance(each, str) else each)
    return _map_arguments(t, lambda each: _eval_type(
        each, globalns, localns, type_params, recursive_guard=recursive_guard))


def _without_extras(hint: Any) -> Any:
    if isinstance(hint, _AnnotatedAlias):
        return _without_extras(hint.__origin__)
    if get_origin(hint) in (Required, NotRequired, ReadOnly):
        return _without_extras(hint.__args__[0])
    return _map_arguments(hint, _without_extras)


def _class_hints(cls: type, globalns: Any, localns: Any) -> dict[str, Any]:
    hints = {}
    for ancestor in reversed(cls.__mro__):
        annotations = ancestor.__dict__.get("__annotations__")
        if not isinstance(annotations, dict):
            continue
        module = getattr(sys.modules.get(ancestor.__module__), "__dict__", {})
        outer = module if globalns is None else globalns
        inner = dict(vars(ancestor)) if localns is None else localns
        if globalns is None and localns is None:
            # In `date: date = None` the hint means the module's name, not the attribute.
            outer, inner = inner, outer
        parameters = getattr(ancestor, "__type_params__", ())
        if parameters:
            inner = {**inner, **{each.__name__: vars(ancestor).get(each.__name__, each)
                                 for each in parameters}}
        for name, annotation in annotations.items():
            hints[name] = _eval_type(as_type(annotation, is_class=True), outer, inner)
    return hints


def _globals_of(obj: Any) -> dict[str, Any]:
    if isinstance(obj, ModuleType):
        return vars(obj)
    while hasattr(obj, "__wrapped__"):
        obj = obj.__wrapped__
    return getattr(obj, "__globals__", {})


def _own_hints(obj: Any, globalns: Any, localns: Any) -> dict[str, Any]:
    annotations = getattr(obj, "__annotations__", None)
    if annotations is None:
        if isinstance(obj, ModuleType) or (callable(obj) and hasattr(obj, "__name__")):
            return {}
        raise TypeError(f"{obj!r} is not a module, class, method, or function.")
    if globalns is None:
        globalns = _globals_of(obj)
    hints = {}
    for name, annotation in annotations.items():
        if isinstance(annotation, str):
            annotation = ForwardRef(annotation, not isinstance(obj, ModuleType))
        hints[name] = _eval_type(as_type(annotation), globalns, localns,
                                 getattr(obj, "__type_params__", ()))
    return hints


def get_type_hints(obj: Any, globalns: Any = None, localns: Any = None,
                   include_extras: bool = False) -> dict[str, Any]:
    """Return the annotations of a function, class or module, with strings evaluated."""
    if getattr(obj, "__no_type_check__", False):
        return {}
    hints = (_class_hints if isinstance(obj, type) else _own_hints)(obj, globalns, localns)
    if include_extras:
        return hints
    return {name: _without_extras(hint) for name, hint in hints.items()}
