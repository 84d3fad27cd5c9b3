package ouro

// This file is the prompt's line editor: golang.org/x/term's, on the host's own streams. Reading
// through the host means that limits apply, and that nothing is lost between the editor and input().

import (
	"cmp"
	"io"
	"strings"

	"golang.org/x/term"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// editLines returns a list of the line that the user types, or of all that are pasted before Enter is
// pressed. It returns None for Ctrl-D. Tab calls complete(text before the cursor, width), which
// returns what to insert and what to show.
func editLines(m *object.Machine, args object.Args) (object.Value, error) {
	prompts, err := texts(m, object.TupleOf(args[0], args[1]))
	past, historyErr := texts(m, args[2])
	input, inputErr := host.Of(m).Handle(0)
	output, outputErr := host.Of(m).Handle(1)
	if err = cmp.Or(err, historyErr, inputErr, outputErr); err != nil {
		return object.Absent, err
	}
	restore, err := input.MakeRaw()
	if err != nil {
		return object.Absent, err
	}
	defer restore()

	e := &editor{console: console{m: m, input: input, output: output}, completer: args[3], width: 80}
	e.terminal = term.NewTerminal(&e.console, prompts[0])
	e.terminal.History, e.terminal.AutoCompleteCallback = history(past), e.complete
	if columns, rows, err := output.TerminalSize(); err == nil && columns > 0 {
		e.width, _ = columns, e.terminal.SetSize(columns, rows) // nothing is drawn yet, so nothing can fail
	}
	e.terminal.SetBracketedPasteMode(true)
	defer e.terminal.SetBracketedPasteMode(false)
	return e.readLines(prompts[1])
}

func texts(m *object.Machine, iterable object.Value) (all []string, err error) {
	err = object.ForEach(m, iterable, func(item object.Value) error {
		text, err := object.Text(m, item)
		all = append(all, text)
		return err
	})
	return all, err
}

type editor struct {
	console
	terminal  *term.Terminal
	completer object.Value
	width     int
}

func (e *editor) readLines(continuation string) (object.Value, error) {
	var lines []object.Value
	for {
		line, err := e.terminal.ReadLine()
		if err == io.EOF {
			return object.None, nil
		}
		if err == nil || err == term.ErrPasteIndicator {
			err = e.m.Charge(len(line)+object.ValueSize, 1)
		}
		if err != nil {
			return object.Absent, err
		}
		if lines = append(lines, object.Ref(object.HostStr(line))); !e.pasting {
			return object.Ref(object.NewList(lines)), nil
		}
		e.terminal.SetPrompt(continuation)
	}
}

func (e *editor) complete(line string, cursor int, key rune) (string, int, bool) {
	if key != '\t' {
		return "", 0, false
	}
	result, err := object.Call(e.m, e.completer, object.Ref(object.HostStr(line[:cursor])), object.Int(e.width))
	if err != nil {
		e.failure = err
		return "", 0, false
	}
	parts, err := texts(e.m, result)
	if e.failure = err; len(parts) != 2 {
		return "", 0, false
	}
	insertion, choices := parts[0], parts[1]
	if choices != "" {
		_, e.failure = io.WriteString(e.terminal, choices)
	}
	return line[:cursor] + insertion + line[cursor:], cursor + len(insertion), true
}

// history is a term.History that only the caller adds to. The oldest line is first.
type history []string

func (history) Add(string)          {}
func (h history) Len() int          { return len(h) }
func (h history) At(age int) string { return h[len(h)-1-age] }

// A console is the terminal as the editor sees it. It gives one key at a time, so that whatever is
// typed ahead stays with the system for the next reader.
type console struct {
	m             *object.Machine
	input, output *host.Handle
	pasting       bool
	previous      string // the last key
	failure       error  // what the next read returns
}

const (
	interruptKey = "\x03"
	pasteStart   = "\x1b[200~"
	pasteEnd     = "\x1b[201~"
	longestKey   = 16
)

// synonyms turns what common terminals send into the keys that x/term knows.
var synonyms = [...][2]string{
	{"\x1b[1~", "\x1b[H"}, {"\x1bOH", "\x1b[H"}, {"\x1b[4~", "\x1b[F"}, {"\x1bOF", "\x1b[F"},
	{"\x1bOA", "\x1b[A"}, {"\x1bOB", "\x1b[B"}, {"\x1bOC", "\x1b[C"}, {"\x1bOD", "\x1b[D"},
	{"\x1b[1;5C", "\x1b[1;3C"}, {"\x1bf", "\x1b[1;3C"}, {"\x1b[1;5D", "\x1b[1;3D"}, {"\x1bb", "\x1b[1;3D"},
	{"\x1b\x7f", "\x17"},
}

func (c *console) Write(data []byte) (int, error) { return c.output.Write(c.m, data) }

func (c *console) Read(into []byte) (int, error) {
	key, err := c.readKey()
	previous := c.previous
	switch c.previous = key; {
	case err != nil:
		return 0, err
	case strings.HasSuffix(key, interruptKey):
		return 0, object.NewException(object.KeyboardInterrupt)
	case key == pasteStart || key == pasteEnd:
		c.pasting = key == pasteStart
	case key == "\n" && previous == "\r":
		return 0, nil
	}
	for _, synonym := range synonyms {
		if key == synonym[0] {
			key = synonym[1]
		}
	}
	if len(key) == 2 {
		key = key[1:] // Escape by itself means nothing, and x/term would wait for the rest
	}
	return copy(into, key), nil
}

// readKey reads a byte, or a whole escape sequence.
func (c *console) readKey() (key string, err error) {
	for err = c.failure; err == nil && !isWholeKey(key); {
		var one [1]byte
		var count int
		if count, err = c.input.Read(c.m, one[:]); count == 0 && err == nil {
			err = io.EOF
		}
		key += string(one[:count])
	}
	return key, err
}

func isWholeKey(key string) bool {
	if key == "" || key == "\x1b" || key == "\x1b[" || key == "\x1bO" {
		return false
	}
	last := key[len(key)-1]
	return !strings.HasPrefix(key, "\x1b[") || last < ' ' || last >= '@' || len(key) == longestKey
}
