package importer

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/classes"
)

// SpecType is importlib.machinery.ModuleSpec.
var SpecType = object.NewType("importlib.machinery.ModuleSpec", object.ObjectType, object.Subclassable|object.HasDict)

type spec struct{ object.Header }

var (
	nameSpecName    = object.Name("name")
	nameSpecLoader  = object.Name("loader")
	nameOrigin      = object.Name("origin")
	nameLoaderState = object.Name("loader_state")
	nameLocations   = object.Name("submodule_search_locations")
	nameHasLocation = object.Name("has_location")
	nameCached      = object.Name("cached")
	nameFindSpec    = object.Name("find_spec")
	nameMetaPath    = object.Name("meta_path")
	nameExecModule  = object.Name("exec_module")
	nameSys         = object.Name("sys")

	specSignature = object.NewSignature("ModuleSpec(name, loader, *, origin=, loader_state=, is_package=)")
)

func init() {
	SpecType.Define(object.Definition{
		Slots: object.Slots{
			New: func(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (value, error) {
				return object.Ref(object.Alloc[spec](t)), nil
			},
			Init: initSpec,
			Repr: specRepr,
		},
		Getters: []object.Getter{classes.DictGetter, {Name: "parent", Get: specParent}},
	})
}

func fillSpec(self, name, loader, origin, state, folders value) {
	keys := object.Names{nameSpecName, nameSpecLoader, nameOrigin, nameLoaderState, nameLocations, nameCached, nameHasLocation}
	object.SetOwnDict(self, object.KeywordDict(object.Args{name, loader, origin, state, folders, object.None, object.False}, keys))
}

func initSpec(m *object.Machine, self value, args object.Args, names object.Names) error {
	args, err := specSignature.Bind(args, names)
	if err != nil {
		return err
	}
	folders := object.None
	isPackage, err := object.Truth(m, args.Or(4, object.None))
	if isPackage {
		folders = object.Ref(object.NewList(nil))
	}
	fillSpec(self, args[0], args[1], args.Or(2, object.None), args.Or(3, object.None), folders)
	return err
}

func specRepr(m *object.Machine, self value) (string, error) {
	var parts []string
	for _, name := range []*object.Str{nameSpecName, nameSpecLoader, nameOrigin, nameLocations} {
		if field := object.OwnAttr(self, name); !field.IsAbsent() && (!field.IsNone() || name == nameSpecLoader) {
			text, err := object.Repr(m, field)
			if err != nil {
				return "", err
			}
			parts = append(parts, name.Text()+"="+text)
		}
	}
	return self.Type().Name + "(" + strings.Join(parts, ", ") + ")", nil
}

func specParent(m *object.Machine, self value) (value, error) {
	name, err := object.GetAttr(m, self, nameSpecName)
	if s, ok := name.Str(); ok && object.OwnAttr(self, nameLocations).IsNone() {
		return object.String(parentOf(s.Text())), nil
	}
	return name, err
}

// describe sets the attributes that say where a module came from, and returns its spec.
func (l *location) describe(namespace *object.Dict) value {
	parent, origin, folders := parentOf(l.name), object.None, object.None
	if l.folders != nil {
		path := object.MakeList(len(l.folders))
		for i, folder := range l.folders {
			path.Items[i] = object.Ref(object.ForeignStr(folder))
		}
		parent, folders = l.name, object.Ref(path)
		namespace.SetStr(namePath, folders)
	}
	if l.setup != nil {
		origin = object.String("built-in")
	} else if l.file != "" {
		origin = object.Ref(object.ForeignStr(l.file))
		namespace.SetStr(nameFile, origin)
	}
	self := object.Ref(object.Alloc[spec](SpecType))
	fillSpec(self, object.String(l.name), object.None, origin, object.None, folders)
	object.SetOwnAttr(self, nameHasLocation, object.Bool(l.file != ""))
	namespace.SetStr(namePackage, object.String(parent))
	namespace.SetStr(nameSpec, self)
	return self
}

// FindSpec returns the spec that a module would have, without running it, or None.
func (im *Importer) FindSpec(m *object.Machine, name string) (value, error) {
	_, path, err := im.importParent(m, name)
	if err != nil {
		return object.Absent, err
	}
	return im.Locate(m, name, path)
}

// Locate is FindSpec given the __path__ of the module's package, which is absent if it has none.
func (im *Importer) Locate(m *object.Machine, name string, path value) (value, error) {
	found, err := im.find(m, name, path)
	switch {
	case isMissing(err, name):
		return object.None, nil
	case err != nil:
		return object.Absent, err
	case !found.foreign.IsAbsent():
		return found.foreign, nil
	}
	return found.describe(object.NewDict()), nil
}

// findForeign asks the finders that a program has put on sys.meta_path.
func findForeign(m *object.Machine, name string, path value) (found value, err error) {
	sys, ok := m.Modules.GetStr(nameSys).Object().(*object.Module)
	if !ok || sys.Dict().GetStr(nameMetaPath).IsAbsent() {
		return object.Absent, nil
	}
	if path.IsAbsent() {
		path = object.None
	}
	err = object.ForEach(m, sys.Dict().GetStr(nameMetaPath), func(finder value) error {
		spec, err := object.CallMethod(m, finder, nameFindSpec, object.String(name), path, object.None)
		if err != nil || spec.IsNone() {
			return err
		}
		found = spec
		return object.Break
	})
	return found, err
}

func loadForeign(m *object.Machine, name string, spec value) (value, error) {
	module, err := object.CallImported(m, "importlib.util", "module_from_spec", spec)
	if err != nil {
		return object.Absent, err
	}
	return register(m, name, module, func() error {
		loader, err := object.GetAttr(m, spec, nameSpecLoader)
		if err == nil && !loader.IsNone() {
			_, err = object.CallMethod(m, loader, nameExecModule, module)
		}
		return err
	})
}
