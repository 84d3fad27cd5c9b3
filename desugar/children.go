package desugar

import "github.com/go-python/gpython/ast"

// rewriteChildren desugars what lies directly below a node of the subset. gpython's own walk can
// visit a child, but not replace it.
func rewriteChildren(node ast.Ast) {
	switch n := node.(type) {
	case *ast.FunctionDef:
		lists(n.DecoratorList, n.Args.Defaults)
		blocks(n.Body)
	case *ast.ClassDef:
		lists(n.DecoratorList, n.Bases)
		keywords(n.Keywords)
		blocks(n.Body)
	case *ast.Return:
		fields(&n.Value)
	case *ast.Assign:
		lists(n.Targets)
		fields(&n.Value)
	case *ast.AugAssign:
		fields(&n.Target, &n.Value)
	case *ast.For:
		fields(&n.Target, &n.Iter)
		blocks(n.Body, n.Orelse)
	case *ast.While:
		fields(&n.Test)
		blocks(n.Body, n.Orelse)
	case *ast.If:
		fields(&n.Test)
		blocks(n.Body, n.Orelse)
	case *ast.Raise:
		fields(&n.Exc, &n.Cause)
	case *ast.Try:
		blocks(n.Body, n.Orelse)
		for _, handler := range n.Handlers {
			fields(&handler.ExprType)
			blocks(handler.Body)
		}
	case *ast.Assert:
		fields(&n.Test, &n.Msg)
	case *ast.ExprStmt:
		fields(&n.Value)

	case *ast.BoolOp:
		lists(n.Values)
	case *ast.BinOp:
		fields(&n.Left, &n.Right)
	case *ast.UnaryOp:
		fields(&n.Operand)
	case *ast.Lambda:
		lists(n.Args.Defaults)
		fields(&n.Body)
	case *ast.IfExp:
		fields(&n.Test, &n.Body, &n.Orelse)
	case *ast.Dict:
		lists(n.Keys, n.Values)
	case *ast.Set:
		lists(n.Elts)
	case *ast.List:
		lists(n.Elts)
	case *ast.Tuple:
		lists(n.Elts)
	case *ast.ListComp:
		fields(&n.Elt)
		for i := range n.Generators {
			fields(&n.Generators[i].Target, &n.Generators[i].Iter)
			lists(n.Generators[i].Ifs)
		}
	case *ast.Compare:
		fields(&n.Left)
		lists(n.Comparators)
	case *ast.Call:
		fields(&n.Func)
		lists(n.Args)
		keywords(n.Keywords)
	case *ast.Attribute:
		fields(&n.Value)
	case *ast.Subscript:
		fields(&n.Value)
		rewriteChildren(n.Slice)
	case *ast.Index:
		fields(&n.Value)
	case *ast.Slice:
		fields(&n.Lower, &n.Upper, &n.Step)
	case *ast.ExtSlice:
		for _, dimension := range n.Dims {
			rewriteChildren(dimension)
		}
	}
}

func fields(all ...*ast.Expr) {
	for _, field := range all {
		expression(field)
	}
}

func lists(all ...[]ast.Expr) {
	for _, list := range all {
		for i := range list {
			expression(&list[i])
		}
	}
}

func keywords(all []*ast.Keyword) {
	for _, keyword := range all {
		expression(&keyword.Value)
	}
}

func blocks(all ...[]ast.Stmt) {
	for _, body := range all {
		statements(body)
	}
}
