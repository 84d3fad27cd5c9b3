package interp

import (
	"math/big"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/sets"
)

// A Code is a code object as one machine has it: the shared bytecode, the file that it is said to
// come from, and its names and constants as objects.
type Code struct {
	object.Header
	*bytecode.Code
	Filename *object.Str

	nameStr, qualNameStr *object.Str // made on demand
	free                 int
	iterableCoroutine    bool

	materialised      bool
	names, parameters []*object.Str
	constants         []value
	children          []*Code
	latest            *routine
}

var codeType = object.NewType("code", object.ObjectType, object.HasWeakRefs)

// maxInterned is the length of the longest constant that is likely to be a name or a key.
const maxInterned = 32

// NewCode wraps verified bytecode.
func NewCode(_ *machine, code *bytecode.Code, filename string) *Code {
	return newCode(code, object.ForeignStr(filename))
}

func newCode(code *bytecode.Code, filename *object.Str) *Code {
	c := object.Alloc[Code](codeType)
	c.Code, c.Filename = code, filename
	for c.free < len(code.Slots) && code.Slots[len(code.Slots)-1-c.free].Kind == bytecode.Free {
		c.free++
	}
	return c
}

// load decodes the rest of code that is only an outline (see bytecode.Code.Whole). Code that has
// begun to run is always loaded.
func (c *Code) load() *Code {
	c.Code = c.Whole()
	return c
}

func (c *Code) name() *object.Str {
	if c.nameStr == nil {
		c.nameStr = object.NewStr(c.Name)
	}
	return c.nameStr
}

func (c *Code) qualName() *object.Str {
	if c.qualNameStr == nil {
		c.qualNameStr = object.NewStr(c.QualName)
	}
	return c.qualNameStr
}

// FreeVariables returns how many cells a function of this code needs.
func (c *Code) FreeVariables() int { return c.free }

// suspends reports whether calling the code makes a generator or a coroutine.
func (c *Code) suspends() bool { return c.Flags&(bytecode.Generator|bytecode.Coroutine) != 0 }

func (c *Code) child(index int) *Code {
	if c.children == nil {
		c.children = make([]*Code, len(c.Children))
	}
	if c.children[index] == nil {
		c.children[index] = newCode(c.Children[index], c.Filename)
	}
	return c.children[index]
}

func (c *Code) docstring() value {
	if c.Flags&bytecode.Docstring == 0 {
		return object.None
	}
	return object.String(c.Constants[0].(string))
}

// materialise makes the names and constants, which most of a library's functions never need.
func (c *Code) materialise(m *machine) error {
	if c.materialised {
		return nil
	}
	c.load()
	names := make([]*object.Str, len(c.Names)+c.Positional+c.KeywordOnly)
	c.names, c.parameters = names[:len(c.Names)], names[len(c.Names):]
	for i, name := range c.Names {
		c.names[i] = m.InternText(name)
	}
	for i := range c.parameters {
		c.parameters[i] = m.InternText(c.Slots[i].Name)
	}
	var err error
	c.constants, err = constantValues(m, c.Constants)
	c.materialised = err == nil
	return err
}

func constantValues(m *machine, constants []bytecode.Constant) ([]value, error) {
	values := make([]value, len(constants))
	for i, constant := range constants {
		var err error
		if values[i], err = constantValue(m, constant); err != nil {
			return nil, err
		}
	}
	return values, nil
}

func constantValue(m *machine, constant bytecode.Constant) (value, error) {
	switch c := constant.(type) {
	case bool:
		return object.Bool(c), nil
	case int64:
		return object.Int(c), nil
	case *big.Int:
		return object.FromBig(c), nil
	case float64:
		return object.Float(c), nil
	case complex128:
		return object.NewComplex(c), nil
	case string:
		if len(c) > maxInterned {
			return object.String(c), nil
		}
		return object.Ref(m.InternText(c)), nil
	case bytecode.Bytes:
		return object.NewBytes(string(c)), nil
	case bytecode.Ellipsis:
		return object.Ellipsis, nil
	case bytecode.Tuple:
		items, err := constantValues(m, c)
		return object.Ref(object.AdoptTuple(items)), err
	case bytecode.FrozenSet:
		items, err := constantValues(m, c)
		if err != nil {
			return absent, err
		}
		return sets.NewFrozen(m, items)
	}
	return object.None, nil
}
