package numbers

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/libm"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/ucd"
)

// numeral returns the text of a str or bytes-like object, with digits and spaces of any script in
// their ASCII forms, and without the spaces around it.
func numeral(m *object.Machine, v object.Value) (string, error) {
	var text string
	s, isStr := v.Str()
	if isStr {
		text = s.Text()
	} else {
		data, err := object.BytesLike(v)
		if err != nil {
			return "", err
		}
		text = string(data)
	}
	if err := m.Tick(len(text) / 16); err != nil {
		return "", err
	}
	if isStr && !s.IsASCII() {
		text = strings.Map(asciiForm, text)
	}
	return trimSpace(text), nil
}

func trimSpace(text string) string {
	if text != "" && text[0] > ' ' && text[len(text)-1] > ' ' {
		return text
	}
	return strings.Trim(text, " \t\n\v\f\r")
}

func asciiForm(r rune) rune {
	if digit := ucd.Decimal(r); digit >= 0 {
		return '0' + rune(digit)
	}
	if r >= utf8.RuneSelf && ucd.IsSpace(r) {
		return ' '
	}
	return r
}

// DigitValue returns the value of an ASCII digit or letter, or more than any base allows.
func DigitValue(c byte) int {
	switch {
	case '0' <= c && c <= '9':
		return int(c - '0')
	case 'a' <= c|0x20 && c|0x20 <= 'z':
		return int(c|0x20-'a') + 10
	}
	return math.MaxInt
}

// withoutUnderscores removes them, and reports whether each stood between two digits.
func withoutUnderscores(text string, base int) (string, bool) {
	if strings.IndexByte(text, '_') < 0 {
		return text, true
	}
	for i := range len(text) {
		if text[i] == '_' && (i == 0 || i == len(text)-1 || DigitValue(text[i-1]) >= base || DigitValue(text[i+1]) >= base) {
			return "", false
		}
	}
	return strings.ReplaceAll(text, "_", ""), true
}

func cutSign(text string) (rest string, negative bool) {
	if text != "" && (text[0] == '+' || text[0] == '-') {
		return text[1:], text[0] == '-'
	}
	return text, false
}

func parseIntValue(m *object.Machine, v object.Value, givenBase int) (object.Value, error) {
	text, err := numeral(m, v)
	if err != nil {
		return object.Absent, err
	}
	text, negative := cutSign(text)
	digits, base, ok := intDigits(text, givenBase)
	if !ok {
		return object.Absent, invalidLiteral(m, v, givenBase)
	}
	if len(digits) <= 12 || len(digits) <= 18 && base <= 10 {
		var n int64
		for i := range len(digits) {
			n = n*int64(base) + int64(DigitValue(digits[i]))
		}
		if negative {
			n = -n
		}
		return object.Int(n), nil
	}
	if !isPowerOfTwo(base) && exceedsLimit(m, len(digits)) {
		return object.Absent, object.Errorf(object.ValueError, limitMessage, MaxStrDigits(m), fmt.Sprintf(": value has %d digits", len(digits)))
	}
	n, err := fromDigits(m, digits, base)
	if err != nil {
		return object.Absent, err
	}
	if negative {
		n.Neg(n)
	}
	return object.FromBig(n), nil
}

// intDigits checks an unsigned numeral, and returns its bare digits and their base.
func intDigits(text string, givenBase int) (digits string, base int, ok bool) {
	base = cmp.Or(givenBase, 10)
	if prefixed := prefixBase(text); prefixed != 0 && (givenBase == 0 || givenBase == prefixed) {
		base, text = prefixed, strings.TrimPrefix(text[2:], "_")
	} else if givenBase == 0 && strings.HasPrefix(text, "0") && strings.Trim(text, "0_") != "" {
		return "", 0, false // it could be meant as octal
	}
	digits, ok = withoutUnderscores(text, base)
	for i := range len(digits) {
		if DigitValue(digits[i]) >= base {
			return "", 0, false
		}
	}
	return digits, base, ok && digits != ""
}

func prefixBase(text string) int {
	if len(text) >= 2 && text[0] == '0' {
		switch text[1] {
		case 'b', 'B':
			return 2
		case 'o', 'O':
			return 8
		case 'x', 'X':
			return 16
		}
	}
	return 0
}

