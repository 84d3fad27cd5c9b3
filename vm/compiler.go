package vm

import (
	"context"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/source"
)

// A Compiler compiles a machine's source: scripts, imports, eval and exec.
type Compiler interface {
	// Compile returns a nil module if the diagnostics hold an error. Its own error is for a failure
	// that is not the source's fault, such as the context's end. The machine does not check the
	// module, so it must be one that [bytecode.Module.Verify] accepts.
	Compile(ctx context.Context, source Source) (*bytecode.Module, []Diagnostic, error)
}

// A Source is a text to compile, and the options that affect the result.
type Source struct {
	Text              string // decoded, with "\n" line ends
	Name              string // the module's
	Filename          string // for messages only
	Package           bool   // whether it is an __init__.py
	Mode              string // "exec", "eval", "single", or "prompt" for the lines typed so far
	Optimize          int    // as for python -O
	FutureAnnotations bool   // as if it began with "from __future__ import annotations"
	Imported          bool   // whether it is an imported file, and so worth caching
}

// A Diagnostic is an error or a warning from a [Compiler]. Lines count from 1, and columns from 0 in
// UTF-8 bytes.
type Diagnostic struct {
	Kind                             string // the name of a Python exception or warning
	Message                          string
	Line, Column, EndLine, EndColumn int
	Incomplete                       bool // more text could make the source valid
}

// DecodeSource returns the text of a source file, by its byte-order mark or coding declaration, with
// "\n" line ends. An error starts with the file, line and column.
func DecodeSource(data []byte, filename string) (string, error) { return source.Decode(data, filename) }

// adapt returns a Compiler as the inner packages know one. They cannot import this package, so they
// have their own Source and Diagnostic; the conversions compile only while the fields agree.
func adapt(compiler Compiler) source.Compiler {
	if compiler == nil {
		return nil
	}
	return func(ctx context.Context, s source.Source) (*bytecode.Module, []source.Diagnostic, error) {
		module, diagnostics, err := compiler.Compile(ctx, Source(s))
		converted := make([]source.Diagnostic, len(diagnostics))
		for i, diagnostic := range diagnostics {
			converted[i] = source.Diagnostic(diagnostic)
		}
		return module, converted, err
	}
}
