package main

import (
	"bytes"
	"fmt"
	"go/format"
	"slices"
	"strings"
)

const notice = "Code generated from " + tablePath + " by `make generate`. DO NOT EDIT."

// A file collects generated lines.
type file struct{ bytes.Buffer }

func (f *file) line(format string, args ...any) { fmt.Fprintf(f, format+"\n", args...) }

// camel turns LOAD_FAST or type_param into LoadFast or TypeParam.
func camel(name string) string {
	words := strings.Split(strings.ToLower(name), "_")
	for i, word := range words {
		words[i] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, "")
}

// goName returns an opcode's name in Go, which steps aside for an enumeration of the same name.
func (s *instructionSet) goName(op opcode) string {
	if slices.ContainsFunc(s.enums, func(e enum) bool { return strings.EqualFold(e.name, op.name) }) {
		return camel(op.name) + "Op"
	}
	return camel(op.name)
}

func renderGo(set *instructionSet) ([]byte, error) {
	var f file
	f.line("// %s\n\npackage bytecode\n", notice)
	f.line("// The opcodes, each with its stack picture.\nconst (")
	for _, op := range set.opcodes {
		f.line("%s Opcode = %d // %s", set.goName(op), op.number, op.picture)
	}
	f.line(")\n\n// The kinds of operand.\nconst (")
	for i, kind := range set.operands() {
		f.line("Operand%s OperandKind = %d", camel(kind), i)
	}
	f.line(")")
	for _, e := range set.enums {
		name := camel(e.name)
		f.line("\n// %s is the enumeration behind Operand%[1]s.\ntype %[1]s uint8\n", name)
		f.line("// The values of %s.\nconst (", name)
		for i, member := range e.members {
			f.line("%s%s %[1]s = %[3]d", name, camel(member), i)
		}
		f.line(")")
	}
	f.line("\nvar operandMembers = [...][]string{")
	for _, e := range set.enums {
		f.line("Operand%s: %s,", camel(e.name), strings.TrimPrefix(fmt.Sprintf("%#v", e.members), "[]string"))
	}
	f.line("}\n\nvar opcodeTable = [256]opcodeInfo{")
	for _, op := range set.opcodes {
		f.line("%s: {%q, Operand%s, valueCount{%d, %d}, valueCount{%d, %d}, %d, %t},",
			set.goName(op), op.name, camel(op.operand), op.pops.fixed, op.pops.each,
			op.pushes.fixed, op.pushes.each, op.jumpPushes.fixed, op.ends)
	}
	f.line("}")
	return format.Source(f.Bytes())
}

func renderPython(set *instructionSet) []byte {
	var f file
	f.line("# %s", notice)
	f.line(`"""The instruction set: opcodes, enumerated operands, and tables indexed by opcode."""` + "\n")
	for _, op := range set.opcodes {
		f.line("%s = %d", op.name, op.number)
	}
	f.line("")
	for i, kind := range set.operands() {
		f.line("OPERAND_%s = %d", strings.ToUpper(kind), i)
	}
	for _, e := range set.enums {
		f.line("")
		for i, member := range e.members {
			f.line("%s_%s = %d", strings.ToUpper(e.name), member, i)
		}
	}
	f.line("\n# The names of an enumeration's values, by kind of operand.\nMEMBERS = {")
	for _, e := range set.enums {
		f.line("    OPERAND_%s: (", strings.ToUpper(e.name))
		f.wrap(8, strings.Fields(`"`+strings.Join(e.members, `" "`)+`"`))
		f.line("    ),")
	}
	f.line("}  # type: dict[int, tuple[str, ...]]")
	for _, c := range pythonColumns(set) {
		f.column(set, c)
	}
	return f.Bytes()
}

// A column is a Python tuple with one item for each opcode number.
type column struct {
	name, itemType, comment string
	item                    func(opcode) any
}

func pythonColumns(set *instructionSet) []column {
	return []column{
		{"NAMES", "str", "Empty where a number is unused.",
			func(op opcode) any { return `"` + op.name + `"` }},
		{"OPERANDS", "int", "The kind of operand.",
			func(op opcode) any { return max(0, slices.Index(set.operands(), op.operand)) }},
		{"ENDS", "int", "1 if control never falls through.",
			func(op opcode) any { return map[bool]int{true: 1}[op.ends] }},
		{"POPS", "int", "An instruction with the count n takes POPS + n * POPS_EACH values.",
			func(op opcode) any { return op.pops.fixed }},
		{"POPS_EACH", "int", "See POPS.",
			func(op opcode) any { return op.pops.each }},
		{"PUSHES", "int", "Where it falls through, it leaves PUSHES + n * PUSHES_EACH values.",
			func(op opcode) any { return op.pushes.fixed }},
		{"PUSHES_EACH", "int", "See PUSHES.",
			func(op opcode) any { return op.pushes.each }},
		{"JUMP_PUSHES", "int", "Where it jumps, it leaves this many.",
			func(op opcode) any { return op.jumpPushes.fixed }},
	}
}

func (f *file) column(set *instructionSet, c column) {
	var items []string
	for _, op := range set.opcodes {
		for len(items) <= op.number {
			items = append(items, fmt.Sprint(c.item(opcode{})))
		}
		items[op.number] = fmt.Sprint(c.item(op))
	}
	f.line("\n# %s\n%s = (", c.comment, c.name)
	f.wrap(4, items)
	f.line(")  # type: tuple[%s, ...]", c.itemType)
}

// wrap writes items, each followed by a comma, in lines of at most 100 columns.
func (f *file) wrap(indent int, items []string) {
	margin := strings.Repeat(" ", indent-1)
	line := margin
	for _, item := range items {
		if len(line)+len(item)+2 > 100 {
			f.line("%s", line)
			line = margin
		}
		line += " " + item + ","
	}
	f.line("%s", line)
}

const pageIntroduction = `# Opcodes

The instructions of ouro's [bytecode](bytecode.md). Stack pictures have the top on the right.
x[n] is as many values as the operand says, and x[2n] twice that. *jump* gives the stack where the
jump is taken; *ends* says that control never falls through.

| Operand | Meaning |
|---|---|
| const, name, code | An index into the constants, the names or the children |
| fast, cell | A slot that holds a value, or a cell |
| label | The index of an instruction |
| count | n |
| split | Two counts, the first in the low 12 bits; n is their sum |`

func renderPage(set *instructionSet) []byte {
	var f file
	f.line("<!-- %s -->\n%s", notice, pageIntroduction)
	for _, e := range set.enums {
		f.line("| %s | From 0: %s |", e.name, strings.Join(e.members, ", "))
	}
	section := ""
	for _, op := range set.opcodes {
		if op.section != section {
			section = op.section
			f.line("\n## %s\n\n| Number | Name | Operand | Stack | Meaning |\n|--:|---|---|---|---|", section)
		}
		f.line("| %d | `%s` | %s | `%s` | %s |", op.number, op.name, op.operand, op.picture, op.meaning)
	}
	return f.Bytes()
}
