"""`ouro -m ast [FILE]` prints the tree of a file, or of standard input."""
from __future__ import annotations

import argparse
import ast
import sys


def main() -> None:
    parser = argparse.ArgumentParser(prog="ouro -m ast", description="Print a syntax tree.")
    parser.add_argument("infile", nargs="?", default="-", help="the file; - is standard input")
    parser.add_argument("-m", "--mode", default="exec",
                        choices=("exec", "single", "eval", "func_type"), help="what the file holds")
    parser.add_argument("-a", "--include-attributes", action="store_true", help="show positions")
    parser.add_argument("-i", "--indent", type=int, default=3, help="spaces for each level")
    options = parser.parse_args()
    if options.infile == "-":
        tree = ast.parse(sys.stdin.buffer.read(), "<stdin>", options.mode)
    else:
        with open(options.infile, "rb") as file:
            tree = ast.parse(file.read(), options.infile, options.mode)
    print(ast.dump(tree, include_attributes=options.include_attributes, indent=options.indent))


if __name__ == "__main__":
    main()
