package main

import (
	"fmt"
	"strconv"
)

const visitorDoc = `The base of passes that read the tree.

node.accept(visitor) calls the visitor's method for that node. Each method here visits the node's
children in the order of its fields, so a pass overrides only those that it cares about.
`

func visitorModule(g grammar) string {
	m := newModule(visitorDoc)
	m.line("\nMYPY = False\nif MYPY:\n    from typing import Sequence\n\n    from stage1 import nodes\n\n\nclass Visitor:")
	m.line("    def visit_all(self, items: Sequence[nodes.AST | None]) -> None:")
	m.line("        for item in items:\n            if item is not None:\n                item.accept(self)")
	for _, c := range g.visited() {
		m.line("\n    def visit_%s(self, node: nodes.%[1]s) -> None:", c.name)
		children := g.children(c)
		for _, f := range children {
			switch {
			case f.list:
				m.line("        self.visit_all(node.%s)", f.name)
			case f.optional:
				m.line("        if node.%s is not None:\n            node.%[1]s.accept(self)", f.name)
			default:
				m.line("        node.%s.accept(self)", f.name)
			}
		}
		if len(children) == 0 {
			m.line("        pass")
		}
	}
	return m.String()
}

const transformerDoc = `The base of passes that rewrite the tree.

node.transform(transformer) returns the node's replacement. Each method here replaces the node's
children, in place and in the order of its fields, and returns the node itself.
`

func transformerModule(g grammar) string {
	m := newModule(transformerDoc)
	m.line("\nMYPY = False\nif MYPY:\n    from stage1 import nodes\n\n")
	m.WriteString("class Transformer:")
	for _, c := range g.visited() {
		m.line("")
		m.sequence("    def transform_"+c.name+"(", []string{"self", "node: nodes." + c.name}, ") -> nodes."+c.of.name+":")
		for _, f := range g.children(c) {
			switch {
			case f.list && f.optional:
				m.line("        node.%s = [None if item is None else item.transform(self)", f.name)
				m.line("%*sfor item in node.%s]", len("        node. = [")+len(f.name), "", f.name)
			case f.list:
				m.line("        node.%s = [item.transform(self) for item in node.%[1]s]", f.name)
			case f.optional:
				m.line("        if node.%s is not None:\n            node.%[1]s = node.%[1]s.transform(self)", f.name)
			default:
				m.line("        node.%s = node.%[1]s.transform(self)", f.name)
			}
		}
		m.line("        return node")
	}
	return m.String()
}

const fieldsPreamble = `
from stage1 import nodes
from stage1.visitor import Visitor


def field_values(node: nodes.AST) -> tuple[object, ...]:
    """Return the values of node's fields, in the order of node._fields."""
    if not node._fields:
        return ()
    reader = FieldReader()
    node.accept(reader)
    return reader.values


class FieldReader(Visitor):
    values = ()  # type: tuple[object, ...]`

func fieldsModule(g grammar) string {
	m := newModule("Reads any node's fields without reflection, for code that treats all nodes alike.")
	m.line(fieldsPreamble)
	for _, c := range g.visited() {
		if len(c.fields) > 0 {
			m.line("\n    def visit_%s(self, node: nodes.%[1]s) -> None:", c.name)
			m.tuple("        self.values = ", eachField(c.fields, func(f field) string { return "node." + f.name }), "")
		}
	}
	return m.String()
}

const schemaDoc = `The type of each field of each node class, in the order of the class's _fields.

A type ends in ? if it may be None, in * if it is a list, and in ?* if that list may hold None.
`

func schemaModule(g grammar) string {
	m := newModule(schemaDoc)
	m.line("\nFIELD_TYPES: dict[str, tuple[str, ...]] = {")
	for _, t := range g {
		for _, c := range t.constructors {
			m.tuple(fmt.Sprintf("    %q: ", c.name), eachField(c.fields, quotedType), ",")
		}
	}
	m.line("}")
	return m.String()
}

func quotedType(f field) string {
	text := f.typeName
	if f.optional {
		text += "?"
	}
	if f.list {
		text += "*"
	}
	return strconv.Quote(text)
}
