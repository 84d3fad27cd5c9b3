package cmath

import (
	"math"
	"math/cmplx"

	"github.com/ouro/ouro/vm/internal/libm"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

// The inverse functions follow Kahan's "Branch Cuts for Complex Elementary Functions", whose
// formulas keep the sign of zero on each cut and avoid cancellation.

const (
	huge            = math.MaxFloat64 / 4 // beyond this a sum of two parts may overflow
	largestExponent = 708                 // exp of this is still finite
)

func timesI(z complex128) complex128 { return complex(-imag(z), real(z)) }

// turned makes a circular function of a hyperbolic one: f(iz) / i.
func turned(f func(complex128) complex128) func(complex128) complex128 {
	return func(z complex128) complex128 {
		w := f(timesI(z))
		return complex(imag(w), -real(w))
	}
}

func largerPart(z complex128) float64 { return max(math.Abs(real(z)), math.Abs(imag(z))) }

func phase(z complex128) float64 { return libm.Atan2(imag(z), real(z)) }

func sqrt(z complex128) complex128 {
	if math.IsNaN(real(z)) && imag(z) == 0 {
		return complex(real(z), real(z))
	}
	if !isFinite(z) || z == 0 {
		return cmplx.Sqrt(z)
	}
	scale := 0.25 // an even power of two, so that its root is exact
	if largerPart(z) < 0x1p-900 {
		scale = 0x1p200
	}
	x, y := math.Abs(real(z)), math.Abs(imag(z))
	larger := math.Sqrt((x*scale+libm.Norm(x*scale, y*scale))/2) / math.Sqrt(scale)
	smaller := y / (2 * larger)
	if real(z) < 0 {
		larger, smaller = smaller, larger
	}
	return complex(larger, math.Copysign(smaller, imag(z)))
}

// logRadius returns log(abs(z)).
func logRadius(z complex128) float64 {
	large, small := largerPart(z), min(math.Abs(real(z)), math.Abs(imag(z)))
	switch radius := libm.Norm(real(z), imag(z)); {
	case large > huge:
		return libm.Log(libm.Norm(large/2, small/2)) + math.Ln2
	case large < 0x1p-1022:
		return libm.Log(libm.Norm(large*0x1p53, small*0x1p53)) - 53*math.Ln2
	case 0.71 <= radius && radius <= 1.73:
		return math.Log1p(float64((large-1)*(large+1))+float64(small*small)) / 2
	default:
		return libm.Log(radius)
	}
}

func log(z complex128) complex128 { return complex(logRadius(z), phase(z)) }

func log10(z complex128) complex128 { return complex(logRadius(z)/math.Ln10, phase(z)/math.Ln10) }

// growing returns (f(x) cos y, g(x) sin y) for functions that grow as exp does. Those can overflow
// where the products do not, so a factor of e is applied last.
func growing(z complex128, f, g func(float64) float64) complex128 {
	x, y, last := real(z), imag(z), 1.0
	if math.Abs(x) > largestExponent && math.Abs(f(x)) > 1 {
		x, last = x-math.Copysign(1, x), math.E
	}
	if y == 0 {
		return complex(f(x)*last, math.Copysign(1, g(x))*y)
	}
	return complex(f(x)*libm.Cos(y)*last, g(x)*libm.Sin(y)*last)
}

func exp(z complex128) complex128 {
	if !numbers.IsFinite(imag(z)) {
		return cmplx.Exp(z)
	}
	return growing(z, libm.Exp, libm.Exp)
}

func sinh(z complex128) complex128 {
	if !numbers.IsFinite(imag(z)) {
		return cmplx.Sinh(z)
	}
	return growing(z, libm.Sinh, libm.Cosh)
}

func cosh(z complex128) complex128 {
	if !numbers.IsFinite(imag(z)) {
		return cmplx.Cosh(z)
	}
	return growing(z, libm.Cosh, libm.Sinh)
}

func tanh(z complex128) complex128 {
	x, y := real(z), imag(z)
	switch {
	case math.IsNaN(x) || !numbers.IsFinite(y):
		return cmplx.Tanh(z)
	case math.Abs(x) > largestExponent:
		return complex(math.Copysign(1, x), 4*libm.Sin(y)*libm.Cos(y)*libm.Exp(-2*math.Abs(x)))
	}
	a, b, secant := libm.Tanh(x), libm.Tan(y), 1/libm.Cosh(x)
	scale := 1 + float64((a*b)*(a*b))
	return complex(a*(1+float64(b*b))/scale, b/scale*secant*secant)
}

// isVast reports whether z is so large that the inverse functions are a logarithm of 2z.
func isVast(z complex128) bool { return largerPart(z) > huge && !hasNaN(z) }

func asinh(z complex128) complex128 {
	x, y := real(z), imag(z)
	switch {
	case isVast(z):
		return complex(math.Copysign(logRadius(z)+math.Ln2, x), libm.Atan2(y, math.Abs(x)))
	case hasNaN(z):
		return cmplx.Asinh(z)
	}
	p, q := sqrt(complex(1+y, -x)), sqrt(complex(1-y, x))
	return complex(libm.Asinh(cross(p, q)), libm.Atan2(y, float64(real(p)*real(q))-float64(imag(p)*imag(q))))
}

func cross(p, q complex128) float64 { return float64(real(p)*imag(q)) - float64(real(q)*imag(p)) }

func acos(z complex128) complex128 {
	x, y := real(z), imag(z)
	switch {
	case isVast(z):
		return complex(libm.Atan2(math.Abs(y), x), math.Copysign(logRadius(z)+math.Ln2, -y))
	case hasNaN(z):
		return cmplx.Acos(z)
	}
	p, q := sqrt(complex(1-x, -y)), sqrt(complex(1+x, y))
	return complex(2*libm.Atan2(real(p), real(q)), libm.Asinh(cross(q, p)))
}

func acosh(z complex128) complex128 {
	x, y := real(z), imag(z)
	switch {
	case isVast(z):
		return complex(logRadius(z)+math.Ln2, phase(z))
	case hasNaN(z):
		return complex(libm.Norm(x, y), libm.NaN())
	}
	p, q := sqrt(complex(x-1, y)), sqrt(complex(x+1, y))
	return complex(libm.Asinh(float64(real(p)*real(q))+float64(imag(p)*imag(q))), 2*libm.Atan2(imag(p), real(q)))
}

func atanh(z complex128) complex128 {
	x, y := real(z), imag(z)
	switch {
	case hasNaN(z):
		return cmplx.Atanh(z)
	case math.Signbit(x):
		return -atanh(-z)
	case cmplx.IsInf(z):
		return complex(0, math.Copysign(math.Pi/2, y))
	case largerPart(z) > 0x1p510:
		half := libm.Norm(x/2, y/2)
		return complex(x/4/half/half, math.Copysign(math.Pi/2, y))
	case x == 1 && math.Abs(y) < 0x1p-510:
		return complex(-libm.Log(math.Sqrt(math.Abs(y))/math.Sqrt2), math.Copysign(math.Pi/4, y))
	}
	square := float64(y * y)
	return complex(math.Log1p(4*x/(float64((1-x)*(1-x))+square))/4, -libm.Atan2(-2*y, float64((1-x)*(1+x))-square)/2)
}
