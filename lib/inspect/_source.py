"""Where an object or a running frame is in the source."""

from __future__ import annotations

import linecache
import sys
from collections import namedtuple
from types import CodeType, FrameType, ModuleType, TracebackType

from ._members import unwrap

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

Traceback = namedtuple("Traceback", "filename lineno function code_context index",  # type: ignore
                       module="inspect")
FrameInfo = namedtuple("FrameInfo", ("frame", *Traceback._fields), module="inspect")  # type: ignore


def _code(obj: Any) -> CodeType:
    for step in "__func__", "__code__", "tb_frame", "f_code":
        obj = getattr(obj, step, obj)
    if not isinstance(obj, CodeType):
        raise TypeError("module, class, method, function, traceback, frame, or code object was "
                        f"expected, got {type(obj).__name__}")
    return obj


def getfile(object: Any) -> str:
    """Return the name of the file that defines an object."""
    if not isinstance(object, (type, ModuleType)):
        return _code(object).co_filename
    if filename := getattr(getmodule(object), "__file__", None):
        return str(filename)
    raise TypeError(f"{object!r} is a built-in {'class' if isinstance(object, type) else 'module'}")


def getsourcefile(object: Any) -> str | None:
    """Like getfile, but None if the source cannot be read."""
    filename = getfile(object)
    return filename if not filename.endswith(".ouc") and linecache.getlines(filename) else None


def getmodule(object: Any) -> ModuleType | None:
    """Return the module that defines an object, if that is known."""
    if isinstance(object, ModuleType):
        return object
    if not isinstance(object, (CodeType, FrameType, TracebackType)):
        return sys.modules.get(getattr(object, "__module__", ""))
    filename = getfile(object)
    return next((module for module in list(sys.modules.values())
                 if getattr(module, "__dict__", {}).get("__file__") == filename), None)


def getsourcelines(object: Any) -> tuple[list[str], int]:
    """Return the lines that define an object, and the number of the first, or 0 for a module."""
    import ast
    object = unwrap(object)
    lines = linecache.getlines(getsourcefile(object) or "")
    if not lines:
        raise OSError("could not get source code")
    if isinstance(object, type):
        first = vars(object).get("__firstlineno__")
    elif isinstance(object, ModuleType) or _code(object).co_name == "<module>":
        return lines, 0
    else:
        first = _code(object).co_firstlineno
    for node in ast.walk(ast.parse("".join(lines))):
        if isinstance(node, (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda)):
            opening: Any = (getattr(node, "decorator_list", None) or [node])[0]
            if opening.lineno == first:
                return lines[opening.lineno - 1:node.end_lineno], opening.lineno
    raise OSError("could not get source code")


def getsource(object: Any) -> str:
    return "".join(getsourcelines(object)[0])


def currentframe() -> FrameType:
    """Return the caller's frame."""
    return sys._getframe(1)


def getframeinfo(frame: Any, context: int = 1) -> Traceback:
    """Return the place that a frame or a traceback has reached, with that many lines around it."""
    code = _code(frame)
    line = frame.tb_lineno if isinstance(frame, TracebackType) else frame.f_lineno
    lines = linecache.getlines(code.co_filename) if context > 0 else []
    if not lines:
        return Traceback(code.co_filename, line, code.co_name, None, None)
    start = max(0, min(line - 1 - context // 2, len(lines) - context))
    shown = lines[start:start + context]
    return Traceback(code.co_filename, line, code.co_name, shown, line - 1 - start)


def getouterframes(frame: FrameType | None, context: int = 1) -> list[FrameInfo]:
    """Describe a frame and its callers, the innermost first."""
    found = []
    while frame is not None:
        found.append(FrameInfo._make((frame, *getframeinfo(frame, context))))
        frame = frame.f_back
    return found


def getinnerframes(tb: TracebackType | None, context: int = 1) -> list[FrameInfo]:
    """Describe the frames of a traceback, the outermost first."""
    found = []
    while tb is not None:
        found.append(FrameInfo._make((tb.tb_frame, *getframeinfo(tb, context))))
        tb = tb.tb_next
    return found


def stack(context: int = 1) -> list[FrameInfo]:
    """Describe the caller's frame and its callers."""
    return getouterframes(sys._getframe(1), context)


def trace(context: int = 1) -> list[FrameInfo]:
    """Describe the frames that the exception being handled has left."""
    return getinnerframes(sys.exc_info()[2], context)
