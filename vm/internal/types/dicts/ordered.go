package dicts

import (
	"github.com/ouro/ouro/vm/internal/object"
)

// OrderedType is collections.OrderedDict. A dict has an order already, so an instance is an
// object.Dict, and reading or writing it costs what a dict's does.
var OrderedType = object.NewType("collections.OrderedDict", object.DictType, object.Subclassable|object.HasDict|object.HasWeakRefs)

var orderedViewTypes = [...]*object.Type{
	keys:   object.NewType("odict_keys", viewTypes[keys], 0),
	values: object.NewType("odict_values", viewTypes[values], 0),
	items:  object.NewType("odict_items", viewTypes[items], 0),
}

var (
	nameItems    = object.Name("items")
	nameGetState = object.Name("__getstate__")
)

// DefineOrdered completes OrderedType, given the getter of __dict__, which a later package has.
func DefineOrdered(dictGetter object.Getter) {
	for _, t := range orderedViewTypes {
		t.Define(object.Definition{})
	}
	var d object.Definition
	d.Doc = "A dict that can be reordered, and whose equality respects order."
	d.Slots = object.Slots{Init: updateOrdered, Repr: reprOrdered, Compare: compareOrdered}
	d.Operators = map[object.Operator]object.BinaryFunc{object.Or: mergeOrdered}
	d.Inplace[object.Or] = func(m *object.Machine, self, other object.Value) (object.Value, error) {
		return self, addAll(m, self, other)
	}
	d.Methods = []object.Func{
		object.Fn("move_to_end(key, last=)", moveToEnd),
		object.Fn("popitem(last=)", popEnd),
		object.Fn("pop(key, default=)", popOrdered),
		object.Fn("setdefault(key, default=)", setDefaultOrdered),
		object.RawFn("update", func(m *object.Machine, args object.Args, names object.Names) (object.Value, error) {
			return object.None, updateOrdered(m, args[0], args[1:], names)
		}),
		object.Fn("copy()", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.Call(m, object.Ref(args[0].Type()), args[0])
		}),
		object.Fn("keys()", viewMethod(orderedViewTypes[keys], keys)),
		object.Fn("values()", viewMethod(orderedViewTypes[values], values)),
		object.Fn("items()", viewMethod(orderedViewTypes[items], items)),
		object.Fn("__reduce__()", reduceOrdered),
	}
	d.ClassMethods = []object.Func{object.Fn("fromkeys(iterable, value=)", fromKeys)}
	d.Getters = []object.Getter{dictGetter}
	OrderedType.Define(d)
}

// updateOrdered, unlike dict's update, goes through a subclass's __setitem__.
func updateOrdered(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	positional, keyword := args.Split(names)
	if len(positional) > 1 {
		return object.Errorf(object.TypeError, "expected at most 1 argument, got %d", len(positional))
	}
	if len(positional) == 1 {
		if err := addAll(m, self, positional[0]); err != nil {
			return err
		}
	}
	for i, name := range names {
		if err := object.SetItem(m, self, object.Ref(name), keyword[i]); err != nil {
			return err
		}
	}
	return nil
}

// addAll stores the items of a mapping, of anything else with items(), or of an iterable of pairs.
func addAll(m *object.Machine, self, source object.Value) error {
	defer m.Stack.Release(m.Stack.Hold(self))
	store := func(key, value object.Value) error { return object.SetItem(m, self, key, value) }
	if isMapping, err := object.ForEachItem(m, source, store); isMapping || err != nil {
		return err
	}
	method, err := object.OptionalAttr(m, source, nameItems)
	if err == nil && !method.IsAbsent() {
		source, err = object.Call(m, method)
	}
	if err != nil {
		return err
	}
	return object.ForEach(m, source, func(element object.Value) error {
		pair, err := object.Collect(m, element)
		switch {
		case err != nil:
			return err
		case len(pair) > 2:
			return object.Errorf(object.ValueError, "too many values to unpack (expected 2)")
		case len(pair) < 2:
			return object.Errorf(object.ValueError, "need more than %s to unpack", object.Plural(len(pair), "value"))
		}
		return store(pair[0], pair[1])
	})
}

