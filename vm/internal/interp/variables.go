package interp

import (
	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

var nameAnnotations = object.Name("__annotations__")

func undefinedName(name *object.Str) error {
	return object.NewError(object.NameError, "name '%s' is not defined", name.Text()).With(object.NameMember, object.Ref(name))
}

func (f *frame) unboundVariable(index int) error {
	slot := f.routine.code.Slots[index]
	if slot.Kind != bytecode.Free {
		return object.Errorf(object.UnboundLocalError, "cannot access local variable '%s' where it is not associated with a value", slot.Name)
	}
	return object.NewError(object.NameError, "cannot access free variable '%s' where it is not associated with a value in enclosing scope",
		slot.Name).With(object.NameMember, object.String(slot.Name))
}

func (f *frame) deleteDeref(slot int) error {
	cell := f.at(object.OffsetOf(slot)).UncheckedCell()
	if cell.Value.IsAbsent() {
		return f.unboundVariable(slot)
	}
	cell.Value = absent
	return nil
}

// loadGlobal finds a global or a builtin, and caches its place until any watched dict's keys change.
func (e *Engine) loadGlobal(f *frame, in *instr) error {
	site, globals, builtins := in.Site, f.routine.globals, f.routine.builtins
	if globals.Type() != object.DictType || builtins.Type() != object.DictType {
		result, err := e.lookUp(site.Name, object.Ref(globals), builtins)
		return f.set(in.A, result, err)
	}
	globals.Watch(e.m)
	place := globals.Locate(site.Name)
	if place == nil {
		builtins.UncheckedDict().Watch(e.m)
		if place = builtins.UncheckedDict().Locate(site.Name); place == nil {
			return undefinedName(site.Name)
		}
	}
	site.Version, site.Place = e.m.Epoch, place
	*f.at(in.A) = *place
	return nil
}

func (e *Engine) storeGlobal(f *frame, in *instr) {
	site, globals := in.Site, f.routine.globals
	globals.Watch(e.m)
	globals.SetStr(site.Name, *f.at(in.B))
	site.Version, site.Place = e.m.Epoch, globals.Locate(site.Name)
}

// lookUp returns a name's value in the first of some mappings that has it.
func (e *Engine) lookUp(name *object.Str, mappings ...value) (value, error) {
	for _, mapping := range mappings {
		if found, err := object.OptionalItem(e.m, mapping, object.Ref(name)); err != nil || !found.IsAbsent() {
			return found, err
		}
	}
	return absent, undefinedName(name)
}

func (e *Engine) loadName(f *frame, namespace value, name *object.Str) (value, error) {
	return e.lookUp(name, namespace, object.Ref(f.routine.globals), f.routine.builtins)
}

// requireBuiltin returns a builtin that a statement is carried out by.
func (e *Engine) requireBuiltin(f *frame, name *object.Str, failure *object.Type) (value, error) {
	found, err := object.OptionalItem(e.m, f.routine.builtins, object.Ref(name))
	if err == nil && found.IsAbsent() {
		return absent, object.Errorf(failure, "%s not found", name.Text())
	}
	return found, err
}

func (e *Engine) loadMappingOrDeref(f *frame, mapping value, slot int) (value, error) {
	found, err := object.OptionalItem(e.m, mapping, object.String(f.routine.code.Slots[slot].Name))
	if err != nil || !found.IsAbsent() {
		return found, err
	}
	if found = f.variable(slot); found.IsAbsent() {
		return absent, f.unboundVariable(slot)
	}
	return found, nil
}

func storeName(m *machine, namespace value, name *object.Str, v value) error {
	if namespace.Type() == object.DictType {
		namespace.UncheckedDict().SetStr(name, v)
		return nil
	}
	return object.SetItem(m, namespace, object.Ref(name), v)
}

func deleteName(m *machine, namespace value, name *object.Str) error {
	err := object.SetItem(m, namespace, object.Ref(name), absent)
	if object.Raised(err, object.KeyError) {
		return undefinedName(name)
	}
	return err
}

func setUpAnnotations(m *machine, namespace value) error {
	found, err := object.OptionalItem(m, namespace, object.Ref(nameAnnotations))
	if err != nil || !found.IsAbsent() {
		return err
	}
	return storeName(m, namespace, nameAnnotations, object.Ref(object.NewDict()))
}
