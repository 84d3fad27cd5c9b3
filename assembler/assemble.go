package assembler

import (
	"fmt"
	"slices"

	"github.com/ouro/ouro/vm/bytecode"
)

// Assemble returns a code object that runs body. The header gives its names, flags, first line,
// parameters and slots, and any constants that must come first; Assemble works out the rest.
//
// A label that is placed twice or not at all is an error, and so are an operand that does not fit
// and a stack whose depth depends on the path taken.
func Assemble(header bytecode.Code, body ...Fragment) (*bytecode.Code, error) {
	a := newAssembly(header)
	Seq(body).emit(a)
	a.resolveJumps()
	a.resolveHandlers()
	a.code.Positions = bytecode.NewPositionTable(a.positions, a.code.FirstLine)
	a.measureStack()
	if a.err != nil {
		return nil, fmt.Errorf("assembling %s: %w", a.code.QualName, a.err)
	}
	return a.code, nil
}

// An assembly is a code object in the making.
type assembly struct {
	code      *bytecode.Code
	positions []bytecode.Position // one for each instruction
	constants map[string]int      // by how they are written
	names     map[string]int
	labels    map[*Label]int
	jumps     []jump
	regions   []region

	line    int     // of the next instruction
	handler handler // of the next instruction
	err     error   // the first
}

type jump struct {
	index  int
	target *Label
}

// A handler is where exceptions go. The zero handler is none.
type handler struct {
	target *Label
	depth  int
}

// A region is a run of instructions, [start, end), under one handler.
type region struct {
	start, end int
	handler
}

func newAssembly(header bytecode.Code) *assembly {
	code, first := header, header.Constants
	code.Instructions, code.Constants, code.Names, code.Children, code.Handlers = nil, nil, nil, nil, nil
	a := &assembly{
		code:      &code,
		constants: map[string]int{},
		names:     map[string]int{},
		labels:    map[*Label]int{},
		line:      code.FirstLine,
	}
	for _, value := range first {
		a.constant(value)
	}
	return a
}

func (a *assembly) failf(format string, args ...any) {
	if a.err == nil {
		a.err = fmt.Errorf(format, args...)
	}
}

func (a *assembly) encode(op bytecode.Opcode, operand int) bytecode.Instruction {
	limit := bytecode.MaxOperand
	if members := op.Operand().Members(); members != nil {
		limit = len(members) - 1
	}
	if operand < 0 || operand > limit {
		a.failf("the operand %d of %s is out of range", operand, op)
	}
	return bytecode.Instruction(op) | bytecode.Instruction(operand)<<8
}

func (a *assembly) addKind(op bytecode.Opcode, kind bytecode.OperandKind, operand int) {
	if op.Operand() != kind {
		a.failf("%s takes another kind of operand", op)
	}
	a.add(op, operand)
}

func (a *assembly) add(op bytecode.Opcode, operand int) {
	index := len(a.code.Instructions)
	a.code.Instructions = append(a.code.Instructions, a.encode(op, operand))
	a.positions = append(a.positions, bytecode.LinePosition(a.line))
	if last := len(a.regions) - 1; last >= 0 && a.regions[last].handler == a.handler {
		a.regions[last].end++
	} else {
		a.regions = append(a.regions, region{index, index + 1, a.handler})
	}
}

// intern returns the index of item in table, and adds it if its key is new.
func intern[T any](table *[]T, indexes map[string]int, key string, item T) int {
	index, known := indexes[key]
	if !known {
		index = len(*table)
		indexes[key] = index
		*table = append(*table, item)
	}
	return index
}

func (a *assembly) name(name string) int {
	return intern(&a.code.Names, a.names, name, name)
}

// constant tells values apart by how they are written, which shows type and sign: 0, 0.0, -0.0 and
// False are equal in Python, but they are four constants.
func (a *assembly) constant(value bytecode.Constant) int {
	return intern(&a.code.Constants, a.constants, literal(value), value)
}

func (a *assembly) place(label *Label) {
	if _, placed := a.labels[label]; placed {
		a.failf("the label %s is placed twice", label.name)
	}
	a.labels[label] = len(a.code.Instructions)
}

func (a *assembly) indexOf(label *Label) int {
	index, placed := a.labels[label]
	if !placed {
		a.failf("the label %s is never placed", label.name)
	}
	return index
}

func (a *assembly) resolveJumps() {
	for _, j := range a.jumps {
		instruction := &a.code.Instructions[j.index]
		*instruction = a.encode(instruction.Opcode(), a.indexOf(j.target))
	}
}

func (a *assembly) resolveHandlers() {
	for _, r := range a.regions {
		if r.target != nil {
			entry := bytecode.Handler{Start: r.start, End: r.end, Target: a.indexOf(r.target), Depth: r.depth}
			a.code.Handlers = append(a.code.Handlers, entry)
		}
	}
}

func (a *assembly) measureStack() {
	depths, err := a.code.Depths()
	if err != nil {
		a.failf("%w", err)
		return
	}
	a.code.StackSize = int(slices.Max(depths))
}