func invalidLiteral(m *object.Machine, v object.Value, base int) error {
	const longest = 200
	if _, isBuffer := v.Object().(object.Buffer); isBuffer {
		data, _ := object.BytesLike(v)
		v = object.NewBytes(string(data[:min(len(data), longest)]))
	}
	repr, err := object.Repr(m, v)
	if err != nil {
		return err
	}
	if len(repr) > longest {
		repr = fmt.Sprintf("%.*s", longest, repr)
	}
	return object.Errorf(object.ValueError, "invalid literal for int() with base %d: %s", base, repr)
}

// Decimal conversion takes more than linear time, so Python limits the digits that it will handle.
const (
	// DefaultMaxStrDigits is the limit that a machine starts with.
	DefaultMaxStrDigits = 4300
	// LeastMaxStrDigits is the lowest that it can be set to, other than 0 for none.
	LeastMaxStrDigits = 640

	limitMessage = "Exceeds the limit (%d digits) for integer string conversion%s; use sys.set_int_max_str_digits() to increase the limit"
)

type digitLimit struct{ aboveDefault int }

// MaxStrDigits is sys.get_int_max_str_digits.
func MaxStrDigits(m *object.Machine) int {
	return DefaultMaxStrDigits + object.StateOf[digitLimit](m).aboveDefault
}

// SetMaxStrDigits is sys.set_int_max_str_digits.
func SetMaxStrDigits(m *object.Machine, limit int) error {
	if limit != 0 && limit < LeastMaxStrDigits {
		return object.Errorf(object.ValueError, "maxdigits must be 0 or larger than %d", LeastMaxStrDigits)
	}
	object.StateOf[digitLimit](m).aboveDefault = limit - DefaultMaxStrDigits
	return nil
}

func exceedsLimit(m *object.Machine, digits int) bool {
	return digits > LeastMaxStrDigits && MaxStrDigits(m) != 0 && digits > MaxStrDigits(m)
}

// ParseFloat reads a float in ASCII, with no spaces around it.
func ParseFloat(text string) (float64, bool) {
	text, ok := withoutUnderscores(text, 10)
	f, rest, found := leadingFloat(text)
	return f, ok && found && rest == ""
}

// leadingFloat reads the longest float that text starts with.
func leadingFloat(text string) (f float64, rest string, found bool) {
	unsigned, negative := cutSign(text)
	if length := decimalLength(unsigned); length > 0 {
		f, _ = strconv.ParseFloat(unsigned[:length], 64) // out of range, it gives an infinity
		rest = unsigned[length:]
	} else if f, rest, found = leadingWord(unsigned); !found {
		return 0, text, false
	}
	if negative {
		f = math.Copysign(f, -1)
	}
	return f, rest, true
}

func leadingWord(text string) (f float64, rest string, found bool) {
	for _, word := range [...]string{"infinity", "inf", "nan"} {
		if len(text) >= len(word) && strings.EqualFold(text[:len(word)], word) {
			if word == "nan" {
				return libm.NaN(), text[len(word):], true
			}
			return math.Inf(1), text[len(word):], true
		}
	}
	return 0, text, false
}

func countDigits(text string, base int) int {
	count := 0
	for count < len(text) && DigitValue(text[count]) < base {
		count++
	}
	return count
}

// decimalLength measures the digits, fraction and exponent that text starts with.
func decimalLength(text string) int {
	length := countDigits(text, 10)
	if strings.HasPrefix(text[length:], ".") {
		if length += 1 + countDigits(text[length+1:], 10); length == 1 {
			return 0
		}
	}
	if length > 0 && length < len(text) && text[length]|0x20 == 'e' {
		exponent, _ := cutSign(text[length+1:])
		if count := countDigits(exponent, 10); count > 0 {
			return len(text) - len(exponent) + count
		}
	}
	return length
}

// parseComplex reads a real part, an imaginary part or both, perhaps in parentheses.
func parseComplex(text string) (complex128, bool) {
	if strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")") {
		text = trimSpace(text[1 : len(text)-1])
	}
	first, rest, found := leadingFloat(text)
	if found && rest == "" {
		return complex(first, 0), true
	}
	if !found || rest[0] != '+' && rest[0] != '-' {
		first, rest = 0, text
	}
	second, rest, found := leadingFloat(rest)
	if !found { // a bare j, or a sign and j
		var negative bool
		if rest, negative = cutSign(rest); negative {
			second = -1
		} else {
			second = 1
		}
	}
	return complex(first, second), rest == "j" || rest == "J"
}
