"""Levels, the record of one event, and how a record becomes text."""

from __future__ import annotations

import os
import time
from collections.abc import Mapping

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "logging"  # where the classes say that they come from

NOTSET, DEBUG, INFO, WARNING, ERROR, CRITICAL = range(0, 60, 10)

_names = {CRITICAL: "CRITICAL", ERROR: "ERROR", WARNING: "WARNING", INFO: "INFO", DEBUG: "DEBUG",
          NOTSET: "NOTSET"}
_levels = {name: level for level, name in _names.items()} | {"FATAL": CRITICAL, "WARN": WARNING}
_started = time.time()


def addLevelName(level: int, levelName: str) -> None:
    _names[level] = levelName
    _levels[levelName] = level


def getLevelName(level: Any) -> Any:
    """Return the name of a level's number, or the number of its name."""
    return _names.get(level) or _levels.get(level, f"Level {level}")


def getLevelNamesMapping() -> dict[str, int]:
    return dict(_levels)


def level_number(level: int | str) -> int:
    if isinstance(level, int):
        return level
    if not isinstance(level, str):
        raise TypeError(f"Level not an integer or a valid string: {level!r}")
    if level not in _levels:
        raise ValueError(f"Unknown level: {level!r}")
    return _levels[level]


class LogRecord:
    """One event. A format can name any of its attributes."""

    def __init__(self, name: str, level: int, pathname: str, lineno: int, msg: object, args: Any,
                 exc_info: Any, func: str | None = None, sinfo: str | None = None) -> None:
        is_named = args and len(args) == 1 and isinstance(args[0], Mapping) and args[0]
        self.name, self.msg, self.args = name, msg, args[0] if is_named else args
        self.levelname, self.levelno = getLevelName(level), level
        self.pathname, self.filename = pathname, os.path.basename(pathname or "")
        self.module = os.path.splitext(self.filename)[0]
        self.exc_info, self.exc_text, self.stack_info = exc_info, None, sinfo
        self.lineno, self.funcName = lineno, func
        self.created = time.time()
        self.msecs = self.created % 1 * 1000 // 1
        self.relativeCreated = (self.created - _started) * 1000
        self.thread, self.threadName = 1, "MainThread"
        self.processName, self.process, self.taskName = "MainProcess", os.getpid(), None

    def getMessage(self) -> str:
        """Return the message with its arguments filled in."""
        return str(self.msg) % self.args if self.args else str(self.msg)

    def __repr__(self) -> str:
        place = f"{self.pathname}, {self.lineno}"
        return f'<LogRecord: {self.name}, {self.levelno}, {place}, "{self.msg}">'


def makeLogRecord(dict: Mapping[str, Any]) -> LogRecord:
    """Return a record with these attributes."""
    record = LogRecord("", NOTSET, "", 0, "", (), None)
    vars(record).update(dict)
    return record


def _substitute(template: str, fields: Mapping[str, Any]) -> str:
    from string import Template
    return Template(template).substitute(fields)


# For each style, its plainest format and how to fill one in.
_STYLES: dict[str, tuple[str, Any]] = {
    "%": ("%(message)s", str.__mod__),
    "{": ("{message}", str.format_map),
    "$": ("${message}", _substitute),
}


class Formatter:
    """Turns a record into text, with its traceback or stack after it."""

    converter: Any = staticmethod(time.localtime)
    default_time_format = "%Y-%m-%d %H:%M:%S"
    default_msec_format = "%s,%03d"

    def __init__(self, fmt: str | None = None, datefmt: str | None = None, style: str = "%",
                 validate: bool = True, *, defaults: Mapping[str, Any] | None = None) -> None:
        if style not in _STYLES:
            raise ValueError("Style must be one of: " + ",".join(_STYLES))
        plainest, self._fill = _STYLES[style]
        self._fmt = fmt or plainest
        if validate and style not in self._fmt:
            raise ValueError(f"Invalid format '{fmt}' for '{style}' style")
        self.datefmt = datefmt
        self._defaults = dict(defaults or {})

    def usesTime(self) -> bool:
        return "asctime" in self._fmt

    def formatTime(self, record: Any, datefmt: str | None = None) -> str:
        text = time.strftime(datefmt or self.default_time_format, self.converter(record.created))
        if datefmt or not self.default_msec_format:
            return text
        return self.default_msec_format % (text, record.msecs)

    def formatException(self, ei: Any) -> str:
        import traceback
        return "".join(traceback.format_exception(*ei)).removesuffix("\n")

    def formatStack(self, stack_info: str) -> str:
        return stack_info

    def formatMessage(self, record: Any) -> str:
        try:
            return str(self._fill(self._fmt, self._defaults | vars(record)))
        except KeyError as missing:
            raise ValueError(f"Formatting field not found in record: {missing}") from None

    def format(self, record: Any) -> str:
        record.message = record.getMessage()
        if self.usesTime():
            record.asctime = self.formatTime(record, self.datefmt)
        if record.exc_info:
            record.exc_text = record.exc_text or self.formatException(record.exc_info)
        text = self.formatMessage(record)
        for more in record.exc_text, record.stack_info and self.formatStack(record.stack_info):
            if more:
                text = text.removesuffix("\n") + "\n" + more
        return text
