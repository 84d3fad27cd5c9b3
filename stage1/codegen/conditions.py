"""Comparisons, and the expressions and statements that choose.

A condition is compiled to jumps: `if a and not b` never makes a value for `and` or `not`.
"""
from __future__ import annotations

from stage1 import core, nodes, opcodes
from stage1.codegen.emitter import Emitter
from stage1.flowgraph import Block
from stage1.opcodes import (COMPARE, COPY, JUMP, JUMP_IF_FALSE, JUMP_IF_FALSE_OR_POP, JUMP_IF_TRUE,
                            JUMP_IF_TRUE_OR_POP, NOP, POP_TOP, SWAP)

COMPARISONS = {
    nodes.LT: opcodes.COMPARISON_LESS, nodes.LT_E: opcodes.COMPARISON_LESS_EQUAL,
    nodes.GT: opcodes.COMPARISON_GREATER, nodes.GT_E: opcodes.COMPARISON_GREATER_EQUAL,
    nodes.EQ: opcodes.COMPARISON_EQUAL, nodes.NOT_EQ: opcodes.COMPARISON_NOT_EQUAL,
    nodes.IS: opcodes.COMPARISON_IS, nodes.IS_NOT: opcodes.COMPARISON_IS_NOT,
    nodes.IN: opcodes.COMPARISON_IN, nodes.NOT_IN: opcodes.COMPARISON_NOT_IN,
}


class Conditions(Emitter):
    def visit_If(self, node: nodes.If) -> None:
        end = Block()
        for clause in core.elif_chain(node):
            otherwise = Block() if clause.orelse else end
            self.branch(clause.test, False, otherwise)
            self.statements(clause.body)
            if clause.orelse:
                self.jump(clause, JUMP, end)
                self.place(otherwise)
        self.statements(clause.orelse)
        self.place(end)

    def visit_IfExp(self, node: nodes.IfExp) -> None:
        otherwise, end = Block(), Block()
        self.branch(node.test, False, otherwise)
        node.body.accept(self)
        self.jump(node, JUMP, end)
        self.place(otherwise)
        node.orelse.accept(self)
        self.place(end)

    def visit_BoolOp(self, node: nodes.BoolOp) -> None:
        end = Block()
        for value in node.values[:-1]:
            value.accept(self)
            self.jump(node, JUMP_IF_TRUE_OR_POP if node.op is nodes.OR else JUMP_IF_FALSE_OR_POP,
                      end)
        node.values[-1].accept(self)
        self.place(end)

    def visit_Compare(self, node: nodes.Compare) -> None:
        if len(node.ops) == 1:
            node.left.accept(self)
            self.last_comparison(node)
            return
        failed, end = Block(), Block()
        self.comparison_chain(node, JUMP_IF_FALSE_OR_POP, failed)
        self.jump(node, JUMP, end)
        self.place(failed)                  # operand, result
        self.emit(node, SWAP, 0)
        self.emit(node, POP_TOP)
        self.place(end)

    def comparison_chain(self, node: nodes.Compare, jump: int, failed: Block) -> None:
        """Push the last comparison of `a < b < c`, or jump with the next operand still pushed."""
        node.left.accept(self)
        for index in range(len(node.ops) - 1):
            node.comparators[index].accept(self)
            self.emit(node, SWAP, 0)
            self.emit(node, COPY, 1)        # b, a, b
            self.emit(node, COMPARE, COMPARISONS[node.ops[index]])
            self.jump(node, jump, failed)
        self.last_comparison(node)

    def last_comparison(self, node: nodes.Compare) -> None:
        op = node.ops[-1]
        if op is nodes.IN or op is nodes.NOT_IN:
            self.read_only(node.comparators[-1])
        else:
            node.comparators[-1].accept(self)
        self.emit(node, COMPARE, COMPARISONS[op])

    def branch(self, test: nodes.expr, when: bool, target: Block) -> None:
        """Jump to target if the truth of test is `when`, and fall through if not."""
        if isinstance(test, nodes.Compare) and len(test.ops) > 1:
            self.branch_on_chain(test, when, target)
        elif isinstance(test, nodes.BoolOp):
            self.branch_on_boolean(test, when, target)
        elif isinstance(test, nodes.UnaryOp) and test.op is nodes.NOT:
            self.branch(test.operand, not when, target)
        elif isinstance(test, nodes.IfExp):
            self.branch_on_choice(test, when, target)
        elif isinstance(test, nodes.Constant):
            self.emit(test, NOP)
            if bool(test.value) == when:
                self.jump(test, JUMP, target)
        else:
            test.accept(self)
            self.jump(test, JUMP_IF_TRUE if when else JUMP_IF_FALSE, target)

    def branch_on_boolean(self, test: nodes.BoolOp, when: bool, target: Block) -> None:
        decisive = test.op is nodes.OR  # the truth of an operand that settles the whole
        settled = target if decisive == when else Block()
        for value in test.values[:-1]:
            self.branch(value, decisive, settled)
        self.branch(test.values[-1], when, target)
        if settled is not target:
            self.place(settled)

    def branch_on_choice(self, test: nodes.IfExp, when: bool, target: Block) -> None:
        otherwise, end = Block(), Block()
        self.branch(test.test, False, otherwise)
        self.branch(test.body, when, target)
        self.jump(test, JUMP, end)
        self.place(otherwise)
        self.branch(test.orelse, when, target)
        self.place(end)

    def branch_on_chain(self, test: nodes.Compare, when: bool, target: Block) -> None:
        failed, end = Block(), Block()
        self.comparison_chain(test, JUMP_IF_FALSE, failed)
        self.jump(test, JUMP_IF_TRUE if when else JUMP_IF_FALSE, target)
        self.jump(test, JUMP, end)
        self.place(failed)
        self.emit(test, POP_TOP)
        if not when:
            self.jump(test, JUMP, target)
        self.place(end)
