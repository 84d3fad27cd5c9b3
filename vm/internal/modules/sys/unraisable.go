package sys

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/records"
)

var (
	unraisableInfo     = records.Define("UnraisableHookArgs", "exc_type exc_value exc_traceback err_msg object", "")
	nameUnraisableHook = object.Name("unraisablehook")
)

// ReportIgnored hands sys.unraisablehook an exception that has nowhere to go, such as one from a
// callback. The heading may be empty. It returns only an error that stops the machine.
func ReportIgnored(m *machine, err error, heading string, culprit value) error {
	exception, ok := err.(*object.Exception)
	if !ok {
		return err
	}
	message := object.None
	if heading != "" {
		message = object.String(heading)
	}
	hook, err := Attribute(m, nameUnraisableHook)
	if err != nil || hook.IsNone() {
		return stopOnly(printIgnored(m, object.Ref(exception), message, culprit))
	}
	_, err = object.Call(m, hook, unraisableInfo.New(append(triple(exception), message, culprit)...))
	if failure, ok := err.(*object.Exception); ok {
		err = printIgnored(m, object.Ref(failure), object.String("Exception ignored in sys.unraisablehook"), hook)
	}
	return stopOnly(err)
}

func unraisableHook(m *machine, args object.Args) (value, error) {
	if args[0].Type() != unraisableInfo.Type {
		return object.Absent, object.Errorf(object.TypeError, "sys.unraisablehook argument type must be UnraisableHookArgs")
	}
	fields := args[0].Object().(*object.Tuple).Items
	return object.None, printIgnored(m, fields[1], fields[3], fields[4])
}

func printIgnored(m *machine, exception, message, culprit value) error {
	heading := "Exception ignored in"
	if text, ok := message.Str(); ok {
		heading = text.Text()
	}
	description, _ := object.Repr(m, culprit)
	if err := write(m, nameStderr, heading+": "+description+"\n"); err != nil {
		return err
	}
	return printException(m, exception)
}
