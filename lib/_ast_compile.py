"""What compile() does when it is given a tree, or asked for one.

The tree belongs to the program, so stage1 runs here in the program's own machine, and under its
limits, and not in the machine that compiles source text.
"""
from __future__ import annotations

import sys

import _ouro
import ast
from stage1 import parser
from stage1.diagnostics import INDENTATION_ERROR, TAB_ERROR, Diagnostic, Reporter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import TypeVar

    T = TypeVar("T")

_ROOTS = {"exec": "Module", "eval": "Expression", "single": "Interactive"}
_ERRORS = {INDENTATION_ERROR: IndentationError, TAB_ERROR: TabError}
_OPTIMISER_LEVEL = 2

# Enough for every pass on the deepest tree that stage1.limits allows.
_STAGE1_FRAMES = 20000


def parse(source: object, filename: str, mode: str) -> object:
    """Return the tree of source, which is text, encoded text or a tree already."""
    if mode not in _ROOTS and mode != "func_type":
        raise ValueError("compile() mode must be 'exec', 'eval', 'single' or 'func_type'")
    if isinstance(source, ast.AST):
        return source
    text = _decode(source, filename)
    reporter = Reporter()
    tree = _with_deep_stack(lambda: parser.parse(text, mode, reporter))
    _report(reporter.diagnostics, filename, text)
    return tree


def compile_tree(tree: object, mode: str, optimize: int, future_annotations: bool,
                 filename: str = "<ast>") -> bytes:
    """Check a tree that the program may have built or changed, and return it as a .ouc file."""
    from ast._copy import checked_copy
    from stage1 import driver
    if mode not in _ROOTS:
        raise ValueError("compile() mode must be 'exec', 'eval' or 'single'")
    if not isinstance(tree, getattr(ast, _ROOTS[mode])):
        raise TypeError(f"expected {_ROOTS[mode]} node, got {type(tree).__name__}")
    result = _with_deep_stack(lambda: driver.compile_tree(
        checked_copy(tree), "__main__", False, _OPTIMISER_LEVEL, optimize, future_annotations))
    _report(result.diagnostics, filename, None)
    return result.data


def _with_deep_stack(work: Callable[[], T]) -> T:
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(min(limit + _STAGE1_FRAMES, 2**31 - 1))
    try:
        return work()
    except RecursionError as error:
        raise error.with_traceback(None)  # Without its thousands of frames.
    finally:
        sys.setrecursionlimit(limit)


def _decode(source: object, filename: str) -> str:
    if isinstance(source, str):
        return source
    if not isinstance(source, (bytes, bytearray, memoryview)):
        raise TypeError("compile() arg 1 must be a string, bytes or AST object")
    return _ouro.decode_source(source, filename)


def _report(diagnostics: list[Diagnostic], filename: str, text: str | None) -> None:
    """Issue the warnings, and raise the first error."""
    for diagnostic in diagnostics:
        if diagnostic.is_error():
            raise _exception(diagnostic, filename, text)
        import warnings
        try:
            warnings.warn_explicit(diagnostic.message, SyntaxWarning, filename, diagnostic.line)
        except SyntaxWarning:
            raise _exception(diagnostic, filename, text) from None


def _exception(diagnostic: Diagnostic, filename: str, text: str | None) -> SyntaxError:
    lines = [] if text is None else text.replace("\r\n", "\n").replace("\r", "\n").split("\n")
    first, last = (lines[number - 1] + "\n" if 0 < number <= len(lines) else None
                   for number in (diagnostic.line, diagnostic.end_line))
    return _ERRORS.get(diagnostic.kind, SyntaxError)(diagnostic.message, (
        filename, diagnostic.line, _offset(first, diagnostic.column), first,
        diagnostic.end_line, _offset(last, diagnostic.end_column)))


def _offset(line: str | None, column: int) -> int:
    """Turn a count of bytes from 0 into a count of characters from 1."""
    if line is not None:
        column = len(line.encode("utf-8", "replace")[:column].decode("utf-8", "replace"))
    return column + 1
