"""Abstract base classes: classes with methods left to write, and with virtual subclasses.

`object.__new__` refuses a class whose `__abstractmethods__` is not empty; this module fills that
set and works out `isinstance` and `issubclass`. The native `_abc` remembers the answers.
"""

from __future__ import annotations

from _abc import forget_refusals, instancecheck, new_answers, subclasscheck
from _abc import get_cache_token  # noqa: F401
from _ouro import mark_collection

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# The bits of `type.__flags__` that say which patterns of `match` apply to a class's instances.
_SEQUENCE_FLAG = 1 << 5
_MATCH_FLAGS = _SEQUENCE_FLAG | 1 << 6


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
        _abc_impl: Any
        __abstractmethods__: frozenset[str]

    def __new__(mcls, name: str, bases: tuple, namespace: dict, /, **kwargs: Any) -> Any:
        cls = super().__new__(mcls, name, bases, namespace, **kwargs)
        cls._abc_impl = new_answers(_decide_subclass)
        cls.__abstractmethods__ = _abstract_names(cls)
        return cls

    def register(cls: Any, subclass: Any) -> Any:
        """Make `subclass` a virtual subclass, and return it so that this can decorate."""
        if not isinstance(subclass, type):
            raise TypeError("Can only register classes")
        if issubclass(subclass, cls):
            return subclass
        if issubclass(cls, subclass):
            raise RuntimeError("Refusing to create an inheritance cycle")
        cls._abc_impl.registered.append(subclass)
        forget_refusals()
        if cls.__flags__ & _MATCH_FLAGS:
            mark_collection(subclass, "sequence" if cls.__flags__ & _SEQUENCE_FLAG else "mapping")
        return subclass

    __instancecheck__ = instancecheck
    __subclasscheck__ = subclasscheck

    def _abc_registry_clear(cls) -> None:
        cls._abc_impl.registered.clear()

    def _abc_caches_clear(cls) -> None:
        cls._abc_impl.clear()


class ABC(metaclass=ABCMeta):
    """Inherit from this to get ABCMeta as the metaclass."""

    __slots__ = ()
