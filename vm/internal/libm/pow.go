package libm

import (
	"math"
	"sync"
)

// steps is how many table entries there are for each unit of the argument.
const steps = 128

// Each constant is the nearest float and what that leaves out.
var (
	ln2   = wide{0x1.62e42fefa39efp-1, math.Ln2 - 0x1.62e42fefa39efp-1}
	log2E = wide{0x1.71547652b82fep0, math.Log2E - 0x1.71547652b82fep0}
)

// powersOfTwo holds 2**(i/steps).
var powersOfTwo = sync.OnceValue(func() *[steps]wide {
	var table [steps]wide
	for i := range table {
		sums := taylor(ln2.times(wide{hi: float64(i) / steps}))
		table[i] = sums[0].plus(sums[1]).plus(sums[2]).plus(sums[3])
	}
	return &table
})

// exp returns e**x. It splits x into a multiple of ln2/steps, whose power is in the table, and a
// remainder so small that a short series will do.
func exp(x wide) float64 {
	switch {
	case x.hi > 710:
		return math.Inf(1)
	case x.hi < -746:
		return 0
	}
	k := math.RoundToEven(x.hi * (steps * math.Log2E))
	r := math.FMA(-k, ln2.hi/steps, x.hi)
	rest := x.lo - k*(ln2.lo/steps)
	square := r * r
	series := square * (1./2 + r*(1./6) + square*(1./24+r*(1./120)+square*(1./720)))
	series += rest * (1 + r + series)
	entry := powersOfTwo()[int(k)&(steps-1)]
	linear := product(entry.hi, r)
	result := orderedSum(entry.hi, linear.hi)
	result.lo += linear.lo + entry.lo*(1+r) + entry.hi*series
	return scaled(result, (int(k)-int(k)&(steps-1))/steps)
}

// scaled returns x * 2**exponent for x near 1, rounded once even if it is subnormal.
func scaled(x wide, exponent int) float64 {
	if -1022 < exponent && exponent < 1024 {
		return (x.hi + x.lo) * math.Float64frombits(uint64(exponent+1023)<<52)
	}
	rounded := math.Ldexp(x.hi+x.lo, exponent)
	if exponent > 0 {
		return rounded
	}
	return rounded + math.Ldexp(x.hi-math.Ldexp(rounded, -exponent)+x.lo, exponent)
}

// Exp returns e**x.
func Exp(x float64) float64 {
	if math.IsNaN(x) {
		return x
	}
	return exp(wide{hi: x})
}

// The logarithm brings its argument between these multiples of 1/steps, which are about sqrt(2)
// either side of 1.
const lowestStep, highestStep = 90, 182

// A logEntry is a float near the inverse of a multiple of 1/steps, and minus its logarithm.
type logEntry struct {
	inverse float64
	log     wide
}

var logarithms = sync.OnceValue(func() *[highestStep + 1]logEntry {
	var table [highestStep + 1]logEntry
	for i := lowestStep; i <= highestStep; i++ {
		// log(v) = 2 * (z + z**3/3 + z**5/5 + ...), where z = (v-1) / (v+1).
		inverse := steps / float64(i)
		z := sum(inverse, -1).over(sum(inverse, 1))
		var half wide
		for n, power := 1.0, z; math.Abs(power.hi) > 0x1p-110; n, power = n+2, power.times(z).times(z) {
			half = half.plus(power.over(wide{hi: n}))
		}
		table[i] = logEntry{inverse, half.plus(half).negated()}
	}
	return &table
})

// log returns the logarithm of a positive finite x = 2**k * (1+r) / inverse, where r is small.
func log(x float64) wide {
	k := 0
	if x < 0x1p-1022 {
		x, k = x*0x1p60, -60
	}
	word := math.Float64bits(x)
	shift := int64(word-math.Float64bits(math.Sqrt2/2)) >> 52
	z := math.Float64frombits(word - uint64(shift)<<52)
	entry := &logarithms()[int(z*steps+0.5)]
	near := product(z, entry.inverse)
	r := near.hi - 1
	square := product(r, r)
	r2 := square.hi
	series := r * r2 * (1./3 - r*(1./4) + r2*(1./5-r*(1./6)+r2*(1./7-r*(1./8)+r2*(1./9-r*(1./10)))))
	twos := float64(k + int(shift))
	whole := product(twos, ln2.hi)
	first := orderedSum(whole.hi, entry.log.hi)
	second := orderedSum(r, -r2/2)
	total := sum(first.hi, second.hi)
	small := whole.lo + twos*ln2.lo + entry.log.lo + first.lo + second.lo + total.lo + near.lo*(1-r+r2) - square.lo/2
	return orderedSum(total.hi, small+series)
}

func isPositiveFinite(x float64) bool { return 0 < x && x <= math.MaxFloat64 }

// Log returns the natural logarithm.
func Log(x float64) float64 {
	if !isPositiveFinite(x) {
		return math.Log(x)
	}
	return log(x).hi
}

// Log2 returns the binary logarithm.
func Log2(x float64) float64 {
	if !isPositiveFinite(x) {
		return math.Log(x)
	}
	return log(x).times(log2E).hi
}

// Log10 returns the decimal logarithm. C libraries round this one more than once, by way of the
// natural logarithm of the fraction, and so to agree with them does this.
func Log10(x float64) float64 {
	if !isPositiveFinite(x) {
		return math.Log(x)
	}
	const log10Of2 = math.Ln2 / math.Ln10
	const leading = 0x1.34413509f6p-2 // short enough that a multiple of it is exact
	fraction, exponent := math.Frexp(x)
	if exponent > 0 {
		fraction, exponent = 2*fraction, exponent-1
	}
	twos := float64(exponent)
	return float64(twos*(log10Of2-leading)) + float64(math.Log10E*Log(fraction)) + twos*leading
}

// Pow returns x**y, with C's special cases.
func Pow(x, y float64) float64 {
	switch {
	case y == 2:
		return x * x
	case y == 0.5 && x > 0:
		return math.Sqrt(x)
	case !isPositiveFinite(math.Abs(x)) || !(math.Abs(y) < 0x1p70) || x < 0 && y != math.Trunc(y):
		return specialPow(x, y)
	}
	logarithm := log(math.Abs(x))
	exponent := product(y, logarithm.hi)
	exponent.lo += y * logarithm.lo
	if x < 0 && Mod(y, 2) != 0 {
		return -exp(exponent)
	}
	return exp(exponent)
}

func specialPow(x, y float64) float64 {
	if math.Abs(y) >= 0x1p70 { // as good as infinite, and even
		y = math.Copysign(math.Inf(1), y)
	}
	return math.Pow(x, y)
}

// Exp2 returns 2**x.
func Exp2(x float64) float64 { return Pow(2, x) }
