package lower

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

func (l *lowering) call(op bytecode.Opcode, n int) bool {
	switch op {
	case bytecode.MakeFunction:
		l.emitResult(Instr{Op: MakeFunction, B: object.Offset(n)})
	case bytecode.LoadMethod:
		l.loadMethod(LoadMethod, n)
	case bytecode.Call:
		if name, ok := l.upcoming(bytecode.LoadMethod); ok && n == 0 && l.followsSuper() {
			l.last++
			l.loadMethod(LoadSuperMethod, name)
		} else {
			l.emitCall(n, false, nil)
		}
	case bytecode.CallMethod:
		l.emitCall(n, true, nil)
	case bytecode.CallKeywords, bytecode.CallMethodKeywords:
		names, ok := l.keywordNames(n)
		if !ok {
			return false
		}
		l.pop()
		l.emitCall(n, op == bytecode.CallMethodKeywords, names)
	case bytecode.CallUnpacked:
		callable, args := l.popTwo()
		l.emitResult(Instr{Op: CallUnpacked, B: callable, C: args})
	case bytecode.CallUnpackedKeywords:
		l.load(3)
		site := l.operandSite(2)
		l.emitResult(Instr{Op: CallUnpacked, Flag: true, B: l.popOne(), C: site.Operands[0], Site: site})
	case bytecode.EnterWith:
		in := Instr{Op: EnterWith, B: l.popOne()}
		in.C = l.pushTemporary()
		in.A = l.pushTemporary()
		l.emit(in)
	case bytecode.Return:
		if p := l.pop(); p.isConstant() {
			l.emit(Instr{Op: ReturnConst, B: object.OffsetOf(p.constant())})
		} else {
			l.emit(Instr{Op: Return, B: p.offset()})
		}
	case bytecode.Yield:
		in := Instr{Op: Yield, B: l.popOne()}
		in.A = l.pushTemporary()
		l.emit(in)
	case bytecode.YieldFrom, bytecode.Await:
		l.delegate(op, n)
	default:
		return false
	}
	return true
}

// forwardsKeywords lowers the keywords of f(*args, **variable), if that is what an empty dict is being
// built for, to the variable alone. The call checks it.
func (l *lowering) forwardsKeywords() bool {
	for _, load := range []bytecode.Opcode{bytecode.LoadBound, bytecode.LoadFast} {
		if slot, ok := l.upcoming(load); ok {
			l.last++
			_, merges := l.upcoming(bytecode.DictMerge)
			if merges {
				l.last++
				if _, calls := l.upcoming(bytecode.CallUnpackedKeywords); calls {
					l.index++
					return l.variable(load, slot)
				}
			}
			l.last = l.index
		}
	}
	return false
}

func (l *lowering) followsSuper() bool {
	if l.index == 0 {
		return false
	}
	before := l.code.Instructions[l.index-1]
	return before.Opcode() == bytecode.LoadGlobal && l.code.Names[before.Operand()] == "super"
}

func (l *lowering) loadMethod(op Op, name int) {
	in := Instr{Op: op, B: l.popOne(), Site: l.nameSite(name)}
	in.A = l.pushTemporary()
	in.C = l.pushTemporary()
	l.emit(in)
}

// keywordNames returns the names on top of the stack, if they are a constant that suits the call.
func (l *lowering) keywordNames(arguments int) (object.Names, bool) {
	if !l.peek(0).isConstant() {
		return nil, false
	}
	return KeywordNames(l.Constants[l.peek(0).constant()], arguments)
}

// KeywordNames converts the tuple that a call with keywords is given, if it is a valid one.
func KeywordNames(v object.Value, arguments int) (object.Names, bool) {
	tuple, ok := v.Object().(*object.Tuple)
	if !ok || len(tuple.Items) > arguments {
		return nil, false
	}
	names := make(object.Names, len(tuple.Items))
	for i, item := range tuple.Items {
		if names[i], ok = item.Str(); !ok {
			return nil, false
		}
	}
	return names, true
}

// Uncounted is the Variant of a Call that has keywords or very many arguments. Any other's is their
// number. Its C is the receiver, or if it is not a method's, the callee again.
const Uncounted = 255

func (l *lowering) emitCall(arguments int, isMethod bool, names object.Names) {
	in := Instr{Op: Call, Flag: isMethod, Variant: Uncounted}
	if isMethod {
		in.C = l.loadBelow(arguments)
		arguments++
	}
	l.loadBelow(arguments)
	l.outgoing = max(l.outgoing, arguments+1) // one more, for a bound method's self
	live := l.liveHomes()
	in.Site = l.operandSite(arguments)
	in.Site.Live = live
	in.Site.Names = names
	if in.B = l.popOne(); !isMethod {
		in.C = in.B
	}
	if len(names) == 0 {
		in.Variant = uint8(min(arguments, Uncounted))
	}
	l.emitResult(in)
}

// delegate lowers YIELD_FROM and AWAIT. The stack instruction turns its operand into an iterator,
// and leaves None, the first value to send, in the register after it.
func (l *lowering) delegate(op bytecode.Opcode, n int) {
	l.onStack(op, n)
	l.instrs[len(l.instrs)-1].C = 2
	iterator, sent := l.pop(), l.home(len(l.stack)+1)
	l.emit(Instr{Op: Delegate, A: sent.offset(), B: iterator.offset()})
	l.push(sent)
	l.sendHome(len(l.stack) - 1)
}
