// Package gc is the module of that name.
//
// Go's collector frees objects whenever it likes, and nothing here controls it. What collect adds is a
// moment at which the program hears of it: __del__ methods and weak references' callbacks run there,
// and nowhere else.
package gc

import (
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/modules/weakref"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

// settings are remembered for programs that save and restore them, and have no effect.
type settings struct {
	disabled   bool
	thresholds [3]object.Value
	debug      int
}

var debugFlags = [...]struct {
	name string
	bits int
}{{"DEBUG_STATS", 1}, {"DEBUG_COLLECTABLE", 2}, {"DEBUG_UNCOLLECTABLE", 4}, {"DEBUG_SAVEALL", 32}, {"DEBUG_LEAK", 2 | 4 | 32}}

// Setup fills the module.
func Setup(m *object.Machine, module *object.Module) error {
	s := object.StateOf[settings](m)
	s.thresholds = [...]object.Value{object.Int(2000), object.Int(10), object.Int(10)}
	switchTo := func(disabled bool) object.NativeFunc {
		return func(*object.Machine, object.Args) (object.Value, error) {
			s.disabled = disabled
			return object.None, nil
		}
	}
	module.AddFunctions(
		object.Fn("collect(generation=)", collect),
		object.Fn("enable()", switchTo(false)),
		object.Fn("disable()", switchTo(true)),
		object.Fn("isenabled()", func(*object.Machine, object.Args) (object.Value, error) { return object.Bool(!s.disabled), nil }),
		object.Fn("get_threshold()", func(*object.Machine, object.Args) (object.Value, error) {
			return object.TupleOf(s.thresholds[:]...), nil
		}),
		object.Fn("set_threshold(threshold0, threshold1=, threshold2=, /)", func(_ *object.Machine, args object.Args) (object.Value, error) {
			copy(s.thresholds[:], args)
			return object.None, nil
		}),
		object.Fn("get_debug()", func(*object.Machine, object.Args) (object.Value, error) { return object.Int(s.debug), nil }),
		object.Fn("set_debug(flags, /)", func(m *object.Machine, args object.Args) (_ object.Value, err error) {
			s.debug, err = object.ToInt(m, args[0])
			return object.None, err
		}),
	)
	for _, flag := range debugFlags {
		module.Set(flag.name, object.Int(flag.bits))
	}
	module.Set("garbage", object.Ref(object.NewList(nil)))
	return nil
}

const (
	// maxRounds bounds a collection in which each round's callbacks release, or make, more objects.
	maxRounds = 16

	// roundCost is the steps that a round spends, so that a limit on steps bounds this work too.
	roundCost = 100_000
)

// collect returns how many __del__ methods and callbacks it ran.
func collect(m *object.Machine, args object.Args) (object.Value, error) {
	if generation, err := object.ToInt(m, args.Or(0, object.Int(2))); err != nil {
		return object.Absent, err
	} else if generation < 0 || generation > 2 {
		return object.Absent, object.Errorf(object.ValueError, "invalid generation")
	}
	total := 0
	for range maxRounds {
		count, err := round(m)
		if total += count; count == 0 || err != nil {
			return object.Int(total), err
		}
	}
	return object.Int(total), nil
}

var nameDel = object.Name("__del__")

func round(m *object.Machine) (count int, err error) {
	if err := m.Tick(roundCost); err != nil {
		return 0, err
	}
	m.Engine.ScrubAll()
	m.Stack.Scrub()
	unreachable := classes.CollectGarbage(m)
	for _, instance := range unreachable {
		_, err := object.CallSpecial(m, instance, nameDel)
		if err := sys.ReportIgnored(m, err, "", instance.Type().Lookup(nameDel)); err != nil {
			return 0, err
		}
	}
	callbacks := weakref.DueCallbacks(m)
	for _, callback := range callbacks {
		_, err := object.Call(m, callback.Function, callback.Reference)
		if err := sys.ReportIgnored(m, err, "", callback.Function); err != nil {
			return 0, err
		}
	}
	return len(unreachable) + len(callbacks), nil
}
