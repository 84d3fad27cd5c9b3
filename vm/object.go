package vm

import (
	"context"
	"fmt"

	"github.com/ouro/ouro/vm/internal/object"
)

// An Object is a Python object that has no Go counterpart. It belongs to its machine.
type Object struct {
	machine *Machine
	value   object.Value
}

// Import returns a module.
func (m *Machine) Import(ctx context.Context, name string) (*Object, error) {
	module := &Object{machine: m}
	err := m.enter(ctx, func() (err error) {
		module.value, err = m.core.Importer.Import(m.core, name)
		return err
	})
	if err != nil {
		return nil, err
	}
	return module, nil
}

// Attr returns an attribute.
func (o *Object) Attr(ctx context.Context, name string) (any, error) {
	return o.apply(ctx, nil, func([]object.Value) (object.Value, error) {
		return object.GetAttr(o.machine.core, o.value, object.ForeignStr(name))
	})
}

// Call calls the object.
func (o *Object) Call(ctx context.Context, args ...any) (any, error) {
	return o.apply(ctx, args, func(args []object.Value) (object.Value, error) {
		return object.Call(o.machine.core, o.value, args...)
	})
}

// CallMethod calls one of the object's attributes.
func (o *Object) CallMethod(ctx context.Context, name string, args ...any) (any, error) {
	return o.apply(ctx, args, func(args []object.Value) (object.Value, error) {
		return object.CallMethod(o.machine.core, o.value, object.ForeignStr(name), args...)
	})
}

func (o *Object) apply(ctx context.Context, args []any, operation func([]object.Value) (object.Value, error)) (result any, err error) {
	err = o.machine.enter(ctx, func() error {
		values, err := o.machine.allFromGo(args)
		if err != nil {
			return err
		}
		v, err := operation(values)
		if err == nil {
			result, err = o.machine.toGo(v)
		}
		return err
	})
	return result, err
}

func (m *Machine) allFromGo(items []any) (values []object.Value, err error) {
	values = make([]object.Value, len(items))
	for i := 0; i < len(items) && err == nil; i++ {
		values[i], err = m.fromGo(items[i])
	}
	return values, err
}

func (m *Machine) fromGo(v any) (object.Value, error) {
	switch v := v.(type) {
	case nil:
		return object.None, nil
	case bool:
		return object.Bool(v), nil
	case int:
		return object.Int(v), nil
	case int64:
		return object.Int(v), nil
	case float64:
		return object.Float(v), nil
	case string:
		return object.Ref(object.HostStr(v)), nil
	case []byte:
		return object.NewBytes(string(v)), nil
	case []any:
		items, err := m.allFromGo(v)
		return object.Ref(object.NewList(items)), err
	case *Object:
		if v.machine == m {
			return v.value, nil
		}
	}
	return object.Absent, fmt.Errorf("cannot pass a %T to this machine", v)
}

func (m *Machine) toGo(v object.Value) (_ any, err error) {
	switch {
	case v.IsNone():
		return nil, nil
	case v.IsBool():
		return v == object.True, nil
	case v.IsInt():
		return v.Int(), nil
	case v.IsFloat():
		return v.Float(), nil
	case v.Type() == object.StrType:
		return v.UncheckedStr().Text(), nil
	case v.Type() == object.BytesType:
		return []byte(v.Object().(*object.Bytes).Data), nil
	}
	items, ok := object.ExactItems(v)
	if !ok {
		return &Object{m, v}, nil
	}
	if err := m.core.Enter("while converting to Go"); err != nil {
		return nil, err
	}
	defer m.core.Leave()
	converted := make([]any, len(items))
	for i := 0; i < len(items) && err == nil; i++ {
		converted[i], err = m.toGo(items[i])
	}
	return converted, err
}
