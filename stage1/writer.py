"""The writer: code objects to the bytes of a .ouc file, and such files to an image.

docs/bytecode.md gives the format. Only builtins are used, and nothing that depends on the host, so
every Python writes the same bytes.
"""
from __future__ import annotations

from stage1.assembler import Code
from stage1.flowgraph import FREE, FrozenSet, Located, Slot

_MODULE_MAGIC = b"\x89OUC"
_IMAGE_MAGIC = b"\x89OUI"
_VERSION = 1
_HEADER_SIZE = 20
_CHECKSUM_PRIME = (1 << 64) - 59
_HIDDEN = 4

# The tags of constants.
_NONE = 0
_FALSE = 1
_TRUE = 2
_ELLIPSIS = 3
_INT = 4
_BIG_INT = 5
_FLOAT = 6
_COMPLEX = 7
_STR = 8
_BYTES = 9
_TUPLE = 10
_FROZEN_SET = 11


def write_module(name: str, is_package: bool, code: Code) -> bytes:
    """Return the .ouc file of a module whose body is code."""
    body = _CodeWriter()
    body.code(code)
    head = _Writer()
    head.text(name)
    head.uint(1 if is_package else 0)
    head.uint(len(body.strings))
    for string in body.strings:
        head.text(string)
    return _seal(_MODULE_MAGIC, bytes(head.out + body.out))


def link(modules: list[bytes]) -> bytes:
    """Return the image of some .ouc files. Their order does not matter."""
    files = {}  # type: dict[bytes, bytes]
    for module in modules:
        name = _module_name(module)
        if name in files:
            raise ValueError("two modules are named " + name.decode("utf-8", "replace"))
        files[name] = module
    names = sorted(files)
    index = _Writer()
    index.uint(len(names))
    for name in names:
        index.blob(name)
        index.uint(len(files[name]))
    return _seal(_IMAGE_MAGIC, bytes(index.out)) + b"".join([files[name] for name in names])


def _seal(magic: bytes, payload: bytes) -> bytes:
    checksum = int.from_bytes(payload, "big") % _CHECKSUM_PRIME
    return b"".join([
        magic,
        _VERSION.to_bytes(4, "little"),
        len(payload).to_bytes(4, "little"),
        checksum.to_bytes(8, "little"),
        payload,
    ])


def _module_name(module: bytes) -> bytes:
    """Return the name in a .ouc file: the blob that opens its payload."""
    if module[:4] == _MODULE_MAGIC:
        length = 0
        for place in range(_HEADER_SIZE, len(module)):
            length |= (module[place] & 0x7F) << 7 * (place - _HEADER_SIZE)
            if module[place] < 0x80:
                return module[place + 1:place + 1 + length]
    raise ValueError("only .ouc files can be linked")


def _float_bits(value: float) -> int:
    """Return the IEEE 754 encoding of value, read from its exact spelling, such as -0x1.8p+3."""
    spelling = value.hex()
    if spelling == "nan":
        return 0x7FF8 << 48
    sign = 0
    if spelling[0] == "-":
        sign = 1 << 63
        spelling = spelling[1:]
    if spelling == "inf":
        return sign | 0x7FF << 52
    digits, exponent = spelling[len("0x1."):].split("p")
    fraction = int(digits, 16) << 4 * (13 - len(digits))
    if spelling.startswith("0x0"):  # zero, or subnormal
        return sign | fraction
    return sign | (int(exponent) + 1023) << 52 | fraction


def _zigzag(number: int) -> int:
    return 2 * number if number >= 0 else -2 * number - 1


class _Writer:
    """Appends the format's primitives to `out`."""

    def __init__(self) -> None:
        self.out = bytearray()

    def uint(self, number: int) -> None:
        while number >= 0x80:
            self.out.append(number & 0x7F | 0x80)
            number >>= 7
        self.out.append(number)

    def blob(self, data: bytes | bytearray) -> None:
        self.uint(len(data))
        self.out += data

    def text(self, text: str) -> None:
        self.blob(text.encode("utf-8", "surrogatepass"))

    def real(self, value: float) -> None:
        self.out += _float_bits(value).to_bytes(8, "little")


