"""Passes that change only the edges of the graph, so that fewer jumps are run.

A conditional jump is never threaded through another: that would save a call of __bool__, which a
program can count.
"""
from __future__ import annotations

from stage1.flowgraph import Block, Instruction, Unit, reverse_postorder
from stage1.opcodes import (
    CALL_METHOD, CALL_METHOD_KEYWORDS, JUMP, JUMP_IF_FALSE, JUMP_IF_TRUE, LOAD_METHOD,
)

# The most instructions that are copied to save a jump in a loop.
_SHORT_TEST = 12


def thread_jumps(unit: Unit) -> None:
    """Point each edge past blocks that are empty or only jump."""
    landings = [None] * len(unit.blocks)  # type: list[Block | None]
    for block in unit.blocks:
        if block.next is not None:
            block.next = _landing(block.next, landings)
        if block.target is not None:
            block.target = _landing(block.target, landings)


def _landing(block: Block, landings: list[Block | None]) -> Block:
    """Return the first block from here on that does something, remembering it in landings."""
    if len(block.instructions) > 1:
        return block
    passed = []
    while landings[block.index] is None:
        # Until the answer is known a block lands on itself, which stops an endless loop here.
        landings[block.index] = block
        passed.append(block)
        block = _onward(block) or block
    landing = landings[block.index] or block
    if not landing.instructions and landing.next is not None:
        landing = _spin(passed)
    for block in passed:
        landings[block.index] = landing
    return landing


def _onward(block: Block) -> Block | None:
    """Return where block leads, if that is all that it does."""
    if not block.instructions:
        return block.next
    return block.target if block.instructions[0].op == JUMP else None


def _spin(passed: list[Block]) -> Block:
    """Return the block that stands for an endless, empty loop: the one with its last jump."""
    return [block for block in passed if block.instructions][-1]


def rotate_loops(unit: Unit) -> None:
    """Copy a loop's short test over the jump back to it: a round then takes one jump, not two."""
    for block in unit.blocks:
        head = block.target
        if head is None or head.index >= block.index or block.instructions[-1].op != JUMP:
            continue
        test = head.instructions
        if head.handler is block.handler and 0 < len(test) <= _SHORT_TEST:
            if test[-1].op in (JUMP_IF_TRUE, JUMP_IF_FALSE) and not _ends_inside_call(test):
                block.instructions[-1:] = [Instruction(old.op, old.arg, old.node) for old in test]
                block.next = head.next
                block.target = head.target


def _ends_inside_call(test: list[Instruction]) -> bool:
    """Tell whether a method's call is still to come. The verifier wants one LOAD_METHOD for it."""
    ops = [instruction.op for instruction in test]
    return ops.count(LOAD_METHOD) > ops.count(CALL_METHOD) + ops.count(CALL_METHOD_KEYWORDS)


def remove_unreachable(unit: Unit) -> None:
    """Drop the blocks that no path from the entry reaches."""
    reached = [False] * len(unit.blocks)
    for block in reverse_postorder(unit):
        reached[block.index] = True
    unit.blocks = [block for block in unit.blocks if reached[block.index]]
    for index, block in enumerate(unit.blocks):
        block.index = index
        if not block.instructions:
            block.handler = None
