"""Patterns. The code for one pops its subject, and falls through if that matches.

Values that are waiting for their own subpatterns lie below the subject. A failure jumps into a
ladder of pops, at the rung for the number of values to drop. Captures wait in hidden slots, because
no name may be bound until the whole pattern has matched.
"""
from __future__ import annotations

from stage1 import flowgraph, nodes, opcodes
from stage1.constant_expressions import NO_LITERAL, literal_value
from stage1.flowgraph import Block
from stage1.opcodes import COMPARE, COPY, GET_LEN, JUMP, JUMP_IF_FALSE, POP_TOP, SWAP, UNPACK
from stage1.visitor import Visitor

MYPY = False
if MYPY:
    from stage1.codegen.displays import Displays


class Matcher(Visitor):
    """Emits the pattern of one case, or one alternative of an or-pattern."""

    def __init__(self, code: Displays, may_be_irrefutable: bool) -> None:
        self.code = code
        self.reporter = code.reporter
        self.may_be_irrefutable = may_be_irrefutable
        self.captures = {}  # type: dict[str, None]
        self.ladder = []  # type: list[Block]
        self.waiting = 0  # how many values a failure must drop, not counting the subject

    def match(self, pattern: nodes.pattern, waiting: int) -> None:
        outer = self.waiting
        self.waiting = waiting
        pattern.accept(self)
        self.waiting = outer

    def match_part(self, pattern: nodes.pattern, more_waiting: int) -> None:
        """Match a part of the subject. It may well match anything, since the whole need not."""
        outer = self.may_be_irrefutable
        self.may_be_irrefutable = True
        self.match(pattern, self.waiting + more_waiting)
        self.may_be_irrefutable = outer

    def match_unpacked(self, patterns: list[nodes.pattern], more_waiting: int) -> None:
        for index, pattern in enumerate(patterns):
            self.match_part(pattern, more_waiting + len(patterns) - index - 1)

    def failure(self, extra: int) -> Block:
        """Return where to go to fail, with `extra` values above those that are waiting."""
        while len(self.ladder) <= self.waiting + extra:
            self.ladder.append(Block())
        return self.ladder[self.waiting + extra]

    def place_failures(self, at: nodes.pattern) -> None:
        for rung in reversed(self.ladder):
            self.code.place(rung)
            if rung is not self.ladder[0]:
                self.code.emit(at, POP_TOP)

    def require(self, comparison: int, extra: int, at: nodes.pattern) -> None:
        self.code.emit(at, COMPARE, comparison)
        self.code.jump(at, JUMP_IF_FALSE, self.failure(extra))

    def require_length(self, comparison: int, length: int, at: nodes.pattern) -> None:
        self.code.emit(at, GET_LEN)
        self.code.emit_constant(at, length)
        self.require(comparison, 1, at)

    def capture(self, name: str | None, at: nodes.pattern) -> None:
        code = self.code
        if name is None:
            code.emit(at, POP_TOP)
            return
        self.note_capture(name, at)
        if name not in code.capture_slots:
            code.capture_slots[name] = code.unit.add_slot("." + name, flowgraph.FAST, True)
        code.emit(at, opcodes.STORE_FAST, code.capture_slots[name])

    def note_capture(self, name: str, at: nodes.pattern) -> None:
        if name in self.captures:
            self.reporter.error("multiple assignments to name %r in pattern" % name, at)
        self.captures[name] = None

    # Values and captures

    def visit_MatchValue(self, node: nodes.MatchValue) -> None:
        if not isinstance(node.value, nodes.Attribute) and literal_value(node.value) is NO_LITERAL:
            self.reporter.error("patterns may only match literals and attribute lookups", node)
        node.value.accept(self.code)
        self.require(opcodes.COMPARISON_EQUAL, 0, node)

    def visit_MatchSingleton(self, node: nodes.MatchSingleton) -> None:
        self.code.emit_constant(node, node.value)
        self.require(opcodes.COMPARISON_IS, 0, node)

    def visit_MatchStar(self, node: nodes.MatchStar) -> None:
        self.capture(node.name, node)

    def visit_MatchAs(self, node: nodes.MatchAs) -> None:
        if node.pattern is not None:
            self.code.emit(node, COPY, 0)
            self.match(node.pattern, self.waiting + 1)
        elif not self.may_be_irrefutable:
            what = "wildcard" if node.name is None else "name capture %r" % node.name
            self.reporter.error(what + " makes remaining patterns unreachable", node)
        self.capture(node.name, node)

    def visit_MatchOr(self, node: nodes.MatchOr) -> None:
        code = self.code
        matched = Block()
        alternatives = []
        for pattern in node.patterns:
            alternative = Matcher(code, self.may_be_irrefutable and pattern is node.patterns[-1])
            code.emit(pattern, COPY, 0)
            alternative.match(pattern, 0)
            code.jump(pattern, JUMP, matched)
            alternative.place_failures(pattern)
            alternatives.append(alternative)
            if set(alternative.captures) != set(alternatives[0].captures):
                self.reporter.error("alternative patterns bind different names", node)
        code.jump(node, JUMP, self.failure(1))
        code.place(matched)
        code.emit(node, POP_TOP)
        for name in alternatives[0].captures:
            self.note_capture(name, node)

    # Sequences

    def visit_MatchSequence(self, node: nodes.MatchSequence) -> None:
        patterns = node.patterns
        stars = [index for index, part in enumerate(patterns) if isinstance(part, nodes.MatchStar)]
        if len(stars) > 1:
            self.reporter.error("multiple starred names in sequence pattern", node)
        self.code.emit(node, opcodes.MATCH_SEQUENCE)
        self.code.jump(node, JUMP_IF_FALSE, self.failure(1))
        if not stars:
            self.require_length(opcodes.COMPARISON_EQUAL, len(patterns), node)
        elif len(patterns) > 1:
            self.require_length(opcodes.COMPARISON_GREATER_EQUAL, len(patterns) - 1, node)
        star = stars[0] if stars else -1
        if all([is_wildcard(part) for part in patterns]) or (stars and is_wildcard(patterns[star])):
            self.match_by_index(node, star)
        else:
            self.code.unpack(len(patterns), star, "sequence pattern", node)
            self.match_unpacked(patterns, 0)

    def match_by_index(self, node: nodes.MatchSequence, star: int) -> None:
        """Fetch only the items that matter, so that `[first, *_]` takes constant time."""
        code = self.code
        for index, pattern in enumerate(node.patterns):
            if is_wildcard(pattern):
                continue
            code.emit(node, COPY, 0)
            if index < star:
                code.emit_constant(node, index)
            else:  # a sequence need not understand negative indexes
                code.emit(node, GET_LEN)
                code.emit_constant(node, len(node.patterns) - index)
                code.emit(node, opcodes.BINARY, opcodes.BINARY_SUBTRACT)
            code.emit(node, opcodes.LOAD_ITEM)
            self.match_part(pattern, 1)
        code.emit(node, POP_TOP)

    # Mappings

    def visit_MatchMapping(self, node: nodes.MatchMapping) -> None:
        code = self.code
        self.check_keys(node)
        code.emit(node, opcodes.MATCH_MAPPING)
        code.jump(node, JUMP_IF_FALSE, self.failure(1))
        if node.keys:
            self.require_length(opcodes.COMPARISON_GREATER_EQUAL, len(node.keys), node)
        code.build_tuple(node.keys, node)
        code.emit(node, opcodes.MATCH_KEYS)             # subject, keys, values
        code.jump_if_none(node, self.failure(3))
        code.emit(node, UNPACK, len(node.keys))
        self.match_unpacked(node.patterns, 2)
        if node.rest is None:
            code.emit(node, POP_TOP)
        else:
            self.copy_without_keys(node)
        self.capture(node.rest, node)

    def copy_without_keys(self, node: nodes.MatchMapping) -> None:
        code = self.code
        code.emit(node, SWAP, 0)
        code.emit(node, opcodes.BUILD_DICT, 0)
        code.emit(node, SWAP, 0)
        code.emit(node, opcodes.DICT_UPDATE)            # keys, copy
        code.emit(node, SWAP, 0)
        code.emit(node, UNPACK, len(node.keys))
        for remaining in range(len(node.keys), 0, -1):
            code.emit(node, COPY, remaining)
            code.emit(node, SWAP, 0)                    # copy, other keys, copy, key
            code.emit(node, opcodes.DELETE_ITEM)

    def check_keys(self, node: nodes.MatchMapping) -> None:
        seen = set()  # type: set[object]
        for key in node.keys:
            if isinstance(key, nodes.Attribute):
                continue
            value = literal_value(key)
            if value is NO_LITERAL:
                self.reporter.error("mapping pattern keys may only match literals and attribute "
                                    "lookups", node)
            elif value in seen:
                self.reporter.error("mapping pattern checks duplicate key (%r)" % (value,), node)
            seen.add(value)

    # Classes

    def visit_MatchClass(self, node: nodes.MatchClass) -> None:
        code = self.code
        seen = set()  # type: set[str]
        for name, pattern in zip(node.kwd_attrs, node.kwd_patterns):
            code.refuse_debug(name, pattern)
            if name in seen:
                self.reporter.error("attribute name repeated in class pattern: " + name, pattern)
            seen.add(name)
        patterns = node.patterns + node.kwd_patterns
        node.cls.accept(code)
        code.emit_constant(node, tuple(node.kwd_attrs))
        code.emit(node, opcodes.MATCH_CLASS, len(node.patterns))
        code.jump_if_none(node, self.failure(1))
        code.emit(node, UNPACK, len(patterns))
        self.match_unpacked(patterns, 0)


def is_wildcard(node: nodes.pattern) -> bool:
    return isinstance(node, (nodes.MatchAs, nodes.MatchStar)) and node.name is None
