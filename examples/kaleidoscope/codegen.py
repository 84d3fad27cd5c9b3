"""A tree in, a .ouc module out.

This is all that a front end has to do: emit stack code into a Builder. Basic blocks, optimisation,
stack depths and the file format come from stage1, exactly as they do for Python.
"""
from stage1 import opcodes
from stage1.assembler import assemble
from stage1.flowgraph import FUNCTION, Block, Builder, Unit
from stage1.optimise import optimise
from stage1.writer import write_module

from lexer import SourceError
from tree import Call, Definition, Expression, For, If, Number, Prototype, Variable

# The operators that are instructions, until a program defines its own.
INSTRUCTIONS = {
    "binary+": (opcodes.BINARY, opcodes.BINARY_ADD),
    "binary-": (opcodes.BINARY, opcodes.BINARY_SUBTRACT),
    "binary*": (opcodes.BINARY, opcodes.BINARY_MULTIPLY),
    "binary/": (opcodes.BINARY, opcodes.BINARY_TRUE_DIVIDE),
    "binary<": (opcodes.COMPARE, opcodes.COMPARISON_LESS),
    "unary-": (opcodes.UNARY, opcodes.UNARY_NEGATIVE),
}


class Compiler:
    """Compiles items, checking each call against the functions declared so far."""

    def __init__(self) -> None:
        self.arities: dict[str, int] = {}

    def declare(self, prototype: Prototype) -> None:
        self.arities[prototype.name] = len(prototype.parameters)

    def expression(self, node: Expression) -> bytes:
        """Return a module whose body returns the expression's value."""
        module = Unit("<expression>", "<expression>", 0, node.span.lineno)
        Body(module, [], self.arities).finish(node)
        return finish_module(module)

    def definition(self, node: Definition) -> bytes:
        """Return a module whose body binds the function to a global."""
        name, parameters, span = node.prototype.name, node.prototype.parameters, node.prototype.span
        function = Unit(name, name, FUNCTION, span.lineno)
        Body(function, parameters, {**self.arities, name: len(parameters)}).finish(node.body)

        module = Unit("<definition>", "<definition>", 0, span.lineno)
        code = Builder(module)
        code.emit(span, opcodes.MAKE_FUNCTION, module.add_child(function))
        code.emit_name(span, opcodes.STORE_GLOBAL, name)
        code.emit_constant(span, None)
        code.emit(span, opcodes.RETURN)
        return finish_module(module)


def finish_module(module: Unit) -> bytes:
    optimise(module, level=2)
    return write_module("kaleidoscope", False, assemble(module))


class Body:
    """Emits one function. The code of each expression leaves one float on the stack."""

    def __init__(self, unit: Unit, parameters: list[str], arities: dict[str, int]) -> None:
        unit.positional = len(parameters)
        self.slots = {name: unit.add_slot(name) for name in parameters}
        self.arities = arities
        self.code = Builder(unit)

    def finish(self, node: Expression) -> None:
        self.expression(node)
        self.code.emit(node.span, opcodes.RETURN)

    def expression(self, node: Expression) -> None:
        match node:
            case Number():
                self.code.emit_constant(node.span, node.value)
            case Variable():
                self.variable(node)
            case Call() if node.name in INSTRUCTIONS and node.name not in self.arities:
                self.operator(node)
            case Call():
                self.call(node)
            case If():
                self.conditional(node)
            case For():
                self.loop(node)

    def variable(self, node: Variable) -> None:
        if node.name not in self.slots:
            raise SourceError(f"unknown variable '{node.name}'", node.span)
        self.code.emit(node.span, opcodes.LOAD_FAST, self.slots[node.name])

    def operator(self, node: Call) -> None:
        for operand in node.arguments:
            self.expression(operand)
        op, operator = INSTRUCTIONS[node.name]
        self.code.emit(node.span, op, operator)
        if op == opcodes.COMPARE:
            # Make a double of the bool.
            self.code.emit_constant(node.span, 1.0)
            self.code.emit(node.span, opcodes.BINARY, opcodes.BINARY_MULTIPLY)

    def call(self, node: Call) -> None:
        if node.name not in self.arities:
            raise SourceError(f"unknown function '{node.name}'", node.span)
        wanted, given = self.arities[node.name], len(node.arguments)
        if given != wanted:
            raise SourceError(f"'{node.name}' takes {wanted} argument(s), not {given}", node.span)
        self.code.emit_name(node.span, opcodes.LOAD_GLOBAL, node.name)
        for argument in node.arguments:
            self.expression(argument)
        self.code.emit(node.span, opcodes.CALL, given)

    def conditional(self, node: If) -> None:
        otherwise, done = Block(), Block()
        self.expression(node.test)
        self.code.jump(node.span, opcodes.JUMP_IF_FALSE, otherwise)
        self.expression(node.then)
        self.code.jump(node.span, opcodes.JUMP, done)
        self.code.place(otherwise)
        self.expression(node.otherwise)
        self.code.place(done)

    def loop(self, node: For) -> None:
        code, span, outer, top = self.code, node.span, self.slots, Block()
        self.expression(node.start)
        slot = code.unit.add_slot(node.variable, hidden=True)
        self.slots = {**outer, node.variable: slot}
        code.emit(span, opcodes.STORE_FAST, slot)

        code.place(top)
        self.expression(node.body)
        code.emit(span, opcodes.POP_TOP)
        self.expression(node.test)
        code.emit(span, opcodes.LOAD_FAST, slot)
        self.expression(node.step)
        code.emit(span, opcodes.BINARY, opcodes.BINARY_ADD)
        code.emit(span, opcodes.STORE_FAST, slot)
        code.jump(span, opcodes.JUMP_IF_TRUE, top)

        self.slots = outer
        code.emit_constant(span, 0.0)
