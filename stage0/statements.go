package stage0

import (
	"fmt"
	"strings"

	"github.com/go-python/gpython/ast"

	asm "github.com/ouro/ouro/assembler"
	bc "github.com/ouro/ouro/vm/bytecode"
)

// each joins the code for a list of nodes.
func each[T any](nodes []T, generate func(T) asm.Fragment) asm.Fragment {
	code := make(asm.Seq, len(nodes))
	for i, node := range nodes {
		code[i] = generate(node)
	}
	return code
}

func (g *generator) statements(body []ast.Stmt) asm.Fragment {
	return each(body, func(node ast.Stmt) asm.Fragment { return asm.Line(node.GetLineno(), g.statement(node)) })
}

// statement leaves the stack as it found it.
func (g *generator) statement(node ast.Stmt) asm.Fragment {
	switch node := node.(type) {
	case *ast.Pass:
		return asm.Seq{}
	case *ast.ExprStmt:
		return asm.Seq{g.expression(node.Value), asm.Op(bc.PopTop)}
	case *ast.Assign:
		return g.assignment(node)
	case *ast.AugAssign:
		return g.augmentedAssignment(node)
	case *ast.ClassDef:
		return g.class(node)
	case *ast.Import:
		return each(node.Names, g.importModule)
	case *ast.ImportFrom:
		return g.importFrom(node)
	case *ast.If:
		return g.branch(node.Test, g.statements(node.Body), g.statements(node.Orelse))
	case *ast.While:
		return g.whileLoop(node)
	case *ast.For:
		return g.forLoop(node)
	case *ast.Break:
		return g.leave(g.loop(), g.loop().broken)
	case *ast.Continue:
		return g.leave(g.loop(), g.loop().continued)
	case *ast.Return:
		return g.returnStatement(node)
	case *ast.Raise:
		return g.raise(node)
	case *ast.Try:
		return g.try(node)
	default:
		panic(fmt.Sprintf("stage0: the subset check let a %T through", node))
	}
}

func (g *generator) assignment(node *ast.Assign) asm.Fragment {
	last := len(node.Targets) - 1
	assignCopy := func(target ast.Expr) asm.Fragment { return asm.Seq{asm.Arg(bc.Copy, 0), g.assign(target)} }
	return asm.Seq{g.expression(node.Value), each(node.Targets[:last], assignCopy), g.assign(node.Targets[last])}
}

// assign pops a value into a target.
func (g *generator) assign(target ast.Expr) asm.Fragment {
	var code asm.Seq
	switch target := target.(type) {
	case *ast.Name:
		code = asm.Seq{g.store(string(target.Id))}
	case *ast.Attribute:
		code = asm.Seq{g.expression(target.Value), asm.Named(bc.StoreAttr, string(target.Attr))}
	case *ast.Subscript:
		code = asm.Seq{g.expression(target.Value), g.key(target.Slice), asm.Op(bc.StoreItem)}
	case *ast.Tuple:
		code = asm.Seq{asm.Arg(bc.Unpack, len(target.Elts)), each(target.Elts, g.assign)}
	case *ast.List:
		code = asm.Seq{asm.Arg(bc.Unpack, len(target.Elts)), each(target.Elts, g.assign)}
	default:
		panic(fmt.Sprintf("stage0: the parser let an assignment to a %T through", target))
	}
	return asm.Line(target.GetLineno(), code)
}

// augmentedAssignment evaluates the parts of its target once, and keeps copies for the store.
func (g *generator) augmentedAssignment(node *ast.AugAssign) asm.Fragment {
	update := asm.Seq{g.expression(node.Value), asm.Arg(bc.Inplace, binaryOperators[node.Op])}
	switch target := node.Target.(type) {
	case *ast.Attribute:
		name := string(target.Attr)
		return asm.Seq{
			g.expression(target.Value),
			asm.Arg(bc.Copy, 0), asm.Named(bc.LoadAttr, name), update, // object, value
			asm.Arg(bc.Swap, 0), asm.Named(bc.StoreAttr, name),
		}
	case *ast.Subscript:
		return asm.Seq{
			g.expression(target.Value), g.key(target.Slice),
			asm.Arg(bc.Copy, 1), asm.Arg(bc.Copy, 1), asm.Op(bc.LoadItem), update, // object, key, value
			asm.Arg(bc.Swap, 1), asm.Arg(bc.Swap, 0), asm.Op(bc.StoreItem),
		}
	default:
		return asm.Seq{g.expression(target), update, g.assign(target)}
	}
}

// importModule gets the top package from IMPORT_NAME, so "import a.b as c" walks down from there.
func (g *generator) importModule(alias *ast.Alias) asm.Fragment {
	code := asm.Seq{asm.Const(int64(0)), asm.Const(nil), asm.Named(bc.ImportName, string(alias.Name))}
	if alias.AsName != "" {
		for _, part := range strings.Split(string(alias.Name), ".")[1:] {
			code = append(code, asm.Named(bc.ImportFrom, part), asm.Arg(bc.Swap, 0), asm.Op(bc.PopTop))
		}
	}
	return append(code, g.store(boundName(alias)))
}

func (g *generator) importFrom(node *ast.ImportFrom) asm.Fragment {
	if isFuture(node) {
		return asm.Seq{} // it can only be about annotations, and they are dropped
	}
	var names bc.Tuple
	for _, alias := range node.Names {
		names = append(names, string(alias.Name))
	}
	module := asm.Seq{asm.Const(int64(node.Level)), asm.Const(names), asm.Named(bc.ImportName, string(node.Module))}
	if names[0] == "*" {
		return asm.Seq{module, asm.Op(bc.ImportStar)}
	}
	bind := func(alias *ast.Alias) asm.Fragment {
		return asm.Seq{asm.Named(bc.ImportFrom, string(alias.Name)), g.store(boundName(alias))}
	}
	return asm.Seq{module, each(node.Names, bind), asm.Op(bc.PopTop)}
}

func (g *generator) raise(node *ast.Raise) asm.Fragment {
	switch {
	case node.Exc == nil:
		return asm.Op(bc.RaiseHandled)
	case node.Cause == nil:
		return asm.Seq{g.expression(node.Exc), asm.Op(bc.Raise)}
	default:
		return asm.Seq{g.expression(node.Exc), g.expression(node.Cause), asm.Op(bc.RaiseFrom)}
	}
}
