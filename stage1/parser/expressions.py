"""Parses expressions with a Pratt loop.

The loop reads one operand, then lets each operator that binds hard enough extend it. INFIX, at the
foot of this file, holds all that there is to know about precedence. A node's range starts at the
first token of its leftmost operand, which may be a parenthesis, so that token is passed along.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import error_at
from stage1.limits import MAX_NESTING
from stage1.literals import number_value
from stage1.parser.cursor import (AND, BIT_AND, BIT_OR, BIT_XOR, COMPARISON, CONDITIONAL,
                                  EXPRESSION_STARTS, NOT, OR, POWER, PRIMARY, SHIFT, SUM, TERM,
                                  UNARY, error_between)
from stage1.parser.mistakes import adjacent_expressions, check_mistaken_equals, guess_expression
from stage1.parser.parameters import ParameterParser
from stage1.parser.targets import describe
from stage1.tokens import FORMAT_SPEC, FSTRING_START, NAME, NUMBER, STRING, Token

MYPY = False
if MYPY:
    from typing import Callable

    Rule = Callable[["ExpressionParser", nodes.expr, Token], nodes.expr]

NAMED_CONSTANTS = {
    "None": None, "True": True, "False": False, "...": Ellipsis,
}  # type: dict[str, object]
UNARY_OPERATORS = {"-": nodes.USUB, "+": nodes.UADD, "~": nodes.INVERT}
BINARY_OPERATORS = {
    "|": nodes.BIT_OR, "^": nodes.BIT_XOR, "&": nodes.BIT_AND, "<<": nodes.LSHIFT,
    ">>": nodes.RSHIFT, "+": nodes.ADD, "-": nodes.SUB, "*": nodes.MULT, "/": nodes.DIV,
    "//": nodes.FLOOR_DIV, "%": nodes.MOD, "@": nodes.MAT_MULT, "**": nodes.POW,
}
COMPARISONS = {
    "==": nodes.EQ, "!=": nodes.NOT_EQ, "<": nodes.LT, "<=": nodes.LT_E, ">": nodes.GT,
    ">=": nodes.GT_E, "is": nodes.IS, "in": nodes.IN, "not": nodes.NOT_IN,
}


class ExpressionParser(ParameterParser):
    # expression: operand (an operator of INFIX, with the rest of its rule)*
    def expression(self, power: int) -> nodes.expr:
        first = self.token
        if first.kind == NAME:
            self.advance()
            left = nodes.Name(first.text, nodes.LOAD, first.lineno, first.col_offset,
                              first.lineno, first.end_col_offset)  # type: nodes.expr
        else:
            left = self.operand(power)
        while self.token.kind in INFIX:
            binding_power, rule = INFIX[self.token.kind]
            if binding_power < power:
                break
            left = rule(self, left, first)
        return left

    # operand: NAME | NUMBER | strings | 'None' | 'True' | 'False' | '...'
    #        | parenthesized | list_display | braced | prefixed
    def operand(self, power: int) -> nodes.expr:
        token = self.token
        kind = token.kind
        if kind == STRING or kind == FSTRING_START:
            return self.strings()
        if kind == NUMBER or kind in NAMED_CONSTANTS:
            value = number_value(token) if kind == NUMBER else NAMED_CONSTANTS[kind]
            self.advance()
            return nodes.Constant(value, None, token.lineno, token.col_offset,
                                  token.lineno, token.end_col_offset)
        if kind == "(":
            return self.parenthesized()
        if kind == "[":
            return self.list_display()
        if kind == "{":
            return self.braced()
        return self.prefixed(power)

    # prefixed: 'not' inversion | ('-' | '+' | '~') factor | 'await' primary | lambda
    def prefixed(self, power: int) -> nodes.expr:
        kind = self.token.kind
        if kind == "not" and power <= NOT:
            return self.unary(nodes.NOT, NOT)
        if kind in UNARY_OPERATORS and power <= UNARY:
            return self.unary(UNARY_OPERATORS[kind], UNARY)
        if kind == "await" and power < PRIMARY:
            first = self.advance()
            value = self.expression(PRIMARY)
            last = self.last
            return nodes.Await(value,
                               first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)
        if kind == "lambda" and power <= CONDITIONAL:
            return self.lambda_expression()
        if kind == "not" and SUM < power <= UNARY:
            end = guess_expression(self, NOT)
            if end:
                raise error_between("'not' after an operator must be parenthesized",
                                    self.token, self.tokens[end - 1])
        raise self.unexpected()

    def nest(self) -> None:
        """Count one more level of recursion, begun by the last token. The caller counts it off."""
        self.nesting += 1
        if self.nesting > MAX_NESTING:
            raise error_at("expression is nested too deeply (the limit is %d levels)"
                           % MAX_NESTING, self.last)

    def nested_expression(self, power: int) -> nodes.expr:
        self.nest()
        value = self.expression(power)
        self.nesting -= 1
        return value

    def unary(self, operator: nodes.unaryop, power: int) -> nodes.expr:
        first = self.advance()
        operand = self.nested_expression(power)
        last = self.last
        return nodes.UnaryOp(operator, operand,
                             first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # lambda: 'lambda' parameters ':' expression
    def lambda_expression(self) -> nodes.expr:
        first = self.advance()
        self.nest()
        parameters = self.parameters(":")
        colon = self.expect(":")
        if colon.text == FORMAT_SPEC:
            raise error_between("f-string: lambda expressions are not allowed without parentheses",
                                first, colon)
        body = self.expression(CONDITIONAL)
        self.nesting -= 1
        last = self.last
        return nodes.Lambda(parameters, body,
                            first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # binary: left OPERATOR right, where only ** groups to the right
    def binary(self, left: nodes.expr, first: Token) -> nodes.expr:
        kind = self.advance().kind
        if kind == "**":
            right = self.nested_expression(UNARY)
        else:
            right = self.expression(INFIX[kind][0] + 1)
        last = self.last
        return nodes.BinOp(left, BINARY_OPERATORS[kind], right,
                           first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # comparison: bit_or (('<' | '==' | ... | 'is' ['not'] | ['not'] 'in') bit_or)+
    def comparison(self, left: nodes.expr, first: Token) -> nodes.expr:
        operators = []
        operands = []
        while self.token.kind in COMPARISONS:
            if self.token.kind == "not" and self.peek().kind != "in":
                raise adjacent_expressions(self, left, first)
            operator = COMPARISONS[self.advance().kind]
            if operator is nodes.NOT_IN:
                self.advance()
            elif operator is nodes.IS and self.accept("not"):
                operator = nodes.IS_NOT
            operators.append(operator)
            operands.append(self.expression(BIT_OR))
        last = self.last
        return nodes.Compare(left, operators, operands,
                             first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # disjunction: conjunction ('or' conjunction)+
    # conjunction: inversion ('and' inversion)+
    def boolean(self, left: nodes.expr, first: Token) -> nodes.expr:
        kind = self.token.kind
        values = [left]
        while self.accept(kind):
            values.append(self.expression(INFIX[kind][0] + 1))
        last = self.last
        return nodes.BoolOp(nodes.AND if kind == "and" else nodes.OR, values,
                            first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # conditional: (disjunction 'if' disjunction 'else')+ (disjunction | lambda)
    def conditional(self, left: nodes.expr, first: Token) -> nodes.expr:
        """A loop, not recursion, so that a chain may be as long as one of elifs."""
        branches = []
        while self.accept("if"):
            test = self.expression(OR)
            if self.token.kind != "else" and self.token.kind != ":":
                raise error_between("expected 'else' after 'if' expression", left, test)
            self.expect("else")
            branches.append((first, left, test))
            first = self.token
            left = self.lambda_expression() if first.kind == "lambda" else self.expression(OR)
        if self.token.kind in EXPRESSION_STARTS:
            raise adjacent_expressions(self, left, first)
        last = self.last
        for first, body, test in reversed(branches):
            left = nodes.IfExp(test, body, left,
                               first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)
        return left

    def missing_operator(self, left: nodes.expr, first: Token) -> nodes.expr:
        raise adjacent_expressions(self, left, first)

    # named_expression: assignment_expression | expression
    def named_expression(self) -> nodes.expr:
        first = self.token
        value = self.expression(CONDITIONAL)
        if self.token.kind == ":=":
            return self.assignment_expression(value, first)
        if self.token.kind == "=":
            check_mistaken_equals(self, value, first)
        return value

    # assignment_expression: NAME ':=' expression
    def assignment_expression(self, target: nodes.expr, first: Token) -> nodes.expr:
        is_one_token = first is self.last
        self.advance()
        value = self.expression(CONDITIONAL)
        if not is_one_token or not isinstance(target, nodes.Name):
            raise error_at("cannot use assignment expressions with " + describe(target), target)
        target.ctx = nodes.STORE
        last = self.last
        return nodes.NamedExpr(target, value,
                               first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # starred: '*' expression
    def starred(self, power: int) -> nodes.expr:
        first = self.advance()
        if power == CONDITIONAL and (self.token.kind not in EXPRESSION_STARTS
                                     or self.token.kind == "*"):
            raise error_at("Invalid star expression", self.token)
        value = self.expression(power)
        last = self.last
        return nodes.Starred(value, nodes.LOAD,
                             first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)

    # yield_or_expressions: 'yield' 'from' expression | 'yield' [expression_list] | expression_list
    def yield_or_expressions(self) -> nodes.expr:
        if self.token.kind != "yield":
            return self.expression_list(CONDITIONAL)
        first = self.advance()
        if self.accept("from"):
            source = self.expression(CONDITIONAL)
            return nodes.YieldFrom(source, first.lineno, first.col_offset,
                                   self.last.end_lineno, self.last.end_col_offset)
        value = self.optional_expression_list()
        return nodes.Yield(value, first.lineno, first.col_offset,
                           self.last.end_lineno, self.last.end_col_offset)

    def optional_expression_list(self) -> nodes.expr | None:
        return self.expression_list(CONDITIONAL) if self.token.kind in EXPRESSION_STARTS else None


def infix_table(rows: list[tuple[int, Rule, list[str]]]) -> dict[str, tuple[int, Rule]]:
    return dict([(kind, (power, rule)) for power, rule, kinds in rows for kind in kinds])


# For each token that can follow an operand: how hard it binds, and the rule that takes over.
INFIX = infix_table([
    (CONDITIONAL, ExpressionParser.missing_operator,
     [NAME, NUMBER, STRING, FSTRING_START, "{", "~", "lambda", "await"] + list(NAMED_CONSTANTS)),
    (CONDITIONAL, ExpressionParser.conditional, ["if"]),
    (OR, ExpressionParser.boolean, ["or"]),
    (AND, ExpressionParser.boolean, ["and"]),
    (COMPARISON, ExpressionParser.comparison, list(COMPARISONS)),
    (BIT_OR, ExpressionParser.binary, ["|"]),
    (BIT_XOR, ExpressionParser.binary, ["^"]),
    (BIT_AND, ExpressionParser.binary, ["&"]),
    (SHIFT, ExpressionParser.binary, ["<<", ">>"]),
    (SUM, ExpressionParser.binary, ["+", "-"]),
    (TERM, ExpressionParser.binary, ["*", "/", "//", "%", "@"]),
    (POWER, ExpressionParser.binary, ["**"]),
    (PRIMARY, ExpressionParser.attribute, ["."]),
    (PRIMARY, ExpressionParser.call, ["("]),
    (PRIMARY, ExpressionParser.subscript, ["["]),
])
