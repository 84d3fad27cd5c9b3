"""Finds tests in classes, modules, dotted names and folders, and makes suites of them.

A module that cannot be loaded becomes a test that fails, so that the rest still run.
"""

from __future__ import annotations

import os
import sys

from .case import FunctionTestCase, SkipTest, TestCase, skip
from .suite import TestSuite

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

__unittest = True


def _matches(name: str, pattern: str) -> bool:
    """Match a name against a shell-style pattern."""
    import re

    def translate(token: re.Match[str]) -> str:
        text = token.group()
        if len(text) == 1:
            return {"*": ".*", "?": "."}.get(text) or re.escape(text)
        members = re.escape(text[1:-1].removeprefix("!")).replace("\\-", "-")
        return f"[^{members}]" if text[1] == "!" else f"[{members}]"
    return bool(re.fullmatch(re.sub(r"\[!?.[^]]*\]|.", translate, pattern), name, re.DOTALL))


def _import(name: str) -> Any:
    __import__(name)
    return sys.modules[name]


def _is_case_class(value: object) -> bool:
    return (isinstance(value, type) and issubclass(value, TestCase)
            and value not in (TestCase, FunctionTestCase))


def _compare(a: str, b: str) -> int:
    return (a > b) - (a < b)


class _FailedTest(TestCase):
    """Raises, when run, the error that loading met."""

    def __init__(self, method_name: str, exception: BaseException) -> None:
        def reraise() -> None:
            raise exception
        setattr(self, method_name, reraise)
        super().__init__(method_name)


class ModuleSkipped(TestCase):
    """Stands for a module that raised SkipTest on import."""

    def __init__(self, name: str, reason: str) -> None:
        setattr(self, name, skip(reason)(lambda: None))
        super().__init__(name)


