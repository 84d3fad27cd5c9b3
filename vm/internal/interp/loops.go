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
//	str               the next character's offset
//	an iterator       None
const cursorOffset = object.Offset(object.ValueSize)

func isEnumerating(cursor value) bool { return cursor.IsFloat() }

//go:noinline
func (e *Engine) forBegin(f *frame, in *instr) error {
	source, cursor := *f.at(in.B), object.Int(0)
	if r, ok := source.Object().(*object.Range); ok {
		if r.Step == 1 {
			source, cursor = object.Int(r.Stop), object.Int(r.Start)
		}
	} else if !source.IsSequence() && source.Type() != object.StrType {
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

// forNext advances any loop, and gives the instruction the form that suits its source.
//
//go:noinline
func (e *Engine) forNext(f *frame, in *instr) (err error) {
	source, cursor := *f.at(in.B), f.at(in.B+cursorOffset)
	if in.Op != lower.ForPair {
		in.Op = loopOver(source, cursor.IsInt())
	}
	var item value
	if cursor.IsInt() {
		item = advance(source, cursor)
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

func loopOver(source value, hasCursor bool) lower.Op {
	switch t := source.Type(); {
	case t == generatorType:
		return lower.ForGenerator
	case !hasCursor:
		return lower.ForIterator
	case source.IsInt():
		return lower.ForCount
	case source.IsSequence():
		return lower.ForItems
	case t == object.StrType:
		return lower.ForText
	}
	return lower.ForRange
}

// unlessExhausted returns an iterator's error, or nil if it only ends the loop.
//
//go:noinline
func unlessExhausted(err error) error {
	if object.Raised(err, object.StopIteration) {
		return nil
	}
	return err
}

// forPair is forNext for a loop with two targets. It reports whether it has stored a pair, and left
// the jump to the caller.
//
//go:noinline
func (e *Engine) forPair(f *frame, in *instr) (stored bool, err error) {
	source := *f.at(in.B)
	nextPair := source.Type().NextPair
	if nextPair == nil {
		if isEnumerating(*f.at(in.B + cursorOffset)) {
			return false, nil // the dispatch loop has taken every item
		}
		return false, e.forNext(f, in)
	}
	first, second, err := nextPair(e.m, source)
	switch {
	case err != nil:
		return false, unlessExhausted(err)
	case first.IsAbsent():
		return false, nil
	case second.IsAbsent():
		return false, e.deliver(f, in, first)
	}
	*f.at(in.A), *f.at(in.C) = first, second
	return true, nil
}

// deliver gives a loop its next item, and goes to its body.
func (e *Engine) deliver(f *frame, in *instr, item value) error {
	if in.Op != lower.ForPair {
		*f.at(in.A) = item
	} else if items, ok := object.ExactItems(item); ok && len(items) == 2 {
		*f.at(in.A), *f.at(in.C) = items[0], items[1]
	} else if err := e.unpack(f, item, []object.Offset{in.A, in.C}); err != nil {
		return err
	}
	return e.jump(f, in)
}

// advance returns the next item of a loop that has no iterator, or Absent.
func advance(source value, cursor *value) value {
	i := cursor.Int()
	if items, ok := object.ExactItems(source); ok {
		if uint64(i) >= uint64(len(items)) {
			return absent
		}
		cursor.SetInt(i + 1)
		return items[i]
	}
	switch o := source.Object().(type) {
	case *object.Str:
		if uint64(i) < uint64(len(o.Text())) {
			r, width := object.DecodeRune(o.Text()[i:])
			cursor.SetInt(i + int64(width))
			return object.Ref(object.Char(r))
		}
	case *object.Range:
		if i < o.Length {
			cursor.SetInt(i + 1)
			return object.Int(o.Start + i*o.Step)
		}
	case nil:
		if i < source.Int() {
			cursor.SetInt(i + 1)
			return object.Int(i)
		}
	}
	return absent
}
