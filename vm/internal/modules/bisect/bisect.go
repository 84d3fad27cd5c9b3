// Package bisect is the module of that name: binary search in a sorted sequence.
package bisect

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	const parameters = "(a, x, lo=, hi=, *, key=)"
	module.AddFunctions(
		object.Fn("bisect_left"+parameters, left.bisect),
		object.Fn("bisect_right"+parameters, right.bisect),
		object.Fn("insort_left"+parameters, left.insort),
		object.Fn("insort_right"+parameters, right.insort),
	)
	module.Set("bisect", module.Dict().GetStr(object.NewStr("bisect_right")))
	module.Set("insort", module.Dict().GetStr(object.NewStr("insort_right")))
	return nil
}

// A side is where among equal items a new one goes.
type side bool

const left, right side = false, true

// The places of the arguments.
const (
	sequence = iota
	item
	low
	high
	key
)

func (s side) bisect(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := s.search(m, args, args[item])
	return object.Int(index), err
}

var nameInsert = object.Name("insert")

func (s side) insort(m *object.Machine, args object.Args) (object.Value, error) {
	wanted, err := keyOf(m, args, args[item])
	if err != nil {
		return object.Absent, err
	}
	index, err := s.search(m, args, wanted)
	if err != nil {
		return object.Absent, err
	}
	if args[sequence].Type() == object.ListType {
		return object.None, sequences.Insert(m, args[sequence].UncheckedList(), index, args[item])
	}
	_, err = object.CallMethod(m, args[sequence], nameInsert, object.Int(index), args[item])
	return object.None, err
}

func keyOf(m *object.Machine, args object.Args, v object.Value) (object.Value, error) {
	if !args.Given(key) {
		return v, nil
	}
	return object.Call(m, args[key], v)
}

func bounds(m *object.Machine, args object.Args) (start, stop int, err error) {
	if start, err = object.ToInt(m, args.Or(low, object.Int(0))); err != nil {
		return 0, 0, err
	}
	if start < 0 {
		return 0, 0, object.Errorf(object.ValueError, "lo must be non-negative")
	}
	if args.Given(high) && args[high] != object.Int(-1) {
		stop, err = object.ToInt(m, args[high])
	} else {
		stop, err = object.Len(m, args[sequence])
	}
	return start, stop, err
}

func (s side) search(m *object.Machine, args object.Args, wanted object.Value) (int, error) {
	start, stop, err := bounds(m, args)
	if items, ok := object.ExactItems(args[sequence]); ok && len(args) <= key && stop <= len(items) {
		start, stop = s.narrow(items, wanted, start, stop)
	}
	for start < stop && err == nil {
		middle := start + (stop-start)/2
		var before bool
		if before, err = s.goesBefore(m, args, wanted, middle); before {
			stop = middle
		} else {
			start = middle + 1
		}
	}
	return start, err
}

// narrow searches for as long as it compares two ints or two floats.
func (s side) narrow(items []object.Value, wanted object.Value, start, stop int) (int, int) {
	for start < stop {
		middle := start + (stop-start)/2
		var less, greater bool
		switch item := items[middle]; {
		case wanted.IsInt() && item.IsInt():
			less, greater = wanted.Int() < item.Int(), wanted.Int() > item.Int()
		case wanted.IsFloat() && item.IsFloat():
			less, greater = wanted.Float() < item.Float(), wanted.Float() > item.Float()
		default:
			return start, stop
		}
		if less || s == left && !greater {
			stop = middle
		} else {
			start = middle + 1
		}
	}
	return start, stop
}

// goesBefore reports whether the wanted key belongs before the item at an index.
func (s side) goesBefore(m *object.Machine, args object.Args, wanted object.Value, index int) (bool, error) {
	if items, _ := object.ExactItems(args[sequence]); index < len(items) && len(args) <= key {
		return s.precedes(m, wanted, items[index])
	}
	found, err := object.GetItem(m, args[sequence], object.Int(index))
	if err == nil {
		found, err = keyOf(m, args, found)
	}
	if err != nil {
		return false, err
	}
	return s.precedes(m, wanted, found)
}

func (s side) precedes(m *object.Machine, wanted, found object.Value) (bool, error) {
	if s == right {
		return sequences.Precedes(m, wanted, found)
	}
	after, err := sequences.Precedes(m, found, wanted)
	return !after, err
}
