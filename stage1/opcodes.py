# Code generated from vm/bytecode/opcodes.txt by `make generate`. DO NOT EDIT.
"""The instruction set: opcodes, enumerated operands, and tables indexed by opcode."""

NOP = 0
POP_TOP = 1
COPY = 2
SWAP = 3
LOAD_CONST = 4
LOAD_FAST = 10
LOAD_BOUND = 11
STORE_FAST = 12
DELETE_FAST = 13
CLEAR_FAST = 14
LOAD_DEREF = 15
STORE_DEREF = 16
DELETE_DEREF = 17
LOAD_CELL = 18
FRESH_CELL = 19
LOAD_GLOBAL = 20
STORE_GLOBAL = 21
DELETE_GLOBAL = 22
LOAD_NAME = 23
STORE_NAME = 24
DELETE_NAME = 25
LOAD_LOCALS = 26
LOAD_MAPPING_OR_DEREF = 27
LOAD_MAPPING_OR_GLOBAL = 28
SETUP_ANNOTATIONS = 29
LOAD_ATTR = 30
STORE_ATTR = 31
DELETE_ATTR = 32
LOAD_ITEM = 33
STORE_ITEM = 34
DELETE_ITEM = 35
UNARY = 36
BINARY = 37
INPLACE = 38
COMPARE = 39
BUILD_TUPLE = 40
BUILD_LIST = 41
BUILD_SET = 42
BUILD_DICT = 43
BUILD_SLICE = 44
BUILD_STRING = 45
LIST_APPEND = 46
LIST_EXTEND = 47
LIST_TO_TUPLE = 48
SET_ADD = 49
SET_UPDATE = 50
DICT_ADD = 51
DICT_UPDATE = 52
DICT_MERGE = 53
UNPACK = 54
UNPACK_STAR = 55
CONVERT = 56
FORMAT = 57
FORMAT_SPEC = 58
JUMP = 60
JUMP_IF_TRUE = 61
JUMP_IF_FALSE = 62
JUMP_IF_TRUE_OR_POP = 63
JUMP_IF_FALSE_OR_POP = 64
GET_ITER = 65
FOR_BEGIN = 66
FOR_BEGIN_ITERATOR = 67
FOR_NEXT = 68
MAKE_FUNCTION = 70
SET_FUNCTION_PART = 71
CALL = 72
CALL_KEYWORDS = 73
CALL_UNPACKED = 74
CALL_UNPACKED_KEYWORDS = 75
LOAD_METHOD = 76
CALL_METHOD = 77
CALL_METHOD_KEYWORDS = 78
RETURN = 79
LOAD_BUILD_CLASS = 80
RAISE = 90
RAISE_FROM = 91
RAISE_HANDLED = 92
RERAISE = 93
PUSH_HANDLED = 94
POP_HANDLED = 95
MATCH_EXCEPTION = 96
MATCH_GROUP = 97
MERGE_GROUP = 98
LOAD_ASSERTION_ERROR = 99
ENTER_WITH = 100
ENTER_ASYNC_WITH = 101
EXIT_WITH_EXCEPTION = 102
YIELD = 110
YIELD_FROM = 111
AWAIT = 112
GET_AITER = 113
GET_ANEXT = 114
END_ASYNC_FOR = 115
MATCH_SEQUENCE = 120
MATCH_MAPPING = 121
MATCH_KEYS = 122
MATCH_CLASS = 123
GET_LEN = 124
IMPORT_NAME = 130
IMPORT_FROM = 131
IMPORT_STAR = 132
DISPLAY = 133
MAKE_TYPE_PARAM = 134
MAKE_TYPE_ALIAS = 135
MAKE_GENERIC_BASE = 136

OPERAND_NONE = 0
OPERAND_CONST = 1
OPERAND_NAME = 2
OPERAND_CODE = 3
OPERAND_FAST = 4
OPERAND_CELL = 5
OPERAND_LABEL = 6
OPERAND_COUNT = 7
OPERAND_SPLIT = 8
OPERAND_UNARY = 9
OPERAND_BINARY = 10
OPERAND_COMPARISON = 11
OPERAND_CONVERSION = 12
OPERAND_FUNCTION_PART = 13
OPERAND_AWAITED = 14
OPERAND_TYPE_PARAM = 15

UNARY_NEGATIVE = 0
UNARY_POSITIVE = 1
UNARY_INVERT = 2
UNARY_NOT = 3

