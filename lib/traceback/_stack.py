"""Summaries of frames: what a report needs, without keeping the frames alive."""

from __future__ import annotations

import linecache
import sys

from ._colour import DETAIL, paint

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from types import FrameType, TracebackType
    from typing import Any

_REPEATS_SHOWN = 3
_INSTRUCTION_SIZE = 2  # tb_lasti counts two for each entry of co_positions().
_NO_POSITION = (None, None, None, None)


def safe_text(value: object, what: str, convert: Callable[[Any], str] = str) -> str:
    try:
        return convert(value)
    except BaseException:
        return f"<{what} {convert.__name__}() failed>"


def walk_stack(f: FrameType | None) -> Iterator[tuple[FrameType, int]]:
    """Yield (frame, line number) from f, by default the caller, outwards."""
    def walk(frame: FrameType | None) -> Iterator[tuple[FrameType, int]]:
        while frame is not None:
            yield frame, frame.f_lineno
            frame = frame.f_back
    return walk(f or sys._getframe(1))


def walk_tb(tb: TracebackType | None) -> Iterator[tuple[FrameType, int]]:
    while tb is not None:
        yield tb.tb_frame, tb.tb_lineno
        tb = tb.tb_next


def _position(tb: TracebackType, known: dict[int, list[Any]]) -> tuple[Any, ...]:
    code = tb.tb_frame.f_code
    if id(code) not in known:
        known[id(code)] = list(code.co_positions())
    table, index = known[id(code)], tb.tb_lasti // _INSTRUCTION_SIZE
    line, *rest = table[index] if 0 <= index < len(table) else _NO_POSITION
    return (tb.tb_lineno if line is None else line, *rest)


def _limited(entries: Iterable[Any], limit: int | None) -> list[Any]:
    """Keep the first limit entries, or the last when it is negative."""
    if limit is None:
        limit = getattr(sys, "tracebacklimit", None)
        if not isinstance(limit, int):
            return list(entries)
        limit = max(limit, 0)
    return list(entries)[:limit] if limit >= 0 else list(entries)[limit:]


class FrameSummary:
    """One frame of a stack. It also acts as the tuple (filename, lineno, name, line)."""

    __module__ = "traceback"

    def __init__(self, filename: str, lineno: int | None, name: str, *, lookup_line: bool = True,
                 locals: Any = None, line: str | None = None, end_lineno: int | None = None,
                 colno: int | None = None, end_colno: int | None = None) -> None:
        self.filename, self.lineno, self.name = filename, lineno, name
        self.end_lineno = lineno if end_lineno is None else end_lineno
        self.colno, self.end_colno = colno, end_colno
        self.locals = None
        if locals:
            self.locals = {key: safe_text(value, "local", repr) for key, value in locals.items()}
        self._lines = line
        if lookup_line:
            self._source()

    def _source(self) -> str | None:
        """Return all the lines that the frame's instruction spans."""
        if self._lines is None and self.lineno is not None and self.end_lineno is not None:
            self._lines = "".join([linecache.getline(self.filename, number).rstrip() + "\n"
                                   for number in range(self.lineno, self.end_lineno + 1)])
        return self._lines

    @property
    def line(self) -> str | None:
        source = self._source()
        return source and source.partition("\n")[0].strip()

    def __iter__(self) -> Iterator[Any]:
        return iter((self.filename, self.lineno, self.name, self.line))

    def __len__(self) -> int:
        return 4

    def __getitem__(self, pos: Any) -> Any:
        return tuple(self)[pos]

    def __eq__(self, other: object) -> Any:
        if isinstance(other, FrameSummary):
            return _place(self) == _place(other) and self.locals == other.locals
        return tuple(self) == other if isinstance(other, tuple) else NotImplemented

    def __repr__(self) -> str:
        return f"<FrameSummary file {self.filename}, line {self.lineno} in {self.name}>"


def _place(frame: FrameSummary) -> tuple[str, int | None, str]:
    return frame.filename, frame.lineno, frame.name


def _repeat_notice(count: int) -> list[str]:
    hidden = count - _REPEATS_SHOWN
    if hidden <= 0:
        return []
    return [f"  [Previous line repeated {hidden} more time{'s' if hidden > 1 else ''}]\n"]


class StackSummary(list[FrameSummary]):
    __module__ = "traceback"

    @classmethod
    def extract(cls, frame_gen: Iterable[tuple[FrameType, int]], *, limit: int | None = None,
                lookup_lines: bool = True, capture_locals: bool = False) -> StackSummary:
        entries = [(frame, (line, None, None, None)) for frame, line in _limited(frame_gen, limit)]
        return cls._summarise(entries, lookup_lines, capture_locals)

    @classmethod
    def _from_traceback(cls, tb: TracebackType | None, limit: int | None,
                        lookup_lines: bool = True, capture_locals: bool = False) -> StackSummary:
        links = []
        while tb is not None:
            links.append(tb)
            tb = tb.tb_next
        known: dict[int, list[Any]] = {}
        entries = [(link.tb_frame, _position(link, known)) for link in _limited(links, limit)]
        return cls._summarise(entries, lookup_lines, capture_locals)

    @classmethod
    def _summarise(cls, entries: list[Any], lookup_lines: bool,
                   capture_locals: bool) -> StackSummary:
        stack = cls()
        checked = set()
        for frame, (line, end_line, column, end_column) in entries:
            code = frame.f_code
            if code.co_filename not in checked:
                checked.add(code.co_filename)
                linecache.checkcache(code.co_filename)
                linecache.lazycache(code.co_filename, frame.f_globals)
            stack.append(FrameSummary(
                code.co_filename, line, code.co_name, lookup_line=lookup_lines,
                locals=frame.f_locals if capture_locals else None,
                end_lineno=end_line, colno=column, end_colno=end_column))
        return stack

    @classmethod
    def from_list(cls, a_list: Iterable[Any]) -> StackSummary:
        """Make a summary of FrameSummary objects or (filename, lineno, name, line) tuples."""
        stack = cls()
        for entry in a_list:
            if not isinstance(entry, FrameSummary):
                filename, lineno, name, line = entry
                entry = FrameSummary(filename, lineno, name, line=line)
            stack.append(entry)
        return stack

    def format_frame_summary(self, frame_summary: FrameSummary, **kwargs: Any) -> str | None:
        """Return the text for one frame. An override may return None to leave it out."""
        frame = frame_summary
        colour = kwargs.get("colorize", False)
        place = f'"{frame.filename}"', frame.lineno, frame.name
        text = "  File {}, line {}, in {}\n".format(*[paint(p, DETAIL, colour) for p in place])
        source = frame._source()
        if source and source.strip():
            if frame.colno is None or frame.end_colno is None:
                text += f"    {frame.line}\n"
            else:
                from ._excerpt import excerpt
                text += excerpt(source, frame.colno, frame.end_colno, colour)
        for name, value in sorted((frame.locals or {}).items()):
            text += f"    {name} = {value}\n"
        return text

    def format(self, **kwargs: Any) -> list[str]:
        """Return a string for each frame, with long runs of one frame cut short."""
        entries: list[str] = []
        place, count = None, 0
        style = {"colorize": True} if kwargs.get("colorize") else {}  # Overrides may not take it.
        for frame in self:
            if count >= _REPEATS_SHOWN and _place(frame) == place:
                count += 1
                continue
            text = self.format_frame_summary(frame, **style)
            if text is None:
                continue
            if _place(frame) != place:
                entries += _repeat_notice(count)
                place, count = _place(frame), 0
            count += 1
            entries.append(text)
        return entries + _repeat_notice(count)
