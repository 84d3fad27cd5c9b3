// Package classes is the class machinery: object and type, how a class is made and how its special
// methods become slots, super, the descriptors, modules and SimpleNamespace.
package classes

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/dicts"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

var (
	nameNew      = object.Name("__new__")
	nameDict     = object.Name("__dict__")
	nameDoc      = object.Name("__doc__")
	nameName     = object.Name("__name__")
	nameQualName = object.Name("__qualname__")
	nameModule   = object.Name("__module__")
	nameClass    = object.Name("__class__")
	nameHash     = object.Name("__hash__")
	nameGetAttr  = object.Name("__getattr__")
)

func init() {
	object.ObjectType.Define(object.Definition{
		Doc: "The base of every class.",
		Slots: object.Slots{
			New: newObject, Init: initObject, Compare: compareObjects, Str: object.Repr,
			GetAttr: object.GenericGetAttr, SetAttr: setObjectAttr,
			Repr: func(_ *object.Machine, self object.Value) (string, error) { return object.DefaultRepr(self), nil },
			Hash: func(m *object.Machine, self object.Value) (int64, error) { return object.IdentityHash(m, self), nil },
		},
		Methods: []object.Func{
			object.Fn("__format__(format_spec, /)", formatObject),
			object.Fn("__dir__()", dirObject),
			object.Fn("__sizeof__()", sizeOfObject),
			object.Fn("__reduce__()", func(m *object.Machine, args object.Args) (object.Value, error) { return reduce(m, args[0]) }),
			object.Fn("__reduce_ex__(protocol, /)", reduceEx),
			object.Fn("__getstate__()", func(m *object.Machine, args object.Args) (object.Value, error) { return defaultState(m, args[0]) }),
		},
		ClassMethods: []object.Func{
			object.RawFn("__init_subclass__", initSubclass),
			object.Fn("__subclasshook__(subclass, /)", func(*object.Machine, object.Args) (object.Value, error) { return object.NotImplemented, nil }),
		},
		Getters: []object.Getter{{Name: "__class__", Get: getClass, Set: setClass}},
	})
	// The slots were there to give object its special methods. What object does is a nil slot.
	object.ObjectType.Slots = object.Slots{New: newObject}
}

// DictGetter is the __dict__ of instances whose type HasDict.
var DictGetter = object.Getter{Name: "__dict__", Get: getOwnDict, Set: setOwnDict}

func getOwnDict(_ *object.Machine, self object.Value) (object.Value, error) {
	if t, ok := self.Object().(*object.Type); ok { // its metaclass has an ordinary class among its bases
		return dicts.NewProxy(object.Ref(t.Dict())), nil
	}
	return object.Ref(object.OwnDict(self)), nil
}

func setOwnDict(_ *object.Machine, self, value object.Value) error {
	dict, ok := value.Object().(*object.Dict)
	switch native := self.Type().Native; {
	case native == object.TypeType || native == object.ModuleType:
		return object.Errorf(object.AttributeError, "attribute '__dict__' of '%s' objects is not writable", native.Name)
	case value.IsAbsent() && native.Flags&object.HasDict != 0:
		return object.Errorf(object.TypeError, "cannot delete __dict__")
	case value.IsAbsent():
		dict = object.NewDict()
	case !ok:
		return object.Errorf(object.TypeError, "__dict__ must be set to a dictionary, not a '%s'", value.TypeName())
	}
	object.SetOwnDict(self, dict)
	return nil
}

// inherits reports whether a type has object's own version of a method.
func inherits(t *object.Type, method *object.Str) bool {
	builtin, ok := t.Lookup(method).Object().(*object.Builtin)
	return ok && builtin.Owner == object.ObjectType
}

func newObject(m *object.Machine, t *object.Type, args object.Args, _ object.Names) (object.Value, error) {
	switch {
	case len(args) > 0 && !inherits(t, nameNew):
		return object.Absent, object.Errorf(object.TypeError, "object.__new__() takes exactly one argument (the type to instantiate)")
	case len(args) > 0 && t.Init == nil:
		return object.Absent, object.Errorf(object.TypeError, "%s() takes no arguments", t.Name)
	case t.Flags&object.Abstract != 0:
		return object.Absent, abstractError(m, t)
	}
	return object.NewInstance(t), nil
}

func abstractError(m *object.Machine, t *object.Type) error {
	methods, err := object.CollectList(m, orElse(t.Dict().GetStr(nameAbstractMethods), object.Ref(object.EmptyTuple)))
	if err == nil {
		err = sequences.Sort(m, methods, object.None, false)
	}
	if err != nil {
		return err
	}
	noun := "method "
	if len(methods.Items) > 1 {
		noun = "methods "
	}
	listed, err := object.ReprItems(m, noun, methods.Items, "")
	if err != nil {
		return err
	}
	return object.Errorf(object.TypeError, "Can't instantiate abstract class %s without an implementation for abstract %s", t.Name, listed)
}

