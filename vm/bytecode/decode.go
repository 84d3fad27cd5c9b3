package bytecode

import (
	"fmt"
	"math/big"
	"slices"
)

// maxNesting bounds how deep code objects and constants may lie in a file, and with that the
// recursion of everything that walks them. It is well above what source may nest.
const maxNesting = 4000

// The tags of stored constants.
const (
	tagNone = iota
	tagFalse
	tagTrue
	tagEllipsis
	tagInt
	tagBigInt
	tagFloat
	tagComplex
	tagString
	tagBytes
	tagTuple
	tagFrozenSet
)

// hiddenBit is added to the stored kind of a hidden slot.
const hiddenBit = 4

// DecodeModule reads and verifies a .ouc file. The result does not share memory with data.
func DecodeModule(data []byte) (*Module, error) {
	payload, rest, err := unseal(moduleMagic, data)
	if err != nil {
		return nil, err
	}
	if len(rest) > 0 {
		return nil, overlong(len(rest))
	}
	d := decoder{reader: reader{data: string(payload)}}
	module := &Module{Name: d.text(), Package: d.bool()}
	d.strings = list(&d.reader, d.text)
	module.Code = d.code()
	if err := d.finish(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	if err := module.Verify(); err != nil {
		return nil, err
	}
	return module, nil
}

// A decoder has a method for each rule of the grammar in docs/bytecode.md.
type decoder struct {
	reader
	strings []string
	nesting int
}

// list reads a count and that many items.
func list[T any](r *reader, item func() T) []T {
	n := r.count(1)
	if n == 0 {
		return nil
	}
	items := make([]T, n)
	for i := 0; i < n && r.err == nil; i++ {
		items[i] = item()
	}
	return items
}

// nested reads a list whose items may hold lists of their own kind.
func nested[T any](d *decoder, item func() T) []T {
	if d.nesting >= maxNesting {
		d.fail(fmt.Errorf("code or constants are nested more than %d deep", maxNesting))
	}
	d.nesting++
	items := list(&d.reader, item)
	d.nesting--
	return items
}

func (d *decoder) code() *Code {
	return &Code{
		Name:           d.str(),
		QualName:       d.str(),
		Flags:          Flags(d.number()),
		FirstLine:      d.number(),
		PositionalOnly: d.number(),
		Positional:     d.number(),
		KeywordOnly:    d.number(),
		StackSize:      d.number(),
		Slots:          list(&d.reader, d.slot),
		Instructions:   d.instructions(),
		Constants:      list(&d.reader, d.constant),
		Names:          list(&d.reader, d.str),
		Handlers:       list(&d.reader, d.handler),
		Positions:      PositionTable(d.blob()),
		Children:       nested(d, d.code),
	}
}

func (d *decoder) str() string {
	index := d.number()
	if index >= len(d.strings) {
		d.fail(fmt.Errorf("there is no string %d", index))
		return ""
	}
	return d.strings[index]
}

func (d *decoder) slot() Slot {
	name, kind := d.str(), d.byte()
	slot := Slot{Name: name, Kind: SlotKind(kind &^ hiddenBit), Hidden: kind&hiddenBit != 0}
	if slot.Kind == Free {
		slot.Capture = d.number()
	}
	return slot
}

func (d *decoder) instructions() []Instruction {
	words := d.take(4 * d.count(4))
	instructions := make([]Instruction, len(words)/4)
	for i := range instructions {
		w := words[4*i : 4*i+4]
		instructions[i] = Instruction(w[0]) | Instruction(w[1])<<8 | Instruction(w[2])<<16 | Instruction(w[3])<<24
	}
	return instructions
}

func (d *decoder) handler() Handler {
	return Handler{Start: d.number(), End: d.number(), Target: d.number(), Depth: d.number()}
}

func (d *decoder) constant() Constant {
	switch tag := d.byte(); tag {
	case tagNone:
		return nil
	case tagFalse, tagTrue:
		return tag == tagTrue
	case tagEllipsis:
		return Ellipsis{}
	case tagInt:
		return unzigzag(d.uint())
	case tagBigInt:
		return d.bigInt()
	case tagFloat:
		return d.float()
	case tagComplex:
		return complex(d.float(), d.float())
	case tagString:
		return d.str()
	case tagBytes:
		return Bytes(d.blob())
	case tagTuple:
		return Tuple(nested(d, d.constant))
	case tagFrozenSet:
		return FrozenSet(nested(d, d.constant))
	default:
		d.fail(fmt.Errorf("%d is not a kind of constant", tag))
		return nil
	}
}

func (d *decoder) bigInt() Constant {
	negative, magnitude := d.bool(), []byte(d.blob())
	slices.Reverse(magnitude)
	n := new(big.Int).SetBytes(magnitude)
	if negative {
		n.Neg(n)
	}
	return IntConstant(n)
}
