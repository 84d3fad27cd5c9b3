"""The unit testing framework: cases, suites, loaders, runners and the command line."""

from .case import (FunctionTestCase, SkipTest, TestCase, addModuleCleanup,
                   doModuleCleanups, enterModuleContext, expectedFailure, skip, skipIf,
                   skipUnless)
from .loader import TestLoader, defaultTestLoader
from .main import TestProgram, main
from .result import TestResult
from .runner import TextTestResult, TextTestRunner
from .suite import BaseTestSuite, TestSuite

__all__ = [
    "BaseTestSuite", "FunctionTestCase", "SkipTest", "TestCase", "TestLoader", "TestProgram",
    "TestResult", "TestSuite", "TextTestResult", "TextTestRunner", "addModuleCleanup",
    "defaultTestLoader", "doModuleCleanups", "enterModuleContext", "expectedFailure", "main",
    "skip", "skipIf", "skipUnless",
]

# Frames of modules that define this name are left out of failure reports.
__unittest = True
