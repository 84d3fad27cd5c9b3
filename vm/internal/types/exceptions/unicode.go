package exceptions

import (
	"fmt"
	"strconv"

	"github.com/ouro/ouro/vm/internal/object"
)

// A conversion is what a Unicode error interrupted.
type conversion string

const (
	encoding    conversion = "encode"
	decoding    conversion = "decode"
	translating conversion = "translate"
)

var (
	nameEncoding = object.Name("encoding")
	nameObject   = object.Name("object")
	nameStart    = object.Name("start")
	nameEnd      = object.Name("end")
	nameReason   = object.Name("reason")
)

func unicodeErrorDefinition(c conversion) object.Definition {
	return object.Definition{
		Slots:   object.Slots{Init: c.initialise, Str: c.describe},
		Members: []string{"encoding", "object", "start", "end", "reason"},
	}
}

func (c conversion) initialise(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	members := []*object.Str{nameEncoding, nameObject, nameStart, nameEnd, nameReason}
	if c == translating {
		members = members[1:]
	}
	if err := initException(m, self, args, names); err != nil {
		return err
	}
	if len(args) != len(members) {
		return object.Errorf(object.TypeError, "function takes exactly %d arguments (%d given)", len(members), len(args))
	}
	for i, name := range members {
		value, err := c.convert(m, name, i+1, args[i])
		if err != nil {
			return err
		}
		asException(self).With(name, value)
	}
	return nil
}

func (c conversion) convert(m *object.Machine, member *object.Str, position int, value object.Value) (object.Value, error) {
	switch {
	case member == nameStart || member == nameEnd:
		index, err := object.ToInt(m, value)
		return object.Int(index), err
	case member != nameObject || c != decoding:
		return object.RefOrError(object.StrArgument(value, "argument "+strconv.Itoa(position)))
	case value.IsInstance(object.BytesType):
		return value, nil
	}
	data, err := object.BytesLike(value)
	return object.NewBytes(string(data)), err
}

func (c conversion) describe(m *object.Machine, self object.Value) (string, error) {
	e := asException(self)
	if e.Member(nameObject).IsNone() {
		return exceptionText(m, self)
	}
	reason, err := object.Text(m, e.Member(nameReason))
	if err != nil {
		return "", err
	}
	subject := ""
	if c != translating {
		name, err := object.Text(m, e.Member(nameEncoding))
		if err != nil {
			return "", err
		}
		subject = "'" + name + "' codec "
	}
	start, _ := e.Member(nameStart).Int64()
	end, _ := e.Member(nameEnd).Int64()
	return fmt.Sprintf("%scan't %s %s: %s", subject, c, c.culprit(e.Member(nameObject), start, end), reason), nil
}

// culprit names the part of the input that could not be converted.
func (c conversion) culprit(input object.Value, start, end int64) string {
	single := start >= 0 && end == start+1
	if data, ok := input.Object().(*object.Bytes); ok && single && start < int64(len(data.Data)) {
		return fmt.Sprintf("byte 0x%02x in position %d", data.Data[start], start)
	}
	if text, ok := input.Str(); ok && single && start < int64(text.Len()) {
		return fmt.Sprintf("character '%s' in position %d", escape(text.RuneAt(int(start))), start)
	}
	if c == decoding {
		return fmt.Sprintf("bytes in position %d-%d", start, end-1)
	}
	return fmt.Sprintf("characters in position %d-%d", start, end-1)
}

func escape(r rune) string {
	switch {
	case r < 0x100:
		return fmt.Sprintf(`\x%02x`, r)
	case r < 0x10000:
		return fmt.Sprintf(`\u%04x`, r)
	}
	return fmt.Sprintf(`\U%08x`, r)
}
