// Package exceptions defines the built-in exceptions. All are one struct, object.Exception; what a
// type adds (errno, lineno, value) it keeps in Members, so a class may inherit from several.
package exceptions

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

func init() {
	particular := map[*object.Type]object.Definition{
		object.BaseException:         baseDefinition(),
		object.BaseExceptionGroup:    groupDefinition(),
		object.OSError:               osErrorDefinition(),
		object.SyntaxError:           syntaxErrorDefinition(),
		object.ImportError:           importErrorDefinition(),
		object.UnicodeEncodeError:    unicodeErrorDefinition(encoding),
		object.UnicodeDecodeError:    unicodeErrorDefinition(decoding),
		object.UnicodeTranslateError: unicodeErrorDefinition(translating),
		object.NameError:             keywordDefinition(object.NameError, "name"),
		object.AttributeError:        attributeErrorDefinition(),
		object.KeyError:              {Slots: object.Slots{Str: keyErrorText}},
		object.StopIteration:         {Slots: object.Slots{Init: initStopIteration}, Members: []string{"value"}},
		object.SystemExit:            {Slots: object.Slots{Init: initSystemExit}, Members: []string{"code"}},
	}
	for _, t := range object.ExceptionTypes() {
		d := particular[t]
		if d.Init == nil { // each has its own, which matters to a class with several bases
			d.Init = t.Base.Init
		}
		t.Define(d)
		if t == object.BaseExceptionGroup {
			addGroupMembers()
		}
	}
}

func baseDefinition() object.Definition {
	return object.Definition{
		Doc:   "The base of all exceptions.",
		Slots: object.Slots{New: newException, Init: initException, Repr: reprException, Str: exceptionText},
		Methods: []object.Func{
			object.Fn("add_note(note, /)", addNote),
			object.Fn("with_traceback(traceback, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
				return args[0], setTraceback(m, args[0], args[1])
			}),
			object.Fn("__reduce__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
				return reduce(args[0], asException(args[0]).Args), nil
			}),
			object.Fn("__setstate__(state, /)", setState),
		},
		Getters: []object.Getter{
			classes.DictGetter,
			{Name: "args", Get: getArgs, Set: setArgs},
			{Name: "__traceback__", Get: getTraceback, Set: setTraceback},
			{Name: "__cause__", Get: getCause, Set: setCause},
			{Name: "__context__", Get: getContext, Set: setContext},
			{Name: "__suppress_context__", Get: getSuppressContext, Set: setSuppressContext},
		},
	}
}

func asException(v object.Value) *object.Exception { return v.Object().(*object.Exception) }

func newException(_ *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	return object.Ref(object.NewException(t, args[:len(args)-len(names)]...)), nil
}

func initException(_ *object.Machine, self object.Value, args object.Args, names object.Names) error {
	if len(names) > 0 {
		return object.NoKeywords(self.TypeName(), names)
	}
	if e := asException(self); !slices.Equal(e.Args.Items, args) {
		e.Args = object.NewTuple(args...)
	}
	return nil
}

func reprException(m *object.Machine, self object.Value) (string, error) {
	return object.ReprItems(m, self.Type().Name+"(", asException(self).Args.Items, ")")
}

func exceptionText(m *object.Machine, self object.Value) (string, error) {
	switch args := asException(self).Args; len(args.Items) {
	case 0:
		return "", nil
	case 1:
		return object.Text(m, args.Items[0])
	default:
		return object.Repr(m, object.Ref(args))
	}
}

var nameNotes = object.Name("__notes__")

func addNote(m *object.Machine, args object.Args) (object.Value, error) {
	if !args[1].IsInstance(object.StrType) {
		return object.Absent, object.Errorf(object.TypeError, "note must be a str, not '%s'", args[1].TypeName())
	}
	notes, err := object.OptionalAttr(m, args[0], nameNotes)
	if err != nil {
		return object.Absent, err
	}
	if notes.IsAbsent() {
		return object.None, object.SetAttr(m, args[0], nameNotes, object.Ref(object.NewList([]object.Value{args[1]})))
	}
	list, ok := notes.Object().(*object.List)
	if !ok {
		return object.Absent, object.Errorf(object.TypeError, "Cannot add note: __notes__ is not a list")
	}
	return object.None, list.Append(m, args[1])
}

