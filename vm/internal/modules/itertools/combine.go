package itertools

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

// This file holds the iterators that make new items from others', or join several iterators.

type accumulate struct {
	object.Header
	source, function object.Value // the function is None for addition
	total, initial   object.Value
}

func (it *accumulate) start(m *object.Machine, args object.Args) (err error) {
	if it.function = args.Or(1, object.None); args.Given(2) {
		it.initial = args[2]
	}
	it.source, err = object.Iter(m, args[0])
	return err
}

func (it *accumulate) next(m *object.Machine) (object.Value, error) {
	if !it.initial.IsAbsent() {
		it.total, it.initial = it.initial, object.Absent
		return it.total, nil
	}
	item, err := object.Next(m, it.source)
	switch {
	case item.IsAbsent() || err != nil:
		return object.Absent, err
	case it.total.IsAbsent():
	case it.function.IsNone():
		item, err = object.Binary(m, object.Add, it.total, item)
	default:
		item, err = object.Call(m, it.function, it.total, item)
	}
	if err == nil {
		it.total = item
	}
	return item, err
}

type batched struct {
	object.Header
	source object.Value // absent once exhausted
	size   int
	strict bool
}

func (it *batched) start(m *object.Machine, args object.Args) (err error) {
	if it.size, err = object.ToInt(m, args[1]); err != nil {
		return err
	}
	if it.size < 1 {
		return object.Errorf(object.ValueError, "n must be at least one")
	}
	if it.strict, err = object.Truth(m, args.Or(2, object.False)); err == nil {
		it.source, err = object.Iter(m, args[0])
	}
	return err
}

func (it *batched) next(m *object.Machine) (object.Value, error) {
	batch := object.NewList(nil)
	defer m.Stack.Release(m.Stack.Hold(object.Ref(batch)))
	for len(batch.Items) < it.size && !it.source.IsAbsent() {
		item, err := object.Next(m, it.source)
		if item.IsAbsent() || err != nil {
			it.source = object.Absent
		} else {
			err = batch.Append(m, item)
		}
		if err != nil {
			return object.Absent, err
		}
	}
	switch {
	case len(batch.Items) == 0:
		return object.Absent, nil
	case len(batch.Items) < it.size && it.strict:
		return object.Absent, object.Errorf(object.ValueError, "batched(): incomplete batch")
	}
	return object.Ref(object.AdoptTuple(batch.Items)), nil
}

type chain struct {
	object.Header
	sources object.Value // absent once exhausted
	current object.Value
}

func (it *chain) start(m *object.Machine, args object.Args) (err error) {
	it.sources, err = object.Iter(m, object.TupleOf(args...))
	return err
}

func chainFromIterable(m *object.Machine, args object.Args) (_ object.Value, err error) {
	it := object.Alloc[chain](args[0].Object().(*object.Type))
	it.sources, err = object.Iter(m, args[1])
	return object.RefOrError(it, err)
}

func (it *chain) next(m *object.Machine) (object.Value, error) {
	for !it.sources.IsAbsent() {
		if !it.current.IsAbsent() {
			if item, err := object.Next(m, it.current); !item.IsAbsent() || err != nil {
				return item, err
			}
			it.current = object.Absent
			continue
		}
		source, err := object.Next(m, it.sources)
		if err == nil && !source.IsAbsent() {
			source, err = object.Iter(m, source)
		}
		if source.IsAbsent() || err != nil {
			it.sources = object.Absent
			return object.Absent, err
		}
		it.current = source
	}
	return object.Absent, nil
}

type pairwise struct {
	object.Header
	source   object.Value // absent once exhausted
	previous object.Value
}

func (it *pairwise) start(m *object.Machine, args object.Args) (err error) {
	it.source, err = object.Iter(m, args[0])
	return err
}

func (it *pairwise) next(m *object.Machine) (object.Value, error) {
	for !it.source.IsAbsent() {
		previous := it.previous
		item, err := object.Next(m, it.source)
		if item.IsAbsent() || err != nil {
			it.source, it.previous = object.Absent, object.Absent
			return object.Absent, err
		}
		if it.previous = item; !previous.IsAbsent() {
			return object.TupleOf(previous, item), nil
		}
	}
	return object.Absent, nil
}

type starMap struct {
	object.Header
	function, source object.Value
}

func (it *starMap) start(m *object.Machine, args object.Args) (err error) {
	it.function = args[0]
	it.source, err = object.Iter(m, args[1])
	return err
}

func (it *starMap) next(m *object.Machine) (object.Value, error) {
	item, err := object.Next(m, it.source)
	if item.IsAbsent() || err != nil {
		return object.Absent, err
	}
	args, err := sequences.ToTuple(m, item)
	if err != nil {
		return object.Absent, err
	}
	return object.Call(m, it.function, args.Items...)
}

type zipLongest struct {
	object.Header
	sources []object.Value // absent for one that is exhausted
	active  int
	filler  object.Value
}

func (it *zipLongest) start(m *object.Machine, args object.Args) (err error) {
	it.filler, it.sources = args.Or(0, object.None), slices.Clone(args[1:])
	it.active = len(it.sources)
	for i := 0; i < len(it.sources) && err == nil; i++ {
		it.sources[i], err = object.Iter(m, it.sources[i])
	}
	return err
}

func (it *zipLongest) next(m *object.Machine) (object.Value, error) {
	if err := m.Charge(len(it.sources), object.ValueSize); err != nil || it.active <= 0 {
		return object.Absent, err
	}
	row := object.MakeTuple(len(it.sources))
	defer m.Stack.Release(m.Stack.Hold(object.Ref(row)))
	for i, source := range it.sources {
		if row.Items[i] = it.filler; source.IsAbsent() {
			continue
		}
		item, err := object.Next(m, source)
		if err != nil {
			it.active = 0
			return object.Absent, err
		}
		if !item.IsAbsent() {
			row.Items[i] = item
			continue
		}
		it.sources[i] = object.Absent
		if it.active--; it.active <= 0 {
			return object.Absent, nil
		}
	}
	return object.Ref(row), nil
}
