package aliases

import (
	"slices"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file finds the type variables among an alias's arguments, and replaces them. It knows them
// only by the hooks that the typing module gives them.

var (
	nameSubst        = object.Name("__typing_subst__")
	namePrepareSubst = object.Name("__typing_prepare_subst__")
	nameParameters   = object.Name("__parameters__")
	nameUnpackedArgs = object.Name("__typing_unpacked_tuple_args__")
	nameIsUnpacked   = object.Name("__typing_is_unpacked_typevartuple__")
)

// hook returns an attribute of a type argument, or Absent. A class has none: they are its instances'.
func hook(m *object.Machine, argument object.Value, name *object.Str) (object.Value, error) {
	if _, isClass := argument.Object().(*object.Type); isClass {
		return object.Absent, nil
	}
	return object.OptionalAttr(m, argument, name)
}

// variablesIn returns the type variables of one argument and, if it is one itself, its hook.
func variablesIn(m *object.Machine, argument object.Value) (variables []object.Value, subst object.Value, err error) {
	if subst, err = hook(m, argument, nameSubst); err != nil || !subst.IsAbsent() {
		return []object.Value{argument}, subst, err
	}
	nested, err := hook(m, argument, nameParameters)
	if tuple, ok := nested.Object().(*object.Tuple); ok {
		return tuple.Items, object.Absent, err
	}
	return nil, object.Absent, err
}

func parametersOf(m *object.Machine, args *object.Tuple) (*object.Tuple, error) {
	if err := m.Enter("while finding type parameters"); err != nil {
		return nil, err
	}
	defer m.Leave()
	var parameters []object.Value
	for _, argument := range args.Items {
		variables, _, err := variablesIn(m, argument)
		if err != nil {
			return nil, err
		}
		for _, variable := range variables {
			if !slices.Contains(parameters, variable) {
				parameters = append(parameters, variable)
			}
		}
	}
	return object.AdoptTuple(parameters), nil
}

// substitute returns the arguments of generic[key].
func substitute(m *object.Machine, generic object.Value, args *object.Tuple, key object.Value) (*object.Tuple, error) {
	parameters, err := parametersOf(m, args)
	if err != nil {
		return nil, err
	}
	values, err := matchParameters(m, generic, parameters.Items, key)
	if err != nil {
		return nil, err
	}
	var result []object.Value
	for _, argument := range args.Items {
		replacement, err := replace(m, argument, parameters.Items, values)
		if err != nil {
			return nil, err
		}
		unpacked, err := hook(m, argument, nameIsUnpacked)
		if err != nil {
			return nil, err
		}
		result = appendSpread(result, replacement, unpacked == object.True)
	}
	return object.AdoptTuple(result), nil
}

func appendSpread(items []object.Value, item object.Value, spread bool) []object.Value {
	if tuple, ok := item.Object().(*object.Tuple); ok && spread {
		return append(items, tuple.Items...)
	}
	return append(items, item)
}

// matchParameters returns one value for each parameter.
func matchParameters(m *object.Machine, generic object.Value, parameters []object.Value, key object.Value) ([]object.Value, error) {
	values, err := spreadFixedTuples(m, asArguments(key).Items)
	if err != nil {
		return nil, err
	}
	for _, parameter := range parameters {
		prepare, err := hook(m, parameter, namePrepareSubst)
		if err == nil && !prepare.IsAbsent() && !prepare.IsNone() {
			key, err = object.Call(m, prepare, generic, object.TupleOf(values...))
			values = asArguments(key).Items
		}
		if err != nil {
			return nil, err
		}
	}
	if len(values) == len(parameters) && len(parameters) > 0 {
		return values, nil
	}
	text, err := object.Repr(m, generic)
	switch {
	case err != nil:
		return nil, err
	case len(parameters) == 0:
		return nil, object.Errorf(object.TypeError, "%s is not a generic class", text)
	case len(values) > len(parameters):
		return nil, object.Errorf(object.TypeError, "Too many arguments for %s; actual %d, expected %d", text, len(values), len(parameters))
	}
	return nil, object.Errorf(object.TypeError, "Too few arguments for %s; actual %d, expected %d", text, len(values), len(parameters))
}

// spreadFixedTuples replaces *tuple[A, B] with A and B.
func spreadFixedTuples(m *object.Machine, items []object.Value) ([]object.Value, error) {
	var spread []object.Value
	for _, item := range items {
		inner, err := hook(m, item, nameUnpackedArgs)
		if err != nil {
			return nil, err
		}
		if tuple, ok := inner.Object().(*object.Tuple); ok && !slices.Contains(tuple.Items, object.Ellipsis) {
			spread = append(spread, tuple.Items...)
		} else {
			spread = append(spread, item)
		}
	}
	return spread, nil
}

func replace(m *object.Machine, argument object.Value, parameters, values []object.Value) (object.Value, error) {
	variables, subst, err := variablesIn(m, argument)
	if err != nil || len(variables) == 0 {
		return argument, err
	}
	var key []object.Value
	for _, variable := range variables {
		value := variable
		if i := slices.Index(parameters, variable); i >= 0 {
			value = values[i]
		}
		isVariadic := variable.Type().Iter != nil // only a TypeVarTuple can be unpacked
		key = appendSpread(key, value, isVariadic && subst.IsAbsent())
	}
	if !subst.IsAbsent() {
		return object.Call(m, subst, key[0])
	}
	if err := m.Enter("while substituting type parameters"); err != nil {
		return object.Absent, err
	}
	defer m.Leave()
	return object.GetItem(m, argument, object.TupleOf(key...))
}
