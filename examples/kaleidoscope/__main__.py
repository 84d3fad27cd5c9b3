"""Kaleidoscope, the toy language of LLVM's tutorial, as a second front end for ouro.

    echo 'def square(x) x * x; square(4);' | ouro examples/kaleidoscope

Each item on standard input is parsed, compiled to bytecode by stage1's own optimiser and assembler,
and run. An expression's value is printed. After an error, the next item is still read.
"""
import math
import sys
from collections.abc import Callable

import _ouro

from codegen import Compiler
from grammar import Parser
from lexer import Lexer, SourceError
from tree import Definition, Item, Prototype


def put_character(code: float) -> float:
    print(end=chr(int(code)))
    return 0.0


def print_double(value: float) -> float:
    print(value)
    return 0.0


def find_extern(prototype: Prototype) -> Callable[..., float]:
    """Return the function that an `extern` names: one of math's, or the tutorial's two printers."""
    printers = {"putchard": put_character, "printd": print_double}
    function = {**vars(math), **printers}.get(prototype.name, "")
    if not callable(function):
        raise SourceError(f"math has no function '{prototype.name}'", prototype.span)
    return lambda *arguments: float(function(*arguments))


class Session:
    """The functions and operators defined so far."""

    def __init__(self, lexer: Lexer) -> None:
        self.parser = Parser(lexer)
        self.compiler = Compiler()
        self.functions: dict[str, object] = {}

    def run(self, item: Item) -> None:
        if isinstance(item, Prototype):
            self.functions[item.name] = find_extern(item)
            self.compiler.declare(item)
        elif isinstance(item, Definition):
            self.execute(self.compiler.definition(item))
            self.compiler.declare(item.prototype)
            self.parser.declare(item.prototype)
        else:
            print(self.execute(self.compiler.expression(item)), flush=True)

    def execute(self, module: bytes) -> object:
        return eval(_ouro.load_code(module), self.functions)

    def step(self) -> None:
        """Read one item and run it, or raise SourceError."""
        start = self.parser.lexer.peek().span
        try:
            self.run(self.parser.item())
        except RecursionError:
            raise SourceError("too deep a recursion", start) from None
        except (ArithmeticError, TypeError, ValueError) as error:
            raise SourceError(str(error), start) from None


def main() -> None:
    session = Session(Lexer(sys.stdin.readline))
    while session.parser.has_item():
        try:
            session.step()
        except SourceError as error:
            print(f"error: {error}", file=sys.stderr)


if __name__ == "__main__":
    main()
