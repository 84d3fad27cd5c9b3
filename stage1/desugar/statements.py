"""Statements that are shorthand for others, and those that hold names to mangle."""
from __future__ import annotations

from stage1 import core, nodes
from stage1.desugar import build, suspicious
from stage1.desugar.future import is_future_import
from stage1.desugar.rewriter import Rewriter
from stage1.opcodes import LOAD_ASSERTION_ERROR


class Statements(Rewriter):
    def transform_Assert(self, node: nodes.Assert) -> nodes.stmt:
        """assert test, message  =>  if not test: raise AssertionError(message)"""
        suspicious.check_assert(node, self.reporter)
        test = node.test.transform(self)
        error = core.Primitive(LOAD_ASSERTION_ERROR, 0, [], node)  # type: nodes.expr
        if node.msg is not None:
            error = build.call(error, [node.msg.transform(self)], node)
        check = build.when(build.negation(test), build.raising(error, test), node)
        if self.optimize:
            # It never runs, but a yield or := in it still tells on the scope.
            return build.when(build.constant(False, node), check, node)
        return check

    def transform_Expr(self, node: nodes.Expr) -> nodes.stmt:
        node.value = node.value.transform(self)
        return core.Display(node.value, node) if self.interactive else node

    def transform_If(self, node: nodes.If) -> nodes.stmt:
        for clause in core.elif_chain(node):
            clause.test = clause.test.transform(self)
            clause.body = self.statements(clause.body)
        clause.orelse = self.statements(clause.orelse)
        return node

    def transform_With(self, node: nodes.With) -> nodes.stmt:
        """with a, b: body  =>  with a: with b: body"""
        super().transform_With(node)
        while len(node.items) > 1:
            node.body = [nodes.With([node.items.pop()], node.body, None, node.lineno,
                                    node.col_offset, node.end_lineno, node.end_col_offset)]
        return node

    def transform_AsyncWith(self, node: nodes.AsyncWith) -> nodes.stmt:
        super().transform_AsyncWith(node)
        while len(node.items) > 1:
            node.body = [nodes.AsyncWith([node.items.pop()], node.body, None, node.lineno,
                                         node.col_offset, node.end_lineno, node.end_col_offset)]
        return node

    def transform_Try(self, node: nodes.Try) -> nodes.stmt:
        super().transform_Try(node)
        return split_finally(node)

    def transform_TryStar(self, node: nodes.TryStar) -> nodes.stmt:
        super().transform_TryStar(node)
        return split_finally(node)

    def transform_ExceptHandler(self, node: nodes.ExceptHandler) -> nodes.excepthandler:
        node.name = self.mangle_optional(node.name)
        return super().transform_ExceptHandler(node)

    def transform_AugAssign(self, node: nodes.AugAssign) -> nodes.stmt:
        self.update_target(node.target)
        node.value = node.value.transform(self)
        return node

    def transform_AnnAssign(self, node: nodes.AnnAssign) -> nodes.stmt:
        if node.value is None:
            self.update_target(node.target)
        else:
            node.target = node.target.transform(self)
            node.value = node.value.transform(self)
        node.annotation = self.annotation(node.annotation)
        return node

    def update_target(self, target: nodes.expr) -> None:
        """Rewrite a target that creates no attribute, and so is not in __static_attributes__."""
        if isinstance(target, nodes.Attribute):
            target.value = target.value.transform(self)
            target.attr = self.mangle(target.attr)
        else:
            target.transform(self)

    def transform_ImportFrom(self, node: nodes.ImportFrom) -> nodes.stmt:
        if is_future_import(node) and node not in self.future.imports:
            self.reporter.error("from __future__ imports must occur at the beginning of the file",
                                node)
        node.module = self.mangle_optional(node.module)
        return super().transform_ImportFrom(node)

    def transform_Global(self, node: nodes.Global) -> nodes.stmt:
        node.names = [self.mangle(name) for name in node.names]
        return node

    def transform_Nonlocal(self, node: nodes.Nonlocal) -> nodes.stmt:
        node.names = [self.mangle(name) for name in node.names]
        return node


def split_finally(node: nodes.Try | nodes.TryStar) -> nodes.stmt:
    """try: A except: B finally: C  =>  try: (try: A except: B) finally: C"""
    if not node.finalbody:
        return node
    outer = nodes.Try([node] if node.handlers else node.body, [], [], node.finalbody,
                      node.lineno, node.col_offset, node.end_lineno, node.end_col_offset)
    node.finalbody = []
    return outer
