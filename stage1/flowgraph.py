"""The control-flow graph: what a front end builds, the optimiser rewrites and the assembler reads.

A Unit is one code object in the making. A front end fills it through a Builder, which cuts the
instructions into basic blocks as they arrive. Nothing here knows Python's syntax tree, so another
language can use it too (see examples/kaleidoscope).
"""
from __future__ import annotations

from stage1.opcodes import ENDS, JUMP, LOAD_CONST

MYPY = False
if MYPY:
    from typing import Protocol

    class Located(Protocol):
        """Anything with a source range: a tree node, or a Span."""

        lineno = 0  # type: int
        col_offset = 0  # type: int
        end_lineno = 0  # type: int
        end_col_offset = 0  # type: int
else:
    Located = object  # only ever in annotations, but other modules import the name


# The flags of a code object.
FUNCTION = 1
VAR_ARGS = 2
VAR_KEYWORDS = 4
GENERATOR = 8
COROUTINE = 16
DOCSTRING = 32
COMPREHENSION = 64
FUTURE_ANNOTATIONS = 128
PURE = 256

# The kinds of slot.
FAST = 0
CELL = 1
FREE = 2


class Span:
    """A source range that is not a tree node's. A column of -1 is unknown."""

    __slots__ = ("lineno", "col_offset", "end_lineno", "end_col_offset")

    def __init__(self, lineno: int, col_offset: int, end_lineno: int, end_col_offset: int) -> None:
        self.lineno = lineno
        self.col_offset = col_offset
        self.end_lineno = end_lineno
        self.end_col_offset = end_col_offset


class AssemblyError(Exception):
    """A unit that cannot become a code object: too large, or built wrongly by its front end."""

    def __init__(self, unit: Unit, problem: str, node: Located | None = None) -> None:
        self.problem = problem
        self.message = "%s: %s" % (unit.qualname, problem)
        self.node = node or Span(unit.first_line, -1, unit.first_line, -1)  # type: Located
        super().__init__("line %d, in %s" % (self.node.lineno, self.message))


class Instruction:
    """An opcode, its operand and the source that it came from. A jump's target is its block's."""

    __slots__ = ("op", "arg", "node")

    def __init__(self, op: int, arg: int, node: Located) -> None:
        self.op = op
        self.arg = arg
        self.node = node


class Block:
    """Instructions that run in a row. Only the last may jump or end, but any may raise."""

    __slots__ = ("instructions", "next", "target", "handler", "index", "kept")

    def __init__(self) -> None:
        self.instructions = []  # type: list[Instruction]
        # Where control falls through, where the last instruction jumps, and who catches.
        self.next = None  # type: Block | None
        self.target = None  # type: Block | None
        self.handler = None  # type: Block | None
        # The place in Unit.blocks, or -1 before it has one.
        self.index = -1
        # For a handler, the depth that the stack is cut to, or -1 until that is worked out.
        self.kept = -1

    def ends(self) -> bool:
        """Tell whether the last instruction is one that never falls through."""
        return bool(self.instructions) and ENDS[self.instructions[-1].op] == 1

    def successors(self) -> list[Block]:
        """Return where control can go from here, by an exception too."""
        blocks = []
        if self.next is not None:
            blocks.append(self.next)
        if self.target is not None:
            blocks.append(self.target)
        if self.handler is not None and self.instructions:
            blocks.append(self.handler)
        return blocks


class Region:
    """The start of protected code. Its handler keeps the stack there, less `drop` values."""

    __slots__ = ("start", "handler", "drop")

    def __init__(self, start: Block, handler: Block, drop: int) -> None:
        self.start = start
        self.handler = handler
        self.drop = drop


class Slot:
    """A variable of a frame. A free slot shares the cell in the parent's slot `capture`."""

    __slots__ = ("name", "kind", "hidden", "capture")

    def __init__(self, name: str, kind: int, hidden: bool, capture: int) -> None:
        self.name = name
        self.kind = kind
        self.hidden = hidden
        self.capture = capture


class FrozenSet:
    """A frozenset constant. A real one would let the host's hash order into the output."""

    __slots__ = ("items",)

    def __init__(self, items: tuple[object, ...]) -> None:
        self.items = items


def constant_key(value: object) -> object:
    """Return a key that is equal only for constants of the same type and bits."""
    if isinstance(value, str) or value is None:
        return value
    if isinstance(value, bool):
        return ("bool", value)
    if isinstance(value, int):
        return value
    if isinstance(value, tuple):
        return ("tuple", tuple([constant_key(item) for item in value]))
    if isinstance(value, float):
        return ("float", value.hex())
    if isinstance(value, complex):
        return ("complex", value.real.hex(), value.imag.hex())
    if isinstance(value, FrozenSet):
        return ("frozenset", constant_key(value.items))
    return ("other", value)


