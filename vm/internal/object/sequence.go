package object

import "github.com/ouro/ouro/vm/internal/pages"

// A Tuple is a tuple.
type Tuple struct {
	Header
	Items []Value
}

// EmptyTuple is ().
var EmptyTuple = &Tuple{Header: Header{TupleType}}

// MakeTuple returns a tuple whose items the caller must fill. A short one takes a single allocation.
func MakeTuple(length int) *Tuple {
	var t *Tuple
	switch length {
	case 0:
		return EmptyTuple
	case 1:
		both := new(roomy[Tuple, [1]Value])
		t, both.object.Items = &both.object, both.room[:]
	case 2:
		both := new(roomy[Tuple, [2]Value])
		t, both.object.Items = &both.object, both.room[:]
	case 3:
		both := new(roomy[Tuple, [3]Value])
		t, both.object.Items = &both.object, both.room[:]
	case 4:
		both := new(roomy[Tuple, [4]Value])
		t, both.object.Items = &both.object, both.room[:]
	case 5, 6:
		both := new(roomy[Tuple, [6]Value])
		t, both.object.Items = &both.object, both.room[:length:length]
	case 7, 8, 9, 10:
		both := new(roomy[Tuple, [10]Value])
		t, both.object.Items = &both.object, both.room[:length:length]
	case 11, 12, 13, 14, 15, 16:
		both := new(roomy[Tuple, [16]Value])
		t, both.object.Items = &both.object, both.room[:length:length]
	default:
		t = &Tuple{Items: MakeItems(length)[:length:length]}
	}
	t.typ = TupleType
	return t
}

// MakeItems is make([]Value, length), perhaps with room to spare. Go describes a short slice to its
// collector one element at a time, and an array at once, which is three times as fast.
func MakeItems(length int) []Value {
	switch {
	case length == 0 || length > 32:
		return pages.Make[Value](length, length)
	case length <= 4:
		return new([4]Value)[:length]
	case length <= 8:
		return new([8]Value)[:length]
	case length <= 16:
		return new([16]Value)[:length]
	case length <= 24:
		return new([24]Value)[:length]
	}
	return new([32]Value)[:length]
}

// roomy is an object allocated together with room for its contents.
type roomy[T, Room any] struct {
	object T
	room   Room
}

// NewTuple returns a tuple of a copy of the items.
func NewTuple(items ...Value) *Tuple {
	t := MakeTuple(len(items))
	CopyItems(t.Items, items)
	return t
}

// CopyItems is copy, without a call into the runtime for the shortest.
func CopyItems(to, from []Value) {
	if len(from) > 4 {
		copy(to, from)
		return
	}
	for i := range min(len(to), len(from)) {
		to[i] = from[i]
	}
}

// TupleOf returns NewTuple as a Value.
func TupleOf(items ...Value) Value { return Ref(NewTuple(items...)) }

// AdoptTuple returns a tuple that owns the items.
func AdoptTuple(items []Value) *Tuple {
	if len(items) == 0 {
		return EmptyTuple
	}
	return &Tuple{Header{TupleType}, items}
}

// A List is a list. Python code can change Items during any call, so a loop that makes calls reads
// the length again on each turn.
type List struct {
	Header
	Items []Value
}

// NewList returns a list that owns the items.
func NewList(items []Value) *List { return &List{Header{ListType}, items} }

// MakeList returns a list whose items the caller must fill. A short one takes a single allocation.
func MakeList(length int) *List {
	var l *List
	switch length {
	case 1, 2:
		both := new(roomy[List, [2]Value])
		l, both.object.Items = &both.object, both.room[:length]
	case 3, 4:
		both := new(roomy[List, [4]Value])
		l, both.object.Items = &both.object, both.room[:length]
	case 5, 6, 7, 8:
		both := new(roomy[List, [8]Value])
		l, both.object.Items = &both.object, both.room[:length]
	case 9, 10, 11, 12:
		both := new(roomy[List, [12]Value])
		l, both.object.Items = &both.object, both.room[:length]
	case 13, 14, 15, 16:
		both := new(roomy[List, [16]Value])
		l, both.object.Items = &both.object, both.room[:length]
	case 17, 18, 19, 20, 21, 22:
		both := new(roomy[List, [22]Value])
		l, both.object.Items = &both.object, both.room[:length]
	case 23, 24, 25, 26, 27, 28, 29, 30:
		both := new(roomy[List, [30]Value])
		l, both.object.Items = &both.object, both.room[:length]
	default:
		l = &List{Items: MakeItems(length)}
	}
	l.typ = ListType
	return l
}

