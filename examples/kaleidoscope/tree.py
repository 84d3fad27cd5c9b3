"""The syntax tree. Every value in the language is a double, so nodes carry no types."""
from stage1.flowgraph import Span


class Expression:
    span: Span


class Number(Expression):
    def __init__(self, value: float, span: Span) -> None:
        self.value = value
        self.span = span


class Variable(Expression):
    def __init__(self, name: str, span: Span) -> None:
        self.name = name
        self.span = span


class Call(Expression):
    """A call. An operator is a call too, of a function with a name like `binary+`."""

    def __init__(self, name: str, arguments: list[Expression], span: Span) -> None:
        self.name = name
        self.arguments = arguments
        self.span = span


class If(Expression):
    def __init__(self, test: Expression, then: Expression, otherwise: Expression,
                 span: Span) -> None:
        self.test = test
        self.then = then
        self.otherwise = otherwise
        self.span = span


class For(Expression):
    """Runs body, then test, and goes round again with variable + step if test was not zero."""

    def __init__(self, variable: str, start: Expression, test: Expression, step: Expression,
                 body: Expression, span: Span) -> None:
        self.variable = variable
        self.start = start
        self.test = test
        self.step = step
        self.body = body
        self.span = span


class Prototype:
    """A function's name and parameters. By itself, it is an `extern`."""

    def __init__(self, name: str, parameters: list[str], precedence: float | None,
                 span: Span) -> None:
        self.name = name
        self.parameters = parameters
        self.precedence = precedence  # of a binary operator
        self.span = span


class Definition:
    def __init__(self, prototype: Prototype, body: Expression) -> None:
        self.prototype = prototype
        self.body = body


Item = Definition | Prototype | Expression
