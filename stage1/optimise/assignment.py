"""Definite assignment: which loads of a local find it bound on every path.

This is a forward dataflow problem whose facts are sets of slots that may be unbound, held as the
bits of an int. It must prove no more than the machine's verifier, which repeats the proof when the
code is loaded: any instruction under a handler may raise before it takes effect.
"""
from __future__ import annotations

from stage1.flowgraph import Block, Instruction, Located, Unit, reverse_postorder
from stage1.opcodes import (
    CLEAR_FAST, DELETE_FAST, EXIT_WITH_EXCEPTION, LOAD_BOUND, LOAD_FAST, OPERAND_FAST, OPERANDS,
    STORE_FAST,
)

# Slots from here on are left checked, so that the sets of a huge function stay small.
_MAX_SLOTS = 512


class Unbound:
    """A warning that a variable may be unbound where node reads it."""

    def __init__(self, name: str, node: Located) -> None:
        self.name = name
        self.node = node
        self.message = "local variable '%s' may be unbound" % name


def mark_bound_loads(unit: Unit) -> None:
    """Turn each LOAD_FAST that cannot fail into a LOAD_BOUND."""
    if unit.slots:
        for load in _Analysis(unit, True).proven:
            load.op = LOAD_BOUND


def find_unbound(unit: Unit) -> list[Unbound]:
    """Return a warning for each variable that may be read unbound, at the first such read.

    Context managers are assumed not to swallow exceptions. Few do, and otherwise every variable
    bound in a `with` and read after it would be reported.
    """
    if not _has_checked_load(unit):
        return []
    loads = _Analysis(unit, False).doubtful
    loads.sort(key=lambda load: (load.node.lineno, load.node.col_offset))
    warnings = {}  # type: dict[int, Unbound]
    for load in loads:
        slot = unit.slots[load.arg]
        if not slot.hidden and load.arg not in warnings:
            warnings[load.arg] = Unbound(slot.name, load.node)
    return list(warnings.values())


def _has_checked_load(unit: Unit) -> bool:
    for block in unit.blocks:
        for instruction in block.instructions:
            if instruction.op == LOAD_FAST:
                return True
    return False


class _Analysis:
    """Sorts a unit's LOAD_FASTs into `proven` and `doubtful`."""

    def __init__(self, unit: Unit, managers_swallow: bool) -> None:
        self.managers_swallow = managers_swallow
        self.proven = []  # type: list[Instruction]
        self.doubtful = []  # type: list[Instruction]
        self.on_entry = [0] * len(unit.blocks)
        everything = (1 << min(len(unit.slots), _MAX_SLOTS)) - 1
        parameters = unit.parameters()
        self.on_entry[0] = everything >> parameters << parameters
        self.visited = []  # type: list[bool]
        # In this order one sweep is enough, unless a loop unbinds something.
        order = reverse_postorder(unit)
        self.stale = True
        while self.stale:
            self.stale = False
            self.proven = []
            self.doubtful = []
            self.visited = [False] * len(unit.blocks)
            for block in order:
                self._visit(block)

    def _visit(self, block: Block) -> None:
        self.visited[block.index] = True
        unbound = ever_unbound = self.on_entry[block.index]
        for instruction in block.instructions:
            op = instruction.op
            if OPERANDS[op] == OPERAND_FAST and instruction.arg < _MAX_SLOTS:
                bit = 1 << instruction.arg
                if op == LOAD_FAST and not unbound & bit:
                    self.proven.append(instruction)
                elif op == LOAD_FAST:
                    self.doubtful.append(instruction)
                    unbound &= ~bit  # or else it raised
                elif op == STORE_FAST:
                    unbound &= ~bit
                elif op == DELETE_FAST or op == CLEAR_FAST:
                    unbound |= bit
                    ever_unbound |= bit
            elif op == EXIT_WITH_EXCEPTION and not self.managers_swallow:
                unbound = 0
        if block.next is not None:
            self._flow(block.next, unbound)
        if block.target is not None:
            self._flow(block.target, unbound)
        if block.handler is not None and block.instructions:
            self._flow(block.handler, ever_unbound)

    def _flow(self, block: Block, unbound: int) -> None:
        known = self.on_entry[block.index]
        if unbound == known:
            return
        # Most blocks have one way in, and then share its set, which may be long.
        merged = known | unbound if known else unbound
        if merged != known:
            self.on_entry[block.index] = merged
            if self.visited[block.index]:
                self.stale = True
