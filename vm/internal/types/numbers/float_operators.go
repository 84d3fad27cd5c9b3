package numbers

import (
	"cmp"
	"math"
	"math/big"

	"github.com/ouro/ouro/vm/internal/libm"
	"github.com/ouro/ouro/vm/internal/object"
)

func floatOperators() map[object.Operator]object.BinaryFunc {
	return map[object.Operator]object.BinaryFunc{
		object.Add:      floatOperator(func(x, y float64) (object.Value, error) { return object.Float(x + y), nil }),
		object.Subtract: floatOperator(func(x, y float64) (object.Value, error) { return object.Float(x - y), nil }),
		object.Multiply: floatOperator(func(x, y float64) (object.Value, error) { return object.Float(x * y), nil }),
		object.Power:    floatPower,
		object.TrueDivide: floatDivision("float division by zero", func(x, y float64) object.Value {
			return object.Float(x / y)
		}),
		object.FloorDivide: floatDivision("float floor division by zero", func(x, y float64) object.Value {
			q, _ := FloatDivMod(x, y)
			return object.Float(q)
		}),
		object.Modulo: floatDivision("float modulo by zero", func(x, y float64) object.Value {
			_, r := FloatDivMod(x, y)
			return object.Float(r)
		}),
		object.DivMod: floatDivision("float divmod()", func(x, y float64) object.Value {
			q, r := FloatDivMod(x, y)
			return object.TupleOf(object.Float(q), object.Float(r))
		}),
	}
}

// realOperand converts an instance of float or int, and reports whether v is one.
func realOperand(v object.Value) (f float64, ok bool, err error) {
	if f, ok = v.Float64(); ok || !v.IsInteger() {
		return f, ok, nil
	}
	f, err = IntToFloat(v)
	return f, err == nil, err
}

func floatOperator(apply func(x, y float64) (object.Value, error)) object.BinaryFunc {
	return func(_ *object.Machine, a, b object.Value) (object.Value, error) {
		x, ok, err := realOperand(a)
		if !ok {
			return object.NotImplemented, err
		}
		y, ok, err := realOperand(b)
		if !ok {
			return object.NotImplemented, err
		}
		return apply(x, y)
	}
}

func floatDivision(byZero string, divide func(x, y float64) object.Value) object.BinaryFunc {
	return floatOperator(func(x, y float64) (object.Value, error) {
		if y == 0 {
			return object.Absent, object.Errorf(object.ZeroDivisionError, "%s", byZero)
		}
		return divide(x, y), nil
	})
}

// FloatDivMod is divmod(x, y) for a divisor that is not zero.
func FloatDivMod(x, y float64) (q, r float64) {
	r = libm.Mod(x, y)
	q = (x - r) / y // a whole number, but for rounding
	if r == 0 {
		r = math.Copysign(0, y)
	} else if (r < 0) != (y < 0) {
		q, r = q-1, r+y
	}
	if q == 0 {
		return math.Copysign(0, x/y), r
	}
	whole := math.Floor(q)
	if q-whole > 0.5 {
		whole++
	}
	return whole, r
}

var floatPower = floatOperator(FloatPower)

// FloatPower is x ** y, which is complex for a negative base and a fractional exponent.
func FloatPower(x, y float64) (object.Value, error) {
	finite := IsFinite(x) && IsFinite(y)
	switch {
	case finite && x == 0 && y < 0:
		return object.Absent, object.Errorf(object.ZeroDivisionError, "0.0 cannot be raised to a negative power")
	case finite && x < 0 && y != math.Trunc(y):
		return raiseComplex(complex(x, 0), complex(y, 0))
	}
	result := libm.Pow(x, y)
	if finite && !IsFinite(result) {
		const rangeErrno = 34
		return object.Absent, object.NewException(object.OverflowError, object.Int(rangeErrno), object.String("Numerical result out of range"))
	}
	return object.Float(result), nil
}

func floatPowMod(_ *object.Machine, _, _, _ object.Value) (object.Value, error) {
	return object.Absent, object.Errorf(object.TypeError, "pow() 3rd argument not allowed unless all arguments are integers")
}

// floatCompare is exact, even with an int that no float equals.
func floatCompare(_ *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	x := floatOf(self)
	y, isFloat := other.Float64()
	switch {
	case !isFloat && !other.IsInteger():
		return object.NotImplemented, nil
	case math.IsNaN(x) || math.IsNaN(y):
		return object.Bool(op == object.Ne), nil
	case isFloat:
		return object.Bool(op.Holds(cmp.Compare(x, y))), nil
	}
	return object.Bool(op.Holds(compareWithInt(x, other))), nil
}

func compareWithInt(x float64, integer object.Value) int {
	if n, ok := integer.Int64(); ok && isExact(n) {
		return cmp.Compare(x, float64(n))
	}
	switch {
	case math.IsInf(x, 0):
		return cmp.Compare(x, 0)
	case integer.Big().BitLen() > 1024:
		return -sign(integer)
	}
	return big.NewFloat(x).Cmp(new(big.Float).SetInt(integer.Big()))
}