// NewListWithRoom returns an empty list that can take some items without growing.
func NewListWithRoom(room int) *List {
	l := MakeList(room)
	l.Items = l.Items[:0]
	return l
}

// CopyList returns a list of a copy of the items.
func CopyList(items []Value) *List {
	l := MakeList(len(items))
	CopyItems(l.Items, items)
	return l
}

// Append adds an item.
func (l *List) Append(m *Machine, item Value) error {
	if len(l.Items) == cap(l.Items) {
		if err := l.Reserve(m, 1); err != nil {
			return err
		}
	}
	l.Items = append(l.Items, item)
	return nil
}

// AppendInPlace adds an item if there is room for it, and reports whether there was.
func (l *List) AppendInPlace(item Value) bool {
	n := len(l.Items)
	if n >= cap(l.Items) {
		return false
	}
	l.Items = l.Items[:n+1]
	l.Items[n] = item
	return true
}

// Reserve makes room for more items.
func (l *List) Reserve(m *Machine, more int) error {
	needed := len(l.Items) + more
	if more <= cap(l.Items)-len(l.Items) {
		return nil
	}
	room := 2 * len(l.Items)
	if len(l.Items) > 1<<20 {
		room = len(l.Items) + len(l.Items)/2
	}
	if room = max(room, needed, 4); needed < 0 {
		return NewException(MemoryError)
	}
	if err := m.Charge(room, ValueSize); err != nil {
		return err
	}
	if room <= copyPiece {
		l.Items = append(MakeItems(room)[:0], l.Items...)
		return nil
	}
	items, err := Regrow(m, l.Items, room)
	if err == nil {
		l.Items = items
	}
	return err
}

// Extend adds the items of an iterable.
func (l *List) Extend(m *Machine, iterable Value) error {
	if items, ok := ExactItems(iterable); ok {
		if err := l.Reserve(m, len(items)); err != nil {
			return err
		}
		l.Items = append(l.Items, items...)
		return nil
	}
	if iterable == Ref(l) {
		return l.Extend(m, Ref(AdoptTuple(l.Items)))
	}
	if t := iterable.Type(); t.Flags&Heap == 0 && t.Len != nil {
		if length, err := t.Len(m, iterable); err != nil && !Raised(err, TypeError) { // a proxy may have none
			return err
		} else if err := l.Reserve(m, length); err != nil {
			return err
		}
	}
	if r, ok := iterable.Object().(*Range); ok {
		return l.extendByRange(m, r)
	}
	return ForEach(m, iterable, func(item Value) error { return l.Append(m, item) })
}

// extendByRange is Extend for a list that has the room.
func (l *List) extendByRange(m *Machine, r *Range) error {
	for next, left := r.Start, r.Length; left > 0; {
		start, count := len(l.Items), int(min(left, copyPiece))
		l.Items = l.Items[:start+count]
		for i, piece := 0, l.Items[start:]; i < len(piece); i++ {
			piece[i], next = Int(next), next+r.Step
		}
		if err := m.Tick(count); err != nil {
			return err
		}
		left -= int64(count)
	}
	return nil
}

// IsSequence reports whether v is exactly a list or a tuple.
func (v Value) IsSequence() bool { return v.Type() == ListType || v.Type() == TupleType }

// ExactItems returns the items themselves of an exact list or tuple.
func ExactItems(v Value) ([]Value, bool) {
	if v.IsSequence() {
		return v.UncheckedItems(), true
	}
	return nil, false
}

// A Range is a range whose bounds and length fit 64 bits. A larger one is another struct.
type Range struct {
	Header
	Start, Stop, Step, Length int64
}
