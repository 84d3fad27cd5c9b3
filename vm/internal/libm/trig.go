package libm

import (
	"math"
	"math/big"
	"sync"
)

// halfPi is pi/2 in three parts.
const (
	halfPi1 = 0x1.921fb54442d18p0
	halfPi2 = 0x1.1a62633145c07p-54
	halfPi3 = math.Pi/2 - halfPi1 - halfPi2
)

// A rotation is the sine and cosine of an angle.
type rotation struct{ sin, cos wide }

// rotations holds those of i/steps, to a little past pi/4.
var rotations = sync.OnceValue(func() *[104]rotation {
	var table [104]rotation
	for i := range table {
		sums := taylor(wide{hi: float64(i) / steps})
		table[i] = rotation{sums[1].plus(sums[3].negated()), sums[0].plus(sums[2].negated())}
	}
	return &table
})

// reduce splits a finite magnitude into quarter turns and an angle within about pi/4 of zero.
func reduce(x float64) (quarters int, angle wide) {
	if x >= 0x1p40 {
		return reduceHuge(x)
	}
	k := math.RoundToEven(x * (2 / math.Pi))
	second := product(k, halfPi2)
	angle = sum(math.FMA(-k, halfPi1, x), -second.hi)
	return int(int64(k) & 3), orderedSum(angle.hi, angle.lo-second.lo-k*halfPi3)
}

// piBits is enough of pi to reduce the largest float.
const piBits = 1280

// scaledHalfPi is pi/2 * 2**piBits, by Machin's formula.
var scaledHalfPi = sync.OnceValue(func() *big.Int {
	arctangent := func(factor, inverse int64) *big.Int {
		total, power := new(big.Int), new(big.Int).Lsh(big.NewInt(factor), piBits)
		power.Quo(power, big.NewInt(inverse))
		for n := int64(1); power.Sign() != 0; n += 2 {
			total.Add(total, new(big.Int).Quo(power, big.NewInt(n)))
			power.Quo(power, big.NewInt(-inverse*inverse))
		}
		return total
	}
	return new(big.Int).Sub(arctangent(8, 5), arctangent(2, 239))
})

func reduceHuge(x float64) (quarters int, angle wide) {
	unit := scaledHalfPi()
	half := new(big.Int).Rsh(unit, 1)
	n, _ := new(big.Float).SetMantExp(big.NewFloat(x), piBits).Int(nil)
	q, r := new(big.Int).QuoRem(n.Add(n, half), unit, new(big.Int))
	rest := new(big.Float).SetInt(r.Sub(r, half))
	angle.hi, _ = rest.SetMantExp(rest, -piBits).Float64()
	angle.lo, _ = rest.Sub(rest, big.NewFloat(angle.hi)).Float64()
	return int(q.Bit(1)<<1 | q.Bit(0)), angle
}

// sine returns that of some quarter turns plus a reduced angle. The angle is a, from the table,
// plus a small d: sin(a+d) = sin(a) cos(d) + cos(a) sin(d).
func sine(quarters int, angle wide) wide {
	if angle.hi < 0 {
		quarters, angle = 2-quarters, angle.negated()
	}
	i := int(angle.hi*steps + 0.5)
	entry := &rotations()[i]
	s, c := entry.sin, entry.cos
	if quarters&1 != 0 {
		s, c = c, s.negated()
	}
	d := angle.hi - float64(i)/steps
	d2 := d * d
	sinRest := angle.lo + d*d2*(-1./6+d2*(1./120-d2*(1./5040)))
	cosRest := d2*(-1./2+d2*(1./24-d2*(1./720))) - d*angle.lo
	linear := product(c.hi, d)
	result := orderedSum(s.hi, linear.hi)
	result = orderedSum(result.hi, result.lo+linear.lo+s.lo+c.lo*d+c.hi*sinRest+s.hi*cosRest)
	if quarters&2 != 0 {
		return result.negated()
	}
	return result
}

// withSignOf gives an odd function's result the sign of its argument.
func withSignOf(x, result float64) float64 {
	if math.Signbit(x) {
		return -result
	}
	return result
}

// Sin returns the sine.
func Sin(x float64) float64 {
	if !isPositiveFinite(math.Abs(x)) {
		return math.Sin(x)
	}
	return withSignOf(x, sine(reduce(math.Abs(x))).hi)
}

// Cos returns the cosine.
func Cos(x float64) float64 {
	if !isPositiveFinite(math.Abs(x)) {
		return math.Cos(x)
	}
	quarters, angle := reduce(math.Abs(x))
	return sine(quarters+1, angle).hi
}

// Tan returns the tangent.
func Tan(x float64) float64 {
	if !isPositiveFinite(math.Abs(x)) {
		return math.Tan(x)
	}
	quarters, angle := reduce(math.Abs(x))
	return withSignOf(x, sine(quarters, angle).over(sine(quarters+1, angle)).hi)
}

// angleOf returns the angle of a point above the axis. It takes Go's answer, turns the point back
// by that, and adds the little angle that is left.
func angleOf(y, x wide) float64 {
	estimate := math.Atan2(y.hi, x.hi)
	quarters, angle := reduce(estimate)
	sin, cos := sine(quarters, angle), sine(quarters+1, angle)
	return estimate + y.times(cos).plus(x.times(sin).negated()).hi/(x.hi*cos.hi+y.hi*sin.hi)
}

// Atan2 returns the angle of the point (x, y).
func Atan2(y, x float64) float64 {
	if slope := math.Abs(y / x); !(0x1p-200 < slope && slope < 0x1p200) {
		return math.Copysign(math.Atan2(math.Abs(y), x), y)
	}
	scale := safeScale(math.Abs(y))
	return withSignOf(y, angleOf(wide{hi: math.Abs(y) * scale}, wide{hi: x * scale}))
}

// Atan returns the inverse tangent.
func Atan(x float64) float64 { return Atan2(x, 1) }

// otherLeg returns sqrt(1 - x*x).
func otherLeg(x float64) wide { return sum(1, x).times(sum(1, -x)).sqrt() }

// Asin returns the inverse sine.
func Asin(x float64) float64 {
	if !(0x1p-200 < math.Abs(x) && math.Abs(x) < 1) {
		return math.Asin(x)
	}
	return withSignOf(x, angleOf(wide{hi: math.Abs(x)}, otherLeg(x)))
}

// Acos returns the inverse cosine.
func Acos(x float64) float64 {
	if !(math.Abs(x) < 1) {
		return math.Acos(x)
	}
	return angleOf(otherLeg(x), wide{hi: x})
}
