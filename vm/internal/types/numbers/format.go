package numbers

import (
	"bytes"
	"cmp"
	"math"
	"math/bits"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/formatspec"
)

// IntText returns an instance of int in decimal.
func IntText(m *object.Machine, v object.Value) (string, error) {
	if n, ok := v.Int64(); ok {
		return strconv.FormatInt(n, 10), nil
	}
	digits, err := bigDigits(m, v, 10)
	if sign(v) < 0 {
		return "-" + digits, err
	}
	return digits, err
}

// A DigitRoom holds the digits of most numbers on the Go stack while they are being laid out.
type DigitRoom [64]byte

func unsignedDigits(m *object.Machine, room *DigitRoom, v object.Value, base int) (string, error) {
	if n, ok := v.Int64(); ok {
		return object.FreezeBytes(strconv.AppendUint(room[:0], absoluteWord(n), base)), nil
	}
	return bigDigits(m, v, base)
}

func bigDigits(m *object.Machine, v object.Value, base int) (string, error) {
	n := magnitude(v.Big())
	if base != 10 {
		if err := m.Charge(n.BitLen()/bits.TrailingZeros(uint(base)), 1); err != nil {
			return "", err
		}
		return n.Text(base), nil
	}
	if !exceedsLimit(m, n.BitLen()/10*3) { // it has at least that many
		if digits, err := decimalDigits(m, n); err != nil || !exceedsLimit(m, len(digits)) {
			return digits, err
		}
	}
	return "", object.Errorf(object.ValueError, limitMessage, MaxStrDigits(m), "")
}

// Radix is bin, oct or hex, for the base 2, 8 or 16.
func Radix(m *object.Machine, v object.Value, base int) (string, error) {
	v, err := object.Index(m, v)
	if err != nil {
		return "", err
	}
	spec := formatspec.Spec{Alternate: true, Precision: -1, Type: [...]rune{2: 'b', 8: 'o', 16: 'x'}[base]}
	out := object.BorrowTextBuffer(m)
	err = formatInt(m, &out, v, spec)
	text, failure := out.Take()
	return object.FreezeBytes(text), cmp.Or(err, failure)
}

// formatMethod is a number's __format__.
func formatMethod(m *object.Machine, args object.Args) (object.Value, error) {
	given, err := object.StrArgument(args[1], "__format__() argument")
	if err != nil {
		return object.Absent, err
	}
	if given.Len() == 0 {
		return object.RefOrError(object.ToStr(m, args[0]))
	}
	out := object.BorrowTextBuffer(m)
	if err := Format(m, &out, args[0], given.Text()); err != nil {
		return object.Absent, err
	}
	return out.TakeStr()
}

// Format writes an instance of int, float or complex by a specification that is not empty.
func Format(m *object.Machine, out *object.TextBuffer, v object.Value, specification string) error {
	var defaultType rune
	if v.IsInteger() {
		defaultType = 'd'
	}
	spec, err := formatspec.Parse(specification, v, defaultType, '>')
	f, isFloat := v.Float64()
	switch {
	case err != nil:
		return err
	case v.IsInteger():
		return formatInt(m, out, v, spec)
	case !isFloat:
		return formatComplex(m, out, v, spec)
	case spec.Type != 'f' && !strings.ContainsRune("\x00eEFgGn%", spec.Type):
		return spec.Unknown(v)
	}
	return FormatFloat(m, out, f, spec)
}

func formatInt(m *object.Machine, out *object.TextBuffer, v object.Value, spec formatspec.Spec) error {
	switch {
	case spec.Type == 'd' && spec.Precision < 0 && !spec.NoNegativeZero:
	case strings.ContainsRune("eEfFgG%", spec.Type):
		f, err := object.ToFloat(m, v)
		if err != nil {
			return err
		}
		return FormatFloat(m, out, f, spec)
	case !strings.ContainsRune("dxXbocn", spec.Type):
		return spec.Unknown(v)
	case spec.Precision >= 0:
		return object.Errorf(object.ValueError, "Precision not allowed in integer format specifier")
	case spec.NoNegativeZero:
		return object.Errorf(object.ValueError, "Negative zero coercion (z) not allowed in integer format specifier")
	case spec.Type == 'c':
		return formatCharacter(out, v, spec)
	}
	var room DigitRoom
	number, err := IntNumber(m, &room, v, spec)
	if err != nil {
		return err
	}
	return spec.Layout(m, out, number)
}

