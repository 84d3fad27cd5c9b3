package object

import (
	"encoding/binary"
	"math/bits"
	"sort"
	"strings"
)

// A Str is a str. Its text is UTF-8 in which surrogates are allowed, each encoded by itself; byte
// order is then code point order, and Go's string searches work unchanged. Length is stored, and
// indexing is direct for ASCII and otherwise goes through a table of every 16th character's offset.
type Str struct {
	Header
	text   string
	hash   int64 // 0 until computed
	length int
	extra  *strExtra
}

// strExtra is what few strings need.
type strExtra struct {
	offsets []int32
	builder *strings.Builder // the text is a prefix of this; see Concat
}

const offsetStride = 16

// EmptyStr is "".
var EmptyStr = Name("")

var latin1 = func() (table [256]Str) {
	for r := range table {
		text := string(rune(r))
		table[r] = Str{Header: Header{StrType}, text: text, hash: HashText(text), length: 1}
	}
	return table
}()

// NewStr returns a str. The text must be encoded as a Str's is; text from outside the machine is
// decoded first.
func NewStr(text string) *Str { return NewStrOfLength(text, CountRunes(text)) }

// NewStrOfLength is NewStr for a caller that knows how many characters there are.
func NewStrOfLength(text string, length int) *Str {
	if len(text) == 1 {
		return &latin1[text[0]]
	}
	return &Str{Header: Header{StrType}, text: text, length: length}
}

// FillStrs stores a str of each text in values, with one allocation for them all. It is for texts
// that are parts of one, and so keep each other's bytes alive already.
func FillStrs(values []Value, texts []string, ascii bool) {
	strs := make([]Str, len(texts))
	for i, text := range texts {
		s := &strs[i]
		switch s.typ, s.text, s.length = StrType, text, len(text); {
		case len(text) == 1:
			s = &latin1[text[0]]
		case !ascii:
			s.length = CountRunes(text)
		}
		values[i] = Ref(s)
	}
}

// String returns NewStr as a Value.
func String(text string) Value { return Ref(NewStr(text)) }

// Name returns a str that never changes inside, so that machines can share it.
func Name(text string) *Str {
	s := &Str{Header: Header{StrType}, text: text, hash: HashText(text), length: CountRunes(text)}
	if !s.IsASCII() {
		s.offsets()
	}
	return s
}

// NewStrOfType returns an instance of a subclass of str.
func NewStrOfType(t *Type, from *Str) *Str {
	s := Alloc[Str](t)
	s.text, s.length = from.text, from.length
	return s
}

// Char returns the str of one code point.
func Char(r rune) *Str {
	if r < 256 {
		return &latin1[r]
	}
	var buffer [4]byte
	return CopyStr(AppendRune(buffer[:0], r))
}

// ASCIIChar is Char for a byte below 128.
func ASCIIChar(c byte) Value { return Ref(&latin1[c]) }

// CopyStr returns a str of a copy of some encoded text.
func CopyStr(text []byte) *Str {
	switch len(text) {
	case 0:
		return EmptyStr
	case 1:
		return &latin1[text[0]]
	}
	s, room := allocStr(len(text))
	copy(room, text)
	s.length = CountRunes(s.text)
	return s
}

// allocStr returns a str and its bytes, to be filled. A short one takes a single allocation.
func allocStr(size int) (s *Str, room []byte) {
	switch {
	case size <= 16:
		both := new(struct {
			Str
			room [16]byte
		})
		s, room = &both.Str, both.room[:size]
	case size <= 48:
		both := new(struct {
			Str
			room [48]byte
		})
		s, room = &both.Str, both.room[:size]
	case size <= 96:
		both := new(roomy[Str, [96]byte])
		s, room = &both.object, both.room[:size]
	default:
		s, room = new(Str), make([]byte, size)
	}
	s.typ, s.text = StrType, FreezeBytes(room)
	return s, room
}

