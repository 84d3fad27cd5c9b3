package text

import (
	"bytes"
	"math"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

func init() {
	definition := byteStringDefinition()
	definition.Doc = "A mutable sequence of bytes, made from integers, a count, a buffer, or text and an encoding."
	definition.New = func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
		return object.Ref(object.Alloc[object.ByteArray](t)), nil
	}
	definition.Convert = toByteArray
	definition.Init, definition.GetItem, definition.SetItem = initByteArray, getByte, setItem
	definition.Inplace[object.Add], definition.Inplace[object.Multiply] = addInPlace, repeatInPlace
	definition.Methods = append(definition.Methods,
		object.Fn("append(item, /)", appendByte),
		object.Fn("extend(iterable_of_ints, /)", extend),
		object.Fn("insert(index, item, /)", insert),
		object.Fn("pop(index=, /)", pop),
		object.Fn("remove(value, /)", remove),
		object.Fn("reverse()", reverse),
		object.Fn("clear()", func(m *object.Machine, args object.Args) (object.Value, error) {
			arrayOf(args[0]).Data = nil
			return object.None, nil
		}),
		object.Fn("copy()", func(m *object.Machine, args object.Args) (object.Value, error) {
			s := subjectOf(args[0])
			return s.chargedPart(m, s.text)
		}),
		object.Fn("__alloc__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return object.Int(cap(arrayOf(args[0]).Data)), nil
		}),
		object.Fn("__reduce__()", reduceByteArray),
		object.Fn("__reduce_ex__(proto=, /)", reduceByteArray),
	)
	object.ByteArrayType.Define(definition)
}

var (
	byteArraySignature = object.NewSignature("bytearray(source=, encoding=, errors=)")
	nameGetState       = object.Name("__getstate__")
)

func toByteArray(m *object.Machine, source object.Value) (object.Value, error) {
	if t := source.Type(); t != object.BytesType && t != object.ByteArrayType {
		data, err := construct(m, "bytearray", object.Args{source})
		return object.RefOrError(object.NewByteArray(data), err)
	}
	if err := m.Charge(len(textOf(source)), 1); err != nil {
		return object.Absent, err
	}
	return object.Ref(object.NewByteArray([]byte(textOf(source)))), nil
}

func initByteArray(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	args, err := byteArraySignature.Bind(args, names)
	if err != nil {
		return err
	}
	data, err := construct(m, "bytearray", args)
	if err != nil {
		return err
	}
	arrayOf(self).Data = data
	return nil
}

// splice replaces the bytes from start to stop with data, which may be among the contents.
func splice(m *object.Machine, array *object.ByteArray, start, stop int, data []byte) (err error) {
	contents, growth := array.Data, len(data)-(stop-start)
	switch {
	case growth == 0:
		copy(contents[start:], data)
		return m.Tick(len(data) / bytesPerStep)
	case start == 0 && len(data) == 0 && !m.MayShare(cap(contents), cap(contents)-stop):
		array.Data = slices.Clone(contents[stop:])
		return m.Charge(len(array.Data), 1)
	case start == 0 && len(data) == 0: // a queue's usual deletion moves nothing
		array.Data = contents[stop:]
		return nil
	}
	if contents, err = grow(m, contents, growth); err != nil {
		return err
	}
	array.Data = slices.Replace(contents, start, stop, data...)
	return m.Tick((len(array.Data) - start) / bytesPerStep)
}

func getByte(m *object.Machine, self, key object.Value) (object.Value, error) {
	if data := arrayOf(self).Data; key.IsInt() && uint64(key.Int()) < uint64(len(data)) {
		return object.Int(data[key.Int()]), nil
	}
	return getItem(m, self, key)
}

func setItem(m *object.Machine, self, key, value object.Value) error {
	isByte := value.IsInt() && uint64(value.Int()) <= math.MaxUint8
	if data := arrayOf(self).Data; isByte && key.IsInt() && uint64(key.Int()) < uint64(len(data)) {
		data[key.Int()] = byte(value.Int())
		return nil
	}
	if slice, ok := key.Object().(*object.Slice); ok {
		return setSlice(m, arrayOf(self), slice, value)
	}
	if !object.HasIndex(key) {
		return badIndex(self, key)
	}
	index, err := object.ToItemIndex(m, key)
	var b byte
	if err == nil && !value.IsAbsent() {
		b, err = toByte(m, value)
	}
	if err != nil {
		return err
	}
	s := subjectOf(self)
	if index, err = s.position(index); err != nil {
		return err
	}
	if value.IsAbsent() {
		return splice(m, arrayOf(self), index, index+1, nil)
	}
	arrayOf(self).Data[index] = b
	return nil
}

func setSlice(m *object.Machine, array *object.ByteArray, slice *object.Slice, value object.Value) error {
	span, err := slice.Unpack(m)
	if err != nil {
		return err
	}
	data, err := assignedBytes(m, value)
	if err != nil {
		return err
	}
	span = span.Within(len(array.Data))
	switch {
	case span.Step == 1:
		return splice(m, array, span.Start, span.Start+span.Length, data)
	case len(data) == 0:
		array.Data = DeleteSpaced(array.Data, span, 1)
		return m.Tick(len(array.Data) / bytesPerStep)
	case len(data) != span.Length:
		return object.Errorf(object.ValueError, "attempt to assign bytes of size %d to extended slice of size %d", len(data), span.Length)
	}
	for i, b := range data {
		array.Data[span.Start+i*span.Step] = b
	}
	return nil
}

