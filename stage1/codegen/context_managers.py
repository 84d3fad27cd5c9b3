"""with and async with. Desugaring has left each with one item."""
from __future__ import annotations

from stage1 import nodes, opcodes
from stage1.codegen.handling import Handling
from stage1.codegen.unwinding import Enclosure, Unwinding
from stage1.flowgraph import Block
from stage1.opcodes import AWAIT, AWAITED_AEXIT, JUMP, POP_TOP


class Managed(Enclosure):
    """The body of a with statement, which keeps the bound `__exit__` on the stack."""

    has_exit_code = True

    def __init__(self, code: Unwinding, manager: nodes.expr, is_async: bool) -> None:
        super().__init__(code, 1)
        self.manager = manager
        self.is_async = is_async

    def leave(self, code: Unwinding, at: nodes.Located, returning: bool) -> None:
        if returning:
            code.emit(self.manager, opcodes.SWAP, 0)
        for _ in range(3):
            code.emit_constant(self.manager, None)
        code.emit(self.manager, opcodes.CALL, 3)
        if self.is_async:
            code.emit(self.manager, AWAIT, AWAITED_AEXIT)
        code.emit(self.manager, POP_TOP)


class ContextManagers(Handling):
    def visit_With(self, node: nodes.With) -> None:
        manager = node.items[0].context_expr
        manager.accept(self)
        self.emit(manager, opcodes.ENTER_WITH)
        self.managed_body(node, Managed(self, manager, False))

    def visit_AsyncWith(self, node: nodes.AsyncWith) -> None:
        manager = node.items[0].context_expr
        manager.accept(self)
        self.emit(manager, opcodes.ENTER_ASYNC_WITH)
        self.emit(manager, AWAIT, opcodes.AWAITED_AENTER)
        self.managed_body(node, Managed(self, manager, True))

    def managed_body(self, node: nodes.With | nodes.AsyncWith, managed: Managed) -> None:
        raised, end = Block(), Block()
        target = node.items[0].optional_vars
        outer = self.protect(raised, 1)     # exit, result
        if target is None:
            self.emit(managed.manager, POP_TOP)
        else:
            target.accept(self)
        self.enclosed(managed, node.body, managed.manager)
        self.set_handler(outer)
        managed.leave(self, node, False)
        self.jump(managed.manager, JUMP, end)
        self.exit_with_exception(raised, managed)
        self.place(end)

    def exit_with_exception(self, raised: Block, managed: Managed) -> None:
        """Emit the handler, which falls through if `__exit__` suppresses the exception."""
        at = managed.manager
        suppressed = Block()
        restore = self.begin_handling(raised, at)
        self.emit(at, opcodes.EXIT_WITH_EXCEPTION)
        if managed.is_async:
            self.emit(at, AWAIT, AWAITED_AEXIT)
        self.jump(at, opcodes.JUMP_IF_TRUE, suppressed)
        self.emit(at, opcodes.RERAISE)
        self.end_handling(restore, managed.outer_handler, at)
        self.place(suppressed)              # exit, previous, exception
        self.emit(at, POP_TOP)
        self.emit(at, opcodes.POP_HANDLED)
        self.emit(at, POP_TOP)
