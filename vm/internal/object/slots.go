package object

import "github.com/ouro/ouro/vm/bytecode"

// Slots are the operations that are too hot to look up by name. A native type's are given to
// Define, which derives the special methods from them; a heap type's are derived from its special
// methods. A nil slot means what object does, or that the operation is unsupported. Rarer special
// methods (__format__, __reversed__, __enter__) are ordinary methods, found with LookupSpecial.
type Slots struct {
	New  func(m *Machine, t *Type, args Args, names Names) (Value, error)
	Init func(m *Machine, self Value, args Args, names Names) error
	Call func(m *Machine, self Value, args Args, names Names) (Value, error)

	Repr func(m *Machine, self Value) (string, error)
	Str  func(m *Machine, self Value) (string, error)
	Hash func(m *Machine, self Value) (int64, error) // see Unhashable
	Bool func(m *Machine, self Value) (bool, error)

	// Compare takes one of the six rich comparisons, and may return NotImplemented.
	Compare func(m *Machine, self, other Value, op Comparison) (Value, error)

	// GetAttr may report a missing attribute by returning Absent, which costs no exception.
	GetAttr func(m *Machine, self Value, name *Str) (Value, error)
	// SetAttr deletes when value is absent, as do Set and SetItem.
	SetAttr func(m *Machine, self Value, name *Str, value Value) error

	// Get is given an absent instance when the attribute is read from the class.
	Get func(m *Machine, self, instance Value, owner *Type) (Value, error)
	Set func(m *Machine, self, instance, value Value) error

	Len      func(m *Machine, self Value) (int, error)
	GetItem  func(m *Machine, self, key Value) (Value, error)
	SetItem  func(m *Machine, self, key, value Value) error
	Contains func(m *Machine, self, item Value) (bool, error)

	Iter UnaryFunc
	Next UnaryFunc // returns Absent at the end

	Index   UnaryFunc
	AsFloat UnaryFunc
	Unary   [UnaryOperators]UnaryFunc

	// Each takes self first, and may return NotImplemented.
	Binary    [BinaryOperators]BinaryFunc
	Reflected [BinaryOperators]BinaryFunc
	Inplace   [BinaryOperators]BinaryFunc
}

type (
	// A UnaryFunc is an operation on one value.
	UnaryFunc func(m *Machine, self Value) (Value, error)
	// A BinaryFunc is an operation on two.
	BinaryFunc func(m *Machine, a, b Value) (Value, error)
)

// An Operator is a binary operator. The numbers are the bytecode's, followed by DivMod.
type Operator uint8

// The binary operators.
const (
	Add            = Operator(bytecode.BinaryAdd)
	Subtract       = Operator(bytecode.BinarySubtract)
	Multiply       = Operator(bytecode.BinaryMultiply)
	MatrixMultiply = Operator(bytecode.BinaryMatrixMultiply)
	TrueDivide     = Operator(bytecode.BinaryTrueDivide)
	FloorDivide    = Operator(bytecode.BinaryFloorDivide)
	Modulo         = Operator(bytecode.BinaryModulo)
	Power          = Operator(bytecode.BinaryPower)
	ShiftLeft      = Operator(bytecode.BinaryShiftLeft)
	ShiftRight     = Operator(bytecode.BinaryShiftRight)
	And            = Operator(bytecode.BinaryAnd)
	Or             = Operator(bytecode.BinaryOr)
	Xor            = Operator(bytecode.BinaryXor)
	DivMod         = Xor + 1

	BinaryOperators = DivMod + 1
)

// A UnaryOperator is -, +, ~ or abs().
type UnaryOperator uint8

// The unary operators. The first three have the bytecode's numbers.
const (
	Negative UnaryOperator = iota
	Positive
	Invert
	Absolute

	UnaryOperators
)

// A Comparison is one of the six rich comparisons, with the bytecode's number.
type Comparison uint8

// The comparisons.
const (
	Lt Comparison = iota
	Le
	Eq
	Ne
	Gt
	Ge

	Comparisons
)

