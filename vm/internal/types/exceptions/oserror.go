package exceptions

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

var (
	nameErrno     = object.Name("errno")
	nameStrerror  = object.Name("strerror")
	nameFilename2 = object.Name("filename2")
	nameWritten   = object.Name("characters_written")
	nameNew       = object.Name("__new__")
	nameInit      = object.Name("__init__")
)

func osErrorDefinition() object.Definition {
	return object.Definition{
		Slots:   object.Slots{New: newOSError, Init: initOSError, Str: osErrorText},
		Methods: []object.Func{object.Fn("__reduce__()", reduceOSError)},
		Members: []string{"errno", "strerror", "filename", "filename2"},
	}
}

// OSErrorFor returns the subclass of OSError for an error number. The numbers are Linux's on every
// system, so that a program behaves alike on all of them.
func OSErrorFor(errno int64) *object.Type {
	switch errno {
	case 1, 13: // EPERM, EACCES
		return object.PermissionError
	case 2: // ENOENT
		return object.FileNotFoundError
	case 3: // ESRCH
		return object.ProcessLookupError
	case 4: // EINTR
		return object.InterruptedError
	case 10: // ECHILD
		return object.ChildProcessError
	case 11, 114, 115: // EAGAIN, EALREADY, EINPROGRESS
		return object.BlockingIOError
	case 17: // EEXIST
		return object.FileExistsError
	case 20: // ENOTDIR
		return object.NotADirectoryError
	case 21: // EISDIR
		return object.IsADirectoryError
	case 32, 108: // EPIPE, ESHUTDOWN
		return object.BrokenPipeError
	case 103: // ECONNABORTED
		return object.ConnectionAbortedError
	case 104: // ECONNRESET
		return object.ConnectionResetError
	case 110: // ETIMEDOUT
		return object.TimeoutError
	case 111: // ECONNREFUSED
		return object.ConnectionRefusedError
	}
	return object.OSError
}

// parsesInInit reports whether a class takes its arguments in __init__. OSError takes them in __new__,
// where they can choose the class, unless a subclass has only an __init__ of its own.
func parsesInInit(t *object.Type) bool {
	_, nativeInit := t.Lookup(nameInit).Object().(*object.Builtin)
	_, nativeNew := t.Lookup(nameNew).Object().(*object.Builtin)
	return nativeNew && !nativeInit
}

func newOSError(_ *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	if parsesInInit(t) {
		return object.Ref(object.NewException(t)), nil
	}
	if errno, ok := args.Opt(0).Int64(); ok && t == object.OSError && hasErrno(args) {
		t = OSErrorFor(errno)
	}
	e := object.NewException(t)
	return object.Ref(e), parseOSError(e, args, names)
}

func initOSError(_ *object.Machine, self object.Value, args object.Args, names object.Names) error {
	if !parsesInInit(self.Type()) {
		return nil
	}
	return parseOSError(asException(self), args, names)
}

func hasErrno(args object.Args) bool { return 2 <= len(args) && len(args) <= 5 }

// parseOSError takes (errno, strerror, filename, winerror, filename2), of which only two stay in args.
func parseOSError(e *object.Exception, args object.Args, names object.Names) error {
	if hasErrno(args) {
		e.With(nameErrno, args[0]).With(nameStrerror, args[1])
		if e.Type() == object.BlockingIOError && args.Opt(2).IsInt() {
			object.SetOwnAttr(object.Ref(e), nameWritten, args[2])
		} else if args.Given(2) {
			e.With(nameFilename, args[2]).With(nameFilename2, args.Opt(4))
			args = args[:2]
		}
	}
	e.Args = object.NewTuple(args...)
	return object.NoKeywords(e.Type().Name, names)
}

func osErrorText(m *object.Machine, self object.Value) (string, error) {
	e := asException(self)
	errno, message, file := e.Member(nameErrno), e.Member(nameStrerror), e.Member(nameFilename)
	if file.IsNone() && (errno.IsNone() || message.IsNone()) {
		return exceptionText(m, self)
	}
	number, err := object.Text(m, errno)
	if err != nil {
		return "", err
	}
	text, err := object.Text(m, message)
	text = "[Errno " + number + "] " + text
	if err == nil && !file.IsNone() {
		text, err = object.ReprItems(m, text+": ", []object.Value{file}, "")
		if second := e.Member(nameFilename2); err == nil && !second.IsNone() {
			text, err = object.ReprItems(m, text+" -> ", []object.Value{second}, "")
		}
	}
	return text, err
}

func reduceOSError(_ *object.Machine, args object.Args) (object.Value, error) {
	e := asException(args[0])
	all := slices.Clone(e.Args.Items)
	if file := e.Member(nameFilename); len(all) == 2 && !file.IsNone() {
		all = append(all, file)
		if second := e.Member(nameFilename2); !second.IsNone() {
			all = append(all, object.None, second)
		}
	}
	return reduce(args[0], object.AdoptTuple(all)), nil
}
