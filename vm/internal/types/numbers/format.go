package numbers

import (
	"bytes"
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
	digits, err := unsignedDigits(m, v, 10)
	if sign(v) < 0 {
		return "-" + digits, err
	}
	return digits, err
}

func unsignedDigits(m *object.Machine, v object.Value, base int) (string, error) {
	if n, ok := v.Int64(); ok {
		return strconv.FormatUint(absoluteWord(n), base), nil
	}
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
	return FormatInt(m, v, spec)
}

// formatMethod makes a number's __format__.
func formatMethod(defaultType rune, format func(*object.Machine, object.Value, formatspec.Spec) (string, error)) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		given, err := object.StrArgument(args[1], "__format__() argument")
		if err != nil {
			return object.Absent, err
		}
		if given.Len() == 0 {
			text, err := object.Text(m, args[0])
			return object.String(text), err
		}
		spec, err := formatspec.Parse(given.Text(), args[0], defaultType, '>')
		if err != nil {
			return object.Absent, err
		}
		text, err := format(m, args[0], spec)
		return object.String(text), err
	}
}

// FormatInt formats an instance of int.
func FormatInt(m *object.Machine, v object.Value, spec formatspec.Spec) (string, error) {
	switch {
	case spec.Type == 'd' && spec.Precision < 0 && !spec.NoNegativeZero:
	case strings.ContainsRune("eEfFgG%", spec.Type):
		f, err := object.ToFloat(m, v)
		if err != nil {
			return "", err
		}
		return FormatFloat(m, f, spec)
	case !strings.ContainsRune("dxXbocn", spec.Type):
		return "", spec.Unknown(v)
	case spec.Precision >= 0:
		return "", object.Errorf(object.ValueError, "Precision not allowed in integer format specifier")
	case spec.NoNegativeZero:
		return "", object.Errorf(object.ValueError, "Negative zero coercion (z) not allowed in integer format specifier")
	case spec.Type == 'c':
		return formatCharacter(m, v, spec)
	}
	number, err := IntNumber(m, v, spec)
	if err != nil {
		return "", err
	}
	return spec.Layout(m, number)
}

// IntNumber returns the parts of an instance of int in the base that a specification names.
func IntNumber(m *object.Machine, v object.Value, spec formatspec.Spec) (number formatspec.Number, err error) {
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
	if number.Digits, err = unsignedDigits(m, v, base); spec.Type == 'X' {
		number.Digits = strings.ToUpper(number.Digits)
	}
	return number, err
}

func formatCharacter(m *object.Machine, v object.Value, spec formatspec.Spec) (string, error) {
	code, fits := v.Int64()
	switch {
	case spec.Sign != 0:
		return "", object.Errorf(object.ValueError, "Sign not allowed with integer format specifier 'c'")
	case spec.Alternate:
		return "", object.Errorf(object.ValueError, "Alternate form (#) not allowed with integer format specifier 'c'")
	case !fits:
		return "", object.Errorf(object.OverflowError, "Python int too large to convert to C long")
	case code < 0 || code > unicode.MaxRune:
		return "", object.Errorf(object.OverflowError, "%%c arg not in range(0x110000)")
	}
	return spec.Pad(m, object.Char(rune(code)).Text())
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
func floatDigits(f float64, spec *formatspec.Spec, alwaysPoint bool) (text []byte) {
	precision := spec.Precision
	if precision < 0 {
		precision = 6
	}
	switch significant := max(precision, 1); {
	case spec.Type == 'e' || spec.Type == 'E':
		text = strconv.AppendFloat(nil, f, 'e', precision, 64)
	case spec.Type == 'f' || spec.Type == 'F' || spec.Type == '%':
		text = strconv.AppendFloat(make([]byte, 0, 24), f, 'f', precision, 64)
	case spec.Type == 0 && spec.Precision < 0:
		text = appendShortest(nil, f)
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

func floatNumber(m *object.Machine, f float64, spec *formatspec.Spec, alwaysPoint bool) (number formatspec.Number, err error) {
	if spec.Precision > math.MaxInt32 {
		return number, object.Errorf(object.ValueError, "precision too big")
	}
	if err := m.Charge(max(spec.Precision, 0), 4); err != nil {
		return number, err
	}
	suffix := ""
	if spec.Type == '%' {
		f, suffix = f*100, "%"
	}
	var text string
	if IsFinite(f) {
		text = object.FreezeBytes(floatDigits(math.Abs(f), spec, alwaysPoint))
	} else {
		text = FloatRepr(math.Abs(f))
	}
	number.Negative = isNegative(f) && !(spec.NoNegativeZero && IsFinite(f) && !strings.ContainsAny(text, "123456789"))
	if 'E' <= spec.Type && spec.Type <= 'G' {
		text = strings.ToUpper(text)
	}
	whole := 0
	if spec.Grouping != 0 { // nothing else needs the two apart
		whole = countDigits(text, 10)
	}
	number.Digits, number.Rest = text[:whole], text[whole:]+suffix
	return number, nil
}

// FormatFloat formats a float by a specification whose presentation type is one of float's.
func FormatFloat(m *object.Machine, f float64, spec formatspec.Spec) (string, error) {
	number, err := floatNumber(m, f, &spec, true)
	if err != nil {
		return "", err
	}
	return spec.Layout(m, number)
}

func formatFloatValue(m *object.Machine, v object.Value, spec formatspec.Spec) (string, error) {
	if !strings.ContainsRune("\x00feEFgGn%", spec.Type) {
		return "", spec.Unknown(v)
	}
	return FormatFloat(m, floatOf(v), spec)
}

func formatComplex(m *object.Machine, v object.Value, spec formatspec.Spec) (string, error) {
	switch {
	case !strings.ContainsRune("\x00eEfFgGn", spec.Type):
		return "", spec.Unknown(v)
	case spec.Fill == '0':
		return "", object.Errorf(object.ValueError, "Zero padding is not allowed in complex format specifier")
	case spec.Align == '=':
		return "", object.Errorf(object.ValueError, "'=' alignment flag is not allowed in complex format specifier")
	}
	z := complexOf(v)
	if spec.Type == 0 && real(z) == 0 && !math.Signbit(real(z)) {
		text, err := formatPart(m, imag(z), spec, spec.Sign)
		if err != nil {
			return "", err
		}
		return spec.Pad(m, text+"j")
	}
	first, err := formatPart(m, real(z), spec, spec.Sign)
	if err != nil {
		return "", err
	}
	second, err := formatPart(m, imag(z), spec, '+')
	if err != nil {
		return "", err
	}
	if spec.Type == 0 {
		return spec.Pad(m, "("+first+second+"j)")
	}
	return spec.Pad(m, first+second+"j")
}

func formatPart(m *object.Machine, f float64, spec formatspec.Spec, sign byte) (string, error) {
	spec.Width, spec.Sign = 0, sign
	number, err := floatNumber(m, f, &spec, false)
	if err != nil {
		return "", err
	}
	return spec.Layout(m, number)
}
