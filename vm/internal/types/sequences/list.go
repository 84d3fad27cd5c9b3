package sequences

import (
	"math"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

func init() {
	var d object.Definition
	d.Doc = "A mutable sequence."
	d.Slots = object.Slots{
		New: func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
			return object.Ref(object.Alloc[object.List](t)), nil
		},
		Init: initList, Repr: reprList, Compare: compareLists,
		Len: length, GetItem: getListItem, SetItem: setListItem, Contains: contains, Iter: iterateList,
	}
	d.Binary[object.Add], d.Inplace[object.Add] = concatenateLists, extendInPlace
	d.Binary[object.Multiply], d.Reflected[object.Multiply], d.Inplace[object.Multiply] = repeatList, repeatList, repeatInPlace
	d.Methods = []object.Func{
		object.Fn("append(object, /)", listAppend),
		object.Fn("clear()", listClear),
		object.Fn("copy()", listCopy),
		object.Fn("count(value, /)", count),
		object.Fn("extend(iterable, /)", listExtend),
		object.Fn("index(value, start=, stop=, /)", listIndex),
		object.Fn("insert(index, object, /)", listInsert),
		object.Fn("pop(index=, /)", listPop),
		object.Fn("remove(value, /)", listRemove),
		object.Fn("reverse()", listReverse),
		object.Fn("sort(*, key=, reverse=)", listSort),
		object.Fn("__reversed__()", reverseList),
	}
	d.ClassMethods, d.Convert = aliases.Subscriptable, toList
	object.ListType.Define(d)
}

func asList(v object.Value) *object.List { return v.Object().(*object.List) }

var (
	listSignature = object.NewSignature("list(iterable=, /)")
	nameNew       = object.Name("__new__")
)

func initList(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	if len(names) > 0 && self.Type().Lookup(nameNew) != object.ListType.Lookup(nameNew) {
		args, names = args[:len(args)-len(names)], nil // they were for the subclass's __new__
	}
	args, err := listSignature.Bind(args, names)
	if err != nil {
		return err
	}
	list := asList(self)
	if list.Items = nil; len(args) == 0 {
		return nil
	}
	return extend(m, list, args[0])
}

func toList(m *object.Machine, iterable object.Value) (object.Value, error) {
	if iterable.Type().Flags&object.Heap == 0 {
		return object.RefOrError(object.CollectList(m, iterable)) // a short list is allocated once
	}
	list := object.NewList(nil)
	defer m.Stack.Release(m.Stack.Hold(object.Ref(list)))
	return object.RefOrError(list, extend(m, list, iterable))
}

func extend(m *object.Machine, list *object.List, iterable object.Value) error {
	if iterable.Type().Flags&object.Heap == 0 || iterable == object.Ref(list) {
		return list.Extend(m, iterable)
	}
	iterator, err := object.Iter(m, iterable)
	if err == nil { // the hint is not needed, but a class can tell whether it was asked
		_, err = object.LengthHint(m, iterable, 0)
	}
	for err == nil {
		var item object.Value
		if item, err = object.Next(m, iterator); item.IsAbsent() || err != nil {
			break
		}
		err = list.Append(m, item)
	}
	return err
}

func reprList(m *object.Machine, self object.Value) (string, error) {
	return object.GuardRepr(m, self, "[...]", func() (string, error) { return object.ReprItems(m, "[", asList(self).Items, "]") })
}

func compareLists(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	a := asList(self)
	b, ok := other.Object().(*object.List)
	if !ok {
		return object.NotImplemented, nil
	}
	if (op == object.Eq || op == object.Ne) && len(a.Items) != len(b.Items) {
		return object.Bool(op == object.Ne), nil
	}
	return compareItems(m, &a.Items, &b.Items, op)
}

func getListItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	list := asList(self)
	slice, ok := key.Object().(*object.Slice)
	if !ok {
		return itemAt(m, "list", &list.Items, key)
	}
	span, err := spanOf(m, slice, &list.Items)
	if err != nil {
		return object.Absent, err
	}
	result := object.MakeList(span.Length)
	gather(result.Items, list.Items, span)
	return object.Ref(result), nil
}

