package classes

import "github.com/ouro/ouro/vm/internal/object"

// NamespaceType is types.SimpleNamespace.
var NamespaceType = object.NewType("types.SimpleNamespace", object.ObjectType, object.Subclassable|object.HasDict)

type namespace struct{ object.Header }

// NewNamespace returns a SimpleNamespace whose __dict__ is the given one.
func NewNamespace(attributes *object.Dict) object.Value {
	v := object.Ref(object.Alloc[namespace](NamespaceType))
	object.SetOwnDict(v, attributes)
	return v
}

func init() {
	NamespaceType.Define(object.Definition{
		Doc: "An object that is nothing but its attributes.",
		Slots: object.Slots{
			New: func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
				return object.Ref(object.Alloc[namespace](t)), nil
			},
			Init: initNamespace, Repr: reprNamespace, Compare: compareNamespaces,
		},
		Methods: []object.Func{
			object.RawFn("__replace__", replaceInNamespace),
			object.Fn("__reduce__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				return object.TupleOf(object.Ref(args[0].Type()), object.Ref(object.EmptyTuple), object.Ref(object.OwnDict(args[0]))), nil
			}),
		},
		Getters: []object.Getter{{Name: "__dict__", Get: DictGetter.Get}},
	})
}

func initNamespace(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	if count := len(args) - len(names); count > 1 {
		return object.Errorf(object.TypeError, "%s expected at most 1 argument, got %d", self.Type().Name, count)
	}
	attributes, err := object.CallKeywords(m, object.Ref(object.DictType), args, names)
	if err != nil {
		return err
	}
	for key, value := range attributes.UncheckedDict().All {
		name, ok := key.Str()
		if !ok {
			return object.Errorf(object.TypeError, "keywords must be strings")
		}
		object.SetOwnAttr(self, name, value)
	}
	return nil
}

func reprNamespace(m *object.Machine, self object.Value) (string, error) {
	title := self.Type().Name
	if self.Type() == NamespaceType {
		title = "namespace"
	}
	return object.GuardRepr(m, self, title+"(...)", func() (string, error) {
		var values object.Args
		var names object.Names
		for key, value := range object.CopyOwnAttrs(self).All {
			if name, ok := key.Str(); ok && name.Len() > 0 {
				values, names = append(values, value), append(names, name)
			}
		}
		return object.ReprCall(m, title, values, names)
	})
}

func compareNamespaces(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if !other.IsInstance(NamespaceType) || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	return object.Compare(m, op, object.Ref(object.OwnDict(self)), object.Ref(object.OwnDict(other)))
}

func replaceInNamespace(m *object.Machine, args object.Args, names object.Names) (object.Value, error) {
	if len(args)-len(names) > 1 {
		return object.Absent, object.Errorf(object.TypeError, "__replace__() takes no positional arguments")
	}
	result, err := object.Call(m, object.Ref(args[0].Type()))
	if err != nil {
		return object.Absent, err
	}
	if !result.IsInstance(NamespaceType) {
		return object.Absent, object.Errorf(object.TypeError, "expect types.SimpleNamespace type, but %s() returned '%s' object", args[0].TypeName(), result.TypeName())
	}
	return result, initNamespace(m, result, append(object.Args{object.Ref(object.OwnDict(args[0]))}, args[1:]...), names)
}
