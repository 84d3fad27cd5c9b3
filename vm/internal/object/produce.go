package object

// Leaving the dispatch loop for each item of a generator, and entering it again, costs more than most
// items do. So native code lets a generator run ahead, for as long as no program could tell: while the
// items are ones that the consumer would take without running Python code, failing or stopping.

// A Lead says past which items a generator may run ahead.
type Lead uint8

// The leads.
const (
	NoLead Lead = iota
	PastAny
	PastPlain // small ints, floats, bools and strs
	PastNumbers
	PastTrue
	PastFalse
)

// Passes reports whether a generator may run past an item.
func (lead Lead) Passes(item Value) bool {
	switch lead {
	case PastAny:
		return true
	case PastTrue, PastFalse:
		return item == Bool(lead == PastTrue)
	}
	return item.isNumber() || lead == PastPlain && item.Type() == StrType
}

// A producer is a generator.
type producer interface {
	// Produce fills the room with items. It stops early after one that the lead does not pass, or at
	// the end, which it reports. The items that came before an error are counted.
	Produce(m *Machine, room []Value, lead Lead) (count int, done bool, err error)
}

// GeneratorType is the type of generators. Package interp defines it.
var GeneratorType = NewType("generator", ObjectType, HasWeakRefs)

// ForEachAhead is ForEach for a visitor that gives a generator a lead. That ends with the first item
// that it does not pass.
func ForEachAhead(m *Machine, iterable Value, lead Lead, visit func(item Value) error) (err error) {
	if iterable.Type() != GeneratorType || lead == NoLead {
		return ForEach(m, iterable, visit)
	}
	mark := m.Stack.Mark()
	generator, room := iterable.Object().(producer), m.Stack.Push(gathered)
	for done := false; !done && err == nil; {
		var count int
		count, done, err = generator.Produce(m, room, lead)
		for _, item := range room[:count] {
			if failure := visit(item); failure != nil {
				err = failure
				break
			}
		}
		if count > 0 && !lead.Passes(room[count-1]) {
			room = room[:1]
		}
	}
	if m.Stack.Release(mark); err == Break {
		return nil
	}
	return err
}
