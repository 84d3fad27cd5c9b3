package codecs

import (
	"encoding/binary"
	"slices"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

const byteOrderMark = 0xFEFF

var (
	utf8Codec = &Codec{
		Name: "utf-8", label: "utf-8", asciiSafe: true, unit: 1,
		encode: encodeUTF8, refusal: "surrogates not allowed", decode: decodeUTF8,
	}
	utf16LE = wideCodec("utf-16-le", 2, false)
	utf16BE = wideCodec("utf-16-be", 2, true)
	utf32LE = wideCodec("utf-32-le", 4, false)
	utf32BE = wideCodec("utf-32-be", 4, true)
)

func encodeUTF8(out []byte, r rune, lenient bool) ([]byte, bool) {
	if utf16.IsSurrogate(r) && !lenient {
		return out, false
	}
	return object.AppendRune(out, r), true
}

func decodeUTF8(_ *object.Machine, data []byte) (rune, int, *fault) {
	if r, width := utf8.DecodeRune(data); r != utf8.RuneError || width > 1 {
		return r, width, nil
	}
	switch {
	case data[0] < 0xC2 || data[0] > 0xF4:
		return 0, 1, &fault{reason: "invalid start byte"}
	case !utf8.FullRune(data):
		return 0, len(data), &fault{reason: "unexpected end of data", truncated: true}
	}
	width := 1 // of the longest start that could have been a character
	for !utf8.FullRune(data[:width+1]) {
		width++
	}
	return 0, width, &fault{reason: "invalid continuation byte"}
}

// wideCodec returns UTF-16 or UTF-32 in one byte order.
func wideCodec(name string, unit int, bigEndian bool) *Codec {
	c := &Codec{Name: name, label: name, unit: unit, bigEndian: bigEndian, refusal: "surrogates not allowed"}
	c.encode, c.decode = c.encodeWide, c.decodeWide
	return c
}

func (c *Codec) appendUnit(out []byte, r rune) []byte {
	start := len(out)
	if out = binary.LittleEndian.AppendUint32(out, uint32(r))[:start+c.unit]; c.bigEndian {
		slices.Reverse(out[start:])
	}
	return out
}

func (c *Codec) firstUnit(data []byte) rune {
	var unit [4]byte
	if copy(unit[:], data[:c.unit]); c.bigEndian {
		slices.Reverse(unit[:c.unit])
	}
	return rune(binary.LittleEndian.Uint32(unit[:]))
}

func (c *Codec) encodeWide(out []byte, r rune, lenient bool) ([]byte, bool) {
	if utf16.IsSurrogate(r) && !lenient {
		return out, false
	}
	if c.unit == 2 && r > 0xFFFF {
		high, low := utf16.EncodeRune(r)
		out, r = c.appendUnit(out, high), low
	}
	return c.appendUnit(out, r), true
}

func (c *Codec) decodeWide(_ *object.Machine, data []byte) (rune, int, *fault) {
	if len(data) < c.unit {
		return 0, len(data), &fault{reason: "truncated data", truncated: true}
	}
	r := c.firstUnit(data)
	switch {
	case uint32(r) > unicode.MaxRune:
		return 0, 4, &fault{reason: "code point not in range(0x110000)"}
	case !utf16.IsSurrogate(r):
		return r, c.unit, nil
	case c.unit == 4:
		return 0, 4, &fault{reason: "code point in surrogate code point range(0xd800, 0xe000)"}
	case r >= 0xDC00:
		return 0, 2, &fault{reason: "illegal encoding"}
	case len(data) < 4:
		return 0, len(data), &fault{reason: "unexpected end of data", truncated: true}
	}
	if r = utf16.DecodeRune(r, c.firstUnit(data[2:])); r == utf8.RuneError {
		return 0, 2, &fault{reason: "illegal UTF-16 surrogate"}
	}
	return r, 4, nil
}

// leadingSurrogate reads the surrogate that data starts with, if the codec is a UTF and it does.
func (c *Codec) leadingSurrogate(data []byte) (r rune, width int, ok bool) {
	switch {
	case c.unit == 1 && len(data) >= 3 && !utf8.RuneStart(data[1]) && !utf8.RuneStart(data[2]):
		r, width = object.DecodeRune(string(data[:3]))
	case c.unit > 1 && len(data) >= c.unit:
		r, width = c.firstUnit(data), c.unit
	}
	return r, width, utf16.IsSurrogate(r)
}

// byteOrders returns the unmarked codecs that a marked one's input may be in, the default first.
func (c *Codec) byteOrders() []*Codec {
	switch c.unit {
	case 2:
		return []*Codec{utf16LE, utf16BE}
	case 4:
		return []*Codec{utf32LE, utf32BE}
	}
	return []*Codec{utf8Codec}
}