// reduce returns the result of __reduce__. The state has the __dict__, and the named members that are set.
func reduce(self object.Value, args *object.Tuple, members ...*object.Str) object.Value {
	state := object.CopyOwnAttrs(self)
	for _, name := range members {
		if value := asException(self).Member(name); !value.IsNone() {
			state.SetStr(name, value)
		}
	}
	if state.Len() == 0 {
		return object.TupleOf(object.Ref(self.Type()), object.Ref(args))
	}
	return object.TupleOf(object.Ref(self.Type()), object.Ref(args), object.Ref(state))
}

func setState(m *object.Machine, args object.Args) (object.Value, error) {
	if args[1].IsNone() {
		return object.None, nil
	}
	if !args[1].IsInstance(object.DictType) {
		return object.Absent, object.Errorf(object.TypeError, "state is not a dictionary")
	}
	_, err := object.ForEachItem(m, args[1], func(key, value object.Value) error {
		name, err := object.AttributeName(key)
		if err != nil {
			return err
		}
		return object.SetAttr(m, args[0], name, value)
	})
	return object.None, err
}

func getArgs(_ *object.Machine, self object.Value) (object.Value, error) {
	return object.Ref(asException(self).Args), nil
}

func setArgs(m *object.Machine, self, value object.Value) error {
	if value.IsAbsent() {
		return object.Errorf(object.TypeError, "args may not be deleted")
	}
	args, err := sequences.ToTuple(m, value)
	if err == nil {
		asException(self).Args = args
	}
	return err
}

func getTraceback(_ *object.Machine, self object.Value) (object.Value, error) {
	if traceback := asException(self).Traceback; !traceback.IsAbsent() {
		return traceback, nil
	}
	return object.None, nil
}

func setTraceback(_ *object.Machine, self, value object.Value) error {
	switch {
	case value.IsAbsent():
		return object.Errorf(object.TypeError, "__traceback__ may not be deleted")
	case value.IsNone():
		value = object.Absent
	case value.Type() != object.TracebackType:
		return object.Errorf(object.TypeError, "__traceback__ must be a traceback or None")
	}
	asException(self).Traceback = value
	return nil
}

func valueOf(e *object.Exception) object.Value {
	if e == nil {
		return object.None
	}
	return object.Ref(e)
}

func getCause(_ *object.Machine, self object.Value) (object.Value, error) {
	return valueOf(asException(self).Cause), nil
}
func getContext(_ *object.Machine, self object.Value) (object.Value, error) {
	return valueOf(asException(self).Context), nil
}

func setLink(link **object.Exception, role string, value object.Value) error {
	e, ok := value.Object().(*object.Exception)
	switch {
	case value.IsAbsent():
		return object.Errorf(object.TypeError, "__%s__ may not be deleted", role)
	case !ok && !value.IsNone():
		return object.Errorf(object.TypeError, "exception %s must be None or derive from BaseException", role)
	}
	*link = e
	return nil
}

func setCause(_ *object.Machine, self, value object.Value) error {
	e := asException(self)
	err := setLink(&e.Cause, "cause", value)
	e.SuppressContext = e.SuppressContext || err == nil
	return err
}

func setContext(_ *object.Machine, self, value object.Value) error {
	return setLink(&asException(self).Context, "context", value)
}

func getSuppressContext(_ *object.Machine, self object.Value) (object.Value, error) {
	return object.Bool(asException(self).SuppressContext), nil
}

func setSuppressContext(_ *object.Machine, self, value object.Value) error {
	if !value.IsBool() {
		return object.Errorf(object.TypeError, "attribute value type must be bool")
	}
	asException(self).SuppressContext = value == object.True
	return nil
}
