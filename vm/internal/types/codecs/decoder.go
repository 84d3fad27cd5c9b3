package codecs

import (
	"bytes"
	"cmp"
	"slices"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// A Decoder turns a stream of bytes into strs.
type Decoder struct {
	original *Codec
	codec    *Codec // the original, or once a byte-order mark has been looked for, what it chose
	errors   string
	pending  []byte
}

// NewDecoder returns a decoder that handles errors in the named way.
func (c *Codec) NewDecoder(errors string) *Decoder {
	return &Decoder{original: c, codec: c, errors: errors}
}

// HandleErrors changes the way that errors are handled.
func (d *Decoder) HandleErrors(name string) { d.errors = name }

// Pending returns the bytes that have been given and not yet decoded: the start of a character.
func (d *Decoder) Pending() []byte { return d.pending }

// Discard drops the pending bytes, for a move within a stream.
func (d *Decoder) Discard() { d.pending = nil }

// Reset returns to the start of a stream.
func (d *Decoder) Reset() { d.codec, d.pending = d.original, nil }

// Decode returns the characters that data completes. If it is final, none may be left unfinished.
func (d *Decoder) Decode(m *object.Machine, data []byte, final bool) (*object.Str, error) {
	if err := m.Charge(len(d.pending)+len(data), 1); err != nil {
		return nil, err
	}
	if len(d.pending) > 0 {
		data, d.pending = append(d.pending, data...), nil
	}
	start := 0
	if d.codec.marked {
		if start = d.readMark(data, final); d.codec.marked {
			d.pending = slices.Clone(data)
			return object.EmptyStr, nil
		}
		if d.codec.unit == 1 { // positions in errors do not count this one
			data, start = data[start:], 0
		}
	}
	if c := d.codec; c.unit == 1 && utf8.Valid(data) || c.asciiSafe && ASCIIPrefix(object.FreezeBytes(data)) == len(data) {
		return object.CopyStr(data), nil
	}
	text, err := d.decodeFrom(m, data, start, final)
	if err != nil {
		return nil, err
	}
	return object.NewStr(object.FreezeBytes(text)), nil
}

// readMark chooses the byte order, unless that takes more data, and returns the mark's length.
func (d *Decoder) readMark(data []byte, final bool) int {
	orders := d.codec.byteOrders()
	for _, codec := range orders {
		mark, _ := codec.encode(nil, byteOrderMark, false)
		if bytes.HasPrefix(data, mark) {
			d.codec = codec
			return len(mark)
		}
		if bytes.HasPrefix(mark, data) && !final {
			return 0
		}
	}
	d.codec = orders[0]
	return 0
}

func (d *Decoder) decodeFrom(m *object.Machine, data []byte, at int, final bool) (text []byte, err error) {
	text = make([]byte, 0, len(data))
	var input object.Value // data as an object, made for the first error
	for at < len(data) && err == nil {
		room := cap(text)
		if d.codec.asciiSafe && data[at] < utf8.RuneSelf {
			count := ASCIIPrefix(object.FreezeBytes(data[at:]))
			text, at = append(text, data[at:at+count]...), at+count
			continue
		}
		switch r, width, bad := d.codec.decode(m, data[at:]); {
		case bad == nil:
			text, at = appendDecoded(text, r, data[at:at+width]), at+width
		case bad.err != nil:
			return nil, bad.err
		case bad.truncated && !final:
			d.pending = slices.Clone(data[at:])
			return text, nil
		default:
			if input.IsAbsent() {
				input = object.NewBytes(string(data))
			}
			text, at, err = d.recover(m, text, input, at, at+width, bad.reason)
		}
		err = cmp.Or(err, spend(m, room, cap(text)))
	}
	return text, err
}

func appendDecoded(text []byte, r rune, source []byte) []byte {
	switch {
	case r == verbatim:
		return append(text, source...)
	case r < 0:
		return text
	}
	return object.AppendRune(text, r)
}

// recover deals with some bad bytes, and returns where to go on.
func (d *Decoder) recover(m *object.Machine, text []byte, input object.Value, start, end int, reason string) ([]byte, int, error) {
	data, _ := object.BytesLike(input)
	if d.errors == "surrogatepass" {
		if r, width, ok := d.codec.leadingSurrogate(data[start:]); ok {
			return object.AppendRune(text, r), start + width, nil
		}
	}
	if replacement, used := ReplaceBytes(d.errors, data[start:end]); used > 0 {
		return append(text, replacement...), start + used, nil
	}
	failure := unicodeError(m, object.UnicodeDecodeError, d.codec.label, input, start, end, reason)
	if isStandardHandler(d.errors) && d.errors != "namereplace" && d.errors != "xmlcharrefreplace" {
		return nil, 0, failure
	}
	replacement, next, err := callHandler(m, d.errors, failure, len(data))
	if err != nil {
		return nil, 0, err
	}
	return append(text, replacement.Object().(*object.Str).Text()...), next, nil
}
