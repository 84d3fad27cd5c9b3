package bytecode

import (
	"slices"
	"strconv"
)

// An Opcode says what an instruction does. opcodes.txt defines them all.
type Opcode uint8

// An OperandKind says what an instruction's operand means.
type OperandKind uint8

type opcodeInfo struct {
	name         string
	operand      OperandKind
	pops, pushes valueCount
	jumpPushes   int
	ends         bool
}

// A valueCount is fixed + each*n stack values, for an operand that counts n.
type valueCount struct{ fixed, each int }

// Valid reports whether op is in the instruction set.
func (op Opcode) Valid() bool { return opcodeTable[op].name != "" }

// String returns the opcode's name, such as LOAD_FAST.
func (op Opcode) String() string {
	if !op.Valid() {
		return "<" + strconv.Itoa(int(op)) + ">"
	}
	return opcodeTable[op].name
}

// Operand returns the kind of operand that op takes.
func (op Opcode) Operand() OperandKind { return opcodeTable[op].operand }

// Ends reports whether control never falls through op.
func (op Opcode) Ends() bool { return opcodeTable[op].ends }

// Effect returns how many values op takes from the stack, and how many it leaves in their place
// when it falls through.
func (op Opcode) Effect(operand int) (pops, pushes int) {
	info, n := &opcodeTable[op], operand
	if info.operand == OperandSplit {
		before, after := Split(operand)
		n = before + after
	}
	return info.pops.fixed + info.pops.each*n, info.pushes.fixed + info.pushes.each*n
}

// JumpPushes returns how many values op leaves, in place of those it takes, when it jumps.
func (op Opcode) JumpPushes() int { return opcodeTable[op].jumpPushes }

// Split returns the two counts in an operand of the kind OperandSplit.
func Split(operand int) (before, after int) { return operand & (1<<12 - 1), operand >> 12 }

// Members returns the names of an enumeration's values, or nil for any other kind.
func (k OperandKind) Members() []string { return slices.Clone(k.members()) }

func (k OperandKind) members() []string {
	if int(k) >= len(operandMembers) {
		return nil
	}
	return operandMembers[k]
}
