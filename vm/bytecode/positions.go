package bytecode

import (
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
)

// A Position is the range of source that an instruction came from. Lines count from 1. Columns
// count UTF-8 bytes from 0, the end exclusive, and are NoColumn where the compiler did not know them.
type Position struct {
	Line, EndLine     int
	Column, EndColumn int
}

// NoColumn is a column that is not known.
const NoColumn = -1

// LinePosition returns the position of a whole line.
func LinePosition(line int) Position {
	return Position{Line: line, EndLine: line, Column: NoColumn, EndColumn: NoColumn}
}

// A PositionTable holds the position of every instruction of a code object. It stays in its stored
// form, because positions are wanted only when something goes wrong.
type PositionTable string

// A Run is a stretch of instructions, [Start, End), that have one position.
type Run struct {
	Start, End int
	Position
}

// NewPositionTable encodes one position for each instruction of code that starts at firstLine.
func NewPositionTable(positions []Position, firstLine int) PositionTable {
	var table []byte
	line := firstLine
	for start := 0; start < len(positions); {
		position, end := positions[start], start+1
		for end < len(positions) && positions[end] == position {
			end++
		}
		table = binary.AppendUvarint(table, uint64(end-start))
		table = binary.AppendVarint(table, int64(position.Line-line))
		table = binary.AppendUvarint(table, uint64(position.EndLine-position.Line))
		table = binary.AppendUvarint(table, uint64(position.Column+1))
		table = binary.AppendUvarint(table, uint64(position.EndColumn+1))
		start, line = end, position.Line
	}
	return PositionTable(table)
}

// Runs iterates over the table of code that starts at firstLine.
func (t PositionTable) Runs(firstLine int) iter.Seq[Run] {
	return func(yield func(Run) bool) {
		r := reader{data: string(t)}
		run := Run{Position: Position{Line: firstLine}}
		for r.remaining() > 0 {
			if r.advance(&run); r.err != nil || !yield(run) {
				return
			}
		}
	}
}

// At returns the position of an instruction. Outside the table that is the whole of firstLine.
func (t PositionTable) At(index, firstLine int) Position {
	for run := range t.Runs(firstLine) {
		if run.Start <= index && index < run.End {
			return run.Position
		}
	}
	return LinePosition(firstLine)
}

// advance turns a run into the one after it.
func (r *reader) advance(run *Run) {
	run.Start = run.End
	run.End += r.number()
	run.Line += r.signedNumber()
	run.EndLine = run.Line + r.number()
	run.Column = r.number() - 1
	run.EndColumn = r.number() - 1
}

// verify checks that the table is whole and describes exactly so many instructions.
func (t PositionTable) verify(instructions, firstLine int) error {
	r := reader{data: string(t)}
	run := Run{Position: Position{Line: firstLine}}
	for r.remaining() > 0 {
		r.advance(&run)
		switch {
		case r.err != nil:
			return fmt.Errorf("position table: %w", r.err)
		case run.End <= run.Start || run.Line < 0 || run.EndLine < run.Line:
			return errors.New("position table: a run is empty or its line is out of range")
		}
	}
	if run.End != instructions {
		return fmt.Errorf("position table covers %d instructions of %d", run.End, instructions)
	}
	return nil
}
