"""Abstract base classes: classes with methods left to write, and with virtual subclasses.

`object.__new__` refuses a class whose `__abstractmethods__` is not empty; this module fills that
set and answers `isinstance` and `issubclass`. Answers are kept in plain dicts, which is several
times faster than weak ones, at the price of keeping alive a class that has been asked about.
"""

from __future__ import annotations

from _ouro import mark_collection

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# A registration can turn any "no" into a "yes", so it empties each of these caches.
_caches_with_refusals: dict[int, dict[type, bool]] = {}
_registrations = 0


class _State:
    """What one abstract class knows beyond what `type` does."""

    __slots__ = ("registered", "answers", "collection_kind")

    def __init__(self, collection_kind: str | None) -> None:
        self.registered: list[type] = []
        self.answers: dict[type, bool] = {}
        self.collection_kind = collection_kind


def abstractmethod(funcobj: Any) -> Any:
    """Mark a method that subclasses must override before they can be instantiated."""
    funcobj.__isabstractmethod__ = True
    return funcobj


class abstractclassmethod(classmethod):
    """The old spelling of `@classmethod` over `@abstractmethod`."""

    __isabstractmethod__ = True

    def __init__(self, callable: Any) -> None:
        super().__init__(abstractmethod(callable))


class abstractstaticmethod(staticmethod):
    """The old spelling of `@staticmethod` over `@abstractmethod`."""

    __isabstractmethod__ = True

    def __init__(self, callable: Any) -> None:
        super().__init__(abstractmethod(callable))


class abstractproperty(property):
    """The old spelling of `@property` over `@abstractmethod`."""

    __isabstractmethod__ = True


def get_cache_token() -> int:
    """Return a value that changes whenever a virtual subclass is registered anywhere."""
    return _registrations


def _abstract_names(cls: type) -> frozenset[str]:
    names = [name for name, value in list(cls.__dict__.items())
             if getattr(value, "__isabstractmethod__", False)]
    for base in cls.__bases__:
        for name in getattr(base, "__abstractmethods__", ()):
            if getattr(getattr(cls, name, None), "__isabstractmethod__", False):
                names.append(name)
    return frozenset(names)


def update_abstractmethods(cls: Any) -> Any:
    """Work out again which methods are abstract, after the class has been changed."""
    if hasattr(cls, "__abstractmethods__"):
        cls.__abstractmethods__ = _abstract_names(cls)
    return cls


def _mark_family(cls: Any, kind: str) -> None:
    """Make `match` treat a class and its descendants as a "sequence" or a "mapping"."""
    mark_collection(cls, kind)
    if isinstance(cls, ABCMeta):
        cls._abc_impl.collection_kind = kind
    for child in type.__subclasses__(cls):
        _mark_family(child, kind)


def _inherited_kind(cls: type) -> str | None:
    for base in cls.__mro__[1:]:
        state = base.__dict__.get("_abc_impl")
        if isinstance(state, _State) and state.collection_kind:
            return state.collection_kind
    return None


def _set_up(cls: Any) -> None:
    kind = _inherited_kind(cls)
    cls._abc_impl = _State(kind)
    cls.__abstractmethods__ = _abstract_names(cls)
    if kind:
        mark_collection(cls, kind)


def _decide_subclass(cls: Any, subclass: type) -> bool:
    verdict = cls.__subclasshook__(subclass)
    if verdict is not NotImplemented:
        if not isinstance(verdict, bool):
            raise AssertionError(
                "__subclasshook__ must return either False, True, or NotImplemented")
        return verdict
    for ancestor in subclass.__mro__:
        if ancestor is cls:
            return True
    children: list[type] = cls.__subclasses__()
    if not isinstance(children, list):
        raise TypeError("__subclasses__() must return a list")
    for relative in cls._abc_impl.registered + children:
        if issubclass(subclass, relative):
            return True
    return False


class ABCMeta(type):
    """The metaclass of abstract base classes."""

    if TYPE_CHECKING:
        _abc_impl: _State
        __abstractmethods__: frozenset[str]

    def __new__(mcls, name: str, bases: tuple, namespace: dict, /, **kwargs: Any) -> Any:
        cls = super().__new__(mcls, name, bases, namespace, **kwargs)
        _set_up(cls)
        return cls

    def register(cls: Any, subclass: Any) -> Any:
        """Make `subclass` a virtual subclass, and return it so that this can decorate."""
        global _registrations
        if not isinstance(subclass, type):
            raise TypeError("Can only register classes")
        if issubclass(subclass, cls):
            return subclass
        if issubclass(cls, subclass):
            raise RuntimeError("Refusing to create an inheritance cycle")
        cls._abc_impl.registered.append(subclass)
        _registrations += 1
        while _caches_with_refusals:
            _caches_with_refusals.popitem()[1].clear()
        if cls._abc_impl.collection_kind:
            _mark_family(subclass, cls._abc_impl.collection_kind)
        return subclass

    def __instancecheck__(cls, instance: Any) -> bool:
        claimed = instance.__class__
        answer = cls._abc_impl.answers.get(claimed)
        if answer is None:
            answer = cls.__subclasscheck__(claimed)
        if answer or type(instance) is claimed:
            return answer
        return cls.__subclasscheck__(type(instance))

    def __subclasscheck__(cls, subclass: type) -> bool:
        if not isinstance(subclass, type):
            raise TypeError("issubclass() arg 1 must be a class")
        answers = cls._abc_impl.answers
        answer = answers.get(subclass)
        if answer is None:
            answer = answers[subclass] = _decide_subclass(cls, subclass)
            if not answer:
                _caches_with_refusals[id(answers)] = answers
        return answer

    def _abc_registry_clear(cls) -> None:
        cls._abc_impl.registered.clear()

    def _abc_caches_clear(cls) -> None:
        cls._abc_impl.answers.clear()


class ABC(metaclass=ABCMeta):
    """Inherit from this to get ABCMeta as the metaclass."""

    __slots__ = ()
