package object

import "strings"

// This file holds steps that many native types take in the same way.

// RefOrError turns the results of a function that returns an object into an operation's.
func RefOrError[T Object](o T, err error) (Value, error) {
	if err != nil {
		return Absent, err
	}
	return Ref(o), nil
}

// BindNew is Bind for the __new__ of a type without an __init__. If it takes no keywords, it leaves
// them to a subclass that has one.
func (s *Signature) BindNew(t *Type, args Args, names Names) (Args, error) {
	if len(names) > 0 && t.Init != nil && s.positionalOnly == len(s.parameters) {
		args, names = args[:len(args)-len(names)], nil
	}
	return s.Bind(args, names)
}

// WriteText adds to a text whose length the program controls. The measure of live memory cannot see
// the builder, so each time that it grows its whole size is charged.
func WriteText(m *Machine, text *strings.Builder, parts ...string) error {
	const slack = 16 // for the punctuation that callers write themselves
	for _, part := range parts {
		if text.Len()+len(part)+slack > text.Cap() {
			if err := m.Charge(2*text.Cap()+len(part)+slack, 1); err != nil {
				return err
			}
			text.Grow(len(part) + slack)
		}
		text.WriteString(part)
	}
	return nil
}

// ReprItems returns the reprs of some items, with commas between them and brackets around.
func ReprItems(m *Machine, opening string, items []Value, closing string) (string, error) {
	var text strings.Builder
	text.WriteString(opening)
	for i, item := range items {
		if item.IsAbsent() { // the items are a list's, and it has shrunk meanwhile
			break
		}
		part, err := Repr(m, item)
		if err != nil {
			return "", err
		}
		if i > 0 {
			text.WriteString(", ")
		}
		if err := WriteText(m, &text, part); err != nil {
			return "", err
		}
	}
	text.WriteString(closing)
	return text.String(), nil
}

// ReprCall writes a call as source would.
func ReprCall(m *Machine, function string, args Args, names Names) (string, error) {
	positional, _ := args.Split(names)
	var text strings.Builder
	text.WriteString(function + "(")
	for i, arg := range args {
		part, err := Repr(m, arg)
		if err != nil {
			return "", err
		}
		if i > 0 {
			text.WriteString(", ")
		}
		if i >= len(positional) {
			part = names[i-len(positional)].text + "=" + part
		}
		if err := WriteText(m, &text, part); err != nil {
			return "", err
		}
	}
	return text.String() + ")", nil
}

// ReduceToBuiltin returns the result of a __reduce__ that calls a builtin on one argument, and may
// then set a state.
func ReduceToBuiltin(m *Machine, builtin string, argument Value, state ...Value) (Value, error) {
	function := m.Builtins.GetStr(NewStr(builtin))
	if function.IsAbsent() {
		return Absent, Errorf(AttributeError, "%s", builtin)
	}
	return TupleOf(append([]Value{function, TupleOf(argument)}, state...)...), nil
}

// Field returns a read-only attribute of a native type whose instances are T.
func Field[T Object](name string, get func(self T) Value) Getter {
	return Getter{
		Name: name,
		Get:  func(_ *Machine, self Value) (Value, error) { return get(self.Object().(T)), nil },
		Set:  func(*Machine, Value, Value) error { return Errorf(AttributeError, "readonly attribute") },
	}
}
