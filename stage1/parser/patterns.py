"""Parses the patterns of case clauses."""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import error_at
from stage1.parser.cursor import ATOM, CONDITIONAL, error_between
from stage1.parser.expressions import BINARY_OPERATORS, NAMED_CONSTANTS, ExpressionParser
from stage1.tokens import FSTRING_START, NAME, NUMBER, STRING, Token

WILDCARD = "_"
SINGLETONS = ("None", "True", "False")
SEQUENCE_ENDS = (")", "]", ":", "if")


def is_imaginary(token: Token) -> bool:
    return token.text[-1] in "jJ"


class PatternParser(ExpressionParser):
    # patterns: pattern | sequence_item ',' [','.sequence_item+ [',']]
    def patterns(self) -> nodes.pattern:
        first = self.token
        head = self.sequence_item()
        if self.token.kind != "," and first.kind != "*":
            return head
        self.expect(",")
        return self.sequence([head] + self.sequence_items(), first)

    def sequence(self, items: list[nodes.pattern], first: Token) -> nodes.pattern:
        last = self.last
        return nodes.MatchSequence(items, first.lineno, first.col_offset,
                                   last.end_lineno, last.end_col_offset)

    # sequence_items: [','.sequence_item+ [',']]
    def sequence_items(self) -> list[nodes.pattern]:
        items = []
        while self.token.kind not in SEQUENCE_ENDS:
            items.append(self.sequence_item())
            if not self.accept(","):
                break
        return items

    # sequence_item: '*' NAME | pattern
    def sequence_item(self) -> nodes.pattern:
        if self.token.kind != "*":
            return self.pattern()
        first = self.advance()
        name = self.expect(NAME)
        return nodes.MatchStar(None if name.text == WILDCARD else name.text,
                               first.lineno, first.col_offset, name.lineno, name.end_col_offset)

    # pattern: '|'.closed_pattern+ ['as' NAME]
    def pattern(self) -> nodes.pattern:
        first = self.token
        pattern = self.closed_pattern()
        if self.token.kind == "|":
            alternatives = [pattern]
            while self.accept("|"):
                alternatives.append(self.closed_pattern())
            pattern = nodes.MatchOr(alternatives, first.lineno, first.col_offset,
                                    self.last.end_lineno, self.last.end_col_offset)
        if not self.accept("as"):
            return pattern
        if self.token.kind != NAME:
            raise error_at("invalid pattern target", self.expression(CONDITIONAL))
        name = self.capture_name()
        return nodes.MatchAs(pattern, name, first.lineno, first.col_offset,
                             self.last.end_lineno, self.last.end_col_offset)

    def capture_name(self) -> str:
        name = self.expect(NAME)
        if name.text == WILDCARD:
            raise error_at("cannot use '_' as a target", name)
        return name.text

    # closed_pattern: named_pattern | 'None' | 'True' | 'False' | literal
    #               | '(' [patterns] ')' | '[' sequence_items ']' | mapping_pattern
    def closed_pattern(self) -> nodes.pattern:
        first = self.token
        if first.kind == NAME:
            return self.named_pattern()
        if first.kind in SINGLETONS:
            self.advance()
            return nodes.MatchSingleton(NAMED_CONSTANTS[first.kind], first.lineno,
                                        first.col_offset, first.lineno, first.end_col_offset)
        if first.kind == "{":
            return self.mapping_pattern()
        if not self.accept("(") and not self.accept("["):
            return self.value_pattern(self.literal())
        items = self.sequence_items()
        is_group = first.kind == "(" and len(items) == 1 and self.last.kind != ","
        if is_group and isinstance(items[0], nodes.MatchStar):
            raise self.unexpected()
        self.expect(")" if first.kind == "(" else "]")
        return items[0] if is_group else self.sequence(items, first)

    def value_pattern(self, value: nodes.expr) -> nodes.pattern:
        return nodes.MatchValue(value, value.lineno, value.col_offset,
                                value.end_lineno, value.end_col_offset)

    # literal: strings | ['-'] NUMBER [('+' | '-') NUMBER]
    def literal(self) -> nodes.expr:
        first = self.token
        if first.kind == STRING or first.kind == FSTRING_START:
            return self.strings()
        is_negative = self.accept("-")
        real = self.token
        value = self.number()
        if is_negative:
            value = nodes.UnaryOp(nodes.USUB, value,
                                  first.lineno, first.col_offset, real.lineno, real.end_col_offset)
        if self.token.kind != "+" and self.token.kind != "-":
            return value
        if is_imaginary(real):
            raise error_at("real number required in complex literal", real)
        operator = BINARY_OPERATORS[self.advance().kind]
        imaginary = self.number()
        if not is_imaginary(self.last):
            raise error_at("imaginary number required in complex literal", imaginary)
        return nodes.BinOp(value, operator, imaginary, first.lineno, first.col_offset,
                           imaginary.end_lineno, imaginary.end_col_offset)

    def number(self) -> nodes.expr:
        if self.token.kind != NUMBER:
            raise self.unexpected()
        return self.expression(ATOM)

    # dotted_value: '.'.NAME+
    def dotted_value(self) -> nodes.expr:
        first = self.token
        value = self.expression(ATOM)
        while self.token.kind == ".":
            value = self.attribute(value, first)
        return value

    # named_pattern: '_' | NAME | dotted_value | class_pattern
    def named_pattern(self) -> nodes.pattern:
        first = self.token
        if first.text == WILDCARD or self.peek().kind not in (".", "("):
            self.advance()
            return nodes.MatchAs(None, None if first.text == WILDCARD else first.text,
                                 first.lineno, first.col_offset, first.lineno, first.end_col_offset)
        value = self.dotted_value()
        return self.class_pattern(value) if self.accept("(") else self.value_pattern(value)

    # class_pattern: dotted_value '(' [','.([NAME '='] pattern)+ [',']] ')'
    def class_pattern(self, cls: nodes.expr) -> nodes.pattern:
        positional = []
        names = []  # type: list[str]
        keywords = []
        while self.token.kind != ")":
            if self.token.kind == NAME and self.peek().kind == "=":
                names.append(self.advance().text)
                self.advance()
                keywords.append(self.pattern())
            else:
                positional.append(self.pattern())
                if names:
                    raise error_between("positional patterns follow keyword patterns",
                                        positional[-1], self.last)
            if not self.accept(","):
                break
        last = self.expect(")")
        return nodes.MatchClass(cls, positional, names, keywords,
                                cls.lineno, cls.col_offset, last.lineno, last.end_col_offset)

    # mapping_pattern: '{' [','.(mapping_key ':' pattern)+] [',' '**' NAME] [','] '}'
    def mapping_pattern(self) -> nodes.pattern:
        first = self.advance()
        keys = []
        patterns = []
        rest = None
        while self.token.kind != "}" and rest is None:
            if self.accept("**"):
                rest = self.capture_name()
            else:
                keys.append(self.mapping_key())
                self.expect(":")
                patterns.append(self.pattern())
            if not self.accept(","):
                break
        last = self.expect("}")
        return nodes.MatchMapping(keys, patterns, rest,
                                  first.lineno, first.col_offset, last.lineno, last.end_col_offset)

    # mapping_key: literal | 'None' | 'True' | 'False' | NAME ('.' NAME)+
    def mapping_key(self) -> nodes.expr:
        if self.token.kind in SINGLETONS:
            return self.expression(ATOM)
        if self.token.kind != NAME:
            return self.literal()
        key = self.dotted_value()
        if isinstance(key, nodes.Name):
            raise self.unexpected()
        return key
