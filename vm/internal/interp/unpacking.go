package interp

import (
	"slices"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

func requireUnpackable(v value) error {
	if object.Iterable(v) {
		return nil
	}
	return object.Errorf(object.TypeError, "cannot unpack non-iterable %s object", v.TypeName())
}

// unpack stores an iterable's items in registers, but none unless there are just enough.
func (e *Engine) unpack(f *frame, iterable value, registers []object.Offset) error {
	if err := requireUnpackable(iterable); err != nil {
		return err
	}
	items := make([]value, 0, 8)
	err := object.ForEach(e.m, iterable, func(item value) error {
		if len(items) == len(registers) {
			return object.Errorf(object.ValueError, "too many values to unpack (expected %d)", len(registers))
		}
		items = append(items, item)
		return nil
	})
	if err != nil {
		return err
	}
	if len(items) < len(registers) {
		return object.Errorf(object.ValueError, "not enough values to unpack (expected %d, got %d)", len(registers), len(items))
	}
	for i, register := range registers {
		*f.at(register) = items[i]
	}
	return nil
}

func unpackStar(m *machine, operand int, s []value) error {
	if err := requireUnpackable(s[0]); err != nil {
		return err
	}
	items, err := object.Collect(m, s[0])
	if err != nil {
		return err
	}
	before, after := bytecode.Split(operand)
	if len(items) < before+after {
		return object.Errorf(object.ValueError, "not enough values to unpack (expected at least %d, got %d)", before+after, len(items))
	}
	end := len(items) - after
	copy(s, items[:before])
	s[before] = object.Ref(object.NewList(items[before:end:end]))
	copy(s[before+1:], items[end:])
	slices.Reverse(s)
	return nil
}
