package stage0

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/go-python/gpython/ast"
	"github.com/go-python/gpython/parser"
	"github.com/go-python/gpython/py"
)

// maxDepth bounds the depth of the tree, and with it the recursion of every pass.
const maxDepth = 3000

// parse returns the tree that gpython's parser finds, with that parser's faults repaired.
func parse(text string) *ast.Module {
	text = normalise(text)
	tokens := scan(text)
	tree, err := parser.ParseString(text, py.ExecMode)
	if err != nil {
		refuseUnparsed(err, tokens)
	}
	r := repairer{tokens: tokens, unclaimed: tokens}
	r.repair(tree, 0)
	return tree.(*ast.Module)
}

// normalise returns text without a byte-order mark, and with "\n" after every line.
func normalise(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	for i, line := range strings.Split(text, "\n") {
		if !utf8.ValidString(line) || strings.Contains(line, "\x00") {
			refuse(i+1, "the line is not UTF-8 text")
		}
	}
	return strings.TrimSuffix(text, "\n") + "\n"
}

// laterSyntax recognises what Python has gained since gpython's grammar, in a logical line's
// tokens. It only chooses the message for a line that has failed to parse, so it can be rough.
var laterSyntax = [...]struct{ pattern, construct string }{
	{`: =`, "an assignment expression"},
	{`^match .* :$`, "a match statement"},
	{`^type \w+ [=[]`, "a type statement"},
	{`^(def|class) \w+ \[`, "a type parameter"},
	{`^except \*`, "'except*'"},
	{`^with `, "a with statement"},
	{`^@`, "a decorator that is not a dotted name or a call of one"},
	{` @ `, "the @ operator"},
	{`, / [,):]`, "a positional-only parameter"},
	{`(^return|\bin|=|[(\[{,]) \*`, "unpacking with * or **"},
	{`\b\d\w*_`, "an underscore in a number"},
	{`^\w+( \. \w+)* : .`, "a variable annotation"},
}

func refuseUnparsed(err error, tokens []token) {
	line := 1
	if exception, ok := err.(*py.Exception); ok {
		reported, _ := exception.Dict["lineno"].(py.Int)
		line = max(line, int(reported))
	}
	if len(tokens) > 0 {
		line = min(line, tokens[len(tokens)-1].Lineno)
	}
	shape := regexp.MustCompile(`^(else|try|except|finally) : `).ReplaceAllString(logicalLine(tokens, line), "")
	for _, syntax := range laterSyntax {
		if regexp.MustCompile(syntax.pattern).MatchString(shape) {
			refuseConstruct(line, syntax.construct)
		}
	}
	refuse(line, "invalid syntax")
}

// logicalLine returns the tokens of the logical line around a line, spaced out, with strings emptied.
func logicalLine(tokens []token, line int) string {
	var words []string
	for _, t := range tokens {
		switch {
		case t.text == endOfLine && t.Lineno >= line:
			return strings.Join(words, " ")
		case t.text == endOfLine:
			words = words[:0]
		case isQuote(t.text[len(t.text)-1]):
			words = append(words, `""`)
		default:
			words = append(words, t.text)
		}
	}
	return strings.Join(words, " ")
}

type repairer struct {
	tokens    []token
	unclaimed []token // those after the "except" of the last handler that was repaired
}

// repair mends the nodes whose shape or position gpython gets wrong. Positions become the lines
// that CPython reports in a traceback.
func (r *repairer) repair(node ast.Ast, depth int) {
	if handler, ok := node.(*ast.ExceptHandler); ok { // before its children, to keep to source order
		r.unclaimed = r.unclaimed[slices.IndexFunc(r.unclaimed, func(t token) bool { return t.text == "except" }):]
		handler.Pos, r.unclaimed = r.unclaimed[0].Pos, r.unclaimed[1:]
	}
	if depth > maxDepth {
		refuse(max(node.GetLineno(), 1), "the code is nested more than %d deep", maxDepth)
	}
	children(node, func(child ast.Ast) { r.repair(child, depth+1) })
	switch node := node.(type) {
	case *ast.Call:
		node.Pos = positionOf(node.Func)
	case *ast.Subscript:
		node.Pos = startOf(node.Value)
	case *ast.If: // for the sake of "elif"
		node.Pos = startOf(node.Test)
	case *ast.Set:
		node.Pos = r.tokenBefore(node.Pos)
	case *ast.Dict:
		if len(node.Keys) > 0 {
			node.Pos = r.tokenBefore(node.Pos)
		}
	case *ast.FunctionDef:
		repairDecorators(node.DecoratorList)
	case *ast.ClassDef:
		repairDecorators(node.DecoratorList)
	}
}

func (r *repairer) tokenBefore(pos ast.Pos) ast.Pos {
	i, _ := slices.BinarySearchFunc(r.tokens, pos, func(t token, pos ast.Pos) int { return comparePositions(t.Pos, pos) })
	return r.tokens[i-1].Pos
}

// repairDecorators makes attributes of what gpython gives as one name, "a.b".
func repairDecorators(decorators []ast.Expr) {
	for i := range decorators {
		field := &decorators[i]
		if call, ok := (*field).(*ast.Call); ok {
			field = &call.Func
		}
		name := (*field).(*ast.Name)
		parts := strings.Split(string(name.Id), ".")
		name.Id = ast.Identifier(parts[0])
		for _, part := range parts[1:] {
			*field = &ast.Attribute{ExprBase: name.ExprBase, Value: *field, Attr: ast.Identifier(part), Ctx: ast.Load}
		}
	}
}

func positionOf(node ast.Ast) ast.Pos {
	return ast.Pos{Lineno: node.GetLineno(), ColOffset: node.GetColOffset()}
}

// startOf returns where an expression starts. An attribute, and a call of one, lie at their dot.
func startOf(node ast.Expr) ast.Pos {
	switch node := node.(type) {
	case *ast.Attribute:
		return startOf(node.Value)
	case *ast.Call:
		return startOf(node.Func)
	default:
		return positionOf(node)
	}
}

func comparePositions(a, b ast.Pos) int {
	return cmp.Or(cmp.Compare(a.Lineno, b.Lineno), cmp.Compare(a.ColOffset, b.ColOffset))
}
