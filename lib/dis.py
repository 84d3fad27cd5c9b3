"""Disassembly of ouro's bytecode, through the interface of CPython's dis.

The instructions are ouro's own (docs/opcodes.md). Each takes four bytes, and offsets count bytes.
"""
from __future__ import annotations

import sys
from collections import namedtuple

from stage1 import opcodes as _opcodes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, TextIO

__all__ = [
    "Bytecode", "Instruction", "Positions", "cmp_op", "code_info", "dis", "disassemble", "disco",
    "distb", "findlabels", "findlinestarts", "get_instructions", "hasarg", "hascompare", "hasconst",
    "hasfree", "hasjabs", "hasjrel", "hasjump", "haslocal", "hasname", "opmap", "opname",
    "show_code", "stack_effect",
]

_WIDTH = 4

opmap = {name: number for number, name in enumerate(_opcodes.NAMES) if name}
opname = [f"<{number}>" for number in range(256)]
for _name, _number in opmap.items():
    opname[_number] = _name


def _taking(kind: int) -> list[int]:
    return [number for number in opmap.values() if _opcodes.OPERANDS[number] == kind]


hasarg = [number for number in opmap.values() if _opcodes.OPERANDS[number] != _opcodes.OPERAND_NONE]
hasconst = _taking(_opcodes.OPERAND_CONST)
hasname = _taking(_opcodes.OPERAND_NAME)
haslocal = _taking(_opcodes.OPERAND_FAST)
hasfree = _taking(_opcodes.OPERAND_CELL)
hascompare = _taking(_opcodes.OPERAND_COMPARISON)
hasjump = _taking(_opcodes.OPERAND_LABEL)
hasjabs = list(hasjump)
hasjrel: list[int] = []
cmp_op = ("<", "<=", "==", "!=", ">", ">=", "is", "is not", "in", "not in")

Positions = namedtuple("Positions", ["lineno", "end_lineno", "col_offset", "end_col_offset"],
                       defaults=[None, None, None, None])
_Fields = namedtuple("_Fields", [
    "opname", "opcode", "arg", "argval", "argrepr", "offset", "start_offset", "starts_line",
    "line_number", "label", "positions",
])


class Instruction(_Fields):
    """One instruction: `arg` is the operand as stored, and `argval` what it stands for."""

    __slots__ = ()

    @property
    def is_jump_target(self) -> bool:
        return self.label is not None

    @property
    def jump_target(self) -> int | None:
        return self.arg * _WIDTH if self.opcode in hasjump else None

    @property
    def oparg(self) -> int | None:
        return self.arg  # type: ignore[no-any-return]

    @property
    def end_offset(self) -> int:
        return int(self.offset) + _WIDTH


class Bytecode:
    """The instructions of a function, method, generator, code object or piece of source."""

    def __init__(self, x: object, *, first_line: int | None = None,
                 current_offset: int | None = None, show_caches: bool = False,
                 adaptive: bool = False, show_offsets: bool = False) -> None:
        self.codeobj = _code_of(x)
        self.first_line = self.codeobj.co_firstlineno if first_line is None else first_line
        self.current_offset = current_offset
        self.show_offsets = show_offsets
        self._source = x

    @classmethod
    def from_traceback(cls, tb: Any, *, show_caches: bool = False,
                       adaptive: bool = False) -> Bytecode:
        """Return the bytecode of the innermost frame, with the failing instruction marked."""
        while tb.tb_next is not None:
            tb = tb.tb_next
        return cls(tb.tb_frame.f_code, current_offset=tb.tb_lasti)

    def __iter__(self) -> Iterator[Instruction]:
        return _decode(self.codeobj, self.first_line - self.codeobj.co_firstlineno)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._source!r})"

    def info(self) -> str:
        """Return what code_info does."""
        return code_info(self.codeobj)

    def dis(self) -> str:
        """Return the listing, without that of nested functions."""
        return "".join(self._format(instruction) + "\n" for instruction in self)

    def _format(self, instruction: Instruction) -> str:
        line = instruction.line_number if instruction.starts_line else ""
        label = f"L{instruction.label}:" if instruction.is_jump_target else ""
        offset = f"{instruction.offset:5}" if self.show_offsets else ""
        marker = "-->" if instruction.offset == self.current_offset else ""
        text = f"{line:>4} {label:>6}{offset} {marker:3} {instruction.opname:22}"
        if instruction.arg is not None:
            text += f" {instruction.arg:4}"
        if instruction.argrepr:
            text += f" ({instruction.argrepr})"
        gap = "\n" if instruction.starts_line and instruction.offset else ""
        return gap + text.rstrip()


