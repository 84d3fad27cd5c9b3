"""Mocks that are shaped like something real: any object, or the function `open`."""

from __future__ import annotations

import io
from types import FunctionType, MethodType

from ._calls import DEFAULT
from ._magic import AsyncMock, MagicMock, NonCallableMagicMock
from ._mock import RESULT, InvalidSpecError, is_mock, static_attribute
from ._signature import binder_for, is_async

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "unittest.mock"


def is_callable_spec(spec: Any, instance: bool) -> bool:
    """Report whether the spec can be called; or, with `instance`, an instance of a class."""
    if type(spec) in (list, tuple):
        return "__call__" in spec
    if instance and isinstance(spec, type):
        return static_attribute(spec, "__call__") is not DEFAULT
    return callable(spec) or isinstance(spec, classmethod)


def create_autospec(spec: Any, spec_set: bool = False, instance: bool = False, *,
                    unsafe: bool = False, **kwargs: Any) -> Any:
    """Make a mock whose attributes, at any depth, and whose parameters are those of `spec`."""
    if is_mock(spec):
        raise InvalidSpecError(f"Cannot autospec a Mock object. [object={spec!r}]")
    name = kwargs.pop("name", None)
    mock = _imitation(spec, spec_set, instance)
    mock._mock.name, mock._mock.wraps = name, kwargs.pop("wraps", None)
    if type(spec) is FunctionType:
        vars(mock).update(__name__=spec.__name__, __doc__=spec.__doc__, mock=mock)
        setattr(type(mock), "__get__", _bind)
    mock.configure_mock(**kwargs)
    return mock


def _bind(function: Any, instance: Any, owner: Any = None) -> Any:
    return function if instance is None else MethodType(function, instance)


def _imitation(spec: Any, spec_set: bool, instance: bool = False) -> Any:
    if spec is None or hasattr(type(spec), "__set__") and not isinstance(spec, type):
        return NonCallableMagicMock() if spec is None else MagicMock()  # the value is unknown
    if type(spec) in (list, tuple):  # a value here, not a list of names
        spec, instance = type(spec), True
    kind: Any = NonCallableMagicMock
    if is_callable_spec(spec, instance):
        kind = AsyncMock if is_async(spec) else MagicMock
    mock = kind(**{"spec_set" if spec_set else "spec": spec})
    if instance and isinstance(spec, type):
        mock._mock.binder = binder_for(static_attribute(spec, "__call__"), True)
    mock._mock.imitate = lambda step: _imitate_child(mock, step, spec_set, instance)
    return mock


def _imitate_child(parent: Any, step: str, spec_set: bool, instance: bool) -> Any:
    spec = parent._mock.spec
    if step == RESULT:
        return _imitation(spec, spec_set, True) if isinstance(spec, type) and not instance else None
    try:
        original = getattr(spec, step)
    except AttributeError:
        return None
    if not isinstance(original, (FunctionType, MethodType)):
        return _imitation(original, spec_set)
    method = AsyncMock(spec=original) if is_async(original) else MagicMock()
    takes_self = isinstance(spec, type) and type(static_attribute(spec, step)) is FunctionType
    method._mock.binder = binder_for(original, takes_self)
    method._mock.imitate = lambda step: None
    method._mock.wraps = getattr(parent._mock.wraps, step, None)
    return method


def mock_open(mock: Any = None, read_data: Any = "") -> Any:
    """Make a mock of `open`. Each call starts `read_data` again from its beginning."""
    stream: Any = io.BytesIO(read_data) if isinstance(read_data, bytes) else io.StringIO(read_data)
    handle = MagicMock(spec=[*dir(io.TextIOWrapper), *dir(io.BytesIO)])
    handle.__enter__.return_value = handle
    handle.__exit__.side_effect = lambda *details: _close(handle)
    handle.write.return_value = None
    handle.__iter__.side_effect = lambda: iter(stream)
    handle.__next__.side_effect = lambda: (
        next(stream) if handle.readline.return_value is None else handle.readline.return_value)
    for name in ("read", "readline", "readlines"):
        _read_from(stream, name, getattr(handle, name))

    def rewind(*args: Any, **kwargs: Any) -> Any:
        stream.seek(0)
        return DEFAULT

    if mock is None:
        mock = MagicMock(name="open", spec=open)
    mock.side_effect, mock.return_value = rewind, handle
    return mock


def _close(handle: Any) -> None:
    handle.close()


def _read_from(stream: Any, name: str, method: Any) -> None:
    method.return_value = None
    method.side_effect = lambda *args: (
        getattr(stream, name)(*args) if method.return_value is None else DEFAULT)
