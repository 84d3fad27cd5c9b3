package main

import (
	"context"
	"errors"

	"github.com/ouro/ouro/vm"
)

func namesNoScript(args []string) bool { return len(args) == 0 || args[0] == "-" }

// programOfPrompt is programOfArgs for the prompt by itself.
func programOfPrompt(args []string) (p *program, rest []string) {
	p = &program{start: func(ctx context.Context, m *vm.Machine) error { return interact(ctx, m, nil, true) }}
	if len(args) > 0 {
		p.name, rest = args[0], args[1:]
	}
	return p, rest
}

// thenPrompt makes the prompt follow the program, in its __main__, unless a limit has stopped it.
func (p *program) thenPrompt() {
	script := p.start
	p.start = func(ctx context.Context, m *vm.Machine) error {
		err := script(ctx, m)
		if uncaught, ok := errors.AsType[*vm.Error](err); ok {
			return interact(ctx, m, uncaught.Exception(), false)
		}
		if err != nil {
			return err
		}
		return interact(ctx, m, nil, false)
	}
}

// interact runs the prompt, which is lib/_prompt. It starts by reporting uncaught, unless that is nil.
func interact(ctx context.Context, m *vm.Machine, uncaught any, banner bool) error {
	prompt, err := m.Import(ctx, "_prompt")
	if err == nil {
		_, err = prompt.CallMethod(ctx, "interact", uncaught, banner)
	}
	return err
}
