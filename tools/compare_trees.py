"""Compares stage1's parser with the parser of the CPython 3.13 that runs this script.

    python3.13 tools/compare_trees.py [--every N] [--mutants N] [--messages] PATH...

For each Python file, the trees must be equal, positions included; or both parsers must refuse the
file with the same exception on the same line. Differences are listed, and make the exit status 1.
"""
from __future__ import annotations

import argparse
import ast
import random
import re
import sys
import textwrap
import tokenize
import warnings
from collections.abc import Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from stage1.diagnostics import Reporter  # noqa: E402
from stage1.dump import dump  # noqa: E402
from stage1.parser import parse  # noqa: E402

PIECE = re.compile(r"\w+|\n *|\S")
MAX_MUTANT_LINES = 25


def their_outcome(text: str, with_message: bool) -> str:
    try:
        return ast.dump(ast.parse(text), include_attributes=True)
    except SyntaxError as error:
        return refusal(type(error).__name__, error.lineno, error.msg if with_message else "")


def our_outcome(text: str, with_message: bool) -> str:
    reporter = Reporter()
    tree = parse(text, "exec", reporter)
    for found in reporter.diagnostics:
        if found.is_error():
            return refusal(found.kind, found.line, found.message if with_message else "")
    return dump(tree, attributes=True)


def refusal(kind: str, line: int | None, message: str) -> str:
    return f"{kind} on line {line} {message}"


def difference(text: str, with_message: bool) -> str | None:
    """Show the two outcomes around the first place where they differ."""
    theirs, ours = their_outcome(text, with_message), our_outcome(text, with_message)
    if theirs == ours:
        return None
    common = next((i for i, (a, b) in enumerate(zip(theirs, ours)) if a != b), 0)
    window = slice(max(common - 150, 0), common + 100)
    return f"  CPython: {theirs[window]}\n  stage1:  {ours[window]}"


def mutants(text: str, count: int, chance: random.Random) -> Iterator[str]:
    """Yield short statements of text, each with one token dropped, added or replaced."""
    try:
        statements = [node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.stmt)]
    except SyntaxError:
        return
    lines = text.split("\n")
    vocabulary = sorted(set(PIECE.findall(text)), key=lambda piece: (len(piece), piece))[:60]
    for node in chance.sample(statements, min(count, len(statements))):
        own_lines = lines[node.lineno - 1:node.end_lineno]
        if len(own_lines) <= MAX_MUTANT_LINES:
            original = textwrap.dedent("\n".join(own_lines)) + "\n"
            start, end = chance.choice([piece.span() for piece in PIECE.finditer(original)])
            other = chance.choice(vocabulary)
            change = chance.choice(["", other, f"{other} {original[start:end]}"])
            yield original[:start] + change + original[end:]


def python_files(paths: list[Path]) -> list[Path]:
    return [file for path in paths
            for file in (sorted(path.rglob("*.py")) if path.is_dir() else [path])]


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description="Compare stage1's parser with CPython's.")
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth file")
    parser.add_argument("--mutants", type=int, default=0, metavar="N",
                        help="compare on up to N damaged statements of each file instead")
    parser.add_argument("--messages", action="store_true", help="compare error messages too")
    return parser.parse_args()


def main() -> int:
    options = parse_options()
    if sys.version_info[:2] != (3, 13):
        sys.exit("compare_trees.py must be run by CPython 3.13")
    sys.setrecursionlimit(20000)
    warnings.simplefilter("ignore")
    chance = random.Random(0)
    compared = differing = 0
    for path in python_files(options.paths)[::options.every]:
        try:
            with tokenize.open(path) as file:
                text = file.read()
        except (SyntaxError, UnicodeError) as error:
            print(f"{path}: skipped, as it cannot be decoded: {error}")
            continue
        for case in mutants(text, options.mutants, chance) if options.mutants else [text]:
            compared += 1
            if report := difference(case, options.messages):
                differing += 1
                print(f"{path}:\n{case if options.mutants else ''}{report}")
    print(f"{compared - differing} of {compared} agree")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
