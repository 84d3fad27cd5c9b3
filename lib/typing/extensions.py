"""The private names on which the typing_extensions package builds, as many others depend on it."""

from __future__ import annotations

from .arguments import cached
from .declarations import _overload_dummy
from .forms import _ConcatenateGenericAlias
from .protocols import _BOOKKEEPING
from .records import _TypedDictMeta

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "EXCLUDED_ATTRIBUTES", "_ConcatenateGenericAlias", "_Final", "_TypedDictMeta",
    "_overload_dummy", "_tp_cache",
]

EXCLUDED_ATTRIBUTES = _BOOKKEEPING


class _Final:
    """A base that only classes declared with _root=True may have."""

    __slots__ = ("__weakref__",)

    def __init_subclass__(cls, _root: bool = False) -> None:
        if not _root:
            raise TypeError("Cannot subclass special typing classes")


def _tp_cache(subscript: Any = None, /, *, typed: bool = False) -> Any:
    """Decorate a __getitem__ to remember its results, which are always kept apart by type."""
    return cached if subscript is None else cached(subscript)
