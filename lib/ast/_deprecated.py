"""The node classes of Python 3.7 and before, which 3.13 still offers with a warning.

Calling one makes the node that replaced it, and isinstance recognises such nodes.
"""
from __future__ import annotations

from stage1 import nodes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Each old class of constant: the name of its field, and the types of its values.
_CONSTANTS: dict[str, tuple[tuple[str, ...], tuple[type, ...]]] = {
    "NameConstant": (("value",), (bool, type(None))),
    "Num": (("n",), (int, float, complex)),
    "Str": (("s",), (str,)),
    "Bytes": (("s",), (bytes,)),
    "Ellipsis": ((), (type(...),)),
}


def warn(name: str, replacement: str) -> None:
    import warnings
    warnings.warn(f"{name} is deprecated and will be removed in Python 3.14; "
                  f"use {replacement} instead", DeprecationWarning, stacklevel=3)


def _old_class_name(value: object) -> str | None:
    return next((name for name, (_, types) in _CONSTANTS.items() if isinstance(value, types)), None)


def old_visitor_method(visitor: object, value: object) -> Any:
    """Return the visitor's visit_Num, visit_Str or the like for that constant, if it has one."""
    name = f"visit_{_old_class_name(value)}"
    method = getattr(visitor, name, None)
    if method is not None:
        import warnings
        warnings.warn(f"{name} is deprecated; add visit_Constant", DeprecationWarning, stacklevel=3)
    return method


class _OldConstant(type):
    def __call__(cls, *args: Any, **kwargs: Any) -> Any:
        if cls not in OLD_CONSTANTS.values():
            return super().__call__(*args, **kwargs)
        warn(f"ast.{cls.__name__}", "ast.Constant")
        fields = _CONSTANTS[cls.__name__][0]
        if not fields:
            args = (..., *args)
        elif fields[0] in kwargs:
            args = (kwargs.pop(fields[0]), *args)
        return nodes.Constant(*args, **kwargs)

    def __instancecheck__(cls, instance: object) -> bool:
        if cls not in OLD_CONSTANTS.values():
            return super().__instancecheck__(instance)
        warn(f"ast.{cls.__name__}", "ast.Constant")
        return (isinstance(instance, nodes.Constant) and hasattr(instance, "value")
                and _old_class_name(instance.value) == cls.__name__)


def _value_alias(name: str) -> property:
    def read(node: nodes.Constant) -> object:
        warn(f"Attribute {name}", "value")
        return node.value

    def write(node: nodes.Constant, value: object) -> None:
        warn(f"Attribute {name}", "value")
        node.value = value

    return property(read, write)


class slice(nodes.AST):
    """The base of Index and ExtSlice."""


class Index(slice):
    def __new__(cls, value: Any, **positions: int) -> Any:
        return value


class ExtSlice(slice):
    def __new__(cls, dims: Any = (), **positions: Any) -> Any:
        return nodes.Tuple(list(dims), nodes.LOAD, **positions)


OLD_CONSTANTS = {
    name: _OldConstant(name, (nodes.Constant,), {"_fields": fields, "__module__": "ast"})
    for name, (fields, _) in _CONSTANTS.items()
}
setattr(nodes.Constant, "n", _value_alias("n"))
setattr(nodes.Constant, "s", _value_alias("s"))
