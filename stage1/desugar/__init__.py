"""Desugaring: the parser's tree in, a tree of fewer constructs out (see stage1.core).

Whatever can be said in simpler Python is said so here, once, and neither the symbol table nor the
code generator has to know of it. The pass reuses and changes the nodes that it is given.
"""
from __future__ import annotations

from stage1 import core, nodes
from stage1.desugar import build
from stage1.desugar.comprehensions import Comprehensions
from stage1.desugar.definitions import Definitions
from stage1.desugar.expressions import Expressions
from stage1.desugar.future import read_future
from stage1.desugar.statements import Statements

MYPY = False
if MYPY:
    from stage1.diagnostics import Reporter


class Desugarer(Definitions, Comprehensions, Statements, Expressions):
    """The whole pass. Each base rewrites one family of constructs."""


def desugar(tree: nodes.mod, optimize: int, future_annotations: bool,
            reporter: Reporter) -> core.Function:
    """Return tree as one Function. `optimize` is the level of -O."""
    desugarer = Desugarer(optimize, reporter)
    start = nodes.Pass(1, 0, 1, 0)
    module = core.Function(core.MODULE, "<module>", build.parameters([], start), [], start)
    if isinstance(tree, nodes.Expression):
        module.kind = core.EXPRESSION
        module.body = [build.returning(tree.body)]
    elif isinstance(tree, (nodes.Module, nodes.Interactive)):
        module.body = tree.body
    else:
        raise TypeError("cannot compile a %s node" % type(tree).__name__)

    desugarer.interactive = isinstance(tree, nodes.Interactive)
    desugarer.future = read_future(module.body, future_annotations, reporter)
    module.future_annotations = desugarer.future.annotations
    if not desugarer.interactive:
        desugarer.take_docstring(module)
    module.body = desugarer.statements(module.body)
    return module
