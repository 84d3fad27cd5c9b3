package object

// A Method is a callable bound to its first argument. One of a native method has BuiltinType or
// MethodWrapperType.
type Method struct {
	Header
	Func, Self Value
}

// NewMethod binds a callable.
func NewMethod(function, self Value) Value {
	kind := MethodType
	switch function.Type() {
	case MethodDescriptorType, ClassMethodDescriptorType:
		kind = BuiltinType
	case WrapperDescriptorType:
		kind = MethodWrapperType
	}
	return Ref(&Method{Header{kind}, function, self})
}

// A Property is an instance of property. A function that it lacks is None.
type Property struct {
	Header
	Getter, Setter, Deleter Value
	Doc, Name               Value
}

// A Wrapped is an instance of classmethod or staticmethod.
type Wrapped struct {
	Header
	Func Value
}

// A GetSet is the descriptor of a Getter.
type GetSet struct {
	Header
	Getter
	Owner *Type
}

// NewGetSet returns the descriptor of a computed attribute of owner's instances.
func NewGetSet(owner *Type, getter Getter) Value {
	return Ref(&GetSet{Header{GetSetType}, getter, owner})
}

// A Member is the descriptor of a value at a fixed place in Attrs: an entry of __slots__.
type Member struct {
	Header
	Name    string
	Owner   *Type
	Index   int
	Default Value // what an unset member reads as; absent for an AttributeError
}

// AddMember reserves a place in the instances of a type that has none yet, and returns its
// descriptor.
func (t *Type) AddMember(name string, fallback Value) *Member {
	t.Members++
	return &Member{Header{MemberType}, name, t, t.Members - 1, fallback}
}

// Load reads the member of an instance of Owner.
func (d *Member) Load(instance Value) Value {
	if attrs := instance.Attrs(); d.Index < attrs.Capacity() && !attrs.At(d.Index).IsAbsent() {
		return *attrs.At(d.Index)
	}
	return d.Default
}

// Store writes the member of an instance of Owner.
func (d *Member) Store(instance, value Value) {
	attrs := instance.Attrs()
	attrs.reserve(max(d.Index+1, instance.Type().Members))
	*attrs.At(d.Index) = value
}

// A Cell holds a variable that functions share. Its Value is absent while it is unbound.
type Cell struct {
	Header
	Value Value
}

// NewCell returns a cell.
func NewCell(v Value) *Cell { return &Cell{Header{CellType}, v} }

// Bind applies the descriptor protocol to an attribute found in owner. The instance is absent when
// the attribute is read from the class.
func Bind(m *Machine, attribute, instance Value, owner *Type) (Value, error) {
	if get := attribute.Type().Get; get != nil {
		return get(m, attribute, instance, owner)
	}
	return attribute, nil
}
