package numbers

import (
	"math/bits"

	"github.com/ouro/ouro/vm/internal/object"
)

// Hashes and random number generators multiply 64-bit numbers and cut the result down again. Such
// arithmetic, on natural numbers of up to 128 bits, is done here without math/big.

type wide struct{ high, low uint64 }

// A wideOperator reports false if its result is not a wide, or is an error.
type wideOperator func(a, b wide) (wide, bool)

func wideOf(v object.Value) (wide, bool) {
	if v.IsInt() {
		return wide{0, uint64(v.Int())}, v.Int() >= 0
	}
	boxed, ok := v.Object().(*object.BigInt)
	if !ok || bits.UintSize != 64 || boxed.Int.Sign() < 0 {
		return wide{}, false
	}
	switch digits := boxed.Int.Bits(); len(digits) {
	case 1:
		return wide{0, uint64(digits[0])}, true
	case 2:
		return wide{uint64(digits[1]), uint64(digits[0])}, true
	}
	return wide{}, false
}

func addWide(a, b wide) (wide, bool) {
	low, carry := bits.Add64(a.low, b.low, 0)
	high, carry := bits.Add64(a.high, b.high, carry)
	return wide{high, low}, carry == 0
}

func subtractWide(a, b wide) (wide, bool) {
	low, borrow := bits.Sub64(a.low, b.low, 0)
	high, borrow := bits.Sub64(a.high, b.high, borrow)
	return wide{high, low}, borrow == 0
}

func multiplyWide(a, b wide) (wide, bool) {
	high, low := bits.Mul64(a.low, b.low)
	return wide{high, low}, a.high|b.high == 0
}

// divideWide returns a quotient and a remainder, if the divisor is a word other than 0.
func divideWide(a, b wide) (quotient, remainder wide, ok bool) {
	if b.high != 0 || b.low == 0 {
		return quotient, remainder, false
	}
	quotient.high = a.high / b.low
	quotient.low, remainder.low = bits.Div64(a.high%b.low, a.low, b.low)
	return quotient, remainder, true
}

func floorDivideWide(a, b wide) (wide, bool) {
	quotient, _, ok := divideWide(a, b)
	return quotient, ok
}

func moduloWide(a, b wide) (wide, bool) {
	if b == (wide{high: 1}) { // 2**64
		return wide{0, a.low}, true
	}
	_, remainder, ok := divideWide(a, b)
	return remainder, ok
}

func shiftWideLeft(a, b wide) (wide, bool) {
	return wide{a.low >> (64 - b.low), a.low << b.low}, a.high|b.high == 0 && b.low <= 64
}

func shiftWideRight(a, b wide) (wide, bool) {
	return wide{a.high >> b.low, a.high<<(64-b.low) | a.low>>b.low}, b.high == 0 && b.low <= 64
}

func andWide(a, b wide) (wide, bool) { return wide{a.high & b.high, a.low & b.low}, true }

func orWide(a, b wide) (wide, bool) { return wide{a.high | b.high, a.low | b.low}, true }

func xorWide(a, b wide) (wide, bool) { return wide{a.high ^ b.high, a.low ^ b.low}, true }

func neverWide(_, _ wide) (wide, bool) { return wide{}, false }
