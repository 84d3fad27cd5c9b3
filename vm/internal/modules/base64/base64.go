// Package base64 is the module _base64: the loops behind the encodings in base 32 and 85 of lib/base64.py,
// which checks their input. Each turns groups of bytes into numbers of a fixed count of digits, or back.
package base64

import "github.com/ouro/ouro/vm/internal/object"

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddFunctions(
		object.Fn("spell(data, alphabet, /)", withCode((*code).spell)),
		object.Fn("read(text, alphabet, /)", withCode((*code).read)),
	)
	return nil
}

// A code writes each group of so many bytes as so many digits.
type code struct {
	alphabet      []byte
	bytes, digits int
}

func withCode(convert func(c *code, out *object.TextBuffer, input []byte)) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		input, err := object.BytesLike(args[0])
		if err != nil {
			return object.Absent, err
		}
		c := code{bytes: 5, digits: 8}
		switch c.alphabet, err = object.BytesLike(args[1]); {
		case err != nil:
			return object.Absent, err
		case len(c.alphabet) == 85:
			c.bytes, c.digits = 4, 5
		case len(c.alphabet) != 32:
			return object.Absent, object.Errorf(object.ValueError, "an alphabet has 32 or 85 digits")
		}
		out := object.NewTextBuffer(m)
		convert(&c, &out, input)
		result, err := out.Take()
		return object.NewBytes(object.FreezeBytes(result)), err
	}
}

// spell writes the whole groups of some data.
func (c *code) spell(out *object.TextBuffer, data []byte) {
	base := uint64(len(c.alphabet))
	for ; len(data) >= c.bytes && out.Err() == nil; data = data[c.bytes:] {
		var number uint64
		for _, b := range data[:c.bytes] {
			number = number<<8 | uint64(b)
		}
		digits := out.Extend(c.digits)
		for i := len(digits) - 1; i >= 0; i-- {
			digits[i], number = c.alphabet[number%base], number/base
		}
	}
}

// read is the inverse of spell. It stops before a number that is too large for its group.
func (c *code) read(out *object.TextBuffer, text []byte) {
	var values [256]uint8
	for value, digit := range c.alphabet {
		values[digit] = uint8(value)
	}
	for ; len(text) >= c.digits && out.Err() == nil; text = text[c.digits:] {
		var number uint64
		for _, digit := range text[:c.digits] {
			number = number*uint64(len(c.alphabet)) + uint64(values[digit])
		}
		if number>>(8*c.bytes) != 0 {
			return
		}
		group := out.Extend(c.bytes)
		for i := len(group) - 1; i >= 0; i-- {
			group[i], number = byte(number), number>>8
		}
	}
}
