"""The import system, for programs that choose or load modules as they run.

The importer itself is part of the machine. This package calls it, and supplies the loaders with
which a program loads a file or makes a module of its own.
"""

from __future__ import annotations

import sys
from builtins import __import__

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType

__all__ = ["__import__", "import_module", "invalidate_caches", "reload"]


def import_module(name: str, package: str | None = None) -> ModuleType:
    """Import a module and return it. A name that starts with a dot is relative to the package."""
    if name.startswith("."):
        if not package:
            raise TypeError(
                f"the 'package' argument is required to perform a relative import for {name!r}")
        from .util import resolve_name
        name = resolve_name(name, package)
    __import__(name)
    return sys.modules[name]


def invalidate_caches() -> None:
    """Tell the finders on sys.meta_path that files have changed. The machine's keeps no cache."""
    for finder in sys.meta_path:
        if hasattr(finder, "invalidate_caches"):
            finder.invalidate_caches()


def reload(module: ModuleType) -> ModuleType:
    """Run a module's source again, in the namespace that it already has."""
    from .util import _search
    if not isinstance(module, type(sys)):
        raise TypeError("reload() argument must be a module")
    name = getattr(module.__spec__, "name", module.__name__)
    if sys.modules.get(name) is not module:
        raise ImportError(f"module {name} not in sys.modules", name=name)
    spec = _search(name)
    if spec is None:
        raise ModuleNotFoundError(f"spec not found for the module {name!r}", name=name)
    module.__spec__ = spec
    if spec.loader is not None:
        spec.loader.exec_module(module)
    return sys.modules[name]