// Str returns v's contents if it is an instance of str.
func (v Value) Str() (*Str, bool) {
	s, ok := v.Object().(*Str)
	return s, ok
}

// Text returns the encoded text.
func (s *Str) Text() string { return s.text }

// Len returns the number of characters.
func (s *Str) Len() int { return s.length }

// IsASCII reports whether each character is one byte.
func (s *Str) IsASCII() bool { return s.length == len(s.text) }

// EqualOnlyIfSame reports whether a glance shows that two strs are either one object or unequal.
func (s *Str) EqualOnlyIfSame(t *Str) bool {
	return s == t || len(s.text) != len(t.text) || len(s.text) > 0 && s.text[0] != t.text[0]
}

// Hash returns the str's hash.
func (s *Str) Hash() int64 {
	if s.hash == 0 {
		s.hash = HashText(s.text)
	}
	return s.hash
}

// Offset returns where in the text a character starts. The index may equal Len.
func (s *Str) Offset(index int) int {
	if s.IsASCII() {
		return index
	}
	return s.wideOffset(index)
}

func (s *Str) wideOffset(index int) int {
	if index == s.length {
		return len(s.text)
	}
	offset := 0
	if block := index / offsetStride; block > 0 {
		offset = int(s.offsets()[block])
	}
	for range index % offsetStride {
		offset += runeWidth(s.text[offset])
	}
	return offset
}

// IndexAt is the inverse of Offset.
func (s *Str) IndexAt(offset int) int {
	if s.IsASCII() {
		return offset
	}
	if offset < 16*offsetStride {
		return CountRunes(s.text[:offset])
	}
	offsets := s.offsets()
	block := sort.Search(len(offsets), func(i int) bool { return int(offsets[i]) > offset }) - 1
	return block*offsetStride + CountRunes(s.text[offsets[block]:offset])
}

func (s *Str) offsets() []int32 {
	if s.extra == nil {
		s.extra = new(strExtra)
	}
	if s.extra.offsets == nil {
		offsets := make([]int32, 0, s.length/offsetStride+1)
		for index, offset := 0, 0; offset < len(s.text); index++ {
			if index%offsetStride == 0 {
				offsets = append(offsets, int32(offset))
			}
			offset += runeWidth(s.text[offset])
		}
		s.extra.offsets = offsets
	}
	return s.extra.offsets
}

// RuneAt returns the code point at an index.
func (s *Str) RuneAt(index int) rune {
	if s.IsASCII() {
		return rune(s.text[index])
	}
	r, _ := DecodeRune(s.text[s.wideOffset(index):])
	return r
}

// CharAt returns s[index].
func (s *Str) CharAt(index int) *Str {
	if s.IsASCII() {
		return &latin1[s.text[index]]
	}
	return Char(s.RuneAt(index))
}

// Substring returns s[start:stop], for 0 <= start <= stop <= Len.
func (s *Str) Substring(m *Machine, start, stop int) (*Str, error) {
	text := s.text[s.Offset(start):s.Offset(stop)]
	// Even a part that is not copied is paid for: it has yet to be hashed and indexed.
	if len(text) >= appendThreshold {
		if err := m.Charge(len(text), 1); err != nil {
			return nil, err
		}
	}
	return StrPart(m, len(s.text), text, stop-start), nil
}

// StrPart is Part for a str of so many characters.
func StrPart(m *Machine, whole int, text string, length int) *Str {
	switch {
	case text == "":
		return EmptyStr
	case len(text) == 1 || len(text) > shortText && m.MayShare(whole, len(text)):
		return NewStrOfLength(text, length)
	}
	s, room := m.allocStr(len(text))
	copy(room, text)
	s.length = length
	return s
}

// appendThreshold is the size from which Concat leaves room for the next piece.
const appendThreshold = 128

