"""Filters, which choose records, and handlers, which send them somewhere."""

from __future__ import annotations

import atexit
import os
import sys

from ._records import NOTSET, Formatter, LogRecord, getLevelName, level_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__name__ = "logging"  # where the classes say that they come from

_PLAIN = Formatter()
_open_handlers: list[Handler] = []


class Filter:
    """Passes the records of one logger and of those below it."""

    def __init__(self, name: str = "") -> None:
        self.name = name

    def filter(self, record: LogRecord) -> bool | LogRecord:
        return not self.name or f"{record.name}.".startswith(f"{self.name}.")


class Filterer:
    """Has filters: functions of a record, or objects with a filter method."""

    def __init__(self) -> None:
        self.filters: list[Any] = []

    def addFilter(self, filter: Any) -> None:
        if filter not in self.filters:
            self.filters.append(filter)

    def removeFilter(self, filter: Any) -> None:
        self.filters = [other for other in self.filters if other != filter]

    def filter(self, record: LogRecord) -> Any:
        """Return the record, or one that a filter put in its place, or False to drop it."""
        for each in self.filters:
            verdict = getattr(each, "filter", each)(record)
            if isinstance(verdict, LogRecord):
                record = verdict
            elif not verdict:
                return False
        return record


class Handler(Filterer):
    """A destination for records. A subclass defines emit."""

    def __init__(self, level: int | str = NOTSET) -> None:
        super().__init__()
        self.level = level_number(level)
        self.name: str | None = None
        self.formatter: Formatter | None = None
        _open_handlers.append(self)

    def setLevel(self, level: int | str) -> None:
        self.level = level_number(level)

    def setFormatter(self, fmt: Formatter | None) -> None:
        self.formatter = fmt

    def format(self, record: LogRecord) -> str:
        return (self.formatter or _PLAIN).format(record)

    def handle(self, record: LogRecord) -> Any:
        if passed := self.filter(record):
            self.emit(passed if isinstance(passed, LogRecord) else record)
        return passed

    def emit(self, record: LogRecord) -> None:
        raise NotImplementedError("emit must be implemented by Handler subclasses")

    def handleError(self, record: LogRecord) -> None:
        """Report the exception that emit is handling. A failure to log stops no program."""
        if sys.modules["logging"].raiseExceptions and sys.stderr:
            import traceback
            print("--- Logging error ---", traceback.format_exc().rstrip(),
                  f"Logged from file {record.filename}, line {record.lineno}",
                  f"Message: {record.msg!r}", sep="\n", file=sys.stderr)

    def acquire(self) -> None:
        """Begin exclusive use of the handler, which the only thread always has."""

    def release(self) -> None:
        """End what acquire began."""

    def flush(self) -> None:
        """Write out what is held back. This class holds nothing."""

    def close(self) -> None:
        if self in _open_handlers:
            _open_handlers.remove(self)

    def _target(self) -> str:
        return ""

    def __repr__(self) -> str:
        level = f"({getLevelName(self.level)})"
        return "<" + " ".join(filter(None, [type(self).__name__, self._target(), level])) + ">"


class NullHandler(Handler):
    """Drops every record. A library adds one so that it is silent unless logging is set up."""

    def emit(self, record: LogRecord) -> None:
        pass


class StreamHandler(Handler):
    """Writes each record to a stream, by default standard error."""

    terminator = "\n"
    __class_getitem__: Any = classmethod(type(list[int]))

    def __init__(self, stream: Any = None) -> None:
        super().__init__()
        self.stream = sys.stderr if stream is None else stream

    def setStream(self, stream: Any) -> Any:
        """Change streams. Returns the old one, or None if it is the same."""
        self.flush()
        old, self.stream = self.stream, stream
        return None if old is stream else old

    def flush(self) -> None:
        if hasattr(self.stream, "flush") and not getattr(self.stream, "closed", False):
            self.stream.flush()

    def emit(self, record: LogRecord) -> None:
        try:
            self.stream.write(self.format(record) + self.terminator)
            self.flush()
        except Exception:
            self.handleError(record)

    def _target(self) -> str:
        return str(getattr(self.stream, "name", ""))


class _CurrentStderr(StreamHandler):
    """Writes to whatever sys.stderr is at the time."""

    def __init__(self, level: int) -> None:
        super().__init__()
        self.level = level

    def emit(self, record: LogRecord) -> None:
        self.stream = sys.stderr
        super().emit(record)


class FileHandler(StreamHandler):
    """Writes each record to a file. With delay, the first record opens it."""

    def __init__(self, filename: Any, mode: str = "a", encoding: str | None = None,
                 delay: bool = False, errors: str | None = None) -> None:
        super().__init__()
        self.baseFilename = os.path.abspath(filename)
        self.mode, self.encoding, self.errors = mode, encoding, errors
        self._was_opened = False
        self.stream = None if delay else self._open()

    def _open(self) -> Any:
        mode = "a" if self._was_opened else self.mode  # opening again must not lose the records
        self._was_opened = True
        return open(self.baseFilename, mode, encoding=self.encoding, errors=self.errors)

    def emit(self, record: LogRecord) -> None:
        self.stream = self.stream or self._open()
        super().emit(record)

    def close(self) -> None:
        stream, self.stream = self.stream, None
        super().close()
        if stream is not None:
            stream.close()

    def _target(self) -> str:
        return str(self.baseFilename)


@atexit.register
def shutdown() -> None:
    """Flush and close every handler, the newest first."""
    for handler in _open_handlers[::-1]:
        try:
            handler.flush()
            handler.close()
        except (OSError, ValueError):
            pass  # the program has closed the stream itself
