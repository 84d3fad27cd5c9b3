"""Which Python this is, and which system it runs on.

A machine is told no more of its host than sys.platform. For the rest these functions return the
empty string, which is their documented answer for what cannot be determined.
"""

from __future__ import annotations

import sys
from collections import namedtuple

__all__ = [
    "architecture", "machine", "node", "platform", "processor", "python_compiler",
    "python_implementation", "python_version", "python_version_tuple", "release", "system",
    "uname", "uname_result", "version",
]

uname_result = namedtuple("uname_result", "system node release version machine processor")

_SPELLINGS = {"win32": "Windows", "freebsd": "FreeBSD", "netbsd": "NetBSD", "openbsd": "OpenBSD"}


def python_implementation() -> str:
    return sys.implementation.name


def python_version() -> str:
    """Return the version of the language, not that of ouro."""
    return ".".join(python_version_tuple())


def python_version_tuple() -> tuple[str, ...]:
    return tuple(map(str, sys.version_info[:3]))


def python_compiler() -> str:
    """Return the version of Go that built the machine."""
    return sys.version.rpartition("[")[2].removesuffix("]")


def system() -> str:
    return _SPELLINGS.get(sys.platform, sys.platform.capitalize())


def platform(aliased: bool = False, terse: bool = False) -> str:
    return system()


def architecture() -> tuple[str, str]:
    return f"{sys.maxsize.bit_length() + 1}bit", ""


def _undetermined() -> str:
    return ""


node = release = version = machine = processor = _undetermined


def uname() -> uname_result:
    return uname_result(system(), node(), release(), version(), machine(), processor())
