"""Marks the pure functions of a module, for --memoize. It reads the flow graph before optimisation.

A function qualifies if its instructions are all of kinds that have no effects, the functions
inside it qualify, and each name that it calls is a pure function of this module or a pure builtin.
Recursion makes that circular, so every function is presumed pure until something that it needs
turns out not to be.

Names can be rebound and arguments can be anything, so the mark is half of a proof. The machine
supplies the other half: it checks the values that a call really meets (vm/internal/interp/memo.go).
"""
from __future__ import annotations

from stage1 import opcodes
from stage1.flowgraph import COROUTINE, FREE, FUNCTION, GENERATOR, PURE, Block, Instruction, Unit
from stage1.opcodes import JUMP_PUSHES, NAMES, POPS, POPS_EACH, PUSHES, PUSHES_EACH

HARMLESS = frozenset("""
    NOP POP_TOP COPY SWAP LOAD_CONST LOAD_FAST STORE_FAST DELETE_FAST CLEAR_FAST LOAD_DEREF
    STORE_DEREF DELETE_DEREF FRESH_CELL LOAD_GLOBAL LOAD_ITEM STORE_ITEM DELETE_ITEM UNARY BINARY
    INPLACE COMPARE BUILD_TUPLE BUILD_LIST BUILD_SET BUILD_DICT BUILD_SLICE BUILD_STRING LIST_APPEND
    LIST_EXTEND LIST_TO_TUPLE SET_ADD SET_UPDATE DICT_ADD DICT_UPDATE UNPACK UNPACK_STAR CONVERT
    FORMAT FORMAT_SPEC JUMP JUMP_IF_TRUE JUMP_IF_FALSE JUMP_IF_TRUE_OR_POP JUMP_IF_FALSE_OR_POP
    GET_ITER FOR_BEGIN FOR_BEGIN_ITERATOR FOR_NEXT MAKE_FUNCTION SET_FUNCTION_PART CALL
    CALL_KEYWORDS CALL_UNPACKED LOAD_METHOD CALL_METHOD CALL_METHOD_KEYWORDS RETURN RAISE RAISE_FROM
    LOAD_ASSERTION_ERROR YIELD MATCH_SEQUENCE MATCH_MAPPING MATCH_KEYS GET_LEN""".split())

PURE_BUILTINS = frozenset("""
    abs all any ascii bin bool bytearray bytes chr complex dict divmod enumerate filter float format
    frozenset hex int isinstance iter len list map max min next oct ord pow range repr reversed
    round set slice sorted str sum tuple zip
    ArithmeticError AssertionError Exception IndexError KeyError LookupError NotImplementedError
    OverflowError RuntimeError TypeError ValueError ZeroDivisionError""".split())

# These read attributes, hand out classes, or run codecs that the program may have registered.
FAR_REACHING_METHODS = ("format", "format_map", "mro", "encode", "decode")

CHANGING_METHODS = frozenset("""
    add append appendleft clear discard extend insert pop popitem popleft remove reverse setdefault
    sort update write""".split())

CALLS = (opcodes.CALL, opcodes.CALL_KEYWORDS, opcodes.CALL_UNPACKED)
LOADS = (opcodes.LOAD_FAST, opcodes.LOAD_DEREF, opcodes.LOAD_GLOBAL)
STORES = (opcodes.STORE_FAST, opcodes.STORE_DEREF, opcodes.STORE_GLOBAL)


class Variable:
    """What the module's text binds to a global, or to a slot and all that capture it."""

    def __init__(self) -> None:
        self.functions = []  # type: list[Unit]
        self.imported = False
        self.computed = False  # to anything else


class Bindings:
    """The variables of a module, and a list of its units."""

    def __init__(self, module: Unit) -> None:
        self.units = [module]
        self.globals = {}  # type: dict[str, Variable]
        self.slots = {module: [Variable() for _ in module.slots]}
        for unit in self.units:
            for child in unit.children:
                self.units.append(child)
                self.slots[child] = [
                    self.slots[unit][slot.capture] if slot.kind == FREE else Variable()
                    for slot in child.slots]
            for parameter in self.slots[unit][:unit.parameters()]:
                parameter.computed = True
            for block in unit.blocks:
                self.note_stores(unit, block)

    def variable(self, unit: Unit, access: Instruction) -> Variable:
        if opcodes.OPERANDS[access.op] == opcodes.OPERAND_NAME:
            return self.globals.setdefault(unit.names[access.arg], Variable())
        return self.slots[unit][access.arg]

    def note_stores(self, unit: Unit, block: Block) -> None:
        source = None  # type: Instruction | None
        for instruction in block.instructions:
            op = instruction.op
            if op in STORES or (op == opcodes.STORE_NAME and unit is self.units[0]):
                variable = self.variable(unit, instruction)
                if source is not None and source.op == opcodes.MAKE_FUNCTION:
                    variable.functions.append(unit.children[source.arg])
                elif source is not None and source.op in (opcodes.IMPORT_NAME, opcodes.IMPORT_FROM):
                    variable.imported = True
                else:
                    variable.computed = True
            if op != opcodes.SET_FUNCTION_PART:
                source = instruction


