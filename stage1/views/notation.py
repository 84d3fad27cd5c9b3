"""How the views spell constants, instructions, tables and JSON. Program text stays text."""
from __future__ import annotations

from stage1 import opcodes
from stage1.flowgraph import FrozenSet

MYPY = False
if MYPY:
    from stage1.flowgraph import Located, Slot, Unit

_LONGEST = 48
# Beyond this many bits, writing an int in decimal is slow or refused.
_DECIMAL_BITS = 1000


def shorten(text: str, width: int = _LONGEST) -> str:
    """Return text cut to width, with what a terminal would act on escaped."""
    start = text[:width + 1]
    shown = "".join([char if char.isprintable() else ascii(char)[1:-1] for char in start])
    return shown if len(shown) <= width else shown[:width - 3] + "..."


def constant_text(value: object) -> str:
    """Return a constant as a program would write it, shortened."""
    if isinstance(value, FrozenSet):
        return shorten("frozenset({%s})" % _items_text(value.items))
    if isinstance(value, tuple):
        return shorten(("(%s,)" if len(value) == 1 else "(%s)") % _items_text(value))
    if isinstance(value, int) and value.bit_length() > _DECIMAL_BITS:
        return shorten(hex(value))
    return shorten(repr(value))


def _items_text(items: tuple[object, ...]) -> str:
    return ", ".join([constant_text(item) for item in items[:_LONGEST]])


class Tables:
    """What the operands of a unit's or a code object's instructions index."""

    def __init__(self, constants: list[object], names: list[str], slots: list[Slot],
                 children: list[Unit]) -> None:
        self.constants = constants
        self.names = names
        self.slots = slots
        self.children = children

    def instruction_text(self, op: int, arg: int, label: str) -> str:
        """Return an instruction with its operand spelled out. A jump's operand is label."""
        kind = opcodes.OPERANDS[op]
        if kind == opcodes.OPERAND_NONE:
            return opcodes.NAMES[op]
        operand = label if kind == opcodes.OPERAND_LABEL else self._operand_text(kind, arg)
        return opcodes.NAMES[op] + " " + operand

    def _operand_text(self, kind: int, arg: int) -> str:
        if kind == opcodes.OPERAND_CONST:
            return constant_text(self.constants[arg])
        if kind == opcodes.OPERAND_NAME:
            return self.names[arg] or "''"
        if kind == opcodes.OPERAND_CODE:
            return self.children[arg].qualname
        if kind == opcodes.OPERAND_FAST or kind == opcodes.OPERAND_CELL:
            return self.slots[arg].name
        if kind == opcodes.OPERAND_SPLIT:
            return "%d, %d" % (arg & 0xFFF, arg >> 12)
        return opcodes.MEMBERS[kind][arg] if kind in opcodes.MEMBERS else str(arg)


def source_range(node: Located | None) -> list[int] | None:
    """Return the JSON form of a node's range."""
    if node is None:
        return None
    return [node.lineno, node.col_offset, node.end_lineno, node.end_col_offset]


def table(rows: list[list[str]]) -> list[str]:
    """Return rows of equal length as lines, in columns."""
    if not rows:
        return []
    widths = [max([len(row[column]) for row in rows]) for column in range(len(rows[0]))]
    padded = [[cell.ljust(width) for cell, width in zip(row, widths)] for row in rows]
    return ["  ".join(row).rstrip() for row in padded]


def to_json(value: object) -> str:
    """Return None, a bool, an int, a str, or a list or dict of such, as JSON in plain ASCII."""
    if isinstance(value, str):
        return '"' + "".join([_json_character(char) for char in value]) + '"'
    if isinstance(value, list):
        return "[" + ",".join([to_json(item) for item in value]) + "]"
    if isinstance(value, dict):
        return "{" + ",".join([to_json(key) + ":" + to_json(value[key]) for key in value]) + "}"
    return "null" if value is None else str(value).lower()


def _json_character(char: str) -> str:
    if " " <= char <= "~":
        return "\\" + char if char in '"\\' else char
    code = ord(char)
    if code < 0x10000:
        return "\\u%04x" % code
    code -= 0x10000
    return "\\u%04x\\u%04x" % (0xD800 + (code >> 10), 0xDC00 + (code & 0x3FF))
