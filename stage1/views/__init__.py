"""What each pass makes of a program, for `ouro show` and the playground.

Every view runs the real passes as far as it needs. docs/views.md describes them and their JSON.
Nothing else in the compiler imports this package.
"""
from __future__ import annotations

from stage1.assembler import assemble
from stage1.codegen import generate
from stage1.desugar import desugar
from stage1.diagnostics import CompileError, Reporter, error_at
from stage1.dump import dump
from stage1.flowgraph import AssemblyError
from stage1.optimise import optimise
from stage1.parser import parse
from stage1.scopes import analyse
from stage1.views import graphs, scopes, ssa, tokens, trees
from stage1.views.notation import to_json
from stage1.views.sourcemap import SourceMap

MYPY = False
if MYPY:
    from stage1.core import Function
    from stage1.flowgraph import Unit
    from stage1.nodes import AST, mod
    from stage1.scopes.table import Scope

# The forms that each view comes in.
FORMS = {
    "tokens": ("text", "json"),
    "ast": ("text", "compact", "json"),
    "desugared": ("text", "compact", "json"),
    "scopes": ("text", "json"),
    "cfg": ("text", "dot", "json"),
    "ssa": ("text", "dot", "json"),
    "map": ("text", "json"),
}  # type: dict[str, tuple[str, ...]]


def render(view: str, text: str, level: int = 2, form: str = "text") -> str:
    """Return a view of a module's source at an --opt level, ending in a newline.

    Raises ValueError for an unknown view or form, and CompileError with the first error that the
    passes behind the view find.
    """
    if view not in FORMS:
        raise ValueError("there is no view %r: choose from %s" % (view, ", ".join(FORMS)))
    if form not in FORMS[view]:
        raise ValueError("the %s view has no %s form" % (view, form))
    try:
        return _render(view, _Passes(text), level, form) + "\n"
    except AssemblyError as error:
        raise error_at(error.message, error.node)


def _render(view: str, passes: _Passes, level: int, form: str) -> str:
    if view == "tokens":
        return tokens.render(passes.text, form)
    if view == "ast":
        return _render_tree(passes.tree(), form)
    module = passes.desugared()
    if view == "desugared":
        return _render_tree(module, form)
    scope = passes.scope(module)
    if view == "scopes":
        return scopes.render(scope, form)
    unit = passes.unit(module, scope)
    if view == "ssa":
        return graphs.render(ssa.graphs_of(unit, level), form)
    optimise(unit, level)
    if view == "cfg":
        return graphs.render(graphs.graphs_of(unit), form)
    return SourceMap(passes.text, module, assemble(unit)).render(form)


def _render_tree(tree: AST, form: str) -> str:
    if form == "json":
        return to_json({"nodes": [row.data() for row in trees.flatten(tree)]})
    return dump(tree, None if form == "compact" else 2)


class _Passes:
    """The front passes, one at a time, stopping at the first error."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.reporter = Reporter()

    def tree(self) -> mod:
        tree = parse(self.text, "exec", self.reporter)
        self._check()
        return tree

    def desugared(self) -> Function:
        module = desugar(self.tree(), 0, False, self.reporter)
        self._check()
        return module

    def scope(self, module: Function) -> Scope:
        scope = analyse(module, self.reporter)
        self._check()
        return scope

    def unit(self, module: Function, scope: Scope) -> Unit:
        unit = generate(module, scope, self.reporter)
        self._check()
        return unit

    def _check(self) -> None:
        for diagnostic in self.reporter.diagnostics:
            if diagnostic.is_error():
                raise CompileError(diagnostic)
