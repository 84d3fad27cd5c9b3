package stage0

import (
	"strings"

	"github.com/go-python/gpython/ast"

	"github.com/ouro/ouro/desugar"
	"github.com/ouro/ouro/vm/bytecode"
)

// A scope says where the variables of a module, a class body or a function live.
//
// A function's variables are slots, and become cells when an inner scope uses them. A class's live
// in its namespace, out of sight of inner scopes; all that it offers them is the slot __class__.
type scope struct {
	kind   scopeKind
	parent *scope
	slots  []bytecode.Slot

	own       map[string]int  // the slots that this scope creates
	captured  map[string]int  // the slots that it takes from its parent
	namespace map[string]bool // the names that a module or class binds
	uses      []string
}

type scopeKind int

const (
	moduleScope scopeKind = iota
	classScope
	functionScope
)

// classCell is the variable through which super() finds the class.
const classCell = "__class__"

// scopes holds the scope of each *ast.Module, *ast.ClassDef and *desugar.Function.
type scopes map[ast.Ast]*scope

// findScopes first notes what each scope binds and uses. Only then can it resolve the uses, since
// a binding anywhere in a function makes the name local to all of it.
func findScopes(module *ast.Module) scopes {
	c := collector{byNode: scopes{}}
	collectAll(&c, c.open(module, moduleScope, nil), module.Body)
	for _, s := range c.inOrder {
		for _, name := range s.uses {
			if !s.binds(name) {
				s.capture(name)
			}
		}
	}
	return c.byNode
}

func (s *scope) binds(name string) bool {
	if s.kind != functionScope {
		return s.namespace[name]
	}
	_, bound := s.own[name]
	return bound
}

func (s *scope) bind(name string) {
	if s.kind != functionScope {
		s.namespace[name] = true
	} else if !s.binds(name) {
		s.own[name] = s.addSlot(bytecode.Slot{Name: name, Hidden: strings.HasPrefix(name, ".")})
	}
}

func (s *scope) addSlot(slot bytecode.Slot) int {
	s.slots = append(s.slots, slot)
	return len(s.slots) - 1
}

// capture gives s a free slot for a variable of an enclosing scope, and threads its cell through
// the scopes between. It fails if no enclosing scope has the variable, which is then a global.
func (s *scope) capture(name string) (slot int, found bool) {
	if slot, found = s.captured[name]; found || s.parent == nil {
		return slot, found
	}
	outer, found := s.parent.own[name]
	if found {
		s.parent.slots[outer].Kind = bytecode.Cell
	} else if outer, found = s.parent.capture(name); !found {
		return 0, false
	}
	s.captured[name] = s.addSlot(bytecode.Slot{Name: name, Kind: bytecode.Free, Capture: outer})
	return s.captured[name], true
}

// A storage is a way in which a scope reaches a variable.
type storage int

const (
	inFastSlot storage = iota
	inCell
	inGlobals
	inNamespace
	inNamespaceOrCell // what a class body reads from an enclosing function, unless its namespace has it
)

// lookup returns how the scope reaches a name, and the slot if that takes one.
func (s *scope) lookup(name string) (storage, int) {
	free, isFree := s.captured[name]
	switch own := s.own[name]; {
	case s.kind != functionScope && isFree && !s.binds(name):
		return inNamespaceOrCell, free
	case s.kind != functionScope:
		return inNamespace, 0
	case isFree:
		return inCell, free
	case !s.binds(name):
		return inGlobals, 0
	case s.slots[own].Kind == bytecode.Cell:
		return inCell, own
	default:
		return inFastSlot, own
	}
}

type collector struct {
	byNode  scopes
	inOrder []*scope // so that slots are numbered alike on every run
}

func (c *collector) open(node ast.Ast, kind scopeKind, parent *scope) *scope {
	s := &scope{kind: kind, parent: parent, own: map[string]int{}, captured: map[string]int{}, namespace: map[string]bool{}}
	c.byNode[node] = s
	c.inOrder = append(c.inOrder, s)
	return s
}

func collectAll[T ast.Ast](c *collector, s *scope, nodes []T) {
	for _, node := range nodes {
		c.collect(s, node)
	}
}

// collect notes the names that node binds and uses in s, and opens the scopes inside it.
func (c *collector) collect(s *scope, node ast.Ast) {
	switch node := node.(type) {
	case *desugar.Function:
		collectAll(c, s, node.Defaults)
		inner := c.open(node, functionScope, s)
		for _, name := range node.Parameters {
			inner.bind(name)
		}
		collectAll(c, inner, node.Body)
	case *ast.ClassDef:
		s.bind(string(node.Name))
		collectAll(c, s, node.DecoratorList)
		collectAll(c, s, node.Bases)
		collectAll(c, s, node.Keywords)
		inner := c.open(node, classScope, s)
		inner.own[classCell] = inner.addSlot(bytecode.Slot{Name: classCell, Hidden: true})
		collectAll(c, inner, node.Body)
	case *ast.Name:
		s.mention(string(node.Id), node.Ctx)
	case *ast.Alias:
		s.bind(boundName(node))
	case *desugar.AssertionError:
	default:
		if handler, ok := node.(*ast.ExceptHandler); ok && handler.Name != "" {
			s.bind(string(handler.Name))
		}
		children(node, func(child ast.Ast) { c.collect(s, child) })
	}
}

func (s *scope) mention(name string, context ast.ExprContext) {
	switch {
	case context == ast.Store:
		s.bind(name)
	case name == "super" && s.kind == functionScope:
		s.uses = append(s.uses, name, classCell)
	default:
		s.uses = append(s.uses, name)
	}
}

// boundName returns the variable that an import binds: a for "import a.b".
func boundName(alias *ast.Alias) string {
	if alias.AsName != "" {
		return string(alias.AsName)
	}
	first, _, _ := strings.Cut(string(alias.Name), ".")
	return first
}
