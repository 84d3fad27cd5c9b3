package text

import (
	"cmp"
	"math"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// bounds are the optional start and end of a search, in characters.
type bounds struct{ start, end int }

func boundsOf(m *object.Machine, args object.Args) (b bounds, err error) {
	switch {
	case len(args) == 2:
		return bounds{0, math.MaxInt}, nil
	case len(args) == 3 && args[2].IsInt() && uint64(args[2].Int()) <= object.MaxLength:
		return bounds{int(args[2].Int()), math.MaxInt}, nil
	}
	if b.start, err = object.SliceBound(m, args.Opt(2), 0); err == nil {
		b.end, err = object.SliceBound(m, args.Opt(3), math.MaxInt)
	}
	return b, err
}

// within returns the text between bounds and its offset, which is negative if they cross.
func (s *subject) within(b bounds) (text string, offset int) {
	length := s.length()
	if b.start < 0 {
		b.start = max(0, b.start+length)
	}
	if b.end < 0 {
		b.end = max(0, b.end+length)
	}
	if b.end = min(b.end, length); b.start > b.end {
		return "", -1
	}
	offset = s.offset(b.start)
	return s.text[offset:s.offset(b.end)], offset
}

// needleOf returns what to look for in self: text, or for bytes also the value of one byte.
func needleOf(m *object.Machine, method string, self, v object.Value) (string, error) {
	if _, ok := self.Str(); ok {
		if needle, ok := v.Str(); ok {
			return needle.Text(), nil
		}
		_, err := object.StrArgument(v, method+"() argument 1")
		return "", err
	}
	if _, ok := v.Object().(object.Buffer); ok {
		return bytesOperand(v)
	}
	if !object.HasIndex(v) {
		return "", object.Errorf(object.TypeError, "argument should be integer or bytes-like object, not '%s'", v.TypeName())
	}
	b, err := toByte(m, v)
	return string([]byte{b}), err
}

func searchArguments(m *object.Machine, method string, args object.Args) (needle string, b bounds, err error) {
	if b, err = boundsOf(m, args); err == nil {
		needle, err = needleOf(m, method, args[0], args[1])
	}
	return needle, b, err
}

// pieceSize is how much text is searched between checks of the limits.
const pieceSize = 1 << 20

// A searcher returns the offset of a needle, or -1. It pays for the text that it passes.
type searcher func(m *object.Machine, text, needle string) (int, error)

func searchForwards(m *object.Machine, text, needle string) (int, error) {
	if len(text) < bytesPerStep {
		return strings.Index(text, needle), nil
	}
	stride := pieceSize + len(needle)
	for start := 0; ; start += stride {
		piece := text[start:min(len(text), start+stride+len(needle))]
		if found := strings.Index(piece, needle); found >= 0 {
			return start + found, m.Tick((found + len(needle)) / bytesPerStep)
		}
		if err := m.Tick(len(piece) / bytesPerStep); err != nil || start+len(piece) == len(text) {
			return -1, err
		}
	}
}

func searchBackwards(m *object.Machine, text, needle string) (int, error) {
	for {
		start := max(0, len(text)-pieceSize-2*len(needle))
		if found := strings.LastIndex(text[start:], needle); found >= 0 {
			return start + found, m.Tick((len(text) - start - found) / bytesPerStep)
		}
		if err := m.Tick((len(text) - start) / bytesPerStep); err != nil || start == 0 {
			return -1, err
		}
		text = text[:start+len(needle)]
	}
}

func finder(method string, search searcher, mustFind bool) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		needle, b, err := searchArguments(m, method, args)
		if err != nil {
			return object.Absent, err
		}
		s := subjectOf(args[0])
		text, offset := s.within(b)
		switch found, err := search(m, text, needle); {
		case found >= 0 && offset >= 0:
			return object.Int(s.index(offset + found)), err
		case err != nil || !mustFind:
			return object.Int(-1), err
		case s.kind == strKind:
			return object.Absent, object.Errorf(object.ValueError, "substring not found")
		}
		return object.Absent, object.Errorf(object.ValueError, "subsection not found")
	}
}

func count(m *object.Machine, args object.Args) (object.Value, error) {
	needle, b, err := searchArguments(m, "count", args)
	if err != nil {
		return object.Absent, err
	}
	s := subjectOf(args[0])
	text, offset := s.within(b)
	if offset < 0 {
		return object.Int(0), nil
	}
	times, err := s.occurrences(m, text, needle)
	return object.Int(times), err
}

