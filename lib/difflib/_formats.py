"""The printed forms of a difference: ndiff's annotated lines, unified diffs and context diffs."""

from __future__ import annotations

from ._matcher import SequenceMatcher

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any

_SIMILAR = 0.75  # Lines at least this alike are shown as one line edited.
_GUIDE_MARKS = {"equal": " ", "replace": "^", "delete": "-", "insert": "+"}
_CONTEXT_MARKS = {"equal": "  ", "replace": "! ", "delete": "- ", "insert": "+ "}


def IS_LINE_JUNK(line: str) -> bool:
    return line.strip() in ("", "#")


def IS_CHARACTER_JUNK(ch: str, ws: str = " \t") -> bool:
    return ch in ws


def _marked(mark: str, lines: Iterable[str]) -> list[str]:
    return [f"{mark}{line}" for line in lines]


def _with_guide(mark: str, line: str, guide: str) -> list[str]:
    """Return a line and the "?" line under it, which keeps its tabs so as to stay aligned."""
    guide = "".join(char if sign == " " and char.isspace() else sign
                    for char, sign in zip(line, guide)).rstrip()
    return [mark + line, f"? {guide}\n"] if guide else [mark + line]


class Differ:
    __module__ = "difflib"

    def __init__(self, linejunk: Any = None, charjunk: Any = None) -> None:
        self.linejunk, self.charjunk = linejunk, charjunk

    def compare(self, a: Sequence[str], b: Sequence[str]) -> Iterator[str]:
        for tag, i1, i2, j1, j2 in SequenceMatcher(self.linejunk, a, b).get_opcodes():
            if tag == "equal":
                yield from _marked("  ", a[i1:i2])
            else:
                yield from self._replacement(a[i1:i2], b[j1:j2])

    def _replacement(self, old: Sequence[str], new: Sequence[str]) -> Iterator[str]:
        """Align the blocks at their most similar lines, then the parts before and after."""
        blocks = [(old, new)]
        while blocks:
            old, new = blocks.pop()
            pivot = self._best_pair(old, new)
            if pivot is None:
                removed, added = _marked("- ", old), _marked("+ ", new)
                yield from added + removed if len(new) < len(old) else removed + added
            elif len(old) == len(new) == 1:
                yield from self._edited_line(old[0], new[0])
            else:
                i, j = pivot
                blocks += [(old[i + 1:], new[j + 1:]), (old[i:i + 1], new[j:j + 1]),
                           (old[:i], new[:j])]

    def _best_pair(self, old: Sequence[str], new: Sequence[str]) -> tuple[int, int] | None:
        """Prefer the most similar unequal pair; failing that, the first equal one."""
        best, best_score, equal = None, 0.0, None
        for j, after in enumerate(new if old else ()):
            matcher = SequenceMatcher(self.charjunk, "", after)
            for i, before in enumerate(old):
                if before == after:
                    equal = equal or (i, j)
                    continue
                matcher.set_seq1(before)
                score = matcher._ratio_from(max(best_score, _SIMILAR))
                if score >= _SIMILAR and score > best_score:
                    best, best_score = (i, j), score
        return best or equal

    def _edited_line(self, before: str, after: str) -> list[str]:
        if before == after:
            return ["  " + before]
        upper = lower = ""
        for tag, i1, i2, j1, j2 in SequenceMatcher(self.charjunk, before, after).get_opcodes():
            upper += _GUIDE_MARKS[tag] * (i2 - i1)
            lower += _GUIDE_MARKS[tag] * (j2 - j1)
        return _with_guide("- ", before, upper) + _with_guide("+ ", after, lower)


def ndiff(a: Sequence[str], b: Sequence[str], linejunk: Any = None,
          charjunk: Any = IS_CHARACTER_JUNK) -> Iterator[str]:
    return Differ(linejunk, charjunk).compare(a, b)


def restore(delta: Iterable[str], which: int) -> Iterator[str]:
    """Yield the first or the second input of ndiff, given its output."""
    if int(which) not in (1, 2):
        raise ValueError(f"unknown delta choice (must be 1 or 2): {which!r}")
    kept = ("  ", "- " if int(which) == 1 else "+ ")
    yield from (line[2:] for line in delta if line.startswith(kept))


