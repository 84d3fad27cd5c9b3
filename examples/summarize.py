"""Describes each column of a CSV file: its kind, its gaps, and its range or commonest values.

    ouro examples/summarize.py sales.csv [--by region] [--json]
"""

import argparse
import csv
import json
import math
import statistics
import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from datetime import date
from pathlib import Path

Row = dict[str, str]
Facts = dict[str, object]


def describe_numbers(cells: list[str]) -> Facts:
    numbers = [float(cell) for cell in cells]
    if not all(map(math.isfinite, numbers)):
        raise ValueError("not a finite number")
    figures = {"min": min(numbers), "median": statistics.median(numbers), "max": max(numbers),
               "mean": statistics.fmean(numbers), "deviation": statistics.pstdev(numbers)}
    return {"kind": "number"} | {name: float(f"{x:.6g}") for name, x in figures.items()}


def describe_dates(cells: list[str]) -> Facts:
    days = [date.fromisoformat(cell) for cell in cells]
    first, last = min(days), max(days)
    return {"kind": "date", "first": str(first), "last": str(last), "days": (last - first).days}


def describe_text(cells: list[str]) -> Facts:
    counts = Counter(cells)
    return {"kind": "text", "distinct": len(counts), "commonest": dict(counts.most_common(3))}


# Each raises ValueError unless every cell is of its kind.
STRICT_KINDS: list[Callable[[list[str]], Facts]] = [describe_numbers, describe_dates]


def describe(column: list[str]) -> Facts:
    cells = [cell.strip() for cell in column if cell.strip()]
    gaps = {"missing": len(column) - len(cells)}
    for describe_kind in STRICT_KINDS:
        try:
            return describe_kind(cells) | gaps
        except ValueError:
            continue
    return describe_text(cells) | gaps


def summarize(rows: list[Row]) -> dict[str, Facts]:
    return {name: describe([row[name] for row in rows]) for name in rows[0]}


def read_groups(path: Path, key: str | None) -> dict[str, list[Row]]:
    """Return a file's rows by their value in one column, or all together."""
    groups = defaultdict(list)
    with path.open(newline="", encoding="utf-8-sig") as file:
        reader = csv.DictReader(file, restval="")
        if key is not None and key not in (reader.fieldnames or ()):
            raise ValueError(f"there is no column {key!r}")
        for row in reader:
            if None in row:
                raise ValueError(f"line {reader.line_num} has more cells than the heading")
            groups["all rows" if key is None else row.pop(key)].append(row)
    return dict(sorted(groups.items()))


def print_report(report: dict[str, dict[str, Facts]]) -> None:
    for group, columns in report.items():
        print(group)
        width = max(map(len, columns), default=0)
        for name, facts in columns.items():
            details = ", ".join(f"{fact} {facts[fact]}" for fact in facts if fact != "kind")
            print(f"  {name:{width}}  {facts['kind']:6}  {details}")


def main() -> None:
    parser = argparse.ArgumentParser(description="Describe each column of a CSV file.")
    parser.add_argument("file", type=Path, help="a CSV file whose first line names the columns")
    parser.add_argument("--by", metavar="COLUMN", help="describe each of its values' rows apart")
    parser.add_argument("--json", action="store_true", help="print JSON")
    options = parser.parse_args()
    try:
        groups = read_groups(options.file, options.by)
    except (OSError, ValueError, csv.Error) as error:
        sys.exit(f"{options.file}: {error}")
    report = {group: summarize(rows) for group, rows in groups.items()}
    if options.json:
        print(json.dumps(report, indent=2))
    else:
        print_report(report)


if __name__ == "__main__":
    main()
