package assembler

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/bytecode"
)

// literal writes a constant in Python's notation. Constants that differ in type or in bits are
// written differently.
func literal(value bytecode.Constant) string {
	switch value := value.(type) {
	case nil:
		return "None"
	case bytecode.Ellipsis:
		return "..."
	case bool:
		if value {
			return "True"
		}
		return "False"
	case float64:
		return floatLiteral(value)
	case complex128:
		return "complex(" + floatLiteral(real(value)) + ", " + floatLiteral(imag(value)) + ")"
	case string:
		return quote(value, firstCodePoint)
	case bytecode.Bytes:
		return "b" + quote(string(value), firstByte)
	case bytecode.Tuple:
		if len(value) == 1 {
			return "(" + literal(value[0]) + ",)"
		}
		return "(" + literals(value) + ")"
	case bytecode.FrozenSet:
		return "frozenset({" + literals(value) + "})"
	default: // int64 and *big.Int
		return fmt.Sprint(value)
	}
}

func literals(values []bytecode.Constant) string {
	items := make([]string, len(values))
	for i, value := range values {
		items[i] = literal(value)
	}
	return strings.Join(items, ", ")
}

func floatLiteral(f float64) string {
	if math.IsNaN(f) {
		return fmt.Sprintf("nan(%#x)", math.Float64bits(f))
	}
	text := strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(f, 'g', -1, 64), "+"))
	if !strings.ContainsAny(text, ".ei") {
		text += ".0"
	}
	return text
}

// quote puts s between quotes. first returns its first character, and that character's size.
func quote(s string, first func(string) (rune, int)) string {
	out := []byte{'\''}
	for s != "" {
		c, size := first(s)
		switch named := strings.IndexRune("\\'\n\r\t", c); {
		case named >= 0:
			out = append(out, '\\', `\'nrt`[named])
		case unicode.IsPrint(c) && size == utf8.RuneLen(c):
			out = append(out, s[:size]...)
		case c <= 0xff:
			out = fmt.Appendf(out, `\x%02x`, c)
		case c <= 0xffff:
			out = fmt.Appendf(out, `\u%04x`, c)
		default:
			out = fmt.Appendf(out, `\U%08x`, c)
		}
		s = s[size:]
	}
	return string(append(out, '\''))
}

func firstByte(s string) (rune, int) { return rune(s[0]), 1 }

func firstCodePoint(s string) (rune, int) {
	if len(s) >= 3 && s[0] == 0xed { // Go's decoder refuses the surrogates among these
		return 0xd000 | rune(s[1]&0x3f)<<6 | rune(s[2]&0x3f), 3
	}
	return utf8.DecodeRuneInString(s)
}
