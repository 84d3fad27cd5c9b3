"""Parses compound statements: those with a header and blocks."""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import CompileError, error_at
from stage1.parser.blocks import BlockParser
from stage1.parser.cursor import CONDITIONAL, INVALID_SYNTAX, error_between
from stage1.parser.mistakes import guess
from stage1.parser.targets import as_target
from stage1.tokens import DEDENT, NAME, NEWLINE, Token


class CompoundParser(BlockParser):
    # statement: a statement of COMPOUND_STATEMENTS | match_statement | simple_statements
    def statement(self, body: list[nodes.stmt]) -> None:
        first = self.token
        if first.kind in COMPOUND_STATEMENTS:
            self.advance()
            body.append(COMPOUND_STATEMENTS[first.kind](self, first))
        elif first.text == "match" and first.kind == NAME:
            self.line_beginning_with_match(body)
        else:
            self.simple_statements(body)

    # 'if' named_expression block ('elif' named_expression block)* else_block
    def if_statement(self, first: Token) -> nodes.stmt:
        branches = [(first, self.named_expression(), self.block(first))]
        while self.token.kind == "elif":
            keyword = self.advance()
            branches.append((keyword, self.named_expression(), self.block(keyword)))
            self.elif_count += 1
        otherwise = self.else_block()
        last = self.line_end
        while branches:
            first, test, body = branches.pop()
            otherwise = [nodes.If(test, body, otherwise, first.lineno, first.col_offset,
                                  last.end_lineno, last.end_col_offset)]
        return otherwise[0]

    # else_block: ['else' block]
    def else_block(self) -> list[nodes.stmt]:
        return self.block(self.advance()) if self.token.kind == "else" else []

    # 'while' named_expression block else_block
    def while_statement(self, first: Token) -> nodes.stmt:
        test = self.named_expression()
        body = self.block(first)
        otherwise = self.else_block()
        last = self.line_end
        return nodes.While(test, body, otherwise,
                           first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # 'async' (function_definition | for_statement | with_statement)
    def async_statement(self, first: Token) -> nodes.stmt:
        if self.token.kind not in ("def", "for", "with"):
            raise self.unexpected()
        return COMPOUND_STATEMENTS[self.advance().kind](self, first)

    # 'for' loop_targets 'in' expression_list block else_block
    def for_statement(self, first: Token) -> nodes.stmt:
        keyword = self.last
        target = as_target(self.loop_targets(), nodes.STORE)
        self.expect("in")
        iterable = self.expression_list(CONDITIONAL)
        body = self.block(keyword)
        otherwise = self.else_block()
        statement = nodes.AsyncFor if first.kind == "async" else nodes.For
        last = self.line_end
        return statement(target, iterable, body, otherwise, None,
                         first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # 'with' ('(' ','.with_item+ [','] ')' | ','.with_item+) block
    def with_statement(self, first: Token) -> nodes.stmt:
        keyword = self.last
        is_parenthesized = self.token.kind == "(" and self.opens_with_items()
        items = self.parenthesized_with_items() if is_parenthesized else self.with_items()
        body = self.block(keyword)
        statement = nodes.AsyncWith if first.kind == "async" else nodes.With
        last = self.line_end
        return statement(items, body, None,
                         first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    def opens_with_items(self) -> bool:
        """Tell `with (a, b):` from `with (a, b) as c:` and from `with (a := b):`."""
        end = guess(self, self.parenthesized_with_items)
        if end and self.tokens[end].kind == ":":
            return True
        index = self.index
        depth = 0
        while self.tokens[index].kind != NEWLINE:
            kind = self.tokens[index].kind
            if kind == "(":
                depth += 1
            elif kind == ")":
                depth -= 1
            elif kind == "as":
                return depth > 0  # No expression holds an `as`, so these are faulty items.
            index += 1
        return False

    def parenthesized_with_items(self) -> list[nodes.withitem]:
        self.advance()
        items = [self.with_item()]
        while self.accept(",") and self.token.kind != ")":
            items.append(self.with_item())
        self.expect(")")
        return items

    def with_items(self) -> list[nodes.withitem]:
        items = [self.with_item()]
        while self.accept(","):
            items.append(self.with_item())
        return items

    # with_item: expression ['as' target]
    def with_item(self) -> nodes.withitem:
        manager = self.expression(CONDITIONAL)
        if not self.accept("as"):
            return nodes.withitem(manager, None)
        return nodes.withitem(manager, as_target(self.star_expression(CONDITIONAL), nodes.STORE))

    # 'try' block (handler+ else_block ['finally' block] | 'finally' block)
    def try_statement(self, first: Token) -> nodes.stmt:
        body = self.block(first)
        if self.token.kind != "except" and self.token.kind != "finally":
            raise error_at("expected 'except' or 'finally' block", self.token)
        is_starred = self.token.kind == "except" and self.peek().kind == "*"
        handlers = []
        while self.token.kind == "except":
            handlers.append(self.handler(is_starred))
        otherwise = self.else_block()
        final = self.block(self.advance()) if self.token.kind == "finally" else []
        statement = nodes.TryStar if is_starred else nodes.Try
        last = self.line_end
        return statement(body, handlers, otherwise, final,
                         first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # handler: 'except' [['*'] expression ['as' NAME]] block
    def handler(self, is_starred: bool) -> nodes.excepthandler:
        first = self.advance()
        if self.accept("*") != is_starred:
            raise error_between("cannot have both 'except' and 'except*' on the same 'try'",
                                first, self.last)
        caught = self.optional_expression()
        if is_starred:
            first.text = "except*"
            if caught is None:
                raise error_at("expected one or more exception types", self.token)
        if caught is not None and self.accept(","):
            raise self.unparenthesized_types(caught)
        name = self.expect(NAME).text if caught is not None and self.accept("as") else None
        body = self.block(first)
        last = self.line_end
        return nodes.ExceptHandler(caught, name, body, first.lineno, first.col_offset,
                                   last.end_lineno, last.end_col_offset)

    def unparenthesized_types(self, caught: nodes.expr) -> CompileError:
        self.expression_list(CONDITIONAL)
        if self.accept("as"):
            self.expect(NAME)
        return error_between("multiple exception types must be parenthesized", caught, self.last)

    # ('@' named_expression NEWLINE)+ (['async'] function_definition | class_definition)
    def decorated(self, first: Token) -> nodes.stmt:
        decorators = []  # type: list[nodes.expr]
        while not decorators or self.accept("@"):
            decorators.append(self.named_expression())
            self.expect(NEWLINE)
        first = self.token
        if self.accept("class"):
            return self.decorated_class(first, decorators)
        self.accept("async")
        self.expect("def")
        return self.decorated_function(first, decorators)

    def function_definition(self, first: Token) -> nodes.stmt:
        return self.decorated_function(first, [])

    def class_definition(self, first: Token) -> nodes.stmt:
        return self.decorated_class(first, [])

    # function_definition: 'def' NAME type_parameters '(' parameters ')' ['->' expression] block
    def decorated_function(self, first: Token, decorators: list[nodes.expr]) -> nodes.stmt:
        keyword = self.last
        name = self.expect(NAME).text
        type_parameters = self.type_parameters()
        if not self.accept("("):
            raise error_at("expected '('", self.token)
        parameters = self.parameters(")")
        self.expect(")")
        returns = self.expression(CONDITIONAL) if self.accept("->") else None
        body = self.block(keyword)
        statement = nodes.AsyncFunctionDef if first.kind == "async" else nodes.FunctionDef
        last = self.line_end
        return statement(name, parameters, body, decorators, returns, None, type_parameters,
                         first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # class_definition: 'class' NAME type_parameters ['(' arguments ')'] block
    def decorated_class(self, first: Token, decorators: list[nodes.expr]) -> nodes.stmt:
        name = self.expect(NAME).text
        type_parameters = self.type_parameters()
        bases = []  # type: list[nodes.expr]
        keywords = []  # type: list[nodes.keyword]
        if self.accept("("):
            bases = self.arguments(keywords)
            self.expect(")")
        body = self.block(first)
        last = self.line_end
        return nodes.ClassDef(name, bases, keywords, body, decorators, type_parameters,
                              first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    def line_beginning_with_match(self, body: list[nodes.stmt]) -> None:
        """`match` is a keyword only on a line that ends in a colon, as no simple statement does."""
        start = end = self.index
        while self.tokens[end].kind != NEWLINE:
            end += 1
        if self.tokens[end - 1].kind == ":":
            body.append(self.match_statement(self.advance()))
            return
        try:
            self.simple_statements(body)
        except CompileError as error:
            if error.diagnostic.message != INVALID_SYNTAX:
                raise
            failed_at = self.index
            self.rewind(start + 1)
            subject_end = guess(self, self.subject)
            self.rewind(max(failed_at, subject_end))
            raise error_at("expected ':'", self.token) if subject_end == end else self.unexpected()

    # match_statement: "match" subject ':' NEWLINE INDENT case_clause+ DEDENT
    def match_statement(self, first: Token) -> nodes.stmt:
        subject = self.subject()
        self.expect(":")
        self.indent(first)
        cases = []
        while not self.accept(DEDENT):
            start = self.index
            try:
                cases.append(self.case_clause())
            except CompileError as error:
                self.recover(error, start)
        last = self.line_end
        return nodes.Match(subject, cases,
                           first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # subject: named_expression | element ',' [elements]
    def subject(self) -> nodes.expr:
        first = self.token
        head = self.element()
        if self.token.kind == ",":
            return self.bare_tuple(self.elements(head, ")"), first)
        if first.kind == "*":
            raise self.unexpected()
        return head

    # case_clause: "case" patterns ['if' named_expression] block
    def case_clause(self) -> nodes.match_case:
        if self.token.kind != NAME or self.token.text != "case":
            raise self.unexpected()
        keyword = self.advance()
        pattern = self.patterns()
        guard = self.named_expression() if self.accept("if") else None
        return nodes.match_case(pattern, guard, self.block(keyword))


# Each rule is called after its keyword has been read, and is given the statement's first token.
COMPOUND_STATEMENTS = {
    "if": CompoundParser.if_statement,
    "while": CompoundParser.while_statement,
    "for": CompoundParser.for_statement,
    "with": CompoundParser.with_statement,
    "try": CompoundParser.try_statement,
    "def": CompoundParser.function_definition,
    "class": CompoundParser.class_definition,
    "async": CompoundParser.async_statement,
    "@": CompoundParser.decorated,
}
