package bootstrap

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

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
	// A change to one function's text can shift the columns of others, so listings come first.
	for _, view := range []func(*bytecode.Code) []string{listAlone, tablesOf} {
		if err := codeDifference(a.Code, b.Code, view); err != nil {
			return fmt.Errorf("first in module %s, %w", name, err)
		}
	}
	return fmt.Errorf("first in module %s, outside its code", name)
}

// codeDifference compares one view of a and b themselves, and then of their children in order.
func codeDifference(a, b *bytecode.Code, view func(*bytecode.Code) []string) error {
	if diff := diffRows(view(a), view(b)); diff != "" {
		return fmt.Errorf("function %s (line %d)\n%s", a.QualName, a.FirstLine, diff)
	}
	for i := range min(len(a.Children), len(b.Children)) {
		if err := codeDifference(a.Children[i], b.Children[i], view); err != nil {
			return err
		}
	}
	return nil
}

// listAlone returns the first part of a disassembly, before the blank line that starts the children.
func listAlone(code *bytecode.Code) []string {
	listing, _, _ := strings.Cut(assembler.Disassemble(code), "\n\n")
	return strings.Split(strings.TrimSuffix(listing, "\n"), "\n")
}

// tablesOf returns what a disassembly does not show.
func tablesOf(code *bytecode.Code) []string {
	rows := []string{fmt.Sprintf("name %s, with %d children", code.Name, len(code.Children))}
	for i, constant := range code.Constants {
		rows = append(rows, fmt.Sprintf("constant %d: %#v", i, constant))
	}
	for i, name := range code.Names {
		rows = append(rows, fmt.Sprintf("name %d: %s", i, name))
	}
	for run := range code.Positions.Runs(code.FirstLine) {
		rows = append(rows, fmt.Sprintf("position from %d: %d:%d to %d:%d", run.Start, run.Line, run.Column, run.EndLine, run.EndColumn))
	}
	return rows
}
