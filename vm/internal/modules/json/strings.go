package json

import (
	"encoding/binary"
	"math/bits"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// The characters that have a short escape, and the letters that stand for them.
const (
	shortEscaped = "\"\\\b\f\n\r\t/"
	shortLetters = `"\bfnrt/`
)

func isPlain(c byte) bool { return c >= ' ' && c != '"' && c != '\\' }

// countPlain returns how many plain bytes a text starts with. It looks at eight at a time.
func countPlain(text string, asciiOnly bool) int {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	data, count := object.ViewBytes(text), 0
	for ; count+8 <= len(data); count += 8 {
		word := binary.LittleEndian.Uint64(data[count : count+8])
		// Each difference borrows into a byte's high bit if that byte is the one looked for.
		found := ((word - ones*' ') | (word ^ ones*'"' - ones) | (word ^ ones*'\\' - ones)) &^ word
		if asciiOnly {
			found |= word | (word + ones)
		}
		if found &= highBits; found != 0 {
			return count + bits.TrailingZeros64(found)/8
		}
	}
	for count < len(data) && isPlain(data[count]) && (data[count] <= '~' || !asciiOnly) {
		count++
	}
	return count
}

// scanString reads the string whose opening quote is just before an index.
func scanString(m *object.Machine, args object.Args) (object.Value, error) {
	strict, err := object.Truth(m, args.Or(2, object.True))
	if err != nil {
		return object.Absent, err
	}
	d := decoder{scanner: &scanner{strict: strict}}
	if err := d.open(m, args[0], args[1]); err != nil {
		return object.Absent, err
	}
	return d.withIndex(object.RefOrError(d.stringValue()))
}

// stringValue is a copy, since a small part of a document must not keep all of it alive.
func (d *decoder) stringValue() (*object.Str, error) {
	text, err := d.unquote()
	if err != nil {
		return nil, err
	}
	return d.copyOf(text)
}

func (d *decoder) copyOf(text []byte) (*object.Str, error) {
	if err := d.m.Charge(len(text)+48, 1); err != nil {
		return nil, err
	}
	return d.m.CopyStr(text), nil
}

// sharedKeys is the size of the table of recent keys. One that is met again is not made again.
const sharedKeys = 512

const longestSharedKey = 64

func (d *decoder) key() (*object.Str, error) {
	text, err := d.unquote()
	if err != nil {
		return nil, err
	}
	if len(text) > longestSharedKey {
		return d.copyOf(text)
	}
	known := &d.shared.keys[uint64(object.HashText(object.FreezeBytes(text)))%sharedKeys]
	if *known == nil || (*known).Text() != string(text) {
		*known, err = d.copyOf(text)
	}
	return *known, err
}

// unquote reads the rest of a string. The result is only to be read, and only until the next call.
func (d *decoder) unquote() ([]byte, error) {
	quote := d.at - 1
	if rest := d.text[d.at:]; rest != "" {
		if length := countPlain(rest[:min(len(rest), 256)], false); length < len(rest) && rest[length] == '"' {
			d.at += length + 1
			return object.ViewBytes(rest[:length]), nil
		}
	}
	d.scratch.Reset()
	for {
		start := d.at
		at := start + countPlain(d.text[start:start+min(len(d.text)-start, pieceSize)], false)
		if at == len(d.text) {
			return nil, d.fail("Unterminated string starting at", quote)
		}
		var err error
		switch d.at = at + 1; {
		case d.text[at] == '"' && start == quote+1:
			return object.ViewBytes(d.text[start:at]), nil
		case d.text[at] == '"':
			d.scratch.WriteString(d.text[start:at])
			return d.scratch.Bytes(), d.scratch.Err()
		case d.text[at] == '\\':
			d.scratch.WriteString(d.text[start:at])
			err = d.unescape()
		case d.text[at] < ' ' && d.strict:
			err = d.fail("Invalid control character at", at)
		default:
			d.scratch.WriteString(d.text[start:d.at])
		}
		if err == nil {
			err = d.m.Tick(1 + (at-start)/64)
		}
		if err != nil {
			return nil, err
		}
	}
}

// unescape reads what follows a backslash.
func (d *decoder) unescape() error {
	if d.at == len(d.text) {
		return nil // the string is unterminated, which is the fault to report
	}
	if i := strings.IndexByte(shortLetters, d.text[d.at]); i >= 0 {
		d.scratch.WriteString(shortEscaped[i : i+1])
		d.at++
		return nil
	}
	if d.text[d.at] != 'u' {
		return d.fail(`Invalid \escape`, d.at-1)
	}
	char, ok := d.codeUnit(d.at)
	if !ok {
		return d.fail(`Invalid \uXXXX escape`, d.at)
	}
	if d.at += len("uXXXX"); utf16.IsSurrogate(char) && strings.HasPrefix(d.text[d.at:], `\u`) {
		low, _ := d.codeUnit(d.at + 1)
		if pair := utf16.DecodeRune(char, low); pair != utf8.RuneError {
			char, d.at = pair, d.at+len(`\uXXXX`)
		}
	}
	var room [utf8.UTFMax]byte
	d.scratch.WriteString(string(object.AppendRune(room[:0], char)))
	return nil
}

// codeUnit reads the four digits after a "u". Something must follow them, if only a closing quote.
func (d *decoder) codeUnit(u int) (rune, bool) {
	if len(d.text)-u <= len("uXXXX") {
		return 0, false
	}
	unit, err := strconv.ParseUint(d.text[u+1:u+5], 16, 16)
	return rune(unit), err == nil
}

func quoter(asciiOnly bool) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		s, err := firstString(args[0])
		if err != nil {
			return object.Absent, err
		}
		e := encoder{m: m, out: object.NewTextBuffer(m), asciiOnly: asciiOnly}
		return e.result(e.quote(s.Text()))
	}
}

// quote writes a string.
func (e *encoder) quote(text string) error {
	if len(text) < 64 && countPlain(text, e.asciiOnly) == len(text) {
		if room := e.out.Extend(len(text) + 2); room != nil {
			room[0], room[1+copy(room[1:], text)] = '"', '"'
		}
		return nil
	}
	e.out.AddByte('"')
	for text != "" {
		limit := min(len(text), pieceSize)
		plain := countPlain(text[:limit], e.asciiOnly)
		e.out.WriteString(text[:plain])
		if text = text[plain:]; plain < limit {
			char, width := object.DecodeRune(text)
			e.escape(char)
			text = text[width:]
		}
		if err := e.m.Tick(1 + plain/64); err != nil {
			return err
		}
	}
	e.out.AddByte('"')
	return nil
}

func (e *encoder) escape(char rune) {
	const digits = "0123456789abcdef"
	if char > 0xFFFF {
		high, low := utf16.EncodeRune(char)
		e.escape(high)
		e.escape(low)
	} else if i := strings.IndexRune(shortEscaped, char); i >= 0 {
		e.out.WriteString(string([]byte{'\\', shortLetters[i]}))
	} else {
		e.out.WriteString(string([]byte{'\\', 'u', digits[char>>12], digits[char>>8&15], digits[char>>4&15], digits[char&15]}))
	}
}
