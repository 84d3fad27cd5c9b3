package interp

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// A Traceback is one frame that an exception has passed through. Next is the one that it called.
type Traceback struct {
	object.Header
	Next  *Traceback
	Frame *Frame
	index int32 // of the stack instruction
	line  int32 // 0 if it is the instruction's
	early bool  // made on the frame's behalf by a comprehension
}

// traceback returns the entry for the instruction in progress. A comprehension that the seed has made
// a function of gives its line to its caller's entry, since CPython shows no frame for one.
func (f *frame) traceback(next *Traceback) *Traceback {
	isComprehension := f.routine.code.Flags&bytecode.Comprehension != 0 && f.back != nil
	if next != nil && next.early {
		next.early = isComprehension
		return next
	}
	line := 0
	if isComprehension || f.pc == f.routine.start {
		line = f.line()
	}
	for f.routine.code.Flags&bytecode.Comprehension != 0 && f.back != nil {
		f = f.back
	}
	t := &f.reify().entry
	if t.Frame == nil {
		object.InitPart(&t.Header, object.TracebackType)
	} else {
		t = object.Alloc[Traceback](object.TracebackType)
	}
	t.Next, t.Frame, t.index, t.line, t.early = next, f.object, f.pc.Origin, int32(line), isComprehension
	return t
}

// Position returns the part of the source that was running.
func (t *Traceback) Position() bytecode.Position {
	if t.line != 0 {
		return bytecode.LinePosition(int(t.line))
	}
	code := t.Frame.Code()
	return code.Positions.At(int(t.index), code.FirstLine)
}

var tracebackSignature = object.NewSignature("traceback(tb_next, tb_frame, tb_lasti, tb_lineno)")

func init() {
	next := object.Computed("tb_next", func(t *Traceback) value {
		if t.Next == nil {
			return object.None
		}
		return object.Ref(t.Next)
	})
	next.Set = func(_ *machine, self, v value) error { return self.Object().(*Traceback).setNext(v) }
	object.TracebackType.Define(object.Definition{
		Slots: object.Slots{New: constructTraceback},
		Getters: []object.Getter{
			next,
			object.Computed("tb_frame", func(t *Traceback) value { return object.Ref(t.Frame) }),
			object.Computed("tb_lasti", func(t *Traceback) value { return object.Int(t.index * instructionSize) }),
			object.Computed("tb_lineno", func(t *Traceback) value { return object.Int(t.Position().Line) }),
		},
	})
}

func (t *Traceback) setNext(v value) error {
	next, ok := v.Object().(*Traceback)
	switch {
	case v.IsAbsent():
		return object.Errorf(object.TypeError, "can't delete tb_next attribute")
	case !ok && !v.IsNone():
		return object.Errorf(object.TypeError, "expected traceback object, got '%s'", v.TypeName())
	}
	for link := next; link != nil; link = link.Next {
		if link == t {
			return object.Errorf(object.ValueError, "traceback loop detected")
		}
	}
	t.Next = next
	return nil
}

func constructTraceback(m *machine, _ *object.Type, args object.Args, names object.Names) (value, error) {
	args, err := tracebackSignature.Bind(args, names)
	if err != nil {
		return absent, err
	}
	t := object.Alloc[Traceback](object.TracebackType)
	var ok bool
	if t.Frame, ok = args[1].Object().(*Frame); !ok {
		return absent, object.Errorf(object.TypeError, "traceback() argument 'tb_frame' must be frame, not %s", args[1].TypeName())
	}
	offset, err := object.ToInt(m, args[2])
	if err != nil {
		return absent, err
	}
	line, err := object.ToInt(m, args[3])
	if err != nil {
		return absent, err
	}
	t.index, t.line = int32(offset/instructionSize), int32(line)
	return object.Ref(t), t.setNext(args[0])
}
