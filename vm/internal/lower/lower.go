package lower

import (
	"slices"
	"sync"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// Input is a verified code object, with its names and constants as one machine has them.
type Input struct {
	Code      *bytecode.Code
	Names     []*object.Str
	Constants []object.Value

	// GlobalNamespace says that the frame's namespace is its globals, as in a module.
	GlobalNamespace bool
}

// What is known of each stack instruction before lowering starts.
const (
	isTarget   = 1 << iota // of a jump or a handler
	newHandler             // its handler may not be that of the one before
	inLoop
)

type lowering struct {
	Input
	code   *bytecode.Code
	depths []int32
	marks  []uint8

	index  int // the stack instruction being lowered
	last   int // the last one that has been fused with it
	instrs []Instr
	starts []int32 // where each stack instruction's block begins in instrs
	jumps  []int   // the instructions whose Jump is still a stack instruction's index

	stack   []place
	settled int   // this many values at the bottom are at home
	uses    []int // for each register, how many values of the stack are in it
	spares  []place
	lists   []startedList
	made    []madeValue // for each value of the stack

	firstFree     int
	copiesClosure bool

	constantArea      place
	constantRegisters map[place]place
	loopConstants     []object.Offset

	block     int    // counts the blocks so far
	boundIn   []int  // for each slot, the block in which it was last known to be bound
	outgoing  int    // the most arguments of any call
	sites     []Site // allocated in batches
	sitesMade int
}

// Lower returns the register form of a code object.
func Lower(input Input) (*Program, error) {
	code := input.Code
	depths, err := code.Depths()
	if err != nil {
		return nil, err
	}
	l := lowerings.Get().(*lowering)
	defer l.release()
	l.Input, l.code, l.depths, l.block = input, code, depths, 1
	l.marks, l.starts = zeroed(l.marks, len(code.Instructions)+1), zeroed(l.starts, len(code.Instructions))
	l.uses, l.boundIn = zeroed(l.uses, len(code.Slots)+code.StackSize+1), zeroed(l.boundIn, len(code.Slots))
	l.survey()
	l.prologue()
	l.body()
	return l.finish(), nil
}

// lowerings keeps the working tables for the next function. A start lowers hundreds, and the page
// faults of fresh memory are its largest cost.
var lowerings = sync.Pool{New: func() any { return new(lowering) }}

func (l *lowering) release() {
	clear(l.instrs)
	*l = lowering{
		marks: l.marks, starts: l.starts, uses: l.uses, boundIn: l.boundIn,
		instrs: l.instrs[:0], jumps: l.jumps[:0], stack: l.stack[:0], made: l.made[:0], spares: l.spares[:0],
	}
	lowerings.Put(l)
}

func zeroed[T any](table []T, n int) []T { return append(table[:0], make([]T, n)...) }

// survey fills marks.
func (l *lowering) survey() {
	loopStart := len(l.marks)
	for i := len(l.code.Instructions) - 1; i >= 0; i-- {
		if in := l.code.Instructions[i]; in.Opcode().Operand() == bytecode.OperandLabel {
			l.marks[in.Operand()] |= isTarget
			if in.Operand() <= i {
				loopStart = min(loopStart, in.Operand())
			}
		}
		if loopStart <= i {
			l.marks[i] |= inLoop
		}
	}
	if loopStart < len(l.marks) {
		l.constantRegisters = map[place]place{}
	}
	for _, handler := range l.code.Handlers {
		l.marks[handler.Target] |= isTarget
		l.marks[handler.Start] |= newHandler
		l.marks[handler.End] |= newHandler
	}
}

func (l *lowering) prologue() {
	l.emit(Instr{Op: Start, A: l.home(l.code.StackSize).offset()})
	for i, slot := range l.code.Slots {
		if slot.Kind == bytecode.Cell {
			l.emit(Instr{Op: MakeCell, A: object.OffsetOf(i)})
		} else if slot.Kind == bytecode.Free {
			if l.firstFree, l.copiesClosure = i, l.needsCells(i); l.copiesClosure {
				l.emit(Instr{Op: CopyClosure, A: object.OffsetOf(i)})
			}
			break
		}
	}
	if l.constantRegisters != nil {
		l.constantArea = place(len(l.uses))
		l.uses = append(l.uses, make([]int, min(maxLoopConstants, len(l.Constants)))...)
		l.emit(Instr{Op: LoadConstants, A: l.constantArea.offset(), Site: l.newSite()})
	}
	for i := range l.code.Parameters() {
		l.boundIn[i] = l.block
	}
}

// needsCells reports whether the code does more with its free variables than read them.
func (l *lowering) needsCells(firstFree int) bool {
	for _, child := range l.code.Children {
		if slices.ContainsFunc(child.Slots, func(s bytecode.Slot) bool { return s.Kind == bytecode.Free && s.Capture >= firstFree }) {
			return true
		}
	}
	return slices.ContainsFunc(l.code.Instructions, func(in bytecode.Instruction) bool {
		return in.Opcode().Operand() == bytecode.OperandCell && in.Operand() >= firstFree && in.Opcode() != bytecode.LoadDeref
	})
}

func (l *lowering) body() {
	handlers := l.code.Handlers
	fallsThrough := true
	for ; l.index < len(l.code.Instructions); l.index = l.last + 1 {
		l.last = l.index
		if l.depths[l.index] < 0 {
			continue
		}
		if l.marks[l.index]&isTarget != 0 {
			if fallsThrough {
				l.settle(len(l.stack))
			}
			l.reset(int(l.depths[l.index]))
			l.starts[l.index] = int32(len(l.instrs))
			l.block++
		}
		for len(handlers) > 0 && handlers[0].End <= l.index {
			handlers = handlers[1:]
		}
		if len(handlers) > 0 && handlers[0].Start <= l.index {
			l.settle(min(handlers[0].Depth, len(l.stack)))
		}
		in := l.code.Instructions[l.index]
		l.instruction(in.Opcode(), in.Operand())
		fallsThrough = !l.code.Instructions[l.last].Opcode().Ends()
	}
}

func (l *lowering) finish() *Program {
	l.emit(Instr{Op: Start}) // so that Next of the last instruction is still inside the array
	for _, i := range l.jumps {
		l.instrs[i].Jump = (l.starts[l.instrs[i].Jump] - int32(i+1)) * InstrSize
	}
	for i := range l.instrs {
		if l.instrs[i].Op == LoadConstants {
			l.instrs[i].Site.Operands = l.loopConstants
			break
		}
	}
	p := &Program{
		Instrs:        slices.Clone(l.instrs),
		Homes:         l.home(0).offset(),
		CopiesClosure: l.copiesClosure,
		Outgoing:      object.OffsetOf(len(l.uses)),
		Registers:     len(l.uses) + l.outgoing + 1,
		Handlers:      make([]*Instr, len(l.code.Handlers)),
	}
	for i, handler := range l.code.Handlers {
		p.Handlers[i] = &p.Instrs[max(l.starts[handler.Target]-1, 0)]
	}
	return p
}

func (l *lowering) emit(in Instr) {
	in.Origin = int32(min(l.index, len(l.code.Instructions)-1))
	l.instrs = append(l.instrs, in)
}

// emitJump emits a jump to a stack instruction. The stack must be settled.
func (l *lowering) emitJump(in Instr, target int) {
	in.Jump = int32(target)
	l.jumps = append(l.jumps, len(l.instrs))
	l.emit(in)
}

// emitResult emits an instruction that makes one value, whose inputs have been popped.
func (l *lowering) emitResult(in Instr) {
	depth := len(l.stack)
	in.A = l.destination()
	if l.emit(in); len(l.stack) > depth && (in.Op == GetSlice || in.Op == Add && !in.Flag) {
		l.made[depth] = madeValue{instr: len(l.instrs) - 1, block: l.block, jumps: len(l.jumps)}
	}
}

// destination returns the register for the next value: the variable, if it is about to be stored in
// one whose old value is not needed, or else a temporary, which it pushes.
func (l *lowering) destination() object.Offset {
	if slot, ok := l.upcoming(bytecode.StoreFast); ok && l.uses[slot] == 0 {
		l.last++
		l.boundIn[slot] = l.block
		return object.OffsetOf(slot)
	}
	return l.pushTemporary()
}

// upcoming returns the operand of the next stack instruction, if it has this opcode and may be
// fused with those before it. To fuse it, the caller advances last.
func (l *lowering) upcoming(op bytecode.Opcode) (operand int, ok bool) {
	next := l.last + 1
	if next == len(l.code.Instructions) || l.marks[next]&(isTarget|newHandler) != 0 {
		return 0, false
	}
	in := l.code.Instructions[next]
	return in.Operand(), in.Opcode() == op
}

func (l *lowering) newSite() *Site {
	if len(l.sites) == 0 {
		l.sites = make([]Site, min(32, l.sitesMade/4+1))
	}
	site := &l.sites[0]
	l.sites, l.sitesMade = l.sites[1:], l.sitesMade+1
	return site
}

func (l *lowering) nameSite(name int) *Site {
	site := l.newSite()
	site.Name = l.Names[name]
	return site
}

func (l *lowering) operandSite(n int) *Site {
	site := l.newSite()
	site.Operands = l.popOperands(n)
	return site
}
