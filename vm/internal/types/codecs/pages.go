package codecs

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"golang.org/x/text/encoding/charmap"
)

var (
	asciiCodec  = prefixCodec("ascii", "ascii", 128)
	latin1Codec = prefixCodec("iso8859-1", "latin-1", 256)
)

// prefixCodec returns the codec whose bytes are the first so many code points.
func prefixCodec(name, label string, count rune) *Codec {
	refusal := "ordinal not in range(" + strconv.Itoa(int(count)) + ")"
	return &Codec{
		Name: name, label: label, asciiSafe: true, refusal: refusal,
		encode: func(out []byte, r rune, _ bool) ([]byte, bool) {
			if r >= count {
				return out, false
			}
			return append(out, byte(r)), true
		},
		decode: func(_ *object.Machine, data []byte) (rune, int, *fault) {
			if rune(data[0]) >= count {
				return 0, 1, &fault{reason: refusal}
			}
			return rune(data[0]), 1, nil
		},
	}
}

// A codePage is an encoding with a byte for each character.
type codePage struct {
	name    string
	table   *charmap.Charmap
	aliases string
}

func codePages() []codePage {
	return []codePage{
		{"cp037", charmap.CodePage037, ""},
		{"cp437", charmap.CodePage437, ""},
		{"cp850", charmap.CodePage850, ""},
		{"cp852", charmap.CodePage852, ""},
		{"cp855", charmap.CodePage855, ""},
		{"cp858", charmap.CodePage858, ""},
		{"cp860", charmap.CodePage860, ""},
		{"cp862", charmap.CodePage862, ""},
		{"cp863", charmap.CodePage863, ""},
		{"cp865", charmap.CodePage865, ""},
		{"cp866", charmap.CodePage866, ""},
		{"cp874", charmap.Windows874, ""},
		{"cp1140", charmap.CodePage1140, ""},
		{"cp1250", charmap.Windows1250, ""},
		{"cp1251", charmap.Windows1251, ""},
		{"cp1252", charmap.Windows1252, ""},
		{"cp1253", charmap.Windows1253, ""},
		{"cp1254", charmap.Windows1254, ""},
		{"cp1255", charmap.Windows1255, ""},
		{"cp1256", charmap.Windows1256, ""},
		{"cp1257", charmap.Windows1257, ""},
		{"cp1258", charmap.Windows1258, ""},
		{"iso8859-2", charmap.ISO8859_2, "latin2 l2"},
		{"iso8859-3", charmap.ISO8859_3, "latin3 l3"},
		{"iso8859-4", charmap.ISO8859_4, "latin4 l4"},
		{"iso8859-5", charmap.ISO8859_5, "cyrillic"},
		{"iso8859-6", charmap.ISO8859_6, "arabic"},
		{"iso8859-7", charmap.ISO8859_7, "greek greek8"},
		{"iso8859-8", charmap.ISO8859_8, "hebrew"},
		{"iso8859-9", charmap.ISO8859_9, "latin5 l5"},
		{"iso8859-10", charmap.ISO8859_10, "latin6 l6"},
		{"iso8859-13", charmap.ISO8859_13, "latin7 l7"},
		{"iso8859-14", charmap.ISO8859_14, "latin8 l8"},
		{"iso8859-15", charmap.ISO8859_15, "latin9 l9"},
		{"iso8859-16", charmap.ISO8859_16, "latin10 l10"},
		{"koi8-r", charmap.KOI8R, ""},
		{"koi8-u", charmap.KOI8U, ""},
		{"mac-roman", charmap.Macintosh, "macintosh"},
		{"mac-cyrillic", charmap.MacintoshCyrillic, ""},
	}
}

func (p codePage) allAliases() string {
	if number, ok := strings.CutPrefix(p.name, "cp"); ok {
		return number + " windows" + number + " ibm" + number
	}
	return p.aliases
}

func (p codePage) codec() *Codec {
	const undefined = "character maps to <undefined>"
	// The ISO pages have the C1 controls, which x/text's tables leave out.
	isControl := func(r rune) bool { return 0x80 <= r && r < 0xA0 && strings.HasPrefix(p.name, "iso") }
	return &Codec{
		Name: p.name, label: "charmap", asciiSafe: p.table.DecodeByte('A') == 'A', refusal: undefined,
		encode: func(out []byte, r rune, _ bool) ([]byte, bool) {
			if isControl(r) {
				return append(out, byte(r)), true
			}
			if b, ok := p.table.EncodeRune(r); ok && r != utf8.RuneError {
				return append(out, b), true
			}
			return out, false
		},
		decode: func(_ *object.Machine, data []byte) (rune, int, *fault) {
			if isControl(rune(data[0])) {
				return rune(data[0]), 1, nil
			}
			if r := p.table.DecodeByte(data[0]); r != utf8.RuneError {
				return r, 1, nil
			}
			return 0, 1, &fault{reason: undefined}
		},
	}
}
