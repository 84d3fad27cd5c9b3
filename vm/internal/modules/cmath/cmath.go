// Package cmath is the module cmath.
//
// Finite arguments go through the formulas in formulas.go. The rest go to math/cmplx, which knows
// C's special values but is less accurate elsewhere.
package cmath

import (
	"math"
	"math/cmplx"

	"github.com/ouro/ouro/vm/internal/libm"
	"github.com/ouro/ouro/vm/internal/modules/maths"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	maths.AddConstants(module)
	module.Set("infj", object.NewComplex(complex(0, math.Inf(1))))
	module.Set("nanj", object.NewComplex(complex(0, libm.NaN())))
	module.AddFunctions(
		unary("sqrt", sqrt, nil),
		unary("exp", exp, maths.ErrRange),
		unary("log10", log10, maths.ErrDomain),
		unary("sin", turned(sinh), maths.ErrRange),
		unary("cos", func(z complex128) complex128 { return cosh(timesI(z)) }, maths.ErrRange),
		unary("tan", turned(tanh), nil),
		unary("asin", turned(asinh), nil),
		unary("acos", acos, nil),
		unary("atan", turned(atanh), maths.ErrDomain),
		unary("sinh", sinh, maths.ErrRange),
		unary("cosh", cosh, maths.ErrRange),
		unary("tanh", tanh, nil),
		unary("asinh", asinh, nil),
		unary("acosh", acosh, nil),
		unary("atanh", atanh, maths.ErrDomain),
		onComplex("phase", func(z complex128) (object.Value, error) { return object.Float(phase(z)), nil }),
		onComplex("polar", polar),
		predicate("isfinite", isFinite),
		predicate("isinf", cmplx.IsInf),
		predicate("isnan", hasNaN),
		object.Fn("log(z, base=, /)", logToBase),
		object.Fn("rect(r, phi, /)", rectangular),
		object.Fn("isclose(a, b, *, rel_tol=, abs_tol=)", isClose),
	)
	return nil
}

func isFinite(z complex128) bool { return numbers.IsFinite(real(z)) && numbers.IsFinite(imag(z)) }

func hasNaN(z complex128) bool { return math.IsNaN(real(z)) || math.IsNaN(imag(z)) }

func onComplex(name string, apply func(complex128) (object.Value, error)) object.Func {
	return object.Fn(name+"(z, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
		z, err := numbers.ToComplex(m, args[0])
		if err != nil {
			return object.Absent, err
		}
		return apply(z)
	})
}

func predicate(name string, test func(complex128) bool) object.Func {
	return onComplex(name, func(z complex128) (object.Value, error) { return object.Bool(test(z)), nil })
}

// unary wraps a function. If it can be infinite at a finite argument, onInfinity gives the error.
func unary(name string, apply func(complex128) complex128, onInfinity func() error) object.Func {
	return onComplex(name, func(z complex128) (object.Value, error) {
		result := apply(z)
		switch {
		case hasNaN(result) && !hasNaN(z):
			return object.Absent, maths.ErrDomain()
		case onInfinity != nil && isFinite(z) && !isFinite(result):
			return object.Absent, onInfinity()
		}
		return object.NewComplex(result), nil
	})
}

func logOf(m *object.Machine, v object.Value) (complex128, error) {
	z, err := numbers.ToComplex(m, v)
	if err == nil && z == 0 {
		err = maths.ErrDomain()
	}
	return log(z), err
}

func logToBase(m *object.Machine, args object.Args) (object.Value, error) {
	result, err := logOf(m, args[0])
	if err != nil || len(args) == 1 {
		return object.NewComplex(result), err
	}
	unit, err := logOf(m, args[1])
	if err == nil && unit == 0 {
		err = maths.ErrDomain()
	}
	return object.NewComplex(numbers.DivideComplex(result, unit)), err
}

func polar(z complex128) (object.Value, error) {
	radius := libm.Norm(real(z), imag(z))
	if isFinite(z) && !numbers.IsFinite(radius) {
		return object.Absent, maths.ErrRange()
	}
	return object.TupleOf(object.Float(radius), object.Float(phase(z))), nil
}

func rectangular(m *object.Machine, args object.Args) (object.Value, error) {
	radius, err := object.ToFloat(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	angle, err := object.ToFloat(m, args[1])
	switch {
	case err != nil:
		return object.Absent, err
	case angle == 0 && math.IsNaN(radius):
		return object.NewComplex(complex(radius, 0)), nil
	case angle == 0:
		return object.NewComplex(complex(radius, math.Copysign(1, radius)*angle)), nil
	case radius == 0 && !numbers.IsFinite(angle):
		return object.NewComplex(0), nil
	case math.IsInf(angle, 0) && !math.IsNaN(radius):
		return object.Absent, maths.ErrDomain()
	case math.IsInf(radius, 0) && math.IsNaN(angle):
		return object.NewComplex(complex(math.Inf(1), angle)), nil
	}
	return object.NewComplex(complex(radius*libm.Cos(angle), radius*libm.Sin(angle))), nil
}

func isClose(m *object.Machine, args object.Args) (object.Value, error) {
	a, err := numbers.ToComplex(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	b, err := numbers.ToComplex(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	return maths.IsClose(m, a, b, args)
}
