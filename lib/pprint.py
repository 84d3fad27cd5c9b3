"""Prints data structures within a width, one item to a line where a value does not fit.

A value's layout is chosen by its class's __repr__, so subclasses that keep it are laid out
too. Classes of other modules are recognised only once the program has imported them.
"""

from __future__ import annotations

import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

    Layout = Callable[["_Writer", Any, int, int], None]

__all__ = ["pprint", "pformat", "isreadable", "isrecursive", "saferepr", "PrettyPrinter", "pp"]

_SCALARS = frozenset({str, bytes, bytearray, float, complex, bool, type(None)})


def pprint(object: Any, stream: Any = None, indent: int = 1, width: int = 80,
           depth: int | None = None, *, compact: bool = False, sort_dicts: bool = True,
           underscore_numbers: bool = False) -> None:
    PrettyPrinter(indent, width, depth, stream, compact=compact, sort_dicts=sort_dicts,
                  underscore_numbers=underscore_numbers).pprint(object)


def pformat(object: Any, indent: int = 1, width: int = 80, depth: int | None = None, *,
            compact: bool = False, sort_dicts: bool = True,
            underscore_numbers: bool = False) -> str:
    return PrettyPrinter(indent, width, depth, compact=compact, sort_dicts=sort_dicts,
                         underscore_numbers=underscore_numbers).pformat(object)


def pp(object: Any, *args: Any, sort_dicts: bool = False, **kwargs: Any) -> None:
    pprint(object, *args, sort_dicts=sort_dicts, **kwargs)


def saferepr(object: Any) -> str:
    return PrettyPrinter().format(object, {}, None, 0)[0]


def isreadable(object: Any) -> bool:
    return PrettyPrinter().isreadable(object)


def isrecursive(object: Any) -> bool:
    return PrettyPrinter().isrecursive(object)


class _AnyOrder:
    """A sort key that orders any two values: by type and identity when < fails."""

    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        self.value = value

    def __lt__(self, other: _AnyOrder) -> Any:
        a, b = self.value, other.value
        try:
            return a < b
        except TypeError:
            return (str(type(a)), id(a)) < (str(type(b)), id(b))


def _cycle(value: object) -> str:
    return f"<Recursion on {type(value).__name__} with id={id(value)}>"


class PrettyPrinter:
    def __init__(self, indent: int = 1, width: int = 80, depth: int | None = None,
                 stream: Any = None, *, compact: bool = False, sort_dicts: bool = True,
                 underscore_numbers: bool = False) -> None:
        self._indent_per_level, self._width = int(indent), int(width)
        if self._indent_per_level < 0:
            raise ValueError("indent must be >= 0")
        if depth is not None and depth <= 0:
            raise ValueError("depth must be > 0")
        if not self._width:
            raise ValueError("width must be != 0")
        self._depth, self._stream = depth, sys.stdout if stream is None else stream
        self._compact, self._sort_dicts = bool(compact), sort_dicts
        self._underscore_numbers = underscore_numbers

    def pprint(self, object: Any) -> None:
        if self._stream is not None:
            self._stream.write(PrettyPrinter.pformat(self, object) + "\n")

    def pformat(self, object: Any) -> str:
        writer = _Writer(self)
        writer.value(object, 0, 0)
        return "".join(writer.pieces)

    def isrecursive(self, object: Any) -> bool:
        return self.format(object, {}, 0, 0)[2]

    def isreadable(self, object: Any) -> bool:
        _, readable, recursive = self.format(object, {}, 0, 0)
        return readable and not recursive

    def format(self, object: Any, context: dict[int, int], maxlevels: int | None,
               level: int) -> tuple[str, bool, bool]:
        """Return the text on one line, whether eval could read it, and whether it has a cycle.

        context holds the ids of the enclosing containers.
        """
        if type(object) in _SCALARS:
            return repr(object), True, False
        method: Any = type(object).__repr__
        if method is int.__repr__ and isinstance(object, int):
            return f"{object:_d}" if self._underscore_numbers else repr(object), True, False
        for kind, shape in (dict, "{%s}"), (list, "[%s]"), (tuple, "(%s)"):
            if method is kind.__repr__ and isinstance(object, kind):
                return self._format_container(object, shape, context, maxlevels, level)
        text = repr(object)
        return text, bool(text) and not text.startswith("<"), False

    def _format_container(self, value: Any, shape: str, context: dict[int, int],
                          maxlevels: int | None, level: int) -> tuple[str, bool, bool]:
        if not value:
            return shape % "", True, False
        if isinstance(value, tuple) and len(value) == 1:
            shape = "(%s,)"
        if maxlevels and level >= maxlevels:
            return shape % "...", False, id(value) in context
        if id(value) in context:
            return _cycle(value), False, True
        is_dict = isinstance(value, dict)
        members = [part for item in self._items(value) for part in item] if is_dict else value
        context[id(value)] = 1
        texts, readable, recursive = zip(*[self.format(member, context, maxlevels, level + 1)
                                           for member in members])
        del context[id(value)]
        if is_dict:
            texts = tuple(map(": ".join, zip(texts[::2], texts[1::2])))
        return shape % ", ".join(texts), all(readable), any(recursive)

    def _items(self, mapping: Any) -> list[tuple[Any, Any]]:
        if self._sort_dicts:
            return sorted(mapping.items(), key=lambda item: _AnyOrder(item[0]))
        return list(mapping.items())


