package interp

import (
	"math"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// exactFloat converts a float, or an int or bool that a float holds exactly.
func exactFloat(v value) (float64, bool) {
	if v.IsInt() || v.IsBool() {
		return float64(v.Int()), uint64(v.Int()+1<<53) <= 1<<54
	}
	return v.Float(), v.IsFloat()
}

// binary applies an operator to register B and a right operand. Mixed numbers and strings are the
// next most common after what the dispatch loop does itself.
//
//go:noinline
func (e *Engine) binary(f *frame, in *instr, b value) error {
	a, op := *f.at(in.B), in.Operator()
	if x, ok := exactFloat(a); ok {
		if y, ok := exactFloat(b); ok && (a.IsFloat() || b.IsFloat() || op == object.TrueDivide) {
			switch {
			case op == object.Add:
				f.at(in.A).SetFloat(x + y)
				return nil
			case op == object.Subtract:
				f.at(in.A).SetFloat(x - y)
				return nil
			case op == object.Multiply:
				f.at(in.A).SetFloat(x * y)
				return nil
			case op == object.TrueDivide && y != 0:
				f.at(in.A).SetFloat(x / y)
				return nil
			case op == object.Power && y == 2 && math.Abs(x) < 1e150:
				f.at(in.A).SetFloat(x * x)
				return nil
			}
		} else if ok && op == object.Add { // as in count += a == b
			f.at(in.A).SetInt(a.Int() + b.Int())
			return nil
		} else if op == object.Power && b == object.Int(2) && math.Abs(x) < 1<<31 {
			f.at(in.A).SetInt(a.Int() * a.Int())
			return nil
		}
	} else if op == object.Add && a.Type() == object.StrType && b.Type() == object.StrType {
		joined, err := object.Concat(e.m, a.UncheckedStr(), b.UncheckedStr())
		return f.set(in.A, object.Ref(joined), err)
	} else if t := a.Type(); t == b.Type() && t.Binary[op] != nil && (t == object.IntType || t == object.ComplexType) {
		result, err := t.Binary[op](e.m, a, b)
		return f.set(in.A, result, err)
	}
	if in.Flag {
		result, err := object.Inplace(e.m, op, a, b)
		return f.set(in.A, result, err)
	}
	if op == object.Add {
		if a.Type() == object.ListType && b.Type() == object.ListType {
			return e.addLists(f, in, a, b)
		}
		e.fleeting.claim(a)
		e.fleeting.claim(b)
	}
	result, err := object.Binary(e.m, op, a, b)
	return f.set(in.A, result, err)
}

//go:noinline
func (e *Engine) addInt(f *frame, in *instr) error {
	if in.Operator() == object.Subtract {
		return e.binary(f, in, object.Int(-in.C))
	}
	return e.binary(f, in, object.Int(in.C))
}

//go:noinline
func unary(m *machine, op bytecode.Unary, v value) (value, error) {
	switch {
	case op == bytecode.UnaryNot:
		truth, err := object.Truth(m, v)
		return object.Bool(!truth), err
	case op == bytecode.UnaryNegative && v.IsFloat():
		return object.Float(-v.Float()), nil
	case op == bytecode.UnaryNegative && v.IsInt() && isModest(v.Int()):
		return object.Int(-v.Int()), nil
	case op == bytecode.UnaryInvert && v.IsInt():
		return object.Int(^v.Int()), nil
	}
	return object.Unary(m, object.UnaryOperator(op), v)
}