def _hunks(a: Any, b: Any, n: int, labels: tuple[Any, ...]) -> list[Any]:
    for lines in a, b:
        if lines and not isinstance(lines[0], str):
            raise TypeError(f"lines to compare must be str, not {type(lines[0]).__name__} "
                            f"({lines[0]!r})")
    for label in labels:
        if not isinstance(label, str):
            raise TypeError(f"all arguments must be str, not: {label!r}")
    return list(SequenceMatcher(None, a, b).get_grouped_opcodes(n))


def _file_header(mark: str, name: str, date: str, end: str) -> str:
    return f"{mark} {name}\t{date}{end}" if date else f"{mark} {name}{end}"


def _unified_range(start: int, stop: int) -> str:
    count = stop - start
    return str(stop) if count == 1 else f"{start + 1 if count else start},{count}"


def _context_range(start: int, stop: int) -> str:
    return str(stop) if stop - start <= 1 else f"{start + 1},{stop}"


def unified_diff(a: Sequence[str], b: Sequence[str], fromfile: str = "", tofile: str = "",
                 fromfiledate: str = "", tofiledate: str = "", n: int = 3,
                 lineterm: str = "\n") -> Iterator[str]:
    hunks = _hunks(a, b, n, (fromfile, tofile, fromfiledate, tofiledate, lineterm))
    if hunks:
        yield _file_header("---", fromfile, fromfiledate, lineterm)
        yield _file_header("+++", tofile, tofiledate, lineterm)
    for hunk in hunks:
        yield (f"@@ -{_unified_range(hunk[0][1], hunk[-1][2])} "
               f"+{_unified_range(hunk[0][3], hunk[-1][4])} @@{lineterm}")
        for tag, i1, i2, j1, j2 in hunk:
            if tag == "equal":
                yield from _marked(" ", a[i1:i2])
            else:
                yield from _marked("-", a[i1:i2]) + _marked("+", b[j1:j2])


def context_diff(a: Sequence[str], b: Sequence[str], fromfile: str = "", tofile: str = "",
                 fromfiledate: str = "", tofiledate: str = "", n: int = 3,
                 lineterm: str = "\n") -> Iterator[str]:
    hunks = _hunks(a, b, n, (fromfile, tofile, fromfiledate, tofiledate, lineterm))
    if hunks:
        yield _file_header("***", fromfile, fromfiledate, lineterm)
        yield _file_header("---", tofile, tofiledate, lineterm)
    for hunk in hunks:
        yield "*" * 15 + lineterm
        for rule, lines, field in ("*", a, 1), ("-", b, 3):
            spans = [(step[0], step[field], step[field + 1]) for step in hunk]
            yield f"{rule * 3} {_context_range(spans[0][1], spans[-1][2])} {rule * 4}{lineterm}"
            if any(tag != "equal" and start < stop for tag, start, stop in spans):
                for tag, start, stop in spans:
                    yield from _marked(_CONTEXT_MARKS[tag], lines[start:stop])


def diff_bytes(dfunc: Any, a: Iterable[bytes], b: Iterable[bytes], fromfile: bytes = b"",
               tofile: bytes = b"", fromfiledate: bytes = b"", tofiledate: bytes = b"",
               n: int = 3, lineterm: bytes = b"\n") -> Iterator[bytes]:
    """Apply unified_diff or context_diff to lines of bytes in any encoding."""
    def text(data: bytes) -> str:
        if not hasattr(data, "decode"):
            raise TypeError(f"all arguments must be bytes, not {type(data).__name__} ({data!r})")
        return data.decode("ascii", "surrogateescape")

    old, new = list(map(text, a)), list(map(text, b))
    labels = map(text, (fromfile, tofile, fromfiledate, tofiledate))
    for line in dfunc(old, new, *labels, n, text(lineterm)):
        yield line.encode("ascii", "surrogateescape")
