"""Finds the ends of strings, and takes f-strings apart.

The code in a replacement field is tokenized like any other, by a recursive call of scan:

    f"a{b!r:>{c}}"   FSTRING_START FSTRING_TEXT { NAME ! NAME : FSTRING_TEXT { NAME } } FSTRING_END
"""
from __future__ import annotations

from stage1.diagnostics import CompileError, error_at
from stage1.limits import MAX_FORMAT_SPEC_NESTING, MAX_FSTRING_NESTING, MAX_NESTING
from stage1.tokenizer.scanner import END_OF_TEXT, Scanner
from stage1.tokens import FORMAT_SPEC, FSTRING_END, FSTRING_START, FSTRING_TEXT, STRING, Token

STRING_PREFIXES = {"r", "u", "b", "br", "rb"}
FSTRING_PREFIXES = {"f", "fr", "rf"}
SPECIAL_IN_FSTRING = "{}\\'\"\n\0"
UNCLOSED_FIELD = "f-string: expecting '}'"


class OpenFString:
    def __init__(self, start: Token, quotes: str) -> None:
        self.start = start
        self.quotes = quotes
        self.is_raw = "r" in start.text.lower()
        self.open_specs = 0


class StringScanner(Scanner):
    def __init__(self, data: bytes) -> None:
        super().__init__(data)
        self.fstrings = []  # type: list[OpenFString]
        # How many brackets are open at the top level of the innermost replacement field.
        self.field_depth = -1
        # Where the comments inside f-strings start.
        self.field_comments = set()  # type: set[int]

    def scan(self, position: int) -> int:
        """Tokenize code up to the ! : or } that ends a field's expression; return where that is."""
        raise NotImplementedError

    def open_bracket(self, position: int) -> None:
        if len(self.brackets) >= MAX_NESTING:
            raise self.error("too many nested parentheses", position, position + 1)
        self.brackets.append(self.emit(self.source[position], position, position + 1))

    def quotes_at(self, position: int) -> str:
        quote = self.source[position]
        if self.source[position + 1] == quote and self.source[position + 2] == quote:
            return quote * 3
        return quote

    def is_escaped(self, position: int) -> bool:
        start = position
        while self.source[start - 1] == "\\":
            start -= 1
        return (position - start) % 2 == 1

    def find_unescaped(self, wanted: str, start: int, end: int) -> int:
        """Return the position of the first `wanted` that no backslash escapes, or else end."""
        position = self.source.find(wanted, start, end)
        while position >= 0 and self.source[position - 1] == "\\" and self.is_escaped(position):
            position = self.source.find(wanted, position + 1, end)
        return position if position >= 0 else end

    def string(self, start: int, opening: int) -> int:
        """Add the string with its prefix at start and its quote at opening; return its end."""
        quotes = self.quotes_at(opening)
        limit = len(self.source) - 1
        end = self.find_unescaped(quotes, opening + len(quotes), limit)
        if len(quotes) == 1:
            end = self.find_unescaped("\n", opening, end)
        if self.source[end] != quotes[0]:
            if self.fstrings and self.fstrings[-1].quotes == quotes:
                raise self.error(UNCLOSED_FIELD, start, opening + len(quotes))
            opener = self.emit(STRING, start, opening + len(quotes))
            self.tokens.pop()
            error = self.unterminated("string", opener, quotes, start, end)
            if len(quotes) == 1 and quotes in self.source[opening + 1:end]:
                error.diagnostic.message += "; perhaps you escaped the end quote?"
            raise error
        self.emit_text(STRING, start, end + len(quotes))
        return end + len(quotes)

    def unterminated(self, what: str, opener: Token, quotes: str,
                     start: int, end: int) -> CompileError:
        """The error for a literal that has run from start, on the current line, to end."""
        at_end = self.source[end] == END_OF_TEXT
        line = self.line + self.source.count("\n", start, end) - (1 if at_end else 0)
        if len(quotes) == 3:
            what = "triple-quoted " + what
        error = error_at("unterminated %s literal (detected at line %d)" % (what, line), opener)
        error.diagnostic.incomplete = at_end
        return error

    def fstring(self, start: int, opening: int) -> int:
        """Add the tokens of an f-string, and return where it ends."""
        quotes = self.quotes_at(opening)
        position = opening + len(quotes)
        if len(self.fstrings) >= MAX_FSTRING_NESTING:
            raise self.error("too many nested f-strings", start, position)
        fstring = OpenFString(self.emit(FSTRING_START, start, position), quotes)
        self.fstrings.append(fstring)
        position = self.template(fstring, position)
        if self.source[position] == "}":
            raise self.error("f-string: single '}' is not allowed", position, position + 1)
        self.fstrings.pop()
        if self.source[position] != quotes[0]:
            raise self.unterminated("f-string", fstring.start, quotes, position, position)
        self.emit(FSTRING_END, position, position + len(quotes))
        return position + len(quotes)

    # template: (text | field)*
    def template(self, fstring: OpenFString, position: int) -> int:
        while True:
            end = self.text_end(fstring, position)
            if end > position:
                self.emit_text(FSTRING_TEXT, position, end)
            if self.source[end] != "{":
                return end
            position = self.field(fstring, end)

    def text_end(self, fstring: OpenFString, position: int) -> int:
        source = self.source
        while True:
            while source[position] not in SPECIAL_IN_FSTRING:
                position += 1
            character = source[position]
            if character == "\\":
                position = self.escape_end(fstring, position)
            elif character in "{}":
                if fstring.open_specs or source[position + 1] != character:
                    return position
                position += 2
            elif character == END_OF_TEXT or source.startswith(fstring.quotes, position):
                return position
            elif character == "\n" and len(fstring.quotes) == 1:
                return position
            else:
                position += 1

    def escape_end(self, fstring: OpenFString, position: int) -> int:
        """Skip a backslash with what it shields. Only the braces of \\N{...} are shielded."""
        source = self.source
        if source[position + 1] in "{}":
            return position + 1
        if fstring.is_raw or not source.startswith("N{", position + 1):
            return position + 2
        position += 3
        while source[position] not in SPECIAL_IN_FSTRING:
            position += 1
        return position + 1 if source[position] == "}" else position

    # field: '{' code ['!' code] [':' template] '}'
    def field(self, fstring: OpenFString, start: int) -> int:
        if fstring.open_specs > MAX_FORMAT_SPEC_NESTING:
            raise self.error("f-string: expressions nested too deeply", start, start + 1)
        self.open_bracket(start)
        outer_depth = self.field_depth
        self.field_depth = len(self.brackets)
        position = self.scan(start + 1)
        if self.tokens[-1].kind == "=":
            # The sign carries the text that a field such as {x = } echoes.
            self.tokens[-1].text = self.text_without_comments(start + 1, position)
        while self.source[position] != "}":
            mark = self.emit(self.source[position], position, position + 1)
            if mark.kind == ":":
                mark.text = FORMAT_SPEC
                position = self.format_spec_end(fstring, position + 1)
            else:
                position = self.scan(position + 1)
        self.emit("}", position, position + 1)
        self.brackets.pop()
        self.field_depth = outer_depth
        return position + 1

    def format_spec_end(self, fstring: OpenFString, position: int) -> int:
        fstring.open_specs += 1
        position = self.template(fstring, position)
        fstring.open_specs -= 1
        if self.source[position] == "\n":
            return self.scan(position)
        if self.source[position] == END_OF_TEXT:
            raise self.unterminated("f-string", fstring.start, fstring.quotes, position, position)
        if self.source[position] != "}":
            raise self.error(UNCLOSED_FIELD + ", or format specs", position, position + 1)
        return position

    def text_without_comments(self, start: int, end: int) -> str:
        pieces = []
        mark = self.source.find("#", start, end)
        while mark >= 0:
            if mark in self.field_comments:
                pieces.append(self.text(start, mark))
                start = mark = self.source.find("\n", mark)
            mark = self.source.find("#", mark + 1, end)
        return "".join(pieces) + self.text(start, end)
