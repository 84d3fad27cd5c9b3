package re

import (
	"math"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/regex"
)

// A subject is the text of a str or a bytes-like object, seen in place.
type subject struct {
	regex.Subject
	value   object.Value
	str     *object.Str // nil for a bytes-like object
	mutable bool        // Text is good only until Python code next runs
}

// view points a zero subject at v. It reports false if v is no kind of text.
func (s *subject) view(v object.Value) (ok bool, err error) {
	s.value = v
	switch o := v.Object().(type) {
	case *object.Str:
		s.str, s.Text, s.Wide = o, o.Text(), !o.IsASCII()
	case *object.Bytes:
		s.Text = o.Data
	case object.Buffer:
		var data []byte
		data, _, err = o.Buffer()
		s.Text, s.mutable = object.FreezeBytes(data), true
	default:
		return false, nil
	}
	return true, err
}

// viewFor is view for text that must be of a pattern's kind.
func (s *subject) viewFor(p *pattern, v object.Value) error {
	ok, err := s.view(v)
	switch {
	case !ok:
		err = object.Errorf(object.TypeError, "expected string or bytes-like object, got '%s'", v.TypeName())
	case p.isBytes && s.str != nil:
		err = object.Errorf(object.TypeError, "cannot use a bytes pattern on a string-like object")
	case !p.isBytes && s.str == nil:
		err = object.Errorf(object.TypeError, "cannot use a string pattern on a bytes-like object")
	}
	return err
}

// refresh looks again at a mutable subject, after Python code has run. It never makes Text longer.
func (s *subject) refresh() error {
	if !s.mutable {
		return nil
	}
	var now subject
	_, err := now.view(s.value)
	s.Text = now.Text[:min(len(now.Text), len(s.Text))]
	return err
}

// between returns the text of a span. It is empty for an unset group, and cut to fit a subject that
// has shrunk.
func (s *subject) between(start, stop int) string {
	if stop = min(stop, len(s.Text)); start < 0 || start >= stop {
		return ""
	}
	return s.Text[start:stop]
}

// slice returns a span as a str or bytes.
func (s *subject) slice(m *object.Machine, start, stop int) object.Value {
	text := s.between(start, stop)
	switch {
	case s.mutable:
		return object.NewBytes(strings.Clone(text))
	case s.str == nil:
		return object.NewBytes(m.Part(len(s.Text), text))
	case text == "":
		return object.Ref(object.EmptyStr)
	case len(text) == len(s.str.Text()) && s.value.Type() == object.StrType:
		return s.value
	case s.Wide:
		return object.Ref(object.StrPart(m, len(s.Text), text, object.CountRunes(text)))
	}
	return object.Ref(object.StrPart(m, len(s.Text), text, len(text)))
}

// sliceCost is the bytes charged for a slice, apart from any text that it copies.
const sliceCost = 48

// paidSlice is slice for a caller that makes as many as the program likes.
func (s *subject) paidSlice(m *object.Machine, start, stop int) (object.Value, error) {
	cost := sliceCost
	if s.mutable || s.Wide || stop-start > sliceCost { // copied, counted, or slow to hash
		cost += stop - start
	}
	if err := m.Charge(1, cost); err != nil {
		return object.Absent, err
	}
	return s.slice(m, start, stop), nil
}

// adopt returns new text as a value of the subject's kind.
func (s *subject) adopt(text []byte) object.Value {
	if s.str == nil {
		return object.NewBytes(object.FreezeBytes(text))
	}
	return object.String(object.FreezeBytes(text))
}

// A cursor finds one match after another in a part of a subject.
type cursor struct {
	subject
	pattern     *pattern
	pos, endpos int32 // as indexes; Text is cut at endpos
	at          int32 // the offset where the next search starts
	advance     regex.Mode
}

// open starts a cursor. The bounds may be absent.
func (c *cursor) open(m *object.Machine, p *pattern, text, pos, endpos object.Value) error {
	start, err := optionalInt(m, pos, 0)
	if err != nil {
		return err
	}
	stop, err := optionalInt(m, endpos, math.MaxInt)
	if err != nil {
		return err
	}
	if err := c.viewFor(p, text); err != nil {
		return err
	}
	length := len(c.Text)
	if c.Wide {
		length = c.str.Len()
	}
	start, stop = min(max(start, 0), length), min(max(stop, 0), length)
	c.pattern, c.pos, c.endpos = p, int32(start), int32(stop)
	if c.Wide {
		start, stop = c.str.Offset(start), c.str.Offset(stop)
	}
	c.at, c.Text = int32(start), c.Text[:stop]
	return nil
}

func optionalInt(m *object.Machine, v object.Value, fallback int) (int, error) {
	if v.IsAbsent() {
		return fallback, nil
	}
	if n := v.Int(); v.IsInt() && n == int64(int32(n)) {
		return int(n), nil
	}
	return object.ToInt(m, v)
}

// next returns the spans of the next match, which are good until the pattern is next used, or nil.
func (c *cursor) next(m *object.Machine, mode regex.Mode) ([]int32, error) {
	matcher := c.pattern.matcher
	if found, err := matcher.Find(m, c.Subject, int(c.at), mode|c.advance); !found || err != nil {
		return nil, err
	}
	spans := matcher.Spans()
	if c.at, c.advance = spans[1], 0; spans[0] == spans[1] {
		c.advance = regex.Advance
	}
	return spans, nil
}

// nextMatch is next as a Match, or None.
func (c *cursor) nextMatch(m *object.Machine, mode regex.Mode) (object.Value, error) {
	spans, err := c.next(m, mode)
	if spans == nil {
		return object.None, err
	}
	return object.RefOrError(newMatch(m, c, spans))
}
