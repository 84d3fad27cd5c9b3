package object

import (
	"math"
	"math/big"
	"math/bits"
)

// A BigInt is an int beyond 64 bits, or an instance of a subclass of int of any size.
type BigInt struct {
	Header
	Int big.Int
}

// A BoxedFloat is an instance of a subclass of float.
type BoxedFloat struct {
	Header
	Float float64
}

// A Complex is a complex.
type Complex struct {
	Header
	Complex complex128
}

// NewComplex returns a complex.
func NewComplex(c complex128) Value { return Ref(&Complex{Header{ComplexType}, c}) }

// NewBigInt returns a zero to compute into. Normal must follow.
func NewBigInt() *BigInt { return &BigInt{Header: Header{IntType}} }

// Normal returns the result of a computation as a Value, which is small if it can be.
func (b *BigInt) Normal() Value {
	if b.Int.IsInt64() {
		return Int(b.Int.Int64())
	}
	return Ref(b)
}

// FromBig returns an int. It keeps n's digits, which must never change again.
func FromBig(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Ref(&BigInt{Header{IntType}, *n})
}

// FromUint64 returns an int.
func FromUint64(n uint64) Value {
	if n <= math.MaxInt64 {
		return Int(int64(n))
	}
	return FromBig(new(big.Int).SetUint64(n))
}

// Uint128 returns an int.
func (m *Machine) Uint128(high, low uint64) Value {
	if high == 0 && low <= math.MaxInt64 {
		return Int(int64(low))
	}
	const half = 64 / bits.UintSize
	n, digits := m.allocInt(2 * half)
	for i := range half {
		digits[i], digits[i+half] = big.Word(low>>(i*bits.UintSize)), big.Word(high>>(i*bits.UintSize))
	}
	n.Int.SetBits(digits)
	return Ref(n)
}

// IsInteger reports whether v is an instance of int: small, big, a bool or of a subclass.
func (v Value) IsInteger() bool {
	_, boxed := v.Object().(*BigInt)
	return boxed || v.IsInt() || v.IsBool()
}

// Int64 returns v's value if it is an instance of int that fits 64 bits.
func (v Value) Int64() (int64, bool) {
	if v.IsInt() || v.IsBool() {
		return v.Int(), true
	}
	if boxed, ok := v.Object().(*BigInt); ok && boxed.Int.IsInt64() {
		return boxed.Int.Int64(), true
	}
	return 0, false
}

// Big returns the value of an instance of int, to be read only.
func (v Value) Big() *big.Int {
	if boxed, ok := v.Object().(*BigInt); ok {
		return &boxed.Int
	}
	return big.NewInt(v.Int())
}

// Float64 returns v's value if it is an instance of float.
func (v Value) Float64() (float64, bool) {
	if v.IsFloat() {
		return v.Float(), true
	}
	if boxed, ok := v.Object().(*BoxedFloat); ok {
		return boxed.Float, true
	}
	return 0, false
}

// HasIndex reports whether v can stand for an integer.
func HasIndex(v Value) bool { return v.IsInt() || v.Type().Index != nil }

// Index is operator.index: it returns an exact int of any size.
func Index(m *Machine, v Value) (Value, error) {
	if !v.IsInteger() {
		index := v.Type().Index
		if index == nil {
			return Absent, Errorf(TypeError, "'%s' object cannot be interpreted as an integer", v.TypeName())
		}
		var err error
		if v, err = index(m, v); err != nil {
			return Absent, err
		}
		if !v.IsInteger() {
			return Absent, Errorf(TypeError, "__index__ returned non-int (type %s)", v.TypeName())
		}
	}
	if n, ok := v.Int64(); ok {
		return Int(n), nil
	}
	if v.Type() == IntType {
		return v, nil
	}
	return FromBig(v.Big()), nil
}

// ToInt is Index for a count or a size: one beyond Go's int is an OverflowError.
func ToInt(m *Machine, v Value) (int, error) {
	n, fits, err := toInt(m, v)
	if err == nil && !fits {
		return 0, Errorf(OverflowError, "Python int too large to convert to C ssize_t")
	}
	return n, err
}

// ToClampedInt is Index for a bound: one beyond Go's int becomes the nearest that is not.
func ToClampedInt(m *Machine, v Value) (int, error) {
	n, _, err := toInt(m, v)
	return n, err
}

// ToItemIndex is Index for a subscript: one beyond Go's int is an IndexError.
func ToItemIndex(m *Machine, v Value) (int, error) {
	n, fits, err := toInt(m, v)
	if err == nil && !fits {
		return 0, Errorf(IndexError, "cannot fit '%s' into an index-sized integer", v.TypeName())
	}
	return n, err
}

func toInt(m *Machine, v Value) (n int, fits bool, err error) {
	if !v.IsInt() {
		if v, err = Index(m, v); err != nil {
			return 0, false, err
		}
	}
	switch {
	case v.IsInt() && int64(int(v.Int())) == v.Int():
		return int(v.Int()), true, nil
	case v.Big().Sign() < 0:
		return math.MinInt, false, nil
	}
	return math.MaxInt, false, nil
}

// ToFloat converts a real number, as the functions of math do.
func ToFloat(m *Machine, v Value) (float64, error) {
	if f, ok := v.Float64(); ok {
		return f, nil
	}
	if v.IsInt() {
		return float64(v.Int()), nil
	}
	if convert := v.Type().AsFloat; convert != nil {
		result, err := convert(m, v)
		if err != nil {
			return 0, err
		}
		if f, ok := result.Float64(); ok {
			return f, nil
		}
		return 0, Errorf(TypeError, "%s.__float__ returned non-float (type %s)", v.TypeName(), result.TypeName())
	}
	if !HasIndex(v) {
		return 0, Errorf(TypeError, "must be real number, not %s", v.TypeName())
	}
	integer, err := Index(m, v)
	if err != nil {
		return 0, err
	}
	return ToFloat(m, integer)
}

// HashModulus is the prime modulo which numbers hash, so that equal numbers of any type hash alike.
const HashModulus = 1<<61 - 1

// HashInt returns the hash of a small int.
func HashInt(n int64) int64 {
	if uint64(n+1<<60) < 1<<61 && n != -1 {
		return n
	}
	if n %= HashModulus; n == -1 {
		return -2
	}
	return n
}

// MultiplyWords multiplies two small ints, and reports whether the product is small too.
func MultiplyWords(a, b int64) (product int64, fits bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-a>>63&b-b>>63&a == int64(low)>>63
}
