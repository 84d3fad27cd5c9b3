package lower

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

func (l *lowering) branch(op bytecode.Opcode, target int) bool {
	switch op {
	case bytecode.Jump:
		l.settle(len(l.stack))
		if !l.repeatLoopHead(target) {
			l.emitJump(Instr{Op: Jump}, target)
		}
	case bytecode.JumpIfTrue, bytecode.JumpIfFalse:
		l.settle(len(l.stack) - 1)
		l.emitJump(Instr{Op: JumpTruth, B: l.popOne(), Flag: op == bytecode.JumpIfTrue}, target)
	case bytecode.JumpIfTrueOrPop, bytecode.JumpIfFalseOrPop:
		l.settle(len(l.stack))
		l.emitJump(Instr{Op: JumpTruth, B: l.popOne(), Flag: op == bytecode.JumpIfTrueOrPop}, target)
	case bytecode.ForBegin, bytecode.ForBeginIterator:
		l.settle(len(l.stack) - 1)
		in := Instr{Op: ForBegin, B: l.popOne(), A: l.home(len(l.stack)).offset(), Flag: op == bytecode.ForBeginIterator}
		l.emit(in)
		l.reset(len(l.stack) + 2)
	case bytecode.ForNext:
		l.loopHead(target)
	default:
		return false
	}
	return true
}

// loopHead lowers FOR_NEXT to a jump into the body when there is an item, and then a jump out.
func (l *lowering) loopHead(exit int) {
	l.settle(len(l.stack))
	in := Instr{Op: ForNext, B: l.peek(1).offset(), Jump: InstrSize}
	if n, ok := l.upcoming(bytecode.Unpack); ok && n == 2 {
		l.last++
		pair := l.destinations(2)
		in.Op, in.A, in.C = ForPair, pair[0], pair[1]
	} else {
		in.A = l.destination()
	}
	l.emit(in)
	l.emitJump(Instr{Op: Jump}, exit)
}

// repeatLoopHead lowers a jump back to a FOR_NEXT as a copy of it, which saves a jump on each turn.
func (l *lowering) repeatLoopHead(target int) bool {
	head := l.code.Instructions[target]
	if head.Opcode() != bytecode.ForNext || target > l.index {
		return false
	}
	start := int(l.starts[target])
	in := l.instrs[start]
	in.Jump = int32(start+1-len(l.instrs)) * InstrSize
	l.instrs = append(l.instrs, in)
	l.emitJump(Instr{Op: Jump}, head.Operand())
	return true
}

var comparingJumps = [...]Op{
	bytecode.ComparisonLess: JumpLess, bytecode.ComparisonLessEqual: JumpLessEqual,
	bytecode.ComparisonEqual: JumpEqual, bytecode.ComparisonNotEqual: JumpEqual,
	bytecode.ComparisonGreater: JumpLess, bytecode.ComparisonGreaterEqual: JumpLessEqual,
	bytecode.ComparisonIs: JumpIs, bytecode.ComparisonIsNot: JumpIs,
	bytecode.ComparisonIn: JumpIn, bytecode.ComparisonNotIn: JumpIn,
}

// Negates reports whether a comparison is lowered as its opposite, with the jump's sense reversed.
func Negates(comparison bytecode.Comparison) bool {
	return comparison == bytecode.ComparisonNotEqual || comparison == bytecode.ComparisonIsNot || comparison == bytecode.ComparisonNotIn
}

// Descends reports whether a comparison is > or >=, which are lowered in terms of < and <=.
func Descends(comparison bytecode.Comparison) bool {
	return comparison == bytecode.ComparisonGreater || comparison == bytecode.ComparisonGreaterEqual
}

// compare lowers COMPARE, together with a jump on its result if one follows.
func (l *lowering) compare(comparison bytecode.Comparison) {
	in := Instr{Op: Compare, Variant: uint8(comparison)}
	target, ifTrue := l.upcoming(bytecode.JumpIfTrue)
	if _, ifFalse := l.upcoming(bytecode.JumpIfFalse); !ifTrue && !ifFalse {
		in.B, in.C = l.popTwo()
		l.emitResult(in)
		return
	}
	l.last++
	l.settle(len(l.stack) - 2)
	in.Op, in.Flag = comparingJumps[comparison], ifTrue != Negates(comparison)

	right := object.Absent
	if p := l.peek(0); p.isConstant() {
		right = l.Constants[p.constant()]
	}
	switch _, isInt := l.smallInt(); {
	case isInt && in.Op == JumpEqual:
		in.Op = JumpEqualInt
		in.B, in.C = l.popWithInt()
	case isInt && in.Op >= JumpLess:
		in.Op, in.Flag = JumpLessInt, in.Flag != Descends(comparison)
		in.B, in.C = l.popWithInt()
		if in.A = in.C; comparison == bytecode.ComparisonLessEqual || comparison == bytecode.ComparisonGreater {
			in.A++
		}
	case right.IsNone() && in.Op == JumpIs:
		l.pop()
		in.Op, in.B = JumpNone, l.popOne()
	case !right.IsAbsent() && right.Type() == object.StrType && in.Op == JumpEqual:
		in.Op, in.C = JumpEqualStr, object.OffsetOf(l.pop().constant())
		in.B = l.popOne()
	case Descends(comparison):
		in.C, in.B = l.popTwo()
	default:
		in.B, in.C = l.popTwo()
	}
	l.emitJump(in, target)
}
