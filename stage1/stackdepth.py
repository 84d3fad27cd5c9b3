"""Stack depths, found by following every edge of a unit from its entry.

Each block must be entered at one depth, whichever way control comes. The same walk tells each
handler how much of the stack it keeps, so a front end never counts values.
"""
from __future__ import annotations

from stage1.flowgraph import AssemblyError, Block, Located, Region, Unit
from stage1.opcodes import (
    JUMP_PUSHES, NAMES, POPS, POPS_EACH, PUSHES, PUSHES_EACH, UNPACK_STAR,
)

UNREACHED = -1


class StackDepths:
    """The depth on entry to each block, by index, and the greatest depth anywhere."""

    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self.on_entry = [UNREACHED] * len(unit.blocks)
        self.greatest = 0
        self._pending = []  # type: list[Block]
        self._regions = {}  # type: dict[int, Region]
        for region in unit.regions:
            self._regions[region.start.index] = region
        unit.regions = []
        self._reach(unit.blocks[0], 0, unit.blocks[0])
        while self._pending:
            self._leave(self._pending.pop())

    def _reach(self, block: Block, depth: int, source: Block) -> None:
        if block.index < 0:
            raise self._error(source, "a block is used but never placed")
        known = self.on_entry[block.index]
        if known == UNREACHED:
            self.on_entry[block.index] = depth
            self._pending.append(block)
        elif known != depth:
            raise self._error(source, "paths meet with stack depths %d and %d" % (known, depth))

    def _leave(self, block: Block) -> None:
        depth = self.on_entry[block.index]
        if block.handler is not None:
            self._reach_handler(block, block.handler, depth)
        depth = self._run(block, depth)
        if block.target is not None:
            jump = block.instructions[-1].op
            self._reach(block.target, depth - PUSHES[jump] + JUMP_PUSHES[jump], block)
        if block.next is not None:
            self._reach(block.next, depth, block)
        elif not block.ends():
            raise self._error(block, "control runs off the end of the code")

    def _reach_handler(self, block: Block, handler: Block, depth: int) -> None:
        region = self._regions.get(block.index)
        if region is not None:
            if depth < region.drop:
                raise self._error(block, "a handler drops more than the stack holds")
            handler.kept = depth - region.drop
        if block.instructions:
            if handler.kept < 0:
                raise self._error(block, "code has a handler that was not given to protect()")
            self._reach(handler, handler.kept + 1, block)

    def _run(self, block: Block, depth: int) -> int:
        """Return the depth after block's instructions, if the last falls through."""
        greatest = depth if depth > self.greatest else self.greatest
        for instruction in block.instructions:
            op = instruction.op
            count = instruction.arg
            if op == UNPACK_STAR:
                count = (count & 0xFFF) + (count >> 12)
            depth -= POPS[op] + POPS_EACH[op] * count
            if depth < 0:
                problem = "%s takes more than the stack holds" % NAMES[op]
                raise AssemblyError(self.unit, problem, instruction.node)
            depth += PUSHES[op] + PUSHES_EACH[op] * count
            if depth > greatest:
                greatest = depth
        self.greatest = greatest
        return depth

    def _error(self, block: Block, problem: str) -> AssemblyError:
        node = None  # type: Located | None
        if block.instructions:
            node = block.instructions[-1].node
        return AssemblyError(self.unit, problem, node)