// assignedBytes returns a copy of what is assigned to a slice, which for a deletion is nothing.
func assignedBytes(m *object.Machine, value object.Value) ([]byte, error) {
	switch {
	case value.IsAbsent():
		return nil, nil
	case value.IsInstance(object.StrType) || object.HasIndex(value) || value.Type().AsFloat != nil:
		return nil, object.Errorf(object.TypeError, "can assign only bytes, buffers, or iterables of ints in range(0, 256)")
	}
	return copyBytes(m, value, "bytearray", "cannot convert '%s' object to bytearray")
}

// DeleteSpaced removes the items of an extended slice from data, whose items are of a size.
func DeleteSpaced(data []byte, span object.Span, size int) []byte {
	if span.Length == 0 {
		return data
	}
	if span.Step < 0 {
		span.Start, span.Step = span.Start+(span.Length-1)*span.Step, -span.Step
	}
	kept := data[:span.Start*size]
	for i := range span.Length {
		after := data[(span.Start+i*span.Step+1)*size:]
		if i < span.Length-1 {
			after = after[:(span.Step-1)*size]
		}
		kept = append(kept, after...)
	}
	return kept
}

func appendAll(m *object.Machine, array *object.ByteArray, data []byte) error {
	return splice(m, array, len(array.Data), len(array.Data), data)
}

func addInPlace(m *object.Machine, self, other object.Value) (object.Value, error) {
	data, err := object.BytesLike(other)
	if err != nil {
		return object.NotImplemented, nil
	}
	return self, appendAll(m, arrayOf(self), data)
}

func repeatInPlace(m *object.Machine, self, other object.Value) (object.Value, error) {
	times, ok, err := repeatCount(m, other)
	if !ok {
		return object.NotImplemented, err
	}
	s := subjectOf(self)
	data, err := s.repeated(m, times)
	if err != nil {
		return object.Absent, err
	}
	arrayOf(self).Data = data
	return self, nil
}

func appendByte(m *object.Machine, args object.Args) (object.Value, error) {
	b, err := toByte(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	array := arrayOf(args[0])
	if len(array.Data) == cap(array.Data) {
		return object.None, appendAll(m, array, []byte{b})
	}
	array.Data = append(array.Data, b)
	return object.None, nil
}

func extend(m *object.Machine, args object.Args) (object.Value, error) {
	var data []byte
	var err error
	if _, ok := args[1].Object().(object.Buffer); ok {
		data, err = object.BytesLike(args[1])
	} else if s, ok := args[1].Str(); !ok {
		data, err = copyBytes(m, args[1], "bytearray", "can't extend bytearray with %s")
	} else if s.Len() > 0 {
		err = object.Errorf(object.TypeError, "expected iterable of integers; got: 'str'")
	}
	if err != nil {
		return object.Absent, err
	}
	return object.None, appendAll(m, arrayOf(args[0]), data)
}

func insert(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := object.ToInt(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	b, err := toByte(m, args[2])
	if err != nil {
		return object.Absent, err
	}
	array := arrayOf(args[0])
	index = object.Span{Start: index, Step: 1}.Within(len(array.Data)).Start
	return object.None, splice(m, array, index, index, []byte{b})
}

func pop(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := object.ToInt(m, args.Or(1, object.Int(-1)))
	if err != nil {
		return object.Absent, err
	}
	s := subjectOf(args[0])
	if s.text == "" {
		return object.Absent, object.Errorf(object.IndexError, "pop from empty bytearray")
	}
	if index, err = s.position(index); err != nil {
		return object.Absent, object.Errorf(object.IndexError, "pop index out of range")
	}
	popped := object.Int(s.text[index])
	return popped, splice(m, arrayOf(args[0]), index, index+1, nil)
}

func remove(m *object.Machine, args object.Args) (object.Value, error) {
	b, err := toByte(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	array := arrayOf(args[0])
	if err := m.Tick(len(array.Data) / bytesPerStep); err != nil {
		return object.Absent, err
	}
	index := bytes.IndexByte(array.Data, b)
	if index < 0 {
		return object.Absent, object.Errorf(object.ValueError, "value not found in bytearray")
	}
	return object.None, splice(m, array, index, index+1, nil)
}

func reverse(m *object.Machine, args object.Args) (object.Value, error) {
	data := arrayOf(args[0]).Data
	slices.Reverse(data)
	return object.None, m.Tick(len(data) / bytesPerStep)
}

func reduceByteArray(m *object.Machine, args object.Args) (object.Value, error) {
	state, err := object.CallMethod(m, args[0], nameGetState)
	if err != nil {
		return object.Absent, err
	}
	data := arrayOf(args[0]).Data
	if err := m.Charge(len(data), 1); err != nil {
		return object.Absent, err
	}
	return object.TupleOf(object.Ref(args[0].Type()), object.TupleOf(object.NewBytes(string(data))), state), nil
}
