package io

import (
	"io"
	"slices"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// A stringIO is a StringIO. The text is encoded as a Str's is. Positions count characters, so the
// stream also keeps its offset in bytes, and a seek in text that is not ASCII walks from there.
type stringIO struct {
	base
	ready    bool
	text     []byte
	length   int // in characters
	position int // in characters; it may be past the end
	offset   int // the position, or the end, in bytes
	newline  newlineMode
	seen     seenNewlines
}

func defineStringIO() {
	slots := constructor("StringIO(initial_value=, newline=)", (*stringIO).initialise)
	slots.Next = nextLine((*stringIO).readLine)
	stringIOType.Define(object.Definition{
		Doc:   "A text stream in memory.",
		Slots: slots,
		Methods: append([]object.Func{
			sized("read", (*stringIO).read), sized("readline", (*stringIO).readLine),
			method("write(text, /)", (*stringIO).write),
			whileOpen("seek(pos, whence=, /)", (*stringIO).seek),
			whileOpen("tell()", func(s *stringIO, _ *machine, _ object.Args) (value, error) { return object.Int(s.position), nil }),
			whileOpen("truncate(pos=, /)", (*stringIO).truncate),
			whileOpen("getvalue()", (*stringIO).getValue),
			whileOpen("__getstate__()", (*stringIO).getState),
			method("__setstate__(state, /)", (*stringIO).setState),
			object.Fn("flush()", func(*machine, object.Args) (value, error) { return none, nil }),
			method("close()", func(s *stringIO, _ *machine, _ object.Args) (value, error) {
				s.replaceAll(nil)
				s.closed = true
				return none, nil
			}),
		}, alwaysAble...),
		Getters: []object.Getter{
			object.Field("newlines", func(s *stringIO) value { return s.seen.attribute() }),
			getter("line_buffering", func(s *stringIO, m *machine) (value, error) { return object.False, s.requireOpen(m) }),
		},
	})
}

func (s *stringIO) initialise(m *machine, args object.Args) error {
	newline, err := parseNewline(args.Or(1, object.String("\n")), "newline")
	if err != nil {
		return err
	}
	text, err := textOption(args, 0, "initial_value", "")
	if err != nil {
		return err
	}
	s.replaceAll(nil)
	s.ready, s.closed, s.newline, s.seen = true, false, newline, seenNewlines{}
	err = s.writeText(m, text)
	s.position, s.offset = 0, 0
	return err
}

func (s *stringIO) replaceAll(text []byte) {
	s.text, s.length, s.position, s.offset = text, object.CountRunes(object.FreezeBytes(text)), 0, 0
}

func (s *stringIO) requireOpen(*machine) error {
	switch {
	case s.closed:
		return valueError(closedMessage)
	case !s.ready:
		return valueError(uninitialisedMessage)
	}
	return nil
}

// offsetOf returns where a character starts, or the end if there are not so many.
func (s *stringIO) offsetOf(position int) int {
	switch {
	case position >= s.length:
		return len(s.text)
	case position == 0 || s.length == len(s.text):
		return position
	}
	at, offset := min(s.position, s.length), s.offset
	for ; at > position; at-- {
		for offset--; !utf8.RuneStart(s.text[offset]); {
			offset--
		}
	}
	size, _ := plainNewlines.prefix(object.FreezeBytes(s.text[offset:]), position-at)
	return offset + size
}

func (s *stringIO) moveTo(m *machine, position int) error {
	from := s.offset
	s.offset, s.position = s.offsetOf(position), position
	return m.Tick(max(from-s.offset, s.offset-from) / 64)
}

// deliver reads up to limit characters of text, which starts at the position.
func (s *stringIO) deliver(m *machine, text string, limit int) (value, error) {
	size, _ := plainNewlines.prefix(text, limit)
	if err := m.Charge(size, 1); err != nil {
		return absent, err
	}
	result := object.CopyStr(object.ViewBytes(text[:size]))
	s.position, s.offset = s.position+result.Len(), s.offset+size
	return object.Ref(result), nil
}

func (s *stringIO) read(m *machine, size int) (value, error) {
	return s.deliver(m, object.FreezeBytes(s.text[s.offset:]), size)
}

func (s *stringIO) readLine(m *machine, limit int) (value, error) {
	rest := object.FreezeBytes(s.text[s.offset:])
	size, _ := plainNewlines.prefix(rest, limit)
	end, _ := s.newline.lineEnd(rest[:size])
	return s.deliver(m, rest[:end], -1)
}

func (s *stringIO) write(m *machine, args object.Args) (value, error) {
	text, ok := args[0].Str()
	if !ok {
		return absent, object.Errorf(object.TypeError, "string argument expected, got '%s'", args[0].TypeName())
	}
	return object.Int(text.Len()), s.writeText(m, text.Text())
}

func (s *stringIO) writeText(m *machine, text string) (err error) {
	if err := s.requireOpen(m); err != nil || text == "" {
		return err
	}
	if s.newline.ending == "" {
		s.seen.note(text)
	}
	text = s.newline.outgoing(s.newline.incoming(text))
	if gap := s.position - s.length; gap > 0 {
		if s.text, err = pad(m, s.text, gap); err != nil {
			return err
		}
		s.length, s.offset = s.position, len(s.text)
	}
	if s.text, err = reserve(m, s.text, len(text)); err != nil {
		return err
	}
	end, work := s.position+object.CountRunes(text), len(text)
	if s.offset == len(s.text) {
		s.text = append(s.text, text...)
	} else if stop := s.offsetOf(end); stop-s.offset == len(text) {
		copy(s.text[s.offset:], text)
	} else {
		s.text, work = slices.Replace(s.text, s.offset, stop, object.ViewBytes(text)...), len(s.text)-s.offset
	}
	s.position, s.offset, s.length = end, s.offset+len(text), max(s.length, end)
	return m.Tick(work / 64)
}

func (s *stringIO) seek(m *machine, args object.Args) (value, error) {
	position, whence, err := seekArguments(m, args)
	switch {
	case err != nil:
		return absent, err
	case whence < io.SeekStart || whence > io.SeekEnd:
		return absent, object.Errorf(object.ValueError, "Invalid whence (%d, should be 0, 1 or 2)", whence)
	case whence == io.SeekStart && position < 0:
		return absent, object.Errorf(object.ValueError, "Negative seek position %d", position)
	case whence != io.SeekStart && position != 0:
		return absent, object.Errorf(object.OSError, "Can't do nonzero cur-relative seeks")
	}
	position = [...]int{position, s.position, s.length}[whence]
	return object.Int(position), s.moveTo(m, position)
}

func (s *stringIO) truncate(m *machine, args object.Args) (value, error) {
	size, err := truncationSize(m, args, s.position, "Negative size value")
	if err == nil && size < s.length {
		s.text = s.text[:s.offsetOf(size)]
		s.length, s.offset = size, min(s.offset, len(s.text))
	}
	return object.Int(size), err
}

func (s *stringIO) getValue(m *machine, _ object.Args) (value, error) {
	if err := m.Charge(len(s.text), 1); err != nil {
		return absent, err
	}
	return object.Ref(object.NewStrOfLength(string(s.text), s.length)), nil
}

func (s *stringIO) getState(m *machine, _ object.Args) (value, error) {
	text, err := s.getValue(m, nil)
	if err != nil {
		return absent, err
	}
	return object.TupleOf(text, s.newline.argument(), object.Int(s.position), ownAttributes(s)), nil
}

func (s *stringIO) setState(m *machine, args object.Args) (value, error) {
	s.ready = true
	contents, position, err := restoreState(m, s, args[0], 2)
	if err == nil {
		err = s.initialise(m, contents)
	}
	if err != nil {
		return absent, err
	}
	if text, ok := contents[0].Str(); ok { // it has been translated once already
		s.replaceAll([]byte(text.Text()))
	}
	return none, s.moveTo(m, position)
}
