// Package seed puts stage0 behind the same interface as the later stages. It is apart from package
// compiler so that programs that embed ouro do not link the seed.
package seed

import (
	"context"
	"errors"
	"fmt"

	"github.com/ouro/ouro/stage0"
	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

// Translate is the seed as a compiler.Translator. It compiles only modules, and has no -O.
func Translate(_ context.Context, source vm.Source) ([]byte, []vm.Diagnostic, error) {
	if source.Mode != "exec" || source.Optimize != 0 {
		return nil, nil, fmt.Errorf("the seed cannot compile %s: it knows only modules, without -O", source.Filename)
	}
	code, err := stage0.Compile(source.Filename, source.Text)
	if refusal, ok := errors.AsType[*stage0.Error](err); ok {
		return nil, []vm.Diagnostic{{
			Kind: "SyntaxError", Message: refusal.Message,
			Line: refusal.Line, Column: bytecode.NoColumn, EndLine: refusal.Line, EndColumn: bytecode.NoColumn,
		}}, nil
	}
	return (&bytecode.Module{Name: source.Name, Package: source.Package, Code: code}).Encode(), nil, nil
}
