package maths

import (
	"cmp"
	"math"
	"slices"

	"github.com/ouro/ouro/vm/internal/libm"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

func sumFunctions() []object.Func {
	return []object.Func{
		object.Fn("fsum(seq, /)", floatSum),
		object.Fn("prod(iterable, /, *, start=)", product),
		object.Fn("sumprod(p, q, /)", sumOfProducts),
		object.Fn("hypot(*coordinates)", hypotenuse),
		object.Fn("dist(p, q, /)", distance),
	}
}

// An exactSum is Shewchuk's: floats of rising size whose bits do not overlap.
type exactSum struct {
	partials []float64
	special  float64 // the sum of the terms that are not finite
	infinite float64 // the same, without NaNs
}

func (s *exactSum) add(x float64) error {
	if !numbers.IsFinite(x) {
		if s.special += x; isInfinite(x) {
			s.infinite += x
		}
		s.partials = nil
		return nil
	}
	kept := s.partials[:0]
	for _, y := range s.partials {
		if math.Abs(x) < math.Abs(y) {
			x, y = y, x
		}
		high := x + y
		if low := y - (high - x); low != 0 {
			kept = append(kept, low)
		}
		x = high
	}
	if !numbers.IsFinite(x) {
		return object.Errorf(object.OverflowError, "intermediate overflow in fsum")
	}
	if s.partials = kept; x != 0 {
		s.partials = append(kept, x)
	}
	return nil
}

// total rounds the sum. Where the leading partials fall halfway, the next one breaks the tie.
func (s *exactSum) total() float64 {
	var high float64
	for i, y := range slices.Backward(s.partials) {
		x := high
		high = x + y
		if low := y - (high - x); low != 0 {
			if away := high + 2*low; i > 0 && (low < 0) == (s.partials[i-1] < 0) && away-high == 2*low {
				return away
			}
			break
		}
	}
	return high
}

func floatSum(m *object.Machine, args object.Args) (object.Value, error) {
	var sum exactSum
	err := object.ForEach(m, args[0], func(item object.Value) error {
		x, err := object.ToFloat(m, item)
		if err != nil {
			return err
		}
		return sum.add(x)
	})
	switch {
	case err != nil:
		return object.Absent, err
	case math.IsNaN(sum.infinite):
		return object.Absent, object.Errorf(object.ValueError, "-inf + inf in fsum")
	case sum.special != 0:
		return object.Float(sum.special), nil
	}
	return object.Float(sum.total()), nil
}

func product(m *object.Machine, args object.Args) (object.Value, error) {
	result := args.Or(1, object.Int(1))
	err := object.ForEach(m, args[0], func(item object.Value) (err error) {
		result, err = object.Binary(m, object.Multiply, result, item)
		return err
	})
	return result, err
}

// A dotProduct adds products of floats with extra precision for as long as that is all it meets.
type dotProduct struct {
	total   object.Value
	floats  libm.Dot
	pending bool // floats holds terms that total lacks
	generic bool // something else has been met
}

func (d *dotProduct) add(m *object.Machine, a, b object.Value) error {
	x, xIsReal := asReal(a)
	y, yIsReal := asReal(b)
	if !d.generic && xIsReal && yIsReal && (a.IsFloat() || b.IsFloat()) && d.floats.Add(x, y) {
		d.pending = true
		return nil
	}
	d.generic = d.generic || d.pending || !a.IsInt() || !b.IsInt()
	if err := d.flush(m); err != nil {
		return err
	}
	term, err := object.Binary(m, object.Multiply, a, b)
	if err == nil {
		d.total, err = object.Binary(m, object.Add, d.total, term)
	}
	return err
}

func (d *dotProduct) flush(m *object.Machine) (err error) {
	if d.pending {
		d.total, err = object.Binary(m, object.Add, d.total, object.Float(d.floats.Total()))
		d.pending = false
	}
	return err
}

func asReal(v object.Value) (float64, bool) {
	if v.IsFloat() {
		return v.Float(), true
	}
	return float64(v.Int()), v.IsInt() || v.IsBool()
}

func sumOfProducts(m *object.Machine, args object.Args) (object.Value, error) {
	others, err := object.Iter(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	unequal := func() error { return object.Errorf(object.ValueError, "Inputs are not the same length") }
	dot := dotProduct{total: object.Int(0)}
	err = object.ForEach(m, args[0], func(a object.Value) error {
		b, err := object.Next(m, others)
		if err != nil || b.IsAbsent() {
			return cmp.Or(err, unequal())
		}
		return dot.add(m, a, b)
	})
	if err != nil {
		return object.Absent, err
	}
	if extra, err := object.Next(m, others); err != nil || !extra.IsAbsent() {
		return object.Absent, cmp.Or(err, unequal())
	}
	err = dot.flush(m)
	return dot.total, err
}

func hypotenuse(m *object.Machine, args object.Args) (object.Value, error) {
	coordinates, err := toFloats(m, make([]float64, 0, 4), args...)
	return object.Float(libm.Norm(coordinates...)), err
}

func point(m *object.Machine, room []float64, v object.Value) ([]float64, error) {
	if v.Type() == object.TupleType {
		return toFloats(m, room, v.UncheckedTuple().Items...)
	}
	items, err := object.Collect(m, v)
	if err != nil {
		return nil, err
	}
	return toFloats(m, room, items...)
}

func distance(m *object.Machine, args object.Args) (object.Value, error) {
	p, err := point(m, make([]float64, 0, 4), args[0])
	if err != nil {
		return object.Absent, err
	}
	q, err := point(m, make([]float64, 0, 4), args[1])
	if err != nil {
		return object.Absent, err
	}
	if len(p) != len(q) {
		return object.Absent, object.Errorf(object.ValueError, "both points must have the same number of dimensions")
	}
	for i := range p {
		p[i] -= q[i]
	}
	return object.Float(libm.Norm(p...)), nil
}
