package bytecode

import (
	"errors"
	"fmt"
)

const allFlags = Pure<<1 - 1

// Verify checks everything that the machine takes for granted when it runs the module. Its error
// wraps ErrInvalid, and names the function and the instruction.
func (m *Module) Verify() error {
	return new(flow).verify(m.Code, nil)
}

// verify checks c and its children. The parent is nil for a module's body.
func (f *flow) verify(c *Code, parent *Code) error {
	c = c.Whole()
	if err := f.verifyOne(c, parent); err != nil {
		return fmt.Errorf("%w in %s: %w", ErrInvalid, c.QualName, err)
	}
	for _, child := range c.Children {
		if err := f.verify(child, c); err != nil {
			return err
		}
	}
	return nil
}

func (f *flow) verifyOne(c *Code, parent *Code) error {
	err := errors.Join(
		c.verifyFlags(parent),
		c.verifySlots(parent),
		c.verifyOperands(),
		c.Positions.verify(len(c.Instructions), c.FirstLine),
	)
	if err != nil {
		return err
	}
	if err := f.findDepths(c); err != nil {
		return err
	}
	for index, depth := range f.depths {
		if int(depth) > c.StackSize {
			return c.errorAt(index, "the stack holds %d values, but its size is %d", depth, c.StackSize)
		}
	}
	if err := f.pairMethods(c); err != nil {
		return err
	}
	return f.proveBound(c)
}

func (c *Code) errorAt(index int, format string, args ...any) error {
	return fmt.Errorf("instruction %d (%s): %s", index, c.Instructions[index].Opcode(), fmt.Sprintf(format, args...))
}

func (c *Code) verifyFlags(parent *Code) error {
	isFunction := c.Flags&Function != 0
	switch {
	case c.Flags&^allFlags != 0:
		return fmt.Errorf("unknown flags %#x", uint32(c.Flags&^allFlags))
	case isFunction && parent == nil:
		return errors.New("a module's body cannot be a function")
	case !isFunction && (c.Flags&(Generator|Coroutine) != 0 || c.Parameters() != 0):
		return errors.New("only a function can have parameters or be suspended")
	case c.Flags&Pure != 0 && c.Flags&(Function|Generator|Coroutine) != Function:
		return errors.New("only a function that is never suspended can be pure")
	case c.StackSize > MaxOperand:
		return fmt.Errorf("a stack of %d values is too large", c.StackSize)
	case c.Flags&Docstring != 0 && !c.startsWithString():
		return errors.New("the docstring is not a string")
	}
	return nil
}

func (c *Code) startsWithString() bool {
	if len(c.Constants) == 0 {
		return false
	}
	_, isString := c.Constants[0].(string)
	return isString
}

func (c *Code) verifySlots(parent *Code) error {
	n := len(c.Slots)
	if c.PositionalOnly > c.Positional || c.Positional > n || c.KeywordOnly > n || c.Parameters() > n {
		return fmt.Errorf("the parameters do not fit %d slots", n)
	}
	for i, slot := range c.Slots {
		switch {
		case slot.Kind > Free:
			return fmt.Errorf("slot %s is of the unknown kind %d", slot.Name, slot.Kind)
		case slot.Kind != Free && i > 0 && c.Slots[i-1].Kind == Free:
			return fmt.Errorf("slot %s comes after a free slot", slot.Name)
		case slot.Kind == Free && i < c.Parameters():
			return fmt.Errorf("parameter %s is a free slot", slot.Name)
		case slot.Kind == Free && (parent == nil || !parent.holdsCell(slot.Capture)):
			return fmt.Errorf("free slot %s captures slot %d, which is not a cell of the parent", slot.Name, slot.Capture)
		}
	}
	return nil
}

func (c *Code) holdsCell(slot int) bool {
	return slot >= 0 && slot < len(c.Slots) && c.Slots[slot].Kind != Fast
}

// verifyOperands checks each instruction by itself, reachable or not.
func (c *Code) verifyOperands() error {
	for index, instruction := range c.Instructions {
		op, operand := instruction.Opcode(), instruction.Operand()
		switch {
		case !op.Valid():
			return c.errorAt(index, "unknown opcode")
		case !c.allowsOperand(op.Operand(), operand):
			return c.errorAt(index, "operand %d is out of range, or a slot of the wrong kind", operand)
		case !c.allowsOpcode(op):
			return c.errorAt(index, "not allowed in this kind of code")
		}
	}
	return nil
}

func (c *Code) allowsOperand(kind OperandKind, operand int) bool {
	switch kind {
	case OperandNone:
		return operand == 0
	case OperandConst:
		return operand < len(c.Constants)
	case OperandName:
		return operand < len(c.Names)
	case OperandCode:
		return operand < len(c.Children)
	case OperandFast:
		return operand < len(c.Slots) && c.Slots[operand].Kind == Fast
	case OperandCell:
		return c.holdsCell(operand)
	case OperandLabel:
		return operand < len(c.Instructions)
	case OperandCount, OperandSplit:
		return true // held in by the stack's depth
	default:
		return operand < len(kind.members())
	}
}

func (c *Code) allowsOpcode(op Opcode) bool {
	switch op {
	case LoadName, StoreName, DeleteName, LoadLocals, SetupAnnotations, ImportStar:
		return c.Flags&Function == 0
	case Yield:
		return c.Flags&Generator != 0
	case YieldFrom:
		return c.Flags&(Generator|Coroutine) == Generator
	case Await:
		return c.Flags&Coroutine != 0
	default:
		return true
	}
}
