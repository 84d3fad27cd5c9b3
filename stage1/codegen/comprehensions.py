"""Comprehensions run inline, in the frame around them, with their variables in hidden slots.

A hidden slot is empty whenever its comprehension is not running. So each run starts afresh, and
locals() sees the variables from inside the comprehension only.
"""
from __future__ import annotations

from stage1 import core, nodes, opcodes
from stage1.codegen.loops import Loops
from stage1.flowgraph import Block

MYPY = False
if MYPY:
    from stage1.scopes.table import Scope

BUILDS = {core.LIST_COMPREHENSION: opcodes.BUILD_LIST, core.SET_COMPREHENSION: opcodes.BUILD_SET,
          core.DICT_COMPREHENSION: opcodes.BUILD_DICT}
ADDS = {core.LIST_COMPREHENSION: opcodes.LIST_APPEND, core.SET_COMPREHENSION: opcodes.SET_ADD,
        core.DICT_COMPREHENSION: opcodes.DICT_ADD}


class Comprehensions(Loops):
    def visit_Comprehension(self, node: core.Comprehension) -> None:
        scope = self.scope.children[node]
        self.emit(node, BUILDS[node.kind], 0)
        if self.handler is None:
            self.fill(node, scope)
        else:
            # The frame may outlive an exception, so that way out has to empty the slots too.
            raised, end = Block(), Block()
            outer = self.protect(raised)
            self.fill(node, scope)
            self.jump(node, opcodes.JUMP, end)
            self.place_under(raised, outer)
            self.empty_slots(node, scope)
            self.emit(node, opcodes.RERAISE)
            self.place(end)
        self.empty_slots(node, scope)

    def fill(self, node: core.Comprehension, scope: Scope) -> None:
        self.read_only(node.loop.iter)
        outer = (self.scope, self.enclosures)
        self.scope = scope
        self.enclosures = []
        if isinstance(node.loop, nodes.For):
            self.iterate(node.loop)
        else:
            self.iterate_async(node.loop)
        self.scope, self.enclosures = outer

    def empty_slots(self, node: core.Comprehension, scope: Scope) -> None:
        for symbol in scope.symbols.values():
            if symbol.variable is symbol:
                self.emit(node, opcodes.FRESH_CELL if symbol.captured else opcodes.CLEAR_FAST,
                          symbol.slot)

    def visit_Collect(self, node: core.Collect) -> None:
        self.visit_all(node.values)
        if self.scope.is_inlined:
            between = sum([loop.size for loop in self.enclosures])
            self.emit(node, ADDS[self.scope.kind], between)
        else:
            self.emit(node, opcodes.YIELD)
            self.emit(node, opcodes.POP_TOP)
