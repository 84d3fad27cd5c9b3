package sets

import "github.com/ouro/ouro/vm/internal/object"

var iteratorType = object.NewType("set_iterator", object.ObjectType, 0)

type iterator struct {
	object.Header
	set       *Set // nil once exhausted
	position  int
	size      int // what the set's length must still be
	remaining int
}

func iterate(_ *object.Machine, self object.Value) (object.Value, error) {
	it, s := object.Alloc[iterator](iteratorType), asSet(self)
	it.set, it.size, it.remaining = s, s.Len(), s.Len()
	return object.Ref(it), nil
}

func (it *iterator) next(m *object.Machine) (object.Value, error) {
	if it.set == nil {
		return object.Absent, nil
	}
	if it.set.Len() != it.size {
		it.size = -1
		return object.Absent, object.Errorf(object.RuntimeError, "Set changed size during iteration")
	}
	table := it.set.keys
	for i := it.position; i < len(table); i++ {
		if key := table[i]; !key.IsAbsent() {
			m.Fuel -= int64(i-it.position) / slotsPerStep // a set that has shrunk is mostly gaps
			it.position = i + 1
			it.remaining--
			return key, nil
		}
	}
	it.set = nil
	return object.Absent, m.Tick(max(0, len(table)-it.position) / slotsPerStep)
}

func iteratorLengthHint(_ *object.Machine, args object.Args) (object.Value, error) {
	if it := args[0].Object().(*iterator); it.set != nil && it.set.Len() == it.size {
		return object.Int(max(it.remaining, 0)), nil
	}
	return object.Int(0), nil
}

func iteratorReduce(m *object.Machine, args object.Args) (object.Value, error) {
	twin := *args[0].Object().(*iterator)
	rest, err := object.CollectList(m, object.Ref(&twin))
	if err != nil {
		return object.Absent, err
	}
	return object.ReduceToBuiltin(m, "iter", object.Ref(rest))
}
