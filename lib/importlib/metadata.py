"""The versions and entry points of the distributions that are installed along sys.path."""

from __future__ import annotations

import re
import sys
from functools import reduce
from pathlib import Path

from . import import_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__all__ = [
    "Distribution", "EntryPoint", "EntryPoints", "PackageNotFoundError", "distribution",
    "distributions", "entry_points", "version",
]


class PackageNotFoundError(ModuleNotFoundError):
    def __init__(self, name: str) -> None:
        super().__init__(f"No package metadata was found for {name}", name=name)


class EntryPoint:
    """An object that a distribution offers under a name, in a group such as console_scripts."""

    def __init__(self, name: str, value: str, group: str) -> None:
        self.name, self.value, self.group = name, value, group
        module, _, attr = value.partition("[")[0].partition(":")
        self.module, self.attr = module.strip(), attr.strip() or None
        self.dist: Distribution | None = None

    def load(self) -> Any:
        return reduce(getattr, self.attr.split(".") if self.attr else (),
                      import_module(self.module))

    def __repr__(self) -> str:
        return f"EntryPoint(name={self.name!r}, value={self.value!r}, group={self.group!r})"


class EntryPoints(tuple[EntryPoint, ...]):
    """Entry points, indexed by name."""

    names = property(lambda self: {point.name for point in self})
    groups = property(lambda self: {point.group for point in self})

    def select(self, **wanted: str) -> EntryPoints:
        """Return those whose attributes have these values."""
        return EntryPoints(point for point in self
                           if all(getattr(point, key) == value for key, value in wanted.items()))

    def __getitem__(self, name: Any) -> Any:
        for point in self.select(name=name):
            return point
        raise KeyError(name)


class Distribution:
    """What one .dist-info or .egg-info folder says."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    name = property(lambda self: self._field("Name"))
    version = property(lambda self: self._field("Version"))

    def read_text(self, filename: str) -> str | None:
        file = self._folder / filename
        return file.read_text("utf-8") if file.is_file() else None

    def _field(self, name: str) -> str | None:
        text = self.read_text("METADATA") or self.read_text("PKG-INFO") or ""
        found = re.search(rf"(?im)^{name}:(.*)", text.partition("\n\n")[0])
        return found[1].strip() if found else None

    @property
    def entry_points(self) -> EntryPoints:
        points, group = [], None
        for line in map(str.strip, (self.read_text("entry_points.txt") or "").splitlines()):
            name, equals, value = line.partition("=")
            if line.startswith("["):
                group = line.strip("[]")
            elif group and equals and not line.startswith("#"):
                points.append(EntryPoint(name.strip(), value.strip(), group))
                points[-1].dist = self
        return EntryPoints(points)


def _canonical(name: str) -> str:
    return re.sub(r"[-_.]+", "_", name).lower()


def distributions() -> Iterator[Distribution]:
    for folder in map(Path, sys.path):
        for pattern in "*.dist-info", "*.egg-info":
            yield from map(Distribution, sorted(folder.glob(pattern)))


def _by_name() -> dict[str, Distribution]:
    """Return the first distribution of each name."""
    found: dict[str, Distribution] = {}
    for each in distributions():
        found.setdefault(_canonical(each._folder.stem.partition("-")[0]), each)
    return found


def distribution(distribution_name: str) -> Distribution:
    if found := _by_name().get(_canonical(distribution_name)):
        return found
    raise PackageNotFoundError(distribution_name)


def version(distribution_name: str) -> Any:
    return distribution(distribution_name).version


def entry_points(**wanted: str) -> EntryPoints:
    """Return the entry points of every distribution, or those with some group or name."""
    every = EntryPoints(point for each in _by_name().values() for point in each.entry_points)
    return every.select(**wanted)
