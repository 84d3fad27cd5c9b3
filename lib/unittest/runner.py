"""The text runner: progress as tests run, then the failures and a summary."""

from __future__ import annotations

import sys
import time

from .case import _SubTest
from .result import TestResult

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__unittest = True


class _WritelnDecorator:
    """A stream with a writeln method, which result classes expect."""

    def __init__(self, stream: Any) -> None:
        self.stream = stream

    def __getattr__(self, name: str) -> Any:
        if name in ("stream", "__getstate__"):
            raise AttributeError(name)
        return getattr(self.stream, name)

    def writeln(self, arg: str | None = None) -> None:
        self.write((arg or "") + "\n")


class TextTestResult(TestResult):
    separator1 = "=" * 70
    separator2 = "-" * 70

    def __init__(self, stream: Any, descriptions: bool, verbosity: int, *,
                 durations: int | None = None) -> None:
        super().__init__(stream, descriptions, verbosity)
        self.stream, self.descriptions, self.durations = stream, descriptions, durations
        self.showAll, self.dots = verbosity > 1, verbosity == 1
        self._awaiting_status = False  # Whether the last line written ends in " ... ".

    def getDescription(self, test: Any) -> str:
        summary = test.shortDescription()
        return f"{test}\n{summary}" if summary and self.descriptions else str(test)

    def _emit(self, text: str) -> None:
        self.stream.write(text)
        self.stream.flush()

    def _progress(self, test: Any, word: str, mark: str) -> None:
        if self.dots:
            self._emit(mark)
        elif self.showAll:
            lead = ""
            if isinstance(test, _SubTest):
                lead = "\n" * self._awaiting_status + f"  {self.getDescription(test)} ... "
            elif not self._awaiting_status:
                lead = f"{self.getDescription(test)} ... "
            self._emit(f"{lead}{word}\n")
            self._awaiting_status = False

    def startTest(self, test: Any) -> None:
        super().startTest(test)
        if self.showAll:
            self._emit(f"{self.getDescription(test)} ... ")
            self._awaiting_status = True

    def addSuccess(self, test: Any) -> None:
        super().addSuccess(test)
        self._progress(test, "ok", ".")

    def addError(self, test: Any, err: Any) -> None:
        super().addError(test, err)
        self._progress(test, "ERROR", "E")

    def addFailure(self, test: Any, err: Any) -> None:
        super().addFailure(test, err)
        self._progress(test, "FAIL", "F")

    def addSubTest(self, test: Any, subtest: Any, err: Any) -> None:
        if err is not None:
            word = "FAIL" if issubclass(err[0], subtest.failureException) else "ERROR"
            self._progress(subtest, word, word[0])
        super().addSubTest(test, subtest, err)

    def addSkip(self, test: Any, reason: str) -> None:
        super().addSkip(test, reason)
        self._progress(test, f"skipped {reason!r}", "s")

    def addExpectedFailure(self, test: Any, err: Any) -> None:
        super().addExpectedFailure(test, err)
        self._progress(test, "expected failure", "x")

    def addUnexpectedSuccess(self, test: Any) -> None:
        super().addUnexpectedSuccess(test)
        self._progress(test, "unexpected success", "u")

    def printErrors(self) -> None:
        if self.dots or self.showAll:
            self._emit("\n")
        self.printErrorList("ERROR", self.errors)
        self.printErrorList("FAIL", self.failures)
        if self.unexpectedSuccesses:
            self._emit(self.separator1 + "\n")
        for test in self.unexpectedSuccesses:
            self._emit(f"UNEXPECTED SUCCESS: {self.getDescription(test)}\n")

    def printErrorList(self, flavour: str, errors: list[tuple[Any, str]]) -> None:
        for test, text in errors:
            self._emit(f"{self.separator1}\n{flavour}: {self.getDescription(test)}\n"
                       f"{self.separator2}\n{text}\n")


def _verdict(result: Any) -> str:
    counts = [(label, len(getattr(result, attribute, ()))) for label, attribute in (
        ("failures", "failures"), ("errors", "errors"), ("skipped", "skipped"),
        ("expected failures", "expectedFailures"), ("unexpected successes", "unexpectedSuccesses"))]
    details = ", ".join(f"{label}={count}" for label, count in counts if count)
    if not result.wasSuccessful():
        word = "FAILED"
    else:
        word = "OK" if result.testsRun or getattr(result, "skipped", None) else "NO TESTS RAN"
    return f"{word} ({details})" if details else word


class TextTestRunner:
    resultclass: Any = TextTestResult

    def __init__(self, stream: Any = None, descriptions: bool = True, verbosity: int = 1,
                 failfast: bool = False, buffer: bool = False, resultclass: Any = None,
                 warnings: Any = None, *, tb_locals: bool = False,
                 durations: int | None = None) -> None:
        self.stream = _WritelnDecorator(sys.stderr if stream is None else stream)
        self.descriptions, self.verbosity = descriptions, verbosity
        self.failfast, self.buffer, self.tb_locals = failfast, buffer, tb_locals
        self.warnings, self.durations = warnings, durations
        if resultclass is not None:
            self.resultclass = resultclass

    def _makeResult(self) -> Any:
        arguments = self.stream, self.descriptions, self.verbosity
        try:
            return self.resultclass(*arguments, durations=self.durations)
        except TypeError:  # The durations parameter is optional for result classes.
            return self.resultclass(*arguments)

    def run(self, test: Any) -> Any:
        result = self._makeResult()
        result.failfast, result.buffer = self.failfast, self.buffer
        result.tb_locals = self.tb_locals
        started = time.perf_counter()
        self._run_tests(test, result)
        elapsed = time.perf_counter() - started
        result.printErrors()
        if self.durations is not None and getattr(result, "collectedDurations", None):
            self._print_durations(result)
        if hasattr(result, "separator2"):
            self.stream.writeln(result.separator2)
        noun = "test" if result.testsRun == 1 else "tests"
        self.stream.writeln(f"Ran {result.testsRun} {noun} in {elapsed:.3f}s\n\n{_verdict(result)}")
        self.stream.flush()
        return result

    def _run_tests(self, test: Any, result: Any) -> None:
        import warnings
        with warnings.catch_warnings():
            if self.warnings:
                warnings.simplefilter(self.warnings)
            if hasattr(result, "startTestRun"):
                result.startTestRun()
            try:
                test(result)
            finally:
                if hasattr(result, "stopTestRun"):
                    result.stopTestRun()

    def _print_durations(self, result: Any) -> None:
        slowest = sorted(result.collectedDurations, key=lambda entry: -entry[1])
        slowest = slowest[:self.durations or None]
        shown = [entry for entry in slowest if self.verbosity > 1 or entry[1] >= 0.001]
        self.stream.writeln("Slowest test durations")
        if hasattr(result, "separator2"):
            self.stream.writeln(result.separator2)
        for name, seconds in shown:
            self.stream.writeln(f"{seconds:.3f}s".ljust(10) + " " + name)
        self.stream.writeln()
        if len(shown) < len(slowest):
            self.stream.writeln("(durations < 0.001s were hidden; use -v to show these durations)")
