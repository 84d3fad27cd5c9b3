"""The builtins that few programs call. Each is loaded on its first use."""
from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Awaitable


async def await_or_default(awaitable: Awaitable[object], default: object) -> object:
    """What anext(iterator, default) returns."""
    try:
        return await awaitable
    except StopAsyncIteration:
        return default


def help(subject: object = None) -> None:
    """Print an object's docstring, and the first line of each public attribute's."""
    if subject is None:
        print("Call help(object) to see an object's docstring and its attributes.")
        return
    print(getattr(subject, "__qualname__", None) or getattr(subject, "__name__", repr(subject)))
    for line in str(subject.__doc__ or "").strip().splitlines():
        print(f"    {line}".rstrip())
    for name in dir(subject):
        if not name.startswith("_"):
            attribute = getattr(subject, name, None)
            summary = str(attribute.__doc__ or "").strip() if callable(attribute) else ""
            print(f"  {name}  {summary.partition(chr(10))[0]}".rstrip())


def breakpoint(*args: object, **keywords: object) -> object:
    import sys
    return sys.breakpointhook(*args, **keywords)


def breakpointhook(*args: object, **keywords: object) -> object:
    """Call the function that PYTHONBREAKPOINT names, or nothing if it is "0"."""
    import os
    import sys
    target = os.environ.get("PYTHONBREAKPOINT")
    if not target:
        raise RuntimeError("ouro has no debugger: breakpoint() needs sys.breakpointhook or "
                           "PYTHONBREAKPOINT to be set")
    if target == "0":
        return None
    module, dot, name = target.rpartition(".")
    module = module if dot else "builtins"
    try:
        __import__(module)
        function = getattr(sys.modules[module], name)
    except (ImportError, AttributeError, ValueError):
        import warnings
        warnings.warn(f'Ignoring unimportable $PYTHONBREAKPOINT: "{target}"', RuntimeWarning)
        return None
    return function(*args, **keywords)
