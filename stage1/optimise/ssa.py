"""Static single assignment form of a unit's locals, built beside the graph and leaving it as it is.

Each binding of a fast slot is a Value, and each load names the one binding that reaches it. Where
several meet, a phi chooses by the edge that control came along. Phis go on the iterated dominance
frontier (Cytron and others), for the variables that are read outside the block that binds them.

An exception can leave a block at any instruction. So a handler has a phi for every variable bound
in its region, and the edge to it carries each value that the variable has in the block.

Operators and branches on Values are Values too, which gives a sparse analysis its def-use chains.
What any other instruction leaves on the stack is not followed.
"""
from __future__ import annotations

from stage1.flowgraph import FAST, Block, Instruction, Unit
from stage1.opcodes import (
    CLEAR_FAST, COPY, DELETE_FAST, LOAD_BOUND, LOAD_CONST, LOAD_FAST, STORE_FAST,
)
from stage1.optimise.dominators import Dominators
from stage1.optimise.fold import BRANCHES, OPERATORS

# The kinds of value, each with its operands.
PARAMETER = 0  # none
UNBOUND = 1  # none: the slot at entry, or after it is deleted
STORE = 2  # what is stored, or none if that is not followed
PHI = 3  # its inputs
INPUT = 4  # the binding that an edge carries to a phi
LOAD = 5  # the binding that is read
CONSTANT = 6  # none
OPERATION = 7  # those of the operator
BRANCH = 8  # the condition


class Value:
    """A node of the def-use graph. An INPUT's block is the one that its edge leaves."""

    __slots__ = ("number", "kind", "slot", "block", "instruction", "operands", "users")

    def __init__(self, number: int, kind: int, slot: int, block: Block) -> None:
        self.number = number
        self.kind = kind
        self.slot = slot
        self.block = block
        self.instruction = None  # type: Instruction | None
        self.operands = []  # type: list[Value]
        self.users = []  # type: list[Value]

    def use(self, operand: Value) -> None:
        """Add an operand."""
        self.operands.append(operand)
        operand.users.append(self)


class TooLarge(Exception):
    """The form would have more values than were allowed."""


class Form:
    """A unit in SSA form. Phis can be quadratic in number: past `limit` values, TooLarge."""

    def __init__(self, unit: Unit, limit: int) -> None:
        self.unit = unit
        self.limit = limit
        self.values = []  # type: list[Value]
        # By block index: its phis by slot, and its other values in order.
        self.phis = [{} for _ in unit.blocks]  # type: list[dict[int, Value]]
        self.bodies = [[] for _ in unit.blocks]  # type: list[list[Value]]
        # By the indexes of an edge's source and destination: the INPUTs that it carries.
        self.inputs = {}  # type: dict[tuple[int, int], list[Value]]
        self.dominators = Dominators(unit)
        _place_phis(self)
        _Renamer(self).run()

    def add(self, kind: int, slot: int, block: Block) -> Value:
        """Return a new value."""
        if len(self.values) >= self.limit:
            raise TooLarge()
        value = Value(len(self.values), kind, slot, block)
        self.values.append(value)
        return value


def _place_phis(form: Form) -> None:
    tree = form.dominators
    for slot, binders in _shared_variables(form):
        joins = []
        for block in binders:
            joins.extend(tree.frontiers[tree.ranks[block.index]])
            if block.handler is not None:
                joins.append(tree.ranks[block.handler.index])
        while joins:
            rank = joins.pop()
            join = tree.blocks[rank]
            if slot not in form.phis[join.index]:
                form.phis[join.index][slot] = form.add(PHI, slot, join)
                joins.extend(tree.frontiers[rank])


def _shared_variables(form: Form) -> list[tuple[int, list[Block]]]:
    """Return each slot that some block reads before binding it, with the blocks that bind it."""
    binders = [[] for _ in form.unit.slots]  # type: list[list[Block]]
    shared = [False] * len(binders)
    for block in form.dominators.blocks:
        for instruction in block.instructions:
            op = instruction.op
            if op == LOAD_FAST or op == LOAD_BOUND:
                if binders[instruction.arg][-1:] != [block]:
                    shared[instruction.arg] = True
            elif op == STORE_FAST or op == DELETE_FAST or op == CLEAR_FAST:
                if binders[instruction.arg][-1:] != [block]:
                    binders[instruction.arg].append(block)
    return [(slot, binders[slot]) for slot in range(len(binders)) if shared[slot]]


