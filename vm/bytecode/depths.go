package bytecode

import (
	"errors"
	"fmt"
	"slices"
	"sync"
)

// A flow holds the tables of the analyses that follow control from instruction to instruction.
// One serves all the functions of a module, so verifying allocates next to nothing.
type flow struct {
	depths   []int32  // the stack's depth before each instruction
	handlers []int32  // the index of each instruction's handler
	methods  []int32  // the innermost LOAD_METHOD whose values are on the stack before each instruction
	bound    []uint64 // which of 64 slots are bound before each instruction
	bits     []int32  // each slot's number among those that need a proof
	pending  []int    // instructions whose successors are yet to be visited
	agenda   agenda   // the same, where their order matters
}

var flows = sync.Pool{New: func() any { return new(flow) }}

// absent marks an instruction that is not reached or has no handler, and a slot that has no number.
const absent = -1

// reset returns a table of n copies of value, in the old table's memory if they fit.
func reset[T any](table []T, n int, value T) []T {
	table = slices.Grow(table[:0], n)[:n]
	for i := range table {
		table[i] = value
	}
	return table
}

func (f *flow) pop() int {
	last := f.pending[len(f.pending)-1]
	f.pending = f.pending[:len(f.pending)-1]
	return last
}

// Depths returns how many values are on the stack before each instruction, or -1 where the
// instruction cannot be reached. A handler is reached if any instruction under it is. It is an error
// if two paths disagree, if the stack runs out, or if control leaves the code.
func (c *Code) Depths() ([]int32, error) {
	f := flows.Get().(*flow)
	defer flows.Put(f)
	if err := f.findDepths(c); err != nil {
		return nil, err
	}
	return slices.Clone(f.depths), nil
}

func (f *flow) findDepths(c *Code) error {
	if len(c.Instructions) == 0 {
		return errors.New("there are no instructions")
	}
	if err := f.findHandlers(c); err != nil {
		return err
	}
	f.depths = reset(f.depths, len(c.Instructions), absent)
	f.depths[0], f.pending = 0, append(f.pending[:0], 0)
	for len(f.pending) > 0 {
		if err := f.passDepthOn(c, f.pop()); err != nil {
			return err
		}
	}
	return nil
}

func (f *flow) findHandlers(c *Code) error {
	n := len(c.Instructions)
	f.handlers = reset(f.handlers, n, absent)
	end := 0
	for i, h := range c.Handlers {
		if h.Start < end || h.End <= h.Start || h.End > n || h.Target < 0 || h.Target >= n || h.Depth < 0 {
			return fmt.Errorf("handler %d is empty, out of order or out of range", i)
		}
		for index := h.Start; index < h.End; index++ {
			f.handlers[index] = int32(i)
		}
		end = h.End
	}
	return nil
}

// passDepthOn gives a depth to each instruction that can follow the one at index. It goes straight
// on through instructions that have none yet, and leaves those that are jumped to pending.
func (f *flow) passDepthOn(c *Code, index int) error {
	for depth := int(f.depths[index]); ; index++ {
		op, operand := c.Instructions[index].Opcode(), c.Instructions[index].Operand()
		pops, pushes := op.Effect(operand)
		if pops > depth {
			return c.errorAt(index, "takes %d values from a stack of %d", pops, depth)
		}
		if i := f.handlers[index]; i != absent {
			h := &c.Handlers[i]
			if h.Depth > depth {
				return c.errorAt(index, "its handler keeps %d values of a stack of %d", h.Depth, depth)
			}
			if err := f.reach(c, index, h.Target, h.Depth+1); err != nil {
				return err
			}
		}
		if op.Operand() == OperandLabel {
			if err := f.reach(c, index, operand, depth-pops+op.JumpPushes()); err != nil {
				return err
			}
		}
		if op.Ends() {
			return nil
		}
		depth += pushes - pops
		if index+1 == len(f.depths) || depth > MaxOperand || f.depths[index+1] != absent {
			return f.reach(c, index, index+1, depth)
		}
		f.depths[index+1] = int32(depth)
	}
}

func (f *flow) reach(c *Code, from, to, depth int) error {
	switch {
	case to >= len(f.depths):
		return c.errorAt(from, "control runs past the end of the code")
	case depth > MaxOperand:
		return c.errorAt(from, "the stack grows too deep")
	case f.depths[to] == absent:
		f.depths[to] = int32(depth)
		f.pending = append(f.pending, to)
	case int(f.depths[to]) != depth:
		return c.errorAt(to, "uneven stack: one path brings %d values and another %d", f.depths[to], depth)
	}
	return nil
}
