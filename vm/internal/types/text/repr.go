package text

import (
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
	"github.com/ouro/ouro/vm/internal/types/numbers"
	"github.com/ouro/ouro/vm/internal/ucd"
)

const hexDigits = "0123456789abcdef"

// Repr returns a str's text as a literal.
func Repr(text string) string { return literal("", text, true, quoteFor(text)) }

// BytesRepr returns some bytes as a literal.
func BytesRepr(data string) string { return literal("b", data, false, quoteFor(data)) }

func quoteFor(text string) byte {
	if strings.Contains(text, "'") && !strings.Contains(text, `"`) {
		return '"'
	}
	return '\''
}

func literal(prefix, text string, isStr bool, quote byte) string {
	out := append(append(make([]byte, 0, len(prefix)+len(text)+2), prefix...), quote)
	for text != "" {
		r, width := rune(text[0]), 1
		if r >= utf8.RuneSelf && isStr {
			r, width = object.DecodeRune(text)
		}
		switch {
		case r == rune(quote):
			out = append(out, '\\', quote)
		case ' ' <= r && r < 0x7F && r != '\\':
			out = append(out, byte(r))
		case width > 1 && ucd.IsPrintable(r):
			out = append(out, text[:width]...)
		default:
			out = codecs.AppendEscape(out, r)
		}
		text = text[width:]
	}
	return object.FreezeBytes(append(out, quote))
}

// repr is the Repr slot of all three types.
func repr(m *object.Machine, self object.Value) (string, error) {
	s := subjectOf(self)
	if err := m.Charge(len(s.text), 2); err != nil {
		return "", err
	}
	switch s.kind {
	case strKind:
		return Repr(s.text), nil
	case bytesKind:
		return BytesRepr(s.text), nil
	}
	inner := BytesRepr(s.text)
	if quoteFor(s.text) == '"' { // a bytearray escapes these even so
		inner = strings.ReplaceAll(inner, "'", `\'`)
	}
	return self.Type().Name + "(" + inner + ")", nil
}

// Hex is the hex method of any bytes-like object: args are self, sep and bytes_per_sep.
func Hex(m *object.Machine, args object.Args) (object.Value, error) {
	group, err := object.ToInt(m, args.Or(2, object.Int(1)))
	if err != nil {
		return object.Absent, err
	}
	separator, err := hexSeparator(args.Opt(1))
	if err != nil {
		return object.Absent, err
	}
	data, err := bytesOperand(args[0])
	if err != nil {
		return object.Absent, err
	}
	if err := m.Charge(len(data), 2+len(separator)); err != nil {
		return object.Absent, err
	}
	out := make([]byte, 0, len(data)*(2+len(separator)))
	for i := range len(data) {
		// Groups are counted from the right, or for a negative size from the left.
		if separator != "" && i > 0 && (group > 0 && (len(data)-i)%group == 0 || group < 0 && i%group == 0) {
			out = append(out, separator...)
		}
		out = append(out, hexDigits[data[i]>>4], hexDigits[data[i]&15])
	}
	return object.String(object.FreezeBytes(out)), nil
}

func hexSeparator(v object.Value) (string, error) {
	switch {
	case v.IsAbsent():
		return "", nil
	case !v.IsInstance(object.StrType) && !v.IsInstance(object.BytesType):
		return "", object.Errorf(object.TypeError, "sep must be str or bytes.")
	}
	s := subjectOf(v)
	switch {
	case s.length() != 1:
		return "", object.Errorf(object.ValueError, "sep must be length 1.")
	case s.text[0] >= utf8.RuneSelf:
		return "", object.Errorf(object.ValueError, "sep must be ASCII.")
	}
	return s.text, nil
}

func fromHex(m *object.Machine, args object.Args) (object.Value, error) {
	source, err := object.StrArgument(args[1], "fromhex() argument")
	if err != nil {
		return object.Absent, err
	}
	text := source.Text()
	if !source.IsASCII() {
		return object.Absent, badHexDigit(codecs.ASCIIPrefix(text))
	}
	if err := m.Charge(len(text)/2, 1); err != nil {
		return object.Absent, err
	}
	data := make([]byte, 0, len(text)/2)
	for i := 0; i < len(text); i++ {
		if c := text[i]; c == ' ' || '\t' <= c && c <= '\r' {
			continue
		}
		high := numbers.DigitValue(text[i])
		if high > 15 {
			return object.Absent, badHexDigit(i)
		}
		if i++; i == len(text) || numbers.DigitValue(text[i]) > 15 {
			return object.Absent, badHexDigit(i)
		}
		data = append(data, byte(high<<4|numbers.DigitValue(text[i])))
	}
	return object.Call(m, args[0], object.NewBytes(object.FreezeBytes(data)))
}

func badHexDigit(position int) error {
	return object.Errorf(object.ValueError, "non-hexadecimal number found in fromhex() arg at position %d", position)
}
