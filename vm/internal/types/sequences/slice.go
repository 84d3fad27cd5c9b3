package sequences

import (
	"math/big"

	"github.com/ouro/ouro/vm/internal/object"
)

func init() {
	object.SliceType.Define(object.Definition{
		Doc:   "The indices that start:stop:step selects.",
		Slots: object.Slots{New: newSlice, Repr: reprSlice, Hash: hashSlice, Compare: compareSlices},
		Methods: []object.Func{
			object.Fn("indices(length, /)", sliceIndices),
			object.Fn("__reduce__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				return object.TupleOf(object.Ref(object.SliceType), object.TupleOf(partsOf(args[0])...)), nil
			}),
		},
		Getters: boundGetters(partsOf),
	})
}

// boundGetters returns the attributes start, stop and step.
func boundGetters(parts func(self object.Value) []object.Value) []object.Getter {
	getters := []object.Getter{{Name: "start"}, {Name: "stop"}, {Name: "step"}}
	for i := range getters {
		getters[i].Get = func(_ *object.Machine, self object.Value) (object.Value, error) { return parts(self)[i], nil }
		getters[i].Set = func(*object.Machine, object.Value, object.Value) error {
			return object.Errorf(object.AttributeError, "readonly attribute")
		}
	}
	return getters
}

func partsOf(slice object.Value) []object.Value {
	s := slice.Object().(*object.Slice)
	return []object.Value{s.Start, s.Stop, s.Step}
}

var sliceSignature = object.NewSignature("slice(start, stop=, step=, /)")

func newSlice(_ *object.Machine, _ *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := sliceSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	if len(args) == 1 {
		return object.Ref(object.NewSlice(object.None, args[0], object.None)), nil
	}
	return object.Ref(object.NewSlice(args[0], args[1], args.Or(2, object.None))), nil
}

func reprSlice(m *object.Machine, self object.Value) (string, error) {
	return object.ReprItems(m, "slice(", partsOf(self), ")")
}

func hashSlice(m *object.Machine, self object.Value) (int64, error) {
	return object.HashItems(m, partsOf(self))
}

func compareSlices(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if other.Type() != object.SliceType {
		return object.NotImplemented, nil
	}
	a, b := partsOf(self), partsOf(other)
	return compareItems(m, &a, &b, op)
}

func sliceIndices(m *object.Machine, args object.Args) (object.Value, error) {
	length, err := object.Index(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	if length.Big().Sign() < 0 {
		return object.Absent, object.Errorf(object.ValueError, "length should not be negative")
	}
	start, stop, step, err := exactIndices(m, args[0].Object().(*object.Slice), length.Big())
	if err != nil {
		return object.Absent, err
	}
	return object.TupleOf(object.FromBig(start), object.FromBig(stop), object.FromBig(step)), nil
}

// exactIndices is Unpack and Within for a length of any size.
func exactIndices(m *object.Machine, slice *object.Slice, length *big.Int) (start, stop, step *big.Int, err error) {
	if step, err = exactBound(m, slice.Step); err != nil {
		return nil, nil, nil, err
	}
	if step == nil {
		step = big.NewInt(1)
	}
	low, high := big.NewInt(0), length
	first, last := low, high
	switch step.Sign() {
	case 0:
		return nil, nil, nil, object.Errorf(object.ValueError, "slice step cannot be zero")
	case -1:
		low = big.NewInt(-1)
		high = sum(length, low)
		first, last = high, low
	}
	fit := func(part object.Value, fallback *big.Int) (*big.Int, error) {
		index, err := exactBound(m, part)
		if index == nil {
			return fallback, err
		}
		if index.Sign() < 0 {
			index = sum(index, length)
		}
		if index.Cmp(low) < 0 {
			return low, nil
		}
		if index.Cmp(high) > 0 {
			return high, nil
		}
		return index, nil
	}
	if start, err = fit(slice.Start, first); err == nil {
		stop, err = fit(slice.Stop, last)
	}
	return start, stop, step, err
}

// exactBound converts one part of a slice. None becomes nil.
func exactBound(m *object.Machine, part object.Value) (*big.Int, error) {
	if part.IsNone() || !object.HasIndex(part) {
		_, err := object.SliceBound(m, part, 0)
		return nil, err
	}
	index, err := object.Index(m, part)
	if err != nil {
		return nil, err
	}
	return index.Big(), nil
}
