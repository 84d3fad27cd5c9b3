package memoryview

import (
	"fmt"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/packing"
	"github.com/ouro/ouro/vm/internal/types/text"
)

func init() {
	Type.Define(object.Definition{
		Doc: "A view of a bytes-like object's memory, which can be sliced and cast without copying.",
		Slots: object.Slots{
			New: newView, Repr: repr, Hash: hashView, Compare: compare,
			Len: length, GetItem: getItem, SetItem: setItem, Iter: iterate,
		},
		Methods: []object.Func{
			object.Fn("tobytes(order=)", toBytes),
			object.Fn("tolist()", method(func(m *object.Machine, v *view, data []byte) (object.Value, error) {
				return nested(m, v.item, v.shape(), v.gather(data))
			})),
			object.Fn("toreadonly()", method(func(_ *object.Machine, v *view, _ []byte) (object.Value, error) {
				v = v.clone()
				v.readOnly = true
				return object.Ref(v), nil
			})),
			object.Fn("hex(sep=, bytes_per_sep=)", text.Hex),
			object.Fn("cast(format, shape=)", cast),
			object.Fn("release()", release),
			object.Fn("__enter__()", method(func(_ *object.Machine, v *view, _ []byte) (object.Value, error) { return object.Ref(v), nil })),
			object.Fn("__exit__(*exc_info)", release),
			object.Fn("__buffer__(flags, /)", func(m *object.Machine, args object.Args) (object.Value, error) { return Of(m, args[0]) }),
		},
		Getters: []object.Getter{
			getter("obj", func(v *view) object.Value { return object.Ref(v.exporter) }),
			getter("format", func(v *view) object.Value { return object.String(v.format) }),
			getter("itemsize", func(v *view) object.Value { return object.Int(v.item.Size) }),
			getter("nbytes", func(v *view) object.Value { return object.Int(v.size()) }),
			getter("readonly", func(v *view) object.Value { return object.Bool(v.readOnly) }),
			getter("ndim", func(v *view) object.Value { return object.Int(len(v.shape())) }),
			getter("shape", func(v *view) object.Value { return intTuple(v.shape()) }),
			getter("strides", strides),
			getter("suboffsets", func(*view) object.Value { return object.TupleOf() }),
			getter("contiguous", func(v *view) object.Value { return object.Bool(v.isContiguous()) }),
			getter("c_contiguous", func(v *view) object.Value { return object.Bool(v.isContiguous()) }),
			getter("f_contiguous", func(v *view) object.Value { return object.Bool(v.isContiguous() && v.isLine()) }),
		},
	})
	object.DefineIterator(iteratorType, (*iterator).next, object.Definition{})
}

func method(apply func(m *object.Machine, v *view, data []byte) (object.Value, error)) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		v, data, err := open(args[0])
		if err != nil {
			return object.Absent, err
		}
		return apply(m, v, data)
	}
}

func getter(name string, get func(*view) object.Value) object.Getter {
	return object.Getter{Name: name, Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
		v, _, err := open(self)
		if err != nil {
			return object.Absent, err
		}
		return get(v), nil
	}}
}

var signature = object.NewSignature("memoryview(object)")

func newView(m *object.Machine, _ *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := signature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	return Of(m, args[0])
}

func repr(_ *object.Machine, self object.Value) (string, error) {
	if self.Object().(*view).exporter == nil {
		return fmt.Sprintf("<released memory at %#x>", self.ID()), nil
	}
	return fmt.Sprintf("<memory at %#x>", self.ID()), nil
}

func hashView(m *object.Machine, self object.Value) (int64, error) {
	v, data, err := open(self)
	switch {
	case err != nil:
		return 0, err
	case !v.readOnly:
		return 0, object.Errorf(object.ValueError, "cannot hash writable memoryview object")
	case v.item.Size != 1 || v.item.Class == packing.Truth:
		return 0, object.Errorf(object.ValueError, "memoryview: hashing is restricted to formats 'B', 'b' or 'c'")
	}
	_, err = object.Hash(m, object.Ref(v.exporter))
	return object.HashText(object.FreezeBytes(v.gather(data))), err
}

func length(_ *object.Machine, self object.Value) (int, error) {
	v, _, err := open(self)
	if err == nil && v.scalar {
		err = object.Errorf(object.TypeError, "0-dim memory has no length")
	}
	return v.rows, err
}

// isLine reports whether at most one dimension is longer than 1, so that row and column order agree.
func (v *view) isLine() bool {
	return v.size() == 0 || v.size() == slices.Max(append(v.shape(), 1))*v.item.Size
}

func toBytes(m *object.Machine, args object.Args) (object.Value, error) {
	v, data, err := open(args[0])
	if err != nil {
		return object.Absent, err
	}
	if args.Given(1) {
		switch order, err := object.StrArgument(args[1], "tobytes() argument 'order'"); {
		case err != nil:
			return object.Absent, err
		case !slices.Contains([]string{"C", "F", "A"}, order.Text()):
			return object.Absent, object.Errorf(object.ValueError, "order must be 'C', 'F' or 'A'")
		case order.Text() == "F" && !v.isLine():
			return object.Absent, object.Errorf(object.NotImplementedError, "memoryview: Fortran order is not supported")
		}
	}
	if err := m.Charge(v.size(), 1); err != nil {
		return object.Absent, err
	}
	return object.NewBytes(string(v.gather(data))), nil
}

func release(_ *object.Machine, args object.Args) (object.Value, error) {
	args[0].Object().(*view).exporter = nil
	return object.None, nil
}

func intTuple(values []int) object.Value {
	tuple := object.MakeTuple(len(values))
	for i, n := range values {
		tuple.Items[i] = object.Int(n)
	}
	return object.Ref(tuple)
}

func strides(v *view) object.Value {
	steps := v.shape()
	for i := range steps {
		if steps[i] = v.stride; i > 0 {
			steps[i] = blockSize(v.item, v.inner[i:])
		}
	}
	return intTuple(steps)
}
