package bundle

import (
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
)

// A statement is an import, as the bytecode has it.
type statement struct {
	module string   // as written, without the leading dots
	level  int      // how many of those there were
	names  []string // what a from-import takes, any of which may be a submodule
	line   int
}

// statementsIn lists the imports in some code, and in the functions and classes inside it.
func statementsIn(code *bytecode.Code) (found []statement) {
	constant := func(i int) bytecode.Constant {
		if i < 0 || code.Instructions[i].Opcode() != bytecode.LoadConst {
			return nil
		}
		return code.Constants[code.Instructions[i].Operand()]
	}
	for i, instruction := range code.Instructions {
		if instruction.Opcode() == bytecode.ImportName {
			level, _ := constant(i - 2).(int64)
			line := code.Positions.At(i, code.FirstLine).Line
			found = append(found, statement{code.Names[instruction.Operand()], int(level), stringsIn(constant(i - 1)), line})
		}
	}
	for _, child := range code.Children {
		found = append(found, statementsIn(child)...)
	}
	return found
}

// stringsIn returns the strings that a constant is or holds.
func stringsIn(constant bytecode.Constant) (found []string) {
	switch c := constant.(type) {
	case string:
		return []string{c}
	case bytecode.Tuple:
		for _, item := range c {
			found = append(found, stringsIn(item)...)
		}
	}
	return found
}

// target returns the whole name of the module that a statement in a package imports. It reports false
// for a relative import that leaves the outermost package.
func (s statement) target(pkg string) (string, bool) {
	if s.level <= 0 {
		return s.module, true
	}
	for range min(s.level-1, len(pkg)) {
		pkg = parentOf(pkg)
	}
	return strings.TrimSuffix(pkg+"."+s.module, "."), pkg != ""
}

func parentOf(name string) string { return name[:max(strings.LastIndexByte(name, '.'), 0)] }