class TestLoader:
    testMethodPrefix = "test"
    sortTestMethodsUsing: Any = staticmethod(_compare)
    testNamePatterns: list[str] | None = None
    suiteClass: Any = TestSuite
    _top_level_dir: str | None = None

    def __init__(self) -> None:
        self.errors: list[str] = []
        self._loading_packages: set[str] = set()  # Those whose load_tests may call discover.

    def getTestCaseNames(self, testCaseClass: Any) -> list[str]:
        names = [name for name in dir(testCaseClass)
                 if name.startswith(self.testMethodPrefix)
                 and callable(getattr(testCaseClass, name))]
        if self.testNamePatterns is not None:
            owner = f"{testCaseClass.__module__}.{testCaseClass.__qualname__}."
            names = [name for name in names
                     if any(_matches(owner + name, pattern) for pattern in self.testNamePatterns)]
        if self.sortTestMethodsUsing and self.sortTestMethodsUsing is not _compare:
            from functools import cmp_to_key
            names.sort(key=cmp_to_key(self.sortTestMethodsUsing))
        return names

    def loadTestsFromTestCase(self, testCaseClass: Any) -> Any:
        if issubclass(testCaseClass, TestSuite):
            raise TypeError("Test cases should not be derived from TestSuite. "
                            "Maybe you meant to derive from TestCase?")
        if testCaseClass in (TestCase, FunctionTestCase):
            return self.suiteClass([])
        names = self.getTestCaseNames(testCaseClass)
        if not names and hasattr(testCaseClass, "runTest"):
            names = ["runTest"]
        return self.suiteClass([testCaseClass(name) for name in names])

    def loadTestsFromModule(self, module: Any, *, pattern: str | None = None) -> Any:
        members = [getattr(module, name) for name in dir(module)]
        tests = self.suiteClass([self.loadTestsFromTestCase(member)
                                 for member in members if _is_case_class(member)])
        hook = getattr(module, "load_tests", None)
        if hook is None:
            return tests
        try:
            return hook(self, tests, pattern)
        except Exception as error:
            return self._failure(module.__name__, "Failed to call load_tests:", error)

    def loadTestsFromNames(self, names: Iterable[str], module: Any = None) -> Any:
        return self.suiteClass([self.loadTestsFromName(name, module) for name in names])

    def loadTestsFromName(self, name: str, module: Any = None) -> Any:
        """Load a module, class, method, suite, or callable that returns tests, by dotted name."""
        parts = name.split(".")
        parent, target = None, module
        for index, part in enumerate(parts):
            try:
                if target is None and index == 0:
                    target = _import(part)
                elif module is None and hasattr(target, "__path__"):
                    parent, target = target, self._package_member(target, parts[:index + 1])
                else:
                    parent, target = target, getattr(target, part)
            except ImportError:
                return self._import_failure(part)
            except AttributeError as error:
                return self._failure(part, "Failed to access attribute:", error)
        return self._load_object(target, parent, parts[-1])

    @staticmethod
    def _package_member(package: Any, parts: list[str]) -> Any:
        try:
            return _import(".".join(parts))
        except ImportError:
            if not hasattr(package, parts[-1]):
                raise
        return getattr(package, parts[-1])

    def _load_object(self, target: Any, parent: Any, name: str) -> Any:
        if isinstance(target, type(sys)):
            return self.loadTestsFromModule(target)
        if _is_case_class(target):
            return self.loadTestsFromTestCase(target)
        if isinstance(target, TestSuite):
            return target
        if _is_case_class(parent) and isinstance(target, type(_compare)):
            case = parent(name)
            if getattr(case, name) is not target:  # A static method makes tests; it is not one.
                return self.suiteClass([case])
        if not callable(target):
            raise TypeError(f"don't know how to make test from: {target}")
        made = target()
        if isinstance(made, TestSuite):
            return made
        if isinstance(made, TestCase):
            return self.suiteClass([made])
        raise TypeError(f"calling {target} returned {made}, not a test")

    def _failure(self, name: str, heading: str, error: BaseException | None) -> Any:
        from traceback import format_exc
        message = f"{heading}\n{format_exc()}"
        self.errors.append(message)
        return self.suiteClass([_FailedTest(name, error or ImportError(message))])

    def _import_failure(self, name: str) -> Any:
        return self._failure(name, f"Failed to import test module: {name}", None)

    def discover(self, start_dir: Any, pattern: str = "test*.py", top_level_dir: Any = None) -> Any:
        """Load the modules that match pattern in a folder or package, and in packages below."""
        enclosing = self._top_level_dir
        top = top_level_dir or enclosing
        start = os.path.abspath(start_dir)
        if not os.path.isdir(start):
            start, root = self._locate_package(start_dir)
            top = top or root
        top = os.path.abspath(top or start)
        if top not in sys.path:
            sys.path.insert(0, top)
        if start != top and not os.path.isfile(os.path.join(start, "__init__.py")):
            raise ImportError(f"Start directory is not importable: {start!r}")
        self._top_level_dir = top
        try:
            search = self._search_folder if start == top else self._search_package
            return self.suiteClass(list(search(start, pattern)))
        finally:
            self._top_level_dir = enclosing

    @staticmethod
    def _locate_package(name: str) -> tuple[str, str]:
        """Return the folder of a dotted name, and the folder that it is imported from."""
        try:
            module = _import(name)
        except ImportError:
            raise ImportError(f"Start directory is not importable: {name!r}") from None
        if not getattr(module, "__file__", None):
            raise TypeError("Can not use builtin modules as dotted module names")
        folder = root = os.path.dirname(os.path.abspath(module.__file__))
        for _ in range(name.count(".") + hasattr(module, "__path__")):
            root = os.path.dirname(root)
        return folder, root

    def _search_folder(self, folder: str, pattern: str) -> Iterator[Any]:
        for entry in sorted(os.listdir(folder)):
            path = os.path.join(folder, entry)
            if os.path.isfile(os.path.join(path, "__init__.py")):
                yield from self._search_package(path, pattern)
            elif (entry.endswith(".py") and entry[:-3].isidentifier()
                  and _matches(entry, pattern) and os.path.isfile(path)):
                yield self._load_path(path[:-3], pattern)[0]

    def _search_package(self, folder: str, pattern: str) -> Iterator[Any]:
        if folder not in self._loading_packages:
            self._loading_packages.add(folder)
            try:
                tests, package = self._load_path(folder, pattern)
            finally:
                self._loading_packages.remove(folder)
            yield tests
            if package is None or hasattr(package, "load_tests"):
                return
        yield from self._search_folder(folder, pattern)

    def _load_path(self, stem: str, pattern: str) -> tuple[Any, Any]:
        """Return the tests of the module at stem, and the module if it could be imported."""
        name = os.path.relpath(stem, self._top_level_dir).replace(os.sep, ".")
        try:
            module = _import(name)
        except SkipTest as error:
            return self.suiteClass([ModuleSkipped(name, str(error))]), None
        except (Exception, SystemExit):
            return self._import_failure(name), None
        found = getattr(module, "__file__", None) or stem + ".py"
        if not os.path.isdir(stem) and os.path.realpath(found) != os.path.realpath(stem + ".py"):
            raise ImportError(
                f"{os.path.basename(stem)!r} module incorrectly imported from "
                f"{os.path.dirname(found)!r}. Expected {os.path.dirname(stem)!r}. "
                "Is this module globally installed?")
        return self.loadTestsFromModule(module, pattern=pattern), module


defaultTestLoader = TestLoader()
