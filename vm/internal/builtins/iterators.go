package builtins

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

var (
	zipType          = object.NewType("zip", object.ObjectType, object.Subclassable)
	mapType          = object.NewType("map", object.ObjectType, object.Subclassable)
	filterType       = object.NewType("filter", object.ObjectType, object.Subclassable)
	callIteratorType = object.NewType("callable_iterator", object.ObjectType, 0)

	enumerateSignature = object.NewSignature("enumerate(iterable, start=)")
	zipSignature       = object.NewSignature("zip(*iterables, strict=)")
	mapSignature       = object.NewSignature("map(*args)")
	filterSignature    = object.NewSignature("filter(function, iterable, /)")
)

func init() {
	object.DefineIterator(object.EnumerateType, (*enumerate).next, object.Definition{
		NextPair: func(m *machine, self value) (value, value, error) {
			return object.Unchecked[enumerate](self).nextPair(m)
		},
		Slots: object.Slots{New: newEnumerate}, ClassMethods: aliases.Subscriptable,
		Methods: reducer(func(it *enumerate) []value { return []value{it.iterator, it.count} }),
	})
	object.DefineIterator(zipType, (*zip).next, object.Definition{
		NextPair: func(m *machine, self value) (value, value, error) { return object.Unchecked[zip](self).nextPair(m) },
		Slots:    object.Slots{New: newZip},
		Methods:  reducer(func(it *zip) []value { return it.iterators }),
	})
	object.DefineIterator(mapType, (*mapIterator).next, object.Definition{
		Slots:   object.Slots{New: newMap},
		Methods: reducer(func(it *mapIterator) []value { return append([]value{it.function}, it.iterators...) }),
	})
	object.DefineIterator(filterType, (*filter).next, object.Definition{
		Slots:   object.Slots{New: newFilter},
		Methods: reducer(func(it *filter) []value { return []value{it.function, it.iterator} }),
	})
	object.DefineIterator(callIteratorType, (*callIterator).next, object.Definition{})
}

// reducer returns the __reduce__ of an iterator that its type makes again from some arguments.
func reducer[T object.Object](arguments func(T) []value) []object.Func {
	return []object.Func{object.Fn("__reduce__()", func(_ *machine, args object.Args) (value, error) {
		return object.TupleOf(object.Ref(args[0].Type()), object.TupleOf(arguments(args[0].Object().(T))...)), nil
	})}
}

// iterators returns an iterator for each iterable, in the room if they fit.
func iterators(m *machine, room, iterables []value) (all []value, err error) {
	if len(iterables) <= len(room) {
		all = room[:len(iterables)]
	} else {
		all = make([]value, len(iterables))
	}
	for i := 0; i < len(all) && err == nil; i++ {
		all[i], err = object.Iter(m, iterables[i])
	}
	return all, err
}

type enumerate struct {
	object.Header
	iterator, count value
}

func newEnumerate(m *machine, t *object.Type, args object.Args, names object.Names) (value, error) {
	args, err := enumerateSignature.Bind(args, names)
	if err != nil {
		return absent, err
	}
	it := object.Alloc[enumerate](t)
	if it.count, err = object.Index(m, args.Or(1, object.Int(0))); err == nil {
		it.iterator, err = object.Iter(m, args[0])
	}
	return object.Ref(it), err
}

func (it *enumerate) nextPair(m *machine) (count, item value, err error) {
	if item, err = object.Relay(m, it.iterator); err != nil || item.IsAbsent() {
		return absent, absent, err
	}
	if count = it.count; count.IsInt() && count.Int()+1 > count.Int() {
		it.count.SetInt(count.Int() + 1)
		return count, item, nil
	}
	following, err := object.Binary(m, object.Add, count, object.Int(1))
	if err == nil {
		it.count = following
	}
	return count, item, err
}

func (it *enumerate) next(m *machine) (value, error) {
	count, item, err := it.nextPair(m)
	if count.IsAbsent() {
		return absent, err
	}
	return m.Pair(count, item), err
}

type zip struct {
	object.Header
	iterators []value
	room      [2]value
	sequences [2]object.ItemIterator // the iterators themselves, if there are two lists or tuples
	strict    bool
}

func newZip(m *machine, t *object.Type, args object.Args, names object.Names) (value, error) {
	if len(args) == 2 && len(names) == 0 && args[0].IsSequence() && args[1].IsSequence() {
		it := object.Alloc[zip](t)
		it.iterators = it.room[:]
		for i := range it.room {
			it.room[i] = sequences.StartIterator(&it.sequences[i], args[i])
		}
		return object.Ref(it), nil
	}
	defer m.Stack.Release(m.Stack.Mark())
	args, err := zipSignature.BindOnStack(m, args, names)
	if err != nil {
		return absent, err
	}
	it := object.Alloc[zip](t)
	if it.strict, err = object.Truth(m, args.Or(0, object.False)); err == nil {
		it.iterators, err = iterators(m, it.room[:], args[1:])
	}
	return object.Ref(it), err
}

