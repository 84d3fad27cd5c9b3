package numbers

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// one is only ever read.
var one = big.NewInt(1)

// intOperator makes an operator of three parts. The small one works on words and the medium one on
// two, and each reports false to pass the operands on: on overflow, and to have an error raised.
func intOperator(small func(a, b int64) (int64, bool), medium wideOperator, large func(m *object.Machine, z, a, b *big.Int) error) object.BinaryFunc {
	return func(m *object.Machine, a, b object.Value) (object.Value, error) {
		if (a.IsInt() || a.IsBool()) && (b.IsInt() || b.IsBool()) {
			if n, ok := small(a.Int(), b.Int()); ok {
				return object.Int(n), nil
			}
		}
		if x, ok := wideOf(a); ok {
			if y, ok := wideOf(b); ok {
				if n, ok := medium(x, y); ok {
					return m.Uint128(n.high, n.low), nil
				}
			}
		}
		if !a.IsInteger() || !b.IsInteger() {
			return object.NotImplemented, nil
		}
		x, y := m.Workbench.Operands(a, b)
		if len(x.Bits())+len(y.Bits()) <= benchWords {
			z := m.Workbench.Result()
			err := large(m, z, x, y)
			return m.Workbench.Take(m), err
		}
		result := object.NewBigInt()
		if err := large(m, &result.Int, x, y); err != nil {
			return object.Absent, err
		}
		return result.Normal(), nil
	}
}

// withIdentity spares a commutative operator the copy of an int that it would leave as it is.
func withIdentity(identity int64, apply object.BinaryFunc) object.BinaryFunc {
	return func(m *object.Machine, a, b object.Value) (object.Value, error) {
		switch {
		case b == object.Int(identity) && a.Type() == object.IntType:
			return a, nil
		case a == object.Int(identity) && b.Type() == object.IntType:
			return b, nil
		}
		return apply(m, a, b)
	}
}

// benchWords is the size of operands up to which allocating costs more than copying the result.
const benchWords = 20

// linear adapts an operation of math/big whose cost is the size of its operands.
func linear(apply func(z, a, b *big.Int) *big.Int) func(m *object.Machine, z, a, b *big.Int) error {
	return func(m *object.Machine, z, a, b *big.Int) error {
		if err := pay(m, max(words(a), words(b)), 0); err != nil {
			return err
		}
		apply(z, a, b)
		return nil
	}
}

var (
	intAdd         = withIdentity(0, intOperator(addWords, addWide, linear((*big.Int).Add)))
	intSubtract    = intOperator(subtractWords, subtractWide, linear((*big.Int).Sub))
	intMultiply    = withIdentity(1, intOperator(object.MultiplyWords, multiplyWide, Multiply))
	intFloorDivide = intOperator(floorDivideWords, floorDivideWide, floorDivideBig)
	intModulo      = intOperator(moduloWords, moduloWide, moduloBig)
	intShiftLeft   = intOperator(shiftWordLeft, shiftWideLeft, shiftBigLeft)
	intShiftRight  = intOperator(shiftWordRight, shiftWideRight, shiftBigRight)
	intAnd         = intOperator(func(a, b int64) (int64, bool) { return a & b, true }, andWide, linear((*big.Int).And))
	intOr          = intOperator(func(a, b int64) (int64, bool) { return a | b, true }, orWide, linear((*big.Int).Or))
	intXor         = intOperator(func(a, b int64) (int64, bool) { return a ^ b, true }, xorWide, linear((*big.Int).Xor))
	naturalPower   = intOperator(powerWords, neverWide, powerBig)
)

func addWords(a, b int64) (int64, bool) { return a + b, (a+b > a) == (b > 0) }

func subtractWords(a, b int64) (int64, bool) { return a - b, (a-b < a) == (b > 0) }

func floorDivideWords(a, b int64) (int64, bool) {
	if b == 0 || b == -1 && a == math.MinInt64 {
		return 0, false
	}
	if a%b != 0 && a^b < 0 {
		return a/b - 1, true
	}
	return a / b, true
}

