// Package assembler turns fragments of symbolic code into code objects, and code objects into text.
//
// A fragment is a value. Joining fragments copies nothing, so a code generator can return the code
// for each node as an expression that reads like a listing:
//
//	Seq{test, Jump(bytecode.JumpIfFalse, otherwise), then, Jump(bytecode.Jump, end), otherwise, orElse, end}
//
// Assemble walks the result once, in time linear in the number of instructions.
package assembler

import "github.com/ouro/ouro/vm/bytecode"

// A Fragment is a piece of code that is not yet assembled.
type Fragment interface {
	emit(*assembly)
}

// A Seq is fragments one after the other. The empty Seq is no code at all.
type Seq []Fragment

func (s Seq) emit(a *assembly) {
	for _, fragment := range s {
		fragment.emit(a)
	}
}

// A Label stands for a place in the code. Used as a fragment, it marks that place.
type Label struct {
	name string
}

// NewLabel returns a label that differs from every other. Its name is only for error messages.
func NewLabel(name string) *Label { return &Label{name} }

func (l *Label) emit(a *assembly) { a.place(l) }

type emitter func(*assembly)

func (e emitter) emit(a *assembly) { e(a) }

// Op is an instruction that has no operand.
func Op(op bytecode.Opcode) Fragment {
	return emitter(func(a *assembly) { a.addKind(op, bytecode.OperandNone, 0) })
}

// Arg is an instruction whose operand is a count, a slot or a member of an enumeration.
func Arg[T ~int | ~uint8](op bytecode.Opcode, operand T) Fragment {
	return emitter(func(a *assembly) { a.add(op, int(operand)) })
}

// Named is an instruction whose operand is a name.
func Named(op bytecode.Opcode, name string) Fragment {
	return emitter(func(a *assembly) { a.addKind(op, bytecode.OperandName, a.name(name)) })
}

// Const pushes a constant.
func Const(value bytecode.Constant) Fragment {
	return emitter(func(a *assembly) { a.add(bytecode.LoadConst, a.constant(value)) })
}

// Function pushes a new function, whose code becomes a child of the code being assembled.
func Function(child *bytecode.Code) Fragment {
	return emitter(func(a *assembly) {
		a.add(bytecode.MakeFunction, len(a.code.Children))
		a.code.Children = append(a.code.Children, child)
	})
}

// Jump is an instruction whose operand is a label.
func Jump(op bytecode.Opcode, target *Label) Fragment {
	return emitter(func(a *assembly) {
		a.jumps = append(a.jumps, jump{len(a.code.Instructions), target})
		a.addKind(op, bytecode.OperandLabel, 0)
	})
}

// Line attributes code to a source line, except for those parts of it that have a Line of their own.
func Line(line int, body ...Fragment) Fragment {
	return emitter(func(a *assembly) {
		outer := a.line
		a.line = line
		Seq(body).emit(a)
		a.line = outer
	})
}

// Protect sends what the body raises to a label, with the stack cut to depth values and the
// exception on top of them. The innermost protection applies.
func Protect(target *Label, depth int, body ...Fragment) Fragment {
	return under(handler{target, depth}, body)
}

// Unprotected takes the body out of every protection around it. Code that leaves a protected
// region early needs this, once it has popped values that the region's handler counts on.
func Unprotected(body ...Fragment) Fragment {
	return under(handler{}, body)
}

func under(h handler, body Seq) Fragment {
	return emitter(func(a *assembly) {
		outer := a.handler
		a.handler = h
		body.emit(a)
		a.handler = outer
	})
}
