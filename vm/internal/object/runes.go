package object

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// These take the place of unicode/utf8 for a Str's text, since that package refuses surrogates.

// CountRunes returns the number of characters in a Str's text.
func CountRunes(text string) int {
	const highBits = 0x8080808080808080
	count, data := len(text), ViewBytes(text)
	followers := func(word uint64) int { return bits.OnesCount64(word &^ (word << 1) & highBits) }
	if len(data) < 8 {
		for _, c := range data {
			if !utf8.RuneStart(c) {
				count--
			}
		}
		return count
	}
	for i := 0; i+8 <= len(data); i += 8 {
		if word := binary.LittleEndian.Uint64(data[i : i+8]); word&highBits != 0 {
			count -= followers(word)
		}
	}
	if last := binary.LittleEndian.Uint64(data[len(data)-8:]); last&highBits != 0 {
		count -= followers(last >> (64 - 8*uint(len(data)%8)))
	}
	return count
}

func runeWidth(lead byte) int { return max(1, bits.LeadingZeros8(^lead)) }

// DecodeRune returns the first character of a Str's text, which must not be empty, and its width.
func DecodeRune(text string) (r rune, width int) {
	if text[0] < utf8.RuneSelf {
		return rune(text[0]), 1
	}
	if len(text) >= 3 && text[0] == 0xED && text[1] >= 0xA0 {
		return 0xD000 | rune(text[1]&0x3F)<<6 | rune(text[2]&0x3F), 3
	}
	return utf8.DecodeRuneInString(text)
}

// AppendRune appends a character, which may be a surrogate.
func AppendRune(text []byte, r rune) []byte {
	if 0xD800 <= r && r < 0xE000 {
		return append(text, 0xED, 0x80|byte(r>>6)&0x3F, 0x80|byte(r)&0x3F)
	}
	return utf8.AppendRune(text, r)
}

// Runes iterates over a Str's text as "range" does over a string: offsets and characters.
func Runes(text string) func(yield func(int, rune) bool) {
	return func(yield func(int, rune) bool) {
		for offset := 0; offset < len(text); {
			r, width := DecodeRune(text[offset:])
			if !yield(offset, r) {
				return
			}
			offset += width
		}
	}
}

// ForeignStr returns a str of text from outside the machine, such as a file name. Each byte that is
// not UTF-8 becomes a surrogate, as with the "surrogateescape" error handler.
func ForeignStr(text string) *Str {
	if utf8.ValidString(text) {
		return NewStr(text)
	}
	var escaped []byte
	for text != "" {
		r, width := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && width == 1 {
			r = 0xDC00 + rune(text[0])
		}
		escaped, text = AppendRune(escaped, r), text[width:]
	}
	return NewStr(FreezeBytes(escaped))
}

// HostStr is ForeignStr for a string from Go code, which may be the text of a str that it was given:
// encoded surrogates come back as they went.
func HostStr(text string) *Str {
	if !utf8.ValidString(text) {
		for offset, r := range Runes(text) {
			if !strings.HasPrefix(text[offset:], string(AppendRune(nil, r))) {
				return ForeignStr(text)
			}
		}
	}
	return NewStr(text)
}
