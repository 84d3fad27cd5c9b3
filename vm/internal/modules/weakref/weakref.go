// Package weakref is the module _weakref.
//
// A reference dies whenever Go's collector finds its object unreachable, but its callback waits for
// gc.collect(): only there does a program expect other code to run, and only on the machine's goroutine
// may any.
package weakref

import (
	"fmt"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

var referenceType = object.NewType("weakref.ReferenceType", object.ObjectType, object.Subclassable)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(referenceType, proxyType, callableProxyType)
	module.Set("ref", object.Ref(referenceType))
	module.AddFunctions(
		object.Fn("proxy(object, callback=, /)", newProxy),
		object.Fn("getweakrefs(object, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.Ref(object.NewList(referencesTo(m, args[0]))), nil
		}),
		object.Fn("getweakrefcount(object, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return object.Int(len(referencesTo(m, args[0]))), nil
		}),
	)
	return nil
}

// A reference is a weak reference or a proxy.
type reference struct {
	object.Header
	target   object.Weak
	callback object.Value // None if there is none, or it has run
	hash     int64
	hashed   bool
}

const referenceSize = 160 // with its share of the registry

func asReference(v object.Value) *reference { return v.Object().(*reference) }

func init() {
	referenceType.Define(object.Definition{
		Slots: object.Slots{
			New: newReference, Init: initReference, Call: callReference, Repr: reprReference,
			Hash: hashReference, Compare: compareReferences,
		},
		ClassMethods: aliases.Subscriptable,
		Getters:      []object.Getter{object.Field("__callback__", func(r *reference) object.Value { return r.callback })},
	})
}

var (
	newSignature  = object.NewSignature("__new__(object, callback=, /)")
	initSignature = object.NewSignature("ref(object, callback=, /)")
	callSignature = object.NewSignature("weakref()")
)

func newReference(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := newSignature.Bind(args[:len(args)-len(names)], nil)
	if err != nil {
		return object.Absent, err
	}
	return refer(m, t, args[0], args.Or(1, object.None))
}

func initReference(_ *object.Machine, _ object.Value, args object.Args, names object.Names) error {
	_, err := initSignature.Bind(args, names)
	return err
}

// refer returns a reference of a type. Plain ones without a callback are shared.
func refer(m *object.Machine, t *object.Type, target, callback object.Value) (object.Value, error) {
	if target.Type().Flags&object.HasWeakRefs == 0 {
		return object.Absent, object.Errorf(object.TypeError, "cannot create weak reference to '%s' object", target.TypeName())
	}
	if callback.IsNone() && t.Flags&object.Heap == 0 {
		for _, known := range referencesTo(m, target) {
			if known.Type() == t && asReference(known).callback.IsNone() {
				return known, nil
			}
		}
	}
	if err := m.Charge(1, referenceSize); err != nil {
		return object.Absent, err
	}
	r := object.Alloc[reference](t)
	r.target, r.callback = target.Weak(), callback
	object.StateOf[registry](m).add(r)
	return object.Ref(r), nil
}

func callReference(_ *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
	_, err := callSignature.Bind(args, names)
	return object.Args{asReference(self).target.Value()}.Or(0, object.None), err
}

func reprReference(m *object.Machine, self object.Value) (string, error) {
	kind, target := "weakref", asReference(self).target.Value()
	if !self.IsInstance(referenceType) {
		kind = "weakproxy"
	}
	if target.IsAbsent() {
		return fmt.Sprintf("<%s at %#x; dead>", kind, self.ID()), nil
	}
	class := strings.TrimPrefix(target.Type().ReprName(), "__main__.")
	text := fmt.Sprintf("<%s at %#x; to '%s' at %#x", kind, self.ID(), class, target.ID())
	if kind == "weakproxy" || target.Type().Lookup(nameName).IsAbsent() {
		return text + ">", nil
	}
	name, err := object.OptionalAttr(m, target, nameName)
	if name, ok := name.Str(); ok {
		text += " (" + name.Text() + ")"
	}
	return text + ">", err
}

var nameName = object.Name("__name__")

func hashReference(m *object.Machine, self object.Value) (_ int64, err error) {
	r := asReference(self)
	if !r.hashed {
		target := r.target.Value()
		if target.IsAbsent() {
			return 0, object.Errorf(object.TypeError, "weak object has gone away")
		}
		r.hash, err = object.Hash(m, target)
		r.hashed = err == nil
	}
	return r.hash, err
}

func compareReferences(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if !other.IsInstance(referenceType) || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	a, b := asReference(self).target.Value(), asReference(other).target.Value()
	if a.IsAbsent() || b.IsAbsent() {
		return object.Bool((self == other) == (op == object.Eq)), nil
	}
	return object.Compare(m, op, a, b)
}
