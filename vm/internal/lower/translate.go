package lower

import (
	"math"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// instruction lowers one stack instruction, and any that it can fuse with.
func (l *lowering) instruction(op bytecode.Opcode, n int) {
	cached := l.GlobalNamespace && l.marks[l.index]&inLoop != 0 // what runs once needs no Site
	if cached && op == bytecode.LoadName {
		op = bytecode.LoadGlobal
	} else if cached && op == bytecode.StoreName {
		op = bytecode.StoreGlobal
	}
	if !l.variable(op, n) && !l.operator(op, n) && !l.container(op, n) && !l.branch(op, n) && !l.call(op, n) && !l.handling(op) {
		l.onStack(op, n)
	}
}

// onStack lowers an instruction too rare for a register form: it runs on the homes, as on a stack.
func (l *lowering) onStack(op bytecode.Opcode, n int) {
	pops, pushes := op.Effect(n)
	bottom := len(l.stack) - pops
	clear(l.made[bottom:len(l.stack)])
	l.settle(len(l.stack))
	l.emit(Instr{Op: Stack, Variant: uint8(op), A: l.home(bottom).offset(), B: object.Offset(n), C: object.Offset(max(pops, pushes))})
	l.reset(bottom + pushes)
}

func (l *lowering) handling(op bytecode.Opcode) bool {
	switch op {
	case bytecode.PushHandled:
		l.onStack(op, 0)
		l.instrs[len(l.instrs)-1].Op = PushHandled
	case bytecode.PopHandled:
		l.emit(Instr{Op: PopHandled, B: l.popOne()})
	case bytecode.MatchException:
		l.load(2)
		class := l.pop().offset()
		l.emitResult(Instr{Op: MatchException, B: l.peek(0).offset(), C: class})
	default:
		return false
	}
	return true
}

func (l *lowering) variable(op bytecode.Opcode, n int) bool {
	slot := object.OffsetOf(n)
	switch op {
	case bytecode.Nop:
	case bytecode.PopTop:
		l.pop()
	case bytecode.Copy:
		l.share(n)
		l.push(l.peek(n))
	case bytecode.Swap:
		l.share(0)
		l.share(n + 1)
		top, other := len(l.stack)-1, len(l.stack)-2-n
		l.stack[top], l.stack[other] = l.stack[other], l.stack[top]
		l.settled = min(l.settled, other)
	case bytecode.LoadConst:
		l.push(^place(n))
	case bytecode.LoadFast:
		l.checkBound(n)
		l.push(place(n))
	case bytecode.LoadBound:
		l.push(place(n))
	case bytecode.StoreFast:
		l.storeFast(n)
	case bytecode.DeleteFast:
		l.checkBound(n)
		l.unbind(n)
	case bytecode.ClearFast:
		l.unbind(n)
	case bytecode.FreshCell:
		l.unbind(n)
		l.emit(Instr{Op: MakeCell, A: slot})
	case bytecode.LoadCell:
		l.push(place(n))
	case bytecode.LoadDeref:
		if l.code.Slots[n].Kind == bytecode.Free && !l.copiesClosure {
			l.emitResult(Instr{Op: LoadFree, B: object.Offset(n - l.firstFree)})
		} else {
			l.emitResult(Instr{Op: LoadDeref, B: slot})
		}
	case bytecode.StoreDeref:
		l.emit(Instr{Op: StoreDeref, A: slot, B: l.popOne()})
	case bytecode.LoadGlobal:
		l.emitResult(Instr{Op: LoadGlobal, Site: l.nameSite(n)})
	case bytecode.StoreGlobal:
		l.emit(Instr{Op: StoreGlobal, B: l.popOne(), Site: l.nameSite(n)})
	default:
		return false
	}
	return true
}

func (l *lowering) checkBound(slot int) {
	if l.boundIn[slot] != l.block {
		l.emit(Instr{Op: CheckBound, A: object.OffsetOf(slot)})
		l.boundIn[slot] = l.block
	}
}

func (l *lowering) unbind(slot int) {
	l.evict(place(slot))
	l.emit(Instr{Op: Unbind, A: object.OffsetOf(slot)})
	l.boundIn[slot] = 0
}

func (l *lowering) storeFast(slot int) {
	if l.peek(0) != place(slot) {
		l.evict(place(slot))
	}
	l.move(place(slot), l.pop())
	l.boundIn[slot] = l.block
}

// smallInt returns the top of the stack if it is a constant that fits in an instruction.
func (l *lowering) smallInt() (object.Offset, bool) {
	if p := l.peek(0); p.isConstant() {
		if v := l.Constants[p.constant()]; v.IsInt() && math.MinInt32 < v.Int() && v.Int() < math.MaxInt32 {
			return object.Offset(v.Int()), true
		}
	}
	return 0, false
}

var arithmetic = [object.BinaryOperators]Op{
	object.Add: Add, object.Subtract: Subtract, object.Multiply: Multiply, object.MatrixMultiply: Binary,
	object.TrueDivide: TrueDivide, object.FloorDivide: FloorDivide, object.Modulo: Modulo, object.Power: Binary,
	object.ShiftLeft: ShiftLeft, object.ShiftRight: ShiftRight, object.And: And, object.Or: Or, object.Xor: Xor,
}

func (l *lowering) operator(op bytecode.Opcode, n int) bool {
	switch op {
	case bytecode.BinaryOp, bytecode.Inplace:
		in := Instr{Op: arithmetic[n], Variant: uint8(n), Flag: op == bytecode.Inplace}
		if _, ok := l.smallInt(); ok && (in.Op == Add || in.Op == Subtract) {
			if in.B, in.C = l.popWithInt(); in.Op == Subtract {
				in.C = -in.C
			}
			in.Op = AddInt
		} else {
			if in.Op == Add && !in.Flag {
				l.useUp(0)
				l.useUp(1)
			}
			in.B, in.C = l.popTwo()
		}
		l.emitResult(in)
	case bytecode.UnaryOp:
		l.emitResult(Instr{Op: Unary, Variant: uint8(n), B: l.popOne()})
	case bytecode.Compare:
		l.compare(bytecode.Comparison(n))
	case bytecode.LoadAttr:
		l.emitResult(Instr{Op: LoadAttr, B: l.popOne(), Site: l.nameSite(n)})
	case bytecode.StoreAttr:
		value, owner := l.popTwo()
		l.emit(Instr{Op: StoreAttr, A: owner, B: value, Site: l.nameSite(n)})
	case bytecode.LoadItem:
		in := Instr{Op: GetItem}
		if _, ok := l.smallInt(); ok {
			in.Op = GetItemInt
			in.B, in.C = l.popWithInt()
		} else {
			in.B, in.C = l.popTwo()
		}
		l.emitResult(in)
	case bytecode.StoreItem:
		l.load(3)
		container, key := l.popTwo()
		l.emit(Instr{Op: SetItem, A: container, B: key, C: l.popOne()})
	default:
		return false
	}
	return true
}

// popWithInt is popTwo when the top is a smallInt, which it returns in place of a register.
func (l *lowering) popWithInt() (register, n object.Offset) {
	n, _ = l.smallInt()
	l.pop()
	return l.popOne(), n
}

// loadBelow makes sure that the value with n others above it is in a register, and returns that.
func (l *lowering) loadBelow(n int) object.Offset {
	if l.peek(n).isConstant() {
		l.sendHome(len(l.stack) - 1 - n)
	}
	return l.peek(n).offset()
}

func (l *lowering) container(op bytecode.Opcode, n int) bool {
	switch op {
	case bytecode.BuildTuple:
		l.emitResult(Instr{Op: BuildTuple, Site: l.operandSite(n)})
	case bytecode.BuildList:
		in := Instr{Op: BuildList, Site: l.operandSite(n)}
		l.lists = append(l.lists, startedList{len(l.stack), in.Site})
		l.emitResult(in)
	case bytecode.BuildDict:
		if n == 0 && l.forwardsKeywords() {
			break
		}
		l.emitResult(Instr{Op: BuildDict, Site: l.operandSite(2 * n)})
	case bytecode.BuildString:
		l.outgoing = max(l.outgoing, n)
		l.emitResult(Instr{Op: BuildString, Site: l.operandSite(n)})
	case bytecode.BuildSlice:
		return l.subscriptBySlice()
	case bytecode.ListAppend:
		in := Instr{Op: ListAppend, A: l.loadBelow(n + 1), Site: l.listAt(len(l.stack) - n - 2)}
		if n == 2 && l.settled >= len(l.stack)-1 {
			in.Flag, in.C = true, l.peek(2).offset()
		}
		in.B = l.popOne()
		l.emit(in)
	case bytecode.SetAdd:
		l.emit(Instr{Op: SetAdd, A: l.loadBelow(n + 1), B: l.popOne()})
	case bytecode.DictAdd:
		dict := l.loadBelow(n + 2)
		key, value := l.popTwo()
		l.emit(Instr{Op: DictAdd, A: dict, B: key, C: value})
	case bytecode.Unpack:
		in := Instr{Op: Unpack, B: l.popOne(), Site: l.newSite()}
		in.Site.Operands = l.destinations(n)
		l.emit(in)
	case bytecode.Format:
		l.emitResult(Instr{Op: Format, B: l.popOne()})
	case bytecode.FormatSpec:
		in := Instr{Op: Format, Flag: true}
		in.B, in.C = l.popTwo()
		l.emitResult(in)
	default:
		return false
	}
	return true
}

// A startedList is a BUILD_LIST, and the depth that it left its list at.
type startedList struct {
	depth int
	site  *Site
}

// listAt returns the site that has probably built the list at a depth, or nil.
func (l *lowering) listAt(depth int) *Site {
	for len(l.lists) > 0 && l.lists[len(l.lists)-1].depth > depth {
		l.lists = l.lists[:len(l.lists)-1]
	}
	if len(l.lists) == 0 {
		return nil
	}
	return l.lists[len(l.lists)-1].site
}

// subscriptBySlice fuses BUILD_SLICE with the load or store that follows it, if one does.
func (l *lowering) subscriptBySlice() bool {
	_, loads := l.upcoming(bytecode.LoadItem)
	if _, stores := l.upcoming(bytecode.StoreItem); !loads && !stores {
		return false
	}
	l.last++
	l.index = l.last
	if l.loadBelow(3); loads {
		site := l.operandSite(3)
		l.emitResult(Instr{Op: GetSlice, B: l.popOne(), Site: site})
		return true
	}
	l.loadBelow(4)
	l.useUp(4)
	site := l.operandSite(3)
	item, container := l.popTwo()
	l.emit(Instr{Op: SetSlice, A: container, C: item, Site: site})
	return true
}

// destinations is destination for the n values of an unpacking, of which the first ends on top.
func (l *lowering) destinations(n int) []object.Offset {
	registers := make([]object.Offset, n)
	stored := 0
	for ; stored < n; stored++ {
		if slot, ok := l.upcoming(bytecode.StoreFast); !ok || l.uses[slot] != 0 {
			break
		}
		registers[stored] = l.destination()
	}
	for i := n - 1; i >= stored; i-- {
		registers[i] = l.pushTemporary()
	}
	return registers
}
