package object

// This file derives a native type's special methods from its slots. Each is a Builtin of
// WrapperDescriptorType, by which a heap type knows that it may copy the Owner's slot.

func (t *Type) wrap(signature string, fn NativeFunc) {
	t.putBuiltin(WrapperDescriptorType, Fn(signature, fn))
}

func (t *Type) wrapUnary(name string, slot UnaryFunc) {
	if slot != nil {
		t.wrap(name+"()", func(m *Machine, args Args) (Value, error) { return slot(m, args[0]) })
	}
}

func (t *Type) wrapBinary(name string, slot BinaryFunc) {
	if slot != nil {
		t.wrap(name+"(value, /)", func(m *Machine, args Args) (Value, error) { return slot(m, args[0], args[1]) })
	}
}

func wrapQuery[T any](t *Type, name string, slot func(*Machine, Value) (T, error), box func(T) Value) {
	if slot != nil {
		t.wrap(name+"()", func(m *Machine, args Args) (Value, error) {
			result, err := slot(m, args[0])
			return box(result), err
		})
	}
}

func (t *Type) wrapSlots() {
	t.wrapCalls()
	t.wrapAttributes()
	t.wrapItems()
	t.wrapOperators()
	wrapQuery(t, "__repr__", t.Repr, String)
	wrapQuery(t, "__str__", t.Str, String)
	wrapQuery(t, "__hash__", t.Hash, Int[int64])
	wrapQuery(t, "__bool__", t.Bool, Bool)
	wrapQuery(t, "__len__", t.Len, Int[int])
	t.wrapUnary("__index__", t.Index)
	t.wrapUnary("__float__", t.AsFloat)
	t.wrapUnary("__iter__", t.Iter)
	if next := t.Next; next != nil {
		t.wrap("__next__()", func(m *Machine, args Args) (Value, error) {
			item, err := next(m, args[0])
			if err == nil && item.IsAbsent() {
				return Absent, NewException(StopIteration)
			}
			return item, err
		})
	}
}

func (t *Type) wrapCalls() {
	if t.New != nil {
		t.putBuiltin(BuiltinType, RawFn("__new__", t.checkedNew))
	}
	if initialise := t.Init; initialise != nil {
		t.putBuiltin(WrapperDescriptorType, RawFn("__init__", func(m *Machine, args Args, names Names) (Value, error) {
			return None, initialise(m, args[0], args[1:], names)
		}))
	}
	if call := t.Call; call != nil {
		t.putBuiltin(WrapperDescriptorType, RawFn("__call__", func(m *Machine, args Args, names Names) (Value, error) {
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

func (t *Type) wrapAttributes() {
	if get := t.GetAttr; get != nil {
		t.wrap("__getattribute__(name, /)", AttributeGetter(get))
	}
	if set := t.SetAttr; set != nil {
		t.wrap("__setattr__(name, value, /)", AttributeSetter(set))
		t.wrap("__delattr__(name, /)", AttributeSetter(set))
	}
	if get := t.Get; get != nil {
		t.wrap("__get__(instance, owner=, /)", func(m *Machine, args Args) (Value, error) {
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
	if set := t.Set; set != nil {
		assign := func(m *Machine, args Args) (Value, error) { return None, set(m, args[0], args[1], args.Opt(2)) }
		t.wrap("__set__(instance, value, /)", assign)
		t.wrap("__delete__(instance, /)", assign)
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

func (t *Type) wrapItems() {
	t.wrapBinary("__getitem__", t.GetItem)
	if set := t.SetItem; set != nil {
		assign := func(m *Machine, args Args) (Value, error) { return None, set(m, args[0], args[1], args.Opt(2)) }
		t.wrap("__setitem__(key, value, /)", assign)
		t.wrap("__delitem__(key, /)", assign)
	}
	if contains := t.Contains; contains != nil {
		t.wrap("__contains__(key, /)", func(m *Machine, args Args) (Value, error) {
			found, err := contains(m, args[0], args[1])
			return Bool(found), err
		})
	}
}

func (t *Type) wrapOperators() {
	for op := range UnaryOperators {
		t.wrapUnary(op.Spelling().Method.text, t.Unary[op])
	}
	for op := range BinaryOperators {
		t.wrapBinary(op.Spelling().Method.text, t.Binary[op])
		t.wrapBinary(op.Spelling().Reflected.text, t.Reflected[op])
		t.wrapBinary(op.Spelling().Inplace.text, t.Inplace[op])
	}
	if compare := t.Compare; compare != nil {
		for op := range Comparisons {
			t.wrap(op.Spelling().Method.text+"(value, /)", func(m *Machine, args Args) (Value, error) {
				return compare(m, args[0], args[1], op)
			})
		}
	}
}
