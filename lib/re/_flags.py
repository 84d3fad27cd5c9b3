"""The flags of re, as an enum."""

from enum import KEEP, IntFlag


class RegexFlag(IntFlag, boundary=KEEP):
    """An option that changes what a pattern means."""

    __module__ = "re"

    NOFLAG = 0
    ASCII = A = 256
    IGNORECASE = I = 2  # noqa: E741
    LOCALE = L = 4
    UNICODE = U = 32
    MULTILINE = M = 8
    DOTALL = S = 16
    VERBOSE = X = 64
    DEBUG = 128

    def __repr__(self) -> str:
        if not self:
            return "re.NOFLAG"
        named = [flag for flag in RegexFlag if flag.value & self.value]
        if not named:
            return f"re.RegexFlag({self.value})"
        parts = [f"re.{flag.name}" for flag in named]
        if unnamed := self.value - sum(named):
            parts.append(hex(unnamed))
        return "|".join(parts)

    def __str__(self) -> str:
        return repr(self)


NOFLAG = RegexFlag.NOFLAG
ASCII = A = RegexFlag.ASCII
IGNORECASE = I = RegexFlag.IGNORECASE  # noqa: E741
LOCALE = L = RegexFlag.LOCALE
UNICODE = U = RegexFlag.UNICODE
MULTILINE = M = RegexFlag.MULTILINE
DOTALL = S = RegexFlag.DOTALL
VERBOSE = X = RegexFlag.VERBOSE
