package object

import "sync"

// A Definition is the behaviour of a native type.
type Definition struct {
	Doc string

	// Slots left nil are inherited from the base, except that New is not inherited from object.
	// A type that gives Compare and no Hash is unhashable, as in Python.
	Slots

	// These become the type's.
	Convert  UnaryFunc
	NextPair func(m *Machine, self Value) (first, second Value, err error)

	// Operators fills Binary and Reflected from functions that take their operands in source
	// order, and return NotImplemented unless they know both.
	Operators map[Operator]BinaryFunc

	// A method's first argument is self, already checked to be an instance; a class method's is
	// the class. A method takes the place of a special method that a slot would give.
	Methods       []Func
	ClassMethods  []Func
	StaticMethods []Func
	Getters       []Getter

	// Members are attributes kept in Attrs, None until set. The type must have HasAttrs.
	Members []string

	// Constants are class attributes. They are shared, so they must be immutable, and a string
	// among them must come from Name.
	Constants []Constant
}

// A Getter is a computed attribute. Set, if there is one, deletes when value is absent.
type Getter struct {
	Name string
	Get  UnaryFunc
	Set  func(m *Machine, self, value Value) error
}

// A Constant is a named value.
type Constant struct {
	Name  string
	Value Value
}

// Define gives a native type its behaviour. It is called once, from an init function, and after the
// base's Define. It keeps the definition's lists, which must not change afterwards.
func (t *Type) Define(d Definition) {
	for op, apply := range d.Operators {
		d.Binary[op] = apply
		d.Reflected[op] = func(m *Machine, self, other Value) (Value, error) { return apply(m, other, self) }
	}
	t.Slots, t.Convert, t.NextPair = d.Slots, d.Convert, d.NextPair
	if d.isUnhashable() {
		t.Hash = Unhashable
	}
	if t.Base != nil {
		t.inheritSlots()
		t.Members = t.Base.Members
	}
	t.Members += len(d.Members)
	t.native = &nativeDict{owner: t, Definition: d}
}

func (d *Definition) isUnhashable() bool { return d.Compare != nil && d.Hash == nil }

// A nativeDict makes a native type's dict when a machine first asks for it. Most programs use few of
// the types, and making every method's descriptor would take milliseconds of each start.
type nativeDict struct {
	Definition
	owner *Type
	once  sync.Once
}

// Dict returns the type's own attributes.
func (t *Type) Dict() *Dict {
	if t.native != nil {
		t.native.once.Do(t.native.fill)
	}
	return t.dict
}

func (d *nativeDict) fill() {
	d.wrapSlots()
	if d.isUnhashable() {
		d.put("__hash__", None)
	}
	if d.Doc != "" {
		d.put("__doc__", Ref(Name(d.Doc)))
	}
	for _, f := range d.Methods {
		d.putBuiltin(MethodDescriptorType, f)
	}
	for _, f := range d.ClassMethods {
		d.putBuiltin(ClassMethodDescriptorType, f)
	}
	for _, f := range d.StaticMethods {
		d.putBuiltin(BuiltinType, f)
	}
	for _, getter := range d.Getters {
		d.put(getter.Name, NewGetSet(d.owner, getter))
	}
	for i, name := range d.Members {
		d.put(name, Ref(&Member{Header{MemberType}, name, d.owner, d.owner.Members - len(d.Members) + i, None}))
	}
	for _, constant := range d.Constants {
		d.put(constant.Name, constant.Value)
	}
}

func (d *nativeDict) put(name string, value Value) { d.owner.dict.SetStr(Name(name), value) }

func (d *nativeDict) putBuiltin(kind *Type, f Func) {
	builtin := newBuiltin(kind, d.owner, f)
	d.put(builtin.Name, Ref(builtin))
}

// inherit fills a slot if it is empty. Functions cannot be compared, so the caller says whether it is.
func inherit[F any](slot *F, empty bool, base F) {
	if empty {
		*slot = base
	}
}

func (t *Type) inheritSlots() {
	base := t.Base
	if base != ObjectType {
		inherit(&t.New, t.New == nil, base.New)
		inherit(&t.Init, t.Init == nil, base.Init)
	}
	inherit(&t.Call, t.Call == nil, base.Call)
	inherit(&t.Repr, t.Repr == nil, base.Repr)
	inherit(&t.Str, t.Str == nil, base.Str)
	inherit(&t.Hash, t.Hash == nil, base.Hash)
	inherit(&t.Bool, t.Bool == nil, base.Bool)
	inherit(&t.Compare, t.Compare == nil, base.Compare)
	inherit(&t.GetAttr, t.GetAttr == nil, base.GetAttr)
	inherit(&t.SetAttr, t.SetAttr == nil, base.SetAttr)
	inherit(&t.Get, t.Get == nil, base.Get)
	inherit(&t.Set, t.Set == nil, base.Set)
	inherit(&t.Len, t.Len == nil, base.Len)
	inherit(&t.GetItem, t.GetItem == nil, base.GetItem)
	inherit(&t.SetItem, t.SetItem == nil, base.SetItem)
	inherit(&t.Contains, t.Contains == nil, base.Contains)
	inherit(&t.Iter, t.Iter == nil, base.Iter)
	inherit(&t.Next, t.Next == nil, base.Next)
	inherit(&t.Index, t.Index == nil, base.Index)
	inherit(&t.AsFloat, t.AsFloat == nil, base.AsFloat)
	for op := range UnaryOperators {
		inherit(&t.Unary[op], t.Unary[op] == nil, base.Unary[op])
	}
	for op := range BinaryOperators {
		inherit(&t.Binary[op], t.Binary[op] == nil, base.Binary[op])
		inherit(&t.Reflected[op], t.Reflected[op] == nil, base.Reflected[op])
		inherit(&t.Inplace[op], t.Inplace[op] == nil, base.Inplace[op])
	}
}

// Computed returns an attribute, with no setter, of a native type whose instances are T.
func Computed[T Object](name string, get func(self T) Value) Getter {
	return Getter{Name: name, Get: func(_ *Machine, self Value) (Value, error) { return get(self.Object().(T)), nil }}
}

// Field is Computed for what CPython keeps as a member, which refuses a store in other words.
func Field[T Object](name string, get func(self T) Value) Getter {
	field := Computed(name, get)
	field.Set = func(*Machine, Value, Value) error { return Errorf(AttributeError, "readonly attribute") }
	return field
}
