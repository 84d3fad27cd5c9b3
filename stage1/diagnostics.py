"""What the compiler has to say about a program: errors and warnings, each with its range.

Lines count from 1. Columns count from 0 in UTF-8 bytes, as in the tree, and the end is exclusive.
"""
from __future__ import annotations

MYPY = False
if MYPY:
    from stage1.flowgraph import Located

# A diagnostic's kind is the name of the Python exception or warning that reports it.
SYNTAX_ERROR = "SyntaxError"
INDENTATION_ERROR = "IndentationError"
TAB_ERROR = "TabError"
SYNTAX_WARNING = "SyntaxWarning"


class Diagnostic:
    def __init__(self, kind: str, message: str,
                 line: int, column: int, end_line: int, end_column: int) -> None:
        self.kind = kind
        self.message = message
        self.line = line
        self.column = column
        self.end_line = end_line
        self.end_column = end_column
        # True if the text only stopped too soon, so that a prompt should ask for another line.
        self.incomplete = False

    def is_error(self) -> bool:
        return self.kind != SYNTAX_WARNING


class CompileError(Exception):
    """Abandons the work in hand. Whoever catches it passes the diagnostic to a Reporter."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic.message)
        self.diagnostic = diagnostic


def diagnostic_at(kind: str, message: str, node: Located) -> Diagnostic:
    return Diagnostic(kind, message,
                      node.lineno, node.col_offset, node.end_lineno, node.end_col_offset)


def error_at(message: str, node: Located) -> CompileError:
    """Return a syntax error that covers node, for the caller to raise."""
    return CompileError(diagnostic_at(SYNTAX_ERROR, message, node))


class Reporter:
    """Collects the diagnostics of one compilation. The first error is the one Python raises."""

    def __init__(self) -> None:
        self.diagnostics = []  # type: list[Diagnostic]
        self.has_errors = False

    def add(self, diagnostic: Diagnostic) -> None:
        self.diagnostics.append(diagnostic)
        if diagnostic.is_error():
            self.has_errors = True

    def error(self, message: str, node: Located) -> None:
        self.add(diagnostic_at(SYNTAX_ERROR, message, node))

    def warn(self, message: str, node: Located) -> None:
        self.add(diagnostic_at(SYNTAX_WARNING, message, node))
