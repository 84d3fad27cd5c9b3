package object

// Call calls a value with positional arguments.
func Call(m *Machine, callable Value, args ...Value) (Value, error) {
	return CallWithSelf(m, callable, Absent, args, nil)
}

// CallOne is Call with one argument, as a key or a mapping is called.
func CallOne(m *Machine, callable, argument Value) (result Value, err error) {
	switch callable.Type() {
	case FunctionType:
		return m.Engine.CallFunction(callable, argument, Absent, Absent)
	case TypeType:
		if convert := Unchecked[Type](callable).Convert; convert != nil {
			if err = m.Enter("while calling a Python object"); err == nil {
				result, err = convert(m, argument)
				m.Leave()
			}
			return result, err
		}
	}
	return CallWithSelf(m, callable, argument, nil, nil)
}

// CallWithSelf calls a value with self, unless it is absent, before the other arguments. They are
// copied to the machine's stack, so a caller's slice need not escape to the heap.
func CallWithSelf(m *Machine, callable, self Value, args Args, names Names) (Value, error) {
	first := 1
	if self.IsAbsent() {
		first = 0
	}
	if callable.Type() == FunctionType && len(names) == 0 && first+len(args) <= 3 {
		if first == 0 {
			return m.Engine.CallFunction(callable, args.Opt(0), args.Opt(1), args.Opt(2))
		}
		return m.Engine.CallFunction(callable, self, args.Opt(0), args.Opt(1))
	}
	if len(args) > firstChunk {
		if err := m.Charge(len(args), ValueSize); err != nil {
			return Absent, err
		}
	}
	mark := m.Stack.Mark()
	window := m.Stack.Push(first + len(args))
	if first == 1 {
		window[0] = self
	}
	for i, arg := range args {
		window[first+i] = arg
	}
	result, err := CallKeywords(m, callable, window, names)
	m.Stack.Release(mark)
	return result, err
}

// CallKeywords calls a value. The last arguments go by the names.
func CallKeywords(m *Machine, callable Value, args Args, names Names) (Value, error) {
	call := callable.Type().Call
	if call == nil {
		return Absent, Errorf(TypeError, "'%s' object is not callable", callable.TypeName())
	}
	if err := m.Enter("while calling a Python object"); err != nil {
		return Absent, err
	}
	result, err := call(m, callable, args, names)
	m.Leave()
	return result, err
}

// CallWithDict calls a value with the keywords in a dict, which may be nil.
func CallWithDict(m *Machine, callable Value, positional Args, keywords *Dict) (Value, error) {
	args, names, err := Flatten(positional, keywords)
	if err != nil {
		return Absent, err
	}
	return CallKeywords(m, callable, args, names)
}

// Flatten turns positional arguments and a dict of keywords, which may be nil, into a call's form.
func Flatten(positional Args, keywords *Dict) (Args, Names, error) {
	if keywords == nil || keywords.Len() == 0 {
		return positional, nil, nil
	}
	args := append(make(Args, 0, len(positional)+keywords.Len()), positional...)
	for _, value := range keywords.All {
		args = append(args, value)
	}
	names, err := KeywordNames(keywords)
	return args, names, err
}

// KeywordNames returns the keys of a dict of keywords.
func KeywordNames(keywords *Dict) (Names, error) {
	names := make(Names, 0, keywords.Len())
	for key := range keywords.All {
		name, ok := key.Str()
		if !ok {
			return nil, Errorf(TypeError, "keywords must be strings")
		}
		names = append(names, name)
	}
	return names, nil
}

// KeywordDict returns a call's keyword arguments as a new dict.
func KeywordDict(args Args, names Names) *Dict {
	_, values := args.Split(names)
	dict := NewDictSized(len(names))
	for i, name := range names {
		dict.SetStr(name, values[i])
	}
	return dict
}

// CallMethod is v.name(args...).
func CallMethod(m *Machine, v Value, name *Str, args ...Value) (Value, error) {
	method, err := GetAttr(m, v, name)
	if err != nil {
		return Absent, err
	}
	return Call(m, method, args...)
}

// CallSpecial calls a special method of v's type. The result is absent if there is none.
func CallSpecial(m *Machine, v Value, name *Str, args ...Value) (Value, error) {
	method := v.Type().Lookup(name)
	if method.IsAbsent() {
		return Absent, nil
	}
	return CallUnbound(m, method, v, args, nil)
}

// CallUnbound calls an attribute of self's type as a method, without a bound method if it can.
func CallUnbound(m *Machine, method, self Value, args Args, names Names) (Value, error) {
	if method.Type().Flags&MethodLike != 0 {
		return CallWithSelf(m, method, self, args, names)
	}
	bound, err := Bind(m, method, self, self.Type())
	if err != nil {
		return Absent, err
	}
	return CallWithSelf(m, bound, Absent, args, names)
}

// Callable reports whether v can be called.
func Callable(v Value) bool { return v.Type().Call != nil }

// NoKeywords refuses keyword arguments on behalf of a RawFunc or a slot.
func NoKeywords(function string, names Names) error {
	if len(names) > 0 {
		return Errorf(TypeError, "%s() takes no keyword arguments", function)
	}
	return nil
}

// RefOrError turns the results of a function that returns an object into an operation's.
func RefOrError[T Object](o T, err error) (Value, error) {
	if err != nil {
		return Absent, err
	}
	return Ref(o), nil
}
