"""Tuples, lists, sets, dicts and f-strings, and unpacking into a tuple or list of targets.

A display of any length needs only a small frame: it is built a chunk at a time.
"""
from __future__ import annotations

from stage1 import nodes, opcodes
from stage1.codegen.emitter import Emitter
from stage1.constant_expressions import literal_values
from stage1.flowgraph import FrozenSet
from stage1.opcodes import (BUILD_DICT, BUILD_LIST, BUILD_SET, BUILD_STRING, BUILD_TUPLE,
                            LIST_EXTEND, SET_UPDATE)

MYPY = False
if MYPY:
    from typing import Sequence

# The most items that a display or a call keeps on the stack at once.
CHUNK = 128

# The most targets before and after the star of `a, *b, c = ...`. The first is CPython's limit.
MAX_BEFORE_STAR = 255
MAX_AFTER_STAR = 4095

CONVERSIONS = {ord("s"): opcodes.CONVERSION_STR, ord("r"): opcodes.CONVERSION_REPR,
               ord("a"): opcodes.CONVERSION_ASCII}


class Displays(Emitter):
    def visit_Tuple(self, node: nodes.Tuple) -> None:
        if node.ctx is nodes.LOAD:
            self.build_tuple(node.elts, node)
        else:
            self.targets(node)

    def visit_List(self, node: nodes.List) -> None:
        if node.ctx is nodes.LOAD:
            self.build_collection(node.elts, BUILD_LIST, LIST_EXTEND, node)
        else:
            self.targets(node)

    def visit_Set(self, node: nodes.Set) -> None:
        """CPython copies a set of literals from a frozenset, which shows in its order."""
        values = literal_values(node.elts)
        if values is None or len(values) <= 2:
            self.build_collection(node.elts, BUILD_SET, SET_UPDATE, node)
        else:
            self.emit(node, BUILD_SET, 0)
            self.emit_constant(node, FrozenSet(values))
            self.emit(node, SET_UPDATE)

    def visit_Starred(self, node: nodes.Starred) -> None:
        """Displays, calls and unpacking see to their own stars, so this one is out of place."""
        if node.ctx is nodes.STORE:
            self.reporter.error("starred assignment target must be in a list or tuple", node)
        else:
            self.reporter.error("can't use starred expression here", node)

    def build_tuple(self, items: list[nodes.expr], at: nodes.Located) -> None:
        if plain_run(items, 0) == len(items):
            self.visit_all(items)
            self.emit(at, BUILD_TUPLE, len(items))
            return
        values = literal_values(items)
        if values is not None:
            self.emit_constant(at, values)  # the optimiser could fold only the chunks
        else:
            self.build_collection(items, BUILD_LIST, LIST_EXTEND, at)
            self.emit(at, opcodes.LIST_TO_TUPLE)

    def build_collection(self, items: list[nodes.expr], build: int, extend: int,
                         at: nodes.Located) -> None:
        """Build from the first run of plain items, then extend by each star and each later run."""
        done = plain_run(items, 0)
        self.visit_all(items[:done])
        self.emit(at, build, done)
        while done < len(items):
            item = items[done]
            if isinstance(item, nodes.Starred):
                item.value.accept(self)
                done += 1
            else:
                count = plain_run(items, done)
                self.visit_all(items[done:done + count])
                self.emit(at, BUILD_TUPLE, count)
                done += count
            self.emit(at, extend)

    def visit_Dict(self, node: nodes.Dict) -> None:
        self.build_dict(node.keys, node.values, opcodes.DICT_UPDATE, node)

    def build_dict(self, keys: Sequence[nodes.expr | None], values: list[nodes.expr], merge: int,
                   at: nodes.Located) -> None:
        """Build from the first run of pairs, then merge each `**value` and each later run."""
        done = self.build_pairs(keys, values, 0, at)
        while done < len(keys):
            if keys[done] is None:
                values[done].accept(self)
                done += 1
            else:
                done = self.build_pairs(keys, values, done, at)
            self.emit(at, merge)

    def build_pairs(self, keys: Sequence[nodes.expr | None], values: list[nodes.expr], start: int,
                    at: nodes.Located) -> int:
        """Build a dict of the run of pairs at start, and return where the run ends."""
        end = start
        for key in keys[start:start + CHUNK // 2]:
            if key is None:
                break
            key.accept(self)
            values[end].accept(self)
            end += 1
        self.emit(at, BUILD_DICT, end - start)
        return end

    def visit_JoinedStr(self, node: nodes.JoinedStr) -> None:
        parts = 0
        for value in node.values:
            if parts == CHUNK:
                self.emit(node, BUILD_STRING, parts)
                parts = 1
            value.accept(self)
            parts += 1
        if parts == 0:
            self.emit_constant(node, "")
        elif parts > 1:
            self.emit(node, BUILD_STRING, parts)

    def visit_FormattedValue(self, node: nodes.FormattedValue) -> None:
        node.value.accept(self)
        if node.conversion in CONVERSIONS:
            self.emit(node, opcodes.CONVERT, CONVERSIONS[node.conversion])
        if node.format_spec is None:
            self.emit(node, opcodes.FORMAT)
        else:
            node.format_spec.accept(self)
            self.emit(node, opcodes.FORMAT_SPEC)

    def targets(self, node: nodes.Tuple | nodes.List) -> None:
        if node.ctx is nodes.STORE:
            stars = [index for index, item in enumerate(node.elts)
                     if isinstance(item, nodes.Starred)]
            if len(stars) > 1:
                self.reporter.error("multiple starred expressions in assignment", node)
            self.unpack(len(node.elts), stars[0] if stars else -1, "assignment", node)
        for item in node.elts:
            (item.value if isinstance(item, nodes.Starred) else item).accept(self)

    def unpack(self, count: int, star: int, what: str, at: nodes.Located) -> None:
        """Unpack to count values, the first on top. The one at `star`, if any, takes the slack."""
        if star < 0:
            self.emit(at, opcodes.UNPACK, count)
            return
        after = count - star - 1
        if star > MAX_BEFORE_STAR or after > MAX_AFTER_STAR:
            self.reporter.error("too many expressions in star-unpacking " + what, at)
        self.emit(at, opcodes.UNPACK_STAR, star | after << 12)


def plain_run(items: list[nodes.expr], start: int) -> int:
    """Return how many items from start, a chunk at most, come before a star."""
    count = 0
    for item in items[start:start + CHUNK]:
        if isinstance(item, nodes.Starred):
            break
        count += 1
    return count
