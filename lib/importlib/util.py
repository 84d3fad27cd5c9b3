"""The steps of an import, one at a time: from a name or a file to a spec, and on to a module."""

from __future__ import annotations

import sys

import _ouro

from .machinery import ModuleSpec, SourceFileLoader, SourcelessFileLoader, _LibraryLoader

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import ModuleType
    from typing import Any

__all__ = [
    "decode_source", "find_spec", "module_from_spec", "resolve_name", "spec_from_file_location",
    "spec_from_loader",
]

_ASK_THE_LOADER: Any = object()


def decode_source(source_bytes: bytes) -> str:
    """Return the text of a source file's bytes."""
    return _ouro.decode_source(source_bytes, "<source>")


def resolve_name(name: str, package: str | None) -> str:
    """Return the absolute form of a module's name."""
    tail = name.lstrip(".")
    if tail == name:
        return name
    if not package:
        raise ImportError(f"no package specified for {name!r} (required for relative module names)")
    parts = package.split(".")
    kept = len(parts) + 1 - (len(name) - len(tail))
    if kept < 1:
        raise ImportError("attempted relative import beyond top-level package")
    return ".".join(parts[:kept] + [tail]).removesuffix(".")


def _file_loader(name: str, path: str) -> SourceFileLoader | None:
    if path.endswith(".py"):
        return SourceFileLoader(name, path)
    return SourcelessFileLoader(name, path) if path.endswith(".ouc") else None


def _with_loader(spec: Any) -> Any:
    """Give a loader to a spec of the machine's importer, which needs none itself."""
    if spec is not None and spec.loader is None and spec.origin is not None:
        is_inside = spec.origin == "built-in" or spec.origin.startswith("<library>")
        spec.loader = (_LibraryLoader if is_inside else _file_loader)(spec.name, spec.origin)
    return spec


def _search(name: str) -> Any:
    return _with_loader(_ouro.find_spec(name))


def find_spec(name: str, package: str | None = None) -> ModuleSpec | None:
    """Return a module's spec, or None if there is no such module. Only its parents are run."""
    name = resolve_name(name, package)
    if name not in sys.modules:
        return _search(name)
    module = sys.modules[name]
    if module is not None and getattr(module, "__spec__", None) is None:
        raise ValueError(f"{name}.__spec__ is None")
    return _with_loader(getattr(module, "__spec__", None))


def _is_package(loader: Any, name: str) -> bool:
    try:
        return hasattr(loader, "is_package") and bool(loader.is_package(name))
    except ImportError:
        return False


def spec_from_loader(name: str, loader: Any, *, origin: str | None = None,
                     is_package: bool | None = None) -> ModuleSpec | None:
    """Return the spec of a module that a loader will fill."""
    if origin is None and hasattr(loader, "get_filename"):
        folders: Any = _ASK_THE_LOADER if is_package is None else [] if is_package else None
        return spec_from_file_location(name, loader=loader, submodule_search_locations=folders)
    if is_package is None:
        is_package = _is_package(loader, name)
    return ModuleSpec(name, loader, origin=origin, is_package=is_package)


def spec_from_file_location(
        name: str, location: Any = None, *, loader: Any = None,
        submodule_search_locations: list[str] | None = _ASK_THE_LOADER) -> ModuleSpec | None:
    """Return the spec of the module in a file, or None if no loader knows that kind of file."""
    from os import path
    location = loader.get_filename(name) if location is None else path.abspath(location)
    loader = loader or _file_loader(name, location)
    if loader is None:
        return None
    folders = submodule_search_locations
    if folders is _ASK_THE_LOADER:
        folders = [] if _is_package(loader, name) else None
    spec = ModuleSpec(name, loader, origin=location)
    spec.has_location = True
    spec.submodule_search_locations = [path.dirname(location)] if folders == [] else folders
    return spec


def module_from_spec(spec: ModuleSpec) -> ModuleType:
    """Return a module that knows where it comes from, and is still to be filled by its loader."""
    module = spec.loader.create_module(spec) if hasattr(spec.loader, "create_module") else None
    if module is None:
        module = type(sys)(spec.name)
    facts = {
        "__name__": spec.name, "__loader__": spec.loader, "__package__": spec.parent,
        "__spec__": spec, "__path__": spec.submodule_search_locations,
        "__file__": spec.origin if spec.has_location else None,
    }
    for name, fact in facts.items():
        if fact is not None and (name == "__spec__" or getattr(module, name, None) is None):
            try:
                setattr(module, name, fact)
            except AttributeError:
                pass  # a loader may return any object, even one that takes no attributes
    return module
