package classes

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/dicts"
)

var (
	nameDir          = object.Name("__dir__")
	nameFile         = object.Name("__file__")
	nameSpec         = object.Name("__spec__")
	nameOrigin       = object.Name("origin")
	nameInitializing = object.Name("_initializing")
)

func init() {
	object.ModuleType.Define(object.Definition{
		Doc: "A namespace that import fills.",
		Slots: object.Slots{
			New: func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
				return object.Ref(object.Alloc[object.Module](t)), nil
			},
			Init: initModule, Repr: reprModule, GetAttr: getModuleAttr,
		},
		Methods: []object.Func{object.Fn("__dir__()", dirModule)},
		Getters: []object.Getter{
			object.Field("__dict__", func(module *object.Module) object.Value { return object.Ref(module.Dict()) }),
			{Name: "__annotations__", Get: getModuleAnnotations, Set: setModuleAnnotations},
		},
	})
}

var moduleSignature = object.NewSignature("module(name, doc=)")

func initModule(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	args, err := moduleSignature.Bind(args, names)
	if err != nil {
		return err
	}
	name, err := object.StrArgument(args[0], "module() argument 'name'")
	if err != nil {
		return err
	}
	initial := object.NewModule(name.Text()).Dict()
	initial.SetStr(nameDoc, args.Or(1, object.None))
	return dicts.Update(m, object.OwnDict(self), object.Ref(initial))
}

func reprModule(m *object.Machine, self object.Value) (string, error) {
	namespace := object.OwnDict(self)
	title, err := object.ReprItems(m, "<module ", []object.Value{orElse(namespace.GetStr(nameName), object.String("?"))}, "")
	if err != nil {
		return "", err
	}
	if file := orElse(namespace.GetStr(nameFile), object.None); !file.IsNone() {
		return object.ReprItems(m, title+" from ", []object.Value{file}, ">")
	}
	if namespace == m.Builtins { // which is made, not imported, and so has no spec
		return title + " (built-in)>", nil
	}
	origin, err := specAttr(m, self, nameOrigin)
	if text, ok := origin.Str(); ok {
		return title + " (" + text.Text() + ")>", nil
	}
	return title + ">", err
}

// specAttr returns an attribute of a module's __spec__, or Absent.
func specAttr(m *object.Machine, module object.Value, name *object.Str) (object.Value, error) {
	return forwardAttr(m, orElse(object.OwnAttr(module, nameSpec), object.None), name)
}

func getModuleAttr(m *object.Machine, self object.Value, name *object.Str) (object.Value, error) {
	value, err := object.GenericGetAttr(m, self, name)
	if (err != nil || !value.IsAbsent()) && !object.Raised(err, object.AttributeError) {
		return value, err
	}
	if hook := object.OwnAttr(self, nameGetAttr); !hook.IsAbsent() {
		return object.Call(m, hook, object.Ref(name))
	}
	title, named := object.OwnAttr(self, nameName).Str()
	initializing, err := specAttr(m, self, nameInitializing)
	if !named || initializing != object.True {
		return object.Absent, err
	}
	source := ""
	if file, ok := object.OwnAttr(self, nameFile).Str(); ok {
		source = " from '" + file.Text() + "'"
	}
	const complaint = "partially initialized module '%s'%s has no attribute '%s' (most likely due to a circular import)"
	return object.Absent, object.NewError(object.AttributeError, complaint, title.Text(), source, name.Text()).
		With(object.NameMember, object.Ref(name)).With(object.ObjMember, self)
}

func dirModule(m *object.Machine, args object.Args) (object.Value, error) {
	if hook := object.OwnAttr(args[0], nameDir); !hook.IsAbsent() {
		return object.Call(m, hook)
	}
	return listNames(m, object.OwnDict(args[0]), nil)
}

func getModuleAnnotations(_ *object.Machine, self object.Value) (object.Value, error) {
	setDefault(object.OwnDict(self), nameAnnotations, object.Ref(object.NewDict()))
	return object.OwnAttr(self, nameAnnotations), nil
}

func setModuleAnnotations(_ *object.Machine, self, value object.Value) error {
	if !value.IsAbsent() {
		object.SetOwnAttr(self, nameAnnotations, value)
	} else if object.OwnDict(self).DeleteStr(nameAnnotations).IsAbsent() {
		return object.Errorf(object.AttributeError, "__annotations__")
	}
	return nil
}
