"""Constants, operators, attributes, subscripts, and the expressions that suspend a frame."""
from __future__ import annotations

from stage1 import core, nodes, opcodes
from stage1.codegen.emitter import Emitter, attribute_span
from stage1.opcodes import BINARY, COPY, LOAD_ATTR, LOAD_ITEM, STORE_ATTR, STORE_ITEM, SWAP

UNARY_OPERATORS = {
    nodes.USUB: opcodes.UNARY_NEGATIVE, nodes.UADD: opcodes.UNARY_POSITIVE,
    nodes.INVERT: opcodes.UNARY_INVERT, nodes.NOT: opcodes.UNARY_NOT,
}
BINARY_OPERATORS = {
    nodes.ADD: opcodes.BINARY_ADD, nodes.SUB: opcodes.BINARY_SUBTRACT,
    nodes.MULT: opcodes.BINARY_MULTIPLY, nodes.MAT_MULT: opcodes.BINARY_MATRIX_MULTIPLY,
    nodes.DIV: opcodes.BINARY_TRUE_DIVIDE, nodes.FLOOR_DIV: opcodes.BINARY_FLOOR_DIVIDE,
    nodes.MOD: opcodes.BINARY_MODULO, nodes.POW: opcodes.BINARY_POWER,
    nodes.LSHIFT: opcodes.BINARY_SHIFT_LEFT, nodes.RSHIFT: opcodes.BINARY_SHIFT_RIGHT,
    nodes.BIT_AND: opcodes.BINARY_AND, nodes.BIT_OR: opcodes.BINARY_OR,
    nodes.BIT_XOR: opcodes.BINARY_XOR,
}


class Expressions(Emitter):
    def visit_Constant(self, node: nodes.Constant) -> None:
        self.emit_constant(node, node.value)

    def visit_Primitive(self, node: core.Primitive) -> None:
        self.visit_all(node.values)
        self.emit(node, node.op, node.operand)

    def visit_UnaryOp(self, node: nodes.UnaryOp) -> None:
        node.operand.accept(self)
        self.emit(node, opcodes.UNARY, UNARY_OPERATORS[node.op])

    def visit_BinOp(self, node: nodes.BinOp) -> None:
        chain = core.operator_chain(node)
        chain[0].left.accept(self)
        for operation in chain:
            operation.right.accept(self)
            self.emit(operation, BINARY, BINARY_OPERATORS[operation.op])

    def visit_NamedExpr(self, node: nodes.NamedExpr) -> None:
        node.value.accept(self)
        self.emit(node, COPY, 0)
        node.target.accept(self)

    def visit_Attribute(self, node: nodes.Attribute) -> None:
        node.value.accept(self)
        at = attribute_span(node, node)
        if node.ctx is nodes.LOAD:
            self.emit_name(at, LOAD_ATTR, node.attr)
        elif node.ctx is nodes.STORE:
            self.refuse_debug(node.attr, node)
            self.emit_name(at, STORE_ATTR, node.attr)
        else:
            self.emit_name(at, opcodes.DELETE_ATTR, node.attr)

    def visit_Subscript(self, node: nodes.Subscript) -> None:
        node.value.accept(self)
        node.slice.accept(self)
        if node.ctx is nodes.LOAD:
            self.emit(node, LOAD_ITEM)
        elif node.ctx is nodes.STORE:
            self.emit(node, STORE_ITEM)
        else:
            self.emit(node, opcodes.DELETE_ITEM)

    def visit_Slice(self, node: nodes.Slice) -> None:
        self.value_or_none(node.lower, node)
        self.value_or_none(node.upper, node)
        self.value_or_none(node.step, node)
        self.emit(node, opcodes.BUILD_SLICE)

    def visit_Yield(self, node: nodes.Yield) -> None:
        self.value_or_none(node.value, node)
        self.emit(node, opcodes.YIELD)

    def visit_YieldFrom(self, node: nodes.YieldFrom) -> None:
        node.value.accept(self)
        self.emit(node, opcodes.YIELD_FROM)

    def visit_Await(self, node: nodes.Await) -> None:
        node.value.accept(self)
        self.emit(node, opcodes.AWAIT, opcodes.AWAITED_EXPRESSION)

    # Augmented assignment evaluates the parts of its target once, for both the load and the store.

    def visit_AugAssign(self, node: nodes.AugAssign) -> None:
        target = node.target
        if isinstance(target, nodes.Name):
            self.load(target.id, target)
            self.augment(node)
            self.store(target.id, target)
        elif isinstance(target, nodes.Attribute):
            self.augment_attribute(node, target)
        else:
            assert isinstance(target, nodes.Subscript)
            self.augment_item(node, target)

    def augment(self, node: nodes.AugAssign) -> None:
        node.value.accept(self)
        self.emit(node, opcodes.INPLACE, BINARY_OPERATORS[node.op])

    def augment_attribute(self, node: nodes.AugAssign, target: nodes.Attribute) -> None:
        at = attribute_span(target, target)
        target.value.accept(self)
        self.emit(at, COPY, 0)
        self.emit_name(at, LOAD_ATTR, target.attr)
        self.augment(node)                  # object, result
        self.emit(at, SWAP, 0)
        self.emit_name(at, STORE_ATTR, target.attr)

    def augment_item(self, node: nodes.AugAssign, target: nodes.Subscript) -> None:
        target.value.accept(self)
        target.slice.accept(self)
        self.emit(target, COPY, 1)
        self.emit(target, COPY, 1)
        self.emit(target, LOAD_ITEM)
        self.augment(node)                  # object, key, result
        self.emit(target, SWAP, 1)
        self.emit(target, SWAP, 0)          # result, object, key
        self.emit(target, STORE_ITEM)
