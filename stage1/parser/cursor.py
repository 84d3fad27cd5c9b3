"""The parser's place in the tokens, and the rules through which its layers recurse."""
from __future__ import annotations

from stage1.diagnostics import (INDENTATION_ERROR, SYNTAX_ERROR, CompileError, Diagnostic,
                                diagnostic_at, error_at)
from stage1.tokens import DEDENT, FSTRING_START, INDENT, NAME, NUMBER, STRING, Token

MYPY = False
if MYPY:
    from stage1 import nodes

# Binding powers, loosest first. expression(power) takes the operators that bind at least so hard.
CONDITIONAL = 1
OR = 2
AND = 3
NOT = 4
COMPARISON = 5
BIT_OR = 6
BIT_XOR = 7
BIT_AND = 8
SHIFT = 9
SUM = 10
TERM = 11
UNARY = 12
POWER = 13
PRIMARY = 14
ATOM = 15

EXPRESSION_STARTS = {
    NAME, NUMBER, STRING, FSTRING_START, "(", "[", "{", "+", "-", "~", "*", "...",
    "None", "True", "False", "not", "lambda", "await",
}

INVALID_SYNTAX = "invalid syntax"
UNEXPECTED_LAYOUT = {INDENT: "unexpected indent", DEDENT: "unexpected unindent"}


def error_between(message: str, first: nodes.Located, last: nodes.Located) -> CompileError:
    return CompileError(Diagnostic(SYNTAX_ERROR, message, first.lineno, first.col_offset,
                                   last.end_lineno, last.end_col_offset))


class Cursor:
    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.index = 0
        self.token = tokens[0]  # The next to be read.
        self.last = tokens[0]  # The one before it, where a finished node ends.
        self.furthest = 0  # The highest index from which the parser has turned back.
        self.nesting = 0  # Of operators that recurse without brackets.
        self.is_guessing = False  # Reading ahead only to word an error.
        self.warnings = []  # type: list[Diagnostic]

    def advance(self) -> Token:
        token = self.last = self.token
        self.index += 1
        self.token = self.tokens[self.index]
        return token

    def accept(self, kind: str) -> bool:
        if self.token.kind != kind:
            return False
        self.last = self.token
        self.index += 1
        self.token = self.tokens[self.index]
        return True

    def expect(self, kind: str) -> Token:
        token = self.token
        if token.kind != kind:
            raise self.unexpected()
        self.last = token
        self.index += 1
        self.token = self.tokens[self.index]
        return token

    def peek(self) -> Token:
        """Return the token after the next."""
        return self.tokens[self.index + 1]

    def rewind(self, index: int) -> None:
        self.furthest = max(self.furthest, self.index)
        self.index = index
        self.token = self.tokens[index]
        self.last = self.tokens[index - 1]

    def unexpected(self) -> CompileError:
        """The error for a next token that fits no rule, when nothing better can be said."""
        token = self.token
        if token.kind in UNEXPECTED_LAYOUT:
            message = UNEXPECTED_LAYOUT[token.kind]
            return CompileError(diagnostic_at(INDENTATION_ERROR, message, token))
        return error_at(INVALID_SYNTAX, token)

    def expression(self, power: int) -> nodes.expr:
        raise NotImplementedError

    def named_expression(self) -> nodes.expr:
        raise NotImplementedError

    def assignment_expression(self, target: nodes.expr, first: Token) -> nodes.expr:
        raise NotImplementedError

    def starred(self, power: int) -> nodes.expr:
        raise NotImplementedError

    def yield_or_expressions(self) -> nodes.expr:
        raise NotImplementedError
