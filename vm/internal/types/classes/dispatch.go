package classes

import "github.com/ouro/ouro/vm/internal/object"

// This file makes slots that call special methods, and check what they return.

type (
	initSlot     = func(m *object.Machine, self object.Value, args object.Args, names object.Names) error
	callSlot     = func(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error)
	textSlot     = func(m *object.Machine, self object.Value) (string, error)
	hashSlot     = func(m *object.Machine, self object.Value) (int64, error)
	boolSlot     = func(m *object.Machine, self object.Value) (bool, error)
	lenSlot      = func(m *object.Machine, self object.Value) (int, error)
	compareSlot  = func(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error)
	setAttrSlot  = func(m *object.Machine, self object.Value, name *object.Str, value object.Value) error
	getSlot      = func(m *object.Machine, self, instance object.Value, owner *object.Type) (object.Value, error)
	setSlot      = func(m *object.Machine, self, key, value object.Value) error
	getItemSlot  = func(m *object.Machine, self, key object.Value) (object.Value, error)
	containsSlot = func(m *object.Machine, self, item object.Value) (bool, error)
)

func (s special) call(m *object.Machine, self object.Value, args ...object.Value) (object.Value, error) {
	if s.method.IsAbsent() { // the other of a pair, such as __set__ and __delete__
		return object.Absent, object.Errorf(object.AttributeError, "%s", s.name.Text())
	}
	return object.CallUnbound(m, s.method, self, args, nil)
}

func dispatchInit(methods []special) initSlot {
	method := methods[0].method
	return func(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
		result, err := object.CallUnbound(m, method, self, args, names)
		if err == nil && !result.IsNone() {
			return object.Errorf(object.TypeError, "__init__() should return None, not '%s'", result.TypeName())
		}
		return err
	}
}

func dispatchCall(methods []special) callSlot {
	method := methods[0].method
	return func(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
		return object.CallUnbound(m, method, self, args, names)
	}
}

func dispatchUnary(methods []special) object.UnaryFunc {
	s := methods[0]
	return func(m *object.Machine, self object.Value) (object.Value, error) { return s.call(m, self) }
}

func dispatchBinary(methods []special) object.BinaryFunc { return dispatchGetItem(methods) }

func dispatchGetItem(methods []special) getItemSlot {
	s := methods[0]
	return func(m *object.Machine, self, operand object.Value) (object.Value, error) {
		return s.call(m, self, operand)
	}
}

func dispatchCompare(methods []special) compareSlot {
	var inherited [object.Comparisons]bool
	for op, s := range methods {
		inherited[op] = s.method == object.ObjectType.Lookup(s.name)
	}
	return func(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
		if inherited[op] {
			return compareObjects(m, self, other, op)
		}
		return methods[op].call(m, self, other)
	}
}

func dispatchText(methods []special) textSlot {
	s := methods[0]
	return func(m *object.Machine, self object.Value) (string, error) {
		result, err := s.call(m, self)
		if err != nil {
			return "", err
		}
		text, ok := result.Str()
		if !ok {
			return "", object.Errorf(object.TypeError, "%s returned non-string (type %s)", s.name.Text(), result.TypeName())
		}
		return text.Text(), nil
	}
}

func dispatchHash(methods []special) hashSlot {
	s := methods[0]
	if s.method.IsNone() {
		return object.Unhashable
	}
	return func(m *object.Machine, self object.Value) (int64, error) {
		result, err := s.call(m, self)
		if err != nil {
			return 0, err
		}
		switch hash, fits := result.Int64(); {
		case !result.IsInteger():
			return 0, object.Errorf(object.TypeError, "__hash__ method should return an integer")
		case !fits:
			return object.IntType.Hash(m, result)
		case hash == -1:
			return -2, nil
		default:
			return hash, nil
		}
	}
}

func dispatchBool(methods []special) boolSlot {
	s := methods[0]
	return func(m *object.Machine, self object.Value) (bool, error) {
		if s.method.IsNone() {
			return false, object.Errorf(object.TypeError, "'%s' cannot be interpreted as a boolean", self.TypeName())
		}
		result, err := s.call(m, self)
		if err == nil && !result.IsBool() {
			return false, object.Errorf(object.TypeError, "__bool__ should return bool, returned %s", result.TypeName())
		}
		return result == object.True, err
	}
}

func dispatchLen(methods []special) lenSlot {
	s := methods[0]
	return func(m *object.Machine, self object.Value) (int, error) {
		result, err := s.call(m, self)
		if err == nil {
			result, err = object.Index(m, result)
		}
		switch {
		case err != nil:
			return 0, err
		case result.IsInt() && result.Int() >= 0:
			return object.ToInt(m, result)
		case result.Big().Sign() < 0:
			return 0, object.Errorf(object.ValueError, "__len__() should return >= 0")
		}
		return 0, object.Errorf(object.OverflowError, "cannot fit 'int' into an index-sized integer")
	}
}

func dispatchGet(methods []special) getSlot {
	method := methods[0].method
	return func(m *object.Machine, self, instance object.Value, owner *object.Type) (object.Value, error) {
		return object.Call(m, method, self, orElse(instance, object.None), object.Ref(owner))
	}
}

// dispatchSet takes a method that stores and one that deletes.
func dispatchSet(methods []special) setSlot {
	set, remove := methods[0], methods[1]
	return func(m *object.Machine, self, key, value object.Value) (err error) {
		if value.IsAbsent() {
			_, err = remove.call(m, self, key)
		} else {
			_, err = set.call(m, self, key, value)
		}
		return err
	}
}

func dispatchSetAttr(methods []special) setAttrSlot {
	set := dispatchSet(methods)
	return func(m *object.Machine, self object.Value, name *object.Str, value object.Value) error {
		return set(m, self, object.Ref(name), value)
	}
}

func dispatchContains(methods []special) containsSlot {
	s := methods[0]
	return func(m *object.Machine, self, item object.Value) (bool, error) {
		if s.method.IsNone() {
			return false, object.Errorf(object.TypeError, "'%s' object is not a container", self.TypeName())
		}
		result, err := s.call(m, self, item)
		if err != nil {
			return false, err
		}
		return object.Truth(m, result)
	}
}

func dispatchIter(methods []special) object.UnaryFunc {
	if !methods[0].method.IsNone() {
		return dispatchUnary(methods)
	}
	return func(_ *object.Machine, self object.Value) (object.Value, error) {
		return object.Absent, object.Errorf(object.TypeError, "'%s' object is not iterable", self.TypeName())
	}
}
