package interp

import (
	"fmt"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// A Frame is what Python sees of a frame. It is made only on demand, and when the frame is left it
// keeps a copy of what can still be asked.
type Frame struct {
	object.Header
	frame *frame // the running one, or else &left
	left  frame

	// An exception needs these as well, and raising is faster with one allocation than three.
	entry Traceback
	room  [4]value
}

var frameType = object.NewType("frame", object.ObjectType, 0)

// instructionSize is the number of bytes that an instruction has in co_code.
const instructionSize = 4

func (f *frame) reify() *Frame {
	if f.object == nil {
		f.object = object.Alloc[Frame](frameType)
		if f.object.frame = f; f.routine.isExpression {
			f.function.details() // which keeps it from being recycled
		}
	}
	return f.object
}

func (o *Frame) detach() {
	f := o.frame
	slots := append(o.room[:0], f.window.Slice(0, f.slotsInUse())...)
	o.left = frame{window: object.WindowOn(slots), capacity: int32(len(slots)), pc: f.pc, routine: f.routine, function: f.function}
	if f.routine.code.Flags&bytecode.Function == 0 {
		o.left.context = f.context
	}
	o.frame, f.object = &o.left, nil
}

// slotsInUse leaves out the free slots: the closure has them, even before they are copied.
func (f *frame) slotsInUse() int { return min(f.routine.unbound.Index(), int(f.capacity)) }

// FrameAt returns the frame that is depth calls above the innermost, or nil.
func FrameAt(m *machine, depth int) *Frame {
	f := Of(m).frame
	for ; f != nil && depth > 0; depth-- {
		f = f.back
	}
	if f == nil {
		return nil
	}
	return f.reify()
}

// Code returns the code that the frame runs.
func (o *Frame) Code() *Code { return o.frame.routine.code }

// Globals returns the frame's globals.
func (o *Frame) Globals() *object.Dict { return o.frame.routine.globals }

// Line returns the line that the frame has reached.
func (o *Frame) Line() int { return o.frame.line() }

func (f *frame) line() int {
	code := f.routine.code
	if f.pc == f.routine.start {
		return code.FirstLine
	}
	return code.Positions.At(int(f.pc.Origin), code.FirstLine).Line
}

// CurrentCode returns the code that the innermost frame runs, or nil.
func CurrentCode(m *machine) *Code {
	if f := Of(m).frame; f != nil {
		return f.routine.code
	}
	return nil
}

// Locals is locals(): a namespace itself, or a snapshot of a function's variables. It is absent if
// no frame is running.
func Locals(m *machine) value {
	if f := Of(m).frame; f != nil {
		return f.locals()
	}
	return absent
}

func (f *frame) locals() value {
	code := f.routine.code
	snapshot, inUse := object.NewDict(), f.slotsInUse()
	for i, slot := range code.Slots {
		v := absent
		switch {
		case code.Flags&bytecode.Function == 0 && !slot.Hidden, slot.Name == "" || slot.Name[0] == '.':
		case i < inUse || slot.Kind == bytecode.Free:
			v = f.variable(i)
		}
		if !v.IsAbsent() {
			snapshot.SetStr(object.NewStr(slot.Name), v)
		}
	}
	if code.Flags&bytecode.Function == 0 && snapshot.Len() == 0 {
		return f.context
	}
	return object.Ref(snapshot)
}

func init() {
	frameType.Define(object.Definition{
		Slots: object.Slots{Repr: func(_ *machine, self value) (string, error) {
			o := self.Object().(*Frame)
			return fmt.Sprintf("<frame at %#x, file '%s', line %d, code %s>", self.ID(), o.Code().Filename.Text(), o.Line(), o.Code().Name), nil
		}},
		Methods: []object.Func{object.Fn("clear()", clearFrame)},
		Getters: []object.Getter{
			object.Computed("f_code", func(o *Frame) value { return object.Ref(o.Code()) }),
			object.Computed("f_globals", func(o *Frame) value { return object.Ref(o.Globals()) }),
			object.Computed("f_builtins", func(o *Frame) value { return o.frame.routine.builtins }),
			object.Computed("f_locals", func(o *Frame) value { return o.frame.locals() }),
			object.Computed("f_lineno", func(o *Frame) value { return object.Int(o.Line()) }),
			object.Computed("f_lasti", func(o *Frame) value { return object.Int(o.frame.pc.Origin * instructionSize) }),
			object.Computed("f_back", func(o *Frame) value {
				if o.frame.back == nil {
					return object.None
				}
				return object.Ref(o.frame.back.reify())
			}),
		},
		Constants: []object.Constant{{Name: "f_trace", Value: object.None}},
	})
}

func clearFrame(_ *machine, args object.Args) (value, error) {
	o := args[0].Object().(*Frame)
	if f := o.frame; f != &o.left {
		if !f.routine.code.suspends() || f.generator().state == running {
			return absent, object.Errorf(object.RuntimeError, "cannot clear an executing frame")
		}
		if f.generator().state == suspended {
			return absent, object.Errorf(object.RuntimeError, "cannot clear a suspended frame")
		}
		f.generator().discard()
	}
	o.left.window, o.left.capacity = object.Window{}, 0
	clear(o.room[:])
	return object.None, nil
}

// Builtins returns the builtins of the innermost frame, or the machine's if none is running.
func Builtins(m *machine) value {
	if f := Of(m).frame; f != nil {
		return f.routine.builtins
	}
	return object.Ref(m.Builtins)
}
