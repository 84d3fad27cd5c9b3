"""Turns UTF-8 source into a list of tokens.

This is the compiler's hottest loop. It handles the commonest tokens itself and leaves the rest to
the layers below it: layout (lines and blocks), strings, numbers, names and scanner (the text).

The tokenizer never fails. It leaves a Fault in the list, resumes at the next statement, and lets
the parser decide which error to report.
"""
from __future__ import annotations

from stage1.diagnostics import CompileError
from stage1.tokenizer.layout import LayoutError, LayoutScanner
from stage1.tokenizer.numbers import scan_number
from stage1.tokenizer.scanner import (CLOSER, DIGIT, END_OF_TEXT, LETTER, LINE_END, NON_ASCII,
                                      OPENER, OPERATOR, PUNCTUATION, QUOTE, SPACE)
from stage1.tokenizer.strings import FSTRING_PREFIXES, STRING_PREFIXES
from stage1.tokens import NAME, NEWLINE, Fault, Token

KEYWORDS = {
    "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue",
    "def", "del", "elif", "else", "except", "finally", "for", "from", "global", "if", "import",
    "in", "is", "lambda", "nonlocal", "not", "or", "pass", "raise", "return", "try", "while",
    "with", "yield",
}
LONG_OPERATORS = {
    "==", "!=", "<=", ">=", "<>", ":=", "->", "**", "//", "<<", ">>", "...",
    "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "@=", "**=", "//=", "<<=", ">>=",
}
CLOSERS = {"(": ")", "[": "]", "{": "}"}


class Tokenizer(LayoutScanner):
    """Tokenizer(data, unclosed).run() fills tokens and warnings.

    A bracket that never closes swallows all the lines up to the next fault. Such brackets are left
    in swallowing; a second tokenizer, given them as `unclosed`, ends each with its statement.
    """

    def run(self) -> None:
        self.swallowing = []  # type: list[Token]
        self.first_fault = -1  # Its index in tokens.
        position = 0
        while True:
            try:
                self.scan(self.begin_line(position))
                break
            except CompileError as error:
                self.add_fault(error)
                position = self.skip_faulty_statement(error.diagnostic)
        self.end_text()

    def add_fault(self, error: CompileError) -> None:
        if self.first_fault < 0:
            self.first_fault = len(self.tokens)
        self.swallowing += [bracket for bracket in self.brackets if bracket.lineno < self.line]
        urgent = not isinstance(error, LayoutError) and not self.fstrings
        bracket = self.brackets[-1] if self.brackets and not self.fstrings else None
        self.tokens.append(Fault(error.diagnostic, urgent, bracket))
        self.emit(NEWLINE, self.margin, self.margin)
        self.brackets = []
        self.fstrings = []
        self.field_depth = -1

    def scan(self, position: int) -> int:
        """Tokenize to the end of the text, or of the code in an f-string's field."""
        source = self.source
        categories = self.categories
        words = self.words
        tokens = self.tokens
        while True:
            category = categories[position]
            if category == SPACE:
                position += 1
                category = categories[position]
            if category == LETTER:
                end = words.find(" ", position)
                if categories[end] >= QUOTE:
                    position = self.unusual_word(position, end)
                    continue
                text = source[position:end]
                kind = text if text in KEYWORDS else NAME
            elif category == OPERATOR:
                end = position + 1
                if categories[end] == OPERATOR:
                    end = self.operator_end(position)
                elif categories[end] == DIGIT and source[position] == ".":
                    position = scan_number(self, position)
                    continue
                kind = text = source[position:end]
                if self.field_depth == len(self.brackets) and text in (":", ":=", "!"):
                    return position
            elif category == PUNCTUATION:
                end = position + 1
                kind = text = source[position]
            elif category == LINE_END:
                position = self.end_line(position)
                continue
            elif category == OPENER:
                self.open_bracket(position)
                position += 1
                continue
            elif category == CLOSER:
                end = position + 1
                kind = text = source[position]
                if self.field_depth == len(self.brackets) and text == "}":
                    return position
                self.close_bracket(text, position)
            elif source[position] == END_OF_TEXT:
                if self.brackets:
                    raise self.early_end(position)
                return position
            else:
                position = self.rarer_token(category, position)
                continue
            column = position - self.margin
            tokens.append(Token(kind, text, self.line, column, self.line, end - self.margin))
            position = end

    def rarer_token(self, category: int, position: int) -> int:
        if category == QUOTE:
            return self.string(position, position)
        if category == DIGIT:
            return scan_number(self, position)
        if category == SPACE:
            return self.ink.find("x", position)
        character = self.source[position]
        if character == "#":
            if self.fstrings:
                self.field_comments.add(position)
            return self.source.find("\n", position)
        if character == "\\":
            return self.join_lines(position)
        from stage1.tokenizer.names import invalid_character, scan_unicode_name
        if category == NON_ASCII:
            return scan_unicode_name(self, position)
        raise self.error(invalid_character(character), position, position + 1)

    def unusual_word(self, start: int, end: int) -> int:
        """Handle a word that runs into a quote or into a character beyond ASCII."""
        if self.categories[end] == NON_ASCII:
            return self.rarer_token(NON_ASCII, start)
        word = self.source[start:end]
        if word.lower() in STRING_PREFIXES:
            return self.string(start, end)
        if word.lower() in FSTRING_PREFIXES:
            return self.fstring(start, end)
        self.emit(word if word in KEYWORDS else NAME, start, end)
        return end

    def operator_end(self, start: int) -> int:
        if self.source[start:start + 3] in LONG_OPERATORS:
            return start + 3
        if self.source[start:start + 2] in LONG_OPERATORS:
            return start + 2
        return start + 1

    def close_bracket(self, closer: str, position: int) -> None:
        if not self.brackets:
            raise self.error("unmatched '%s'" % closer, position, position + 1)
        opener = self.brackets[-1]
        if CLOSERS[opener.kind] != closer:
            message = ("closing parenthesis '%s' does not match opening parenthesis '%s'"
                       % (closer, opener.kind))
            if self.field_depth == len(self.brackets):
                message = "f-string: unmatched '%s'" % closer
            elif opener.lineno != self.line:
                message += " on line %d" % opener.lineno
            raise self.error(message, position, position + 1)
        self.brackets.pop()
