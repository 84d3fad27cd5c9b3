package stage0

import (
	"strings"

	"github.com/go-python/gpython/ast"
)

// checkSubset refuses a module that is outside the subset, or that is not Python although gpython's
// parser lets it by. The later passes meet only nodes that have passed here.
func checkSubset(module *ast.Module) {
	place{}.check(module)
}

// A place is what lies around a node, as far as that decides what the node may be.
type place struct {
	inClass         bool // at any distance
	inFunction      bool // the nearest scope is a function's
	inLoop          bool
	inComprehension bool
}

func (p place) check(node ast.Ast) {
	if construct := excludedConstruct(node); construct != "" {
		refuseConstruct(node.GetLineno(), construct)
	}
	p.checkRules(node)
	p.checkNames(node)

	switch node := node.(type) {
	case *ast.Arg: // its annotation is dropped
	case *ast.FunctionDef:
		checkAll(p, node.DecoratorList)
		p.check(node.Args)
		checkAll(place{inClass: p.inClass, inFunction: true}, node.Body)
	case *ast.ClassDef:
		checkAll(p, node.DecoratorList)
		checkAll(p, node.Bases)
		checkAll(p, node.Keywords)
		checkAll(place{inClass: true}, node.Body)
	case *ast.For:
		checkAll(p, []ast.Expr{node.Target, node.Iter})
		p.checkLoop(node.Body, node.Orelse)
	case *ast.While:
		p.check(node.Test)
		p.checkLoop(node.Body, node.Orelse)
	case *ast.ListComp:
		inside := p
		inside.inComprehension = true
		children(node, func(child ast.Ast) {
			if child == node.Generators[0].Iter {
				p.check(child)
			} else {
				inside.check(child)
			}
		})
	default:
		children(node, p.check)
	}
}

func checkAll[T ast.Ast](p place, nodes []T) {
	for _, node := range nodes {
		p.check(node)
	}
}

func (p place) checkLoop(body, orElse []ast.Stmt) {
	inside := p
	inside.inLoop = true
	checkAll(inside, body)
	checkAll(p, orElse)
}

// excludedConstruct names a node that is outside the subset wherever it stands.
func excludedConstruct(node ast.Ast) string {
	switch node := node.(type) {
	case *ast.Delete:
		return "a del statement"
	case *ast.With:
		return "a with statement"
	case *ast.Global:
		return "a global statement"
	case *ast.Nonlocal:
		return "a nonlocal statement"
	case *ast.Yield, *ast.YieldFrom:
		return "'yield'"
	case *ast.GeneratorExp:
		return "a generator expression"
	case *ast.SetComp:
		return "a set comprehension"
	case *ast.DictComp:
		return "a dict comprehension"
	case *ast.Starred:
		return "unpacking with * or **"
	case *ast.Try:
		if len(node.Finalbody) > 0 {
			return "a try statement with a finally clause"
		}
	}
	return ""
}

func (p place) checkRules(node ast.Ast) {
	line := node.GetLineno()
	switch node := node.(type) {
	case *ast.Return:
		require(p.inFunction, line, "'return' outside function")
	case *ast.Break:
		require(p.inLoop, line, "'break' outside loop")
	case *ast.Continue:
		require(p.inLoop, line, "'continue' not properly in loop")
	case *ast.AugAssign:
		switch node.Target.(type) {
		case *ast.Tuple, *ast.List:
			refuse(line, "illegal expression for augmented assignment")
		}
	case *ast.Try:
		require(len(node.Handlers) > 0, line, "expected 'except' or 'finally' block")
		for _, handler := range node.Handlers[:len(node.Handlers)-1] {
			require(handler.ExprType != nil, handler.Lineno, "default 'except:' must be last")
		}
	case *ast.ImportFrom:
		p.checkImport(node)
	case *ast.Arguments:
		checkParameters(node)
	case *ast.ClassDef:
		checkArguments(line, node.Bases, node.Keywords, node.Starargs != nil || node.Kwargs != nil)
	case *ast.Call:
		checkArguments(line, node.Args, node.Keywords, node.Starargs != nil || node.Kwargs != nil)
		if name, ok := node.Func.(*ast.Name); ok && name.Id == "super" && len(node.Args) == 0 && p.inComprehension {
			refuseConstruct(line, "super() inside a comprehension") // it would take the iterable for self
		}
	}
}

