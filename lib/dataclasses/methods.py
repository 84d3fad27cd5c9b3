"""The methods that a dataclass is given.

Those that run often (`__init__`, comparisons, the hash) are written as source and compiled
together, once for each class. The others are closures, which cost nothing to make.
"""

from __future__ import annotations

import sys
from reprlib import recursive_repr

from .declaration import _FIELD, _FIELD_INITVAR, FACTORY, MISSING, Field

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "dataclasses"


class FrozenInstanceError(AttributeError):
    """An attempt to change an instance of a frozen dataclass."""


def _tuple_of(owner: str, fields: list[Field]) -> str:
    return "(" + "".join([f"{owner}.{each.name}," for each in fields]) + ")"


class MethodWriter:
    """Gathers the source of one class's methods, and the objects that it refers to."""

    def __init__(self, cls: type) -> None:
        self.cls = cls
        self.names: list[str] = []
        self.lines: list[str] = []
        self.constants: list[Any] = []
        self.init_annotations: dict[str, Any] = {}

    def _constant(self, value: Any) -> str:
        self.constants.append(value)
        return f"__dataclass_{len(self.constants) - 1}__"

    def _define(self, name: str, parameters: str, body: list[str]) -> None:
        self.names.append(name)
        self.lines.append(f" def {name}({parameters}):")
        self.lines += ["  " + line for line in body or ["pass"]]

    def _parameters(self, fields: list[Field]) -> list[str]:
        positional: list[str] = []
        keywords: list[str] = []
        last_optional = None
        for each in fields:
            default = each.default if each.default_factory is MISSING else FACTORY
            text = each.name if default is MISSING else f"{each.name}={self._constant(default)}"
            (keywords if each.kw_only else positional).append(text)
            if each.kw_only:
                continue
            if default is not MISSING:
                last_optional = each.name
            elif last_optional:
                raise TypeError(f"non-default argument {each.name!r} "
                                f"follows default argument {last_optional!r}")
        return positional + ["*"] + keywords if keywords else positional

    def _initial_value(self, field: Field, slots: bool) -> str | None:
        if field.default_factory is not MISSING:
            fresh = self._constant(field.default_factory) + "()"
            if not field.init:
                return fresh
            return f"{fresh} if {field.name} is {self._constant(FACTORY)} else {field.name}"
        if field.init:
            return field.name
        return self._constant(field.default) if slots and field.default is not MISSING else None

    def write_init(self, fields: list[Field], frozen: bool, slots: bool) -> None:
        receiver = "__dataclass_self__" if any(each.name == "self" for each in fields) else "self"
        store = self._constant(object.__setattr__)
        body = []
        for each in fields:
            value = self._initial_value(each, slots) if each._field_type is _FIELD else None
            if value and frozen:
                body.append(f"{store}({receiver}, {each.name!r}, {value})")
            elif value:
                body.append(f"{receiver}.{each.name} = {value}")
        if hasattr(self.cls, "__post_init__"):
            passed = [each.name for each in fields if each._field_type is _FIELD_INITVAR]
            body.append(f"{receiver}.__post_init__({', '.join(passed)})")
        accepted = [each for each in fields if each.init]
        self.init_annotations = {each.name: each.type for each in accepted} | {"return": None}
        self._define("__init__", ", ".join([receiver] + self._parameters(accepted)), body)

    def _write_comparison(self, name: str, opening: list[str], answer: str) -> None:
        self._define(name, "self, other", opening + [
            f"if other.__class__ is self.__class__: return {answer}", "return NotImplemented"])

    def write_equality(self, fields: list[Field]) -> None:
        tests = [f"self.{each.name} == other.{each.name}" for each in fields]
        self._write_comparison("__eq__", ["if self is other: return True"],
                               " and ".join(tests) or "True")

    def write_ordering(self, name: str, symbol: str, fields: list[Field]) -> None:
        self._write_comparison(
            name, [], f"{_tuple_of('self', fields)} {symbol} {_tuple_of('other', fields)}")

    def write_hash(self, fields: list[Field]) -> None:
        self._define("__hash__", "self",
                     [f"return {self._constant(hash)}({_tuple_of('self', fields)})"])

    def compile(self) -> dict[str, Any]:
        """Return the methods by name. Their globals are the class's, for `get_type_hints`."""
        if not self.names:
            return {}
        constants = ", ".join([f"__dataclass_{index}__" for index in range(len(self.constants))])
        source = [f"def make({constants}):", *self.lines, f" return [{', '.join(self.names)}]"]
        scope: dict[str, Any] = {}
        module = sys.modules.get(self.cls.__module__)
        exec("\n".join(source), getattr(module, "__dict__", {}), scope)
        methods = dict(zip(self.names, scope["make"](*self.constants)))
        if "__init__" in methods:
            methods["__init__"].__annotations__ = self.init_annotations
        return methods


def make_repr(names: list[str]) -> Any:
    @recursive_repr()
    def __repr__(self: Any) -> str:
        shown = [f"{name}={getattr(self, name)!r}" for name in names]
        return f"{self.__class__.__qualname__}({', '.join(shown)})"

    return __repr__


def make_freezers(cls: type, names: list[str]) -> dict[str, Any]:
    """Return the methods that refuse changes. A plain subclass may still add attributes."""

    def __setattr__(self: Any, name: str, value: Any) -> None:
        if type(self) is cls or name in names:
            raise FrozenInstanceError(f"cannot assign to field {name!r}")
        super(cls, self).__setattr__(name, value)  # type: ignore[arg-type]

    def __delattr__(self: Any, name: str) -> None:
        if type(self) is cls or name in names:
            raise FrozenInstanceError(f"cannot delete field {name!r}")
        super(cls, self).__delattr__(name)  # type: ignore[arg-type]

    return {"__setattr__": __setattr__, "__delattr__": __delattr__}
