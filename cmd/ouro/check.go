package main

import (
	"context"
	"os"

	"github.com/ouro/ouro/cmd/ouro/internal/heap"
	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/internal/parallel"
	"github.com/ouro/ouro/internal/sources"
	"github.com/ouro/ouro/vm"
)

var checkCommand = command{
	name:     "check",
	synopsis: "check [OPTIONS] PATH...",
	summary:  "Report every error and warning in files and folders, without running them",
	define:   defineCheck,
}

func defineCheck(o *options) action {
	tools := defineCompiler(o)

	return func(ctx context.Context, paths []string) error {
		heap.ExpectCompiling()
		if len(paths) == 0 {
			return usagef("name a file or a folder")
		}
		c, err := tools.compiler(ctx)
		if err != nil {
			return err
		}
		var files []sources.File
		var unreadable []compiler.Outcome
		for _, path := range paths {
			found, err := sources.At(path)
			files, unreadable = append(files, found...), append(unreadable, compiler.Outcome{Err: err})
		}
		checked := parallel.Map(files, func(file sources.File) compiler.Outcome {
			return compiler.WithText(file, func(text string) ([]byte, []vm.Diagnostic, error) {
				diagnostics, err := c.Check(ctx, text)
				return nil, diagnostics, err
			})
		})
		return reportOutcomes(os.Stdout, append(checked, unreadable...)...)
	}
}
