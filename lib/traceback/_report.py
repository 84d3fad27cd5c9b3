"""TracebackException: a snapshot of an exception, its chain and its group, ready to format."""

from __future__ import annotations

import sys

from ._colour import DETAIL, FOCUS, TITLE, paint
from ._stack import StackSummary, safe_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

_CAUSE = "\nThe above exception was the direct cause of the following exception:\n\n"
_CONTEXT = "\nDuring handling of the above exception, another exception occurred:\n\n"
_RULE = "-" * 16


def _prefixed(prefix: str, chunks: Iterable[str]) -> Iterator[str]:
    for chunk in chunks:
        yield "".join([prefix + line for line in chunk.splitlines(True)])


def _margin(depth: int) -> str:
    return "  " * depth + "| " if depth else ""


def _note_lines(notes: Any) -> list[str]:
    if notes is None:
        return []
    if isinstance(notes, (str, bytes, dict)) or not hasattr(notes, "__getitem__"):
        return [safe_text(notes, "__notes__", repr) + "\n"]
    return [line + "\n" for note in notes for line in safe_text(note, "note").split("\n")]


class TracebackException:
    __module__ = "traceback"

    def __init__(self, exc_type: Any, exc_value: Any, exc_traceback: Any, *,
                 limit: int | None = None, lookup_lines: bool = True, capture_locals: bool = False,
                 compact: bool = False, max_group_width: int = 15, max_group_depth: int = 10,
                 save_exc_type: bool = True, _alone: bool = False) -> None:
        self.max_group_width, self.max_group_depth = max_group_width, max_group_depth
        self.stack = StackSummary._from_traceback(exc_traceback, limit, lookup_lines,
                                                  capture_locals)
        self._exc_type = exc_type if save_exc_type else None
        self.exc_type_qualname = exc_type and exc_type.__qualname__
        self.exc_type_module = exc_type and exc_type.__module__
        self._is_syntax_error = isinstance(exc_value, SyntaxError)
        self._describe(exc_value, exc_traceback)
        self.__suppress_context__ = getattr(exc_value, "__suppress_context__", False)
        self.__cause__: TracebackException | None = None
        self.__context__: TracebackException | None = None
        self.exceptions: list[TracebackException] | None = None
        if exc_value is not None and not _alone:
            self._link(exc_value, compact, {
                "limit": limit, "lookup_lines": lookup_lines, "capture_locals": capture_locals,
                "max_group_width": max_group_width, "max_group_depth": max_group_depth})

    @classmethod
    def from_exception(cls, exc: BaseException, *args: Any, **kwargs: Any) -> TracebackException:
        return cls(type(exc), exc, exc.__traceback__, *args, **kwargs)

    def _describe(self, error: Any, tb: Any) -> None:
        self._str = safe_text(error, "exception")
        try:
            self.__notes__ = getattr(error, "__notes__", None)
        except Exception as problem:
            self.__notes__ = [
                f"Ignored error getting __notes__: {safe_text(problem, '__notes__', repr)}"]
        if isinstance(error, SyntaxError):
            self.filename, self.text, self.msg = error.filename, error.text, error.msg
            self.offset, self.end_offset = error.offset, error.end_offset
            self.lineno = None if error.lineno is None else str(error.lineno)
            self.end_lineno = None if error.end_lineno is None else str(error.end_lineno)
        elif isinstance(error, (NameError, AttributeError, ImportError)):
            from ._suggestions import hint
            self._str += hint(error, tb)

    def _link(self, root: BaseException, compact: bool, options: dict[str, Any]) -> None:
        """Snapshot all that root leads to. Chains may be very long, or circular."""
        seen = {id(root)}
        pending = [(self, root)]

        def snapshot(error: BaseException) -> TracebackException:
            seen.add(id(error))
            report = TracebackException.from_exception(error, _alone=True, **options)
            pending.append((report, error))
            return report

        while pending:
            report, error = pending.pop()
            cause, context = error.__cause__, error.__context__
            if cause is not None and id(cause) not in seen:
                report.__cause__ = snapshot(cause)
            hidden = report.__cause__ is not None or error.__suppress_context__
            if context is not None and id(context) not in seen and not (compact and hidden):
                report.__context__ = snapshot(context)
            if isinstance(error, BaseExceptionGroup):
                report.exceptions = [snapshot(member) for member in error.exceptions]

    @property
    def exc_type(self) -> Any:
        import warnings
        warnings.warn("Deprecated in 3.13. Use exc_type_str instead.", DeprecationWarning, 2)
        return self._exc_type

    @property
    def exc_type_str(self) -> Any:
        module = self.exc_type_module
        if self.exc_type_qualname is None or module in ("__main__", "builtins"):
            return self.exc_type_qualname
        return f"{module if isinstance(module, str) else '<unknown>'}.{self.exc_type_qualname}"

    def __eq__(self, other: object) -> bool:
        if isinstance(other, TracebackException):
            return self.__dict__ == other.__dict__
        return NotImplemented

    def __str__(self) -> str:
        return self._str

    def format_exception_only(self, *, show_group: bool = False, **kwargs: Any) -> Iterator[str]:
        """Yield the exception's own lines, without the stack."""
        colour = kwargs.get("colorize", False)
        if self._is_syntax_error:
            yield from self._syntax_error_lines(colour)
        else:
            yield self._headline(self._str, colour) + "\n"
        yield from _note_lines(self.__notes__)
        for member in self.exceptions or () if show_group else ():
            for chunk in member.format_exception_only(show_group=True):
                yield from _prefixed("   ", chunk.splitlines(True))

    def _headline(self, message: object, colour: bool) -> str:
        title = paint(self.exc_type_str, TITLE, colour)
        return f"{title}: {paint(message, DETAIL, colour)}" if message else title

    def _syntax_error_lines(self, colour: bool) -> Iterator[str]:
        suffix = ""
        if self.lineno is not None:
            file = paint(f'"{self.filename or "<string>"}"', DETAIL, colour)
            yield f"  File {file}, line {paint(self.lineno, DETAIL, colour)}\n"
        elif self.filename is not None:
            suffix = f" ({self.filename})"
        if isinstance(self.text, str):
            yield from self._offending_source(self.text, colour)
        yield f"{self._headline(self.msg or '<no detail available>', colour)}{suffix}\n"

    def _offending_source(self, text: str, colour: bool) -> Iterator[str]:
        line = text.rstrip("\n")
        shown = line.lstrip(" \n\f")
        yield f"    {shown}\n"
        if not isinstance(self.offset, int):
            return
        start = self.offset
        end = self.end_offset if isinstance(self.end_offset, int) else start
        if self.end_lineno != self.lineno:
            end = len(line) + 1
        if text:
            start, end = min(start, len(text) + 1), min(end, len(text) + 1)
        column = start - 1 - (len(line) - len(shown))
        if column >= 0:
            padding = "".join([char if char.isspace() else " " for char in shown[:column]])
            yield f"    {padding}{paint('^' * max(end - start, 1), FOCUS, colour)}\n"

    def format(self, *, chain: bool = True, **kwargs: Any) -> Iterator[str]:
        return self._render(chain, 0, {"colorize": True} if kwargs.get("colorize") else {})

    def print(self, *, file: Any = None, chain: bool = True, **kwargs: Any) -> None:
        for chunk in self.format(chain=chain, **kwargs):
            print(chunk, end="", file=sys.stderr if file is None else file)

    def _history(self, chain: bool) -> list[tuple[TracebackException, str]]:
        """List the chain, oldest first, each with the sentence that leads to the next."""
        links = [(self, "")]
        while chain:
            report = links[-1][0]
            if report.__cause__ is not None:
                links.append((report.__cause__, _CAUSE))
            elif report.__context__ is not None and not report.__suppress_context__:
                links.append((report.__context__, _CONTEXT))
            else:
                break
        return links[::-1]

    def _render(self, chain: bool, depth: int, style: dict[str, bool]) -> Iterator[str]:
        """Yield the report; depth counts the boxes of groups that it is drawn in."""
        margin = _margin(depth)
        for report, transition in self._history(chain):
            if report.exceptions is None:
                if report.stack:
                    yield margin + "Traceback (most recent call last):\n"
                yield from report._body(margin, style)
            elif depth > self.max_group_depth:
                yield f"{margin}... (max_group_depth is {self.max_group_depth})\n"
            else:
                yield from report._render_group(report.exceptions, chain, depth or 1, style)
            if transition:
                yield from _prefixed(margin, [transition])

    def _body(self, margin: str, style: dict[str, bool]) -> Iterator[str]:
        chunks = [*self.stack.format(**style), *self.format_exception_only(**style)]
        return _prefixed(margin, chunks)

    def _render_group(self, members: list[TracebackException], chain: bool,
                      depth: int, style: dict[str, bool]) -> Iterator[str]:
        indent = "  " * depth
        if self.stack:
            corner = "+" if depth == 1 else "|"
            yield f"{indent}{corner} Exception Group Traceback (most recent call last):\n"
        yield from self._body(_margin(depth), style)
        shown = members[:self.max_group_width]
        for number, member in enumerate(shown, 1):
            yield f"{indent}{'+-' if number == 1 else '  '}+{_RULE} {number} {_RULE}\n"
            yield from member._render(chain, depth + 1, style)
        hidden = len(members) - len(shown)
        if hidden:
            yield f"{indent}{'  ' if shown else '+-'}+{_RULE} ... {_RULE}\n"
            yield f"{_margin(depth + 1)}and {hidden} more exception{'s' if hidden > 1 else ''}\n"
        elif depth < self.max_group_depth and any(
                report.exceptions for report, _ in shown[-1]._history(chain)):
            return  # The inner box's last line closes this one too.
        yield f"{indent}  +{'-' * 36}\n"
