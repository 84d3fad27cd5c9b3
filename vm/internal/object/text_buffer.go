package object

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// A TextBuffer collects text whose size is not known beforehand, charging as it grows. After a
// failure it keeps the error and takes nothing more, so a caller need not check each write.
type TextBuffer struct {
	m        *Machine
	text     []byte
	err      error
	borrowed bool // the room is the machine's scratch
}

const scratchSize = 256

// NewTextBuffer returns an empty buffer.
func NewTextBuffer(m *Machine) TextBuffer { return TextBuffer{m: m} }

// BorrowTextBuffer is NewTextBuffer for text that is likely to be short. It starts in room that the
// machine uses again after Take or TakeStr, so the result is the only allocation. While that room is
// lent, or if it is never given back, the next borrower makes another.
func BorrowTextBuffer(m *Machine) TextBuffer {
	room := m.scratch
	if m.scratch = nil; room == nil {
		room = make([]byte, 0, scratchSize)
	}
	return TextBuffer{m: m, text: room, borrowed: true}
}

// Reserve makes room for more text, and reports whether it could.
func (b *TextBuffer) Reserve(more int) bool { return more <= cap(b.text)-len(b.text) || b.grow(more) }

func (b *TextBuffer) grow(more int) bool {
	size := len(b.text)
	room := size + min(more, math.MaxInt-size)
	room = max(room, min(size+min(size, size/2+4096), MaxLength), min(room, 16)*4)
	if b.err == nil {
		b.err = b.m.Charge(room, 1)
	}
	var text []byte
	if b.err == nil {
		text, b.err = Regrow(b.m, b.text, room)
	}
	b.release()
	b.text = text
	return b.err == nil
}

func (b *TextBuffer) release() {
	if b.borrowed {
		b.m.scratch = b.text[:0]
	}
	b.text, b.borrowed = nil, false
}

// WriteString appends some text.
func (b *TextBuffer) WriteString(text string) {
	if text != "" && b.Reserve(len(text)) {
		copy(b.extend(len(text)), text)
	}
}

// Extend lengthens the text, and returns the new part to be filled. After a failure that is empty.
func (b *TextBuffer) Extend(more int) []byte {
	if !b.Reserve(more) {
		return nil
	}
	return b.extend(more)
}

// extend lengthens the text into room that is there, and returns the new part.
func (b *TextBuffer) extend(more int) []byte {
	start := len(b.text)
	b.text = b.text[:start+more]
	return b.text[start:]
}

// AddByte appends one byte.
func (b *TextBuffer) AddByte(c byte) {
	if b.Reserve(1) {
		b.text = append(b.text, c)
	}
}

// Repeat appends copies of a unit, which must not be empty if the count is positive.
func (b *TextBuffer) Repeat(unit string, count int) {
	if count > 0 && b.Reserve(min(count, math.MaxInt/len(unit))*len(unit)) {
		room := b.extend(count * len(unit))
		for done := copy(room, unit); done < len(room); {
			done += copy(room[done:], room[:done])
		}
	}
}

// WriteText appends str(v).
func (b *TextBuffer) WriteText(v Value) error {
	const longestInt = 20
	if v.IsInt() && b.Reserve(longestInt) {
		b.text = strconv.AppendInt(b.text, v.Int(), 10)
		return nil
	}
	text, err := Text(b.m, v)
	b.WriteString(text)
	return err
}

// Bytes returns the text itself, which is good until the buffer is next used.
func (b *TextBuffer) Bytes() []byte { return b.text }

// Take empties the buffer, and returns its text for the caller to keep.
func (b *TextBuffer) Take() ([]byte, error) {
	text := b.text
	if b.borrowed {
		text = slices.Clone(text)
	}
	b.release()
	return text, b.err
}

// TakeStr is Take for the text of a str.
func (b *TextBuffer) TakeStr() (Value, error) {
	var s *Str
	if b.borrowed {
		s = b.m.CopyStr(b.text)
	} else {
		s = NewStr(FreezeBytes(b.text))
	}
	b.release()
	return Ref(s), b.err
}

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
