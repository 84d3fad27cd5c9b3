package interp

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/lower"
	"github.com/ouro/ouro/vm/internal/object"
)

var (
	nameAwait = object.Name("__await__")
	nameAiter = object.Name("__aiter__")
	nameAnext = object.Name("__anext__")
)

// isCoroutine reports whether v can be awaited as it is: a coroutine, or a generator of a function
// that types.coroutine has marked.
func isCoroutine(v value) bool {
	return v.Type() == coroutineType || v.Type() == generatorType && asGenerator(v).frame.routine.code.iterableCoroutine
}

func delegateIterator(m *machine, code *Code, iterable value) (value, error) {
	if iterable.Type() != coroutineType {
		return object.Iter(m, iterable)
	}
	if !code.iterableCoroutine {
		return absent, object.Errorf(object.TypeError, "cannot 'yield from' a coroutine object in a non-coroutine generator")
	}
	return iterable, nil
}

func awaitIterator(m *machine, v value, origin bytecode.Awaited) (value, error) {
	if isCoroutine(v) {
		if v.Type() == coroutineType && !asGenerator(v).delegateTo().IsAbsent() {
			return absent, object.Errorf(object.RuntimeError, "coroutine is being awaited already")
		}
		return v, nil
	}
	if v.Type() == asyncStepType {
		return v, nil
	}
	iterator, err := object.CallSpecial(m, v, nameAwait)
	switch {
	case err != nil:
	case iterator.IsAbsent() && (origin == bytecode.AwaitedAenter || origin == bytecode.AwaitedAexit):
		method := asyncContextManager.entry
		if origin == bytecode.AwaitedAexit {
			method = asyncContextManager.exit
		}
		err = object.Errorf(object.TypeError, "'async with' received an object from %s that does not implement __await__: %s", method.Text(), v.TypeName())
	case iterator.IsAbsent():
		err = object.Errorf(object.TypeError, "object %s can't be used in 'await' expression", v.TypeName())
	case isCoroutine(iterator):
		err = object.Errorf(object.TypeError, "__await__() returned a coroutine")
	case iterator.Type().Next == nil:
		err = object.Errorf(object.TypeError, "__await__() returned non-iterator of type '%s'", iterator.TypeName())
	}
	if err != nil && origin == bytecode.AwaitedAnext {
		err = object.NewError(object.TypeError, "'async for' received an invalid object from __anext__: %s", v.TypeName()).CausedBy(err)
	}
	return iterator, err
}

func asyncIterator(m *machine, iterable value) (value, error) {
	iterator, err := object.CallSpecial(m, iterable, nameAiter)
	switch {
	case err != nil:
		return absent, err
	case iterator.IsAbsent():
		return absent, object.Errorf(object.TypeError, "'async for' requires an object with __aiter__ method, got %s", iterable.TypeName())
	case iterator.Type() != asyncGeneratorType && iterator.Type().Lookup(nameAnext).IsAbsent():
		return absent, object.Errorf(object.TypeError, "'async for' received an object from __aiter__ that does not implement __anext__: %s", iterator.TypeName())
	}
	return iterator, nil
}

func asyncNext(m *machine, iterator value) (value, error) {
	awaitable, err := object.CallSpecial(m, iterator, nameAnext)
	if err == nil && awaitable.IsAbsent() {
		return absent, object.Errorf(object.TypeError, "'async for' requires an iterator with __anext__ method, got %s", iterator.TypeName())
	}
	return awaitable, err
}

// beginAsyncTurn makes GET_ANEXT and the await after it into one step that stays in the dispatch loop. It
// reports false, having done nothing, unless the iterator is an asynchronous generator that can go on.
func (e *Engine) beginAsyncTurn(f *frame, iterator value) bool {
	await := f.pc.Next()
	if iterator.Type() != asyncGeneratorType || await.Op != lower.Stack || bytecode.Opcode(await.Variant) != bytecode.Await {
		return false
	}
	g := object.Unchecked[generator](iterator)
	if g.awaited || !e.canAttachPlainly(g) || g.frame.pc.Op == lower.Delegate {
		return false
	}
	f.pc, g.awaited, *g.frame.at(g.frame.pc.A) = await.Next(), true, object.None
	e.attachPlainly(g, toAsyncFor)
	return true
}

// endAsyncTurn gives an async for what its generator has yielded. If that is instead on its way out
// from an await, it makes the step that the loop will resume, and reports false.
func (e *Engine) endAsyncTurn(suspended *frame, item value) bool {
	f, g := e.frame, suspended.generator()
	if suspended.pc.Op != lower.Delegate {
		g.awaited, *f.at(f.pc.A) = false, item
		return true
	}
	step := newAsyncStep(object.Ref(g), "asend", object.None, nil)
	object.Unchecked[asyncStep](step).started, *f.at(f.pc.B) = true, step
	return false
}

