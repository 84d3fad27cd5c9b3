"""unittest.main: reads the command line, loads the tests, runs them and exits."""

from __future__ import annotations

import os
import sys

from .loader import _import, defaultTestLoader
from .runner import TextTestRunner

TYPE_CHECKING = False
if TYPE_CHECKING:
    from argparse import ArgumentParser
    from typing import Any

__unittest = True

_EXIT_NO_TESTS = 5


def _dotted_name(name: str) -> str:
    """Turn the path of a test file below the current folder into its module name."""
    if not (name.lower().endswith(".py") and os.path.isfile(name)):
        return name
    path = os.path.relpath(name)
    return name if path.startswith(os.pardir) else path[:-3].replace(os.sep, ".")


def _name_pattern(text: str) -> str:
    return text if "*" in text else f"*{text}*"


class TestProgram:
    """Runs tests when it is constructed. Options that the caller fixes leave the command line."""

    def __init__(self, module: Any = "__main__", defaultTest: Any = None,
                 argv: list[str] | None = None, testRunner: Any = None,
                 testLoader: Any = defaultTestLoader, exit: bool = True, verbosity: int = 1,
                 failfast: bool | None = None, catchbreak: bool | None = None,
                 buffer: bool | None = None, warnings: str | None = None, *,
                 tb_locals: bool = False, durations: int | None = None) -> None:
        self.module = _import(module) if isinstance(module, str) else module
        self.defaultTest, self.testRunner, self.testLoader = defaultTest, testRunner, testLoader
        self.exit, self.verbosity, self.failfast = exit, verbosity, failfast
        self.catchbreak, self.buffer = catchbreak, buffer
        self.tb_locals, self.durations = tb_locals, durations
        if warnings is None and not getattr(sys, "warnoptions", None):
            warnings = "default"
        self.warnings = warnings
        self.testNamePatterns: list[str] | None = None
        argv = sys.argv if argv is None else argv
        self.progName = os.path.basename(argv[0])
        self.parseArgs(argv)
        self.runTests()

    def parseArgs(self, argv: list[str]) -> None:
        self.tests: list[str] = []
        self.start, self.pattern, self.top = ".", "test*.py", None
        discovering = self.module is None and len(argv) > 1 and argv[1].lower() == "discover"
        if len(argv) > 1:  # Most runs have no arguments, and so never load argparse.
            self._parser(discovering).parse_args(argv[1 + discovering:], self)
        self.failfast, self.buffer = self.failfast or False, self.buffer or False
        names = [_dotted_name(name) for name in self.tests] or self.defaultTest
        self.testNames = [names] if isinstance(names, str) else names and list(names)
        self.createTests(from_discovery=self.module is None and not self.tests)

    def _parser(self, discovering: bool) -> ArgumentParser:
        from argparse import SUPPRESS, ArgumentParser
        parser = ArgumentParser(self.progName + " discover" * discovering)
        add = parser.add_argument
        add("-v", "--verbose", dest="verbosity", action="store_const", const=2,
            help="name each test as it runs")
        add("-q", "--quiet", dest="verbosity", action="store_const", const=0,
            help="show no progress")
        add("--locals", dest="tb_locals", action="store_true",
            help="add local variables to tracebacks")
        add("--durations", type=int, metavar="N", help="list the N slowest tests (0 for all)")
        if self.failfast is None:
            add("-f", "--failfast", action="store_true", help="stop at the first failure or error")
        if self.buffer is None:
            add("-b", "--buffer", action="store_true", help="show a test's output only if it fails")
        add("-k", dest="testNamePatterns", action="append", type=_name_pattern, metavar="PATTERN",
            help="run only the tests whose names contain or match PATTERN")
        if not discovering:
            add("tests", nargs="*", help="test files, modules, classes or methods")
            return parser
        add("-s", "--start-directory", dest="start", help="where to look (default: .)")
        add("-p", "--pattern", help="which files to load (default: test*.py)")
        add("-t", "--top-level-directory", dest="top", help="where imports start (default: START)")
        for name in "start", "pattern", "top":
            add(name, nargs="?", default=SUPPRESS, help=SUPPRESS)
        return parser

    def createTests(self, from_discovery: bool = False, Loader: Any = None) -> None:
        loader = self.testLoader if Loader is None else Loader()
        if self.testNamePatterns:
            loader.testNamePatterns = self.testNamePatterns
        if from_discovery:
            self.test = loader.discover(self.start, self.pattern, self.top)
        elif self.testNames is None:
            self.test = loader.loadTestsFromModule(self.module)
        else:
            self.test = loader.loadTestsFromNames(self.testNames, self.module)

    def _runner(self) -> Any:
        """Instantiate the runner class with as many of the options as it accepts."""
        runner = self.testRunner or TextTestRunner
        if not isinstance(runner, type):
            return runner
        basic: dict[str, Any] = {"verbosity": self.verbosity, "failfast": self.failfast,
                                 "buffer": self.buffer, "warnings": self.warnings}
        for options in {**basic, "tb_locals": self.tb_locals, "durations": self.durations}, basic:
            try:
                return runner(**options)
            except TypeError:
                continue
        return runner()

    def runTests(self) -> None:
        if self.catchbreak:
            raise NotImplementedError("unittest: catchbreak needs signal handlers, "
                                      "which ouro does not have")
        self.result = result = self._runner().run(self.test)
        if not self.exit:
            return
        if result.testsRun == 0 and not result.skipped:
            sys.exit(_EXIT_NO_TESTS)
        sys.exit(0 if result.wasSuccessful() else 1)


main = TestProgram
