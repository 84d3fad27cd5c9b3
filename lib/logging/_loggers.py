"""Loggers, which form a tree by their dotted names, and pass each record up it."""

from __future__ import annotations

import sys

from ._handlers import Filterer, Handler
from ._records import CRITICAL, DEBUG, ERROR, INFO, NOTSET, WARNING, LogRecord, getLevelName
from ._records import level_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from types import FrameType
    from typing import Any

__name__ = "logging"  # where the classes say that they come from, and how _caller knows its own

_loggers: dict[str, Logger] = {}
_disabled_up_to = NOTSET


def _caller(stacklevel: int) -> FrameType:
    """Return the frame of the program's call, or that of one of its callers."""
    frame = sys._getframe()
    while stacklevel > 0 and frame.f_back is not None:
        frame = frame.f_back
        stacklevel -= frame.f_globals.get("__name__") != __name__
    return frame


class _LevelMethods:
    """A method for each level, in terms of log."""

    log: Any

    def debug(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(DEBUG, msg, *args, **kwargs)

    def info(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(INFO, msg, *args, **kwargs)

    def warning(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(WARNING, msg, *args, **kwargs)

    def error(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(ERROR, msg, *args, **kwargs)

    def exception(self, msg: object, *args: Any, exc_info: Any = True, **kwargs: Any) -> None:
        self.error(msg, *args, exc_info=exc_info, **kwargs)

    def critical(self, msg: object, *args: Any, **kwargs: Any) -> None:
        self.log(CRITICAL, msg, *args, **kwargs)

    warn = warning
    fatal = critical


class Logger(Filterer, _LevelMethods):
    """A named source of records. getLogger makes one and gives it its place in the tree."""

    def __init__(self, name: str, level: int | str = NOTSET) -> None:
        super().__init__()
        self.name = name
        self.level = level_number(level)
        self.parent: Logger | None = None
        self.handlers: list[Handler] = []
        self.propagate = True
        self.disabled = False

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name} ({getLevelName(self.getEffectiveLevel())})>"

    def __reduce__(self) -> tuple[Any, ...]:
        return getLogger, (self.name,)

    def getChild(self, suffix: str) -> Logger:
        return getLogger(suffix if self is root else f"{self.name}.{suffix}")

    def setLevel(self, level: int | str) -> None:
        self.level = level_number(level)

    def getEffectiveLevel(self) -> int:
        """Return the first level that is set, from here up to the root."""
        return self.level or (NOTSET if self.parent is None else self.parent.getEffectiveLevel())

    def isEnabledFor(self, level: int) -> bool:
        return not self.disabled and _disabled_up_to < level >= self.getEffectiveLevel()

    def addHandler(self, hdlr: Handler) -> None:
        if hdlr not in self.handlers:
            self.handlers.append(hdlr)

    def removeHandler(self, hdlr: Handler) -> None:
        self.handlers = [handler for handler in self.handlers if handler is not hdlr]

    def _reached_handlers(self) -> Iterator[Handler]:
        yield from self.handlers
        if self.propagate and self.parent is not None:
            yield from self.parent._reached_handlers()

    def hasHandlers(self) -> bool:
        return next(self._reached_handlers(), None) is not None

    def log(self, level: int, msg: object, *args: Any, **kwargs: Any) -> None:
        if not isinstance(level, int):
            raise TypeError("level must be an integer")
        if self.isEnabledFor(level):
            self._log(level, msg, args, **kwargs)

    def _log(self, level: int, msg: object, args: Any, exc_info: Any = None, extra: Any = None,
             stack_info: bool = False, stacklevel: int = 1) -> None:
        if isinstance(exc_info, BaseException):
            exc_info = type(exc_info), exc_info, exc_info.__traceback__
        elif exc_info and not isinstance(exc_info, tuple):
            exc_info = sys.exc_info()
        filename, line, function, stack = self.findCaller(stack_info, stacklevel)
        self.handle(self.makeRecord(
            self.name, level, filename, line, msg, args, exc_info, function, extra, stack))

    def findCaller(self, stack_info: bool = False,
                   stacklevel: int = 1) -> tuple[str, int, str, str | None]:
        """Return the file, line and function of the program's call, and its stack if asked."""
        frame, stack = _caller(stacklevel), None
        if stack_info:
            import traceback
            entries = "".join(traceback.format_stack(frame)).removesuffix("\n")
            stack = "Stack (most recent call last):\n" + entries
        return frame.f_code.co_filename, frame.f_lineno, frame.f_code.co_name, stack

    def makeRecord(self, name: str, level: int, fn: str, lno: int, msg: object, args: Any,
                   exc_info: Any, func: str | None = None, extra: Any = None,
                   sinfo: str | None = None) -> LogRecord:
        record = LogRecord(name, level, fn, lno, msg, args, exc_info, func, sinfo)
        for key in extra or ():
            if key in (*vars(record), "message", "asctime"):
                raise KeyError(f"Attempt to overwrite {key!r} in LogRecord")
            vars(record)[key] = extra[key]
        return record

    def handle(self, record: LogRecord) -> None:
        if not self.disabled and (passed := self.filter(record)):
            self.callHandlers(passed if isinstance(passed, LogRecord) else record)

    def callHandlers(self, record: LogRecord) -> None:
        for handler in list(self._reached_handlers()) or [sys.modules["logging"].lastResort]:
            if handler is not None and record.levelno >= handler.level:
                handler.handle(record)


class RootLogger(Logger):
    def __init__(self, level: int) -> None:
        super().__init__("root", level)


root = RootLogger(WARNING)
_logger_class = Logger


def getLoggerClass() -> type[Logger]:
    return _logger_class


def setLoggerClass(klass: type[Logger]) -> None:
    """Choose the class of the loggers that getLogger makes from now on."""
    global _logger_class
    if not issubclass(klass, Logger):
        raise TypeError(f"logger not derived from logging.Logger: {klass.__name__}")
    _logger_class = klass


def _nearest_ancestor(name: str) -> Logger:
    while name := name.rpartition(".")[0]:
        if name in _loggers:
            return _loggers[name]
    return root


def getLogger(name: str | None = None) -> Logger:
    """Return the one logger of a name, or the root."""
    if not name or name == root.name:
        return root
    if not isinstance(name, str):
        raise TypeError("A logger name must be a string")
    if name not in _loggers:
        _loggers[name] = _logger_class(name)
        for other, logger in _loggers.items():
            if other == name or other.startswith(name + "."):
                logger.parent = _nearest_ancestor(other)
    return _loggers[name]


def disable(level: int | str = CRITICAL) -> None:
    """Drop every record of this level or below, whatever its logger's level."""
    global _disabled_up_to
    _disabled_up_to = level_number(level)


class LoggerAdapter(_LevelMethods):
    """Stands for a logger, and adds context to what is logged through it."""

    __class_getitem__: Any = classmethod(type(list[int]))
    _DELEGATED = ("name", "setLevel", "getEffectiveLevel", "isEnabledFor", "hasHandlers")

    def __init__(self, logger: Any, extra: Any = None, merge_extra: bool = False) -> None:
        self.logger, self.extra, self.merge_extra = logger, extra, merge_extra

    def __getattr__(self, name: str) -> Any:
        if name in self._DELEGATED:
            return getattr(self.logger, name)
        return object.__getattribute__(self, name)

    def process(self, msg: Any, kwargs: dict[str, Any]) -> tuple[Any, dict[str, Any]]:
        """Return the message and the keyword arguments to pass on."""
        given = self.merge_extra and kwargs.get("extra")
        return msg, kwargs | {"extra": {**(self.extra or {}), **given} if given else self.extra}

    def log(self, level: int, msg: object, *args: Any, **kwargs: Any) -> None:
        if self.isEnabledFor(level):
            msg, kwargs = self.process(msg, kwargs)
            self.logger.log(level, msg, *args, **kwargs)
