// Package csv is the module _csv: the reader and the writer. They are given a dialect that lib/csv
// has already put together and checked.
package csv

import (
	"github.com/ouro/ouro/vm/internal/object"
	_ "github.com/ouro/ouro/vm/internal/types/exceptions" // errorType inherits from Exception
)

var errorType = object.NewType("_csv.Error", object.ExceptionType, object.Subclassable)

func init() { errorType.Define(object.Definition{}) }

// Setup fills in the module.
func Setup(m *object.Machine, module *object.Module) error {
	object.StateOf[settings](m).fieldLimit = 128 << 10
	module.Set("Error", object.Ref(errorType))
	module.AddFunctions(
		object.Fn("reader(lines, dialect, /)", newReader),
		object.Fn("writer(file, dialect, /)", newWriter),
		object.Fn("field_size_limit(new_limit=)", fieldSizeLimit),
	)
	return nil
}

type settings struct{ fieldLimit int }

func fieldSizeLimit(m *object.Machine, args object.Args) (object.Value, error) {
	state := object.StateOf[settings](m)
	old := object.Int(state.fieldLimit)
	if args.Opt(0).IsAbsent() {
		return old, nil
	}
	if args[0].Type() != object.IntType {
		return object.Absent, object.Errorf(object.TypeError, "limit must be an integer")
	}
	limit, err := object.ToInt(m, args[0])
	if err == nil {
		state.fieldLimit = limit
	}
	return old, err
}

// A quoting is one of the QUOTE_ constants.
type quoting int

const (
	quoteMinimal quoting = iota
	quoteAll
	quoteNonNumeric
	quoteNone
	quoteStrings
	quoteNotNull
)

// marksNone reports whether an empty field without quotes stands for None.
func (q quoting) marksNone() bool { return q == quoteStrings || q == quoteNotNull }

// marksNumbers reports whether any other field without quotes is a number.
func (q quoting) marksNumbers() bool { return q == quoteStrings || q == quoteNonNumeric }

// unset stands for a character that a dialect does without.
const unset = -1

type dialect struct {
	value                          object.Value
	delimiter, quote, escape       rune
	terminator                     string
	quoting                        quoting
	doubleQuote, skipSpace, strict bool

	// special has the first byte of each character that may be more than text.
	special [256]bool
}

func (d *dialect) load(m *object.Machine, value object.Value) (err error) {
	get := func(name string) (v object.Value) {
		if err == nil {
			v, err = object.GetAttr(m, value, m.InternText(name))
		}
		return v
	}
	d.value = value
	d.delimiter, d.quote, d.escape = firstChar(get("delimiter")), firstChar(get("quotechar")), firstChar(get("escapechar"))
	d.doubleQuote, d.skipSpace = get("doublequote") == object.True, get("skipinitialspace") == object.True
	d.strict = get("strict") == object.True
	if mode, ok := get("quoting").Int64(); ok {
		d.quoting = quoting(mode)
	}
	if terminator, ok := get("lineterminator").Str(); ok {
		d.terminator = terminator.Text()
	}
	for _, c := range []rune{d.delimiter, d.quote, d.escape, '\r', '\n'} {
		d.markSpecial(c)
	}
	return err
}

func (d *dialect) markSpecial(c rune) {
	if c != unset {
		d.special[object.Char(c).Text()[0]] = true
	}
}

func firstChar(v object.Value) rune {
	if s, ok := v.Str(); ok && s.Len() > 0 {
		return s.RuneAt(0)
	}
	return unset
}

// plainPrefix returns how many bytes at the start of a text are surely no more than text.
func (d *dialect) plainPrefix(text string) int {
	for i := range len(text) {
		if d.special[text[i]] {
			return i
		}
	}
	return len(text)
}
