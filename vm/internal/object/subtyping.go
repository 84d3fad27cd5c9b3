package object

// Alternatives is an object that stands for any of several classes, as "int | str" does.
type Alternatives interface {
	Object
	Alternatives() []Value
}

// IsInstance is isinstance(v, class).
func IsInstance(m *Machine, v, class Value) (bool, error) {
	if t, ok := class.Object().(*Type); ok && (t == v.Type() || t.typ == TypeType) {
		return isInstanceOfType(m, v, t)
	}
	return check(m, v, class, nameInstance, IsInstance, DefaultIsInstance)
}

// IsSubclass is issubclass(derived, class).
func IsSubclass(m *Machine, derived, class Value) (bool, error) {
	if class.Type() == TypeType {
		return DefaultIsSubclass(m, derived, class)
	}
	return check(m, derived, class, nameSubclass, IsSubclass, DefaultIsSubclass)
}

type classTest func(m *Machine, v, class Value) (bool, error)

// check applies a test to each of several classes, or leaves it to one class's metaclass.
func check(m *Machine, v, class Value, hook *Str, each, fallback classTest) (bool, error) {
	var classes []Value
	switch o := class.Object().(type) {
	case *Tuple:
		classes = o.Items
	case Alternatives:
		classes = o.Alternatives()
	default:
		verdict, err := CallSpecial(m, class, hook, v)
		if err != nil {
			return false, err
		}
		if verdict.IsAbsent() {
			return fallback(m, v, class)
		}
		return Truth(m, verdict)
	}
	return anyClass(m, classes, func(class Value) (bool, error) { return each(m, v, class) })
}

func anyClass(m *Machine, classes []Value, test func(class Value) (bool, error)) (found bool, err error) {
	if err := m.Enter("in __instancecheck__"); err != nil {
		return false, err
	}
	for i := 0; i < len(classes) && !found && err == nil; i++ {
		found, err = test(classes[i])
	}
	m.Leave()
	return found, err
}

func isInstanceOfType(m *Machine, v Value, t *Type) (bool, error) {
	own := v.Type()
	if own.IsSubtype(t) {
		return true, nil
	}
	// A proxy may claim another class. Most types cannot, and are spared the question.
	if own.Flags&Heap == 0 && own.GetAttr == nil || own.GetAttr == nil && own.Lookup(nameClass).Type() == GetSetType {
		return false, nil
	}
	claimed, err := OptionalAttr(m, v, nameClass)
	class, ok := claimed.Object().(*Type)
	return ok && class.IsSubtype(t), err
}

// DefaultIsInstance is type.__instancecheck__.
func DefaultIsInstance(m *Machine, v, class Value) (bool, error) {
	if t, ok := class.Object().(*Type); ok {
		return isInstanceOfType(m, v, t)
	}
	if err := requireClass(m, class, "isinstance() arg 2 must be a type, a tuple of types, or a union"); err != nil {
		return false, err
	}
	claimed, err := OptionalAttr(m, v, nameClass)
	if err != nil || claimed.IsAbsent() {
		return false, err
	}
	return descends(m, claimed, class)
}

// DefaultIsSubclass is type.__subclasscheck__.
func DefaultIsSubclass(m *Machine, derived, class Value) (bool, error) {
	if t, ok := derived.Object().(*Type); ok {
		if base, ok := class.Object().(*Type); ok {
			return t.IsSubtype(base), nil
		}
	}
	if err := requireClass(m, derived, "issubclass() arg 1 must be a class"); err != nil {
		return false, err
	}
	if err := requireClass(m, class, "issubclass() arg 2 must be a class, a tuple of classes, or a union"); err != nil {
		return false, err
	}
	return descends(m, derived, class)
}

// claimedBases returns the __bases__ by which anything can pass for a class, or nil.
func claimedBases(m *Machine, v Value) (*Tuple, error) {
	bases, err := OptionalAttr(m, v, nameBases)
	tuple, _ := bases.Object().(*Tuple)
	return tuple, err
}

func requireClass(m *Machine, v Value, complaint string) error {
	bases, err := claimedBases(m, v)
	if err == nil && bases == nil {
		return Errorf(TypeError, "%s", complaint)
	}
	return err
}

func descends(m *Machine, derived, class Value) (bool, error) {
	if derived == class {
		return true, nil
	}
	bases, err := claimedBases(m, derived)
	if bases == nil {
		return false, err
	}
	return anyClass(m, bases.Items, func(base Value) (bool, error) { return descends(m, base, class) })
}
