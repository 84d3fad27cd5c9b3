// Package atexit is the atexit module: functions to call when the program ends.
package atexit

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/object"
)

type callback struct {
	function object.Value
	args     object.Args
	names    object.Names
}

type registry struct{ callbacks []callback }

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddFunctions(
		object.RawFn("register", register),
		object.Fn("unregister(func, /)", unregister),
		object.Fn("_clear()", func(m *object.Machine, _ object.Args) (object.Value, error) {
			object.StateOf[registry](m).callbacks = nil
			return object.None, nil
		}),
		object.Fn("_run_exitfuncs()", func(m *object.Machine, _ object.Args) (object.Value, error) { return object.None, Run(m) }),
	)
	return nil
}

func register(m *object.Machine, args object.Args, names object.Names) (object.Value, error) {
	if len(args) == len(names) {
		return object.Absent, object.Errorf(object.TypeError, "register() takes at least 1 argument (0 given)")
	}
	if !object.Callable(args[0]) {
		return object.Absent, object.Errorf(object.TypeError, "the first argument must be callable")
	}
	r := object.StateOf[registry](m)
	r.callbacks = append(r.callbacks, callback{args[0], slices.Clone(args[1:]), names})
	return args[0], nil
}

func unregister(m *object.Machine, args object.Args) (object.Value, error) {
	r := object.StateOf[registry](m)
	var kept []callback
	for _, c := range r.callbacks {
		equal, err := object.Equal(m, c.function, args[0])
		if err != nil {
			return object.Absent, err
		}
		if !equal {
			kept = append(kept, c)
		}
	}
	r.callbacks = kept
	return object.None, nil
}

// Run calls the registered functions, the latest first. An exception from one is reported, and the
// rest still run.
func Run(m *object.Machine) error {
	r := object.StateOf[registry](m)
	callbacks := r.callbacks
	r.callbacks = nil
	for _, c := range slices.Backward(callbacks) {
		_, err := object.CallKeywords(m, c.function, c.args, c.names)
		if err = sys.ReportIgnored(m, err, "Exception ignored in atexit callback", c.function); err != nil {
			return err
		}
	}
	return nil
}
