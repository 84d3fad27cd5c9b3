package interp

import (
	"fmt"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

func asGenerator(v value) *generator { return v.Object().(*generator) }

// A coroutineWrapper is the iterator that a coroutine's __await__ returns.
type coroutineWrapper struct {
	object.Header
	coroutine *generator
}

var coroutineWrapperType = object.NewType("coroutine_wrapper", object.ObjectType, 0)

func init() {
	classGetItem := aliases.Subscriptable
	generatorType.Define(object.Definition{
		Slots: object.Slots{Repr: generatorRepr, Iter: object.IterSelf, Next: func(m *machine, self value) (value, error) {
			return asGenerator(self).next(m)
		}},
		Methods:      append(resumingMethods(asGenerator), nextMethod(asGenerator)),
		ClassMethods: classGetItem,
		Getters:      generatorGetters("gi_", "yieldfrom"),
	})
	coroutineType.Define(object.Definition{
		Slots: object.Slots{Repr: generatorRepr},
		Methods: append(resumingMethods(asGenerator), object.Fn("__await__()", func(_ *machine, args object.Args) (value, error) {
			wrapper := object.Alloc[coroutineWrapper](coroutineWrapperType)
			wrapper.coroutine = asGenerator(args[0])
			return object.Ref(wrapper), nil
		})),
		ClassMethods: classGetItem,
		Getters:      generatorGetters("cr_", "await"),
		Constants:    []object.Constant{{Name: "cr_origin", Value: object.None}},
	})
	wrapped := func(v value) *generator { return v.Object().(*coroutineWrapper).coroutine }
	coroutineWrapperType.Define(object.Definition{
		Slots:   object.Slots{Iter: object.IterSelf, Next: nextOf(wrapped)},
		Methods: append(resumingMethods(wrapped), nextMethod(wrapped)),
	})
	asyncGeneratorType.Define(object.Definition{
		Slots:        object.Slots{Repr: generatorRepr},
		Methods:      asyncGeneratorMethods(),
		ClassMethods: classGetItem,
		Getters:      generatorGetters("ag_", "await"),
	})
}

// A resumable is something with a generator's three methods.
type resumable interface {
	send(m *machine, sent value) (item value, done bool, err error)
	throw(m *machine, exception *object.Exception) (item value, done bool, err error)
	close(m *machine) (value, error)
}

func nextOf[T resumable](unwrap func(value) T) object.UnaryFunc {
	return func(m *machine, self value) (value, error) {
		item, done, err := unwrap(self).send(m, object.None)
		if done {
			return absent, err
		}
		return item, err
	}
}

// nextMethod is __next__, which unlike the slot gives the returned value to StopIteration.
func nextMethod[T resumable](unwrap func(value) T) object.Func {
	return object.Fn("__next__()", func(m *machine, args object.Args) (value, error) {
		return raised(unwrap(args[0]).send(m, object.None))
	})
}

func resumingMethods[T resumable](unwrap func(value) T) []object.Func {
	return []object.Func{
		object.Fn("send(value, /)", func(m *machine, args object.Args) (value, error) {
			if err := m.Enter("while resuming a generator"); err != nil {
				return absent, err
			}
			defer m.Leave()
			return raised(unwrap(args[0]).send(m, args[1]))
		}),
		object.Fn("throw(type, value=, traceback=, /)", func(m *machine, args object.Args) (value, error) {
			target := unwrap(args[0])
			if g, ok := any(target).(*generator); ok {
				return raised(g.throwArguments(m, args[1:]))
			}
			exception, err := thrownException(m, "throw", args[1:])
			if err != nil {
				return absent, err
			}
			return raised(target.throw(m, exception))
		}),
		object.Fn("close()", func(m *machine, args object.Args) (value, error) { return unwrap(args[0]).close(m) }),
	}
}

func generatorRepr(_ *machine, self value) (string, error) {
	return fmt.Sprintf("<%s object %s at %#x>", self.TypeName(), asGenerator(self).qualName.Text(), self.ID()), nil
}

// nameGetter describes an attribute that must be a str.
func nameGetter[T object.Object](name string, field func(T) **object.Str) object.Getter {
	attribute := object.Computed(name, func(self T) value { return object.Ref(*field(self)) })
	attribute.Set = func(_ *machine, self, v value) error {
		s, ok := v.Str()
		if !ok {
			return object.Errorf(object.TypeError, "%s must be set to a string object", name)
		}
		*field(self.Object().(T)) = s
		return nil
	}
	return attribute
}

func generatorGetters(prefix, delegate string) []object.Getter {
	return []object.Getter{
		nameGetter("__name__", func(g *generator) **object.Str { return &g.name }),
		nameGetter("__qualname__", func(g *generator) **object.Str { return &g.qualName }),
		object.Computed(prefix+"running", func(g *generator) value { return object.Bool(g.state == running || g.awaited) }),
		object.Computed(prefix+"suspended", func(g *generator) value { return object.Bool(g.state == suspended) }),
		object.Computed(prefix+"code", func(g *generator) value { return object.Ref(g.frame.routine.code) }),
		object.Computed(prefix+delegate, func(g *generator) value {
			if inner, ok := g.delegateTo().Object().(*generator); ok {
				inner.unseen = false
			}
			return orNone(g.delegateTo())
		}),
		object.Computed(prefix+"frame", func(g *generator) value {
			if g.state == finished {
				return object.None
			}
			return object.Ref(g.frame.reify())
		}),
	}
}
