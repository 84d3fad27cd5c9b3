package formatspec

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// Pad writes text, aligned in the field.
func (s *Spec) Pad(out *object.TextBuffer, text string) { s.pad(out, "", Number{Rest: text}) }

// pad aligns the parts of a number together, or with the alignment "=" puts the fill before its digits.
func (s *Spec) pad(out *object.TextBuffer, sign string, n Number) {
	var before, between, after int
	fill := ""
	if s.Width > 0 {
		fill = object.Char(s.Fill).Text()
		switch missing := s.Width - len(sign) - len(n.Prefix) - len(n.Digits) - object.CountRunes(n.Rest); s.Align {
		case '<':
			after = missing
		case '^':
			before, after = missing/2, missing-missing/2
		case '=':
			between = missing
		default:
			before = missing
		}
	}
	if before > 0 {
		out.Repeat(fill, before)
	}
	if sign != "" || n.Prefix != "" || between > 0 {
		out.WriteString(sign)
		out.WriteString(n.Prefix)
		out.Repeat(fill, between)
	}
	out.WriteString(n.Digits)
	if out.WriteString(n.Rest); after > 0 {
		out.Repeat(fill, after)
	}
}

// A Number is a formatted number before signs, grouping and padding.
type Number struct {
	Negative bool
	Prefix   string // such as "0x"
	Digits   string // the whole part, which is what is grouped
	Rest     string // the point, fraction and exponent, or a word such as "inf"
}

// Layout writes a number in the field.
func (s *Spec) Layout(m *object.Machine, out *object.TextBuffer, n Number) error {
	sign := ""
	switch {
	case n.Negative:
		sign = "-"
	case s.Sign == '+':
		sign = "+"
	case s.Sign == ' ':
		sign = " "
	}
	if s.Grouping != 0 && n.Digits != "" {
		width := 0
		if s.Fill == '0' && s.Align == '=' { // these zeros are grouped with the digits
			width = max(0, s.Width-len(sign)-len(n.Prefix)-len(n.Rest))
		}
		if err := m.Charge(max(width, len(n.Digits)), 2); err != nil {
			return err
		}
		n.Digits = s.group(n.Digits, width)
	}
	s.pad(out, sign, n)
	return nil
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
