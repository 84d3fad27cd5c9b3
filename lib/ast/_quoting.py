"""Chooses quotes for docstrings and f-strings, so that they need as few backslashes as can be."""
from __future__ import annotations

TRIPLE_QUOTES = ['"""', "'''"]
ALL_QUOTES = ["'", '"', *TRIPLE_QUOTES]


def escape(text: str, verbatim: str = "") -> str:
    """Escape backslashes, and the unprintable characters that are not in verbatim."""
    return "".join(repr(character)[1:-1]
                   if character == "\\" or not (character.isprintable() or character in verbatim)
                   else character for character in text)


def fitting_quotes(body: str, quotes: list[str]) -> list[str]:
    """Return the quotes that body does not hold, best first."""
    fitting = [quote for quote in quotes if quote not in body]
    return sorted(fitting, key=lambda quote: body.endswith(quote[0]))


def shield_end(body: str, quote: str) -> str:
    """Escape a last character that would run into the closing quotes."""
    return body[:-1] + "\\" + body[-1] if body.endswith(quote[0]) else body


def docstring_literal(text: str) -> str:
    body = escape(text, verbatim="\n\t")
    quotes = fitting_quotes(body, TRIPLE_QUOTES)
    if not quotes:
        return "''" + repr(text) + "''"
    return quotes[0] + shield_end(body, quotes[0]) + quotes[0]


def fstring_literal(parts: list[tuple[str, bool]]) -> str:
    """Join parts, each of which is plain text (True) or a finished replacement field (False)."""
    quotes = ALL_QUOTES
    pieces = []
    for text, is_plain in parts:
        if is_plain:
            text = escape(text)
            quotes = fitting_quotes(text, quotes)
            if not quotes:
                return _fstring_with_escaped_quotes(parts)
            text = shield_end(text, quotes[0])
        elif "\n" in text:
            quotes = [quote for quote in quotes if quote in TRIPLE_QUOTES] or TRIPLE_QUOTES
        pieces.append(text)
    return "f" + quotes[0] + "".join(pieces) + quotes[0]


def _fstring_with_escaped_quotes(parts: list[tuple[str, bool]]) -> str:
    pieces = [escape(text).replace("'", "\\'") if is_plain else text for text, is_plain in parts]
    return "f'''" + "".join(pieces) + "'''"
