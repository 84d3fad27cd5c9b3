package text

import (
	"cmp"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

// A formatter is one call of str.format or str.format_map.
type formatter struct {
	m                   *object.Machine
	positional, keyword object.Args
	names               object.Names
	mapping             object.Value // takes the place of all arguments, for format_map

	automatic int  // how many fields have been given the next argument
	manual    bool // whether any field has named a position
}

func format(m *object.Machine, args object.Args, names object.Names) (object.Value, error) {
	f := formatter{m: m, names: names}
	f.positional, f.keyword = args[1:].Split(names)
	return f.expand(strOf(args[0]).Text(), 0)
}

func formatMap(m *object.Machine, args object.Args) (object.Value, error) {
	f := formatter{m: m, mapping: args[1]}
	return f.expand(strOf(args[0]).Text(), 0)
}

// expand fills a template. A field's spec is one too, but no deeper than that.
func (f *formatter) expand(template string, depth int) (object.Value, error) {
	if depth > 1 {
		return object.Absent, object.Errorf(object.ValueError, "Max string recursion exceeded")
	}
	result := object.BorrowTextBuffer(f.m)
	for template != "" && result.Err() == nil {
		piece, rest, err := nextPiece(template)
		result.WriteString(piece.literal)
		if err == nil && piece.hasField {
			err = f.render(&result, &piece, depth)
		}
		if err == nil {
			err = f.m.Tick(1)
		}
		if err != nil {
			return object.Absent, err
		}
		template = rest
	}
	return result.TakeStr()
}

func (f *formatter) render(out *object.TextBuffer, field *piece, depth int) error {
	v, err := f.resolve(field.name)
	if err == nil && field.conversion != 0 {
		v, err = applyConversion(f.m, v, field.conversion)
	}
	if err != nil {
		return err
	}
	if field.spec == "" || !strings.Contains(field.spec, "{") {
		return writeFormatted(f.m, out, v, field.spec)
	}
	spec, err := f.expand(field.spec, depth+1)
	if err != nil {
		return err
	}
	return writeFormatted(f.m, out, v, strOf(spec).Text())
}

// Format is format(v, spec), without looking for the method of a built-in number or str.
func Format(m *object.Machine, v object.Value, spec *object.Str) (object.Value, error) {
	if !v.IsInt() && !v.IsFloat() && v.Type() != object.StrType {
		return object.RefOrError(object.Format(m, v, spec))
	}
	out := object.BorrowTextBuffer(m)
	if err := writeFormatted(m, &out, v, spec.Text()); err != nil {
		return object.Absent, err
	}
	return out.TakeStr()
}

// writeFormatted writes format(v, spec). For the commonest types it makes no str on the way.
func writeFormatted(m *object.Machine, out *object.TextBuffer, v object.Value, spec string) error {
	isNumber, isStr := v.IsInt() || v.IsFloat(), v.Type() == object.StrType
	switch {
	case spec == "" && (isNumber || isStr):
		return out.WriteText(v)
	case isNumber:
		return numbers.Format(m, out, v, spec)
	case isStr:
		return formatStr(out, v, spec)
	}
	s, err := object.Format(m, v, object.NewStr(spec))
	if err == nil {
		out.WriteString(s.Text())
	}
	return err
}

func applyConversion(m *object.Machine, v object.Value, conversion rune) (object.Value, error) {
	convert := object.Text
	switch {
	case conversion == 's':
	case conversion == 'r':
		convert = object.Repr
	case conversion == 'a':
		convert = object.ASCII
	case ' ' < conversion && conversion < 0x7F:
		return object.Absent, object.Errorf(object.ValueError, "Unknown conversion specifier %c", conversion)
	default:
		return object.Absent, object.Errorf(object.ValueError, `Unknown conversion specifier \x%x`, conversion)
	}
	text, err := convert(m, v)
	return object.String(text), err
}

func (f *formatter) resolve(name string) (object.Value, error) {
	first, steps := cutFieldName(name)
	v, err := f.argument(first)
	for steps != "" && err == nil {
		var isAttribute bool
		var key object.Value
		if isAttribute, key, steps, err = nextStep(steps); err != nil {
			break
		}
		if isAttribute {
			v, err = object.GetAttr(f.m, v, strOf(key))
		} else {
			v, err = object.GetItem(f.m, v, key)
		}
		err = cmp.Or(err, f.m.Tick(1))
	}
	return v, err
}

func (f *formatter) argument(name string) (object.Value, error) {
	if name == "" {
		if f.automatic++; f.manual {
			return object.Absent, object.Errorf(object.ValueError, "cannot switch from manual field specification to automatic field numbering")
		}
		return f.at(f.automatic - 1)
	}
	key, err := fieldKey(name)
	switch {
	case err != nil:
		return object.Absent, err
	case key.IsInt():
		if f.manual = true; f.automatic > 0 {
			return object.Absent, object.Errorf(object.ValueError, "cannot switch from automatic field numbering to manual field specification")
		}
		return f.at(int(key.Int()))
	case !f.mapping.IsAbsent():
		return object.GetItem(f.m, f.mapping, key)
	}
	for i, keyword := range f.names {
		if keyword.Text() == name {
			return f.keyword[i], f.m.Tick(i / 8)
		}
	}
	return object.Absent, object.NewKeyError(key)
}

func (f *formatter) at(index int) (object.Value, error) {
	switch {
	case !f.mapping.IsAbsent():
		return object.Absent, object.Errorf(object.ValueError, "Format string contains positional fields")
	case index >= len(f.positional):
		return object.Absent, object.Errorf(object.IndexError, "Replacement index %d out of range for positional args tuple", index)
	}
	return f.positional[index], nil
}
