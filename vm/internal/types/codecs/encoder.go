package codecs

import (
	"cmp"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// An Encoder turns a stream of strs into bytes.
type Encoder struct {
	codec   *Codec
	errors  string
	started bool
}

// NewEncoder returns an encoder that handles errors in the named way.
func (c *Codec) NewEncoder(errors string) *Encoder { return &Encoder{codec: c, errors: errors} }

// SkipMark stops the encoder from writing a byte-order mark, for a stream that has begun already.
func (e *Encoder) SkipMark() { e.started = true }

// Encode returns the next bytes. They may be the str's own, so they are only to be read.
func (e *Encoder) Encode(m *object.Machine, s *object.Str) (out []byte, err error) {
	c, text := e.codec, s.Text()
	needsMark := c.marked && !e.started
	e.started = true
	if !needsMark && (c.asciiSafe && s.IsASCII() || c.unit == 1 && utf8.ValidString(text)) {
		return object.ViewBytes(text), m.Tick(len(text) / 64)
	}
	if err := m.Charge(len(text), max(1, c.unit)); err != nil {
		return nil, err
	}
	out = make([]byte, 0, (s.Len()+1)*max(1, c.unit))
	if needsMark {
		out, _ = c.encode(out, byteOrderMark, false)
	}
	for offset := 0; offset < len(text) && err == nil; {
		r, width := object.DecodeRune(text[offset:])
		room := cap(out)
		var ok bool
		if out, ok = c.encode(out, r, e.errors == "surrogatepass"); ok {
			offset += width
		} else {
			out, offset, err = e.recover(m, out, s, offset)
		}
		err = cmp.Or(err, spend(m, room, cap(out)))
	}
	return out, err
}

// spend pays for a character, and for any growth of the output that it caused.
func spend(m *object.Machine, before, after int) error {
	if after != before {
		return m.Charge(after, 1)
	}
	return m.Tick(1)
}

// badRunEnd returns where the characters without an encoding that start at an offset end. The wide
// UTFs take them one at a time.
func (c *Codec) badRunEnd(text string, start int) int {
	var scratch [16]byte
	for offset, r := range object.Runes(text[start:]) {
		if _, ok := c.encode(scratch[:0], r, false); offset > 0 && (ok || c.unit > 1) {
			return start + offset
		}
	}
	return len(text)
}

// recover deals with the characters at an offset that have no encoding, and returns where to go on.
func (e *Encoder) recover(m *object.Machine, out []byte, s *object.Str, start int) (_ []byte, next int, err error) {
	c := e.codec
	end := c.badRunEnd(s.Text(), start)
	if err := m.Tick(end - start); err != nil {
		return nil, 0, err
	}
	failure := func() error {
		return unicodeError(m, object.UnicodeEncodeError, c.label, object.Ref(s), s.IndexAt(start), s.IndexAt(end), c.refusal)
	}
	var replacement object.Value
	if isStandardHandler(e.errors) {
		next = end
		replacement, err = ReplaceCharacters(m, e.errors, s.Text()[start:end])
	} else {
		replacement, next, err = callHandler(m, e.errors, failure(), s.Len())
		next = s.Offset(next)
	}
	if err != nil {
		return nil, 0, err
	}
	out, ok := c.appendReplacement(out, replacement)
	if !ok {
		return nil, 0, failure()
	}
	return out, next, nil
}

// appendReplacement writes a handler's str or bytes, and reports whether it could.
func (c *Codec) appendReplacement(out []byte, replacement object.Value) (_ []byte, ok bool) {
	switch o := replacement.Object().(type) {
	case *object.Bytes:
		return append(out, o.Data...), len(o.Data)%max(1, c.unit) == 0
	case *object.Str:
		for _, r := range object.Runes(o.Text()) {
			if out, ok = c.encode(out, r, false); !ok {
				return out, false
			}
		}
		return out, true
	}
	return out, false
}
