// Package dicts defines dict, its views and iterators, and mappingproxy. The table itself is
// object.Dict, which the data model needs for namespaces.
package dicts

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

func init() {
	var d object.Definition
	d.Doc = "A mutable mapping that remembers the order of its keys."
	d.Slots = object.Slots{
		New: func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
			return object.Ref(object.Alloc[object.Dict](t)), nil
		},
		Init: func(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
			return fill(m, "dict", asDict(self), args, names)
		},
		Repr: ReprDict, Compare: compare, GetItem: getItem, SetItem: setItem, Contains: contains,
		Len: func(_ *object.Machine, self object.Value) (int, error) { return asDict(self).Len(), nil },
		Iter: func(_ *object.Machine, self object.Value) (object.Value, error) {
			return newIterator(asDict(self), keys, false), nil
		},
	}
	d.Operators = map[object.Operator]object.BinaryFunc{object.Or: merge}
	d.Inplace[object.Or] = func(m *object.Machine, self, other object.Value) (object.Value, error) {
		return self, Update(m, asDict(self), other)
	}
	d.Methods = []object.Func{
		object.Fn("clear()", dictClear),
		object.Fn("copy()", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.RefOrError(copyOf(m, args[0]))
		}),
		object.Fn("get(key, default=, /)", dictGet),
		object.Fn("items()", viewMethod(viewTypes[items], items)),
		object.Fn("keys()", viewMethod(viewTypes[keys], keys)),
		object.Fn("pop(key, default=, /)", dictPop),
		object.Fn("popitem()", dictPopItem),
		object.Fn("setdefault(key, default=, /)", dictSetDefault),
		object.RawFn("update", func(m *object.Machine, args object.Args, names object.Names) (object.Value, error) {
			return object.None, fill(m, "update", asDict(args[0]), args[1:], names)
		}),
		object.Fn("values()", viewMethod(viewTypes[values], values)),
		object.Fn("__reversed__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return newIterator(asDict(args[0]), keys, true), nil
		}),
	}
	d.ClassMethods = append([]object.Func{object.Fn("fromkeys(iterable, value=, /)", fromKeys)}, aliases.Subscriptable...)
	d.Convert = func(m *object.Machine, source object.Value) (object.Value, error) {
		if source.Type() == object.DictType {
			return object.RefOrError(copyOf(m, source))
		}
		dict := object.NewDict()
		return object.RefOrError(dict, Update(m, dict, source))
	}
	object.DictType.Define(d)
}

func asDict(v object.Value) *object.Dict { return v.Object().(*object.Dict) }

// entrySize is about what a key costs.
const entrySize = 48

func fill(m *object.Machine, function string, dict *object.Dict, args object.Args, names object.Names) error {
	positional, keyword := args.Split(names)
	if len(positional) > 1 {
		return object.Errorf(object.TypeError, "%s expected at most 1 argument, got %d", function, len(positional))
	}
	if len(positional) == 1 {
		if err := Update(m, dict, positional[0]); err != nil {
			return err
		}
	}
	for i, name := range names {
		if err := dict.Set(m, object.Ref(name), keyword[i]); err != nil {
			return err
		}
	}
	return nil
}

// Update adds the items of a mapping, or of an iterable of pairs.
func Update(m *object.Machine, dict *object.Dict, source object.Value) error {
	if source.Type() == object.DictType {
		return updateFromDict(m, dict, source.UncheckedDict())
	}
	defer m.Stack.Release(m.Stack.Hold(object.Ref(dict)))
	isMapping, err := object.ForEachItem(m, source, func(key, value object.Value) error { return dict.Set(m, key, value) })
	if isMapping || err != nil {
		return err
	}
	index := -1
	return object.ForEach(m, source, func(element object.Value) error {
		index++
		pair, err := pairOf(m, element, index)
		if err != nil {
			return err
		}
		return dict.Set(m, pair[0], pair[1])
	})
}

func updateFromDict(m *object.Machine, dict, source *object.Dict) error {
	size := source.Len()
	if dict.Len() == 0 {
		return dict.Fill(m, source)
	}
	for key, value, i := source.Next(0); !key.IsAbsent(); key, value, i = source.Next(i) {
		if err := dict.SetHashed(m, key, source.HashBefore(i), value); err != nil {
			return err
		}
		if source.Len() != size {
			return object.Errorf(object.RuntimeError, "dict mutated during update")
		}
		if err := m.Tick(1); err != nil {
			return err
		}
	}
	return nil
}

func pairOf(m *object.Machine, element object.Value, index int) (pair []object.Value, err error) {
	pair, ok := object.ExactItems(element)
	if !ok {
		if !object.Iterable(element) {
			return nil, object.Errorf(object.TypeError, "cannot convert dictionary update sequence element #%d to a sequence", index)
		}
		pair, err = object.Collect(m, element)
	}
	if err == nil && len(pair) != 2 {
		err = object.Errorf(object.ValueError, "dictionary update sequence element #%d has length %d; 2 is required", index, len(pair))
	}
	return pair, err
}

