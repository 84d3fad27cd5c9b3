package interp

import "github.com/ouro/ouro/vm/internal/object"

// quickBound fits a slice's bound to a length, if it is None or a small int.
func quickBound(bound value, fallback, length int) (int, bool) {
	if !bound.IsInt() {
		return fallback, bound.IsNone()
	}
	return int(min(max(int64(wrapIndex(bound.Int(), length)), 0), int64(length))), true
}

// getSlice spares the commonest slices their slice object.
func (e *Engine) getSlice(f *frame, in *instr) error {
	v, parts := *f.at(in.B), in.Site.Operands
	start, stop, step := f.operand(parts[0]), f.operand(parts[1]), f.operand(parts[2])
	if t := v.Type(); step.IsNone() && (t == object.StrType || t == object.ListType) {
		length := quickLen(v)
		low, lowOK := quickBound(start, 0, length)
		high, highOK := quickBound(stop, length, length)
		if high = max(low, high); lowOK && highOK && t == object.StrType && high-low < length {
			part, err := object.RefOrError(v.UncheckedStr().Substring(e.m, low, high))
			return f.set(in.A, part, err)
		} else if lowOK && highOK && t == object.ListType {
			if err := e.m.Charge(high-low, object.ValueSize); err != nil {
				return err
			}
			list := object.MakeList(high - low)
			copy(list.Items, v.UncheckedList().Items[low:high])
			return f.set(in.A, object.Ref(list), nil)
		}
	}
	result, err := object.GetItem(e.m, v, e.sliceFor(v, start, stop, step))
	return f.set(in.A, result, err)
}

func (e *Engine) setSlice(f *frame, in *instr) error {
	v, item, parts := *f.at(in.A), *f.at(in.C), in.Site.Operands
	return object.SetItem(e.m, v, e.sliceFor(v, f.operand(parts[0]), f.operand(parts[1]), f.operand(parts[2])), item)
}

// sliceFor returns a slice to subscript v with. A built-in sequence reads a slice of plain bounds
// before any Python code can run, and does not keep it, so one object serves for them all.
func (e *Engine) sliceFor(v, start, stop, step value) value {
	isPlain := func(bound value) bool { return bound.IsInt() || bound.IsNone() }
	switch v.Type() {
	case object.ListType, object.TupleType, object.StrType, object.BytesType:
		if isPlain(start) && isPlain(stop) && isPlain(step) {
			e.slice.Start, e.slice.Stop, e.slice.Step = start, stop, step
			return object.Ref(e.slice)
		}
	}
	return object.Ref(object.NewSlice(start, stop, step))
}
