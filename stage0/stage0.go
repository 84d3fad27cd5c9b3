// Package stage0 is the seed: a compiler, in Go, for just the subset of Python that stage1 is
// written in. It lets the chain start from source alone, and it is small so that a person can audit
// it. Language features go into stage1, never here.
//
//	text > tokens.go > parse.go > subset.go > package desugar > scopes.go > generate.go > code
//
// Whatever the seed cannot compile correctly it refuses. docs/bootstrap.md lists the subset.
package stage0

import (
	"fmt"

	"github.com/go-python/gpython/ast"

	"github.com/ouro/ouro/desugar"
	"github.com/ouro/ouro/vm/bytecode"
)

// Compile returns the code of a module's body. The text is UTF-8; file names it in errors, and
// does not reach the code. Any error is an *Error.
func Compile(file, text string) (code *bytecode.Code, err error) {
	// The seed stops at its first error, so the passes unwind to here rather than return one.
	defer func() {
		switch thrown := recover().(type) {
		case nil:
		case *Error:
			thrown.File = file
			err = thrown
		default:
			panic(thrown)
		}
	}()
	module := parse(text)
	checkSubset(module)
	desugar.Module(module)
	return generateModule(module, findScopes(module)), nil
}

// An Error is the seed's refusal of a line, as wrong or as outside the subset.
type Error struct {
	File    string
	Line    int
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message) }

// refuse ends the compilation.
func refuse(line int, format string, args ...any) {
	panic(&Error{Line: line, Message: fmt.Sprintf(format, args...)})
}

// refuseConstruct ends the compilation because of something that may well be Python.
func refuseConstruct(line int, construct string) {
	refuse(line, "%s is outside the seed's subset", construct)
}

// children calls visit for each node directly below node, which must be one of gpython's.
func children(node ast.Ast, visit func(ast.Ast)) {
	ast.Walk(node, func(child ast.Ast) bool {
		if child != node {
			visit(child)
		}
		return child == node
	})
}
