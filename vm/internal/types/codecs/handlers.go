package codecs

import (
	"fmt"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// isStandardHandler reports whether a way to handle errors is built in.
func isStandardHandler(name string) bool {
	switch name {
	case "", "strict", "ignore", "replace", "backslashreplace", "xmlcharrefreplace", "namereplace",
		"surrogateescape", "surrogatepass":
		return true
	}
	return false
}

// ReplaceCharacters returns the str or bytes that a standard handler puts in place of characters
// that have no encoding, or Absent if it lets the error stand.
func ReplaceCharacters(m *object.Machine, handler, text string) (object.Value, error) {
	var out []byte
	for _, r := range object.Runes(text) {
		room := cap(out)
		switch handler {
		case "ignore":
		case "replace":
			out = append(out, '?')
		case "backslashreplace":
			out = appendNumericEscape(out, r)
		case "xmlcharrefreplace":
			out = fmt.Appendf(out, "&#%d;", r)
		case "namereplace":
			name, err := object.CallImported(m, "unicodedata", "name", object.Ref(object.Char(r)), object.None)
			if err != nil {
				return object.Absent, err
			}
			out = appendNamedEscape(out, r, name)
		default:
			if handler != "surrogateescape" || r < 0xDC80 || r > 0xDCFF {
				return object.Absent, nil
			}
			out = append(out, byte(r))
		}
		if err := spend(m, room, cap(out)); err != nil {
			return object.Absent, err
		}
	}
	if handler == "surrogateescape" {
		return object.NewBytes(object.FreezeBytes(out)), nil
	}
	return object.String(object.FreezeBytes(out)), nil
}

func appendNamedEscape(out []byte, r rune, name object.Value) []byte {
	if s, ok := name.Str(); ok {
		return fmt.Appendf(out, `\N{%s}`, s.Text())
	}
	return appendNumericEscape(out, r)
}

// ReplaceBytes returns the text that a standard handler puts in place of bad bytes, and how many of
// them it stands for: none if the handler lets the error stand.
func ReplaceBytes(handler string, bad []byte) (text []byte, used int) {
	switch handler {
	case "ignore":
		return nil, len(bad)
	case "replace":
		return []byte("\uFFFD"), len(bad)
	case "backslashreplace":
		for ; used < len(bad); used++ {
			text = appendNumericEscape(text, rune(bad[used]))
		}
	case "surrogateescape":
		for ; used < len(bad) && bad[used] >= utf8.RuneSelf; used++ {
			text = object.AppendRune(text, 0xDC00+rune(bad[used]))
		}
	}
	return text, used
}

// unicodeError makes a UnicodeEncodeError or UnicodeDecodeError.
func unicodeError(m *object.Machine, class *object.Type, encoding string, input object.Value, start, end int, reason string) error {
	made, err := object.Call(m, object.Ref(class), object.String(encoding), input, object.Int(start), object.Int(end), object.String(reason))
	if err != nil {
		return err
	}
	return made.Object().(*object.Exception)
}

// callHandler gives a failure to a registered handler. It returns the replacement, which for a
// decoder is a str, and the position to go on from in input of some length.
func callHandler(m *object.Machine, name string, failure error, length int) (replacement object.Value, next int, err error) {
	if !object.Raised(failure, object.UnicodeError) {
		return object.Absent, 0, failure
	}
	if !hasRegistry(m) && !isStandardHandler(name) {
		return object.Absent, 0, object.Errorf(object.LookupError, "unknown error handler name '%s'", name)
	}
	handler, err := object.CallImported(m, "codecs", "lookup_error", object.String(name))
	if err != nil {
		return object.Absent, 0, err
	}
	result, err := object.Call(m, handler, object.Ref(failure.(*object.Exception)))
	if err != nil {
		return object.Absent, 0, err
	}
	replacement, position, err := handlerResult(result, object.Raised(failure, object.UnicodeEncodeError))
	if err != nil {
		return object.Absent, 0, err
	}
	if next, err = object.ToInt(m, position); next < 0 {
		next += length
	}
	if err == nil && (next < 0 || next > length) {
		err = object.Errorf(object.IndexError, "position %d from error handler out of bounds", next)
	}
	if err != nil {
		return object.Absent, 0, err
	}
	return replacement, next, nil
}

func handlerResult(result object.Value, encoding bool) (replacement, position object.Value, err error) {
	if pair, ok := result.Object().(*object.Tuple); ok && len(pair.Items) == 2 {
		replacement, position = pair.Items[0], pair.Items[1]
		if replacement.IsInstance(object.StrType) || encoding && replacement.IsInstance(object.BytesType) {
			return replacement, position, nil
		}
	}
	if encoding {
		return object.Absent, object.Absent, object.Errorf(object.TypeError, "encoding error handler must return (str/bytes, int) tuple")
	}
	return object.Absent, object.Absent, object.Errorf(object.TypeError, "decoding error handler must return (str, int) tuple")
}
