"""Parses runs of adjacent strings and f-strings, each into one node."""
from __future__ import annotations

from stage1 import nodes
from stage1.diagnostics import CompileError, error_at
from stage1.literals import fstring_text_value, string_value
from stage1.parser.cursor import CONDITIONAL, INVALID_SYNTAX, Cursor, error_between
from stage1.parser.mistakes import guess_expression
from stage1.tokens import FSTRING_END, FSTRING_START, FSTRING_TEXT, NAME, STRING, Token

NO_CONVERSION = -1
AFTER_EXPRESSION = "f-string: expecting '=', or '!', or ':', or '}'"


def constant_at(value: object, token: Token) -> nodes.Constant:
    kind = "u" if token.kind == STRING and token.text[0] == "u" else None
    return nodes.Constant(value, kind,
                          token.lineno, token.col_offset, token.end_lineno, token.end_col_offset)


def concatenate(constants: list[nodes.Constant]) -> nodes.Constant:
    """Extend the first constant over them all. They are all str or all bytes."""
    result = constants[0]
    if isinstance(result.value, bytes):
        result.value = b"".join([c.value for c in constants if isinstance(c.value, bytes)])
    else:
        result.value = "".join([c.value for c in constants if isinstance(c.value, str)])
    result.end_lineno = constants[-1].end_lineno
    result.end_col_offset = constants[-1].end_col_offset
    return result


def merge_constants(parts: list[nodes.expr]) -> list[nodes.expr]:
    """Make one constant of each run of them."""
    merged = []  # type: list[nodes.expr]
    run = []  # type: list[nodes.Constant]
    for part in parts:
        if isinstance(part, nodes.Constant):
            run.append(part)
            continue
        if run:
            merged.append(concatenate(run))
            run = []
        merged.append(part)
    if run:
        merged.append(concatenate(run))
    return merged


def joined(parts: list[nodes.expr], first: Token, last: Token) -> nodes.JoinedStr:
    values = [part for part in merge_constants(parts)
              if not isinstance(part, nodes.Constant) or part.value != ""]
    return nodes.JoinedStr(values,
                           first.lineno, first.col_offset, last.end_lineno, last.end_col_offset)


class StringParser(Cursor):
    # strings: (STRING | FSTRING_START template FSTRING_END)+
    def strings(self) -> nodes.expr:
        first = self.token
        parts = []  # type: list[nodes.expr]
        count = bytes_count = 0
        is_formatted = False
        while self.token.kind == STRING or self.token.kind == FSTRING_START:
            token = self.advance()
            count += 1
            if token.kind == STRING:
                value = string_value(token, self.warnings)
                if isinstance(value, bytes):
                    bytes_count += 1
                parts.append(constant_at(value, token))
            else:
                is_formatted = True
                self.template(parts, "r" in token.text.lower())
                self.expect(FSTRING_END)
        if 0 < bytes_count < count:
            raise error_at("cannot mix bytes and nonbytes literals", self.token)
        if is_formatted:
            return joined(parts, first, self.last)
        return parts[0] if count == 1 else merge_constants(parts)[0]

    # template: (FSTRING_TEXT | field)*
    def template(self, parts: list[nodes.expr], is_raw: bool) -> None:
        while True:
            if self.token.kind == "{":
                self.field(parts, is_raw)
            elif self.accept(FSTRING_TEXT):
                text = fstring_text_value(self.last, is_raw, self.warnings)
                if text:
                    parts.append(constant_at(text, self.last))
            else:
                return

    # field: '{' yield_or_expressions ['='] [conversion] [':' template] '}'
    def field(self, parts: list[nodes.expr], is_raw: bool) -> None:
        first = self.advance()
        value = self.field_expression()
        echoes = self.accept("=")
        if echoes:
            parts.append(nodes.Constant(self.last.text, None, first.lineno, first.col_offset + 1,
                                        self.token.lineno, self.token.col_offset))
        if self.token.kind not in ("!", ":", "}"):
            message = "f-string: expecting '!', or ':', or '}'" if echoes else AFTER_EXPRESSION
            raise error_at(message, self.token)
        conversion = self.conversion() if self.token.kind == "!" else NO_CONVERSION
        spec = None
        if self.token.kind == ":":
            colon = self.advance()
            spec_parts = []  # type: list[nodes.expr]
            self.template(spec_parts, is_raw)
            spec = joined(spec_parts, colon, self.last)
        elif echoes and conversion == NO_CONVERSION:
            conversion = ord("r")
        if self.token.kind != "}":
            expected = "':' or '}'" if spec is None else "'}', or format specs"
            raise error_at("f-string: expecting " + expected, self.token)
        last = self.advance()
        parts.append(nodes.FormattedValue(value, conversion, spec, first.lineno, first.col_offset,
                                          last.end_lineno, last.end_col_offset))

    def field_expression(self) -> nodes.expr:
        first = self.token
        if first.kind in ("=", "!", ":", "}"):
            raise error_at("f-string: valid expression required before '%s'" % first.kind, first)
        start = self.index
        try:
            return self.yield_or_expressions()
        except CompileError as error:
            if error.diagnostic.message != INVALID_SYNTAX or self.is_guessing:
                raise
        culprit = self.token
        self.rewind(start)
        if guess_expression(self, CONDITIONAL):
            raise error_at(AFTER_EXPRESSION, culprit)
        raise error_at("f-string: expecting a valid expression after '{'", first)

    # conversion: '!' ('s' | 'r' | 'a')
    def conversion(self) -> int:
        mark = self.advance()
        letter = self.token
        if letter.kind in (":", "}"):
            raise error_at("f-string: missing conversion character", letter)
        if letter.kind != NAME:
            raise error_at("f-string: invalid conversion character", letter)
        if (letter.lineno, letter.col_offset) != (mark.end_lineno, mark.end_col_offset):
            raise error_between("f-string: conversion type must come right after the "
                                "exclamation mark", mark, letter)
        if letter.text not in ("s", "r", "a"):
            raise error_at("f-string: invalid conversion character '%s': expected 's', 'r', or 'a'"
                           % letter.text, letter)
        return ord(self.advance().text)
