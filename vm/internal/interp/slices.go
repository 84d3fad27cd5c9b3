package interp

import "github.com/ouro/ouro/vm/internal/object"

// A slicing is the parts of a slice that has not been made an object, which the commonest need not be.
type slicing struct{ start, stop, step value }

func (s *slicing) read(f *frame, in *instr) {
	parts := in.Site.Operands[:3]
	s.start, s.stop, s.step = f.operand(parts[0]), f.operand(parts[1]), f.operand(parts[2])
}

// quickBound fits a slice's bound to a length, if it is None or a small int.
func quickBound(bound value, fallback, length int) (int, bool) {
	if !bound.IsInt() {
		return fallback, bound.IsNone()
	}
	return int(min(max(int64(wrapIndex(bound.Int(), length)), 0), int64(length))), true
}

// forwards returns the part of a sequence that is selected, if the step is 1 and the bounds are plain.
func (s *slicing) forwards(length int) (low, high int, ok bool) {
	low, lowOK := quickBound(s.start, 0, length)
	high, highOK := quickBound(s.stop, length, length)
	return low, max(low, high), lowOK && highOK && s.step.IsNone()
}

// backwards is forwards for a step of -1 that goes on to the sequence's beginning.
func (s *slicing) backwards(length int) (high int, ok bool) {
	if s.step != object.Int(-1) || !s.stop.IsNone() {
		return 0, false
	}
	if s.start.IsNone() {
		return length, true
	}
	return int(s.start.Int()) + 1, s.start.IsInt() && uint64(s.start.Int()) < uint64(length)
}

//go:noinline
func (e *Engine) getSlice(f *frame, in *instr) (value, error) {
	var s slicing
	s.read(f, in)
	v := *f.at(in.B)
	switch v.Type() {
	case object.StrType:
		text := v.UncheckedStr()
		if low, high, ok := s.forwards(text.Len()); ok && high-low < text.Len() {
			return object.RefOrError(text.Substring(e.m, low, high))
		}
	case object.ListType:
		items := v.UncheckedList().Items
		if low, high, ok := s.forwards(len(items)); ok {
			list, err := e.listFor(in, high-low)
			if err == nil {
				object.CopyItems(list.Items, items[low:high])
			}
			return object.RefOrError(list, err)
		}
		if high, ok := s.backwards(len(items)); ok {
			return e.reversedList(in, items[:high])
		}
	}
	return object.GetItem(e.m, v, e.sliceFor(v, &s))
}

func (e *Engine) reversedList(in *instr, items []value) (value, error) {
	list, err := e.listFor(in, len(items))
	if err != nil {
		return absent, err
	}
	for i, item := range items {
		list.Items[len(items)-1-i] = item
	}
	return object.Ref(list), nil
}

func (e *Engine) setSlice(f *frame, in *instr) error {
	var s slicing
	s.read(f, in)
	v, assigned := *f.at(in.A), *f.at(in.C)
	isOurs := e.fleeting.claim(assigned)
	if items, ok := object.ExactItems(assigned); ok && v.Type() == object.ListType {
		target := v.UncheckedList().Items
		if low, high, ok := s.forwards(len(target)); ok && high-low == len(items) {
			if copy(target[low:], items); isOurs {
				e.fleeting.keep(assigned.UncheckedList())
			}
			return e.m.Tick(len(items) / 16)
		}
	}
	return object.SetItem(e.m, v, e.sliceFor(v, &s), assigned)
}

// sliceFor returns a slice to subscript v with. A built-in sequence reads a slice of plain bounds
// before any Python code can run, and does not keep it, so one object serves for them all.
func (e *Engine) sliceFor(v value, s *slicing) value {
	isPlain := func(bound value) bool { return bound.IsInt() || bound.IsNone() }
	switch v.Type() {
	case object.ListType, object.TupleType, object.StrType, object.BytesType:
		if isPlain(s.start) && isPlain(s.stop) && isPlain(s.step) {
			e.slice.Start, e.slice.Stop, e.slice.Step = s.start, s.stop, s.step
			return object.Ref(e.slice)
		}
	}
	return object.Ref(object.NewSlice(s.start, s.stop, s.step))
}
