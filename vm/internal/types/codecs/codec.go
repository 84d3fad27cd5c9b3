// Package codecs converts between str and bytes: the UTF encodings, the code pages and the escape
// codecs, with Python's error handlers.
//
// A Codec only knows how to convert good input and where bad input starts. Encoder and Decoder hold
// everything else: byte-order marks, input that stops in mid-character, and what to do on an error.
// Codecs and handlers that a program registers live in the codecs module, and are asked last.
package codecs

import (
	"encoding/binary"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// A Codec is a text encoding.
type Codec struct {
	// Name is the one that codecs.lookup reports.
	Name string

	label     string // the name in errors
	asciiSafe bool   // ASCII text and its encoding are the same bytes
	unit      int    // the bytes in a code unit of a UTF, and otherwise 0
	bigEndian bool
	marked    bool // a byte-order mark comes first

	// encode appends a character, and reports false if it has no encoding. With lenient set a UTF
	// takes surrogates too.
	encode  func(out []byte, r rune, lenient bool) ([]byte, bool)
	refusal string // why a character has no encoding

	// decode reads the first character of data. If that is bad, the reason says why and width is
	// how much to skip. A negative character is none.
	decode func(m *object.Machine, data []byte) (r rune, width int, bad *fault)
}

// A fault is why some bytes are not a character.
type fault struct {
	reason    string
	truncated bool  // more bytes could put it right
	err       error // set if the machine must stop
}

// Encode is str.encode. The result may be the str's own bytes, so it is only to be read.
func Encode(m *object.Machine, s *object.Str, encoding, errors string) ([]byte, error) {
	codec := find(encoding)
	if codec != nil {
		encoder := Encoder{codec: codec, errors: errors}
		return encoder.Encode(m, s)
	}
	result, err := viaRegistry(m, "_encode_text", object.Ref(s), encoding, errors)
	if err != nil {
		return nil, err
	}
	return object.BytesLike(result)
}

// Decode is bytes.decode.
func Decode(m *object.Machine, data []byte, encoding, errors string) (*object.Str, error) {
	codec := find(encoding)
	if codec != nil {
		decoder := Decoder{original: codec, codec: codec, errors: errors}
		return decoder.Decode(m, data, true)
	}
	result, err := viaRegistry(m, "_decode_text", object.NewBytes(string(data)), encoding, errors)
	if err != nil {
		return nil, err
	}
	return object.StrArgument(result, "a decoder's result")
}

var nameCodecs = object.Name("codecs")

// hasRegistry reports whether the program could have registered anything.
func hasRegistry(m *object.Machine) bool { return !m.Modules.GetStr(nameCodecs).IsAbsent() }

func viaRegistry(m *object.Machine, function string, input object.Value, encoding, errors string) (object.Value, error) {
	if !hasRegistry(m) {
		return object.Absent, unknownEncoding(encoding)
	}
	return object.CallImported(m, "codecs", function, input, object.String(encoding), object.String(errors))
}

func unknownEncoding(name string) error {
	return object.Errorf(object.LookupError, "unknown encoding: %s", name)
}

// Lookup returns the built-in codec that has a name or alias.
func Lookup(_ *object.Machine, name string) (*Codec, error) {
	if codec := find(name); codec != nil {
		return codec, nil
	}
	return nil, unknownEncoding(name)
}

func find(name string) *Codec {
	switch name {
	case "utf-8", "utf8", "UTF-8":
		return utf8Codec
	case "ascii":
		return asciiCodec
	case "latin-1", "latin1":
		return latin1Codec
	}
	return byName()[squeeze(name)]
}

// squeeze leaves a name's letters and digits, in lower case.
func squeeze(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

var byName = sync.OnceValue(func() map[string]*Codec {
	table := map[string]*Codec{}
	add := func(codec *Codec, aliases string) {
		for alias := range strings.FieldsSeq(codec.Name + " " + aliases) {
			table[squeeze(alias)] = codec
		}
	}
	add(utf8Codec, "utf u8 cp65001")
	add(withMark(utf8Codec, "utf-8-sig", "utf-8"), "")
	add(asciiCodec, "us-ascii us 646 ansi_x3.4-1968 cp367")
	add(latin1Codec, "latin-1 latin l1 8859 cp819")
	add(withMark(utf16LE, "utf-16", "utf-16"), "u16")
	add(withMark(utf32LE, "utf-32", "utf-32"), "u32")
	for _, codec := range []*Codec{utf16LE, utf16BE, utf32LE, utf32BE, escapeCodec, rawEscapeCodec} {
		add(codec, "")
	}
	for _, page := range codePages() {
		add(page.codec(), page.allAliases())
	}
	return table
})

func withMark(codec *Codec, name, label string) *Codec {
	marked := *codec
	marked.Name, marked.label, marked.marked = name, label, true
	return &marked
}

// ASCIIPrefix returns how many bytes of ASCII text starts with.
func ASCIIPrefix(text string) int {
	data, count := object.ViewBytes(text), 0
	for len(data)-count >= 8 && binary.LittleEndian.Uint64(data[count:])&0x8080808080808080 == 0 {
		count += 8
	}
	for count < len(data) && data[count] < utf8.RuneSelf {
		count++
	}
	return count
}
