package classes

import (
	"runtime"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file finds the objects whose __del__ is due.
//
// Go finalizes no object that can reach itself, and keeps all that it refers to for good; any instance
// in a global is such an object, by way of its class's methods. So none has a Go finalizer except during
// CollectGarbage. Until then the machine holds it, and if it holds too many it lets the oldest go, unheard.

const maxAwaiting = 10_000

type finalizable struct {
	awaiting []object.Value // oldest first
	known    map[object.Value]bool
}

var nameDel = object.Name("__del__")

func deriveFinalized(t *object.Type) {
	if t.Flags &^= object.Finalized; !t.Lookup(nameDel).IsAbsent() {
		t.Flags |= object.Finalized
	}
}

// awaitFinalization notes an instance of a type that is Finalized.
func awaitFinalization(m *object.Machine, instance object.Value) {
	f := object.StateOf[finalizable](m)
	if f.known[instance] {
		return
	}
	if f.known == nil {
		f.known = map[object.Value]bool{}
	}
	if len(f.awaiting) == maxAwaiting {
		delete(f.known, f.awaiting[0])
		f.awaiting[0] = object.Absent
		f.awaiting = f.awaiting[1:]
	}
	f.awaiting, f.known[instance] = append(f.awaiting, instance), true
}

// CollectGarbage runs Go's collector, and returns the unreachable objects that have a __del__, oldest
// first. Each is returned only once.
func CollectGarbage(m *object.Machine) []object.Value {
	f := object.StateOf[finalizable](m)
	watched := make([]object.Weak, len(f.awaiting))
	revived := make([]object.Value, len(f.awaiting))
	done := make(chan struct{}, len(f.awaiting))
	for i := range f.awaiting {
		watched[i] = f.awaiting[i].Weak()
		f.awaiting[i].SetFinalizer(func(instance object.Value) {
			revived[i] = instance
			done <- struct{}{}
		})
	}
	clear(f.awaiting)
	*f = finalizable{}
	runtime.GC()
	for _, w := range watched {
		if instance := w.Value(); instance.IsAbsent() {
			<-done // a weak pointer is cleared just as the finalizer is queued
		} else {
			instance.SetFinalizer(nil)
			awaitFinalization(m, instance)
		}
	}
	return slices.DeleteFunc(revived, object.Value.IsAbsent)
}
