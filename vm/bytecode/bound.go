package bytecode

// This file proves that every LOAD_BOUND reads a slot that is bound, since the machine does not
// look. It is a forward dataflow over sets of slots, one machine word of them at a time: a slot is
// bound before an instruction if it is bound on every edge that leads there.

const wordBits = 64

// proveBound needs the tables that findDepths has filled for c.
func (f *flow) proveBound(c *Code) error {
	count := f.numberSlots(c)
	if count > 0 {
		f.rank(c)
	}
	for word := int32(0); word*wordBits < count; word++ {
		if err := f.proveWord(c, word); err != nil {
			return err
		}
	}
	return nil
}

// numberSlots numbers the slots that need a proof, and returns how many there are. Those are the
// slots that a LOAD_BOUND reads, but for parameters that nothing ever unbinds.
func (f *flow) numberSlots(c *Code) (count int32) {
	f.bits = reset(f.bits, len(c.Slots), absent)
	parameters := c.Parameters()
	for _, instruction := range c.Instructions {
		op, slot := instruction.Opcode(), instruction.Operand()
		readsLocal := op == LoadBound && slot >= parameters
		unbindsParameter := (op == DeleteFast || op == ClearFast) && slot < parameters
		if (readsLocal || unbindsParameter) && f.bits[slot] == absent {
			f.bits[slot] = count
			count++
		}
	}
	return count
}

// mask returns a slot's bit in one word of the sets, or zero if it has none there.
func (f *flow) mask(slot int, word int32) uint64 {
	if bit := f.bits[slot]; bit != absent && bit/wordBits == word {
		return 1 << (bit % wordBits)
	}
	return 0
}

func (f *flow) proveWord(c *Code, word int32) error {
	// Every set starts full and can only shrink, so an instruction is visited again just when it
	// has lost a slot. Starting from a full set, it needs no first visit unless it unbinds one.
	f.bound = reset(f.bound, len(c.Instructions), ^uint64(0))
	for index, instruction := range c.Instructions {
		if op := instruction.Opcode(); (op == DeleteFast || op == ClearFast) && f.depths[index] != absent {
			f.agenda.add(index)
		}
	}
	var arguments uint64
	for slot := range c.Parameters() {
		arguments |= f.mask(slot, word)
	}
	f.narrow(0, arguments)
	for len(f.agenda.heap) > 0 {
		if err := f.passBoundOn(c, f.agenda.take(), word); err != nil {
			return err
		}
	}
	return nil
}

// passBoundOn narrows the set of each instruction that can follow the one at index.
func (f *flow) passBoundOn(c *Code, index int, word int32) error {
	op, operand := c.Instructions[index].Opcode(), c.Instructions[index].Operand()
	bound := f.bound[index]
	if i := f.handlers[index]; i != absent {
		f.narrow(c.Handlers[i].Target, bound) // anything may raise before it takes effect
	}
	switch op {
	case LoadBound:
		if f.mask(operand, word)&^bound != 0 {
			return c.errorAt(index, "slot %s may be unbound", c.Slots[operand].Name)
		}
	case StoreFast, LoadFast: // a load that did not raise found a value
		bound |= f.mask(operand, word)
	case DeleteFast, ClearFast:
		bound &^= f.mask(operand, word)
	}
	if op.Operand() == OperandLabel {
		f.narrow(operand, bound)
	}
	if !op.Ends() {
		f.narrow(index+1, bound)
	}
	return nil
}

func (f *flow) narrow(index int, bound uint64) {
	if f.bound[index]&^bound != 0 {
		f.bound[index] &= bound
		f.agenda.add(index)
	}
}
