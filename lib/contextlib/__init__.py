"""Ways to write context managers, and the small ones that everybody needs."""

from .bases import (
    AbstractAsyncContextManager, AbstractContextManager, AsyncContextDecorator, ContextDecorator,
)
from .generators import asynccontextmanager, contextmanager
from .generators import _GeneratorContextManager  # noqa: F401
from .ready_made import (
    aclosing, chdir, closing, nullcontext, redirect_stderr, redirect_stdout, suppress,
)
from .stacks import AsyncExitStack, ExitStack

__all__ = [
    "asynccontextmanager", "contextmanager", "closing", "nullcontext", "AbstractContextManager",
    "AbstractAsyncContextManager", "AsyncExitStack", "ContextDecorator", "AsyncContextDecorator",
    "ExitStack", "redirect_stdout", "redirect_stderr", "suppress", "aclosing", "chdir",
]
