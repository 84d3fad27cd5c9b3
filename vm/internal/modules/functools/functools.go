// Package functools is the module _functools: the parts of functools that must be fast.
package functools

import "github.com/ouro/ouro/vm/internal/object"

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(partialType, cacheType)
	module.AddFunctions(
		object.Fn("reduce(function, iterable, initial=, /)", reduce),
		object.Fn("cmp_to_key(mycmp)", func(_ *object.Machine, args object.Args) (object.Value, error) {
			return newKey(args[0], object.Absent), nil
		}),
	)
	return nil
}

func reduce(m *object.Machine, args object.Args) (object.Value, error) {
	if !object.Iterable(args[1]) {
		return object.Absent, object.Errorf(object.TypeError, "reduce() arg 2 must support iteration")
	}
	total := args.Opt(2)
	err := object.ForEach(m, args[1], func(item object.Value) (err error) {
		if total.IsAbsent() {
			total = item
		} else {
			total, err = object.Call(m, args[0], total, item)
		}
		return err
	})
	if err == nil && total.IsAbsent() {
		return object.Absent, object.Errorf(object.TypeError, "reduce() of empty iterable with no initial value")
	}
	return total, err
}

var keyType = object.NewType("functools.KeyWrapper", object.ObjectType, 0)

// A key orders an item by a comparison function. One without an item is the key function itself.
type key struct {
	object.Header
	compare, item object.Value
}

func newKey(compare, item object.Value) object.Value {
	k := object.Alloc[key](keyType)
	k.compare, k.item = compare, item
	return object.Ref(k)
}

func init() {
	keyType.Define(object.Definition{
		Slots:   object.Slots{Call: callKey, Compare: compareKeys},
		Getters: []object.Getter{object.Field("obj", func(k *key) object.Value { return object.Args{k.item}.Or(0, object.None) })},
	})
}

var keySignature = object.NewSignature("K(obj)")

func callKey(_ *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
	args, err := keySignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	return newKey(self.Object().(*key).compare, args[0]), nil
}

func compareKeys(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	a := self.Object().(*key)
	b, ok := other.Object().(*key)
	if !ok {
		return object.Absent, object.Errorf(object.TypeError, "other argument must be K instance")
	}
	if a.item.IsAbsent() || b.item.IsAbsent() {
		return object.Absent, object.Errorf(object.AttributeError, "object")
	}
	sign, err := object.Call(m, a.compare, a.item, b.item)
	if err != nil {
		return object.Absent, err
	}
	return object.Compare(m, op, sign, object.Int(0))
}
