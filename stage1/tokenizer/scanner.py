"""The state that all parts of the tokenizer share: the text, the place in it, the tokens so far.

Positions are offsets into the UTF-8 form of the text, so a column is one subtraction away. The
text is translated, once, into masks of the same length. A search of a mask then finds the end of
a word or of a run of spaces in one native call, where a loop would take a step per character.
"""
from __future__ import annotations

from stage1.diagnostics import SYNTAX_ERROR, CompileError, Diagnostic
from stage1.tokens import Token

# What a byte can begin. From QUOTE on, it also changes the meaning of a word that it touches.
LETTER = 0
SPACE = 1
PUNCTUATION = 2
OPENER = 3
CLOSER = 4
LINE_END = 5
OPERATOR = 6
DIGIT = 7
OTHER = 8
QUOTE = 9
NON_ASCII = 10

LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
DIGITS = "0123456789"
SPACES = " \t\f"
END_OF_TEXT = "\0"


def byte_table(default: int, groups: list[tuple[str, int]]) -> bytes:
    """Return a table for bytes.translate that maps each group of characters to its value."""
    table = [default] * 256
    for characters, value in groups:
        for character in characters:
            table[ord(character)] = value
    return bytes(table)


CATEGORIES = byte_table(OTHER, [
    (LETTERS, LETTER), (SPACES, SPACE), (",;~$?`", PUNCTUATION), ("([{", OPENER), (")]}", CLOSER),
    ("\n", LINE_END), (".:=+-*/%&|^<>@!", OPERATOR), (DIGITS, DIGIT), ("'\"", QUOTE),
])[:128] + bytes([NON_ASCII]) * 128
WORD_MASK = byte_table(ord(" "), [(LETTERS + DIGITS, ord("w"))])
INK_MASK = byte_table(ord("x"), [(SPACES, ord(" "))])
ASCII_ONLY = bytes(range(128)) + b"?" * 128


class Scanner:
    def __init__(self, data: bytes) -> None:
        """data is UTF-8 without null bytes. It is empty or ends with a line end."""
        self.data = data + b"\0"
        self.is_ascii = data.isascii()
        self.source = self.data.translate(ASCII_ONLY).decode("ascii")
        self.categories = self.data.translate(CATEGORIES)
        self.words = self.data.translate(WORD_MASK).decode("ascii")
        self.ink = self.data.translate(INK_MASK).decode("ascii")
        self.line = 1
        self.margin = 0  # Where the current line starts.
        self.tokens = []  # type: list[Token]
        self.brackets = []  # type: list[Token]
        self.warnings = []  # type: list[Diagnostic]

    def text(self, start: int, end: int) -> str:
        if self.is_ascii:
            return self.source[start:end]
        return self.data[start:end].decode("utf-8")

    def emit(self, kind: str, start: int, end: int) -> Token:
        """Add a token that is in ASCII and lies on the current line."""
        token = Token(kind, self.source[start:end],
                      self.line, start - self.margin, self.line, end - self.margin)
        self.tokens.append(token)
        return token

    def emit_text(self, kind: str, start: int, end: int) -> None:
        """Add a token that may hold any characters, line ends too."""
        line = self.line
        column = start - self.margin
        text = self.text(start, end)
        if "\n" in text:
            self.line += text.count("\n")
            self.margin = self.source.rfind("\n", start, end) + 1
        self.tokens.append(Token(kind, text, line, column, self.line, end - self.margin))

    def next_line(self, line_end: int) -> int:
        """Step over the line end at that position."""
        self.line += 1
        self.margin = line_end + 1
        return self.margin

    def diagnostic(self, kind: str, message: str, start: int, end: int) -> Diagnostic:
        return Diagnostic(kind, message,
                          self.line, start - self.margin, self.line, end - self.margin)

    def error(self, message: str, start: int, end: int) -> CompileError:
        return CompileError(self.diagnostic(SYNTAX_ERROR, message, start, end))
