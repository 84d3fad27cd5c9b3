package regex

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/text"
)

// A Template is a replacement, as sub and expand take: text, and the groups to put between it.
type Template struct {
	Parts []Part
	Tail  string
}

// A Part is some text followed by what a group captured.
type Part struct {
	Text  string
	Group int
}

// ParseTemplate parses a replacement for the program's matches. The error is a *SyntaxError, or one
// of the machine's.
func (p *Program) ParseTemplate(m *object.Machine, source Source) (template Template, err error) {
	defer catch(&err)
	t := templateParser{reader: newReader(m, source), program: p}
	for t.next != end {
		start := t.at
		if token := t.take(); token.isEscape() {
			t.escape(token, start)
		} else {
			t.write(token.char())
		}
	}
	return Template{t.parts, string(t.pending)}, nil
}

type templateParser struct {
	reader
	program *Program
	parts   []Part
	pending []byte // the text since the last group
}

func (t *templateParser) write(c rune) {
	if t.isBytes {
		t.pending = append(t.pending, byte(c))
	} else {
		t.pending = object.AppendRune(t.pending, c)
	}
}

func (t *templateParser) escape(token token, start int) {
	control, isControl := controlEscape(token)
	switch c := token.char(); {
	case isControl:
		t.write(control)
	case c == 'g':
		if !t.accept('<') {
			t.fail(t.at, "missing <")
		}
		t.group(t.name('>', "group name"), start+len(`\g<`))
	case isDigit(c) && t.isOctal(token, start):
		t.write(t.octalEscape(start))
	case isDigit(c):
		t.group(t.since(start+1), start+1)
	case isLetter(c):
		t.fail(start, "bad escape %s", token)
	default:
		t.write('\\')
		t.write(c)
	}
}

func (t *templateParser) group(name string, position int) {
	number, ok := t.groupNumber(name, position, t.program.Groups)
	if !ok {
		t.checkGroupName(name, position)
		if number, ok = t.program.GroupNumber(name); !ok {
			check(object.Errorf(object.IndexError, "unknown group name %s", text.Repr(name)))
		}
	}
	check(t.m.Charge(1, 32))
	t.parts, t.pending = append(t.parts, Part{string(t.pending), number}), t.pending[:0]
}
