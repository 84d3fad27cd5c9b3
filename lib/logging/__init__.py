"""Messages with a level, sent through a tree of loggers to handlers that format and write them.

The functions here act on the root logger. A machine has one thread, so nothing is locked.
"""

from __future__ import annotations

import sys

from ._handlers import FileHandler, Filter, Filterer, Handler, NullHandler, StreamHandler
from ._handlers import _CurrentStderr, shutdown
from ._loggers import Logger, LoggerAdapter, RootLogger, disable, getLogger, getLoggerClass, root
from ._loggers import setLoggerClass
from ._records import CRITICAL, DEBUG, ERROR, INFO, NOTSET, WARNING, Formatter, LogRecord
from ._records import addLevelName, getLevelName, getLevelNamesMapping, makeLogRecord

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "BASIC_FORMAT", "CRITICAL", "DEBUG", "ERROR", "FATAL", "FileHandler", "Filter", "Filterer",
    "Formatter", "Handler", "INFO", "LogRecord", "Logger", "LoggerAdapter", "NOTSET", "NullHandler",
    "RootLogger", "StreamHandler", "WARN", "WARNING", "addLevelName", "basicConfig", "critical",
    "debug", "disable", "error", "exception", "fatal", "getLevelName", "getLevelNamesMapping",
    "getLogger", "getLoggerClass", "info", "lastResort", "log", "makeLogRecord", "raiseExceptions",
    "setLoggerClass", "shutdown", "warning",
]

FATAL = CRITICAL
WARN = WARNING
BASIC_FORMAT = "%(levelname)s:%(name)s:%(message)s"
_BASIC_FORMATS = {
    "%": BASIC_FORMAT, "{": "{levelname}:{name}:{message}", "$": "${levelname}:${name}:${message}",
}

raiseExceptions = True  # whether a handler's own failure is printed
lastResort: Handler | None = _CurrentStderr(WARNING)  # takes what no handler is there for


def basicConfig(*, filename: Any = None, filemode: str = "a", format: str | None = None,
                datefmt: str | None = None, style: Any = "%", level: int | str | None = None,
                stream: Any = None, handlers: Any = None, force: bool = False,
                encoding: str | None = None, errors: str | None = "backslashreplace") -> None:
    """Give the root logger a handler and a level, unless it has a handler and force is false."""
    while force and root.handlers:
        root.handlers.pop().close()
    if root.handlers:
        return
    if handlers is not None and (filename or stream):
        raise ValueError("'stream' or 'filename' should not be specified together with 'handlers'")
    if filename and stream:
        raise ValueError("'stream' and 'filename' should not be specified together")
    formatter = Formatter(format or _BASIC_FORMATS.get(style), datefmt, style)
    if filename:
        handlers = [FileHandler(filename, filemode, encoding, errors=errors)]
    for handler in [StreamHandler(stream or sys.stderr)] if handlers is None else handlers:
        handler.formatter = handler.formatter or formatter
        root.addHandler(handler)
    if level is not None:
        root.setLevel(level)


def log(level: int, msg: object, *args: Any, **kwargs: Any) -> None:
    """Log on the root logger, having set it up to write to standard error if need be."""
    if not root.handlers:
        basicConfig()
    root.log(level, msg, *args, **kwargs)


def debug(msg: object, *args: Any, **kwargs: Any) -> None:
    log(DEBUG, msg, *args, **kwargs)


def info(msg: object, *args: Any, **kwargs: Any) -> None:
    log(INFO, msg, *args, **kwargs)


def warning(msg: object, *args: Any, **kwargs: Any) -> None:
    log(WARNING, msg, *args, **kwargs)


def error(msg: object, *args: Any, **kwargs: Any) -> None:
    log(ERROR, msg, *args, **kwargs)


def exception(msg: object, *args: Any, exc_info: Any = True, **kwargs: Any) -> None:
    log(ERROR, msg, *args, exc_info=exc_info, **kwargs)


def critical(msg: object, *args: Any, **kwargs: Any) -> None:
    log(CRITICAL, msg, *args, **kwargs)


fatal = critical
