package object

// Unary applies -, +, ~ or abs().
func Unary(m *Machine, op UnaryOperator, v Value) (Value, error) {
	if apply := v.Type().Unary[op]; apply != nil {
		return apply(m, v)
	}
	return Absent, Errorf(TypeError, "bad operand type for %s: '%s'", op.Spelling().Symbol, v.TypeName())
}

// Binary applies a binary operator.
func Binary(m *Machine, op Operator, a, b Value) (Value, error) {
	result, err := tryBinary(m, op, a, b)
	if result == NotImplemented && err == nil {
		return Absent, unsupported(op, "", a, b)
	}
	return result, err
}

// Inplace applies the augmented form of a binary operator.
func Inplace(m *Machine, op Operator, a, b Value) (Value, error) {
	if apply := a.Type().Inplace[op]; apply != nil {
		if result, err := apply(m, a, b); result != NotImplemented || err != nil {
			return result, err
		}
	}
	result, err := tryBinary(m, op, a, b)
	if result == NotImplemented && err == nil {
		return Absent, unsupported(op, "=", a, b)
	}
	return result, err
}

// tryBinary asks the left operand and then the right, unless the right is of a subclass that has
// its own reflected method, which goes first.
func tryBinary(m *Machine, op Operator, a, b Value) (Value, error) {
	left, right := a.Type(), b.Type()
	forward, reflected := left.Binary[op], right.Reflected[op]
	if left == right {
		reflected = nil
	} else if reflected != nil && right.Flags&HasAttrs != 0 && right.IsSubtype(left) {
		if name := op.Spelling().Reflected; right.Lookup(name) != left.Lookup(name) {
			if result, err := reflected(m, b, a); result != NotImplemented || err != nil {
				return result, err
			}
			reflected = nil
		}
	}
	if forward != nil {
		if result, err := forward(m, a, b); result != NotImplemented || err != nil {
			return result, err
		}
	}
	if reflected != nil {
		return reflected(m, b, a)
	}
	return NotImplemented, nil
}

// unsupported explains why neither operand took an operator. Sequences return NotImplemented like
// any other type, so that the other operand gets its turn, and their messages are made here.
func unsupported(op Operator, suffix string, a, b Value) error {
	left, right := a.Type(), b.Type()
	switch {
	case op == Add && (left.Native == BytesType || left.Native == ByteArrayType):
		return Errorf(TypeError, "can't concat %s to %s", right.FullName(), left.FullName())
	case op == Add && left.Flags&Concatenates != 0:
		return Errorf(TypeError, `can only concatenate %[1]s (not "%[2]s") to %[1]s`, left.Native.Name, right.FullName())
	case op == Multiply && left.Flags&Concatenates != 0:
		return Errorf(TypeError, "can't multiply sequence by non-int of type '%s'", right.FullName())
	case op == Multiply && right.Flags&Concatenates != 0:
		return Errorf(TypeError, "can't multiply sequence by non-int of type '%s'", left.FullName())
	case op == Power && suffix == "":
		suffix = " or pow()"
	}
	return Errorf(TypeError, "unsupported operand type(s) for %s%s: '%s' and '%s'", op.Spelling().Symbol, suffix, left.FullName(), right.FullName())
}

// Truth is bool(v).
func Truth(m *Machine, v Value) (bool, error) {
	if v.IsBool() || v.IsInt() {
		return v.Int() != 0, nil
	}
	switch t := v.Type(); {
	case v.IsNone():
		return false, nil
	case t.Bool != nil:
		return t.Bool(m, v)
	case t.Len != nil:
		length, err := t.Len(m, v)
		return length != 0, err
	}
	return true, nil
}

// Compare applies a rich comparison.
func Compare(m *Machine, op Comparison, a, b Value) (Value, error) {
	if err := m.Enter("in comparison"); err != nil {
		return Absent, err
	}
	result, err := tryCompare(m, op, a, b)
	m.Leave()
	switch {
	case result != NotImplemented || err != nil:
		return result, err
	case op == Eq || op == Ne:
		return Bool((a == b) == (op == Eq)), nil
	}
	return Absent, Errorf(TypeError, "'%s' not supported between instances of '%s' and '%s'", op.Spelling().Symbol, a.TypeName(), b.TypeName())
}

func tryCompare(m *Machine, op Comparison, a, b Value) (Value, error) {
	left, right := a.Type(), b.Type()
	if left != right && right.Compare != nil && right.IsSubtype(left) {
		a, b, left, right, op = b, a, right, left, op.Swapped()
	}
	if left.Compare != nil {
		if result, err := left.Compare(m, a, b, op); result != NotImplemented || err != nil {
			return result, err
		}
	}
	if right.Compare != nil {
		return right.Compare(m, b, a, op.Swapped())
	}
	return NotImplemented, nil
}

// Holds is bool(Compare(...)).
func Holds(m *Machine, op Comparison, a, b Value) (bool, error) {
	result, err := Compare(m, op, a, b)
	if err != nil || result.IsBool() {
		return result == True, err
	}
	return Truth(m, result)
}

// Equal is how containers compare their items: "a is b or a == b".
func Equal(m *Machine, a, b Value) (bool, error) {
	switch {
	case a == b:
		return true, nil
	case a.IsInt() && b.IsInt():
		return false, nil
	case a.Type() == StrType && b.Type() == StrType:
		return equalText(m, a.UncheckedStr().text, b.UncheckedStr().text)
	case a.Type() == TupleType && b.Type() == TupleType:
		return EqualItems(m, a.UncheckedTuple().Items, b.UncheckedTuple().Items)
	case a.IsFloat() && b.IsFloat():
		return a.Float() == b.Float(), nil
	case a.Type() == BytesType && b.Type() == BytesType:
		return equalText(m, Unchecked[Bytes](a).Data, Unchecked[Bytes](b).Data)
	case a.Type().Compare == nil && b.Type().Compare == nil:
		return false, nil
	}
	return Holds(m, Eq, a, b)
}

func equalText(m *Machine, a, b string) (bool, error) {
	if len(a) != len(b) {
		return false, nil
	}
	if err := m.Tick(len(a) >> 6); err != nil {
		return false, err
	}
	return a == b, nil
}

// Less is bool(a < b).
func Less(m *Machine, a, b Value) (bool, error) {
	switch {
	case a.IsInt() && b.IsInt():
		return a.Int() < b.Int(), nil
	case a.IsFloat() && b.IsFloat():
		return a.Float() < b.Float(), nil
	case a.Type() == StrType && b.Type() == StrType:
		x, y := a.UncheckedStr().text, b.UncheckedStr().text
		return x < y, m.Tick(min(len(x), len(y)) >> 6)
	}
	return Holds(m, Lt, a, b)
}
