// Package singletons defines the types of None, NotImplemented and Ellipsis.
package singletons

import "github.com/ouro/ouro/vm/internal/object"

func init() {
	none := definition("NoneType", "None", object.None)
	none.Bool = func(*object.Machine, object.Value) (bool, error) { return false, nil }
	object.NoneType.Define(none)

	notImplemented := definition("NotImplementedType", "NotImplemented", object.NotImplemented)
	notImplemented.Bool = func(m *object.Machine, _ object.Value) (bool, error) {
		return true, object.Warn(m, object.DeprecationWarning, "NotImplemented should not be used in a boolean context")
	}
	notImplemented.Methods = reduceToName("NotImplemented")
	object.NotImplementedType.Define(notImplemented)

	ellipsis := definition("EllipsisType", "Ellipsis", object.Ellipsis)
	ellipsis.Methods = reduceToName("Ellipsis")
	object.EllipsisType.Define(ellipsis)
}

func definition(typeName, name string, only object.Value) object.Definition {
	return object.Definition{
		Doc: "The type of " + name + ".",
		Slots: object.Slots{
			New: func(_ *object.Machine, _ *object.Type, args object.Args, _ object.Names) (object.Value, error) {
				if len(args) > 0 {
					return object.Absent, object.Errorf(object.TypeError, "%s takes no arguments", typeName)
				}
				return only, nil
			},
			Repr: func(*object.Machine, object.Value) (string, error) { return name, nil },
		},
	}
}

// reduceToName makes copy and pickle treat an object as the builtin of that name.
func reduceToName(name string) []object.Func {
	return []object.Func{object.Fn("__reduce__()", func(*object.Machine, object.Args) (object.Value, error) {
		return object.String(name), nil
	})}
}
