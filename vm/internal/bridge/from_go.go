package bridge

import (
	"cmp"
	"context"
	"encoding"
	"fmt"
	"math/big"
	"reflect"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

// FromGo returns the Python counterpart of a Go value. The name is what it is called if it is a function.
func (b *Bridge) FromGo(v any, name string) (value, error) {
	return (&conversion{Bridge: b}).fromGo(reflect.ValueOf(v), name)
}

func (c *conversion) fromGo(v reflect.Value, name string) (value, error) {
	switch kind := v.Kind(); {
	case kind == reflect.Invalid, (kind == reflect.Pointer || kind == reflect.Interface || kind == reflect.Func) && v.IsNil():
		return object.None, nil
	case kind == reflect.Bool:
		return object.Bool(v.Bool()), nil
	case v.CanInt():
		return object.Int(v.Int()), nil
	case v.CanUint():
		return object.FromUint64(v.Uint()), nil
	case v.CanFloat():
		return object.Float(v.Float()), nil
	case v.CanComplex():
		return object.NewComplex(v.Complex()), nil
	case kind == reflect.String:
		return object.Ref(object.HostStr(v.String())), c.charge(v.Len(), 1)
	case kind == reflect.Func:
		return c.function(v, name)
	case v.Type() == c.Handle:
		return c.Embedder.Unwrap(v.Interface())
	}
	if err := c.Machine.Enter("while converting a Go value"); err != nil {
		return object.Absent, err
	}
	defer c.Machine.Leave()
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return c.fromGo(v.Elem(), name)
	case reflect.Slice, reflect.Array:
		return c.fromSequence(v, name)
	case reflect.Map:
		return c.fromMap(v)
	case reflect.Struct:
		return c.fromStruct(v)
	}
	return object.Absent, object.Errorf(object.TypeError, "a Go %s has no counterpart in Python", v.Type())
}

func (c *conversion) fromSequence(v reflect.Value, name string) (_ value, err error) {
	if v.Type().Elem().Kind() == reflect.Uint8 {
		if err := c.charge(v.Len(), 1); err != nil {
			return object.Absent, err
		}
		return object.NewBytes(string(addressable(v).Bytes())), nil
	}
	if err := c.charge(v.Len()+2, object.ValueSize); err != nil {
		return object.Absent, err
	}
	items := make([]value, v.Len())
	for i := 0; i < len(items) && err == nil; i++ {
		items[i], err = c.fromGo(v.Index(i), name)
	}
	return object.RefOrError(object.NewList(items), err)
}

// fromMap sorts the keys, since a program's output and step count must not depend on Go's order.
func (c *conversion) fromMap(v reflect.Value) (value, error) {
	if err := c.charge(v.Len()+2, 3*object.ValueSize); err != nil {
		return object.Absent, err
	}
	var entries [][2]reflect.Value
	for key, element := range v.Seq2() {
		entries = append(entries, [2]reflect.Value{key, element})
	}
	slices.SortFunc(entries, func(a, b [2]reflect.Value) int { return compareKeys(a[0], b[0]) })
	dict := object.NewDictSized(len(entries))
	for _, entry := range entries {
		key, err := c.fromGo(entry[0], "")
		if err != nil {
			return object.Absent, err
		}
		if items, isArray := object.ExactItems(key); isArray {
			key = object.TupleOf(items...)
		}
		name := ""
		if text, ok := key.Str(); ok {
			name = text.Text()
		}
		element, err := c.fromGo(entry[1], name)
		if err == nil {
			err = dict.Set(c.Machine, key, element)
		}
		if err != nil {
			return object.Absent, err
		}
	}
	return object.Ref(dict), nil
}

func compareKeys(a, b reflect.Value) int {
	if a.Kind() == reflect.Interface {
		a, b = a.Elem(), b.Elem()
	}
	switch {
	case a.Kind() != b.Kind():
		return cmp.Compare(a.Kind(), b.Kind())
	case a.Kind() == reflect.String:
		return cmp.Compare(a.String(), b.String())
	case a.CanInt():
		return cmp.Compare(a.Int(), b.Int())
	case a.CanUint():
		return cmp.Compare(a.Uint(), b.Uint())
	case a.CanFloat():
		return cmp.Compare(a.Float(), b.Float())
	}
	return cmp.Compare(fmt.Sprint(a), fmt.Sprint(b))
}

func (c *conversion) fromStruct(v reflect.Value) (value, error) {
	if v.Type() == bigType {
		n := addressable(v).Addr().Interface().(*big.Int)
		return object.FromBig(new(big.Int).Set(n)), c.charge(n.BitLen()/8, 1)
	}
	if reflect.PointerTo(v.Type()).Implements(marshalerType) {
		return c.fromMarshaler(addressable(v).Addr().Interface().(encoding.TextMarshaler))
	}
	fields := fieldsOf(v.Type())
	if len(fields) == 0 && v.NumField() > 0 {
		return object.Absent, object.Errorf(object.TypeError, "a Go %s has no exported fields to give to Python", v.Type())
	}
	if err := c.charge(len(fields)+2, 3*object.ValueSize); err != nil {
		return object.Absent, err
	}
	attributes := object.NewDictSized(len(fields))
	for _, field := range fields {
		part, _ := v.FieldByIndexErr(field.index) // a field of a nil embedded pointer is None
		attribute, err := c.fromGo(part, field.name)
		if err != nil {
			return object.Absent, err
		}
		attributes.SetStr(c.Machine.InternText(field.name), attribute)
	}
	return classes.NewNamespace(attributes), nil
}

func (c *conversion) fromMarshaler(v encoding.TextMarshaler) (value, error) {
	var text []byte
	err := c.Embedder.CallOut(func(context.Context) (err error) {
		text, err = v.MarshalText()
		return err
	})
	return object.RefOrError(object.HostStr(string(text)), err)
}

func addressable(v reflect.Value) reflect.Value {
	if v.CanAddr() {
		return v
	}
	copied := reflect.New(v.Type()).Elem()
	copied.Set(v)
	return copied
}
