//go:build js && wasm

package main

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/ouro/ouro/internal/compiler"
)

// An inspection is what the page shows of a program as it is typed. A view is null if the passes
// behind it refuse the program.
type inspection struct {
	Problems []problem       `json:"problems"`
	Tokens   json.RawMessage `json:"tokens"` // for the editor's colours
	View     json.RawMessage `json:"view"`
}

type problem struct {
	Kind    string `json:"kind"`
	Message string `json:"message"`
	Range   [4]int `json:"range"`
}

func (t toolchain) inspect(ctx context.Context, r request) (found inspection, err error) {
	diagnostics, err := t.compiler.Check(ctx, r.Text)
	if err != nil {
		return found, err
	}
	found.Problems = make([]problem, len(diagnostics))
	for i, d := range diagnostics {
		found.Problems[i] = problem{d.Kind, d.Message, [4]int{d.Line, d.Column, d.EndLine, d.EndColumn}}
	}
	if found.Tokens, err = t.show(ctx, "tokens", r); err != nil {
		return found, err
	}
	found.View, err = t.show(ctx, r.View, r)
	return found, err
}

func (t toolchain) show(ctx context.Context, view string, r request) (json.RawMessage, error) {
	shown, err := t.compiler.Show(ctx, view, "json", r.Text, r.Level)
	if errors.Is(err, compiler.ErrRefused) {
		return nil, nil
	}
	return json.RawMessage(shown), err
}
