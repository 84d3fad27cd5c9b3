package main

import (
	"context"
	"errors"
	"os"

	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/internal/sources"
	"github.com/ouro/ouro/vm"
)

var showCommand = command{
	name:     "show",
	synopsis: "show [OPTIONS] tokens|ast|desugared|scopes|cfg|ssa|map FILE",
	summary:  "Print what one of the compiler's passes makes of a file",
	define:   defineShow,
}

func defineShow(o *options) action {
	tools := defineCompiler(o)
	tools.defineLevel(o, compiler.ImageLevel)
	form := "text"
	for name, usage := range map[string]string{
		"compact": "print a tree on one line",
		"dot":     "print a graph for Graphviz",
		"json":    "print JSON",
	} {
		o.BoolFunc(name, usage, func(string) error {
			form = name
			return nil
		})
	}

	return func(ctx context.Context, args []string) error {
		if len(args) != 2 {
			return usagef("name a view and a file")
		}
		c, err := tools.compiler(ctx)
		if err != nil {
			return err
		}
		outcome := compiler.WithText(sources.One(args[1]), func(text string) ([]byte, []vm.Diagnostic, error) {
			shown, err := c.Show(ctx, args[0], form, text, tools.level)
			if errors.Is(err, compiler.ErrRefused) {
				diagnostics, err := c.Check(ctx, text)
				return nil, diagnostics, err
			}
			return []byte(shown), nil, err
		})
		if unknown, ok := errors.AsType[compiler.UnknownView](outcome.Err); ok {
			return usageError{unknown}
		}
		if err := reportOutcomes(os.Stderr, outcome); err != nil {
			return err
		}
		_, err = os.Stdout.Write(outcome.Data)
		return err
	}
}
