"""Suites of tests, and the class and module fixtures that run between them."""

from __future__ import annotations

import sys

from .case import SkipTest, TestCase, doModuleCleanups
from .util import strclass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

__unittest = True


class BaseTestSuite:
    """Tests run in order, without class or module fixtures."""

    _cleanup = True  # Whether a test is let go once it has run.

    def __init__(self, tests: Iterable[Any] = ()) -> None:
        self._tests: list[Any] = []
        self._removed_tests = 0
        self.addTests(tests)

    def __repr__(self) -> str:
        return f"<{strclass(self.__class__)} tests={list(self)}>"

    def __eq__(self, other: object) -> bool:
        if isinstance(other, self.__class__):
            return list(self) == list(other)
        return NotImplemented

    def __iter__(self) -> Iterator[Any]:
        return iter(self._tests)

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self.run(*args, **kwargs)

    def countTestCases(self) -> int:
        return self._removed_tests + sum(test.countTestCases() for test in self if test)

    def addTest(self, test: Any) -> None:
        if not callable(test):
            raise TypeError(f"{test!r} is not callable")
        if isinstance(test, type) and issubclass(test, (TestCase, TestSuite)):
            raise TypeError("TestCases and TestSuites must be instantiated "
                            "before passing them to addTest()")
        self._tests.append(test)

    def addTests(self, tests: Iterable[Any]) -> None:
        if isinstance(tests, str):
            raise TypeError("tests must be an iterable of tests, not a string")
        for test in tests:
            self.addTest(test)

    def run(self, result: Any) -> Any:
        for test in self._pending(result):
            test(result)
        return result

    def debug(self) -> None:
        for test in self:
            test.debug()

    def _pending(self, result: Any) -> Iterator[Any]:
        for index, test in enumerate(self):
            if result.shouldStop:
                return
            yield test
            if self._cleanup:
                self._removeTestAtIndex(index)

    def _removeTestAtIndex(self, index: int) -> None:
        if isinstance(self._tests, list) and index < len(self._tests):
            test, self._tests[index] = self._tests[index], None
            if hasattr(test, "countTestCases"):
                self._removed_tests += test.countTestCases()


class TestSuite(BaseTestSuite):
    """Tests run in order, with fixtures called wherever the class or the module changes."""

    def run(self, result: Any, debug: bool = False) -> Any:
        fixtures = _Fixtures(result)
        outermost = not getattr(result, "_testRunEntered", False)
        result._testRunEntered = True
        for test in self._pending(result):
            if not hasattr(test, "__iter__") and not fixtures.prepare(test.__class__):
                continue
            if debug and not isinstance(test, TestSuite):
                test.debug()
            elif debug:
                test.run(result, debug)
            else:
                test(result)
        if outermost:
            fixtures.switch(None)
            result._testRunEntered = False
        return result

    def debug(self) -> None:
        self.run(_DebugResult(), True)


class _DebugResult:
    """Stands in for a result when exceptions should reach the caller."""

    shouldStop = False


class _Fixtures:
    """Moves from one test class to the next. Nested suites share the state, on the result."""

    def __init__(self, result: Any) -> None:
        self.result = result

    def prepare(self, cls: type) -> bool:
        """Make cls the current class, and return whether its tests can run."""
        self.switch(cls)
        return not (self._module_failed() or getattr(cls, "_classSetupFailed", False))

    def switch(self, cls: type | None) -> None:
        previous = getattr(self.result, "_previousTestClass", None)
        if cls is previous:
            return
        if previous is not None:
            self._leave_class(previous)
        old, new = previous and previous.__module__, cls and cls.__module__
        if old != new:
            if old and not self._module_failed():
                self._run(sys.modules.get(old), "tearDownModule", old)
            self.result._moduleSetUpFailed = False
            if new and not self._run(sys.modules.get(new), "setUpModule", new):
                self.result._moduleSetUpFailed = True
        if cls is not None:
            self._enter_class(cls)
        self.result._previousTestClass = cls

    def _module_failed(self) -> bool:
        return getattr(self.result, "_moduleSetUpFailed", False)

    def _is_live(self, cls: type) -> bool:
        return not (self._module_failed() or getattr(cls, "__unittest_skip__", False))

    def _enter_class(self, cls: Any) -> None:
        if self._is_live(cls) and hasattr(cls, "setUpClass"):
            cls._classSetupFailed = not self._run(cls, "setUpClass", strclass(cls))

    def _leave_class(self, cls: type) -> None:
        if self._is_live(cls) and not getattr(cls, "_classSetupFailed", False):
            self._run(cls, "tearDownClass", strclass(cls))

    def _run(self, owner: Any, fixture: str, place: str) -> bool:
        """Call a fixture, buffered as a test is, and return whether it succeeded.

        Cleanups follow a tear-down, and a set-up that failed.
        """
        buffered = hasattr(self.result, "_setupStdout")
        if buffered:
            self.result._setupStdout()
        try:
            succeeded = self._attempt(getattr(owner, fixture, None), fixture, place)
            if not succeeded or fixture.startswith("tearDown"):
                self._clean_up(owner, fixture, place)
            return succeeded
        finally:
            if buffered:
                self.result._restoreStdout()

    def _clean_up(self, owner: Any, fixture: str, place: str) -> None:
        if fixture.endswith("Module"):
            self._attempt(doModuleCleanups, fixture, place)
            return
        self._attempt(getattr(owner, "doClassCleanups", None), fixture, place)
        for info in getattr(owner, "tearDown_exceptions", ()):
            self._report(info, fixture, place)

    def _attempt(self, function: Any, fixture: str, place: str) -> bool:
        try:
            if function is not None:
                function()
        except Exception:
            self._report(sys.exc_info(), fixture, place)
            return False
        return True

    def _report(self, info: Any, fixture: str, place: str) -> None:
        if isinstance(self.result, _DebugResult):
            raise info[1]
        holder = _ErrorHolder(f"{fixture} ({place})")
        if isinstance(info[1], SkipTest) and hasattr(self.result, "addSkip"):
            self.result.addSkip(holder, str(info[1]))
        else:
            self.result.addError(holder, info)


class _ErrorHolder:
    """Stands for a class or module fixture in results."""

    failureException = None

    def __init__(self, description: str) -> None:
        self.description = description

    def id(self) -> str:
        return self.description

    __str__ = id

    def __repr__(self) -> str:
        return f"<ErrorHolder description={self.description!r}>"

    def shortDescription(self) -> None:
        return None

    def countTestCases(self) -> int:
        return 0
