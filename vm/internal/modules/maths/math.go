// Package maths is the module math.
package maths

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/ouro/ouro/vm/internal/libm"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

// AddConstants binds those that math and cmath share.
func AddConstants(module *object.Module) {
	module.Set("pi", object.Float(math.Pi))
	module.Set("e", object.Float(math.E))
	module.Set("tau", object.Float(2*math.Pi))
	module.Set("inf", object.Float(math.Inf(1)))
	module.Set("nan", object.Float(libm.NaN()))
}

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	AddConstants(module)
	module.AddFunctions(elementaryFunctions()...)
	module.AddFunctions(representationFunctions()...)
	module.AddFunctions(integerFunctions()...)
	module.AddFunctions(sumFunctions()...)
	return nil
}

// ErrDomain returns the error for an argument that a function is not defined at.
func ErrDomain() error { return object.Errorf(object.ValueError, "math domain error") }

// ErrRange returns the error for a result that is too large.
func ErrRange() error { return object.Errorf(object.OverflowError, "math range error") }

func elementaryFunctions() []object.Func {
	return []object.Func{
		unary("sqrt", math.Sqrt, ErrDomain),
		unary("cbrt", math.Cbrt, ErrDomain),
		unary("exp", libm.Exp, ErrRange),
		unary("exp2", libm.Exp2, ErrRange),
		unary("expm1", math.Expm1, ErrRange),
		unary("log1p", math.Log1p, ErrDomain),
		unary("sin", libm.Sin, ErrDomain),
		unary("cos", libm.Cos, ErrDomain),
		unary("tan", libm.Tan, ErrDomain),
		unary("asin", libm.Asin, ErrDomain),
		unary("acos", libm.Acos, ErrDomain),
		unary("atan", libm.Atan, ErrDomain),
		unary("sinh", libm.Sinh, ErrRange),
		unary("cosh", libm.Cosh, ErrRange),
		unary("tanh", libm.Tanh, ErrDomain),
		unary("asinh", libm.Asinh, ErrDomain),
		unary("acosh", libm.Acosh, ErrDomain),
		unary("atanh", math.Atanh, ErrDomain),
		unary("erf", math.Erf, ErrDomain),
		unary("erfc", math.Erfc, ErrDomain),
		unary("fabs", math.Abs, ErrDomain),
		onFloat("gamma", gamma),
		onFloat("lgamma", logGamma),
		onFloat("degrees", times(180/float64Pi)),
		onFloat("radians", times(float64Pi/180)),
		object.Fn("log(x, base=, /)", logToBase),
		object.Fn("log2(x, /)", logarithm(libm.Log2)),
		object.Fn("log10(x, /)", logarithm(libm.Log10)),
		onFloats("pow", power),
		binary("atan2", libm.Atan2),
		binary("fmod", libm.Mod),
		binary("remainder", math.Remainder),
		binary("copysign", math.Copysign),
		object.Fn("fma(x, y, z, /)", fusedMultiplyAdd),
		object.Fn("isclose(a, b, *, rel_tol=, abs_tol=)", isClose),
	}
}

const float64Pi = float64(math.Pi)

func times(factor float64) func(float64) (object.Value, error) {
	return func(x float64) (object.Value, error) { return object.Float(x * factor), nil }
}

func onFloat(name string, apply func(x float64) (object.Value, error)) object.Func {
	return object.Fn(name+"(x, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
		x, err := object.ToFloat(m, args[0])
		if err != nil {
			return object.Absent, err
		}
		return apply(x)
	})
}

func onFloats(name string, apply func(x, y float64) (object.Value, error)) object.Func {
	return object.Fn(name+"(x, y, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
		x, err := object.ToFloat(m, args[0])
		if err != nil {
			return object.Absent, err
		}
		y, err := object.ToFloat(m, args[1])
		if err != nil {
			return object.Absent, err
		}
		return apply(x, y)
	})
}

// unary wraps a function of one float. An infinite result from a finite argument is an overflow or
// a pole, and onInfinity says which.
func unary(name string, apply func(float64) float64, onInfinity func() error) object.Func {
	return object.Fn(name+"(x, /)", func(m *object.Machine, args object.Args) (_ object.Value, err error) {
		x := args[0].Float()
		if !args[0].IsFloat() {
			if x, err = object.ToFloat(m, args[0]); err != nil {
				return object.Absent, err
			}
		}
		result := apply(x)
		switch {
		case numbers.IsFinite(result):
		case math.IsNaN(x):
			result = math.Copysign(x, result)
		case math.IsNaN(result):
			err = ErrDomain()
		case numbers.IsFinite(x):
			err = onInfinity()
		}
		return object.Float(result), err
	})
}

func binary(name string, apply func(x, y float64) float64) object.Func {
	return onFloats(name, func(x, y float64) (object.Value, error) {
		result := apply(x, y)
		if math.IsNaN(result) && !math.IsNaN(x) && !math.IsNaN(y) {
			return object.Absent, ErrDomain()
		}
		return object.Float(result), nil
	})
}

