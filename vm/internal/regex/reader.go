package regex

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/text"
	"github.com/ouro/ouro/vm/internal/ucd"
)

// A token is a character, or a backslash and a character, or the end.
type token rune

const (
	escaped token = 1 << 24
	end     token = 1 << 25
)

func (t token) isEscape() bool { return t&escaped != 0 }
func (t token) char() rune     { return rune(t &^ escaped) }

func (t token) in(chars string) bool { return t < 0x80 && strings.IndexByte(chars, byte(t)) >= 0 }

// length returns the number of characters that spell the token.
func (t token) length() int {
	switch {
	case t == end:
		return 0
	case t.isEscape():
		return 2
	}
	return 1
}

func (t token) String() string {
	if t.isEscape() {
		return `\` + token(t.char()).String()
	}
	return string(object.AppendRune(nil, rune(t)))
}

const (
	octalDigits   = "01234567"
	decimalDigits = octalDigits + "89"
	hexDigits     = decimalDigits + "abcdefABCDEF"
)

// A reader yields the tokens of a pattern or a template. The first fault ends the reading by a
// panic, which catch turns back into an error.
type reader struct {
	m       *object.Machine
	isBytes bool
	chars   []rune
	at      int   // where next starts
	next    token // not yet taken
}

type abandoned struct{ err error }

func catch(err *error) {
	switch cause := recover().(type) {
	case nil:
	case abandoned:
		*err = cause.err
	default:
		panic(cause)
	}
}

func check(err error) {
	if err != nil {
		panic(abandoned{err})
	}
}

func newReader(m *object.Machine, source Source) reader {
	check(m.Charge(len(source.Text), 4))
	r := reader{m: m, isBytes: source.IsBytes, chars: make([]rune, 0, len(source.Text))}
	if source.IsBytes {
		for _, c := range object.ViewBytes(source.Text) {
			r.chars = append(r.chars, rune(c))
		}
	} else {
		for _, c := range object.Runes(source.Text) {
			r.chars = append(r.chars, c)
		}
	}
	r.seek(0)
	return r
}

func (r *reader) fail(position int, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	if r.isBytes {
		message = escapeHighBytes(message)
	}
	check(&SyntaxError{message, position})
}

func escapeHighBytes(message string) string {
	var plain []byte
	for _, c := range message {
		if c < 0x80 {
			plain = append(plain, byte(c))
		} else {
			plain = fmt.Appendf(plain, `\x%02x`, c)
		}
	}
	return string(plain)
}

func (r *reader) seek(position int) {
	switch r.at = position; {
	case position == len(r.chars):
		r.next = end
	case r.chars[position] != '\\':
		r.next = token(r.chars[position])
	case position+1 == len(r.chars):
		r.fail(position, "bad escape (end of pattern)")
	default:
		r.next = escaped | token(r.chars[position+1])
	}
}

func (r *reader) take() token {
	check(r.m.Tick(1))
	t := r.next
	r.seek(r.at + t.length())
	return t
}

// accept takes the next token if it is this one.
func (r *reader) accept(t token) bool {
	if r.next != t {
		return false
	}
	r.take()
	return true
}

// takeWhile takes at most limit tokens that are among some characters.
func (r *reader) takeWhile(chars string, limit int) string {
	start := r.at
	for r.at-start < limit && r.next.in(chars) {
		r.take()
	}
	return r.since(start)
}

// since returns the text from a position up to the next token.
func (r *reader) since(start int) string {
	var spelling []byte
	for _, c := range r.chars[start:r.at] {
		spelling = object.AppendRune(spelling, c)
	}
	return string(spelling)
}

// name takes a name and the character that closes it. The role is what to call it if it is missing.
func (r *reader) name(closing token, role string) string {
	start := r.at
	for r.next != closing && r.next != end {
		r.take()
	}
	name := r.since(start)
	closed := r.accept(closing)
	if name == "" {
		r.fail(start, "missing %s", role)
	}
	if !closed {
		r.fail(start, "missing %s, unterminated name", closing)
	}
	return name
}

func (r *reader) checkGroupName(name string, position int) {
	if !ucd.IsIdentifier(name) || r.isBytes && object.CountRunes(name) != len(name) {
		r.fail(position, "bad character in group name %s", text.Repr(name))
	}
}

// maxGroups is the bound on group numbers.
const maxGroups = 1<<30 - 1

// groupNumber converts a reference to a group, if it is all digits. It must not exceed the limit.
func (r *reader) groupNumber(digits string, position, limit int) (number int, ok bool) {
	if strings.Trim(digits, decimalDigits) != "" {
		return 0, false
	}
	number, err := strconv.Atoi(digits)
	if err != nil || number > limit {
		r.fail(position, "invalid group reference %s", strings.TrimLeft(digits, "0"))
	}
	return number, true
}
