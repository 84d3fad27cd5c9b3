"""Binary data as text: the base 16, 32 and 64 encodings of RFC 4648, and three of base 85."""
from __future__ import annotations

import binascii
from _base64 import read as _read, spell as _spell

MYPY = False
if MYPY:
    from typing import Any, BinaryIO, Iterator

__all__ = [
    "a85decode", "a85encode", "b16decode", "b16encode", "b32decode", "b32encode", "b32hexdecode",
    "b32hexencode", "b64decode", "b64encode", "b85decode", "b85encode", "decode", "decodebytes",
    "encode", "encodebytes", "standard_b64decode", "standard_b64encode", "urlsafe_b64decode",
    "urlsafe_b64encode", "z85decode", "z85encode",
]

_DIGITS = b"0123456789"
_CAPITALS = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_BASE32 = _CAPITALS + b"234567"
_BASE32_HEX = _DIGITS + _CAPITALS[:22]
_ASCII85 = bytes(range(33, 118))
_BASE85 = _DIGITS + _CAPITALS + _CAPITALS.lower() + b"!#$%&()*+-;<=>?@^_`{|}~"
_Z85 = _DIGITS + _CAPITALS.lower() + _CAPITALS + b".-:+=^!/*?&<>()[]{}@%$#"
_LINE_BYTES = 57  # make 76 characters, the longest line that MIME allows


def _plain(data: Any) -> bytes:
    return data if type(data) is bytes else memoryview(data).tobytes()


def _encoded(text: Any) -> bytes:
    """Returns what is to be decoded, which may be given as a str."""
    if isinstance(text, str):
        if not text.isascii():
            raise ValueError("string argument should contain only ASCII characters")
        return text.encode()
    try:
        return _plain(text)
    except TypeError:
        raise TypeError("argument should be a bytes-like object or ASCII string, "
                        f"not {type(text).__name__!r}") from None


def _groups(data: bytes, size: int) -> Iterator[bytes]:
    return (data[start:start + size] for start in range(0, len(data), size))


def b64encode(s: Any, altchars: bytes | None = None) -> bytes:
    """Encodes in base 64, with two other characters for + and / if they are given."""
    text = binascii.b2a_base64(s, newline=False)
    return text if altchars is None else text.translate(bytes.maketrans(b"+/", altchars))


def b64decode(s: Any, altchars: Any = None, validate: bool = False) -> bytes:
    """Decodes base 64. Characters outside the alphabet are skipped, unless validating."""
    text = _encoded(s)
    if altchars is not None:
        text = text.translate(bytes.maketrans(_encoded(altchars), b"+/"))
    return binascii.a2b_base64(text, strict_mode=validate)


def standard_b64encode(s: Any) -> bytes:
    return b64encode(s)


def standard_b64decode(s: Any) -> bytes:
    return b64decode(s)


def urlsafe_b64encode(s: Any) -> bytes:
    return b64encode(s, b"-_")


def urlsafe_b64decode(s: Any) -> bytes:
    return b64decode(s, b"-_")


