package object

type (
	// A NativeFunc is given its arguments as its Signature has bound them. They may be the caller's own
	// variables, so like a RawFunc it must neither change nor keep the slice.
	NativeFunc func(m *Machine, args Args) (Value, error)
	// A RawFunc is given a call's arguments as they come.
	RawFunc func(m *Machine, args Args, names Names) (Value, error)
)

// A Func describes a native function or method.
type Func struct {
	signature string
	fn        NativeFunc
	raw       RawFunc
}

// Fn describes a function by its Signature.
func Fn(signature string, fn NativeFunc) Func { return Func{signature: signature, fn: fn} }

// RawFn describes a function that takes any keywords, or sorts out its arguments itself.
func RawFn(name string, fn RawFunc) Func { return Func{signature: name, raw: fn} }

// A Builtin is a native function, or an unbound native method: its type says which.
type Builtin struct {
	Header
	Signature
	Owner  *Type  // the type that defines it, if any
	Module string // the module that defines it, if any
	fn     NativeFunc
	raw    RawFunc
	self   int // 1 if the first argument is an instance or subclass of Owner
}

// NewBuiltin returns a function of a module.
func NewBuiltin(module string, f Func) Value {
	b := newBuiltin(BuiltinType, nil, f)
	b.Module = module
	return Ref(b)
}

// NewMethodDescriptor returns a method of owner's instances, for a subclass written in Python to adopt.
func NewMethodDescriptor(owner *Type, f Func) Value {
	return Ref(newBuiltin(MethodDescriptorType, owner, f))
}

func newBuiltin(kind, owner *Type, f Func) *Builtin {
	b := &Builtin{Header: Header{kind}, Owner: owner, fn: f.fn, raw: f.raw}
	b.parse(f.signature)
	if kind != BuiltinType {
		b.self = 1
	}
	if b.raw != nil {
		b.most, b.fn = -1, func(m *Machine, args Args) (Value, error) { return b.raw(m, args, nil) }
	}
	return b
}

// QualName returns the name with its owner's, as in "list.append".
func (b *Builtin) QualName() string { return b.title(b.Owner) }

// Call checks and binds the arguments, and calls the function.
func (b *Builtin) Call(m *Machine, args Args, names Names) (Value, error) {
	if b.self != 0 && (len(args) == len(names) || args[0].Type().Native != b.Owner || b.typ == ClassMethodDescriptorType) {
		if err := b.checkSelf(args[:len(args)-len(names)]); err != nil {
			return Absent, err
		}
	}
	if count := len(args) - b.self; len(names) == 0 && b.least <= count && count <= b.most {
		return b.fn(m, args)
	}
	if b.raw != nil {
		return b.raw(m, args, names)
	}
	return b.callRearranged(m, args, names)
}

// Accepts reports whether some positional arguments may go to CallAccepted, as may any others that are
// as many and whose receiver has the same type. A method must be given its receiver as one.
func (b *Builtin) Accepts(args Args, hasReceiver bool) bool {
	if b.self != 0 && (!hasReceiver || b.typ == ClassMethodDescriptorType || !args[0].IsInstance(b.Owner)) {
		return false
	}
	return b.raw != nil || b.least <= len(args)-b.self && len(args)-b.self <= b.most
}

// CallAccepted is Call without its checks.
func (b *Builtin) CallAccepted(m *Machine, args Args) (Value, error) { return b.fn(m, args) }

// callRearranged binds on the machine's stack, so that a call with keywords allocates nothing.
func (b *Builtin) callRearranged(m *Machine, args Args, names Names) (Value, error) {
	defer m.Stack.Release(m.Stack.Mark())
	room := m.Stack.Push(b.self + len(b.parameters) + b.extra(args[b.self:], names))[:b.self+len(b.parameters)]
	clear(room[copy(room, args[:b.self]):])
	bound, err := b.rearrange(b.Owner, room, args[b.self:], names)
	if err != nil {
		return Absent, err
	}
	return b.fn(m, bound)
}

func (b *Builtin) checkSelf(positional Args) error {
	if len(positional) == 0 {
		return Errorf(TypeError, "unbound method %s() needs an argument", b.QualName())
	}
	self := positional[0]
	if b.typ == ClassMethodDescriptorType {
		if class, ok := self.Object().(*Type); !ok || !class.IsSubtype(b.Owner) {
			return Errorf(TypeError, "descriptor '%s' requires a subtype of '%s'", b.Name, b.Owner.FullName())
		}
		return nil
	}
	return CheckReceiver(b.Name, b.Owner, self)
}

// CheckReceiver refuses to apply a descriptor of owner's to an object of another type.
func CheckReceiver(name string, owner *Type, self Value) error {
	if self.IsInstance(owner) {
		return nil
	}
	return Errorf(TypeError, "descriptor '%s' for '%s' objects doesn't apply to a '%s' object", name, owner.FullName(), self.TypeName())
}
