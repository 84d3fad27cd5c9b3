package operator

import (
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

var (
	attrGetterType   = object.NewType("operator.attrgetter", object.ObjectType, 0)
	itemGetterType   = object.NewType("operator.itemgetter", object.ObjectType, 0)
	methodCallerType = object.NewType("operator.methodcaller", object.ObjectType, 0)
)

// A getter is an instance of any of the three types: the arguments that it was made with.
type getter struct {
	object.Header
	args  object.Args
	names object.Names
	paths [][]*object.Str // of an attrgetter: each argument, split at its dots
}

func init() {
	define(attrGetterType, (*getter).splitPaths, func(g *getter, m *object.Machine, subject object.Value) (object.Value, error) {
		return g.fetch(m, subject, (*getter).attribute)
	})
	define(itemGetterType, (*getter).checkKeys, func(g *getter, m *object.Machine, subject object.Value) (object.Value, error) {
		return g.fetch(m, subject, (*getter).item)
	})
	define(methodCallerType, (*getter).checkMethod, (*getter).callMethod)
}

func define(t *object.Type, prepare func(g *getter) error, apply func(g *getter, m *object.Machine, subject object.Value) (object.Value, error)) {
	construct := func(_ *object.Machine, _ *object.Type, args object.Args, names object.Names) (object.Value, error) {
		g := object.Alloc[getter](t)
		g.args, g.names = slices.Clone(args), slices.Clone(names)
		return object.RefOrError(g, prepare(g))
	}
	call := func(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
		if len(names) > 0 {
			return object.Absent, object.NoKeywords(t.Name, names)
		}
		if len(args) != 1 {
			return object.Absent, object.Errorf(object.TypeError, "%s expected 1 argument, got %d", t.Name, len(args))
		}
		return apply(self.Object().(*getter), m, args[0])
	}
	t.Define(object.Definition{
		Slots:   object.Slots{New: construct, Call: call, Repr: reprGetter},
		Methods: []object.Func{object.Fn("__reduce__()", reduceGetter)},
	})
}

func (g *getter) checkKeys() error {
	if len(g.args) == 0 {
		return object.Errorf(object.TypeError, "%s expected 1 argument, got 0", g.Type().Name)
	}
	return object.NoKeywords(g.Type().Name, g.names)
}

func (g *getter) splitPaths() error {
	for _, arg := range g.args {
		dotted, ok := arg.Str()
		if !ok {
			return object.Errorf(object.TypeError, "attribute name must be a string")
		}
		var path []*object.Str
		for name := range strings.SplitSeq(dotted.Text(), ".") {
			path = append(path, object.NewStr(name))
		}
		g.paths = append(g.paths, path)
	}
	return g.checkKeys()
}

func (g *getter) checkMethod() error {
	if len(g.args) == len(g.names) {
		return object.Errorf(object.TypeError, "methodcaller needs at least one argument, the method name")
	}
	if !g.args[0].IsInstance(object.StrType) {
		return object.Errorf(object.TypeError, "method name must be a string")
	}
	return nil
}

// fetch returns the one thing that a getter asks for, or a tuple of several.
func (g *getter) fetch(m *object.Machine, subject object.Value, each func(*getter, *object.Machine, object.Value, int) (object.Value, error)) (object.Value, error) {
	if len(g.args) == 1 {
		return each(g, m, subject, 0)
	}
	if err := m.Charge(len(g.args), object.ValueSize); err != nil {
		return object.Absent, err
	}
	result := object.MakeTuple(len(g.args))
	for i := range result.Items {
		var err error
		if result.Items[i], err = each(g, m, subject, i); err != nil {
			return object.Absent, err
		}
	}
	return object.Ref(result), nil
}

func (g *getter) item(m *object.Machine, subject object.Value, i int) (object.Value, error) {
	return object.GetItem(m, subject, g.args[i])
}

func (g *getter) attribute(m *object.Machine, subject object.Value, i int) (_ object.Value, err error) {
	for _, name := range g.paths[i] {
		if subject, err = object.GetAttr(m, subject, name); err != nil {
			return object.Absent, err
		}
	}
	return subject, m.Tick(len(g.paths[i]))
}

func (g *getter) callMethod(m *object.Machine, subject object.Value) (object.Value, error) {
	name, _ := g.args[0].Str()
	method, err := object.GetAttr(m, subject, name)
	if err != nil {
		return object.Absent, err
	}
	return object.CallWithSelf(m, method, object.Absent, g.args[1:], g.names)
}

func reprGetter(m *object.Machine, self object.Value) (string, error) {
	g := self.Object().(*getter)
	return object.GuardRepr(m, self, self.TypeName()+"(...)", func() (string, error) {
		return object.ReprCall(m, self.TypeName(), g.args, g.names)
	})
}

func reduceGetter(m *object.Machine, args object.Args) (object.Value, error) {
	g := args[0].Object().(*getter)
	positional, keyword := g.args.Split(g.names)
	if len(keyword) == 0 {
		return object.TupleOf(object.Ref(g.Type()), object.TupleOf(positional...)), nil
	}
	partial, err := object.ImportFrom(m, "_functools", "partial")
	if err != nil {
		return object.Absent, err
	}
	constructor, err := object.CallWithSelf(m, partial, object.Ref(g.Type()), keyword, g.names)
	return object.TupleOf(constructor, object.TupleOf(positional...)), err
}