class Inspection:
    """Whether one function qualifies, supposing that those in `needs` do.

    It follows the stack through the graph. Each value there is known by the instruction that
    pushed it, or is None where paths disagree.
    """

    def __init__(self, unit: Unit, bindings: Bindings) -> None:
        self.unit = unit
        self.bindings = bindings
        self.needs = list(unit.children)
        self.on_entry = {}  # type: dict[Block, list[Instruction | None]]
        self.pending = []  # type: list[Block]

    def qualifies(self) -> bool:
        if self.unit.flags & (FUNCTION | COROUTINE) != FUNCTION or self.unit.regions:
            return False
        self.reach(self.unit.blocks[0], [])
        while self.pending:
            if not self.follow(self.pending.pop()):
                return False
        return True

    def reach(self, block: Block, stack: list[Instruction | None]) -> None:
        known = self.on_entry.get(block)
        if known is not None:
            stack = [old if old is new else None for old, new in zip(known, stack)]
        if stack != known:
            self.on_entry[block] = stack
            self.pending.append(block)

    def follow(self, block: Block) -> bool:
        stack = list(self.on_entry[block])
        for instruction in block.instructions:
            op, count = instruction.op, instruction.arg
            if op == opcodes.UNPACK_STAR:
                count = (count & 0xFFF) + (count >> 12)
            kept = len(stack) - POPS[op] - POPS_EACH[op] * count
            operands, stack = stack[kept:], stack[:kept]
            if not self.allows(instruction, operands):
                return False
            if block.target is not None and instruction is block.instructions[-1]:
                self.reach(block.target, stack + [instruction] * JUMP_PUSHES[op])
            stack.extend([instruction] * (PUSHES[op] + PUSHES_EACH[op] * count))
        if block.next is not None:
            self.reach(block.next, stack)
        return True

    def allows(self, instruction: Instruction, operands: list[Instruction | None]) -> bool:
        op, arg = instruction.op, instruction.arg
        if op in LOADS:
            return self.may_read(instruction)
        if op in CALLS:
            return self.may_call(operands[0])
        if op == opcodes.LOAD_METHOD:
            return self.may_use_method(self.unit.names[arg], operands[0])
        if op in (opcodes.STORE_ITEM, opcodes.DELETE_ITEM):
            return self.may_change(operands[-2])
        if op in (opcodes.STORE_DEREF, opcodes.DELETE_DEREF):
            return self.unit.slots[arg].kind != FREE
        if op == opcodes.COMPARE and arg in (opcodes.COMPARISON_IS, opcodes.COMPARISON_IS_NOT):
            # The cache takes equal arguments for the same, so nothing else may tell them apart.
            return self.is_singleton(operands[0]) or self.is_singleton(operands[1])
        return NAMES[op] in HARMLESS

    def may_read(self, load: Instruction) -> bool:
        variable = self.bindings.variable(self.unit, load)
        self.needs.extend(variable.functions)
        generators = [unit for unit in variable.functions if unit.flags & GENERATOR]
        return not variable.imported and not generators

    def may_call(self, callee: Instruction | None) -> bool:
        if callee is None or callee.op not in LOADS:
            return callee is not None and callee.op == opcodes.MAKE_FUNCTION
        variable = self.bindings.variable(self.unit, callee)
        if variable.computed or variable.functions:
            return not variable.computed
        return callee.op == opcodes.LOAD_GLOBAL and self.unit.names[callee.arg] in PURE_BUILTINS

    def may_use_method(self, name: str, receiver: Instruction | None) -> bool:
        if name.startswith("_") or name in FAR_REACHING_METHODS:
            return False
        return name not in CHANGING_METHODS or self.may_change(receiver)

    def may_change(self, target: Instruction | None) -> bool:
        """Refuse what plainly comes from outside: a global, a free variable or a parameter."""
        if target is None or target.op not in LOADS:
            return True
        return (target.op != opcodes.LOAD_GLOBAL and target.arg >= self.unit.parameters()
                and self.unit.slots[target.arg].kind != FREE)

    def is_singleton(self, operand: Instruction | None) -> bool:
        if operand is None or operand.op != opcodes.LOAD_CONST:
            return False
        constant = self.unit.constants[operand.arg]
        return constant is None or isinstance(constant, bool)


def mark_pure(module: Unit) -> None:
    """Set the PURE flag of each function that qualifies and is not a generator."""
    bindings = Bindings(module)
    needed_by = {}  # type: dict[Unit, list[Unit]]
    failed = []
    for unit in bindings.units:
        inspection = Inspection(unit, bindings)
        if not inspection.qualifies():
            failed.append(unit)
        elif not unit.flags & GENERATOR:
            unit.flags |= PURE
        for needed in inspection.needs:
            needed_by.setdefault(needed, []).append(unit)
    while failed:
        unit = failed.pop()
        unit.flags &= ~PURE
        failed.extend(needed_by.pop(unit, []))
