package memoryview

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/packing"
)

func errNoDimensions() error {
	return object.Errorf(object.TypeError, "invalid indexing of 0-dim memory")
}

// locate returns the offset of the item that an index, or a tuple of them, names.
func (v *view) locate(m *object.Machine, key object.Value) (int, error) {
	indices := []object.Value{key}
	if tuple, ok := key.Object().(*object.Tuple); ok {
		indices = tuple.Items
	}
	if v.scalar {
		if key != object.Ellipsis && len(indices) != 0 {
			return 0, errNoDimensions()
		}
		return v.offset, nil
	}
	if err := v.checkIndices(indices); err != nil {
		return 0, err
	}
	offset, extent, stride := v.offset, v.rows, v.stride
	for dimension, given := range indices {
		if dimension > 0 {
			extent, stride = v.inner[dimension-1], blockSize(v.item, v.inner[dimension:])
		}
		index, err := object.ToItemIndex(m, given)
		if err != nil {
			return 0, err
		}
		if index < 0 {
			index += extent
		}
		if index < 0 || index >= extent {
			return 0, object.Errorf(object.IndexError, "index out of bounds on dimension %d", dimension+1)
		}
		offset += index * stride
	}
	return offset, nil
}

func (v *view) checkIndices(indices []object.Value) error {
	isNotSlice := func(index object.Value) bool { return index.Type() != object.SliceType }
	if len(indices) > 0 && !slices.ContainsFunc(indices, isNotSlice) {
		return object.Errorf(object.NotImplementedError, "multi-dimensional slicing is not implemented")
	}
	for _, index := range indices {
		if !object.HasIndex(index) {
			return object.Errorf(object.TypeError, "memoryview: invalid slice key")
		}
	}
	switch dimensions := 1 + len(v.inner); {
	case len(indices) < dimensions:
		return object.Errorf(object.NotImplementedError, "multi-dimensional sub-views are not implemented")
	case len(indices) > dimensions:
		return object.Errorf(object.TypeError, "cannot index %d-dimension view with %d-element tuple", dimensions, len(indices))
	}
	return nil
}

func (v *view) sliced(m *object.Machine, slice *object.Slice) (*view, error) {
	if v.scalar {
		return nil, errNoDimensions()
	}
	part := v.clone()
	span, err := slice.Unpack(m)
	if err != nil {
		return nil, err
	}
	span = span.Within(v.rows)
	part.offset, part.rows = v.rowAt(span.Start), span.Length
	if span.Length > 1 {
		part.stride *= span.Step
	}
	return part, nil
}

func getItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	v, _, err := open(self)
	if err != nil {
		return object.Absent, err
	}
	if slice, ok := key.Object().(*object.Slice); ok {
		part, err := v.sliced(m, slice)
		if err != nil {
			return object.Absent, err
		}
		return object.Ref(part), nil
	}
	offset, err := v.locate(m, key)
	if err != nil {
		return object.Absent, err
	}
	data, err := v.contents() // an index can run Python code
	if err != nil {
		return object.Absent, err
	}
	return v.item.Unpack(data[offset:]), nil
}

func setItem(m *object.Machine, self, key, value object.Value) error {
	v, _, err := open(self)
	switch {
	case err != nil:
		return err
	case v.readOnly:
		return object.Errorf(object.TypeError, "cannot modify read-only memory")
	case value.IsAbsent():
		return object.Errorf(object.TypeError, "cannot delete memory")
	}
	if slice, ok := key.Object().(*object.Slice); ok {
		return v.setSlice(m, slice, value)
	}
	offset, err := v.locate(m, key)
	if err != nil {
		return err
	}
	word, fits, err := v.item.Bits(m, value)
	switch {
	case object.Raised(err, object.TypeError):
		return object.Errorf(object.TypeError, "memoryview: invalid type for format '%c'", v.item.Code)
	case err != nil:
		return err
	case !fits && v.item.Code != 'f':
		return object.Errorf(object.ValueError, "memoryview: invalid value for format '%c'", v.item.Code)
	}
	data, err := v.contents()
	if err == nil {
		v.item.Store(data[offset:], word)
	}
	return err
}

func (v *view) setSlice(m *object.Machine, slice *object.Slice, value object.Value) error {
	if len(v.inner) > 0 {
		return object.Errorf(object.NotImplementedError, "memoryview slice assignments are currently restricted to ndim = 1")
	}
	part, err := v.sliced(m, slice)
	if err != nil {
		return err
	}
	given, err := object.BytesLike(value)
	if err != nil {
		return err
	}
	source, err := viewOf(m, value)
	if err != nil {
		return err
	}
	if source.item.Code != v.item.Code || !slices.Equal(source.shape(), part.shape()) {
		return object.Errorf(object.ValueError, "memoryview assignment: lvalue and rvalue have different structures")
	}
	data, err := v.contents()
	if err := cmp.Or(err, m.Charge(len(given), 1)); err != nil {
		return err
	}
	if part.isContiguous() {
		copy(part.gather(data), given)
		return nil
	}
	given = slices.Clone(given) // the two may overlap
	for i := range part.rows {
		copy(data[part.rowAt(i):][:v.item.Size], given[i*v.item.Size:])
	}
	return nil
}

// nested returns contiguous items as lists within lists.
func nested(m *object.Machine, item packing.Item, shape []int, data []byte) (object.Value, error) {
	if len(shape) == 0 {
		return item.Unpack(data), m.Tick(1)
	}
	if err := m.Charge(shape[0], object.ValueSize); err != nil {
		return object.Absent, err
	}
	list, size := object.MakeList(shape[0]), blockSize(item, shape[1:])
	for i := range list.Items {
		var err error
		if list.Items[i], err = nested(m, item, shape[1:], data[i*size:]); err != nil {
			return object.Absent, err
		}
	}
	return object.Ref(list), nil
}

func compare(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if _, ok := other.Object().(object.Buffer); !ok || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	v, data, err := open(self)
	w, otherErr := viewOf(m, other)
	if err != nil || otherErr != nil { // a released view equals only itself
		return object.Bool((self == other) == (op == object.Eq)), nil
	}
	otherData, _, err := w.Buffer()
	equal := err == nil && slices.Equal(v.shape(), w.shape())
	data = v.gather(data)
	if equal && v.item == w.item && v.item.Class <= packing.Unsigned {
		return object.Bool(bytes.Equal(data, otherData) == (op == object.Eq)), m.Tick(len(data) / 64)
	}
	for i := 0; equal && i*v.item.Size < len(data); i++ {
		equal, err = object.Holds(m, object.Eq, v.item.Unpack(data[i*v.item.Size:]), w.item.Unpack(otherData[i*w.item.Size:]))
	}
	return object.Bool(equal == (op == object.Eq)), err
}

type iterator struct {
	object.Header
	view  *view
	index int
}

var iteratorType = object.NewType("memory_iterator", object.ObjectType, 0)

func iterate(_ *object.Machine, self object.Value) (object.Value, error) {
	v, _, err := open(self)
	if err == nil && v.scalar {
		err = errNoDimensions()
	}
	it := object.Alloc[iterator](iteratorType)
	it.view = v
	return object.Ref(it), err
}

func (it *iterator) next(m *object.Machine) (object.Value, error) {
	if it.index >= it.view.rows {
		return object.Absent, nil
	}
	it.index++
	return getItem(m, object.Ref(it.view), object.Int(it.index-1))
}
