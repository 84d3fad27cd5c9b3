package interp

// This file answers calls of functions that have the Pure flag from a cache.
//
// The flag says only that the function's instructions have no effects of their own. A call is cached
// when its arguments are immutable too, and so is all else that it can reach: memo_premises.go checks
// that. Whatever else it then touches it has made itself, so its result depends on nothing more.

import (
	"slices"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// The cache's bounds, in bytes. An entry counts for at least memoEntrySize, which bounds their number.
const (
	memoGenerationSize = 32 << 20
	memoEntrySize      = 128
	largestMemoKey     = 4 << 10
	largestMemoResult  = 64 << 10
)

// A memoTable holds the results of all of a machine's pure functions. When the young generation is
// full it replaces the old one, so an entry that is not used for that long is forgotten.
type memoTable struct {
	young, old map[string]memoEntry
	size       int    // of young
	serial     uint64 // the last that was given to a function's premises
	scratch    []byte
}

type memoEntry struct {
	result value
	size   int

	// arguments is set if the result shares an object with them. Then it answers only a call with these
	// very objects, so that f(x) is x stays true.
	arguments []value
}

func (r *routine) memoized() bool { return r.code.Flags&bytecode.Pure != 0 }

// ForgetResults empties the cache, for when a setting changes that could make a call fail.
func (e *Engine) ForgetResults() {
	table := object.StateOf[memoTable](e.m)
	table.young, table.old = nil, nil
}

// enterMemoized is the end of enter for a pure function, whose frame is ready but not linked.
func (e *Engine) enterMemoized(caller, inner *frame) error {
	result, err := e.recall(inner)
	switch {
	case err != nil || !result.IsAbsent():
		return caller.set(caller.pc.A, result, err)
	case inner.context.IsAbsent():
		e.link(inner, toCaller)
	default:
		e.link(inner, toMemo)
	}
	return nil
}

// invokeMemoized is the same for invoke.
func (e *Engine) invokeMemoized(inner *frame) (value, error) {
	result, err := e.recall(inner)
	if err != nil || !result.IsAbsent() {
		return result, err
	}
	call := inner.context
	e.link(inner, toGo)
	if result, err = e.run(nil); err == nil && !call.IsAbsent() {
		err = e.remember(call, result)
	}
	return result, err
}

// recall returns the result of the call that a frame is about to run, or absent. If that result is
// worth remembering, it leaves a tuple of the call's key and arguments in the frame's context.
// It runs no Python code, not even a finalizer, which would take the frame for itself.
func (e *Engine) recall(f *frame) (value, error) {
	f.context = absent
	table, arguments := object.StateOf[memoTable](e.m), f.window.Slice(0, f.routine.code.Parameters())
	key := fingerprint{data: table.scratch[:0], room: largestMemoKey}
	immutable := key.addAll(arguments)
	if table.scratch = key.data; !immutable {
		return absent, nil
	}
	premises := table.premisesOf(e.m, f.function)
	if !premises.pure {
		return absent, nil
	}
	key.addNumber('#', premises.serial)
	e.m.Fuel -= int64(len(key.data) / instrsPerStep)

	entry, isYoung := table.young[string(key.data)]
	if !isYoung {
		entry = table.old[string(key.data)]
	}
	if entry.result.IsAbsent() || entry.arguments != nil && !slices.Equal(entry.arguments, arguments) {
		call := object.MakeTuple(1 + len(arguments))
		call.Items[0] = object.NewBytes(string(key.data))
		copy(call.Items[1:], arguments)
		f.context = object.Ref(call)
		return absent, nil
	}
	if isYoung {
		return entry.result, nil
	}
	return entry.result, table.store(e.m, string(key.data), entry)
}

// remember stores the result of a call that recall has described, if it is immutable.
func (e *Engine) remember(call, result value) error {
	table, items := object.StateOf[memoTable](e.m), call.UncheckedTuple().Items
	key, arguments := items[0].Object().(*object.Bytes).Data, items[1:]
	contents := fingerprint{data: table.scratch[:0], room: largestMemoResult}
	immutable := contents.add(result)
	table.scratch = contents.data
	e.m.Fuel -= int64(len(contents.data) / instrsPerStep)
	if !immutable {
		return nil
	}
	entry := memoEntry{result: result, size: memoEntrySize + len(key) + largestMemoResult - contents.room}
	if shares(result, arguments) {
		entry.arguments, entry.size = arguments, entry.size+4*len(key)
	}
	return table.store(e.m, key, entry)
}

func (t *memoTable) store(m *machine, key string, entry memoEntry) error {
	if t.young == nil || t.size+entry.size > memoGenerationSize {
		t.young, t.old, t.size = map[string]memoEntry{}, t.young, 0
	}
	t.young[key] = entry
	t.size += entry.size
	return m.Charge(entry.size, 1)
}

// shares reports whether any object is part of both a result and the arguments.
func shares(result value, arguments []value) bool {
	if result.Object() == nil {
		return false
	}
	given := map[value]bool{}
	for part := range objectsIn(arguments) {
		given[part] = true
	}
	for part := range objectsIn([]value{result}) {
		if given[part] {
			return true
		}
	}
	return false
}
