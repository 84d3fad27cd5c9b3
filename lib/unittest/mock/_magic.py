"""The mocks that come with special methods: MagicMock and AsyncMock. Also PropertyMock."""

from __future__ import annotations

from ._calls import DEFAULT, _Call, _CallList, is_dunder
from ._history import AwaitAssertions
from ._mock import RESULT, Mock, NonCallableMock, attach, static_attribute
from ._signature import is_async

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, AsyncIterator

__name__ = "unittest.mock"

_OPERATORS = "add sub mul matmul truediv floordiv mod lshift rshift and xor or pow".split()
_RESULTS: dict[str, Any] = {
    **dict.fromkeys([side + name for name in _OPERATORS for side in ("", "r", "i")], DEFAULT),
    **dict.fromkeys("""getitem setitem delitem enter aenter next anext divmod rdivmod neg pos abs
        invert round trunc floor ceil eq ne iter aiter hash str sizeof fspath""".split(), DEFAULT),
    **dict.fromkeys(["lt", "gt", "le", "ge"], NotImplemented),
    **dict.fromkeys(["contains", "exit", "aexit"], False),
    "int": 1, "index": 1, "float": 1.0, "complex": 1j, "bool": True, "len": 0,
}
_AWAITED = ("__aenter__", "__aexit__", "__anext__")


async def _iterate_async(items: Any) -> AsyncIterator[Any]:
    for item in items:
        yield item


def _configure(owner: Any, name: str, method: Any) -> None:
    """Give a special method the behaviour that it has until a test sets another."""
    results = method._mock.children
    if name in ("eq", "ne"):
        method.side_effect = lambda other: DEFAULT if RESULT in results else (
            name == "eq" if other is owner else NotImplemented)
    elif name in ("iter", "aiter"):
        start: Any = iter if name == "iter" else _iterate_async
        method.side_effect = lambda: start(results.get(RESULT, ()))
    elif name == "hash":
        method.return_value = object.__hash__(owner)
    elif name == "str":
        method.return_value = repr(owner)
    elif name == "sizeof":
        method.return_value = object.__sizeof__(owner)
    elif name == "fspath":
        method.return_value = f"{type(owner).__name__}/{owner._mock.name or 'mock'}/{id(owner)}"
    else:
        method.return_value = _RESULTS[name]


class _SpecialMethod:
    """Stands in a mock's class for a special method, and makes it a child on first use."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, mock: Any, owner: Any = None) -> Any:
        if mock is None:
            return self
        step = f"__{self.name}__"
        if step not in mock._mock.children:
            _configure(mock, self.name, attach(mock, step, mock._child_for(step, None)))
        return mock._mock.children[step]


_SPECIAL_METHODS = {f"__{name}__": _SpecialMethod(name) for name in _RESULTS}


class NonCallableMagicMock(NonCallableMock):
    """A NonCallableMock that works with operators, `with`, `len` and the like."""

    def mock_add_spec(self, spec: Any, spec_set: bool = False) -> None:
        super().mock_add_spec(spec, spec_set)
        own, allowed = type(self), self._mock.spec_names
        for name, method in _SPECIAL_METHODS.items():
            if allowed is None or name in allowed:
                if name not in vars(own):
                    setattr(own, name, method)
            elif name in vars(own):
                delattr(own, name)

    def _child_for(self, step: str, wraps: Any) -> Any:
        return AsyncMock() if step in _AWAITED else super()._child_for(step, wraps)

    def _get_child_mock(self, /, **kwargs: Any) -> Any:
        return super()._get_child_mock(**kwargs) if callable(self) else MagicMock(**kwargs)


class MagicMock(Mock, NonCallableMagicMock):
    """A Mock that works with operators, `with`, `len` and the like."""


class AsyncMock(AwaitAssertions, MagicMock):
    """A mock whose call gives a coroutine. Its side effect happens when that is awaited."""

    def _forget_calls(self) -> None:
        super()._forget_calls()
        vars(self).update(await_count=0, await_args=None, await_args_list=_CallList())

    def _child_for(self, step: str, wraps: Any) -> Any:
        if is_dunder(step) and step not in _AWAITED:
            return MagicMock()
        if step in (self._mock.spec_names or ()) and step not in _AWAITED and not is_async(
                static_attribute(self._mock.spec, step)):
            return MagicMock(wraps=wraps)
        return super()._child_for(step, wraps)

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        self._record(args, kwargs)
        return self._complete(args, kwargs)

    async def _complete(self, args: tuple, kwargs: dict[str, Any]) -> Any:
        latest = _Call((args, kwargs))
        vars(self).update(await_count=self.await_count + 1, await_args=latest)
        self.await_args_list.append(latest)
        try:
            result = self._apply_side_effect(args, kwargs)
        except StopIteration:
            raise StopAsyncIteration from None
        if _gives_coroutine(self.side_effect):
            result = await result
        if result is not DEFAULT:
            return result
        result = self._usual_result(args, kwargs)
        is_wrapped = RESULT not in self._mock.children and _gives_coroutine(self._mock.wraps)
        return await result if is_wrapped else result


def _gives_coroutine(function: Any) -> bool:
    return is_async(function) or isinstance(function, AsyncMock)


class PropertyMock(Mock):
    """A mock to put in a class, which reading or setting the attribute calls."""

    def _get_child_mock(self, /, **kwargs: Any) -> Any:
        return MagicMock(**kwargs)

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        return self()

    def __set__(self, instance: Any, value: Any) -> None:
        self(value)
