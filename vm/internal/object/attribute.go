package object

// GetAttr is v.name.
func GetAttr(m *Machine, v Value, name *Str) (Value, error) {
	value, err := findAttr(m, v, name)
	if err == nil && value.IsAbsent() {
		return Absent, MissingAttribute(v, name)
	}
	return value, err
}

// OptionalAttr is GetAttr, with Absent in place of an AttributeError.
func OptionalAttr(m *Machine, v Value, name *Str) (Value, error) {
	value, err := findAttr(m, v, name)
	if Raised(err, AttributeError) {
		return Absent, nil
	}
	return value, err
}

func findAttr(m *Machine, v Value, name *Str) (Value, error) {
	if get := v.Type().GetAttr; get != nil {
		return get(m, v, name)
	}
	return GenericGetAttr(m, v, name)
}

// GenericGetAttr is object.__getattribute__, with Absent for a missing attribute: a data descriptor
// wins, then the object's own attribute, then whatever else the class has.
func GenericGetAttr(m *Machine, v Value, name *Str) (Value, error) {
	t := v.Type()
	inherited := t.Lookup(name)
	if t.Flags&HasDict != 0 && (inherited.IsAbsent() || !IsDataDescriptor(inherited)) {
		if own := OwnAttr(v, name); !own.IsAbsent() {
			return own, nil
		}
	}
	if inherited.IsAbsent() {
		return Absent, nil
	}
	return Bind(m, inherited, v, t)
}

// IsDataDescriptor reports whether a class attribute is read in preference to an instance's own.
func IsDataDescriptor(v Value) bool { return v.Type().Set != nil && v.Type().Get != nil }

// SetAttr is v.name = value, or del v.name if value is absent.
func SetAttr(m *Machine, v Value, name *Str, value Value) error {
	if set := v.Type().SetAttr; set != nil {
		return set(m, v, name, value)
	}
	return GenericSetAttr(m, v, name, value)
}

// GenericSetAttr is object.__setattr__ and object.__delattr__.
func GenericSetAttr(m *Machine, v Value, name *Str, value Value) error {
	t := v.Type()
	inherited := t.Lookup(name)
	switch {
	case !inherited.IsAbsent() && inherited.Type().Set != nil:
		return inherited.Type().Set(m, inherited, v, value)
	case t.Flags&HasDict == 0 && !inherited.IsAbsent():
		return attributeError(v, name, "'%s' object attribute '%s' is read-only", t.FullName(), name.text)
	case t.Flags&HasDict == 0:
		return attributeError(v, name, "'%s' object has no attribute '%s' and no __dict__ for setting new attributes", t.FullName(), name.text)
	case !value.IsAbsent():
		SetOwnAttr(v, name, value)
	case OwnAttr(v, name).IsAbsent():
		return attributeError(v, name, "'%s' object has no attribute '%s'", t.FullName(), name.text)
	default:
		OwnDict(v).DeleteStr(name)
	}
	return nil
}

// MissingAttribute returns the AttributeError for reading an attribute that v lacks.
func MissingAttribute(v Value, name *Str) error {
	switch o := v.Object().(type) {
	case *Type:
		return attributeError(v, name, "type object '%s' has no attribute '%s'", o.FullName(), name.text)
	case *Module:
		if module, ok := o.Dict().GetStr(nameName).Str(); ok {
			return attributeError(v, name, "module '%s' has no attribute '%s'", module.text, name.text)
		}
		return attributeError(v, name, "module has no attribute '%s'", name.text)
	}
	return attributeError(v, name, "'%s' object has no attribute '%s'", v.TypeName(), name.text)
}

func attributeError(v Value, name *Str, format string, args ...any) error {
	return NewError(AttributeError, format, args...).With(NameMember, Ref(name)).With(ObjMember, v)
}

// AttributeName checks that v can name an attribute.
func AttributeName(v Value) (*Str, error) {
	if name, ok := v.Str(); ok {
		return name, nil
	}
	return nil, Errorf(TypeError, "attribute name must be string, not '%s'", v.TypeName())
}

// LookupSpecial returns a special method bound to v, or Absent. Only v's type is searched.
func LookupSpecial(m *Machine, v Value, name *Str) (Value, error) {
	method := v.Type().Lookup(name)
	if method.IsAbsent() {
		return Absent, nil
	}
	return Bind(m, method, v, v.Type())
}

// A Module is a module. Its namespace is its __dict__.
type Module struct{ Header }

// NewModule returns a module with the attributes that every module starts with.
func NewModule(name string) *Module {
	module := Alloc[Module](ModuleType)
	module.Dict().SetStr(nameName, String(name))
	for _, attribute := range moduleAttributes {
		module.Dict().SetStr(attribute, None)
	}
	return module
}

var moduleAttributes = []*Str{Name("__doc__"), Name("__package__"), Name("__loader__"), Name("__spec__")}

// Dict returns the module's namespace.
func (module *Module) Dict() *Dict { return OwnDict(Ref(module)) }

// Set binds a name in the module.
func (module *Module) Set(name string, value Value) { module.Dict().SetStr(Name(name), value) }

// AddFunctions binds native functions in the module.
func (module *Module) AddFunctions(functions ...Func) {
	name := ""
	if s, ok := module.Dict().GetStr(nameName).Str(); ok {
		name = s.text
	}
	for _, f := range functions {
		builtin := NewBuiltin(name, f)
		module.Set(builtin.Object().(*Builtin).Name, builtin)
	}
}

// AddTypes binds types in the module under their own names.
func (module *Module) AddTypes(types ...*Type) {
	for _, t := range types {
		module.Set(t.Name, Ref(t))
	}
}

// A ModuleSetup fills a native module when a machine first imports it. Each package under
// modules/ has one, named Setup.
type ModuleSetup func(m *Machine, module *Module) error
