"""The match statement. The patterns of each case are in stage1.codegen.matcher."""
from __future__ import annotations

from stage1 import nodes
from stage1.codegen.conditions import Conditions
from stage1.codegen.displays import Displays
from stage1.flowgraph import Block
from stage1.opcodes import CLEAR_FAST, COPY, JUMP, LOAD_FAST, POP_TOP


class Patterns(Conditions, Displays):
    def visit_Match(self, node: nodes.Match) -> None:
        from stage1.codegen.matcher import Matcher  # most programs never need it
        end = Block()
        node.subject.accept(self)
        for case in node.cases:
            at = case.pattern
            matcher = Matcher(self, case.guard is not None or case is node.cases[-1])
            self.emit(at, COPY, 0)
            matcher.match(at, 0)
            for name in matcher.captures:
                self.emit(at, LOAD_FAST, self.capture_slots[name])
                self.store(name, at)
                self.emit(at, CLEAR_FAST, self.capture_slots[name])
            if case.guard is not None:
                self.branch(case.guard, False, matcher.failure(0))
            self.emit(at, POP_TOP)
            self.statements(case.body)
            self.jump(at, JUMP, end)
            matcher.place_failures(at)
        self.emit(node.subject, POP_TOP)
        self.place(end)
