package sys

import (
	"fmt"

	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/modules/io"
	"github.com/ouro/ouro/vm/internal/object"
)

var (
	nameStdout     = object.Name("stdout")
	nameStderr     = object.Name("stderr")
	nameExceptHook = object.Name("excepthook")
	nameCode       = object.Name("code")
	nameLastValue  = object.Name("_")
)

var hooks = []object.Func{
	object.Fn("displayhook(object, /)", displayHook),
	object.Fn("unraisablehook(unraisable, /)", unraisableHook),
	object.Fn("excepthook(exctype, value, traceback, /)", func(m *machine, args object.Args) (value, error) {
		return object.None, printException(m, args[1])
	}),
}

func write(m *machine, stream *object.Str, text string) error {
	file, err := Attribute(m, stream)
	if err != nil || file.IsNone() {
		return err
	}
	return io.WriteText(m, file, text)
}

func displayHook(m *machine, args object.Args) (value, error) {
	if args[0].IsNone() {
		return object.None, nil
	}
	text, err := object.Repr(m, args[0])
	if err != nil {
		return object.Absent, err
	}
	m.Builtins.SetStr(nameLastValue, args[0])
	return object.None, write(m, nameStdout, text+"\n")
}

// printException leaves the work to the traceback module. If that is missing, as it is during the
// bootstrap, or the program has broken it, a plain traceback is still printed.
func printException(m *machine, v value) error {
	exception, ok := v.Object().(*object.Exception)
	if !ok {
		return write(m, nameStderr, fmt.Sprintf("TypeError: print_exception(): Exception expected for value, %s found\n", v.TypeName()))
	}
	err := interp.Of(m).WithHeadroom(func() error {
		_, err := object.CallImported(m, "traceback", "_print_uncaught", v)
		return err
	})
	if _, failed := err.(*object.Exception); !failed {
		return err
	}
	return write(m, nameStderr, PlainTraceback(m, exception))
}

// PlainTraceback formats an exception without source lines, causes or any help from the library.
func PlainTraceback(m *machine, exception *object.Exception) (text string) {
	first, _ := exception.Traceback.Object().(*interp.Traceback)
	for entry := first; entry != nil; entry = entry.Next {
		if entry == first {
			text = "Traceback (most recent call last):\n"
		}
		code := entry.Frame.Code()
		text += fmt.Sprintf("  File \"%s\", line %d, in %s\n", code.Filename.Text(), entry.Position().Line, code.Name)
	}
	text += exception.Type().QualName
	if message := Message(m, exception); message != "" {
		text += ": " + message
	}
	return text + "\n"
}

// Message is str(exception), whatever that raises.
func Message(m *machine, exception *object.Exception) string {
	message, err := object.Text(m, object.Ref(exception))
	if err != nil {
		return "<exception str() failed>"
	}
	return message
}

func stopOnly(err error) error {
	if _, ok := err.(*object.Exception); ok {
		return nil
	}
	return err
}

// ReportUncaught does what python does with an exception that ends a program, and returns the exit
// status. Its error is one that stops the machine.
func ReportUncaught(m *machine, exception *object.Exception) (status int, err error) {
	if object.Raised(exception, object.SystemExit) {
		return exitStatus(m, exception)
	}
	hook, err := Attribute(m, nameExceptHook)
	if err == nil {
		_, err = object.Call(m, hook, triple(exception)...)
	}
	if object.Raised(err, object.SystemExit) {
		return exitStatus(m, err.(*object.Exception))
	}
	if failure, ok := err.(*object.Exception); ok {
		err = write(m, nameStderr, "Error in sys.excepthook:\n"+PlainTraceback(m, failure)+"\nOriginal exception was:\n"+PlainTraceback(m, exception))
	}
	if object.Raised(exception, object.KeyboardInterrupt) {
		return 130, stopOnly(err)
	}
	return 1, stopOnly(err)
}

func exitStatus(m *machine, exit *object.Exception) (int, error) {
	code, err := object.GetAttr(m, object.Ref(exit), nameCode)
	if n, isInt := code.Int64(); isInt || code.IsNone() {
		return int(n), nil
	}
	if err == nil {
		var text string
		if text, err = object.Text(m, code); err == nil {
			err = write(m, nameStderr, text+"\n")
		}
	}
	return 1, stopOnly(err)
}
