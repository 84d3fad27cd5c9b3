"""Module specs, and the loaders of source files and of ouro's own library."""

from __future__ import annotations

import _ouro
from _ouro import ModuleSpec

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import CodeType, ModuleType
    from typing import Any

__all__ = [
    "BYTECODE_SUFFIXES", "EXTENSION_SUFFIXES", "ModuleSpec", "SOURCE_SUFFIXES", "SourceFileLoader",
    "SourcelessFileLoader", "all_suffixes",
]

SOURCE_SUFFIXES = [".py"]
BYTECODE_SUFFIXES = [".ouc"]
EXTENSION_SUFFIXES: list[str] = []


def all_suffixes() -> list[str]:
    """Return the endings of the files that can be imported."""
    return SOURCE_SUFFIXES + BYTECODE_SUFFIXES


class _SourceLoading:
    """Loads a module whose source a subclass supplies through get_filename and get_data."""

    get_filename: Any
    get_data: Any

    def create_module(self, spec: ModuleSpec) -> ModuleType | None:
        """Return None, which asks for an ordinary module."""
        return None

    def exec_module(self, module: ModuleType) -> None:
        exec(self.get_code(module.__name__), vars(module))

    def is_package(self, fullname: str) -> bool:
        stem = self.get_filename(fullname).rpartition("/")[2].rpartition(".")[0]
        return bool(stem == "__init__" != fullname.rpartition(".")[2])

    def get_source(self, fullname: str) -> str | None:
        path = self.get_filename(fullname)
        return _ouro.decode_source(self.get_data(path), path)

    def get_code(self, fullname: str) -> CodeType:
        path = self.get_filename(fullname)
        return self.source_to_code(self.get_data(path), path)

    def source_to_code(self, data: Any, path: str = "<string>") -> CodeType:
        return compile(data, path, "exec", dont_inherit=True)


class SourceFileLoader(_SourceLoading):
    """Loads one module from one source file."""

    def __init__(self, fullname: str, path: str) -> None:
        self.name = fullname
        self.path = path

    def get_filename(self, fullname: str | None = None) -> str:
        return self.path

    def get_data(self, path: str) -> bytes:
        with open(path, "rb") as file:
            return file.read()


class SourcelessFileLoader(SourceFileLoader):
    """Loads one module from one .ouc file."""

    def get_source(self, fullname: str) -> None:
        return None

    def get_code(self, fullname: str) -> CodeType:
        return _ouro.load_code(self.get_data(self.path), self.path)


class _LibraryLoader(SourcelessFileLoader):
    """Loads one of the modules that are inside the binary."""

    def exec_module(self, module: ModuleType) -> None:
        if self.path == "built-in":
            vars(module).update(vars(__import__(self.name)))  # a machine sets each up only once
        else:
            _ouro.fill_module(self.name, module)