class Unit:
    """A module body, class body or function, as blocks and the tables that operands index.

    The front end sets the flags and the counts of parameters, and adds the parameters as the first
    slots. With the DOCSTRING flag, the docstring must be the first constant.
    """

    def __init__(self, name: str, qualname: str, flags: int, first_line: int) -> None:
        self.name = name
        self.qualname = qualname
        self.flags = flags
        self.first_line = first_line
        self.positional_only = 0
        self.positional = 0  # includes positional_only
        self.keyword_only = 0
        self.slots = []  # type: list[Slot]
        self.constants = []  # type: list[object]
        self.names = []  # type: list[str]
        self.children = []  # type: list[Unit]
        # In source order; the first is the entry.
        self.blocks = []  # type: list[Block]
        # The regions whose handlers' depths are still to be worked out.
        self.regions = []  # type: list[Region]
        self._constant_indexes = {}  # type: dict[object, int]
        self._name_indexes = {}  # type: dict[str, int]

    def parameters(self) -> int:
        """Return how many slots a call fills."""
        count = self.positional + self.keyword_only
        if self.flags & VAR_ARGS:
            count += 1
        if self.flags & VAR_KEYWORDS:
            count += 1
        return count

    def add_slot(self, name: str, kind: int = FAST, hidden: bool = False, capture: int = 0) -> int:
        """Return the index of a new slot. Any order will do: the assembler moves free ones last."""
        self.slots.append(Slot(name, kind, hidden, capture))
        return len(self.slots) - 1

    def add_child(self, child: Unit) -> int:
        """Return the operand of the MAKE_FUNCTION that makes a function of child."""
        self.children.append(child)
        return len(self.children) - 1

    def add_constant(self, value: object) -> int:
        """Return the index of a constant, adding it if it is new."""
        key = constant_key(value)
        index = self._constant_indexes.get(key)
        if index is None:
            index = self._constant_indexes[key] = len(self.constants)
            self.constants.append(value)
        return index

    def add_name(self, name: str) -> int:
        """Return the index of a name, adding it if it is new."""
        index = self._name_indexes.get(name)
        if index is None:
            index = self._name_indexes[name] = len(self.names)
            self.names.append(name)
        return index


def reverse_postorder(unit: Unit) -> list[Block]:
    """Return the reachable blocks, each before its successors unless the edge closes a loop."""
    blocks = unit.blocks
    seen = [False] * len(blocks)
    order = []
    # A block's index means "visit it"; the complement, "its successors are done".
    pending = [0]
    while pending:
        index = pending.pop()
        if index < 0:
            order.append(blocks[~index])
        elif not seen[index]:
            seen[index] = True
            pending.append(~index)
            block = blocks[index]
            # This is successors(), less the cost of its list.
            if block.next is not None:
                pending.append(block.next.index)
            if block.target is not None:
                pending.append(block.target.index)
            if block.handler is not None and block.instructions:
                pending.append(block.handler.index)
    order.reverse()
    return order


class Builder:
    """Appends instructions to a unit. A label is a Block(): jump to it, and `place` it once.

    Code may follow a jump, a return or a raise, and the unit may stop after one; what cannot be
    reached is never assembled. `handler` is the block that catches for the code being emitted.
    """

    def __init__(self, unit: Unit) -> None:
        self.unit = unit
        self.handler = None  # type: Block | None
        self.block = Block()
        self._open(self.block)

    def emit(self, node: Located, op: int, arg: int = 0) -> None:
        """Append any instruction but a jump."""
        self.block.instructions.append(Instruction(op, arg, node))
        if ENDS[op]:
            self._open(Block())

    def emit_constant(self, node: Located, value: object) -> None:
        """Append a LOAD_CONST."""
        self.block.instructions.append(Instruction(LOAD_CONST, self.unit.add_constant(value), node))

    def emit_name(self, node: Located, op: int, name: str) -> None:
        """Append an instruction whose operand is a name."""
        self.block.instructions.append(Instruction(op, self.unit.add_name(name), node))

    def jump(self, node: Located, op: int, target: Block) -> None:
        """Append an instruction whose operand is a label."""
        self.block.instructions.append(Instruction(op, 0, node))
        self.block.target = target
        if op == JUMP:
            self._open(Block())
        else:
            self.place(Block())

    def place(self, block: Block) -> None:
        """Continue in block, under the current handler. The code before falls through to it."""
        if block.index >= 0:
            raise AssemblyError(self.unit, "a block is placed twice")
        self.block.next = block
        self._open(block)

    def protect(self, handler: Block, drop: int = 0) -> Block | None:
        """Send what the following code raises to handler, and return the handler that it replaces.

        The handler starts with the stack as it is here, less the top `drop` values, and with the
        exception on top.
        """
        outer = self.handler
        self.set_handler(handler)
        self.unit.regions.append(Region(self.block, handler, drop))
        return outer

    def set_handler(self, handler: Block | None) -> None:
        """Go on under no handler, or under one that was given to `protect` before."""
        self.handler = handler
        self.place(Block())

    def _open(self, block: Block) -> None:
        block.handler = self.handler
        block.index = len(self.unit.blocks)
        self.unit.blocks.append(block)
        self.block = block
