// Code generated from vm/bytecode/opcodes.txt by `make generate`. DO NOT EDIT.

package bytecode

// The opcodes, each with its stack picture.
const (
	Nop                  Opcode = 0   // ( -- )
	PopTop               Opcode = 1   // ( a -- )
	Copy                 Opcode = 2   // ( a, above[n] -- a, above[n], a )
	Swap                 Opcode = 3   // ( a, between[n], b -- b, between[n], a )
	LoadConst            Opcode = 4   // ( -- value )
	LoadFast             Opcode = 10  // ( -- value )
	LoadBound            Opcode = 11  // ( -- value )
	StoreFast            Opcode = 12  // ( value -- )
	DeleteFast           Opcode = 13  // ( -- )
	ClearFast            Opcode = 14  // ( -- )
	LoadDeref            Opcode = 15  // ( -- value )
	StoreDeref           Opcode = 16  // ( value -- )
	DeleteDeref          Opcode = 17  // ( -- )
	LoadCell             Opcode = 18  // ( -- cell )
	FreshCell            Opcode = 19  // ( -- )
	LoadGlobal           Opcode = 20  // ( -- value )
	StoreGlobal          Opcode = 21  // ( value -- )
	DeleteGlobal         Opcode = 22  // ( -- )
	LoadName             Opcode = 23  // ( -- value )
	StoreName            Opcode = 24  // ( value -- )
	DeleteName           Opcode = 25  // ( -- )
	LoadLocals           Opcode = 26  // ( -- namespace )
	LoadMappingOrDeref   Opcode = 27  // ( mapping -- value )
	LoadMappingOrGlobal  Opcode = 28  // ( mapping -- value )
	SetupAnnotations     Opcode = 29  // ( -- )
	LoadAttr             Opcode = 30  // ( object -- value )
	StoreAttr            Opcode = 31  // ( value, object -- )
	DeleteAttr           Opcode = 32  // ( object -- )
	LoadItem             Opcode = 33  // ( object, key -- value )
	StoreItem            Opcode = 34  // ( value, object, key -- )
	DeleteItem           Opcode = 35  // ( object, key -- )
	UnaryOp              Opcode = 36  // ( a -- result )
	BinaryOp             Opcode = 37  // ( a, b -- result )
	Inplace              Opcode = 38  // ( a, b -- result )
	Compare              Opcode = 39  // ( a, b -- result )
	BuildTuple           Opcode = 40  // ( items[n] -- tuple )
	BuildList            Opcode = 41  // ( items[n] -- list )
	BuildSet             Opcode = 42  // ( items[n] -- set )
	BuildDict            Opcode = 43  // ( pairs[2n] -- dict )
	BuildSlice           Opcode = 44  // ( start, stop, step -- slice )
	BuildString          Opcode = 45  // ( parts[n] -- str )
	ListAppend           Opcode = 46  // ( list, between[n], item -- list, between[n] )
	ListExtend           Opcode = 47  // ( list, iterable -- list )
	ListToTuple          Opcode = 48  // ( list -- tuple )
	SetAdd               Opcode = 49  // ( set, between[n], item -- set, between[n] )
	SetUpdate            Opcode = 50  // ( set, iterable -- set )
	DictAdd              Opcode = 51  // ( dict, between[n], key, value -- dict, between[n] )
	DictUpdate           Opcode = 52  // ( dict, mapping -- dict )
	DictMerge            Opcode = 53  // ( callable, args, dict, mapping -- callable, args, dict )
	Unpack               Opcode = 54  // ( iterable -- items[n] )
	UnpackStar           Opcode = 55  // ( iterable -- items[n], item )
	Convert              Opcode = 56  // ( value -- str )
	Format               Opcode = 57  // ( value -- str )
	FormatSpec           Opcode = 58  // ( value, spec -- str )
	Jump                 Opcode = 60  // ( -- ) jump ( ) ends
	JumpIfTrue           Opcode = 61  // ( a -- ) jump ( )
	JumpIfFalse          Opcode = 62  // ( a -- ) jump ( )
	JumpIfTrueOrPop      Opcode = 63  // ( a -- ) jump ( a )
	JumpIfFalseOrPop     Opcode = 64  // ( a -- ) jump ( a )
	GetIter              Opcode = 65  // ( iterable -- iterator )
	ForBegin             Opcode = 66  // ( iterable -- source, cursor )
	ForBeginIterator     Opcode = 67  // ( iterator -- source, cursor )
	ForNext              Opcode = 68  // ( source, cursor -- source, cursor, item ) jump ( )
	MakeFunction         Opcode = 70  // ( -- function )
	SetFunctionPart      Opcode = 71  // ( part, function -- function )
	Call                 Opcode = 72  // ( callable, args[n] -- result )
	CallKeywords         Opcode = 73  // ( callable, args[n], names -- result )
	CallUnpacked         Opcode = 74  // ( callable, args -- result )
	CallUnpackedKeywords Opcode = 75  // ( callable, args, dict -- result )
	LoadMethod           Opcode = 76  // ( object -- method, receiver )
	CallMethod           Opcode = 77  // ( method, receiver, args[n] -- result )
	CallMethodKeywords   Opcode = 78  // ( method, receiver, args[n], names -- result )
	Return               Opcode = 79  // ( value -- ) ends
	LoadBuildClass       Opcode = 80  // ( -- function )
	Raise                Opcode = 90  // ( exception -- ) ends
	RaiseFrom            Opcode = 91  // ( exception, cause -- ) ends
	RaiseHandled         Opcode = 92  // ( -- ) ends
	Reraise              Opcode = 93  // ( exception -- ) ends
	PushHandled          Opcode = 94  // ( exception -- previous, exception )
	PopHandled           Opcode = 95  // ( previous -- )
	MatchException       Opcode = 96  // ( exception, type -- exception, matches )
	MatchGroup           Opcode = 97  // ( exception, type -- rest, match )
	MergeGroup           Opcode = 98  // ( original, list -- exception )
	LoadAssertionError   Opcode = 99  // ( -- type )
	EnterWith            Opcode = 100 // ( manager -- exit, result )
	EnterAsyncWith       Opcode = 101 // ( manager -- exit, awaitable )
	ExitWithException    Opcode = 102 // ( exit, previous, exception -- exit, previous, exception, result )
	Yield                Opcode = 110 // ( value -- sent )
	YieldFrom            Opcode = 111 // ( iterable -- result )
	Await                Opcode = 112 // ( awaitable -- result )
	GetAiter             Opcode = 113 // ( iterable -- iterator )
	GetAnext             Opcode = 114 // ( iterator -- iterator, awaitable )
	EndAsyncFor          Opcode = 115 // ( iterator, exception -- )
	MatchSequence        Opcode = 120 // ( subject -- subject, is_sequence )
	MatchMapping         Opcode = 121 // ( subject -- subject, is_mapping )
	MatchKeys            Opcode = 122 // ( subject, keys -- subject, keys, values )
	MatchClass           Opcode = 123 // ( subject, class, names -- values )
	GetLen               Opcode = 124 // ( subject -- subject, length )
	ImportName           Opcode = 130 // ( level, fromlist -- module )
	ImportFrom           Opcode = 131 // ( module -- module, value )
	ImportStar           Opcode = 132 // ( module -- )
	Display              Opcode = 133 // ( value -- )
	MakeTypeParam        Opcode = 134 // ( name, bound, default -- parameter )
	MakeTypeAlias        Opcode = 135 // ( name, parameters, value -- alias )
	MakeGenericBase      Opcode = 136 // ( parameters -- base )
)

