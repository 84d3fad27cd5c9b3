package regex

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// starts is what a search knows of where a match can begin.
type starts struct {
	bytes  [256]bool
	prefix string   // every match begins with this
	anchor opcode   // the first instruction, apart from opening groups
	run    *charset // a match that fails at one member fails at all those that follow it directly
}

func findStarts(p *Program, first byteSet, isBytes, refersBack bool) (s starts) {
	for c := range s.bytes {
		s.bytes[c] = first.has(byte(c)) && (isBytes || utf8.RuneStart(byte(c)))
	}
	in := &p.code[p.entry]
	for in.op == opOpen {
		in = &p.code[in.next]
	}
	s.anchor = in.op
	if in.op == opBoundary {
		in = &p.code[in.next]
	}
	switch in.op {
	case opByte, opText:
		s.prefix = in.text
	case opGreedy, opLazy, opPossessive:
		// A later start in the same run would try the rest of the pattern only where this one did.
		if in.most == endless && !refersBack && s.anchor == in.op {
			s.run = in.set
		}
	}
	return s
}

// A Subject is a text to match in. It ends where matching must, but starts at its true beginning.
type Subject struct {
	Text string
	Wide bool // it is a str's, and not all ASCII
}

// A Mode says where a match must lie.
type Mode uint8

// The modes. With none, a match starts anywhere from the given position on.
const (
	AtStart Mode = 1 << iota // it starts at the position
	ToEnd                    // it ends at the subject's end
	Advance                  // it does not end at the position, where an empty match has been found
)

// A Matcher runs one program, again and again, on one machine.
type Matcher struct {
	program *Program
	m       *object.Machine
	Subject
	mode   Mode
	origin int

	registers []int32 // the start and end of each group, or unset; then the program's own
	lastGroup int32
	stack     []choice

	work int   // the steps not yet paid for
	err  error // why the machine refused to go on
}

const unset = -1

// NewMatcher returns a matcher of the program.
func (p *Program) NewMatcher() *Matcher {
	return &Matcher{program: p, registers: make([]int32, p.registers)}
}

// Spans returns the start and end of each group in the match just found, the whole match first. Both
// are negative for a group that took no part. The next Find overwrites them.
func (x *Matcher) Spans() []int32 { return x.registers[:2*(x.program.Groups+1)] }

// LastGroup returns the group that closed last in the match just found, or 0.
func (x *Matcher) LastGroup() int { return int(x.lastGroup) }

// keptStack is the most room for choices that a matcher keeps between searches.
const keptStack = 1024

// Find looks for the first match from a position on.
func (x *Matcher) Find(m *object.Machine, subject Subject, at int, mode Mode) (found bool, err error) {
	if at > len(subject.Text) {
		return false, nil
	}
	x.m, x.Subject, x.mode, x.origin = m, subject, mode, at
	x.lastGroup, x.stack, x.err = 0, x.stack[:0], nil
	spans := x.Spans()
	for i := range spans {
		spans[i] = unset
	}
	x.work = len(spans) / bytesPerStep

	if mode&AtStart != 0 || x.program.starts.anchor == opTextStart {
		found = x.run(at)
	} else {
		found = x.search(at)
	}
	if x.m, x.Text = nil, ""; cap(x.stack) > keptStack {
		x.stack = nil
	}
	if x.err != nil {
		return false, x.err
	}
	for i := 2; found && i < len(spans); i += 2 {
		if spans[i+1] < spans[i] || spans[i] == unset {
			spans[i], spans[i+1] = unset, unset
		}
	}
	return found, m.Tick(x.work)
}

func (x *Matcher) search(at int) bool {
	for x.err == nil {
		if at = x.candidate(at); x.run(at) {
			return true
		}
		if at == len(x.Text) {
			break
		}
		after := at
		if run := x.program.starts.run; run != nil {
			after = x.span(run, at, len(x.Text))
		}
		at = max(after, at+x.widthAt(at))
	}
	return false
}

// candidate skips the positions where no match can start. It may stop short, to let fuel be spent.
func (x *Matcher) candidate(from int) int {
	starts := &x.program.starts
	limit := x.pieceEnd(from)
	at := from
	switch text := x.Text[:limit]; {
	case starts.prefix != "":
		window := x.Text[from : limit+min(len(starts.prefix), len(x.Text)-limit)]
		at = limit
		if i := strings.Index(window, starts.prefix); i >= 0 {
			at = from + i
		}
	case starts.anchor == opLineStart:
		if at > 0 && text[at-1] != '\n' {
			at = min(indexFrom(text, at, '\n')+1, limit)
		}
	default:
		for at < len(text) && !starts.bytes[text[at]] {
			at++
		}
	}
	x.work += (at - from) / bytesPerStep
	return at
}

// indexFrom returns the first place of a byte from a position on, or the text's length.
func indexFrom(text string, at int, c byte) int {
	if i := strings.IndexByte(text[at:], c); i >= 0 {
		return at + i
	}
	return len(text)
}

// Work is counted in the matcher and paid for in batches. An instruction is one step.
const (
	bytesPerStep = 16
	batch        = 1024
	pieceSize    = batch * bytesPerStep // the most that one scan covers before it is paid for
)

// pieceEnd returns the start of a character about pieceSize bytes on, or the subject's end.
func (x *Matcher) pieceEnd(from int) int {
	if len(x.Text)-from <= pieceSize {
		return len(x.Text)
	}
	return x.charStart(from + pieceSize)
}

// pay spends the work done, and buys room for the choices that the next batch can push. Once the
// machine has refused, work stays due, so every loop comes back here and learns of it.
func (x *Matcher) pay() bool {
	const mostPushes = 3 * (batch + 1)
	if x.err == nil {
		x.err = x.m.Tick(x.work)
	}
	if x.err == nil && len(x.stack) > keptStack && cap(x.stack)-len(x.stack) < mostPushes {
		more := len(x.stack)/2 + mostPushes
		if x.err = x.m.Charge(len(x.stack)+more, choiceSize); x.err == nil {
			x.stack = slices.Grow(x.stack, more)
		}
	}
	if x.work = 0; x.err != nil {
		x.work = batch
	}
	return x.err == nil
}
