package text

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
	"github.com/ouro/ouro/vm/internal/ucd"
)

// A letterCase is what a method does to a character.
type letterCase uint8

const (
	lowerCase letterCase = iota
	upperCase
	titleCase
	foldedCase
	swappedCase
	wordCase // lower case after a cased character, and otherwise title case
)

// caseMapper makes a method that puts the first character in one case and the rest in another.
func caseMapper(first, rest letterCase) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		s := subjectOf(args[0])
		if !s.wide && first == rest && first != swappedCase {
			return s.inOneCase(m, first == upperCase)
		}
		if s.wide {
			if err := m.Charge(len(s.text), 1); err != nil {
				return object.Absent, err
			}
			return mapWide(m, s.text, first, rest)
		}
		result := object.BorrowTextBuffer(m)
		result.WriteString(s.text)
		mapped, wanted, inWord := result.Bytes(), first, false
		for i, c := range mapped {
			isLetter := c|0x20-'a' < 26
			switch {
			case !isLetter:
			case wanted == swappedCase:
				c ^= 0x20
			case wanted == titleCase || wanted == wordCase && !inWord:
				c &^= 0x20
			default:
				c |= 0x20
			}
			mapped[i], wanted, inWord = c, rest, isLetter
		}
		return s.take(&result)
	}
}

// inOneCase is lower or upper for text of single bytes. Often that changes nothing.
func (s *subject) inOneCase(m *object.Machine, upper bool) (object.Value, error) {
	from := byte('A')
	if upper {
		from = 'a'
	}
	start := 0
	for start < len(s.text) && s.text[start]-from >= 26 {
		start++
	}
	if start == len(s.text) {
		if err := m.Tick(start / bytesPerStep); err != nil {
			return object.Absent, err
		}
		return s.chargedPart(m, s.text)
	}
	result := object.BorrowTextBuffer(m)
	result.WriteString(s.text)
	mapped := result.Bytes()
	for i, c := range mapped {
		if c-from < 26 {
			mapped[i] = c ^ 0x20
		}
	}
	return s.take(&result)
}

// resolve decides the cases that depend on the character or the one before it.
func (c letterCase) resolve(r, previous rune) letterCase {
	switch {
	case c == swappedCase && ucd.IsUpper(r), c == wordCase && ucd.IsCased(previous):
		return lowerCase
	case c == swappedCase && ucd.IsLower(r):
		return upperCase
	case c == wordCase:
		return titleCase
	}
	return c
}

func mapWide(m *object.Machine, text string, wanted, rest letterCase) (object.Value, error) {
	mapped, previous := make([]byte, 0, len(text)), rune(0)
	for offset, r := range object.Runes(text) {
		switch c := wanted.resolve(r, previous); {
		case c == swappedCase || utf16.IsSurrogate(r):
			mapped = object.AppendRune(mapped, r)
		case c == upperCase:
			mapped = ucd.AppendUpper(mapped, r)
		case c == titleCase:
			mapped = ucd.AppendTitle(mapped, r)
		case c == foldedCase:
			mapped = ucd.AppendFolded(mapped, r)
		case r == 'Σ' && endsWord(text[:offset], text[offset+len("Σ"):]):
			mapped = append(mapped, "ς"...)
		default:
			mapped = ucd.AppendLower(mapped, r)
		}
		wanted, previous = rest, r
		if err := m.Tick(1); err != nil {
			return object.Absent, err
		}
	}
	return object.String(object.FreezeBytes(mapped)), m.Charge(max(0, len(mapped)-len(text)), 1)
}

// endsWord reports whether a sigma between two pieces of text takes its final form.
func endsWord(before, after string) bool {
	previous, _ := utf8.DecodeLastRuneInString(strings.TrimRightFunc(before, ucd.IsCaseIgnorable))
	next, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(after, ucd.IsCaseIgnorable))
	return ucd.IsCased(previous) && !ucd.IsCased(next)
}

// all reports whether each character passes a test. Bytes beyond ASCII are in no class, so they are
// tested as NUL.
func (s *subject) all(m *object.Machine, test func(rune) bool) (bool, error) {
	for rest := s.text; rest != ""; {
		r, width := rune(rest[0]), 1
		if r >= utf8.RuneSelf {
			if r, width = s.first(rest); !s.wide {
				r = 0
			}
		}
		if err := m.Tick(1); err != nil || !test(r) {
			return false, err
		}
		rest = rest[width:]
	}
	return true, nil
}

// classTest makes a method that is true of text that has characters, all of a class.
func classTest(inClass func(rune) bool) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		s := subjectOf(args[0])
		all, err := s.all(m, inClass)
		return object.Bool(all && s.text != ""), err
	}
}

func isSpace(m *object.Machine, args object.Args) (object.Value, error) {
	s := subjectOf(args[0])
	all, err := s.all(m, s.isSpace)
	return object.Bool(all && s.text != ""), err
}

func isPrintable(m *object.Machine, args object.Args) (object.Value, error) {
	s := subjectOf(args[0])
	all, err := s.all(m, ucd.IsPrintable)
	return object.Bool(all), err
}

func isIdentifier(m *object.Machine, args object.Args) (object.Value, error) {
	text := strOf(args[0]).Text()
	if err := m.Tick(len(text) / 8); err != nil {
		return object.Absent, err
	}
	return object.Bool(ucd.IsIdentifier(text)), nil
}

func isASCII(m *object.Machine, args object.Args) (object.Value, error) {
	s := subjectOf(args[0])
	if s.kind == strKind {
		return object.Bool(!s.wide), nil
	}
	return object.Bool(codecs.ASCIIPrefix(s.text) == len(s.text)), m.Tick(len(s.text) / bytesPerStep)
}

// caseTest makes a method that is true of text that has cased characters, each as it should be.
// That is upper or title case where wantsCapital says so, and otherwise lower case. Without
// wantsCapital it is upper case throughout.
func caseTest(wantsCapital func(inWord bool) bool) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		s := subjectOf(args[0])
		inWord, anyCased := false, false
		all, err := s.all(m, func(r rune) bool {
			wasInWord := inWord
			if inWord = ucd.IsCased(r); !inWord {
				return true
			}
			if anyCased = true; wantsCapital == nil {
				return ucd.IsUpper(r)
			}
			return wantsCapital(wasInWord) != ucd.IsLower(r)
		})
		return object.Bool(all && anyCased), err
	}
}
