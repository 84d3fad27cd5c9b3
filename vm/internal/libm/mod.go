package libm

import "math"

// Mod is C's fmod: the exact remainder, with the sign of x.
func Mod(x, y float64) float64 {
	a, b := math.Abs(x), math.Abs(y)
	if a < b {
		return x
	}
	// The rounded quotient is the true one or one more, and a fused product loses nothing.
	if q := math.Trunc(a / b); q < 1<<52 {
		r := math.FMA(-q, b, a)
		if r < 0 {
			r = math.FMA(1-q, b, a)
		}
		return math.Copysign(r, x)
	}
	return math.Mod(x, y)
}
