package text

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// centered returns how much of the padding goes on the left. An odd one out goes there if the width
// is odd.
func centered(missing, width int) int { return missing/2 + missing&width&1 }

func justifier(method string, leftShare func(missing, width int) int) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		width, err := object.ToInt(m, args[1])
		if err != nil {
			return object.Absent, err
		}
		s, padding := subjectOf(args[0]), " "
		if len(args) > 2 {
			if padding, err = s.fillCharacter(method, args[2]); err != nil {
				return object.Absent, err
			}
		}
		if width <= s.length() {
			return s.chargedPart(m, s.text)
		}
		missing := width - s.length()
		left := leftShare(missing, width)
		result := object.BorrowTextBuffer(m)
		result.Reserve(width)
		result.Repeat(padding, left)
		result.WriteString(s.text)
		result.Repeat(padding, missing-left)
		return s.take(&result)
	}
}

func (s *subject) fillCharacter(method string, v object.Value) (string, error) {
	if s.kind != strKind {
		if b, ok := singleByte(v); ok {
			return b, nil
		}
		return "", object.Errorf(object.TypeError, "%s() argument 2 must be a byte string of length 1, not %s", method, v.TypeName())
	}
	text, err := s.operand(v, "The fill character must be a unicode character, not %s")
	if err == nil && object.CountRunes(text) != 1 {
		err = object.Errorf(object.TypeError, "The fill character must be exactly one character long")
	}
	return text, err
}

// singleByte returns the text of a bytes or bytearray of length 1.
func singleByte(v object.Value) (string, bool) {
	text, _ := bytesOperand(v)
	return text, len(text) == 1 && isByteString(v)
}

func isByteString(v object.Value) bool {
	native := v.Type().Native
	return native == object.BytesType || native == object.ByteArrayType
}

func zeroFill(m *object.Machine, args object.Args) (object.Value, error) {
	width, err := object.ToInt(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	s := subjectOf(args[0])
	if width <= s.length() {
		return s.chargedPart(m, s.text)
	}
	signLength := 0
	if strings.HasPrefix(s.text, "+") || strings.HasPrefix(s.text, "-") {
		signLength = 1
	}
	result := object.BorrowTextBuffer(m)
	result.Reserve(width)
	result.WriteString(s.text[:signLength])
	result.Repeat("0", width-s.length())
	result.WriteString(s.text[signLength:])
	return s.take(&result)
}

func expandTabs(m *object.Machine, args object.Args) (object.Value, error) {
	size, err := object.ToInt(m, args.Or(1, object.Int(8)))
	if err != nil {
		return object.Absent, err
	}
	if size != int(int32(size)) {
		return object.Absent, object.Errorf(object.OverflowError, "Python int too large to convert to C int")
	}
	s := subjectOf(args[0])
	result := object.BorrowTextBuffer(m)
	for rest, more := s.text, true; more && result.Err() == nil; {
		var cell string
		cell, rest, more = strings.Cut(rest, "\t")
		result.WriteString(cell)
		if more && size > 0 { // a cell starts at a tab stop, so only its last line matters
			column := s.characters(cell[strings.LastIndexAny(cell, "\r\n")+1:])
			result.Repeat(" ", size-column%size)
		}
		if err := m.Tick(1); err != nil {
			return object.Absent, err
		}
	}
	return s.take(&result)
}
