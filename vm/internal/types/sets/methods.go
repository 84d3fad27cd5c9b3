package sets

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

func init() {
	mutable, frozen := shared(), shared()

	mutable.Doc = "A mutable collection of distinct hashable objects."
	mutable.New = func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
		return object.Ref(object.Alloc[Set](t)), nil
	}
	mutable.Init, mutable.Convert, frozen.Convert = initSet, toNewSet, toFrozenSet
	mutable.Inplace[object.Or] = inplace((*Set).Update)
	mutable.Inplace[object.And] = inplace((*Set).intersectionUpdate)
	mutable.Inplace[object.Subtract] = inplace((*Set).differenceUpdate)
	mutable.Inplace[object.Xor] = inplace((*Set).symmetricDifferenceUpdate)
	mutable.Methods = append(mutable.Methods,
		object.Fn("add(object, /)", setAdd),
		object.Fn("clear()", setClear),
		object.Fn("discard(object, /)", setDiscard),
		object.Fn("pop()", setPop),
		object.Fn("remove(object, /)", setRemove),
		object.Fn("update(*others)", updateWithEach((*Set).Update)),
		object.Fn("intersection_update(*others)", updateWithEach((*Set).intersectionUpdate)),
		object.Fn("difference_update(*others)", updateWithEach((*Set).differenceUpdate)),
		object.Fn("symmetric_difference_update(other, /)", updateWithEach((*Set).symmetricDifferenceUpdate)),
	)
	object.SetType.Define(mutable)

	frozen.Doc = "An immutable collection of distinct hashable objects."
	frozen.New = newFrozenSet
	frozen.Hash = hashFrozenSet
	object.FrozenSetType.Define(frozen)

	object.DefineIterator(iteratorType, (*iterator).next, object.Definition{Methods: []object.Func{
		object.Fn("__length_hint__()", iteratorLengthHint),
		object.Fn("__reduce__()", iteratorReduce),
	}})
}

// shared returns what set and frozenset have in common.
func shared() object.Definition {
	return object.Definition{
		Slots: object.Slots{
			Repr:     repr,
			Compare:  compare,
			Iter:     iterate,
			Len:      func(_ *object.Machine, self object.Value) (int, error) { return asSet(self).Len(), nil },
			Contains: func(m *object.Machine, self, item object.Value) (bool, error) { return asSet(self).Has(m, item) },
		},
		Operators: map[object.Operator]object.BinaryFunc{
			object.Or:       operator((*Set).union),
			object.And:      operator((*Set).intersection),
			object.Subtract: operator((*Set).difference),
			object.Xor:      operator((*Set).symmetricDifference),
		},
		Methods: []object.Func{
			object.Fn("copy()", copySet),
			object.Fn("union(*others)", combineWithEach((*Set).union, (*Set).Update)),
			object.Fn("intersection(*others)", combineWithEach((*Set).intersection, (*Set).intersectionUpdate)),
			object.Fn("difference(*others)", combineWithEach((*Set).difference, (*Set).differenceUpdate)),
			object.Fn("symmetric_difference(other, /)", combineWithEach((*Set).symmetricDifference, nil)),
			object.Fn("isdisjoint(other, /)", predicate((*Set).isDisjoint)),
			object.Fn("issubset(other, /)", predicate((*Set).isSubset)),
			object.Fn("issuperset(other, /)", predicate((*Set).isSuperset)),
			object.Fn("__reduce__()", reduce),
		},
		ClassMethods: aliases.Subscriptable,
	}
}

type (
	combination func(s *Set, m *object.Machine, other object.Value) (*Set, error)
	update      func(s *Set, m *object.Machine, other object.Value) error
)

func isSet(v object.Value) bool {
	_, ok := v.Object().(*Set)
	return ok
}

func operator(combine combination) object.BinaryFunc {
	return func(m *object.Machine, a, b object.Value) (object.Value, error) {
		if !isSet(a) || !isSet(b) {
			return object.NotImplemented, nil
		}
		return object.RefOrError(combine(asSet(a), m, b))
	}
}

func inplace(apply update) object.BinaryFunc {
	return func(m *object.Machine, self, other object.Value) (object.Value, error) {
		if !isSet(other) {
			return object.NotImplemented, nil
		}
		return self, apply(asSet(self), m, other)
	}
}

