package classes

import (
	"cmp"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
	"github.com/ouro/ouro/vm/internal/types/dicts"
)

var (
	nameAbstractMethods = object.Name("__abstractmethods__")
	nameAnnotations     = object.Name("__annotations__")
	nameTypeParams      = object.Name("__type_params__")
	nameFirstLine       = object.Name("__firstlineno__")
)

func init() {
	object.TypeType.Define(object.Definition{
		Convert: func(_ *object.Machine, v object.Value) (object.Value, error) { return object.Ref(v.Type()), nil },
		Slots: object.Slots{
			New: newType, Init: initType, Call: callType, GetAttr: getTypeAttr, SetAttr: setTypeAttr,
			Repr: func(_ *object.Machine, self object.Value) (string, error) {
				return "<class '" + asType(self).ReprName() + "'>", nil
			},
		},
		Operators: map[object.Operator]object.BinaryFunc{object.Or: aliases.Union},
		Methods: []object.Func{
			object.Fn("mro()", listMRO),
			object.Fn("__subclasses__()", listSubclasses),
			object.Fn("__dir__()", func(m *object.Machine, args object.Args) (object.Value, error) {
				return listNames(m, object.NewDict(), asType(args[0]).MRO)
			}),
			object.Fn("__instancecheck__(instance, /)", classCheck(object.DefaultIsInstance)),
			object.Fn("__subclasscheck__(subclass, /)", classCheck(object.DefaultIsSubclass)),
		},
		ClassMethods: []object.Func{object.RawFn("__prepare__", func(*object.Machine, object.Args, object.Names) (object.Value, error) {
			return object.Ref(object.NewDict()), nil
		})},
		Getters: []object.Getter{
			typeGetter("__name__", func(t *object.Type) object.Value { return object.String(t.Name) }, setName),
			typeGetter("__qualname__", func(t *object.Type) object.Value { return object.String(t.QualName) }, setQualName),
			typeGetter("__bases__", func(t *object.Type) object.Value { return tupleOfTypes(t.Bases) }, setBases),
			typeGetter("__mro__", func(t *object.Type) object.Value { return tupleOfTypes(t.MRO) }, nil),
			typeGetter("__base__", baseOf, nil),
			typeGetter("__dict__", func(t *object.Type) object.Value { return dicts.NewProxy(object.Ref(t.Dict())) }, nil),
			typeGetter("__flags__", flagsOf, nil),
			typeGetter("__text_signature__", func(*object.Type) object.Value { return object.None }, nil),
			typeGetter("__type_params__", typeParamsOf, storing(nameTypeParams)),
			{Name: "__module__", Get: getModule, Set: typeSetter("__module__", setModule)},
			{Name: "__doc__", Get: getTypeDoc, Set: typeSetter("__doc__", storing(nameDoc))},
			{Name: "__annotations__", Get: getTypeAnnotations, Set: setTypeAnnotations},
			{Name: "__abstractmethods__", Get: getAbstractMethods, Set: setAbstractMethods},
		},
	})
}

func asType(v object.Value) *object.Type { return v.Object().(*object.Type) }

func valuesOfTypes(types []*object.Type) []object.Value {
	values := make([]object.Value, len(types))
	for i, t := range types {
		values[i] = object.Ref(t)
	}
	return values
}

func tupleOfTypes(types []*object.Type) object.Value {
	return object.Ref(object.AdoptTuple(valuesOfTypes(types)))
}

func callType(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
	t := asType(self)
	switch {
	case t.Convert != nil && len(args) == 1 && len(names) == 0:
		return t.Convert(m, args[0])
	case t == object.TypeType && len(args)-len(names) == 1:
		return object.Absent, object.NoKeywords("type", names)
	case t == object.TypeType && len(args)-len(names) != 3:
		return object.Absent, object.Errorf(object.TypeError, "type() takes 1 or 3 arguments")
	case t.New == nil:
		return object.Absent, object.Errorf(object.TypeError, "cannot create '%s' instances", t.FullName())
	}
	instance, err := t.New(m, t, args, names)
	if err != nil {
		return object.Absent, err
	}
	if instance.Type().Flags&object.Finalized != 0 {
		awaitFinalization(m, instance)
	}
	if own := instance.Type(); own.Init != nil && own.IsSubtype(t) {
		mark := m.Stack.Hold(instance)
		err = own.Init(m, instance, args, names)
		m.Stack.Release(mark)
	}
	return instance, err
}

