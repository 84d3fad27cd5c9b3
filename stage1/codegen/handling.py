"""The frame around any code that runs because of an exception: except, finally and `__exit__`.

Such code makes the exception the one "being handled", for sys.exception() and for chaining, and
keeps the previous one on the stack. Every way out of it must put that one back.
"""
from __future__ import annotations

from stage1.codegen.unwinding import Unwinding
from stage1.flowgraph import Block
from stage1.opcodes import POP_HANDLED, PUSH_HANDLED, RERAISE, SWAP

MYPY = False
if MYPY:
    from stage1.flowgraph import Located


class Handling(Unwinding):
    def begin_handling(self, handler: Block, at: Located) -> Block:
        """Start the code of handler, with `previous, exception` on the stack.

        Return the block that catches for that code, to be given to end_handling.
        """
        restore = Block()
        self.place(handler)
        self.emit(at, PUSH_HANDLED)
        self.protect(restore, 1)
        return restore

    def end_handling(self, restore: Block, outer: Block | None, at: Located) -> None:
        """Emit the way out for an exception that the handler raises, or raises again."""
        self.place_under(restore, outer)    # previous, exception
        self.emit(at, SWAP, 0)
        self.emit(at, POP_HANDLED)
        self.emit(at, RERAISE)