func require(holds bool, line int, otherwise string) {
	if !holds {
		refuse(line, "%s", otherwise)
	}
}

func (p place) checkImport(node *ast.ImportFrom) {
	for _, alias := range node.Names {
		require(alias.Name != "*" || !p.inFunction && !p.inClass, node.Lineno, "import * only allowed at module level")
		if isFuture(node) && alias.Name != "annotations" {
			refuseConstruct(node.Lineno, "the future feature "+string(alias.Name))
		}
	}
}

func isFuture(node *ast.ImportFrom) bool { return node.Module == "__future__" && node.Level == 0 }

func checkParameters(node *ast.Arguments) {
	switch {
	case node.Vararg != nil || node.Kwarg != nil:
		refuseConstruct(node.Lineno, "a * or ** parameter")
	case len(node.Kwonlyargs) > 0:
		refuseConstruct(node.Kwonlyargs[0].Lineno, "a keyword-only parameter")
	case len(node.Defaults) > 0:
		// gpython closes up the gaps among the defaults, which moves the first to a later parameter.
		owner := node.Args[len(node.Args)-len(node.Defaults)]
		require(precedes(owner, node.Defaults[0]), owner.Lineno, "parameter without a default follows parameter with a default")
	}
	seen := map[ast.Identifier]bool{}
	for _, arg := range node.Args {
		require(!seen[arg.Arg], arg.Lineno, "duplicate argument '"+string(arg.Arg)+"' in function definition")
		seen[arg.Arg] = true
	}
}

func checkArguments(line int, positional []ast.Expr, keywords []*ast.Keyword, unpacks bool) {
	if unpacks {
		refuseConstruct(line, "unpacking with * or **")
	}
	if len(positional) > 0 && len(keywords) > 0 {
		last := positional[len(positional)-1]
		require(precedes(last, keywords[0]), last.GetLineno(), "positional argument follows keyword argument")
	}
	seen := map[ast.Identifier]bool{}
	for _, keyword := range keywords {
		require(!seen[keyword.Arg], keyword.Lineno, "keyword argument repeated: "+string(keyword.Arg))
		seen[keyword.Arg] = true
	}
}

func precedes(a, b ast.Ast) bool { return comparePositions(positionOf(a), positionOf(b)) < 0 }

// checkNames refuses the names that Python treats specially and the seed does not.
func (p place) checkNames(node ast.Ast) {
	for _, name := range namesIn(node) {
		switch {
		case name == "__debug__":
			refuseConstruct(node.GetLineno(), "__debug__")
		case p.inClass && strings.HasPrefix(string(name), "__") && !strings.HasSuffix(string(name), "__"):
			refuseConstruct(node.GetLineno(), "the private name "+string(name)) // it would need mangling
		}
	}
}

func namesIn(node ast.Ast) []ast.Identifier {
	switch node := node.(type) {
	case *ast.Name:
		return []ast.Identifier{node.Id}
	case *ast.Attribute:
		return []ast.Identifier{node.Attr}
	case *ast.Arg:
		return []ast.Identifier{node.Arg}
	case *ast.FunctionDef:
		return []ast.Identifier{node.Name}
	case *ast.ClassDef:
		return []ast.Identifier{node.Name}
	case *ast.ExceptHandler:
		return []ast.Identifier{node.Name}
	case *ast.ImportFrom:
		return []ast.Identifier{node.Module}
	case *ast.Alias:
		return []ast.Identifier{node.Name, node.AsName}
	}
	return nil
}
