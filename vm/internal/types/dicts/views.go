package dicts

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sets"
)

var viewTypes = [...]*object.Type{
	keys:   object.NewType("dict_keys", object.ObjectType, 0),
	values: object.NewType("dict_values", object.ObjectType, 0),
	items:  object.NewType("dict_items", object.ObjectType, 0),
}

// A view is d.keys(), d.values() or d.items().
type view struct {
	object.Header
	dict  *object.Dict
	shown part
}

func asView(v object.Value) *view { return v.Object().(*view) }

func viewMethod(t *object.Type, shown part) object.NativeFunc {
	return func(_ *object.Machine, args object.Args) (object.Value, error) {
		v := object.Alloc[view](t)
		v.dict, v.shown = asDict(args[0]), shown
		return object.Ref(v), nil
	}
}

func init() {
	d := object.Definition{
		Slots: object.Slots{
			Repr: reprView,
			Len:  func(_ *object.Machine, self object.Value) (int, error) { return asView(self).dict.Len(), nil },
			Iter: func(_ *object.Machine, self object.Value) (object.Value, error) {
				return asView(self).iterate(false), nil
			},
		},
		Methods: []object.Func{
			object.Fn("__reversed__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				return asView(args[0]).iterate(true), nil
			}),
		},
		Getters: []object.Getter{{Name: "mapping", Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
			return NewProxy(object.Ref(asView(self).dict)), nil
		}}},
	}
	viewTypes[values].Define(d)

	d.Contains, d.Compare = viewContains, compareViews
	d.Methods = append(d.Methods, object.Fn("isdisjoint(other, /)", isDisjoint))
	d.Operators = map[object.Operator]object.BinaryFunc{
		object.And:      intersect,
		object.Or:       viaSet(object.Name("update")),
		object.Subtract: viaSet(object.Name("difference_update")),
		object.Xor:      symmetricDifference,
	}
	viewTypes[keys].Define(d)
	viewTypes[items].Define(d)
}

func (v *view) iterate(backwards bool) object.Value { return newIterator(v.dict, v.shown, backwards) }

func reprView(m *object.Machine, self object.Value) (string, error) {
	return object.GuardRepr(m, self, "...", func() (string, error) {
		shown, err := object.Collect(m, self)
		if err != nil {
			return "", err
		}
		return object.ReprItems(m, self.TypeName()+"([", shown, "])")
	})
}

func viewContains(m *object.Machine, self, item object.Value) (bool, error) {
	v := asView(self)
	if v.shown == keys {
		return contains(m, object.Ref(v.dict), item)
	}
	pair, ok := item.Object().(*object.Tuple)
	if !ok || len(pair.Items) != 2 {
		return false, nil
	}
	value, err := v.dict.Get(m, pair.Items[0])
	if value.IsAbsent() {
		return false, err
	}
	return object.Equal(m, value, pair.Items[1])
}

// setLikeSize returns the length of a set, or of a view of keys or items.
func setLikeSize(v object.Value) (int, bool) {
	switch o := v.Object().(type) {
	case *sets.Set:
		return o.Len(), true
	case *view:
		return o.dict.Len(), o.shown != values
	}
	return 0, false
}

// answersAll reports whether searching a container gives the same answer for every item of an iterable.
func answersAll(m *object.Machine, container, iterable object.Value, answer bool) (bool, error) {
	all := true
	err := object.ForEach(m, iterable, func(item object.Value) error {
		found, err := object.Contains(m, container, item)
		if all = found == answer; !all && err == nil {
			return object.Break
		}
		return err
	})
	return all, err
}

func compareViews(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	size, ok := setLikeSize(other)
	if !ok {
		return object.NotImplemented, nil
	}
	negated := op == object.Ne
	if negated {
		op = object.Eq
	}
	if !op.Holds(asView(self).dict.Len() - size) {
		return object.Bool(negated), nil
	}
	if op == object.Gt || op == object.Ge {
		self, other = other, self
	}
	contained, err := answersAll(m, other, self, true)
	return object.Bool(contained != negated), err
}

// smallerSecond orders a view and another operand so that the one to walk comes second.
func smallerSecond(self, other object.Value) (searched, walked object.Value) {
	if size, ok := setLikeSize(other); ok && size > asView(self).dict.Len() {
		return other, self
	}
	return self, other
}

func isDisjoint(m *object.Machine, args object.Args) (object.Value, error) {
	searched, walked := smallerSecond(args[0], args[1])
	disjoint, err := answersAll(m, searched, walked, false)
	return object.Bool(disjoint), err
}

func intersect(m *object.Machine, a, b object.Value) (object.Value, error) {
	if v, ok := a.Object().(*view); !ok || v.shown == values {
		a, b = b, a
	}
	searched, walked := smallerSecond(a, b)
	result := sets.New()
	defer m.Stack.Release(m.Stack.Hold(object.Ref(result)))
	return object.Ref(result), object.ForEach(m, walked, func(item object.Value) error {
		if found, err := object.Contains(m, searched, item); !found {
			return err
		}
		return result.Add(m, item)
	})
}

// viaSet returns an operator that makes a set of its left operand, and calls a method of that.
func viaSet(method *object.Str) object.BinaryFunc {
	return func(m *object.Machine, a, b object.Value) (object.Value, error) {
		if v, ok := a.Object().(*view); ok && v.shown == keys && v.dict.Type() == object.DictType {
			a = object.Ref(v.dict) // it has the hashes
		}
		result := sets.New()
		if err := result.Update(m, a); err != nil {
			return object.Absent, err
		}
		_, err := object.CallMethod(m, object.Ref(result), method, b)
		return object.Ref(result), err
	}
}

var toggleViaSet = viaSet(object.Name("symmetric_difference_update"))

// symmetricDifference never hashes an item that two dicts share, so those may have any value.
func symmetricDifference(m *object.Machine, a, b object.Value) (object.Value, error) {
	if a.Type() != viewTypes[items] || b.Type() != viewTypes[items] {
		return toggleViaSet(m, a, b)
	}
	result := sets.New()
	addMissing := func(from, other object.Value) error {
		return object.ForEach(m, from, func(item object.Value) error {
			if found, err := viewContains(m, other, item); found || err != nil {
				return err
			}
			return result.Add(m, item)
		})
	}
	if err := addMissing(b, a); err != nil {
		return object.Absent, err
	}
	return object.Ref(result), addMissing(a, b)
}
