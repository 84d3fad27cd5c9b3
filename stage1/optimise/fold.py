"""Constant folding: an instruction whose operands were just loaded as constants is done now.

A block is copied to a new list. An operand that is constant is then a LOAD_CONST at the end of
the copy, so nested expressions fold in one pass. A branch on a constant becomes a jump, or nothing.
"""
from __future__ import annotations

from stage1.flowgraph import Block, FrozenSet, Instruction, Unit
from stage1.opcodes import (
    BINARY, BUILD_TUPLE, COMPARE, INPLACE, JUMP, JUMP_IF_FALSE, JUMP_IF_FALSE_OR_POP, JUMP_IF_TRUE,
    JUMP_IF_TRUE_OR_POP, LOAD_CONST, LOAD_ITEM, UNARY,
)
from stage1.optimise import evaluate

# How many operands each operator takes.
OPERATORS = {UNARY: 1, BINARY: 2, INPLACE: 2, COMPARE: 2, LOAD_ITEM: 2}

# The truth value on which each branch jumps.
BRANCHES = {
    JUMP_IF_TRUE: True,
    JUMP_IF_FALSE: False,
    JUMP_IF_TRUE_OR_POP: True,
    JUMP_IF_FALSE_OR_POP: False,
}


def fold_constants(unit: Unit) -> None:
    """Fold the operators, tuples and branches of unit whose operands are all constant."""
    for block in unit.blocks:
        if _may_fold(block.instructions):
            block.instructions = _folded(unit, block.instructions)
        code = block.instructions
        if block.target is not None and len(code) > 1 and code[-2].op == LOAD_CONST:
            _fold_branch(unit, block)


def _may_fold(instructions: list[Instruction]) -> bool:
    """Tell whether an operator or tuple follows enough constants. Few do, and copying is dear."""
    constants = 0
    for instruction in instructions:
        op = instruction.op
        if op == LOAD_CONST:
            constants += 1
        elif op == BUILD_TUPLE and instruction.arg <= constants:
            return True
        elif constants and op in OPERATORS and OPERATORS[op] <= constants:
            return True
        else:
            constants = 0
    return False


def _folded(unit: Unit, instructions: list[Instruction]) -> list[Instruction]:
    out = []  # type: list[Instruction]
    for instruction in instructions:
        if instruction.op == BUILD_TUPLE:
            instruction = _fold(unit, out, instruction, instruction.arg)
        elif instruction.op in OPERATORS:
            instruction = _fold(unit, out, instruction, OPERATORS[instruction.op])
        out.append(instruction)
    return out


def apply(op: int, arg: int, operands: list[object]) -> object:
    """Return what one of the OPERATORS or BUILD_TUPLE makes of operands, or evaluate.UNKNOWN."""
    if op == BUILD_TUPLE:
        return tuple(operands)
    if op == UNARY:
        return evaluate.unary(arg, operands[0])
    if op == COMPARE:
        return evaluate.compare(arg, operands[0], operands[1])
    if op == LOAD_ITEM:
        return evaluate.item(operands[0], operands[1])
    return evaluate.binary(arg, operands[0], operands[1])


def trailing_constants(unit: Unit, out: list[Instruction], count: int) -> list[object] | None:
    """Return what the last count instructions of out load, if each loads a plain constant."""
    start = len(out) - count
    if start < 0:
        return None
    values = []
    for place in range(start, len(out)):
        if out[place].op != LOAD_CONST:
            return None
        value = unit.constants[out[place].arg]
        if isinstance(value, FrozenSet):
            return None
        values.append(value)
    return values


def _fold(unit: Unit, out: list[Instruction], instruction: Instruction, count: int) -> Instruction:
    """Return instruction, or a load of its result after taking its operands' loads off out."""
    operands = trailing_constants(unit, out, count)
    if operands is None:
        return instruction
    result = apply(instruction.op, instruction.arg, operands)
    if result is evaluate.UNKNOWN:
        return instruction
    for _ in operands:
        out.pop()
    return Instruction(LOAD_CONST, unit.add_constant(result), instruction.node)


def _fold_branch(unit: Unit, block: Block) -> None:
    out = block.instructions
    if out[-1].op not in BRANCHES:
        return
    branch = out.pop()
    load = out.pop()
    if bool(unit.constants[load.arg]) != BRANCHES[branch.op]:
        block.target = None
        return
    if branch.op == JUMP_IF_TRUE_OR_POP or branch.op == JUMP_IF_FALSE_OR_POP:
        out.append(load)
    out.append(Instruction(JUMP, 0, branch.node))
    block.next = None
