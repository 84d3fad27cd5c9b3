package vm

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/limits"
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/object"
)

// The errors of a program that has reached [Config.MaxSteps] or [Config.MaxMemory]. They come wrapped
// with the place, so test for them with [errors.Is].
var (
	ErrSteps  = limits.ErrSteps
	ErrMemory = limits.ErrMemory
)

// An Error is a Python exception that nothing caught. A Go function raises a built-in exception by
// returning an Error with its Type and Message.
type Error struct {
	Type    string // the class's name, such as "KeyError"
	Message string
	Frames  []Frame // the outermost first; of more than a thousand, the innermost

	classes   []string // the names of the class and its bases
	cause     error
	exception *Object
}

// A Frame is one line of a traceback.
type Frame struct {
	File     string
	Line     int
	Function string
}

func (e *Error) Error() string {
	if e.Message == "" {
		return e.Type
	}
	return e.Type + ": " + e.Message
}

// Is matches as an except clause does: errors.Is(err, &Error{Type: "LookupError"}) holds for a KeyError.
// The target's Message must match too, unless it is empty.
func (e *Error) Is(target error) bool {
	t, ok := target.(*Error)
	return ok && (t.Type == e.Type || slices.Contains(e.classes, t.Type)) && (t.Message == "" || t.Message == e.Message)
}

// Unwrap returns the error that a Go function returned, if the exception stands for one, or else the
// exception that this one was raised from.
func (e *Error) Unwrap() error { return e.cause }

// Exception returns the exception itself, for its attributes. It is nil in an Error that Go made.
func (e *Error) Exception() *Object { return e.exception }

// Traceback returns the frames and the message as Python prints them, without the lines of source.
func (e *Error) Traceback() string {
	var text strings.Builder
	if len(e.Frames) > 0 {
		text.WriteString("Traceback (most recent call last):\n")
	}
	for _, frame := range e.Frames {
		fmt.Fprintf(&text, "  File \"%s\", line %d, in %s\n", frame.File, frame.Line, frame.Function)
	}
	return text.String() + e.Error() + "\n"
}

// A PanicError is a panic in a Go function that a program called, or in the machine itself. It stops
// the program, which cannot catch it.
type PanicError struct {
	Value any    // what was given to panic
	Stack []byte // the goroutine's stack at that moment
}

func (e *PanicError) Error() string { return fmt.Sprint("panic: ", e.Value) }

// Unwrap returns Value if it is an error.
func (e *PanicError) Unwrap() error {
	cause, _ := e.Value.(error)
	return cause
}

// isStop reports whether a described error is neither nil nor an exception.
func isStop(err error) bool {
	_, raised := err.(*Error)
	return err != nil && !raised
}

const (
	maxFrames = 1000
	maxCauses = 16 // a chain of causes can be a ring
)

// describe turns an exception into an *Error, and leaves any other error as it is.
func (m *Machine) describe(err error) error {
	if exception, ok := err.(*object.Exception); ok {
		return m.describeChain(exception, maxCauses)
	}
	return err
}

var nameFilename, nameLineno = object.Name("filename"), object.Name("lineno")

func (m *Machine) describeChain(exception *object.Exception, causes int) *Error {
	e := &Error{
		Type:      exception.Type().Name,
		Message:   sys.Message(m.core, exception),
		Frames:    framesOf(exception),
		exception: &Object{m, object.Ref(exception)},
	}
	for _, class := range exception.Type().MRO {
		e.classes = append(e.classes, class.Name)
	}
	if file, ok := exception.Member(nameFilename).Str(); ok && exception.Member(nameLineno).IsInt() {
		e.Frames = append(e.Frames, Frame{file.Text(), int(exception.Member(nameLineno).Int()), "<module>"})
	}
	if carrier, ok := object.OwnAttr(object.Ref(exception), nameGoError).Object().(*goError); ok {
		e.cause = carrier.err()
	} else if exception.Cause != nil && causes > 0 {
		e.cause = m.describeChain(exception.Cause, causes-1)
	}
	return e
}

func framesOf(exception *object.Exception) (frames []Frame) {
	var entries []*interp.Traceback
	for entry, _ := exception.Traceback.Object().(*interp.Traceback); entry != nil; entry = entry.Next {
		entries = append(entries, entry)
	}
	for _, entry := range entries[max(0, len(entries)-maxFrames):] {
		code := entry.Frame.Code()
		frames = append(frames, Frame{code.Filename.Text(), entry.Position().Line, code.Name})
	}
	return frames
}

// A goError is the attribute by which an exception remembers the Go error that it stands for.
type goError struct {
	object.Header
	err func() error // a function, since the measure of live data must not read the host's
}

var (
	goErrorType = object.NewType("go_error", object.ObjectType, 0)
	nameGoError = object.Name("__go_error__")
)

func init() { goErrorType.Define(object.Definition{}) }

// raise returns the exception for an error that a Go function has returned.
func (m *Machine) raise(err error) error {
	if e, ok := err.(*Error); ok && e.exception != nil && e.exception.machine == m {
		return e.exception.value.Object().(*object.Exception) // a callback raised it
	}
	class, message := classFor(err)
	made, failure := object.Call(m.core, object.Ref(class), object.Ref(object.HostStr(message)))
	if failure != nil { // the class needs more than a message
		made = object.Ref(object.NewException(object.RuntimeError, object.Ref(object.HostStr(err.Error()))))
	}
	carrier := object.Alloc[goError](goErrorType)
	carrier.err = func() error { return err }
	object.SetOwnAttr(made, nameGoError, object.Ref(carrier))
	return made.Object().(*object.Exception)
}

// classFor chooses the built-in exception that a Python function would raise in a Go error's place.
func classFor(err error) (class *object.Type, message string) {
	if named, ok := errors.AsType[*Error](err); ok {
		for _, class := range object.ExceptionTypes() {
			if class.Name == named.Type {
				return class, strings.Replace(err.Error(), named.Error(), named.Message, 1)
			}
		}
	}
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return object.FileNotFoundError, err.Error()
	case errors.Is(err, fs.ErrExist):
		return object.FileExistsError, err.Error()
	case errors.Is(err, fs.ErrPermission):
		return object.PermissionError, err.Error()
	}
	return object.RuntimeError, err.Error()
}