func moduloWords(a, b int64) (int64, bool) {
	if b == 0 {
		return 0, false
	}
	r := a % b
	if r != 0 && r^b < 0 {
		r += b
	}
	return r, true
}

func shiftWordLeft(a, b int64) (int64, bool) {
	if b < 0 {
		return 0, false
	}
	return a << b, a<<b>>b == a
}

func shiftWordRight(a, b int64) (int64, bool) { return a >> uint64(b), b >= 0 }

func powerWords(base, exponent int64) (int64, bool) {
	result, ok := int64(1), true
	for ; exponent > 0 && ok; exponent >>= 1 {
		if exponent&1 != 0 {
			result, ok = object.MultiplyWords(result, base)
		}
		if ok && exponent > 1 {
			base, ok = object.MultiplyWords(base, base)
		}
	}
	return result, ok
}

func errIntegerDivision() error {
	return object.Errorf(object.ZeroDivisionError, "integer division or modulo by zero")
}

func floorDivideBig(m *object.Machine, z, a, b *big.Int) error {
	if b.Sign() == 0 {
		return errIntegerDivision()
	}
	if shortQuotient(z, m.Workbench.Waste(), a, b) {
		return nil
	}
	return DivMod(m, z, m.Workbench.Waste(), a, b)
}

func moduloBig(m *object.Machine, z, a, b *big.Int) error {
	if b.Sign() == 0 {
		return object.Errorf(object.ZeroDivisionError, "integer modulo by zero")
	}
	return DivMod(m, m.Workbench.Waste(), z, a, b)
}

func intDivMod(m *object.Machine, a, b object.Value) (object.Value, error) {
	if !a.IsInteger() || !b.IsInteger() {
		return object.NotImplemented, nil
	}
	if a.IsInt() && b.IsInt() {
		if q, ok := floorDivideWords(a.Int(), b.Int()); ok {
			return m.Pair(object.Int(q), object.Int(a.Int()-q*b.Int())), nil
		}
	}
	if sign(b) == 0 {
		return object.Absent, errIntegerDivision()
	}
	q, r := object.NewBigInt(), object.NewBigInt()
	if err := DivMod(m, &q.Int, &r.Int, a.Big(), b.Big()); err != nil {
		return object.Absent, err
	}
	return object.TupleOf(q.Normal(), r.Normal()), nil
}

// maxIntBits is the size of the largest int, which like any object has at most MaxLength bytes.
const maxIntBits = min(8*object.MaxLength, math.MaxInt)

func shiftBigLeft(m *object.Machine, z, a, b *big.Int) error {
	switch {
	case b.Sign() < 0:
		return object.Errorf(object.ValueError, "negative shift count")
	case a.Sign() == 0:
		return nil
	case !b.IsInt64():
		return object.Errorf(object.OverflowError, "too many digits in integer")
	case b.Int64() > maxIntBits:
		return object.NewException(object.MemoryError)
	}
	if err := pay(m, words(a)+int(b.Int64()/wordBits), 0); err != nil {
		return err
	}
	z.Lsh(a, uint(b.Int64()))
	return nil
}

func shiftBigRight(m *object.Machine, z, a, b *big.Int) error {
	if b.Sign() < 0 {
		return object.Errorf(object.ValueError, "negative shift count")
	}
	count := a.BitLen()
	if b.IsInt64() {
		count = int(min(int64(count), b.Int64()))
	}
	if err := pay(m, words(a)-count/wordBits, 0); err != nil {
		return err
	}
	z.Rsh(a, uint(count))
	return nil
}

func intPower(m *object.Machine, a, b object.Value) (object.Value, error) {
	if b == object.Int(2) && a.Type() == object.IntType {
		return intMultiply(m, a, a)
	}
	if a.IsInteger() && b.IsInteger() && sign(b) < 0 {
		return floatPower(m, a, b)
	}
	return naturalPower(m, a, b)
}

