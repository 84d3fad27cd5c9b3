"""The `dataclass` decorator: it checks the options and decides which methods a class gets."""

from __future__ import annotations

import sys
from abc import update_abstractmethods
from keyword import iskeyword
from types import SimpleNamespace, new_class

from .conversion import fields, replace
from .declaration import _FIELD_CLASSVAR, FACTORY, MISSING, Field, collect_fields
from .methods import MethodWriter, make_freezers, make_repr

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "dataclasses"

_ORDERINGS = {"__lt__": "<", "__le__": "<=", "__gt__": ">", "__ge__": ">="}


class _DataclassParams(SimpleNamespace):
    """The options that the decorator was given."""


def dataclass(cls: Any = None, /, *, init: bool = True, repr: bool = True, eq: bool = True,
              order: bool = False, unsafe_hash: bool = False, frozen: bool = False,
              match_args: bool = True, kw_only: bool = False, slots: bool = False,
              weakref_slot: bool = False) -> Any:
    """Add methods to a class according to its annotated attributes."""
    options = _DataclassParams(
        init=init, repr=repr, eq=eq, order=order, unsafe_hash=unsafe_hash, frozen=frozen,
        match_args=match_args, kw_only=kw_only, slots=slots, weakref_slot=weakref_slot)
    if cls is None:
        return lambda cls: _build(cls, options)
    return _build(cls, options)


def _build(cls: Any, options: _DataclassParams) -> Any:
    declared = collect_fields(cls, options.kw_only)
    _check_options(cls, options)
    cls.__dataclass_params__ = options
    cls.__dataclass_fields__ = declared
    parameters = [each for each in declared.values() if each._field_type is not _FIELD_CLASSVAR]
    _install(cls, _write_methods(cls, parameters, options))
    if "__replace__" not in cls.__dict__:
        cls.__replace__ = replace
    if options.match_args and "__match_args__" not in cls.__dict__:
        positional = [each.name for each in parameters if each.init and not each.kw_only]
        setattr(cls, "__match_args__", tuple(positional))
    if not cls.__doc__:
        cls.__doc__ = cls.__name__ + _signature([each for each in parameters if each.init])
    if options.slots:
        cls = _with_slots(cls, options)
    if options.frozen:
        _install(cls, make_freezers(cls, [each.name for each in fields(cls)]))
    return update_abstractmethods(cls)


def _check_options(cls: type, options: _DataclassParams) -> None:
    frozen_bases = [getattr(base, "__dataclass_params__").frozen for base in cls.__mro__[1:]
                    if hasattr(base, "__dataclass_params__")]
    if any(frozen_bases) and not options.frozen:
        raise TypeError("cannot inherit non-frozen dataclass from a frozen one")
    if options.frozen and not all(frozen_bases):
        raise TypeError("cannot inherit frozen dataclass from a non-frozen one")
    if options.order and not options.eq:
        raise ValueError("eq must be true if order is true")
    if options.weakref_slot and not options.slots:
        raise TypeError("weakref_slot is True but slots is False")
    if options.order:
        _refuse_overwriting(cls, _ORDERINGS, ". Consider using functools.total_ordering")
    if options.frozen:
        _refuse_overwriting(cls, ("__setattr__", "__delattr__"))


def _refuse_overwriting(cls: type, names: Any, advice: str = "") -> None:
    for name in names:
        if name in cls.__dict__:
            raise TypeError(f"Cannot overwrite attribute {name} in class {cls.__name__}{advice}")


def _write_methods(cls: Any, parameters: list[Field], options: _DataclassParams) -> dict[str, Any]:
    stored = fields(cls)
    compared = [each for each in stored if each.compare]
    own = cls.__dict__
    writer = MethodWriter(cls)
    if options.init and "__init__" not in own:
        writer.write_init(parameters, options.frozen, options.slots)
    if options.eq and "__eq__" not in own:
        writer.write_equality(compared)
    if options.order:
        for name, symbol in _ORDERINGS.items():
            writer.write_ordering(name, symbol, compared)
    # Defining __eq__ sets __hash__ to None, which is not the author's choice of a hash.
    if "__hash__" in own and not (own["__hash__"] is None and "__eq__" in own):
        if options.unsafe_hash:
            _refuse_overwriting(cls, ["__hash__"])
    elif options.unsafe_hash or (options.eq and options.frozen):
        writer.write_hash([each for each in stored
                           if (each.compare if each.hash is None else each.hash)])
    elif options.eq:
        cls.__hash__ = None
    methods = writer.compile()
    if options.repr and "__repr__" not in own:
        methods["__repr__"] = make_repr([each.name for each in stored if each.repr])
    return methods


