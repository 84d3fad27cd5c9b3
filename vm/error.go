package vm

import (
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/object"
)

// An Error is a Python exception that nothing caught.
type Error struct {
	Type    string // the class's name, such as "KeyError"
	Message string
	Frames  []Frame // the outermost first

	exception *object.Exception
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

// describe turns an exception into an *Error, and leaves any other error as it is.
func (m *Machine) describe(err error) error {
	exception, ok := err.(*object.Exception)
	if !ok {
		return err
	}
	described := &Error{Type: exception.Type().Name, Message: sys.Message(m.core, exception), exception: exception}
	entry, _ := exception.Traceback.Object().(*interp.Traceback)
	for ; entry != nil; entry = entry.Next {
		code := entry.Frame.Code()
		described.Frames = append(described.Frames, Frame{code.Filename.Text(), entry.Position().Line, code.Name})
	}
	return described
}