BINARY_ADD = 0
BINARY_SUBTRACT = 1
BINARY_MULTIPLY = 2
BINARY_MATRIX_MULTIPLY = 3
BINARY_TRUE_DIVIDE = 4
BINARY_FLOOR_DIVIDE = 5
BINARY_MODULO = 6
BINARY_POWER = 7
BINARY_SHIFT_LEFT = 8
BINARY_SHIFT_RIGHT = 9
BINARY_AND = 10
BINARY_OR = 11
BINARY_XOR = 12

COMPARISON_LESS = 0
COMPARISON_LESS_EQUAL = 1
COMPARISON_EQUAL = 2
COMPARISON_NOT_EQUAL = 3
COMPARISON_GREATER = 4
COMPARISON_GREATER_EQUAL = 5
COMPARISON_IS = 6
COMPARISON_IS_NOT = 7
COMPARISON_IN = 8
COMPARISON_NOT_IN = 9

CONVERSION_STR = 0
CONVERSION_REPR = 1
CONVERSION_ASCII = 2

FUNCTION_PART_DEFAULTS = 0
FUNCTION_PART_KEYWORD_DEFAULTS = 1
FUNCTION_PART_ANNOTATIONS = 2
FUNCTION_PART_TYPE_PARAMS = 3

AWAITED_EXPRESSION = 0
AWAITED_AENTER = 1
AWAITED_AEXIT = 2
AWAITED_ANEXT = 3

TYPE_PARAM_TYPE_VAR = 0
TYPE_PARAM_CONSTRAINED_TYPE_VAR = 1
TYPE_PARAM_PARAM_SPEC = 2
TYPE_PARAM_TYPE_VAR_TUPLE = 3

# The names of an enumeration's values, by kind of operand.
MEMBERS = {
    OPERAND_UNARY: (
        "NEGATIVE", "POSITIVE", "INVERT", "NOT",
    ),
    OPERAND_BINARY: (
        "ADD", "SUBTRACT", "MULTIPLY", "MATRIX_MULTIPLY", "TRUE_DIVIDE", "FLOOR_DIVIDE", "MODULO",
        "POWER", "SHIFT_LEFT", "SHIFT_RIGHT", "AND", "OR", "XOR",
    ),
    OPERAND_COMPARISON: (
        "LESS", "LESS_EQUAL", "EQUAL", "NOT_EQUAL", "GREATER", "GREATER_EQUAL", "IS", "IS_NOT",
        "IN", "NOT_IN",
    ),
    OPERAND_CONVERSION: (
        "STR", "REPR", "ASCII",
    ),
    OPERAND_FUNCTION_PART: (
        "DEFAULTS", "KEYWORD_DEFAULTS", "ANNOTATIONS", "TYPE_PARAMS",
    ),
    OPERAND_AWAITED: (
        "EXPRESSION", "AENTER", "AEXIT", "ANEXT",
    ),
    OPERAND_TYPE_PARAM: (
        "TYPE_VAR", "CONSTRAINED_TYPE_VAR", "PARAM_SPEC", "TYPE_VAR_TUPLE",
    ),
}  # type: dict[int, tuple[str, ...]]

