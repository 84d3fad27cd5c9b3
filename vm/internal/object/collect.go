package object

// An iterator does not say how many items it has, and most have few. So the first are gathered on
// the machine's stack, and a short result is allocated once, at its size.
const gathered = 32

// Collect returns the items of an iterable in a new slice.
func Collect(m *Machine, iterable Value) ([]Value, error) {
	list, err := CollectList(m, iterable)
	return list.Items, err
}

// CollectList is list(iterable). Even after an error the list is not nil.
func CollectList(m *Machine, iterable Value) (*List, error) {
	mark := m.Stack.Mark()
	items, list, err := Gather(m, iterable)
	if list == nil {
		if list = CopyList(items); err == nil {
			err = m.Charge(len(items), ValueSize)
		}
	}
	m.Stack.Release(mark)
	return list, err
}

// CollectTuple is tuple(iterable), but always a copy.
func CollectTuple(m *Machine, iterable Value) (*Tuple, error) {
	defer m.Stack.Release(m.Stack.Mark())
	items, list, err := Gather(m, iterable)
	if list == nil {
		return NewTuple(items...), err
	}
	return AdoptTuple(items), err
}

// Gather returns the items of an iterable. If they are many, they are those of a new list. Otherwise
// the list is nil, and they are only to be read, before any Python code runs and before the caller
// releases the stack, which it must do either way.
func Gather(m *Machine, iterable Value) (items []Value, list *List, err error) {
	if items, ok := ExactItems(iterable); ok && len(items) <= gathered {
		return items, nil, nil
	}
	if t := iterable.Type(); t.Flags&Heap == 0 && t.Len != nil {
		if length, err := t.Len(m, iterable); err != nil || length > gathered {
			list = NewList(nil)
			m.Stack.Hold(Ref(list))
			err = list.Extend(m, iterable)
			return list.Items, list, err
		}
	}
	if items, ok := spread(m, iterable); ok {
		return items, nil, m.Tick(len(items))
	}
	items = m.Stack.Push(gathered)
	if iterable.Type() == GeneratorType {
		count, done, err := iterable.Object().(producer).Produce(m, items, PastAny)
		if done || err != nil {
			return items[:count], nil, err
		}
		return gatherRest(m, items, iterable)
	}
	iterator, err := Iter(m, iterable)
	if err != nil {
		return nil, nil, err
	}
	for i := range items {
		item, err := Next(m, iterator)
		if err != nil || item.IsAbsent() {
			return items[:i], nil, err
		}
		items[i] = item
	}
	return gatherRest(m, items, iterator)
}

// spread pushes the items of a short range or ASCII str, which need no iterator.
func spread(m *Machine, iterable Value) (items []Value, ok bool) {
	if r, ok := iterable.Object().(*Range); ok {
		items = m.Stack.Push(int(r.Length))
		for i := range items {
			items[i] = Int(r.Start + int64(i)*r.Step)
		}
		return items, true
	}
	if iterable.Type() != StrType || !iterable.UncheckedStr().IsASCII() {
		return nil, false
	}
	text := iterable.UncheckedStr().text
	items = m.Stack.Push(len(text))
	for i := range items {
		items[i] = Ref(&latin1[text[i]])
	}
	return items, true
}

func gatherRest(m *Machine, first []Value, iterator Value) ([]Value, *List, error) {
	list := NewList(append(make([]Value, 0, 2*len(first)), first...))
	if m.Stack.Hold(Ref(list)); iterator.Type() == GeneratorType {
		err := ForEachAhead(m, iterator, PastAny, func(item Value) error { return list.Append(m, item) })
		return list.Items, list, err
	}
	for {
		item, err := Next(m, iterator)
		if err == nil && !item.IsAbsent() && !list.AppendInPlace(item) {
			err = list.Append(m, item)
		}
		if err != nil || item.IsAbsent() {
			return list.Items, list, err
		}
	}
}
