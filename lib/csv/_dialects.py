"""Dialects: the options of a reader or writer, their checks, and the registry of named ones."""

from __future__ import annotations

from _csv import Error

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

QUOTE_MINIMAL, QUOTE_ALL, QUOTE_NONNUMERIC, QUOTE_NONE, QUOTE_STRINGS, QUOTE_NOTNULL = range(6)

_DEFAULTS: dict[str, Any] = {
    "delimiter": ",", "doublequote": True, "escapechar": None, "lineterminator": "\r\n",
    "quotechar": '"', "quoting": QUOTE_MINIMAL, "skipinitialspace": False, "strict": False,
}
_CHARACTERS = ("delimiter", "escapechar", "quotechar")


class Settled:
    """A complete set of options that have been checked, and cannot change."""

    def __init__(self, options: dict[str, Any]) -> None:
        vars(self).update(options)

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError(f"attribute {name!r} of '_csv.Dialect' objects is not writable")

    def __delattr__(self, name: str) -> NoReturn:
        self.__setattr__(name)

    def __reduce__(self) -> NoReturn:
        raise TypeError("cannot pickle 'Dialect' instances")


_registry: dict[str, Settled] = {}


def settle(dialect: Any, overrides: dict[str, Any]) -> Settled:
    """Combine a dialect (a name, an object with options as attributes, or None) with overrides."""
    if isinstance(dialect, str):
        dialect = get_dialect(dialect)
    if isinstance(dialect, Settled) and not overrides:
        return dialect
    for name in overrides:
        if name not in _DEFAULTS:
            raise TypeError(f"this function got an unexpected keyword argument {name!r}")
    given = {name: getattr(dialect, name) for name in _DEFAULTS if hasattr(dialect, name)}
    given.update(overrides)
    options = _DEFAULTS | given
    if options["quotechar"] is None and "quoting" not in given:
        options["quoting"] = QUOTE_NONE
    for name in ("doublequote", "skipinitialspace", "strict"):
        options[name] = bool(options[name])
    _check_types(options)
    _check_clashes(options)
    return Settled(options)


def _check_types(options: dict[str, Any]) -> None:
    for name in _CHARACTERS:
        char, optional = options[name], name != "delimiter"
        if char is None and optional:
            continue
        if not isinstance(char, str):
            wanted = "string or None" if optional else "string"
            raise TypeError(f'"{name}" must be {wanted}, not {type(char).__name__}')
        if len(char) != 1:
            raise TypeError(f'"{name}" must be a 1-character string')
    if not isinstance(options["lineterminator"], str):
        raise TypeError('"lineterminator" must be a string')
    if type(options["quoting"]) is not int:
        raise TypeError('"quoting" must be an integer')
    if not QUOTE_MINIMAL <= options["quoting"] <= QUOTE_NOTNULL:
        raise TypeError('bad "quoting" value')
    if options["quotechar"] is None and options["quoting"] != QUOTE_NONE:
        raise TypeError("quotechar must be set if quoting enabled")


def _check_clashes(options: dict[str, Any]) -> None:
    """Refuse a character that would have two meanings."""
    roles: dict[str, str] = {}
    for name in _CHARACTERS:
        char = options[name]
        if char is None:
            continue
        skipped = char == " " and options["skipinitialspace"] and name != "delimiter"
        if skipped or char in "\r\n":
            raise ValueError(f"bad {name} value")
        if char in options["lineterminator"]:
            raise ValueError(f"bad {name} or lineterminator value")
        if char in roles:
            raise ValueError(f"bad {roles[char]} or {name} value")
        roles[char] = name


def register_dialect(name: str, /, dialect: Any = None, **options: Any) -> None:
    """Give a dialect a name, which can then stand for it."""
    if not isinstance(name, str):
        raise TypeError("dialect name must be a string")
    _registry[name] = settle(dialect, options)


def get_dialect(name: str) -> Settled:
    """Return the dialect that has a name."""
    if name not in _registry:
        raise Error("unknown dialect")
    return _registry[name]


def unregister_dialect(name: str) -> None:
    """Forget a dialect's name."""
    get_dialect(name)
    del _registry[name]


def list_dialects() -> list[str]:
    """Return the names of the dialects."""
    return list(_registry)


class Dialect:
    """The base of classes that describe a format. Making an instance checks the description."""

    delimiter: str | None = None
    quotechar: str | None = None
    escapechar: str | None = None
    doublequote: bool | None = None
    skipinitialspace: bool | None = None
    lineterminator: str | None = None
    quoting: int | None = None

    def __init__(self) -> None:
        try:
            settle(self, {})
        except TypeError as error:
            raise Error(str(error)) from None


class excel(Dialect):
    """What Excel writes."""

    delimiter = ","
    quotechar = '"'
    doublequote = True
    skipinitialspace = False
    lineterminator = "\r\n"
    quoting = QUOTE_MINIMAL


class excel_tab(excel):
    """What Excel writes with tabs between fields."""

    delimiter = "\t"


class unix_dialect(Dialect):
    """Every field in quotes, and lines that end in a line feed."""

    delimiter = ","
    quotechar = '"'
    doublequote = True
    skipinitialspace = False
    lineterminator = "\n"
    quoting = QUOTE_ALL


register_dialect("excel", excel)
register_dialect("excel-tab", excel_tab)
register_dialect("unix", unix_dialect)
