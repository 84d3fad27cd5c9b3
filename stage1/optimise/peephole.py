"""Peepholes: short sequences of instructions that have a cheaper equal.

Each block is copied to a new list. A rule is chosen by the instruction that would come next; it
looks at the end of the copy, may rewrite it, and tells whether that instruction is still needed.
"""
from __future__ import annotations

from stage1.flowgraph import FrozenSet, Instruction, Unit
from stage1.opcodes import (
    BUILD_LIST, BUILD_SET, BUILD_TUPLE, COMPARE, COMPARISON_IN, COMPARISON_IS, COMPARISON_IS_NOT,
    COMPARISON_NOT_IN, FOR_BEGIN, JUMP_IF_FALSE, JUMP_IF_TRUE, LIST_EXTEND, LOAD_CONST, NAMES,
    NOP, POP_TOP, SWAP, UNARY, UNARY_NOT, UNPACK,
)
from stage1.optimise.fold import trailing_constants

MYPY = False
if MYPY:
    from typing import Callable

    Rule = Callable[[Unit, list[Instruction], Instruction], bool]

# The comparisons that always give a bool, and so have an exact opposite.
_OPPOSITES = {
    COMPARISON_IS: COMPARISON_IS_NOT,
    COMPARISON_IS_NOT: COMPARISON_IS,
    COMPARISON_IN: COMPARISON_NOT_IN,
    COMPARISON_NOT_IN: COMPARISON_IN,
}

# The operands of the SWAPs that reverse the top n values, by n.
_REVERSALS = ((), (), (0,), (1,), (2, 1, 0, 1))  # type: tuple[tuple[int, ...], ...]

# From this length, a list of constants is quicker to copy from a tuple than to load item by item.
_LONG_LIST = 4


def apply_peepholes(unit: Unit) -> None:
    """Apply the rules below to every block of unit."""
    rules = _RULES_BY_OPCODE
    for block in unit.blocks:
        out = []  # type: list[Instruction]
        for instruction in block.instructions:
            rule = rules[instruction.op]
            if rule is None or not out or rule(unit, out, instruction):
                out.append(instruction)
        block.instructions = out


def _nothing(unit: Unit, out: list[Instruction], nop: Instruction) -> bool:
    return False


def _unused_constant(unit: Unit, out: list[Instruction], pop: Instruction) -> bool:
    if out[-1].op != LOAD_CONST:
        return True
    out.pop()
    return False


def _negated_test(unit: Unit, out: list[Instruction], unary: Instruction) -> bool:
    """`not a in b` is `a not in b`."""
    last = out[-1]
    if unary.arg != UNARY_NOT or last.op != COMPARE or last.arg not in _OPPOSITES:
        return True
    last.arg = _OPPOSITES[last.arg]
    return False


def _negated_branch(unit: Unit, out: list[Instruction], branch: Instruction) -> bool:
    """A branch on `not a` is the opposite branch on a. It is now what raises if bool(a) does."""
    while out and out[-1].op == UNARY and out[-1].arg == UNARY_NOT:
        branch.node = out.pop().node
        branch.op = JUMP_IF_FALSE if branch.op == JUMP_IF_TRUE else JUMP_IF_TRUE
    return True


def _parallel_assignment(unit: Unit, out: list[Instruction], unpack: Instruction) -> bool:
    """`a, b = b, a` and `a, b = 0, 1` need no tuple."""
    last = out[-1]
    count = unpack.arg
    if count >= len(_REVERSALS):
        return True
    if last.op == BUILD_TUPLE and last.arg == count:
        out.pop()
        out.extend([Instruction(SWAP, between, unpack.node) for between in _REVERSALS[count]])
        return False
    values = unit.constants[last.arg] if last.op == LOAD_CONST else None
    if isinstance(values, tuple) and len(values) == count:
        out.pop()
        for value in reversed(values):
            out.append(Instruction(LOAD_CONST, unit.add_constant(value), last.node))
        return False
    return True


def _long_list(unit: Unit, out: list[Instruction], build: Instruction) -> bool:
    """`[1, 2, 3, 4]` is `[*(1, 2, 3, 4)]`."""
    items = _take_constants(unit, out, build.arg) if build.arg >= _LONG_LIST else None
    if items is None:
        return True
    out.append(Instruction(BUILD_LIST, 0, build.node))
    out.append(Instruction(LOAD_CONST, unit.add_constant(items), build.node))
    out.append(Instruction(LIST_EXTEND, 0, build.node))
    return False


def _membership(unit: Unit, out: list[Instruction], compare: Instruction) -> bool:
    """A display that is only searched need not be mutable."""
    if compare.arg == COMPARISON_IN or compare.arg == COMPARISON_NOT_IN:
        if out[-1].op == BUILD_SET:
            _freeze_display(unit, out)
        else:
            _freeze_list(unit, out, compare)
    return True


def _freeze_list(unit: Unit, out: list[Instruction], user: Instruction) -> bool:
    """A list display of constants that user only reads can be a tuple."""
    if out[-1].op == BUILD_LIST:
        _freeze_display(unit, out)
    elif out[-1].op == LIST_EXTEND and len(out) >= 3 and out[-2].op == LOAD_CONST:
        # What _long_list made of it.
        empty = out[-3].op == BUILD_LIST and out[-3].arg == 0
        if empty and isinstance(unit.constants[out[-2].arg], tuple):
            out[-3:] = [out[-2]]
    return True


def _freeze_display(unit: Unit, out: list[Instruction]) -> None:
    """Make one constant of the list or set display that ends out, if its items are constants."""
    build = out.pop()
    items = _take_constants(unit, out, build.arg)
    if items is not None:
        value = FrozenSet(items) if build.op == BUILD_SET else items
        build = Instruction(LOAD_CONST, unit.add_constant(value), build.node)
    out.append(build)


def _take_constants(unit: Unit, out: list[Instruction], count: int) -> tuple[object, ...] | None:
    """Take count loads of constants off the end of out, if they are there, and return those."""
    values = trailing_constants(unit, out, count)
    if values is None:
        return None
    out[len(out) - count:] = []
    return tuple(values)


_RULES = {
    NOP: _nothing,
    POP_TOP: _unused_constant,
    UNARY: _negated_test,
    JUMP_IF_TRUE: _negated_branch,
    JUMP_IF_FALSE: _negated_branch,
    UNPACK: _parallel_assignment,
    BUILD_LIST: _long_list,
    COMPARE: _membership,
    FOR_BEGIN: _freeze_list,
}  # type: dict[int, Rule]
_RULES_BY_OPCODE = [_RULES.get(op) for op in range(len(NAMES))]
