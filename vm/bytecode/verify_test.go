package bytecode

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
)

func ins(op Opcode, operand int) Instruction { return Instruction(op) | Instruction(operand)<<8 }

// function returns a module whose one child has a parameter p, a local x, a cell c and these instructions.
func function(instructions ...Instruction) *Module {
	child := &Code{
		Name: "f", QualName: "f", Flags: Function, FirstLine: 1, Positional: 1, StackSize: 4,
		Slots:        []Slot{{Name: "p"}, {Name: "x"}, {Name: "c", Kind: Cell}},
		Instructions: instructions,
		Constants:    []Constant{nil},
		Names:        []string{"n"},
		Positions:    onLineOne(len(instructions)),
	}
	return &Module{Name: "m", Code: &Code{
		Name: "<module>", QualName: "<module>", FirstLine: 1, StackSize: 1,
		Instructions: []Instruction{ins(MakeFunction, 0), ins(Return, 0)},
		Children:     []*Code{child},
		Positions:    onLineOne(2),
	}}
}

func onLineOne(n int) PositionTable {
	return NewPositionTable(slices.Repeat([]Position{LinePosition(1)}, n), 1)
}

func (m *Module) with(change func(*Code)) *Module {
	change(m.Code.Children[0])
	return m
}

func (m *Module) handling(handlers ...Handler) *Module {
	return m.with(func(c *Code) { c.Handlers = handlers })
}

var (
	none   = ins(LoadConst, 0)
	pop    = ins(PopTop, 0)
	ret    = ins(Return, 0)
	method = ins(LoadMethod, 0)
	storeX = ins(StoreFast, 1)
	boundX = ins(LoadBound, 1)
)

