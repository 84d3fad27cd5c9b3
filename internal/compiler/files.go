package compiler

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/internal/parallel"
	"github.com/ouro/ouro/internal/sources"
	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

// An Outcome is what came of compiling a file.
type Outcome struct {
	Data    []byte // the .ouc file
	Report  string // a line for each diagnostic: "file:line:column: message"
	Refused bool   // whether any of them is an error
	Err     error  // a failure that is no fault of the source
}

// Files compiles files on all cores. optimize is the number of -O options.
func (translate Translator) Files(ctx context.Context, files []sources.File, optimize int) []Outcome {
	return parallel.Map(files, func(file sources.File) Outcome {
		return WithText(file, func(text string) ([]byte, []vm.Diagnostic, error) {
			return translate(ctx, vm.Source{
				Text: text, Name: file.Module, Filename: file.Path, Package: file.Package, Mode: "exec", Optimize: optimize,
			})
		})
	})
}

// WithText reads and decodes a file, hands its text to work, and words the diagnostics.
func WithText(file sources.File, work func(text string) ([]byte, []vm.Diagnostic, error)) Outcome {
	raw, err := file.Read()
	if err != nil {
		return Outcome{Err: err}
	}
	text, err := vm.DecodeSource(raw, file.Path)
	if err != nil {
		return Outcome{Report: fmt.Sprintln(err), Refused: true}
	}
	data, diagnostics, err := work(text)
	if err != nil {
		return Outcome{Err: fmt.Errorf("the compiler failed on %s: %w", file.Path, err)}
	}
	return Outcome{Data: data, Report: report(file.Path, text, diagnostics), Refused: slices.ContainsFunc(diagnostics, isError)}
}

func isError(d vm.Diagnostic) bool { return !strings.HasSuffix(d.Kind, "Warning") }

// report counts columns as editors do: in characters, from 1.
func report(path, text string, diagnostics []vm.Diagnostic) string {
	if len(diagnostics) == 0 {
		return ""
	}
	lines := strings.Split(text, "\n")
	var out strings.Builder
	for _, d := range diagnostics {
		fmt.Fprintf(&out, "%s:%d:", path, d.Line)
		if d.Column != bytecode.NoColumn {
			line := lines[min(max(d.Line, 1), len(lines))-1]
			fmt.Fprintf(&out, "%d:", utf8.RuneCountInString(line[:min(d.Column, len(line))])+1)
		}
		if !isError(d) {
			out.WriteString(" warning:")
		}
		fmt.Fprintf(&out, " %s\n", d.Message)
	}
	return out.String()
}

// Link makes an image of the outcomes and of some other .ouc files, and verifies them all. If any
// outcome is not a module, the error tells of each.
func Link(outcomes []Outcome, others ...[]byte) ([]byte, error) {
	modules := slices.Clone(others)
	var failures []error
	for _, outcome := range outcomes {
		modules, failures = append(modules, outcome.Data), append(failures, outcome.Err)
		if outcome.Refused {
			failures = append(failures, errors.New(strings.TrimSuffix(outcome.Report, "\n")))
		}
	}
	if err := errors.Join(failures...); err != nil {
		return nil, err
	}
	return bytecode.Link(modules)
}