def _install(cls: type, methods: dict[str, Any]) -> None:
    for name, method in methods.items():
        method.__qualname__ = f"{cls.__qualname__}.{name}"
        setattr(cls, name, method)


def _signature(parameters: list[Field]) -> str:
    positional = [_parameter_text(each) for each in parameters if not each.kw_only]
    keywords = [_parameter_text(each) for each in parameters if each.kw_only]
    return f"({', '.join(positional + ['*'] + keywords if keywords else positional)})"


def _parameter_text(field: Field) -> str:
    kind = field.type
    default = field.default if field.default_factory is MISSING else FACTORY
    try:
        shown = f"{kind.__module__}.{kind.__qualname__}" if isinstance(kind, type) else repr(kind)
        shown = shown.removeprefix("builtins.").replace("typing.", "")
        return f"{field.name}: {shown}" + ("" if default is MISSING else f" = {default!r}")
    except Exception:  # a default whose repr fails must not stop the class from being defined
        return field.name


def _slots_of(cls: type) -> list[str]:
    slots = cls.__dict__.get("__slots__")
    if slots is None:
        return ["__weakref__"] if "__weakref__" in cls.__dict__ else []
    return [slots] if isinstance(slots, str) else list(slots)


def _get_state(self: Any) -> list:
    return [getattr(self, each.name) for each in fields(self)]


def _set_state(self: Any, state: list) -> None:
    for each, value in zip(fields(self), state):
        object.__setattr__(self, each.name, value)


def _with_slots(cls: Any, options: _DataclassParams) -> Any:
    """Make the class again with `__slots__`, which cannot be added to an existing class."""
    if "__slots__" in cls.__dict__:
        raise TypeError(f"{cls.__name__} already specifies __slots__")
    names = [each.name for each in fields(cls)]
    body = {name: value for name, value in cls.__dict__.items()
            if name not in names and name not in ("__dict__", "__weakref__")}
    inherited = {slot for base in cls.__mro__[1:] for slot in _slots_of(base)}
    if options.weakref_slot:
        names.append("__weakref__")
    body["__slots__"] = tuple([name for name in names if name not in inherited])
    body["__qualname__"] = cls.__qualname__
    if options.frozen:
        body.setdefault("__getstate__", _get_state)
        body.setdefault("__setstate__", _set_state)
    return type(cls)(cls.__name__, cls.__bases__, body)


def _read_specification(item: Any, taken: dict[str, Any]) -> tuple[str, Any, Any]:
    if isinstance(item, str):
        item = (item, "typing.Any")
    if len(item) not in (2, 3):
        raise TypeError(f"Invalid field: {item!r}")
    name = item[0]
    if not isinstance(name, str) or not name.isidentifier():
        raise TypeError(f"Field names must be valid identifiers: {name!r}")
    if iskeyword(name):
        raise TypeError(f"Field names must not be keywords: {name!r}")
    if name in taken:
        raise TypeError(f"Field name duplicated: {name!r}")
    return name, item[1], item[2] if len(item) == 3 else MISSING


def make_dataclass(cls_name: str, fields: Any, *, bases: tuple = (), namespace: Any = None,
                   module: str | None = None, **options: bool) -> Any:
    """Make a dataclass from names, (name, type) pairs or (name, type, default) triples."""
    annotations: dict[str, Any] = {}
    body = dict(namespace or (), __annotations__=annotations)
    for item in fields:
        name, annotations[name], default = _read_specification(item, annotations)
        if default is not MISSING:
            body[name] = default
    body["__module__"] = module or sys._getframe(1).f_globals.get("__name__", "__main__")
    return dataclass(new_class(cls_name, bases, {}, lambda scope: scope.update(body)), **options)
