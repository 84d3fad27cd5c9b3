package object

import (
	"fmt"
	"slices"
	"strings"
)

// Args are a call's arguments: the positional ones, then one for each of the call's Names.
type Args []Value

// Names are the keywords of a call's last arguments.
type Names []*Str

// Opt returns an optional argument, which is absent if it was left out.
func (a Args) Opt(i int) Value {
	if i < len(a) {
		return a[i]
	}
	return Absent
}

// Or returns an optional argument, or a default if it was left out.
func (a Args) Or(i int, fallback Value) Value {
	if v := a.Opt(i); !v.IsAbsent() {
		return v
	}
	return fallback
}

// Given reports whether an optional argument was passed and is not None.
func (a Args) Given(i int) bool { return i < len(a) && !a[i].IsAbsent() && !a[i].IsNone() }

// Split parts the positional arguments from those that go with names.
func (a Args) Split(names Names) (positional, keyword Args) {
	return a[:len(a)-len(names)], a[len(a)-len(names):]
}

// A Signature binds a native function's arguments. It is written as Python would declare it, with
// nothing after an optional parameter's "=", and without self:
//
//	split(sep=, maxsplit=)     sorted(iterable, /, *, key=, reverse=)     print(*args, sep=)
//
// Bound arguments are in the order of the parameters, with optional ones absent or cut off. The
// exception is *args, whose values come last, after a place for every named parameter.
type Signature struct {
	Name           string
	Text           string // what is between the parentheses
	parameters     []string
	positionalOnly int
	positional     int
	required       int    // how many positional parameters have no default
	requiredNamed  uint32 // a bit for each keyword-only parameter that has no default
	variadic       bool

	// least and most bound the number of positional arguments that need no rearranging.
	least, most int
}

// NewSignature parses a signature.
func NewSignature(text string) *Signature {
	s := new(Signature)
	s.parse(text)
	return s
}

func (s *Signature) parse(text string) {
	name, rest, _ := strings.Cut(text, "(")
	s.Name, s.Text = name, strings.TrimSuffix(rest, ")")
	keywordOnly := false
	for part := range strings.SplitSeq(s.Text, ", ") {
		switch name, _, optional := strings.Cut(part, "="); {
		case part == "":
		case part == "/":
			s.positionalOnly = len(s.parameters)
		case part[0] == '*':
			keywordOnly, s.variadic = true, part != "*"
		case keywordOnly:
			if !optional {
				s.requiredNamed |= 1 << len(s.parameters)
			}
			s.parameters = append(s.parameters, name)
		default:
			s.parameters = append(s.parameters, name)
			s.positional++
			if !optional {
				s.required++
			}
		}
	}
	s.least, s.most = s.required, s.positional
	if s.variadic && len(s.parameters) == s.positional {
		s.most = MaxLength
	} else if s.variadic || s.requiredNamed != 0 {
		s.most = -1
	}
}

// Bind arranges a call's arguments. The result may be args itself.
func (s *Signature) Bind(args Args, names Names) (Args, error) {
	if len(names) == 0 && s.least <= len(args) && len(args) <= s.most {
		return args, nil
	}
	return s.rearrange(nil, make(Args, len(s.parameters)), args, names)
}

// BindOnStack is Bind without an allocation. The result is good until the caller releases the stack.
func (s *Signature) BindOnStack(m *Machine, args Args, names Names) (Args, error) {
	room := m.Stack.Push(len(s.parameters) + s.extra(args, names))[:len(s.parameters)]
	clear(room)
	return s.rearrange(nil, room, args, names)
}

// extra returns how many of a call's arguments are left for *args.
func (s *Signature) extra(args Args, names Names) int {
	return max(0, len(args)-len(names)-s.positional)
}

// title names a method of owner's, or a function if owner is nil.
func (s *Signature) title(owner *Type) string {
	if owner == nil {
		return s.Name
	}
	return owner.Name + "." + s.Name
}

// rearrange is the slow half of Bind. It fills the end of room, which has an empty place for each
// parameter there, and returns room with the values of *args appended.
func (s *Signature) rearrange(owner *Type, room, args Args, names Names) (Args, error) {
	positional, keyword := args.Split(names)
	if len(names) > 0 && s.positionalOnly == len(s.parameters) {
		return nil, Errorf(TypeError, "%s() takes no keyword arguments", s.title(owner))
	}
	if len(positional) > s.positional && !s.variadic || len(positional) < min(s.required, s.positionalOnly) {
		return nil, s.countError(s.title(owner), len(positional))
	}
	extra := positional[min(len(positional), s.positional):]
	bound := room[len(room)-len(s.parameters):]
	copy(bound[:s.positional], positional)
	for k, name := range names {
		i := slices.Index(s.parameters, name.text)
		switch {
		case i < s.positionalOnly:
			return nil, Errorf(TypeError, "%s() got an unexpected keyword argument '%s'", s.Name, name.text)
		case !bound[i].IsAbsent():
			return nil, Errorf(TypeError, "argument for %s() given by name ('%s') and position (%d)", s.Name, name.text, i+1)
		}
		bound[i] = keyword[k]
	}
	for i, value := range bound {
		if value.IsAbsent() && (i < s.required || s.requiredNamed>>i&1 != 0) {
			return nil, Errorf(TypeError, "%s() missing required argument '%s' (pos %d)", s.Name, s.parameters[i], i+1)
		}
	}
	return append(room, extra...), nil
}

func (s *Signature) countError(title string, given int) error {
	onlyPositional := s.positionalOnly == len(s.parameters)
	switch {
	case len(s.parameters) == 0:
		return Errorf(TypeError, "%s() takes no arguments (%d given)", title, given)
	case onlyPositional && s.required == 1 && s.positional == 1 && !s.variadic:
		return Errorf(TypeError, "%s() takes exactly one argument (%d given)", title, given)
	case s.positional == 0:
		return Errorf(TypeError, "%s() takes no positional arguments", s.Name)
	}
	bound, count := "at most ", s.positional
	if given < s.required {
		bound, count = "at least ", s.required
	}
	if onlyPositional {
		if s.required == s.positional && !s.variadic {
			bound = ""
		}
		return Errorf(TypeError, "%s expected %s%s, got %d", s.Name, bound, Plural(count, "argument"), given)
	}
	noun := "argument"
	if given < s.required || s.positional < len(s.parameters) {
		noun = "positional argument"
	}
	return Errorf(TypeError, "%s() takes %s%s (%d given)", s.Name, bound, Plural(count, noun), given)
}

// Plural returns a count with its noun, as in "1 argument" and "2 arguments".
func Plural(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}

// BindNew is Bind for the __new__ of a type without an __init__. If it takes no keywords, it leaves
// them to a subclass that has one.
func (s *Signature) BindNew(t *Type, args Args, names Names) (Args, error) {
	if len(names) > 0 && t.Init != nil && s.positionalOnly == len(s.parameters) {
		args, names = args[:len(args)-len(names)], nil
	}
	return s.Bind(args, names)
}
