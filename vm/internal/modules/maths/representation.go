package maths

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

// representationFunctions returns those that round a float or take it apart.
func representationFunctions() []object.Func {
	return []object.Func{
		rounding("floor", math.Floor),
		rounding("ceil", math.Ceil),
		rounding("trunc", math.Trunc),
		predicate("isfinite", numbers.IsFinite),
		predicate("isinf", isInfinite),
		predicate("isnan", math.IsNaN),
		onFloat("frexp", func(x float64) (object.Value, error) {
			fraction, exponent := math.Frexp(x)
			return object.TupleOf(object.Float(fraction), object.Int(exponent)), nil
		}),
		onFloat("modf", splitFraction),
		onFloat("ulp", unitInLastPlace),
		object.Fn("ldexp(x, i, /)", loadExponent),
		object.Fn("nextafter(x, y, /, *, steps=)", nextAfter),
	}
}

func predicate(name string, test func(float64) bool) object.Func {
	return onFloat(name, func(x float64) (object.Value, error) { return object.Bool(test(x)), nil })
}

func rounding(name string, round func(float64) float64) object.Func {
	method := object.Name("__" + name + "__")
	return object.Fn(name+"(x, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
		v := args[0]
		if v.IsFloat() {
			return numbers.FromFloat(round(v.Float()))
		}
		if result, err := object.CallSpecial(m, v, method); err != nil || !result.IsAbsent() {
			return result, err
		}
		if name == "trunc" {
			return object.Absent, object.Errorf(object.TypeError, "type %s doesn't define __trunc__ method", v.TypeName())
		}
		x, err := object.ToFloat(m, v)
		if err != nil {
			return object.Absent, err
		}
		return numbers.FromFloat(round(x))
	})
}

func splitFraction(x float64) (object.Value, error) {
	whole, fraction := math.Trunc(x), 0.0
	if !isInfinite(x) {
		fraction = x - whole
	}
	return object.TupleOf(object.Float(math.Copysign(fraction, x)), object.Float(whole)), nil
}

func unitInLastPlace(x float64) (object.Value, error) {
	x = math.Abs(x)
	switch {
	case !numbers.IsFinite(x):
		return object.Float(x), nil
	case x == math.MaxFloat64:
		return object.Float(x - math.Nextafter(x, 0)), nil
	}
	return object.Float(math.Nextafter(x, math.Inf(1)) - x), nil
}

func loadExponent(m *object.Machine, args object.Args) (object.Value, error) {
	x, err := object.ToFloat(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	if !args[1].IsInteger() {
		return object.Absent, object.Errorf(object.TypeError, "Expected an int as second argument to ldexp.")
	}
	exponent, err := object.ToClampedInt(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	const beyondRange = 5000
	return unlessOverflow(x, math.Ldexp(x, max(-beyondRange, min(exponent, beyondRange))))
}

func nextAfter(m *object.Machine, args object.Args) (object.Value, error) {
	pair, err := toFloats(m, make([]float64, 0, 2), args[0], args[1])
	if err != nil {
		return object.Absent, err
	}
	steps := object.Int(1)
	if args.Given(2) {
		if steps, err = object.Index(m, args[2]); err != nil {
			return object.Absent, err
		}
	}
	x, y, count := pair[0], pair[1], steps.Big()
	switch from, to := rank(x), rank(y); {
	case count.Sign() < 0:
		return object.Absent, object.Errorf(object.ValueError, "steps must be a non-negative integer")
	case count.Sign() == 0 || math.IsNaN(x):
		return object.Float(x), nil
	case math.IsNaN(y) || !count.IsUint64() || count.Uint64() > max(from, to)-min(from, to):
		return object.Float(y), nil
	case from < to:
		return object.Float(unrank(from+count.Uint64(), x)), nil
	default:
		return object.Float(unrank(from-count.Uint64(), x)), nil
	}
}

const zeroRank = 1 << 63

// rank numbers the floats in order. The two zeros share a rank.
func rank(x float64) uint64 {
	if x < 0 {
		return zeroRank - math.Float64bits(-x)
	}
	return zeroRank + math.Float64bits(math.Abs(x))
}

// unrank is the inverse of rank. A zero takes the sign of the float that it was reached from.
func unrank(n uint64, from float64) float64 {
	switch {
	case n < zeroRank:
		return -math.Float64frombits(zeroRank - n)
	case n > zeroRank:
		return math.Float64frombits(n - zeroRank)
	}
	return math.Copysign(0, from)
}
