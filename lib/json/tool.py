"""`ouro -m json.tool` checks JSON and lays it out."""

from __future__ import annotations

import argparse
import json
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, TextIO


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="ouro -m json.tool",
                                     description="Check JSON and lay it out.")
    add = parser.add_argument
    add("infile", nargs="?", default="-", help="the file to read (default: standard input)")
    add("outfile", nargs="?", help="the file to write (default: standard output)")
    add("--sort-keys", action="store_true", help="put each object's keys in order")
    add("--no-ensure-ascii", dest="ensure_ascii", action="store_false",
        help="write characters beyond ASCII as they are")
    add("--json-lines", action="store_true", help="read a value from each line")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--indent", type=int, default=4, help="indent by this many spaces (default: 4)")
    add("--tab", dest="indent", action="store_const", const="\t", help="indent with tabs")
    add("--no-indent", dest="indent", action="store_const", const=None, help="write one line")
    add("--compact", action="store_true", help="write one line, with no spaces")
    return parser.parse_args()


def _read(file: TextIO, by_line: bool) -> list[Any]:
    return [json.loads(line) for line in file] if by_line else [json.load(file)]


def _convert(options: argparse.Namespace) -> None:
    if options.infile == "-":
        values = _read(sys.stdin, options.json_lines)
    else:
        with open(options.infile, encoding="utf-8") as source:
            values = _read(source, options.json_lines)
    encoder = json.JSONEncoder(
        sort_keys=options.sort_keys, ensure_ascii=options.ensure_ascii,
        indent=None if options.compact else options.indent,
        separators=(",", ":") if options.compact else None)
    text = "".join([encoder.encode(value) + "\n" for value in values])
    if options.outfile is None:
        sys.stdout.write(text)
        return
    # The output may be the input, so it is opened only once all of it is known to be writable.
    data = text.encode("utf-8")
    with open(options.outfile, "wb") as target:
        target.write(data)


def main() -> None:
    options = _parse_arguments()
    try:
        _convert(options)
    except BrokenPipeError:
        raise
    except (ValueError, OSError) as error:
        raise SystemExit(error) from None


if __name__ == "__main__":
    main()
