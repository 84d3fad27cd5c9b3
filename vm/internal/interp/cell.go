package interp

import (
	"cmp"
	"fmt"

	"github.com/ouro/ouro/vm/internal/object"
)

// Cells converts a closure given by a program: None, or a tuple of cells.
func Cells(closure value) ([]*object.Cell, error) {
	tuple, ok := closure.Object().(*object.Tuple)
	if !ok {
		if closure.IsNone() {
			return nil, nil
		}
		return nil, object.Errorf(object.TypeError, "closure must be None or a tuple of cells")
	}
	cells := make([]*object.Cell, len(tuple.Items))
	for i, item := range tuple.Items {
		if cells[i], ok = item.Object().(*object.Cell); !ok {
			return nil, object.Errorf(object.TypeError, "closure expected cell, found %s", item.TypeName())
		}
	}
	return cells, nil
}

var cellSignature = object.NewSignature("cell(contents=, /)")

func init() {
	object.CellType.Define(object.Definition{
		Slots: object.Slots{
			New: func(_ *machine, _ *object.Type, args object.Args, names object.Names) (value, error) {
				args, err := cellSignature.Bind(args, names)
				return object.Ref(object.NewCell(args.Opt(0))), err
			},
			Repr:    cellRepr,
			Compare: compareCells,
		},
		Getters: []object.Getter{{
			Name: "cell_contents",
			Get: func(_ *machine, self value) (value, error) {
				if contents := self.UncheckedCell().Value; !contents.IsAbsent() {
					return contents, nil
				}
				return absent, object.Errorf(object.ValueError, "Cell is empty")
			},
			Set: func(_ *machine, self, v value) error {
				self.UncheckedCell().Value = v
				return nil
			},
		}},
	})
}

func cellRepr(_ *machine, self value) (string, error) {
	contents := self.UncheckedCell().Value
	if contents.IsAbsent() {
		return fmt.Sprintf("<cell at %#x: empty>", self.ID()), nil
	}
	return fmt.Sprintf("<cell at %#x: %s object at %#x>", self.ID(), contents.TypeName(), contents.ID()), nil
}

// compareCells compares contents, and puts an empty cell first.
func compareCells(m *machine, self, other value, op object.Comparison) (value, error) {
	if other.Type() != object.CellType {
		return object.NotImplemented, nil
	}
	a, b := self.UncheckedCell().Value, other.UncheckedCell().Value
	if !a.IsAbsent() && !b.IsAbsent() {
		return object.Compare(m, op, a, b)
	}
	return object.Bool(op.Holds(cmp.Compare(object.Bool(b.IsAbsent()).Int(), object.Bool(a.IsAbsent()).Int()))), nil
}
