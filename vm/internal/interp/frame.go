package interp

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// A frame is one run of a function.
type frame struct {
	window   object.Window
	pc       *instr // the instruction in progress; running goes on from the one after
	routine  *routine
	function *Function
	back     *frame
	capacity int32
	exit     exit
	lent     bool // a generator has run at this pooled frame's depth since it was scrubbed

	// context is the namespace of a module or class body, the instance that a constructor is
	// initialising, the call that is to be memoized, or the generator that owns the frame.
	context value
	object  *Frame // what Python sees of it, once it has asked
}

// An exit says where a frame's result goes.
type exit uint8

const (
	toCaller      exit = iota // to the calling instruction's register
	toConstructor             // nowhere; the caller gets the instance
	toMemo                    // to that register, and to the cache of a pure function's results
	toGo                      // out of the dispatch loop

	// The rest are a generator's.
	toLoop     // to a ForNext or ForPair
	toNext     // to a CallResume
	toDelegate // to a Delegate
	toAsyncFor // to the Delegate of an async for, which has made no asyncStep
	toSender   // out of the dispatch loop
)

func (f *frame) registers() []value {
	if f.capacity == 0 {
		return nil
	}
	return f.window.Slice(0, int(f.capacity))
}

func (f *frame) at(register object.Offset) *value { return f.window.At(register) }

// setPC moves to an instruction of the frame's routine, which keeps them all alive.
func (f *frame) setPC(in *instr) { object.Repoint(&f.pc, in) }

// operand reads one of a Site's Operands.
func (f *frame) operand(o object.Offset) value {
	if o < 0 {
		return *f.routine.constants.At(^o)
	}
	return *f.window.At(o)
}

// arguments returns a call's operands, without the receiver's place if there is no receiver.
func (f *frame) arguments(call *instr) []object.Offset {
	if call.Flag && *f.at(call.C) == noReceiver {
		return call.Site.Operands[1:]
	}
	return call.Site.Operands
}

// outgoing copies operands to the room for arguments, after one free place.
func (f *frame) outgoing(operands []object.Offset) []value {
	room := f.window.Slice(f.routine.Outgoing, 1+len(operands))
	f.gather(room[1:], operands)
	return room
}

// variable returns a slot's value, from its cell if it has one.
func (f *frame) variable(slot int) value {
	if free := slot - f.routine.unbound.Index(); free >= 0 {
		return f.function.closure[free].Value
	}
	v := *f.at(object.OffsetOf(slot))
	if cell, ok := v.Object().(*object.Cell); ok && f.routine.code.Slots[slot].Kind != bytecode.Fast {
		return cell.Value
	}
	return v
}

// instrsPerStep is how many instructions a step pays for. A call is charged for its function's
// length and a backward jump for its loop's, so steps bound both time and small allocations.
const instrsPerStep = 32

func loopCost(in *instr) int64 { return -(int64(in.Jump) >> 10) } // instrsPerStep of 32 bytes, rounded up

// jump makes the instruction in progress take its jump.
func (e *Engine) jump(f *frame, in *instr) error {
	if in.Jump < 0 {
		if err := e.m.Tick(int(loopCost(in))); err != nil {
			return err
		}
	}
	f.setPC(object.Step(in, in.Jump))
	return nil
}

// nextFrame returns the pooled frame for one more level of depth.
func (e *Engine) nextFrame() (*frame, error) {
	if e.depth == len(e.pool) {
		if e.depth >= min(e.recursionLimit, maxDepth) {
			return nil, object.Errorf(object.RecursionError, "maximum recursion depth exceeded")
		}
		e.pool = append(e.pool, new(frame))
	}
	return e.pool[e.depth], nil
}

// reserve makes room for a routine's registers, and a little more so that the next may fit too.
func (f *frame) reserve(m *machine, registers int) error {
	if registers <= int(f.capacity) {
		return nil
	}
	registers += -registers & 7
	if err := m.Charge(registers, object.ValueSize); err != nil {
		return err
	}
	f.window, f.capacity = object.WindowOn(make([]value, registers)), int32(registers)
	return nil
}

func (e *Engine) link(f *frame, exit exit) {
	f.back, f.exit = e.frame, exit
	e.frame = f
	e.depth++
}

// unlink leaves a frame that may be resumed.
func (e *Engine) unlink(f *frame) {
	e.frame = f.back
	e.depth--
}

// finish leaves a frame for good.
func (e *Engine) finish(f *frame) {
	if f.object != nil {
		f.object.detach()
	}
	e.unlink(f)
}

// scrub clears the registers that hold no live value while the frame is in a call.
func (f *frame) scrub() {
	registers := f.registers()
	clear(registers[f.routine.Registers:])
	if !f.routine.CopiesClosure {
		clear(registers[f.routine.unbound.Index():f.routine.Homes.Index()])
	}
	if f.pc.Op != lower.Call && f.pc.Op != lower.CallNative && f.pc.Op != lower.CallInPlace {
		return
	}
	arguments := len(f.arguments(f.pc))
	switch f.at(f.pc.B).Object().(type) {
	case *Function: // it has its own copy of the arguments
		arguments = 0
		*f.at(f.routine.Outgoing) = absent
	case *object.Builtin: // the free place may hold an earlier call's self
		*f.at(f.routine.Outgoing) = absent
	}
	clear(registers[f.routine.Homes.Index():][f.pc.Site.Live : f.routine.code.StackSize+1])
	clear(registers[f.routine.Outgoing.Index():][1+arguments:])
}
