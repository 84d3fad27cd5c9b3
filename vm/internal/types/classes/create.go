package classes

import (
	"fmt"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/dicts"
)

// This file is type.__new__.

var (
	nameClassCell     = object.Name("__classcell__")
	nameClassDictCell = object.Name("__classdictcell__")
	nameInitSubclass  = object.Name("__init_subclass__")
	nameClassGetItem  = object.Name("__class_getitem__")
	nameSetName       = object.Name("__set_name__")
	nameMROEntries    = object.Name("__mro_entries__")
	nameAddNote       = object.Name("add_note")
)

// typeSize is about what a class costs, with its slots and its cache of lookups.
const typeSize = 2048

// WinningMetaclass returns the most derived of a metaclass and the metaclasses of some bases.
func WinningMetaclass(meta *object.Type, bases []object.Value) (*object.Type, error) {
	for _, base := range bases {
		switch candidate := base.Type(); {
		case meta.IsSubtype(candidate):
		case candidate.IsSubtype(meta):
			meta = candidate
		default:
			return nil, object.Errorf(object.TypeError, "metaclass conflict: the metaclass of a derived class must be a "+
				"(non-strict) subclass of the metaclasses of all its bases")
		}
	}
	return meta, nil
}

func newType(m *object.Machine, meta *object.Type, args object.Args, names object.Names) (object.Value, error) {
	positional, keyword := args.Split(names)
	if err := checkTypeArguments(positional); err != nil {
		return object.Absent, err
	}
	name, _ := args[0].Str()
	baseValues := args[1].Object().(*object.Tuple).Items
	if err := refuseMROEntries(m, baseValues); err != nil {
		return object.Absent, err
	}
	winner, err := WinningMetaclass(meta, baseValues)
	if err != nil {
		return object.Absent, err
	}
	if winner != meta && winner.Lookup(nameNew) != object.TypeType.Lookup(nameNew) {
		return winner.New(m, winner, args, names)
	}
	t, err := build(m, winner, name, baseValues, args[2].Object().(*object.Dict))
	if err != nil {
		return object.Absent, err
	}
	if err := announceNames(m, t); err != nil {
		return object.Absent, err
	}
	return object.Ref(t), announceSubclass(m, t, keyword, names)
}

func checkTypeArguments(args object.Args) error {
	if len(args) != 3 {
		return object.Errorf(object.TypeError, "type.__new__() takes exactly 3 arguments (%d given)", len(args))
	}
	for i, kind := range [...]*object.Type{object.StrType, object.TupleType, object.DictType} {
		if !args[i].IsInstance(kind) {
			return object.Errorf(object.TypeError, "type.__new__() argument %d must be %s, not %s", i+1, kind.Name, args[i].TypeName())
		}
	}
	name, _ := args[0].Str()
	return checkTypeName(name)
}

func checkTypeName(name *object.Str) error {
	if strings.Contains(name.Text(), "\x00") {
		return object.Errorf(object.ValueError, "type name must not contain null characters")
	}
	return nil
}

func refuseMROEntries(m *object.Machine, bases []object.Value) error {
	for _, base := range bases {
		if base.IsInstance(object.TypeType) {
			continue
		}
		if hook, err := object.OptionalAttr(m, base, nameMROEntries); err != nil {
			return err
		} else if !hook.IsAbsent() {
			return object.Errorf(object.TypeError, "type() doesn't support MRO entry resolution; use types.new_class()")
		}
	}
	return nil
}

// build makes a class that is ready for use, but has not been announced to its attributes or bases.
func build(m *object.Machine, meta *object.Type, name *object.Str, baseValues []object.Value, namespace *object.Dict) (*object.Type, error) {
	if len(baseValues) == 0 {
		baseValues = []object.Value{object.Ref(object.ObjectType)}
	}
	bases, ok := typesOf(baseValues)
	if !ok {
		return nil, object.Errorf(object.TypeError, "bases must be types")
	}
	base, err := bestBase(bases)
	if err != nil {
		return nil, err
	}
	if err := m.Charge(typeSize+48*namespace.Len(), 1); err != nil {
		return nil, err
	}
	t := object.NewHeapType(m, meta, name.Text(), base, namespace.Copy())
	t.Bases, t.Slots = bases, base.Slots
	t.MRO = append([]*object.Type{t}, base.MRO...) // for a metaclass's mro() to work with
	inheritPatterns(t)
	for _, step := range [...]func(*object.Machine, *object.Type) error{takeNames, layOut, addDefaults, fillCells, resolveOrder} {
		if err := step(m, t); err != nil {
			return nil, err
		}
	}
	deriveNewSlots(t)
	t.Link(m)
	return t, nil
}