func powerBig(m *object.Machine, z, base, exponent *big.Int) error {
	if base.CmpAbs(one) <= 0 { // only the exponent's sign and parity matter
		z.Exp(base, big.NewInt(int64(exponent.Sign())*int64(2-exponent.Bit(0))), nil)
		return nil
	}
	if !exponent.IsInt64() || exponent.Int64() > maxIntBits/int64(base.BitLen()) {
		return object.NewException(object.MemoryError)
	}
	if err := pay(m, int(exponent.Int64())*base.BitLen()/wordBits, 0); err != nil {
		return err
	}
	zeros := base.TrailingZeroBits() // factors of two cost only a shift
	odd, err := raise(m, new(big.Int).Rsh(base, zeros), exponent, nil)
	if err != nil {
		return err
	}
	z.Lsh(odd, zeros*uint(exponent.Int64()))
	return nil
}

// intPowMod is pow(a, b, c) for ints.
func intPowMod(m *object.Machine, a, b, c object.Value) (object.Value, error) {
	switch {
	case !a.IsInteger() || !b.IsInteger() || !c.IsInteger():
		return object.NotImplemented, nil
	case sign(c) == 0:
		return object.Absent, object.Errorf(object.ValueError, "pow() 3rd argument cannot be 0")
	case a.IsInt() && b.IsInt() && c.IsInt() && b.Int() >= 0 && c.Int() > 0:
		base, _ := moduloWords(a.Int(), c.Int())
		return object.Int(int64(powModWords(uint64(base), uint64(b.Int()), uint64(c.Int())))), nil
	}
	base, modulus := new(big.Int), magnitude(c.Big())
	err := moduloBig(m, base, a.Big(), modulus)
	if err == nil && sign(b) < 0 {
		if base, err = invert(m, base, modulus); err == nil && base == nil {
			err = object.Errorf(object.ValueError, "base is not invertible for the given modulus")
		}
	}
	if err != nil {
		return object.Absent, err
	}
	result, err := raise(m, base, magnitude(b.Big()), modulus)
	if err != nil {
		return object.Absent, err
	}
	if sign(c) < 0 && result.Sign() != 0 {
		result.Sub(result, modulus)
	}
	return object.FromBig(result), nil
}

func powModWords(base, exponent, modulus uint64) uint64 {
	multiply := func(a, b uint64) uint64 {
		high, low := bits.Mul64(a, b)
		_, remainder := bits.Div64(high, low, modulus)
		return remainder
	}
	result := 1 % modulus
	for ; exponent > 0; exponent >>= 1 {
		if exponent&1 != 0 {
			result = multiply(result, base)
		}
		base = multiply(base, base)
	}
	return result
}

// PowMod is pow(base, exponent, modulus) for operands of any type. The modulus may be None.
func PowMod(m *object.Machine, base, exponent, modulus object.Value) (object.Value, error) {
	if modulus.IsAbsent() || modulus.IsNone() {
		return object.Binary(m, object.Power, base, exponent)
	}
	result, err := object.CallSpecial(m, base, object.Power.Spelling().Method, exponent, modulus)
	if err != nil || !result.IsAbsent() && result != object.NotImplemented {
		return result, err
	}
	if base.IsInteger() {
		for _, operand := range []object.Value{exponent, modulus} {
			if operand.IsInstance(object.FloatType) {
				return floatPowMod(m, base, exponent, modulus)
			}
		}
	}
	if base.Type().Binary[object.Power] != nil && (exponent.IsInstance(object.ComplexType) || modulus.IsInstance(object.ComplexType)) {
		return complexPowMod(m, base, exponent, modulus)
	}
	return object.Absent, object.Errorf(object.TypeError, "unsupported operand type(s) for ** or pow(): '%s', '%s', '%s'", base.TypeName(), exponent.TypeName(), modulus.TypeName())
}

// powerMethods returns __pow__ and __rpow__, which unlike their slot take a modulus.
func powerMethods(power object.BinaryFunc, modular func(m *object.Machine, a, b, c object.Value) (object.Value, error)) []object.Func {
	method := func(base, exponent int) object.NativeFunc {
		return func(m *object.Machine, args object.Args) (object.Value, error) {
			if args.Given(2) {
				return modular(m, args[base], args[exponent], args[2])
			}
			return power(m, args[base], args[exponent])
		}
	}
	return []object.Func{
		object.Fn("__pow__(value, mod=, /)", method(0, 1)),
		object.Fn("__rpow__(value, mod=, /)", method(1, 0)),
	}
}

