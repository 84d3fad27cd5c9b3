"""The values of literals: numbers, strings, bytes and the text of f-strings.

The tokenizer has checked each token's form. What can still be wrong is an escape sequence.
"""
from __future__ import annotations

from stage1.diagnostics import SYNTAX_WARNING, CompileError, Diagnostic, diagnostic_at, error_at
from stage1.tokens import Token

RADIXES = {"0x": 16, "0o": 8, "0b": 2}
SIMPLE_ESCAPES = {
    "\n": "", "\\": "\\", "'": "'", '"': '"',
    "a": "\a", "b": "\b", "f": "\f", "n": "\n", "r": "\r", "t": "\t", "v": "\v",
}
HEX_ESCAPE_DIGITS = {"x": 2, "u": 4, "U": 8}
OCTAL_DIGITS = "01234567"
HEX_DIGITS = "0123456789abcdefABCDEF"
MAX_CODE_POINT = 0x10FFFF


def number_value(token: Token) -> object:
    text = token.text
    if not text.isdigit():
        text = text.replace("_", "").lower()
        if text[:2] in RADIXES:
            return int(text[2:], RADIXES[text[:2]])
        if text.endswith("j"):
            return complex(0.0, float(text[:-1]))
        if not text.isdigit():
            return float(text)
    try:
        return int(text.lstrip("0") or "0")
    except ValueError as error:  # Over sys.get_int_max_str_digits().
        raise error_at("%s - Consider hexadecimal for huge integer literals to avoid decimal "
                       "conversion limits." % error, token)


def string_value(token: Token, warnings: list[Diagnostic]) -> str | bytes:
    text = token.text
    quote = text[-1]
    opening = text.find(quote)
    quotes = 3 if len(text) > opening + 2 and text[opening + 1] == quote else 1
    body = text[opening + quotes:-quotes]
    if opening == 0 and "\\" not in body:
        return body
    prefix = text[:opening].lower()
    is_bytes = "b" in prefix
    if is_bytes and not body.isascii():
        raise error_at("bytes can only contain ASCII literal characters", token)
    if "r" not in prefix:
        body = EscapeDecoder(body, is_bytes, token).decode(warnings)
    return body.encode("latin-1") if is_bytes else body


def fstring_text_value(token: Token, is_raw: bool, warnings: list[Diagnostic]) -> str:
    text = token.text.replace("{{", "{").replace("}}", "}")
    if is_raw or "\\" not in text:
        return text
    return EscapeDecoder(text, False, token).decode(warnings)


class EscapeDecoder:
    """Decodes the escapes in the body of one literal. Bytes come out as characters below 256."""

    def __init__(self, body: str, is_bytes: bool, token: Token) -> None:
        self.body = body
        self.is_bytes = is_bytes
        self.token = token
        self.start = 0  # Of the escape in hand.
        self.end = 0  # Of what has been decoded.
        self.complaints = []  # type: list[str]

    def decode(self, warnings: list[Diagnostic]) -> str:
        body = self.body
        pieces = []
        self.start = body.find("\\")
        while self.start >= 0:
            pieces.append(body[self.end:self.start])
            self.end = self.start + 2
            pieces.append(self.escape(body[self.start + 1:self.end]))
            self.start = body.find("\\", self.end)
        pieces.append(body[self.end:])
        if self.complaints:
            warnings.append(diagnostic_at(SYNTAX_WARNING, self.complaints[0], self.token))
        return "".join(pieces)

    def escape(self, letter: str) -> str:
        if letter in SIMPLE_ESCAPES:
            return SIMPLE_ESCAPES[letter]
        if letter == "x" or (letter in HEX_ESCAPE_DIGITS and not self.is_bytes):
            return self.hex_escape(letter)
        if letter == "N" and not self.is_bytes:
            return self.named_escape()
        if letter and letter in OCTAL_DIGITS:
            return self.octal_escape()
        if letter.isascii():
            # Only the text before an f-string's field can end in a backslash.
            self.complaints.append("invalid escape sequence '\\%s'" % (letter or "{"))
        return "\\" + letter

    def take_digits(self, digits: str, most: int) -> str:
        text = self.body[self.end:self.end + most]
        taken = text[:len(text) - len(text.lstrip(digits))]
        self.end += len(taken)
        return taken

    def octal_escape(self) -> str:
        self.end -= 1
        digits = self.take_digits(OCTAL_DIGITS, 3)
        code = int(digits, 8)
        if code > 0xFF:
            self.complaints.append("invalid octal escape sequence '\\%s'" % digits)
        return chr(code & 0xFF if self.is_bytes else code)

    def hex_escape(self, letter: str) -> str:
        count = HEX_ESCAPE_DIGITS[letter]
        digits = self.take_digits(HEX_DIGITS, count)
        if len(digits) < count:
            raise self.error("truncated \\%s%s escape" % (letter, "X" * count))
        code = int(digits, 16)
        if code > MAX_CODE_POINT:
            raise self.error("illegal Unicode character")
        return chr(code)

    def named_escape(self) -> str:
        opening = self.end
        closing = self.body.find("}", opening)
        if not self.body.startswith("{", opening) or closing <= opening + 1:
            if self.body.startswith("{", opening):
                self.end = len(self.body) if closing < 0 else closing
            raise self.error("malformed \\N character escape")
        self.end = closing + 1
        import unicodedata
        try:
            character = unicodedata.lookup(self.body[opening + 1:closing])
        except KeyError:
            character = ""
        if len(character) != 1:
            raise self.error("unknown Unicode character name")
        return character

    def error(self, reason: str) -> CompileError:
        if self.is_bytes:
            message = "(value error) invalid \\x escape at position %d" % self.start
        else:
            message = ("(unicode error) 'unicodeescape' codec can't decode bytes in position "
                       "%d-%d: %s" % (self.start, self.end - 1, reason))
        return error_at(message, self.token)