def get_instructions(x: object, *, first_line: int | None = None, show_caches: bool | None = None,
                     adaptive: bool = False) -> Iterator[Instruction]:
    """Iterate over the instructions of x."""
    return iter(Bytecode(x, first_line=first_line))


def dis(x: object = None, *, file: TextIO | None = None, depth: int | None = None,
        show_caches: bool = False, adaptive: bool = False, show_offsets: bool = False) -> None:
    """Print the code of x and what is nested in it, or that of the last uncaught exception."""
    if x is None:
        distb(file=file, show_offsets=show_offsets)
    elif isinstance(x, (type, type(sys))):
        for name, member in sorted(vars(x).items()):
            if isinstance(member, type) or _attached_code(member) is not None:
                print(f"Disassembly of {name}:", file=file)
                dis(member, file=file, depth=depth, show_offsets=show_offsets)
                print(file=file)
    else:
        code = _code_of(x)
        disassemble(code, file=file, show_offsets=show_offsets)
        for child in code._children if depth is None or depth > 0 else ():
            print(f"\nDisassembly of {child!r}:", file=file)
            dis(child, file=file, depth=depth and depth - 1, show_offsets=show_offsets)


def disassemble(co: object, lasti: int = -1, *, file: TextIO | None = None,
                show_caches: bool = False, adaptive: bool = False,
                show_offsets: bool = False) -> None:
    """Print one code object, marking the instruction at the offset lasti."""
    print(Bytecode(co, current_offset=lasti, show_offsets=show_offsets).dis(), end="", file=file)


disco = disassemble


def distb(tb: Any = None, *, file: TextIO | None = None, show_caches: bool = False,
          adaptive: bool = False, show_offsets: bool = False) -> None:
    """Print the innermost frame of a traceback, by default that of the last uncaught exception."""
    tb = tb or getattr(getattr(sys, "last_exc", None), "__traceback__", None)
    if tb is None:
        raise RuntimeError("no last traceback to disassemble")
    bytecode = Bytecode.from_traceback(tb)
    bytecode.show_offsets = show_offsets
    print(bytecode.dis(), end="", file=file)


def code_info(x: object) -> str:
    """Return a description of the parameters and tables of x."""
    code = _code_of(x)
    facts = {
        "Name": code.co_name,
        "Filename": code.co_filename,
        "Argument count": code.co_argcount,
        "Positional-only arguments": code.co_posonlyargcount,
        "Kw-only arguments": code.co_kwonlyargcount,
        "Number of locals": code.co_nlocals,
        "Stack size": code.co_stacksize,
    }
    tables = {
        "Constants": [repr(constant) for constant in code.co_consts],
        "Names": code.co_names,
        "Variable names": code.co_varnames,
        "Free variables": code.co_freevars,
        "Cell variables": code.co_cellvars,
    }
    lines = [f"{title + ':':18} {fact}" for title, fact in facts.items()]
    for title, entries in tables.items():
        if entries:
            lines.append(title + ":")
            lines.extend(f"{index:4}: {entry}" for index, entry in enumerate(entries))
    return "\n".join(lines)


def show_code(co: object, *, file: TextIO | None = None) -> None:
    """Print what code_info returns."""
    print(code_info(co), file=file)


def findlabels(code: bytes) -> list[int]:
    """Return the offsets that the jumps in some raw bytecode lead to."""
    return list(dict.fromkeys(arg * _WIDTH for op, arg in _split(code) if op in hasjump))


