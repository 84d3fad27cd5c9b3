package main

import (
	"fmt"
	"regexp"
	"slices"
)

// A grammar is the types of an ASDL description, in their order.
type grammar []*nodeType

// A nodeType is a sum of constructors, or a product: one constructor named like the type.
type nodeType struct {
	name         string
	located      bool
	constructors []constructor
}

type constructor struct {
	name   string
	fields []field
	of     *nodeType
}

type field struct {
	name, typeName string
	optional, list bool
}

// primitives gives the Python type of each type that is not a node.
var primitives = map[string]string{"identifier": "str", "string": "str", "int": "int", "constant": "object"}

func (t *nodeType) isProduct() bool { return t.constructors[0].name == t.name }

// isEnumeration reports whether the type's values carry nothing, as operators do.
func (t *nodeType) isEnumeration() bool {
	return !slices.ContainsFunc(t.constructors, func(c constructor) bool { return len(c.fields) > 0 })
}

func (g grammar) lookup(name string) *nodeType {
	for _, t := range g {
		if t.name == name {
			return t
		}
	}
	return nil
}

// visited returns the constructors that passes dispatch on: all but those of enumerations.
func (g grammar) visited() (all []constructor) {
	for _, t := range g {
		if !t.isEnumeration() {
			all = append(all, t.constructors...)
		}
	}
	return all
}

// children returns the fields of c that hold visited nodes.
func (g grammar) children(c constructor) (fields []field) {
	for _, f := range c.fields {
		if t := g.lookup(f.typeName); t != nil && !t.isEnumeration() {
			fields = append(fields, f)
		}
	}
	return fields
}

var (
	commentPattern = regexp.MustCompile(`--.*`)
	tokenPattern   = regexp.MustCompile(`\w+|\S`)
	namePattern    = regexp.MustCompile(`^\w+$`)
)

// A parser keeps its first error, and has no more tokens after it.
type parser struct {
	tokens []string
	err    error
}

func parseGrammar(text string) (grammar, error) {
	p := parser{tokens: tokenPattern.FindAllString(commentPattern.ReplaceAllString(text, ""), -1)}
	var g grammar
	for len(p.tokens) > 0 {
		g = append(g, p.definition())
	}
	if p.err != nil {
		return nil, p.err
	}
	for _, c := range g.visited() {
		for _, f := range c.fields {
			if primitives[f.typeName] == "" && g.lookup(f.typeName) == nil {
				return nil, fmt.Errorf("%s.%s has the unknown type %s", c.name, f.name, f.typeName)
			}
		}
	}
	return g, nil
}

// definition: ['located'] NAME '=' (fields | ['|'] '|'.(NAME [fields])+)
func (p *parser) definition() *nodeType {
	t := &nodeType{located: p.accept("located")}
	t.name = p.name()
	p.expect("=")
	if p.accept("(") {
		t.constructors = []constructor{{t.name, p.fields(), t}}
		return t
	}
	p.accept("|")
	for more := true; more; more = p.accept("|") {
		c := constructor{name: p.name(), of: t}
		if p.accept("(") {
			c.fields = p.fields()
		}
		t.constructors = append(t.constructors, c)
	}
	return t
}

// fields: '(' ','.(NAME ['?'] ['*'] NAME)+ ')', of which the caller has read the '('
func (p *parser) fields() (fields []field) {
	for more := true; more; more = p.accept(",") {
		fields = append(fields, field{typeName: p.name(), optional: p.accept("?"), list: p.accept("*"), name: p.name()})
	}
	p.expect(")")
	return fields
}

func (p *parser) accept(token string) bool {
	if len(p.tokens) == 0 || p.tokens[0] != token {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.fail(token)
	}
}

func (p *parser) name() string {
	if len(p.tokens) == 0 || !namePattern.MatchString(p.tokens[0]) {
		p.fail("a name")
		return ""
	}
	name := p.tokens[0]
	p.tokens = p.tokens[1:]
	return name
}

func (p *parser) fail(wanted string) {
	if p.err == nil {
		p.err = fmt.Errorf("expected %s before %q", wanted, p.tokens[:min(len(p.tokens), 5)])
	}
	p.tokens = nil
}
