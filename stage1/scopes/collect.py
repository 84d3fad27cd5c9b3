"""The walk that opens the scopes and notes what each one does with each name.

It goes in the order of evaluation, so that slots, and hence locals(), come out in CPython's order.
"""
from __future__ import annotations

from stage1 import core, nodes
from stage1.opcodes import GET_AITER, GET_ITER
from stage1.scopes.placement import Placement
from stage1.scopes.table import (ANNOTATED, ASSIGNED, CLASS_CELL, DECLARED_GLOBAL,
                                 DECLARED_NONLOCAL, EXPORTED, IMPORTED, NAMESPACE_CELL, PARAMETER,
                                 USED, Scope)

MYPY = False
if MYPY:
    from stage1.diagnostics import Reporter


class Collector(Placement):
    def __init__(self, module: Scope, reporter: Reporter) -> None:
        super().__init__(module, reporter)
        self.module = module
        self.scopes = [module]  # each before those inside it
        self.in_comprehension_iterable = False

    # Scopes

    def visit_Function(self, node: core.Function) -> None:
        self.visit_all([node.defaults, node.keyword_defaults, node.annotations, node.type_params])
        outer = self.enter(node.kind, node)
        self.scope.qualname = qualified_name(node, outer)
        if self.scope.visible_class is not None:
            self.scope.symbol(NAMESPACE_CELL).flags |= USED
        args = node.args
        self.visit_all(args.posonlyargs + args.args + args.kwonlyargs)
        self.visit_all([args.vararg, args.kwarg])
        self.visit_all(node.body)
        self.scope = outer

    def visit_Comprehension(self, node: core.Comprehension) -> None:
        self.comprehension_iterable(node.loop.iter)
        outer = self.enter(node.kind, node)
        self.loop(node.loop)
        self.scope = outer

    def enter(self, kind: str, node: nodes.expr) -> Scope:
        """Open a scope, and return the one to go back to."""
        outer = self.scope
        self.scope = Scope(kind, node, outer)
        self.scopes.append(self.scope)
        return outer

    # Uses and bindings

    def visit_Name(self, node: nodes.Name) -> None:
        if node.ctx is nodes.LOAD:
            self.scope.symbol(node.id).flags |= USED
            if node.id == "super" and not self.scope.has_namespace:
                self.scope.symbol(CLASS_CELL).flags |= USED
        elif node.ctx is nodes.DEL and node.id == "__debug__":
            self.reporter.error("cannot delete __debug__", node)
            self.scope.symbol(node.id)
        else:
            self.bind(node.id, ASSIGNED, node)

    def bind(self, name: str | None, how: int, node: nodes.Located) -> None:
        if name is None:
            return
        if name == "__debug__":
            self.reporter.error("cannot assign to __debug__", node)
        symbol = self.scope.symbol(name)
        if symbol.flags & EXPORTED:
            self.reporter.error("comprehension inner loop cannot rebind assignment expression "
                                "target '%s'" % self.as_written(name), node)
        symbol.flags |= how

    def as_written(self, name: str) -> str:
        """Undo the mangling of a private name, for a message."""
        scope = self.scope
        while scope.kind != core.CLASS and scope.parent is not None:
            scope = scope.parent
        prefix = "_" + scope.qualname.rpartition(".")[2].lstrip("_")
        return name[len(prefix):] if name.startswith(prefix + "__") else name

    def visit_arg(self, node: nodes.arg) -> None:
        if self.scope.flags_of(node.arg) & PARAMETER:
            self.reporter.error("duplicate argument '%s' in function definition" % node.arg, node)
        self.bind(node.arg, PARAMETER, node)

    def visit_Assign(self, node: nodes.Assign) -> None:
        node.value.accept(self)
        for target in node.targets:
            target.accept(self)

    def visit_AnnAssign(self, node: nodes.AnnAssign) -> None:
        self.scope.has_annotations = True
        self.visit_all([node.value, node.annotation])
        target = node.target
        if isinstance(target, nodes.Name) and node.simple:
            flags = self.scope.flags_of(target.id)
            if flags & (DECLARED_GLOBAL | DECLARED_NONLOCAL) and self.scope is not self.module:
                keyword = "global" if flags & DECLARED_GLOBAL else "nonlocal"
                self.reporter.error("annotated name '%s' can't be %s" % (target.id, keyword), node)
            self.bind(target.id, ASSIGNED | ANNOTATED, node)
        elif not isinstance(target, nodes.Name) or node.value is not None:
            target.accept(self)

    def visit_Import(self, node: nodes.Import) -> None:
        for alias in node.names:
            self.bind(alias.asname or alias.name.partition(".")[0], IMPORTED, node)

    def visit_ImportFrom(self, node: nodes.ImportFrom) -> None:
        for alias in node.names:
            if alias.name != "*":
                self.bind(alias.asname or alias.name, IMPORTED, node)
            elif self.scope is not self.module:
                self.reporter.error("import * only allowed at module level", alias)

    def visit_ExceptHandler(self, node: nodes.ExceptHandler) -> None:
        self.visit_all([node.type])
        self.bind(node.name, ASSIGNED, node)
        self.visit_all(node.body)

    def visit_MatchAs(self, node: nodes.MatchAs) -> None:
        super().visit_MatchAs(node)
        self.bind(node.name, ASSIGNED, node)

    def visit_MatchStar(self, node: nodes.MatchStar) -> None:
        self.bind(node.name, ASSIGNED, node)

    def visit_MatchMapping(self, node: nodes.MatchMapping) -> None:
        super().visit_MatchMapping(node)
        self.bind(node.rest, ASSIGNED, node)

    # global and nonlocal

    def visit_Global(self, node: nodes.Global) -> None:
        for name in node.names:
            self.declare(name, DECLARED_GLOBAL, "global", node)
            # The module's own code must then agree, even if exec() gives it a separate namespace.
            self.module.symbol(name).flags |= DECLARED_GLOBAL

    def visit_Nonlocal(self, node: nodes.Nonlocal) -> None:
        for name in node.names:
            self.declare(name, DECLARED_NONLOCAL, "nonlocal", node)

    def declare(self, name: str, flag: int, keyword: str, node: nodes.stmt) -> None:
        symbol = self.scope.symbol(name)
        if symbol.flags & PARAMETER:
            problem = "name '%s' is parameter and %s"
        elif symbol.flags & USED:
            problem = "name '%s' is used prior to %s declaration"
        elif symbol.flags & ANNOTATED:
            problem = "annotated name '%s' can't be %s"
        elif symbol.flags & ASSIGNED:
            problem = "name '%s' is assigned to before %s declaration"
        else:
            symbol.flags |= flag
            self.scope.declarations.setdefault(name, node)
            return
        self.reporter.error(problem % (self.as_written(name), keyword), node)

    # Loops, and := in comprehensions

    def visit_For(self, node: nodes.For | nodes.AsyncFor) -> None:
        if self.scope.is_comprehension:
            self.comprehension_iterable(node.iter)
        else:
            node.iter.accept(self)
        self.loop(node)

    def visit_AsyncFor(self, node: nodes.AsyncFor) -> None:
        self.visit_For(node)

    def loop(self, node: nodes.For | nodes.AsyncFor) -> None:
        if isinstance(node, nodes.AsyncFor):
            self.note_async("async for", node)
        node.target.accept(self)
        self.visit_all(node.body)
        self.visit_all(node.orelse)

    def visit_Primitive(self, node: core.Primitive) -> None:
        if node.op == GET_ITER or node.op == GET_AITER:
            self.comprehension_iterable(node.values[0])
        else:
            self.visit_all(node.values)

    def comprehension_iterable(self, node: nodes.expr) -> None:
        outer = self.in_comprehension_iterable
        self.in_comprehension_iterable = True
        node.accept(self)
        self.in_comprehension_iterable = outer

    def visit_NamedExpr(self, node: nodes.NamedExpr) -> None:
        assert isinstance(node.target, nodes.Name)
        self.refused_in_annotation_scope("named", node)
        if self.in_comprehension_iterable:
            self.reporter.error("assignment expression cannot be used in a comprehension iterable "
                                "expression", node)
        node.value.accept(self)
        if self.scope.is_comprehension:
            self.export(node.target)
        else:
            node.target.accept(self)

    def export(self, target: nodes.Name) -> None:
        """Bind target in the nearest scope that is not a comprehension."""
        inner = scope = self.scope
        while scope.is_comprehension and scope.parent is not None:
            if scope.flags_of(target.id) & ASSIGNED:
                self.reporter.error("assignment expression cannot rebind comprehension iteration "
                                    "variable '%s'" % self.as_written(target.id), target)
            scope = scope.parent
        if scope.kind == core.CLASS or scope.kind in core.ANNOTATION_KINDS:
            where = NO_EXPORTS.get(scope.kind, "in a TypeVar bound")
            self.reporter.error("assignment expression within a comprehension cannot be used "
                                + where, target)
        self.scope = scope
        self.bind(target.id, DECLARED_GLOBAL if scope is self.module else ASSIGNED, target)
        self.scope = inner
        inner.symbol(target.id).flags |= EXPORTED

    # Chains that are too long to recurse on

    def visit_BinOp(self, node: nodes.BinOp) -> None:
        chain = core.operator_chain(node)
        chain[0].left.accept(self)
        for operation in chain:
            operation.right.accept(self)

    def visit_If(self, node: nodes.If) -> None:
        for clause in core.elif_chain(node):
            clause.test.accept(self)
            self.visit_all(clause.body)
        self.visit_all(clause.orelse)


NO_EXPORTS = {
    core.CLASS: "in a class body",
    core.GENERIC: "within the definition of a generic",
    core.TYPE_ALIAS: "in a type alias",
}


def qualified_name(node: core.Function, outer: Scope) -> str:
    parent = outer.frame
    while parent.kind == core.GENERIC and parent.parent is not None:
        parent = parent.parent.frame
    if parent.parent is None or parent.flags_of(node.variable) & DECLARED_GLOBAL:
        return node.name
    if parent.kind in (core.CLASS, core.GENERATOR_EXPRESSION):
        return parent.qualname + "." + node.name
    return parent.qualname + ".<locals>." + node.name
