package regex

import (
	"strconv"
	"strings"
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/text"
)

// This file reads what follows a backslash. Each function is given the token, already taken, and
// the position where it started.

// controlEscape decodes the escapes that patterns and templates share.
func controlEscape(t token) (rune, bool) {
	if i := strings.IndexRune(`abfnrtv\`, t.char()); i >= 0 {
		return rune("\a\b\f\n\r\t\v\\"[i]), true
	}
	return 0, false
}

func isLetter(c rune) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isDigit(c rune) bool  { return '0' <= c && c <= '9' }

// octalEscape takes the rest of at most three octal digits.
func (r *reader) octalEscape(start int) rune {
	r.takeWhile(octalDigits, start+len(`\377`)-r.at)
	value, _ := strconv.ParseInt(r.since(start+1), 8, 32)
	if value > 0xFF {
		r.fail(start, "octal escape value %s outside of range 0-0o377", r.since(start))
	}
	return rune(value)
}

// isOctal decides between a character and a group's number, for an escape that starts with a digit.
// It is a character if it starts with a zero or has three octal digits. A number is taken whole.
func (r *reader) isOctal(t token, start int) bool {
	if t.char() == '0' {
		return true
	}
	r.takeWhile(decimalDigits, 1)
	digits := r.since(start + 1)
	return len(digits) == 2 && strings.Trim(digits, octalDigits) == "" && r.next.in(octalDigits)
}

// escape parses an escape outside a set.
func (p *parser) escape(t token, start int) *node {
	switch c := t.char(); {
	case c == 'A':
		return p.assertion(opTextStart)
	case c == 'Z':
		return p.assertion(opTextEnd)
	case c == 'b':
		return p.assertion(opBoundary)
	case c == 'B':
		return p.assertion(opNotBoundary)
	case categoryOf(t) != 0:
		return p.oneOf(&charset{categories: categoryOf(t)})
	case isDigit(c) && !p.isOctal(t, start):
		number, _ := p.groupNumber(p.since(start+1), start+1, len(p.groups)-1)
		return p.backreference(number, start)
	}
	return p.literal(p.characterEscape(t, start))
}

// characterEscape decodes an escape that stands for one character.
func (p *parser) characterEscape(t token, start int) rune {
	if c, ok := controlEscape(t); ok {
		return c
	}
	switch c := t.char(); {
	case c == 'x':
		return p.hexEscape(start, 2)
	case c == 'u' && !p.isBytes:
		return p.hexEscape(start, 4)
	case c == 'U' && !p.isBytes:
		return p.hexEscape(start, 8)
	case c == 'N' && !p.isBytes:
		return p.namedEscape(start)
	case token(c).in(octalDigits):
		return p.octalEscape(start)
	case isLetter(c) || isDigit(c):
		p.fail(start, "bad escape %s", t)
	}
	return t.char()
}

func (p *parser) hexEscape(start, count int) rune {
	digits := p.takeWhile(hexDigits, count)
	if len(digits) < count {
		p.fail(start, "incomplete escape %s", p.since(start))
	}
	value, _ := strconv.ParseInt(digits, 16, 64)
	if value > unicode.MaxRune {
		p.fail(start, "bad escape %s", p.since(start))
	}
	return rune(value)
}

func (p *parser) namedEscape(start int) rune {
	if !p.accept('{') {
		p.fail(p.at, "missing {")
	}
	name := p.name('}', "character name")
	found, err := object.CallImported(p.m, "unicodedata", "lookup", object.String(name))
	if !object.Raised(err, object.KeyError) {
		check(err)
	}
	char, ok := found.Str()
	if !ok || char.Len() != 1 {
		p.fail(start, "undefined character name %s", text.Repr(name))
	}
	return char.RuneAt(0)
}
