package exceptions

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/aliases"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

// A group's two members have no descriptors of their own, since they cannot be assigned.
var groupMessage, groupExceptions *object.Member

func addGroupMembers() {
	groupMessage = object.BaseExceptionGroup.AddMember("message", object.Ref(object.EmptyStr))
	groupExceptions = object.BaseExceptionGroup.AddMember("exceptions", object.Ref(object.EmptyTuple))
}

func groupDefinition() object.Definition {
	return object.Definition{
		Doc:   "Several exceptions raised together.",
		Slots: object.Slots{New: newGroup, Str: groupText},
		Methods: []object.Func{
			object.Fn("derive(excs, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
				return object.Call(m, object.Ref(object.BaseExceptionGroup), groupMessage.Load(args[0]), args[1])
			}),
			object.Fn("split(condition, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
				match, rest, err := splitBy(m, args[0], args[1], true)
				return object.TupleOf(match, rest), err
			}),
			object.Fn("subgroup(condition, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
				match, _, err := splitBy(m, args[0], args[1], false)
				return match, err
			}),
		},
		ClassMethods: aliases.Subscriptable,
		Getters: []object.Getter{
			object.Field("message", func(e *object.Exception) object.Value { return groupMessage.Load(object.Ref(e)) }),
			object.Field("exceptions", func(e *object.Exception) object.Value { return groupExceptions.Load(object.Ref(e)) }),
		},
	}
}

func isGroup(v object.Value) bool { return v.IsInstance(object.BaseExceptionGroup) }

func membersOf(group object.Value) []object.Value {
	return groupExceptions.Load(group).UncheckedTuple().Items
}

func newGroup(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args = args[:len(args)-len(names)]
	switch {
	case len(args) != 2:
		return object.Absent, object.Errorf(object.TypeError, "BaseExceptionGroup.__new__() takes exactly 2 arguments (%d given)", len(args))
	case !args[0].IsInstance(object.StrType):
		return object.Absent, object.Errorf(object.TypeError, "BaseExceptionGroup.__new__() argument 1 must be str, not %s", args[0].TypeName())
	case args[1].Type().GetItem == nil || args[1].IsInstance(object.DictType):
		return object.Absent, object.Errorf(object.TypeError, "second argument (exceptions) must be a sequence")
	}
	members, err := sequences.ToTuple(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	if t, err = groupType(t, members.Items); err != nil {
		return object.Absent, err
	}
	group := object.Ref(object.NewException(t, args...))
	groupMessage.Store(group, args[0])
	groupExceptions.Store(group, object.Ref(members))
	return group, nil
}

// groupType checks a group's members, and returns its class: a group is an Exception if they all are.
func groupType(asked *object.Type, members []object.Value) (*object.Type, error) {
	if len(members) == 0 {
		return nil, object.Errorf(object.ValueError, "second argument (exceptions) must be a non-empty sequence")
	}
	ordinary := true
	for i, member := range members {
		if !member.IsInstance(object.BaseException) {
			return nil, object.Errorf(object.ValueError, "Item %d of second argument (exceptions) is not an exception", i)
		}
		ordinary = ordinary && member.IsInstance(object.ExceptionType)
	}
	switch {
	case ordinary && asked == object.BaseExceptionGroup:
		return object.ExceptionGroup, nil
	case !ordinary && asked == object.ExceptionGroup:
		return nil, object.Errorf(object.TypeError, "Cannot nest BaseExceptions in an ExceptionGroup")
	case !ordinary && asked.IsSubtype(object.ExceptionType):
		return nil, object.Errorf(object.TypeError, "Cannot nest BaseExceptions in '%s'", asked.Name)
	}
	return asked, nil
}

func groupText(m *object.Machine, self object.Value) (string, error) {
	message, err := object.Text(m, groupMessage.Load(self))
	return message + " (" + object.Plural(len(membersOf(self)), "sub-exception") + ")", err
}

// A splitter parts a tree of exceptions in two trees of the same shape.
type splitter struct {
	m        *object.Machine
	matches  func(e object.Value) (bool, error)
	keepRest bool
}

// exceptionClasses returns the classes that a class or a tuple stands for, if all are exceptions.
func exceptionClasses(condition object.Value) ([]*object.Type, bool) {
	items := []object.Value{condition}
	if tuple, ok := condition.Object().(*object.Tuple); ok {
		items = tuple.Items
	}
	types := make([]*object.Type, len(items))
	for i, item := range items {
		t, ok := item.Object().(*object.Type)
		if !ok || !t.IsSubtype(object.BaseException) {
			return nil, false
		}
		types[i] = t
	}
	return types, true
}

func splitBy(m *object.Machine, group, condition object.Value, keepRest bool) (match, rest object.Value, err error) {
	s := splitter{m: m, keepRest: keepRest}
	if types, ok := exceptionClasses(condition); ok {
		s.matches = func(e object.Value) (bool, error) { return slices.ContainsFunc(types, e.IsInstance), nil }
	} else if object.Callable(condition) && !condition.IsInstance(object.TypeType) {
		s.matches = func(e object.Value) (bool, error) {
			verdict, err := object.Call(m, condition, e)
			if err != nil {
				return false, err
			}
			return object.Truth(m, verdict)
		}
	} else {
		return object.None, object.None, object.Errorf(object.TypeError, "expected an exception type, a tuple of exception types, or a callable (other than a class)")
	}
	return s.split(group)
}

// split returns the part of an exception that matches and the part that does not, or None for either.
func (s splitter) split(e object.Value) (match, rest object.Value, err error) {
	if matches, err := s.matches(e); matches || err != nil {
		return e, object.None, err
	}
	if !isGroup(e) {
		return object.None, e, nil
	}
	if err := s.m.Enter("in an exception group's split"); err != nil {
		return object.None, object.None, err
	}
	defer s.m.Leave()
	var matching, others []object.Value
	for _, member := range membersOf(e) {
		if match, rest, err = s.split(member); err != nil {
			return object.None, object.None, err
		}
		if !match.IsNone() {
			matching = append(matching, match)
		}
		if !rest.IsNone() && s.keepRest {
			others = append(others, rest)
		}
	}
	if match, err = derive(s.m, e, matching); err == nil {
		rest, err = derive(s.m, e, others)
	}
	return match, rest, err
}

var nameDerive = object.Name("derive")

// derive returns a group like the original, with other members, or None if there are none.
func derive(m *object.Machine, original object.Value, members []object.Value) (object.Value, error) {
	if len(members) == 0 {
		return object.None, nil
	}
	group, err := object.CallMethod(m, original, nameDerive, object.Ref(object.NewList(members)))
	if err != nil {
		return object.None, err
	}
	if !isGroup(group) {
		return object.None, object.Errorf(object.TypeError, "derive must return an instance of BaseExceptionGroup")
	}
	from, to := asException(original), asException(group)
	to.Traceback, to.Cause, to.Context, to.SuppressContext = from.Traceback, from.Cause, from.Context, true
	notes, err := object.OptionalAttr(m, original, nameNotes)
	if err != nil || notes.IsAbsent() || notes.Type().GetItem == nil {
		return group, err
	}
	copied, err := object.CollectList(m, notes)
	if err != nil {
		return object.None, err
	}
	return group, object.SetAttr(m, group, nameNotes, object.Ref(copied))
}
