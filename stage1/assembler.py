"""The assembler: a unit's blocks in, a flat code object out.

It leaves out what cannot be reached, puts exception handlers after the usual path, resolves jumps,
and builds the exception table. Constants, names and children are numbered in order of first use,
which drops those that the optimiser made unnecessary.
"""
from __future__ import annotations

from stage1.flowgraph import DOCSTRING, FREE, AssemblyError, Block, Instruction, Located, Slot, Unit
from stage1.opcodes import (
    JUMP, JUMP_IF_FALSE, JUMP_IF_TRUE, NAMES, OPERAND_CELL, OPERAND_CODE, OPERAND_CONST,
    OPERAND_FAST, OPERAND_NAME, OPERANDS,
)
from stage1.stackdepth import UNREACHED, StackDepths

__all__ = ["AssemblyError", "Code", "assemble"]

MAX_OPERAND = (1 << 24) - 1

_INDEXES = (OPERAND_CONST, OPERAND_NAME, OPERAND_CODE, OPERAND_FAST, OPERAND_CELL)
_TAKES_INDEX = [kind in _INDEXES for kind in OPERANDS]


class Code:
    """A finished code object. Its name, flags and parameters are still those of `unit`."""

    def __init__(self, unit: Unit, stack_size: int) -> None:
        self.unit = unit
        self.stack_size = stack_size
        self.slots = []  # type: list[Slot]
        # Each instruction is its opcode plus 256 times its operand, and has a node.
        self.instructions = []  # type: list[int]
        self.nodes = []  # type: list[Located]
        self.constants = []  # type: list[object]
        self.names = []  # type: list[str]
        self.children = []  # type: list[Code]
        # Sorted and disjoint: start, end, target, depth.
        self.handlers = []  # type: list[tuple[int, int, int, int]]


def assemble(unit: Unit) -> Code:
    """Return the code object of a unit and its children, or raise AssemblyError."""
    return _Assembler(unit, {}).assemble()


def _lay_out(unit: Unit, depths: list[int]) -> list[Block]:
    """Return the reachable blocks in source order, but last those that only exceptions reach."""
    reachable = [block for block in unit.blocks if depths[block.index] != UNREACHED]
    if not [block for block in reachable if block.kept >= 0]:
        return reachable
    usual = [False] * len(depths)
    pending = [reachable[0]]  # type: list[Block | None]
    while pending:
        block = pending.pop()
        if block is not None and not usual[block.index]:
            usual[block.index] = True
            pending.append(block.next)
            pending.append(block.target)
    first = [block for block in reachable if usual[block.index]]
    return first + [block for block in reachable if not usual[block.index]]


def _number_slots(slots: list[Slot]) -> dict[int, int]:
    """Map each slot's index to its final one, in which free slots follow all others."""
    numbers = {}  # type: dict[int, int]
    for free in (False, True):
        for index in range(len(slots)):
            if (slots[index].kind == FREE) == free:
                numbers[index] = len(numbers)
    return numbers