// IntNumber returns the parts of an instance of int in the base that a specification names.
func IntNumber(m *object.Machine, room *DigitRoom, v object.Value, spec formatspec.Spec) (number formatspec.Number, err error) {
	base := 10
	switch spec.Type {
	case 'b':
		base = 2
	case 'o':
		base = 8
	case 'x', 'X':
		base = 16
	}
	if spec.Alternate && base != 10 {
		number.Prefix = "0" + string(spec.Type)
	}
	number.Negative = sign(v) < 0
	if number.Digits, err = unsignedDigits(m, room, v, base); spec.Type == 'X' {
		number.Digits = inCapitals(number.Digits)
	}
	return number, err
}

// inCapitals is strings.ToUpper, but lets its argument stay on the stack.
func inCapitals(text string) string { return strings.ToUpper(strings.Clone(text)) }

func formatCharacter(out *object.TextBuffer, v object.Value, spec formatspec.Spec) error {
	code, fits := v.Int64()
	switch {
	case spec.Sign != 0:
		return object.Errorf(object.ValueError, "Sign not allowed with integer format specifier 'c'")
	case spec.Alternate:
		return object.Errorf(object.ValueError, "Alternate form (#) not allowed with integer format specifier 'c'")
	case !fits:
		return object.Errorf(object.OverflowError, "Python int too large to convert to C long")
	case code < 0 || code > unicode.MaxRune:
		return object.Errorf(object.OverflowError, "%%c arg not in range(0x110000)")
	}
	spec.Pad(out, object.Char(rune(code)).Text())
	return nil
}

// FloatRepr returns the shortest text that reads back as f.
func FloatRepr(f float64) string {
	var buffer [32]byte
	text := buffer[:0]
	if isNegative(f) {
		text = append(text, '-')
	}
	return string(withPointZero(appendShortest(text, math.Abs(f))))
}

func isNegative(f float64) bool { return math.Signbit(f) && !math.IsNaN(f) }

// appendShortest writes a magnitude as repr does, but for the ".0" of a whole number.
func appendShortest(text []byte, f float64) []byte {
	switch {
	case math.IsNaN(f):
		return append(text, "nan"...)
	case math.IsInf(f, 0):
		return append(text, "inf"...)
	case f != 0 && (f < 1e-4 || f >= 1e16):
		return strconv.AppendFloat(text, f, 'e', -1, 64)
	}
	return strconv.AppendFloat(text, f, 'f', -1, 64)
}

// withPointZero keeps a float's text from looking like an int's.
func withPointZero(text []byte) []byte {
	if bytes.ContainsAny(text, ".en") {
		return text
	}
	return append(text, ".0"...)
}

// general writes some significant digits, with an exponent if that would reach the limit.
func general(f float64, digits, limit int, keepZeros bool) []byte {
	text := strconv.AppendFloat(nil, f, 'e', digits-1, 64)
	end := bytes.IndexByte(text, 'e')
	if exponent, _ := strconv.Atoi(string(text[end+1:])); -4 <= exponent && exponent < limit {
		text = strconv.AppendFloat(text[:0], f, 'f', digits-1-exponent, 64)
		end = len(text)
	}
	if keepZeros || bytes.IndexByte(text, '.') < 0 {
		return text
	}
	trimmed := bytes.TrimSuffix(bytes.TrimRight(text[:end], "0"), []byte("."))
	return append(trimmed, text[end:]...)
}

