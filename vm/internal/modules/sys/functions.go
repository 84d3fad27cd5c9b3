package sys

import (
	"reflect"

	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

var functions = []object.Func{
	object.Fn("__getattr__(name, /)", rareAttribute),
	object.Fn("exit(status=, /)", func(m *machine, args object.Args) (value, error) {
		return object.Absent, Exit(m, args.Or(0, object.None))
	}),
	object.Fn("exception()", func(m *machine, _ object.Args) (value, error) { return handled(m)[1], nil }),
	object.Fn("exc_info()", func(m *machine, _ object.Args) (value, error) { return object.TupleOf(handled(m)...), nil }),
	object.Fn("_getframe(depth=, /)", getFrame),
	object.Fn("_getframemodulename(depth=)", getFrameModuleName),
	object.Fn("intern(string, /)", intern),
	object.Fn("getsizeof(object, default=)", getSizeOf),
	object.Fn("getrecursionlimit()", func(m *machine, _ object.Args) (value, error) {
		return object.Int(interp.Of(m).RecursionLimit()), nil
	}),
	object.Fn("setrecursionlimit(limit, /)", setter(func(m *machine, limit int) error { return interp.Of(m).SetRecursionLimit(limit) })),
	object.Fn("get_int_max_str_digits()", func(m *machine, _ object.Args) (value, error) {
		return object.Int(numbers.MaxStrDigits(m)), nil
	}),
	object.Fn("set_int_max_str_digits(maxdigits)", setter(func(m *machine, digits int) error {
		interp.Of(m).ForgetResults()
		return numbers.SetMaxStrDigits(m, digits)
	})),
	object.Fn("getdefaultencoding()", always(object.Ref(object.Name("utf-8")))),
	object.Fn("getfilesystemencoding()", always(object.Ref(object.Name("utf-8")))),
	object.Fn("getfilesystemencodeerrors()", always(object.Ref(object.Name("surrogateescape")))),
	object.Fn("gettrace()", always(object.None)),
	object.Fn("getprofile()", always(object.None)),
	object.Fn("is_finalizing()", always(object.False)),
	object.Fn("audit(event, /, *args)", always(object.None)), // there is no way to add a hook
}

func always(result value) object.NativeFunc {
	return func(*machine, object.Args) (value, error) { return result, nil }
}

func setter(set func(*machine, int) error) object.NativeFunc {
	return func(m *machine, args object.Args) (value, error) {
		n, err := object.ToInt(m, args[0])
		if err == nil {
			err = set(m, n)
		}
		return object.None, err
	}
}

// Exit returns the SystemExit for a status.
func Exit(m *machine, status value) error {
	args := []value{status}
	if status.IsNone() {
		args = nil
	}
	exception, err := object.Call(m, object.Ref(object.SystemExit), args...)
	if err != nil {
		return err
	}
	return exception.Object().(*object.Exception)
}

func handled(m *machine) []value { return triple(m.Engine.Handled()) }

// triple returns an exception, which may be nil, as type, value and traceback.
func triple(exception *object.Exception) []value {
	parts := []value{object.None, object.None, object.None}
	if exception != nil {
		parts[0], parts[1] = object.Ref(exception.Type()), object.Ref(exception)
		if !exception.Traceback.IsAbsent() {
			parts[2] = exception.Traceback
		}
	}
	return parts
}

func getFrame(m *machine, args object.Args) (value, error) {
	depth, err := object.ToInt(m, args.Or(0, object.Int(0)))
	if err != nil {
		return object.Absent, err
	}
	if frame := interp.FrameAt(m, depth); frame != nil {
		return object.Ref(frame), nil
	}
	return object.Absent, object.Errorf(object.ValueError, "call stack is not deep enough")
}

var nameName = object.Name("__name__")

func getFrameModuleName(m *machine, args object.Args) (value, error) {
	depth, err := object.ToInt(m, args.Or(0, object.Int(0)))
	if frame := interp.FrameAt(m, depth); frame != nil && !frame.Globals().GetStr(nameName).IsAbsent() {
		return frame.Globals().GetStr(nameName), err
	}
	return object.None, err
}

func intern(m *machine, args object.Args) (value, error) {
	s, err := object.StrArgument(args[0], "intern() argument")
	if err == nil && s.Type() != object.StrType {
		err = object.Errorf(object.TypeError, "can't intern subclass of string")
	}
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(m.Intern(s)), nil
}

var nameSizeOf = object.Name("__sizeof__")

// getSizeOf estimates: the struct, and what a container of that length holds directly.
func getSizeOf(m *machine, args object.Args) (value, error) {
	v := args[0]
	if method := v.Type().Lookup(nameSizeOf); !method.IsAbsent() && method.Type() == object.FunctionType {
		return object.Call(m, method, v)
	}
	if v.Object() == nil {
		return object.Int(object.ValueSize), nil
	}
	size := int(reflect.TypeOf(v.Object()).Elem().Size())
	switch o := v.Object().(type) {
	case *object.Str:
		size += len(o.Text())
	case *object.BigInt:
		size += (o.Int.BitLen() + 7) / 8
	case *object.List:
		size += cap(o.Items) * object.ValueSize
	case object.Buffer:
		data, _, _ := o.Buffer()
		size += len(data)
	case *object.Tuple:
		size += len(o.Items) * object.ValueSize
	case *object.Dict:
		size += 3 * o.Len() * object.ValueSize
	}
	return object.Int(size), nil
}
