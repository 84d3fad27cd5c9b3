package object

// Len is len(v).
func Len(m *Machine, v Value) (int, error) {
	if length := v.Type().Len; length != nil {
		return length(m, v)
	}
	return 0, Errorf(TypeError, "object of type '%s' has no len()", v.TypeName())
}

// LengthHint is operator.length_hint.
func LengthHint(m *Machine, v Value, fallback int) (int, error) {
	if v.Type().Len != nil {
		if length, err := Len(m, v); !Raised(err, TypeError) {
			return length, err
		}
	}
	hint, err := CallSpecial(m, v, nameLengthHint)
	switch {
	case Raised(err, TypeError):
		return fallback, nil
	case err != nil:
		return 0, err
	case hint.IsAbsent() || hint == NotImplemented:
		return fallback, nil
	case !hint.IsInteger():
		return 0, Errorf(TypeError, "__length_hint__ must be an integer, not %s", hint.TypeName())
	}
	length, err := ToInt(m, hint)
	if length < 0 {
		return 0, Errorf(ValueError, "__length_hint__() should return >= 0")
	}
	return length, err
}

// GetItem is v[key].
func GetItem(m *Machine, v, key Value) (Value, error) {
	if get := v.Type().GetItem; get != nil {
		return get(m, v, key)
	}
	class, ok := v.Object().(*Type)
	if !ok {
		return Absent, Errorf(TypeError, "'%s' object is not subscriptable", v.TypeName())
	}
	if class == TypeType { // as an attribute, this would make every class subscriptable
		return CallImported(m, "types", "GenericAlias", v, key)
	}
	subscript, err := OptionalAttr(m, v, nameClassGetItem)
	if err != nil {
		return Absent, err
	}
	if subscript.IsAbsent() || subscript.IsNone() {
		return Absent, Errorf(TypeError, "type '%s' is not subscriptable", class.FullName())
	}
	return Call(m, subscript, key)
}

// OptionalItem is GetItem, with Absent in place of a KeyError.
func OptionalItem(m *Machine, v, key Value) (Value, error) {
	if v.Type() == DictType {
		return v.UncheckedDict().Get(m, key)
	}
	value, err := GetItem(m, v, key)
	if Raised(err, KeyError) {
		return Absent, nil
	}
	return value, err
}

// SetItem is v[key] = value, or del v[key] if value is absent.
func SetItem(m *Machine, v, key, value Value) error {
	if set := v.Type().SetItem; set != nil {
		return set(m, v, key, value)
	}
	if value.IsAbsent() {
		return Errorf(TypeError, "'%s' object doesn't support item deletion", v.TypeName())
	}
	return Errorf(TypeError, "'%s' object does not support item assignment", v.TypeName())
}

// Contains is "item in container".
func Contains(m *Machine, container, item Value) (bool, error) {
	if contains := container.Type().Contains; contains != nil {
		return contains(m, container, item)
	}
	if !Iterable(container) {
		return false, Errorf(TypeError, "argument of type '%s' is not iterable", container.TypeName())
	}
	found := false
	err := ForEach(m, container, func(candidate Value) (err error) {
		if found, err = Equal(m, candidate, item); found {
			return Break
		}
		return err
	})
	return found, err
}

// ForEachItem visits the keys and values of a mapping: a dict, or anything that has keys(). It
// reports false, having done nothing, if v is neither.
func ForEachItem(m *Machine, v Value, visit func(key, value Value) error) (isMapping bool, err error) {
	if dict, ok := v.Object().(*Dict); ok && (v.Type() == DictType || v.Type().Lookup(nameIter) == DictType.Lookup(nameIter)) {
		size := dict.Len()
		for key, value := range dict.All {
			if err := visit(key, value); err != nil {
				return true, err
			}
			if dict.Len() != size {
				return true, Errorf(RuntimeError, "dict mutated during update")
			}
		}
		return true, m.Tick(size)
	}
	method, err := OptionalAttr(m, v, nameKeys)
	if err != nil || method.IsAbsent() {
		return false, err
	}
	view, err := Call(m, method)
	if err != nil {
		return true, err
	}
	keys, err := Collect(m, view)
	for i := 0; err == nil && i < len(keys); i++ {
		var value Value
		if value, err = GetItem(m, v, keys[i]); err == nil {
			err = visit(keys[i], value)
		}
	}
	return true, err
}
