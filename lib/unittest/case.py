"""Running one test: fixtures, cleanups, skips, expected failures and subtests."""

from __future__ import annotations

import sys
import time

from ._assertions import DIFF_OMITTED, _Assertions  # noqa: F401
from .result import TestResult
from .util import strclass

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, NoReturn

    Cleanup = tuple[Callable[..., Any], tuple[Any, ...], dict[str, Any]]

__unittest = True

_NO_MESSAGE = object()
_module_cleanups: list[Cleanup] = []
_EQUALITY_METHODS: dict[type, str] = {
    dict: "assertDictEqual", list: "assertListEqual", tuple: "assertTupleEqual",
    set: "assertSetEqual", frozenset: "assertSetEqual", str: "assertMultiLineEqual",
}


class SkipTest(Exception):
    """Raised by a test or a fixture to skip the test."""


class _StopTest(BaseException):
    """Leaves the test method once a subtest has decided its outcome."""


def _unchanged(item: Any) -> Any:
    return item


def skip(reason: Any) -> Any:
    """Return a decorator that skips a test or a class. It also works as a bare decorator."""
    if isinstance(reason, type(skip)):
        return skip("")(reason)

    def mark(item: Any) -> Any:
        if not isinstance(item, type):
            from functools import update_wrapper

            def skipped(*args: Any, **kwargs: Any) -> NoReturn:
                raise SkipTest(reason)
            item = update_wrapper(skipped, item)
        item.__unittest_skip__ = True
        item.__unittest_skip_why__ = reason
        return item
    return mark


def skipIf(condition: object, reason: str) -> Any:
    return skip(reason) if condition else _unchanged


def skipUnless(condition: object, reason: str) -> Any:
    return skipIf(not condition, reason)


def expectedFailure(test_item: Any) -> Any:
    test_item.__unittest_expecting_failure__ = True
    return test_item


def _enter(manager: Any, add_cleanup: Callable[..., None]) -> Any:
    kind = type(manager)
    if not (hasattr(kind, "__enter__") and hasattr(kind, "__exit__")):
        raise TypeError(f"'{strclass(kind)}' object does not support the context manager protocol")
    value = kind.__enter__(manager)
    add_cleanup(kind.__exit__, manager, None, None, None)
    return value


def _drain(cleanups: list[Cleanup]) -> list[Any]:
    """Call the cleanups, newest first, and return the exc_info of each that raised."""
    problems = []
    while cleanups:
        function, args, kwargs = cleanups.pop()
        try:
            function(*args, **kwargs)
        except Exception:
            problems.append(sys.exc_info())
    return problems


