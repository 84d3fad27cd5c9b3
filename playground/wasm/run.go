//go:build js && wasm

package main

import (
	"bytes"
	"context"
	"errors"
	"testing/fstest"

	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

const (
	script = "main.py"

	maxSteps  = 2_000_000_000
	maxMemory = 256 << 20

	// The output's limits bound the page's work: each write is a message, and each line is laid out.
	maxOutputBytes = 500_000
	maxOutputLines = 10_000
)

var errOutput = errors.New("the output limit was reached")

// The page stops a program by ending its worker, and whatever a buffer held would be lost.
const unbuffer = "__import__('sys').stdout.reconfigure(line_buffering=True)"

// An ending is how a run ended.
type ending struct {
	Status int    `json:"status"`
	Steps  int64  `json:"steps"`
	Error  string `json:"error"` // the class of an uncaught exception, or which limit was reached
	Line   int    `json:"line"`  // the script's innermost line in the traceback, or 0
}

func (t toolchain) run(ctx context.Context, r request) (ending, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	output := &allowance{bytes: maxOutputBytes, lines: maxOutputLines, stop: stop}
	m := vm.New(vm.Config{
		Compiler: t.compiler.At(r.Level),
		Library:  []*bytecode.Image{t.library},
		Stdout:   stream{"stdout", output},
		Stderr:   stream{"stderr", output},
		FS:       fstest.MapFS{script: {Data: []byte(r.Text)}}, // for the lines in tracebacks
		Args:     []string{script},
		MaxSteps: maxSteps, MaxMemory: maxMemory,
	})
	if err := m.Exec(ctx, unbuffer); err != nil {
		return ending{}, err
	}
	before := m.Steps()
	outcome := m.RunSource(ctx, []byte(r.Text), script)
	end := ending{Steps: m.Steps() - before}
	if end.Status = m.Exit(ctx, outcome); ctx.Err() != nil {
		end.Status, outcome = 1, errOutput
	}
	if end.Status != 0 && outcome != nil {
		end.Error, end.Line = blame(outcome)
	}
	return end, nil
}

func blame(outcome error) (cause string, line int) {
	raised, ok := errors.AsType[*vm.Error](outcome)
	if !ok {
		return outcome.Error(), 0
	}
	for _, frame := range raised.Frames {
		if frame.File == script {
			line = frame.Line
		}
	}
	return raised.Type, line
}

// An allowance is what a program may still print. Going over it stops the program.
type allowance struct {
	bytes, lines int
	stop         context.CancelCauseFunc
}

// take returns as much of data as is allowed. A write counts as at least one line.
func (a *allowance) take(data []byte) []byte {
	taken := 0
	for line := range bytes.Lines(data) {
		if a.lines == 0 {
			break
		}
		size := min(len(line), a.bytes)
		a.lines, a.bytes, taken = a.lines-1, a.bytes-size, taken+size
	}
	if taken < len(data) {
		a.stop(errOutput)
	}
	return data[:taken]
}

// A stream sends the page bytes, not text, since a write may end inside a character.
type stream struct {
	name      string
	allowance *allowance
}

func (s stream) Write(data []byte) (int, error) {
	if allowed := s.allowance.take(data); len(allowed) > 0 {
		post("progress", map[string]any{"stream": s.name, "base64": allowed})
	}
	return len(data), nil
}