// The kinds of operand.
const (
	OperandNone         OperandKind = 0
	OperandConst        OperandKind = 1
	OperandName         OperandKind = 2
	OperandCode         OperandKind = 3
	OperandFast         OperandKind = 4
	OperandCell         OperandKind = 5
	OperandLabel        OperandKind = 6
	OperandCount        OperandKind = 7
	OperandSplit        OperandKind = 8
	OperandUnary        OperandKind = 9
	OperandBinary       OperandKind = 10
	OperandComparison   OperandKind = 11
	OperandConversion   OperandKind = 12
	OperandFunctionPart OperandKind = 13
	OperandAwaited      OperandKind = 14
	OperandTypeParam    OperandKind = 15
)

// Unary is the enumeration behind OperandUnary.
type Unary uint8

// The values of Unary.
const (
	UnaryNegative Unary = 0
	UnaryPositive Unary = 1
	UnaryInvert   Unary = 2
	UnaryNot      Unary = 3
)

// Binary is the enumeration behind OperandBinary.
type Binary uint8

// The values of Binary.
const (
	BinaryAdd            Binary = 0
	BinarySubtract       Binary = 1
	BinaryMultiply       Binary = 2
	BinaryMatrixMultiply Binary = 3
	BinaryTrueDivide     Binary = 4
	BinaryFloorDivide    Binary = 5
	BinaryModulo         Binary = 6
	BinaryPower          Binary = 7
	BinaryShiftLeft      Binary = 8
	BinaryShiftRight     Binary = 9
	BinaryAnd            Binary = 10
	BinaryOr             Binary = 11
	BinaryXor            Binary = 12
)

