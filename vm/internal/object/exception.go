package object

import (
	"fmt"
	"strconv"
	"strings"
)

// An Exception is an instance of BaseException, and the Go error that raises it.
type Exception struct {
	Header
	Args            *Tuple
	Traceback       Value // absent if there is none
	Cause, Context  *Exception
	SuppressContext bool
}

// NewException returns an instance of a native exception type, without running its __init__.
func NewException(t *Type, args ...Value) *Exception {
	e := Alloc[Exception](t)
	e.Args = NewTuple(args...)
	return e
}

// NewError returns an exception whose one argument is a message.
func NewError(t *Type, format string, args ...any) *Exception {
	var room [128]byte
	if message, ok := appendMessage(room[:0], format, args); ok {
		return NewException(t, Ref(CopyStr(message)))
	}
	return NewException(t, String(fmt.Sprintf(format, args...)))
}

// appendMessage is fmt.Appendf for nothing but %s of a string and %d of an int, in a third of the time.
// Programs catch errors in their inner loops.
func appendMessage(message []byte, format string, args []any) (_ []byte, ok bool) {
	for _, arg := range args {
		before, after, found := strings.Cut(format, "%")
		if message = append(message, before...); !found || after == "" {
			return nil, false
		}
		if text, ok := arg.(string); ok && after[0] == 's' {
			message = append(message, text...)
		} else if n, ok := arg.(int); ok && after[0] == 'd' {
			message = strconv.AppendInt(message, int64(n), 10)
		} else {
			return nil, false
		}
		format = after[1:]
	}
	return append(message, format...), !strings.Contains(format, "%")
}

// Errorf is NewError for a caller that only passes the exception on.
func Errorf(t *Type, format string, args ...any) error { return NewError(t, format, args...) }

// The members that native code sets most.
var (
	NameMember  = Name("name")  // of AttributeError, NameError and ImportError
	ObjMember   = Name("obj")   // of AttributeError
	ValueMember = Name("value") // of StopIteration
)

// With sets one of the Members that the exception's native type defines, and returns e.
func (e *Exception) With(name *Str, value Value) *Exception {
	if member, ok := e.typ.Native.Lookup(name).Object().(*Member); ok {
		member.Store(Ref(e), value)
	}
	return e
}

// Member reads one of the Members that the exception's native type defines, or returns None.
func (e *Exception) Member(name *Str) Value {
	if member, ok := e.typ.Native.Lookup(name).Object().(*Member); ok {
		return member.Load(Ref(e))
	}
	return None
}

// CausedBy makes an error the exception's cause, as "raise e from err" would. An error that stops
// the machine is returned in e's place.
func (e *Exception) CausedBy(err error) error {
	cause, ok := err.(*Exception)
	if !ok {
		return err
	}
	e.Cause, e.Context, e.SuppressContext = cause, cause, true
	return e
}

// Error describes the exception as well as can be done without running Python code.
func (e *Exception) Error() string {
	if len(e.Args.Items) > 0 {
		if message, ok := e.Args.Items[0].Str(); ok {
			return e.typ.Name + ": " + message.text
		}
	}
	return e.typ.Name
}

// Raised reports whether err is an exception of type t or a subclass.
func Raised(err error, t *Type) bool {
	e, ok := err.(*Exception)
	return ok && e.typ.IsSubtype(t)
}

// NewKeyError returns the error for a missing key.
func NewKeyError(key Value) error { return NewException(KeyError, key) }

// NewStopIteration returns the exception by which a generator returns a value.
func NewStopIteration(value Value) *Exception {
	if value.IsNone() {
		return NewException(StopIteration)
	}
	return NewException(StopIteration, value).With(ValueMember, value)
}