func moveToEnd(m *object.Machine, args object.Args) (object.Value, error) {
	last, err := object.Truth(m, args.Or(2, object.True))
	if err != nil {
		return object.Absent, err
	}
	return object.None, asDict(args[0]).Move(m, args[1], last)
}

func popEnd(m *object.Machine, args object.Args) (object.Value, error) {
	last, err := object.Truth(m, args.Or(1, object.True))
	switch dict := asDict(args[0]); {
	case err != nil:
		return object.Absent, err
	case dict.Len() == 0:
		return object.Absent, object.Errorf(object.KeyError, "dictionary is empty")
	case last:
		return object.TupleOf(dict.PopLast()), nil
	default:
		return object.TupleOf(dict.PopFirst()), nil
	}
}

func popOrdered(m *object.Machine, args object.Args) (object.Value, error) {
	if args.Opt(2).IsAbsent() {
		args = args[:2]
	}
	return dictPop(m, args)
}

func setDefaultOrdered(m *object.Machine, args object.Args) (object.Value, error) {
	self, key, value := args[0], args[1], args.Or(2, object.None)
	if self.Type() == OrderedType {
		return dictSetDefault(m, args)
	}
	switch present, err := object.Contains(m, self, key); {
	case err != nil:
		return object.Absent, err
	case present:
		return object.GetItem(m, self, key)
	}
	return value, object.SetItem(m, self, key, value)
}

func mergeOrdered(m *object.Machine, a, b object.Value) (object.Value, error) {
	if !a.IsInstance(object.DictType) || !b.IsInstance(object.DictType) {
		return object.NotImplemented, nil
	}
	class := a.Type()
	if !class.IsSubtype(OrderedType) {
		class = b.Type()
	}
	result, err := object.Call(m, object.Ref(class), a)
	if err != nil {
		return object.Absent, err
	}
	return result, addAll(m, result, b)
}

func reprOrdered(m *object.Machine, self object.Value) (string, error) {
	name := self.Type().Name
	if asDict(self).Len() == 0 {
		return name + "()", nil
	}
	return object.GuardRepr(m, self, "...", func() (string, error) {
		plain, err := copyOf(m, self)
		if err != nil {
			return "", err
		}
		return object.ReprItems(m, name+"(", []object.Value{object.Ref(plain)}, ")")
	})
}

func compareOrdered(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if !other.IsInstance(OrderedType) || op != object.Eq && op != object.Ne {
		return compare(m, self, other, op)
	}
	a, b := asDict(self), asDict(other)
	equal, err := equalDicts(m, a, b)
	if equal {
		equal, err = sameOrder(m, a, b)
	}
	return object.Bool(equal == (op == object.Eq)), err
}

func sameOrder(m *object.Machine, a, b *object.Dict) (bool, error) {
	left, right := asIterator(newIterator(a, keys, false)), asIterator(newIterator(b, keys, false))
	for {
		x, err := left.next(m)
		if err != nil {
			return false, err
		}
		y, err := right.next(m)
		if x.IsAbsent() || y.IsAbsent() {
			return x == y, err
		}
		if equal, err := object.Equal(m, x, y); !equal {
			return false, err
		}
	}
}

func reduceOrdered(m *object.Machine, args object.Args) (object.Value, error) {
	self := args[0]
	state, err := object.CallMethod(m, self, nameGetState)
	if err != nil {
		return object.Absent, err
	}
	pairs, err := object.CallMethod(m, self, nameItems)
	if err == nil {
		pairs, err = object.Iter(m, pairs)
	}
	return object.TupleOf(object.Ref(self.Type()), object.Ref(object.EmptyTuple), state, object.None, pairs), err
}
