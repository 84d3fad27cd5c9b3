"""Parses simple statements: those that fit on one logical line and hold no others."""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import CompileError, error_at
from stage1.parser.cursor import CONDITIONAL, EXPRESSION_STARTS, error_between
from stage1.parser.expressions import BINARY_OPERATORS
from stage1.parser.mistakes import check_mistaken_equals, guess, guess_expression
from stage1.parser.patterns import PatternParser
from stage1.parser.targets import as_target, describe, is_single_target
from stage1.tokens import NAME, NEWLINE, Token

MYPY = False
if MYPY:
    from typing import Callable

AUGMENTED_OPERATORS = dict([(kind + "=", BINARY_OPERATORS[kind]) for kind in BINARY_OPERATORS])
ONE_WORD_STATEMENTS = {
    "pass": nodes.Pass, "break": nodes.Break, "continue": nodes.Continue,
}  # type: dict[str, Callable[[int, int, int, int], nodes.stmt]]


class StatementParser(PatternParser):
    # simple_statement: a statement of SIMPLE_STATEMENTS | type_alias
    #                 | assignment | annotated | augmented | yield_or_expressions
    def simple_statement(self) -> nodes.stmt:
        first = self.token
        if first.kind in SIMPLE_STATEMENTS:
            self.advance()
            return SIMPLE_STATEMENTS[first.kind](self, first)
        if first.text == "type" and first.kind == NAME and self.peek().kind == NAME:
            return self.type_alias(self.advance())
        value = self.yield_or_expressions()
        kind = self.token.kind
        if kind == "=":
            return self.assignment(value, first)
        if kind == ":":
            return self.annotated(value, first)
        if kind in AUGMENTED_OPERATORS:
            return self.augmented(value, first)
        last = self.last
        return nodes.Expr(value,
                          first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # assignment: (targets '=')+ yield_or_expressions
    def assignment(self, value: nodes.expr, first: Token) -> nodes.stmt:
        targets = []  # type: list[nodes.expr]
        start = first
        while self.token.kind == "=":
            try:
                targets.append(as_target(value, nodes.STORE))
            except CompileError:
                if start.kind == "yield":
                    raise error_at("assignment to yield expression not possible", value)
                if not targets:
                    check_mistaken_equals(self, value, first)
                raise
            self.advance()
            start = self.token
            value = self.yield_or_expressions()
        last = self.last
        return nodes.Assign(targets, value, None,
                            first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # annotated: single_target ':' expression ['=' yield_or_expressions]
    def annotated(self, target: nodes.expr, first: Token) -> nodes.stmt:
        is_simple = 1 if first is self.last else 0
        if not is_single_target(target):
            raise self.not_annotatable(target)
        self.advance()
        annotation = self.expression(CONDITIONAL)
        value = self.yield_or_expressions() if self.accept("=") else None
        last = self.last
        return nodes.AnnAssign(as_target(target, nodes.STORE), annotation, value, is_simple,
                               first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    def not_annotatable(self, target: nodes.expr) -> CompileError:
        error = self.unexpected()
        self.advance()
        if isinstance(target, nodes.Starred) or not guess_expression(self, CONDITIONAL):
            return error
        if isinstance(target, (nodes.Tuple, nodes.List)):
            return error_at("only single target (not %s) can be annotated" % describe(target),
                            target)
        return error_at("illegal target for annotation", target)

    # augmented: single_target ('+=' | '-=' | ...) yield_or_expressions
    def augmented(self, target: nodes.expr, first: Token) -> nodes.stmt:
        operator = AUGMENTED_OPERATORS[self.advance().kind]
        if not is_single_target(target):
            raise error_at("'%s' is an illegal expression for augmented assignment"
                           % describe(target), target)
        value = self.yield_or_expressions()
        last = self.last
        return nodes.AugAssign(as_target(target, nodes.STORE), operator, value,
                               first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # type_alias: "type" NAME type_parameters '=' expression
    def type_alias(self, first: Token) -> nodes.stmt:
        token = self.advance()
        name = nodes.Name(token.text, nodes.STORE,
                          token.lineno, token.col_offset, token.lineno, token.end_col_offset)
        parameters = self.type_parameters()
        self.expect("=")
        value = self.expression(CONDITIONAL)
        last = self.last
        return nodes.TypeAlias(name, parameters, value,
                               first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # 'pass' | 'break' | 'continue'
    def one_word_statement(self, first: Token) -> nodes.stmt:
        return ONE_WORD_STATEMENTS[first.kind](first.lineno, first.col_offset,
                                               first.lineno, first.end_col_offset)

    # 'return' [expression_list]
    def return_statement(self, first: Token) -> nodes.stmt:
        value = self.optional_expression_list()
        last = self.last
        return nodes.Return(value,
                            first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # 'raise' [expression ['from' expression]]
    def raise_statement(self, first: Token) -> nodes.stmt:
        exception = self.optional_expression()
        cause = None
        if exception is not None and self.accept("from"):
            cause = self.expression(CONDITIONAL)
        last = self.last
        return nodes.Raise(exception, cause,
                           first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # 'assert' expression [',' expression]
    def assert_statement(self, first: Token) -> nodes.stmt:
        test = self.expression(CONDITIONAL)
        message = self.expression(CONDITIONAL) if self.accept(",") else None
        last = self.last
        return nodes.Assert(test, message,
                            first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # 'del' ','.target+ [',']
    def del_statement(self, first: Token) -> nodes.stmt:
        targets = [as_target(self.star_expression(CONDITIONAL), nodes.DEL)]
        while self.accept(",") and self.token.kind in EXPRESSION_STARTS:
            targets.append(as_target(self.star_expression(CONDITIONAL), nodes.DEL))
        last = self.last
        return nodes.Delete(targets,
                            first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # ('global' | 'nonlocal') ','.NAME+
    def declaration(self, first: Token) -> nodes.stmt:
        names = [self.expect(NAME).text]
        while self.accept(","):
            names.append(self.expect(NAME).text)
        statement = nodes.Global if first.kind == "global" else nodes.Nonlocal
        last = self.last
        return statement(names, first.lineno, first.col_offset, last.lineno, last.end_col_offset)

    # 'import' ','.(dotted_name ['as' NAME])+
    def import_statement(self, first: Token) -> nodes.stmt:
        self.require_imported_names()
        names = [self.alias(True)]
        while self.accept(","):
            names.append(self.alias(True))
        if self.token.kind == "from" and self.peek().kind == NAME:
            self.advance()
            end = guess(self, self.dotted_name)
            raise error_between("Did you mean to use 'from ... import ...' instead?",
                                first, self.tokens[end - 1] if end else self.token)
        last = self.last
        return nodes.Import(names, first.lineno, first.col_offset, last.lineno, last.end_col_offset)

    # 'from' (('.' | '...')* dotted_name | ('.' | '...')+) 'import' imported_names
    def from_statement(self, first: Token) -> nodes.stmt:
        level = 0
        while self.token.kind == "." or self.token.kind == "...":
            level += len(self.advance().kind)
        module = None if level and self.token.kind == "import" else self.dotted_name()
        self.expect("import")
        names = self.imported_names()
        last = self.last
        return nodes.ImportFrom(module, names, level,
                                first.lineno, first.col_offset, last.lineno, last.end_col_offset)

    # imported_names: '*' | ','.(NAME ['as' NAME])+ | '(' ','.(NAME ['as' NAME])+ [','] ')'
    def imported_names(self) -> list[nodes.alias]:
        self.require_imported_names()
        if self.accept("*"):
            star = self.last
            return [nodes.alias("*", None,
                                star.lineno, star.col_offset, star.lineno, star.end_col_offset)]
        is_parenthesized = self.accept("(")
        names = [self.alias(False)]
        while self.accept(",") and not (is_parenthesized and self.token.kind == ")"):
            if self.token.kind == NEWLINE:
                raise error_at("trailing comma not allowed without surrounding parentheses",
                               self.token)
            names.append(self.alias(False))
        if is_parenthesized:
            self.expect(")")
        return names

    def require_imported_names(self) -> None:
        if self.token.kind == NEWLINE:
            raise error_at("Expected one or more names after 'import'", self.token)

    def alias(self, is_dotted: bool) -> nodes.alias:
        first = self.token
        name = self.dotted_name() if is_dotted else self.expect(NAME).text
        new_name = self.expect(NAME).text if self.accept("as") else None
        last = self.last
        return nodes.alias(name, new_name,
                           first.lineno, first.col_offset, last.lineno, last.end_col_offset)

    # dotted_name: '.'.NAME+
    def dotted_name(self) -> str:
        parts = [self.expect(NAME).text]
        while self.accept("."):
            parts.append(self.expect(NAME).text)
        return ".".join(parts)


# Each rule is called after its keyword has been read, and is given that token.
SIMPLE_STATEMENTS = {
    "pass": StatementParser.one_word_statement,
    "break": StatementParser.one_word_statement,
    "continue": StatementParser.one_word_statement,
    "return": StatementParser.return_statement,
    "raise": StatementParser.raise_statement,
    "assert": StatementParser.assert_statement,
    "del": StatementParser.del_statement,
    "global": StatementParser.declaration,
    "nonlocal": StatementParser.declaration,
    "import": StatementParser.import_statement,
    "from": StatementParser.from_statement,
}
