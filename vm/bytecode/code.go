// Package bytecode defines what ouro's compilers produce and its machine runs: opcodes, code
// objects, the .ouc and .img file formats, and the verifier that every loaded file passes.
//
// The format is a plain stack code because users store it. The machine lowers it to a private
// register form, so nothing here needs to change for speed. docs/bytecode.md is the specification.
package bytecode

import "math/big"

// A Module is one compiled source file: the contents of a .ouc file.
type Module struct {
	Name    string // dotted, as imported
	Package bool   // whether the source was an __init__.py
	Code    *Code
}

// Code is a compiled module body, class body or function. It is immutable once built, and
// machines share it.
type Code struct {
	Name      string
	QualName  string
	Flags     Flags
	FirstLine int

	// The parameters are the first slots: positional (the positional-only ones first),
	// keyword-only, then *args and **kwargs if the flags say so.
	PositionalOnly int
	Positional     int // includes PositionalOnly
	KeywordOnly    int

	Slots     []Slot
	StackSize int

	Instructions []Instruction
	Constants    []Constant
	Names        []string
	Children     []*Code
	Handlers     []Handler // sorted and disjoint
	Positions    PositionTable

	body body // of an outline: see Whole
}

// Parameters returns how many slots a call fills.
func (c *Code) Parameters() int {
	n := c.Positional + c.KeywordOnly
	if c.Flags&VarArgs != 0 {
		n++
	}
	if c.Flags&VarKeywords != 0 {
		n++
	}
	return n
}

// Flags describe a code object as a whole.
type Flags uint32

// The flags. Generator and Coroutine together mark an asynchronous generator.
const (
	Function          Flags = 1 << iota // variables live in slots; there is no namespace
	VarArgs                             // has a *args parameter
	VarKeywords                         // has a **kwargs parameter
	Generator                           // contains yield
	Coroutine                           // is async
	Docstring                           // the first constant is the function's docstring
	Comprehension                       // tracebacks show its lines as its caller's
	FutureAnnotations                   // compiled under "from __future__ import annotations"
	Pure                                // has no effects of its own, so the machine may cache its results
)

// A Slot is one variable of a frame.
type Slot struct {
	Name    string
	Kind    SlotKind
	Hidden  bool // belongs to an inlined comprehension, or to the compiler
	Capture int  // for a Free slot, the parent's slot whose cell it shares
}

// A SlotKind says what a slot holds when a frame starts.
type SlotKind uint8

// The kinds of slot. Free slots come after all others.
const (
	Fast SlotKind = iota // an argument, or nothing
	Cell                 // a new cell, holding an argument or nothing
	Free                 // a cell captured by MAKE_FUNCTION
)

// An Instruction is an opcode in the low 8 bits and an operand in the high 24.
type Instruction uint32

// MaxOperand is the largest operand.
const MaxOperand = 1<<24 - 1

// Opcode returns what the instruction does.
func (i Instruction) Opcode() Opcode { return Opcode(i) }

// Operand returns what the instruction does it to.
func (i Instruction) Operand() int { return int(i >> 8) }

// A Handler catches what the instructions in [Start, End) raise: the stack is cut to Depth
// values, the exception is pushed, and control goes to Target.
type Handler struct {
	Start, End, Target, Depth int
}

// A Constant is one of: nil (None), Ellipsis, bool, int64, *big.Int (only beyond int64), float64,
// complex128, string, Bytes, Tuple or FrozenSet. A string is UTF-8 in which surrogates are
// allowed, each encoded by itself in three bytes.
type Constant any

type (
	// Ellipsis is the constant "...".
	Ellipsis struct{}
	// Bytes is a bytes constant.
	Bytes string
	// Tuple is a tuple constant.
	Tuple []Constant
	// FrozenSet is a frozenset constant, in the order of insertion.
	FrozenSet []Constant
)

// IntConstant returns the constant for an integer of any size.
func IntConstant(n *big.Int) Constant {
	if n.IsInt64() {
		return n.Int64()
	}
	return n
}
