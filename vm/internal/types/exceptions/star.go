package exceptions

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file is the run-time half of except*.

var nameSplit = object.Name("split")

// MatchGroup splits an exception, or None, for an except* clause. Either part may be None. A lone
// exception that matches is wrapped in a group.
func MatchGroup(m *object.Machine, exception, class object.Value) (rest, match object.Value, err error) {
	types, ok := exceptionClasses(class)
	switch {
	case !ok:
		return object.None, object.None, object.Errorf(object.TypeError, "catching classes that do not inherit from BaseException is not allowed")
	case slices.ContainsFunc(types, func(t *object.Type) bool { return t.IsSubtype(object.BaseExceptionGroup) }):
		return object.None, object.None, object.Errorf(object.TypeError, "catching ExceptionGroups with except* is not allowed. Use except instead.")
	}
	switch matches := slices.ContainsFunc(types, exception.IsInstance); {
	case matches && isGroup(exception):
		return object.None, exception, nil
	case matches:
		match, err = newGroup(m, object.BaseExceptionGroup, object.Args{object.Ref(object.EmptyStr), object.TupleOf(exception)}, nil)
		return object.None, match, err
	case !isGroup(exception):
		return exception, object.None, nil
	}
	parts, err := object.CallMethod(m, exception, nameSplit, class)
	if err != nil {
		return object.None, object.None, err
	}
	pair, ok := parts.Object().(*object.Tuple)
	if !ok || len(pair.Items) < 2 || !isPart(pair.Items[0]) || !isPart(pair.Items[1]) {
		return object.None, object.None, object.Errorf(object.TypeError, "%s.split must return a pair of exceptions or None", exception.TypeName())
	}
	return pair.Items[1], pair.Items[0], nil
}

func isPart(v object.Value) bool { return v.IsNone() || v.IsInstance(object.BaseException) }

// MergeGroup combines what the except* clauses raised, and last what they left, into the exception
// to reraise, or None. What was reraised or left keeps its place in the original's structure.
func MergeGroup(m *object.Machine, original object.Value, raised []object.Value) (object.Value, error) {
	var fresh []object.Value
	kept := map[object.Value]bool{}
	for _, v := range raised {
		switch e, ok := v.Object().(*object.Exception); {
		case !ok:
		case !isGroup(original):
			return v, nil // only one clause can have run
		case isPartOf(e, asException(original)):
			if err := markLeaves(m, v, kept); err != nil {
				return object.Absent, err
			}
		default:
			fresh = append(fresh, v)
		}
	}
	if len(kept) > 0 {
		remainder, _, err := splitter{m: m, matches: func(e object.Value) (bool, error) { return kept[e], nil }}.split(original)
		if err != nil {
			return object.Absent, err
		}
		if !remainder.IsNone() {
			fresh = append(fresh, remainder)
		}
	}
	if len(fresh) <= 1 {
		return object.Args(fresh).Or(0, object.None), nil
	}
	return newGroup(m, object.BaseExceptionGroup, object.Args{object.Ref(object.EmptyStr), object.Ref(object.NewList(fresh))}, nil)
}

// isPartOf reports whether e was split from a group and not raised anew since, which would have
// changed its traceback.
func isPartOf(e, group *object.Exception) bool {
	return e.Traceback == group.Traceback && e.Cause == group.Cause && e.Context == group.Context
}

func markLeaves(m *object.Machine, e object.Value, leaves map[object.Value]bool) (err error) {
	if !isGroup(e) {
		leaves[e] = true
		return nil
	}
	if err := m.Enter("in an exception group's split"); err != nil {
		return err
	}
	defer m.Leave()
	for _, member := range membersOf(e) {
		if err := markLeaves(m, member, leaves); err != nil {
			return err
		}
	}
	return nil
}
