"""Ratcliff and Obershelp's matching: take the longest common run, then match each side of it."""

from __future__ import annotations

from collections import Counter, namedtuple

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Iterable, Iterator
    from typing import Any

    Opcode = tuple[str, int, int, int, int]

Match = namedtuple("Match", "a b size", module="difflib")

_AUTOJUNK_LENGTH = 200


class SequenceMatcher:
    """Compares a with b. b is indexed once, so vary a when comparing many with one."""

    __module__ = "difflib"

    def __init__(self, isjunk: Callable[[Any], Any] | None = None, a: Any = "", b: Any = "",
                 autojunk: bool = True) -> None:
        self.isjunk, self.autojunk = isjunk, autojunk
        self.set_seqs(a, b)

    def __class_getitem__(cls, item: Any) -> Any:
        from types import GenericAlias
        return GenericAlias(cls, item)

    def set_seqs(self, a: Any, b: Any) -> None:
        self.set_seq1(a)
        self.set_seq2(b)

    def set_seq1(self, a: Any) -> None:
        self.a = a
        self._blocks: list[Match] | None = None

    def set_seq2(self, b: Any) -> None:
        self.b, self._blocks = b, None
        places: dict[Any, list[int]] = {}
        for index, item in enumerate(b):
            places.setdefault(item, []).append(index)
        self._counts = {item: len(indexes) for item, indexes in places.items()}
        self.bjunk = set(filter(self.isjunk, places)) if self.isjunk else set()
        self.bpopular = set()
        if self.autojunk and len(b) >= _AUTOJUNK_LENGTH:
            common = {item for item, count in self._counts.items() if count > len(b) // 100 + 1}
            self.bpopular = common - self.bjunk
        for item in self.bjunk | self.bpopular:
            del places[item]
        self.b2j = places

    def find_longest_match(self, alo: int = 0, ahi: int | None = None,
                           blo: int = 0, bhi: int | None = None) -> Match:
        """Find the earliest longest run free of junk, then widen it over equal neighbours."""
        a, b = self.a, self.b
        ahi, bhi = len(a) if ahi is None else ahi, len(b) if bhi is None else bhi
        i, j, size = self._longest_run(alo, ahi, blo, bhi)
        for junk in False, True:
            while i > alo and j > blo and a[i - 1] == b[j - 1] and (b[j - 1] in self.bjunk) == junk:
                i, j, size = i - 1, j - 1, size + 1
            while (i + size < ahi and j + size < bhi and a[i + size] == b[j + size]
                   and (b[j + size] in self.bjunk) == junk):
                size += 1
        return Match(i, j, size)

    def _longest_run(self, alo: int, ahi: int, blo: int, bhi: int) -> tuple[int, int, int]:
        a, places = self.a, self.b2j
        best, longest = (alo, blo, 0), 0
        runs: dict[int, int] = {}  # By index of b: the length of the run that it would extend.
        for i in range(alo, ahi):
            previous, runs = runs, {}
            for j in places.get(a[i], ()):
                if j >= bhi:
                    break
                if j >= blo:
                    size = runs[j + 1] = previous.get(j, 0) + 1
                    if size > longest:
                        best, longest = (i + 1 - size, j + 1 - size, size), size
        return best

    def get_matching_blocks(self) -> list[Match]:
        """Return the maximal matching runs in order, then an empty one at the ends."""
        if self._blocks is None:
            blocks: list[Match] = []
            for run in sorted(self._runs()):
                last = blocks[-1] if blocks else None
                if last and (last.a + last.size, last.b + last.size) == (run.a, run.b):
                    blocks[-1] = Match(last.a, last.b, last.size + run.size)
                else:
                    blocks.append(run)
            self._blocks = blocks + [Match(len(self.a), len(self.b), 0)]
        return self._blocks

    def _runs(self) -> Iterator[Match]:
        regions = [(0, len(self.a), 0, len(self.b))]
        for alo, ahi, blo, bhi in regions:
            if alo < ahi and blo < bhi:
                run = self.find_longest_match(alo, ahi, blo, bhi)
                if run.size:
                    yield run
                    regions.append((alo, run.a, blo, run.b))
                    regions.append((run.a + run.size, ahi, run.b + run.size, bhi))

    def get_opcodes(self) -> list[Opcode]:
        """Return the steps (tag, i1, i2, j1, j2) that turn a into b."""
        steps: list[Opcode] = []
        i = j = 0
        for a, b, size in self.get_matching_blocks():
            if i < a or j < b:
                tag = "insert" if i == a else "delete" if j == b else "replace"
                steps.append((tag, i, a, j, b))
            i, j = a + size, b + size
            if size:
                steps.append(("equal", a, i, b, j))
        return steps

    def get_grouped_opcodes(self, n: int = 3) -> Iterator[list[Opcode]]:
        """Yield clusters of changes, each with up to n equal items on both sides."""
        steps = self.get_opcodes()
        group: list[Opcode] = []
        for index, step in enumerate(steps):
            tag, i1, i2, j1, j2 = step
            is_last = index == len(steps) - 1
            if tag != "equal" or group and not is_last and i2 - i1 <= 2 * n:
                group.append(step)
                continue
            context = min(n, i2 - i1)
            if group:
                yield group + [(tag, i1, i1 + context, j1, j1 + context)]
            group = [] if is_last else [(tag, i2 - context, i2, j2 - context, j2)]
        if group:
            yield group

    def _similarity(self, shared: int) -> float:
        total = len(self.a) + len(self.b)
        return 2.0 * shared / total if total else 1.0

    def ratio(self) -> float:
        return self._similarity(sum(block.size for block in self.get_matching_blocks()))

    def quick_ratio(self) -> float:
        """Return an upper bound on ratio(), ignoring order."""
        return self._similarity(sum(min(count, self._counts.get(item, 0))
                                    for item, count in Counter(self.a).items()))

    def real_quick_ratio(self) -> float:
        """Return an upper bound on ratio(), from the lengths alone."""
        return self._similarity(min(len(self.a), len(self.b)))

    def _ratio_from(self, floor: float) -> float:
        """Return ratio(), or -1 if a cheap bound shows that it is below floor."""
        if self.real_quick_ratio() < floor or self.quick_ratio() < floor:
            return -1.0
        return self.ratio()


def get_close_matches(word: Any, possibilities: Iterable[Any], n: int = 3,
                      cutoff: float = 0.6) -> list[Any]:
    """Return the n possibilities most like word, best first, that score at least cutoff."""
    if not n > 0:
        raise ValueError(f"n must be > 0: {n!r}")
    if not 0.0 <= cutoff <= 1.0:
        raise ValueError(f"cutoff must be in [0.0, 1.0]: {cutoff!r}")
    matcher = SequenceMatcher(b=word)
    scored = []
    for candidate in possibilities:
        matcher.set_seq1(candidate)
        score = matcher._ratio_from(cutoff)
        if score >= cutoff:
            scored.append((score, candidate))
    return [candidate for _, candidate in sorted(scored, reverse=True)[:n]]
