"""Constant propagation: reads of locals that always hold one constant, where that lets code fold.

Other reads are left alone, because the machine reads a local for free. Most functions have nothing
to fold, so a quick scan decides whether the SSA form is worth building, or its modules importing.
"""
from __future__ import annotations

from stage1.flowgraph import Unit
from stage1.opcodes import COPY, INPLACE, LOAD_CONST, LOAD_FAST, STORE_FAST
from stage1.optimise.fold import BRANCHES, OPERATORS, fold_constants

# The SSA form may have this many values for each instruction, which keeps the pass linear.
_VALUES_PER_INSTRUCTION = 4


def propagate_constants(unit: Unit) -> None:
    """Replace the reads that feed a constant operation or branch with constants, and fold."""
    if not unit.slots or not _may_gain(unit):
        return
    from stage1.optimise import sccp, ssa
    size = len(unit.slots) + sum([len(block.instructions) for block in unit.blocks])
    try:
        form = ssa.Form(unit, _VALUES_PER_INSTRUCTION * size)
    except ssa.TooLarge:
        return
    loads = sccp.Solution(form).foldable_loads()
    for load, constant in loads:
        load.op = LOAD_CONST
        load.arg = unit.add_constant(constant)
    if loads:
        fold_constants(unit)


def _may_gain(unit: Unit) -> bool:
    """Tell whether a branch or operator has as operands only constants, and locals last given one.

    An augmented assignment does not count: alone, it is nearly always a counter in a loop.
    """
    given_constant = [False] * len(unit.slots)
    for block in unit.blocks:
        # How many values on top of the stack may be constant, and whether a local gave any.
        hopeful = 0
        from_local = False
        for instruction in block.instructions:
            op = instruction.op
            if op == LOAD_CONST:
                hopeful += 1
            elif op == LOAD_FAST and given_constant[instruction.arg]:
                hopeful += 1
                from_local = True
            elif op == STORE_FAST:
                given_constant[instruction.arg] = hopeful > 0
                hopeful = hopeful and hopeful - 1
            elif not hopeful:
                from_local = False
            elif op == COPY and instruction.arg < hopeful:
                hopeful += 1
            elif from_local and _could_fold(op, hopeful):
                return True
            else:
                hopeful = 0
                from_local = False
    return False


def _could_fold(op: int, constant_operands: int) -> bool:
    if op in OPERATORS:
        return op != INPLACE and OPERATORS[op] <= constant_operands
    return op in BRANCHES
