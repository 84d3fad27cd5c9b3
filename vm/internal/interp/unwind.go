package interp

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/exceptions"
)

// A reraised exception goes on from a frame that is in its traceback already.
type reraised struct{ *object.Exception }

// unwind looks for a handler, leaving frames that have none. It returns nil when the innermost frame
// is ready to go on, and otherwise the error that the dispatch loop must return.
//
//go:noinline
func (e *Engine) unwind(err error) error {
	again, recorded := err.(reraised)
	if recorded {
		err = again.Exception
	}
	for f := e.frame; ; f, recorded = e.frame, false {
		if exception, ok := err.(*object.Exception); ok {
			if !recorded {
				e.record(f, exception)
			}
			if stop := e.m.Tick(1); stop != nil {
				err = stop
				continue
			}
			if f.catch(exception) {
				return nil
			}
		}
		if f.exit >= toLoop {
			err = e.abandonGenerator(f, err)
		} else {
			e.finish(f)
		}
		if f.exit == toGo || f.exit == toSender {
			return err
		}
	}
}

// catch sends the frame to its handler for the instruction in progress, if there is one.
func (f *frame) catch(exception *object.Exception) bool {
	handlers, index := f.routine.code.Handlers, int(f.pc.Origin)
	i := 0
	for beyond := len(handlers); i < beyond; {
		if middle := (i + beyond) >> 1; handlers[middle].End > index {
			beyond = middle
		} else {
			i = middle + 1
		}
	}
	if i == len(handlers) || handlers[i].Start > index || f.pc == f.routine.start {
		return false
	}
	*f.at(f.routine.Homes + object.OffsetOf(handlers[i].Depth)) = object.Ref(exception)
	f.pc = f.routine.Handlers[i]
	return true
}

// record adds a frame to an exception's traceback. One that native code has just made gets its
// context here as well.
func (e *Engine) record(f *frame, exception *object.Exception) {
	inner, _ := exception.Traceback.Object().(*Traceback)
	if inner == nil && exception.Context == nil {
		e.chain(exception)
	}
	exception.Traceback = object.Ref(f.traceback(inner))
}

// chain makes the exception being handled another's context, without closing a cycle.
func (e *Engine) chain(exception *object.Exception) {
	handled := e.Handled()
	if handled == nil || handled == exception {
		return
	}
	// The chain may have a cycle already, which the slower of two walkers finds.
	for link, slow, step := handled, handled, 0; link.Context != nil; step++ {
		if link.Context == exception {
			link.Context = nil
			break
		}
		if link = link.Context; link == slow {
			break
		}
		if step%2 == 1 {
			slow = slow.Context
			e.m.Fuel-- // a program can make the chain as long as it likes
		}
	}
	exception.Context = handled
}

// instantiate turns the operand of a raise, a class or an instance, into an instance.
func instantiate(m *machine, v value, complaint string) (*object.Exception, error) {
	if exception, ok := v.Object().(*object.Exception); ok {
		return exception, nil
	}
	if class, ok := v.Object().(*object.Type); !ok || !class.IsSubtype(object.BaseException) {
		return nil, object.Errorf(object.TypeError, "%s", complaint)
	}
	return construct(m, v)
}

func construct(m *machine, class value, args ...value) (*object.Exception, error) {
	instance, err := object.Call(m, class, args...)
	if err != nil {
		return nil, err
	}
	exception, ok := instance.Object().(*object.Exception)
	if !ok {
		return nil, object.Errorf(object.TypeError, "calling <class '%s'> should have returned an instance of BaseException, not %s",
			class.Object().(*object.Type).ReprName(), instance.TypeName())
	}
	return exception, nil
}

func (e *Engine) raise(v, cause value) error {
	exception, err := instantiate(e.m, v, "exceptions must derive from BaseException")
	if err != nil {
		return err
	}
	if cause.IsNone() {
		exception.Cause, exception.SuppressContext = nil, true
	} else if !cause.IsAbsent() {
		if exception.Cause, err = instantiate(e.m, cause, "exception causes must derive from BaseException"); err != nil {
			return err
		}
		exception.SuppressContext = true
	}
	e.chain(exception)
	return exception
}

func (e *Engine) raiseHandled() error {
	if handled := e.Handled(); handled != nil {
		return reraised{handled}
	}
	return object.Errorf(object.RuntimeError, "No active exception to reraise")
}

func reraise(v value) error {
	if exception, ok := v.Object().(*object.Exception); ok {
		return reraised{exception}
	}
	return malformed("an exception")
}

func exceptionOrNone(exception *object.Exception) value {
	if exception == nil {
		return object.None
	}
	return object.Ref(exception)
}

//go:noinline
func matchException(exception, pattern value) (value, error) {
	classes := []value{pattern}
	if tuple, ok := pattern.Object().(*object.Tuple); ok {
		classes = tuple.Items
	}
	matches := false
	for _, v := range classes {
		class, ok := v.Object().(*object.Type)
		if !ok || !class.IsSubtype(object.BaseException) {
			return absent, object.Errorf(object.TypeError, "catching classes that do not inherit from BaseException is not allowed")
		}
		matches = matches || exception.IsInstance(class)
	}
	return object.Bool(matches), nil
}

func (e *Engine) matchGroup(exception, pattern value) (rest, match value, err error) {
	if rest, match, err = exceptions.MatchGroup(e.m, exception, pattern); err != nil {
		return exception, pattern, err
	}
	if matched, ok := match.Object().(*object.Exception); ok {
		e.handled = matched
	}
	return rest, match, nil
}

func mergeGroup(m *machine, original, raised value) (value, error) {
	items, ok := object.ExactItems(raised)
	if !ok {
		return absent, malformed("a list")
	}
	return exceptions.MergeGroup(m, original, items)
}
