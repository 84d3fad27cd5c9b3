package bytecode

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"slices"
)

// Encode returns the module as a .ouc file. It does not verify it, and it panics if a constant is
// not of one of the types that Constant lists.
func (m *Module) Encode() []byte {
	body := encoder{indexes: map[string]int{}}
	body.code(m.Code)

	var head encoder
	head.blob(m.Name)
	head.bool(m.Package)
	writeList(&head, body.strings, head.blob)
	return seal(moduleMagic, append(head.data, body.data...))
}

// An encoder has a method for each rule of the grammar in docs/bytecode.md.
type encoder struct {
	data    []byte
	strings []string // in order of first use
	indexes map[string]int
}

func writeList[T any](e *encoder, items []T, item func(T)) {
	e.numbers(len(items))
	for _, x := range items {
		item(x)
	}
}

func (e *encoder) byte(b byte) { e.data = append(e.data, b) }

func (e *encoder) bool(b bool) {
	if b {
		e.byte(1)
	} else {
		e.byte(0)
	}
}

func (e *encoder) numbers(numbers ...int) {
	for _, n := range numbers {
		e.data = binary.AppendUvarint(e.data, uint64(n))
	}
}

func (e *encoder) float(f float64) {
	e.data = binary.LittleEndian.AppendUint64(e.data, math.Float64bits(f))
}

func (e *encoder) blob(s string) {
	e.numbers(len(s))
	e.data = append(e.data, s...)
}

func (e *encoder) str(s string) {
	index, known := e.indexes[s]
	if !known {
		index = len(e.strings)
		e.indexes[s] = index
		e.strings = append(e.strings, s)
	}
	e.numbers(index)
}

func (e *encoder) code(c *Code) {
	c = c.Whole()
	e.str(c.Name)
	e.str(c.QualName)
	e.numbers(int(c.Flags), c.FirstLine, c.PositionalOnly, c.Positional, c.KeywordOnly, c.StackSize)
	writeList(e, c.Slots, e.slot)
	writeList(e, c.Instructions, e.instruction)
	writeList(e, c.Constants, e.constant)
	writeList(e, c.Names, e.str)
	writeList(e, c.Handlers, e.handler)
	e.blob(string(c.Positions))
	writeList(e, c.Children, e.code)
}

func (e *encoder) slot(s Slot) {
	e.str(s.Name)
	kind := byte(s.Kind)
	if s.Hidden {
		kind |= hiddenBit
	}
	e.byte(kind)
	if s.Kind == Free {
		e.numbers(s.Capture)
	}
}

func (e *encoder) instruction(i Instruction) {
	e.data = binary.LittleEndian.AppendUint32(e.data, uint32(i))
}

func (e *encoder) handler(h Handler) { e.numbers(h.Start, h.End, h.Target, h.Depth) }

func (e *encoder) constant(c Constant) {
	switch c := c.(type) {
	case nil:
		e.byte(tagNone)
	case bool:
		if c {
			e.byte(tagTrue)
		} else {
			e.byte(tagFalse)
		}
	case Ellipsis:
		e.byte(tagEllipsis)
	case int64:
		e.byte(tagInt)
		e.data = binary.AppendVarint(e.data, c)
	case *big.Int:
		magnitude := c.Bytes()
		slices.Reverse(magnitude)
		e.byte(tagBigInt)
		e.bool(c.Sign() < 0)
		e.blob(string(magnitude))
	case float64:
		e.byte(tagFloat)
		e.float(c)
	case complex128:
		e.byte(tagComplex)
		e.float(real(c))
		e.float(imag(c))
	case string:
		e.byte(tagString)
		e.str(c)
	case Bytes:
		e.byte(tagBytes)
		e.blob(string(c))
	case Tuple:
		e.byte(tagTuple)
		writeList(e, c, e.constant)
	case FrozenSet:
		e.byte(tagFrozenSet)
		writeList(e, c, e.constant)
	default:
		panic(fmt.Sprintf("bytecode: a constant cannot be a %T", c))
	}
}
