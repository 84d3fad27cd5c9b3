"""TestResult: collects outcomes, and turns exceptions into report text."""

from __future__ import annotations

import sys

from .util import strclass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__unittest = True


def _hide_framework(report: Any, error: BaseException, tb: Any, failure: type) -> None:
    """Drop the frames that lead to the test and, for a failure, those of the assert method."""
    ours = []
    while tb is not None:
        ours.append("__unittest" in tb.tb_frame.f_globals)
        tb = tb.tb_next
    start = ours.index(False) if False in ours else len(ours)
    if type(error) is failure and True in ours[start:]:
        del report.stack[ours.index(True, start):]
    del report.stack[:start]
    for inner, cause in ((report.__cause__, error.__cause__),
                         (report.__context__, error.__context__)):
        if inner is not None and cause is not None:
            _hide_framework(inner, cause, cause.__traceback__, failure)


class TestResult:
    _previousTestClass: Any = None
    _testRunEntered = False
    _moduleSetUpFailed = False

    def __init__(self, stream: Any = None, descriptions: Any = None, verbosity: Any = None) -> None:
        self.failures: list[tuple[Any, str]] = []
        self.errors: list[tuple[Any, str]] = []
        self.skipped: list[tuple[Any, str]] = []
        self.expectedFailures: list[tuple[Any, str]] = []
        self.unexpectedSuccesses: list[Any] = []
        self.collectedDurations: list[tuple[str, float]] = []
        self.testsRun = 0
        self.shouldStop = self.failfast = self.buffer = self.tb_locals = False
        self._original_stdout, self._original_stderr = sys.stdout, sys.stderr
        self._stdout_buffer: Any = None
        self._stderr_buffer: Any = None
        self._mirrorOutput = False

    def __repr__(self) -> str:
        return (f"<{strclass(self.__class__)} run={self.testsRun} "
                f"errors={len(self.errors)} failures={len(self.failures)}>")

    def startTestRun(self) -> None:
        """Called once before any test."""

    def stopTestRun(self) -> None:
        """Called once after all tests."""

    def printErrors(self) -> None:
        """Called by the runner after the run."""

    def startTest(self, test: Any) -> None:
        self.testsRun += 1
        self._setupStdout()

    def stopTest(self, test: Any) -> None:
        self._restoreStdout()

    def addSuccess(self, test: Any) -> None:
        """Called when a test passes."""

    def addError(self, test: Any, err: Any) -> None:
        self._add_problem(self.errors, test, err)

    def addFailure(self, test: Any, err: Any) -> None:
        self._add_problem(self.failures, test, err)

    def addSubTest(self, test: Any, subtest: Any, err: Any) -> None:
        if err is not None:
            failed = issubclass(err[0], test.failureException)
            self._add_problem(self.failures if failed else self.errors, subtest, err)

    def addSkip(self, test: Any, reason: str) -> None:
        self.skipped.append((test, reason))

    def addExpectedFailure(self, test: Any, err: Any) -> None:
        self.expectedFailures.append((test, self._exc_info_to_string(err, test)))

    def addUnexpectedSuccess(self, test: Any) -> None:
        self.unexpectedSuccesses.append(test)
        if self.failfast:
            self.stop()

    def addDuration(self, test: Any, elapsed: float) -> None:
        if hasattr(self, "collectedDurations"):  # A subclass may not have called __init__.
            self.collectedDurations.append((str(test), elapsed))

    def wasSuccessful(self) -> bool:
        return not (self.failures or self.errors or getattr(self, "unexpectedSuccesses", None))

    def stop(self) -> None:
        self.shouldStop = True

    def _add_problem(self, problems: list[tuple[Any, str]], test: Any, err: Any) -> None:
        problems.append((test, self._exc_info_to_string(err, test)))
        self._mirrorOutput = True
        if self.failfast:
            self.stop()

    def _setupStdout(self) -> None:
        self._mirrorOutput = False
        if self.buffer:
            if self._stdout_buffer is None:
                from io import StringIO
                self._stdout_buffer, self._stderr_buffer = StringIO(), StringIO()
            sys.stdout, sys.stderr = self._stdout_buffer, self._stderr_buffer

    def _restoreStdout(self) -> None:
        if not self.buffer:
            return
        sys.stdout, sys.stderr = self._original_stdout, self._original_stderr
        if self._mirrorOutput:
            for stream, text in zip((sys.stdout, sys.stderr), self._captured()):
                stream.write(text)
        for buffer in self._stdout_buffer, self._stderr_buffer:
            if buffer is not None:
                buffer.seek(0)
                buffer.truncate()

    def _captured(self) -> list[str]:
        """Return the titled text of the buffered stdout and stderr, "" for a silent one."""
        sections = []
        for title, buffer in ("Stdout", self._stdout_buffer), ("Stderr", self._stderr_buffer):
            text = buffer.getvalue() if self.buffer and buffer is not None else ""
            sections.append(text and f"\n{title}:\n" + text.removesuffix("\n") + "\n")
        return sections

    def _exc_info_to_string(self, err: Any, test: Any) -> str:
        from traceback import TracebackException
        kind, error, tb = err
        report = TracebackException(kind, error, tb, capture_locals=self.tb_locals, compact=True)
        if isinstance(error, BaseException):
            _hide_framework(report, error, tb, test.failureException)
        return "".join([*report.format(), *self._captured()])
