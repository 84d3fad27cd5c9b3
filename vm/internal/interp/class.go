package interp

import (
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

var (
	nameBuildClass = object.Name("__build_class__")
	nameMetaclass  = object.Name("metaclass")
	namePrepare    = object.Name("__prepare__")
	nameMroEntries = object.Name("__mro_entries__")
	nameOrigBases  = object.Name("__orig_bases__")
	nameClassCell  = object.Name("__classcell__")
)

// BuildClass is __build_class__, which carries out a class statement.
var BuildClass = object.RawFn("__build_class__", buildClass)

func buildClass(m *machine, args object.Args, names object.Names) (value, error) {
	positional, _ := args.Split(names)
	if len(positional) < 2 {
		return absent, object.Errorf(object.TypeError, "__build_class__: not enough arguments")
	}
	body, ok := positional[0].Object().(*Function)
	if !ok {
		return absent, object.Errorf(object.TypeError, "__build_class__: func must be a function")
	}
	name, ok := positional[1].Str()
	if !ok {
		return absent, object.Errorf(object.TypeError, "__build_class__: name is not a string")
	}
	written, keywords := object.NewTuple(positional[2:]...), object.KeywordDict(args, names)
	bases, err := resolveBases(m, written)
	if err != nil {
		return absent, err
	}
	meta, err := chooseMetaclass(keywords.DeleteStr(nameMetaclass), bases)
	if err != nil {
		return absent, err
	}
	header := []value{object.Ref(name), object.Ref(bases)}
	namespace, err := prepareNamespace(m, meta, header, keywords, len(body.routine.code.Names))
	if err == nil {
		_, err = Of(m).invoke(body, nil, nil, namespace)
	}
	if err == nil && bases != written {
		err = storeName(m, namespace, nameOrigBases, object.Ref(written))
	}
	if err != nil {
		return absent, err
	}
	var cell *object.Cell
	if dict, ok := namespace.Object().(*object.Dict); ok {
		cell, _ = dict.GetStr(nameClassCell).Object().(*object.Cell)
	}
	class, err := object.CallWithDict(m, meta, append(header, namespace), keywords)
	if err != nil {
		return absent, err
	}
	return class, checkClassCell(m, cell, name, class)
}

// resolveBases replaces each base that is not a class by its __mro_entries__. If none has any, it
// returns the same tuple.
func resolveBases(m *machine, written *object.Tuple) (*object.Tuple, error) {
	var bases []value
	changed := false
	for _, base := range written.Items {
		method := absent
		if _, isClass := base.Object().(*object.Type); !isClass {
			var err error
			if method, err = object.OptionalAttr(m, base, nameMroEntries); err != nil {
				return nil, err
			}
		}
		if method.IsAbsent() {
			bases = append(bases, base)
			continue
		}
		entries, err := object.Call(m, method, object.Ref(written))
		if err != nil {
			return nil, err
		}
		tuple, ok := entries.Object().(*object.Tuple)
		if !ok {
			return nil, object.Errorf(object.TypeError, "__mro_entries__ must return a tuple")
		}
		bases, changed = append(bases, tuple.Items...), true
	}
	if !changed {
		return written, nil
	}
	return object.AdoptTuple(bases), nil
}

func chooseMetaclass(declared value, bases *object.Tuple) (value, error) {
	meta, isClass := declared.Object().(*object.Type)
	switch {
	case declared.IsAbsent() && len(bases.Items) == 0:
		meta = object.TypeType
	case declared.IsAbsent():
		meta = bases.Items[0].Type()
	case !isClass:
		return declared, nil
	}
	winner, err := classes.WinningMetaclass(meta, bases.Items)
	return object.Ref(winner), err
}

func prepareNamespace(m *machine, meta value, header []value, keywords *object.Dict, size int) (value, error) {
	if meta == object.Ref(object.TypeType) {
		return object.Ref(object.NewDictSized(size)), nil
	}
	prepare, err := object.OptionalAttr(m, meta, namePrepare)
	if err != nil || prepare.IsAbsent() {
		return object.Ref(object.NewDict()), err
	}
	namespace, err := object.CallWithDict(m, prepare, header, keywords)
	if err == nil && namespace.Type().GetItem == nil {
		title := "<metaclass>"
		if class, ok := meta.Object().(*object.Type); ok {
			title = class.Name
		}
		return absent, object.Errorf(object.TypeError, "%s.__prepare__() must return a mapping, not %s", title, namespace.TypeName())
	}
	return namespace, err
}

// checkClassCell catches a metaclass that loses the cell that super() reads the class from.
func checkClassCell(m *machine, cell *object.Cell, name *object.Str, class value) error {
	if _, isClass := class.Object().(*object.Type); cell == nil || !isClass || cell.Value == class {
		return nil
	}
	made, _ := object.Repr(m, class)
	if cell.Value.IsAbsent() {
		return object.Errorf(object.RuntimeError, "__class__ not set defining '%s' as %s. Was __classcell__ propagated to type.__new__?", name.Text(), made)
	}
	found, _ := object.Repr(m, cell.Value)
	return object.Errorf(object.TypeError, "__class__ set to %s defining '%s' as %s", found, name.Text(), made)
}
