"""`patch`: replacing attributes or the items of a dict, for a block, a function or a class."""

from __future__ import annotations

import builtins
import sys
from contextlib import ExitStack
from functools import wraps
from types import ModuleType

from ._calls import DEFAULT
from ._copies import create_autospec, is_callable_spec
from ._magic import AsyncMock, MagicMock, NonCallableMagicMock
from ._mock import NonCallableMock, is_mock, static_attribute
from ._signature import is_async

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "unittest.mock"

_started: list[_Patcher] = []


def _resolve(target: Any) -> Any:
    """Return what a dotted name stands for, importing modules on the way; or else the target."""
    if not isinstance(target, str):
        return target
    path, *steps = target.replace(":", ".").split(".")
    found = __import__(path)
    for step in steps:
        path += "." + step
        if not hasattr(found, step) and hasattr(found, "__path__"):
            __import__(path)
        found = getattr(found, step) if hasattr(found, step) or path not in sys.modules else (
            sys.modules[path])
    return found


class _Patcher:
    """A change that can be undone: a context manager and a decorator."""

    def __init__(self) -> None:
        self._undoing: list[ExitStack] = []  # one for each time that it is in force

    def _apply(self, undo: ExitStack) -> Any:
        raise NotImplementedError

    def _pass_on(self, made: Any, args: list, kwargs: dict[str, Any]) -> None:
        """Add to a decorated function's arguments the mocks that `_apply` has made."""

    def __enter__(self) -> Any:
        with ExitStack() as undo:
            made = self._apply(undo)
            self._undoing.append(undo.pop_all())
        return made

    def __exit__(self, *details: Any) -> None:
        if self._undoing:
            self._undoing.pop().close()

    def start(self) -> Any:
        made = self.__enter__()
        _started.append(self)
        return made

    def stop(self) -> None:
        if self in _started:
            _started.remove(self)
            self.__exit__()

    def __call__(self, target: Any) -> Any:
        if isinstance(target, type):
            for name in dir(target):
                if name.startswith(patch.TEST_PREFIX) and callable(getattr(target, name)):
                    setattr(target, name, self(getattr(target, name)))
            return target
        # Stacked decorators share one wrapper, so that the innermost gives the first argument.
        if getattr(target, "_patched_as", None) is target:
            return _wrap(target.__wrapped__, [*target.patchings, self], target)
        return _wrap(target, [self], target)


def _wrap(function: Any, patchers: list[_Patcher], model: Any) -> Any:
    def begin(stack: ExitStack, args: tuple, kwargs: dict[str, Any]) -> Any:
        positional = list(args)
        for patcher in patchers:
            patcher._pass_on(stack.enter_context(patcher), positional, kwargs)
        return function(*positional, **kwargs)

    def patched(*args: Any, **kwargs: Any) -> Any:
        with ExitStack() as stack:
            return begin(stack, args, kwargs)

    async def patched_async(*args: Any, **kwargs: Any) -> Any:
        with ExitStack() as stack:
            return await begin(stack, args, kwargs)

    wrapper = wraps(model)(patched_async if is_async(function) else patched)
    vars(wrapper).update(__wrapped__=function, patchings=patchers, _patched_as=wrapper)
    return wrapper


class _AttributePatcher(_Patcher):
    def __init__(self, target: Any, attribute: str, new: Any = DEFAULT, spec: Any = None,
                 create: bool = False, spec_set: Any = None, autospec: Any = None,
                 new_callable: Any = None, *, unsafe: bool = False, **options: Any) -> None:
        super().__init__()
        self.target, self.attribute, self.new, self.create = target, attribute, new, create
        self.spec, self.spec_set, self.autospec = [
            None if each is False else each for each in (spec, spec_set, autospec)]
        self.new_callable, self.options = new_callable, options
        for name, other in (("new", new is not DEFAULT), ("autospec", autospec is not None)):
            if other and new_callable is not None:
                raise ValueError(f"Cannot use '{name}' and 'new_callable' together")
        for typo in ("autospect", "auto_spec", "set_spec"):
            if typo in options and not unsafe:
                raise RuntimeError(f"{typo!r} might be a typo; use unsafe=True if this is intended")

    def _apply(self, undo: ExitStack) -> Any:
        owner, name = _resolve(self.target), self.attribute
        is_own = name in getattr(owner, "__dict__", ())
        original = vars(owner)[name] if is_own else getattr(owner, name, DEFAULT)
        if original is DEFAULT and isinstance(owner, ModuleType) and name[0] != "_":
            original = getattr(builtins, name, DEFAULT)
        if original is DEFAULT and not self.create:
            raise AttributeError(f"{owner} does not have the attribute {name!r}")
        replacement = self._replacement(original)
        setattr(owner, name, replacement)
        # What is not in the owner's dict comes back by itself, unless a slot or the like held it.
        is_held = original is not DEFAULT and not is_own and (
            is_mock(owner) or hasattr(type(static_attribute(type(owner), name)), "__set__"))
        if is_own or is_held:
            undo.callback(setattr, owner, name, original)
        else:
            undo.callback(_remove, owner, name, DEFAULT if self.create else original)
        return replacement

    def _replacement(self, original: Any) -> Any:
        if self.spec is not None and self.autospec is not None:
            raise TypeError("Can't specify spec and autospec")
        if self.new is not DEFAULT:
            if self.options or self.autospec is not None:
                raise TypeError("Can't pass kwargs or autospec to a mock we aren't creating")
            return self.new
        given = [each for each in (self.autospec, self.spec, self.spec_set) if each is not None]
        spec = None if not given else original if given[0] is True else given[0]
        if spec is DEFAULT:
            raise TypeError("Can't use a spec with create=True")
        if self.autospec is not None:
            options: dict[str, Any] = {"name": self.attribute, **self.options}
            return create_autospec(spec, bool(self.spec_set), **options)
        return self._new_mock(original, spec)

    def _new_mock(self, original: Any, spec: Any) -> Any:
        kind = self.new_callable or _kind_for(original if spec is None else spec, spec, False)
        limits = {} if spec is None else {"spec" if self.spec_set is None else "spec_set": spec}
        makes_mock = isinstance(kind, type) and issubclass(kind, NonCallableMock)
        mock = kind(**{**({"name": self.attribute} if makes_mock else {}), **limits,
                       **self.options})
        is_class = makes_mock and limits and isinstance(original, type)
        if is_class and "return_value" not in self.options:
            mock.return_value = _kind_for(None, spec, True)(**limits)
        return mock

    def _pass_on(self, made: Any, args: list, kwargs: dict[str, Any]) -> None:
        if self.new is DEFAULT:
            args.append(made)


