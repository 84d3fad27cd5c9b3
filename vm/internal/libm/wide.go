// Package libm holds the elementary functions, accurate enough to print the digits that CPython does.
//
// Go's are allowed an error of a unit in the last place or more. The C libraries under CPython stay
// very near half a unit, so they nearly always give the correctly rounded result, and the two would
// disagree in every few calls. The functions here carry about 68 bits in pairs of floats and round
// once. Their tables are computed on first use.
//
// A product that must be rounded by itself is written float64(a*b), which stops Go from fusing it.
package libm

import "math"

// A wide is the number hi + lo, where lo is no more than rounding hi would lose.
type wide struct{ hi, lo float64 }

// sum returns a + b exactly.
func sum(a, b float64) wide {
	s := a + b
	fromB := s - a
	return wide{s, (a - (s - fromB)) + (b - fromB)}
}

// orderedSum is sum where a is zero or the larger.
func orderedSum(a, b float64) wide {
	s := a + b
	return wide{s, b - (s - a)}
}

// product returns a * b exactly.
func product(a, b float64) wide {
	p := float64(a * b)
	return wide{p, math.FMA(a, b, -p)}
}

func (a wide) negated() wide { return wide{-a.hi, -a.lo} }

func (a wide) plus(b wide) wide {
	s := sum(a.hi, b.hi)
	return orderedSum(s.hi, s.lo+(a.lo+b.lo))
}

func (a wide) times(b wide) wide {
	p := product(a.hi, b.hi)
	return orderedSum(p.hi, p.lo+(a.hi*b.lo+a.lo*b.hi))
}

func (a wide) over(b wide) wide {
	q := a.hi / b.hi
	return orderedSum(q, (math.FMA(-q, b.hi, a.hi)+a.lo-q*b.lo)/b.hi)
}

func (a wide) sqrt() wide {
	root := math.Sqrt(a.hi)
	if root == 0 {
		return wide{}
	}
	return orderedSum(root, (math.FMA(-root, root, a.hi)+a.lo)/(2*root))
}

// taylor sums the terms x**n / n! by the remainder of n modulo 4. The exponential, the sine and the
// cosine are all sums and differences of those four.
func taylor(x wide) (sums [4]wide) {
	term := wide{hi: 1}
	for n := 0; math.Abs(term.hi) > 0x1p-110; n++ {
		sums[n%4] = sums[n%4].plus(term)
		term = term.times(x).over(wide{hi: float64(n + 1)})
	}
	return sums
}

// Norm returns the length of a vector, without overflow or underflow on the way.
func Norm(coordinates ...float64) float64 {
	largest, anyNaN := 0.0, false
	for _, x := range coordinates {
		if anyNaN = anyNaN || math.IsNaN(x); math.Abs(x) > largest {
			largest = math.Abs(x)
		}
	}
	switch {
	case math.IsInf(largest, 0):
		return largest
	case anyNaN:
		return NaN()
	}
	scale := safeScale(largest)
	var squares wide
	for _, x := range coordinates {
		squares = squares.plus(product(x*scale, x*scale))
	}
	return squares.sqrt().hi / scale
}

// Hypot is Norm in two dimensions, which mostly needs no scaling.
func Hypot(x, y float64) float64 {
	xx, yy := product(x, x), product(y, y)
	if total := xx.hi + yy.hi; 0x1p-500 < total && total < 0x1p500 {
		return xx.plus(yy).sqrt().hi
	}
	return Norm(x, y)
}

// safeScale returns a power of two by which a magnitude can be squared without leaving the range.
func safeScale(largest float64) float64 {
	switch {
	case largest > 0x1p300:
		return 0x1p-700
	case largest < 0x1p-300:
		return 0x1p700
	}
	return 1
}

// A Dot accumulates a sum of products in three floats' precision.
type Dot struct{ hi, middle, lo float64 }

// Add adds a * b, unless that would leave the finite numbers, and reports whether it did.
func (d *Dot) Add(a, b float64) bool {
	p := product(a, b)
	top := sum(d.hi, p.hi)
	if !(math.Abs(top.hi) <= math.MaxFloat64) {
		return false
	}
	first := sum(d.middle, p.lo)
	second := sum(first.hi, top.lo)
	*d = Dot{top.hi, second.hi, d.lo + first.lo + second.lo}
	return true
}

// Total returns the sum, rounded.
func (d *Dot) Total() float64 {
	top := sum(d.middle, d.hi)
	return d.lo + top.lo + top.hi
}

// NaN returns the quiet NaN with the bits that C's has, which Go's does not.
func NaN() float64 { return math.Float64frombits(0x7FF8 << 48) }
