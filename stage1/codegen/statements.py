"""The simple statements: expressions, assignments, del, raise and imports."""
from __future__ import annotations

from stage1 import core, nodes, opcodes
from stage1.codegen.emitter import Emitter
from stage1.opcodes import COPY, IMPORT_FROM, IMPORT_NAME, NOP, POP_TOP, SWAP


class Statements(Emitter):
    def visit_Pass(self, node: nodes.Pass) -> None:
        self.emit(node, NOP)

    def visit_Expr(self, node: nodes.Expr) -> None:
        if isinstance(node.value, nodes.Constant):
            self.emit(node, NOP)
        else:
            self.discard(node.value)

    def discard(self, node: nodes.expr) -> None:
        node.accept(self)
        self.emit(node, POP_TOP)

    def visit_Display(self, node: core.Display) -> None:
        node.value.accept(self)
        self.emit(node, opcodes.DISPLAY)

    def visit_Assign(self, node: nodes.Assign) -> None:
        node.value.accept(self)
        last = node.targets[-1]
        for target in node.targets:
            if target is not last:
                self.emit(node, COPY, 0)
            target.accept(self)

    def visit_AnnAssign(self, node: nodes.AnnAssign) -> None:
        target = node.target
        if node.value is not None:
            node.value.accept(self)
            target.accept(self)
        elif isinstance(target, nodes.Attribute):
            self.refuse_debug(target.attr, node)
            self.discard(target.value)
        elif isinstance(target, nodes.Subscript):
            self.discard(target.value)
            self.discard(target.slice)
        if not self.scope.has_namespace:
            return  # a function never evaluates the annotations of its variables
        if isinstance(target, nodes.Name) and node.simple:
            node.annotation.accept(self)
            self.emit_name(node, opcodes.LOAD_NAME, "__annotations__")
            self.emit_constant(node, target.id)
            self.emit(node, opcodes.STORE_ITEM)
        else:
            self.discard(node.annotation)

    def visit_Delete(self, node: nodes.Delete) -> None:
        self.visit_all(node.targets)

    def visit_Raise(self, node: nodes.Raise) -> None:
        self.visit_all([node.exc, node.cause])
        if node.exc is None:
            self.emit(node, opcodes.RAISE_HANDLED)
        else:
            self.emit(node, opcodes.RAISE if node.cause is None else opcodes.RAISE_FROM)

    def visit_Import(self, node: nodes.Import) -> None:
        for alias in node.names:
            path = alias.name.split(".")
            self.emit_constant(node, 0)
            self.emit_constant(node, None)
            self.emit_name(node, IMPORT_NAME, alias.name)  # the top package
            if alias.asname is not None:
                for name in path[1:]:
                    self.emit_name(node, IMPORT_FROM, name)
                    self.emit(node, SWAP, 0)
                    self.emit(node, POP_TOP)
            self.store(alias.asname or path[0], node)

    def visit_ImportFrom(self, node: nodes.ImportFrom) -> None:
        self.emit_constant(node, node.level or 0)
        self.emit_constant(node, tuple([alias.name for alias in node.names]))
        self.emit_name(node, IMPORT_NAME, node.module or "")
        for alias in node.names:
            if alias.name == "*":
                self.emit(node, opcodes.IMPORT_STAR)
                return
            self.emit_name(node, IMPORT_FROM, alias.name)
            self.store(alias.asname or alias.name, node)
        self.emit(node, POP_TOP)
