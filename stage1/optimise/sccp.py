"""Sparse conditional constant propagation (Wegman and Zadeck) over the SSA form.

Every value starts out UNDECIDED and every edge untaken. A value can then only fall, to one constant
and from there to VARYING, and only taken edges feed a phi. Starting from hope is what finds a
constant that goes round a loop, or that holds only because some branch is never taken.

An unbound variable is VARYING, so a read that might raise is never replaced.
"""
from __future__ import annotations

from stage1.flowgraph import Block, FrozenSet, Instruction, constant_key
from stage1.optimise import ssa
from stage1.optimise.evaluate import UNKNOWN
from stage1.optimise.fold import BRANCHES, apply

UNDECIDED = object()
VARYING = UNKNOWN


class Solution:
    """`states` has each value's constant, UNDECIDED or VARYING, by number."""

    def __init__(self, form: ssa.Form) -> None:
        self.form = form
        self.states = [UNDECIDED] * len(form.values)  # type: list[object]
        # By block index.
        self.reached = [False] * len(form.unit.blocks)
        self._live = [False] * len(form.values)
        self._taken = set()  # type: set[tuple[int, int]]
        self._blocks = [form.unit.blocks[0]]
        self._fallen = []  # type: list[ssa.Value]
        self.reached[0] = True
        while self._blocks or self._fallen:
            if self._fallen:
                self._tell_users(self._fallen.pop())
            else:
                self._enter(self._blocks.pop())

    def is_constant(self, value: ssa.Value) -> bool:
        """Tell whether value is the same constant whenever it is computed."""
        state = self.states[value.number]
        return state is not UNDECIDED and state is not VARYING

    def foldable_loads(self) -> list[tuple[Instruction, object]]:
        """Return each load that feeds a constant operation or branch, and its constant."""
        loads = []
        for value in self.form.values:
            if value.kind == ssa.LOAD and value.instruction is not None:
                users = [user for user in value.users if user.kind != ssa.STORE]
                if users and self.is_constant(users[0]):
                    loads.append((value.instruction, self.states[value.number]))
        return loads

    def _enter(self, block: Block) -> None:
        body = self.form.bodies[block.index]
        self._wake(body)
        if block.instructions:
            self._take(block, block.handler)
        if not body or body[-1].kind != ssa.BRANCH:
            self._take(block, block.next)
            self._take(block, block.target)

    def _take(self, source: Block, destination: Block | None) -> None:
        if destination is None or (source.index, destination.index) in self._taken:
            return
        edge = (source.index, destination.index)
        self._taken.add(edge)
        self._wake(self.form.inputs.get(edge, []))
        if not self.reached[destination.index]:
            self.reached[destination.index] = True
            self._blocks.append(destination)

    def _wake(self, values: list[ssa.Value]) -> None:
        for value in values:
            self._live[value.number] = True
            self._lower(value, self._evaluate(value))

    def _tell_users(self, value: ssa.Value) -> None:
        for user in value.users:
            if user.kind == ssa.PHI:
                self._lower(user, self.states[value.number])
            elif self._live[user.number]:
                self._lower(user, self._evaluate(user))

    def _lower(self, value: ssa.Value, state: object) -> None:
        """Meet value's state with another."""
        known = self.states[value.number]
        if known is VARYING or state is UNDECIDED or state is known:
            return
        if known is not UNDECIDED:
            if state is not VARYING and constant_key(state) == constant_key(known):
                return
            state = VARYING
        self.states[value.number] = state
        self._fallen.append(value)
        if value.kind == ssa.BRANCH:
            self._branch(value.block, state)

    def _branch(self, block: Block, truth: object) -> None:
        jumps_on = BRANCHES[block.instructions[-1].op]
        if truth is VARYING or truth == jumps_on:
            self._take(block, block.target)
        if truth is VARYING or truth != jumps_on:
            self._take(block, block.next)

    def _evaluate(self, value: ssa.Value) -> object:
        instruction = value.instruction
        if value.kind == ssa.CONSTANT and instruction is not None:
            constant = self.form.unit.constants[instruction.arg]
            return VARYING if isinstance(constant, FrozenSet) else constant
        operands = [self.states[operand.number] for operand in value.operands]
        if not operands:
            return VARYING
        for state in operands:
            if state is VARYING or state is UNDECIDED:
                return state
        if value.kind == ssa.BRANCH:
            return bool(operands[0])
        if value.kind == ssa.OPERATION and instruction is not None:
            result = apply(instruction.op, instruction.arg, operands)
            # A string or tuple made at run time is a new object, which `is` can tell.
            return result if isinstance(result, (int, float)) else VARYING
        return operands[0]
