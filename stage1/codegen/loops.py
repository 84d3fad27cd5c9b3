"""while, for and async for."""
from __future__ import annotations

from stage1 import core, nodes, opcodes
from stage1.codegen.conditions import Conditions
from stage1.codegen.unwinding import Loop, Unwinding
from stage1.flowgraph import Block
from stage1.opcodes import FOR_BEGIN, FOR_NEXT, JUMP


class Loops(Conditions, Unwinding):
    def visit_While(self, node: nodes.While) -> None:
        loop = Loop(self, 0)
        done = Block()
        self.place(loop.again)
        self.branch(node.test, False, done)
        self.enclosed(loop, node.body, node)
        self.jump(node, JUMP, loop.again)
        self.place(done)
        self.statements(node.orelse)
        self.place(loop.end)

    def visit_For(self, node: nodes.For) -> None:
        self.read_only(node.iter)
        self.iterate(node)

    def visit_AsyncFor(self, node: nodes.AsyncFor) -> None:
        node.iter.accept(self)
        self.iterate_async(node)

    def iterate(self, node: nodes.For) -> None:
        """Emit a loop over the value on the stack."""
        loop = Loop(self, 2)
        done = Block()
        self.emit(node.iter, opcodes.FOR_BEGIN_ITERATOR if is_iterator(node.iter) else FOR_BEGIN)
        self.place(loop.again)
        self.jump(node.iter, FOR_NEXT, done)
        self.iteration(loop, node)
        self.place(done)
        self.statements(node.orelse)
        self.place(loop.end)

    def iterate_async(self, node: nodes.AsyncFor) -> None:
        loop = Loop(self, 1)
        done = Block()
        if not is_iterator(node.iter):
            self.emit(node.iter, opcodes.GET_AITER)
        self.place(loop.again)
        self.protect(done)
        self.emit(node, opcodes.GET_ANEXT)
        self.emit(node, opcodes.AWAIT, opcodes.AWAITED_ANEXT)
        self.set_handler(loop.outer_handler)
        self.iteration(loop, node)
        self.place(done)                    # iterator, exception
        self.emit(node.iter, opcodes.END_ASYNC_FOR)
        self.statements(node.orelse)
        self.place(loop.end)

    def iteration(self, loop: Loop, node: nodes.For | nodes.AsyncFor) -> None:
        node.target.accept(self)
        self.enclosed(loop, node.body, node)
        self.jump(node.iter, JUMP, loop.again)


def is_iterator(node: nodes.expr) -> bool:
    """Tell whether node is a generator expression's parameter, which its caller made ready."""
    return isinstance(node, nodes.Name) and node.id == core.FIRST_ITERATOR
