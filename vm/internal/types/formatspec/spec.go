// Package formatspec reads the format specifications of format() and f-strings, and lays out text
// and digits by them. What the digits are is the business of each type.
package formatspec

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/ucd"
)

// A Spec is a parsed specification:
//
//	[[fill]align][sign][z][#][0][width][grouping][.precision][type]
type Spec struct {
	Fill           rune
	Align          byte // one of < > ^ =
	Sign           byte // one of + - and space, or 0
	NoNegativeZero bool
	Alternate      bool
	Width          int
	Grouping       byte // a comma, an underscore or 0
	Precision      int  // negative if there is none
	Type           rune
}

// Parse reads a specification for v, whose type has a default presentation type and alignment.
func Parse(text string, v object.Value, defaultType rune, defaultAlign byte) (spec Spec, err error) {
	spec = Spec{Fill: -1, Precision: -1, Type: defaultType}
	rest := cursor(text)
	if rest.startsPlainly() {
		spec.Fill, spec.Align = ' ', defaultAlign
	} else {
		spec.readFlags(&rest, defaultAlign)
	}
	if spec.Width, _, err = rest.number(); err != nil {
		return spec, err
	}
	spec.Grouping = rest.accept(",_")
	if spec.Grouping != 0 && rest != "" && rest[0] == ','+'_'-spec.Grouping {
		return spec, object.Errorf(object.ValueError, "Cannot specify both ',' and '_'.")
	}
	if rest.accept(".") != 0 {
		var found bool
		if spec.Precision, found, err = rest.number(); err != nil {
			return spec, err
		} else if !found {
			return spec, object.Errorf(object.ValueError, "Format specifier missing precision")
		}
	}
	if rest != "" {
		var width int
		if spec.Type, width = object.DecodeRune(string(rest)); width < len(rest) {
			return spec, object.Errorf(object.ValueError, "Invalid format specifier '%s' for object of type '%s'", text, v.TypeName())
		}
	}
	return spec, spec.checkGrouping()
}

func (s *Spec) readFlags(rest *cursor, defaultAlign byte) {
	if *rest != "" {
		fill, width := object.DecodeRune(string(*rest))
		after := (*rest)[width:]
		if s.Align = after.accept("<>^="); s.Align != 0 {
			s.Fill, *rest = fill, after
		} else {
			s.Align = rest.accept("<>^=")
		}
	}
	s.Sign = rest.accept("+- ")
	s.NoNegativeZero = rest.accept("z") != 0
	s.Alternate = rest.accept("#") != 0
	if s.Fill < 0 {
		s.Fill = ' '
		if rest.accept("0") != 0 {
			s.Fill = '0'
			if defaultAlign == '>' {
				defaultAlign = '='
			}
		}
	}
	s.Align = cmp.Or(s.Align, defaultAlign)
}

func (s *Spec) checkGrouping() error {
	switch {
	case s.Grouping == 0, s.Type == 0, strings.ContainsRune("deEfFgG%", s.Type):
		return nil
	case s.Grouping == '_' && strings.ContainsRune("boxX", s.Type):
		return nil
	}
	return object.Errorf(object.ValueError, "Cannot specify '%c' with '%s'.", s.Grouping, showCode(s.Type))
}

// Unknown returns the error for a presentation type that v does not have.
func (s *Spec) Unknown(v object.Value) error {
	return object.Errorf(object.ValueError, "Unknown format code '%s' for object of type '%s'", showCode(s.Type), v.TypeName())
}

func showCode(code rune) string {
	if ' ' < code && code < 128 {
		return string(code)
	}
	return fmt.Sprintf(`\x%x`, code)
}

// A cursor is the text that is still to be read.
type cursor string

// startsPlainly reports whether a specification goes straight to its width or precision, as most do.
func (c cursor) startsPlainly() bool {
	if len(c) < 2 {
		return false
	}
	isAlignment := c[1] == '<' || c[1] == '>' || c[1] == '^' || c[1] == '='
	return (c[0] == '.' || '1' <= c[0] && c[0] <= '9') && !isAlignment
}

// accept takes the next byte if it is one of the choices, and otherwise returns 0.
func (c *cursor) accept(choices string) byte {
	for i := range len(choices) {
		if *c != "" && (*c)[0] == choices[i] {
			*c = (*c)[1:]
			return choices[i]
		}
	}
	return 0
}

func (c *cursor) number() (n int, found bool, err error) {
	n, width, err := LeadingNumber(string(*c))
	*c = (*c)[width:]
	return n, width > 0, err
}

// LeadingNumber reads the decimal digits, of any script, that text starts with.
func LeadingNumber(text string) (n, width int, err error) {
	for width < len(text) {
		digit, size := int(text[width]-'0'), 1
		if text[width] >= utf8.RuneSelf {
			var r rune
			r, size = object.DecodeRune(text[width:])
			digit = ucd.Decimal(r)
		}
		if uint(digit) > 9 {
			break
		}
		if n > (math.MaxInt-digit)/10 {
			return 0, 0, object.Errorf(object.ValueError, "Too many decimal digits in format string")
		}
		n, width = n*10+digit, width+size
	}
	return n, width, nil
}