func TestVerifierAccepts(t *testing.T) {
	for name, module := range map[string]*Module{
		"a parameter":              function(ins(LoadBound, 0), ret),
		"a stored local":           function(none, storeX, boundX, ret),
		"a checked local":          function(ins(LoadFast, 1), pop, boundX, ret),
		"stores on both arms":      function(none, none, ins(JumpIfTrue, 5), storeX, ins(Jump, 6), storeX, boundX, ret),
		"a store before a try":     function(none, storeX, none, ret, boundX, ret).handling(Handler{2, 3, 4, 0}),
		"nested method calls":      function(none, method, none, method, ins(CallMethod, 0), ins(CallMethod, 1), ret),
		"an abandoned method call": function(none, method, ins(CallMethod, 0), ret, ret).handling(Handler{0, 3, 4, 0}),
		"unreachable code":         function(none, ret, ins(ClearFast, 1), pop, boundX),
		"a generator's yield":      function(none, ins(Yield, 0), ret).with(func(c *Code) { c.Flags |= Generator }),
	} {
		if err := module.Verify(); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestVerifierRefuses(t *testing.T) {
	plain := func(change func(*Code)) *Module { return function(none, ret).with(change) }
	for i, test := range []struct {
		module *Module
		want   string
	}{
		{function(), "no instructions"},
		{function(ins(255, 0)), "unknown opcode"},
		{function(none, ins(Return, 1)), "operand 1"},
		{function(ins(LoadConst, 1), ret), "operand 1"},
		{function(ins(LoadGlobal, 1), ret), "operand 1"},
		{function(ins(MakeFunction, 0), ret), "operand 0"},
		{function(ins(LoadFast, 2), ret), "operand 2"},
		{function(ins(LoadDeref, 1), ret), "operand 1"},
		{function(none, ins(UnaryOp, 4), ret), "operand 4"},
		{function(ins(Jump, 1)), "operand 1"},
		{function(none), "past the end"},
		{function(ret), "takes 1 values from a stack of 0"},
		{function(none, ins(Jump, 0)), "uneven stack"},
		{function(none, ins(Unpack, 5), ret), "its size is 4"},
		{function(none, ins(Unpack, MaxOperand), ins(Unpack, 2), ret), "too deep"},
		{function(ins(LoadName, 0), ret), "not allowed"},
		{function(none, ins(Yield, 0), ret), "not allowed"},
		{function(none, ins(Await, 0), ret), "not allowed"},
		{function(none, ret, ret).handling(Handler{0, 1, 2, 1}), "keeps 1 values of a stack of 0"},
		{function(none, ret, ret).handling(Handler{0, 1, 3, 0}), "handler 0"},
		{function(none, ret, ret).handling(Handler{0, 2, 2, 0}, Handler{1, 2, 2, 0}), "handler 1"},
		{function(none, method, ret), "takes the values of a LOAD_METHOD"},
		{function(none, method, none, ins(Swap, 0), ret), "takes the values of a LOAD_METHOD"},
		{function(none, method, none, ins(CallMethod, 0), ret), "no LOAD_METHOD"},
		{function(none, none, ins(CallMethod, 0), ret), "no LOAD_METHOD"},
		{function(none, none, ins(JumpIfTrueOrPop, 4), method, ins(Jump, 4)), "different method calls"},
		{function(none, method, ins(CallMethod, 0), ret, pop, ret).handling(Handler{2, 3, 4, 2}), "takes the values"},
		{function(boundX, ret), "x may be unbound"},
		{function(none, ins(JumpIfTrue, 4), none, storeX, boundX, ret), "x may be unbound"},
		{function(none, storeX, boundX, pop, ins(DeleteFast, 1), ins(Jump, 2)), "x may be unbound"},
		{function(ins(ClearFast, 0), ins(LoadBound, 0), ret), "p may be unbound"},
		{function(none, storeX, none, ret, boundX, ret).handling(Handler{1, 2, 4, 0}), "x may be unbound"},
		{plain(func(c *Code) { c.Flags |= 1 << 20 }), "unknown flags"},
		{plain(func(c *Code) { c.Flags |= Docstring }), "docstring"},
		{plain(func(c *Code) { c.Flags = 0 }), "only a function"},
		{plain(func(c *Code) { c.KeywordOnly = 3 }), "parameters do not fit"},
		{plain(func(c *Code) { c.Slots[1].Kind = 3 }), "unknown kind"},
		{plain(func(c *Code) { c.Slots[0].Kind = Free }), "parameter p is a free slot"},
		{plain(func(c *Code) { c.Slots[2].Kind = Free }), "not a cell of the parent"},
		{plain(func(c *Code) { c.Positions = onLineOne(1) }), "covers 1 instructions of 2"},
	} {
		err := test.module.Verify()
		if !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), test.want) {
			t.Errorf("case %d: got %v, want %q", i, err, test.want)
		}
	}
}

func TestBoundSlotsAreProvedBeyondOneWord(t *testing.T) {
	const slots = 200
	build := func(skipped int) *Module {
		var stores, loads []Instruction
		for slot := 1; slot < slots; slot++ {
			if slot != skipped {
				stores = append(stores, none, ins(StoreFast, slot))
			}
			loads = append(loads, ins(LoadBound, slot), pop)
		}
		return function(slices.Concat(stores, loads, []Instruction{none, ret})...).with(func(c *Code) {
			c.Slots = make([]Slot, slots)
			for i := range c.Slots {
				c.Slots[i].Name = fmt.Sprint("v", i)
			}
		})
	}
	if err := build(0).Verify(); err != nil {
		t.Error(err)
	}
	for skipped := 1; skipped < slots; skipped++ {
		want := fmt.Sprintf("v%d may be unbound", skipped)
		if err := build(skipped).Verify(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDepthsFollowJumpsAndHandlers(t *testing.T) {
	code := function(
		none, ins(ForBegin, 0), ins(ForNext, 5), pop, ins(Jump, 2), none, ret, pop, ret,
	).handling(Handler{3, 4, 8, 2}).Code.Children[0]
	got, err := code.Depths()
	if want := []int32{0, 1, 2, 3, 2, 0, 1, -1, 3}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}
