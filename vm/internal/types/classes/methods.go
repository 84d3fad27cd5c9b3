package classes

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file defines bound methods, classmethod and staticmethod.

func init() {
	object.MethodType.Define(object.Definition{
		Slots: object.Slots{
			New: newMethod, Call: callMethod, Repr: reprMethod, Hash: hashMethod, Compare: compareMethods,
			GetAttr: getMethodAttr,
			Get:     func(_ *object.Machine, self, _ object.Value, _ *object.Type) (object.Value, error) { return self, nil },
		},
		Methods: []object.Func{object.Fn("__reduce__()", reduceMethod)},
		Getters: []object.Getter{
			object.Field("__func__", func(b *object.Method) object.Value { return b.Func }),
			object.Field("__self__", func(b *object.Method) object.Value { return b.Self }),
			{Name: "__doc__", Get: func(m *object.Machine, self object.Value) (object.Value, error) {
				doc, err := forwardAttr(m, asMethod(self).Func, nameDoc)
				return orElse(doc, object.None), err
			}},
		},
	})

	d := wrapperDefinition("classmethod")
	d.Doc = "Make a function a method that is given the class, not an instance."
	d.Get = func(_ *object.Machine, self, _ object.Value, owner *object.Type) (object.Value, error) {
		return object.NewMethod(asWrapped(self).Func, object.Ref(owner)), nil
	}
	object.ClassMethodType.Define(d)

	d = wrapperDefinition("staticmethod")
	d.Doc = "Make a function a method that is given neither an instance nor the class."
	d.Get = func(_ *object.Machine, self, _ object.Value, _ *object.Type) (object.Value, error) {
		return asWrapped(self).Func, nil
	}
	d.Call = func(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
		return object.CallKeywords(m, asWrapped(self).Func, args, names)
	}
	object.StaticMethodType.Define(d)
}

func asMethod(v object.Value) *object.Method   { return v.Object().(*object.Method) }
func asWrapped(v object.Value) *object.Wrapped { return v.Object().(*object.Wrapped) }

var methodSignature = object.NewSignature("method(function, instance, /)")

func newMethod(_ *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := methodSignature.Bind(args, names)
	switch {
	case err != nil:
		return object.Absent, err
	case !object.Callable(args[0]):
		return object.Absent, object.Errorf(object.TypeError, "first argument must be callable")
	case args[1].IsNone():
		return object.Absent, object.Errorf(object.TypeError, "instance must not be None")
	}
	bound := object.Alloc[object.Method](t)
	bound.Func, bound.Self = args[0], args[1]
	return object.Ref(bound), nil
}

func callMethod(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
	bound := asMethod(self)
	return object.CallWithSelf(m, bound.Func, bound.Self, args, names)
}

func reprMethod(m *object.Machine, self object.Value) (string, error) {
	bound, title := asMethod(self), "?"
	name, err := object.OptionalAttr(m, bound.Func, nameQualName)
	if name.IsAbsent() && err == nil {
		name, err = object.OptionalAttr(m, bound.Func, nameName)
	}
	if err != nil {
		return "", err
	}
	if text, ok := name.Str(); ok {
		title = text.Text()
	}
	return object.ReprItems(m, "<bound method "+title+" of ", []object.Value{bound.Self}, ">")
}

func hashMethod(m *object.Machine, self object.Value) (int64, error) {
	bound := asMethod(self)
	hash, err := object.Hash(m, bound.Func)
	return (hash ^ object.IdentityHash(m, bound.Self)) & math.MaxInt64, err
}

func compareMethods(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	a, isBound := self.Object().(*object.Method)
	b, ok := other.Object().(*object.Method)
	if !isBound || !ok || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	equal, err := object.Equal(m, a.Func, b.Func)
	return object.Bool((equal && a.Self == b.Self) == (op == object.Eq)), err
}

func getMethodAttr(m *object.Machine, self object.Value, name *object.Str) (object.Value, error) {
	if own := object.MethodType.Lookup(name); !own.IsAbsent() {
		return object.Bind(m, own, self, object.MethodType)
	}
	function := asMethod(self).Func
	value, err := forwardAttr(m, function, name)
	if value.IsAbsent() && err == nil {
		return object.Absent, object.MissingAttribute(function, name)
	}
	return value, err
}

func reduceMethod(m *object.Machine, args object.Args) (object.Value, error) {
	bound := asMethod(args[0])
	name, err := object.GetAttr(m, bound.Func, nameName)
	if err != nil {
		return object.Absent, err
	}
	return reduceToAttribute(m, bound.Self, name)
}

func reduceToAttribute(m *object.Machine, owner, name object.Value) (object.Value, error) {
	getattr, err := object.ImportFrom(m, "builtins", "getattr")
	return object.TupleOf(getattr, object.TupleOf(owner, name)), err
}

// wrapperDefinition returns what classmethod and staticmethod have in common.
func wrapperDefinition(name string) object.Definition {
	signature := object.NewSignature(name + "(function, /)")
	function := func(w *object.Wrapped) object.Value { return w.Func }
	return object.Definition{
		Slots: object.Slots{
			New: func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
				w := object.Alloc[object.Wrapped](t)
				w.Func = object.None
				return object.Ref(w), nil
			},
			Init: func(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
				if _, err := signature.Bind(args, names); err != nil {
					return err
				}
				return wrap(m, self, args[0])
			},
			Repr: func(m *object.Machine, self object.Value) (string, error) {
				return object.ReprItems(m, "<"+name+"(", []object.Value{asWrapped(self).Func}, ")>")
			},
		},
		Getters: []object.Getter{
			DictGetter, object.Field("__func__", function), object.Field("__wrapped__", function),
			{Name: "__isabstractmethod__", Get: func(m *object.Machine, self object.Value) (object.Value, error) {
				return anyAbstract(m, asWrapped(self).Func)
			}},
		},
	}
}

func wrap(m *object.Machine, self, function object.Value) error {
	asWrapped(self).Func = function
	for _, name := range [...]*object.Str{nameModule, nameName, nameQualName, nameDoc, nameAnnotations} {
		value, err := object.OptionalAttr(m, function, name)
		if err == nil && !value.IsAbsent() {
			err = object.SetAttr(m, self, name, value)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
