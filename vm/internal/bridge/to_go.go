package bridge

import (
	"encoding"
	"math/big"
	"reflect"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// ToGo returns the natural Go counterpart of a value, or a handle if it has none. An instance of a
// subclass has none, since a copy would lose its class.
func (b *Bridge) ToGo(v value) (any, error) { return (&conversion{Bridge: b}).natural(v) }

// Store converts a value to the type of a Go variable, and sets the variable.
func (b *Bridge) Store(v value, target reflect.Value) error {
	return (&conversion{Bridge: b}).store(v, target)
}

func (c *conversion) natural(v value) (any, error) {
	switch v.Type() {
	case object.NoneType:
		return nil, nil
	case object.BoolType:
		return v == object.True, nil
	case object.FloatType:
		return v.Float(), nil
	case object.StrType:
		return v.UncheckedStr().Text(), nil
	case object.IntType:
		if v.IsInt() {
			return v.Int(), nil
		}
		return convert[*big.Int](c, v)
	case object.ComplexType:
		return convert[complex128](c, v)
	case object.BytesType, object.ByteArrayType:
		return convert[[]byte](c, v)
	case object.ListType, object.TupleType, object.SetType, object.FrozenSetType:
		return convert[[]any](c, v)
	case object.DictType:
		for key := range v.UncheckedDict().All {
			if key.Type() != object.StrType {
				return convert[map[any]any](c, v)
			}
		}
		return convert[map[string]any](c, v)
	}
	return c.Embedder.Wrap(v), nil
}

func convert[T any](c *conversion, v value) (any, error) {
	var result T
	err := c.store(v, reflect.ValueOf(&result).Elem())
	return result, err
}

func (c *conversion) store(v value, target reflect.Value) error {
	if err := c.Machine.Enter("while converting to a Go value"); err != nil {
		return err
	}
	defer c.Machine.Leave()
	switch t, kind := target.Type(), target.Kind(); {
	case t == c.Handle:
		target.Set(reflect.ValueOf(c.Embedder.Wrap(v)))
		return nil
	case v.IsNone() && slices.Contains([]reflect.Kind{reflect.Pointer, reflect.Interface, reflect.Slice, reflect.Map}, kind):
		target.SetZero()
		return nil
	case kind == reflect.Interface && t.NumMethod() == 0:
		natural, err := c.natural(v)
		if err == nil {
			target.Set(reflect.ValueOf(natural))
		}
		return err
	case kind == reflect.Pointer:
		if target.IsNil() {
			target.Set(reflect.New(t.Elem()))
		}
		return c.store(v, target.Elem())
	case t == bigType || target.CanInt() || target.CanUint():
		return c.storeInteger(v, target)
	case kind == reflect.Slice || kind == reflect.Array:
		return c.storeSequence(v, target)
	case kind == reflect.Map:
		return c.storeMap(v, target)
	case kind == reflect.Struct:
		return c.storeStruct(v, target)
	}
	return c.storeScalar(v, target)
}

func mismatch(v value, wanted string) error {
	return object.Errorf(object.TypeError, "must be %s, not %s", wanted, v.TypeName())
}

// within says in which part of a value a conversion failed, as in "item 2: must be int, not str".
func within(err error, format string, part any) error {
	exception, ok := err.(*object.Exception)
	if !ok || !exception.Traceback.IsAbsent() || len(exception.Args.Items) != 1 {
		return err
	}
	message, isText := exception.Args.Items[0].Str()
	if t := exception.Type(); isText && (t == object.TypeError || t == object.OverflowError || t == object.ValueError) {
		const longest = 200 // a path through a deep structure is cut short
		if message.Len() < longest {
			return object.Errorf(t, format+": %s", part, message.Text())
		}
	}
	return err
}

func (c *conversion) storeScalar(v value, target reflect.Value) error {
	switch kind := target.Kind(); {
	case kind == reflect.Bool:
		if !v.IsBool() {
			return mismatch(v, "bool")
		}
		target.SetBool(v == object.True)
	case kind == reflect.String:
		text, ok := v.Str()
		if !ok {
			return mismatch(v, "str")
		}
		target.SetString(text.Text())
	case target.CanFloat():
		f, err := object.ToFloat(c.Machine, v)
		if err != nil {
			return err
		}
		if target.OverflowFloat(f) {
			return object.Errorf(object.OverflowError, "float is out of range for a Go %s", kind)
		}
		target.SetFloat(f)
	case target.CanComplex():
		if number, ok := v.Object().(*object.Complex); ok {
			target.SetComplex(number.Complex)
			return nil
		}
		f, err := object.ToFloat(c.Machine, v)
		target.SetComplex(complex(f, 0))
		return err
	default:
		return object.Errorf(object.TypeError, "a Go %s has no counterpart in Python", target.Type())
	}
	return nil
}

func (c *conversion) storeInteger(v value, target reflect.Value) error {
	if !object.HasIndex(v) {
		return mismatch(v, "int")
	}
	n, err := object.Index(c.Machine, v)
	switch {
	case err != nil:
		return err
	case target.Type() == bigType:
		if err := c.charge(n.Big().BitLen()/8, 1); err != nil {
			return err
		}
		target.Addr().Interface().(*big.Int).Set(n.Big())
	case target.CanInt() && n.IsInt() && !target.OverflowInt(n.Int()):
		target.SetInt(n.Int())
	case target.CanUint() && n.Big().IsUint64() && !target.OverflowUint(n.Big().Uint64()):
		target.SetUint(n.Big().Uint64())
	default:
		return object.Errorf(object.OverflowError, "int is out of range for a Go %s", target.Kind())
	}
	return nil
}

// storeSequence takes any iterable but those that would surprise: text, and a dict.
func (c *conversion) storeSequence(v value, target reflect.Value) error {
	_, isBuffer := v.Object().(object.Buffer)
	switch {
	case isBuffer && target.Type().Elem().Kind() == reflect.Uint8:
		data, err := object.BytesLike(v)
		if err == nil {
			err = c.resize(target, len(data))
		}
		if err == nil {
			copy(target.Bytes(), data)
		}
		return err
	case target.Type().Elem().Kind() == reflect.Uint8:
		return mismatch(v, "bytes")
	case !object.Iterable(v) || v.IsInstance(object.StrType) || v.IsInstance(object.DictType):
		return mismatch(v, "a sequence")
	}
	items, err := object.Collect(c.Machine, v)
	if err == nil {
		err = c.resize(target, len(items))
	}
	for i := 0; i < len(items) && err == nil; i++ {
		if err = c.store(items[i], target.Index(i)); err != nil {
			err = within(err, "item %d", i)
		}
	}
	return err
}

// resize gives a slice a length, or checks an array's.
func (c *conversion) resize(target reflect.Value, length int) error {
	if target.Kind() == reflect.Array {
		if length != target.Len() {
			return object.Errorf(object.ValueError, "must have %s, not %d", object.Plural(target.Len(), "item"), length)
		}
		return nil
	}
	if err := c.charge(length+2, int(target.Type().Elem().Size())); err != nil {
		return err
	}
	target.Set(reflect.MakeSlice(target.Type(), length, length))
	return nil
}

func (c *conversion) storeMap(v value, target reflect.Value) error {
	t := target.Type()
	if err := c.charge(1, 256); err != nil {
		return err
	}
	target.Set(reflect.MakeMap(t))
	isMapping, err := object.ForEachItem(c.Machine, v, func(k, item value) error {
		key, element := reflect.New(t.Key()).Elem(), reflect.New(t.Elem()).Elem()
		if err := c.store(k, key); err != nil {
			return within(err, "%s", "key")
		}
		if !key.Comparable() && key.Kind() == reflect.Interface { // a tuple or bytes, which a slice cannot stand for
			key.Set(reflect.ValueOf(c.Embedder.Wrap(k)))
		} else if !key.Comparable() {
			return object.Errorf(object.TypeError, "a %s cannot be the key of a Go %s", k.TypeName(), t)
		}
		if err := c.store(item, element); err != nil {
			return within(err, "value of %.40v", key)
		}
		target.SetMapIndex(key, element)
		return c.charge(2, int(t.Key().Size()+t.Elem().Size()))
	})
	if err == nil && !isMapping {
		return mismatch(v, "a mapping")
	}
	return err
}

// storeStruct fills a struct from a dict's items or any other object's attributes. A field that has
// no counterpart is left as it is. A key that has none is taken for a slip, as is an object with none.
func (c *conversion) storeStruct(v value, target reflect.Value) error {
	if reflect.PointerTo(target.Type()).Implements(unmarshalerType) {
		return storeText(v, target.Addr().Interface().(encoding.TextUnmarshaler))
	}
	if err := c.charge(1, int(target.Type().Size())); err != nil {
		return err
	}
	fields := fieldsOf(target.Type())
	dict, isDict := v.Object().(*object.Dict)
	if isDict {
		if err := checkKeys(c.Machine, dict, fields); err != nil {
			return err
		}
	}
	fits := isDict || len(fields) == 0
	for _, field := range fields {
		var part value
		var err error
		if name := object.NewStr(field.name); isDict {
			part = dict.GetStr(name)
		} else if v.Type().Flags&object.Heap != 0 || v.Type().Module != "builtins" {
			part, err = object.OptionalAttr(c.Machine, v, name)
		}
		if err == nil && !part.IsAbsent() {
			fits, err = true, c.storeField(part, target, field.index)
		}
		if err != nil {
			return within(err, "field %s", field.name)
		}
	}
	if !fits {
		return mismatch(v, "a dict or an object with attributes such as '"+fields[0].name+"'")
	}
	return nil
}

func checkKeys(m *object.Machine, dict *object.Dict, fields []field) error {
	for key := range dict.All {
		name, isText := key.Str()
		if !isText || !slices.ContainsFunc(fields, func(f field) bool { return f.name == name.Text() }) {
			shown, err := object.Repr(m, key)
			if err != nil {
				return err
			}
			return object.Errorf(object.TypeError, "there is no field %s", shown)
		}
	}
	return nil
}

// storeField makes the embedded structs that lead to a field, if they are nil pointers.
func (c *conversion) storeField(v value, target reflect.Value, index []int) error {
	for _, i := range index {
		if target.Kind() == reflect.Pointer && target.IsNil() {
			if !target.CanSet() {
				return object.Errorf(object.TypeError, "cannot be set through an unexported Go %s", target.Type())
			}
			target.Set(reflect.New(target.Type().Elem()))
		}
		target = reflect.Indirect(target).Field(i)
	}
	return c.store(v, target)
}

func storeText(v value, target encoding.TextUnmarshaler) error {
	text, ok := v.Str()
	if !ok {
		return mismatch(v, "str")
	}
	if err := target.UnmarshalText([]byte(text.Text())); err != nil {
		return object.Errorf(object.ValueError, "%s", object.HostStr(err.Error()).Text())
	}
	return nil
}