func typesOf(values []object.Value) ([]*object.Type, bool) {
	types := make([]*object.Type, len(values))
	for i, value := range values {
		var ok bool
		if types[i], ok = value.Object().(*object.Type); !ok {
			return nil, false
		}
	}
	return types, true
}

const patternFlags = object.MatchesSequence | object.MatchesMapping

// inheritPatterns makes a class match as a sequence or a mapping if the first base that does so does.
func inheritPatterns(t *object.Type) {
	for _, base := range t.Bases {
		if base.Flags&patternFlags != 0 {
			t.Flags = t.Flags&^patternFlags | base.Flags&patternFlags
			return
		}
	}
}

func takeNames(m *object.Machine, t *object.Type) error {
	if qualified := t.Dict().DeleteStr(nameQualName); !qualified.IsAbsent() {
		name, ok := qualified.Str()
		if !ok {
			return object.Errorf(object.TypeError, "type __qualname__ must be a str, not %s", qualified.TypeName())
		}
		t.QualName = name.Text()
	}
	if t.Dict().Locate(nameModule) == nil && m.Engine != nil && m.Engine.Globals() != nil {
		if module := m.Engine.Globals().GetStr(nameName); !module.IsAbsent() {
			t.Dict().SetStr(nameModule, module)
		}
	}
	return nil
}

// addDefaults supplies what a class body may leave unsaid.
func addDefaults(_ *object.Machine, t *object.Type) error {
	wrapFunction(t, nameNew, object.StaticMethodType)
	wrapFunction(t, nameInitSubclass, object.ClassMethodType)
	wrapFunction(t, nameClassGetItem, object.ClassMethodType)
	setDefault(t.Dict(), nameDoc, object.None)
	if t.Dict().Locate(object.Eq.Spelling().Method) != nil {
		setDefault(t.Dict(), nameHash, object.None)
	}
	return nil
}

func setDefault(dict *object.Dict, name *object.Str, value object.Value) {
	if dict.Locate(name) == nil {
		dict.SetStr(name, value)
	}
}

func wrapFunction(t *object.Type, name *object.Str, wrapper *object.Type) {
	if place := t.Dict().Locate(name); place != nil && place.Type() == object.FunctionType {
		wrapped := object.Alloc[object.Wrapped](wrapper)
		wrapped.Func, *place = *place, object.Ref(wrapped)
	}
}

// fillCells gives the class and its dict to the functions of its body that refer to them.
func fillCells(_ *object.Machine, t *object.Type) error {
	if err := fillCell(t, nameClassCell, object.Ref(t)); err != nil {
		return err
	}
	return fillCell(t, nameClassDictCell, dicts.NewProxy(object.Ref(t.Dict())))
}

func fillCell(t *object.Type, name *object.Str, value object.Value) error {
	entry := t.Dict().DeleteStr(name)
	if entry.IsAbsent() {
		return nil
	}
	cell, ok := entry.Object().(*object.Cell)
	if !ok {
		return object.Errorf(object.TypeError, "%s must be a nonlocal cell, not <class '%s'>", name.Text(), entry.Type().ReprName())
	}
	cell.Value = value
	return nil
}

// announceNames calls __set_name__ on the attributes that have it.
func announceNames(m *object.Machine, t *object.Type) error {
	attributes := make([][2]object.Value, 0, 16) // a copy, since a hook may change the class
	for key, value := range t.Dict().All {
		if value.Type() != object.FunctionType {
			attributes = append(attributes, [2]object.Value{key, value})
		}
	}
	for _, attribute := range attributes {
		key, value := attribute[0], attribute[1]
		_, err := object.CallSpecial(m, value, nameSetName, object.Ref(t), key)
		if raised, ok := err.(*object.Exception); ok {
			err = annotate(m, raised, value, key, t)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func annotate(m *object.Machine, raised *object.Exception, attribute, key object.Value, t *object.Type) error {
	name, err := object.Repr(m, key)
	if err != nil {
		return err
	}
	note := fmt.Sprintf("Error calling __set_name__ on '%s' instance %s in '%s'", attribute.TypeName(), name, t.Name)
	if _, err := object.CallMethod(m, object.Ref(raised), nameAddNote, object.String(note)); err != nil {
		return err
	}
	return raised
}

func announceSubclass(m *object.Machine, t *object.Type, args object.Args, names object.Names) error {
	hook := SuperLookup(t, t, nameInitSubclass)
	if hook.IsAbsent() {
		return nil
	}
	bound, err := object.Bind(m, hook, object.Absent, t)
	if err == nil {
		_, err = object.CallKeywords(m, bound, args, names)
	}
	return err
}
