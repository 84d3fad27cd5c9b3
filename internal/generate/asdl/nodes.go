package main

import (
	"fmt"
	"regexp"
	"strings"
)

var positionFields = []field{
	{name: "lineno", typeName: "int"}, {name: "col_offset", typeName: "int"},
	{name: "end_lineno", typeName: "int"}, {name: "end_col_offset", typeName: "int"},
}

const nodesDoc = `The nodes of the syntax tree, with the names and fields of CPython 3.13's ast module.

A constructor takes the fields and then, for a Located node, its four positions. Lines count from
1, columns from 0 in UTF-8 bytes. Operators and contexts are shared constants, such as ADD and
LOAD, to be compared with "is". accept and transform dispatch to a pass's method for the node.
`

const nodesPreamble = `
MYPY = False
if MYPY:
    from stage1.transformer import Transformer
    from stage1.visitor import Visitor


class AST:
    _fields = ()  # type: tuple[str, ...]
    _attributes = ()  # type: tuple[str, ...]

    def accept(self, visitor: Visitor) -> None:
        raise NotImplementedError


class Located(AST):
    _attributes = ("lineno", "col_offset", "end_lineno", "end_col_offset")

    if MYPY:
        lineno = col_offset = end_lineno = end_col_offset = 0`

func nodesModule(g grammar) string {
	m := newModule(nodesDoc)
	m.line(nodesPreamble)
	for _, t := range g {
		base := "AST"
		if t.located {
			base = "Located"
		}
		if !t.isProduct() {
			writeSum(m, t, base)
			base = t.name
		}
		for _, c := range t.constructors {
			writeClass(m, c, base)
		}
	}
	m.line("")
	for _, t := range g {
		if t.isEnumeration() {
			m.line("")
			for _, c := range t.constructors {
				m.line("%s = %s()", constantName(c.name), c.name)
			}
		}
	}
	return m.String()
}

func writeSum(m *module, t *nodeType, base string) {
	m.line("\n\nclass %s(%s):", t.name, base)
	if t.isEnumeration() {
		m.line("    pass")
		return
	}
	m.line("    def transform(self, transformer: Transformer) -> %s:", t.name)
	m.line("        raise NotImplementedError")
}

func writeClass(m *module, c constructor, base string) {
	m.line("\n\nclass %s(%s):", c.name, base)
	if c.of.isEnumeration() {
		m.line("    pass")
		return
	}
	m.tuple("    _fields = ", eachField(c.fields, quotedName), "")
	fields := c.fields
	if c.of.located {
		fields = append(fields[:len(fields):len(fields)], positionFields...)
	}
	parameters := eachField(fields, func(f field) string { return fmt.Sprintf("%s: %s", f.name, annotation(f)) })
	m.line("")
	m.sequence("    def __init__(", append([]string{"self"}, parameters...), ") -> None:")
	for _, f := range fields {
		m.line("        self.%s = %[1]s", f.name)
	}
	m.line("\n    def accept(self, visitor: Visitor) -> None:")
	m.line("        visitor.visit_%s(self)", c.name)
	m.line("\n    def transform(self, transformer: Transformer) -> %s:", c.of.name)
	m.line("        return transformer.transform_%s(self)", c.name)
}

var wordBoundary = regexp.MustCompile(`([a-z])([A-Z])`)

// constantName turns NotIn into NOT_IN.
func constantName(class string) string {
	return strings.ToUpper(wordBoundary.ReplaceAllString(class, "${1}_$2"))
}
