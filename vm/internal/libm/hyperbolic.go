package libm

import "math"

// C libraries build these from exp, expm1, log and log1p by the textbook identities, rounding at
// each step. The same identities over the same ranges give the same digits.

const (
	oneSided   = 22      // above this exp(-x) is too small to matter beside exp(x)
	negligible = 0x1p-28 // below this x*x is too small to matter beside 1
)

// halfExp returns exp(x) / 2, which is finite for a little longer than exp(x) is.
func halfExp(x float64) float64 {
	if whole := Exp(x); !math.IsInf(whole, 0) {
		return whole / 2
	}
	root := Exp(x / 2)
	return root / 2 * root
}

// Sinh returns the hyperbolic sine.
func Sinh(x float64) float64 {
	a := math.Abs(x)
	if a >= oneSided {
		return withSignOf(x, halfExp(a))
	}
	t := math.Expm1(a)
	if a < 1 {
		return withSignOf(x, (2*t-t*t/(t+1))/2)
	}
	return withSignOf(x, (t+t/(t+1))/2)
}

// Cosh returns the hyperbolic cosine.
func Cosh(x float64) float64 {
	switch a := math.Abs(x); {
	case a < math.Ln2/2:
		t := math.Expm1(a)
		return 1 + t*t/(2*(1+t))
	case a < oneSided:
		t := Exp(a)
		return t/2 + 0.5/t
	default:
		return halfExp(a)
	}
}

// Tanh returns the hyperbolic tangent.
func Tanh(x float64) float64 {
	a := math.Abs(x)
	if a >= 1 {
		return withSignOf(x, 1-2/(math.Expm1(2*a)+2))
	}
	t := math.Expm1(-2 * a)
	return math.Copysign(t/(t+2), x)
}

// Asinh returns the inverse hyperbolic sine.
func Asinh(x float64) float64 {
	switch a, square := math.Abs(x), float64(x*x); {
	case a < negligible:
		return x
	case a > 1/negligible:
		return withSignOf(x, Log(a)+math.Ln2)
	case a > 2:
		return withSignOf(x, Log(2*a+1/(math.Sqrt(square+1)+a)))
	default:
		return withSignOf(x, math.Log1p(a+square/(1+math.Sqrt(1+square))))
	}
}

// Acosh returns the inverse hyperbolic cosine.
func Acosh(x float64) float64 {
	switch t := x - 1; {
	case x < 1:
		return NaN()
	case x >= 1/negligible:
		return Log(x) + math.Ln2
	case x > 2:
		return Log(2*x - 1/(x+math.Sqrt(float64(x*x)-1)))
	default:
		return math.Log1p(t + math.Sqrt(2*t+float64(t*t)))
	}
}