class _Assembler:
    def __init__(self, unit: Unit, parent_slots: dict[int, int]) -> None:
        self.unit = unit
        self.parent_slots = parent_slots
        self.depths = StackDepths(unit)
        self.code = Code(unit, self.depths.greatest)
        slots = _number_slots(unit.slots)
        # For each kind of operand that is an index, the final number of each index used so far.
        self.numbers = {
            OPERAND_CONST: {0: 0} if unit.flags & DOCSTRING else {},
            OPERAND_NAME: {},
            OPERAND_CODE: {},
            OPERAND_FAST: slots,
            OPERAND_CELL: slots,
        }  # type: dict[int, dict[int, int]]
        self.starts = [0] * len(unit.blocks)
        self.jumps = []  # type: list[tuple[int, Block]]
        self.ranges = []  # type: list[tuple[int, int, Block]]

    def assemble(self) -> Code:
        order = _lay_out(self.unit, self.depths.on_entry)
        for place in range(1, len(order)):
            self._add_block(order[place - 1], order[place])
        self._add_block(order[-1], None)
        self._resolve()
        self._fill_tables()
        return self.code

    def _add_block(self, block: Block, following: Block | None) -> None:
        """Append a block's instructions, with only the jumps that the layout needs."""
        words = self.code.instructions
        start = self.starts[block.index] = len(words)
        self._encode(block.instructions)
        target = block.target
        onward = block.next
        if target is not None and target is following:
            op = block.instructions[-1].op
            # A lone jump stays if it has a handler, which might otherwise be left uncalled for.
            if op == JUMP and (len(words) - start > 1 or block.handler is None):
                words.pop()
                self.code.nodes.pop()
                target = None
            elif op == JUMP_IF_TRUE or op == JUMP_IF_FALSE:
                words[-1] = JUMP_IF_FALSE if op == JUMP_IF_TRUE else JUMP_IF_TRUE
                target, onward = onward, target
        if target is not None:
            self.jumps.append((len(words) - 1, target))
        if block.handler is not None:
            self._cover(start, block.handler)
        if onward is not None and onward is not following:
            self._add_jump(onward)

    def _encode(self, instructions: list[Instruction]) -> None:
        words = self.code.instructions
        nodes = self.code.nodes
        tables = self.numbers
        for instruction in instructions:
            op = instruction.op
            arg = instruction.arg
            if _TAKES_INDEX[op]:
                numbers = tables[OPERANDS[op]]
                arg = numbers.setdefault(arg, len(numbers))
            if not 0 <= arg <= MAX_OPERAND:
                problem = "the operand of %s, %d, is out of range" % (NAMES[op], arg)
                raise AssemblyError(self.unit, problem, instruction.node)
            words.append(arg << 8 | op)
            nodes.append(instruction.node)

    def _add_jump(self, target: Block) -> None:
        """Append a jump that stands for falling through.

        It takes its target's position and handler, so that an interrupt here is one there.
        """
        while not target.instructions and target.next is not None:
            target = target.next
        start = len(self.code.instructions)
        self.jumps.append((start, target))
        self.code.instructions.append(JUMP)
        self.code.nodes.append(target.instructions[0].node)
        if target.handler is not None:
            self._cover(start, target.handler)

    def _cover(self, start: int, handler: Block) -> None:
        """Put the instructions from start on under handler."""
        end = len(self.code.instructions)
        ranges = self.ranges
        if ranges and ranges[-1][1] == start and ranges[-1][2] is handler:
            start = ranges.pop()[0]
        if start < end:
            ranges.append((start, end, handler))

    def _resolve(self) -> None:
        code = self.code
        if len(code.instructions) > MAX_OPERAND:
            raise AssemblyError(self.unit, "more than %d instructions" % MAX_OPERAND)
        for place, target in self.jumps:
            code.instructions[place] |= self.starts[target.index] << 8
        for start, end, handler in self.ranges:
            code.handlers.append((start, end, self.starts[handler.index], handler.kept))

    def _fill_tables(self) -> None:
        unit = self.unit
        code = self.code
        for index in self._used(OPERAND_FAST, len(unit.slots), "slot"):
            code.slots.append(self._final_slot(unit.slots[index]))
        for index in self._used(OPERAND_CONST, len(unit.constants), "constant"):
            code.constants.append(unit.constants[index])
        for index in self._used(OPERAND_NAME, len(unit.names), "name"):
            code.names.append(unit.names[index])
        for index in self._used(OPERAND_CODE, len(unit.children), "child"):
            child = _Assembler(unit.children[index], self.numbers[OPERAND_FAST])
            code.children.append(child.assemble())

    def _used(self, kind: int, size: int, noun: str) -> list[int]:
        """Return the indexes into a table of that size that are in use, in their final order."""
        used = list(self.numbers[kind])
        for index in used:
            if not 0 <= index < size:
                raise AssemblyError(self.unit, "there is no %s %d" % (noun, index))
        return used

    def _final_slot(self, slot: Slot) -> Slot:
        if slot.kind != FREE:
            return slot
        if slot.capture not in self.parent_slots:
            raise AssemblyError(self.unit, "%s captures a slot that does not exist" % slot.name)
        return Slot(slot.name, FREE, slot.hidden, self.parent_slots[slot.capture])