func setListItem(m *object.Machine, self, key, value object.Value) error {
	list := asList(self)
	if slice, ok := key.Object().(*object.Slice); ok {
		return setListSlice(m, list, slice, value)
	}
	index, err := position(m, "list", &list.Items, key)
	switch {
	case err != nil:
		return err
	case uint(index) >= uint(len(list.Items)):
		return object.Errorf(object.IndexError, "list assignment index out of range")
	case value.IsAbsent():
		return splice(m, list, index, index+1, nil)
	}
	list.Items[index] = value
	return nil
}

func setListSlice(m *object.Machine, list *object.List, slice *object.Slice, value object.Value) error {
	span, err := slice.Unpack(m)
	if err != nil {
		return err
	}
	items, err := assignedItems(m, list, value, span.Step)
	if err != nil {
		return err
	}
	switch span = span.Within(len(list.Items)); {
	case span.Step == 1:
		return splice(m, list, span.Start, span.Start+span.Length, items)
	case value.IsAbsent():
		return deleteSpan(m, list, span)
	case len(items) != span.Length:
		return object.Errorf(object.ValueError, "attempt to assign sequence of size %d to extended slice of size %d", len(items), span.Length)
	}
	for i, item := range items {
		list.Items[span.Start+i*span.Step] = item
	}
	return m.Tick(len(items))
}

// assignedItems returns the items to put in a slice of a list, in memory other than the list's.
func assignedItems(m *object.Machine, list *object.List, value object.Value, step int) ([]object.Value, error) {
	if value.IsAbsent() {
		return nil, nil
	}
	if items, ok := object.ExactItems(value); ok && value != object.Ref(list) {
		return items, nil
	}
	if object.Iterable(value) {
		return object.Collect(m, value)
	}
	if step == 1 {
		return nil, object.Errorf(object.TypeError, "can only assign an iterable")
	}
	return nil, object.Errorf(object.TypeError, "must assign iterable to extended slice")
}

// splice replaces list[start:stop]. Removal from the front moves nothing, so a list is a fair queue.
func splice(m *object.Machine, list *object.List, start, stop int, items []object.Value) error {
	if start == 0 && len(items) == 0 && stop < len(list.Items) {
		clear(list.Items[:stop])
		list.Items = list.Items[stop:]
		return nil
	}
	moved := len(items)
	if len(items) != stop-start {
		moved += len(list.Items) - start
	}
	if err := list.Reserve(m, len(items)-(stop-start)); err != nil {
		return err
	}
	list.Items = slices.Replace(list.Items, start, stop, items...)
	return m.Tick(moved / 16)
}

func deleteSpan(m *object.Machine, list *object.List, span object.Span) error {
	if span.Length == 0 {
		return nil
	}
	if span.Step < 0 {
		span.Start, span.Step = span.Start+(span.Length-1)*span.Step, -span.Step
	}
	kept := list.Items[:span.Start]
	for offset, item := range list.Items[span.Start:] {
		if offset%span.Step != 0 || offset/span.Step >= span.Length {
			kept = append(kept, item)
		}
	}
	clear(list.Items[len(kept):])
	list.Items = kept
	return m.Tick(len(kept) - span.Start)
}

func concatenateLists(m *object.Machine, self, other object.Value) (object.Value, error) {
	a := asList(self)
	b, ok := other.Object().(*object.List)
	if !ok {
		return object.NotImplemented, nil
	}
	if err := m.Charge(len(a.Items)+len(b.Items), object.ValueSize); err != nil {
		return object.Absent, err
	}
	result := object.MakeList(len(a.Items) + len(b.Items))
	copy(result.Items[copy(result.Items, a.Items):], b.Items)
	return object.Ref(result), nil
}

func extendInPlace(m *object.Machine, self, other object.Value) (object.Value, error) {
	if t := other.Type(); t.Flags&object.Heap != 0 && t.Reflected[object.Add] != nil && self.Type() == object.ListType {
		// Concatenation is the last resort: an operand's __radd__ comes before even +=.
		if result, err := t.Reflected[object.Add](m, other, self); result != object.NotImplemented || err != nil {
			return result, err
		}
	}
	return self, extend(m, asList(self), other)
}

