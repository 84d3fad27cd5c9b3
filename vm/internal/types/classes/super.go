package classes

import (
	"fmt"
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// SuperType is the builtin super.
var SuperType = object.NewType("super", object.ObjectType, object.Subclassable)

type super struct {
	object.Header
	class    *object.Type // the search starts after this; nil until __init__ has run
	self     object.Value // absent if unbound
	selfType *object.Type // whose MRO is searched; nil if unbound
}

func asSuper(v object.Value) *super { return v.Object().(*super) }

func init() {
	SuperType.Define(object.Definition{
		Doc: "A proxy that finds attributes in the classes after a given one in an object's MRO.",
		Slots: object.Slots{
			New: func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
				return object.Ref(object.Alloc[super](t)), nil
			},
			Init: initSuper, Repr: reprSuper, GetAttr: getSuperAttr, Get: bindSuper,
		},
		Getters: []object.Getter{
			object.Field("__thisclass__", func(s *super) object.Value { return typeOrNone(s.class) }),
			object.Field("__self__", func(s *super) object.Value { return orElse(s.self, object.None) }),
			object.Field("__self_class__", func(s *super) object.Value { return typeOrNone(s.selfType) }),
		},
	})
}

func typeOrNone(t *object.Type) object.Value {
	if t == nil {
		return object.None
	}
	return object.Ref(t)
}

// SuperLookup finds a name in the classes that follow class in selfType's MRO, without binding it. It
// is absent if none has it.
func SuperLookup(class, selfType *object.Type, name *object.Str) object.Value {
	if i := slices.Index(selfType.MRO, class); i >= 0 {
		for _, next := range selfType.MRO[i+1:] {
			if value := next.Dict().GetStr(name); !value.IsAbsent() {
				return value
			}
		}
	}
	return object.Absent
}

var superSignature = object.NewSignature("super(type=, object=, /)")

func initSuper(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	args, err := superSignature.Bind(args, names)
	if err != nil {
		return err
	}
	class, isClass := args.Opt(0).Object().(*object.Type)
	instance := args.Or(1, object.None)
	if len(args) == 0 {
		if class, instance, err = m.Engine.SuperArguments(); err != nil {
			return err
		}
	} else if !isClass {
		return object.Errorf(object.TypeError, "super() argument 1 must be a type, not %s", args[0].TypeName())
	}
	s := asSuper(self)
	if instance.IsNone() {
		s.class, s.self, s.selfType = class, object.Absent, nil
		return nil
	}
	selfType, err := searchedType(m, class, instance)
	if err == nil {
		s.class, s.self, s.selfType = class, instance, selfType
	}
	return err
}

// searchedType returns the class whose MRO super(class, self) searches.
func searchedType(m *object.Machine, class *object.Type, self object.Value) (*object.Type, error) {
	t, isClass := self.Object().(*object.Type)
	if isClass && t.IsSubtype(class) {
		return t, nil
	}
	if self.IsInstance(class) {
		return self.Type(), nil
	}
	claimed, err := object.OptionalAttr(m, self, nameClass)
	if err != nil {
		return nil, err
	}
	if t, ok := claimed.Object().(*object.Type); ok && t.IsSubtype(class) {
		return t, nil
	}
	what := "instance of " + self.TypeName()
	if isClass {
		what = "type " + t.FullName()
	}
	return nil, object.Errorf(object.TypeError, "super(type, obj): obj (%s) is not an instance or subtype of type (%s).", what, class.FullName())
}

func reprSuper(_ *object.Machine, self object.Value) (string, error) {
	s, class, instance := asSuper(self), "NULL", "NULL"
	if s.class != nil {
		class = s.class.FullName()
	}
	if s.selfType != nil {
		instance = "<" + s.selfType.FullName() + " object>"
	}
	return fmt.Sprintf("<super: <class '%s'>, %s>", class, instance), nil
}

func getSuperAttr(m *object.Machine, self object.Value, name *object.Str) (object.Value, error) {
	if s := asSuper(self); s.selfType != nil && name.Text() != "__class__" {
		if found := SuperLookup(s.class, s.selfType, name); !found.IsAbsent() {
			if s.self == object.Ref(s.selfType) {
				return object.Bind(m, found, object.Absent, s.selfType)
			}
			return object.Bind(m, found, s.self, s.selfType)
		}
	}
	return object.GenericGetAttr(m, self, name)
}

func bindSuper(m *object.Machine, self, instance object.Value, _ *object.Type) (object.Value, error) {
	s := asSuper(self)
	if instance.IsAbsent() || s.class == nil || s.selfType != nil {
		return self, nil
	}
	return object.Call(m, object.Ref(self.Type()), object.Ref(s.class), instance)
}