func power(x, y float64) (object.Value, error) {
	result := libm.Pow(x, y)
	switch {
	case numbers.IsFinite(result) || !numbers.IsFinite(x) || !numbers.IsFinite(y):
		return object.Float(result), nil
	case math.IsNaN(result) || x == 0:
		return object.Absent, ErrDomain()
	}
	return object.Absent, ErrRange()
}

func isGammaPole(x float64) bool { return x <= 0 && x == math.Floor(x) }

func gamma(x float64) (object.Value, error) {
	if isGammaPole(x) {
		return object.Absent, ErrDomain()
	}
	return unlessOverflow(x, math.Gamma(x))
}

func logGamma(x float64) (object.Value, error) {
	if numbers.IsFinite(x) && isGammaPole(x) {
		return object.Absent, ErrDomain()
	}
	if math.IsInf(x, 0) {
		return object.Float(math.Inf(1)), nil
	}
	if math.Abs(x) < 1e-20 { // Go's is wrong for subnormals on some platforms
		return object.Float(-libm.Log(math.Abs(x))), nil
	}
	result, _ := math.Lgamma(x)
	return unlessOverflow(x, result)
}

func unlessOverflow(x, result float64) (object.Value, error) {
	if numbers.IsFinite(x) && !numbers.IsFinite(result) {
		return object.Absent, ErrRange()
	}
	return object.Float(result), nil
}

// logOf takes a logarithm, even of an int that is too large for a float.
func logOf(m *object.Machine, v object.Value, log func(float64) float64) (float64, error) {
	x, err := object.ToFloat(m, v)
	if v.IsInteger() && object.Raised(err, object.OverflowError) {
		if v.Big().Sign() < 0 {
			return 0, ErrDomain()
		}
		var fraction big.Float
		exponent := new(big.Float).SetInt(v.Big()).MantExp(&fraction)
		x, _ = fraction.Float64()
		return log(x) + float64(log(2)*float64(exponent)), m.Tick(exponent / 512)
	}
	if err == nil && x <= 0 {
		err = ErrDomain()
	}
	return log(x), err
}

func logarithm(log func(float64) float64) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		result, err := logOf(m, args[0], log)
		return object.Float(result), err
	}
}

func logToBase(m *object.Machine, args object.Args) (object.Value, error) {
	result, err := logOf(m, args[0], libm.Log)
	if err != nil || len(args) == 1 {
		return object.Float(result), err
	}
	unit, err := logOf(m, args[1], libm.Log)
	if err != nil {
		return object.Absent, err
	}
	return object.Binary(m, object.TrueDivide, object.Float(result), object.Float(unit))
}

// toFloats converts values into room, which it may outgrow.
func toFloats(m *object.Machine, room []float64, values ...object.Value) ([]float64, error) {
	for _, v := range values {
		f, err := object.ToFloat(m, v)
		if err != nil {
			return nil, err
		}
		room = append(room, f)
	}
	return room, m.Tick(len(values))
}

func fusedMultiplyAdd(m *object.Machine, args object.Args) (object.Value, error) {
	operands, err := toFloats(m, make([]float64, 0, 3), args...)
	if err != nil {
		return object.Absent, err
	}
	result := math.FMA(operands[0], operands[1], operands[2])
	switch {
	case math.IsNaN(result) && !slices.ContainsFunc(operands, math.IsNaN):
		return object.Absent, object.Errorf(object.ValueError, "invalid operation in fma")
	case math.IsInf(result, 0) && !slices.ContainsFunc(operands, isInfinite):
		return object.Absent, object.Errorf(object.OverflowError, "overflow in fma")
	}
	return object.Float(result), nil
}

func isInfinite(x float64) bool { return math.IsInf(x, 0) }

func isClose(m *object.Machine, args object.Args) (object.Value, error) {
	pair, err := toFloats(m, make([]float64, 0, 2), args[0], args[1])
	if err != nil {
		return object.Absent, err
	}
	return IsClose(m, complex(pair[0], 0), complex(pair[1], 0), args)
}

// IsClose is isclose for math and cmath. The tolerances are the third and fourth arguments.
func IsClose(m *object.Machine, a, b complex128, args object.Args) (object.Value, error) {
	tolerances, err := toFloats(m, make([]float64, 0, 2), args.Or(2, object.Float(1e-9)), args.Or(3, object.Float(0)))
	if err != nil {
		return object.Absent, err
	}
	relative, absolute := tolerances[0], tolerances[1]
	switch {
	case relative < 0 || absolute < 0:
		return object.Absent, object.Errorf(object.ValueError, "tolerances must be non-negative")
	case a == b || cmplx.IsInf(a) || cmplx.IsInf(b):
		return object.Bool(a == b), nil
	}
	distance := cmplx.Abs(a - b)
	return object.Bool(distance <= relative*max(cmplx.Abs(a), cmplx.Abs(b)) || distance <= absolute), nil
}