func initType(_ *object.Machine, _ object.Value, args object.Args, names object.Names) error {
	switch len(args) - len(names) {
	case 1:
		return object.NoKeywords("type.__init__", names)
	case 3:
		return nil
	}
	return object.Errorf(object.TypeError, "type.__init__() takes 1 or 3 arguments")
}

// getTypeAttr is GenericGetAttr with the class and its bases in the place of the instance's own.
func getTypeAttr(m *object.Machine, self object.Value, name *object.Str) (object.Value, error) {
	t, meta := asType(self), self.Type()
	inherited := meta.Lookup(name)
	if inherited.IsAbsent() || !object.IsDataDescriptor(inherited) {
		if own := t.Lookup(name); !own.IsAbsent() {
			return object.Bind(m, own, object.Absent, t)
		}
	}
	if inherited.IsAbsent() {
		return object.Absent, nil
	}
	return object.Bind(m, inherited, self, meta)
}

func requireMutable(t *object.Type, attribute string) error {
	if t.Flags&object.Heap == 0 {
		return object.Errorf(object.TypeError, "cannot set '%s' attribute of immutable type '%s'", attribute, t.FullName())
	}
	return nil
}

func setTypeAttr(m *object.Machine, self object.Value, name *object.Str, value object.Value) error {
	t := asType(self)
	if err := requireMutable(t, name.Text()); err != nil {
		return err
	}
	if inherited := self.Type().Lookup(name); !inherited.IsAbsent() && inherited.Type().Set != nil {
		return inherited.Type().Set(m, inherited, self, value)
	}
	return store(m, t, name, value)
}

// store changes a heap type's dict, and all that depends on it. An absent value deletes.
func store(m *object.Machine, t *object.Type, name *object.Str, value object.Value) error {
	place, slot := t.Dict().Locate(name), slotNamed(name)
	switch {
	case place == nil && value.IsAbsent():
		return object.MissingAttribute(object.Ref(t), name)
	case value.IsAbsent():
		t.Dict().DeleteStr(name)
	case place != nil && slot == nil && object.PlainData(*place) && object.PlainData(value):
		*place = value
		return nil
	default:
		t.Dict().SetStr(name, value)
	}
	t.Modified(m)
	if slot != nil {
		for _, class := range descendants(m, t) {
			slot.derive(class)
		}
	}
	return nil
}

func typeGetter(name string, get func(t *object.Type) object.Value, set func(*object.Machine, *object.Type, object.Value) error) object.Getter {
	getter := object.Getter{Name: name, Get: func(_ *object.Machine, self object.Value) (object.Value, error) { return get(asType(self)), nil }}
	if set != nil {
		getter.Set = typeSetter(name, set)
	}
	return getter
}

// typeSetter guards an attribute that only a heap type may change, and none may lose.
func typeSetter(name string, set func(*object.Machine, *object.Type, object.Value) error) func(*object.Machine, object.Value, object.Value) error {
	return func(m *object.Machine, self, value object.Value) error {
		t := asType(self)
		if err := requireMutable(t, name); err != nil {
			return err
		}
		if value.IsAbsent() {
			return object.Errorf(object.TypeError, "cannot delete '%s' attribute of immutable type '%s'", name, t.Name)
		}
		return set(m, t, value)
	}
}

func storing(name *object.Str) func(*object.Machine, *object.Type, object.Value) error {
	return func(m *object.Machine, t *object.Type, value object.Value) error { return store(m, t, name, value) }
}

func setName(_ *object.Machine, t *object.Type, value object.Value) error {
	name, ok := value.Str()
	if !ok {
		return object.Errorf(object.TypeError, "can only assign string to %s.__name__, not '%s'", t.Name, value.TypeName())
	}
	if err := checkTypeName(name); err != nil {
		return err
	}
	t.Name = name.Text()
	return nil
}

func setQualName(_ *object.Machine, t *object.Type, value object.Value) error {
	name, ok := value.Str()
	if !ok {
		return object.Errorf(object.TypeError, "can only assign string to %s.__qualname__, not '%s'", t.Name, value.TypeName())
	}
	t.QualName = name.Text()
	return nil
}

func baseOf(t *object.Type) object.Value {
	if t.Base == nil {
		return object.None
	}
	return object.Ref(t.Base)
}

