"""Parses what stands in brackets of its own: groups, tuples, lists, sets, dicts, comprehensions."""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import error_at
from stage1.parser.cursor import BIT_OR, CONDITIONAL, EXPRESSION_STARTS, OR, error_between
from stage1.parser.mistakes import check_mistaken_equals, guess
from stage1.parser.strings import StringParser
from stage1.parser.targets import as_target
from stage1.tokens import Token

COMPREHENSION_STARTS = {"for", "async"}


class DisplayParser(StringParser):
    # parenthesized: '(' [yield_expression | element comprehension_clauses | elements] ')'
    def parenthesized(self) -> nodes.expr:
        first = self.advance()
        if self.token.kind == "yield":
            value = self.yield_or_expressions()
            self.expect(")")
            return value
        if self.token.kind == "**":
            stars = self.advance()
            raise error_at("cannot use double starred expression here", stars)
        elements = []  # type: list[nodes.expr]
        if self.token.kind != ")":
            value = self.element()
            if self.token.kind in COMPREHENSION_STARTS:
                clauses = self.clauses_for(value)
                last = self.expect(")")
                return nodes.GeneratorExp(value, clauses, first.lineno, first.col_offset,
                                          last.end_lineno, last.end_col_offset)
            if self.accept(")"):
                if isinstance(value, nodes.Starred):
                    raise error_at("cannot use starred expression here", value)
                return value
            elements = self.elements(value, ")")
        last = self.expect(")")
        return nodes.Tuple(elements, nodes.LOAD,
                           first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # list_display: '[' [element comprehension_clauses | elements] ']'
    def list_display(self) -> nodes.expr:
        first = self.advance()
        elements = []  # type: list[nodes.expr]
        if self.token.kind != "]":
            value = self.element()
            if self.token.kind in COMPREHENSION_STARTS:
                clauses = self.clauses_for(value)
                last = self.expect("]")
                return nodes.ListComp(value, clauses, first.lineno, first.col_offset,
                                      last.end_lineno, last.end_col_offset)
            elements = self.elements(value, "]")
        last = self.expect("]")
        return nodes.List(elements, nodes.LOAD,
                          first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # braced: dict_display | set_display
    def braced(self) -> nodes.expr:
        first = self.advance()
        start = self.token
        if start.kind == "}" or start.kind == "**":
            return self.dict_display(first, None)
        if start.kind == "*":
            return self.set_display(first, self.element())
        value = self.expression(CONDITIONAL)
        if self.token.kind == ":":
            return self.dict_display(first, value)
        if self.token.kind == ":=":
            value = self.assignment_expression(value, start)
        elif self.token.kind == "=":
            check_mistaken_equals(self, value, start)
        return self.set_display(first, value)

    # set_display: '{' (element comprehension_clauses | elements) '}'
    def set_display(self, first: Token, value: nodes.expr) -> nodes.expr:
        if self.token.kind in COMPREHENSION_STARTS:
            clauses = self.clauses_for(value)
            last = self.expect("}")
            return nodes.SetComp(value, clauses, first.lineno, first.col_offset,
                                 last.end_lineno, last.end_col_offset)
        elements = self.elements(value, "}")
        last = self.expect("}")
        return nodes.Set(elements,
                         first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # dict_display: '{' [pair comprehension_clauses | ','.(pair | '**' bit_or)+ [',']] '}'
    # pair: expression ':' expression
    def dict_display(self, first: Token, key: nodes.expr | None) -> nodes.expr:
        """key is the first one, if the caller has read it."""
        keys = []  # type: list[nodes.expr | None]
        values = []  # type: list[nodes.expr]
        while self.token.kind != "}":
            start = self.token
            if key is None and not self.accept("**"):
                key = self.expression(CONDITIONAL)
            value = self.expression(BIT_OR) if key is None else self.dict_value(key)
            if not keys and self.token.kind in COMPREHENSION_STARTS:
                clauses = self.comprehension_clauses()
                if key is None:
                    raise error_at("dict unpacking cannot be used in dict comprehension", start)
                last = self.expect("}")
                return nodes.DictComp(key, value, clauses, first.lineno, first.col_offset,
                                      last.end_lineno, last.end_col_offset)
            keys.append(key)
            values.append(value)
            key = None
            if not self.accept(","):
                break
        last = self.expect("}")
        return nodes.Dict(keys, values,
                          first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    def dict_value(self, key: nodes.expr) -> nodes.expr:
        if not self.accept(":"):
            raise error_at("':' expected after dictionary key", key)
        if self.token.kind == "*":
            raise error_at("cannot use a starred expression in a dictionary value",
                           self.starred(BIT_OR))
        if self.token.kind == "}" or self.token.kind == ",":
            raise error_at("expression expected after dictionary key and ':'", self.last)
        return self.expression(CONDITIONAL)

    # element: '*' bit_or | named_expression
    def element(self) -> nodes.expr:
        return self.starred(BIT_OR) if self.token.kind == "*" else self.named_expression()

    # elements: ','.element+ [',']
    def elements(self, head: nodes.expr, closer: str) -> list[nodes.expr]:
        """head is the first element, which the caller has read."""
        elements = [head]
        while self.accept(",") and self.token.kind in EXPRESSION_STARTS:
            elements.append(self.element())
        if (self.token.kind in COMPREHENSION_STARTS and closer != ")"
                and guess(self, self.comprehension_clauses)):
            raise error_between("did you forget parentheses around the comprehension target?",
                                head, self.last)
        return elements

    def clauses_for(self, element: nodes.expr) -> list[nodes.comprehension]:
        clauses = self.comprehension_clauses()
        if isinstance(element, nodes.Starred):
            raise error_at("iterable unpacking cannot be used in comprehension", element)
        return clauses

    # comprehension_clauses: (['async'] 'for' loop_targets 'in' disjunction ('if' disjunction)*)+
    def comprehension_clauses(self) -> list[nodes.comprehension]:
        clauses = []
        while self.token.kind in COMPREHENSION_STARTS:
            is_async = 1 if self.accept("async") else 0
            self.expect("for")
            target = self.loop_targets()
            if not self.accept("in"):
                raise error_at("'in' expected after for-loop variables", self.token)
            as_target(target, nodes.STORE)
            iterable = self.expression(OR)
            conditions = []
            while self.accept("if"):
                conditions.append(self.expression(OR))
            clauses.append(nodes.comprehension(target, iterable, conditions, is_async))
        return clauses

    # loop_targets: ','.(['*'] bit_or)+ [',']
    def loop_targets(self) -> nodes.expr:
        """Read the expression before `in`, for the caller to turn into a target."""
        return self.expression_list(BIT_OR)

    # star_expression: '*' bit_or | expression
    def star_expression(self, power: int) -> nodes.expr:
        return self.starred(BIT_OR) if self.token.kind == "*" else self.expression(power)

    # expression_list: ','.star_expression+ [',']
    def expression_list(self, power: int) -> nodes.expr:
        first = self.token
        head = self.starred(BIT_OR) if first.kind == "*" else self.expression(power)
        if self.token.kind != ",":
            return head
        elements = [head]
        while self.accept(",") and self.token.kind in EXPRESSION_STARTS:
            elements.append(self.star_expression(power))
        return self.bare_tuple(elements, first)

    def bare_tuple(self, elements: list[nodes.expr], first: Token) -> nodes.expr:
        last = self.last
        return nodes.Tuple(elements, nodes.LOAD,
                           first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)
