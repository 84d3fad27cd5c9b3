package classes

import "github.com/ouro/ouro/vm/internal/object"

var nameIsAbstract = object.Name("__isabstractmethod__")

func init() {
	object.PropertyType.Define(object.Definition{
		Slots: object.Slots{New: newProperty, Init: initProperty, Get: getProperty, Set: setProperty},
		Methods: []object.Func{
			object.Fn("getter(function, /)", replacing(0)),
			object.Fn("setter(function, /)", replacing(1)),
			object.Fn("deleter(function, /)", replacing(2)),
			object.Fn("__set_name__(owner, name, /)", func(_ *object.Machine, args object.Args) (object.Value, error) {
				asProperty(args[0]).Name = args[2]
				return object.None, nil
			}),
		},
		Getters: []object.Getter{
			object.Field("fget", func(p *object.Property) object.Value { return p.Getter }),
			object.Field("fset", func(p *object.Property) object.Value { return p.Setter }),
			object.Field("fdel", func(p *object.Property) object.Value { return p.Deleter }),
			{Name: "__doc__", Get: getPropertyDoc, Set: func(_ *object.Machine, self, value object.Value) error {
				asProperty(self).Doc = orElse(value, object.None)
				return nil
			}},
			{Name: "__name__", Get: getPropertyName, Set: func(_ *object.Machine, self, value object.Value) error {
				asProperty(self).Name = value
				return nil
			}},
			{Name: "__isabstractmethod__", Get: func(m *object.Machine, self object.Value) (object.Value, error) {
				p := asProperty(self)
				return anyAbstract(m, p.Getter, p.Setter, p.Deleter)
			}},
		},
	})
}

// A property's Doc is absent while it is its getter's, and its Name until it is given one.
func asProperty(v object.Value) *object.Property { return v.Object().(*object.Property) }

func newProperty(_ *object.Machine, t *object.Type, _ object.Args, _ object.Names) (object.Value, error) {
	p := object.Alloc[object.Property](t)
	p.Getter, p.Setter, p.Deleter = object.None, object.None, object.None
	return object.Ref(p), nil
}

var propertySignature = object.NewSignature("property(fget=, fset=, fdel=, doc=)")

func initProperty(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	args, err := propertySignature.Bind(args, names)
	if err != nil {
		return err
	}
	p := asProperty(self)
	p.Getter, p.Setter, p.Deleter = args.Or(0, object.None), args.Or(1, object.None), args.Or(2, object.None)
	if p.Doc, p.Name = object.Absent, object.Absent; args.Given(3) {
		p.Doc = args[3]
	}
	if self.Type() == object.PropertyType {
		return nil
	}
	// A subclass's own __doc__ hides the getter, so the instance needs a copy.
	doc, err := getPropertyDoc(m, self)
	if err == nil {
		err = object.SetAttr(m, self, nameDoc, doc)
	}
	if object.Raised(err, object.AttributeError) && (args.Given(3) || doc.IsNone()) {
		return nil
	}
	return err
}

func getPropertyDoc(m *object.Machine, self object.Value) (object.Value, error) {
	p := asProperty(self)
	if !p.Doc.IsAbsent() || p.Getter.IsNone() {
		return orElse(p.Doc, object.None), nil
	}
	doc, err := forwardAttr(m, p.Getter, nameDoc)
	return orElse(doc, object.None), err
}

// forwardAttr is OptionalAttr on what a wrapper wraps, which may be a wrapper in its turn.
func forwardAttr(m *object.Machine, wrapped object.Value, name *object.Str) (object.Value, error) {
	if err := m.Enter("while getting an attribute"); err != nil {
		return object.Absent, err
	}
	defer m.Leave()
	return object.OptionalAttr(m, wrapped, name)
}

func propertyName(m *object.Machine, p *object.Property) (object.Value, error) {
	if !p.Name.IsAbsent() {
		return p.Name, nil
	}
	return forwardAttr(m, p.Getter, nameName)
}

func getPropertyName(m *object.Machine, self object.Value) (object.Value, error) {
	name, err := propertyName(m, asProperty(self))
	if name.IsAbsent() && err == nil {
		return object.Absent, object.MissingAttribute(self, nameName)
	}
	return name, err
}

func getProperty(m *object.Machine, self, instance object.Value, _ *object.Type) (object.Value, error) {
	p := asProperty(self)
	switch {
	case instance.IsAbsent():
		return self, nil
	case p.Getter.IsNone():
		return object.Absent, missingAccessor(m, p, instance, "getter")
	}
	return object.Call(m, p.Getter, instance)
}

func setProperty(m *object.Machine, self, instance, value object.Value) (err error) {
	switch p := asProperty(self); {
	case value.IsAbsent() && p.Deleter.IsNone():
		err = missingAccessor(m, p, instance, "deleter")
	case value.IsAbsent():
		_, err = object.Call(m, p.Deleter, instance)
	case p.Setter.IsNone():
		err = missingAccessor(m, p, instance, "setter")
	default:
		_, err = object.Call(m, p.Setter, instance, value)
	}
	return err
}

func missingAccessor(m *object.Machine, p *object.Property, instance object.Value, accessor string) error {
	subject := "property"
	name, err := propertyName(m, p)
	if err == nil && !name.IsAbsent() {
		subject, err = object.ReprItems(m, "property ", []object.Value{name}, "")
	}
	if err != nil {
		return err
	}
	return object.Errorf(object.AttributeError, "%s of '%s' object has no %s", subject, instance.Type().QualName, accessor)
}

// replacing returns a method that copies a property with another function in one of its three places.
func replacing(place int) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		p := asProperty(args[0])
		parts := []object.Value{p.Getter, p.Setter, p.Deleter, orElse(p.Doc, object.None)}
		if !args[1].IsNone() {
			parts[place] = args[1]
		}
		result, err := object.Call(m, object.Ref(p.Type()), parts...)
		if copied, ok := result.Object().(*object.Property); ok {
			copied.Name = p.Name
		}
		return result, err
	}
}

func anyAbstract(m *object.Machine, functions ...object.Value) (object.Value, error) {
	for _, function := range functions {
		mark, err := forwardAttr(m, function, nameIsAbstract)
		if err != nil {
			return object.Absent, err
		}
		if abstract, err := object.Truth(m, orElse(mark, object.False)); abstract || err != nil {
			return object.True, err
		}
	}
	return object.False, nil
}
