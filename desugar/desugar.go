// Package desugar rewrites gpython's tree for a program in the seed's subset into a smaller
// language, so that scope analysis and code generation have fewer kinds of node to know.
//
//	assert test, message     if not test: raise AssertionError(message)
//	@d def f(x): body        f = d(Function f(x): body)
//	lambda x: value          Function <lambda>(x): return value
//	[e for x in xs if c]     (Function <listcomp>(.0): ...)(xs)
//
// Each new node takes the position of the one that it replaces. Annotations are dropped.
package desugar

import (
	"slices"

	"github.com/go-python/gpython/ast"
)

// A Function is an expression that makes a function.
type Function struct {
	ast.ExprBase
	Name       string
	Parameters []string
	Defaults   []ast.Expr // evaluated outside the function
	Body       []ast.Stmt

	// Comprehension marks a function that the program did not write, and should not notice.
	Comprehension bool
}

// AssertionError is an expression for that built-in type, whatever its name is bound to.
type AssertionError struct {
	ast.ExprBase
}

// Module rewrites a module in place. The module must be inside the subset.
func Module(module *ast.Module) {
	statements(module.Body)
}

func statements(body []ast.Stmt) {
	for i, node := range body {
		rewriteChildren(node)
		switch node := node.(type) {
		case *ast.Assert:
			body[i] = assertion(node)
		case *ast.FunctionDef:
			body[i] = definition(node)
		}
	}
}

// expression rewrites the expression in a field, which may be empty.
func expression(field *ast.Expr) {
	rewriteChildren(*field)
	switch node := (*field).(type) {
	case *ast.Lambda:
		result := &ast.Return{StmtBase: stmtAt(node), Value: node.Body}
		*field = function(node, "<lambda>", node.Args, []ast.Stmt{result})
	case *ast.ListComp:
		*field = comprehension(node)
	}
}

func assertion(node *ast.Assert) ast.Stmt {
	var exception ast.Expr = &AssertionError{exprAt(node.Test)}
	if node.Msg != nil {
		exception = call(node.Test, exception, node.Msg)
	}
	return &ast.If{
		StmtBase: stmtAt(node),
		Test:     &ast.UnaryOp{ExprBase: exprAt(node.Test), Op: ast.Not, Operand: node.Test},
		Body:     []ast.Stmt{&ast.Raise{StmtBase: stmtAt(node.Test), Exc: exception}},
	}
}

func definition(node *ast.FunctionDef) ast.Stmt {
	var start ast.Ast = node
	if len(node.DecoratorList) > 0 {
		start = node.DecoratorList[0]
	}
	var value ast.Expr = function(start, string(node.Name), node.Args, node.Body)
	for _, decorator := range slices.Backward(node.DecoratorList) {
		value = call(decorator, decorator, value)
	}
	return assign(node, node.Name, value)
}

func function(at ast.Ast, name string, args *ast.Arguments, body []ast.Stmt) *Function {
	f := &Function{ExprBase: exprAt(at), Name: name, Defaults: args.Defaults, Body: body}
	for _, arg := range args.Args {
		f.Parameters = append(f.Parameters, string(arg.Arg))
	}
	return f
}

// comprehension returns a call of this function on the first iterable, which is thereby evaluated
// in the enclosing scope. No program can spell the two names.
//
//	def <listcomp>(.0):
//	    .list = []
//	    for x in .0:
//	        if c:
//	            .list.append(e)
//	    return .list
func comprehension(node *ast.ListComp) ast.Expr {
	const iterable, list = ".0", ".list"
	outermost := &node.Generators[0].Iter
	argument := *outermost
	*outermost = load(argument, iterable)

	add := &ast.Attribute{ExprBase: exprAt(node), Value: load(node, list), Attr: "append", Ctx: ast.Load}
	var loop ast.Stmt = &ast.ExprStmt{StmtBase: stmtAt(node), Value: call(node, add, node.Elt)}
	for _, clause := range slices.Backward(node.Generators) {
		for _, test := range slices.Backward(clause.Ifs) {
			loop = &ast.If{StmtBase: stmtAt(test), Test: test, Body: []ast.Stmt{loop}}
		}
		loop = &ast.For{StmtBase: stmtAt(clause.Iter), Target: clause.Target, Iter: clause.Iter, Body: []ast.Stmt{loop}}
	}
	body := []ast.Stmt{
		assign(node, list, &ast.List{ExprBase: exprAt(node), Ctx: ast.Load}),
		loop,
		&ast.Return{StmtBase: stmtAt(node), Value: load(node, list)},
	}
	f := &Function{ExprBase: exprAt(node), Name: "<listcomp>", Parameters: []string{iterable}, Body: body, Comprehension: true}
	return call(node, f, argument)
}

func call(at ast.Ast, callee, argument ast.Expr) ast.Expr {
	return &ast.Call{ExprBase: exprAt(at), Func: callee, Args: []ast.Expr{argument}}
}

func load(at ast.Ast, name ast.Identifier) ast.Expr {
	return &ast.Name{ExprBase: exprAt(at), Id: name, Ctx: ast.Load}
}

func assign(at ast.Ast, name ast.Identifier, value ast.Expr) ast.Stmt {
	target := &ast.Name{ExprBase: exprAt(at), Id: name, Ctx: ast.Store}
	return &ast.Assign{StmtBase: stmtAt(at), Targets: []ast.Expr{target}, Value: value}
}

func exprAt(node ast.Ast) ast.ExprBase {
	return ast.ExprBase{Pos: ast.Pos{Lineno: node.GetLineno(), ColOffset: node.GetColOffset()}}
}

func stmtAt(node ast.Ast) ast.StmtBase { return ast.StmtBase{Pos: exprAt(node).Pos} }
