package object

// This file derives a native type's special methods from its slots. Each is a Builtin of
// WrapperDescriptorType, by which a heap type knows that it may copy the Owner's slot.

func (d *nativeDict) wrap(signature string, fn NativeFunc) {
	d.putBuiltin(WrapperDescriptorType, Fn(signature, fn))
}

func (d *nativeDict) wrapUnary(name string, slot UnaryFunc) {
	if slot != nil {
		d.wrap(name+"()", func(m *Machine, args Args) (Value, error) { return slot(m, args[0]) })
	}
}

func (d *nativeDict) wrapBinary(name string, slot BinaryFunc) {
	if slot != nil {
		d.wrap(name+"(value, /)", func(m *Machine, args Args) (Value, error) { return slot(m, args[0], args[1]) })
	}
}

func wrapQuery[T any](d *nativeDict, name string, slot func(*Machine, Value) (T, error), box func(T) Value) {
	if slot != nil {
		d.wrap(name+"()", func(m *Machine, args Args) (Value, error) {
			result, err := slot(m, args[0])
			return box(result), err
		})
	}
}

func (d *nativeDict) wrapSlots() {
	d.wrapCalls()
	d.wrapAttributes()
	d.wrapItems()
	d.wrapOperators()
	wrapQuery(d, "__repr__", d.Repr, String)
	wrapQuery(d, "__str__", d.Str, String)
	wrapQuery(d, "__hash__", d.Hash, Int[int64])
	wrapQuery(d, "__bool__", d.Bool, Bool)
	wrapQuery(d, "__len__", d.Len, Int[int])
	d.wrapUnary("__index__", d.Index)
	d.wrapUnary("__float__", d.AsFloat)
	d.wrapUnary("__iter__", d.Iter)
	if next := d.Next; next != nil {
		d.wrap("__next__()", func(m *Machine, args Args) (Value, error) {
			item, err := next(m, args[0])
			if err == nil && item.IsAbsent() {
				return Absent, NewException(StopIteration)
			}
			return item, err
		})
	}
}

func (d *nativeDict) wrapCalls() {
	if d.New != nil {
		d.putBuiltin(BuiltinType, RawFn("__new__", d.owner.checkedNew))
	}
	if initialise := d.Init; initialise != nil {
		d.putBuiltin(WrapperDescriptorType, RawFn("__init__", func(m *Machine, args Args, names Names) (Value, error) {
			return None, initialise(m, args[0], args[1:], names)
		}))
	}
	if call := d.Call; call != nil {
		d.putBuiltin(WrapperDescriptorType, RawFn("__call__", func(m *Machine, args Args, names Names) (Value, error) {
			return call(m, args[0], args[1:], names)
		}))
	}
}

// checkedNew is T.__new__. It refuses a class whose instances are another Go struct than T's.
func (t *Type) checkedNew(m *Machine, args Args, names Names) (Value, error) {
	if len(args) == len(names) {
		return Absent, Errorf(TypeError, "%s.__new__(): not enough arguments", t.FullName())
	}
	class, ok := args[0].Object().(*Type)
	if !ok {
		return Absent, Errorf(TypeError, "%s.__new__(X): X is not a type object (%s)", t.FullName(), args[0].TypeName())
	}
	if !class.IsSubtype(t) {
		return Absent, Errorf(TypeError, "%[1]s.__new__(%[2]s): %[2]s is not a subtype of %[1]s", t.FullName(), class.FullName())
	}
	if !class.Native.sharesLayout(t) {
		return Absent, Errorf(TypeError, "%s.__new__(%s) is not safe, use %s.__new__()", t.FullName(), class.FullName(), class.Native.FullName())
	}
	return t.New(m, class, args[1:], names)
}

// sharesLayout reports whether the New of a native base makes whole instances of native type t.
func (t *Type) sharesLayout(base *Type) bool {
	if t == base || base.IsSubtype(BaseException) {
		return true
	}
	constructor, _ := t.Lookup(nameNew).Object().(*Builtin)
	return t.New != nil && constructor != nil && constructor.Owner == base
}

func (d *nativeDict) wrapAttributes() {
	if get := d.GetAttr; get != nil {
		d.wrap("__getattribute__(name, /)", AttributeGetter(get))
	}
	if set := d.SetAttr; set != nil {
		d.wrap("__setattr__(name, value, /)", AttributeSetter(set))
		d.wrap("__delattr__(name, /)", AttributeSetter(set))
	}
	if get := d.Get; get != nil {
		d.wrap("__get__(instance, owner=, /)", func(m *Machine, args Args) (Value, error) {
			instance := args[1]
			owner, ok := args.Opt(2).Object().(*Type)
			switch {
			case instance.IsNone() && !args.Given(2):
				return Absent, Errorf(TypeError, "__get__(None, None) is invalid")
			case !ok:
				owner = instance.Type()
			}
			if instance.IsNone() {
				instance = Absent
			}
			return get(m, args[0], instance, owner)
		})
	}
	if set := d.Set; set != nil {
		assign := func(m *Machine, args Args) (Value, error) { return None, set(m, args[0], args[1], args.Opt(2)) }
		d.wrap("__set__(instance, value, /)", assign)
		d.wrap("__delete__(instance, /)", assign)
	}
}

// AttributeGetter turns a GetAttr slot into a function of (object, name).
func AttributeGetter(get func(*Machine, Value, *Str) (Value, error)) NativeFunc {
	return func(m *Machine, args Args) (Value, error) {
		name, err := AttributeName(args[1])
		if err != nil {
			return Absent, err
		}
		value, err := get(m, args[0], name)
		if err == nil && value.IsAbsent() {
			return Absent, MissingAttribute(args[0], name)
		}
		return value, err
	}
}

// AttributeSetter turns a SetAttr slot into a function of (object, name, value), or to delete, of
// (object, name).
func AttributeSetter(set func(*Machine, Value, *Str, Value) error) NativeFunc {
	return func(m *Machine, args Args) (Value, error) {
		name, err := AttributeName(args[1])
		if err != nil {
			return Absent, err
		}
		return None, set(m, args[0], name, args.Opt(2))
	}
}

func (d *nativeDict) wrapItems() {
	d.wrapBinary("__getitem__", d.GetItem)
	if set := d.SetItem; set != nil {
		assign := func(m *Machine, args Args) (Value, error) { return None, set(m, args[0], args[1], args.Opt(2)) }
		d.wrap("__setitem__(key, value, /)", assign)
		d.wrap("__delitem__(key, /)", assign)
	}
	if contains := d.Contains; contains != nil {
		d.wrap("__contains__(key, /)", func(m *Machine, args Args) (Value, error) {
			found, err := contains(m, args[0], args[1])
			return Bool(found), err
		})
	}
}

func (d *nativeDict) wrapOperators() {
	for op := range UnaryOperators {
		d.wrapUnary(op.Spelling().Method.text, d.Unary[op])
	}
	for op := range BinaryOperators {
		d.wrapBinary(op.Spelling().Method.text, d.Binary[op])
		d.wrapBinary(op.Spelling().Reflected.text, d.Reflected[op])
		d.wrapBinary(op.Spelling().Inplace.text, d.Inplace[op])
	}
	if compare := d.Compare; compare != nil {
		for op := range Comparisons {
			d.wrap(op.Spelling().Method.text+"(value, /)", func(m *Machine, args Args) (Value, error) {
				return compare(m, args[0], args[1], op)
			})
		}
	}
}
