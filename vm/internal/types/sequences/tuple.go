package sequences

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

func init() {
	var d object.Definition
	d.Doc = "An immutable sequence."
	d.Slots = object.Slots{
		New: newTuple, Repr: reprTuple, Hash: hashTuple, Compare: compareTuples,
		Len: length, GetItem: getTupleItem, Contains: contains, Iter: iterateTuple,
	}
	d.Binary[object.Add] = concatenateTuples
	d.Binary[object.Multiply], d.Reflected[object.Multiply] = repeatTuple, repeatTuple
	d.Methods = []object.Func{
		object.Fn("count(value, /)", count),
		object.Fn("index(value, start=, stop=, /)", tupleIndex),
		object.Fn("__getnewargs__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return object.TupleOf(object.Ref(object.AdoptTuple(asTuple(args[0]).Items))), nil
		}),
	}
	d.ClassMethods = aliases.Subscriptable
	d.Convert = func(m *object.Machine, iterable object.Value) (object.Value, error) {
		return object.RefOrError(ToTuple(m, iterable))
	}
	object.TupleType.Define(d)
}

func asTuple(v object.Value) *object.Tuple { return v.Object().(*object.Tuple) }

var tupleSignature = object.NewSignature("tuple(iterable=, /)")

func newTuple(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := tupleSignature.BindNew(t, args, names)
	if err != nil {
		return object.Absent, err
	}
	tuple, err := ToTuple(m, args.Or(0, object.Ref(object.EmptyTuple)))
	if err != nil || t == object.TupleType {
		return object.RefOrError(tuple, err)
	}
	instance := object.Alloc[object.Tuple](t)
	instance.Items = tuple.Items
	return object.Ref(instance), nil
}

// ToTuple is tuple(iterable).
func ToTuple(m *object.Machine, iterable object.Value) (*object.Tuple, error) {
	switch iterable.Type() {
	case object.TupleType:
		return iterable.UncheckedTuple(), nil
	case object.ListType:
		items := iterable.UncheckedList().Items
		if err := m.Charge(len(items), object.ValueSize); err != nil {
			return nil, err
		}
		return object.NewTuple(items...), nil
	}
	return object.CollectTuple(m, iterable)
}

func reprTuple(m *object.Machine, self object.Value) (string, error) {
	items, closing := asTuple(self).Items, ")"
	if len(items) == 1 {
		closing = ",)"
	}
	return object.GuardRepr(m, self, "(...)", func() (string, error) { return object.ReprItems(m, "(", items, closing) })
}

// Wide named tuples are records, which programs nest in keys and hash again and again. So an instance
// of a subclass remembers a hash that cannot change: after its items, behind object.Vacated as a mark.
const leastRemembering, mostRemembering = 4, 64

func hashTuple(m *object.Machine, self object.Value) (int64, error) {
	tuple := asTuple(self)
	if hash, ok := rememberedHash(tuple.Items); ok {
		return hash, nil
	}
	hash, err := object.HashItems(m, tuple.Items)
	if n := len(tuple.Items); err == nil && self.Type().Flags&object.Heap != 0 && n >= leastRemembering && hashesFixedly(tuple.Items, 2) {
		marked := object.MakeItems(n + 2)
		marked[n], marked[n+1] = object.Vacated, object.Int(hash)
		tuple.Items = marked[:copy(marked, tuple.Items)]
	}
	return hash, err
}

func rememberedHash(items []object.Value) (hash int64, ok bool) {
	if after := items[len(items):cap(items)]; len(after) >= 2 && after[0] == object.Vacated {
		return after[1].Int(), true
	}
	return 0, false
}

// hashesFixedly reports whether some items are numbers, None, strs, or to some depth tuples of those.
func hashesFixedly(items []object.Value, depth int) bool {
	return len(items) <= mostRemembering && !slices.ContainsFunc(items, func(item object.Value) bool {
		switch o := item.Object().(type) {
		case nil:
			return false
		case *object.Tuple:
			return depth == 0 || o.Type().Lookup(nameHash) != object.TupleType.Lookup(nameHash) || !hashesFixedly(o.Items, depth-1)
		}
		return item.Type() != object.StrType
	})
}

var nameHash = object.Name("__hash__")

func compareTuples(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	b, ok := other.Object().(*object.Tuple)
	if !ok {
		return object.NotImplemented, nil
	}
	return compareItems(m, &asTuple(self).Items, &b.Items, op)
}

func getTupleItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	tuple := asTuple(self)
	slice, ok := key.Object().(*object.Slice)
	if !ok {
		return itemAt(m, "tuple", &tuple.Items, key)
	}
	span, err := spanOf(m, slice, &tuple.Items)
	if err != nil {
		return object.Absent, err
	}
	if span.Step == 1 && span.Length == len(tuple.Items) && self.Type() == object.TupleType {
		return self, nil
	}
	result := object.MakeTuple(span.Length)
	gather(result.Items, tuple.Items, span)
	return object.Ref(result), nil
}

func concatenateTuples(m *object.Machine, self, other object.Value) (object.Value, error) {
	a := asTuple(self)
	b, ok := other.Object().(*object.Tuple)
	switch {
	case !ok:
		return object.NotImplemented, nil
	case len(b.Items) == 0 && self.Type() == object.TupleType:
		return self, nil
	case len(a.Items) == 0 && other.Type() == object.TupleType:
		return other, nil
	}
	if err := m.Charge(len(a.Items)+len(b.Items), object.ValueSize); err != nil {
		return object.Absent, err
	}
	result := object.MakeTuple(len(a.Items) + len(b.Items))
	copy(result.Items[copy(result.Items, a.Items):], b.Items)
	return object.Ref(result), nil
}

func repeatTuple(m *object.Machine, self, count object.Value) (object.Value, error) {
	if !object.HasIndex(count) {
		return object.NotImplemented, nil
	}
	tuple := asTuple(self)
	total, err := repeatedLength(m, &tuple.Items, count)
	if err != nil || total == len(tuple.Items) && self.Type() == object.TupleType {
		return self, err
	}
	result := object.MakeTuple(total)
	return object.RefOrError(result, repeat(m, result.Items, tuple.Items))
}

func tupleIndex(m *object.Machine, args object.Args) (object.Value, error) {
	index, err := search(m, args)
	if index < 0 && err == nil {
		return object.Absent, object.Errorf(object.ValueError, "tuple.index(x): x not in tuple")
	}
	return object.Int(index), err
}
