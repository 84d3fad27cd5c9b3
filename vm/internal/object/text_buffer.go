package object

import "strings"

// A TextBuffer collects text whose size is not known beforehand, charging as it grows. After a
// failure it keeps the error and takes nothing more, so a caller need not check each write.
type TextBuffer struct {
	m    *Machine
	text []byte
	err  error
}

// NewTextBuffer returns an empty buffer.
func NewTextBuffer(m *Machine) TextBuffer { return TextBuffer{m: m} }

// WriteString appends some text.
func (b *TextBuffer) WriteString(text string) {
	if len(text) <= cap(b.text)-len(b.text) || b.grow(len(text)) {
		b.text = append(b.text, text...)
	}
}

func (b *TextBuffer) grow(more int) bool {
	needed := len(b.text) + more
	room := max(needed, min(max(2*len(b.text), 64), MaxLength))
	if b.err == nil {
		b.err = b.m.Charge(room, 1)
	}
	if b.err != nil {
		b.text = nil
		return false
	}
	b.text = append(make([]byte, 0, room), b.text...)
	return true
}

// Bytes returns the text itself, which is good until the next Reset.
func (b *TextBuffer) Bytes() []byte { return b.text }

// Reset empties the buffer, and keeps its room.
func (b *TextBuffer) Reset() { b.text, b.err = b.text[:0], nil }

// Err returns the first failure.
func (b *TextBuffer) Err() error { return b.err }

// WriteText adds to a text whose length the program controls. The measure of live memory cannot see
// the builder, so each time that it grows its whole size is charged.
func WriteText(m *Machine, text *strings.Builder, parts ...string) error {
	const slack = 16 // for the punctuation that callers write themselves
	for _, part := range parts {
		if text.Len()+len(part)+slack > text.Cap() {
			if err := m.Charge(2*text.Cap()+len(part)+slack, 1); err != nil {
				return err
			}
			text.Grow(len(part) + slack)
		}
		text.WriteString(part)
	}
	return nil
}