func repeatList(m *object.Machine, self, count object.Value) (object.Value, error) {
	if !object.HasIndex(count) {
		return object.NotImplemented, nil
	}
	list := asList(self)
	total, err := repeatedLength(m, &list.Items, count)
	if err != nil {
		return object.Absent, err
	}
	result := object.MakeList(total)
	return object.RefOrError(result, repeat(m, result.Items, list.Items))
}

func repeatInPlace(m *object.Machine, self, count object.Value) (object.Value, error) {
	result, err := repeatList(m, self, count)
	if err != nil || result == object.NotImplemented {
		return result, err
	}
	asList(self).Items = asList(result).Items
	return self, nil
}

func listAppend(m *object.Machine, args object.Args) (object.Value, error) {
	return object.None, asList(args[0]).Append(m, args[1])
}

func listExtend(m *object.Machine, args object.Args) (object.Value, error) {
	return object.None, extend(m, asList(args[0]), args[1])
}

func listClear(_ *object.Machine, args object.Args) (object.Value, error) {
	asList(args[0]).Items = nil
	return object.None, nil
}

func listCopy(m *object.Machine, args object.Args) (object.Value, error) {
	items := asList(args[0]).Items
	if err := m.Charge(len(items), object.ValueSize); err != nil {
		return object.Absent, err
	}
	result := object.MakeList(len(items))
	copy(result.Items, items)
	return object.Ref(result), nil
}

func listIndex(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := search(m, args)
	if index >= 0 || err != nil {
		return object.Int(index), err
	}
	return object.Absent, NotFound(m, args[1], "list")
}

// NotFound returns the error of an index method.
func NotFound(m *object.Machine, item object.Value, container string) error {
	text, err := object.Repr(m, item)
	if err != nil {
		return err
	}
	return object.Errorf(object.ValueError, "%s is not in %s", text, container)
}

func listInsert(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := object.ToInt(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	return object.None, Insert(m, asList(args[0]), index, args[2])
}

// Insert is list.insert.
func Insert(m *object.Machine, list *object.List, index int, item object.Value) error {
	if index < 0 {
		index = max(0, index+len(list.Items))
	}
	index = min(index, len(list.Items))
	if err := list.Append(m, item); err != nil {
		return err
	}
	moved := copy(list.Items[index+1:], list.Items[index:])
	list.Items[index] = item
	return m.Tick(moved / 16)
}

func listPop(m *object.Machine, args object.Args) (object.Value, error) {
	list, index := asList(args[0]), -1
	if len(args) > 1 {
		var err error
		if index, err = object.ToInt(m, args[1]); err != nil {
			return object.Absent, err
		}
	}
	last := len(list.Items) - 1
	if last < 0 {
		return object.Absent, object.Errorf(object.IndexError, "pop from empty list")
	}
	if index < 0 {
		index += last + 1
	}
	if index < 0 || index > last {
		return object.Absent, object.Errorf(object.IndexError, "pop index out of range")
	}
	item := list.Items[index]
	if index < last {
		return item, splice(m, list, index, index+1, nil)
	}
	list.Items[last] = object.Absent
	list.Items = list.Items[:last]
	return item, nil
}

func listRemove(m *object.Machine, args object.Args) (object.Value, error) {
	list := asList(args[0])
	switch index, err := find(m, &list.Items, args[1], 0, math.MaxInt); {
	case err != nil:
		return object.Absent, err
	case index < 0:
		return object.Absent, object.Errorf(object.ValueError, "list.remove(x): x not in list")
	case index < len(list.Items):
		return object.None, splice(m, list, index, index+1, nil)
	}
	return object.None, nil
}

func listReverse(m *object.Machine, args object.Args) (object.Value, error) {
	items := asList(args[0]).Items
	slices.Reverse(items)
	return object.None, m.Tick(len(items) / 4)
}

func listSort(m *object.Machine, args object.Args) (object.Value, error) {
	reverse, err := object.Truth(m, args.Or(2, object.False))
	if err != nil {
		return object.Absent, err
	}
	return object.None, Sort(m, asList(args[0]), args.Opt(1), reverse)
}
