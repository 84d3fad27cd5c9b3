package codecs

import (
	"bytes"
	"fmt"
	"strings"
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

var (
	escapeCodec = &Codec{
		Name: "unicode-escape", label: "unicodeescape", decode: decodeEscape,
		encode: func(out []byte, r rune, _ bool) ([]byte, bool) {
			if ' ' <= r && r < 0x7F && r != '\\' {
				return append(out, byte(r)), true
			}
			return AppendEscape(out, r), true
		},
	}
	rawEscapeCodec = &Codec{
		Name: "raw-unicode-escape", label: "rawunicodeescape", decode: decodeRawEscape,
		encode: func(out []byte, r rune, _ bool) ([]byte, bool) {
			if r < 0x100 {
				return append(out, byte(r)), true
			}
			return appendNumericEscape(out, r), true
		},
	}
)

// AppendEscape appends a character as a string literal's escape sequence.
func AppendEscape(out []byte, r rune) []byte {
	if i := strings.IndexRune("\\\t\n\r", r); i >= 0 {
		return append(out, '\\', `\tnr`[i])
	}
	return appendNumericEscape(out, r)
}

func appendNumericEscape(out []byte, r rune) []byte {
	letter, digits := byte('U'), 8
	if r < 0x100 {
		letter, digits = 'x', 2
	} else if r < 0x10000 {
		letter, digits = 'u', 4
	}
	out = append(out, '\\', letter)
	for shift := 4 * (digits - 1); shift >= 0; shift -= 4 {
		out = append(out, "0123456789abcdef"[r>>shift&15])
	}
	return out
}

func decodeEscape(m *object.Machine, data []byte) (rune, int, *fault) {
	if data[0] != '\\' {
		return rune(data[0]), 1, nil
	}
	if len(data) == 1 {
		return 0, 1, &fault{reason: `\ at end of string`, truncated: true}
	}
	switch c := data[1]; {
	case c == '\n':
		return -1, 2, nil
	case c == 'x' || c == 'u' || c == 'U':
		return decodeHexEscape(data, "illegal Unicode character")
	case c == 'N':
		return decodeNamedEscape(m, data)
	case '0' <= c && c <= '7':
		r, width := rune(0), 1
		for ; width < min(4, len(data)) && '0' <= data[width] && data[width] <= '7'; width++ {
			r = r*8 + rune(data[width]-'0')
		}
		return r, width, nil
	}
	if i := strings.IndexByte(`\'"abfnrtv`, data[1]); i >= 0 {
		return rune("\\'\"\a\b\f\n\r\t\v"[i]), 2, nil
	}
	return '\\', 1, nil
}

func decodeHexEscape(data []byte, outOfRange string) (rune, int, *fault) {
	digits := 2 << strings.IndexByte("xuU", data[1])
	var code uint32
	for width := 2; width < 2+digits; width++ {
		if width == len(data) || numbers.DigitValue(data[width]) > 15 {
			reason := fmt.Sprintf(`truncated \%c%s escape`, data[1], strings.Repeat("X", digits))
			return 0, width, &fault{reason: reason, truncated: width == len(data)}
		}
		code = code<<4 | uint32(numbers.DigitValue(data[width]))
	}
	if code > unicode.MaxRune {
		return 0, 2 + digits, &fault{reason: outOfRange}
	}
	return rune(code), 2 + digits, nil
}

func decodeNamedEscape(m *object.Machine, data []byte) (rune, int, *fault) {
	const malformed = `malformed \N character escape`
	if len(data) == 2 || data[2] != '{' {
		return 0, 2, &fault{reason: malformed, truncated: len(data) == 2}
	}
	end := bytes.IndexByte(data, '}')
	switch {
	case end < 0:
		return 0, len(data), &fault{reason: malformed, truncated: true}
	case end == 3:
		return 0, end, &fault{reason: malformed}
	}
	found, err := object.CallImported(m, "unicodedata", "lookup", object.Ref(object.ForeignStr(string(data[3:end]))))
	if s, ok := found.Str(); ok && err == nil && s.Len() == 1 {
		return s.RuneAt(0), end + 1, nil
	}
	if object.Raised(err, object.KeyError) {
		err = nil
	}
	return 0, end + 1, &fault{reason: "unknown Unicode character name", err: err}
}

// decodeRawEscape knows only \u and \U. A doubled backslash is two characters, and escapes nothing.
func decodeRawEscape(_ *object.Machine, data []byte) (rune, int, *fault) {
	switch {
	case data[0] != '\\' || len(data) == 1:
	case data[1] == 'u' || data[1] == 'U':
		return decodeHexEscape(data, `\Uxxxxxxxx out of range`)
	case data[1] == '\\':
		return verbatim, 2, nil
	}
	return rune(data[0]), 1, nil
}

// verbatim stands in for a character when ASCII bytes are to be copied as they are.
const verbatim = unicode.MaxRune + 1
