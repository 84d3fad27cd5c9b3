"""Abstract base classes for containers, iterators and callables."""

from _collections_abc import *  # noqa: F401, F403
from _collections_abc import __all__  # noqa: F401
