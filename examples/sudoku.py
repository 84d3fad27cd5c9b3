"""Solves Sudoku puzzles as exact-cover problems, and says whether the solution is the only one.

    ouro examples/sudoku.py < puzzles.txt

Each line of input is one puzzle: 81 cells, row by row, with "." or "0" for an empty one.
"""

import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import batched, islice, product  # type: ignore[attr-defined]
from typing import NamedTuple

Need = tuple[str, int, int]


class Move(NamedTuple):
    """A digit in a cell."""

    row: int
    column: int
    digit: int

    def needs(self) -> tuple[Need, ...]:
        """Return the four needs that this move meets. A solution meets every need just once."""
        row, column, digit = self
        box = row // 3 * 3 + column // 3
        return (("cell", row, column), ("row", row, digit), ("column", column, digit),
                ("box", box, digit))


class Board:
    """The moves made so far, and for each need that is left, the moves that could meet it."""

    def __init__(self) -> None:
        self.moves: list[Move] = []
        options: defaultdict[Need, set[Move]] = defaultdict(set)
        for move in map(Move._make, product(range(9), range(9), range(1, 10))):
            for need in move.needs():
                options[need].add(move)
        self.options = dict(options)

    def allows(self, move: Move) -> bool:
        return all(need in self.options for need in move.needs())

    def make(self, move: Move) -> list[set[Move]]:
        """Make a move, and return the rivals that it rules out, for undo."""
        self.moves.append(move)
        ruled_out = []
        for need in move.needs():
            rivals = self.options.pop(need)
            for rival, other in self._other_needs(rivals, need):
                self.options[other].remove(rival)
            ruled_out.append(rivals)
        return ruled_out

    def undo(self, ruled_out: list[set[Move]]) -> None:
        for need in reversed(self.moves.pop().needs()):
            rivals = self.options[need] = ruled_out.pop()
            for rival, other in self._other_needs(rivals, need):
                self.options[other].add(rival)

    @staticmethod
    def _other_needs(moves: set[Move], met: Need) -> list[tuple[Move, Need]]:
        return [(move, need) for move in moves for need in move.needs() if need != met]

    def solutions(self) -> Iterator[list[Move]]:
        """Yield each way to finish, always branching on the need with the fewest options."""
        if not self.options:
            yield sorted(self.moves)
            return
        fewest = min(self.options.values(), key=len)
        for move in sorted(fewest):
            ruled_out = self.make(move)
            yield from self.solutions()
            self.undo(ruled_out)


def read_board(cells: str) -> Board:
    if len(cells) != 81 or not set(cells) <= set(".0123456789"):
        raise ValueError("a puzzle is 81 digits and dots")
    board = Board()
    for index, cell in enumerate(cells):
        if cell not in ".0":
            move = Move(index // 9, index % 9, int(cell))
            if not board.allows(move):
                raise ValueError(
                    f"the {cell} in row {move.row + 1}, column {move.column + 1} repeats another")
            board.make(move)
    return board


def draw(solution: list[Move]) -> str:
    triples = [" ".join(str(move.digit) for move in three) for three in batched(solution, 3)]
    rows = [" | ".join(row) for row in batched(triples, 3)]
    return "\n------+-------+------\n".join("\n".join(band) for band in batched(rows, 3))


def main() -> None:
    for number, line in enumerate(sys.stdin, 1):
        if not line.strip():
            continue
        try:
            found = list(islice(read_board(line.strip()).solutions(), 2))
        except ValueError as error:
            sys.exit(f"line {number}: {error}")
        print(f"line {number}:", ("no solution", "one solution", "several solutions")[len(found)])
        if found:
            print(draw(found[0]))


if __name__ == "__main__":
    main()
