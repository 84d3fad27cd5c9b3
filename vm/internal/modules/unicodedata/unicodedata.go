// Package unicodedata is the module unicodedata. Its tables are static data or built on first use,
// so they cost nothing until it is imported.
package unicodedata

import (
	"cmp"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/ucd"
	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.Set("unidata_version", object.String(norm.Version))
	module.AddFunctions(
		property("category", category, object.String),
		property("bidirectional", bidirectional, object.String),
		property("east_asian_width", eastAsianWidth, object.String),
		property("decomposition", ucd.Decomposition, object.String),
		property("combining", func(r rune) uint8 { return norm.NFD.PropertiesString(string(r)).CCC() }, object.Int),
		property("mirrored", ucd.IsMirrored, func(b bool) object.Value { return object.Int(object.Bool(b).Int()) }),
		partialProperty("decimal", "not a decimal", digitValue(ucd.Decimal)),
		partialProperty("digit", "not a digit", digitValue(ucd.Digit)),
		partialProperty("numeric", "not a numeric character", func(r rune) (object.Value, bool) {
			value, ok := ucd.Numeric(r)
			return object.Float(value), ok
		}),
		partialProperty("name", "no such name", func(r rune) (object.Value, bool) {
			name := nameOf(r)
			return object.String(name), name != ""
		}),
		object.Fn("lookup(name, /)", lookup),
		object.Fn("normalize(form, unistr, /)", normalize),
		object.Fn("is_normalized(form, unistr, /)", isNormalized),
	)
	return nil
}

func character(v object.Value, role string) (rune, error) {
	if s, ok := v.Str(); ok && s.Len() == 1 {
		return s.RuneAt(0), nil
	}
	return 0, object.Errorf(object.TypeError, "%s must be a unicode character, not %s", role, v.TypeName())
}

func property[T any](name string, get func(rune) T, box func(T) object.Value) object.Func {
	role := name + "() argument"
	return object.Fn(name+"(chr, /)", func(_ *object.Machine, args object.Args) (object.Value, error) {
		r, err := character(args[0], role)
		return box(get(r)), err
	})
}

// partialProperty wraps one that only some characters have.
func partialProperty(name, missing string, get func(rune) (object.Value, bool)) object.Func {
	role := name + "() argument 1"
	return object.Fn(name+"(chr, default=, /)", func(_ *object.Machine, args object.Args) (object.Value, error) {
		r, err := character(args[0], role)
		if value, ok := get(r); ok || err != nil {
			return value, err
		}
		if len(args) == 1 {
			return object.Absent, object.Errorf(object.ValueError, "%s", missing)
		}
		return args[1], nil
	})
}

func digitValue(get func(rune) int) func(rune) (object.Value, bool) {
	return func(r rune) (object.Value, bool) { return object.Int(get(r)), get(r) >= 0 }
}

func category(r rune) string {
	const names = "LlLuLoNdZsPoCcMnSoLtLmMcMeNlNoPcPdPsPePiPfSmScSkZlZpCfCsCo" // the common ones first
	for i := 0; i < len(names); i += 2 {
		if unicode.Is(unicode.Categories[names[i:i+2]], r) {
			return names[i : i+2]
		}
	}
	return "Cn"
}

var bidiClasses = [...]string{
	bidi.L: "L", bidi.R: "R", bidi.EN: "EN", bidi.ES: "ES", bidi.ET: "ET", bidi.AN: "AN", bidi.CS: "CS",
	bidi.B: "B", bidi.S: "S", bidi.WS: "WS", bidi.ON: "ON", bidi.BN: "BN", bidi.NSM: "NSM", bidi.AL: "AL",
	bidi.LRO: "LRO", bidi.RLO: "RLO", bidi.LRE: "LRE", bidi.RLE: "RLE", bidi.PDF: "PDF",
	bidi.LRI: "LRI", bidi.RLI: "RLI", bidi.FSI: "FSI", bidi.PDI: "PDI",
}

func bidirectional(r rune) string {
	switch category(r) {
	case "Cn":
		return ""
	case "Cs":
		return "L"
	}
	properties, _ := bidi.LookupRune(r)
	return bidiClasses[properties.Class()]
}

var widthNames = [...]string{
	width.Neutral: "N", width.EastAsianAmbiguous: "A", width.EastAsianWide: "W",
	width.EastAsianNarrow: "Na", width.EastAsianFullwidth: "F", width.EastAsianHalfwidth: "H",
}

func eastAsianWidth(r rune) string {
	if utf16.IsSurrogate(r) {
		return "N"
	}
	return widthNames[width.LookupRune(r).Kind()]
}

var forms = map[string]norm.Form{"NFC": norm.NFC, "NFD": norm.NFD, "NFKC": norm.NFKC, "NFKD": norm.NFKD}

func normalize(m *object.Machine, args object.Args) (object.Value, error) {
	name, err := object.StrArgument(args[0], "normalize() argument 1")
	if err != nil {
		return object.Absent, err
	}
	s, err := object.StrArgument(args[1], "normalize() argument 2")
	if err != nil {
		return object.Absent, err
	}
	form, ok := forms[name.Text()]
	if !ok {
		return object.Absent, object.Errorf(object.ValueError, "invalid normalization form")
	}
	if s.IsASCII() {
		return args[1], nil
	}
	const pieceSize = 1 << 12
	var out []byte
	for rest := object.ViewBytes(s.Text()); len(rest) > 0; {
		size, before := min(pieceSize, len(rest)), len(out)
		for size < len(rest) && !utf8.RuneStart(rest[size]) {
			size++
		}
		out, rest = form.Append(out, rest[:size]...), rest[size:]
		if err := cmp.Or(m.Charge(max(0, len(out)-before), 2), m.Tick(size)); err != nil {
			return object.Absent, err
		}
	}
	return object.String(object.FreezeBytes(out)), nil
}

func isNormalized(m *object.Machine, args object.Args) (object.Value, error) {
	normal, err := normalize(m, args)
	if err != nil {
		return object.Absent, err
	}
	return object.Compare(m, object.Eq, normal, args[1])
}
