package numbers

import (
	"math/big"
	"math/bits"
)

// Modular arithmetic divides numbers of a few words again and again. At that size math/big spends most
// of its time on scratch space and on calls for each row, so the long division is done here.

// shortDividend is the most words that divideShort takes.
const shortDividend = 24

// divideShort is q.QuoRem(x, y, r), by Knuth's algorithm D. It reports false, having done nothing,
// unless the dividend is short, and the divisor is no longer and has at least two words.
func divideShort(q, r, x, y *big.Int) bool {
	size, length := len(y.Bits()), len(x.Bits())
	if size < 2 || length < size || length > shortDividend {
		return false
	}
	var dividend, divisor [shortDividend + 1]big.Word
	shift := uint(bits.LeadingZeros(uint(y.Bits()[size-1])))
	shiftLeft(dividend[:], x.Bits(), shift)
	shiftLeft(divisor[:], y.Bits(), shift)
	for i := length - size; i >= 0; i-- {
		dividend[i+size] = takeDigit(dividend[i:i+size+1], divisor[:size]) // it has emptied that place
	}
	setWords(q, dividend[size:length+1], x.Sign() != y.Sign())
	dividend[size] = 0
	for i := range size {
		dividend[i] = dividend[i]>>(shift%wordBits) | dividend[i+1]<<1<<(^shift%wordBits)
	}
	setWords(r, dividend[:size], x.Sign() < 0)
	return true
}

// shiftLeft fills one more word than it is given.
func shiftLeft(to, from []big.Word, shift uint) {
	var carried big.Word
	for i, word := range from {
		to[i], carried = word<<(shift%wordBits)|carried, word>>1>>(^shift%wordBits)
	}
	to[len(from)] = carried
}

// takeDigit subtracts the greatest multiple of a divisor, whose top bit is set, from a number that is one
// word longer, and returns the multiplier. That must fit a word.
func takeDigit(rest, divisor []big.Word) big.Word {
	size := len(divisor)
	digit := ^uint(0) // this estimate, or the next, is at most two too high
	if top := uint(divisor[size-1]); uint(rest[size]) < top {
		digit, _ = bits.Div(uint(rest[size]), uint(rest[size-1]), top)
	}
	if digit == 0 {
		return 0
	}
	var owed uint
	rest = rest[:size+1]
	for i, word := range divisor {
		high, low := bits.Mul(uint(word), digit)
		low, carry := bits.Add(low, owed, 0)
		high, _ = bits.Add(high, 0, carry)
		difference, borrow := bits.Sub(uint(rest[i]), low, 0)
		rest[i], owed = big.Word(difference), high+borrow
	}
	for rest[size] -= big.Word(owed); rest[size] != 0; digit-- { // below zero
		var sum, carry uint
		for i, word := range divisor {
			sum, carry = bits.Add(uint(rest[i]), uint(word), carry)
			rest[i] = big.Word(sum)
		}
		rest[size] += big.Word(carry)
	}
	return big.Word(digit)
}

func setWords(n *big.Int, words []big.Word, negative bool) {
	if n.SetBits(append(n.Bits()[:0], words...)); negative {
		n.Neg(n)
	}
}
