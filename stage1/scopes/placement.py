"""Which scopes may hold yield, await and their kin, and what they make of those scopes."""
from __future__ import annotations

from stage1 import core, nodes

MYPY = False
if MYPY:
    from stage1.diagnostics import Reporter
    from stage1.scopes.table import Scope


class Placement(core.CoreVisitor):
    def __init__(self, scope: Scope, reporter: Reporter) -> None:
        self.scope = scope
        self.reporter = reporter

    def visit_Yield(self, node: nodes.Yield) -> None:
        self.note_yield("yield", node)
        super().visit_Yield(node)

    def visit_YieldFrom(self, node: nodes.YieldFrom) -> None:
        self.note_yield("yield from", node)
        if self.scope.kind == core.ASYNC_DEF:
            self.reporter.error("'yield from' inside async function", node)
        node.value.accept(self)

    def visit_Await(self, node: nodes.Await) -> None:
        if self.scope.has_namespace:
            self.reporter.error("'await' outside function", node)
        elif not self.refused_in_annotation_scope("await", node):
            self.note_async("await", node)
        node.value.accept(self)

    def visit_AsyncWith(self, node: nodes.AsyncWith) -> None:
        self.note_async("async with", node)
        super().visit_AsyncWith(node)

    def note_yield(self, keyword: str, node: nodes.expr) -> None:
        if self.scope.is_comprehension:
            self.reporter.error("'yield' inside %s" % self.scope.kind, node)
        elif self.scope.has_namespace:
            self.reporter.error("'%s' outside function" % keyword, node)
        elif not self.refused_in_annotation_scope("yield", node):
            self.scope.is_generator = True

    def note_async(self, keyword: str, node: nodes.Located) -> None:
        scope = self.scope
        if scope.frame.kind in (core.ASYNC_DEF, core.GENERATOR_EXPRESSION):
            scope.frame.is_coroutine = True
        elif scope.is_inlined:
            while scope.parent is not None and scope.parent.is_inlined:
                scope = scope.parent
            self.reporter.error("asynchronous comprehension outside of an asynchronous function",
                                scope.node)
        else:
            self.reporter.error("'%s' outside async function" % keyword, node)

    def refused_in_annotation_scope(self, what: str, node: nodes.expr) -> bool:
        """Refuse what would act on an annotation scope, a function that the user never wrote."""
        kind = self.scope.kind
        if kind not in core.ANNOTATION_KINDS:
            return False
        where = "the definition of a generic" if kind == core.GENERIC else "a " + kind
        self.reporter.error("%s expression cannot be used within %s" % (what, where), node)
        return True
