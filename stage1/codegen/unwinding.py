"""break, continue and return, which must first get out of the statements around them.

The machine keeps no stack of open blocks. The compiler does, and at each early exit it emits the
code that closes them: popping a loop's values, calling `__exit__`, running a finally clause.
"""
from __future__ import annotations

from stage1 import core, nodes
from stage1.codegen.emitter import Emitter
from stage1.diagnostics import error_at
from stage1.flowgraph import Block
from stage1.opcodes import JUMP, POP_TOP, RETURN, SWAP

# CPython's limit. There a generator or coroutine uses up one, and an except clause two.
MAX_NESTING = 21


class Enclosure:
    """An open statement that keeps `size` values on the stack. Make it before its own handler."""

    weight = 1  # towards MAX_NESTING
    has_exit_code = False  # whether leaving it does more than pop values

    def __init__(self, code: Unwinding, size: int) -> None:
        self.outer_handler = code.handler
        self.size = size

    def leave(self, code: Unwinding, at: nodes.Located, returning: bool) -> None:
        """Emit the way out. If `returning`, the result is on top of the stack and stays there."""
        if returning and self.size:
            code.emit(at, SWAP, self.size - 1)
        for _ in range(self.size):
            code.emit(at, POP_TOP)


class Loop(Enclosure):
    def __init__(self, code: Unwinding, size: int) -> None:
        super().__init__(code, size)
        self.again = Block()  # where continue goes
        self.end = Block()  # where break goes


class Unwinding(Emitter):
    def enclosed(self, enclosure: Enclosure, body: list[nodes.stmt], at: nodes.Located) -> None:
        """Emit body inside enclosure."""
        self.enclosures.append(enclosure)
        scope = self.scope
        if len(self.enclosures) > MAX_NESTING // 2 and not scope.is_comprehension:
            depth = sum([outer.weight for outer in self.enclosures])
            if depth + (scope.is_generator or scope.is_coroutine) > MAX_NESTING:
                raise error_at("too many statically nested blocks", at)
        self.statements(body)
        self.enclosures.pop()

    def visit_Return(self, node: nodes.Return) -> None:
        if self.scope.has_namespace and self.scope.kind != core.EXPRESSION:
            self.reporter.error("'return' outside function", node)
        elif node.value is not None and self.scope.is_generator and self.scope.is_coroutine:
            self.reporter.error("'return' with value in async generator", node)
        self.value_or_none(node.value, node)
        handler = self.handler
        # RETURN drops the whole stack, so the outermost loops need not be left.
        for depth, enclosure in enumerate(self.enclosures):
            if enclosure.has_exit_code:
                self.unwind(depth, node, True)
                break
        self.emit(node, RETURN)
        self.catch_with(handler)

    def visit_Break(self, node: nodes.Break) -> None:
        self.leave_iteration(node, "'break' outside loop")

    def visit_Continue(self, node: nodes.Continue) -> None:
        self.leave_iteration(node, "'continue' not properly in loop")

    def leave_iteration(self, node: nodes.Break | nodes.Continue, complaint: str) -> None:
        handler = self.handler
        for depth in reversed(range(len(self.enclosures))):
            loop = self.enclosures[depth]
            if isinstance(loop, Loop):
                is_break = isinstance(node, nodes.Break)
                self.unwind(depth if is_break else depth + 1, node, False)
                self.jump(node, JUMP, loop.end if is_break else loop.again)
                self.catch_with(handler)
                return
        self.unwind(0, node, False)  # an except* clause on the way has a better complaint
        self.catch_with(handler)
        self.reporter.error(complaint, node)

    def unwind(self, depth: int, at: nodes.Located, returning: bool) -> None:
        """Emit the way out of all but the outermost `depth` enclosures."""
        enclosures = self.enclosures
        self.enclosures = enclosures[:]
        while len(self.enclosures) > depth:
            enclosure = self.enclosures.pop()
            self.catch_with(enclosure.outer_handler)
            enclosure.leave(self, at, returning)
        self.enclosures = enclosures

    def catch_with(self, handler: Block | None) -> None:
        if handler is not self.handler:
            self.set_handler(handler)
