package array

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/text"
)

func length(_ *object.Machine, self object.Value) (int, error) { return of(self).len(), nil }

// position checks an index, and counts a negative one from the end. The role is for an error.
func (a *array) position(index int, role string) (int, error) {
	length := a.len()
	if index < 0 {
		index += length
	}
	if index < 0 || index >= length {
		return 0, object.Errorf(object.IndexError, "%s index out of range", role)
	}
	return index, nil
}

func indexOf(m *object.Machine, key object.Value) (int, error) {
	if !object.HasIndex(key) {
		return 0, object.Errorf(object.TypeError, "array indices must be integers")
	}
	return object.ToItemIndex(m, key)
}

func getItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	a := of(self)
	if index := key.Int(); key.IsInt() && uint64(index) < uint64(a.len()) {
		return a.at(int(index))
	}
	if slice, ok := key.Object().(*object.Slice); ok {
		span, err := slice.Unpack(m)
		if err != nil {
			return object.Absent, err
		}
		return a.slice(m, span.Within(a.len()))
	}
	index, err := indexOf(m, key)
	if err == nil {
		index, err = a.position(index, "array")
	}
	if err != nil {
		return object.Absent, err
	}
	return a.at(index)
}

func (a *array) slice(m *object.Machine, span object.Span) (object.Value, error) {
	if err := m.Charge(span.Length, a.item.Size); err != nil {
		return object.Absent, err
	}
	data := make([]byte, 0, span.Length*a.item.Size)
	if span.Step == 1 {
		return object.Ref(a.with(append(data, a.data[span.Start*a.item.Size:][:cap(data)]...))), nil
	}
	for i := range span.Length {
		data = append(data, a.bytesAt(span.Start+i*span.Step)...)
	}
	return object.Ref(a.with(data)), nil
}

func setItem(m *object.Machine, self, key, value object.Value) error {
	a := of(self)
	if slice, ok := key.Object().(*object.Slice); ok {
		span, err := slice.Unpack(m)
		if err != nil {
			return err
		}
		return a.setSlice(m, span.Within(a.len()), value)
	}
	index, err := indexOf(m, key)
	var word uint64
	if err == nil && !value.IsAbsent() {
		word, err = a.encode(m, value)
	}
	if err == nil {
		index, err = a.position(index, "array assignment")
	}
	if err != nil {
		return err
	}
	if value.IsAbsent() {
		return a.splice(m, index, index+1, nil)
	}
	a.item.Store(a.bytesAt(index), word)
	return nil
}

// alike returns the contents of another array of the same type. The complaint is for anything that
// is not an array, and is given its type.
func (a *array) alike(v object.Value, complaint string) ([]byte, error) {
	other, ok := v.Object().(*array)
	switch {
	case !ok:
		return nil, object.Errorf(object.TypeError, complaint, v.TypeName())
	case other.item != a.item:
		return nil, object.Errorf(object.TypeError, "bad argument type for built-in operation")
	}
	return other.data, nil
}

func (a *array) setSlice(m *object.Machine, span object.Span, value object.Value) (err error) {
	var data []byte
	if !value.IsAbsent() {
		if data, err = a.alike(value, `can only assign array (not "%s") to array slice`); err != nil {
			return err
		}
	}
	switch count := len(data) / a.item.Size; {
	case span.Step == 1:
		return a.splice(m, span.Start, span.Start+span.Length, data)
	case count == 0:
		a.data = text.DeleteSpaced(a.data, span, a.item.Size)
		return m.Tick(a.len())
	case count != span.Length:
		return object.Errorf(object.ValueError, "attempt to assign array of size %d to extended slice of size %d", count, span.Length)
	}
	if err := m.Charge(len(data), 1); err != nil {
		return err
	}
	data = slices.Clone(data)
	for i := range span.Length {
		copy(a.bytesAt(span.Start+i*span.Step), data[i*a.item.Size:])
	}
	return nil
}

func concatenate(m *object.Machine, self, other object.Value) (object.Value, error) {
	a := of(self)
	data, err := a.alike(other, `can only append array (not "%s") to array`)
	if err := cmp.Or(err, m.Charge(len(a.data)+len(data), 1)); err != nil {
		return object.Absent, err
	}
	return object.Ref(a.with(slices.Concat(a.data, data))), nil
}

func addInPlace(m *object.Machine, self, other object.Value) (object.Value, error) {
	if !other.IsInstance(arrayType) {
		return object.Absent, object.Errorf(object.TypeError, `can only extend array with array (not "%s")`, other.TypeName())
	}
	_, err := extend(m, object.Args{self, other})
	return self, err
}

func repeat(m *object.Machine, self, other object.Value) (object.Value, error) {
	if !object.HasIndex(other) {
		return object.NotImplemented, nil
	}
	times, err := object.ToInt(m, other)
	a := of(self)
	if err != nil || times <= 0 || len(a.data) == 0 {
		return object.Ref(a.with(nil)), err
	}
	if err := m.Charge(times, len(a.data)); err != nil {
		return object.Absent, err
	}
	return object.Ref(a.with(bytes.Repeat(a.data, times))), nil
}

func repeatInPlace(m *object.Machine, self, other object.Value) (object.Value, error) {
	result, err := repeat(m, self, other)
	if err != nil || result == object.NotImplemented {
		return result, err
	}
	of(self).data = of(result).data
	return self, nil
}

func compare(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	a := of(self)
	b, ok := other.Object().(*array)
	if !ok {
		return object.NotImplemented, nil
	}
	for i := range min(a.len(), b.len()) {
		x, xErr := a.at(i)
		y, yErr := b.at(i)
		if err := cmp.Or(xErr, yErr); err != nil {
			return object.Absent, err
		}
		equal, err := object.Holds(m, object.Eq, x, y)
		if err != nil {
			return object.Absent, err
		}
		if !equal {
			return object.Compare(m, op, x, y)
		}
	}
	return object.Bool(op.Holds(a.len() - b.len())), nil
}