class _Renamer:
    """Walks the dominator tree, keeping the binding of each slot that is in force."""

    def __init__(self, form: Form) -> None:
        self.form = form
        self.block = form.unit.blocks[0]
        self.current = {}  # type: dict[int, Value]
        # The bindings that were replaced, to be restored on the way back up the tree.
        self.replaced = []  # type: list[Value]
        # The top of the stack, as far down as it is followed.
        self.stack = []  # type: list[Value]

    def run(self) -> None:
        unit = self.form.unit
        tree = self.form.dominators
        parameters = unit.parameters()
        for slot in range(len(unit.slots)):
            if unit.slots[slot].kind == FAST:
                self.current[slot] = self._add(PARAMETER if slot < parameters else UNBOUND, slot)
        # Each entry is a block's rank and how many bindings its dominators have replaced.
        pending = [(0, 0)]
        while pending:
            rank, inherited = pending.pop()
            while len(self.replaced) > inherited:
                binding = self.replaced.pop()
                self.current[binding.slot] = binding
            self._visit(tree.blocks[rank])
            for child in reversed(tree.children[rank]):
                pending.append((child, len(self.replaced)))

    def _visit(self, block: Block) -> None:
        self.block = block
        self.stack = []
        for phi in self.form.phis[block.index].values():
            self._bind(phi)
        if block.instructions:
            self._feed_all(block.handler)
        for instruction in block.instructions:
            value = self._follow(instruction)
            if value is not None:
                value.instruction = instruction
        self._feed_all(block.next)
        self._feed_all(block.target)

    def _follow(self, instruction: Instruction) -> Value | None:
        """Do to the stack what instruction does, and return the value that stands for it."""
        op = instruction.op
        stack = self.stack
        if op == LOAD_FAST or op == LOAD_BOUND:
            return self._push(LOAD, instruction.arg, [self.current[instruction.arg]])
        if op == LOAD_CONST:
            return self._push(CONSTANT, -1, [])
        if op == STORE_FAST:
            return self._store(STORE, instruction.arg, [stack.pop()] if stack else [])
        if op == DELETE_FAST or op == CLEAR_FAST:
            return self._store(UNBOUND, instruction.arg, [])
        if op in OPERATORS and len(stack) >= OPERATORS[op]:
            operands = stack[-OPERATORS[op]:]
            stack[-OPERATORS[op]:] = []
            return self._push(OPERATION, -1, operands)
        if op in BRANCHES and stack:
            return self._push(BRANCH, -1, [stack.pop()])
        if op == COPY and instruction.arg < len(stack):
            stack.append(stack[-1 - instruction.arg])
        elif stack:
            self.stack = []
        return None

    def _add(self, kind: int, slot: int) -> Value:
        value = self.form.add(kind, slot, self.block)
        self.form.bodies[self.block.index].append(value)
        return value

    def _push(self, kind: int, slot: int, operands: list[Value]) -> Value:
        value = self._add(kind, slot)
        for operand in operands:
            value.use(operand)
        self.stack.append(value)
        return value

    def _store(self, kind: int, slot: int, operands: list[Value]) -> Value:
        binding = self._add(kind, slot)
        for operand in operands:
            binding.use(operand)
        self._bind(binding)
        handler = self.block.handler
        if handler is not None and slot in self.form.phis[handler.index]:
            self._feed(self.form.phis[handler.index][slot])
        return binding

    def _bind(self, binding: Value) -> None:
        self.replaced.append(self.current[binding.slot])
        self.current[binding.slot] = binding

    def _feed_all(self, successor: Block | None) -> None:
        if successor is not None:
            for phi in self.form.phis[successor.index].values():
                self._feed(phi)

    def _feed(self, phi: Value) -> None:
        """Give phi the binding in force, along the edge from this block."""
        carried = self.form.add(INPUT, phi.slot, self.block)
        carried.use(self.current[phi.slot])
        phi.use(carried)
        self.form.inputs.setdefault((self.block.index, phi.block.index), []).append(carried)
