// Package os is _os, the low level of lib/os.py: thin functions over the machine's host. Paths and
// descriptors are in files of their own; this one has the process and its environment.
package os

import (
	"crypto/rand"
	"os"
	"runtime"
	"strings"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/records"
)

type (
	machine = object.Machine
	value   = object.Value
)

var absent, none = object.Absent, object.None

var timesResult = records.Define("os.times_result", "user system children_user children_system elapsed", "")

// Setup fills the module.
func Setup(_ *machine, module *object.Module) error {
	module.AddTypes(statResult.Type, terminalSize.Type, timesResult.Type)
	for _, flag := range host.OpenFlags {
		module.Set(flag.Name, object.Int(flag.Value))
	}
	module.AddFunctions(pathFunctions()...)
	module.AddFunctions(descriptorFunctions()...)
	module.AddFunctions(
		fact("getpid", os.Getpid), fact("getppid", os.Getppid), fact("cpu_count", runtime.NumCPU),
		fact("getuid", os.Getuid), fact("geteuid", os.Geteuid), fact("getgid", os.Getgid), fact("getegid", os.Getegid),
		object.Fn("environment()", environment),
		object.Fn("putenv(name, value, /)", putenv),
		object.Fn("unsetenv(name, /)", putenv),
		object.Fn("urandom(size, /)", urandom),
		object.Fn("umask(mask, /)", umask),
		object.Fn("processor_times()", func(*machine, object.Args) (value, error) {
			user, system := host.ProcessTimes()
			return object.TupleOf(object.Float(user.Seconds()), object.Float(system.Seconds())), nil
		}),
		object.Fn("strerror(code, /)", func(m *machine, args object.Args) (value, error) {
			code, err := object.ToInt(m, args[0])
			return object.String(host.Errno(code).Error()), err
		}),
	)
	return nil
}

func fact(name string, get func() int) object.Func {
	return object.Fn(name+"()", func(*machine, object.Args) (value, error) { return object.Int(get()), nil })
}

// environment returns the variables in a new dict.
func environment(m *machine, _ object.Args) (value, error) {
	variables := object.NewDict()
	for _, entry := range host.Of(m).Environment {
		if name, text, ok := strings.Cut(entry, "="); ok && name != "" {
			variables.SetStr(object.ForeignStr(name), object.Ref(object.ForeignStr(text)))
		}
	}
	return object.Ref(variables), nil
}

// putenv sets a variable, or without a value removes it.
func putenv(m *machine, args object.Args) (value, error) {
	h := host.Of(m)
	name, err := host.PathOf(m, args[0])
	switch {
	case err != nil:
		return absent, err
	case strings.Contains(name.Name, "=") && len(args) > 1:
		return absent, object.Errorf(object.ValueError, "illegal environment variable name")
	case strings.Contains(name.Name, "=") || name.Name == "":
		return absent, host.OSError(host.EINVAL)
	case len(args) == 1:
		h.Unsetenv(name.Name)
		return none, m.Tick(len(h.Environment))
	}
	text, err := host.PathOf(m, args[1])
	if err != nil {
		return absent, err
	}
	h.Setenv(name.Name, text.Name)
	return none, m.Tick(len(h.Environment))
}

func urandom(m *machine, args object.Args) (value, error) {
	size, err := object.ToInt(m, args[0])
	if size < 0 {
		err = object.Errorf(object.ValueError, "negative argument not allowed")
	}
	if err == nil {
		err = m.Charge(size, 1)
	}
	if err != nil {
		return absent, err
	}
	const piece = 1 << 18
	data := make([]byte, size)
	for start := 0; start < size && err == nil; start += piece {
		_, _ = rand.Read(data[start:min(size, start+piece)]) // it never fails
		err = m.Tick(min(size, piece) / 64)
	}
	return object.NewBytes(object.FreezeBytes(data)), err
}

// umask is 0 for files that have no mask.
func umask(m *machine, args object.Args) (value, error) {
	mask, err := object.ToInt(m, args[0])
	if files, ok := host.Of(m).Files.(interface{ Umask(int) int }); ok && err == nil {
		return object.Int(files.Umask(mask)), nil
	}
	return object.Int(0), err
}
