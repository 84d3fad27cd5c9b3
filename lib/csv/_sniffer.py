"""Guessing a file's dialect from a sample of it.

Quoted fields are the best evidence: the delimiter is what stands next to them. Without any, it is
the character that occurs equally often in nearly every line.
"""

from __future__ import annotations

import _csv

from ._dialects import QUOTE_MINIMAL, Dialect, settle

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Container, Iterable, Iterator
    from typing import Any

_QUOTES = "\"'"
_LEAST_AGREEMENT = 0.9  # the share of lines that must have the same number of delimiters
_ROWS_TO_COMPARE = 21


class Sniffer:
    """Guesses the format of a file."""

    def __init__(self) -> None:
        self.preferred = [",", "\t", ";", " ", ":"]  # these settle a tie, in this order

    def sniff(self, sample: str, delimiters: Container[str] | None = None) -> type[Dialect]:
        """Return the dialect of a sample. Its delimiter is one of delimiters, if they are given."""
        lines = [line for line in sample.replace("\r", "\n").split("\n") if line]
        text = "\n".join(lines)
        quote = max(_QUOTES, key=lambda mark: len(list(_quoted_fields(text, mark))))
        fields = list(_quoted_fields(text, quote))
        neighbours = [char for before, _, after in fields for char in (before, after)
                      if char != "\n" and (delimiters is None or char in delimiters)]
        separator = _commonest(neighbours) if neighbours else self._steadiest(lines, delimiters)

        class dialect(Dialect):
            delimiter = separator
            quotechar = quote
            doublequote = any(quote * 2 in content for _, content, _ in fields)
            skipinitialspace = _is_padded(text, lines[0], separator, quote if neighbours else "")
            lineterminator = "\r\n"
            quoting = QUOTE_MINIMAL

        return dialect

    def _steadiest(self, lines: list[str], allowed: Container[str] | None) -> str:
        """Return the character whose count in a line varies least."""
        scores = {}
        for char in set().union(*lines):
            if char.isascii() and (allowed is None or char in allowed):
                counts = [line.count(char) for line in lines]
                if usual := _commonest(counts):
                    scores[char] = (counts.count(usual) / len(lines), usual)
        best = max([agreement for agreement, _ in scores.values()], default=0)
        # A sample is often cut short, so its last line is not held against a usual delimiter.
        enough = min(_LEAST_AGREEMENT, 1 - 1 / len(lines)) if len(lines) > 3 else _LEAST_AGREEMENT
        for needed in (max(best, _LEAST_AGREEMENT), enough):
            for char in self.preferred:
                if char in scores and scores[char][0] >= needed:
                    return char
            if best >= _LEAST_AGREEMENT:
                return max(scores, key=lambda char: (not char.isalnum(), scores[char], char))
        raise _csv.Error("Could not determine delimiter")

    def has_header(self, sample: str) -> bool:
        """Report whether the first record looks unlike those after it.

        A column has a say if all its other fields are numbers, or all are of one length.
        """
        lines = [line + "\n" for line in sample.removesuffix("\n").split("\n")]
        records = _csv.reader(lines, settle(self.sniff(sample), {}))
        header = next(records)
        rows = [row for _, row in zip(range(_ROWS_TO_COMPARE), records) if len(row) == len(header)]
        votes = 0
        for column, title in enumerate(header):
            shapes = {_shape(row[column]) for row in rows}
            if len(shapes) <= 1:
                alike = _shape(title) in shapes or len(title) in shapes
                votes += -1 if alike else 1
        return votes > 0


def _shape(field: str) -> int | None:
    """Return None for a number, and otherwise the length."""
    try:
        complex(field)
    except ValueError:
        return len(field)
    return None


def _commonest(items: Iterable[Any]) -> Any:
    counts: dict[Any, int] = {}
    for item in items:
        counts[item] = counts.get(item, 0) + 1
    return max(counts, key=counts.__getitem__)


def _can_separate(char: str) -> bool:
    return not char.isalnum() and char not in "_" + _QUOTES


def _quoted_fields(text: str, quote: str) -> Iterator[tuple[str, str, str]]:
    """Yield what looks like a quoted field: the separator before it, its text, and the one after.

    At the edge of a line the separator is a newline. One space may follow the separator before.
    """
    text = f"\n{text}\n"
    start = text.find(quote)
    while start >= 0:
        before = text[start - 1]
        if before == " " and _can_separate(text[start - 2]):
            before = text[start - 2]
        stop = start
        if _can_separate(before):
            stop = _closing_quote(text, start)
            if stop < 0:
                return
            after = text[stop + 1]
            if before == after or "\n" in (before, after):
                yield before, text[start + 1:stop], after
        start = text.find(quote, stop + 1)


def _closing_quote(text: str, start: int) -> int:
    """Return the place of the next quote that is not doubled and has a separator after it."""
    quote = text[start]
    stop = text.find(quote, start + 1)
    while stop >= 0 and not _can_separate(text[stop + 1]):
        stop = text.find(quote, stop + (2 if text[stop + 1] == quote else 1))
    return stop


def _is_padded(text: str, first_line: str, delimiter: str, quote: str) -> bool:
    """Report whether a space follows each delimiter: before quoted fields, or in the first line."""
    if quote and (delimiter + quote in text or f"{delimiter} {quote}" in text):
        return delimiter + quote not in text
    return delimiter in first_line and first_line.count(delimiter) == first_line.count(
        delimiter + " ")
