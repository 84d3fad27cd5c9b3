package numbers

import (
	"math"
	"math/big"
	"math/bits"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// math/big cannot be interrupted, so this file hands it only work that takes milliseconds, and
// splits anything larger the way that math/big would have.

const (
	wordBits = 64 // costs are counted in these on every platform, so that step counts agree

	pieceCost     = 1 << 23 // the most word multiplications that are done at once
	costPerStep   = 16
	schoolbookMax = 40 // words; above this multiplication is Karatsuba's
)

func words(n *big.Int) int { return n.BitLen()/wordBits + 1 }

// productCost estimates the word multiplications in a product of two sizes.
func productCost(a, b int) int64 {
	long, short := int64(max(a, b)), int64(min(a, b))
	for ; short > schoolbookMax; short /= 2 {
		long += long / 2
	}
	return long * short
}

// pay charges for a result of some words and the work of making it.
func pay(m *object.Machine, size int, cost int64) error {
	if err := m.Charge(size, wordBits/8); err != nil {
		return err
	}
	return m.Tick(int(min(cost/costPerStep, math.MaxInt32)))
}

// split returns the high and low parts of a number that is not negative.
func split(n *big.Int, lowBits int) (high, low *big.Int) {
	high = new(big.Int).Rsh(n, uint(lowBits))
	low = new(big.Int).Lsh(high, uint(lowBits))
	return high, low.Sub(n, low)
}

// magnitude returns the absolute value of n, sharing its digits.
func magnitude(n *big.Int) *big.Int { return new(big.Int).SetBits(n.Bits()) }

// Multiply sets z to x * y, within the machine's limits.
func Multiply(m *object.Machine, z, x, y *big.Int) error {
	a, b := words(x), words(y)
	if cost := productCost(a, b); cost <= pieceCost || min(a, b) <= 4 {
		if err := pay(m, a+b, cost); err != nil {
			return err
		}
		z.Mul(x, y)
		return nil
	}
	if err := pay(m, 3*(a+b), 0); err != nil {
		return err
	}
	negative := x.Sign() != y.Sign()
	err := karatsuba(m, z, magnitude(x), magnitude(y))
	if negative {
		z.Neg(z)
	}
	return err
}

func karatsuba(m *object.Machine, z, x, y *big.Int) error {
	half := max(words(x), words(y)) / 2 * wordBits
	xHigh, xLow := split(x, half)
	yHigh, yLow := split(y, half)
	var high, middle, low big.Int
	if err := Multiply(m, &high, xHigh, yHigh); err != nil {
		return err
	}
	if err := Multiply(m, &low, xLow, yLow); err != nil {
		return err
	}
	if err := Multiply(m, &middle, xHigh.Add(xHigh, xLow), yHigh.Add(yHigh, yLow)); err != nil {
		return err
	}
	middle.Sub(&middle, &high).Sub(&middle, &low)
	z.Lsh(&high, uint(half)).Add(z, &middle).Lsh(z, uint(half)).Add(z, &low)
	return nil
}

// DivMod sets q and r to the floored quotient and remainder, within the machine's limits. The
// divisor is not zero, and neither result is an operand.
func DivMod(m *object.Machine, q, r, x, y *big.Int) error {
	if x.Sign() >= 0 && y.Sign() > 0 && divideShort(q, r, x, y) {
		return m.Tick(len(x.Bits()))
	}
	if err := quoRem(m, q, r, x, y); err != nil {
		return err
	}
	if r.Sign() != 0 && r.Sign() != y.Sign() {
		q.Sub(q, one)
		r.Add(r, y)
	}
	return nil
}

// shortQuotient sets q to x // y from their leading words alone, for long positive numbers of about
// one length, and reports whether those words settle it. With X = q*Y + r for the leading parts, x/y
// lies between X/(Y+1) and (X+1)/Y, and both have the floor q if r >= q.
func shortQuotient(q, r, x, y *big.Int) bool {
	const kept = 4
	dropped, longer := len(y.Bits())-kept, len(x.Bits())-len(y.Bits())
	if dropped < kept || longer < 0 || longer > 1 || x.Sign() < 0 || y.Sign() < 0 {
		return false
	}
	var leadingX, leadingY big.Int
	q.QuoRem(leadingX.SetBits(x.Bits()[dropped:]), leadingY.SetBits(y.Bits()[dropped:]), r)
	return r.Cmp(q) >= 0
}

// quoRem is big.Int.QuoRem.
func quoRem(m *object.Machine, q, r, x, y *big.Int) error {
	a, b := words(x), words(y)
	if cost := 2 * productCost(max(1, a-b), b); cost <= pieceCost || min(a-b, b) <= 4 {
		if err := pay(m, a, cost); err != nil {
			return err
		}
		if !divideShort(q, r, x, y) {
			q.QuoRem(x, y, r)
		}
		return nil
	}
	if err := pay(m, 3*a, 0); err != nil {
		return err
	}
	divide := divideByHalves
	if b > a-b+4 {
		divide = divideByLeadingWords
	}
	err := divide(m, q, r, magnitude(x), magnitude(y))
	if x.Sign() != y.Sign() {
		q.Neg(q)
	}
	if x.Sign() < 0 {
		r.Neg(r)
	}
	return err
}

// divideByHalves is long division with two digits in the quotient.
func divideByHalves(m *object.Machine, q, r, x, y *big.Int) error {
	half := (words(x) - words(y)) / 2 * wordBits
	xHigh, xLow := split(x, half)
	var qHigh, carried big.Int
	if err := quoRem(m, &qHigh, &carried, xHigh, y); err != nil {
		return err
	}
	carried.Lsh(&carried, uint(half)).Add(&carried, xLow)
	if err := quoRem(m, q, r, &carried, y); err != nil {
		return err
	}
	q.Add(q, qHigh.Lsh(&qHigh, uint(half)))
	return nil
}

// divideByLeadingWords finds a quotient that is shorter than the divisor. The divisor's low words
// can only lower it by one.
func divideByLeadingWords(m *object.Machine, q, r, x, y *big.Int) error {
	dropped := uint(2*words(y)-words(x)-3) * wordBits
	if err := quoRem(m, q, r, new(big.Int).Rsh(x, dropped), new(big.Int).Rsh(y, dropped)); err != nil {
		return err
	}
	if err := Multiply(m, r, q, y); err != nil {
		return err
	}
	if r.Sub(x, r); r.Sign() < 0 {
		q.Sub(q, one)
		r.Add(r, y)
	}
	return nil
}

// raise returns base to a power, by squaring. If there is a modulus, which is positive, each
// product is reduced by it.
func raise(m *object.Machine, base, exponent, modulus *big.Int) (*big.Int, error) {
	result := big.NewInt(1)
	if modulus != nil {
		cost := 2 * productCost(words(modulus), words(modulus))
		if bits := int64(exponent.BitLen()); bits <= 4*pieceCost/cost {
			if err := pay(m, 16*words(modulus), cost*bits); err != nil {
				return nil, err
			}
			return result.Exp(base, exponent, modulus), nil
		}
	}
	var product, quotient big.Int
	multiplyBy := func(factor *big.Int) error {
		if modulus == nil {
			return Multiply(m, result, result, factor)
		}
		if err := Multiply(m, &product, result, factor); err != nil {
			return err
		}
		if err := m.Tick(1); err != nil {
			return err
		}
		return quoRem(m, &quotient, result, &product, modulus)
	}
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		err := multiplyBy(result)
		if err == nil && exponent.Bit(i) == 1 {
			err = multiplyBy(base)
		}
		if err != nil {
			return nil, err
		}
	}
	return result, nil
}

