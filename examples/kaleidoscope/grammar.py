"""Tokens in, a tree out: recursive descent, with precedence climbing for binary operators."""
from lexer import END, NAME, NUMBER, OPERATOR, Lexer, SourceError, Token
from tree import Call, Definition, Expression, For, If, Item, Number, Prototype, Variable

# Higher binds tighter. A program adds to its copy with `def binary`.
PRECEDENCE = {"<": 10.0, "+": 20.0, "-": 20.0, "*": 40.0, "/": 40.0}
DEFAULT_PRECEDENCE = 30.0


class Parser:
    def __init__(self, lexer: Lexer) -> None:
        self.lexer = lexer
        self.precedence = dict(PRECEDENCE)

    def declare(self, prototype: Prototype) -> None:
        """If prototype is that of a binary operator, parse it as one from now on."""
        if prototype.precedence is not None:
            self.precedence[prototype.name.removeprefix("binary")] = prototype.precedence

    def has_item(self) -> bool:
        """Skip semicolons, and tell whether anything follows."""
        while self.accept(";"):
            pass
        return self.lexer.peek().kind != END

    # item = "def" prototype expression | "extern" prototype | expression
    def item(self) -> Item:
        try:
            if self.accept("def"):
                return Definition(self.prototype(), self.expression())
            if self.accept("extern"):
                return self.prototype()
            return self.expression()
        except (SourceError, RecursionError):
            self.lexer.skip_item()
            raise

    # prototype = (NAME | "unary" OPERATOR | "binary" OPERATOR [NUMBER]) "(" {NAME} ")"
    def prototype(self) -> Prototype:
        first = self.lexer.peek()
        arity = {"unary": 1, "binary": 2}.get(first.kind)
        if arity is None:
            name = self.expect(NAME).text
        else:
            name = self.lexer.take().text + self.expect(OPERATOR).text
        precedence = None
        if arity == 2:
            has_number = self.lexer.peek().kind == NUMBER
            precedence = self.number().value if has_number else DEFAULT_PRECEDENCE
        parameters = self.parameters()
        if arity is not None and len(parameters) != arity:
            raise SourceError(f"'{name}' must have {arity} parameter(s)", first.span)
        return Prototype(name, parameters, precedence, first.span)

    def parameters(self) -> list[str]:
        self.expect("(")
        names = []
        while self.lexer.peek().kind == NAME:
            token = self.lexer.take()
            if token.text in names:
                raise SourceError(f"two parameters are named '{token.text}'", token.span)
            names.append(token.text)
        self.expect(")")
        return names

    # expression = operand {OPERATOR operand}
    def expression(self, floor: float = -1.0) -> Expression:
        """Parse as far as the operators bind tighter than floor."""
        left = self.operand()
        while (token := self.lexer.peek()).kind == OPERATOR:
            if token.text not in self.precedence:
                raise SourceError(f"unknown operator '{token.text}'", token.span)
            if self.precedence[token.text] <= floor:
                break
            self.lexer.take()
            right = self.expression(self.precedence[token.text])
            left = Call("binary" + token.text, [left, right], token.span)
        return left

    # operand = OPERATOR operand | NUMBER | "(" expression ")" | conditional | loop | reference
    def operand(self) -> Expression:
        token = self.lexer.peek()
        if self.accept(OPERATOR):
            return Call("unary" + token.text, [self.operand()], token.span)
        if self.accept("("):
            inner = self.expression()
            self.expect(")")
            return inner
        rules = {
            NUMBER: self.number, NAME: self.reference, "if": self.conditional, "for": self.loop,
        }
        if token.kind not in rules:
            raise self.unexpected("an expression")
        return rules[token.kind]()

    def number(self) -> Number:
        token = self.expect(NUMBER)
        try:
            return Number(float(token.text), token.span)
        except ValueError:
            raise SourceError(f"'{token.text}' is not a number", token.span) from None

    # conditional = "if" expression "then" expression "else" expression
    def conditional(self) -> If:
        span = self.expect("if").span
        test = self.expression()
        self.expect("then")
        then = self.expression()
        self.expect("else")
        return If(test, then, self.expression(), span)

    # loop = "for" NAME "=" expression "," expression ["," expression] "in" expression
    def loop(self) -> For:
        span = self.expect("for").span
        variable = self.expect(NAME).text
        if self.lexer.peek().text != "=":
            raise self.unexpected("'='")
        self.lexer.take()
        start = self.expression()
        self.expect(",")
        test = self.expression()
        step = self.expression() if self.accept(",") else Number(1.0, span)
        self.expect("in")
        return For(variable, start, test, step, self.expression(), span)

    # reference = NAME ["(" [expression {"," expression}] ")"]
    def reference(self) -> Expression:
        name = self.expect(NAME)
        if not self.accept("("):
            return Variable(name.text, name.span)
        arguments = []
        if self.lexer.peek().kind != ")":
            arguments.append(self.expression())
            while self.accept(","):
                arguments.append(self.expression())
        self.expect(")")
        return Call(name.text, arguments, name.span)

    def accept(self, kind: str) -> bool:
        """Take the next token if it is of this kind."""
        if self.lexer.peek().kind != kind:
            return False
        self.lexer.take()
        return True

    def expect(self, kind: str) -> Token:
        if self.lexer.peek().kind != kind:
            raise self.unexpected(kind if kind in (NAME, NUMBER, OPERATOR) else f"'{kind}'")
        return self.lexer.take()

    def unexpected(self, wanted: str) -> SourceError:
        token = self.lexer.peek()
        found = END if token.kind == END else f"'{token.text}'"
        return SourceError(f"expected {wanted}, found {found}", token.span)
