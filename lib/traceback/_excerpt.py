"""Shows the source of a frame with the failing expression underlined.

The operator of a binary operation, and the brackets of a call or subscript, are the focus:
they get ^ and the rest gets ~. All positions here are indexes into the excerpt's text.
"""

from __future__ import annotations

from ._colour import paint_marked

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any


def excerpt(source: str, column: int, end_column: int, colour: bool) -> str:
    """Format the lines of source; the columns are UTF-8 offsets in its first and last line."""
    original = source.removesuffix("\n").split("\n")
    lines = _dedent(original)
    text = "\n".join(lines)
    start = max(_characters(original[0], column) - len(original[0]) + len(lines[0]), 0)
    end = len(text) - min(len(original[-1]) - _characters(original[-1], end_column), len(lines[-1]))
    focus = _focus(text, start, end)
    marks = _marks(text, start, end, focus)
    rows, offset, hidden = [], 0, 0
    shown = _lines_to_show(text, len(lines), focus)
    for number, line in enumerate(lines):
        if number in shown:
            if hidden:
                rows.append((f"...<{hidden} lines>...", ""))
                hidden = 0
            rows += [(line, "")] if marks is None else _marked(line, marks[offset:][:len(line)])
        else:
            hidden += 1
        offset += len(line) + 1
    plain = _dedent([row for row, _ in rows])
    return "".join([f"    {paint_marked(short, under[len(row) - len(short):], colour)}\n"
                    for short, (row, under) in zip(plain, rows)])


def _characters(line: str, byte_offset: int) -> int:
    return len(line.encode("utf-8", "replace")[:byte_offset].decode("utf-8", "replace"))


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _dedent(lines: list[str]) -> list[str]:
    margin = min([_indent(line) for line in lines if line.strip()], default=0)
    return [line[margin:] if line.strip() else "" for line in lines]


def _lines_to_show(text: str, count: int, focus: tuple[int, int] | None) -> set[int]:
    """Choose both ends and the lines round the focus. A gap of one line is not worth hiding."""
    shown = {0, count - 1}
    for position in focus or ():
        number = text.count("\n", 0, position)
        shown.update((number - 1, number, number + 1))
    return shown | {number + 1 for number in shown if number + 2 in shown}


def _marks(text: str, start: int, end: int, focus: tuple[int, int] | None) -> str | None:
    """Return a mark for each character up to end, or None when marks would say nothing."""
    if focus is None:
        if text[:start].strip() or text[end:].strip():
            return " " * start + "^" * (end - start)
        return None
    if _is_whole_statement(text, start, end):
        return None
    left, right = focus
    return " " * start + "~" * (left - start) + "^" * (right - left) + "~" * (end - right)


def _marked(line: str, marks: str) -> list[tuple[str, str]]:
    """Return the rows of a line and of its underline, each with the marks that colour it."""
    margin = min(_indent(line), len(marks))
    marks = " " * margin + marks[margin:]
    underline = _underline(line, marks)
    return [(line, marks), (underline, underline)]


def _underline(line: str, marks: str) -> str:
    if line.isascii():
        return marks
    from unicodedata import east_asian_width
    return "".join([mark * 2 if east_asian_width(char) in "WF" else mark
                    for char, mark in zip(line, marks)])


def _parse(text: str) -> Any:
    """Return the first statement of text, or None. A report must appear whatever goes wrong."""
    try:
        import ast
        return ast.parse(text).body[0]
    except Exception:
        return None


def _kind(node: object) -> str:
    return type(node).__name__


def _index(text: str, line: int, byte_offset: int) -> int:
    lines = text.split("\n")
    return sum(map(len, lines[:line - 1])) + line - 1 + _characters(lines[line - 1], byte_offset)


def _is_whole_statement(text: str, start: int, end: int) -> bool:
    """Tell whether the range is the call in `name = call()` or `return name()`."""
    lead = text[:start].strip()
    if not (lead.startswith("return") or lead.endswith("=")):
        return False
    statement = _parse(text)
    call = getattr(statement, "value", None)
    if call is None or _kind(call) != "Call":
        return False
    if _kind(statement) == "Return":
        simple = _kind(call.func) == "Name"
    else:
        simple = [_kind(target) for target in getattr(statement, "targets", ())] == ["Name"]
    return (simple and _index(text, call.lineno, call.col_offset) == start
            and _index(text, call.end_lineno, call.end_col_offset) == end)


def _focus(text: str, start: int, end: int) -> tuple[int, int] | None:
    opening = "(\n"  # Parentheses let the expression span lines.
    wrapped = opening + text[start:end] + "\n)"
    node: Any = getattr(_parse(wrapped), "value", None)
    field = {"BinOp": "left", "Call": "func", "Subscript": "value"}.get(_kind(node))
    if field is None:
        return None
    operand = getattr(node, field)
    left = _next_token(wrapped, _index(wrapped, operand.end_lineno, operand.end_col_offset))
    if field == "left":
        right = left + (2 if wrapped[left:left + 2] in ("**", "//", "<<", ">>") else 1)
    else:
        right = _index(wrapped, node.end_lineno, node.end_col_offset)
    return left + start - len(opening), right + start - len(opening)


def _next_token(text: str, position: int) -> int:
    """Skip what can follow an operand: spaces, comments and its closing parentheses."""
    while text[position] in " \t\f\n\\)#":
        position = text.index("\n", position) if text[position] == "#" else position + 1
    return position
