package interp

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sets"
)

var (
	nameGet       = object.Name("get")
	nameMatchArgs = object.Name("__match_args__")
)

// matchKeys looks keys up with get(), so that a defaultdict does not grow by being matched.
func matchKeys(m *machine, subject, keyTuple value) (value, error) {
	keys, ok := object.ExactItems(keyTuple)
	if !ok {
		return absent, malformed("a tuple")
	}
	seen, missing := sets.New(), object.NewInstance(object.ObjectType)
	values := object.MakeTuple(len(keys))
	for i, key := range keys {
		repeated, err := seen.Has(m, key)
		if repeated {
			text, _ := object.Repr(m, key)
			return absent, object.Errorf(object.ValueError, "mapping pattern checks duplicate key (%s)", text)
		}
		if err == nil {
			err = seen.Add(m, key)
		}
		if err == nil {
			values.Items[i], err = object.CallMethod(m, subject, nameGet, key, missing)
		}
		if err != nil || values.Items[i] == missing {
			return object.None, err
		}
	}
	return object.Ref(values), nil
}

func matchClass(m *machine, subject, pattern value, positional int, keywordTuple value) (value, error) {
	class, ok := pattern.Object().(*object.Type)
	if !ok {
		return absent, object.Errorf(object.TypeError, "called match pattern must be a class")
	}
	keywords, ok := object.ExactItems(keywordTuple)
	if !ok {
		return absent, malformed("a tuple")
	}
	if matches, err := object.IsInstance(m, subject, pattern); !matches || err != nil {
		return object.None, err
	}
	names, err := positionalAttributes(m, class, positional)
	if err != nil {
		return absent, err
	}
	names = append(names[:len(names):len(names)], keywords...)
	values := object.MakeTuple(positional + len(keywords))
	found := values.Items
	if len(names) < len(found) {
		found[0], found = subject, found[1:]
	}
	for i := range names {
		name, ok := names[i].Str()
		if !ok {
			return absent, object.Errorf(object.TypeError, "__match_args__ elements must be strings (got %s)", names[i].TypeName())
		}
		if slices.ContainsFunc(names[:i], func(v value) bool { return v.Object().(*object.Str).Text() == name.Text() }) {
			return absent, object.Errorf(object.TypeError, "%s() got multiple sub-patterns for attribute '%s'", class.Name, name.Text())
		}
		if found[i], err = object.OptionalAttr(m, subject, name); err != nil || found[i].IsAbsent() {
			return object.None, err
		}
	}
	return object.Ref(values), nil
}

// positionalAttributes returns the names that a pattern's positional parts stand for, or none if its
// one part stands for the subject.
func positionalAttributes(m *machine, class *object.Type, count int) ([]value, error) {
	if count == 0 {
		return nil, nil
	}
	declared, err := object.OptionalAttr(m, object.Ref(class), nameMatchArgs)
	allowed := 0
	switch {
	case err != nil:
		return nil, err
	case declared.IsAbsent():
		if class.Flags&object.MatchesSelf != 0 {
			allowed = 1
		}
	case declared.Type() != object.TupleType:
		return nil, object.Errorf(object.TypeError, "%s.__match_args__ must be a tuple (got %s)", class.Name, declared.TypeName())
	default:
		if allowed = len(declared.UncheckedTuple().Items); count <= allowed {
			return declared.UncheckedTuple().Items[:count], nil
		}
	}
	if count > allowed {
		return nil, object.Errorf(object.TypeError, "%s() accepts %s (%d given)", class.Name, object.Plural(allowed, "positional sub-pattern"), count)
	}
	return nil, nil
}
