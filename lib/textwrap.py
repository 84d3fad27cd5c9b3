"""Wraps, fills, shortens, indents and dedents text."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = ["TextWrapper", "wrap", "fill", "dedent", "indent", "shorten"]

_SPACES = " \t\n\v\f\r"  # Only these separate words: a no-break space does not.
_TO_SPACE = {ord(char): " " for char in _SPACES}


def _words_and_gaps(text: str) -> list[str]:
    chunks = []
    gap_start = position = 0
    for word in text.translate(_TO_SPACE).split(" "):
        if word:
            if gap_start < position:
                chunks.append(text[gap_start:position])
            chunks.append(word)
            gap_start = position + len(word)
        position += len(word) + 1
    if gap_start < len(text):
        chunks.append(text[gap_start:])
    return chunks


def _is_letter(char: str) -> bool:
    return char == "_" or char.isalnum() and not char.isdecimal()


def _split_at_hyphens(word: str) -> list[str]:
    """Cut after the hyphens of a compound, and on both sides of a dash written as "--"."""
    shape = "".join(["a" if _is_letter(char) else "-" if char == "-" else "." for char in word])
    cuts = [0]
    start = word.find("-", 1)
    while start > 0:
        end = len(word) - len(word[start:].lstrip("-"))
        before, after = word[start - 1], word[end:end + 1]
        if end - start == 1:
            if shape.endswith(("aa", "a-a"), 0, start) and shape.startswith(("aa", "a-a"), end):
                cuts.append(end)
        elif (before.isalnum() or before in "_!\"'&.,?") and (after.isalnum() or after == "_"):
            cuts += [start, end]
        start = word.find("-", end)
    return [word[left:right] for left, right in zip(cuts, cuts[1:] + [len(word)])]


def _ends_sentence(word: str) -> bool:
    if word.endswith(("'", '"')):
        word = word[:-1]
    return word.endswith((".", "!", "?")) and "a" <= word[-2:-1] <= "z"


class TextWrapper:
    def __init__(self, width: int = 70, initial_indent: str = "", subsequent_indent: str = "",
                 expand_tabs: bool = True, replace_whitespace: bool = True,
                 fix_sentence_endings: bool = False, break_long_words: bool = True,
                 drop_whitespace: bool = True, break_on_hyphens: bool = True, tabsize: int = 8,
                 *, max_lines: int | None = None, placeholder: str = " [...]") -> None:
        self.width, self.max_lines, self.placeholder = width, max_lines, placeholder
        self.initial_indent, self.subsequent_indent = initial_indent, subsequent_indent
        self.expand_tabs, self.tabsize = expand_tabs, tabsize
        self.replace_whitespace, self.drop_whitespace = replace_whitespace, drop_whitespace
        self.fix_sentence_endings = fix_sentence_endings
        self.break_long_words, self.break_on_hyphens = break_long_words, break_on_hyphens

    def fill(self, text: str) -> str:
        return "\n".join(self.wrap(text))

    def wrap(self, text: str) -> list[str]:
        if self.expand_tabs:
            text = text.expandtabs(self.tabsize)
        if self.replace_whitespace:
            text = text.translate(_TO_SPACE)
        chunks = self._split(text)
        if self.fix_sentence_endings:
            for index in range(1, len(chunks)):
                if chunks[index] == " " and _ends_sentence(chunks[index - 1]):
                    chunks[index] = "  "
        self._check_width()
        return self._lay_out(chunks[::-1])

    def _split(self, text: str) -> list[str]:
        """Cut text into the pieces between which a line may end."""
        chunks = _words_and_gaps(text)
        if not (self.break_on_hyphens and "-" in text):
            return chunks
        return [piece for chunk in chunks
                for piece in (_split_at_hyphens(chunk) if "-" in chunk else [chunk])]

    def _check_width(self) -> None:
        if self.width <= 0:
            raise ValueError(f"invalid width {self.width!r} (must be > 0)")
        if self.max_lines is not None:
            margin = self.subsequent_indent if self.max_lines > 1 else self.initial_indent
            if len(margin + self.placeholder.lstrip()) > self.width:
                raise ValueError("placeholder too large for max width")

    def _lay_out(self, pending: list[str]) -> list[str]:
        """Make lines of the chunks, which are stacked with the next one last."""
        lines: list[str] = []
        while pending:
            margin = self.subsequent_indent if lines else self.initial_indent
            room = self.width - len(margin)
            if lines:
                self._drop_blank(pending)
            taken = self._take_line(pending, room)
            self._drop_blank(taken)
            if not taken:
                continue
            text = "".join(taken)
            if self.max_lines is not None and len(lines) + 1 >= self.max_lines:
                if len(pending) == 1:
                    self._drop_blank(pending)
                if pending or len(text) > room:
                    return self._truncate(lines, margin, taken)
            lines.append(margin + text)
        return lines

    def _drop_blank(self, chunks: list[str]) -> None:
        if self.drop_whitespace and chunks and not chunks[-1].strip():
            chunks.pop()

    def _take_line(self, pending: list[str], room: int) -> list[str]:
        taken, left = [], room
        while pending and len(pending[-1]) <= left:
            left -= len(pending[-1])
            taken.append(pending.pop())
        if not pending or len(pending[-1]) <= room:
            return taken
        if self.break_long_words:
            word = pending.pop()
            cut = left if room > 0 else 1
            head = word[:cut].rpartition("-")[0]
            if self.break_on_hyphens and head.strip("-"):
                cut = len(head) + 1
            taken.append(word[:cut])
            if word[cut:]:
                pending.append(word[cut:])
        elif not taken:
            taken.append(pending.pop())
        return taken

    def _truncate(self, lines: list[str], margin: str, taken: list[str]) -> list[str]:
        """End with the placeholder, after the last word that leaves room for it."""
        for count in range(len(taken), 0, -1):
            last = margin + "".join(taken[:count]) + self.placeholder
            if taken[count - 1].strip() and len(last) <= self.width:
                return lines + [last]
        if lines and len(last := lines[-1].rstrip() + self.placeholder) <= self.width:
            return lines[:-1] + [last]
        return lines + [margin + self.placeholder.lstrip()]


def wrap(text: str, width: int = 70, **kwargs: Any) -> list[str]:
    return TextWrapper(width, **kwargs).wrap(text)


def fill(text: str, width: int = 70, **kwargs: Any) -> str:
    return TextWrapper(width, **kwargs).fill(text)


def shorten(text: str, width: int, **kwargs: Any) -> str:
    """Collapse white space, then drop words from the end until the text fits."""
    return TextWrapper(width, max_lines=1, **kwargs).fill(" ".join(text.split()))


def dedent(text: str) -> str:
    """Remove the leading blanks that all lines share, and empty the lines of only blanks."""
    lines = [line if line.strip(" \t") else "" for line in text.split("\n")]
    margins = {line[:len(line) - len(line.lstrip(" \t"))] for line in lines if line}
    shared, greatest = min(margins, default=""), max(margins, default="")
    while not greatest.startswith(shared):
        shared = shared[:-1]
    return "\n".join([line[len(shared):] for line in lines])


def indent(text: str, prefix: str, predicate: Callable[[str], object] | None = None) -> str:
    """Put prefix before the lines that predicate accepts: by default, those not blank."""
    wanted: Callable[[str], object] = predicate or str.strip
    return "".join([prefix + line if wanted(line) else line for line in text.splitlines(True)])
