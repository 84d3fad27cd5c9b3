package weakref

import (
	"slices"
	"weak"

	"github.com/ouro/ouro/vm/internal/object"
)

// A registry knows a machine's references, without keeping them or their objects alive.
type registry struct {
	subjects []*subject // in the order of their first references
	byTarget map[object.Weak]*subject
	added    int // the references since the last pruning
	kept     int // those that it left
}

// A subject is an object with its references, oldest first.
type subject struct {
	target     object.Weak
	references []weak.Pointer[reference]
}

func (r *registry) add(ref *reference) {
	if r.added++; r.added > max(r.kept, 64) {
		r.prune()
	}
	s := r.byTarget[ref.target]
	if s == nil {
		if r.byTarget == nil {
			r.byTarget = map[object.Weak]*subject{}
		}
		s = &subject{target: ref.target}
		r.byTarget[ref.target], r.subjects = s, append(r.subjects, s)
	}
	s.references = append(s.references, weak.Make(ref))
}

// prune forgets the references that are gone, and the dead ones that have no callback to run.
func (r *registry) prune() {
	r.added, r.kept = 0, 0
	r.subjects = slices.DeleteFunc(r.subjects, func(s *subject) bool {
		dead := s.target.Value().IsAbsent()
		s.references = slices.DeleteFunc(s.references, func(p weak.Pointer[reference]) bool {
			ref := p.Value()
			return ref == nil || dead && ref.callback.IsNone()
		})
		if r.kept += len(s.references); len(s.references) == 0 {
			delete(r.byTarget, s.target)
		}
		return len(s.references) == 0
	})
}

func (s *subject) live() []object.Value {
	var references []object.Value
	for _, p := range s.references {
		if ref := p.Value(); ref != nil {
			references = append(references, object.Ref(ref))
		}
	}
	return references
}

func referencesTo(m *object.Machine, target object.Value) []object.Value {
	if target.Type().Flags&object.HasWeakRefs != 0 {
		if s := object.StateOf[registry](m).byTarget[target.Weak()]; s != nil {
			return s.live()
		}
	}
	return nil
}

// A Callback is a call that is due because an object has gone.
type Callback struct{ Function, Reference object.Value }

// DueCallbacks returns the callbacks of the references that have died, each only once, and for each
// object the newest first.
func DueCallbacks(m *object.Machine) []Callback {
	var due []Callback
	r := object.StateOf[registry](m)
	for _, s := range r.subjects {
		if !s.target.Value().IsAbsent() {
			continue
		}
		for _, v := range slices.Backward(s.live()) {
			if ref := asReference(v); !ref.callback.IsNone() {
				due, ref.callback = append(due, Callback{ref.callback, v}), object.None
			}
		}
	}
	r.prune()
	return due
}