def findlinestarts(code: object) -> Iterator[tuple[int, int]]:
    """Iterate over the offset and number of each line's start."""
    return ((each.offset, each.line_number) for each in Bytecode(code) if each.starts_line)


def stack_effect(opcode: int, oparg: int | None = None, /, *, jump: bool | None = None) -> int:
    """Return by how much an instruction grows the stack; if jump is None, the most that it can."""
    if opcode not in opmap.values():
        raise ValueError("invalid opcode or oparg")
    count = oparg or 0
    if _opcodes.OPERANDS[opcode] == _opcodes.OPERAND_SPLIT:
        count = sum(_halves(count))
    pushes = _opcodes.PUSHES[opcode] + _opcodes.PUSHES_EACH[opcode] * count
    if opcode in hasjump and jump is not False:
        taken = _opcodes.JUMP_PUSHES[opcode]
        pushes = taken if jump else max(taken, pushes)
    return pushes - _opcodes.POPS[opcode] - _opcodes.POPS_EACH[opcode] * count


def _attached_code(x: object) -> Any:
    """Return the code object that x is or runs, or None."""
    x = getattr(x, "__func__", x)
    for attribute in ("__code__", "gi_code", "ag_code", "cr_code"):
        x = getattr(x, attribute, x)
    return x if hasattr(x, "co_code") else None


def _code_of(x: object) -> Any:
    if isinstance(x, str):
        try:
            return compile(x, "<dis>", "eval")
        except SyntaxError:
            pass
        return compile(x, "<dis>", "exec")
    code = _attached_code(x)
    if code is None:
        raise TypeError(f"don't know how to disassemble {type(x).__name__} objects")
    return code


def _split(raw: bytes) -> Iterator[tuple[int, int]]:
    for offset in range(0, len(raw), _WIDTH):
        yield raw[offset], int.from_bytes(raw[offset + 1:offset + _WIDTH], "little")


def _halves(operand: int) -> tuple[int, int]:
    return operand & 0xFFF, operand >> 12


def _decode(code: Any, line_shift: int) -> Iterator[Instruction]:
    targets = sorted(findlabels(code.co_code))
    labels = {target: number for number, target in enumerate(targets, 1)}
    previous_line = None
    places = list(code.co_positions())[::_WIDTH // 2]  # there is one for every two bytes
    for index, ((op, arg), place) in enumerate(zip(_split(code.co_code), places)):
        offset = index * _WIDTH
        line = place[0] + line_shift
        value, text = _meaning(code, _opcodes.OPERANDS[op], arg, labels)
        operand = arg if op in hasarg else None
        yield Instruction(opname[op], op, operand, value, text, offset, offset,
                          line != previous_line, line, labels.get(offset), Positions(*place))
        previous_line = line


def _meaning(code: Any, kind: int, arg: int, labels: dict[int, int]) -> tuple[object, str]:
    """Return what an operand stands for, and how a listing shows that."""
    match kind:
        case _opcodes.OPERAND_NONE:
            return None, ""
        case _opcodes.OPERAND_CONST:
            return code.co_consts[arg], repr(code.co_consts[arg])
        case _opcodes.OPERAND_CODE:
            return code._children[arg], repr(code._children[arg])
        case _opcodes.OPERAND_NAME:
            return code.co_names[arg], code.co_names[arg]
        case _opcodes.OPERAND_FAST | _opcodes.OPERAND_CELL:
            return code._slots[arg], code._slots[arg]
        case _opcodes.OPERAND_LABEL:
            return arg * _WIDTH, f"to L{labels[arg * _WIDTH]}"
        case _opcodes.OPERAND_COMPARISON:
            return cmp_op[arg], cmp_op[arg]
        case _opcodes.OPERAND_SPLIT:
            return arg, "{} before, {} after".format(*_halves(arg))
        case _opcodes.OPERAND_COUNT:
            return arg, ""
    return arg, _opcodes.MEMBERS[kind][arg]
