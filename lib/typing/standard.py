"""The aliases of standard classes, such as List and Callable, each made when first used."""

from __future__ import annotations

from types import NoneType

from _typing import _type_repr

from .aliases import _GenericAlias, _SpecialGenericAlias, _subscript
from .arguments import _type_check, as_tuple, as_type, cached
from .substitution import callable_as_written, substitute_callable

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "typing"

# For each module, the aliases of its classes and how many arguments each takes.
_ARITIES = {
    "builtins": {"List": 1, "Set": 1, "FrozenSet": 1, "Dict": 2, "Type": 1, "Tuple": -1},
    "_collections_abc": {
        "Hashable": 0, "Sized": 0, "ByteString": 0, "Awaitable": 1, "AsyncIterable": 1,
        "AsyncIterator": 1, "Iterable": 1, "Iterator": 1, "Reversible": 1, "Container": 1,
        "Collection": 1, "AbstractSet": 1, "MutableSet": 1, "Sequence": 1, "MutableSequence": 1,
        "MappingView": 1, "KeysView": 1, "ValuesView": 1, "ItemsView": 2, "Mapping": 2,
        "MutableMapping": 2, "AsyncGenerator": 2, "Callable": 2, "Coroutine": 3, "Generator": 3,
    },
    "collections": {"Deque": 1, "Counter": 1, "DefaultDict": 2, "OrderedDict": 2, "ChainMap": 2},
    "contextlib": {"ContextManager": 2, "AsyncContextManager": 2},
    "re": {"Pattern": 1, "Match": 1},
}
_CLASS_NAMES = {
    "AbstractSet": "Set", "Deque": "deque", "DefaultDict": "defaultdict",
    "ContextManager": "AbstractContextManager",
    "AsyncContextManager": "AbstractAsyncContextManager",
}
_DEFAULTS = {
    "Generator": (NoneType, NoneType), "AsyncGenerator": (NoneType,),
    "ContextManager": (bool | None,), "AsyncContextManager": (bool | None,),
}

STANDARD_NAMES = [name for names in _ARITIES.values() for name in names]


class _TupleType(_SpecialGenericAlias):
    @cached
    def __getitem__(self, arguments: Any) -> Any:
        items = as_tuple(arguments)
        tail = (...,) if len(items) > 1 and items[-1] is ... else ()
        checked = [_type_check(each, "Tuple[t0, t1, ...]: each t must be a type.")
                   for each in items[:len(items) - len(tail)]]
        return self.copy_with((*checked, *tail))


class _CallableGenericAlias(_GenericAlias):
    __iter__ = None  # type: ignore[assignment]

    def __getitem__(self, arguments: Any) -> Any:
        return self.copy_with(substitute_callable(self, arguments))

    def __repr__(self) -> str:
        return "typing.Callable" + _type_repr(callable_as_written(self.__args__))

    def __reduce__(self) -> Any:
        return _subscript, (self._subscripted(), callable_as_written(self.__args__))


class _CallableType(_SpecialGenericAlias):
    def copy_with(self, args: tuple) -> Any:
        return _CallableGenericAlias(self.__origin__, args, name=self._name)

    def __getitem__(self, arguments: Any) -> Any:
        if not isinstance(arguments, tuple) or len(arguments) != 2:
            raise TypeError("Callable must be used as Callable[[arg, ...], result].")
        parameters, result = arguments
        return self._with(tuple(parameters) + (result,) if isinstance(parameters, (list, tuple))
                          else arguments)

    @cached
    def _with(self, flat: tuple) -> Any:
        result = _type_check(flat[-1], "Callable[args, result]: result must be a type.")
        return self.copy_with((*map(as_type, flat[:-1]), result))


def standard_alias(name: str) -> Any:
    """Make the alias called `name`, importing the module of its class."""
    module = next(module for module, names in _ARITIES.items() if name in names)
    is_builtin = module == "builtins"
    class_name = name.lower() if is_builtin else _CLASS_NAMES.get(name, name)
    origin = getattr(__import__(module), class_name)
    kind = {"Tuple": _TupleType, "Callable": _CallableType}.get(name, _SpecialGenericAlias)
    return kind(origin, _ARITIES[module][name], inst=not is_builtin, name=name,
                defaults=_DEFAULTS.get(name, ()))
