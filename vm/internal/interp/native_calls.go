package interp

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// callBuiltin calls a native function. If the dispatch loop can do that one's work itself, the
// instruction becomes the form that does.
func (e *Engine) callBuiltin(f *frame, in *instr, builtin *object.Builtin, operands []object.Offset) error {
	site := in.Site
	if callee := *f.at(in.B); site.Value != callee {
		site.Value, in.Op = callee, specialCall(builtin, in)
	}
	result, err := builtin.Call(e.m, f.outgoing(operands)[1:], site.Names)
	return f.set(in.A, result, err)
}

// specialCall returns the form of a call instruction that suits a native callee best.
func specialCall(callee *object.Builtin, in *instr) lower.Op {
	operands := in.Site.Operands
	switch isBuiltin := callee.Module == "builtins" && !in.Flag; {
	case len(in.Site.Names) > 0 || len(operands) == 0 || operands[0] < 0:
	case isBuiltin && callee.Name == "len" && len(operands) == 1:
		return lower.CallLen
	case isBuiltin && callee.Name == "isinstance" && len(operands) == 2 && operands[1] >= 0:
		return lower.CallIsInstance
	case isBuiltin && callee.Name == "next" && len(operands) == 1, in.Flag && callee.Owner == generatorType && callee.Name == "send" && len(operands) == 2:
		return lower.CallResume
	case in.Flag && callee.Owner == object.ListType && callee.Name == "append" && len(operands) == 2:
		return lower.CallAppend
	}
	return lower.Call
}

//go:noinline
func (e *Engine) isInstance(f *frame, in *instr) error {
	verdict, err := object.IsInstance(e.m, *f.at(in.Site.Operands[0]), *f.at(in.Site.Operands[1]))
	return f.set(in.A, object.Bool(verdict), err)
}

// callResume is next(g) or g.send(value), which for a generator stay in the dispatch loop.
//
//go:noinline
func (e *Engine) callResume(f *frame, in *instr) error {
	operands := in.Site.Operands
	g, ok := f.at(operands[0]).Object().(*generator)
	if !ok || *f.at(in.B) != in.Site.Value || g.Type() != generatorType || g.state == finished {
		return e.call(f, in)
	}
	if len(operands) == 1 {
		return e.resume(g, object.None, toNext)
	}
	return e.resume(g, f.operand(operands[1]), toNext)
}

// callNativeType calls a type such as int or range, which has no __init__ and so only runs its New.
func (e *Engine) callNativeType(f *frame, in *instr, t *object.Type, args object.Args, names object.Names) error {
	result, err := t.New(e.m, t, args, names)
	return f.set(in.A, result, err)
}