def addModuleCleanup(function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> None:
    _module_cleanups.append((function, args, kwargs))


def enterModuleContext(cm: Any) -> Any:
    return _enter(cm, addModuleCleanup)


def doModuleCleanups() -> None:
    """Call every module cleanup, then raise the first exception among them."""
    problems = _drain(_module_cleanups)
    if problems:
        raise problems[0][1]


def _warn(message: str, category: type[Warning] = RuntimeWarning) -> None:
    import warnings
    warnings.warn(message, category, stacklevel=3)


def _report_skip(result: Any, test: Any, reason: str) -> None:
    if hasattr(result, "addSkip"):
        result.addSkip(test, reason)
    else:
        _warn("TestResult has no addSkip method, skips not reported")
        result.addSuccess(test)


class _Run:
    """The state of one execution of a test. Outcomes go to the result as they happen."""

    def __init__(self, result: Any) -> None:
        self.result = result
        self.setbacks = 0  # The failures, errors and skips so far.
        self.failure_is_expected = False
        self.expected_failure: Any = None

    def attempt(self, test: TestCase, step: Callable[..., Any], /,
                *args: Any, **kwargs: Any) -> None:
        try:
            step(*args, **kwargs)
        except KeyboardInterrupt:
            raise
        except _StopTest:
            pass
        except BaseException:
            self.record(test, sys.exc_info())

    def record(self, test: TestCase, info: Any) -> None:
        skipped = isinstance(info[1], SkipTest)
        if self.failure_is_expected and not skipped:
            self.expected_failure = info
            return
        self.setbacks += 1
        if self.result is None:
            return
        if skipped:
            _report_skip(self.result, test, str(info[1]))
        elif isinstance(test, _SubTest):
            self.result.addSubTest(test.test_case, test, info)
        elif isinstance(info[1], test.failureException):
            self.result.addFailure(test, info)
        else:
            self.result.addError(test, info)

    def conclude(self, test: TestCase, should_fail: bool) -> None:
        """Report a test that met no setback."""
        result = self.result
        if not should_fail:
            result.addSuccess(test)
        elif self.expected_failure is not None:
            if hasattr(result, "addExpectedFailure"):
                result.addExpectedFailure(test, self.expected_failure)
            else:
                _warn("TestResult has no addExpectedFailure method, reporting as passes")
                result.addSuccess(test)
        elif hasattr(result, "addUnexpectedSuccess"):
            result.addUnexpectedSuccess(test)
        else:
            _warn("TestResult has no addUnexpectedSuccess method, reporting as failure")
            result.addFailure(test, (AssertionError, AssertionError("unexpected success"), None))


class _SubTestBlock:
    """The context manager that subTest returns."""

    def __init__(self, case: TestCase, message: Any, params: dict[str, Any]) -> None:
        self.case, self.message, self.params = case, message, params
        run = case._outcome
        self.run = run if run is not None and hasattr(run.result, "addSubTest") else None

    def __enter__(self) -> None:
        if self.run is None:
            return
        self.outer = self.case._subtest
        if self.outer is not None:
            for name, value in self.outer.params.items():
                self.params.setdefault(name, value)
        self.setbacks = self.run.setbacks
        self.subtest = self.case._subtest = _SubTest(self.case, self.message, self.params)

    def __exit__(self, kind: Any, error: Any, tb: Any) -> bool:
        run = self.run
        if run is None:
            return False
        self.case._subtest = self.outer
        if isinstance(error, (KeyboardInterrupt, _StopTest)):
            return False
        if kind is not None:
            run.record(self.subtest, (kind, error, tb))
        elif run.setbacks == self.setbacks:
            run.result.addSubTest(self.case, self.subtest, None)
        if run.expected_failure or run.setbacks and getattr(run.result, "failfast", False):
            raise _StopTest
        return True


def _first_line(doc: str | None) -> str | None:
    return doc.strip().partition("\n")[0].strip() if doc else None


class TestCase(_Assertions):
    """One test: a method of a subclass, run between setUp and tearDown."""

    _classSetupFailed = False
    _class_cleanups: list[Cleanup] = []

    def __init_subclass__(cls, *args: Any, **kwargs: Any) -> None:
        super().__init_subclass__(*args, **kwargs)
        cls._classSetupFailed = False
        cls._class_cleanups = []

    def __init__(self, methodName: str = "runTest") -> None:
        self._testMethodName = methodName
        self._testMethodDoc: str | None = "No test"
        if hasattr(self, methodName):
            self._testMethodDoc = getattr(self, methodName).__doc__
        elif methodName != "runTest":
            raise ValueError(f"no such test method in {self.__class__}: {methodName}")
        self._outcome: _Run | None = None
        self._subtest: _SubTest | None = None
        self._cleanups: list[Cleanup] = []
        self._type_equality_funcs = dict(_EQUALITY_METHODS)

    def setUp(self) -> None:
        """Called before each test."""

    def tearDown(self) -> None:
        """Called after each test whose setUp succeeded."""

    @classmethod
    def setUpClass(cls) -> None:
        """Called before the first test of the class."""

    @classmethod
    def tearDownClass(cls) -> None:
        """Called after the last test of the class."""

    def addCleanup(self, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> None:
        self._cleanups.append((function, args, kwargs))

    def enterContext(self, cm: Any) -> Any:
        return _enter(cm, self.addCleanup)

    def doCleanups(self) -> bool:
        run = self._outcome or _Run(None)
        while self._cleanups:
            function, args, kwargs = self._cleanups.pop()
            run.attempt(self, function, *args, **kwargs)
        return not run.setbacks

    @classmethod
    def addClassCleanup(cls, function: Callable[..., Any], /, *args: Any, **kwargs: Any) -> None:
        cls._class_cleanups.append((function, args, kwargs))

    @classmethod
    def enterClassContext(cls, cm: Any) -> Any:
        return _enter(cm, cls.addClassCleanup)

    @classmethod
    def doClassCleanups(cls) -> None:
        setattr(cls, "tearDown_exceptions", _drain(cls._class_cleanups))

    def countTestCases(self) -> int:
        return 1

    def defaultTestResult(self) -> TestResult:
        return TestResult()

    def shortDescription(self) -> str | None:
        return _first_line(self._testMethodDoc)

    def id(self) -> str:
        return f"{strclass(self.__class__)}.{self._testMethodName}"

    def _identity(self) -> Any:
        return self._testMethodName

    def __eq__(self, other: Any) -> Any:
        if type(self) is not type(other):
            return NotImplemented
        return self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash((type(self), self._identity()))

    def __str__(self) -> str:
        return f"{self._testMethodName} ({TestCase.id(self)})"

    def __repr__(self) -> str:
        return f"<{strclass(self.__class__)} testMethod={self._testMethodName}>"

    def skipTest(self, reason: str) -> NoReturn:
        raise SkipTest(reason)

    def subTest(self, msg: Any = _NO_MESSAGE, **params: Any) -> _SubTestBlock:
        """Return a context whose failure is reported by itself while the test goes on."""
        return _SubTestBlock(self, msg, params)

    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        return self.run(*args, **kwargs)

    def run(self, result: Any = None) -> Any:
        own_result = result is None
        if own_result:
            result = self.defaultTestResult()
            if hasattr(result, "startTestRun"):
                result.startTestRun()
        result.startTest(self)
        try:
            method = getattr(self, self._testMethodName)
            reason = self._skip_reason(method)
            if reason is None:
                self._execute(method, result)
            else:
                _report_skip(result, self, reason)
        finally:
            self._outcome = None
            result.stopTest(self)
            if own_result and hasattr(result, "stopTestRun"):
                result.stopTestRun()
        return result

    def debug(self) -> None:
        """Run the test without a result, so that its exceptions reach the caller."""
        method = getattr(self, self._testMethodName)
        reason = self._skip_reason(method)
        if reason is not None:
            raise SkipTest(reason)
        self.setUp()
        self._callTestMethod(method)
        self.tearDown()
        while self._cleanups:
            function, args, kwargs = self._cleanups.pop()
            function(*args, **kwargs)

    def _skip_reason(self, method: Any) -> Any:
        for owner in self.__class__, method:
            if getattr(owner, "__unittest_skip__", False):
                return getattr(owner, "__unittest_skip_why__", "") or ""
        return None

    def _execute(self, method: Any, result: Any) -> None:
        should_fail = any(getattr(owner, "__unittest_expecting_failure__", False)
                          for owner in (self, method))
        run = self._outcome = _Run(result)
        started = time.perf_counter()
        run.attempt(self, self.setUp)
        if not run.setbacks:
            run.failure_is_expected = should_fail
            run.attempt(self, self._callTestMethod, method)
            run.failure_is_expected = False
            run.attempt(self, self.tearDown)
        self.doCleanups()
        if hasattr(result, "addDuration"):
            result.addDuration(self, time.perf_counter() - started)
        else:
            _warn("TestResult has no addDuration method")
        if not run.setbacks:
            run.conclude(self, should_fail)

    def _callTestMethod(self, method: Any) -> None:
        if method() is not None:
            _warn("It is deprecated to return a value that is not None from a test case "
                  f"({method})", DeprecationWarning)


class FunctionTestCase(TestCase):
    """A plain function, with optional fixture functions, as a test."""

    def __init__(self, testFunc: Any, setUp: Any = None, tearDown: Any = None,
                 description: str | None = None) -> None:
        super().__init__()
        self._testFunc, self._description = testFunc, description
        self._setUpFunc, self._tearDownFunc = setUp, tearDown

    def setUp(self) -> None:
        if self._setUpFunc is not None:
            self._setUpFunc()

    def tearDown(self) -> None:
        if self._tearDownFunc is not None:
            self._tearDownFunc()

    def runTest(self) -> None:
        self._testFunc()

    def id(self) -> str:
        return str(self._testFunc.__name__)

    def _identity(self) -> Any:
        return self._testFunc, self._setUpFunc, self._tearDownFunc, self._description

    def __str__(self) -> str:
        return f"{strclass(self.__class__)} ({self.id()})"

    def __repr__(self) -> str:
        return f"<{strclass(self.__class__)} tec={self._testFunc}>"

    def shortDescription(self) -> str | None:
        if self._description is not None:
            return self._description
        return _first_line(self._testFunc.__doc__)


class _SubTest(TestCase):
    """Stands for one subTest block in results."""

    def __init__(self, test_case: TestCase, message: Any, params: dict[str, Any]) -> None:
        super().__init__()
        self.test_case, self._message, self.params = test_case, message, params
        self.failureException = test_case.failureException

    def _subDescription(self) -> str:
        words = [] if self._message is _NO_MESSAGE else [f"[{self._message}]"]
        if self.params:
            words.append("(" + ", ".join(f"{k}={v!r}" for k, v in self.params.items()) + ")")
        return " ".join(words) or "(<subtest>)"

    def id(self) -> str:
        return f"{self.test_case.id()} {self._subDescription()}"

    def shortDescription(self) -> str | None:
        return self.test_case.shortDescription()

    def __str__(self) -> str:
        return f"{self.test_case} {self._subDescription()}"