// smallPower returns base to a power, for the radix conversions and round.
func smallPower(m *object.Machine, base, exponent int) (*big.Int, error) {
	if err := m.Charge(exponent, 1); err != nil {
		return nil, err
	}
	return raise(m, big.NewInt(int64(base)), big.NewInt(int64(exponent)), nil)
}

// GCD returns the greatest common divisor, within the machine's limits.
func GCD(m *object.Machine, x, y *big.Int) (*big.Int, error) {
	x, y = magnitude(x), magnitude(y)
	for int64(words(x))*int64(words(y)) > pieceCost && y.Sign() != 0 {
		var q, r big.Int
		if err := quoRem(m, &q, &r, x, y); err != nil {
			return nil, err
		}
		x, y = y, &r
	}
	if err := pay(m, words(x), int64(words(x))*int64(words(y))); err != nil {
		return nil, err
	}
	return new(big.Int).GCD(nil, nil, x, y), nil
}

// invert returns the inverse of x modulo a positive number, or nil if it has none.
func invert(m *object.Machine, x, modulus *big.Int) (*big.Int, error) {
	if cost := int64(words(modulus)) * int64(words(modulus)); cost <= pieceCost {
		return new(big.Int).ModInverse(x, modulus), pay(m, words(modulus), cost)
	}
	// Euclid's algorithm, keeping a = u*x and b = v*x modulo the modulus.
	a, b, u, v := x, modulus, big.NewInt(1), new(big.Int)
	for b.Sign() != 0 {
		var q, r big.Int
		if err := quoRem(m, &q, &r, a, b); err != nil {
			return nil, err
		}
		if err := Multiply(m, &q, &q, v); err != nil {
			return nil, err
		}
		a, b, u, v = b, &r, v, q.Sub(u, &q)
	}
	if a.Cmp(one) != 0 {
		return nil, nil
	}
	return u.Mod(u, modulus), nil
}

