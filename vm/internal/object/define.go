package object

// A Definition is the behaviour of a native type.
type Definition struct {
	Doc string

	// Slots left nil are inherited from the base, except that New is not inherited from object.
	// A type that gives Compare and no Hash is unhashable, as in Python.
	Slots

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
// base's Define.
func (t *Type) Define(d Definition) {
	for op, apply := range d.Operators {
		d.Binary[op] = apply
		d.Reflected[op] = func(m *Machine, self, other Value) (Value, error) { return apply(m, other, self) }
	}
	t.Slots = d.Slots
	t.wrapSlots()
	if d.Compare != nil && d.Hash == nil {
		t.MarkUnhashable()
	}
	if t.Base != nil {
		t.inheritSlots()
		t.Members = t.Base.Members
	}
	if d.Doc != "" {
		t.put("__doc__", Ref(Name(d.Doc)))
	}
	for _, f := range d.Methods {
		t.putBuiltin(MethodDescriptorType, f)
	}
	for _, f := range d.ClassMethods {
		t.putBuiltin(ClassMethodDescriptorType, f)
	}
	for _, f := range d.StaticMethods {
		t.putBuiltin(BuiltinType, f)
	}
	for _, getter := range d.Getters {
		t.put(getter.Name, NewGetSet(t, getter))
	}
	for _, name := range d.Members {
		t.put(name, Ref(t.AddMember(name, None)))
	}
	for _, constant := range d.Constants {
		t.put(constant.Name, constant.Value)
	}
}

// MarkUnhashable sets a native type's __hash__ to None. Call it right after Define.
func (t *Type) MarkUnhashable() {
	t.Hash = Unhashable
	t.put("__hash__", None)
}

func (t *Type) put(name string, value Value) { t.Dict.SetStr(Name(name), value) }

func (t *Type) putBuiltin(kind *Type, f Func) {
	builtin := newBuiltin(kind, t, f)
	t.put(builtin.Name, Ref(builtin))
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