// Comparison is the enumeration behind OperandComparison.
type Comparison uint8

// The values of Comparison.
const (
	ComparisonLess         Comparison = 0
	ComparisonLessEqual    Comparison = 1
	ComparisonEqual        Comparison = 2
	ComparisonNotEqual     Comparison = 3
	ComparisonGreater      Comparison = 4
	ComparisonGreaterEqual Comparison = 5
	ComparisonIs           Comparison = 6
	ComparisonIsNot        Comparison = 7
	ComparisonIn           Comparison = 8
	ComparisonNotIn        Comparison = 9
)

// Conversion is the enumeration behind OperandConversion.
type Conversion uint8

// The values of Conversion.
const (
	ConversionStr   Conversion = 0
	ConversionRepr  Conversion = 1
	ConversionAscii Conversion = 2
)

// FunctionPart is the enumeration behind OperandFunctionPart.
type FunctionPart uint8

// The values of FunctionPart.
const (
	FunctionPartDefaults        FunctionPart = 0
	FunctionPartKeywordDefaults FunctionPart = 1
	FunctionPartAnnotations     FunctionPart = 2
	FunctionPartTypeParams      FunctionPart = 3
)

// Awaited is the enumeration behind OperandAwaited.
type Awaited uint8

// The values of Awaited.
const (
	AwaitedExpression Awaited = 0
	AwaitedAenter     Awaited = 1
	AwaitedAexit      Awaited = 2
	AwaitedAnext      Awaited = 3
)

// TypeParam is the enumeration behind OperandTypeParam.
type TypeParam uint8

// The values of TypeParam.
const (
	TypeParamTypeVar            TypeParam = 0
	TypeParamConstrainedTypeVar TypeParam = 1
	TypeParamParamSpec          TypeParam = 2
	TypeParamTypeVarTuple       TypeParam = 3
)

