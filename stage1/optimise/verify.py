"""The check that tests run between passes, so that a broken graph is blamed on the pass at fault.

It favours being plainly right over being quick, and shares no logic with the passes.
"""
from __future__ import annotations

from stage1 import opcodes
from stage1.flowgraph import FAST, AssemblyError, Block, Instruction, Unit
from stage1.stackdepth import UNREACHED, StackDepths


def verify_unit(unit: Unit) -> None:
    """Raise AssemblyError unless unit's edges, operands, stack and unchecked loads are sound."""
    for index, block in enumerate(unit.blocks):
        if block.index != index:
            raise AssemblyError(unit, "block %d is numbered %d" % (index, block.index))
        _check_edges(unit, block)
        for instruction in block.instructions:
            if not _operand_is_valid(unit, instruction):
                raise _error(unit, instruction, "has the bad operand %d" % instruction.arg)
    depths = StackDepths(unit).on_entry
    for block in unit.blocks:
        depth = depths[block.index]
        if depth != UNREACHED and block.instructions and block.handler is not None:
            if depth < block.handler.kept:
                raise _error(unit, block.instructions[0], "runs on less than its handler keeps")
    _check_bound_loads(unit)


def _error(unit: Unit, instruction: Instruction, problem: str) -> AssemblyError:
    return AssemblyError(unit, opcodes.NAMES[instruction.op] + " " + problem, instruction.node)


def _jumps(instruction: Instruction) -> bool:
    return opcodes.OPERANDS[instruction.op] == opcodes.OPERAND_LABEL


def _check_edges(unit: Unit, block: Block) -> None:
    for instruction in block.instructions[:-1]:
        if _jumps(instruction) or opcodes.ENDS[instruction.op]:
            raise _error(unit, instruction, "is in the middle of a block")
    if (block.target is not None) != (bool(block.instructions) and _jumps(block.instructions[-1])):
        raise AssemblyError(unit, "block %d has a jump or a target, but not both" % block.index)
    if block.next is not None and block.ends():
        raise _error(unit, block.instructions[-1], "cannot fall through")
    for successor in block.successors():
        if unit.blocks[successor.index:successor.index + 1] != [successor]:
            raise AssemblyError(unit, "block %d leads out of the unit" % block.index)
        if successor.index == 0:
            raise AssemblyError(unit, "block %d leads back to the entry" % block.index)


def _operand_is_valid(unit: Unit, instruction: Instruction) -> bool:
    kind = opcodes.OPERANDS[instruction.op]
    arg = instruction.arg
    if kind == opcodes.OPERAND_FAST or kind == opcodes.OPERAND_CELL:
        wants_fast = kind == opcodes.OPERAND_FAST
        return 0 <= arg < len(unit.slots) and (unit.slots[arg].kind == FAST) == wants_fast
    if kind in opcodes.MEMBERS:
        return 0 <= arg < len(opcodes.MEMBERS[kind])
    limits = {
        opcodes.OPERAND_NONE: 1,
        opcodes.OPERAND_LABEL: 1,
        opcodes.OPERAND_CONST: len(unit.constants),
        opcodes.OPERAND_NAME: len(unit.names),
        opcodes.OPERAND_CODE: len(unit.children),
    }
    return 0 <= arg < limits.get(kind, 1 << 24)


def _check_bound_loads(unit: Unit) -> None:
    """Follow every path with the set of slots that it has bound."""
    on_entry = {}  # type: dict[int, frozenset[int]]
    pending = [(unit.blocks[0], frozenset(range(unit.parameters())))]
    while pending:
        block, bound = pending.pop()
        if block.index in on_entry:
            if on_entry[block.index] <= bound:
                continue
            bound &= on_entry[block.index]
        on_entry[block.index] = bound
        for instruction in block.instructions:
            if block.handler is not None:
                pending.append((block.handler, bound))
            bound = _step(unit, instruction, bound)
        for successor in (block.next, block.target):
            if successor is not None:
                pending.append((successor, bound))


def _step(unit: Unit, instruction: Instruction, bound: frozenset[int]) -> frozenset[int]:
    if instruction.op == opcodes.LOAD_BOUND and instruction.arg not in bound:
        raise _error(unit, instruction, "reads a slot that may be unbound")
    if instruction.op == opcodes.STORE_FAST or instruction.op == opcodes.LOAD_FAST:
        return bound | {instruction.arg}
    if instruction.op == opcodes.DELETE_FAST or instruction.op == opcodes.CLEAR_FAST:
        return bound - {instruction.arg}
    return bound