// maxExact is the size up to which every int is a float.
const maxExact = 1 << 53

func isExact(n int64) bool { return -maxExact <= n && n <= maxExact }

func intTrueDivide(m *object.Machine, a, b object.Value) (object.Value, error) {
	switch {
	case !a.IsInteger() || !b.IsInteger():
		return object.NotImplemented, nil
	case sign(b) == 0:
		return object.Absent, object.Errorf(object.ZeroDivisionError, "division by zero")
	case a.IsInt() && b.IsInt() && isExact(a.Int()) && isExact(b.Int()):
		return object.Float(float64(a.Int()) / float64(b.Int())), nil
	}
	if err := pay(m, words(a.Big())+words(b.Big()), 0); err != nil {
		return object.Absent, err
	}
	quotient := ratio(magnitude(a.Big()), magnitude(b.Big()))
	if math.IsInf(quotient, 0) {
		return object.Absent, object.Errorf(object.OverflowError, "integer division result too large for a float")
	}
	if (sign(a) < 0) != (sign(b) < 0) {
		quotient = -quotient
	}
	return object.Float(quotient), nil
}

// ratio returns the float nearest to a/b. It finds more bits than a float holds, and sets the last
// if any were lost, so that rounding those rounds the exact quotient.
func ratio(a, b *big.Int) float64 {
	shift := a.BitLen() - b.BitLen() - 62
	if shift > 0 {
		b = new(big.Int).Lsh(b, uint(shift))
	} else {
		a = new(big.Int).Lsh(a, uint(-shift))
	}
	q, r := new(big.Int).QuoRem(a, b, new(big.Int))
	scaled := new(big.Float).SetUint64(q.Uint64() | uint64(r.Sign()))
	f, _ := scaled.SetMantExp(scaled, max(-2000, min(shift, 2000))).Float64()
	return f
}

// sign returns that of an instance of int.
func sign(v object.Value) int {
	if n, ok := v.Int64(); ok {
		return cmp.Compare(n, 0)
	}
	return v.Big().Sign()
}

func intCompare(m *object.Machine, a, b object.Value, op object.Comparison) (object.Value, error) {
	if !b.IsInteger() {
		return object.NotImplemented, nil
	}
	x, xIsSmall := a.Int64()
	y, yIsSmall := b.Int64()
	switch {
	case xIsSmall && yIsSmall:
		return object.Bool(op.Holds(cmp.Compare(x, y))), nil
	case xIsSmall:
		return object.Bool(op.Holds(-sign(b))), nil
	case yIsSmall:
		return object.Bool(op.Holds(sign(a))), nil
	}
	return object.Bool(op.Holds(a.Big().Cmp(b.Big()))), m.Tick(words(a.Big()) / 8)
}

func intNegative(m *object.Machine, self object.Value) (object.Value, error) {
	return intSubtract(m, object.Int(0), self)
}

func intInvert(m *object.Machine, self object.Value) (object.Value, error) {
	return intSubtract(m, object.Int(-1), self)
}

func intAbsolute(m *object.Machine, self object.Value) (object.Value, error) {
	if sign(self) < 0 {
		return intNegative(m, self)
	}
	return object.Index(m, self)
}

func intHash(m *object.Machine, self object.Value) (int64, error) {
	if n, ok := self.Int64(); ok {
		return object.HashInt(n), nil
	}
	n := self.Big()
	var residue uint64
	for _, word := range slices.Backward(n.Bits()) {
		residue = (timesPowerOfTwo(residue, bits.UintSize) + uint64(word)%object.HashModulus) % object.HashModulus
	}
	return object.HashInt(int64(n.Sign()) * int64(residue)), m.Tick(words(n) / 8)
}

// timesPowerOfTwo multiplies modulo HashModulus. That is 2**61 - 1, so this is a rotation.
func timesPowerOfTwo(residue uint64, exponent int) uint64 {
	shift := (exponent%61 + 61) % 61
	return residue<<shift&object.HashModulus | residue>>(61-shift)
}
