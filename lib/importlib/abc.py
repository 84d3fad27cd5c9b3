"""Base classes for the finders that go on sys.meta_path, and for their loaders."""

from __future__ import annotations

from abc import ABC, abstractmethod

from .machinery import ModuleSpec, _SourceLoading

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType

__all__ = ["Loader", "MetaPathFinder", "SourceLoader"]


class MetaPathFinder(ABC):
    """A subclass defines find_spec(name, path, target), which returns a spec or None."""

    def invalidate_caches(self) -> None:
        """Forget what is known about the files. A finder that keeps nothing need not override."""


class Loader(ABC):
    """A subclass defines exec_module(module), which fills the module."""

    def create_module(self, spec: ModuleSpec) -> ModuleType | None:
        """Return the object that is to be the module, or None for an ordinary one."""
        return None


class SourceLoader(_SourceLoading, Loader):
    """A loader of source that may come from anywhere."""

    @abstractmethod
    def get_filename(self, fullname: str) -> str:
        """Return the path that stands for a module."""

    @abstractmethod
    def get_data(self, path: str) -> bytes:
        """Return what is stored at a path."""
