package text

import (
	"math"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file is what the three types do as sequences: length, items, slices, repetition, iteration.

func length(_ *object.Machine, self object.Value) (int, error) {
	s := subjectOf(self)
	return s.length(), nil
}

func getItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	if slice, ok := key.Object().(*object.Slice); ok {
		span, err := slice.Unpack(m)
		if err != nil {
			return object.Absent, err
		}
		s := subjectOf(self)
		return s.slice(m, span.Within(s.length()))
	}
	if !object.HasIndex(key) {
		return object.Absent, badIndex(self, key)
	}
	index, err := object.ToItemIndex(m, key)
	if err != nil {
		return object.Absent, err
	}
	s := subjectOf(self)
	if index, err = s.position(index); err != nil {
		return object.Absent, err
	}
	if s.kind == strKind {
		return object.Ref(strOf(self).CharAt(index)), nil
	}
	return object.Int(s.text[index]), nil
}

func badIndex(self, key object.Value) error {
	switch self.Type().Native {
	case object.StrType:
		return object.Errorf(object.TypeError, "string indices must be integers, not '%s'", key.TypeName())
	case object.BytesType:
		return object.Errorf(object.TypeError, "byte indices must be integers or slices, not %s", key.TypeName())
	}
	return object.Errorf(object.TypeError, "bytearray indices must be integers or slices, not %s", key.TypeName())
}

// position checks an index, and counts a negative one from the end.
func (s *subject) position(index int) (int, error) {
	if index < 0 {
		index += s.length()
	}
	if index < 0 || index >= s.length() {
		noun := [...]string{strKind: "string ", byteArrayKind: "bytearray "}[s.kind]
		return 0, object.Errorf(object.IndexError, "%sindex out of range", noun)
	}
	return index, nil
}

func (s *subject) slice(m *object.Machine, span object.Span) (object.Value, error) {
	switch {
	case span.Length == 0:
		return s.part(m, ""), nil
	case span.Step == 1 && s.wide:
		return object.RefOrError(strOf(s.value).Substring(m, span.Start, span.Stop))
	case span.Step == 1:
		return s.chargedPart(m, s.text[span.Start:span.Stop])
	}
	picked := object.BorrowTextBuffer(m)
	if !s.wide {
		room := picked.Extend(span.Length)
		for i := range room {
			room[i] = s.text[span.Start+i*span.Step]
		}
		return s.take(&picked)
	}
	for i := range span.Length {
		str, index := strOf(s.value), span.Start+i*span.Step
		picked.WriteString(s.text[str.Offset(index):str.Offset(index+1)])
		if err := m.Tick(1); err != nil {
			return object.Absent, err
		}
	}
	return s.take(&picked)
}

// repeatCount converts the other operand of *, and reports whether it is a count at all.
func repeatCount(m *object.Machine, v object.Value) (times int, ok bool, err error) {
	if !object.HasIndex(v) {
		return 0, false, nil
	}
	times, err = object.ToInt(m, v)
	if object.Raised(err, object.OverflowError) {
		err = object.Errorf(object.OverflowError, "cannot fit '%s' into an index-sized integer", v.TypeName())
	}
	return max(times, 0), err == nil, err
}

func (s *subject) repeated(m *object.Machine, times int) ([]byte, error) {
	if s.text == "" {
		return nil, nil
	}
	if times > math.MaxInt/len(s.text) && s.kind != byteArrayKind {
		return nil, object.Errorf(object.OverflowError, "repeated %s too long", [...]string{"string is", "bytes are"}[s.kind])
	}
	result := object.NewTextBuffer(m)
	result.Repeat(s.text, times)
	return result.Take()
}

func repeat(m *object.Machine, self, other object.Value) (object.Value, error) {
	times, ok, err := repeatCount(m, other)
	if !ok {
		return object.NotImplemented, err
	}
	s := subjectOf(self)
	if times == 1 {
		return s.chargedPart(m, s.text)
	}
	text, err := s.repeated(m, times)
	return s.adopt(text), err
}

func compare(m *object.Machine, a, b string, op object.Comparison) (object.Value, error) {
	err := m.Tick(min(len(a), len(b)) / bytesPerStep)
	if op == object.Eq || op == object.Ne {
		return object.Bool((a == b) == (op == object.Eq)), err
	}
	return object.Bool(op.Holds(strings.Compare(a, b))), err
}

