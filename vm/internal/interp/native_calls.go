package interp

import (
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// callBuiltin calls a native function, and gives the instruction the form that suits that one.
func (e *Engine) callBuiltin(f *frame, in *instr, builtin *object.Builtin, operands []object.Offset) error {
	site, args := in.Site, f.outgoing(operands)[1:]
	if callee, version := *f.at(in.B), f.at(in.C).Type().Version; site.Value != callee || site.Version != version {
		site.Cache, in.Op = lower.Cache{Value: callee, Version: version, Index: int32(len(site.Operands) - len(operands))}, lower.Call
		if site.Misses < maxNativeCallees {
			site.Misses++
			in.Op, site.Kind = specialCall(builtin, in, args), kindOfCall(callee, len(args))
		}
	}
	result, err := builtin.Call(e.m, args, site.Names)
	return f.set(in.A, result, err)
}

// callNative calls the function that a site has cached. Its Index counts the operands to skip.
//
//go:noinline
func (f *frame) callNative(m *machine, site *lower.Site) (value, error) {
	operands := site.Operands[site.Index:]
	args := f.window.Slice(f.routine.Outgoing+object.OffsetOf(1), len(operands))
	f.gather(args, operands)
	return object.Unchecked[object.Builtin](site.Value).CallAccepted(m, args)
}

// maxNativeCallees is how often a site's callee may change before the site stops adapting to it.
const maxNativeCallees = 32

// specialCall returns the form of a call instruction that suits a native callee best.
func specialCall(callee *object.Builtin, in *instr, args []value) lower.Op {
	operands := in.Site.Operands
	switch isBuiltin := callee.Module == "builtins" && !in.Flag; {
	case len(in.Site.Names) > 0:
		return lower.Call
	case len(operands) == 0 || operands[0] < 0:
	case isBuiltin && callee.Name == "len" && len(operands) == 1:
		return lower.CallLen
	case isBuiltin && callee.Name == "isinstance" && len(operands) == 2 && operands[1] >= 0:
		return lower.CallIsInstance
	case isBuiltin && callee.Name == "next" && len(operands) == 1, in.Flag && callee.Owner == generatorType && callee.Name == "send" && len(operands) == 2:
		return lower.CallResume
	case in.Flag && callee.Owner == object.ListType && callee.Name == "append" && len(operands) == 2:
		return lower.CallAppend
	}
	// CallNative checks the type of the receiver, and not that of a first argument that stands for it.
	if hasReceiver := in.Flag && len(args) == len(operands); !callee.Accepts(args, hasReceiver) {
		return lower.Call
	}
	if areInRow(operands[len(operands)-len(args):]) {
		return lower.CallInPlace
	}
	return lower.CallNative
}

// areInRow reports whether some operands, at least one, are consecutive registers.
func areInRow(operands []object.Offset) bool {
	for i, o := range operands {
		if o < 0 || o != operands[0]+object.OffsetOf(i) {
			return false
		}
	}
	return len(operands) > 0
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

// callNativeType calls the native type that the site has cached, unless the callee is another.
//
//go:noinline
func (e *Engine) callNativeType(f *frame, in *instr) error {
	if *f.at(in.B) != in.Site.Value {
		return e.call(f, in)
	}
	t, operands := object.Unchecked[object.Type](in.Site.Value), f.arguments(in)
	if t == object.RangeType && f.beginCounting(in, operands) || t == object.EnumerateType && f.beginEnumerating(in, operands) {
		return nil
	}
	var result value
	var err error
	if args := f.outgoing(operands)[1:]; t.Convert != nil && len(args) == 1 {
		result, err = t.Convert(e.m, args[0])
	} else if t.Init == nil && t.New != nil {
		result, err = t.New(e.m, t, args, nil)
	} else {
		result, err = object.CallKeywords(e.m, in.Site.Value, args, nil)
	}
	return f.set(in.A, result, err)
}
