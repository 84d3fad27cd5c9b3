package interp

// This file compares values and tests their truth, where the dispatch loop has not.

import (
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sets"
)

// quickCompare compares two numbers or two short strings, if that is what they are.
func quickCompare(op object.Comparison, a, b value) (holds, ok bool) {
	if (a.IsInt() || a.IsBool()) && (b.IsInt() || b.IsBool()) {
		return op.HoldsOfInts(a.Int(), b.Int()), true
	}
	if x, ok := exactFloat(a); ok {
		y, ok := exactFloat(b)
		return op.HoldsOf(x, y), ok
	}
	if a.Type() == object.StrType && b.Type() == object.StrType {
		x, y := a.UncheckedStr().Text(), b.UncheckedStr().Text()
		if op == object.Eq || op == object.Ne {
			return len(x) < 1024 && x == y == (op == object.Eq), len(x) < 1024
		}
		return len(x) < 1024 && op.Holds(strings.Compare(x, y)), len(x) < 1024
	}
	return false, false
}

//go:noinline
func (e *Engine) compare(f *frame, in *instr) (value, error) {
	m, comparison, a, b := e.m, in.Comparison(), *f.at(in.B), *f.at(in.C)
	switch comparison {
	case bytecode.ComparisonIs, bytecode.ComparisonIsNot:
		return object.Bool((a == b) != lower.Negates(comparison)), nil
	case bytecode.ComparisonIn, bytecode.ComparisonNotIn:
		found, err := object.Contains(m, b, a)
		return object.Bool(found != lower.Negates(comparison)), err
	}
	if holds, ok := quickCompare(object.Comparison(comparison), a, b); ok {
		return object.Bool(holds), nil
	}
	return object.Compare(m, object.Comparison(comparison), a, b)
}

// testComparison compares register B with another operand, undoing what lowering did to > and >=.
//
//go:noinline
func (e *Engine) testComparison(f *frame, in *instr, b value) (bool, error) {
	a, op := *f.at(in.B), object.Comparison(in.Comparison())
	reversed := op == object.Ne
	if lower.Descends(in.Comparison()) {
		if reversed = in.Op == lower.JumpLessInt; !reversed {
			a, b = b, a
		}
	}
	if holds, ok := quickCompare(op, a, b); ok {
		return holds != reversed, nil
	}
	holds, err := holdsOfObjects(e.m, op, a, b)
	return holds != reversed, err
}

// holdsOfObjects is object.Holds. Two objects of some built-in types need only its slot.
func holdsOfObjects(m *machine, op object.Comparison, a, b value) (bool, error) {
	switch t := a.Type(); {
	case t != b.Type():
	case t == object.TupleType && (op == object.Eq || op == object.Ne):
		equal, err := object.EqualItems(m, a.UncheckedItems(), b.UncheckedItems())
		return equal == (op == object.Eq), err
	case t == object.SetType || t == object.FrozenSetType || t == object.IntType:
		result, err := t.Compare(m, a, b, op)
		return result == object.True, err
	}
	return object.Holds(m, op, a, b)
}

//go:noinline
func (e *Engine) testTruth(f *frame, in *instr) (bool, error) {
	v := *f.at(in.B)
	if n := quickLen(v); n >= 0 {
		return n > 0, nil
	}
	return object.Truth(e.m, v)
}

//go:noinline
func (e *Engine) testMembership(f *frame, in *instr) (bool, error) {
	item, container := *f.at(in.B), *f.at(in.C)
	if container.Type() == object.DictType {
		found, err := container.UncheckedDict().Get(e.m, item)
		return !found.IsAbsent(), err
	}
	if set, ok := container.Object().(*sets.Set); ok && set.Type().Flags&object.Heap == 0 {
		return set.Has(e.m, item)
	}
	return object.Contains(e.m, container, item)
}
