package object

import "errors"

// Iterable reports whether Iter has anything to try.
func Iterable(v Value) bool { return v.Type().Iter != nil || v.Type().GetItem != nil }

// Iter is iter(v).
func Iter(m *Machine, v Value) (Value, error) {
	t := v.Type()
	if t.Iter == nil {
		if t.GetItem == nil {
			return Absent, Errorf(TypeError, "'%s' object is not iterable", t.FullName())
		}
		return Ref(&indexIterator{Header: Header{indexIteratorType}, sequence: v}), nil
	}
	iterator, err := t.Iter(m, v)
	if err == nil && iterator.Type().Next == nil {
		return Absent, Errorf(TypeError, "iter() returned non-iterator of type '%s'", iterator.TypeName())
	}
	return iterator, err
}

// Next is next(iterator), with Absent at the end. It spends a step, and counts as recursion, since
// iterators wrap each other to any depth.
func Next(m *Machine, iterator Value) (Value, error) { return draw(m, iterator, false) }

// Relay is Next for an iterator that wraps another: a StopIteration is passed on, with its value.
func Relay(m *Machine, iterator Value) (Value, error) { return draw(m, iterator, true) }

func draw(m *Machine, iterator Value, relay bool) (Value, error) {
	if items, ok := iterator.Object().(*ItemIterator); ok {
		return items.Next(), m.Tick(1)
	}
	next := iterator.Type().Next
	if next == nil {
		return Absent, Errorf(TypeError, "'%s' object is not an iterator", iterator.TypeName())
	}
	if err := m.Enter("while iterating"); err != nil {
		return Absent, err
	}
	item, err := next(m, iterator)
	m.Leave()
	if err != nil && !relay && Raised(err, StopIteration) {
		return Absent, nil
	}
	return item, err
}

// Break ends a ForEach early, without an error.
//
//lint:ignore ST1012 It reads as the statement that it stands for.
var Break = errors.New("break")

// ForEach visits the items of an iterable, and spends a step on each.
func ForEach(m *Machine, iterable Value, visit func(item Value) error) error {
	if err := forEach(m, iterable, visit); err != Break {
		return err
	}
	return nil
}

func forEach(m *Machine, iterable Value, visit func(item Value) error) error {
	var items *[]Value
	switch iterable.Type() {
	case ListType:
		items = &iterable.UncheckedList().Items
	case TupleType:
		items = &iterable.UncheckedTuple().Items
	default:
		if r, ok := iterable.Object().(*Range); ok {
			return count(m, r, visit)
		}
		return drain(m, iterable, visit)
	}
	for i := 0; i < len(*items); i++ {
		if err := visit((*items)[i]); err != nil {
			return err
		}
		if err := m.Tick(1); err != nil {
			return err
		}
	}
	return nil
}

func count(m *Machine, r *Range, visit func(item Value) error) (err error) {
	for i := int64(0); i < r.Length && err == nil; i++ {
		if err = visit(Int(r.Start + i*r.Step)); err == nil {
			err = m.Tick(1)
		}
	}
	return err
}

func drain(m *Machine, iterable Value, visit func(item Value) error) error {
	iterator, err := Iter(m, iterable)
	for err == nil {
		var item Value
		if item, err = Next(m, iterator); err != nil || item.IsAbsent() {
			break
		}
		err = visit(item)
	}
	return err
}

// An ItemIterator walks a list or a tuple. It is here so that Next can step it without a call.
type ItemIterator struct {
	Header
	Sequence Value
	Items    *[]Value // nil once exhausted
	Index    int
}

// HasNext reports whether there is an item to Take.
func (it *ItemIterator) HasNext() bool { return it.Items != nil && it.Index < len(*it.Items) }

// Take returns the next item.
func (it *ItemIterator) Take() Value {
	it.Index++
	return (*it.Items)[it.Index-1]
}

// Next returns the next item, or Absent.
func (it *ItemIterator) Next() Value {
	if it.HasNext() {
		return it.Take()
	}
	it.Sequence, it.Items = Absent, nil
	return Absent
}

// DefineIterator defines a native iterator type, whose instances are T, by its next method.
func DefineIterator[T Object](t *Type, next func(iterator T, m *Machine) (Value, error), d Definition) {
	d.Iter = IterSelf
	d.Next = func(m *Machine, self Value) (Value, error) { return next(self.Object().(T), m) }
	t.Define(d)
}

// An indexIterator iterates over an object that has only __getitem__.
type indexIterator struct {
	Header
	sequence Value // absent once exhausted
	index    int
}

var indexIteratorType = NewType("iterator", ObjectType, 0)

func init() { DefineIterator(indexIteratorType, (*indexIterator).next, Definition{}) }

func (it *indexIterator) next(m *Machine) (Value, error) {
	if it.sequence.IsAbsent() {
		return Absent, nil
	}
	item, err := GetItem(m, it.sequence, Int(it.index))
	if Raised(err, IndexError) || Raised(err, StopIteration) {
		it.sequence = Absent
		return Absent, nil
	}
	if err == nil {
		it.index++
	}
	return item, err
}

// ReduceToBuiltin returns the result of a __reduce__ that calls a builtin on one argument, and may
// then set a state.
func ReduceToBuiltin(m *Machine, builtin string, argument Value, state ...Value) (Value, error) {
	function := m.Builtins.GetStr(NewStr(builtin))
	if function.IsAbsent() {
		return Absent, Errorf(AttributeError, "%s", builtin)
	}
	return TupleOf(append([]Value{function, TupleOf(argument)}, state...)...), nil
}
