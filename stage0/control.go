package stage0

import (
	"github.com/go-python/gpython/ast"

	asm "github.com/ouro/ouro/assembler"
	bc "github.com/ouro/ouro/vm/bytecode"
)

// A block is the body of a loop or of an except clause: what break, continue and return must leave
// in good order.
type block struct {
	outer *block
	pops  []asm.Fragment // how to drop each value that the block keeps on the stack, the top one first
	depth int            // of the stack inside the block

	broken, continued *asm.Label // only for a loop
}

func (g *generator) depth() int {
	if g.block == nil {
		return 0
	}
	return g.block.depth
}

func (g *generator) inside(b *block, body []ast.Stmt) asm.Fragment {
	b.outer, b.depth = g.block, g.depth()+len(b.pops)
	g.block = b
	code := g.statements(body)
	g.block = b.outer
	return code
}

func (g *generator) loop() *block {
	b := g.block
	for b.broken == nil {
		b = b.outer
	}
	return b
}

// popsUpTo lists the pops of all the blocks inside the given one, the innermost first.
func (g *generator) popsUpTo(stop *block) (pops asm.Seq) {
	for b := g.block; b != stop; b = b.outer {
		pops = append(pops, b.pops...)
	}
	return pops
}

// leave jumps forwards to a label of an enclosing loop.
func (g *generator) leave(loop *block, target *asm.Label) asm.Fragment {
	return asm.Unprotected(g.popsUpTo(loop), asm.Jump(bc.Jump, target))
}

func (g *generator) returnStatement(node *ast.Return) asm.Fragment {
	popBelow := func(pop asm.Fragment) asm.Fragment { return asm.Seq{asm.Arg(bc.Swap, 0), pop} }
	return asm.Seq{g.optional(node.Value), asm.Unprotected(each(g.popsUpTo(nil), popBelow), asm.Op(bc.Return))}
}

func (g *generator) branch(test ast.Expr, then, orElse asm.Fragment) asm.Fragment {
	otherwise, end := asm.NewLabel("else"), asm.NewLabel("end of if")
	return asm.Seq{
		g.jumpIf(false, test, otherwise), then, asm.Jump(bc.Jump, end),
		otherwise, orElse,
		end,
	}
}

// jumpIf jumps if the test's truth is the one given. It asks no value for its truth twice.
func (g *generator) jumpIf(truth bool, test ast.Expr, target *asm.Label) asm.Fragment {
	switch test := test.(type) {
	case *ast.UnaryOp:
		if test.Op == ast.Not {
			return g.jumpIf(!truth, test.Operand, target)
		}
	case *ast.BoolOp:
		decisive, last := test.Op == ast.Or, len(test.Values)-1
		end := asm.NewLabel("end of test")
		decided := end
		if decisive == truth {
			decided = target
		}
		shortCircuit := func(value ast.Expr) asm.Fragment { return g.jumpIf(decisive, value, decided) }
		return asm.Seq{each(test.Values[:last], shortCircuit), g.jumpIf(truth, test.Values[last], target), end}
	}
	op := bc.JumpIfFalse
	if truth {
		op = bc.JumpIfTrue
	}
	return asm.Line(test.GetLineno(), g.expression(test), asm.Jump(op, target))
}

func newLoop(pops ...asm.Fragment) *block {
	return &block{pops: pops, broken: asm.NewLabel("break"), continued: asm.NewLabel("continue")}
}

func (g *generator) whileLoop(node *ast.While) asm.Fragment {
	loop, top, done := newLoop(), asm.NewLabel("while"), asm.NewLabel("else")
	return asm.Seq{
		top, g.jumpIf(false, node.Test, done),
		g.inside(loop, node.Body),
		loop.continued, asm.Jump(bc.Jump, top),
		done, g.statements(node.Orelse),
		loop.broken,
	}
}

func (g *generator) forLoop(node *ast.For) asm.Fragment {
	loop := newLoop(asm.Op(bc.PopTop), asm.Op(bc.PopTop))
	top, done, end := asm.NewLabel("for"), asm.NewLabel("else"), asm.NewLabel("end of for")
	return asm.Seq{
		asm.Line(node.Iter.GetLineno(), g.expression(node.Iter), asm.Op(bc.ForBegin), top, asm.Jump(bc.ForNext, done)),
		g.assign(node.Target),
		g.inside(loop, node.Body),
		loop.continued, asm.Jump(bc.Jump, top),
		loop.broken, asm.Seq(loop.pops), asm.Jump(bc.Jump, end),
		done, g.statements(node.Orelse),
		end,
	}
}

// try keeps the previously handled exception on the stack while its clauses run, and restores it
// however they end.
func (g *generator) try(node *ast.Try) asm.Fragment {
	caught, escaped, end := asm.NewLabel("except"), asm.NewLabel("cleanup"), asm.NewLabel("end of try")
	clause := func(handler *ast.ExceptHandler) asm.Fragment { return g.exceptClause(handler, end) }
	return asm.Seq{
		asm.Protect(caught, g.depth(), g.statements(node.Body)),
		g.statements(node.Orelse), asm.Jump(bc.Jump, end),
		caught, asm.Op(bc.PushHandled), // previous, exception
		asm.Protect(escaped, g.depth()+1, each(node.Handlers, clause)),
		escaped, asm.Arg(bc.Swap, 0), asm.Op(bc.PopHandled), asm.Op(bc.Reraise), // no clause matched, or one raised
		end,
	}
}

// exceptClause falls through, with the stack as it was, if the exception is not for it.
func (g *generator) exceptClause(node *ast.ExceptHandler, end *asm.Label) asm.Fragment {
	next, failed := asm.NewLabel("next clause"), asm.NewLabel("failed clause")
	test, bind, unbind := asm.Fragment(asm.Seq{}), asm.Op(bc.PopTop), asm.Fragment(asm.Seq{})
	if node.ExprType != nil {
		test = asm.Seq{g.expression(node.ExprType), asm.Op(bc.MatchException), asm.Jump(bc.JumpIfFalse, next)}
	}
	if node.Name != "" {
		bind, unbind = g.store(string(node.Name)), g.unbind(string(node.Name))
	}
	finish := asm.Seq{asm.Op(bc.PopHandled), unbind}
	return asm.Line(node.Lineno,
		test, bind,
		asm.Protect(failed, g.depth()+1, g.inside(&block{pops: []asm.Fragment{finish}}, node.Body)),
		asm.Unprotected(finish, asm.Jump(bc.Jump, end)),
		failed, unbind, asm.Op(bc.Reraise),
		next,
	)
}
