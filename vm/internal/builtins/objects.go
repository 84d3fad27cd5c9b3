package builtins

import (
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

var nameDir, nameDict, nameKeys = object.Name("__dir__"), object.Name("__dict__"), object.Name("keys")

var objectFunctions = []object.Func{
	object.Fn("ascii(object, /)", func(m *machine, args object.Args) (value, error) { return text(object.ASCII(m, args[0])) }),
	object.Fn("repr(object, /)", func(m *machine, args object.Args) (value, error) { return text(object.Repr(m, args[0])) }),
	object.Fn("format(value, format_spec=, /)", format),
	object.Fn("callable(object, /)", func(_ *machine, args object.Args) (value, error) {
		return object.Bool(object.Callable(args[0])), nil
	}),
	object.Fn("id(object, /)", func(_ *machine, args object.Args) (value, error) { return object.Int(args[0].ID()), nil }),
	object.Fn("hash(object, /)", func(m *machine, args object.Args) (value, error) {
		hash, err := object.Hash(m, args[0])
		return object.Int(hash), err
	}),
	object.Fn("len(object, /)", func(m *machine, args object.Args) (value, error) {
		length, err := object.Len(m, args[0])
		return object.Int(length), err
	}),
	object.Fn("isinstance(object, classinfo, /)", func(m *machine, args object.Args) (value, error) {
		return boolean(object.IsInstance(m, args[0], args[1]))
	}),
	object.Fn("issubclass(class, classinfo, /)", func(m *machine, args object.Args) (value, error) {
		return boolean(object.IsSubclass(m, args[0], args[1]))
	}),
	object.Fn("getattr(object, name, default=, /)", getattr),
	object.Fn("hasattr(object, name, /)", func(m *machine, args object.Args) (value, error) {
		found, err := optionalAttr(m, args)
		return object.Bool(!found.IsAbsent()), err
	}),
	object.Fn("setattr(object, name, value, /)", object.AttributeSetter(object.SetAttr)),
	object.Fn("delattr(object, name, /)", object.AttributeSetter(object.SetAttr)),
	object.Fn("dir(object=, /)", dir),
	object.Fn("vars(object=, /)", vars),
}

func format(m *machine, args object.Args) (value, error) {
	spec, err := object.StrArgument(args.Or(1, object.Ref(object.EmptyStr)), "format() argument 2")
	if err != nil {
		return absent, err
	}
	return object.RefOrError(object.Format(m, args[0], spec))
}

func optionalAttr(m *machine, args object.Args) (value, error) {
	name, err := object.AttributeName(args[1])
	if err != nil {
		return absent, err
	}
	return object.OptionalAttr(m, args[0], name)
}

func getattr(m *machine, args object.Args) (value, error) {
	if len(args) == 2 {
		return object.AttributeGetter(object.GetAttr)(m, args)
	}
	found, err := optionalAttr(m, args)
	if found.IsAbsent() {
		found = args[2]
	}
	return found, err
}

func dir(m *machine, args object.Args) (names value, err error) {
	if len(args) == 0 {
		if names, err = locals(m, nil); err == nil && names.Type() != object.DictType {
			names, err = object.CallMethod(m, names, nameKeys)
		}
	} else if names, err = object.CallSpecial(m, args[0], nameDir); err == nil && names.IsAbsent() {
		err = object.Errorf(object.TypeError, "object does not provide __dir__")
	}
	if err != nil {
		return absent, err
	}
	list, err := object.CollectList(m, names)
	if err != nil {
		return absent, err
	}
	return object.Ref(list), sequences.Sort(m, list, object.None, false)
}

func vars(m *machine, args object.Args) (value, error) {
	if len(args) == 0 {
		return locals(m, nil)
	}
	namespace, err := object.OptionalAttr(m, args[0], nameDict)
	if err == nil && namespace.IsAbsent() {
		return absent, object.Errorf(object.TypeError, "vars() argument must have __dict__ attribute")
	}
	return namespace, err
}

func locals(m *machine, _ object.Args) (value, error) {
	if namespace := interp.Locals(m); !namespace.IsAbsent() {
		return namespace, nil
	}
	return absent, errNoFrame()
}

func globals(m *machine, _ object.Args) (value, error) {
	if namespace := m.Engine.Globals(); namespace != nil {
		return object.Ref(namespace), nil
	}
	return absent, errNoFrame()
}

func errNoFrame() error { return object.Errorf(object.SystemError, "no Python code is running") }
