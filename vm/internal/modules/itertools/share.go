package itertools

import "github.com/ouro/ouro/vm/internal/object"

// This file holds groupby and tee, whose several iterators draw on one source.

var (
	grouperType = object.NewType("itertools._grouper", object.ObjectType, 0)
	teeType     = object.NewType("itertools._tee", object.ObjectType, object.HasWeakRefs)
)

func init() {
	object.DefineIterator(grouperType, (*grouper).next, object.Definition{})
	object.DefineIterator(teeType, (*branch).next, object.Definition{Methods: []object.Func{
		object.Fn("__copy__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return args[0].Object().(*branch).fork(), nil
		}),
	}})
}

type groupBy struct {
	object.Header
	source, function object.Value
	item, key        object.Value // drawn but not yet given out; absent if there is none
	groupKey         object.Value // of the latest group
	group            *grouper
}

// A grouper gives one group's items, until its groupBy moves on.
type grouper struct {
	object.Header
	parent *groupBy
}

func (it *groupBy) start(m *object.Machine, args object.Args) (err error) {
	it.function = args.Or(1, object.None)
	it.source, err = object.Iter(m, args[0])
	return err
}

// peek draws an item unless one is waiting, and reports whether it belongs to the latest group.
func (it *groupBy) peek(m *object.Machine) (inGroup bool, err error) {
	if it.item.IsAbsent() {
		item, err := object.Next(m, it.source)
		key := item
		if err == nil && !item.IsAbsent() && !it.function.IsNone() {
			key, err = object.Call(m, it.function, item)
		}
		if item.IsAbsent() || err != nil {
			return false, err
		}
		it.item, it.key = item, key
	}
	if it.groupKey.IsAbsent() {
		return false, nil
	}
	return object.Equal(m, it.groupKey, it.key)
}

func (it *groupBy) next(m *object.Machine) (object.Value, error) {
	it.group = nil
	inGroup, err := it.peek(m)
	for inGroup && err == nil {
		it.item = object.Absent
		inGroup, err = it.peek(m)
	}
	if it.item.IsAbsent() || err != nil {
		return object.Absent, err
	}
	it.groupKey, it.group = it.key, object.Alloc[grouper](grouperType)
	it.group.parent = it
	return object.TupleOf(it.key, object.Ref(it.group)), nil
}

func (it *grouper) next(m *object.Machine) (item object.Value, err error) {
	if it.parent.group != it {
		return object.Absent, nil
	}
	inGroup, err := it.parent.peek(m)
	if inGroup {
		item, it.parent.item = it.parent.item, object.Absent
	}
	return item, err
}

// A branch is one of tee's iterators. The items that some branch has yet to see form a linked list,
// whose front is collected once all have passed it.
type branch struct {
	object.Header
	trunk *trunk
	at    *link
}

type trunk struct {
	source  object.Value
	drawing bool
}

// A link has its item once it has a next.
type link struct {
	item object.Value
	next *link
}

const linkSize = 24

func tee(m *object.Machine, args object.Args) (object.Value, error) {
	n, err := object.ToInt(m, args.Or(1, object.Int(2)))
	if err != nil {
		return object.Absent, err
	}
	if n < 0 {
		return object.Absent, object.Errorf(object.ValueError, "n must be >= 0")
	}
	if err := m.Charge(n, object.ValueSize+linkSize); err != nil || n == 0 {
		return object.Ref(object.EmptyTuple), err
	}
	source, err := object.Iter(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	first, ok := source.Object().(*branch)
	if !ok {
		first = &branch{trunk: &trunk{source: source}, at: new(link)}
	}
	branches := object.MakeTuple(n)
	for i := range branches.Items {
		branches.Items[i] = first.fork()
	}
	return object.Ref(branches), nil
}

func (it *branch) fork() object.Value {
	twin := object.Alloc[branch](teeType)
	twin.trunk, twin.at = it.trunk, it.at
	return object.Ref(twin)
}

func (it *branch) next(m *object.Machine) (object.Value, error) {
	at := it.at
	if at.next == nil {
		if it.trunk.drawing {
			return object.Absent, object.Errorf(object.RuntimeError, "cannot re-enter the tee iterator")
		}
		if err := m.Charge(1, linkSize); err != nil {
			return object.Absent, err
		}
		it.trunk.drawing = true
		item, err := object.Next(m, it.trunk.source)
		if it.trunk.drawing = false; item.IsAbsent() || err != nil {
			return object.Absent, err
		}
		at.item, at.next = item, new(link)
	}
	it.at = at.next
	return at.item, nil
}
