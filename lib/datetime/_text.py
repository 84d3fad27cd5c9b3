"""The pieces of text that more than one of the classes writes."""

from __future__ import annotations

import time

from ._calendar import HOUR, MINUTE, SECOND

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

_CLOCK_WIDTHS = {"hours": 2, "minutes": 5, "seconds": 8, "milliseconds": 12, "microseconds": 15}


def class_name(instance: object) -> str:
    """Return the name for a repr, which has the module only for this module's classes."""
    cls = type(instance)
    return "datetime." + cls.__name__ if cls.__module__ == "datetime" else cls.__name__


def clock_text(clock: int, timespec: str = "auto") -> str:
    """Return microseconds since midnight as HH:MM:SS.ffffff, or a part of that."""
    if not isinstance(timespec, str):
        raise TypeError(f"isoformat() argument must be str, not {type(timespec).__name__}")
    if timespec == "auto":
        timespec = "microseconds" if clock % SECOND else "seconds"
    if timespec not in _CLOCK_WIDTHS:
        raise ValueError("Unknown timespec value")
    fields = clock // HOUR, clock // MINUTE % 60, clock // SECOND % 60, clock % SECOND
    return ("%02d:%02d:%02d.%06d" % fields)[:_CLOCK_WIDTHS[timespec]]


def offset_text(offset: Any) -> str:
    """Return an offset from UTC as +HH:MM, with seconds if it has any, or "" for None."""
    if offset is None:
        return ""
    size = abs(offset._microseconds)
    sign = "-" if offset._microseconds < 0 else "+"
    return sign + clock_text(size, "auto" if size % MINUTE else "minutes")


def _own_field(moment: Any, directive: str) -> str:
    if directive == "f":
        return "%06d" % getattr(moment, "microsecond", 0)
    if not hasattr(moment, "tzinfo"):
        return ""
    if directive == "Z":
        return (moment.tzname() or "").replace("%", "%%")
    text = offset_text(moment.utcoffset())
    return text if directive == ":z" else text.replace(":", "")


def formatted(moment: Any, template: str, fields: Any) -> str:
    """Do strftime: fill in what a struct_time cannot hold, and leave the rest to `time`."""
    if not isinstance(template, str):
        raise TypeError(f"strftime() argument 1 must be str, not {type(template).__name__}")
    done, searched = "", 0
    while (percent := template.find("%", searched)) >= 0:
        end = percent + (3 if template.startswith(":z", percent + 1) else 2)
        directive = template[percent + 1:end]
        if directive in ("f", "z", ":z", "Z"):
            done += template[:percent] + _own_field(moment, directive)
            template, end = template[end:], 0
        searched = end
    return time.strftime(done + template, fields)


def format_by_strftime(moment: Any, spec: str, /) -> str:
    """Be `__format__`."""
    if not isinstance(spec, str):
        raise TypeError(f"__format__() argument 1 must be str, not {type(spec).__name__}")
    return moment.strftime(spec) if spec else str(moment)
