package interp

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

// A generator is a generator, a coroutine or an asynchronous generator: its type says which. It
// owns a frame, which runs on top of whichever frame resumes it.
type generator struct {
	object.Header
	frame frame
	state generatorState

	unseen  bool        // no program can refer to it
	awaited bool        // an asynchronous generator's asend or athrow is under way
	lead    object.Lead // while it runs for Produce

	// handled is the exception that it was handling when it yielded. While it runs, the fields
	// hold the engine's own, if either side had one.
	swapped            bool
	handled, inherited *object.Exception

	name, qualName *object.Str

	nextSpare *generator // see recycle
}

type generatorState uint8

const (
	created generatorState = iota
	suspended
	running
	finished
)

var (
	generatorType      = object.GeneratorType
	coroutineType      = object.NewType("coroutine", object.ObjectType, object.HasWeakRefs)
	asyncGeneratorType = object.NewType("async_generator", object.ObjectType, object.HasWeakRefs)

	nameSend  = object.Name("send")
	nameThrow = object.Name("throw")
	nameClose = object.Name("close")
	nameNext  = object.Name("__next__")
)

func newGenerator(m *machine, function *Function, args []value, names object.Names) (value, error) {
	routine := function.routine
	if err := routine.begin(m); err != nil {
		return absent, err
	}
	t := generatorType
	if flags := routine.code.Flags; flags&bytecode.Coroutine != 0 && flags&bytecode.Generator != 0 {
		t = asyncGeneratorType
	} else if flags&bytecode.Coroutine != 0 {
		t = coroutineType
	}
	window, err := routine.takeWindow(m)
	if err != nil {
		return absent, err
	}
	g := routine.spareGenerator
	if g == nil {
		g = object.Alloc[generator](t)
	} else {
		routine.spareGenerator, g.nextSpare, g.state, g.unseen = g.nextSpare, nil, created, false
	}
	g.frame.window, g.frame.capacity = window, int32(routine.Registers)
	g.frame.context = object.Ref(g)
	g.name, g.qualName = function.name(), function.qualName()
	return object.Ref(g), g.frame.start(m, function, args, names)
}

func (f *frame) generator() *generator { return object.Unchecked[generator](f.context) }

// kind names the generator in messages.
func (g *generator) kind() string {
	if g.Type() == asyncGeneratorType {
		return "async generator"
	}
	return g.Type().Name
}

// delegateTo returns what a suspended generator is yielding from or awaiting, or Absent.
func (g *generator) delegateTo() value {
	if g.state != suspended || g.frame.pc.Op != lower.Delegate {
		return absent
	}
	return *g.frame.at(g.frame.pc.B)
}

// attach makes an unfinished generator's frame the innermost.
func (e *Engine) attach(g *generator, exit exit) error {
	if g.state == running {
		return object.Errorf(object.ValueError, "%s already executing", g.kind())
	}
	pooled, err := e.nextFrame()
	if err != nil {
		return err
	}
	pooled.lent, g.state = true, running
	if g.swapped = e.handled != nil || g.handled != nil; g.swapped {
		g.handled, g.inherited, e.handled, e.inherited = e.handled, e.inherited, g.handled, e.Handled()
	}
	e.link(&g.frame, exit)
	return nil
}

// canAttachPlainly reports whether attach would have nothing to refuse, allocate or exchange.
func (e *Engine) canAttachPlainly(g *generator) bool {
	return g.state <= suspended && g.handled == nil && e.handled == nil && uint(e.depth) < uint(len(e.pool))
}

func (e *Engine) attachPlainly(g *generator, exit exit) {
	g.state, g.swapped, e.pool[e.depth].lent = running, false, true
	e.link(&g.frame, exit)
}

// detach undoes attach.
func (e *Engine) detach(g *generator, state generatorState) {
	if g.swapped {
		g.handled, g.inherited, e.handled, e.inherited = e.handled, nil, g.handled, g.inherited
	} else if e.handled != nil {
		g.handled, e.handled = e.handled, nil
	}
	e.unlink(&g.frame)
	if g.state, g.frame.back = state, nil; state == finished {
		g.discard()
	}
}

// discard finishes a generator that is not running, and lets go of its variables.
func (g *generator) discard() {
	if g.frame.object != nil {
		g.frame.object.detach()
	}
	if g.frame.capacity != 0 {
		g.frame.routine.returnWindow(g.frame.registers())
	}
	g.state, g.handled = finished, nil
	g.frame.window, g.frame.capacity = object.Window{}, 0
}

// resume attaches a generator, and gives it the value of the yield that it stopped at.
func (e *Engine) resume(g *generator, sent value, exit exit) error {
	if g.state == created && !sent.IsNone() {
		return object.Errorf(object.TypeError, "can't send non-None value to a just-started %s", g.kind())
	}
	for {
		f := &g.frame
		if e.canAttachPlainly(g) {
			e.attachPlainly(g, exit)
		} else if err := e.attach(g, exit); err != nil {
			return err
		}
		if f.pc.Op != lower.Delegate {
			*f.at(f.pc.A) = sent
			return nil
		}
		inner, ok := f.at(f.pc.B).Object().(*generator)
		if !ok || inner.state != suspended || e.depth >= len(e.pool) {
			*f.at(f.pc.A), f.pc = sent, f.pc.Previous() // the Delegate runs again, to pass the value on
			return nil
		}
		g, exit = inner, toDelegate
	}
}

func (e *Engine) resumeInLoop(g *generator) error {
	if g.state == finished {
		return nil
	}
	return e.resume(g, object.None, toLoop)
}

