"""NamedTuple and TypedDict. Each is a function that can also stand as a base class."""

from __future__ import annotations

from _typing import Generic, _caller_module

from .arguments import _type_check
from .forms import Annotated, NotRequired, ReadOnly, Required
from .hints import get_origin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

_TUPLE_MACHINERY = frozenset("""__new__ __init__ __slots__ __getnewargs__ _fields _field_defaults
    _field_types _make _replace _asdict _source""".split())


def _typed_tuple(name: str, types: dict[str, Any], module: str, defaults: Any = ()) -> Any:
    from collections import namedtuple
    made: Any = namedtuple(name, types, defaults=defaults, module=module)  # type: ignore[misc]
    made.__annotations__ = made.__new__.__annotations__ = {
        field: _type_check(hint, f"field {field} annotation must be a type")
        for field, hint in types.items()}
    return made


def _trailing_defaults(fields: Any, body: dict[str, Any]) -> list:
    optional: list[str] = []
    for field in fields:
        if field in body:
            optional.append(field)
        elif optional:
            raise TypeError(f"Non-default namedtuple field {field} cannot follow default "
                            f"field{'s' if len(optional) > 1 else ''} {', '.join(optional)}")
    return [body[field] for field in optional]


class NamedTupleMeta(type):
    def __new__(mcls, name: str, bases: tuple, body: dict[str, Any]) -> Any:
        if any(base is not _NamedTuple and base is not Generic for base in bases):
            raise TypeError("can only inherit from a NamedTuple type and Generic")
        types = body.get("__annotations__", {})
        fields = _typed_tuple(name, types, body["__module__"], _trailing_defaults(types, body))
        namespace = {key: value for key, value in vars(fields).items() if key != "__dict__"}
        for key, value in body.items():
            if key in _TUPLE_MACHINERY:
                raise AttributeError("Cannot overwrite NamedTuple attribute " + key)
            if key not in types and key != "__annotations__":
                namespace[key] = value
        if Generic in bases:
            namespace["__class_getitem__"] = vars(Generic)["__class_getitem__"]
        if "__hash__" not in body:
            namespace["__hash__"] = tuple.__hash__
        made = type(name, tuple([tuple if base is _NamedTuple else base for base in bases]),
                    namespace)
        for field, default in fields._field_defaults.items():
            if hasattr(type(default), "__set_name__"):
                default.__set_name__(made, field)
        return made


_NamedTuple = type.__new__(NamedTupleMeta, "NamedTuple", (), {})


def NamedTuple(typename: str, fields: Any = None, /, **kwargs: Any) -> Any:
    """Make a named tuple with typed fields, from (name, type) pairs or by inheritance."""
    if fields is not None and kwargs:
        raise TypeError("Either list of fields or keywords can be provided to NamedTuple, not both")
    made = _typed_tuple(typename, dict(fields or kwargs), _caller_module())
    made.__orig_bases__ = (NamedTuple,)
    return made


def _qualifiers(hint: Any) -> list:
    """List the forms such as Required that wrap a hint."""
    found = []
    while (origin := get_origin(hint)) in (Annotated, Required, NotRequired, ReadOnly):
        found.append(origin)
        hint = hint.__args__[0]
    return found


class _TypedDictMeta(type):
    def __new__(mcls, name: str, bases: tuple, body: dict[str, Any], total: bool = True) -> Any:
        parents: list[Any] = [base for base in bases if base is not Generic]
        if not all(isinstance(base, _TypedDictMeta) for base in parents):
            raise TypeError("cannot inherit from both a TypedDict type "
                            "and a non-TypedDict base class")
        is_generic = any(issubclass(base, Generic) for base in bases)
        made: Any = type.__new__(mcls, name, (Generic, dict) if is_generic else (dict,),
                                 {"__orig_bases__": bases, **body, "__total__": total})
        hints: dict[str, Any] = {}
        required: dict[str, bool] = {}
        read_only: dict[str, bool] = {}
        for base in parents:
            for key, hint in vars(base).get("__annotations__", {}).items():
                hints[key] = hint
                required[key] = key in base.__required_keys__
                read_only[key] = key in base.__readonly_keys__
        for key, hint in body.get("__annotations__", {}).items():
            hints[key] = _type_check(hint, "TypedDict('Name', {f0: t0, f1: t1, ...}); "
                                     "each t must be a type", module=made.__module__)
            qualifiers = _qualifiers(hints[key])
            required[key] = Required in qualifiers or (total and NotRequired not in qualifiers)
            if ReadOnly in qualifiers and read_only.get(key) is False:
                raise TypeError(f"Cannot override mutable key {key!r} with read-only key")
            read_only[key] = ReadOnly in qualifiers
        made.__annotations__ = hints
        made.__required_keys__, made.__optional_keys__ = _partition(required)
        made.__readonly_keys__, made.__mutable_keys__ = _partition(read_only)
        return made

    def __init__(cls, *args: Any, total: bool = True) -> None:
        super().__init__(*args)

    def __call__(cls, /, *args: Any, **kwargs: Any) -> Any:
        return dict(*args, **kwargs)

    def __subclasscheck__(cls, other: Any) -> bool:
        raise TypeError("TypedDict does not support instance and class checks")

    __instancecheck__ = __subclasscheck__


def _partition(answers: dict[str, bool]) -> tuple[frozenset[str], frozenset[str]]:
    chosen = frozenset([key for key, answer in answers.items() if answer])
    return chosen, frozenset(answers) - chosen


_TypedDict = type.__new__(_TypedDictMeta, "TypedDict", (), {})


def TypedDict(typename: str, fields: Any = None, /, *, total: bool = True) -> Any:
    """Describe dicts with fixed keys, from a dict of types or by inheritance."""
    body = {"__annotations__": dict(fields or ()), "__module__": _caller_module(),
            "__orig_bases__": (TypedDict,)}
    return _TypedDictMeta(typename, (), body, total=total)


def is_typeddict(tp: Any) -> bool:
    return isinstance(tp, _TypedDictMeta)


setattr(NamedTuple, "__mro_entries__", lambda bases: (_NamedTuple,))
setattr(TypedDict, "__mro_entries__", lambda bases: (_TypedDict,))
