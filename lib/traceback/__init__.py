"""Extracts, formats and prints stacks and exceptions.

Uncaught exceptions are printed through here, so importing this package needs only sys and
linecache. Underlining and spelling suggestions load when a report needs them.
"""

from __future__ import annotations

import sys

from . import _colour
from ._report import TracebackException
from ._stack import FrameSummary, StackSummary, walk_stack, walk_tb

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable
    from types import FrameType, TracebackType
    from typing import Any

__all__ = [
    "extract_stack", "extract_tb", "format_exception", "format_exception_only", "format_list",
    "format_stack", "format_tb", "print_exc", "format_exc", "print_exception", "print_last",
    "print_stack", "print_tb", "clear_frames", "FrameSummary", "StackSummary",
    "TracebackException", "walk_stack", "walk_tb",
]


class _Absent:
    def __repr__(self) -> str:
        return "<implicit>"


_ABSENT: Any = _Absent()


def _report(exc: Any, value: Any, tb: Any, limit: int | None) -> TracebackException:
    """Accept either an exception alone or the (type, value, traceback) triple."""
    if (value is _ABSENT) != (tb is _ABSENT):
        raise ValueError("Both or neither of value and tb must be given")
    if value is _ABSENT:
        if exc is not None and not isinstance(exc, BaseException):
            raise TypeError(f"Exception expected for value, {type(exc).__name__} found")
        value, tb = exc, None if exc is None else exc.__traceback__
    return TracebackException(type(value), value, tb, limit=limit, compact=True)


def format_exception(exc: Any, /, value: Any = _ABSENT, tb: Any = _ABSENT,
                     limit: int | None = None, chain: bool = True, **kwargs: Any) -> list[str]:
    return list(_report(exc, value, tb, limit).format(chain=chain, **kwargs))


def print_exception(exc: Any, /, value: Any = _ABSENT, tb: Any = _ABSENT, limit: int | None = None,
                    file: Any = None, chain: bool = True, **kwargs: Any) -> None:
    _report(exc, value, tb, limit).print(file=file, chain=chain, **kwargs)


def _print_uncaught(exc: BaseException) -> None:
    """What sys.excepthook does."""
    print_exception(exc, colorize=_colour.wanted(sys.stderr))


def format_exception_only(exc: Any, /, value: Any = _ABSENT, *,
                          show_group: bool = False, **kwargs: Any) -> list[str]:
    report = _report(None, exc if value is _ABSENT else value, None, None)
    return list(report.format_exception_only(show_group=show_group))


def format_exc(limit: int | None = None, chain: bool = True) -> str:
    return "".join(format_exception(sys.exc_info()[1], limit=limit, chain=chain))


def print_exc(limit: int | None = None, file: Any = None, chain: bool = True) -> None:
    print_exception(sys.exc_info()[1], limit=limit, file=file, chain=chain)


def print_last(limit: int | None = None, file: Any = None, chain: bool = True) -> None:
    error = getattr(sys, "last_exc", None) or getattr(sys, "last_value", None)
    if error is None:
        raise ValueError("no last exception")
    print_exception(error, limit=limit, file=file, chain=chain)


def extract_tb(tb: TracebackType | None, limit: int | None = None) -> StackSummary:
    return StackSummary._from_traceback(tb, limit)


def extract_stack(f: FrameType | None = None, limit: int | None = None) -> StackSummary:
    stack = StackSummary.extract(walk_stack(f or sys._getframe(1)), limit=limit)
    stack.reverse()
    return stack


def format_list(extracted_list: Iterable[Any]) -> list[str]:
    return StackSummary.from_list(extracted_list).format()


def print_list(extracted_list: Iterable[Any], file: Any = None) -> None:
    for entry in format_list(extracted_list):
        print(entry, end="", file=sys.stderr if file is None else file)


def format_tb(tb: TracebackType | None, limit: int | None = None) -> list[str]:
    return extract_tb(tb, limit).format()


def print_tb(tb: TracebackType | None, limit: int | None = None, file: Any = None) -> None:
    print_list(extract_tb(tb, limit), file)


def format_stack(f: FrameType | None = None, limit: int | None = None) -> list[str]:
    return extract_stack(f or sys._getframe(1), limit).format()


def print_stack(f: FrameType | None = None, limit: int | None = None, file: Any = None) -> None:
    print_list(extract_stack(f or sys._getframe(1), limit), file)


def clear_frames(tb: TracebackType | None) -> None:
    """Drop the local variables of the traceback's frames, except of those still running."""
    for frame, _ in walk_tb(tb):
        try:
            frame.clear()
        except RuntimeError:
            continue
