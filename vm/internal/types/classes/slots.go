package classes

import (
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file keeps a heap type's slots true to its special methods. Where the methods are a native
// type's, the slot is that type's too, so a subclass of list indexes as fast as a list. Otherwise the
// slot is a closure over the methods (see dispatch.go), made again whenever one of them changes.

// A slotRule derives one slot from the special methods that it has names for.
type slotRule struct {
	names  []*object.Str
	derive func(t *object.Type)
}

var (
	slotRules  []*slotRule
	rulesByKey = map[string]*slotRule{}
)

func addRule(derive func(t *object.Type), names ...*object.Str) {
	r := &slotRule{names, derive}
	slotRules = append(slotRules, r)
	for _, name := range names {
		rulesByKey[name.Text()] = r
	}
}

// slotNamed returns the rule that a class attribute affects, or nil.
func slotNamed(name *object.Str) *slotRule {
	if !strings.HasPrefix(name.Text(), "__") {
		return nil
	}
	return rulesByKey[name.Text()]
}

// deriveNewSlots finishes the slots of a new class, which start as its Base's.
func deriveNewSlots(t *object.Type) {
	if !slices.Equal(t.MRO[1:], t.Base.MRO) || t.MRO[0] != t {
		deriveAllSlots(t)
		return
	}
	for key := range t.Dict().All {
		if name, ok := key.Str(); ok && slotNamed(name) != nil {
			slotNamed(name).derive(t)
		}
	}
}

func deriveAllSlots(t *object.Type) {
	for _, r := range slotRules {
		r.derive(t)
	}
}

// A special is a special method as a class has it. The method is absent if the class has none.
type special struct {
	name   *object.Str
	method object.Value
}

func specialOf(t *object.Type, name *object.Str) special { return special{name, t.Lookup(name)} }

// nativeOwner returns the native type whose slot the method only wraps, or nil.
func (s special) nativeOwner(t *object.Type) *object.Type {
	builtin, ok := s.method.Object().(*object.Builtin)
	if ok && builtin.Type() == object.WrapperDescriptorType && builtin.Name == s.name.Text() && t.IsSubtype(builtin.Owner) {
		return builtin.Owner
	}
	return nil
}

// rule adds the usual kind of rule, given where the slot is and how to make it from the methods.
func rule[F any](slot func(s *object.Slots) *F, dispatch func(methods []special) F, names ...*object.Str) {
	addRule(func(t *object.Type) {
		var room [object.Comparisons]special
		methods, owner, native := room[:0], object.ObjectType, true
		for i, name := range names {
			s := specialOf(t, name)
			methods = append(methods, s)
			from := object.ObjectType // whose slots are nil
			if !s.method.IsAbsent() {
				from = s.nativeOwner(t)
			}
			native = native && from != nil && (i == 0 || from == owner)
			owner = from
		}
		if native {
			*slot(&t.Slots) = *slot(&owner.Slots)
		} else {
			*slot(&t.Slots) = dispatch(slices.Clone(methods))
		}
	}, names...)
}

func init() {
	addRule(deriveNew, nameNew)
	addRule(deriveSetItem, nameSetItem, nameDelItem)
	addRule(deriveFinalized, nameDel)
	addRule(deriveGetAttr, nameGetAttribute, nameGetAttr)
	rule(func(s *object.Slots) *initSlot { return &s.Init }, dispatchInit, object.Name("__init__"))
	rule(func(s *object.Slots) *callSlot { return &s.Call }, dispatchCall, object.Name("__call__"))
	rule(func(s *object.Slots) *textSlot { return &s.Repr }, dispatchText, object.Name("__repr__"))
	rule(func(s *object.Slots) *textSlot { return &s.Str }, dispatchText, object.Name("__str__"))
	rule(func(s *object.Slots) *hashSlot { return &s.Hash }, dispatchHash, nameHash)
	rule(func(s *object.Slots) *boolSlot { return &s.Bool }, dispatchBool, object.Name("__bool__"))
	rule(func(s *object.Slots) *lenSlot { return &s.Len }, dispatchLen, object.Name("__len__"))
	rule(func(s *object.Slots) *getSlot { return &s.Get }, dispatchGet, object.Name("__get__"))
	rule(func(s *object.Slots) *setSlot { return &s.Set }, dispatchSet, object.Name("__set__"), object.Name("__delete__"))
	rule(func(s *object.Slots) *setAttrSlot { return &s.SetAttr }, dispatchSetAttr, object.Name("__setattr__"), object.Name("__delattr__"))
	rule(func(s *object.Slots) *getItemSlot { return &s.GetItem }, dispatchGetItem, object.Name("__getitem__"))
	rule(func(s *object.Slots) *containsSlot { return &s.Contains }, dispatchContains, object.Name("__contains__"))
	rule(func(s *object.Slots) *object.UnaryFunc { return &s.Iter }, dispatchIter, object.Name("__iter__"))
	rule(func(s *object.Slots) *object.UnaryFunc { return &s.Next }, dispatchUnary, object.Name("__next__"))
	rule(func(s *object.Slots) *object.UnaryFunc { return &s.Index }, dispatchUnary, object.Name("__index__"))
	rule(func(s *object.Slots) *object.UnaryFunc { return &s.AsFloat }, dispatchUnary, object.Name("__float__"))
	for op := range object.UnaryOperators {
		rule(func(s *object.Slots) *object.UnaryFunc { return &s.Unary[op] }, dispatchUnary, op.Spelling().Method)
	}
	for op := range object.BinaryOperators {
		rule(func(s *object.Slots) *object.BinaryFunc { return &s.Binary[op] }, dispatchBinary, op.Spelling().Method)
		rule(func(s *object.Slots) *object.BinaryFunc { return &s.Reflected[op] }, dispatchBinary, op.Spelling().Reflected)
		rule(func(s *object.Slots) *object.BinaryFunc { return &s.Inplace[op] }, dispatchBinary, op.Spelling().Inplace)
	}
	var comparisons []*object.Str
	for op := range object.Comparisons {
		comparisons = append(comparisons, op.Spelling().Method)
	}
	rule(func(s *object.Slots) *compareSlot { return &s.Compare }, dispatchCompare, comparisons...)
}

func deriveNew(t *object.Type) {
	constructor := t.Lookup(nameNew)
	builtin, ok := constructor.Object().(*object.Builtin)
	isException := ok && builtin.Name == "__new__" && builtin.Owner == object.BaseException && t.IsSubtype(object.BaseException)
	if isException || constructor == t.Native.Lookup(nameNew) {
		t.New = t.Native.New
		return
	}
	t.New = func(m *object.Machine, class *object.Type, args object.Args, names object.Names) (object.Value, error) {
		function, err := object.Bind(m, constructor, object.Absent, class)
		if err != nil {
			return object.Absent, err
		}
		return object.CallWithSelf(m, function, object.Ref(class), args, names)
	}
}

var nameSetItem, nameDelItem = object.Name("__setitem__"), object.Name("__delitem__")

// deriveSetItem keeps stores native in a class that overrides only deletion, as Counter does.
func deriveSetItem(t *object.Type) {
	set, remove := specialOf(t, nameSetItem), specialOf(t, nameDelItem)
	switch owner := set.nativeOwner(t); {
	case set.method.IsAbsent() && remove.method.IsAbsent():
		t.SetItem = nil
	case owner == nil:
		t.SetItem = dispatchSet([]special{set, remove})
	case owner == remove.nativeOwner(t):
		t.SetItem = owner.SetItem
	default:
		t.SetItem = func(m *object.Machine, self, key, value object.Value) error {
			if !value.IsAbsent() {
				return owner.SetItem(m, self, key, value)
			}
			_, err := remove.call(m, self, key)
			return err
		}
	}
}

var nameGetAttribute = object.Name("__getattribute__")

func deriveGetAttr(t *object.Type) {
	first, fallback := specialOf(t, nameGetAttribute), specialOf(t, nameGetAttr)
	if owner := first.nativeOwner(t); owner != nil {
		t.GetAttr = owner.GetAttr
	} else {
		t.GetAttr = func(m *object.Machine, self object.Value, name *object.Str) (object.Value, error) {
			return first.call(m, self, object.Ref(name))
		}
	}
	if fallback.method.IsAbsent() {
		return
	}
	get := t.GetAttr
	if get == nil {
		get = object.GenericGetAttr
	}
	t.GetAttr = func(m *object.Machine, self object.Value, name *object.Str) (object.Value, error) {
		value, err := get(m, self, name)
		if err == nil && value.IsAbsent() || object.Raised(err, object.AttributeError) {
			return fallback.call(m, self, object.Ref(name))
		}
		return value, err
	}
}