// flagsOf gives the bits of CPython's that libraries test.
func flagsOf(t *object.Type) object.Value {
	var flags int64
	for flag, bit := range map[object.TypeFlags]int{object.MatchesSequence: 5, object.MatchesMapping: 6, object.Heap: 9, object.Subclassable: 10, object.Abstract: 20} {
		if t.Flags&flag != 0 {
			flags |= 1 << bit
		}
	}
	if t.Flags&object.Heap == 0 {
		flags |= 1 << 8
	}
	return object.Int(flags)
}

// ownEntry reads a heap type's dict. Under these names a native type's holds its instances' getters.
func ownEntry(t *object.Type, name *object.Str) object.Value {
	if t.Flags&object.Heap == 0 {
		return object.Absent
	}
	return t.Dict().GetStr(name)
}

func requiredEntry(t *object.Type, name *object.Str) (object.Value, error) {
	if value := ownEntry(t, name); !value.IsAbsent() {
		return value, nil
	}
	return object.Absent, object.Errorf(object.AttributeError, "%s", name.Text())
}

func typeParamsOf(t *object.Type) object.Value {
	return orElse(ownEntry(t, nameTypeParams), object.Ref(object.EmptyTuple))
}

func getModule(_ *object.Machine, self object.Value) (object.Value, error) {
	if t := asType(self); t.Flags&object.Heap == 0 {
		return object.String(t.Module), nil
	}
	return requiredEntry(asType(self), nameModule)
}

func setModule(m *object.Machine, t *object.Type, value object.Value) error {
	t.Dict().DeleteStr(nameFirstLine) // the line was one of the old module's
	t.Modified(m)
	return store(m, t, nameModule, value)
}

func getTypeDoc(m *object.Machine, self object.Value) (object.Value, error) {
	t := asType(self)
	doc := orElse(t.Dict().GetStr(nameDoc), object.None)
	if t.Flags&object.Heap == 0 && doc.Type() != object.StrType {
		return object.None, nil
	}
	return object.Bind(m, doc, object.Absent, t)
}

func getTypeAnnotations(m *object.Machine, self object.Value) (object.Value, error) {
	t := asType(self)
	if t.Flags&object.Heap == 0 {
		return object.Absent, object.MissingAttribute(self, nameAnnotations)
	}
	if annotations := t.Dict().GetStr(nameAnnotations); !annotations.IsAbsent() {
		return object.Bind(m, annotations, object.Absent, t)
	}
	annotations := object.Ref(object.NewDict())
	return annotations, store(m, t, nameAnnotations, annotations)
}

func setTypeAnnotations(m *object.Machine, self, value object.Value) error {
	if err := requireMutable(asType(self), nameAnnotations.Text()); err != nil {
		return err
	}
	return store(m, asType(self), nameAnnotations, value)
}

func getAbstractMethods(_ *object.Machine, self object.Value) (object.Value, error) {
	return requiredEntry(asType(self), nameAbstractMethods)
}

func setAbstractMethods(m *object.Machine, self, value object.Value) error {
	t := asType(self)
	if err := requireMutable(t, nameAbstractMethods.Text()); err != nil {
		return err
	}
	abstract, err := object.Truth(m, orElse(value, object.False))
	if err != nil {
		return err
	}
	if t.Flags &^= object.Abstract; abstract {
		t.Flags |= object.Abstract
	}
	t.Modified(m)
	return store(m, t, nameAbstractMethods, value)
}

func listMRO(m *object.Machine, args object.Args) (object.Value, error) {
	order, err := linearise(m, asType(args[0]))
	return object.Ref(object.NewList(valuesOfTypes(order))), err
}

// listSubclasses knows, of the native types, only bool and the exceptions.
func listSubclasses(m *object.Machine, args object.Args) (object.Value, error) {
	t := asType(args[0])
	native := slices.DeleteFunc(append(object.ExceptionTypes(), object.BoolType), func(class *object.Type) bool {
		return !slices.Contains(class.Bases, t)
	})
	slices.SortFunc(native, func(a, b *object.Type) int { // as CPython makes them: ExceptionGroup is last
		return cmp.Or(len(a.Bases)-len(b.Bases), cmp.Compare(a.Name, b.Name))
	})
	return object.Ref(object.NewList(valuesOfTypes(append(native, t.Subclasses(m)...)))), nil
}

func classCheck(test func(m *object.Machine, v, class object.Value) (bool, error)) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		verdict, err := test(m, args[1], args[0])
		return object.Bool(verdict), err
	}
}