def _encode32(data: Any, alphabet: bytes) -> bytes:
    whole = _plain(data)
    text = _spell(whole + bytes(-len(whole) % 5), alphabet)
    return text[:(len(whole) * 8 + 4) // 5].ljust(len(text), b"=")


def _decode32(text: bytes, alphabet: bytes, casefold: bool) -> bytes:
    digits = (text.upper() if casefold else text).rstrip(b"=")
    if len(text) % 8 == 0 and digits.translate(None, alphabet):
        raise binascii.Error("Non-base32 digit found")
    if len(text) % 8 or len(text) - len(digits) not in (0, 1, 3, 4, 6):
        raise binascii.Error("Incorrect padding")
    return _read(digits.ljust(len(text), alphabet[:1]), alphabet)[:len(digits) * 5 // 8]


def b32encode(s: Any) -> bytes:
    return _encode32(s, _BASE32)


def b32decode(s: Any, casefold: bool = False, map01: Any = None) -> bytes:
    """Decodes base 32. Given map01, 0 is read as O and 1 as that letter."""
    text = _encoded(s)
    if map01 is not None:
        text = text.translate(bytes.maketrans(b"01", b"O" + _encoded(map01)))
    return _decode32(text, _BASE32, casefold)


def b32hexencode(s: Any) -> bytes:
    return _encode32(s, _BASE32_HEX)


def b32hexdecode(s: Any, casefold: bool = False) -> bytes:
    return _decode32(_encoded(s), _BASE32_HEX, casefold)


def b16encode(s: Any) -> bytes:
    return binascii.hexlify(s).upper()


def b16decode(s: Any, casefold: bool = False) -> bytes:
    text = _encoded(s).upper() if casefold else _encoded(s)
    if text.translate(None, b"0123456789ABCDEF"):
        raise binascii.Error("Non-base16 digit found")
    return binascii.unhexlify(text)


def _encode85(data: Any, alphabet: bytes, pad: bool, short_forms: dict[bytes, bytes]) -> bytes:
    whole = _plain(data)
    padding = -len(whole) % 4
    if pad:
        whole, padding = whole + bytes(padding), 0
    text = _spell(whole + bytes(padding), alphabet)
    text = text[:len(text) - padding]
    if not any(group in whole for group in short_forms):
        return text
    letters = {_spell(group, alphabet): letter for group, letter in short_forms.items()}
    return b"".join([letters.get(digits, digits) for digits in _groups(text, 5)])


def _decode85(text: bytes, alphabet: bytes, name: str) -> bytes:
    if strays := text.translate(None, alphabet):
        raise ValueError(f"bad {name} character at position {text.index(strays[0])}")
    padding = -len(text) % 5
    data = _read(text + alphabet[-1:] * padding, alphabet)
    if (read := len(data) // 4 * 5) < len(text):
        raise ValueError(f"{name} overflow in hunk starting at byte {read}")
    return data[:len(data) - padding]


def _short_forms(foldspaces: bool) -> dict[bytes, bytes]:
    return {bytes(4): b"z", b"    ": b"y"} if foldspaces else {bytes(4): b"z"}


def a85encode(b: Any, *, foldspaces: bool = False, wrapcol: int = 0, pad: bool = False,
              adobe: bool = False) -> bytes:
    """Encodes in Ascii85, between <~ and ~> for adobe, in lines of at most wrapcol."""
    opening, closing = (b"<~", b"~>") if adobe else (b"", b"")
    text = opening + _encode85(b, _ASCII85, pad, _short_forms(foldspaces))
    if not wrapcol:
        return text + closing
    width = max(wrapcol, len(closing), 1)
    lines = list(_groups(text, width))
    if adobe and len(lines[-1]) + len(closing) > width:
        lines.append(b"")
    return b"\n".join(lines) + closing


def a85decode(b: Any, *, foldspaces: bool = False, adobe: bool = False,
              ignorechars: bytes = b" \t\n\r\v") -> bytes:
    """Decodes Ascii85."""
    text = _encoded(b)
    if adobe:
        if not text.endswith(b"~>"):
            raise ValueError("Ascii85 encoded byte sequences must end with b'~>'")
        text = text[2 if text.startswith(b"<~") else 0:-2]
    if not text.translate(None, _ASCII85):
        return _decode85(text, _ASCII85, "Ascii85")
    long_forms = {letter[0]: _spell(group, _ASCII85)
                  for group, letter in _short_forms(foldspaces).items()}
    digits = bytearray()
    for code in text:
        if code in _ASCII85:
            digits.append(code)
        elif code in long_forms:
            if len(digits) % 5:
                raise ValueError(f"{code:c} inside Ascii85 5-tuple")
            digits += long_forms[code]
        elif code not in ignorechars:
            raise ValueError(f"Non-Ascii85 digit found: {code:c}")
    return _decode85(bytes(digits), _ASCII85, "Ascii85")


def b85encode(b: Any, pad: bool = False) -> bytes:
    return _encode85(b, _BASE85, pad, {})


def b85decode(b: Any) -> bytes:
    return _decode85(_encoded(b), _BASE85, "base85")


def z85encode(s: Any) -> bytes:
    return _encode85(s, _Z85, False, {})


def z85decode(s: Any) -> bytes:
    return _decode85(_encoded(s), _Z85, "z85")


def _flat_bytes(data: Any) -> bytes:
    name = type(data).__name__
    try:
        view = memoryview(data)
    except TypeError:
        raise TypeError(f"expected bytes-like object, not {name}") from None
    if view.itemsize != 1 or view.ndim != 1:
        raise TypeError(f"expected 1-D data of single byte elements, not that of {name}")
    return view.tobytes()


def encodebytes(s: Any) -> bytes:
    """Encodes in base 64, in lines as MIME wants them."""
    return b"".join(map(binascii.b2a_base64, _groups(_flat_bytes(s), _LINE_BYTES)))


def decodebytes(s: Any) -> bytes:
    return binascii.a2b_base64(_flat_bytes(s))


def encode(input: BinaryIO, output: BinaryIO) -> None:
    """Does encodebytes from one binary file to another."""
    output.write(encodebytes(input.read()))


def decode(input: BinaryIO, output: BinaryIO) -> None:
    """Decodes each line of one file into another."""
    while line := input.readline():
        output.write(binascii.a2b_base64(line))
