"""Ranks the functions in Python files by how many paths lead through them (McCabe's measure).

    ouro examples/complexity.py [--top 10] [--limit 12] FILE_OR_FOLDER...

With --limit, the exit status is 1 if any function is over it. The trees come from ouro's own
parser, through the ast module.
"""

import argparse
import ast
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

DEFINITIONS = ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef


@dataclass(frozen=True)
class Score:
    paths: int
    name: str
    file: Path
    line: int

    def __str__(self) -> str:
        return f"{self.paths:4}  {self.name}  {self.file}:{self.line}"


def branches(node: ast.AST) -> int:
    """Return how many more paths there are for this node, not counting its children."""
    match node:
        case ast.match_case(pattern=ast.MatchAs(pattern=None), guard=None):
            return 0  # it always matches, as an else does
        case (ast.If() | ast.IfExp() | ast.For() | ast.AsyncFor() | ast.While()
              | ast.ExceptHandler() | ast.match_case()):
            return 1
        case ast.BoolOp(values=operands):
            return len(operands) - 1
        case ast.comprehension(ifs=conditions):
            return 1 + len(conditions)
    return 0


def own_nodes(scope: ast.AST) -> Iterator[ast.AST]:
    """Yield the nodes of a scope, with the definitions in it but not their insides."""
    pending = list(ast.iter_child_nodes(scope))
    while pending:
        yield (node := pending.pop())
        if not isinstance(node, DEFINITIONS):
            pending += ast.iter_child_nodes(node)


def scores(scope: ast.AST, file: Path, prefix: str = "") -> Iterator[Score]:
    for node in own_nodes(scope):
        if isinstance(node, DEFINITIONS):
            name = prefix + node.name
            if not isinstance(node, ast.ClassDef):
                yield Score(1 + sum(map(branches, own_nodes(node))), name, file, node.lineno)
            yield from scores(node, file, name + ".")


def measure(path: Path) -> Iterator[Score]:
    for file in sorted(path.rglob("*.py")) if path.is_dir() else [path]:
        yield from scores(ast.parse(file.read_bytes(), str(file)), file)


def main() -> None:
    parser = argparse.ArgumentParser(description="Rank functions by the paths through them.")
    parser.add_argument("paths", metavar="FILE_OR_FOLDER", type=Path, nargs="+")
    parser.add_argument("--top", type=int, default=10, help="how many to list (default: 10)")
    parser.add_argument("--limit", type=int, help="fail if a function has more paths than this")
    options = parser.parse_args()
    try:
        found = [score for path in options.paths for score in measure(path)]
    except (OSError, SyntaxError) as error:
        sys.exit(str(error))
    found.sort(key=lambda score: (-score.paths, score.file, score.line))
    for score in found[:options.top]:
        print(score)
    if options.limit is not None and found and found[0].paths > options.limit:
        sys.exit(f"{found[0].name} is over the limit of {options.limit}")


if __name__ == "__main__":
    main()
