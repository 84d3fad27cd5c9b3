// Package importer finds, loads and runs modules.
//
// A name is looked for among the native modules, then through sys.meta_path, then along sys.path.
// The built-in library has an entry of its own there, LibraryRoot, so that it comes after the
// script's folder and before whatever a program appends, as CPython's does.
package importer

import (
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/object"
)

type value = object.Value

var (
	nameName         = object.Name("__name__")
	namePackage      = object.Name("__package__")
	namePath         = object.Name("__path__")
	nameFile         = object.Name("__file__")
	nameSpec         = object.Name("__spec__")
	nameAll          = object.Name("__all__")
	nameBuiltins     = object.Name("__builtins__")
	nameInitializing = object.Name("_initializing")
)

// An Importer is one machine's import system.
type Importer struct {
	// Native returns the setup of a module written in Go, or nil.
	Native func(name string) object.ModuleSetup
	// Library holds compiled modules. The first image to have a name wins.
	Library []*bytecode.Image
}

// Of returns a machine's importer.
func Of(m *object.Machine) *Importer { return m.Importer.(*Importer) }

// Import implements object.Importer.
func (im *Importer) Import(m *object.Machine, name string) (value, error) {
	if module, err := loaded(m, name); err != nil || !module.IsAbsent() {
		return module, err
	}
	if err := m.Enter("while importing a module"); err != nil {
		return object.Absent, err
	}
	defer m.Leave()
	parent, path, err := im.importParent(m, name)
	if err != nil {
		return object.Absent, err
	}
	if module, err := loaded(m, name); err != nil || !module.IsAbsent() {
		return module, err // the parent has imported it
	}
	found, err := im.find(m, name, path)
	if err != nil {
		return object.Absent, err
	}
	module, err := found.load(m)
	if err != nil || parent.IsAbsent() {
		return module, err
	}
	err = object.SetAttr(m, parent, object.NewStr(name[strings.LastIndexByte(name, '.')+1:]), module)
	if object.Raised(err, object.AttributeError) {
		err = nil
	}
	return module, err
}

func loaded(m *object.Machine, name string) (value, error) {
	module := m.Modules.GetStr(object.NewStr(name))
	if module.IsNone() {
		return object.Absent, notFound(name, "import of %s halted; None in sys.modules", name)
	}
	return module, nil
}

// importParent returns a submodule's package and its __path__. Both are absent for a top-level name.
func (im *Importer) importParent(m *object.Machine, name string) (parent, path value, err error) {
	packageName := parentOf(name)
	if packageName == "" {
		return object.Absent, object.Absent, nil
	}
	if parent, err = im.Import(m, packageName); err != nil {
		return object.Absent, object.Absent, err
	}
	path, err = object.OptionalAttr(m, parent, namePath)
	if err == nil && path.IsAbsent() && im.Native(name) == nil && m.Modules.GetStr(object.NewStr(name)).IsAbsent() {
		err = notFound(name, "No module named '%s'; '%s' is not a package", name, packageName)
	}
	return parent, path, err
}

func parentOf(name string) string { return name[:max(strings.LastIndexByte(name, '.'), 0)] }

func notFound(name, format string, args ...any) error {
	return object.NewError(object.ModuleNotFoundError, format, args...).With(object.NameMember, object.String(name))
}

// isMissing reports whether an error says that this very module does not exist.
func isMissing(err error, name string) bool {
	if !object.Raised(err, object.ModuleNotFoundError) {
		return false
	}
	missing, ok := err.(*object.Exception).Member(object.NameMember).Str()
	return ok && missing.Text() == name
}

// A location is a module that has been found. One of setup, code and foreign says how to fill it; a
// namespace package has none.
type location struct {
	name    string
	file    string
	folders []string // a package's __path__

	setup   object.ModuleSetup
	code    func() (*interp.Code, error)
	foreign value // a spec from sys.meta_path
}

// moduleAttributes is about how many the import system gives a module.
const moduleAttributes = 8

func (l *location) load(m *object.Machine) (value, error) {
	if !l.foreign.IsAbsent() {
		return loadForeign(m, l.name, l.foreign)
	}
	var code *interp.Code
	if l.code != nil {
		var err error
		if code, err = l.code(); err != nil {
			return object.Absent, err
		}
	}
	module := object.NewModule(l.name)
	if code != nil {
		module.Dict().Reserve(len(code.Names) + moduleAttributes)
	}
	spec := l.describe(module.Dict())
	return register(m, l.name, object.Ref(module), func() error {
		object.SetOwnAttr(spec, nameInitializing, object.True)
		defer object.SetOwnAttr(spec, nameInitializing, object.False)
		switch {
		case l.setup != nil:
			return l.setup(m, module)
		case code != nil:
			return Run(m, code, module.Dict())
		}
		return nil
	})
}

// register puts a module in sys.modules while it is filled, and leaves it there if that succeeds. It
// returns what is there then, since a module may put something else in its place.
func register(m *object.Machine, name string, module value, fill func() error) (value, error) {
	key := object.NewStr(name)
	m.Modules.SetStr(key, module)
	if err := fill(); err != nil {
		m.Modules.DeleteStr(key)
		return object.Absent, err
	}
	if module = m.Modules.GetStr(key); module.IsAbsent() {
		return object.Absent, object.NewKeyError(object.Ref(key))
	}
	return module, nil
}

// Run runs a module's body in its namespace.
func Run(m *object.Machine, code *interp.Code, namespace *object.Dict) error {
	if namespace.GetStr(nameBuiltins).IsAbsent() {
		namespace.SetStr(nameBuiltins, object.Ref(m.Builtins))
	}
	_, err := interp.Exec(m, code, namespace, object.Ref(namespace))
	return err
}

// Fill runs one of the library's Python modules in a module that exists already.
func (im *Importer) Fill(m *object.Machine, name string, module *object.Module) error {
	found := im.findInLibrary(m, name)
	if found == nil {
		return notFound(name, "No module named '%s'", name)
	}
	code, err := found.code()
	if err != nil {
		return err
	}
	return Run(m, code, module.Dict())
}

// RunAsMain is "python -m": it runs a module, or a package's __main__, in the namespace of __main__.
// Before that it calls announce with the module's file.
func (im *Importer) RunAsMain(m *object.Machine, name string, main *object.Dict, announce func(file string) error) error {
	_, path, err := im.importParent(m, name)
	if err != nil {
		return err
	}
	found, err := im.find(m, name, path)
	switch {
	case err != nil:
		return err
	case found.folders != nil:
		if err = im.RunAsMain(m, name+".__main__", main, announce); isMissing(err, name+".__main__") {
			return notFound(name, "No module named %s.__main__; '%[1]s' is a package and cannot be directly executed", name)
		}
		return err
	case found.code == nil:
		return object.Errorf(object.ImportError, "No code object available for %s", name)
	}
	code, err := found.code()
	if err == nil {
		err = announce(found.file)
	}
	if err != nil {
		return err
	}
	found.describe(main)
	return Run(m, code, main)
}
