"""Operators applied to constants at compile time.

Each function returns UNKNOWN unless the result is small, cannot raise or warn, and is the same on
every Python and every machine. That leaves out float powers and remainders, which go through the
host's C library, and anything that gives a NaN, whose bits vary.
"""
from __future__ import annotations

from stage1 import opcodes

UNKNOWN = object()

_MAX_INT_BITS = 128
_MAX_LENGTH = 256
_MAX_EXACT_FLOAT = 1 << 53


def unary(operator: int, value: object) -> object:
    """Return the result of UNARY."""
    if operator == opcodes.UNARY_NOT:
        return not value
    if operator == opcodes.UNARY_INVERT:
        # Inverting a bool is deprecated, and the warning belongs to run time.
        return ~value if isinstance(value, int) and not isinstance(value, bool) else UNKNOWN
    if isinstance(value, (int, float, complex)):
        return -value if operator == opcodes.UNARY_NEGATIVE else +value
    return UNKNOWN


def binary(operator: int, left: object, right: object) -> object:
    """Return the result of BINARY, or of INPLACE, which is the same for constants."""
    if isinstance(left, int) and isinstance(right, int) and operator != opcodes.BINARY_TRUE_DIVIDE:
        if left.bit_length() > _MAX_INT_BITS or right.bit_length() > _MAX_INT_BITS:
            return UNKNOWN
        return _integers(operator, left, right)
    if isinstance(left, (int, float)) and isinstance(right, (int, float)):
        if not (_is_exact(left) and _is_exact(right)):
            return UNKNOWN
        result = _floats(operator, float(left), float(right))
        return result if result == result else UNKNOWN
    if operator == opcodes.BINARY_ADD:
        return _concatenate(left, right)
    if operator == opcodes.BINARY_MULTIPLY:
        return _repeat(right, left) if isinstance(left, int) else _repeat(left, right)
    return UNKNOWN


def compare(operator: int, left: object, right: object) -> object:
    """Return the result of COMPARE."""
    if operator == opcodes.COMPARISON_IS or operator == opcodes.COMPARISON_IS_NOT:
        # Only a singleton has an identity that is the same at run time.
        if _is_singleton(left) or _is_singleton(right):
            return (left is right) == (operator == opcodes.COMPARISON_IS)
    elif isinstance(left, (int, float)) and isinstance(right, (int, float)):
        return _ordering(operator, left < right, left == right, left > right)
    elif isinstance(left, str) and isinstance(right, str):
        return _ordering(operator, left < right, left == right, left > right)
    return UNKNOWN


def item(sequence: object, index: object) -> object:
    """Return the result of LOAD_ITEM."""
    if isinstance(sequence, (str, bytes, tuple)) and isinstance(index, int):
        if -len(sequence) <= index < len(sequence):
            return sequence[index]
    return UNKNOWN


def _integers(operator: int, left: int, right: int) -> object:
    if operator == opcodes.BINARY_ADD:
        return left + right
    if operator == opcodes.BINARY_SUBTRACT:
        return left - right
    if operator == opcodes.BINARY_MULTIPLY:
        return left * right
    if operator == opcodes.BINARY_AND:
        return left & right
    if operator == opcodes.BINARY_OR:
        return left | right
    if operator == opcodes.BINARY_XOR:
        return left ^ right
    if operator == opcodes.BINARY_FLOOR_DIVIDE and right != 0:
        return left // right
    if operator == opcodes.BINARY_MODULO and right != 0:
        return left % right
    if 0 <= right <= _MAX_INT_BITS:
        if operator == opcodes.BINARY_SHIFT_LEFT:
            return left << right
        if operator == opcodes.BINARY_SHIFT_RIGHT:
            return left >> right
        if operator == opcodes.BINARY_POWER and left.bit_length() * right <= 2 * _MAX_INT_BITS:
            return left ** right
    return UNKNOWN


def _floats(operator: int, left: float, right: float) -> object:
    """Apply one of the four operators whose rounding IEEE 754 defines."""
    if operator == opcodes.BINARY_ADD:
        return left + right
    if operator == opcodes.BINARY_SUBTRACT:
        return left - right
    if operator == opcodes.BINARY_MULTIPLY:
        return left * right
    if operator == opcodes.BINARY_TRUE_DIVIDE and right != 0:
        return left / right
    return UNKNOWN


def _concatenate(left: object, right: object) -> object:
    if _size(left) + _size(right) <= _MAX_LENGTH:
        if isinstance(left, str) and isinstance(right, str):
            return left + right
        if isinstance(left, bytes) and isinstance(right, bytes):
            return left + right
        if isinstance(left, tuple) and isinstance(right, tuple):
            return left + right
    return UNKNOWN


def _repeat(sequence: object, times: object) -> object:
    if isinstance(sequence, (str, bytes, tuple)) and isinstance(times, int):
        if 0 <= times <= _MAX_LENGTH and _size(sequence) * times <= _MAX_LENGTH:
            return sequence * times
    return UNKNOWN


def _size(value: object) -> int:
    """Return roughly how much room a constant takes, nested items included."""
    if isinstance(value, tuple):
        return sum([_size(member) or 1 for member in value])
    if isinstance(value, (str, bytes)):
        return len(value)
    return 1 + value.bit_length() // 64 if isinstance(value, int) else 1


def _ordering(operator: int, less: bool, equal: bool, greater: bool) -> object:
    results = {
        opcodes.COMPARISON_LESS: less,
        opcodes.COMPARISON_LESS_EQUAL: less or equal,
        opcodes.COMPARISON_EQUAL: equal,
        opcodes.COMPARISON_NOT_EQUAL: not equal,
        opcodes.COMPARISON_GREATER: greater,
        opcodes.COMPARISON_GREATER_EQUAL: greater or equal,
    }
    return results.get(operator, UNKNOWN)


def _is_exact(number: float) -> bool:
    """Tell whether number is a float, or becomes one without rounding."""
    return isinstance(number, float) or abs(number) <= _MAX_EXACT_FLOAT


def _is_singleton(value: object) -> bool:
    return value is None or value is True or value is False
