package interp

// A generator that goes straight from its call to something that uses it up is unseen: no program can
// refer to it. Once it has been used, the routine's next call takes it again, so that "await f()" and
// "sum(x for x in xs)" allocate nothing.

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// useAtOnce goes on with a generator that a call has just made, if the next instruction would only use
// it up.
func (e *Engine) useAtOnce(f *frame, g *generator) error {
	next, op := f.pc.Next(), bytecode.YieldFrom
	if g.Type() == coroutineType {
		op = bytecode.Await
	}
	switch {
	case next.Op == lower.Stack && bytecode.Opcode(next.Variant) == op && next.A == f.pc.A && g.Type() != asyncGeneratorType:
		f.pc, g.unseen = next.Next(), true
		return e.resume(g, object.None, toDelegate)
	case f.passesToConsumer(next) && g.Type() == generatorType:
		f.pc = next
		err := e.callConsumer(f, next)
		if err == nil {
			g.discard()
			e.recycle(g)
		}
		return err
	}
	return nil
}

func (e *Engine) callConsumer(f *frame, in *instr) error {
	if in.Op == lower.CallType {
		return e.callNativeType(f, in)
	}
	return e.callBuiltin(f, in, object.Unchecked[object.Builtin](in.Site.Value), f.arguments(in))
}

// consumes is the Kind of a call's site whose callee walks its one argument, and does not keep it.
const consumes = 1

// passesToConsumer reports whether the next instruction gives a consumer the result of the one in
// progress, which is in no variable.
func (f *frame) passesToConsumer(next *instr) bool {
	if next.Op != lower.CallNative && next.Op != lower.CallInPlace && next.Op != lower.CallType || next.Site.Kind != consumes {
		return false
	}
	operands := next.Site.Operands
	return *f.at(next.B) == next.Site.Value && operands[len(operands)-1] == f.pc.A && f.pc.A >= f.routine.Homes
}

// kindOfCall returns the Kind for a site that calls a native function or type with some arguments.
func kindOfCall(callee value, arguments int) uint8 {
	var isConsumer bool
	switch o := callee.Object().(type) {
	case *object.Type:
		isConsumer = arguments == 1 &&
			(o == object.ListType || o == object.TupleType || o == object.SetType || o == object.FrozenSetType || o == object.DictType)
	case *object.Builtin:
		switch o.Name {
		case "all", "any", "max", "min", "sorted", "sum":
			isConsumer = arguments == 1 && o.Module == "builtins"
		case "join":
			isConsumer = arguments == 2 && o.Owner == object.StrType
		case "extend":
			isConsumer = arguments == 2 && o.Owner == object.ListType
		}
	}
	if isConsumer {
		return consumes
	}
	return 0
}

// recycle keeps an unseen generator that has finished, and the function of a generator expression.
func (e *Engine) recycle(g *generator) {
	r, function := g.frame.routine, g.frame.function
	if len(r.spareWindows) >= maxSpareWindows {
		return
	}
	g.nextSpare, r.spareGenerator, g.frame.function = r.spareGenerator, g, nil
	if r.isExpression && function.rare == nil {
		for i := range function.closure {
			function.closure[i] = &e.noCell
		}
		r.spareFunction = function
	}
}
