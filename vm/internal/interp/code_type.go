package interp

import (
	"encoding/binary"
	"fmt"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// The bits of co_flags, which are CPython's.
const (
	coFunction          = 0x3
	coVarArgs           = 0x4
	coVarKeywords       = 0x8
	coGenerator         = 0x20
	coCoroutine         = 0x80
	coIterableCoroutine = 0x100
	coAsyncGenerator    = 0x200
	coFutureAnnotations = 0x1000000
)

func asCode(v value) *Code { return v.Object().(*Code).load() }

func init() {
	getter := func(name string, get func(*Code) value) object.Getter {
		return object.Computed(name, func(c *Code) value { return get(c.load()) })
	}
	count := func(name string, get func(*Code) int) object.Getter {
		return getter(name, func(c *Code) value { return object.Int(get(c)) })
	}
	slots := func(name string, keep func(c *Code, index int) bool) object.Getter {
		return getter(name, func(c *Code) value { return object.Ref(c.slotNames(keep)) })
	}
	codeType.Define(object.Definition{
		Slots: object.Slots{Repr: func(_ *machine, self value) (string, error) {
			c := asCode(self)
			return fmt.Sprintf(`<code object %s at %#x, file "%s", line %d>`, c.Name, self.ID(), c.Filename.Text(), c.FirstLine), nil
		}},
		Methods: []object.Func{
			object.Fn("co_positions()", codePositions),
			object.Fn("co_lines()", codeLines),
			object.Fn("replace(*, co_name=, co_qualname=, co_filename=, co_firstlineno=, co_flags=)", replaceCode),
		},
		Getters: []object.Getter{
			getter("co_name", func(c *Code) value { return object.Ref(c.name()) }),
			getter("co_qualname", func(c *Code) value { return object.Ref(c.qualName()) }),
			getter("co_filename", func(c *Code) value { return object.Ref(c.Filename) }),
			getter("co_code", (*Code).instructionBytes),
			getter("co_names", func(c *Code) value { return tupleOf(c.Names, object.String) }),
			getter("_children", func(c *Code) value { return object.Ref(object.AdoptTuple(c.childValues())) }),
			{Name: "co_consts", Get: codeConstants},
			count("co_firstlineno", func(c *Code) int { return c.FirstLine }),
			count("co_argcount", func(c *Code) int { return c.Positional }),
			count("co_posonlyargcount", func(c *Code) int { return c.PositionalOnly }),
			count("co_kwonlyargcount", func(c *Code) int { return c.KeywordOnly }),
			count("co_stacksize", func(c *Code) int { return c.StackSize }),
			count("co_flags", (*Code).pythonFlags),
			count("co_nlocals", func(c *Code) int { return len(c.slotNames(isVariable).Items) }),
			slots("co_varnames", isVariable),
			slots("co_cellvars", func(c *Code, i int) bool { return c.Slots[i].Kind == bytecode.Cell }),
			slots("co_freevars", func(c *Code, i int) bool { return c.Slots[i].Kind == bytecode.Free }),
			slots("_slots", func(*Code, int) bool { return true }),
		},
	})
}

func tupleOf[T any](items []T, convert func(T) value) value {
	tuple := object.MakeTuple(len(items))
	for i, item := range items {
		tuple.Items[i] = convert(item)
	}
	return object.Ref(tuple)
}

func isVariable(c *Code, i int) bool { return i < c.Parameters() || c.Slots[i].Kind == bytecode.Fast }

func (c *Code) slotNames(keep func(c *Code, index int) bool) *object.Tuple {
	var names []value
	for i, slot := range c.Slots {
		if keep(c, i) {
			names = append(names, object.String(slot.Name))
		}
	}
	return object.AdoptTuple(names)
}

func (c *Code) childValues() []value {
	children := make([]value, len(c.Children))
	for i := range children {
		children[i] = object.Ref(c.child(i))
	}
	return children
}

// codeConstants lists the children after the constants, since programs look for them there.
func codeConstants(m *machine, self value) (value, error) {
	c := asCode(self)
	err := c.materialise(m)
	return object.Ref(object.AdoptTuple(append(c.constants[:len(c.constants):len(c.constants)], c.childValues()...))), err
}

func (c *Code) instructionBytes() value {
	var data []byte
	for _, in := range c.Instructions {
		data = binary.LittleEndian.AppendUint32(data, uint32(in))
	}
	return object.NewBytes(object.FreezeBytes(data))
}

func (c *Code) pythonFlags() (flags int) {
	const async = bytecode.Generator | bytecode.Coroutine
	for flag, set := range map[int]bool{
		coFunction:          c.Flags&bytecode.Function != 0,
		coVarArgs:           c.Flags&bytecode.VarArgs != 0,
		coVarKeywords:       c.Flags&bytecode.VarKeywords != 0,
		coGenerator:         c.Flags&async == bytecode.Generator,
		coCoroutine:         c.Flags&async == bytecode.Coroutine,
		coAsyncGenerator:    c.Flags&async == async,
		coIterableCoroutine: c.iterableCoroutine,
		coFutureAnnotations: c.Flags&bytecode.FutureAnnotations != 0,
	} {
		if set {
			flags |= flag
		}
	}
	return flags
}

// codePositions gives an entry for each two bytes of co_code, as CPython does, since programs find a
// traceback's entry at tb_lasti // 2.
func codePositions(m *machine, args object.Args) (value, error) {
	c := asCode(args[0])
	column := func(n int) value {
		if n == bytecode.NoColumn {
			return object.None
		}
		return object.Int(n)
	}
	var entries []value
	for run := range c.Positions.Runs(c.FirstLine) {
		entry := object.TupleOf(object.Int(run.Line), object.Int(run.EndLine), column(run.Column), column(run.EndColumn))
		for range (run.End - run.Start) * instructionSize / 2 {
			entries = append(entries, entry)
		}
	}
	return object.Iter(m, object.Ref(object.AdoptTuple(entries)))
}

func codeLines(m *machine, args object.Args) (value, error) {
	c := asCode(args[0])
	var entries []value
	for run := range c.Positions.Runs(c.FirstLine) {
		entries = append(entries, object.TupleOf(object.Int(run.Start*instructionSize), object.Int(run.End*instructionSize), object.Int(run.Line)))
	}
	return object.Iter(m, object.Ref(object.AdoptTuple(entries)))
}

// replaceCode changes only what cannot make verified code unsafe.
func replaceCode(m *machine, args object.Args) (value, error) {
	original := asCode(args[0])
	code, filename := *original.Code, original.Filename.Text()
	for i, field := range []*string{&code.Name, &code.QualName, &filename} {
		if v := args.Opt(1 + i); !v.IsAbsent() {
			s, err := object.StrArgument(v, "replace() argument")
			if err != nil {
				return absent, err
			}
			*field = s.Text()
		}
	}
	line, err := object.ToInt(m, args.Or(4, object.Int(code.FirstLine)))
	if err != nil {
		return absent, err
	}
	flags, err := object.ToInt(m, args.Or(5, object.Int(original.pythonFlags())))
	if err != nil {
		return absent, err
	}
	if (flags^original.pythonFlags())&^coIterableCoroutine != 0 {
		return absent, object.Errorf(object.ValueError, "code.replace() can change no flag but CO_ITERABLE_COROUTINE")
	}
	code.FirstLine = line
	replaced := newCode(&code, object.NewStr(filename))
	replaced.iterableCoroutine = flags&coIterableCoroutine != 0
	return object.Ref(replaced), nil
}
