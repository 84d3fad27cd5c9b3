package interp

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// A loop is two registers, so that the commonest ones need no iterator:
//
//	source            cursor
//	an int, the stop  the next int of a range that counts by one
//	any other range   the next index
//	list or tuple     the next index
//	list or tuple     the next index, as the bits of a float, if the loop is over enumerate of it
//	str or bytes      the next character's offset
//	dict              its size at the start, above the next entry's position
//	an iterator       None
const cursorOffset = object.Offset(object.ValueSize)

func isEnumerating(cursor value) bool { return cursor.IsFloat() }

//go:noinline
func (e *Engine) forBegin(f *frame, in *instr) error {
	source, cursor := *f.at(in.B), object.Int(0)
	switch t := source.Type(); {
	case t == object.ListType || t == object.TupleType || t == object.StrType || t == object.BytesType:
	case t == object.DictType:
		cursor = object.Int(int64(source.UncheckedDict().Len()) << 32)
	default:
		if r, ok := source.Object().(*object.Range); ok {
			if r.Step == 1 {
				source, cursor = object.Int(r.Stop), object.Int(r.Start)
			}
			break
		}
		if cursor = object.None; !in.Flag {
			var err error
			if source, err = object.Iter(e.m, source); err != nil {
				return err
			}
		}
	}
	*f.at(in.A), *f.at(in.A + cursorOffset) = source, cursor
	return nil
}

// turnsLeft returns how many more turns the loop around a ListAppend will take, or 0 if that is unknown.
func (f *frame) turnsLeft(in *instr) int {
	if in.Op != lower.ListAppend || !in.Flag {
		return 0
	}
	source, cursor := *f.at(in.C), *f.at(in.C + cursorOffset)
	end := source.Int()
	if items, ok := object.ExactItems(source); ok {
		end = int64(len(items))
	} else if !source.IsInt() {
		return 0
	}
	return int(min(max(end-cursor.Int(), 0), object.MaxLength-1))
}

// loopSource is GET_ITER. What a loop can walk without an iterator, and cannot fail to, it leaves as it is.
func loopSource(m *machine, iterable value) (value, error) {
	switch iterable.Type() {
	case object.ListType, object.TupleType, object.StrType:
		return iterable, nil
	}
	if _, ok := iterable.Object().(*object.Range); ok {
		return iterable, nil
	}
	return object.Iter(m, iterable)
}

// beginCounting makes a call of range and the ForBegin after it into one step that needs no range
// object. It reports false, having done nothing, unless that is what they are.
func (f *frame) beginCounting(call *instr, operands []object.Offset) bool {
	begin := call.Next()
	if !beginsLoop(call) || len(operands) == 0 || len(operands) > 2 {
		return false
	}
	start, stop := object.Int(0), f.operand(operands[len(operands)-1])
	if len(operands) == 2 {
		start = f.operand(operands[0])
	}
	if !start.IsInt() || !stop.IsInt() {
		return false
	}
	*f.at(begin.A), *f.at(begin.A + cursorOffset), f.pc = stop, start, begin
	return true
}

// beginEnumerating is beginCounting for a call of enumerate, in a loop that unpacks its pairs.
func (f *frame) beginEnumerating(call *instr, operands []object.Offset) bool {
	begin := call.Next()
	if !beginsLoop(call) || begin.Next().Op != lower.ForPair || len(operands) != 1 {
		return false
	}
	sequence := f.operand(operands[0])
	_, ok := object.ExactItems(sequence)
	if ok {
		*f.at(begin.A), *f.at(begin.A + cursorOffset), f.pc = sequence, object.Float(0), begin
	}
	return ok
}

// beginsLoop reports whether a call's result is only for a loop to walk.
func beginsLoop(call *instr) bool {
	begin := call.Next()
	return begin.Op == lower.ForBegin && begin.B == call.A && begin.A == call.A
}

// forNext advances any loop.
//
//go:noinline
func (e *Engine) forNext(f *frame, in *instr) (err error) {
	source, cursor := *f.at(in.B), f.at(in.B+cursorOffset)
	var item value
	if cursor.IsInt() {
		item, err = advance(source, cursor)
	} else if source.Type() == generatorType {
		return e.resumeInLoop(object.Unchecked[generator](source))
	} else {
		item, err = object.Next(e.m, source)
	}
	if err != nil || item.IsAbsent() {
		return err
	}
	return e.deliver(f, in, item)
}

// forPair is forNext for a loop with two targets.
//
//go:noinline
func (e *Engine) forPair(f *frame, in *instr) error {
	source := *f.at(in.B)
	if isEnumerating(*f.at(in.B + cursorOffset)) {
		return nil // the dispatch loop has taken every item
	}
	pairs, ok := source.Object().(object.PairIterator)
	if !ok || source.Type().Flags&object.Heap != 0 {
		return e.forNext(f, in)
	}
	first, second, err := pairs.NextPair(e.m)
	switch {
	case err != nil && object.Raised(err, object.StopIteration):
		return nil
	case err != nil || first.IsAbsent():
		return err
	case second.IsAbsent():
		return e.deliver(f, in, first)
	}
	*f.at(in.A), *f.at(in.C) = first, second
	return e.jump(f, in)
}

// deliver gives a loop its next item, and goes to its body.
func (e *Engine) deliver(f *frame, in *instr, item value) error {
	if in.Op == lower.ForNext {
		*f.at(in.A) = item
	} else if items, ok := object.ExactItems(item); ok && len(items) == 2 {
		*f.at(in.A), *f.at(in.C) = items[0], items[1]
	} else if err := e.unpack(f, item, []object.Offset{in.A, in.C}); err != nil {
		return err
	}
	return e.jump(f, in)
}

// advance returns the next item of a loop that has no iterator, or Absent.
func advance(source value, cursor *value) (value, error) {
	i := cursor.Int()
	if items, ok := object.ExactItems(source); ok {
		if uint64(i) >= uint64(len(items)) {
			return absent, nil
		}
		cursor.SetInt(i + 1)
		return items[i], nil
	}
	switch o := source.Object().(type) {
	case *object.Str:
		if uint64(i) < uint64(len(o.Text())) {
			r, width := object.DecodeRune(o.Text()[i:])
			cursor.SetInt(i + int64(width))
			return object.Ref(object.Char(r)), nil
		}
	case *object.Range:
		if i < o.Length {
			cursor.SetInt(i + 1)
			return object.Int(o.Start + i*o.Step), nil
		}
	case *object.Bytes:
		if uint64(i) < uint64(len(o.Data)) {
			cursor.SetInt(i + 1)
			return object.Int(o.Data[i]), nil
		}
	case *object.Dict:
		if int64(o.Len()) != i>>32 {
			return absent, object.Errorf(object.RuntimeError, "dictionary changed size during iteration")
		}
		key, _, next := o.Next(int(int32(i)))
		cursor.SetInt(i>>32<<32 | int64(next))
		return key, nil
	case nil:
		if i < source.Int() {
			cursor.SetInt(i + 1)
			return object.Int(i), nil
		}
	}
	return absent, nil
}
