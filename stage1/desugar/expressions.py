"""Expressions and patterns keep their shape: only private names and `__debug__` change."""
from __future__ import annotations

from stage1 import core, nodes
from stage1.desugar import build, suspicious
from stage1.desugar.rewriter import Rewriter


class Expressions(Rewriter):
    def transform_Name(self, node: nodes.Name) -> nodes.expr:
        if node.id.startswith("__"):
            if node.id == "__debug__" and node.ctx is nodes.LOAD:
                return build.constant(self.optimize == 0, node)
            node.id = self.mangle(node.id)
        return node

    def transform_Attribute(self, node: nodes.Attribute) -> nodes.expr:
        owner = node.value = node.value.transform(self)
        if node.ctx is nodes.STORE and isinstance(owner, nodes.Name) and owner.id == "self":
            self.attributes.add(node.attr)
        if node.attr.startswith("__"):
            node.attr = self.mangle(node.attr)
        return node

    def transform_BinOp(self, node: nodes.BinOp) -> nodes.expr:
        chain = core.operator_chain(node)
        chain[0].left = chain[0].left.transform(self)
        for operation in chain:
            operation.right = operation.right.transform(self)
        return node

    def transform_Call(self, node: nodes.Call) -> nodes.expr:
        suspicious.check_call(node, self.reporter)
        return super().transform_Call(node)

    def transform_Subscript(self, node: nodes.Subscript) -> nodes.expr:
        if node.ctx is nodes.LOAD:
            suspicious.check_subscript(node, self.reporter)
        return super().transform_Subscript(node)

    def transform_Compare(self, node: nodes.Compare) -> nodes.expr:
        if nodes.IS in node.ops or nodes.IS_NOT in node.ops:
            suspicious.check_identity(node, self.reporter)
        return super().transform_Compare(node)

    def transform_MatchAs(self, node: nodes.MatchAs) -> nodes.pattern:
        node.name = self.mangle_optional(node.name)
        return super().transform_MatchAs(node)

    def transform_MatchStar(self, node: nodes.MatchStar) -> nodes.pattern:
        node.name = self.mangle_optional(node.name)
        return node

    def transform_MatchMapping(self, node: nodes.MatchMapping) -> nodes.pattern:
        node.rest = self.mangle_optional(node.rest)
        return super().transform_MatchMapping(node)
