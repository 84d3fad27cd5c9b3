package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// plainOperands are the kinds of operand that are not enumerations.
var plainOperands = []string{"none", "const", "name", "code", "fast", "cell", "label", "count", "split"}

var entryPattern = regexp.MustCompile(`^(\d+) ([A-Z_]+) (\w+) (\((.*?)--(.*?)\)(?: jump \((.*?)\))?( ends)?)$`)

type instructionSet struct {
	enums   []enum
	opcodes []opcode
}

type enum struct {
	name    string
	members []string
}

type opcode struct {
	number                   int
	name, operand            string
	section                  string
	picture, meaning         string
	pops, pushes, jumpPushes count
	ends                     bool
}

// A count is a number of stack values: fixed + each*n, for the operand n.
type count struct{ fixed, each int }

// operands lists every kind of operand, in the order of their numbers.
func (s *instructionSet) operands() []string {
	kinds := slices.Clone(plainOperands)
	for _, e := range s.enums {
		kinds = append(kinds, e.name)
	}
	return kinds
}

func parse(text string) (*instructionSet, error) {
	set, section := &instructionSet{}, ""
	for i, line := range strings.Split(text, "\n") {
		keyword, rest, _ := strings.Cut(line, " ")
		switch {
		case line == "" || keyword == "#":
		case keyword == "section":
			section = rest
		case keyword == "enum":
			name, members, _ := strings.Cut(rest, ":")
			set.enums = append(set.enums, enum{name, strings.Fields(members)})
		case keyword == "" && len(set.opcodes) > 0:
			last := &set.opcodes[len(set.opcodes)-1]
			last.meaning = strings.TrimSpace(last.meaning + " " + strings.TrimSpace(line))
		default:
			if err := set.addOpcode(line, section); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", tablePath, i+1, err)
			}
		}
	}
	return set, nil
}

func (s *instructionSet) addOpcode(line, section string) error {
	m := entryPattern.FindStringSubmatch(line)
	if m == nil {
		return errors.New("expected NUMBER NAME OPERAND ( before -- after ) [jump ( after )] [ends]")
	}
	number, err := strconv.ParseUint(m[1], 10, 8)
	if err != nil {
		return fmt.Errorf("opcode %s does not fit in a byte", m[1])
	}
	op := opcode{
		number: int(number), name: m[2], operand: m[3], section: section, picture: m[4],
		pops: countValues(m[5]), pushes: countValues(m[6]), jumpPushes: countValues(m[7]),
		ends: m[8] != "",
	}
	if !slices.Contains(s.operands(), op.operand) {
		return fmt.Errorf("unknown kind of operand %q", op.operand)
	}
	if (op.operand == "label") != strings.Contains(op.picture, " jump ") {
		return errors.New("a label operand and a jump picture go together")
	}
	for _, other := range s.opcodes {
		if other.number == op.number || other.name == op.name {
			return fmt.Errorf("%d %s clashes with %d %s", op.number, op.name, other.number, other.name)
		}
	}
	s.opcodes = append(s.opcodes, op)
	return nil
}

// countValues counts one side of a stack picture, such as "callable, args[n]".
func countValues(picture string) count {
	var c count
	for _, value := range strings.Fields(strings.ReplaceAll(picture, ",", " ")) {
		switch {
		case strings.HasSuffix(value, "[n]"):
			c.each++
		case strings.HasSuffix(value, "[2n]"):
			c.each += 2
		default:
			c.fixed++
		}
	}
	return c
}
