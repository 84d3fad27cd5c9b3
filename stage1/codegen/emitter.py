"""The base of the code generator: a unit to emit into, and access to variables."""
from __future__ import annotations

from stage1 import core, flowgraph, nodes, opcodes
from stage1.constant_expressions import literal_values
from stage1.flowgraph import Block, Builder, Unit
from stage1.opcodes import LOAD_FAST, LOAD_GLOBAL
from stage1.scopes.table import (CELL, CLASS_OR_CELL, CLASS_OR_GLOBAL, FAST, GLOBAL, NAME,
                                 NAMESPACE_CELL)

MYPY = False
if MYPY:
    from stage1.codegen.unwinding import Enclosure
    from stage1.diagnostics import Reporter
    from stage1.flowgraph import Located
    from stage1.scopes.table import Scope

# For each way to reach a name, the instruction that loads, stores or deletes it.
LOADS = {FAST: LOAD_FAST, CELL: opcodes.LOAD_DEREF, GLOBAL: LOAD_GLOBAL, NAME: opcodes.LOAD_NAME,
         CLASS_OR_CELL: opcodes.LOAD_MAPPING_OR_DEREF,
         CLASS_OR_GLOBAL: opcodes.LOAD_MAPPING_OR_GLOBAL}
STORES = {FAST: opcodes.STORE_FAST, CELL: opcodes.STORE_DEREF, GLOBAL: opcodes.STORE_GLOBAL,
          NAME: opcodes.STORE_NAME, CLASS_OR_CELL: opcodes.STORE_DEREF}
DELETES = {FAST: opcodes.DELETE_FAST, CELL: opcodes.DELETE_DEREF, GLOBAL: opcodes.DELETE_GLOBAL,
           NAME: opcodes.DELETE_NAME, CLASS_OR_CELL: opcodes.DELETE_DEREF}


class Compilation:
    """What the generators of one module share."""

    def __init__(self, future_annotations: bool, reporter: Reporter) -> None:
        self.future_annotations = future_annotations
        self.reporter = reporter
        self.finally_instructions = 0


class Emitter(Builder, core.CoreVisitor):
    """Visiting an expression pushes its value; visiting a target pops the value to store."""

    def __init__(self, node: core.Function, scope: Scope, compilation: Compilation) -> None:
        super().__init__(make_unit(node, scope, compilation.future_annotations))
        self.scope = scope
        self.compilation = compilation
        self.reporter = compilation.reporter
        # The statements around this point that a break, continue or return has to get out of.
        self.enclosures = []  # type: list[Enclosure]
        # A finally clause is emitted more than once, but the functions in it are not.
        self.child_indexes = {}  # type: dict[core.Function, int]
        # The hidden slot in which each name that a pattern captures waits for the match to end.
        self.capture_slots = {}  # type: dict[str, int]

    def statements(self, body: list[nodes.stmt]) -> None:
        for statement in body:
            statement.accept(self)

    def place_under(self, block: Block, handler: Block | None) -> None:
        """Continue in block, with handler catching."""
        self.handler = handler
        self.place(block)

    def value_or_none(self, value: nodes.expr | None, at: Located) -> None:
        if value is None:
            self.emit_constant(at, None)
        else:
            value.accept(self)

    def read_only(self, node: nodes.expr) -> None:
        """Push a value that is only searched or looped over. It may as well be frozen."""
        values = literal_values(node.elts) if isinstance(node, nodes.Set) else None
        if values is None:
            node.accept(self)
        else:
            self.emit_constant(node, flowgraph.FrozenSet(values))

    def jump_if_none(self, at: Located, target: Block) -> None:
        """Jump if the top of the stack is None. It stays there either way."""
        self.emit(at, opcodes.COPY, 0)
        self.emit_constant(at, None)
        self.emit(at, opcodes.COMPARE, opcodes.COMPARISON_IS)
        self.jump(at, opcodes.JUMP_IF_TRUE, target)

    def refuse_debug(self, name: str, at: nodes.Located) -> None:
        if name == "__debug__":
            self.reporter.error("cannot assign to __debug__", at)

    # Variables

    def visit_Name(self, node: nodes.Name) -> None:
        if node.ctx is nodes.LOAD:
            self.load(node.id, node)
        elif node.ctx is nodes.STORE:
            self.access(STORES, node.id, node)
        else:
            self.access(DELETES, node.id, node)

    def load(self, name: str, at: Located) -> None:
        symbol = self.scope.symbols[name]
        if symbol.access == FAST:
            self.emit(at, LOAD_FAST, symbol.slot)
            return
        if symbol.access == CLASS_OR_CELL or symbol.access == CLASS_OR_GLOBAL:
            if self.scope.has_namespace:
                self.emit(at, opcodes.LOAD_LOCALS)
            else:
                self.load(NAMESPACE_CELL, at)
        self.access(LOADS, name, at)

    def store(self, name: str, at: Located) -> None:
        self.access(STORES, name, at)

    def unbind(self, name: str, at: Located) -> None:
        """Delete a name whether it is bound or not."""
        symbol = self.scope.symbols[name]
        if symbol.access == FAST:
            self.emit(at, opcodes.CLEAR_FAST, symbol.slot)
        else:
            self.emit_constant(at, None)
            self.access(STORES, name, at)
            self.access(DELETES, name, at)

    def access(self, instructions: dict[str, int], name: str, at: Located) -> None:
        symbol = self.scope.symbols[name]
        if symbol.slot >= 0:
            self.emit(at, instructions[symbol.access], symbol.slot)
        else:
            self.emit_name(at, instructions[symbol.access], name)


def make_unit(node: core.Function, scope: Scope, future_annotations: bool) -> Unit:
    """Return an empty unit with the flags, parameters and slots of a function."""
    unit = Unit(node.name, scope.qualname, 0, node.first_line)
    args = node.args
    unit.positional_only = len(args.posonlyargs)
    unit.positional = len(args.posonlyargs) + len(args.args)
    unit.keyword_only = len(args.kwonlyargs)
    unit.flags = ((0 if scope.has_namespace else flowgraph.FUNCTION)
                  | (flowgraph.VAR_ARGS if args.vararg else 0)
                  | (flowgraph.VAR_KEYWORDS if args.kwarg else 0)
                  | (flowgraph.GENERATOR if scope.is_generator else 0)
                  | (flowgraph.COROUTINE if scope.is_coroutine else 0)
                  | (flowgraph.FUTURE_ANNOTATIONS if future_annotations else 0))
    for variable in scope.slots:
        if variable in scope.free and scope.parent is not None:
            unit.add_slot(variable.name, flowgraph.FREE, False, scope.parent.frame.slots[variable])
        else:
            kind = flowgraph.CELL if variable.captured else flowgraph.FAST
            unit.add_slot(variable.name, kind, variable.scope.is_inlined)
    return unit


def attribute_span(whole: Located, attribute: nodes.Attribute) -> Located:
    """Return whole, cut to start at the attribute's name if that is on a later line.

    A traceback then shows the failing link of a method chain, not the chain's first line.
    """
    line = attribute.end_lineno
    if whole.lineno == line:
        return whole
    column = attribute.end_col_offset - len(attribute.attr)
    if column < 0 or whole.end_lineno < line:
        return flowgraph.Span(line, -1, max(line, whole.end_lineno), -1)
    return flowgraph.Span(line, column, whole.end_lineno, whole.end_col_offset)
