package text

import (
	"cmp"
	"math"
	"strings"
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/formatspec"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

// An interpolation is one use of the % operator, on a str or on bytes.
type interpolation struct {
	m      *object.Machine
	out    object.TextBuffer
	format subject
	rest   string // of the format

	single  object.Value   // the one argument still to be used, or else absent
	pending []object.Value // the rest of a tuple of arguments
	mapping object.Value   // where keys are looked up; absent if the operand has no items
}

func interpolate(m *object.Machine, format, operand object.Value) (object.Value, error) {
	p := interpolation{m: m, out: object.BorrowTextBuffer(m), format: subjectOf(format), single: operand}
	if p.format.kind == byteArrayKind { // a conversion could change it
		p.format.text = strings.Clone(p.format.text)
	}
	p.rest = p.format.text
	if tuple, ok := operand.Object().(*object.Tuple); ok {
		p.single, p.pending = object.Absent, tuple.Items
	} else if operand.Type().GetItem != nil && !operand.IsInstance(object.StrType) && (p.isStr() || !isByteString(operand)) {
		p.mapping = operand
	}
	for more := true; more && p.out.Err() == nil; {
		var plain string
		plain, p.rest, more = strings.Cut(p.rest, "%")
		if p.out.WriteString(plain); more {
			if err := cmp.Or(p.directive(), m.Tick(1)); err != nil {
				return object.Absent, err
			}
		}
	}
	if p.out.Err() == nil && (len(p.pending) > 0 || !p.single.IsAbsent()) && p.mapping.IsAbsent() {
		return object.Absent, object.Errorf(object.TypeError, "not all arguments converted during %s formatting", p.either("string", "bytes"))
	}
	return p.format.take(&p.out)
}

func (p *interpolation) isStr() bool { return p.format.kind == strKind }

func (p *interpolation) either(forStr, forBytes string) string {
	if p.isStr() {
		return forStr
	}
	return forBytes
}

func (p *interpolation) accept(c byte) bool {
	if p.rest == "" || p.rest[0] != c {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *interpolation) nextArgument() (object.Value, error) {
	if next := p.single; !next.IsAbsent() {
		p.single = object.Absent
		return next, nil
	}
	if len(p.pending) == 0 {
		return object.Absent, object.Errorf(object.TypeError, "not enough arguments for format string")
	}
	next := p.pending[0]
	p.pending = p.pending[1:]
	return next, nil
}

func (p *interpolation) nextIsInt() bool {
	return p.single.IsInt() || len(p.pending) > 0 && p.pending[0].IsInt()
}

// directive reads what follows a "%", and writes what it stands for:
//
//	[(key)][flags][width][.precision][length]type
func (p *interpolation) directive() error {
	if p.accept('%') {
		p.out.WriteString("%")
		return nil
	}
	if p.accept('(') {
		if err := p.lookUpKey(); err != nil {
			return err
		}
	}
	if isBare := p.isStr() && p.accept('s') || p.nextIsInt() && p.accept('d'); isBare {
		v, err := p.nextArgument()
		if err != nil {
			return err
		}
		return p.out.WriteText(v)
	}
	spec := formatspec.Spec{Fill: ' ', Align: '>', Precision: -1}
	zeroPadded := p.readFlags(&spec)
	if err := p.readSizes(&spec); err != nil {
		return err
	}
	_ = p.accept('h') || p.accept('l') || p.accept('L')
	if p.rest == "" {
		return object.Errorf(object.ValueError, "incomplete format")
	}
	var width int
	spec.Type, width = p.format.first(p.rest)
	p.rest = p.rest[width:]
	v, err := p.nextArgument()
	if err != nil {
		return err
	}
	return p.convert(v, spec, zeroPadded)
}

func (p *interpolation) lookUpKey() error {
	if p.mapping.IsAbsent() {
		return object.Errorf(object.TypeError, "format requires a mapping")
	}
	end := closing(p.rest, '(', ')')
	if end < 0 {
		return object.Errorf(object.ValueError, "incomplete format key")
	}
	key := object.NewBytes(p.rest[:end])
	if p.isStr() {
		key = object.String(p.rest[:end])
	}
	value, err := object.GetItem(p.m, p.mapping, key)
	p.rest, p.single = p.rest[end+1:], value
	return err
}

// closing finds the bracket that closes one opened just before text, or returns -1.
func closing(text string, left, right byte) int {
	depth := 1
	for i := range len(text) {
		switch text[i] {
		case left:
			depth++
		case right:
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return -1
}

func (p *interpolation) readFlags(spec *formatspec.Spec) (zeroPadded bool) {
	for ; p.rest != ""; p.rest = p.rest[1:] {
		switch flag := p.rest[0]; flag {
		case '-':
			spec.Align = '<'
		case '+', ' ':
			spec.Sign = max(spec.Sign, flag)
		case '#':
			spec.Alternate = true
		case '0':
			zeroPadded = true
		default:
			return zeroPadded
		}
	}
	return zeroPadded
}

func (p *interpolation) readSizes(spec *formatspec.Spec) (err error) {
	if spec.Width, err = p.readSize(math.MaxInt, "width too big"); spec.Width < 0 {
		spec.Width, spec.Align = -max(spec.Width, -math.MaxInt), '<'
	}
	if err == nil && p.accept('.') {
		spec.Precision, err = p.readSize(math.MaxInt32, p.either("precision too big", "prec too big"))
		spec.Precision = max(spec.Precision, 0)
	}
	return err
}

func (p *interpolation) readSize(most int, tooBig string) (size int, err error) {
	if p.accept('*') {
		v, err := p.nextArgument()
		if err != nil {
			return 0, err
		}
		if !v.IsInteger() {
			return 0, object.Errorf(object.TypeError, "* wants int")
		}
		if size, err = object.ToInt(p.m, v); size > most {
			err = object.Errorf(object.OverflowError, "Python int too large to convert to C int")
		}
		return size, err
	}
	for ; p.rest != "" && '0' <= p.rest[0] && p.rest[0] <= '9'; p.rest = p.rest[1:] {
		digit := int(p.rest[0] - '0')
		if size > (most-digit)/10 {
			return 0, object.Errorf(object.ValueError, "%s", tooBig)
		}
		size = size*10 + digit
	}
	return size, nil
}

func (p *interpolation) convert(v object.Value, spec formatspec.Spec, zeroPadded bool) (err error) {
	var text string
	numeric := spec
	if zeroPadded && spec.Align == '>' {
		numeric.Fill, numeric.Align = '0', '='
	}
	switch code := spec.Type; {
	case code == 's' && p.isStr():
		text, err = object.Text(p.m, v)
	case code == 'r' && p.isStr():
		text, err = object.Repr(p.m, v)
	case code == 'r' || code == 'a':
		text, err = object.ASCII(p.m, v)
	case !p.isStr() && (code == 's' || code == 'b'):
		text, err = bytesToInterpolate(p.m, v)
	case code == 'c':
		spec.Precision = -1
		text, err = p.character(v)
	case strings.ContainsRune("diuxXo", code):
		return p.integer(v, numeric)
	case strings.ContainsRune("feEFgG", code):
		return p.float(v, numeric)
	default:
		return p.unsupported(code)
	}
	if err != nil {
		return err
	}
	p.fit(text, spec)
	return nil
}

// fit writes text, cut to the precision and padded to the width.
func (p *interpolation) fit(text string, spec formatspec.Spec) {
	if 0 <= spec.Precision && spec.Precision < len(text) {
		if !p.isStr() {
			text = text[:spec.Precision]
		} else if s := object.NewStr(text); spec.Precision < s.Len() {
			text = text[:s.Offset(spec.Precision)]
		}
	}
	if !p.isStr() && spec.Width > 0 { // Pad counts characters
		spec.Width = max(0, spec.Width-len(text)+object.CountRunes(text))
	}
	spec.Pad(&p.out, text)
}

func (p *interpolation) unsupported(code rune) error {
	shown := '?'
	if 0x1F <= code && code < 0x7F {
		shown = code
	}
	index := p.format.index(len(p.format.text)-len(p.rest)) - 1
	return object.Errorf(object.ValueError, "unsupported format character '%c' (%#x) at index %d", shown, code, index)
}

func bytesToInterpolate(m *object.Machine, v object.Value) (string, error) {
	converted, err := viaBytesMethod(m, v)
	if err != nil {
		return "", err
	}
	text, err := bytesOperand(cmp.Or(converted, v))
	if object.Raised(err, object.TypeError) {
		err = object.Errorf(object.TypeError, "%%b requires a bytes-like object, or an object that implements __bytes__, not '%s'", v.TypeName())
	}
	return text, err
}

func (p *interpolation) character(v object.Value) (string, error) {
	if s, ok := v.Str(); ok && p.isStr() && s.Len() == 1 {
		return s.Text(), nil
	}
	if b, ok := singleByte(v); ok && !p.isStr() {
		return b, nil
	}
	code, err := object.ToClampedInt(p.m, v)
	switch {
	case object.Raised(err, object.TypeError):
		return "", object.Errorf(object.TypeError, "%%c requires %s", p.either("int or char", "an integer in range(256) or a single byte"))
	case err != nil:
		return "", err
	case p.isStr() && uint(code) <= unicode.MaxRune:
		return object.Char(rune(code)).Text(), nil
	case uint(code) <= math.MaxUint8:
		return string([]byte{byte(code)}), nil
	}
	return "", object.Errorf(object.OverflowError, "%%c arg not in range(%s)", p.either("0x110000", "256"))
}

var nameInt = object.Name("__int__")

func (p *interpolation) integer(v object.Value, spec formatspec.Spec) error {
	n, err := integerToInterpolate(p.m, v, spec.Type)
	if err != nil {
		return err
	}
	var room numbers.DigitRoom
	number, err := numbers.IntNumber(p.m, &room, n, spec)
	if err != nil {
		return err
	}
	if missing := spec.Precision - len(number.Digits); missing > 0 {
		if err := p.m.Charge(spec.Precision, 1); err != nil {
			return err
		}
		number.Digits = strings.Repeat("0", missing) + number.Digits
	}
	return spec.Layout(p.m, &p.out, number)
}

func integerToInterpolate(m *object.Machine, v object.Value, code rune) (n object.Value, err error) {
	if v.IsInteger() {
		return v, nil
	}
	wanted, decimal := "an integer", strings.ContainsRune("diu", code)
	if decimal {
		wanted = "a real number"
	}
	if decimal && !v.Type().Lookup(nameInt).IsAbsent() {
		n, err = numbers.ToInteger(m, v)
	} else {
		n, err = object.Index(m, v)
	}
	if object.Raised(err, object.TypeError) {
		err = object.Errorf(object.TypeError, "%%%c format: %s is required, not %s", code, wanted, v.TypeName())
	}
	return n, err
}

func (p *interpolation) float(v object.Value, spec formatspec.Spec) error {
	f, err := object.ToFloat(p.m, v)
	if !p.isStr() && object.Raised(err, object.TypeError) {
		err = object.Errorf(object.TypeError, "float argument required, not %s", v.TypeName())
	}
	if err != nil {
		return err
	}
	return numbers.FormatFloat(p.m, &p.out, f, spec)
}