def _pack(pieces: list[Any], width: int, reserve: int) -> Iterator[str]:
    """Join pieces of str or bytes into literals that fit; the last leaves reserve free."""
    run = pieces[0]
    for index in range(1, len(pieces)):
        room = width - reserve if index == len(pieces) - 1 else width
        if len(repr(run + pieces[index])) > room:
            yield repr(run)
            run = pieces[index]
        else:
            run += pieces[index]
    yield repr(run)


def _words(line: str) -> list[str]:
    """Cut a line after each run of white space."""
    cuts = [i for i in range(1, len(line)) if line[i - 1].isspace() and not line[i].isspace()]
    return [line[start:end] for start, end in zip([0] + cuts, cuts + [len(line)])]


class _Writer:
    """Lays out one value.

    Each method takes the column at which the value starts and its reserve: how many
    characters will follow it on its last line.
    """

    def __init__(self, printer: PrettyPrinter) -> None:
        self.printer = printer
        self.width, self.step = printer._width, printer._indent_per_level
        self.pieces: list[str] = []
        self.write = self.pieces.append
        self.enclosing: dict[int, int] = {}
        self.level = 0

    def flat(self, value: Any) -> str:
        return self.printer.format(value, dict(self.enclosing), self.printer._depth, self.level)[0]

    def value(self, value: Any, column: int, reserve: int) -> None:
        if id(value) in self.enclosing:
            self.write(_cycle(value))
            return
        text = self.flat(value)
        layout = _layout_for(type(value)) if column + len(text) + reserve > self.width else None
        if layout is None or layout in _NEED_ITEMS and not len(value):
            self.write(text)
            return
        self.enclosing[id(value)] = 1
        self.level += 1
        layout(self, value, column, reserve)
        self.level -= 1
        del self.enclosing[id(value)]

    def open_call(self, value: Any, column: int, name: str | None = None) -> int:
        """Write "Name(" and return the column after it."""
        name = name or type(value).__name__
        self.write(name + "(")
        return column + len(name) + 1

    def items(self, items: Iterable[Any], column: int, reserve: int, brackets: str) -> None:
        """Write items between the first character of brackets and the rest of it."""
        self.write(brackets[0] + " " * (self.step - 1))
        column += self.step
        members = list(items)
        newline = ",\n" + " " * column
        free = line_room = self.width - column + 1
        separator = ""
        for number, member in enumerate(members, 1):
            after = reserve + len(brackets) - 1 if number == len(members) else 0
            if self.printer._compact:
                text = self.flat(member)
                needed = len(text) + 2
                if needed + after > free:
                    free, separator = line_room, separator and newline
                if needed + after <= free:
                    self.write(separator + text)
                    free, separator = free - needed, ", "
                    continue
            self.write(separator)
            self.value(member, column, after or 1)
            separator = newline
        self.write(brackets[1:])

    def labelled(self, entries: list[tuple[str, Any]], column: int, reserve: int,
                 cycle: str | None = None) -> None:
        for number, (label, value) in enumerate(entries, 1):
            self.write(label if number == 1 else ",\n" + " " * column + label)
            if cycle and id(value) in self.enclosing:
                self.write(cycle)
            else:
                self.value(value, column + len(label), reserve if number == len(entries) else 1)

    def pairs(self, items: list[tuple[Any, Any]], column: int, reserve: int) -> None:
        self.write("{" + " " * (self.step - 1))
        entries = [(self.flat(key) + ": ", value) for key, value in items]
        self.labelled(entries, column + self.step, reserve + 1)
        self.write("}")

    def literals(self, lines: list[str], column: int, parenthesise: bool) -> None:
        text = ("\n" + " " * column).join(lines)
        self.write(f"({text})" if parenthesise else text)

    def lay_dict(self, value: Any, column: int, reserve: int) -> None:
        self.pairs(self.printer._items(value), column, reserve)

    def lay_list(self, value: Any, column: int, reserve: int) -> None:
        self.items(value, column, reserve, "[]")

    def lay_tuple(self, value: Any, column: int, reserve: int) -> None:
        self.items(value, column, reserve, "(,)" if len(value) == 1 else "()")

    def lay_set(self, value: Any, column: int, reserve: int) -> None:
        members = sorted(value, key=_AnyOrder)
        if type(value) is set:
            self.items(members, column, reserve, "{}")
        else:
            self.items(members, self.open_call(value, column), reserve, "{})")

    def lay_str(self, value: str, column: int, reserve: int) -> None:
        outermost = self.level == 1
        column += outermost
        lines = value.splitlines(True)
        literals: list[str] = []
        for number, line in enumerate(lines, 1):
            after = reserve + outermost if number == len(lines) else 0
            literals += _pack(_words(line), self.width - column, after)
        self.literals(literals, column, outermost and len(literals) > 1)

    def lay_bytes(self, value: bytes, column: int, reserve: int) -> None:
        if len(value) <= 4:
            self.write(repr(value))
            return
        outermost = self.level == 1
        column += outermost
        groups = [value[start:start + 4] for start in range(0, len(value), 4)]
        after = reserve + outermost if len(value) % 4 else 0
        self.literals(list(_pack(groups, self.width - column, after)), column, outermost)

    def lay_bytearray(self, value: bytearray, column: int, reserve: int) -> None:
        self.level += 1
        self.lay_bytes(bytes(value), self.open_call(value, column, "bytearray"), reserve + 1)
        self.level -= 1
        self.write(")")

    def lay_mapping_proxy(self, value: Any, column: int, reserve: int) -> None:
        self.value(value.copy(), self.open_call(value, column), reserve + 1)
        self.write(")")

    def lay_namespace(self, value: Any, column: int, reserve: int) -> None:
        plain = type(value) is sys.modules["types"].SimpleNamespace
        column = self.open_call(value, column, "namespace" if plain else None)
        self.labelled([(f"{k}=", v) for k, v in vars(value).items()], column, reserve, "...")
        self.write(")")

    def lay_dataclass(self, value: Any, column: int, reserve: int) -> None:
        entries = [(field.name + "=", getattr(value, field.name))
                   for field in sys.modules["dataclasses"].fields(value) if field.repr]
        self.labelled(entries, self.open_call(value, column), reserve, "...")
        self.write(")")

    def lay_ordered_dict(self, value: Any, column: int, reserve: int) -> None:
        self.value(list(value.items()), self.open_call(value, column), reserve + 1)
        self.write(")")

    def lay_default_dict(self, value: Any, column: int, reserve: int) -> None:
        column = self.open_call(value, column)
        self.write(self.flat(value.default_factory) + ",\n" + " " * column)
        self.lay_dict(value, column, reserve + 1)
        self.write(")")

    def lay_counter(self, value: Any, column: int, reserve: int) -> None:
        self.pairs(value.most_common(), self.open_call(value, column), reserve + 1)
        self.write(")")

    def lay_chain_map(self, value: Any, column: int, reserve: int) -> None:
        column = self.open_call(value, column)
        self.labelled([("", mapping) for mapping in value.maps], column, reserve + 1)
        self.write(")")

    def lay_deque(self, value: Any, column: int, reserve: int) -> None:
        column = self.open_call(value, column)
        if value.maxlen is None:
            self.items(value, column, reserve, "[])")
        else:
            self.items(value, column, 0, "[],")
            self.write(f"\n{' ' * column}maxlen={value.maxlen})")

    def lay_wrapper(self, value: Any, column: int, reserve: int) -> None:
        self.level -= 1
        self.value(value.data, column, reserve)
        self.level += 1


