"""Questions about live objects: what kind they are, how they are called, and their source."""

from __future__ import annotations

import sys

from ._kinds import *  # noqa: F401, F403
from ._members import *  # noqa: F401, F403

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

# Most importers want one predicate, so the larger parts are loaded when they are first used.
_LOADED_ON_DEMAND = {
    "inspect._signatures": ("BoundArguments", "Parameter", "Signature", "formatannotation"),
    "inspect._callables": ("FullArgSpec", "getcallargs", "getfullargspec", "signature"),
    "inspect._source": (
        "FrameInfo", "Traceback", "currentframe", "getfile", "getframeinfo", "getinnerframes",
        "getmodule", "getouterframes", "getsource", "getsourcefile", "getsourcelines", "stack",
        "trace"),
}

__all__ = [*sys.modules["inspect._kinds"].__all__, *sys.modules["inspect._members"].__all__,
           *(name for names in _LOADED_ON_DEMAND.values() for name in names)]


def __getattr__(name: str) -> Any:
    for module, names in _LOADED_ON_DEMAND.items():
        if name in names:
            __import__(module)
            found = globals()[name] = getattr(sys.modules[module], name)
            return found
    raise AttributeError(f"module 'inspect' has no attribute {name!r}")
