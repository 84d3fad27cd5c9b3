package text

import (
	"cmp"
	"unicode"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

func strTranslate(m *object.Machine, args object.Args) (object.Value, error) {
	text := strOf(args[0]).Text()
	result := object.BorrowTextBuffer(m)
	result.Reserve(len(text))
	var known [utf8.RuneSelf]*object.Str
	for _, r := range object.Runes(text) {
		var replacement *object.Str
		if r < utf8.RuneSelf {
			replacement = known[r]
		}
		if replacement == nil {
			var err error
			if replacement, err = translation(m, args[1], r); err != nil {
				return object.Absent, err
			}
			if r < utf8.RuneSelf {
				known[r] = replacement
			}
		}
		result.WriteString(replacement.Text())
		if err := cmp.Or(result.Err(), m.Tick(1)); err != nil {
			return object.Absent, err
		}
	}
	return result.TakeStr()
}

func translation(m *object.Machine, table object.Value, r rune) (*object.Str, error) {
	entry, err := object.OptionalItem(m, table, object.Int(r))
	switch {
	case object.Raised(err, object.LookupError), err == nil && entry.IsAbsent():
		return object.Char(r), nil
	case err != nil:
		return nil, err
	case entry.IsNone():
		return object.EmptyStr, nil
	case entry.IsInstance(object.StrType):
		return strOf(entry), nil
	case !entry.IsInteger():
		return nil, object.Errorf(object.TypeError, "character mapping must return integer, None or str")
	}
	code, ok := entry.Int64()
	if !ok || code < 0 || code > unicode.MaxRune {
		return nil, object.Errorf(object.ValueError, "character mapping must be in range(0x110000)")
	}
	return object.Char(rune(code)), nil
}

func strMakeTable(m *object.Machine, args object.Args) (object.Value, error) {
	if len(args) == 1 {
		return tableFromDict(m, args[0])
	}
	to, err := object.StrArgument(args[1], "maketrans() argument 2")
	if err != nil {
		return object.Absent, err
	}
	deleted, err := object.StrArgument(args.Or(2, object.Ref(object.EmptyStr)), "maketrans() argument 3")
	if err != nil {
		return object.Absent, err
	}
	from, ok := args[0].Str()
	switch {
	case !ok:
		return object.Absent, object.Errorf(object.TypeError, "first maketrans argument must be a string if there is a second argument")
	case from.Len() != to.Len():
		return object.Absent, object.Errorf(object.ValueError, "the first two maketrans arguments must have equal length")
	}
	table := object.NewDict()
	for i := 0; i < from.Len() && err == nil; i++ {
		err = cmp.Or(table.Set(m, object.Int(from.RuneAt(i)), object.Int(to.RuneAt(i))), m.Tick(1))
	}
	for i := 0; i < deleted.Len() && err == nil; i++ {
		err = cmp.Or(table.Set(m, object.Int(deleted.RuneAt(i)), object.None), m.Tick(1))
	}
	return object.Ref(table), err
}

func tableFromDict(m *object.Machine, source object.Value) (object.Value, error) {
	if source.Type() != object.DictType {
		return object.Absent, object.Errorf(object.TypeError, "if you give only one argument to maketrans it must be a dict")
	}
	table := object.NewDict()
	for key, value := range source.UncheckedDict().All {
		if s, ok := key.Str(); ok {
			if s.Len() != 1 {
				return object.Absent, object.Errorf(object.ValueError, "string keys in translate table must be of length 1")
			}
			key = object.Int(s.RuneAt(0))
		} else if !key.IsInteger() {
			return object.Absent, object.Errorf(object.TypeError, "keys in translate table must be strings or integers")
		}
		if err := table.Set(m, key, value); err != nil {
			return object.Absent, err
		}
	}
	return object.Ref(table), nil
}

// identityTable maps each byte to itself.
func identityTable() []byte {
	table := make([]byte, 256)
	for i := range table {
		table[i] = byte(i)
	}
	return table
}

func bytesTranslate(m *object.Machine, args object.Args) (object.Value, error) {
	var table, deleted []byte
	var err error
	if args[1].IsNone() {
		table = identityTable()
	} else if table, err = object.BytesLike(args[1]); err == nil && len(table) != 256 {
		err = object.Errorf(object.ValueError, "translation table must be 256 characters long")
	}
	if err == nil && !args.Opt(2).IsAbsent() {
		deleted, err = object.BytesLike(args[2])
	}
	if err != nil {
		return object.Absent, err
	}
	s := subjectOf(args[0])
	if err := m.Charge(len(s.text)+len(deleted), 1); err != nil {
		return object.Absent, err
	}
	if len(deleted) == 0 {
		result, table := []byte(s.text), (*[256]byte)(table)
		for i, b := range result {
			result[i] = table[b]
		}
		return s.adopt(result), nil
	}
	var isDeleted [256]bool
	for _, b := range deleted {
		isDeleted[b] = true
	}
	result := make([]byte, 0, len(s.text))
	for _, b := range object.ViewBytes(s.text) {
		if !isDeleted[b] {
			result = append(result, table[b])
		}
	}
	return s.adopt(result), nil
}

func bytesMakeTable(m *object.Machine, args object.Args) (object.Value, error) {
	from, err := object.BytesLike(args[0])
	if err != nil {
		return object.Absent, err
	}
	to, err := object.BytesLike(args[1])
	if err != nil {
		return object.Absent, err
	}
	if len(from) != len(to) {
		return object.Absent, object.Errorf(object.ValueError, "maketrans arguments must have same length")
	}
	table := identityTable()
	for i, b := range from {
		table[b] = to[i]
	}
	return object.NewBytes(object.FreezeBytes(table)), m.Tick(len(from) / bytesPerStep)
}
