"""`repr` with limits on size and depth, and a guard for reprs that may meet themselves."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

__all__ = ["Repr", "repr", "recursive_repr"]


def recursive_repr(fillvalue: str = "...") -> Any:
    """Decorate a `__repr__` to give `fillvalue` when it is re-entered for the same object."""

    def decorate(method: Any) -> Any:
        active: set[int] = set()

        def guarded(self: Any) -> str:
            identity = id(self)
            if identity in active:
                return fillvalue
            active.add(identity)
            try:
                return method(self)
            finally:
                active.remove(identity)

        for name in ("__module__", "__doc__", "__name__", "__qualname__", "__annotations__",
                     "__type_params__"):
            if hasattr(method, name):
                setattr(guarded, name, getattr(method, name))
        guarded.__wrapped__ = method  # type: ignore[attr-defined]
        return guarded

    return decorate


def _in_order(items: Any) -> list:
    try:
        return sorted(items)
    except Exception:
        return list(items)


class Repr:
    """A set of limits. A method `repr_NAME` shows the objects whose type is called NAME."""

    def __init__(self, *, maxlevel: int = 6, maxtuple: int = 6, maxlist: int = 6,
                 maxarray: int = 5, maxdict: int = 4, maxset: int = 6, maxfrozenset: int = 6,
                 maxdeque: int = 6, maxstring: int = 30, maxlong: int = 40, maxother: int = 30,
                 fillvalue: str = "...", indent: Any = None) -> None:
        self.maxlevel = maxlevel
        self.maxtuple = maxtuple
        self.maxlist = maxlist
        self.maxarray = maxarray
        self.maxdict = maxdict
        self.maxset = maxset
        self.maxfrozenset = maxfrozenset
        self.maxdeque = maxdeque
        self.maxstring = maxstring
        self.maxlong = maxlong
        self.maxother = maxother
        self.fillvalue = fillvalue
        self.indent = indent

    def repr(self, x: Any) -> str:
        return self.repr1(x, self.maxlevel)

    def repr1(self, x: Any, level: int) -> str:
        name = "repr_" + type(x).__name__.replace(" ", "_")
        return getattr(self, name, self.repr_instance)(x, level)

    def _margin(self, level: int) -> str:
        step = self.indent
        if isinstance(step, int):
            if step < 0:
                raise ValueError(f"Repr.indent cannot be negative int (was {step!r})")
            step = " " * step
        elif not isinstance(step, str):
            raise TypeError(f"Repr.indent must be a str, int or None, not {type(step)}")
        return "\n" + step * (self.maxlevel - level)

    def _elements(self, items: Any, level: int, limit: int, show: Any = None) -> str:
        """Return what goes between a container's brackets."""
        if not items:
            return ""
        if level <= 0:
            return self.fillvalue
        show = show or self.repr1
        pieces = [show(item, level - 1) for _, item in zip(range(limit), items)]
        if len(items) > limit:
            pieces.append(self.fillvalue)
        if self.indent is None:
            return ", ".join(pieces)
        margin = self._margin(level - 1)
        return "".join([f"{margin}{piece}," for piece in pieces]) + self._margin(level)

    def _shorten(self, text: str, limit: int) -> str:
        if len(text) <= limit:
            return text
        kept = max(0, limit - 3)
        return text[:kept // 2] + self.fillvalue + text[len(text) - (kept + 1) // 2:]

    def repr_tuple(self, x: Any, level: int) -> str:
        comma = "," if len(x) == 1 and level > 0 and self.indent is None else ""
        return f"({self._elements(x, level, self.maxtuple)}{comma})"

    def repr_list(self, x: Any, level: int) -> str:
        return f"[{self._elements(x, level, self.maxlist)}]"

    def repr_array(self, x: Any, level: int) -> str:
        if not x:
            return f"array('{x.typecode}')"
        return f"array('{x.typecode}', [{self._elements(x, level, self.maxarray)}])"

    def repr_set(self, x: Any, level: int) -> str:
        return "{" + self._elements(_in_order(x), level, self.maxset) + "}" if x else "set()"

    def repr_frozenset(self, x: Any, level: int) -> str:
        if not x:
            return "frozenset()"
        return "frozenset({" + self._elements(_in_order(x), level, self.maxfrozenset) + "})"

    def repr_deque(self, x: Any, level: int) -> str:
        return f"deque([{self._elements(x, level, self.maxdeque)}])"

    def repr_dict(self, x: Any, level: int) -> str:
        def show_entry(key: Any, inner: int) -> str:
            return f"{self.repr1(key, inner)}: {self.repr1(x[key], inner)}"

        return "{" + self._elements(_in_order(x), level, self.maxdict, show_entry) + "}"

    def repr_str(self, x: str, level: int) -> str:
        if len(x) > 2 * self.maxstring:
            x = x[:self.maxstring] + x[len(x) - self.maxstring:]
        return self._shorten(f"{x!r}", self.maxstring)

    def repr_int(self, x: int, level: int) -> str:
        return self._shorten(f"{x!r}", self.maxlong)

    def repr_instance(self, x: Any, level: int) -> str:
        try:
            text = f"{x!r}"
        except Exception:
            return f"<{type(x).__name__} instance at {id(x):#x}>"
        return self._shorten(text, self.maxother)


aRepr = Repr()
repr = aRepr.repr
