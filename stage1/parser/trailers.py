"""Parses what trails a primary: an attribute, the arguments of a call, or a subscript."""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import CompileError, error_at
from stage1.parser.cursor import CONDITIONAL, EXPRESSION_STARTS, error_between
from stage1.parser.displays import COMPREHENSION_STARTS, DisplayParser
from stage1.parser.mistakes import MISTAKEN_EQUALS, check_mistaken_equals, guess
from stage1.tokens import NAME, Token

BARE_GENERATOR = "Generator expression must be parenthesized"


class TrailerParser(DisplayParser):
    # attribute: primary '.' NAME
    def attribute(self, value: nodes.expr, first: Token) -> nodes.expr:
        self.advance()
        name = self.expect(NAME)
        return nodes.Attribute(value, name.text, nodes.LOAD,
                               first.lineno, first.col_offset, name.lineno, name.end_col_offset)

    # call: primary '(' (arguments | named_expression comprehension_clauses) ')'
    def call(self, function: nodes.expr, first: Token) -> nodes.expr:
        opener = self.advance()
        keywords = []  # type: list[nodes.keyword]
        positional = self.arguments(keywords)
        if self.token.kind in COMPREHENSION_STARTS and positional:
            positional = [self.generator_argument(positional, keywords, opener)]
        last = self.expect(")")
        return nodes.Call(function, positional, keywords,
                          first.lineno, first.col_offset, last.lineno, last.end_col_offset)

    def generator_argument(self, positional: list[nodes.expr], keywords: list[nodes.keyword],
                           opener: Token) -> nodes.expr:
        if self.last.kind == ",":
            raise self.unexpected()
        element = positional[-1]
        clauses = self.clauses_for(element)
        if len(positional) > 1 or keywords or self.token.kind == ",":
            raise error_between(BARE_GENERATOR, element, self.last)
        closer = self.token
        return nodes.GeneratorExp(element, clauses, opener.lineno, opener.col_offset,
                                  closer.end_lineno, closer.end_col_offset)

    # arguments: [','.argument+ [',']]
    # argument: named_expression | '*' expression | NAME '=' expression | '**' expression
    def arguments(self, keywords: list[nodes.keyword]) -> list[nodes.expr]:
        """Return the positional arguments, and add the others to keywords."""
        positional = []
        is_misordered = unpacks_keywords = False
        while self.token.kind != ")":
            first = self.token
            if first.kind == "*":
                positional.append(self.starred_argument(unpacks_keywords))
            elif first.kind == "**":
                keywords.append(self.unpacked_keywords())
                unpacks_keywords = True
            elif first.kind not in EXPRESSION_STARTS:
                break
            else:
                value = self.expression(CONDITIONAL)
                if self.token.kind == "=":
                    keywords.append(self.keyword_argument(value, first))
                else:
                    if self.token.kind == ":=":
                        value = self.assignment_expression(value, first)
                    positional.append(value)
                    if keywords:
                        is_misordered = True
            if not self.accept(","):
                break
        if is_misordered and self.token.kind not in COMPREHENSION_STARTS:
            raise error_at("positional argument follows keyword argument"
                           + (" unpacking" if unpacks_keywords else ""), self.token)
        return positional

    def starred_argument(self, follows_unpacked_keywords: bool) -> nodes.expr:
        before = self.last
        value = self.starred(CONDITIONAL)
        if self.token.kind == "=":
            raise self.assigned_unpacking("iterable", value)
        if follows_unpacked_keywords:
            raise error_between("iterable argument unpacking follows keyword argument unpacking",
                                before, value)
        return value

    def unpacked_keywords(self) -> nodes.keyword:
        first = self.advance()
        value = self.expression(CONDITIONAL)
        if self.token.kind == "=":
            raise self.assigned_unpacking("keyword", first)
        last = self.last
        return nodes.keyword(None, value,
                             first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    def assigned_unpacking(self, what: str, first: nodes.Located) -> CompileError:
        self.advance()
        self.expression(CONDITIONAL)
        return error_between("cannot assign to %s argument unpacking" % what, first, self.last)

    def keyword_argument(self, name: nodes.expr, first: Token) -> nodes.keyword:
        is_one_token = first is self.last
        sign = self.advance()
        if is_one_token and first.kind in ("True", "False", "None"):
            raise error_between("cannot assign to " + first.kind, first, sign)
        if not is_one_token or first.kind != NAME:
            raise error_between('expression cannot contain assignment, perhaps you meant "=="?',
                                name, sign)
        if self.token.kind == "," or self.token.kind == ")":
            raise error_between("expected argument value expression", first, sign)
        value = self.expression(CONDITIONAL)
        if self.token.kind in COMPREHENSION_STARTS:
            if guess(self, self.comprehension_clauses):
                raise error_between(MISTAKEN_EQUALS, first, sign)
            raise self.unexpected()
        last = self.last
        return nodes.keyword(first.text, value,
                             first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # subscript: primary '[' ','.slice_item+ [','] ']'
    def subscript(self, value: nodes.expr, first: Token) -> nodes.expr:
        self.advance()
        start = self.token
        index = self.slice_item()
        if self.token.kind == "," or start.kind == "*":
            items = [index]
            while self.accept(",") and self.token.kind != "]":
                items.append(self.slice_item())
            index = self.bare_tuple(items, start)
        last = self.expect("]")
        return nodes.Subscript(value, index, nodes.LOAD,
                               first.lineno, first.col_offset, last.lineno, last.end_col_offset)

    # slice_item: [expression] ':' [expression] [':' [expression]]
    #           | named_expression | '*' expression
    def slice_item(self) -> nodes.expr:
        first = self.token
        if first.kind == "*":
            return self.starred(CONDITIONAL)
        lower = None
        if first.kind != ":":
            lower = self.expression(CONDITIONAL)
            if self.token.kind == ":=":
                return self.assignment_expression(lower, first)
            if self.token.kind == "=":
                check_mistaken_equals(self, lower, first)
            if self.token.kind != ":":
                return lower
        self.advance()
        upper = self.optional_expression()
        step = self.optional_expression() if self.accept(":") else None
        last = self.last
        return nodes.Slice(lower, upper, step,
                           first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    def optional_expression(self) -> nodes.expr | None:
        return self.expression(CONDITIONAL) if self.token.kind in EXPRESSION_STARTS else None
