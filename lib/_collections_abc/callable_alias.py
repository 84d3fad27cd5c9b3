"""What `collections.abc.Callable[[int], str]` evaluates to."""

from __future__ import annotations

from typing import _type_repr
from typing.substitution import callable_as_written, stands_for_parameters, substitute_callable

from .protocols import GenericAlias

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


class _CallableGenericAlias(GenericAlias):
    """An alias whose `__args__` are the parameter types and then the result type, flat."""

    __slots__ = ()

    def __new__(cls, origin: Any, args: Any) -> Any:
        if not isinstance(args, tuple) or len(args) != 2:
            raise TypeError("Callable must be used as Callable[[arg, ...], result].")
        parameters, result = args
        if isinstance(parameters, (list, tuple)):
            args = (*parameters, result)
        elif not stands_for_parameters(parameters):
            raise TypeError("Expected a list of types, an ellipsis, ParamSpec, or Concatenate. "
                            f"Got {parameters}")
        return super().__new__(cls, origin, args)

    def __repr__(self) -> str:
        parameters, result = callable_as_written(self.__args__)
        return f"collections.abc.Callable[{_type_repr(parameters)}, {_type_repr(result)}]"

    def __reduce__(self) -> Any:
        return _CallableGenericAlias, (self.__origin__, callable_as_written(self.__args__))

    def __getitem__(self, item: Any) -> Any:
        flat = substitute_callable(self, item)
        return _CallableGenericAlias(self.__origin__, callable_as_written(flat))
