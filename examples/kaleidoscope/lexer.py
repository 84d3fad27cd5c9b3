"""Lines in, tokens out. A line is read only when a token is wanted, so a terminal never waits."""
from collections.abc import Callable

from stage1.flowgraph import Span

KEYWORDS = {"def", "extern", "if", "then", "else", "for", "in", "binary", "unary"}
PUNCTUATION = set("(),;")
DIGITS = set("0123456789.")

# The kinds of token. A keyword or a punctuation mark is a kind by itself.
NAME = "a name"
NUMBER = "a number"
OPERATOR = "an operator"
END = "the end of the input"


class SourceError(Exception):
    """A fault in the Kaleidoscope program."""

    def __init__(self, problem: str, span: Span) -> None:
        super().__init__(f"line {span.lineno}, column {span.col_offset + 1}: {problem}")


class Token:
    def __init__(self, kind: str, text: str, span: Span) -> None:
        self.kind = kind
        self.text = text
        self.span = span


class Lexer:
    def __init__(self, read_line: Callable[[], str]) -> None:
        self.read_line = read_line
        self.line_number = 0
        # What is left of the current line, last token first.
        self.pending: list[Token] = []

    def peek(self) -> Token:
        """Return the next token without taking it."""
        while not self.pending:
            line = self.read_line()
            if line:
                self.line_number += 1
                self.pending = self.split(line.partition("#")[0])[::-1]
            else:
                self.pending = [Token(END, "", Span(self.line_number, 0, self.line_number, 0))]
        return self.pending[-1]

    def take(self) -> Token:
        """Return the next token, and move past it unless it is the end."""
        token = self.peek()
        if token.kind != END:
            self.pending.pop()
        return token

    def skip_item(self) -> None:
        """Drop the rest of a faulty item, but never more than the current line."""
        while self.pending and self.pending[-1].kind not in (";", "def", "extern", END):
            self.pending.pop()

    def split(self, line: str) -> list[Token]:
        tokens = []
        start = 0
        while start < len(line):
            end = token_end(line, start)
            text = line[start:end]
            if not text.isspace():
                span = Span(self.line_number, start, self.line_number, end)
                tokens.append(Token(kind_of(text), text, span))
            start = end
        return tokens


def token_end(line: str, start: int) -> int:
    end = start + 1
    if line[start].isalpha():
        while end < len(line) and (line[end].isalnum() or line[end] == "_"):
            end += 1
    elif line[start] in DIGITS:
        while end < len(line) and line[end] in DIGITS:
            end += 1
    return end


def kind_of(text: str) -> str:
    if text in KEYWORDS or text in PUNCTUATION:
        return text
    if text[0].isalpha():
        return NAME
    return NUMBER if text[0] in DIGITS else OPERATOR
