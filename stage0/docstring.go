package stage0

import (
	"strings"

	"github.com/go-python/gpython/ast"

	"github.com/ouro/ouro/vm/bytecode"
)

// splitDocstring returns a body's docstring, or nil, and its other statements.
func splitDocstring(body []ast.Stmt) (bytecode.Constant, []ast.Stmt) {
	if len(body) > 0 {
		if first, ok := body[0].(*ast.ExprStmt); ok {
			if text, ok := first.Value.(*ast.Str); ok {
				return dedent(expandTabs(string(text.S))), body[1:]
			}
		}
	}
	return nil, body
}

// dedent takes off the first line's indentation, and the margin that the other lines share.
func dedent(doc string) string {
	lines := strings.Split(strings.TrimLeft(doc, " "), "\n")
	margin := -1
	for _, line := range lines[1:] {
		if n := indentation(line); n < len(line) && (margin < 0 || n < margin) {
			margin = n
		}
	}
	for i, line := range lines {
		lines[i] = line[min(max(margin, 0), indentation(line)):]
	}
	return strings.Join(lines, "\n")
}

func indentation(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

func expandTabs(text string) string {
	const tabSize = 8
	var out strings.Builder
	column := 0
	for _, c := range text {
		switch c {
		case '\t':
			out.WriteString(strings.Repeat(" ", tabSize-column%tabSize))
			column = 0
		case '\n', '\r':
			out.WriteRune(c)
			column = 0
		default:
			out.WriteRune(c)
			column++
		}
	}
	return out.String()
}
