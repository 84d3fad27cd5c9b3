package stage0

import (
	"slices"

	"github.com/go-python/gpython/ast"

	asm "github.com/ouro/ouro/assembler"
	"github.com/ouro/ouro/desugar"
	bc "github.com/ouro/ouro/vm/bytecode"
)

// A generator makes the code of one module, class body or function. Each of its methods returns
// the code for a node. It does not optimise: the code only has to run stage1 once.
type generator struct {
	scopes scopes
	scope  *scope
	prefix string // of the qualified names of what is defined here
	block  *block // the innermost loop or except clause around the statement at hand
}

func generateModule(module *ast.Module, all scopes) *bc.Code {
	g := &generator{scopes: all, scope: all[module]}
	header := bc.Code{Name: "<module>", QualName: "<module>", FirstLine: 1}
	return g.assemble(header, g.namespaceBody(module.Body), asm.Const(nil), asm.Op(bc.Return))
}

func (g *generator) enter(node ast.Ast, prefix string) *generator {
	return &generator{scopes: g.scopes, scope: g.scopes[node], prefix: prefix}
}

func (g *generator) assemble(header bc.Code, body ...asm.Fragment) *bc.Code {
	header.Slots = g.scope.slots
	code, err := asm.Assemble(header, body...)
	if err != nil {
		refuse(header.FirstLine, "%v", err)
	}
	return code
}

func (g *generator) function(node *desugar.Function) asm.Fragment {
	header := bc.Code{
		Name: node.Name, QualName: g.prefix + node.Name, FirstLine: node.Lineno,
		Flags: bc.Function, Positional: len(node.Parameters),
	}
	inner := g.enter(node, header.QualName+".<locals>.")
	if node.Comprehension {
		header.Flags |= bc.Comprehension
		inner.prefix = g.prefix
	}
	doc, body := splitDocstring(node.Body)
	if doc != nil {
		header.Flags |= bc.Docstring
		header.Constants = []bc.Constant{doc}
	}
	function := asm.Function(inner.assemble(header, inner.statements(body), asm.Const(nil), asm.Op(bc.Return)))
	if len(node.Defaults) == 0 {
		return function
	}
	return asm.Seq{g.tuple(node.Defaults), function, asm.Arg(bc.SetFunctionPart, bc.FunctionPartDefaults)}
}

func (g *generator) class(node *ast.ClassDef) asm.Fragment {
	code := asm.Seq{
		g.expressions(node.DecoratorList),
		asm.Op(bc.LoadBuildClass),
		asm.Function(g.classBody(node)),
		asm.Const(string(node.Name)),
		g.arguments(2, node.Bases, node.Keywords, bc.Call, bc.CallKeywords),
	}
	for _, decorator := range slices.Backward(node.DecoratorList) {
		code = append(code, asm.Line(decorator.GetLineno(), asm.Arg(bc.Call, 1)))
	}
	return append(code, g.store(string(node.Name)))
}

func (g *generator) classBody(node *ast.ClassDef) *bc.Code {
	header := bc.Code{Name: string(node.Name), QualName: g.prefix + string(node.Name), FirstLine: node.Lineno}
	if len(node.DecoratorList) > 0 {
		header.FirstLine = node.DecoratorList[0].GetLineno()
	}
	inner := g.enter(node, header.QualName+".")
	result := asm.Const(nil)
	if slot := inner.scope.own[classCell]; inner.scope.slots[slot].Kind == bc.Cell {
		result = asm.Seq{asm.Arg(bc.LoadCell, slot), asm.Arg(bc.Copy, 0), asm.Named(bc.StoreName, "__classcell__")}
	}
	return inner.assemble(header,
		asm.Named(bc.LoadName, "__name__"), asm.Named(bc.StoreName, "__module__"),
		asm.Const(header.QualName), asm.Named(bc.StoreName, "__qualname__"),
		inner.namespaceBody(node.Body),
		result, asm.Op(bc.Return),
	)
}

// namespaceBody is the statements of a module or a class, whose docstring is a variable.
func (g *generator) namespaceBody(body []ast.Stmt) asm.Fragment {
	doc, body := splitDocstring(body)
	if doc == nil {
		return g.statements(body)
	}
	return asm.Seq{asm.Const(doc), asm.Named(bc.StoreName, "__doc__"), g.statements(body)}
}

// A variableAccess holds the opcodes that do one thing to a variable in each kind of storage.
type variableAccess struct{ fast, cell, global, namespace bc.Opcode }

func (g *generator) access(name string, ops variableAccess) asm.Fragment {
	switch where, slot := g.scope.lookup(name); where {
	case inFastSlot:
		return asm.Arg(ops.fast, slot)
	case inCell:
		return asm.Arg(ops.cell, slot)
	case inGlobals:
		return asm.Named(ops.global, name)
	case inNamespace:
		return asm.Named(ops.namespace, name)
	default: // only ever a load, since a store would have made the name the class's own
		return asm.Seq{asm.Op(bc.LoadLocals), asm.Arg(bc.LoadMappingOrDeref, slot)}
	}
}

func (g *generator) load(name string) asm.Fragment {
	return g.access(name, variableAccess{bc.LoadFast, bc.LoadDeref, bc.LoadGlobal, bc.LoadName})
}

func (g *generator) store(name string) asm.Fragment {
	return g.access(name, variableAccess{bc.StoreFast, bc.StoreDeref, bc.StoreGlobal, bc.StoreName})
}

// unbind cannot fail: it binds the name first.
func (g *generator) unbind(name string) asm.Fragment {
	remove := g.access(name, variableAccess{bc.DeleteFast, bc.DeleteDeref, bc.DeleteGlobal, bc.DeleteName})
	return asm.Seq{asm.Const(nil), g.store(name), remove}
}
