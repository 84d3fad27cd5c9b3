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
	module, err := decodePayload(&contents{payload: string(payload)})
	if err != nil {
		return nil, err
	}
	if err := module.Verify(); err != nil {
		return nil, err
	}
	return module, nil
}

// contents are what all the code of a module is decoded from.
type contents struct {
	payload string
	strings []string
	trusted bool
	module  *Module // so that an outline keeps it in its image
}

func decodePayload(c *contents) (*Module, error) {
	d := decoder{reader: reader{data: c.payload}, contents: c}
	module := &Module{Name: d.text(), Package: d.bool()}
	if c.module = module; c.trusted {
		c.strings = list(&d.reader, d.blob)
	} else {
		c.strings = list(&d.reader, d.text)
	}
	module.Code = d.code()
	if err := d.finish(); err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInvalid, err)
	}
	return module, nil
}

// A decoder has a method for each rule of the grammar in docs/bytecode.md.
type decoder struct {
	reader
	*contents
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
	c := d.header()
	d.fill(c)
	return c
}

// headerNumbers is how many numbers header reads.
const headerNumbers = 8

func (d *decoder) header() *Code {
	c := new(Code)
	c.Name, c.QualName = d.str(), d.str()
	c.Flags, c.FirstLine = Flags(d.number()), d.number()
	c.PositionalOnly, c.Positional, c.KeywordOnly = d.number(), d.number(), d.number()
	c.StackSize = d.number()
	return c
}

// fill reads what follows the header.
func (d *decoder) fill(c *Code) {
	c.Slots = list(&d.reader, d.slot)
	c.Instructions = d.instructions()
	c.Constants = list(&d.reader, d.constant)
	c.Names = list(&d.reader, d.str)
	c.Handlers = list(&d.reader, d.handler)
	c.Positions = PositionTable(d.blob())
	c.Children = nested(d, d.child)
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
