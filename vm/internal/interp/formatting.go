package interp

// This file puts f-strings together.

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/text"
)

func (e *Engine) buildString(f *frame, in *instr) error {
	parts := f.outgoing(in.Site.Operands)[1:]
	for _, part := range parts {
		if part.Type().Native != object.StrType {
			return malformed("a str")
		}
	}
	joined, err := object.Join(e.m, object.EmptyStr, parts)
	return f.set(in.A, object.Ref(joined), err)
}

func convert(m *machine, conversion bytecode.Conversion, v value) (value, error) {
	describe := object.Text
	switch conversion {
	case bytecode.ConversionRepr:
		describe = object.Repr
	case bytecode.ConversionAscii:
		describe = object.ASCII
	}
	description, err := describe(m, v)
	return object.String(description), err
}

func (e *Engine) format(f *frame, in *instr) error {
	if !in.Flag {
		formatted, err := object.Format(e.m, *f.at(in.B), object.EmptyStr)
		return f.set(in.A, object.Ref(formatted), err)
	}
	spec, ok := f.at(in.C).Str()
	if !ok {
		return malformed("a str")
	}
	formatted, err := text.Format(e.m, *f.at(in.B), spec)
	return f.set(in.A, formatted, err)
}