// directDigits is the length up to which math/big converts to and from text in one piece.
const directDigits = 20_000

// decimalDigits writes a number that is not negative.
func decimalDigits(m *object.Machine, n *big.Int) (string, error) {
	count := n.BitLen() / 10 * 3
	if count <= directDigits {
		if err := pay(m, 3*words(n), 4*productCost(words(n), words(n))); err != nil {
			return "", err
		}
		return n.Text(10), nil
	}
	scale, err := smallPower(m, 10, count/2)
	if err != nil {
		return "", err
	}
	var q, r big.Int
	if err := quoRem(m, &q, &r, n, scale); err != nil {
		return "", err
	}
	high, err := decimalDigits(m, &q)
	if err != nil {
		return "", err
	}
	low, err := decimalDigits(m, &r)
	if err != nil {
		return "", err
	}
	return high + strings.Repeat("0", count/2-len(low)) + low, nil
}

// fromDigits reads digits that are known to be valid in the base.
func fromDigits(m *object.Machine, digits string, base int) (*big.Int, error) {
	if len(digits) <= directDigits {
		size := len(digits)/12 + 1
		if err := pay(m, size, int64(size*size)); err != nil {
			return nil, err
		}
		n, _ := new(big.Int).SetString(digits, base)
		return n, nil
	}
	count := len(digits) / 2
	high, err := fromDigits(m, digits[:len(digits)-count], base)
	if err != nil {
		return nil, err
	}
	low, err := fromDigits(m, digits[len(digits)-count:], base)
	if err != nil {
		return nil, err
	}
	if isPowerOfTwo(base) {
		return high.Lsh(high, uint(count*bits.TrailingZeros(uint(base)))).Add(high, low), nil
	}
	scale, err := smallPower(m, base, count)
	if err != nil {
		return nil, err
	}
	if err := Multiply(m, high, high, scale); err != nil {
		return nil, err
	}
	return high.Add(high, low), nil
}

func isPowerOfTwo(n int) bool { return n&(n-1) == 0 }