// yield suspends the innermost frame, and each that is delegating to it.
//
//go:noinline
func (e *Engine) yield(f *frame, item value) error {
	for e.detach(f.generator(), suspended); f.exit == toDelegate || f.exit == toAsyncFor; e.detach(f.generator(), suspended) {
		if f.exit == toAsyncFor && e.endAsyncTurn(f, item) {
			return nil
		}
		f = e.frame
	}
	switch f.exit {
	case toLoop:
		return e.deliver(e.frame, e.frame.pc, item)
	case toNext:
		return e.frame.set(e.frame.pc.A, item, nil)
	}
	e.result = item
	return leaving{}
}

func (e *Engine) leaveGenerator(f *frame, result value) error {
	e.detach(f.generator(), finished)
	switch f.exit {
	case toSender:
		e.result = result
		return leaving{}
	case toNext:
		return object.NewStopIteration(result)
	case toAsyncFor:
		f.generator().awaited = false
		return object.NewException(object.StopAsyncIteration)
	case toDelegate:
		*e.frame.at(e.frame.pc.A) = result
		if g := f.generator(); g.unseen {
			e.recycle(g)
		}
	}
	return nil
}

// abandonGenerator finishes a generator that an error is leaving, and returns the error to pass on.
func (e *Engine) abandonGenerator(f *frame, err error) error {
	g := f.generator()
	if e.detach(g, finished); f.exit == toAsyncFor {
		g.awaited = false
	}
	if object.Raised(err, object.StopIteration) {
		return object.NewError(object.RuntimeError, "%s raised StopIteration", g.kind()).CausedBy(err)
	}
	if g.Type() == asyncGeneratorType && object.Raised(err, object.StopAsyncIteration) {
		return object.NewError(object.RuntimeError, "async generator raised StopAsyncIteration").CausedBy(err)
	}
	return err
}

// next is a generator's Next slot. It is send, shortened for what sum and list do with each item.
func (g *generator) next(m *machine) (value, error) {
	e, f := Of(m), &g.frame
	if !e.canAttachPlainly(g) || f.pc.Op == lower.Delegate {
		return nextOf(asGenerator)(m, object.Ref(g))
	}
	*f.at(f.pc.A) = object.None
	e.attachPlainly(g, toSender)
	item, err := e.run(nil)
	if g.state == finished {
		return absent, err
	}
	return item, err
}

// Produce is next for many items. The dispatch loop puts those that it runs past in the engine's room.
func (g *generator) Produce(m *machine, room []value, lead object.Lead) (count int, done bool, err error) {
	if g.state == running {
		_, err = g.next(m)
		return 0, true, err
	}
	if err := m.Enter("while iterating"); err != nil {
		return 0, true, err
	}
	e := Of(m)
	outerRoom, outerCount := e.room, e.produced
	e.room, e.produced, g.lead = room, 0, lead
	for more := true; more; {
		var item value
		item, err = g.next(m)
		if done = err != nil || item.IsAbsent(); done {
			break
		}
		room[e.produced] = item
		e.produced++
		more = e.produced < len(room) && lead.Passes(item)
	}
	count = e.produced
	e.room, e.produced, g.lead = outerRoom, outerCount, object.NoLead
	if m.Leave(); err == nil {
		err = m.Tick(count)
	}
	return count, done, err
}

// delegate sends a value to what the frame is yielding from, and yields or goes on by its answer.
func (e *Engine) delegate(f *frame, in *instr) error {
	target, sent := *f.at(in.B), *f.at(in.A)
	if g, ok := target.Object().(*generator); ok && g.state != finished {
		return e.resume(g, sent, toDelegate)
	}
	item, done, err := send(e.m, target, sent)
	if err != nil || done {
		return f.set(in.A, item, err)
	}
	return e.yield(f, item)
}

// send resumes any iterator. If it is done, the value is what it returned.
func send(m *machine, iterator, sent value) (item value, done bool, err error) {
	if g, ok := iterator.Object().(*generator); ok {
		return g.send(m, sent)
	}
	if step, ok := iterator.Object().(*asyncStep); ok {
		if err := m.Enter("while resuming a generator"); err != nil {
			return absent, false, err
		}
		defer m.Leave()
		return step.send(m, sent)
	}
	switch t := iterator.Type(); {
	case !sent.IsNone() || t.Next == nil:
		return outcome(object.CallMethod(m, iterator, nameSend, sent))
	case t.Flags&object.Heap != 0 || t == coroutineWrapperType:
		return outcome(object.CallMethod(m, iterator, nameNext)) // the slot would lose StopIteration's value
	}
	if item, err = object.Relay(m, iterator); err != nil {
		return outcome(item, err)
	}
	return orNone(item), item.IsAbsent(), nil
}

// outcome reads a StopIteration as a return.
func outcome(item value, err error) (_ value, done bool, _ error) {
	if object.Raised(err, object.StopIteration) {
		return err.(*object.Exception).Member(object.ValueMember), true, nil
	}
	return item, false, err
}

// raised is the inverse of outcome.
func raised(item value, done bool, err error) (value, error) {
	if err == nil && done {
		return absent, object.NewStopIteration(item)
	}
	return item, err
}

func (g *generator) checkReuse() error {
	if g.Type() == coroutineType {
		return object.Errorf(object.RuntimeError, "cannot reuse already awaited coroutine")
	}
	return nil
}

func (g *generator) send(m *machine, sent value) (item value, done bool, err error) {
	if g.state == finished {
		return object.None, true, g.checkReuse()
	}
	e := Of(m)
	if err := e.resume(g, sent, toSender); err != nil {
		return absent, false, err
	}
	item, err = e.run(nil)
	return item, g.state == finished, err
}
