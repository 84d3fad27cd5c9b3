"""Function nodes: making the function here, and generating its body in a unit of its own."""
from __future__ import annotations

from stage1 import core, flowgraph, opcodes
from stage1.codegen.emitter import Emitter
from stage1.flowgraph import Span
from stage1.opcodes import LOAD_CELL, RETURN, STORE_NAME
from stage1.scopes.table import CLASS_CELL, NAMESPACE_CELL

MYPY = False
if MYPY:
    from stage1.flowgraph import Located, Unit


class Functions(Emitter):
    def visit_Function(self, node: core.Function) -> None:
        self.visit_all([node.defaults, node.keyword_defaults, node.annotations, node.type_params])
        self.emit(node, opcodes.MAKE_FUNCTION, self.child_index(node))
        self.attach(node, node.type_params, opcodes.FUNCTION_PART_TYPE_PARAMS)
        self.attach(node, node.annotations, opcodes.FUNCTION_PART_ANNOTATIONS)
        self.attach(node, node.keyword_defaults, opcodes.FUNCTION_PART_KEYWORD_DEFAULTS)
        self.attach(node, node.defaults, opcodes.FUNCTION_PART_DEFAULTS)

    def attach(self, node: core.Function, value: Located | None, part: int) -> None:
        """Hand the function one of the values under it, if it has that part."""
        if value is not None:
            self.emit(node, opcodes.SET_FUNCTION_PART, part)

    def child_index(self, node: core.Function) -> int:
        if node not in self.child_indexes:
            child = type(self)(node, self.scope.children[node], self.compilation)
            self.child_indexes[node] = self.unit.add_child(child.function_body(node))
        return self.child_indexes[node]

    def function_body(self, node: core.Function) -> Unit:
        """Fill this generator's unit with the code of node, and return it."""
        start = Span(node.first_line, -1, node.first_line, -1)
        end = start  # type: Located
        if node.body:
            end = node.body[-1]
        if node.kind == core.CLASS:
            self.open_class(node, start)
        if self.scope.has_namespace:
            self.open_namespace(node, start)
        elif node.docstring is not None:
            self.unit.flags |= flowgraph.DOCSTRING
            self.unit.add_constant(node.docstring)
        self.statements(node.body)
        if node.kind == core.CLASS:
            self.close_class(node, end)
        else:
            self.emit_constant(end, None)
        self.emit(end, RETURN)
        return self.unit

    def open_namespace(self, node: core.Function, at: Located) -> None:
        if self.scope.has_annotations:
            self.emit(at, opcodes.SETUP_ANNOTATIONS)
        if node.docstring is not None:
            self.define("__doc__", node.docstring, at)

    def open_class(self, node: core.Function, at: Located) -> None:
        self.emit_name(at, opcodes.LOAD_NAME, "__name__")
        self.emit_name(at, STORE_NAME, "__module__")
        self.define("__qualname__", self.scope.qualname, at)
        self.define("__firstlineno__", node.first_line, at)
        if NAMESPACE_CELL in self.scope.class_cells:
            self.emit(at, opcodes.LOAD_LOCALS)
            self.emit(at, opcodes.STORE_DEREF, self.class_cell(NAMESPACE_CELL))

    def close_class(self, node: core.Function, at: Located) -> None:
        """Hand the cells to type(), which fills them, and push the body's result."""
        self.define("__static_attributes__", tuple(node.static_attributes), at)
        if NAMESPACE_CELL in self.scope.class_cells:
            self.emit(at, LOAD_CELL, self.class_cell(NAMESPACE_CELL))
            self.emit_name(at, STORE_NAME, "__classdictcell__")
        if CLASS_CELL in self.scope.class_cells:
            self.emit(at, LOAD_CELL, self.class_cell(CLASS_CELL))
            self.emit(at, opcodes.COPY, 0)
            self.emit_name(at, STORE_NAME, "__classcell__")
        else:
            self.emit_constant(at, None)

    def class_cell(self, name: str) -> int:
        return self.scope.slots[self.scope.class_cells[name]]

    def define(self, name: str, value: object, at: Located) -> None:
        self.emit_constant(at, value)
        self.emit_name(at, STORE_NAME, name)