// sequenceSlots returns the slots that the three types share, and one's own +.
func sequenceSlots(concatenate object.BinaryFunc) object.Slots {
	slots := object.Slots{Repr: repr, Len: length, GetItem: getItem, Iter: iterate}
	slots.Binary[object.Add] = concatenate
	slots.Binary[object.Multiply], slots.Reflected[object.Multiply] = repeat, repeat
	slots.Binary[object.Modulo] = interpolate
	slots.Reflected[object.Modulo] = func(m *object.Machine, self, format object.Value) (object.Value, error) {
		if format.Type().Native != self.Type().Native {
			return object.NotImplemented, nil
		}
		return interpolate(m, format, self)
	}
	return slots
}

// An iterator goes through a str, bytes or bytearray.
type iterator struct {
	object.Header
	sequence object.Value // absent once exhausted
	offset   int
}

var (
	asciiIteratorType     = object.NewType("str_ascii_iterator", object.ObjectType, 0)
	strIteratorType       = object.NewType("str_iterator", object.ObjectType, 0)
	bytesIteratorType     = object.NewType("bytes_iterator", object.ObjectType, 0)
	byteArrayIteratorType = object.NewType("bytearray_iterator", object.ObjectType, 0)
)

func init() {
	definition := object.Definition{Methods: []object.Func{
		object.Fn("__length_hint__()", remaining),
		object.Fn("__reduce__()", reduceIterator),
		object.Fn("__setstate__(state, /)", moveIterator),
	}}
	object.DefineIterator(asciiIteratorType, (*iterator).nextCharacter, definition)
	object.DefineIterator(strIteratorType, (*iterator).nextCharacter, definition)
	object.DefineIterator(bytesIteratorType, (*iterator).nextByte, definition)
	object.DefineIterator(byteArrayIteratorType, (*iterator).nextByte, definition)
}

func iterate(_ *object.Machine, self object.Value) (object.Value, error) {
	s := subjectOf(self)
	t := [...]*object.Type{asciiIteratorType, bytesIteratorType, byteArrayIteratorType}[s.kind]
	if s.wide {
		t = strIteratorType
	}
	it := object.Alloc[iterator](t)
	it.sequence = self
	return object.Ref(it), nil
}

func (it *iterator) nextCharacter(*object.Machine) (object.Value, error) {
	s, ok := it.sequence.Str()
	if !ok || it.offset == len(s.Text()) {
		it.sequence = object.Absent
		return object.Absent, nil
	}
	r, width := object.DecodeRune(s.Text()[it.offset:])
	it.offset += width
	return object.Ref(object.Char(r)), nil
}

func (it *iterator) nextByte(*object.Machine) (object.Value, error) {
	if !it.sequence.IsAbsent() {
		if text := textOf(it.sequence); it.offset < len(text) {
			it.offset++
			return object.Int(text[it.offset-1]), nil
		}
	}
	it.sequence = object.Absent
	return object.Absent, nil
}

func remaining(_ *object.Machine, args object.Args) (object.Value, error) {
	it := args[0].Object().(*iterator)
	if it.sequence.IsAbsent() {
		return object.Int(0), nil
	}
	s := subjectOf(it.sequence)
	return object.Int(max(0, s.length()-s.index(it.offset))), nil
}

func reduceIterator(m *object.Machine, args object.Args) (object.Value, error) {
	it := args[0].Object().(*iterator)
	iter, err := object.ImportFrom(m, "builtins", "iter")
	if err != nil || it.sequence.IsAbsent() {
		return object.TupleOf(iter, object.TupleOf(object.TupleOf())), err
	}
	s := subjectOf(it.sequence)
	return object.TupleOf(iter, object.TupleOf(it.sequence), object.Int(s.index(it.offset))), nil
}

func moveIterator(m *object.Machine, args object.Args) (object.Value, error) {
	it := args[0].Object().(*iterator)
	index, err := object.ToInt(m, args[1])
	if err == nil && !it.sequence.IsAbsent() {
		s := subjectOf(it.sequence)
		it.offset = s.offset(max(0, min(index, s.length())))
	}
	return object.None, err
}
