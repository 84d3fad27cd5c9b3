"""Parses lines and blocks of statements, and resumes after an error in one.

A faulty statement is noted and left out. The blocks that belong to it are still read, for the sake
of their own errors.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import INDENTATION_ERROR, CompileError, Diagnostic, diagnostic_at, error_at
from stage1.parser.statements import StatementParser
from stage1.tokens import DEDENT, END, FAULT, INDENT, NEWLINE, Token

LATER_CLAUSES = ("elif", "else", "except", "finally")
DEFINITIONS = {"def": "function definition", "class": "class definition"}


class Failure:
    """An error, with the indexes of the token at fault and of the furthest that was read."""

    def __init__(self, diagnostic: Diagnostic, index: int, furthest: int) -> None:
        self.diagnostic = diagnostic
        self.index = index
        self.furthest = furthest


class BlockParser(StatementParser):
    def __init__(self, tokens: list[Token]) -> None:
        super().__init__(tokens)
        self.failures = []  # type: list[Failure]
        self.line_end = tokens[0]  # The last token of the last line, where an open block ends.
        self.elif_count = 0

    def statement(self, body: list[nodes.stmt]) -> None:
        """Add to body a compound statement, or the simple statements of one line."""
        raise NotImplementedError

    # statements: statement*
    def statements(self) -> list[nodes.stmt]:
        body = []  # type: list[nodes.stmt]
        while self.token.kind != DEDENT and self.token.kind != END:
            start = self.index
            try:
                self.statement(body)
            except CompileError as error:
                self.recover(error, start)
        return body

    # simple_statements: ';'.simple_statement+ [';'] NEWLINE
    def simple_statements(self, body: list[nodes.stmt]) -> None:
        body.append(self.simple_statement())
        while self.accept(";") and self.token.kind != NEWLINE:
            body.append(self.simple_statement())
        self.line_end = self.last
        self.expect(NEWLINE)

    # block: ':' (NEWLINE INDENT statements DEDENT | simple_statements)
    def block(self, keyword: Token) -> list[nodes.stmt]:
        self.colon(keyword)
        if self.token.kind != NEWLINE:
            body = []  # type: list[nodes.stmt]
            self.simple_statements(body)
            return body
        self.indent(keyword)
        body = self.statements()
        self.advance()
        return body

    def colon(self, keyword: Token) -> None:
        if self.accept(":"):
            return
        if self.token.kind == NEWLINE or keyword.kind in ("def", "else", "try", "finally"):
            raise error_at("expected ':'", self.token)
        raise self.unexpected()

    def indent(self, keyword: Token) -> None:
        self.expect(NEWLINE)
        if not self.accept(INDENT):
            what = DEFINITIONS.get(keyword.kind, "'%s' statement" % keyword.text)
            message = "expected an indented block after %s on line %d" % (what, keyword.lineno)
            raise CompileError(diagnostic_at(INDENTATION_ERROR, message, self.token))

    def note_failure(self, error: CompileError) -> None:
        self.failures.append(Failure(error.diagnostic, self.index, max(self.index, self.furthest)))
        self.nesting = 0

    def recover(self, error: CompileError, start: int) -> None:
        """Note the error, and move past the statement that began at the token with that index."""
        self.note_failure(error)
        is_at_new_line = self.index > start and self.last.kind in (NEWLINE, DEDENT)
        if self.token.kind == FAULT or not (is_at_new_line or self.token.kind == INDENT):
            self.skip_line()
        holds_cases = self.tokens[start].text == "match"
        while True:
            if self.accept(INDENT):
                if holds_cases or self.token.text == "case":
                    self.skip_block()
                else:
                    self.statements()
                self.advance()
            if self.token.kind not in LATER_CLAUSES:
                return
            self.skip_line()

    def skip_line(self) -> None:
        while self.token.kind not in (END, DEDENT) and self.advance().kind != NEWLINE:
            pass

    def skip_block(self) -> None:
        """Skip the lines of a block, but check the blocks within it."""
        while self.token.kind != DEDENT:
            if self.accept(INDENT):
                self.statements()
                self.advance()
            else:
                self.skip_line()
