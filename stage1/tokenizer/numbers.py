"""Finds where a number ends, and checks its form. stage1.literals gives its value."""
from __future__ import annotations

from stage1.diagnostics import SYNTAX_WARNING
from stage1.tokenizer.scanner import DIGITS, Scanner
from stage1.tokens import NUMBER

RADIXES = {
    "x": ("hexadecimal", "0123456789abcdefABCDEF"),
    "o": ("octal", "01234567"),
    "b": ("binary", "01"),
}

# Old programs have such things as `1if x else 2`, which earn only a warning.
KEYWORDS_AFTER_NUMBER = ("and", "else", "for", "if", "in", "is", "not", "or")


def scan_number(scanner: Scanner, start: int) -> int:
    """Add the token of the number at start, and return where it ends."""
    source = scanner.source
    end = scanner.words.find(" ", start)
    is_plain = source[start:end].isdigit() and source[end] != "."
    if not is_plain or (source[start] == "0" and end > start + 1):
        if source[start] == "0" and source[start + 1].lower() in RADIXES:
            end = radix_end(scanner, start)
        else:
            end = decimal_end(scanner, start)
    scanner.emit(NUMBER, start, end)
    return end


# '0' ('x' | 'o' | 'b') ['_'] digits
def radix_end(scanner: Scanner, start: int) -> int:
    source = scanner.source
    name, digits = RADIXES[source[start + 1].lower()]
    end = digits_end(source, start + 2, digits)
    stray = end + 1 if source[end] == "_" else end
    if source[stray] in DIGITS:
        message = "invalid digit '%s' in %s literal" % (source[stray], name)
        raise scanner.error(message, stray, stray + 1)
    if end == start + 2:
        raise scanner.error("invalid %s literal" % name, start, end)
    return checked_end(scanner, start, end, name)


# (digits ['.' [digits]] | '.' digits) ['e' ['+' | '-'] digits] ['j']
def decimal_end(scanner: Scanner, start: int) -> int:
    source = scanner.source
    end = whole_end = digits_end(source, start, DIGITS)
    if source[end] == ".":
        end += 1
        if source[end] in DIGITS:
            end = digits_end(source, end, DIGITS)
    if source[end] in "eE":
        exponent = end + 2 if source[end + 1] in "+-" else end + 1
        if source[exponent] in DIGITS:
            end = digits_end(source, exponent, DIGITS)
    if source[end] in "jJ":
        return checked_end(scanner, start, end + 1, "imaginary")
    significant = source[start:end].lstrip("0_")
    if end == whole_end and source[start] == "0" and significant and source[end] not in "_eE":
        raise scanner.error("leading zeros in decimal integer literals are not permitted; "
                            "use an 0o prefix for octal integers", start, end - len(significant))
    return checked_end(scanner, start, end, "decimal")


# digits: (['_'] digit)*
def digits_end(source: str, position: int, digits: str) -> int:
    while source[position] in digits or (source[position] == "_"
                                         and source[position + 1] in digits):
        position += 1
    return position


def checked_end(scanner: Scanner, start: int, end: int, name: str) -> int:
    """Return end, unless a word runs on from the number."""
    word = scanner.source[end:scanner.words.find(" ", end)]
    if word:
        message = "invalid %s literal" % name
        if word not in KEYWORDS_AFTER_NUMBER:
            raise scanner.error(message, start, end + len(word))
        scanner.warnings.append(scanner.diagnostic(SYNTAX_WARNING, message, start, end))
    return end