// A Spelling is how an operator is written in source, and the names of its special methods.
type Spelling struct {
	Symbol                     string
	Method, Reflected, Inplace *Str
}

func spell(symbol, stem string) Spelling {
	return Spelling{symbol, Name("__" + stem + "__"), Name("__r" + stem + "__"), Name("__i" + stem + "__")}
}

var binarySpellings = [BinaryOperators]Spelling{
	Add: spell("+", "add"), Subtract: spell("-", "sub"), Multiply: spell("*", "mul"),
	MatrixMultiply: spell("@", "matmul"), TrueDivide: spell("/", "truediv"),
	FloorDivide: spell("//", "floordiv"), Modulo: spell("%", "mod"), Power: spell("**", "pow"),
	ShiftLeft: spell("<<", "lshift"), ShiftRight: spell(">>", "rshift"),
	And: spell("&", "and"), Or: spell("|", "or"), Xor: spell("^", "xor"),
	DivMod: spell("divmod()", "divmod"),
}

var unarySpellings = [UnaryOperators]Spelling{
	Negative: {Symbol: "unary -", Method: Name("__neg__")},
	Positive: {Symbol: "unary +", Method: Name("__pos__")},
	Invert:   {Symbol: "unary ~", Method: Name("__invert__")},
	Absolute: {Symbol: "abs()", Method: Name("__abs__")},
}

var comparisonSpellings = [Comparisons]Spelling{
	Lt: {Symbol: "<", Method: Name("__lt__")}, Le: {Symbol: "<=", Method: Name("__le__")},
	Eq: {Symbol: "==", Method: Name("__eq__")}, Ne: {Symbol: "!=", Method: Name("__ne__")},
	Gt: {Symbol: ">", Method: Name("__gt__")}, Ge: {Symbol: ">=", Method: Name("__ge__")},
}

// Spelling returns the operator's symbol and methods.
func (op Operator) Spelling() *Spelling { return &binarySpellings[op] }

// Spelling returns the operator's symbol and method.
func (op UnaryOperator) Spelling() *Spelling { return &unarySpellings[op] }

// Spelling returns the comparison's symbol and method.
func (op Comparison) Spelling() *Spelling { return &comparisonSpellings[op] }

// Swapped returns the comparison that means the same with its operands exchanged.
func (op Comparison) Swapped() Comparison { return [...]Comparison{Gt, Ge, Eq, Ne, Lt, Le}[op] }

// Holds reports whether the comparison is true of two operands, given the sign of their difference.
func (op Comparison) Holds(sign int) bool { return op.holdsIf(sign < 0, sign == 0, sign > 0) }

// HoldsOfInts reports whether the comparison is true of two ints.
func (op Comparison) HoldsOfInts(x, y int64) bool { return op.holdsIf(x < y, x == y, x > y) }

// HoldsOf reports whether the comparison is true of two floats.
func (op Comparison) HoldsOf(x, y float64) bool { return op.holdsIf(x < y, x == y, x > y) }

// holdsIf has no branch to mispredict: it picks the comparison's bit from those that the order satisfies.
func (op Comparison) holdsIf(less, equal, greater bool) bool {
	satisfied := uint(1 << Ne)
	if less {
		satisfied = 1<<Lt | 1<<Le | 1<<Ne
	}
	if equal {
		satisfied = 1<<Le | 1<<Eq | 1<<Ge
	}
	if greater {
		satisfied = 1<<Gt | 1<<Ge | 1<<Ne
	}
	return satisfied>>(op&7)&1 != 0
}

// Unhashable is the Hash slot of a type whose __hash__ is None.
func Unhashable(_ *Machine, self Value) (int64, error) {
	return 0, Errorf(TypeError, "unhashable type: '%s'", self.TypeName())
}

// IterSelf is the Iter slot of an iterator.
func IterSelf(_ *Machine, self Value) (Value, error) { return self, nil }