var operandMembers = [...][]string{
	OperandUnary:        {"NEGATIVE", "POSITIVE", "INVERT", "NOT"},
	OperandBinary:       {"ADD", "SUBTRACT", "MULTIPLY", "MATRIX_MULTIPLY", "TRUE_DIVIDE", "FLOOR_DIVIDE", "MODULO", "POWER", "SHIFT_LEFT", "SHIFT_RIGHT", "AND", "OR", "XOR"},
	OperandComparison:   {"LESS", "LESS_EQUAL", "EQUAL", "NOT_EQUAL", "GREATER", "GREATER_EQUAL", "IS", "IS_NOT", "IN", "NOT_IN"},
	OperandConversion:   {"STR", "REPR", "ASCII"},
	OperandFunctionPart: {"DEFAULTS", "KEYWORD_DEFAULTS", "ANNOTATIONS", "TYPE_PARAMS"},
	OperandAwaited:      {"EXPRESSION", "AENTER", "AEXIT", "ANEXT"},
	OperandTypeParam:    {"TYPE_VAR", "CONSTRAINED_TYPE_VAR", "PARAM_SPEC", "TYPE_VAR_TUPLE"},
}

var opcodeTable = [256]opcodeInfo{
	Nop:                  {"NOP", OperandNone, valueCount{0, 0}, valueCount{0, 0}, 0, false},
	PopTop:               {"POP_TOP", OperandNone, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	Copy:                 {"COPY", OperandCount, valueCount{1, 1}, valueCount{2, 1}, 0, false},
	Swap:                 {"SWAP", OperandCount, valueCount{2, 1}, valueCount{2, 1}, 0, false},
	LoadConst:            {"LOAD_CONST", OperandConst, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	LoadFast:             {"LOAD_FAST", OperandFast, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	LoadBound:            {"LOAD_BOUND", OperandFast, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	StoreFast:            {"STORE_FAST", OperandFast, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	DeleteFast:           {"DELETE_FAST", OperandFast, valueCount{0, 0}, valueCount{0, 0}, 0, false},
	ClearFast:            {"CLEAR_FAST", OperandFast, valueCount{0, 0}, valueCount{0, 0}, 0, false},
	LoadDeref:            {"LOAD_DEREF", OperandCell, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	StoreDeref:           {"STORE_DEREF", OperandCell, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	DeleteDeref:          {"DELETE_DEREF", OperandCell, valueCount{0, 0}, valueCount{0, 0}, 0, false},
	LoadCell:             {"LOAD_CELL", OperandCell, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	FreshCell:            {"FRESH_CELL", OperandCell, valueCount{0, 0}, valueCount{0, 0}, 0, false},
	LoadGlobal:           {"LOAD_GLOBAL", OperandName, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	StoreGlobal:          {"STORE_GLOBAL", OperandName, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	DeleteGlobal:         {"DELETE_GLOBAL", OperandName, valueCount{0, 0}, valueCount{0, 0}, 0, false},
	LoadName:             {"LOAD_NAME", OperandName, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	StoreName:            {"STORE_NAME", OperandName, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	DeleteName:           {"DELETE_NAME", OperandName, valueCount{0, 0}, valueCount{0, 0}, 0, false},
	LoadLocals:           {"LOAD_LOCALS", OperandNone, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	LoadMappingOrDeref:   {"LOAD_MAPPING_OR_DEREF", OperandCell, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	LoadMappingOrGlobal:  {"LOAD_MAPPING_OR_GLOBAL", OperandName, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	SetupAnnotations:     {"SETUP_ANNOTATIONS", OperandNone, valueCount{0, 0}, valueCount{0, 0}, 0, false},
	LoadAttr:             {"LOAD_ATTR", OperandName, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	StoreAttr:            {"STORE_ATTR", OperandName, valueCount{2, 0}, valueCount{0, 0}, 0, false},
	DeleteAttr:           {"DELETE_ATTR", OperandName, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	LoadItem:             {"LOAD_ITEM", OperandNone, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	StoreItem:            {"STORE_ITEM", OperandNone, valueCount{3, 0}, valueCount{0, 0}, 0, false},
	DeleteItem:           {"DELETE_ITEM", OperandNone, valueCount{2, 0}, valueCount{0, 0}, 0, false},
	UnaryOp:              {"UNARY", OperandUnary, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	BinaryOp:             {"BINARY", OperandBinary, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	Inplace:              {"INPLACE", OperandBinary, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	Compare:              {"COMPARE", OperandComparison, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	BuildTuple:           {"BUILD_TUPLE", OperandCount, valueCount{0, 1}, valueCount{1, 0}, 0, false},
	BuildList:            {"BUILD_LIST", OperandCount, valueCount{0, 1}, valueCount{1, 0}, 0, false},
	BuildSet:             {"BUILD_SET", OperandCount, valueCount{0, 1}, valueCount{1, 0}, 0, false},
	BuildDict:            {"BUILD_DICT", OperandCount, valueCount{0, 2}, valueCount{1, 0}, 0, false},
	BuildSlice:           {"BUILD_SLICE", OperandNone, valueCount{3, 0}, valueCount{1, 0}, 0, false},
	BuildString:          {"BUILD_STRING", OperandCount, valueCount{0, 1}, valueCount{1, 0}, 0, false},
	ListAppend:           {"LIST_APPEND", OperandCount, valueCount{2, 1}, valueCount{1, 1}, 0, false},
	ListExtend:           {"LIST_EXTEND", OperandNone, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	ListToTuple:          {"LIST_TO_TUPLE", OperandNone, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	SetAdd:               {"SET_ADD", OperandCount, valueCount{2, 1}, valueCount{1, 1}, 0, false},
	SetUpdate:            {"SET_UPDATE", OperandNone, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	DictAdd:              {"DICT_ADD", OperandCount, valueCount{3, 1}, valueCount{1, 1}, 0, false},
	DictUpdate:           {"DICT_UPDATE", OperandNone, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	DictMerge:            {"DICT_MERGE", OperandNone, valueCount{4, 0}, valueCount{3, 0}, 0, false},
	Unpack:               {"UNPACK", OperandCount, valueCount{1, 0}, valueCount{0, 1}, 0, false},
	UnpackStar:           {"UNPACK_STAR", OperandSplit, valueCount{1, 0}, valueCount{1, 1}, 0, false},
	Convert:              {"CONVERT", OperandConversion, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	Format:               {"FORMAT", OperandNone, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	FormatSpec:           {"FORMAT_SPEC", OperandNone, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	Jump:                 {"JUMP", OperandLabel, valueCount{0, 0}, valueCount{0, 0}, 0, true},
	JumpIfTrue:           {"JUMP_IF_TRUE", OperandLabel, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	JumpIfFalse:          {"JUMP_IF_FALSE", OperandLabel, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	JumpIfTrueOrPop:      {"JUMP_IF_TRUE_OR_POP", OperandLabel, valueCount{1, 0}, valueCount{0, 0}, 1, false},
	JumpIfFalseOrPop:     {"JUMP_IF_FALSE_OR_POP", OperandLabel, valueCount{1, 0}, valueCount{0, 0}, 1, false},
	GetIter:              {"GET_ITER", OperandNone, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	ForBegin:             {"FOR_BEGIN", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	ForBeginIterator:     {"FOR_BEGIN_ITERATOR", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	ForNext:              {"FOR_NEXT", OperandLabel, valueCount{2, 0}, valueCount{3, 0}, 0, false},
	MakeFunction:         {"MAKE_FUNCTION", OperandCode, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	SetFunctionPart:      {"SET_FUNCTION_PART", OperandFunctionPart, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	Call:                 {"CALL", OperandCount, valueCount{1, 1}, valueCount{1, 0}, 0, false},
	CallKeywords:         {"CALL_KEYWORDS", OperandCount, valueCount{2, 1}, valueCount{1, 0}, 0, false},
	CallUnpacked:         {"CALL_UNPACKED", OperandNone, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	CallUnpackedKeywords: {"CALL_UNPACKED_KEYWORDS", OperandNone, valueCount{3, 0}, valueCount{1, 0}, 0, false},
	LoadMethod:           {"LOAD_METHOD", OperandName, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	CallMethod:           {"CALL_METHOD", OperandCount, valueCount{2, 1}, valueCount{1, 0}, 0, false},
	CallMethodKeywords:   {"CALL_METHOD_KEYWORDS", OperandCount, valueCount{3, 1}, valueCount{1, 0}, 0, false},
	Return:               {"RETURN", OperandNone, valueCount{1, 0}, valueCount{0, 0}, 0, true},
	LoadBuildClass:       {"LOAD_BUILD_CLASS", OperandNone, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	Raise:                {"RAISE", OperandNone, valueCount{1, 0}, valueCount{0, 0}, 0, true},
	RaiseFrom:            {"RAISE_FROM", OperandNone, valueCount{2, 0}, valueCount{0, 0}, 0, true},
	RaiseHandled:         {"RAISE_HANDLED", OperandNone, valueCount{0, 0}, valueCount{0, 0}, 0, true},
	Reraise:              {"RERAISE", OperandNone, valueCount{1, 0}, valueCount{0, 0}, 0, true},
	PushHandled:          {"PUSH_HANDLED", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	PopHandled:           {"POP_HANDLED", OperandNone, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	MatchException:       {"MATCH_EXCEPTION", OperandNone, valueCount{2, 0}, valueCount{2, 0}, 0, false},
	MatchGroup:           {"MATCH_GROUP", OperandNone, valueCount{2, 0}, valueCount{2, 0}, 0, false},
	MergeGroup:           {"MERGE_GROUP", OperandNone, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	LoadAssertionError:   {"LOAD_ASSERTION_ERROR", OperandNone, valueCount{0, 0}, valueCount{1, 0}, 0, false},
	EnterWith:            {"ENTER_WITH", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	EnterAsyncWith:       {"ENTER_ASYNC_WITH", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	ExitWithException:    {"EXIT_WITH_EXCEPTION", OperandNone, valueCount{3, 0}, valueCount{4, 0}, 0, false},
	Yield:                {"YIELD", OperandNone, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	YieldFrom:            {"YIELD_FROM", OperandNone, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	Await:                {"AWAIT", OperandAwaited, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	GetAiter:             {"GET_AITER", OperandNone, valueCount{1, 0}, valueCount{1, 0}, 0, false},
	GetAnext:             {"GET_ANEXT", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	EndAsyncFor:          {"END_ASYNC_FOR", OperandNone, valueCount{2, 0}, valueCount{0, 0}, 0, false},
	MatchSequence:        {"MATCH_SEQUENCE", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	MatchMapping:         {"MATCH_MAPPING", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	MatchKeys:            {"MATCH_KEYS", OperandNone, valueCount{2, 0}, valueCount{3, 0}, 0, false},
	MatchClass:           {"MATCH_CLASS", OperandCount, valueCount{3, 0}, valueCount{1, 0}, 0, false},
	GetLen:               {"GET_LEN", OperandNone, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	ImportName:           {"IMPORT_NAME", OperandName, valueCount{2, 0}, valueCount{1, 0}, 0, false},
	ImportFrom:           {"IMPORT_FROM", OperandName, valueCount{1, 0}, valueCount{2, 0}, 0, false},
	ImportStar:           {"IMPORT_STAR", OperandNone, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	Display:              {"DISPLAY", OperandNone, valueCount{1, 0}, valueCount{0, 0}, 0, false},
	MakeTypeParam:        {"MAKE_TYPE_PARAM", OperandTypeParam, valueCount{3, 0}, valueCount{1, 0}, 0, false},
	MakeTypeAlias:        {"MAKE_TYPE_ALIAS", OperandNone, valueCount{3, 0}, valueCount{1, 0}, 0, false},
	MakeGenericBase:      {"MAKE_GENERIC_BASE", OperandNone, valueCount{1, 0}, valueCount{1, 0}, 0, false},
}