_BUILTIN_LAYOUTS: list[tuple[type, Layout]] = [
    (dict, _Writer.lay_dict), (list, _Writer.lay_list), (tuple, _Writer.lay_tuple),
    (set, _Writer.lay_set), (frozenset, _Writer.lay_set), (str, _Writer.lay_str),
    (bytes, _Writer.lay_bytes), (bytearray, _Writer.lay_bytearray),
    (type(type.__dict__), _Writer.lay_mapping_proxy),
]
_LIBRARY_LAYOUTS: list[tuple[str, str, Layout]] = [
    ("types", "SimpleNamespace", _Writer.lay_namespace),
    ("collections", "OrderedDict", _Writer.lay_ordered_dict),
    ("collections", "defaultdict", _Writer.lay_default_dict),
    ("collections", "Counter", _Writer.lay_counter),
    ("collections", "ChainMap", _Writer.lay_chain_map),
    ("collections", "deque", _Writer.lay_deque),
    ("collections", "UserDict", _Writer.lay_wrapper),
    ("collections", "UserList", _Writer.lay_wrapper),
    ("collections", "UserString", _Writer.lay_wrapper),
]
# When empty, values with these layouts are written as their repr.
_NEED_ITEMS = (_Writer.lay_set, _Writer.lay_str, _Writer.lay_ordered_dict,
               _Writer.lay_default_dict, _Writer.lay_counter, _Writer.lay_deque)


def _layout_for(kind: Any) -> Layout | None:
    method = kind.__repr__
    for base, layout in _BUILTIN_LAYOUTS:
        if method is base.__repr__:
            return layout
    for module, name, layout in _LIBRARY_LAYOUTS:
        if module in sys.modules and method is getattr(sys.modules[module], name).__repr__:
            return layout
    return _Writer.lay_dataclass if _has_generated_repr(kind) else None


def _has_generated_repr(kind: Any) -> bool:
    """Tell the __repr__ that the dataclass decorator made from one that the program wrote."""
    if not getattr(getattr(kind, "__dataclass_params__", None), "repr", False):
        return False
    method = getattr(kind.__repr__, "__wrapped__", kind.__repr__)
    return hasattr(method, "__code__") and method.__code__.co_qualname.startswith("make_repr.")