// combineWithEach makes a new set from the first two operands, and updates it with the rest.
func combineWithEach(first combination, rest update) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		if len(args) == 1 {
			return object.RefOrError(asSet(args[0]).copy(m))
		}
		result, err := first(asSet(args[0]), m, args[1])
		for i := 2; i < len(args) && err == nil; i++ {
			err = rest(result, m, args[i])
		}
		return object.RefOrError(result, err)
	}
}

func updateWithEach(apply update) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		for _, other := range args[1:] {
			if err := apply(asSet(args[0]), m, other); err != nil {
				return object.Absent, err
			}
		}
		return object.None, nil
	}
}

func predicate(test func(s *Set, m *object.Machine, other object.Value) (bool, error)) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		verdict, err := test(asSet(args[0]), m, args[1])
		return object.Bool(verdict), err
	}
}

var (
	setSignature       = object.NewSignature("set(iterable=, /)")
	frozenSetSignature = object.NewSignature("frozenset(iterable=, /)")
)

func initSet(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	args, err := setSignature.Bind(args, names)
	if err != nil {
		return err
	}
	if asSet(self).clear(); len(args) == 0 {
		return nil
	}
	return asSet(self).Update(m, args[0])
}

func newFrozenSet(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := frozenSetSignature.BindNew(t, args, names)
	if err != nil {
		return object.Absent, err
	}
	if len(args) == 1 && t == object.FrozenSetType {
		return toFrozenSet(m, args[0])
	}
	s := object.Alloc[Set](t)
	if len(args) == 1 {
		err = s.Update(m, args[0])
	}
	return object.Ref(s), err
}

func toNewSet(m *object.Machine, iterable object.Value) (object.Value, error) {
	return object.RefOrError(collect(m, object.SetType, iterable))
}

func toFrozenSet(m *object.Machine, iterable object.Value) (object.Value, error) {
	if iterable.Type() == object.FrozenSetType {
		return iterable, nil
	}
	return object.RefOrError(collect(m, object.FrozenSetType, iterable))
}

func hashFrozenSet(m *object.Machine, self object.Value) (int64, error) {
	s := asSet(self)
	if s.hash != 0 {
		return s.hash, nil
	}
	s.hash = s.contentHash()
	return s.hash, m.Tick(s.Len())
}

func repr(m *object.Machine, self object.Value) (string, error) {
	name := self.Type().Name
	if asSet(self).used == 0 {
		return name + "()", nil
	}
	return object.GuardRepr(m, self, name+"(...)", func() (string, error) {
		items, err := object.Collect(m, self)
		if err != nil {
			return "", err
		}
		if self.Type() == object.SetType {
			return object.ReprItems(m, "{", items, "}")
		}
		return object.ReprItems(m, name+"({", items, "})")
	})
}

func copySet(m *object.Machine, args object.Args) (object.Value, error) {
	if args[0].Type() == object.FrozenSetType {
		return args[0], nil
	}
	return object.RefOrError(asSet(args[0]).copy(m))
}

var nameGetState = object.Name("__getstate__")

func reduce(m *object.Machine, args object.Args) (object.Value, error) {
	items, err := asSet(args[0]).items(m)
	if err != nil {
		return object.Absent, err
	}
	state, err := object.CallMethod(m, args[0], nameGetState)
	return object.TupleOf(object.Ref(args[0].Type()), object.TupleOf(object.Ref(object.NewList(items))), state), err
}

func setAdd(m *object.Machine, args object.Args) (object.Value, error) {
	return object.None, asSet(args[0]).Add(m, args[1])
}

func setClear(_ *object.Machine, args object.Args) (object.Value, error) {
	asSet(args[0]).clear()
	return object.None, nil
}

func setDiscard(m *object.Machine, args object.Args) (object.Value, error) {
	_, err := asSet(args[0]).Discard(m, args[1])
	return object.None, err
}

func setRemove(m *object.Machine, args object.Args) (object.Value, error) {
	found, err := asSet(args[0]).Discard(m, args[1])
	if !found && err == nil {
		return object.Absent, object.NewKeyError(args[1])
	}
	return object.None, err
}

func setPop(_ *object.Machine, args object.Args) (object.Value, error) {
	s := asSet(args[0])
	if s.used == 0 {
		return object.Absent, object.Errorf(object.KeyError, "pop from an empty set")
	}
	return s.pop(), nil
}
