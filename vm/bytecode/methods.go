package bytecode

// The two values that LOAD_METHOD leaves are not Python objects, so only the call that they are for
// may take them. This file proves that, by following which LOAD_METHOD is the innermost one open.

const (
	unvisited    = -2
	maxOpenCalls = 1000 // that one handler may abandon, to keep the proof linear
)

// pairMethods needs the tables that findDepths has filled for c.
func (f *flow) pairMethods(c *Code) error {
	f.methods = reset(f.methods, len(c.Instructions), unvisited)
	f.methods[0], f.pending = absent, append(f.pending[:0], 0)
	for len(f.pending) > 0 {
		if err := f.passMethodOn(c, f.pop()); err != nil {
			return err
		}
	}
	return nil
}

// topOf returns the stack's depth just after a LOAD_METHOD, or 0 for none.
func (f *flow) topOf(load int32) int {
	if load == absent {
		return 0
	}
	return int(f.depths[load]) + 1
}

func (f *flow) passMethodOn(c *Code, index int) error {
	if err := f.passMethodToHandler(c, index); err != nil {
		return err
	}
	op, operand, open := c.Instructions[index].Opcode(), c.Instructions[index].Operand(), f.methods[index]
	pops, _ := op.Effect(operand)
	switch untouched := int(f.depths[index]) - pops; {
	case op == CallMethod || op == CallMethodKeywords:
		if untouched != f.topOf(open)-2 {
			return c.errorAt(index, "no LOAD_METHOD lies under its arguments")
		}
		open = f.methods[open]
	case untouched < f.topOf(open):
		return c.errorAt(index, "takes the values of a LOAD_METHOD")
	case op == LoadMethod:
		open = int32(index)
	case op.Operand() == OperandLabel:
		if err := f.reachWithMethod(c, operand, open); err != nil {
			return err
		}
	}
	if op.Ends() {
		return nil
	}
	return f.reachWithMethod(c, index+1, open)
}

// passMethodToHandler abandons the calls whose values are cut from the stack.
func (f *flow) passMethodToHandler(c *Code, index int) error {
	if f.handlers[index] == absent {
		return nil
	}
	h, open := &c.Handlers[f.handlers[index]], f.methods[index]
	for abandoned := 0; f.topOf(open) > h.Depth; abandoned++ {
		if f.topOf(open) == h.Depth+1 || abandoned == maxOpenCalls {
			return c.errorAt(index, "its handler cuts a method call in two, or abandons too many")
		}
		open = f.methods[open]
	}
	return f.reachWithMethod(c, h.Target, open)
}

func (f *flow) reachWithMethod(c *Code, to int, open int32) error {
	switch f.methods[to] {
	case unvisited:
		f.methods[to], f.pending = open, append(f.pending, to)
	case open:
	default:
		return c.errorAt(to, "paths arrive in the middle of different method calls")
	}
	return nil
}
