"""Dominators: a block dominates another if every path from the entry to the other goes through it.

The method is Cooper, Harvey and Kennedy's ("A Simple, Fast Dominance Algorithm"). Blocks go by
their rank in reverse postorder, where a dominator always has the lower rank.
"""
from __future__ import annotations

from stage1.flowgraph import Unit, reverse_postorder

_NONE = -1


class Dominators:
    """The dominator tree and dominance frontiers of a unit's reachable blocks.

    Exception edges count like any other. The entry must have no predecessor.
    """

    def __init__(self, unit: Unit) -> None:
        self.blocks = reverse_postorder(unit)
        # The rank of each block, by index. Every other list is by rank, and of ranks.
        self.ranks = [_NONE] * len(unit.blocks)
        for rank, block in enumerate(self.blocks):
            self.ranks[block.index] = rank
        self.predecessors = self._find_predecessors()
        self.parents = [_NONE] * len(self.blocks)
        self._find_parents()
        self.children = [[] for _ in self.blocks]  # type: list[list[int]]
        for rank in range(1, len(self.blocks)):
            self.children[self.parents[rank]].append(rank)
        self.frontiers = self._find_frontiers()

    def _find_predecessors(self) -> list[list[int]]:
        """List the latest first. A join of many then climbs the tree once, not once for each."""
        predecessors = [[] for _ in self.blocks]  # type: list[list[int]]
        for rank in range(len(self.blocks) - 1, -1, -1):
            for successor in self.blocks[rank].successors():
                predecessors[self.ranks[successor.index]].append(rank)
        return predecessors

    def _find_parents(self) -> None:
        parents = self.parents
        parents[0] = 0
        changed = True
        while changed:
            changed = False
            for rank in range(1, len(parents)):
                parent = _NONE
                for source in self.predecessors[rank]:
                    if parents[source] != _NONE:
                        parent = source if parent == _NONE else self._common(source, parent)
                if parents[rank] != parent:
                    parents[rank] = parent
                    changed = True

    def _common(self, first: int, second: int) -> int:
        """Return the nearest block that dominates both."""
        while first != second:
            if first > second:
                first = self.parents[first]
            else:
                second = self.parents[second]
        return first

    def _find_frontiers(self) -> list[list[int]]:
        """A block's frontier is the joins where its dominance ends."""
        frontiers = [[] for _ in self.blocks]  # type: list[list[int]]
        for join, sources in enumerate(self.predecessors):
            for runner in sources:
                while runner != self.parents[join] and frontiers[runner][-1:] != [join]:
                    frontiers[runner].append(join)
                    runner = self.parents[runner]
        return frontiers
