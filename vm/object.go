package vm

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// An Object is a Python object that has no Go counterpart, such as a function, a module or an instance
// of a class. It belongs to its machine, and can be passed back to that one only.
type Object struct {
	machine *Machine
	value   object.Value
}

// Kwargs, as the last argument of a call, holds the keyword arguments.
type Kwargs map[string]any

// Get returns a global of __main__, or a builtin.
//
// Like every result it is nil, a bool, int64, *big.Int, float64, complex128, string, []byte, []any,
// map[string]any or map[any]any, copied from the machine, or else an [*Object]. [Machine.Convert] turns
// it into any other type.
func (m *Machine) Get(ctx context.Context, name string) (any, error) {
	return m.produce(ctx, func() (object.Value, error) { return m.global(name) })
}

// Set binds a global of __main__ to a copy of a Go value.
//
// Numbers, strings, []byte and big.Int become their like; a slice or an array a list; a map a dict; a
// pointer what it points to; and nil None. A struct becomes an object whose attributes are its exported
// fields, named in snake case or by a tag such as `py:"name"`.
//
// A function becomes one that Python can call. It may take a context.Context first, which is the one
// that the machine is running under, and may return an error last, which is raised. If its last parameter
// is a struct or a map, keyword arguments can fill it.
func (m *Machine) Set(ctx context.Context, name string, value any) error {
	return m.enter(ctx, func() error {
		v, err := m.bridge.FromGo(value, name)
		if err != nil {
			return err
		}
		return m.main.Set(m.core, object.Ref(object.HostStr(name)), v)
	})
}

// Call calls a global of __main__, or a builtin.
func (m *Machine) Call(ctx context.Context, name string, args ...any) (any, error) {
	return m.call(ctx, args, func() (object.Value, error) { return m.global(name) })
}

// Convert stores a result in the variable that target points to, as a Go function's parameter of that
// type would receive it. A struct is filled from a dict's items or an object's attributes, and a slice
// from any iterable.
func (m *Machine) Convert(ctx context.Context, result, target any) error {
	pointer := reflect.ValueOf(target)
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return fmt.Errorf("the target of Convert must be a pointer to a variable, not %T", target)
	}
	return m.enter(ctx, func() error {
		v, err := m.bridge.FromGo(result, "")
		if err != nil {
			return err
		}
		return m.bridge.Store(v, pointer.Elem())
	})
}

// Import returns a module.
func (m *Machine) Import(ctx context.Context, name string) (*Object, error) {
	module := &Object{machine: m}
	err := m.enter(ctx, func() (err error) {
		module.value, err = m.core.Importer.Import(m.core, object.HostStr(name).Text())
		return err
	})
	if err != nil {
		return nil, err
	}
	return module, nil
}

// Type returns the name of the object's class.
func (o *Object) Type() string { return o.value.Type().Name }

// String names the object's class. It runs no Python; for the object's own words, pass it to repr.
func (o *Object) String() string { return "<" + o.Type() + " object>" }

// Attr returns an attribute.
func (o *Object) Attr(ctx context.Context, name string) (any, error) {
	return o.machine.produce(ctx, func() (object.Value, error) { return o.attribute(name) })
}

// SetAttr sets an attribute.
func (o *Object) SetAttr(ctx context.Context, name string, value any) error {
	return o.machine.enter(ctx, func() error {
		v, err := o.machine.bridge.FromGo(value, name)
		if err != nil {
			return err
		}
		return object.SetAttr(o.machine.core, o.value, object.HostStr(name), v)
	})
}

// Call calls the object.
func (o *Object) Call(ctx context.Context, args ...any) (any, error) {
	return o.machine.call(ctx, args, func() (object.Value, error) { return o.value, nil })
}

// CallMethod calls one of the object's attributes.
func (o *Object) CallMethod(ctx context.Context, name string, args ...any) (any, error) {
	return o.machine.call(ctx, args, func() (object.Value, error) { return o.attribute(name) })
}

func (o *Object) attribute(name string) (object.Value, error) {
	return object.GetAttr(o.machine.core, o.value, object.HostStr(name))
}

func (m *Machine) global(name string) (object.Value, error) {
	key := object.HostStr(name)
	for _, namespace := range []*object.Dict{m.main, m.core.Builtins} {
		if v := namespace.GetStr(key); !v.IsAbsent() {
			return v, nil
		}
	}
	return object.Absent, object.Errorf(object.NameError, "name '%s' is not defined", key.Text())
}

// produce enters the machine for an operation, and converts its result.
func (m *Machine) produce(ctx context.Context, operation func() (object.Value, error)) (result any, err error) {
	err = m.enter(ctx, func() error {
		v, err := operation()
		if err == nil {
			result, err = m.bridge.ToGo(v)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return result, nil
}

func (m *Machine) call(ctx context.Context, args []any, find func() (object.Value, error)) (any, error) {
	args, names := flatten(args)
	return m.produce(ctx, func() (object.Value, error) {
		callee, err := find()
		values := make([]object.Value, len(args))
		for i := 0; i < len(args) && err == nil; i++ {
			values[i], err = m.bridge.FromGo(args[i], "")
		}
		if err != nil {
			return object.Absent, err
		}
		return object.CallWithSelf(m.core, callee, object.Absent, values, names)
	})
}

// flatten replaces a final Kwargs by its values, in the order of their names.
func flatten(args []any) (_ []any, names object.Names) {
	if len(args) == 0 {
		return args, nil
	}
	keywords, ok := args[len(args)-1].(Kwargs)
	if !ok {
		return args, nil
	}
	args = slices.Clone(args[:len(args)-1])
	for _, name := range slices.Sorted(maps.Keys(keywords)) {
		args, names = append(args, keywords[name]), append(names, object.HostStr(name))
	}
	return args, names
}
