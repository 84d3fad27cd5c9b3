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
        predecessors = [[] for _ in self.blocks]  # type: list[list[int]]
        for rank, block in enumerate(self.blocks):
            for successor in block.successors():
                predecessors[self.ranks[successor.index]].append(rank)
        return predecessors

    def _find_parents(self) -> None:
        parents = self.parents
        parents[0] = 0
        changed = True
        while changed:
            changed = False
            for rank in range(1, len(parents)):
                sources = self.predecessors[rank]
                parent = sources[0] if len(sources) == 1 else self._common(sources)
                if parents[rank] != parent:
                    parents[rank] = parent
                    changed = True

    def _common(self, sources: list[int]) -> int:
        """Return the nearest block that dominates all the sources that are in the tree so far."""
        parents = self.parents
        common = sources[0]
        # Blocks known to lie below common. Stopping at one keeps a join of thousands linear.
        climbed = set()  # type: set[int]
        for runner in sources:
            while runner != common and parents[runner] != _NONE and runner not in climbed:
                if runner > common:
                    climbed.add(runner)
                    runner = parents[runner]
                else:
                    common = parents[common]
        return common

    def _find_frontiers(self) -> list[list[int]]:
        """A block's frontier is the joins where its dominance ends."""
        frontiers = [[] for _ in self.blocks]  # type: list[list[int]]
        for join, sources in enumerate(self.predecessors):
            for runner in sources:
                while runner != self.parents[join] and frontiers[runner][-1:] != [join]:
                    frontiers[runner].append(join)
                    runner = self.parents[runner]
        return frontiers
