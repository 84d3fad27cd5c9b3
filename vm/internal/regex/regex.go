// Package regex is Python's regular expressions: a pattern is parsed to a tree, the tree is compiled
// to a Program, and a Matcher runs the program over a text by backtracking.
//
// Go's regexp has no backreferences or lookaround. dlclark/regexp2 has them, but it matches runes,
// so each call would convert its whole subject and a tokeniser would be quadratic; and it can be
// stopped only by the clock, so steps and memory could not be counted. This matcher reads a Str's
// own bytes, spends fuel as it goes, and keeps its choices on a stack that is charged.
//
// Every position in a subject is an offset in bytes; one in a pattern counts characters.
package regex

import "github.com/ouro/ouro/vm/internal/object"

// Flags are those of the re module, with its numbers.
type Flags int32

// The flags. Locale is taken to mean the "C" locale, and Debug has no effect.
const (
	IgnoreCase Flags = 2 << iota
	Locale
	Multiline
	DotAll
	Unicode
	Verbose
	Debug
	ASCII

	// Lexicon is re.Scanner's own. Each outermost group is a rule, numbered by its place, and within
	// each rule the groups are numbered afresh.
	Lexicon Flags = 1 << 30

	alphabets = ASCII | Locale | Unicode
)

// A Source is the text of a pattern or a template.
type Source struct {
	Text    string
	IsBytes bool
}

// A SyntaxError is a fault in a pattern or a template.
type SyntaxError struct {
	Message  string
	Position int // or NoPosition
}

// NoPosition is that of a fault that belongs to the pattern as a whole.
const NoPosition = -1

func (e *SyntaxError) Error() string { return e.Message }

// A Program is a compiled pattern. It never changes.
type Program struct {
	Flags    Flags // those asked for, those at the start of the pattern, and those implied
	Groups   int   // not counting the whole match
	Names    []GroupName
	Warnings []string // of syntax whose meaning may change

	numbers   map[string]int
	code      []instruction
	entry     int32
	registers int
	starts    starts
}

// A GroupName is the name of a capturing group.
type GroupName struct {
	Name   string
	Number int
}

// Compile compiles a pattern. The error is a *SyntaxError, or one of the machine's.
func Compile(m *object.Machine, source Source, flags Flags) (program *Program, err error) {
	defer catch(&err)
	p := newParser(m, source, flags)
	tree := p.pattern()
	program = &Program{Flags: p.flags, Groups: max(len(p.groups)-1, p.mostGroups), Names: p.names, Warnings: p.warnings, numbers: p.numbers}
	first := generate(program, tree)
	program.starts = findStarts(program, first, source.IsBytes, p.refersBack)
	return program, nil
}

// GroupNumber returns the number of a named group.
func (p *Program) GroupNumber(name string) (int, bool) {
	number, ok := p.numbers[name]
	return number, ok
}
