// Package abc is the module _abc: the remembered answers that make isinstance against an abstract
// class nearly as quick as against any other. Working an answer out is left to lib/abc.py.
package abc

import "github.com/ouro/ouro/vm/internal/object"

// Answers are one abstract class's. They go by a class's version, which keeps no class alive.
type answers struct {
	object.Header
	decide     object.Value // called with the abstract class and the candidate
	registered *object.List // the virtual subclasses
	known      map[uint64]verdict
}

// A verdict is yes, or else the number of registrations at the time of the refusal, since any later
// one may overturn it.
type verdict int64

const yes verdict = -1

const (
	// maxAnswers bounds what a program that keeps making classes can leave behind.
	maxAnswers = 4096
	answerSize = 32
)

type registrations struct{ count verdict }

var (
	answersType = object.NewType("_abc.Answers", object.ObjectType, 0)

	nameAnswers       = object.Name("_abc_impl")
	nameClass         = object.Name("__class__")
	nameSubclassCheck = object.Name("__subclasscheck__")
)

func init() {
	answersType.Define(object.Definition{
		Getters: []object.Getter{object.Field("registered", func(a *answers) object.Value { return object.Ref(a.registered) })},
		Methods: []object.Func{
			object.Fn("clear()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				clear(args[0].Object().(*answers).known)
				return object.None, nil
			}),
		},
	})
}

// Setup fills the module.
func Setup(m *object.Machine, module *object.Module) error {
	r := object.StateOf[registrations](m)
	module.AddFunctions(
		object.Fn("new_answers(decide, /)", func(_ *object.Machine, args object.Args) (object.Value, error) {
			a := object.Alloc[answers](answersType)
			a.decide, a.registered = args[0], object.NewList(nil)
			return object.Ref(a), nil
		}),
		object.Fn("get_cache_token()", func(*object.Machine, object.Args) (object.Value, error) {
			return object.Int(int64(r.count)), nil
		}),
		object.Fn("forget_refusals()", func(*object.Machine, object.Args) (object.Value, error) {
			r.count++
			return object.None, nil
		}),
	)
	module.Set("instancecheck", object.NewMethodDescriptor(object.TypeType, object.Fn("__instancecheck__(instance, /)", r.instanceCheck)))
	module.Set("subclasscheck", object.NewMethodDescriptor(object.TypeType, object.Fn("__subclasscheck__(subclass, /)", r.subclassCheck)))
	return nil
}

// answersOf returns nil for a class that is still being made, or whose making failed. Such a class
// has only its real subclasses.
func answersOf(class object.Value) *answers {
	a, _ := class.Object().(*object.Type).Dict().GetStr(nameAnswers).Object().(*answers)
	return a
}

// recall returns what is known of a class, or Absent.
func (r *registrations) recall(a *answers, class *object.Type) object.Value {
	if a == nil {
		return object.Absent
	}
	if v, ok := a.known[class.Version]; ok && (v == yes || v == r.count) {
		return object.Bool(v == yes)
	}
	return object.Absent
}

func (r *registrations) instanceCheck(m *object.Machine, args object.Args) (object.Value, error) {
	abstract, instance := args[0], args[1]
	claimed, err := object.GetAttr(m, instance, nameClass)
	if err != nil {
		return object.Absent, err
	}
	own := object.Ref(instance.Type())
	if claimed != own { // a proxy passes if either class does
		answer, err := object.CallMethod(m, abstract, nameSubclassCheck, claimed)
		if err != nil {
			return object.Absent, err
		}
		if passes, err := object.Truth(m, answer); passes || err != nil {
			return answer, err
		}
	} else if answer := r.recall(answersOf(abstract), instance.Type()); !answer.IsAbsent() {
		return answer, nil
	}
	return object.CallMethod(m, abstract, nameSubclassCheck, own)
}

func (r *registrations) subclassCheck(m *object.Machine, args object.Args) (object.Value, error) {
	class, ok := args[1].Object().(*object.Type)
	if !ok {
		return object.Absent, object.Errorf(object.TypeError, "issubclass() arg 1 must be a class")
	}
	a := answersOf(args[0])
	if a == nil {
		return object.Bool(class.IsSubtype(args[0].Object().(*object.Type))), nil
	}
	if answer := r.recall(a, class); !answer.IsAbsent() {
		return answer, nil
	}
	found := r.count
	answer, err := object.Call(m, a.decide, args[0], args[1])
	if err != nil {
		return object.Absent, err
	}
	if answer == object.True {
		found = yes
	}
	if a.known == nil || len(a.known) == maxAnswers {
		a.known = map[uint64]verdict{}
	}
	a.known[class.Version] = found
	return answer, m.Charge(1, answerSize)
}