// floatDigits writes a finite magnitude. Given no presentation type, a float always shows a point or
// an exponent, and a part of a complex does not.
func floatDigits(room []byte, f float64, spec *formatspec.Spec, alwaysPoint bool) (text []byte) {
	precision := spec.Precision
	if precision < 0 {
		precision = 6
	}
	switch significant := max(precision, 1); {
	case spec.Type == 'e' || spec.Type == 'E':
		text = strconv.AppendFloat(room, f, 'e', precision, 64)
	case spec.Type == 'f' || spec.Type == 'F' || spec.Type == '%':
		text = strconv.AppendFloat(room, f, 'f', precision, 64)
	case spec.Type == 0 && spec.Precision < 0:
		text = appendShortest(room, f)
	case spec.Type == 0 && alwaysPoint:
		text = general(f, significant, significant-1, spec.Alternate)
	default:
		text = general(f, significant, significant, spec.Alternate)
	}
	if spec.Type == 0 && alwaysPoint {
		text = withPointZero(text)
	}
	if spec.Alternate && bytes.IndexByte(text, '.') < 0 {
		text = slices.Insert(text, countDigits(object.FreezeBytes(text), 10), '.')
	}
	return text
}

func floatNumber(m *object.Machine, room *DigitRoom, f float64, spec *formatspec.Spec, alwaysPoint bool) (number formatspec.Number, err error) {
	if spec.Precision > math.MaxInt32 {
		return number, object.Errorf(object.ValueError, "precision too big")
	}
	if err := m.Charge(max(spec.Precision, 0), 4); err != nil {
		return number, err
	}
	if spec.Type == '%' {
		f *= 100
	}
	var text string
	if IsFinite(f) {
		text = object.FreezeBytes(floatDigits(room[:0], math.Abs(f), spec, alwaysPoint))
	} else {
		text = FloatRepr(math.Abs(f))
	}
	number.Negative = isNegative(f) && !(spec.NoNegativeZero && IsFinite(f) && !strings.ContainsAny(text, "123456789"))
	if 'E' <= spec.Type && spec.Type <= 'G' {
		text = inCapitals(text)
	}
	whole := 0
	if spec.Grouping != 0 { // nothing else needs the two apart
		whole = countDigits(text, 10)
	}
	number.Digits, number.Rest = text[:whole], text[whole:]
	if spec.Type == '%' {
		number.Rest += "%"
	}
	return number, nil
}

// FormatFloat formats a float by a specification whose presentation type is one of float's.
func FormatFloat(m *object.Machine, out *object.TextBuffer, f float64, spec formatspec.Spec) error {
	var room DigitRoom
	number, err := floatNumber(m, &room, f, &spec, true)
	if err != nil {
		return err
	}
	return spec.Layout(m, out, number)
}

func formatComplex(m *object.Machine, out *object.TextBuffer, v object.Value, spec formatspec.Spec) error {
	switch {
	case !strings.ContainsRune("\x00eEfFgGn", spec.Type):
		return spec.Unknown(v)
	case spec.Fill == '0':
		return object.Errorf(object.ValueError, "Zero padding is not allowed in complex format specifier")
	case spec.Align == '=':
		return object.Errorf(object.ValueError, "'=' alignment flag is not allowed in complex format specifier")
	}
	z, parts := complexOf(v), object.NewTextBuffer(m)
	opening, closing, sign := "", "j", spec.Sign
	if spec.Type != 0 || real(z) != 0 || math.Signbit(real(z)) {
		if spec.Type == 0 {
			opening, closing = "(", "j)"
		}
		parts.WriteString(opening)
		if err := formatPart(m, &parts, real(z), spec, sign); err != nil {
			return err
		}
		sign = '+'
	}
	err := formatPart(m, &parts, imag(z), spec, sign)
	parts.WriteString(closing)
	spec.Pad(out, object.FreezeBytes(parts.Bytes()))
	return cmp.Or(err, parts.Err())
}

func formatPart(m *object.Machine, out *object.TextBuffer, f float64, spec formatspec.Spec, sign byte) error {
	spec.Width, spec.Sign = 0, sign
	var room DigitRoom
	number, err := floatNumber(m, &room, f, &spec, false)
	if err != nil {
		return err
	}
	return spec.Layout(m, out, number)
}
