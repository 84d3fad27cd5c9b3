"""Mock and NonCallableMock.

Mocks form a tree: an attribute or a return value is a child, made when first asked for, and a call
is recorded in every ancestor. Each mock has a class of its own, to hold its special methods.
"""

from __future__ import annotations

import sys

from ._calls import DEFAULT, _Call, _CallList, is_dunder, join_path
from ._history import CallAssertions
from ._signature import binder_for, is_async

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "unittest.mock"

RESULT = "()"  # the step from a mock to its return value
_DELETED = object()
_RECORDS = ("called", "call_count", "call_args", "call_args_list", "mock_calls", "method_calls",
            "await_count", "await_args", "await_args_list")
_UNSUPPORTED = ("__getattr__", "__setattr__", "__init__", "__new__", "__prepare__", "__del__",
                "__instancecheck__", "__subclasscheck__")
_PLAIN_DUNDERS = ("__name__", "__qualname__", "__doc__", "__module__", "__annotations__",
                  "__wrapped__", "__code__", "__file__", "__path__", "__version__", "__all__")
_MISSPELT_ASSERTS = ("assert", "assret", "asert", "aseert", "assrt")


class InvalidSpecError(Exception):
    """A mock was given as a spec."""


class _State:
    """All that a mock keeps for itself, so that nearly every attribute name is the test's."""

    def __init__(self) -> None:
        self.name: str | None = None
        self.parent: Any = None
        self.step = ""
        self.children: dict[str, Any] = {}
        self.side_effect: Any = None
        self.wraps: Any = None
        self.unsafe = self.sealed = False
        self.spec: Any = None
        self.spec_names: list[str] | None = None
        self.spec_class: type | None = None
        self.spec_set = False
        self.binder: Any = None
        self.imitate: Any = None  # for an autospec, makes the child for a name


def is_mock(value: Any) -> bool:
    return issubclass(type(value), NonCallableMock)


def _lineage(mock: Any) -> list:
    mocks = [mock]
    while mocks[-1]._mock.parent is not None:
        mocks.append(mocks[-1]._mock.parent)
    return mocks


def _full_name(mock: Any) -> str:
    *descendants, root = _lineage(mock)
    name = root._mock.name or "mock"
    for each in reversed(descendants):
        name = join_path(name, each._mock.step)
    return name


def attach(parent: Any, step: str, child: Any) -> Any:
    state = child._mock
    state.parent, state.step, state.name = parent, step, None if step == RESULT else step
    parent._mock.children[step] = child
    return child


def _assign(parent: Any, step: str, value: Any) -> None:
    """Store a value. A mock with no name or parent becomes a child."""
    parent._mock.children[step] = value
    if is_mock(value) and not value._mock.name and value._mock.parent is None:
        if _lineage(parent)[-1] is not value and not hasattr(type(value), "__set__"):
            attach(parent, step, value)


def child_of(mock: Any, step: str) -> Any:
    state = mock._mock
    if step in state.children:
        return state.children[step]
    if state.imitate is not None and (imitation := state.imitate(step)) is not None:
        attach(mock, step, imitation)
        if state.sealed:
            seal(imitation)
        return imitation
    if state.sealed and not (step == RESULT and state.imitate is not None):
        raise AttributeError(join_path(_full_name(mock), step))
    wraps = None if state.wraps is None or is_dunder(step) or step == RESULT else getattr(
        state.wraps, step)
    return attach(mock, step, mock._child_for(step, wraps))


def static_attribute(owner: Any, name: str) -> Any:
    """Find an attribute without running a property. The result is DEFAULT if there is none."""
    if not isinstance(owner, type) and name in getattr(owner, "__dict__", ()):
        return vars(owner)[name]
    ancestors = (owner if isinstance(owner, type) else type(owner)).__mro__
    return next((vars(each)[name] for each in ancestors if name in vars(each)), DEFAULT)


def is_exception(value: Any) -> bool:
    return isinstance(value, BaseException) or (
        isinstance(value, type) and issubclass(value, BaseException))


