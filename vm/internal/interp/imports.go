package interp

import (
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

var (
	nameImport       = object.Name("__import__")
	nameAll          = object.Name("__all__")
	nameDict         = object.Name("__dict__")
	nameFile         = object.Name("__file__")
	nameSpec         = object.Name("__spec__")
	nameInitializing = object.Name("_initializing")
	namePath         = object.Name("path")
	nameNameFrom     = object.Name("name_from")
)

func (e *Engine) importName(f *frame, name *object.Str, level, fromList value) (value, error) {
	importer, err := e.requireBuiltin(f, nameImport, object.ImportError)
	if err != nil {
		return absent, err
	}
	namespace := object.None
	if f.routine.code.Flags&bytecode.Function == 0 {
		namespace = f.context
	}
	return object.Call(e.m, importer, object.Ref(name), object.Ref(f.routine.globals), namespace, fromList, level)
}

// textAttribute returns an attribute that a message mentions, or nil if it is not there as a str.
func textAttribute(m *machine, v value, name *object.Str) *object.Str {
	attribute, _ := object.OptionalAttr(m, v, name)
	s, _ := attribute.Str()
	return s
}

func importFrom(m *machine, module value, name *object.Str) (value, error) {
	found, err := object.OptionalAttr(m, module, name)
	if err != nil || !found.IsAbsent() {
		return found, err
	}
	moduleName, title := object.None, "<unknown module name>"
	if s := textAttribute(m, module, nameName); s != nil {
		// In a circular import, a submodule is in sys.modules before it is its package's attribute.
		if found = m.Modules.GetStr(object.NewStr(s.Text() + "." + name.Text())); !found.IsAbsent() {
			return found, nil
		}
		moduleName, title = object.Ref(s), s.Text()
	}
	path, location := object.None, "unknown location"
	if s := textAttribute(m, module, nameFile); s != nil {
		path, location = object.Ref(s), s.Text()
	}
	format := "cannot import name '%s' from '%s' (%s)"
	if spec, _ := object.OptionalAttr(m, module, nameSpec); !spec.IsAbsent() {
		if flag, _ := object.OptionalAttr(m, spec, nameInitializing); flag == object.True {
			format = "cannot import name '%s' from partially initialized module '%s' (most likely due to a circular import) (%s)"
		}
	}
	return absent, object.NewError(object.ImportError, format, name.Text(), title, location).
		With(object.NameMember, moduleName).With(namePath, path).With(nameNameFrom, object.Ref(name))
}

func importStar(m *machine, module, namespace value) error {
	source, noun := nameAll, "Item"
	listed, err := object.OptionalAttr(m, module, source)
	if err == nil && listed.IsAbsent() {
		source, noun = nameDict, "Key"
		if listed, err = object.OptionalAttr(m, module, source); err == nil && listed.IsAbsent() {
			return object.Errorf(object.ImportError, "from-import-* object has no __dict__ and no __all__")
		}
	}
	if err != nil {
		return err
	}
	names, err := object.Collect(m, listed)
	if err != nil {
		return err
	}
	for _, v := range names {
		name, ok := v.Str()
		if !ok {
			title := "<unknown module name>"
			if s := textAttribute(m, module, nameName); s != nil {
				title = s.Text()
			}
			return object.Errorf(object.TypeError, "%s in %s.%s must be str, not %s", noun, title, source.Text(), v.TypeName())
		}
		if source == nameDict && strings.HasPrefix(name.Text(), "_") {
			continue
		}
		attribute, err := object.GetAttr(m, module, name)
		if err == nil {
			err = storeName(m, namespace, name, attribute)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
