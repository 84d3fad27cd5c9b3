package csv

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// A writer formats records, and hands each to a file's write method.
type writer struct {
	object.Header
	dialect
	write object.Value
}

var writerType = object.NewType("_csv.writer", object.ObjectType, 0)

func init() {
	writerType.Define(object.Definition{
		Methods: []object.Func{object.Fn("writerow(row, /)", writeRow), object.Fn("writerows(rows, /)", writeRows)},
		Getters: []object.Getter{object.Field("dialect", func(w *writer) object.Value { return w.value })},
	})
}

func newWriter(m *object.Machine, args object.Args) (_ object.Value, err error) {
	w := object.Alloc[writer](writerType)
	if w.write, err = object.OptionalAttr(m, args[0], m.InternText("write")); err != nil {
		return object.Absent, err
	}
	if w.write.IsAbsent() || !object.Callable(w.write) {
		return object.Absent, object.Errorf(object.TypeError, `argument 1 must have a "write" method`)
	}
	err = w.load(m, args[1])
	for _, c := range object.Runes(w.terminator) {
		w.markSpecial(c)
	}
	return object.RefOrError(w, err)
}

func writeRow(m *object.Machine, args object.Args) (object.Value, error) {
	f := formatter{writer: object.Unchecked[writer](args[0]), m: m, line: object.NewTextBuffer(m)}
	return f.record(args[1])
}

func writeRows(m *object.Machine, args object.Args) (object.Value, error) {
	f := formatter{writer: object.Unchecked[writer](args[0]), m: m, line: object.NewTextBuffer(m)}
	return object.None, object.ForEach(m, args[1], func(row object.Value) error {
		_, err := f.record(row)
		return err
	})
}

// A formatter serves one call. It is apart from the writer since a field's __str__ may use that too.
type formatter struct {
	*writer
	m    *object.Machine
	line object.TextBuffer
}

func (f *formatter) record(row object.Value) (object.Value, error) {
	if !object.Iterable(row) {
		return object.Absent, object.Errorf(errorType, "iterable expected, not %s", row.TypeName())
	}
	f.line.Reset()
	last := object.Absent
	err := object.ForEach(f.m, row, func(field object.Value) error {
		if !last.IsAbsent() {
			f.writeChar(f.delimiter)
		}
		last = field
		return f.field(field)
	})
	if err == nil && !last.IsAbsent() && len(f.line.Bytes()) == 0 {
		err = f.quoteEmpty(last, "single empty field record must be quoted")
	}
	if f.line.WriteString(f.terminator); err == nil {
		err = f.line.Err()
	}
	if err != nil {
		return object.Absent, err
	}
	return object.Call(f.m, f.write, object.Ref(object.CopyStr(f.line.Bytes())))
}

func (f *formatter) writeChar(c rune) {
	if c != unset {
		f.line.WriteString(object.Char(c).Text())
	}
}

// quoteEmpty writes an empty field that a reader would not see without quotes.
func (f *formatter) quoteEmpty(field object.Value, complaint string) error {
	if f.quoting == quoteNone || field.IsNone() && f.quoting.marksNone() {
		return object.Errorf(errorType, "%s", complaint)
	}
	f.writeChar(f.quote)
	f.writeChar(f.quote)
	return nil
}

func (f *formatter) field(field object.Value) (err error) {
	text := ""
	if s, ok := field.Str(); ok {
		text = s.Text()
	} else if !field.IsNone() {
		if text, err = object.Text(f.m, field); err != nil {
			return err
		}
	}
	if err := f.m.Tick(len(text) / 16); err != nil {
		return err
	}
	quoted := f.quotesKind(field)
	if text != "" && !quoted && f.plainPrefix(text) == len(text) {
		f.line.WriteString(text)
		return nil
	}
	quoted = quoted || f.needsQuotes(text)
	if text == "" && !quoted && f.delimiter == ' ' && f.skipSpace {
		return f.quoteEmpty(field, "empty field must be quoted if delimiter is a space and skipinitialspace is true")
	}
	if !quoted {
		return f.writeText(text)
	}
	f.writeChar(f.quote)
	err = f.writeText(text)
	f.writeChar(f.quote)
	return err
}

// quotesKind reports whether the dialect quotes such a value whatever its text.
func (f *formatter) quotesKind(field object.Value) bool {
	switch t := field.Type(); f.quoting {
	case quoteNonNumeric:
		isNumber := t.Index != nil || t.AsFloat != nil || t.IsSubtype(object.ComplexType)
		return !isNumber && t.Lookup(f.m.InternText("__int__")).IsAbsent()
	case quoteStrings:
		return t.IsSubtype(object.StrType)
	case quoteNotNull:
		return !field.IsNone()
	}
	return f.quoting == quoteAll
}

// A protection is how a character is kept from being read as more than text.
type protection int

const (
	unprotected protection = iota
	byQuotes
	byDoubling // within quotes
	byEscape
)

func (d *dialect) protection(c rune, char string) protection {
	switch {
	case c != d.delimiter && c != d.quote && c != d.escape && c != '\n' && c != '\r' && !strings.Contains(d.terminator, char):
		return unprotected
	case d.quoting == quoteNone || c == d.escape || c == d.quote && !d.doubleQuote:
		return byEscape
	case c == d.quote:
		return byDoubling
	}
	return byQuotes
}

// cut splits a text around its first character that may be special. If it has none, char is empty.
func (d *dialect) cut(text string) (plain, char, rest string, how protection) {
	start := d.plainPrefix(text)
	if start == len(text) {
		return text, "", "", unprotected
	}
	c, width := object.DecodeRune(text[start:])
	char = text[start : start+width]
	return text[:start], char, text[start+width:], d.protection(c, char)
}

func (d *dialect) needsQuotes(text string) bool {
	for how := unprotected; text != ""; {
		if _, _, text, how = d.cut(text); how == byQuotes || how == byDoubling {
			return true
		}
	}
	return false
}

func (f *formatter) writeText(text string) error {
	for text != "" {
		plain, char, rest, how := f.cut(text)
		switch f.line.WriteString(plain); {
		case how == byDoubling:
			f.line.WriteString(char)
		case how == byEscape && f.escape == unset:
			return object.Errorf(errorType, "need to escape, but no escapechar set")
		case how == byEscape:
			f.writeChar(f.escape)
		}
		f.line.WriteString(char)
		if err := f.m.Tick(1); err != nil {
			return err
		}
		text = rest
	}
	return f.line.Err()
}