def _kind_for(original: Any, spec: Any, instance: bool) -> Any:
    if is_async(original):
        return AsyncMock
    return MagicMock if spec is None or is_callable_spec(spec, instance) else NonCallableMagicMock


def _remove(owner: Any, name: str, original: Any) -> None:
    delattr(owner, name)
    if original is not DEFAULT and not hasattr(owner, name) and not isinstance(owner, ModuleType):
        setattr(owner, name, original)  # the owner is a proxy, which has really deleted it


class _GroupPatcher(_Patcher):
    def __init__(self, members: list[_AttributePatcher]) -> None:
        super().__init__()
        self.members = members

    def _apply(self, undo: ExitStack) -> Any:
        made = [(member, undo.enter_context(member)) for member in self.members]
        return {member.attribute: mock for member, mock in made if member.new is DEFAULT}

    def _pass_on(self, made: Any, args: list, kwargs: dict[str, Any]) -> None:
        kwargs.update(made)


class _DictPatcher(_Patcher):
    """Set items of a mapping, after emptying it if `clear`, and put all back at the end."""

    def __init__(self, in_dict: Any, values: Any = (), clear: bool = False, **kwargs: Any) -> None:
        super().__init__()
        self.in_dict, self.values, self.clear = in_dict, dict(values, **kwargs), clear

    def _apply(self, undo: ExitStack) -> Any:
        mapping = _resolve(self.in_dict)
        undo.callback(_fill, mapping, {key: mapping[key] for key in mapping}, True)
        _fill(mapping, self.values, self.clear)
        return mapping


def _fill(mapping: Any, values: dict, clear: bool) -> None:
    for key in list(mapping) if clear else ():
        del mapping[key]
    for key, value in values.items():
        mapping[key] = value


class _Patch:
    """The type of `patch`."""

    TEST_PREFIX = "test"

    def __call__(self, target: str, *args: Any, **kwargs: Any) -> Any:
        """Replace what a dotted name stands for by `new`, or else by a MagicMock."""
        if not isinstance(target, str) or "." not in target:
            raise TypeError(f"Need a valid target to patch. You supplied: {target!r}")
        owner, _, attribute = target.rpartition(".")
        return _AttributePatcher(owner, attribute, *args, **kwargs)

    def object(self, target: Any, attribute: str, *args: Any, **kwargs: Any) -> Any:
        """Like `patch`, for an attribute of an object that is at hand."""
        if type(target) is str:
            raise TypeError(f"{target!r} must be the actual object to be patched, not a str")
        return _AttributePatcher(target, attribute, *args, **kwargs)

    def multiple(self, target: Any, spec: Any = None, create: bool = False, spec_set: Any = None,
                 autospec: Any = None, new_callable: Any = None, **kwargs: Any) -> Any:
        """Replace several attributes. Each that is given as DEFAULT becomes a mock."""
        if not kwargs:
            raise ValueError("Must supply at least one keyword argument with patch.multiple")
        return _GroupPatcher([
            _AttributePatcher(target, name, new, spec, create, spec_set, autospec, new_callable)
            for name, new in kwargs.items()])

    def stopall(self) -> None:
        """Undo every patch that `start` began, the latest first."""
        while _started:
            _started[-1].stop()

    dict = _DictPatcher


patch = _Patch()