func orElse(v, fallback object.Value) object.Value {
	if v.IsAbsent() {
		return fallback
	}
	return v
}

func initObject(_ *object.Machine, self object.Value, args object.Args, _ object.Names) error {
	const complaint = "%s.__init__() takes exactly one argument (the instance to initialize)"
	switch t := self.Type(); {
	case len(args) > 0 && t.Init != nil:
		return object.Errorf(object.TypeError, complaint, "object")
	case len(args) > 0 && inherits(t, nameNew):
		return object.Errorf(object.TypeError, complaint, t.Name)
	}
	return nil
}

func initSubclass(_ *object.Machine, args object.Args, names object.Names) (object.Value, error) {
	if len(args) == 1 {
		return object.None, nil
	}
	method := asType(args[0]).QualName + ".__init_subclass__"
	if len(names) > 0 {
		return object.Absent, object.NoKeywords(method, names)
	}
	return object.Absent, object.Errorf(object.TypeError, "%s() takes no arguments (%d given)", method, len(args)-1)
}

func compareObjects(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	compare := self.Type().Compare
	if op == object.Ne && compare != nil {
		equal, err := compare(m, self, other, object.Eq)
		if err != nil || equal == object.NotImplemented {
			return equal, err
		}
		holds, err := object.Truth(m, equal)
		return object.Bool(!holds), err
	}
	if self == other && (op == object.Eq || op == object.Ne) {
		return object.Bool(op == object.Eq), nil
	}
	return object.NotImplemented, nil
}

// setObjectAttr keeps object.__setattr__ from going round a type's own, which tells the caches.
func setObjectAttr(m *object.Machine, self object.Value, name *object.Str, value object.Value) error {
	if self.Type().Native != object.TypeType {
		return object.GenericSetAttr(m, self, name, value)
	}
	if value.IsAbsent() {
		return object.Errorf(object.TypeError, "can't apply this __delattr__ to %s object", self.TypeName())
	}
	return object.Errorf(object.TypeError, "can't apply this __setattr__ to %s object", self.TypeName())
}

func formatObject(m *object.Machine, args object.Args) (object.Value, error) {
	spec, err := object.StrArgument(args[1], "__format__() argument")
	if err != nil {
		return object.Absent, err
	}
	if spec.Len() > 0 {
		return object.Absent, object.Errorf(object.TypeError, "unsupported format string passed to %s.__format__", args[0].TypeName())
	}
	return object.RefOrError(object.ToStr(m, args[0]))
}

// sizeOfObject estimates: a header, and a value for each member and for each item of a container.
func sizeOfObject(m *object.Machine, args object.Args) (object.Value, error) {
	t, items := args[0].Type(), 0
	if t.Native.Len != nil && t.Native != object.RangeType {
		var err error
		if items, err = t.Native.Len(m, args[0]); err != nil {
			return object.Absent, err
		}
	}
	return object.Int(object.ValueSize * (1 + t.Members + items)), nil
}

func dirObject(m *object.Machine, args object.Args) (object.Value, error) {
	names := object.NewDict()
	own, err := object.OptionalAttr(m, args[0], nameDict)
	if err != nil {
		return object.Absent, err
	}
	if dict, ok := own.Object().(*object.Dict); ok {
		names = dict.Copy()
	}
	class, err := object.OptionalAttr(m, args[0], nameClass)
	if err != nil {
		return object.Absent, err
	}
	if t, ok := class.Object().(*object.Type); ok {
		return listNames(m, names, t.MRO)
	}
	return listNames(m, names, nil)
}

// listNames adds the attributes of some classes to a dict, and returns a list of its keys.
func listNames(m *object.Machine, names *object.Dict, classes []*object.Type) (object.Value, error) {
	for _, class := range classes {
		if err := dicts.Update(m, names, object.Ref(class.Dict())); err != nil {
			return object.Absent, err
		}
	}
	return object.RefOrError(object.CollectList(m, object.Ref(names)))
}

func getClass(_ *object.Machine, self object.Value) (object.Value, error) {
	return object.Ref(self.Type()), nil
}

func setClass(m *object.Machine, self, value object.Value) error {
	if value.IsAbsent() {
		return object.Errorf(object.TypeError, "can't delete __class__ attribute")
	}
	class, ok := value.Object().(*object.Type)
	if !ok {
		return object.Errorf(object.TypeError, "__class__ must be set to a class, not '%s' object", value.TypeName())
	}
	old := self.Type()
	if old.Flags&class.Flags&object.Heap == 0 && (old.Native != object.ModuleType || class.Native != object.ModuleType) {
		return object.Errorf(object.TypeError, "__class__ assignment only supported for mutable types or ModuleType subclasses")
	}
	if !sameLayout(old, class) || !object.SetClass(self, class) {
		return object.Errorf(object.TypeError, "__class__ assignment: '%s' object layout differs from '%s'", class.FullName(), old.FullName())
	}
	if t, ok := self.Object().(*object.Type); ok {
		t.Modified(m)
	}
	return nil
}