class NonCallableMock(CallAssertions):
    """An object with any attribute, or with those of `spec`."""

    _mock: _State

    def __new__(cls, /, *args: Any, **kwargs: Any) -> Any:
        own = type(cls.__name__, (cls,), {"__doc__": cls.__doc__, "__module__": cls.__module__})
        mock: Any = object.__new__(own)
        vars(mock)["_mock"] = _State()
        mock._forget_calls()
        return mock

    def __init__(self, spec: Any = None, wraps: Any = None, name: str | None = None,
                 spec_set: Any = None, *, unsafe: bool = False, **kwargs: Any) -> None:
        self._mock.name, self._mock.wraps, self._mock.unsafe = name, wraps, unsafe
        self.mock_add_spec(spec if spec_set is None else spec_set, spec_set is not None)
        self.configure_mock(**kwargs)

    def _forget_calls(self) -> None:
        vars(self).update(called=False, call_count=0, call_args=None, call_args_list=_CallList(),
                          mock_calls=_CallList(), method_calls=_CallList())

    def mock_add_spec(self, spec: Any, spec_set: bool = False) -> None:
        """Allow only the attributes of an object, or those in a list of names."""
        if is_mock(spec):
            raise InvalidSpecError(f"Cannot spec a Mock object. [object={spec!r}]")
        state = self._mock
        state.spec_set = spec_set
        if spec is None or type(spec) in (list, tuple):
            state.spec = state.spec_class = state.binder = None
            state.spec_names = None if spec is None else list(spec)
        else:
            state.spec, state.spec_names, state.binder = spec, dir(spec), binder_for(spec)
            state.spec_class = spec if isinstance(spec, type) else type(spec)

    def configure_mock(self, /, **kwargs: Any) -> None:
        """Set attributes, whose names may be dotted."""
        for path in sorted(kwargs, key=lambda path: path.count(".")):
            *steps, last = path.split(".")
            target = self
            for step in steps:
                target = getattr(target, step)
            setattr(target, last, kwargs[path])

    def attach_mock(self, mock: Any, attribute: str) -> None:
        """Make a mock a child, even if it has a name or a parent."""
        mock._mock.name = mock._mock.parent = None
        setattr(self, attribute, mock)

    def reset_mock(self, *, return_value: bool = False, side_effect: bool = False) -> None:
        """Forget the calls to this mock and to those below it."""
        pending, seen = [(self, True)], set()
        while pending:
            mock, thorough = pending.pop()
            if id(mock) in seen:
                continue
            seen.add(id(mock))
            mock._forget_calls()
            state = mock._mock
            if thorough and return_value and not is_dunder(state.step):
                state.children.pop(RESULT, None)
            if thorough and side_effect:
                state.side_effect = None
            pending += [(child, thorough and step != RESULT)
                        for step, child in state.children.items() if is_mock(child)]

    @property
    def return_value(self) -> Any:
        if self._mock.wraps is not None:
            return self._mock.children.get(RESULT, DEFAULT)
        return child_of(self, RESULT)

    @return_value.setter
    def return_value(self, value: Any) -> None:
        if value is DEFAULT:
            self._mock.children.pop(RESULT, None)
        else:
            _assign(self, RESULT, value)

    @property
    def side_effect(self) -> Any:
        return self._mock.side_effect

    @side_effect.setter
    def side_effect(self, effect: Any) -> None:
        if not (effect is None or callable(effect) or is_exception(effect)):
            try:
                effect = iter(effect)
            except TypeError:  # calling the mock will say so
                pass
        self._mock.side_effect = effect

    @property  # type: ignore[misc]
    def __class__(self) -> type:  # type: ignore[override]
        return self._mock.spec_class or type(self)

    def _child_for(self, step: str, wraps: Any) -> Any:
        if self._mock.spec is not None and is_async(static_attribute(self._mock.spec, step)):
            from unittest.mock import AsyncMock
            return AsyncMock(wraps=wraps)
        return self._get_child_mock(wraps=wraps)

    def _get_child_mock(self, /, **kwargs: Any) -> Any:
        """Make an attribute or a return value. Subclasses may override this."""
        return type(self).__bases__[0](**kwargs) if callable(self) else Mock(**kwargs)

    def __getattr__(self, name: str) -> Any:
        state = vars(self).get("_mock")
        if state is None or state.children.get(name) is _DELETED:
            raise AttributeError(name)
        if name in ("return_value", "side_effect"):  # the property has failed: this mock is sealed
            return child_of(self, RESULT)
        if state.spec_names is not None:
            if name not in state.spec_names or is_dunder(name):
                raise AttributeError(f"Mock object has no attribute {name!r}")
        elif is_dunder(name):
            raise AttributeError(name)
        elif not state.unsafe and (name.startswith(_MISSPELT_ASSERTS) or hasattr(
                CallAssertions, "assert_" + name)):
            raise AttributeError(f"{name!r} is not a valid assertion. Use a spec for the mock if "
                                 f"{name!r} is meant to be an attribute.")
        return child_of(self, name)

    def __setattr__(self, name: str, value: Any) -> None:
        state = self._mock
        allowed = state.spec_names is None or name in state.spec_names or name in vars(self)
        if name in _RECORDS or name in ("return_value", "side_effect"):
            object.__setattr__(self, name, value)
        elif name == "__class__":
            state.spec_class = value
        elif name in _UNSUPPORTED:
            raise AttributeError(f"Attempting to set unsupported magic method {name!r}.")
        elif not allowed and (state.spec_set or _is_special_method(name, value)):
            raise AttributeError(f"Mock object has no attribute {name!r}")
        elif state.sealed and not is_mock(value) and not hasattr(self, name):
            raise AttributeError(f"Cannot set {_full_name(self)}.{name}")
        else:
            _assign(self, name, value)
            if _is_special_method(name, value):
                setattr(type(self), name, value)
            else:
                object.__setattr__(self, name, value)

    def __delattr__(self, name: str) -> None:
        if self._mock.children.get(name) is _DELETED:
            raise AttributeError(name)
        if is_dunder(name) and name in vars(type(self)):
            delattr(type(self), name)
        vars(self).pop(name, None)
        self._mock.children[name] = _DELETED

    def __dir__(self) -> list[str]:
        everything = object.__dir__(self)
        if not sys.modules["unittest.mock"].FILTER_DIR:
            return list(everything)
        state = self._mock
        names = {*dir(type(self)), *vars(self), *state.children, *(state.spec_names or ())}
        return [name for name in names - {RESULT} if state.children.get(name) is not _DELETED and (
            name[0] != "_" or name in state.children or name in (state.spec_names or ()))]

    def __repr__(self) -> str:
        state, name = self._mock, _full_name(self)
        details = "" if name == "mock" else f" name={name!r}"
        if state.spec_class is not None:
            details += f" {'spec_set' if state.spec_set else 'spec'}={state.spec_class.__name__!r}"
        return f"<{type(self).__name__}{details} id='{id(self)}'>"


