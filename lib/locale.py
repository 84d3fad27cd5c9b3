"""The one locale that a machine has: "C", with UTF-8."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = [
    "CHAR_MAX", "Error", "LC_ALL", "LC_COLLATE", "LC_CTYPE", "LC_MESSAGES", "LC_MONETARY",
    "LC_NUMERIC", "LC_TIME", "atof", "atoi", "format_string", "getencoding", "getlocale",
    "getpreferredencoding", "localeconv", "normalize", "setlocale", "strcoll", "strxfrm",
]

LC_CTYPE, LC_NUMERIC, LC_TIME, LC_COLLATE, LC_MONETARY, LC_MESSAGES, LC_ALL = range(7)
CHAR_MAX = 127  # in localeconv, a number that the locale does not give


class Error(Exception):
    """A locale is not available."""


def setlocale(category: int, locale: Any = None) -> str:
    """Return the locale's name. Asking for any but the default or "C" raises Error."""
    name = locale if locale is None or isinstance(locale, str) else tuple(locale)[0]
    if name not in (None, "", "C", "C.UTF-8", "C.utf8", "POSIX"):
        raise Error("unsupported locale setting")
    return "C"


def normalize(localename: str) -> str:
    """Return the usual spelling of a locale's name, or the name itself if it is not known."""
    spellings = {"c": "C", "posix": "C", "c.utf8": "C.UTF-8", "c.utf-8": "C.UTF-8"}
    return spellings.get(localename.lower(), localename)


def getlocale(category: int = LC_CTYPE) -> tuple[str | None, str | None]:
    return ("C", "UTF-8") if category == LC_CTYPE else (None, None)


def getencoding() -> str:
    return "UTF-8"


def getpreferredencoding(do_setlocale: bool = True) -> str:
    return getencoding()


def localeconv() -> dict[str, Any]:
    """Return how numbers and money are written: with a point, and nothing else."""
    texts = ("int_curr_symbol currency_symbol mon_decimal_point mon_thousands_sep positive_sign "
             "negative_sign thousands_sep")
    numbers = ("int_frac_digits frac_digits p_cs_precedes p_sep_by_space n_cs_precedes "
               "n_sep_by_space p_sign_posn n_sign_posn")
    return {**dict.fromkeys(texts.split(), ""), **dict.fromkeys(numbers.split(), CHAR_MAX),
            "decimal_point": ".", "grouping": [], "mon_grouping": []}


def format_string(f: str, val: Any, grouping: bool = False, monetary: bool = False) -> str:
    return f % val


def atof(string: str, func: Callable[[str], Any] = float) -> Any:
    return func(string)


def atoi(string: str) -> int:
    return int(string)


def strxfrm(string: str, /) -> str:
    """Return a key to sort by. This locale orders text by code point."""
    return string


def strcoll(first: str, second: str, /) -> int:
    return (first > second) - (first < second)
