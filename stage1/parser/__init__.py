"""Turns source text into a syntax tree: the very tree of CPython 3.13, positions included.

Statements are parsed by recursive descent and expressions by a Pratt loop, with one token of
lookahead nearly everywhere. The parser is one object, built in layers with a file for each:

    cursor > strings > displays > trailers > parameters > expressions > patterns
           > statements > blocks > compound > Parser, here

Each method has its rule above it. In the rules, [x] is optional, x* and x+ repeat, ','.x+ is one
or more x with commas between, 'x' is a keyword or operator, and "x" is a soft keyword.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import SYNTAX_ERROR, CompileError, Diagnostic, Reporter, error_at
from stage1.limits import MAX_SOURCE_BYTES, MAX_TREE_DEPTH
from stage1.parser.compound import CompoundParser
from stage1.parser.cursor import CONDITIONAL, EXPRESSION_STARTS
from stage1.tokenizer import Tokenizer
from stage1.tokens import END, NEWLINE, Token


def parse(text: str, mode: str, reporter: Reporter) -> nodes.mod:
    """Parse text. If reporter is given errors, the tree is partial and must not be compiled.

    mode is one of compile()'s, or "prompt": like "single", but there may be several statements,
    as when they are pasted, and a compound one is incomplete until an empty line ends the text.
    """
    try:
        data = encode(text)
    except CompileError as error:
        reporter.add(error.diagnostic)
        return nodes.Module([], [])
    parser = Parser(data, [])
    tree = parser.run(mode)
    for warning in sorted(parser.tokenizer.warnings + parser.warnings, key=place):
        reporter.add(warning)
    if parser.failures:
        for diagnostic in errors(parser, data, mode):
            reporter.add(diagnostic)
    elif parser.tokenizer.longest_line + parser.elif_count > MAX_TREE_DEPTH:
        from stage1.parser.depth import check_depth
        check_depth(tree, reporter)
    return tree


def place(diagnostic: Diagnostic) -> tuple[int, int]:
    return diagnostic.line, diagnostic.column


def encode(text: str) -> bytes:
    """Return text in the form that the tokenizer takes."""
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    try:
        data = text.encode("utf-8")
    except UnicodeEncodeError as error:
        raise error_after(text[:error.start], "source code cannot contain lone surrogates")
    if len(data) > MAX_SOURCE_BYTES:
        raise error_after("", "source is too large (the limit is %d MiB)"
                          % (MAX_SOURCE_BYTES >> 20))
    if "\0" in text:
        raise error_after(text[:text.find("\0")], "source code cannot contain null bytes")
    return data if text.endswith("\n") else data + b"\n"


def error_after(text: str, message: str) -> CompileError:
    line = text.count("\n") + 1
    column = len(text[text.rfind("\n") + 1:].encode("utf-8"))
    return CompileError(Diagnostic(SYNTAX_ERROR, message, line, column, line, column + 1))


def errors(parser: Parser, data: bytes, mode: str) -> list[Diagnostic]:
    """Return the error that CPython would raise, and then one for each other faulty statement."""
    from stage1.parser.verdict import leading_error, statement_errors
    leading = leading_error(parser.failures[0], parser.tokens, parser.tokenizer.first_fault)
    if mode == "prompt" and parser.tokenizer.first_fault < 0 and parser.ends_in_empty_line():
        leading.incomplete = False
    if mode == "prompt" and parser.failures[0].index < parser.tokenizer.first_fault:
        return [parser.failures[0].diagnostic]  # The rest of the statement has yet to be typed.
    if mode != "exec":
        return [leading]
    if parser.tokenizer.swallowing:
        parser = Parser(data, parser.tokenizer.swallowing)
        parser.run(mode)
    found = [leading]
    lines = {leading.line}
    for diagnostic in statement_errors(parser.failures, parser.tokens):
        if diagnostic.line not in lines:
            lines.add(diagnostic.line)
            found.append(diagnostic)
    return found


class Parser(CompoundParser):
    def __init__(self, data: bytes, unclosed: list[Token]) -> None:
        self.tokenizer = Tokenizer(data, unclosed)
        self.tokenizer.run()
        super().__init__(self.tokenizer.tokens)

    def run(self, mode: str) -> nodes.mod:
        try:
            if mode == "eval":
                return self.eval_input()
            if mode == "func_type":
                return self.function_type()
            if mode == "single" or mode == "prompt":
                return self.interactive(mode == "prompt")
        except CompileError as error:
            self.note_failure(error)
            return nodes.Module([], [])
        return nodes.Module(self.statements(), [])

    # eval_input: ','.expression+ [','] NEWLINE END
    def eval_input(self) -> nodes.mod:
        first = self.token
        elements = [self.expression(CONDITIONAL)]
        is_tuple = self.token.kind == ","
        while self.accept(",") and self.token.kind in EXPRESSION_STARTS:
            elements.append(self.expression(CONDITIONAL))
        value = self.bare_tuple(elements, first) if is_tuple else elements[0]
        self.expect(NEWLINE)
        self.expect(END)
        return nodes.Expression(value)

    # function_type: '(' [','.expression+] [',' '*' expression] [',' '**' expression] ')'
    #                '->' expression NEWLINE END
    def function_type(self) -> nodes.mod:
        self.expect("(")
        types = []  # type: list[nodes.expr]
        stars = ""
        while self.token.kind != ")" and stars != "**":
            if types:
                self.expect(",")
            if self.token.kind == "**" or (self.token.kind == "*" and not stars):
                stars = self.advance().kind
            elif stars:
                raise self.unexpected()
            types.append(self.expression(CONDITIONAL))
        self.expect(")")
        self.expect("->")
        returns = self.expression(CONDITIONAL)
        self.expect(NEWLINE)
        self.expect(END)
        return nodes.FunctionType(types, returns)

    # interactive: statement END
    # prompt: statement* END
    def interactive(self, is_prompt: bool) -> nodes.mod:
        body = []  # type: list[nodes.stmt]
        if is_prompt and self.token.kind == END:
            return nodes.Interactive(body)
        self.statement(body)
        while is_prompt and self.token.kind != END:
            self.statement(body)
        is_compound = isinstance(body[-1], COMPOUND_NODES)
        if self.token.kind != END:
            if is_compound:
                raise self.unexpected()
            raise error_at("multiple statements found while compiling a single statement",
                           self.last)
        if is_prompt and is_compound and not self.ends_in_empty_line():
            raise error_at("incomplete input", self.token)
        return nodes.Interactive(body)

    def ends_in_empty_line(self) -> bool:
        return self.tokenizer.source.endswith("\n\n\0")


COMPOUND_NODES = (nodes.If, nodes.While, nodes.For, nodes.AsyncFor, nodes.With, nodes.AsyncWith,
                  nodes.Try, nodes.TryStar, nodes.Match, nodes.FunctionDef,
                  nodes.AsyncFunctionDef, nodes.ClassDef)
