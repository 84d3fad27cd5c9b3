"""The tokens that pass from the tokenizer to the parser.

The kind of a keyword or an operator is its own text, so the parser reads like the grammar:
`self.expect(":")`. The other kinds are below. Soft keywords, such as `match`, are names.
"""
from __future__ import annotations

from stage1.diagnostics import SYNTAX_ERROR, Diagnostic, diagnostic_at
from stage1.nodes import Located

NAME = "NAME"
NUMBER = "NUMBER"
STRING = "STRING"  # The whole literal, with its prefix and quotes.
FSTRING_START = "FSTRING_START"  # The prefix and the opening quotes.
FSTRING_TEXT = "FSTRING_TEXT"  # Text between replacement fields, its escapes not yet decoded.
FSTRING_END = "FSTRING_END"
NEWLINE = "NEWLINE"
INDENT = "INDENT"
DEDENT = "DEDENT"
END = "END"
FAULT = "FAULT"

# The text of a ":" that begins a format spec, and so cannot be the colon of a lambda.
FORMAT_SPEC = "FORMAT_SPEC"


class Token(Located):
    def __init__(self, kind: str, text: str,
                 lineno: int, col_offset: int, end_lineno: int, end_col_offset: int) -> None:
        self.kind = kind
        self.text = text
        self.lineno = lineno
        self.col_offset = col_offset
        self.end_lineno = end_lineno
        self.end_col_offset = end_col_offset


class Fault(Token):
    """Stands for text that could not be tokenized. No rule of the grammar accepts it.

    An urgent fault, such as a missing quote, is reported even before a grammatical error that
    precedes it, of which it is often the cause. bracket is the innermost one that was open.
    """

    def __init__(self, diagnostic: Diagnostic, urgent: bool, bracket: Token | None) -> None:
        super().__init__(FAULT, "", diagnostic.line, diagnostic.column,
                         diagnostic.end_line, diagnostic.end_column)
        self.diagnostic = diagnostic
        self.urgent = urgent
        self.bracket = bracket


def never_closed(bracket: Token) -> Diagnostic:
    return diagnostic_at(SYNTAX_ERROR, "'%s' was never closed" % bracket.kind, bracket)