func (it *zip) nextPair(m *machine) (first, second value, err error) {
	if a, b := &it.sequences[0], &it.sequences[1]; a.HasNext() && b.HasNext() {
		return a.Take(), b.Take(), nil
	}
	if len(it.iterators) != 2 {
		first, err = it.next(m)
		return first, absent, err
	}
	var pair [2]value
	if filled, err := it.fill(m, pair[:]); !filled {
		return absent, absent, err
	}
	return pair[0], pair[1], nil
}

func (it *zip) next(m *machine) (tuple value, err error) {
	if a, b := &it.sequences[0], &it.sequences[1]; a.HasNext() && b.HasNext() {
		return m.Pair(a.Take(), b.Take()), nil
	}
	mark := m.Stack.Mark()
	items := m.Stack.Push(len(it.iterators))
	filled, err := it.fill(m, items)
	if filled && len(items) > 0 {
		tuple = m.Tuple(items)
	}
	m.Stack.Release(mark)
	return tuple, err
}

func (it *zip) fill(m *machine, items []value) (filled bool, err error) {
	for i, iterator := range it.iterators {
		if items[i], err = object.Relay(m, iterator); err != nil || items[i].IsAbsent() {
			if it.strict && (err == nil || object.Raised(err, object.StopIteration)) {
				err = it.checkLengths(m, i)
			}
			return false, err
		}
	}
	return true, nil
}

// checkLengths makes sure that the iterator that has ended was the first, and that the rest end too.
func (it *zip) checkLengths(m *machine, ended int) error {
	uneven := func(index int, length string) error {
		if index == 1 {
			return object.Errorf(object.ValueError, "zip() argument 2 is %s than argument 1", length)
		}
		return object.Errorf(object.ValueError, "zip() argument %d is %s than arguments 1-%d", index+1, length, index)
	}
	if ended > 0 {
		return uneven(ended, "shorter")
	}
	for i := 1; i < len(it.iterators); i++ {
		if item, err := object.Next(m, it.iterators[i]); err != nil {
			return err
		} else if !item.IsAbsent() {
			return uneven(i, "longer")
		}
	}
	return nil
}

type mapIterator struct {
	object.Header
	function  value
	iterators []value
	room      [1]value
}

func newMap(m *machine, t *object.Type, args object.Args, names object.Names) (value, error) {
	args, err := mapSignature.BindNew(t, args, names)
	if err != nil {
		return absent, err
	}
	if len(args) < 2 {
		return absent, object.Errorf(object.TypeError, "map() must have at least two arguments.")
	}
	it := object.Alloc[mapIterator](t)
	it.function = args[0]
	it.iterators, err = iterators(m, it.room[:], args[1:])
	return object.Ref(it), err
}

func (it *mapIterator) next(m *machine) (value, error) {
	if len(it.iterators) == 1 {
		item, err := object.Relay(m, it.iterators[0])
		if err != nil || item.IsAbsent() {
			return absent, err
		}
		return object.CallOne(m, it.function, item)
	}
	defer m.Stack.Release(m.Stack.Mark())
	args := m.Stack.Push(len(it.iterators))
	for i, iterator := range it.iterators {
		item, err := object.Relay(m, iterator)
		if err != nil || item.IsAbsent() {
			return absent, err
		}
		args[i] = item
	}
	return object.CallKeywords(m, it.function, args, nil)
}

type filter struct {
	object.Header
	function, iterator value
}

func newFilter(m *machine, t *object.Type, args object.Args, names object.Names) (value, error) {
	args, err := filterSignature.BindNew(t, args, names)
	if err != nil {
		return absent, err
	}
	it := object.Alloc[filter](t)
	it.function = args[0]
	it.iterator, err = object.Iter(m, args[1])
	return object.Ref(it), err
}

func (it *filter) next(m *machine) (value, error) {
	for {
		item, err := object.Relay(m, it.iterator)
		if err != nil || item.IsAbsent() {
			return absent, err
		}
		verdict := item
		if !it.function.IsNone() {
			if verdict, err = object.CallOne(m, it.function, item); err != nil {
				return absent, err
			}
		}
		if keep, err := object.Truth(m, verdict); keep || err != nil {
			return item, err
		}
	}
}

// A callIterator is iter(function, sentinel).
type callIterator struct {
	object.Header
	function, sentinel value // the function is absent once it has given the sentinel
}

func (it *callIterator) next(m *machine) (value, error) {
	if it.function.IsAbsent() {
		return absent, nil
	}
	item, err := object.Call(m, it.function)
	done := object.Raised(err, object.StopIteration)
	if err == nil {
		done, err = object.Equal(m, it.sentinel, item)
	}
	if done {
		it.function = absent
		return absent, nil
	}
	return item, err
}
