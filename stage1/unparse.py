"""Writes an expression back as source, with only the parentheses that its meaning needs.

The compiler uses this for `from __future__ import annotations`. The library's ast.unparse extends
it to statements.
"""
from __future__ import annotations

from stage1 import nodes
from stage1.parser.cursor import (AND, ATOM, BIT_OR, COMPARISON, CONDITIONAL, NOT, OR, POWER,
                                  PRIMARY, UNARY)
from stage1.parser.expressions import BINARY_OPERATORS, COMPARISONS, INFIX, UNARY_OPERATORS
from stage1.visitor import Visitor

MYPY = False
if MYPY:
    from typing import Sequence

# Binding powers below the parser's own, for the forms that most places allow only in parentheses.
YIELD = CONDITIONAL - 1
TUPLE = YIELD - 1
WALRUS = TUPLE - 1

SYMBOLS = dict(
    [(type(BINARY_OPERATORS[symbol]), symbol) for symbol in BINARY_OPERATORS]
)  # type: dict[type, str]
SYMBOLS.update([(type(UNARY_OPERATORS[symbol]), symbol) for symbol in UNARY_OPERATORS])
SYMBOLS.update([(type(COMPARISONS[symbol]), symbol) for symbol in COMPARISONS])
SYMBOLS.update([(nodes.NotIn, "not in"), (nodes.IsNot, "is not"), (nodes.Not, "not ")])

# A literal too large for a float: the only way to spell infinity.
INFINITY = "1e309"


def unparse_expression(node: nodes.expr) -> str:
    return ExpressionWriter().text_of(node, CONDITIONAL)


def constant_text(value: object) -> str:
    if isinstance(value, (float, complex)):
        return repr(value).replace("inf", INFINITY).replace("nan", "(%s-%s)" % (INFINITY, INFINITY))
    if isinstance(value, tuple):
        items = ", ".join([constant_text(item) for item in value])
        return "(%s%s)" % (items, "," if len(value) == 1 else "")
    return "..." if value is Ellipsis else repr(value)


