"""Comprehensions and generator expressions become the loops that they stand for.

    [x for xs in xss if xs for x in xs]  =>  for xs in xss:
                                                 if xs:
                                                     for x in xs:
                                                         Collect(x)
"""
from __future__ import annotations

from stage1 import core, nodes
from stage1.desugar import build
from stage1.desugar.rewriter import Rewriter
from stage1.opcodes import GET_AITER, GET_ITER


class Comprehensions(Rewriter):
    def transform_ListComp(self, node: nodes.ListComp) -> nodes.expr:
        loop = self.loops(node.generators, [node.elt], node)
        return core.Comprehension(core.LIST_COMPREHENSION, loop, node)

    def transform_SetComp(self, node: nodes.SetComp) -> nodes.expr:
        loop = self.loops(node.generators, [node.elt], node)
        return core.Comprehension(core.SET_COMPREHENSION, loop, node)

    def transform_DictComp(self, node: nodes.DictComp) -> nodes.expr:
        loop = self.loops(node.generators, [node.key, node.value], node)
        return core.Comprehension(core.DICT_COMPREHENSION, loop, node)

    def transform_GeneratorExp(self, node: nodes.GeneratorExp) -> nodes.expr:
        """The loops go into a generator function, which is called on the first iterator."""
        loop = self.loops(node.generators, [node.elt], node)
        get_iterator = GET_AITER if isinstance(loop, nodes.AsyncFor) else GET_ITER
        iterator = core.Primitive(get_iterator, 0, [loop.iter], loop.iter)
        loop.iter = build.load(core.FIRST_ITERATOR, loop.iter)
        function = core.Function(core.GENERATOR_EXPRESSION, "<genexpr>",
                                 build.parameters([core.FIRST_ITERATOR], node), [loop], node)
        return build.call(function, [iterator], node)

    def loops(self, clauses: list[nodes.comprehension], values: list[nodes.expr],
              at: nodes.expr) -> nodes.For | nodes.AsyncFor:
        for clause in clauses:
            clause.transform(self)
        collect = core.Collect([value.transform(self) for value in values], values[0])
        collect.end_lineno = values[-1].end_lineno
        collect.end_col_offset = values[-1].end_col_offset
        body = collect  # type: nodes.stmt
        for clause in reversed(clauses):
            for test in reversed(clause.ifs):
                body = build.when(test, body, test)
            body = loop = make_loop(clause, body, at)
        return loop


def make_loop(clause: nodes.comprehension, body: nodes.stmt,
              at: nodes.expr) -> nodes.For | nodes.AsyncFor:
    if clause.is_async:
        return nodes.AsyncFor(clause.target, clause.iter, [body], [], None,
                              at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)
    return nodes.For(clause.target, clause.iter, [body], [], None,
                     at.lineno, at.col_offset, at.end_lineno, at.end_col_offset)