def _is_special_method(name: str, value: Any) -> bool:
    return is_dunder(name) and name not in _PLAIN_DUNDERS and (value is None or callable(value))


class Mock(NonCallableMock):
    """A mock that can be called. `side_effect` is a function, an exception or an iterable."""

    def __init__(self, spec: Any = None, side_effect: Any = None, return_value: Any = DEFAULT,
                 wraps: Any = None, name: str | None = None, spec_set: Any = None,
                 **kwargs: Any) -> None:
        self.side_effect, self.return_value = side_effect, return_value
        super().__init__(spec, wraps, name, spec_set, **kwargs)

    def __call__(self, /, *args: Any, **kwargs: Any) -> Any:
        self._record(args, kwargs)
        result = self._apply_side_effect(args, kwargs)
        return self._usual_result(args, kwargs) if result is DEFAULT else result

    def _record(self, args: tuple, kwargs: dict[str, Any]) -> None:
        if self._mock.imitate is not None and self._mock.binder is not None:
            self._mock.binder(*args, **kwargs)
        latest = _Call((args, kwargs))
        vars(self).update(called=True, call_count=self.call_count + 1, call_args=latest)
        self.call_args_list.append(latest)
        path, is_method = "", True
        for mock in _lineage(self):
            mock.mock_calls.append(_Call((path, args, kwargs)))
            if path and is_method:
                mock.method_calls.append(_Call((path, args, kwargs)))
            step = mock._mock.step
            path = join_path(step, path)
            is_method = is_method and step != RESULT and not is_dunder(step)

    def _apply_side_effect(self, args: tuple, kwargs: dict[str, Any]) -> Any:
        effect = self.side_effect
        if effect is None:
            return DEFAULT
        if callable(effect) and not is_exception(effect):
            return effect(*args, **kwargs)
        result = effect if is_exception(effect) else next(effect)
        if is_exception(result):
            raise result
        return result

    def _usual_result(self, args: tuple, kwargs: dict[str, Any]) -> Any:
        if self._mock.wraps is None or RESULT in self._mock.children:
            return self.return_value
        return self._mock.wraps(*args, **kwargs)


def seal(mock: Any) -> None:
    """Stop a mock and its children from making any more attributes."""
    mock._mock.sealed = True
    for child in mock._mock.children.values():
        if is_mock(child) and child._mock.parent is mock:
            seal(child)
