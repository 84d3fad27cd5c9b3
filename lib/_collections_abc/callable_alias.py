"""What `collections.abc.Callable[[int], str]` evaluates to."""

from __future__ import annotations

from _typing import ParamSpec, _type_repr

from .protocols import GenericAlias

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def _stands_for_parameters(value: Any) -> bool:
    if value is ... or isinstance(value, ParamSpec):
        return True
    return type(value).__name__ == "_ConcatenateGenericAlias"


class _CallableGenericAlias(GenericAlias):
    """An alias whose `__args__` are the parameter types and then the result type, flat."""

    __slots__ = ()

    def __new__(cls, origin: Any, args: Any) -> Any:
        if not isinstance(args, tuple) or len(args) != 2:
            raise TypeError("Callable must be used as Callable[[arg, ...], result].")
        parameters, result = args
        if isinstance(parameters, (list, tuple)):
            args = (*parameters, result)
        elif not _stands_for_parameters(parameters):
            raise TypeError("Expected a list of types, an ellipsis, ParamSpec, or Concatenate. "
                            f"Got {parameters}")
        return super().__new__(cls, origin, args)

    def __repr__(self) -> str:
        parameters, result = _as_written(self.__args__)
        return f"collections.abc.Callable[{_type_repr(parameters)}, {_type_repr(result)}]"

    def __reduce__(self) -> Any:
        return _CallableGenericAlias, (self.__origin__, _as_written(self.__args__))

    def __getitem__(self, item: Any) -> Any:
        from typing.aliases import substitute
        flat = substitute(self, item)
        return _CallableGenericAlias(self.__origin__, _as_written(flat))


def _as_written(flat: tuple) -> tuple[Any, Any]:
    if len(flat) == 2 and _stands_for_parameters(flat[0]):
        return flat[0], flat[1]
    return list(flat[:-1]), flat[-1]
