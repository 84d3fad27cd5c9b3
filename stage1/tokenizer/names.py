"""Names with characters beyond ASCII, and the characters that have no place in code.

Few sources need this module, so the tokenizer imports it on demand.
"""
from __future__ import annotations

from stage1.tokenizer.scanner import DIGIT, LETTER, NON_ASCII, Scanner
from stage1.tokens import NAME

# What word processors and web pages put into code, unseen or nearly so.
LOOKALIKES = [
    ("\u2018\u2019\u201a\u201b", "a curly quote; use a straight one (')"),
    ("\u201c\u201d\u201e\u201f", 'a curly quote; use a straight one (")'),
    ("\u00a0\u2007\u202f", "a no-break space; use an ordinary space"),
    ("\u200b\u2060", "a zero-width space; delete it"),
    ("\ufeff", "a byte-order mark; delete it"),
    ("\u2013\u2014\u2212", "a typographic dash; use a hyphen (-)"),
]


def scan_unicode_name(scanner: Scanner, start: int) -> int:
    """Add the token of the name at start, in its normal form, and return where it ends."""
    end = start
    while scanner.categories[end] in (LETTER, DIGIT, NON_ASCII):
        end += 1
    name = scanner.text(start, end)
    position = start
    for character in name:
        following = position + len(character.encode("utf-8"))
        if not (character if position == start else "_" + character).isidentifier():
            raise scanner.error(invalid_character(character), position, following)
        position = following
    import unicodedata
    scanner.emit(NAME, start, end).text = unicodedata.normalize("NFKC", name)
    return end


def invalid_character(character: str) -> str:
    if character.isprintable():
        message = "invalid character '%s' (U+%04X)" % (character, ord(character))
    else:
        message = "invalid non-printable character U+%04X" % ord(character)
    for characters, advice in LOOKALIKES:
        if character in characters:
            return "%s: this is %s" % (message, advice)
    return message
