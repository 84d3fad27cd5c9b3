package bootstrap

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/google/go-cmp/cmp"

	"github.com/ouro/ouro/assembler"
	"github.com/ouro/ouro/vm/bytecode"
)

// Compare returns nil if two images are the same bytes. Otherwise its error names the first module
// and function that differ, and shows how: "-" marks what only a has, and "+" what only b has.
func Compare(a, b Image) error {
	if bytes.Equal(a.Data, b.Data) {
		return nil
	}
	return fmt.Errorf("%s and %s differ: %w", a.Name, b.Name, firstDifference(a, b))
}

func firstDifference(a, b Image) error {
	left, err := a.open()
	if err != nil {
		return err
	}
	right, err := b.open()
	if err != nil {
		return err
	}
	names := slices.Concat(left.Names(), right.Names())
	slices.Sort(names)
	for _, name := range names {
		switch {
		case left.File(name) == nil:
			return fmt.Errorf("only %s has module %s", b.Name, name)
		case right.File(name) == nil:
			return fmt.Errorf("only %s has module %s", a.Name, name)
		case !bytes.Equal(left.File(name), right.File(name)):
			return moduleDifference(name, left, right)
		}
	}
	return errors.New("their directories are encoded differently")
}

func moduleDifference(name string, left, right *bytecode.Image) error {
	a, err := left.Module(name)
	if err != nil {
		return err
	}
	b, err := right.Module(name)
	if err != nil {
		return err
	}
	if err := codeDifference(a.Code, b.Code); err != nil {
		return fmt.Errorf("first in module %s, %w", name, err)
	}
	return fmt.Errorf("first in module %s, outside its code", name)
}

// codeDifference looks at a and b themselves, and then at their children in order.
func codeDifference(a, b *bytecode.Code) error {
	if len(a.Children) != len(b.Children) || !bytes.Equal(encodeAlone(a), encodeAlone(b)) {
		diff := cmp.Diff(listAlone(a), listAlone(b))
		if diff == "" {
			diff = cmp.Diff(tablesOf(a), tablesOf(b))
		}
		return fmt.Errorf("function %s (line %d)\n%s", a.QualName, a.FirstLine, strings.TrimRight(diff, "\n"))
	}
	for i := range a.Children {
		if err := codeDifference(a.Children[i], b.Children[i]); err != nil {
			return err
		}
	}
	return nil
}

func encodeAlone(code *bytecode.Code) []byte {
	alone := *code
	alone.Children = nil
	return (&bytecode.Module{Code: &alone}).Encode()
}

// listAlone returns the first part of a disassembly, before the blank line that starts the children.
func listAlone(code *bytecode.Code) string {
	listing, _, _ := strings.Cut(assembler.Disassemble(code), "\n\n")
	return strings.TrimSuffix(listing, "\n") + "\n"
}

// tablesOf returns what a disassembly does not show.
func tablesOf(code *bytecode.Code) map[string]any {
	return map[string]any{
		"name":      code.Name,
		"constants": fmt.Sprintf("%#v", code.Constants),
		"names":     code.Names,
		"positions": slices.Collect(code.Positions.Runs(code.FirstLine)),
		"children":  len(code.Children),
	}
}