// Concat returns a + b.
//
// Programs build text with += in a loop and rely on CPython making that linear, which it does by
// counting references. Here a long result is a prefix of a buffer that only grows: while the left
// operand is all that the buffer holds, the right one is written after it, and both strings stay valid.
func Concat(m *Machine, a, b *Str) (*Str, error) {
	size := len(a.text) + len(b.text)
	if size == 1 { // so that building a text from "" does not make a second copy of a character
		return &latin1[(a.text + b.text)[0]], nil
	}
	if size < appendThreshold {
		s, room := m.allocStr(size)
		copy(room[copy(room, a.text):], b.text)
		s.length = a.length + b.length
		return s, nil
	}
	var builder *strings.Builder
	if a.extra != nil && a.extra.builder != nil && a.extra.builder.Len() == len(a.text) {
		builder = a.extra.builder
	}
	if builder == nil || builder.Cap() < size {
		room := size
		if builder != nil {
			room = min(size+size/2, max(size, MaxLength))
		}
		if err := m.Charge(room, 1); err != nil {
			return nil, err
		}
		builder = new(strings.Builder)
		builder.Grow(room)
		if err := writeInPieces(m, builder, a.text); err != nil {
			return nil, err
		}
	}
	if err := writeInPieces(m, builder, b.text); err != nil {
		return nil, err
	}
	both := &struct {
		Str
		extra strExtra
	}{Str{Header: Header{StrType}, text: builder.String(), length: a.length + b.length}, strExtra{builder: builder}}
	both.Str.extra = &both.extra
	return &both.Str, nil
}

func writeInPieces(m *Machine, builder *strings.Builder, text string) error {
	for ; len(text) > copyPiece; text = text[copyPiece:] {
		builder.WriteString(text[:copyPiece])
		if err := m.Tick(copyPiece / 64); err != nil {
			return err
		}
	}
	builder.WriteString(text)
	return nil
}

// Join returns the concatenation of values that are all instances of str.
func Join(m *Machine, separator *Str, parts []Value) (*Str, error) {
	if len(parts) == 0 {
		return EmptyStr, nil
	}
	size, length := len(separator.text)*(len(parts)-1), separator.length*(len(parts)-1)
	for _, part := range parts {
		piece := part.UncheckedStr()
		size, length = size+len(piece.text), length+piece.length
	}
	if err := m.Charge(size, 1); err != nil {
		return nil, err
	}
	s, room := m.allocStr(size)
	at := 0
	for i, part := range parts {
		if i > 0 && separator.length > 0 {
			at += put(room, at, separator.text)
		}
		at += put(room, at, part.UncheckedStr().text)
	}
	s.length = length
	return s, nil
}

// put is copy(room[at:], text), without a call for a single byte.
func put(room []byte, at int, text string) int {
	if len(text) == 1 {
		room[at] = text[0]
		return 1
	}
	return copy(room[at:], text)
}

// HashText returns the hash of a str or bytes, by wide multiplication. It has no random seed:
// the order of a set of strings, and so a program's step count, is the same on every run.
//
//go:noinline
func HashText(text string) int64 {
	const first, second = 0x9E3779B97F4A7C15, 0xD6E8FEB86659FD93
	state := uint64(len(text)) + first
	for ; len(text) >= 8; text = text[8:] {
		high, low := bits.Mul64(state^binary.LittleEndian.Uint64(ViewBytes(text)), second)
		state += high ^ low
	}
	var tail uint64
	if data := ViewBytes(text); len(data) >= 4 { // the two halves may overlap
		tail = uint64(binary.BigEndian.Uint32(data))<<(8*(len(data)-4)&31) | uint64(binary.BigEndian.Uint32(data[len(data)-4:]))
	} else {
		for _, c := range data {
			tail = tail<<8 | uint64(c)
		}
	}
	high, low := bits.Mul64(state^tail, second)
	high, low = bits.Mul64(high^low, first)
	if hash := int64(high ^ low); hash != 0 && hash != -1 {
		return hash
	}
	return 1
}
