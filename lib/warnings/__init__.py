"""Warnings: messages that filters turn into output, exceptions or nothing."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .deprecation import deprecated

__all__ = [
    "warn", "warn_explicit", "showwarning", "formatwarning", "filterwarnings", "simplefilter",
    "resetwarnings", "catch_warnings", "deprecated",
]

_ACTIONS = ("error", "ignore", "always", "all", "default", "module", "once")

# Each is (action, message pattern, category, module pattern or name, line); the first match wins.
filters: list[tuple[str, Any, Any, Any, int]] = [
    ("default", None, DeprecationWarning, "__main__", 0),
    ("ignore", None, DeprecationWarning, None, 0),
    ("ignore", None, PendingDeprecationWarning, None, 0),
    ("ignore", None, ImportWarning, None, 0),
    ("ignore", None, ResourceWarning, None, 0),
]
defaultaction = "default"
onceregistry: dict[Any, Any] = {}

_filters_version = 0  # a module's record of what it has shown holds for one version only
_recording: list[WarningMessage] | None = None


def __getattr__(name: str) -> Any:
    if name != "deprecated":
        raise AttributeError(f"module 'warnings' has no attribute {name!r}")
    from . import deprecation
    return deprecation.deprecated


class WarningMessage:
    """One warning, as `catch_warnings(record=True)` keeps it."""

    def __init__(self, message: Any, category: Any, filename: str, lineno: int, file: Any = None,
                 line: str | None = None, source: Any = None) -> None:
        self.message = message
        self.category = category
        self.filename = filename
        self.lineno = lineno
        self.file = file
        self.line = line
        self.source = source

    def __str__(self) -> str:
        return (f"{{message : {self.message!r}, category : {self.category.__name__!r}, "
                f"filename : {self.filename!r}, lineno : {self.lineno}, line : {self.line!r}}}")


def _source_line(filename: str, lineno: int) -> str:
    try:
        with open(filename, encoding="utf-8", errors="replace") as source:
            return next((text for number, text in enumerate(source, 1) if number == lineno), "")
    except (OSError, ValueError):
        return ""


def formatwarning(message: Any, category: Any, filename: str, lineno: int,
                  line: str | None = None) -> str:
    """Return the text of a warning. Programs may replace this function."""
    heading = f"{filename}:{lineno}: {category.__name__}: {message}\n"
    if line is None:
        line = _source_line(filename, lineno)
    return f"{heading}  {line.strip()}\n" if line else heading


def showwarning(message: Any, category: Any, filename: str, lineno: int, file: Any = None,
                line: str | None = None) -> None:
    """Write a warning to `file` or standard error. Programs may replace this function."""
    if _recording is not None:
        _recording.append(WarningMessage(message, category, filename, lineno, file, line))
        return
    stream = sys.stderr if file is None else file
    if stream is not None:
        try:
            stream.write(formatwarning(message, category, filename, lineno, line))
        except OSError:  # there is nowhere left to report it
            pass


_standard_showwarning = showwarning


def _filters_mutated() -> None:
    global _filters_version
    _filters_version += 1


def _add_filter(action: str, message: Any, category: Any, module: Any, lineno: int,
                append: bool) -> None:
    if action not in _ACTIONS:
        raise ValueError(f"invalid action: {action!r}")
    if not isinstance(lineno, int):
        raise TypeError("lineno must be an int")
    if lineno < 0:
        raise ValueError("lineno must be an int >= 0")
    entry = (action, message, category, module, lineno)
    if not append:
        filters[:] = [entry] + [other for other in filters if other != entry]
    elif entry not in filters:
        filters.append(entry)
    _filters_mutated()


def filterwarnings(action: str, message: str = "", category: Any = Warning, module: str = "",
                   lineno: int = 0, append: bool = False) -> None:
    """Add a filter. `message` and `module` are regular expressions matched at the start."""
    for role, pattern in (("message", message), ("module", module)):
        if not isinstance(pattern, str):
            raise TypeError(f"{role} must be a string")
    if not _is_category(category):
        raise TypeError("category must be a Warning subclass")
    _add_filter(action, _compile(message, True), category, _compile(module, False), lineno, append)


def _compile(pattern: str, ignore_case: bool) -> Any:
    if not pattern:
        return None
    import re
    return re.compile(pattern, re.IGNORECASE if ignore_case else 0)


def simplefilter(action: str, category: Any = Warning, lineno: int = 0,
                 append: bool = False) -> None:
    """Add a filter that applies to every message and module."""
    _add_filter(action, None, category, None, lineno, append)


def resetwarnings() -> None:
    filters.clear()
    _filters_mutated()


def _is_category(category: Any) -> bool:
    return isinstance(category, type) and issubclass(category, Warning)


def _blamed_frame(frame: Any, stacklevel: int, skipped: tuple[str, ...]) -> Any:
    for _ in range(stacklevel - 1):
        frame = frame and frame.f_back
        while frame and frame.f_code.co_filename.startswith(skipped):
            frame = frame.f_back
    return frame


def warn(message: Any, category: Any = None, stacklevel: int = 1, source: Any = None, *,
         skip_file_prefixes: tuple[str, ...] = ()) -> None:
    """Issue a warning, blaming the code `stacklevel` calls up."""
    if isinstance(message, Warning):
        category = type(message)
    elif category is None:
        category = UserWarning
    if not _is_category(category):
        raise TypeError(f"category must be a Warning subclass, not '{type(category).__name__}'")
    if not isinstance(skip_file_prefixes, tuple):
        raise TypeError("skip_file_prefixes must be a tuple of strs.")
    if skip_file_prefixes:
        stacklevel = max(stacklevel, 2)
    frame = _blamed_frame(sys._getframe(1), stacklevel, skip_file_prefixes)
    if frame is None:
        scope, filename, lineno = vars(sys), "<sys>", 0
    else:
        scope, filename, lineno = frame.f_globals, frame.f_code.co_filename, frame.f_lineno
    warn_explicit(message, category, filename, lineno, scope.get("__name__", "<string>"),
                  scope.setdefault("__warningregistry__", {}), scope, source)


def _matches(pattern: Any, text: str) -> bool:
    if pattern is None or isinstance(pattern, str):
        return pattern in (None, text)
    return bool(pattern.match(text))


def _action_for(text: str, category: Any, module: str, lineno: int) -> str:
    for action, wanted_text, wanted_category, wanted_module, wanted_line in filters:
        if (issubclass(category, wanted_category) and wanted_line in (0, lineno)
                and _matches(wanted_text, text) and _matches(wanted_module, module)):
            return action
    return defaultaction


def _is_repeat(action: str, registry: dict, text: str, category: Any, lineno: int) -> bool:
    """Record a warning, and report whether its action has shown the like of it before."""
    if action in ("always", "all"):
        return False
    key: tuple
    if action == "once":
        registry, key = onceregistry, (text, category)
    elif action in ("default", "module"):
        key = (text, category, lineno if action == "default" else 0)
    else:
        raise RuntimeError(f"Unrecognized action ({action!r}) in warnings.filters")
    if registry.get("version") != _filters_version:
        registry.clear()
        registry["version"] = _filters_version
    seen = key in registry
    registry[key] = True
    return seen


def warn_explicit(message: Any, category: Any, filename: str, lineno: int,
                  module: str | None = None, registry: Any = None, module_globals: Any = None,
                  source: Any = None) -> None:
    """Issue a warning about a given place. `registry` records what has been shown for it."""
    if not isinstance(filename, str):
        raise TypeError("warn_explicit() argument 'filename' must be str, "
                        f"not {type(filename).__name__}")
    warning = message if isinstance(message, Warning) else category(message)
    text, category = str(message), type(warning)
    if module is None:
        module = filename.removesuffix(".py") or "<unknown>"
    action = _action_for(text, category, module, lineno)
    if action == "error":
        raise warning
    if action == "ignore" or _is_repeat(action, {} if registry is None else registry, text,
                                        category, lineno):
        return
    if _recording is not None and showwarning is _standard_showwarning:
        _recording.append(WarningMessage(warning, category, filename, lineno, source=source))
    else:
        showwarning(warning, category, filename, lineno, None, None)


class catch_warnings:
    """Restores the filters at the end. With `record`, it lists warnings instead of showing them."""

    def __init__(self, *, record: bool = False, module: Any = None, action: str | None = None,
                 category: Any = Warning, lineno: int = 0, append: bool = False) -> None:
        self._record = record
        self._module: Any = sys.modules["warnings"] if module is None else module
        self._filter = None if action is None else (action, category, lineno, append)
        self._saved: tuple | None = None

    def __repr__(self) -> str:
        return f"{type(self).__name__}({'record=True' if self._record else ''})"

    def __enter__(self) -> list[WarningMessage] | None:
        if self._saved is not None:
            raise RuntimeError(f"Cannot enter {self!r} twice")
        module = self._module
        self._saved = module.filters, module.showwarning, module._recording
        module.filters = list(module.filters)
        module._filters_mutated()
        if self._filter is not None:
            module.simplefilter(*self._filter)
        if not self._record:
            return None
        module.showwarning = module._standard_showwarning
        module._recording = []
        return module._recording

    def __exit__(self, *exc_info: Any) -> None:
        if self._saved is None:
            raise RuntimeError(f"Cannot exit {self!r} without entering first")
        module = self._module
        module.filters, module.showwarning, module._recording = self._saved
        module._filters_mutated()
