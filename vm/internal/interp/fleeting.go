package interp

// In "a[i:] = a[i+1:] + a[i:i+1]" three lists are made and at once thrown away. CPython frees them by
// counting references. Here lowering marks the instructions whose result only one other will see, and
// that one hands the list back to be used again.

import "github.com/ouro/ouro/vm/internal/object"

// fleetingLists are the lists that no program has seen.
type fleetingLists struct {
	lent  [2]*object.List // on their way to the instruction that uses them up; older ones are given up
	spare [3]*object.List // empty
}

// mostSpareRoom bounds the items that a spare list has room for.
const mostSpareRoom = 1024

// listFor returns a list for an instruction's result, whose items the caller must fill.
func (e *Engine) listFor(in *instr, length int) (*object.List, error) {
	if err := e.m.Charge(length, object.ValueSize); err != nil {
		return nil, err
	}
	if !in.Fleeting || length > mostSpareRoom {
		return object.MakeList(length), nil
	}
	list := e.fleeting.take(length)
	e.fleeting.lent = [...]*object.List{list, e.fleeting.lent[0]}
	return list, nil
}

func (l *fleetingLists) take(length int) *object.List {
	for i, list := range l.spare {
		if list != nil && cap(list.Items) >= length {
			l.spare[i], list.Items = nil, list.Items[:length]
			return list
		}
	}
	l.spare[0] = nil // it has proved too small
	list := object.MakeList(min(length+length/4+4, mostSpareRoom))
	list.Items = list.Items[:length]
	return list
}

// claim reports whether a value is a fleeting list, which from then on it is not. An instruction that
// may be given one must claim it before any program can see it.
func (l *fleetingLists) claim(v value) bool {
	if v.Type() != object.ListType {
		return false
	}
	switch v.UncheckedList() {
	case l.lent[0]:
		l.lent = [...]*object.List{l.lent[1], nil}
	case l.lent[1]:
		l.lent[1] = nil
	default:
		return false
	}
	return true
}

// keep makes a spare of a list that has been claimed and used up.
func (l *fleetingLists) keep(list *object.List) {
	clear(list.Items)
	for i := range l.spare {
		if l.spare[i] == nil {
			l.spare[i] = list
			return
		}
	}
}

// addLists is a + b for two exact lists.
func (e *Engine) addLists(f *frame, in *instr, a, b value) error {
	first, second := a.UncheckedList(), b.UncheckedList()
	secondIsOurs, firstIsOurs := e.fleeting.claim(b), e.fleeting.claim(a)
	sum, err := e.listFor(in, len(first.Items)+len(second.Items))
	if err != nil {
		return err
	}
	copy(sum.Items[copy(sum.Items, first.Items):], second.Items)
	if firstIsOurs {
		e.fleeting.keep(first)
	}
	if secondIsOurs {
		e.fleeting.keep(second)
	}
	return f.set(in.A, object.Ref(sum), nil)
}
