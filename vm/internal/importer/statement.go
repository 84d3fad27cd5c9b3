package importer

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// Builtin is __import__, which carries out an import statement.
var Builtin = object.Fn("__import__(name, globals=, locals=, fromlist=, level=)", importStatement)

func importStatement(m *object.Machine, args object.Args) (value, error) {
	written, ok := args[0].Str()
	if !ok {
		return object.Absent, object.Errorf(object.TypeError, "module name must be a string")
	}
	level, err := object.ToInt(m, args.Or(4, object.Int(0)))
	if err != nil {
		return object.Absent, err
	}
	name, err := absoluteName(written.Text(), args.Or(1, object.None), level)
	if err != nil {
		return object.Absent, err
	}
	module, err := m.Importer.Import(m, name)
	if err != nil {
		return object.Absent, err
	}
	fromList := args.Or(3, object.None)
	if wanted, err := object.Truth(m, fromList); err != nil || wanted {
		if err == nil {
			err = importSubmodules(m, module, name, fromList, true)
		}
		return module, err
	}
	// "import a.b" binds a.
	if dot := strings.IndexByte(written.Text(), '.'); dot >= 0 {
		return m.Importer.Import(m, name[:len(name)-len(written.Text())+dot])
	}
	return module, nil
}

func absoluteName(name string, globals value, level int) (string, error) {
	switch {
	case level < 0:
		return "", object.Errorf(object.ValueError, "level must be >= 0")
	case level == 0 && name == "":
		return "", object.Errorf(object.ValueError, "Empty module name")
	case level == 0:
		return name, nil
	}
	namespace, ok := globals.Object().(*object.Dict)
	if !ok {
		return "", object.Errorf(object.TypeError, "globals must be a dict")
	}
	base := packageOf(namespace)
	if base == "" {
		return "", object.Errorf(object.ImportError, "attempted relative import with no known parent package")
	}
	for range level - 1 {
		if base = parentOf(base); base == "" {
			return "", object.Errorf(object.ImportError, "attempted relative import beyond top-level package")
		}
	}
	return strings.TrimSuffix(base+"."+name, "."), nil
}

func packageOf(globals *object.Dict) string {
	if declared, ok := globals.GetStr(namePackage).Str(); ok {
		return declared.Text()
	}
	name, ok := globals.GetStr(nameName).Str()
	switch {
	case !ok:
		return ""
	case globals.GetStr(namePath).IsAbsent():
		return parentOf(name.Text())
	}
	return name.Text()
}

// importSubmodules imports those names of "from package import ..." that the package lacks so far.
func importSubmodules(m *object.Machine, module value, packageName string, names value, expandStar bool) error {
	if path, err := object.OptionalAttr(m, module, namePath); err != nil || path.IsAbsent() {
		return err
	}
	return object.ForEach(m, names, func(item value) error {
		name, ok := item.Str()
		if !ok {
			return object.Errorf(object.TypeError, "Item in ``from list'' must be str, not %s", item.TypeName())
		}
		if name.Text() == "*" {
			all, err := object.OptionalAttr(m, module, nameAll)
			if err != nil || all.IsAbsent() || !expandStar {
				return err
			}
			return importSubmodules(m, module, packageName, all, false)
		}
		if present, err := object.OptionalAttr(m, module, name); err != nil || !present.IsAbsent() {
			return err
		}
		submodule := packageName + "." + name.Text()
		if _, err := m.Importer.Import(m, submodule); !isMissing(err, submodule) {
			return err
		}
		return nil
	})
}
