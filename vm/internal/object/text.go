package object

import (
	"fmt"
	"strconv"
	"strings"
)

// Repr is repr(v).
func Repr(m *Machine, v Value) (string, error) {
	repr := v.Type().Repr
	if repr == nil {
		return DefaultRepr(v), nil
	}
	return describe(m, v, repr, "while getting the repr of an object")
}

// DefaultRepr is object.__repr__.
func DefaultRepr(v Value) string {
	return fmt.Sprintf("<%s object at %#x>", v.Type().ReprName(), v.ID())
}

// Text is str(v), as encoded text.
func Text(m *Machine, v Value) (string, error) {
	t := v.Type()
	if t == StrType {
		return v.UncheckedStr().text, nil
	}
	if t.Str == nil {
		return Repr(m, v)
	}
	return describe(m, v, t.Str, "while getting the str of an object")
}

func describe(m *Machine, v Value, slot func(*Machine, Value) (string, error), activity string) (string, error) {
	if err := m.Enter(activity); err != nil {
		return "", err
	}
	text, err := slot(m, v)
	m.Leave()
	if err != nil {
		return "", err
	}
	return text, m.Charge(len(text), 1)
}

// ToStr is str(v).
func ToStr(m *Machine, v Value) (*Str, error) {
	if v.Type() == StrType {
		return v.UncheckedStr(), nil
	}
	if v.IsInt() {
		if n := v.Int(); uint64(n) < 10 {
			return Char('0' + rune(n)), nil
		}
		var digits [20]byte
		text := strconv.AppendInt(digits[:0], v.Int(), 10)
		return m.CopyStrOfLength(text, len(text)), nil
	}
	text, err := Text(m, v)
	return NewStr(text), err
}

// ASCII is ascii(v).
func ASCII(m *Machine, v Value) (string, error) {
	text, err := Repr(m, v)
	var escaped []byte
	for _, r := range Runes(text) {
		switch {
		case r < 0x80:
			escaped = append(escaped, byte(r))
		case r < 0x100:
			escaped = fmt.Appendf(escaped, `\x%02x`, r)
		case r < 0x10000:
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		default:
			escaped = fmt.Appendf(escaped, `\U%08x`, r)
		}
	}
	return FreezeBytes(escaped), err
}

// Format is format(v, spec).
func Format(m *Machine, v Value, spec *Str) (*Str, error) {
	if spec.length == 0 && (v.Type() == StrType || v.isTagged()) {
		return ToStr(m, v)
	}
	result, err := CallSpecial(m, v, nameFormat, Ref(spec))
	if err != nil {
		return nil, err
	}
	s, ok := result.Str()
	if !ok {
		return nil, Errorf(TypeError, "__format__ must return a str, not %s", result.TypeName())
	}
	return s, nil
}

// GuardRepr returns what repr does, or the placeholder if v's repr is already being made: a
// container that holds itself.
func GuardRepr(m *Machine, v Value, placeholder string, repr func() (string, error)) (string, error) {
	if _, busy := m.inRepr[v]; busy {
		return placeholder, nil
	}
	if m.inRepr == nil {
		m.inRepr = map[Value]struct{}{}
	}
	m.inRepr[v] = struct{}{}
	defer delete(m.inRepr, v)
	return repr()
}

// StrArgument checks that an argument is a str. The role names it, as in "replace() argument 1".
func StrArgument(v Value, role string) (*Str, error) {
	if s, ok := v.Str(); ok {
		return s, nil
	}
	if v.IsNone() {
		return nil, Errorf(TypeError, "%s must be str, not None", role)
	}
	return nil, Errorf(TypeError, "%s must be str, not %s", role, v.TypeName())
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
