package formatspec

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// Pad aligns text in the field.
func (s *Spec) Pad(m *object.Machine, text string) (string, error) { return s.pad(m, "", text) }

// pad aligns head and tail together, or with the alignment "=" puts the fill between them.
func (s *Spec) pad(m *object.Machine, head, tail string) (string, error) {
	if s.Width == 0 {
		return head + tail, nil
	}
	missing := s.Width - len(head) - object.CountRunes(tail)
	if missing <= 0 {
		return head + tail, nil
	}
	fill := object.Char(s.Fill).Text()
	if err := m.Charge(missing, len(fill)); err != nil {
		return "", err
	}
	var before, between, after int
	switch s.Align {
	case '<':
		after = missing
	case '^':
		before, after = missing/2, missing-missing/2
	case '=':
		between = missing
	default:
		before = missing
	}
	field := make([]byte, 0, len(head)+len(tail)+missing*len(fill))
	field = append(appendFill(field, fill, before), head...)
	field = append(appendFill(field, fill, between), tail...)
	return object.FreezeBytes(appendFill(field, fill, after)), nil
}

func appendFill(field []byte, fill string, count int) []byte {
	if count == 0 {
		return field
	}
	return append(field, strings.Repeat(fill, count)...)
}

// A Number is a formatted number before signs, grouping and padding.
type Number struct {
	Negative bool
	Prefix   string // such as "0x"
	Digits   string // the whole part, which is what is grouped
	Rest     string // the point, fraction and exponent, or a word such as "inf"
}

// Layout writes a number in the field.
func (s *Spec) Layout(m *object.Machine, n Number) (string, error) {
	head := n.Prefix
	switch {
	case n.Negative:
		head = "-" + head
	case s.Sign == '+':
		head = "+" + head
	case s.Sign == ' ':
		head = " " + head
	}
	if s.Grouping != 0 && n.Digits != "" {
		width := 0
		if s.Fill == '0' && s.Align == '=' { // these zeros are grouped with the digits
			width = max(0, s.Width-len(head)-len(n.Rest))
		}
		if err := m.Charge(max(width, len(n.Digits)), 2); err != nil {
			return "", err
		}
		n.Digits = s.group(n.Digits, width)
	}
	return s.pad(m, head, n.Digits+n.Rest)
}

// group puts separators among digits, after adding the zeros that make them at least so wide.
func (s *Spec) group(digits string, width int) string {
	size := 3
	if strings.ContainsRune("boxX", s.Type) {
		size = 4
	}
	if count := width - (width-1)/(size+1); count > len(digits) {
		digits = strings.Repeat("0", count-len(digits)) + digits
	}
	first := (len(digits)-1)%size + 1
	grouped := append(make([]byte, 0, len(digits)+len(digits)/size), digits[:first]...)
	for i := first; i < len(digits); i += size {
		grouped = append(append(grouped, s.Grouping), digits[i:i+size]...)
	}
	return object.FreezeBytes(grouped)
}
