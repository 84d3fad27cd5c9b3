"""try statements. Desugaring has left each one with except clauses or a finally, never both."""
from __future__ import annotations

from stage1 import nodes, opcodes
from stage1.codegen.handling import Handling
from stage1.codegen.unwinding import Enclosure, Unwinding
from stage1.diagnostics import error_at
from stage1.flowgraph import Block
from stage1.opcodes import (COPY, JUMP, JUMP_IF_FALSE, LIST_APPEND, POP_HANDLED, POP_TOP, RERAISE,
                            SWAP)

# A finally clause is emitted once for each way into it, so nested ones multiply. This bounds what
# a module's copies may add up to, counting an instruction once for each clause around it.
MAX_FINALLY_INSTRUCTIONS = 2000000


class Protected(Enclosure):
    """The body of a try statement that has a finally clause."""

    has_exit_code = True

    def __init__(self, code: Unwinding, node: nodes.Try) -> None:
        super().__init__(code, 0)
        self.node = node

    def leave(self, code: Unwinding, at: nodes.Located, returning: bool) -> None:
        # If the clause leaves early in its turn, the pending result is dropped.
        self.run_finally(code, Enclosure(code, 1 if returning else 0))

    def run_finally(self, code: Unwinding, enclosure: Enclosure) -> None:
        blocks = code.unit.blocks
        code.place(Block())
        first = len(blocks) - 1
        code.enclosed(enclosure, self.node.finalbody, self.node)
        compilation = code.compilation
        compilation.finally_instructions += sum([len(b.instructions) for b in blocks[first:]])
        if compilation.finally_instructions > MAX_FINALLY_INSTRUCTIONS:
            raise error_at("too many nested finally clauses to compile", self.node)


class Handled(Enclosure):
    """Code that runs while an exception is handled. The previous one is under `size` values."""

    has_exit_code = True

    def __init__(self, code: Unwinding, size: int, name: str | None, weight: int) -> None:
        super().__init__(code, size)
        self.name = name
        self.weight = weight

    def leave(self, code: Unwinding, at: nodes.Located, returning: bool) -> None:
        super().leave(code, at, returning)
        if returning:
            code.emit(at, SWAP, 0)
        code.emit(at, POP_HANDLED)
        if self.name is not None:
            code.unbind(self.name, at)


class GroupClause(Enclosure):
    """The body of an except* clause, which cannot be left early: other clauses have yet to run."""

    has_exit_code = True
    weight = 2

    def leave(self, code: Unwinding, at: nodes.Located, returning: bool) -> None:
        code.reporter.error("'break', 'continue' and 'return' cannot appear in an except* block",
                            at)


class Exceptions(Handling):
    def visit_Try(self, node: nodes.Try) -> None:
        if node.finalbody:
            self.try_finally(node)
        elif node.handlers:
            self.try_except(node)
        else:  # the parser found errors in all of the finally clause, and dropped it
            self.statements(node.body + node.orelse)

    def try_finally(self, node: nodes.Try) -> None:
        raised, end = Block(), Block()
        protected = Protected(self, node)
        outer = self.protect(raised)
        self.enclosed(protected, node.body, node)
        self.set_handler(outer)
        protected.run_finally(self, Enclosure(self, 0))
        self.jump(node, JUMP, end)

        handled = Handled(self, 1, None, 1)
        restore = self.begin_handling(raised, node)
        protected.run_finally(self, handled)
        self.emit(node, RERAISE)
        self.end_handling(restore, outer, node)
        self.place(end)

    def try_body(self, node: nodes.Try | nodes.TryStar, end: Block) -> Block:
        """Emit the body and the else clause, and start handling. Return as begin_handling does."""
        raised = Block()
        enclosure = Enclosure(self, 0)
        self.protect(raised)
        self.enclosed(enclosure, node.body, node)
        self.set_handler(enclosure.outer_handler)
        self.statements(node.orelse)
        self.jump(node, JUMP, end)
        return self.begin_handling(raised, node.handlers[0])

    def try_except(self, node: nodes.Try) -> None:
        end = Block()
        outer = self.handler
        restore = self.try_body(node, end)
        for clause in node.handlers:
            assert isinstance(clause, nodes.ExceptHandler)
            unmatched = Block()
            if clause.type is not None:
                clause.type.accept(self)
                self.emit(clause, opcodes.MATCH_EXCEPTION)
                self.jump(clause, JUMP_IF_FALSE, unmatched)
            elif clause is not node.handlers[-1]:
                self.reporter.error("default 'except:' must be last", clause)
            self.except_clause(clause, outer, end)
            self.place_under(unmatched, restore)
        self.emit(clause, RERAISE)
        self.end_handling(restore, outer, clause)
        self.place(end)

    def except_clause(self, clause: nodes.ExceptHandler, outer: Block | None, end: Block) -> None:
        restore = self.handler
        raised = Block()
        handled = Handled(self, 0, clause.name, 2)
        handled.outer_handler = outer
        self.bind_exception(clause)
        if clause.name is not None:
            self.protect(raised)
        self.enclosed(handled, clause.body, clause)
        self.set_handler(outer)
        handled.leave(self, clause, False)
        self.jump(clause, JUMP, end)
        if clause.name is not None:
            self.place_under(raised, restore)
            self.unbind(clause.name, clause)
            self.emit(clause, RERAISE)

    def bind_exception(self, clause: nodes.ExceptHandler) -> None:
        if clause.name is None:
            self.emit(clause, POP_TOP)
        else:
            self.store(clause.name, clause)

    def visit_TryStar(self, node: nodes.TryStar) -> None:
        """Each clause takes its part of the group. What they raise and leave is merged last."""
        all_handled, end = Block(), Block()
        outer = self.handler
        restore = self.try_body(node, end)
        self.emit(node.handlers[0], opcodes.BUILD_LIST, 0)
        self.emit(node.handlers[0], COPY, 1)            # previous, original, list, rest
        for clause in node.handlers:
            assert isinstance(clause, nodes.ExceptHandler)
            self.group_clause(clause)
        self.emit(clause, LIST_APPEND, 0)
        self.emit(clause, opcodes.MERGE_GROUP)          # previous, exception or None
        self.jump_if_none(clause, all_handled)
        self.emit(clause, RERAISE)
        self.end_handling(restore, outer, clause)
        self.place(all_handled)
        self.emit(clause, POP_TOP)
        self.emit(clause, POP_HANDLED)
        self.place(end)

    def group_clause(self, clause: nodes.ExceptHandler) -> None:
        raised, unmatched, finished, end = Block(), Block(), Block(), Block()
        enclosure = GroupClause(self, 0)
        self.value_or_none(clause.type, clause)
        self.emit(clause, opcodes.MATCH_GROUP)          # list, rest, match
        self.jump_if_none(clause, unmatched)
        self.bind_exception(clause)
        restore = self.protect(raised)
        self.enclosed(enclosure, clause.body, clause)
        self.jump(clause, JUMP, finished)
        self.place_under(unmatched, restore)
        self.emit(clause, POP_TOP)
        self.jump(clause, JUMP, end)
        self.place(raised)                              # list, rest, exception
        self.emit(clause, LIST_APPEND, 1)
        self.place(finished)
        if clause.name is not None:
            self.unbind(clause.name, clause)
        self.place(end)