def _position_table(nodes: list[Located], line: int) -> bytes:
    """Encode the position of each instruction, in runs that share a node."""
    numbers = []
    start = 0
    total = len(nodes)
    while start < total:
        node = nodes[start]
        end = start + 1
        while end < total and nodes[end] is node:
            end += 1
        numbers.append(end - start)
        numbers.append(_zigzag(node.lineno - line))
        line = node.lineno
        numbers.append(node.end_lineno - line)
        numbers.append(node.col_offset + 1)
        numbers.append(node.end_col_offset + 1)
        start = end
    if max(numbers) < 0x80:
        return bytes(numbers)  # each is its own encoding
    table = _Writer()
    for number in numbers:
        table.uint(number)
    return bytes(table.out)


class _CodeWriter(_Writer):
    """Writes code objects, and gathers the strings that they refer to."""

    def __init__(self) -> None:
        super().__init__()
        self.strings = {}  # type: dict[str, int]

    def code(self, code: Code) -> None:
        unit = code.unit
        self.string(unit.name)
        self.string(unit.qualname)
        for number in (unit.flags, unit.first_line, unit.positional_only, unit.positional,
                       unit.keyword_only, code.stack_size):
            self.uint(number)
        self.slots(code.slots)
        self.instructions(code.instructions)
        self.constants(code.constants)
        self.uint(len(code.names))
        for name in code.names:
            self.string(name)
        self.uint(len(code.handlers))
        for handler in code.handlers:
            for number in handler:
                self.uint(number)
        self.blob(_position_table(code.nodes, unit.first_line))
        self.uint(len(code.children))
        for child in code.children:
            self.code(child)

    def string(self, string: str) -> None:
        self.uint(self.strings.setdefault(string, len(self.strings)))

    def slots(self, slots: list[Slot]) -> None:
        self.uint(len(slots))
        for slot in slots:
            self.string(slot.name)
            self.uint(slot.kind + _HIDDEN if slot.hidden else slot.kind)
            if slot.kind == FREE:
                self.uint(slot.capture)

    def instructions(self, words: list[int]) -> None:
        self.uint(len(words))
        out = self.out
        for word in words:
            out.append(word & 0xFF)
            out.append(word >> 8 & 0xFF)
            out.append(word >> 16 & 0xFF)
            out.append(word >> 24)

    def constants(self, values: list[object] | tuple[object, ...]) -> None:
        self.uint(len(values))
        for value in values:
            self.constant(value)

    def constant(self, value: object) -> None:
        if isinstance(value, str):
            self.uint(_STR)
            self.string(value)
        elif value is None:
            self.uint(_NONE)
        elif isinstance(value, bool):
            self.uint(_TRUE if value else _FALSE)
        elif isinstance(value, int):
            self.integer(value)
        elif isinstance(value, tuple):
            self.uint(_TUPLE)
            self.constants(value)
        elif isinstance(value, float):
            self.uint(_FLOAT)
            self.real(value)
        elif isinstance(value, bytes):
            self.uint(_BYTES)
            self.blob(value)
        elif isinstance(value, FrozenSet):
            self.uint(_FROZEN_SET)
            self.constants(value.items)
        elif isinstance(value, complex):
            self.uint(_COMPLEX)
            self.real(value.real)
            self.real(value.imag)
        elif value is Ellipsis:
            self.uint(_ELLIPSIS)
        else:
            raise TypeError("a constant cannot be of type " + type(value).__name__)

    def integer(self, value: int) -> None:
        if (value if value >= 0 else ~value).bit_length() < 64:
            self.uint(_INT)
            self.uint(_zigzag(value))
            return
        magnitude = abs(value)
        self.uint(_BIG_INT)
        self.uint(1 if value < 0 else 0)
        self.blob(magnitude.to_bytes((magnitude.bit_length() + 7) // 8, "little"))