// copyOf returns an exact dict of the items of an instance of dict.
func copyOf(m *object.Machine, source object.Value) (*object.Dict, error) {
	if source.Type() != object.DictType && source.Type().Lookup(nameIter) != object.DictType.Lookup(nameIter) {
		result := object.NewDict()
		return result, Update(m, result, source)
	}
	if err := m.Charge(asDict(source).Len(), entrySize); err != nil {
		return nil, err
	}
	return asDict(source).Copy(), nil
}

func merge(m *object.Machine, a, b object.Value) (object.Value, error) {
	if !a.IsInstance(object.DictType) || !b.IsInstance(object.DictType) {
		return object.NotImplemented, nil
	}
	result, err := copyOf(m, a)
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(result), Update(m, result, b)
}

// ReprDict is dict.__repr__.
func ReprDict(m *object.Machine, self object.Value) (string, error) {
	return object.GuardRepr(m, self, "{...}", func() (string, error) {
		var text strings.Builder
		text.WriteByte('{')
		for key, value := range asDict(self).All {
			if text.Len() > 1 {
				text.WriteString(", ")
			}
			keyText, err := object.Repr(m, key)
			if err != nil {
				return "", err
			}
			valueText, err := object.Repr(m, value)
			if err != nil {
				return "", err
			}
			if err := object.WriteText(m, &text, keyText, ": ", valueText); err != nil {
				return "", err
			}
		}
		text.WriteByte('}')
		return text.String(), nil
	})
}

func compare(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	b, ok := other.Object().(*object.Dict)
	if !ok || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	equal, err := equalDicts(m, asDict(self), b)
	return object.Bool(equal == (op == object.Eq)), err
}

func equalDicts(m *object.Machine, a, b *object.Dict) (bool, error) {
	if a.Len() != b.Len() {
		return false, nil
	}
	for key, value, i := a.Next(0); !key.IsAbsent(); key, value, i = a.Next(i) {
		other, err := b.GetHashed(m, key, a.HashBefore(i))
		if other.IsAbsent() {
			return false, err
		}
		if equal, err := object.Equal(m, value, other); !equal {
			return false, err
		}
		if err := m.Tick(1); err != nil {
			return false, err
		}
	}
	return true, nil
}

var (
	nameMissing = object.Name("__missing__")
	nameIter    = object.Name("__iter__")
)

func getItem(m *object.Machine, self, key object.Value) (object.Value, error) {
	value, err := asDict(self).Get(m, key)
	if value.IsAbsent() && err == nil && self.Type() != object.DictType {
		value, err = object.CallSpecial(m, self, nameMissing, key)
	}
	if value.IsAbsent() && err == nil {
		return object.Absent, object.NewKeyError(key)
	}
	return value, err
}

func setItem(m *object.Machine, self, key, value object.Value) error {
	if !value.IsAbsent() {
		return asDict(self).Set(m, key, value)
	}
	removed, err := asDict(self).Delete(m, key)
	if removed.IsAbsent() && err == nil {
		return object.NewKeyError(key)
	}
	return err
}

func contains(m *object.Machine, self, key object.Value) (bool, error) {
	value, err := asDict(self).Get(m, key)
	return !value.IsAbsent(), err
}

func dictClear(_ *object.Machine, args object.Args) (object.Value, error) {
	asDict(args[0]).Clear()
	return object.None, nil
}

func dictGet(m *object.Machine, args object.Args) (object.Value, error) {
	value, err := asDict(args[0]).Get(m, args[1])
	if value.IsAbsent() {
		return args.Or(2, object.None), err
	}
	return value, nil
}

func dictPop(m *object.Machine, args object.Args) (object.Value, error) {
	if dict := asDict(args[0]); dict.Len() > 0 {
		if value, err := dict.Delete(m, args[1]); !value.IsAbsent() || err != nil {
			return value, err
		}
	}
	if len(args) > 2 {
		return args[2], nil
	}
	return object.Absent, object.NewKeyError(args[1])
}

func dictPopItem(_ *object.Machine, args object.Args) (object.Value, error) {
	dict := asDict(args[0])
	if dict.Len() == 0 {
		return object.Absent, object.Errorf(object.KeyError, "popitem(): dictionary is empty")
	}
	return object.TupleOf(dict.PopLast()), nil
}

func dictSetDefault(m *object.Machine, args object.Args) (object.Value, error) {
	dict, key := asDict(args[0]), args[1]
	hash, err := object.Hash(m, key)
	if err != nil {
		return object.Absent, err
	}
	if value, err := dict.GetHashed(m, key, hash); !value.IsAbsent() || err != nil {
		return value, err
	}
	value := args.Or(2, object.None)
	return value, dict.SetHashed(m, key, hash, value)
}

func fromKeys(m *object.Machine, args object.Args) (object.Value, error) {
	result, err := object.Call(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	defer m.Stack.Release(m.Stack.Hold(result))
	value := args.Or(2, object.None)
	defer m.Stack.Release(m.Stack.Hold(result))
	return result, object.ForEach(m, args[1], func(key object.Value) error { return object.SetItem(m, result, key, value) })
}
