package stage0

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/go-python/gpython/ast"
)

// gpython's lexer misreads some text without complaint, and does not show its tokens. So the seed
// makes a rough pass of its own: it refuses that text, and keeps the tokens for repairing the tree.

// A token is a word, a number, a string, one character of punctuation, or endOfLine.
type token struct {
	text string
	ast.Pos
}

// endOfLine is the token that ends a logical line.
const endOfLine = "\n"

type scanner struct {
	text      string // what is left; it ends in a newline
	pos       ast.Pos
	brackets  int    // how many are open
	indenting string // the character that the file indents with, once known
	tokens    []token
}

func scan(text string) []token {
	s := &scanner{text: text, pos: ast.Pos{Lineno: 1}}
	s.checkIndentation()
	for s.text != "" {
		s.next()
	}
	return s.tokens
}

func (s *scanner) next() {
	switch c := s.text[0]; {
	case c == ' ' || c == '\t':
		s.skip(1)
	case c == '#':
		s.skip(strings.IndexByte(s.text, '\n'))
	case strings.HasPrefix(s.text, "\\\n"):
		s.skip(2)
	case c == '\n' && s.brackets > 0:
		s.skip(1)
	case c == '\n':
		s.take(1)
		s.checkIndentation()
	case c == '\f':
		refuseConstruct(s.pos.Lineno, "a form feed")
	case c >= utf8.RuneSelf:
		refuseConstruct(s.pos.Lineno, "a non-ASCII character that is not in a string or a comment")
	case isWordCharacter(c) || isQuote(c):
		s.wordOrString()
	default:
		s.punctuation(c)
	}
}

func (s *scanner) skip(size int) {
	for _, c := range []byte(s.text[:size]) {
		s.pos.ColOffset++
		if c == '\n' {
			s.pos = ast.Pos{Lineno: s.pos.Lineno + 1}
		}
	}
	s.text = s.text[size:]
}

func (s *scanner) take(size int) {
	s.tokens = append(s.tokens, token{s.text[:size], s.pos})
	s.skip(size)
}

func (s *scanner) follows(text string) bool {
	return len(s.tokens) > 0 && s.tokens[len(s.tokens)-1].text == text
}

// checkIndentation refuses indentation whose meaning depends on the width of a tab.
func (s *scanner) checkIndentation() {
	rest := strings.TrimLeft(s.text, " \t")
	if rest == "" || rest[0] == '\n' || rest[0] == '#' {
		return
	}
	indentation := s.text[:len(s.text)-len(rest)]
	if s.indenting == "" && indentation != "" {
		s.indenting = indentation[:1]
	}
	switch {
	case strings.Trim(indentation, s.indenting) != "":
		refuseConstruct(s.pos.Lineno, "indenting with both tabs and spaces")
	case rest[0] == '\\':
		refuseConstruct(s.pos.Lineno, "a backslash at the start of a statement")
	}
}

func (s *scanner) punctuation(c byte) {
	switch {
	case s.follows("*") && (c == ')' || c == ':'):
		refuse(s.pos.Lineno, "invalid syntax") // gpython takes "def f(*)" for "def f()"
	case c == '(' || c == '[' || c == '{':
		s.brackets++
	case c == ')' || c == ']' || c == '}':
		s.brackets--
	}
	s.take(1)
}

func isQuote(c byte) bool { return c == '"' || c == '\'' }

func isWordCharacter(c byte) bool {
	return c == '_' || '0' <= c && c <= '9' || 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z'
}

func (s *scanner) wordOrString() {
	size := 0
	for isWordCharacter(s.text[size]) {
		size++
	}
	word := s.text[:size]
	if isQuote(s.text[size]) {
		switch prefix := strings.ToLower(word); prefix {
		case "f", "fr", "rf":
			refuseConstruct(s.pos.Lineno, "an f-string")
		case "", "u", "r", "b", "br", "rb":
			s.stringLiteral(prefix)
			return
		}
	}
	switch {
	case word == "async" || word == "await":
		refuseConstruct(s.pos.Lineno, "'"+word+"'")
	case word == "in" && s.follows(","): // gpython takes "for x, in" for "for x in"
		refuseConstruct(s.pos.Lineno, "a loop target that ends in a comma without parentheses")
	}
	s.take(size)
}

func (s *scanner) stringLiteral(prefix string) {
	quote := s.text[len(prefix):][:1]
	if triple := strings.Repeat(quote, 3); strings.HasPrefix(s.text[len(prefix):], triple) {
		quote = triple
	}
	end := len(prefix) + len(quote)
	for line := s.pos.Lineno; !strings.HasPrefix(s.text[end:], quote); end++ {
		if end == len(s.text) || s.text[end] == '\n' && len(quote) == 1 {
			refuse(s.pos.Lineno, "unterminated string literal")
		}
		if s.text[end] == '\\' {
			end++
			checkEscape(line, prefix, s.text[end:])
		}
		switch c := s.text[end]; {
		case c == '\n':
			line++
		case c >= utf8.RuneSelf && strings.Contains(prefix, "b"):
			refuse(line, "bytes can only contain ASCII literal characters")
		}
	}
	s.take(end + len(quote))
}

type escapePatterns struct{ surrogate, hexadecimal, splitOctal *regexp.Regexp }

// escapes is compiled on first use, so that a run of ouro that needs no seed does not pay for it.
var escapes = sync.OnceValue(func() escapePatterns {
	return escapePatterns{
		surrogate:   regexp.MustCompile(`^(u|U0000)[dD][89a-fA-F]`),
		hexadecimal: regexp.MustCompile(`^(x[[:xdigit:]]{2}|u[[:xdigit:]]{4}|U00(0[[:xdigit:]]|10)[[:xdigit:]]{4})`),
		splitOctal:  regexp.MustCompile(`^[0-7]{1,2}\\\n`),
	}
})

// checkEscape refuses the escapes that gpython decodes wrongly. The text starts after the backslash.
func checkEscape(line int, prefix, text string) {
	isText := !strings.Contains(prefix, "b")
	switch kind := text[0]; {
	case strings.Contains(prefix, "r"):
		if kind == '\n' {
			refuseConstruct(line, "a backslash at the end of a line in a raw string")
		}
	case isText && kind == 'N':
		refuseConstruct(line, `a \N{...} escape`)
	case isText && escapes().surrogate.MatchString(text):
		refuseConstruct(line, "an escape for a surrogate")
	case (kind == 'x' || isText && (kind == 'u' || kind == 'U')) && !escapes().hexadecimal.MatchString(text):
		refuse(line, `malformed \%c escape`, kind)
	case escapes().splitOctal.MatchString(text):
		refuseConstruct(line, "a line break straight after a short octal escape")
	}
}
