package classes

import (
	"fmt"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file defines native functions and the descriptors of native attributes. An instance of
// BuiltinType is a Builtin, or a Method that binds one.

func init() {
	bound := object.Definition{
		Slots:   object.Slots{Call: callNative, Repr: reprNative, Hash: hashNative, Compare: compareMethods},
		Methods: []object.Func{object.Fn("__reduce__()", reduceNative)},
		Getters: append(nativeGetters(), object.Getter{Name: "__self__", Get: getNativeSelf}),
	}
	object.MethodWrapperType.Define(bound)
	bound.Getters = append(bound.Getters, object.Getter{Name: "__module__", Get: getNativeModule})
	object.BuiltinType.Define(bound)

	unbound := object.Definition{
		Slots:   object.Slots{Call: callNative, Repr: reprNative, Get: bindNative},
		Methods: bound.Methods,
		Getters: append(nativeGetters(), object.Field("__objclass__", func(b *object.Builtin) object.Value { return object.Ref(b.Owner) })),
	}
	object.MethodDescriptorType.Define(unbound)
	object.WrapperDescriptorType.Define(unbound)
	unbound.Get = func(_ *object.Machine, self, _ object.Value, owner *object.Type) (object.Value, error) {
		return object.NewMethod(self, object.Ref(owner)), nil
	}
	object.ClassMethodDescriptorType.Define(unbound)

	d := attributeDefinition("attribute", func(v object.Value) (string, *object.Type) { g := v.Object().(*object.GetSet); return g.Name, g.Owner })
	d.Get, d.Set = getComputed, setComputed
	object.GetSetType.Define(d)
	d = attributeDefinition("member", func(v object.Value) (string, *object.Type) { d := v.Object().(*object.Member); return d.Name, d.Owner })
	d.Get, d.Set = getMember, setMember
	object.MemberType.Define(d)
}

// nativeOf returns a native function and what it is bound to, if anything.
func nativeOf(v object.Value) (function *object.Builtin, self object.Value) {
	if bound, ok := v.Object().(*object.Method); ok {
		return bound.Func.Object().(*object.Builtin), bound.Self
	}
	return v.Object().(*object.Builtin), object.Absent
}

func nativeGetters() []object.Getter {
	text := func(name string, get func(b *object.Builtin) string) object.Getter {
		return object.Getter{Name: name, Get: func(_ *object.Machine, self object.Value) (object.Value, error) {
			function, _ := nativeOf(self)
			return object.String(get(function)), nil
		}}
	}
	return []object.Getter{
		text("__name__", func(b *object.Builtin) string { return b.Name }),
		text("__qualname__", (*object.Builtin).QualName),
		{Name: "__doc__", Get: getNone},
		{Name: "__text_signature__", Get: getNone},
	}
}

func callNative(m *object.Machine, callable object.Value, args object.Args, names object.Names) (object.Value, error) {
	function, self := nativeOf(callable)
	if self.IsAbsent() {
		return function.Call(m, args, names)
	}
	mark := m.Stack.Mark()
	window := m.Stack.Push(1 + len(args))
	window[0] = self
	copy(window[1:], args)
	result, err := function.Call(m, window, names)
	m.Stack.Release(mark)
	return result, err
}

func bindNative(_ *object.Machine, self, instance object.Value, _ *object.Type) (object.Value, error) {
	if instance.IsAbsent() {
		return self, nil
	}
	function := self.Object().(*object.Builtin)
	return object.NewMethod(self, instance), object.CheckReceiver(function.Name, function.Owner, instance)
}

func reprNative(_ *object.Machine, v object.Value) (string, error) {
	function, self := nativeOf(v)
	switch t := v.Type(); {
	case t == object.WrapperDescriptorType:
		return fmt.Sprintf("<slot wrapper '%s' of '%s' objects>", function.Name, function.Owner.FullName()), nil
	case t == object.MethodWrapperType:
		return fmt.Sprintf("<method-wrapper '%s' of %s object at %#x>", function.Name, self.TypeName(), self.ID()), nil
	case t != object.BuiltinType:
		return fmt.Sprintf("<method '%s' of '%s' objects>", function.Name, function.Owner.FullName()), nil
	case function.Owner == nil:
		return "<built-in function " + function.Name + ">", nil
	}
	self = orElse(self, object.Ref(function.Owner))
	return fmt.Sprintf("<built-in method %s of %s object at %#x>", function.Name, self.TypeName(), self.ID()), nil
}

func hashNative(m *object.Machine, v object.Value) (int64, error) {
	if _, self := nativeOf(v); self.IsAbsent() {
		return object.IdentityHash(m, v), nil
	}
	return hashMethod(m, v)
}

func getNativeSelf(m *object.Machine, v object.Value) (object.Value, error) {
	function, self := nativeOf(v)
	if function.Owner != nil {
		return orElse(self, object.Ref(function.Owner)), nil
	}
	return orElse(m.Modules.GetStr(object.NewStr(function.Module)), object.None), nil
}

func getNativeModule(_ *object.Machine, v object.Value) (object.Value, error) {
	if function, _ := nativeOf(v); function.Module != "" {
		return object.String(function.Module), nil
	}
	return object.None, nil
}

func reduceNative(m *object.Machine, args object.Args) (object.Value, error) {
	function, self := nativeOf(args[0])
	if function.Owner == nil {
		return object.String(function.Name), nil
	}
	return reduceToAttribute(m, orElse(self, object.Ref(function.Owner)), object.String(function.Name))
}

// attributeDefinition returns what the descriptors of computed attributes and members have in common.
func attributeDefinition(noun string, identify func(descriptor object.Value) (name string, owner *object.Type)) object.Definition {
	getter := func(attribute string, get func(name string, owner *object.Type) object.Value) object.Getter {
		return object.Getter{Name: attribute, Get: func(_ *object.Machine, self object.Value) (object.Value, error) { return get(identify(self)), nil }}
	}
	return object.Definition{
		Slots: object.Slots{Repr: func(_ *object.Machine, self object.Value) (string, error) {
			name, owner := identify(self)
			return fmt.Sprintf("<%s '%s' of '%s' objects>", noun, name, owner.FullName()), nil
		}},
		Getters: []object.Getter{
			getter("__name__", func(name string, _ *object.Type) object.Value { return object.String(name) }),
			getter("__qualname__", func(name string, owner *object.Type) object.Value { return object.String(owner.QualName + "." + name) }),
			getter("__objclass__", func(_ string, owner *object.Type) object.Value { return object.Ref(owner) }),
			{Name: "__doc__", Get: getNone},
		},
	}
}

func getComputed(m *object.Machine, self, instance object.Value, _ *object.Type) (object.Value, error) {
	if instance.IsAbsent() {
		return self, nil
	}
	d := self.Object().(*object.GetSet)
	if err := object.CheckReceiver(d.Name, d.Owner, instance); err != nil {
		return object.Absent, err
	}
	return d.Get(m, instance)
}

func setComputed(m *object.Machine, self, instance, value object.Value) error {
	d := self.Object().(*object.GetSet)
	if err := object.CheckReceiver(d.Name, d.Owner, instance); err != nil {
		return err
	}
	if d.Set == nil {
		return object.Errorf(object.AttributeError, "attribute '%s' of '%s' objects is not writable", d.Name, d.Owner.FullName())
	}
	return d.Set(m, instance, value)
}

func getMember(_ *object.Machine, self, instance object.Value, _ *object.Type) (object.Value, error) {
	if instance.IsAbsent() {
		return self, nil
	}
	d := self.Object().(*object.Member)
	if err := object.CheckReceiver(d.Name, d.Owner, instance); err != nil {
		return object.Absent, err
	}
	if value := d.Load(instance); !value.IsAbsent() {
		return value, nil
	}
	return object.Absent, object.MissingAttribute(instance, object.NewStr(d.Name))
}

func setMember(_ *object.Machine, self, instance, value object.Value) error {
	d := self.Object().(*object.Member)
	if err := object.CheckReceiver(d.Name, d.Owner, instance); err != nil {
		return err
	}
	if value.IsAbsent() && d.Load(instance).IsAbsent() {
		return object.Errorf(object.AttributeError, "%s", d.Name)
	}
	d.Store(instance, value)
	return nil
}
