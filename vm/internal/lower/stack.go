package lower

import "github.com/ouro/ouro/vm/internal/object"

// A place is where a value of the symbolic stack is: a register, or the complement of a constant's
// index. Wherever paths meet, each value is in the home register of its stack position; in between
// it may be in a variable, a constant, or any temporary.
type place int

func (p place) isConstant() bool { return p < 0 }
func (p place) constant() int    { return int(^p) }

func (p place) offset() object.Offset {
	if p.isConstant() {
		return ^object.OffsetOf(p.constant())
	}
	return object.OffsetOf(int(p))
}

// maxLoopConstants bounds how many constants a call copies into registers for the sake of loops.
const maxLoopConstants = 16

func (l *lowering) home(depth int) place { return place(len(l.code.Slots) + depth) }

func (l *lowering) push(p place) {
	if !p.isConstant() {
		l.uses[p]++
	}
	l.made = append(l.made[:len(l.stack)], madeValue{})
	l.stack = append(l.stack, p)
}

func (l *lowering) pop() place {
	p := l.peek(0)
	l.stack = l.stack[:len(l.stack)-1]
	l.settled = min(l.settled, len(l.stack))
	if !p.isConstant() {
		l.uses[p]--
	}
	return p
}

// peek returns the value with n others above it.
func (l *lowering) peek(n int) place { return l.stack[len(l.stack)-1-n] }

// A madeValue is the instruction that has made what may be a new list, and where lowering then was.
type madeValue struct{ instr, block, jumps int }

// share notes that the value with n others above it has been copied or moved.
func (l *lowering) share(n int) { l.made[len(l.stack)-1-n] = madeValue{} }

// useUp notes that the next instruction is the only one to see the value with n others above it.
func (l *lowering) useUp(n int) {
	if made := l.made[len(l.stack)-1-n]; made.block == l.block && made.jumps == len(l.jumps) {
		l.instrs[made.instr].Fleeting = true
	}
}

// relocate notes that the value at a depth is now in another place.
func (l *lowering) relocate(depth int, p place) {
	if old := l.stack[depth]; !old.isConstant() {
		l.uses[old]--
	}
	l.uses[p]++
	l.stack[depth] = p
}

// reset starts a block, with this many values at home.
func (l *lowering) reset(depth int) {
	for len(l.stack) > min(l.settled, depth) {
		l.pop()
	}
	for len(l.stack) < depth {
		l.push(l.home(len(l.stack)))
	}
	l.settled = depth
}

func (l *lowering) newRegister() place {
	l.uses = append(l.uses, 0)
	return place(len(l.uses) - 1)
}

// vacant returns a register that no value is in: the home of a depth, if possible.
func (l *lowering) vacant(depth int) place {
	if home := l.home(depth); l.uses[home] == 0 {
		return home
	}
	return l.spare()
}

func (l *lowering) spare() place {
	for _, p := range l.spares[max(0, len(l.spares)-8):] {
		if l.uses[p] == 0 {
			return p
		}
	}
	l.spares = append(l.spares, l.newRegister())
	return l.spares[len(l.spares)-1]
}

func (l *lowering) move(to, from place) {
	switch {
	case from.isConstant():
		l.emit(Instr{Op: LoadConst, A: to.offset(), B: object.OffsetOf(from.constant())})
	case to != from:
		l.emit(Instr{Op: Move, A: to.offset(), B: from.offset()})
	}
}

// evict moves the values that are in a register elsewhere, before it is overwritten.
func (l *lowering) evict(register place) {
	if l.uses[register] == 0 {
		return
	}
	refuge := l.spare()
	l.move(refuge, register)
	for depth := len(l.stack) - 1; l.uses[register] > 0; depth-- {
		if l.stack[depth] == register {
			l.relocate(depth, refuge)
			l.settled = min(l.settled, depth)
		}
	}
}

func (l *lowering) sendHome(depth int) {
	if home := l.home(depth); l.stack[depth] != home {
		l.evict(home)
		l.move(home, l.stack[depth])
		l.relocate(depth, home)
	}
}

// settle sends the bottom count values home.
func (l *lowering) settle(count int) {
	for depth := l.settled; depth < count; depth++ {
		l.sendHome(depth)
	}
	l.settled = max(l.settled, count)
}

// load makes sure that the top n values are in registers.
func (l *lowering) load(n int) {
	for depth := len(l.stack) - n; depth < len(l.stack); depth++ {
		if p := l.stack[depth]; p.isConstant() {
			register, ok := l.loopConstant(p)
			if !ok {
				register = l.vacant(depth)
				l.move(register, p)
			}
			l.relocate(depth, register)
		}
	}
}

// loopConstant returns a register that holds a constant from the frame's start, inside a loop.
func (l *lowering) loopConstant(p place) (place, bool) {
	register, ok := l.constantRegisters[p]
	if !ok && l.marks[l.index]&inLoop != 0 && len(l.constantRegisters) < maxLoopConstants {
		register, ok = l.constantArea+place(len(l.loopConstants)), true
		l.constantRegisters[p] = register
		l.loopConstants = append(l.loopConstants, p.offset())
	}
	return register, ok
}

// popOne pops a value into a register.
func (l *lowering) popOne() object.Offset {
	l.load(1)
	return l.pop().offset()
}

// popTwo pops two values into registers, and returns the lower first.
func (l *lowering) popTwo() (a, b object.Offset) {
	l.load(2)
	b = l.pop().offset()
	return l.pop().offset(), b
}

// popOperands pops n values, wherever they are, for a Site.
func (l *lowering) popOperands(n int) []object.Offset {
	operands := make([]object.Offset, n)
	for i := n - 1; i >= 0; i-- {
		operands[i] = l.pop().offset()
	}
	return operands
}

// pushTemporary pushes a value that the next instruction will make, and returns its register.
func (l *lowering) pushTemporary() object.Offset {
	p := l.vacant(len(l.stack))
	l.push(p)
	return p.offset()
}

// liveHomes returns a height above which no home is in use.
func (l *lowering) liveHomes() int {
	height := l.settled
	if len(l.stack)-l.settled > 64 {
		return l.code.StackSize + 1 // looking through so many at each call would not be linear
	}
	for _, p := range l.stack[l.settled:] {
		if l.home(0) <= p && p <= l.home(l.code.StackSize) {
			height = max(height, int(p-l.home(0))+1)
		}
	}
	return height
}
