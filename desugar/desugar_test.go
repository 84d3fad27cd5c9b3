package desugar

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/go-python/gpython/ast"
	"github.com/go-python/gpython/parser"
	"github.com/go-python/gpython/py"
)

// outline desugars source, and lists its nodes from the top down, with names and lines.
func outline(t *testing.T, source string) []string {
	tree, err := parser.ParseString(source, py.ExecMode)
	if err != nil {
		t.Fatal(err)
	}
	Module(tree.(*ast.Module))
	var words []string
	var visit func(ast.Ast) bool
	visit = func(node ast.Ast) bool {
		_, word, _ := strings.Cut(fmt.Sprintf("%T", node), ".")
		switch node := node.(type) {
		case *ast.Name:
			word = string(node.Id)
		case *Function:
			word = fmt.Sprint(node.Name, node.Parameters)
			defer func() {
				ast.Walk(&ast.List{Elts: node.Defaults}, func(n ast.Ast) bool { return n.GetLineno() == 0 || visit(n) })
				for _, statement := range node.Body {
					ast.Walk(statement, visit)
				}
				words = append(words, "end")
			}()
		}
		words = append(words, fmt.Sprint(word, ":", node.GetLineno()))
		return !strings.HasPrefix(fmt.Sprintf("%T", node), "*desugar.")
	}
	for _, statement := range tree.(*ast.Module).Body {
		ast.Walk(statement, visit)
	}
	return words
}

func TestRewritesKeepTheirLines(t *testing.T) {
	for source, want := range map[string]string{
		"\nassert a":          "If:2 UnaryOp:2 a:2 Raise:2 AssertionError:2",
		"assert a, \\\n m":    "If:1 UnaryOp:1 a:1 Raise:1 Call:1 AssertionError:1 m:2",
		"(\nlambda x=d:\n y)": "ExprStmt:1 <lambda>[x]:2 d:2 Return:2 y:3 end",

		"@a\n@b\ndef f(x: dropped) -> too:\n  pass": "Assign:3 f:3 Call:1 a:1 Call:2 b:2 f[x]:1 Pass:4 end",

		"[e\n for x in xs\n if c\n for y in ys]": "ExprStmt:1 Call:1 <listcomp>[.0]:1 Assign:1 .list:1 List:1 " +
			"For:2 x:2 .0:2 If:3 c:3 For:4 y:4 ys:4 ExprStmt:1 Call:1 Attribute:1 .list:1 e:1 Return:1 .list:1 end xs:2",
	} {
		if got := strings.Join(outline(t, source), " "); got != want {
			t.Errorf("%q\n got %s\nwant %s", source, got, want)
		}
	}
}

func TestEveryPlaceIsReached(t *testing.T) {
	source := strings.ReplaceAll(`
@d($)
def f(x=$):
    return $
@d($)
class C($, k=$):
    $.a = $[$] = $
    $.a += $
for $.a in $: $
else: $
while $: $
else: $
if $: raise $ from $
else: assert $, $
try: $
except $: $
else: $
$ or -$ + $ < $
lambda x=$: $ if $ else $
{$: $}, {$}, [$], $($, k=$), $[$:$:$, $]
[$ for $.a in $ if $ for x in $]
`, "$", "(lambda: 0)")
	words := outline(t, source)
	lambdas := len(slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, "<lambda>") }))
	if want := strings.Count(source, "lambda"); lambdas != want {
		t.Errorf("%d of %d lambdas were rewritten", lambdas, want)
	}
}
