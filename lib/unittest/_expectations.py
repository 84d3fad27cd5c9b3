"""The context managers behind assertRaises, assertWarns and assertLogs."""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import TracebackType
    from typing import Any, NoReturn

__unittest = True


def _pattern(regex: Any) -> Any:
    import re
    return re.compile(regex)


class _Expectation:
    """Something that a block, or one call, must raise or emit."""

    base: type = BaseException
    base_description = "an exception type or tuple of exception types"

    def __init__(self, case: Any, expected: Any, regex: Any = None) -> None:
        self.test_case = case
        self.expected = expected
        self.expected_regex = None if regex is None else _pattern(regex)
        self.obj_name: str | None = None
        self.msg = None

    def __class_getitem__(cls, item: Any) -> Any:
        from types import GenericAlias
        return GenericAlias(cls, item)

    def apply(self: Any, method: str, args: tuple[Any, ...], kwargs: dict[str, Any]) -> Any:
        """Check the call that args describes; without one, return self for a with statement."""
        if not self._is_valid(self.expected):
            raise TypeError(f"{method}() arg 1 must be {self.base_description}")
        if args:
            function = args[0]
            self.obj_name = function.__name__ if hasattr(function, "__name__") else str(function)
            with self:
                function(*args[1:], **kwargs)
            return None
        self.msg = kwargs.pop("msg", None)
        for keyword in kwargs:
            raise TypeError(f"{keyword!r} is an invalid keyword argument for this function")
        return self

    def _is_valid(self, expected: Any) -> bool:
        if isinstance(expected, tuple):
            return all(map(self._is_valid, expected))
        return isinstance(expected, type) and issubclass(expected, self.base)

    def _fail(self, problem: str) -> NoReturn:
        raise self.test_case.failureException(self.test_case._formatMessage(self.msg, problem))

    def _fail_missing(self, verb: str) -> NoReturn:
        name = getattr(self.expected, "__name__", self.expected)
        self._fail(f"{name} not {verb}" + (f" by {self.obj_name}" if self.obj_name else ""))

    def _matches(self, value: object) -> bool:
        return self.expected_regex is None or bool(self.expected_regex.search(str(value)))

    def _fail_mismatch(self, value: object) -> NoReturn:
        assert self.expected_regex is not None
        self._fail(f'"{self.expected_regex.pattern}" does not match "{value!s}"')


class _AssertRaisesContext(_Expectation):
    def __enter__(self) -> _AssertRaisesContext:
        return self

    def __exit__(self, kind: Any, error: Any, tb: TracebackType | None) -> bool:
        if kind is None:
            self._fail_missing("raised")
        if not issubclass(kind, self.expected):
            return False
        self.exception = error.with_traceback(None)
        if not self._matches(error):
            self._fail_mismatch(error)
        return True


class _AssertWarnsContext(_Expectation):
    base = Warning
    base_description = "a warning type or tuple of warning types"

    def __enter__(self) -> _AssertWarnsContext:
        import warnings
        self._catcher = warnings.catch_warnings(record=True)
        self.warnings = self._catcher.__enter__()
        warnings.simplefilter("always", self.expected)
        return self

    def __exit__(self, kind: Any, error: Any, tb: TracebackType | None) -> None:
        self._catcher.__exit__(kind, error, tb)
        if kind is not None:
            return
        seen = [entry for entry in self.warnings if isinstance(entry.message, self.expected)]
        for entry in seen:
            if self._matches(entry.message):
                self.warning = entry.message
                self.filename = entry.filename
                self.lineno = entry.lineno
                return
        if seen:
            self._fail_mismatch(seen[0].message)
        self._fail_missing("triggered")


class _AssertLogsContext(_Expectation):
    """Diverts one logger of the `logging` module into a list."""

    def __init__(self, case: Any, logger: Any, level: Any, wanted: bool) -> None:
        super().__init__(case, None)
        import logging
        self._logger = logger if isinstance(logger, logging.Logger) else logging.getLogger(logger)
        self._level = level or logging.INFO
        self._wanted = wanted
        self.records: list[Any] = []
        self.output: list[str] = []

    def __enter__(self) -> _AssertLogsContext | None:
        logging, logger = sys.modules["logging"], self._logger
        self._handler = logging.Handler(self._level)
        self._handler.setFormatter(logging.Formatter("%(levelname)s:%(name)s:%(message)s"))
        self._handler.emit = self._record
        self._saved = logger.handlers, logger.propagate, logger.level
        logger.handlers, logger.propagate = [self._handler], False
        logger.setLevel(self._level)
        return self if self._wanted else None

    def _record(self, record: Any) -> None:
        self.records.append(record)
        self.output.append(self._handler.format(record))

    def __exit__(self, kind: Any, error: Any, tb: TracebackType | None) -> None:
        logger = self._logger
        logger.handlers, logger.propagate, level = self._saved
        logger.setLevel(level)
        if kind is not None or bool(self.records) == self._wanted:
            return
        if self.records:
            self._fail(f"Unexpected logs found: {self.output!r}")
        name = sys.modules["logging"].getLevelName(self._handler.level)
        self._fail(f"no logs of level {name} or higher triggered on {logger.name}")