// An asyncStep is the awaitable that takes an asynchronous generator to its next yield: the result
// of __anext__, asend, athrow or aclose. What the generator awaits on the way passes through it.
type asyncStep struct {
	object.Header
	generator     *generator
	method        string
	sent          value
	thrown        *object.Exception
	started, over bool
}

var asyncStepType = object.NewType("async_generator_asend", object.ObjectType, 0)

func init() {
	step := func(v value) *asyncStep { return v.Object().(*asyncStep) }
	asyncStepType.Define(object.Definition{
		Slots:   object.Slots{Iter: object.IterSelf, Next: nextOf(step)},
		Methods: append(resumingMethods(step), nextMethod(step), object.Fn("__await__()", returnSelf)),
	})
}

func returnSelf(_ *machine, args object.Args) (value, error) { return args[0], nil }

func newAsyncStep(g value, method string, sent value, thrown *object.Exception) value {
	step := object.Alloc[asyncStep](asyncStepType)
	step.generator, step.method, step.sent, step.thrown = asGenerator(g), method, sent, thrown
	return object.Ref(step)
}

func asyncGeneratorMethods() []object.Func {
	asend := func(_ *machine, args object.Args) (value, error) {
		return newAsyncStep(args[0], "asend", args.Or(1, object.None), nil), nil
	}
	return []object.Func{
		object.Fn("__aiter__()", returnSelf),
		object.Fn("__anext__()", asend),
		object.Fn("asend(value, /)", asend),
		object.Fn("athrow(type, value=, traceback=, /)", func(m *machine, args object.Args) (value, error) {
			exception, err := thrownException(m, "athrow", args[1:])
			return newAsyncStep(args[0], "athrow", object.None, exception), err
		}),
		object.Fn("aclose()", func(_ *machine, args object.Args) (value, error) {
			return newAsyncStep(args[0], "aclose", object.None, object.NewException(object.GeneratorExit)), nil
		}),
	}
}

// begin claims the generator on the step's first use, and refuses a step that is over.
func (s *asyncStep) begin() error {
	switch {
	case s.over && s.thrown == nil:
		return object.Errorf(object.RuntimeError, "cannot reuse already awaited __anext__()/asend()")
	case s.over:
		return object.Errorf(object.RuntimeError, "cannot reuse already awaited aclose()/athrow()")
	case !s.started && s.generator.awaited:
		s.over = true
		if s.thrown == nil {
			return object.Errorf(object.RuntimeError, "anext(): asynchronous generator is already running")
		}
		return object.Errorf(object.RuntimeError, "%s(): asynchronous generator is already running", s.method)
	}
	s.started, s.generator.awaited = true, true
	return nil
}

func (s *asyncStep) send(m *machine, sent value) (value, bool, error) {
	first, g := !s.started, s.generator
	if err := s.begin(); err != nil {
		return absent, false, err
	}
	switch {
	case first && s.thrown != nil && g.state == finished:
		s.over, g.awaited = true, false
		return object.None, true, nil
	case first && s.thrown != nil:
		return s.interpret(g.throw(m, s.thrown))
	case first && sent.IsNone():
		sent = s.sent
	}
	return s.interpret(g.send(m, sent))
}

func (s *asyncStep) throw(m *machine, exception *object.Exception) (value, bool, error) {
	if err := s.begin(); err != nil {
		return absent, false, err
	}
	return s.interpret(s.generator.throw(m, exception))
}

func (s *asyncStep) close(m *machine) (value, error) {
	if s.over {
		return object.None, nil
	}
	_, done, err := s.throw(m, object.NewException(object.GeneratorExit))
	if done || object.Raised(err, object.GeneratorExit) || object.Raised(err, object.StopAsyncIteration) {
		return object.None, nil
	}
	if err == nil {
		err = object.Errorf(object.RuntimeError, "coroutine ignored GeneratorExit")
	}
	return absent, err
}

// interpret turns what the generator did into what the step does.
func (s *asyncStep) interpret(item value, returned bool, err error) (value, bool, error) {
	g := s.generator
	if err == nil && !returned && g.frame.pc.Op == lower.Delegate {
		return item, false, nil
	}
	s.over, g.awaited = true, false
	switch closing := s.method == "aclose"; {
	case closing && (err == nil && returned || object.Raised(err, object.GeneratorExit)):
		return object.None, true, nil
	case err != nil:
		return absent, false, err
	case closing:
		return absent, false, object.Errorf(object.RuntimeError, "async generator ignored GeneratorExit")
	case returned:
		return absent, false, object.NewException(object.StopAsyncIteration)
	}
	return item, true, nil
}
