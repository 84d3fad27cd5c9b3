package assembler

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
)

// Disassemble lists verified code, and then the code nested in it.
func Disassemble(code *bytecode.Code) string {
	var out strings.Builder
	listAll(&out, code)
	return out.String()
}

func listAll(out *strings.Builder, code *bytecode.Code) {
	listHeader(out, code)
	listInstructions(out, code)
	for _, h := range code.Handlers {
		fmt.Fprintf(out, "  handler for %d to %d at %d, depth %d\n", h.Start, h.End-1, h.Target, h.Depth)
	}
	for _, child := range code.Children {
		out.WriteString("\n")
		listAll(out, child)
	}
}

func listHeader(out *strings.Builder, code *bytecode.Code) {
	facts := []string{fmt.Sprint("line ", code.FirstLine), fmt.Sprint("stack ", code.StackSize)}
	flagNames := [...]string{
		"function", "varargs", "varkeywords", "generator", "coroutine", "docstring", "comprehension", "future annotations", "pure",
	}
	for bit, name := range flagNames {
		if code.Flags&(1<<bit) != 0 {
			facts = append(facts, name)
		}
	}
	fmt.Fprintf(out, "%s (%s)\n", code.QualName, strings.Join(facts, ", "))
	for i := range code.Slots {
		fmt.Fprintf(out, "  slot %d: %s\n", i, describeSlot(code, i))
	}
}

func describeSlot(code *bytecode.Code, index int) string {
	slot := code.Slots[index]
	facts := []string{slot.Name}
	switch {
	case index < code.PositionalOnly:
		facts = append(facts, "positional-only parameter")
	case index >= code.Positional && index < code.Positional+code.KeywordOnly:
		facts = append(facts, "keyword-only parameter")
	case index < code.Parameters():
		facts = append(facts, "parameter")
	}
	switch slot.Kind {
	case bytecode.Cell:
		facts = append(facts, "cell")
	case bytecode.Free:
		facts = append(facts, fmt.Sprint("free, the parent's slot ", slot.Capture))
	}
	if slot.Hidden {
		facts = append(facts, "hidden")
	}
	return strings.Join(facts, ", ")
}

// listInstructions writes a row for each instruction: its line where that changes, ">>" if control
// can jump there, its index, its opcode and its operand.
func listInstructions(out *strings.Builder, code *bytecode.Code) {
	marks := markTargets(code)
	previous := -1
	for run := range code.Positions.Runs(code.FirstLine) {
		for index := run.Start; index < run.End; index++ {
			line := ""
			if run.Line != previous {
				line, previous = strconv.Itoa(run.Line), run.Line
			}
			instruction := code.Instructions[index]
			row := fmt.Sprintf("%6s %2s %4d  %-22s %s", line, marks[index], index, instruction.Opcode(), describeOperand(code, instruction))
			out.WriteString(strings.TrimRight(row, " ") + "\n")
		}
	}
}

func markTargets(code *bytecode.Code) map[int]string {
	marks := map[int]string{}
	for _, instruction := range code.Instructions {
		if instruction.Opcode().Operand() == bytecode.OperandLabel {
			marks[instruction.Operand()] = ">>"
		}
	}
	for _, h := range code.Handlers {
		marks[h.Target] = ">>"
	}
	return marks
}

func describeOperand(code *bytecode.Code, instruction bytecode.Instruction) string {
	switch kind, operand := instruction.Opcode().Operand(), instruction.Operand(); kind {
	case bytecode.OperandNone:
		return ""
	case bytecode.OperandConst:
		return literal(code.Constants[operand])
	case bytecode.OperandName:
		return code.Names[operand]
	case bytecode.OperandCode:
		return code.Children[operand].QualName
	case bytecode.OperandFast, bytecode.OperandCell:
		return code.Slots[operand].Name
	case bytecode.OperandLabel:
		return fmt.Sprint("to ", operand)
	case bytecode.OperandCount:
		return strconv.Itoa(operand)
	case bytecode.OperandSplit:
		before, after := bytecode.Split(operand)
		return fmt.Sprintf("%d, %d", before, after)
	default:
		return kind.Members()[operand]
	}
}