class ExpressionWriter(Visitor):
    """Each visit leaves the node's text in `text`, and how tightly it holds together in `power`."""

    text = ""
    power = ATOM

    def result(self, power: int, text: str) -> None:
        self.text = text
        self.power = power

    def text_of(self, node: nodes.AST, power: int = CONDITIONAL) -> str:
        """Return node's text, fit for a place that needs at least that binding power."""
        node.accept(self)
        return self.text if self.power >= power else "(" + self.text + ")"

    def texts_of(self, items: Sequence[nodes.AST]) -> str:
        return ", ".join([self.text_of(item) for item in items])

    def optional(self, prefix: str, node: nodes.AST | None, power: int = CONDITIONAL) -> str:
        return "" if node is None else prefix + self.text_of(node, power)

    def visit_Name(self, node: nodes.Name) -> None:
        self.result(ATOM, node.id)

    def visit_Constant(self, node: nodes.Constant) -> None:
        self.result(ATOM, ("u" if node.kind == "u" else "") + constant_text(node.value))

    def visit_BoolOp(self, node: nodes.BoolOp) -> None:
        power, word = (AND, " and ") if isinstance(node.op, nodes.And) else (OR, " or ")
        self.result(power, word.join(self.boolean_operands(node.values, power + 1)))

    def boolean_operands(self, values: list[nodes.expr], power: int) -> list[str]:
        return [self.text_of(value, power) for value in values]

    def visit_NamedExpr(self, node: nodes.NamedExpr) -> None:
        self.result(WALRUS, self.text_of(node.target) + " := " + self.text_of(node.value, ATOM))

    def visit_BinOp(self, node: nodes.BinOp) -> None:
        symbol = SYMBOLS[type(node.op)]
        power = INFIX[symbol][0]
        left = self.text_of(node.left, power + 1 if power == POWER else power)
        right = self.text_of(node.right, power if power == POWER else power + 1)
        self.result(power, "%s %s %s" % (left, symbol, right))

    def visit_UnaryOp(self, node: nodes.UnaryOp) -> None:
        power = NOT if isinstance(node.op, nodes.Not) else UNARY
        self.result(power, SYMBOLS[type(node.op)] + self.text_of(node.operand, power))

    def visit_Compare(self, node: nodes.Compare) -> None:
        words = [self.text_of(node.left, BIT_OR)]
        for operator, operand in zip(node.ops, node.comparators):
            words += [SYMBOLS[type(operator)], self.text_of(operand, BIT_OR)]
        self.result(COMPARISON, " ".join(words))

    def visit_Lambda(self, node: nodes.Lambda) -> None:
        header = ("lambda " + self.text_of(node.args)).rstrip()
        self.result(CONDITIONAL, header + ": " + self.text_of(node.body))

    def visit_IfExp(self, node: nodes.IfExp) -> None:
        self.result(CONDITIONAL, "%s if %s else %s" % (
            self.text_of(node.body, OR), self.text_of(node.test, OR), self.text_of(node.orelse)))

    def visit_Await(self, node: nodes.Await) -> None:
        self.result(PRIMARY, "await " + self.text_of(node.value, ATOM))

    def visit_Yield(self, node: nodes.Yield) -> None:
        self.result(YIELD, "yield" + self.optional(" ", node.value, ATOM))

    def visit_YieldFrom(self, node: nodes.YieldFrom) -> None:
        self.result(YIELD, "yield from " + self.text_of(node.value, ATOM))

    def visit_Starred(self, node: nodes.Starred) -> None:
        self.result(ATOM, "*" + self.text_of(node.value, BIT_OR))

    def visit_Tuple(self, node: nodes.Tuple) -> None:
        if node.elts:
            self.result(TUPLE, self.texts_of(node.elts) + ("," if len(node.elts) == 1 else ""))
        else:
            self.result(ATOM, "()")

    def visit_List(self, node: nodes.List) -> None:
        self.result(ATOM, "[%s]" % self.texts_of(node.elts))

    def visit_Set(self, node: nodes.Set) -> None:
        self.result(ATOM, "{%s}" % (self.texts_of(node.elts) or "*()"))

    def visit_Dict(self, node: nodes.Dict) -> None:
        items = ["**" + self.text_of(value, BIT_OR) if key is None else self.pair(key, value)
                 for key, value in zip(node.keys, node.values)]
        self.result(ATOM, "{%s}" % ", ".join(items))

    def pair(self, key: nodes.AST, value: nodes.AST) -> str:
        return self.text_of(key) + ": " + self.text_of(value)

    def visit_ListComp(self, node: nodes.ListComp) -> None:
        self.comprehension("[%s]", self.text_of(node.elt), node.generators)

    def visit_SetComp(self, node: nodes.SetComp) -> None:
        self.comprehension("{%s}", self.text_of(node.elt), node.generators)

    def visit_DictComp(self, node: nodes.DictComp) -> None:
        self.comprehension("{%s}", self.pair(node.key, node.value), node.generators)

    def visit_GeneratorExp(self, node: nodes.GeneratorExp) -> None:
        self.comprehension("(%s)", self.text_of(node.elt), node.generators)

    def comprehension(self, form: str, element: str, clauses: list[nodes.comprehension]) -> None:
        self.result(ATOM, form % (element + "".join([self.text_of(item) for item in clauses])))

    def visit_comprehension(self, node: nodes.comprehension) -> None:
        self.result(ATOM, " %s %s in %s%s" % (
            "async for" if node.is_async else "for", self.text_of(node.target, TUPLE),
            self.text_of(node.iter, OR),
            "".join([" if " + self.text_of(condition, OR) for condition in node.ifs])))

    def visit_Attribute(self, node: nodes.Attribute) -> None:
        is_integer = isinstance(node.value, nodes.Constant) and isinstance(node.value.value, int)
        self.result(ATOM, self.text_of(node.value, ATOM) + (" ." if is_integer else ".")
                    + node.attr)

    def visit_Subscript(self, node: nodes.Subscript) -> None:
        power = TUPLE if isinstance(node.slice, nodes.Tuple) else CONDITIONAL
        self.result(ATOM, "%s[%s]" % (self.text_of(node.value, ATOM),
                                      self.text_of(node.slice, power)))

    def visit_Slice(self, node: nodes.Slice) -> None:
        self.result(ATOM, self.optional("", node.lower) + ":" + self.optional("", node.upper)
                    + self.optional(":", node.step))

    def visit_Call(self, node: nodes.Call) -> None:
        self.result(ATOM, self.text_of(node.func, ATOM) + self.call_arguments(node))

    def call_arguments(self, node: nodes.Call) -> str:
        if len(node.args) == 1 and isinstance(node.args[0], nodes.GeneratorExp):
            if not node.keywords:
                return self.text_of(node.args[0])
        return self.argument_list(node.args, node.keywords)

    def argument_list(self, positional: list[nodes.expr], keywords: list[nodes.keyword]) -> str:
        texts = [self.text_of(item) for item in positional]
        return "(%s)" % ", ".join(texts + [self.text_of(item) for item in keywords])

    def visit_keyword(self, node: nodes.keyword) -> None:
        self.result(ATOM, ("**" if node.arg is None else node.arg + "=") + self.text_of(node.value))

    def visit_arguments(self, node: nodes.arguments) -> None:
        items = [self.text_of(parameter) for parameter in node.posonlyargs + node.args]
        for index, value in enumerate(node.defaults, len(items) - len(node.defaults)):
            items[index] += "=" + self.text_of(value)
        if node.posonlyargs:
            items.insert(len(node.posonlyargs), "/")
        if node.vararg is not None or node.kwonlyargs:
            items.append("*" + self.optional("", node.vararg))
        for parameter, default in zip(node.kwonlyargs, node.kw_defaults):
            items.append(self.text_of(parameter) + self.optional("=", default))
        if node.kwarg is not None:
            items.append("**" + self.text_of(node.kwarg))
        self.result(ATOM, ", ".join(items))

    def visit_arg(self, node: nodes.arg) -> None:
        self.result(ATOM, node.arg + self.optional(": ", node.annotation))

    def visit_JoinedStr(self, node: nodes.JoinedStr) -> None:
        self.result(ATOM, "f" + repr(self.template(node)))

    def template(self, node: nodes.expr) -> str:
        """Return node as it stands between the quotes of an f-string."""
        if isinstance(node, nodes.JoinedStr):
            return "".join([self.template(part) for part in node.values])
        if isinstance(node, nodes.Constant) and isinstance(node.value, str):
            return node.value.replace("{", "{{").replace("}", "}}")
        if isinstance(node, nodes.FormattedValue):
            return self.text_of(node)
        raise ValueError("an f-string cannot hold %r" % node)

    def visit_FormattedValue(self, node: nodes.FormattedValue) -> None:
        text = self.text_of(node.value, OR)
        if text.startswith("{"):
            text = " " + text
        if node.conversion >= 0:
            text += "!" + chr(node.conversion)
        if node.format_spec is not None:
            text += ":" + self.format_spec(node.format_spec)
        self.result(ATOM, "{%s}" % text)

    def format_spec(self, node: nodes.expr) -> str:
        return self.template(node)