// occurrences counts a needle. An empty one is found before each character and at the end.
func (s *subject) occurrences(m *object.Machine, text, needle string) (times int, err error) {
	if needle == "" {
		return s.characters(text) + 1, m.Tick(len(text) / bytesPerStep)
	}
	for ; len(text) > pieceSize && len(needle) > 1; times++ {
		found, err := searchForwards(m, text, needle)
		if err = cmp.Or(err, m.Tick(1)); err != nil || found < 0 {
			return times, err
		}
		text = text[found+len(needle):]
	}
	return times + strings.Count(text, needle), m.Tick(len(text) / bytesPerStep)
}

func contains(m *object.Machine, text, needle string) (bool, error) {
	found, err := searchForwards(m, text, needle)
	return found >= 0, err
}

// affixTest makes startswith or endswith.
func affixTest(method string, atEnd bool) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		b, err := boundsOf(m, args)
		if err != nil {
			return object.Absent, err
		}
		s := subjectOf(args[0])
		text, offset := s.within(b)
		choices := args[1:2]
		tuple, isTuple := args[1].Object().(*object.Tuple)
		if isTuple {
			choices = tuple.Items
		}
		for _, choice := range choices {
			affix, err := s.operand(choice, "%s")
			if err != nil {
				return object.Absent, s.badAffix(method, choice, isTuple, err)
			}
			if err := m.Tick(1 + len(affix)/bytesPerStep); err != nil {
				return object.Absent, err
			}
			if offset >= 0 && (atEnd && strings.HasSuffix(text, affix) || !atEnd && strings.HasPrefix(text, affix)) {
				return object.True, nil
			}
		}
		return object.False, nil
	}
}

func (s *subject) badAffix(method string, affix object.Value, inTuple bool, cause error) error {
	switch {
	case s.kind == strKind && inTuple:
		return object.Errorf(object.TypeError, "tuple for %s must only contain str, not %s", method, affix.TypeName())
	case s.kind == strKind:
		return object.Errorf(object.TypeError, "%s first arg must be str or a tuple of str, not %s", method, affix.TypeName())
	case !inTuple && object.Raised(cause, object.TypeError):
		return object.Errorf(object.TypeError, "%s first arg must be bytes or a tuple of bytes, not %s", method, affix.TypeName())
	}
	return cause
}

func affixRemover(method string, trim func(text, affix string) string) object.NativeFunc {
	complaint := method + "() argument must be str, not %s"
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		s := subjectOf(args[0])
		affix, err := s.operand(args[1], complaint)
		if err != nil {
			return object.Absent, err
		}
		if err := m.Tick(len(s.text) / bytesPerStep); err != nil {
			return object.Absent, err
		}
		return s.chargedPart(m, trim(s.text, affix))
	}
}

func replace(m *object.Machine, args object.Args) (object.Value, error) {
	limit, err := object.ToInt(m, args.Or(3, object.Int(-1)))
	if err != nil {
		return object.Absent, err
	}
	s := subjectOf(args[0])
	old, err := s.operand(args[1], "replace() argument 1 must be str, not %s")
	if err != nil {
		return object.Absent, err
	}
	replacement, err := s.operand(args[2], "replace() argument 2 must be str, not %s")
	if err != nil {
		return object.Absent, err
	}
	times, err := s.occurrences(m, s.text, old)
	if err != nil {
		return object.Absent, err
	}
	if limit >= 0 {
		times = min(times, limit)
	}
	if times == 0 {
		return s.chargedPart(m, s.text)
	}
	return s.replaced(m, old, replacement, times)
}

func (s *subject) replaced(m *object.Machine, old, replacement string, times int) (object.Value, error) {
	size := int64(len(s.text)) + int64(times)*int64(len(replacement)-len(old))
	if size > object.MaxLength {
		return object.Absent, object.NewException(object.MemoryError)
	}
	result, rest := object.BorrowTextBuffer(m), s.text
	if !result.Reserve(int(size)) {
		return object.Absent, result.Err()
	}
	for i := range times {
		next := strings.Index(rest, old)
		if old == "" && i > 0 {
			_, next = s.first(rest)
		}
		result.WriteString(rest[:next])
		result.WriteString(replacement)
		rest = rest[next+len(old):]
		if err := m.Tick(1); err != nil {
			return object.Absent, err
		}
	}
	result.WriteString(rest)
	return s.take(&result)
}