# Empty where a number is unused.
NAMES = (
    "NOP", "POP_TOP", "COPY", "SWAP", "LOAD_CONST", "", "", "", "", "", "LOAD_FAST", "LOAD_BOUND",
    "STORE_FAST", "DELETE_FAST", "CLEAR_FAST", "LOAD_DEREF", "STORE_DEREF", "DELETE_DEREF",
    "LOAD_CELL", "FRESH_CELL", "LOAD_GLOBAL", "STORE_GLOBAL", "DELETE_GLOBAL", "LOAD_NAME",
    "STORE_NAME", "DELETE_NAME", "LOAD_LOCALS", "LOAD_MAPPING_OR_DEREF", "LOAD_MAPPING_OR_GLOBAL",
    "SETUP_ANNOTATIONS", "LOAD_ATTR", "STORE_ATTR", "DELETE_ATTR", "LOAD_ITEM", "STORE_ITEM",
    "DELETE_ITEM", "UNARY", "BINARY", "INPLACE", "COMPARE", "BUILD_TUPLE", "BUILD_LIST",
    "BUILD_SET", "BUILD_DICT", "BUILD_SLICE", "BUILD_STRING", "LIST_APPEND", "LIST_EXTEND",
    "LIST_TO_TUPLE", "SET_ADD", "SET_UPDATE", "DICT_ADD", "DICT_UPDATE", "DICT_MERGE", "UNPACK",
    "UNPACK_STAR", "CONVERT", "FORMAT", "FORMAT_SPEC", "", "JUMP", "JUMP_IF_TRUE", "JUMP_IF_FALSE",
    "JUMP_IF_TRUE_OR_POP", "JUMP_IF_FALSE_OR_POP", "GET_ITER", "FOR_BEGIN", "FOR_BEGIN_ITERATOR",
    "FOR_NEXT", "", "MAKE_FUNCTION", "SET_FUNCTION_PART", "CALL", "CALL_KEYWORDS", "CALL_UNPACKED",
    "CALL_UNPACKED_KEYWORDS", "LOAD_METHOD", "CALL_METHOD", "CALL_METHOD_KEYWORDS", "RETURN",
    "LOAD_BUILD_CLASS", "", "", "", "", "", "", "", "", "", "RAISE", "RAISE_FROM", "RAISE_HANDLED",
    "RERAISE", "PUSH_HANDLED", "POP_HANDLED", "MATCH_EXCEPTION", "MATCH_GROUP", "MERGE_GROUP",
    "LOAD_ASSERTION_ERROR", "ENTER_WITH", "ENTER_ASYNC_WITH", "EXIT_WITH_EXCEPTION", "", "", "", "",
    "", "", "", "YIELD", "YIELD_FROM", "AWAIT", "GET_AITER", "GET_ANEXT", "END_ASYNC_FOR", "", "",
    "", "", "MATCH_SEQUENCE", "MATCH_MAPPING", "MATCH_KEYS", "MATCH_CLASS", "GET_LEN", "", "", "",
    "", "", "IMPORT_NAME", "IMPORT_FROM", "IMPORT_STAR", "DISPLAY", "MAKE_TYPE_PARAM",
    "MAKE_TYPE_ALIAS", "MAKE_GENERIC_BASE",
)  # type: tuple[str, ...]

# The kind of operand.
OPERANDS = (
    0, 0, 7, 7, 1, 0, 0, 0, 0, 0, 4, 4, 4, 4, 4, 5, 5, 5, 5, 5, 2, 2, 2, 2, 2, 2, 0, 5, 2, 0, 2, 2,
    2, 0, 0, 0, 9, 10, 10, 11, 7, 7, 7, 7, 0, 7, 7, 0, 0, 7, 0, 7, 0, 0, 7, 8, 12, 0, 0, 0, 6, 6, 6,
    6, 6, 0, 0, 0, 6, 0, 3, 13, 7, 7, 0, 0, 2, 7, 7, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 14, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 7, 0, 0, 0,
    0, 0, 0, 2, 2, 0, 0, 15, 0, 0,
)  # type: tuple[int, ...]

# 1 if control never falls through.
ENDS = (
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0,
)  # type: tuple[int, ...]

# An instruction with the count n takes POPS + n * POPS_EACH values.
POPS = (
    0, 1, 1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 1, 0, 0, 1, 1, 0, 1, 2,
    1, 2, 3, 2, 1, 2, 2, 2, 0, 0, 0, 0, 3, 0, 2, 2, 1, 2, 2, 3, 2, 4, 1, 1, 1, 1, 2, 0, 0, 1, 1, 1,
    1, 1, 1, 1, 2, 0, 0, 2, 1, 2, 2, 3, 1, 2, 3, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 0, 1, 1, 1,
    2, 2, 2, 0, 1, 1, 3, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 0, 0, 0, 0, 1, 1, 2, 3, 1, 0, 0, 0,
    0, 0, 2, 1, 1, 1, 3, 3, 1,
)  # type: tuple[int, ...]

# See POPS.
POPS_EACH = (
    0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 2, 0, 1, 1, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0,
)  # type: tuple[int, ...]

# Where it falls through, it leaves PUSHES + n * PUSHES_EACH values.
PUSHES = (
    0, 0, 2, 2, 1, 0, 0, 0, 0, 0, 1, 1, 0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 1, 1, 0, 1, 0,
    0, 1, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 0, 1, 1, 1, 1, 0, 0, 0, 0, 0,
    0, 1, 2, 2, 3, 0, 1, 1, 1, 1, 1, 1, 2, 1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 0,
    2, 2, 1, 1, 2, 2, 4, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 0, 0, 0, 0, 0, 2, 2, 3, 1, 2, 0, 0, 0,
    0, 0, 1, 2, 0, 0, 1, 1, 1,
)  # type: tuple[int, ...]

# See PUSHES.
PUSHES_EACH = (
    0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0,
)  # type: tuple[int, ...]

# Where it jumps, it leaves this many.
JUMP_PUSHES = (
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1,
    1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    0, 0, 0, 0, 0, 0, 0, 0, 0,
)  # type: tuple[int, ...]
