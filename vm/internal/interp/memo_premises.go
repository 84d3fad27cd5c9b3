package interp

import (
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// pureBuiltins are the functions and classes that, with the exception classes, a pure function may
// reach. stage1/purity.py has the same names, but here the objects themselves are looked at.
const pureBuiltins = " abs all any ascii bin bool bytearray bytes chr complex dict divmod enumerate filter float format" +
	" frozenset hex int isinstance iter len list map max min next oct ord pow range repr reversed" +
	" round set slice sorted str sum tuple zip "

// largestPremises is how many bytes of constants a function may read and still be cached.
const largestPremises = 1 << 20

// premises are all that a function's results depend on, besides its arguments: the variables that it
// and its callees read, and those functions themselves.
type premises struct {
	serial    uint64 // part of every key, so that new premises leave the old results behind
	pure      bool   // whether everything was found fit; if not, the lists end with what was not
	variables []variablePremise
	functions []functionPremise
}

// A variablePremise is a cell, or a name in a dict, with what it held. That may be nothing.
type variablePremise struct {
	cell *object.Cell
	dict *object.Dict
	name *object.Str
	held value
}

func (p *variablePremise) holds() value {
	if p.cell != nil {
		return p.cell.Value
	}
	return p.dict.GetStr(p.name)
}

// A functionPremise is what a program can change about a function.
type functionPremise struct {
	function        *Function
	routine         *routine
	defaults        *object.Tuple
	keywordDefaults *object.Dict
	attributes      *object.Shape
}

func premiseOf(function *Function) functionPremise {
	p := functionPremise{function, function.routine, function.defaults, nil, object.Ref(function).Attrs().Shape()}
	if function.rare != nil {
		p.keywordDefaults = function.rare.keywordDefaults
	}
	return p
}

func (p *premises) stillHold() bool {
	return !slices.ContainsFunc(p.variables, func(v variablePremise) bool { return v.holds() != v.held }) &&
		!slices.ContainsFunc(p.functions, func(f functionPremise) bool { return premiseOf(f.function) != f })
}

// premisesOf returns a function's premises, gathering them afresh if any has changed.
func (t *memoTable) premisesOf(m *machine, function *Function) *premises {
	details := function.details()
	if details.premises == nil || !details.premises.stillHold() {
		t.serial++
		s := survey{premises: &premises{serial: t.serial}, m: m, room: largestPremises}
		s.pure = s.admit(object.Ref(function))
		for i := 0; s.pure && i < len(s.functions); i++ {
			s.pure = s.admitFunction(s.functions[i])
		}
		m.Fuel -= int64((largestPremises - max(s.room, 0)) / object.ValueSize)
		details.premises = s.premises
	}
	m.Fuel -= int64(len(details.premises.variables))
	return details.premises
}

// A survey gathers premises. Each method reports whether all that it met is fit.
type survey struct {
	*premises
	m    *machine
	room int
}

// admit looks at a value. A function is only listed, for admitFunction to look into later.
func (s *survey) admit(v value) bool {
	switch o := v.Object().(type) {
	case nil:
		return true
	case *Function:
		if !slices.ContainsFunc(s.functions, func(p functionPremise) bool { return p.function == o }) {
			s.functions = append(s.functions, premiseOf(o))
		}
		return true
	case *object.Builtin:
		return o.Module == "builtins" && isPureBuiltin(o.Name)
	case *object.Type:
		return o.Flags&object.Heap == 0 && (isPureBuiltin(o.FullName()) || o.IsSubtype(object.BaseException))
	}
	contents := fingerprint{room: s.room}
	immutable := contents.add(v)
	s.room = contents.room
	return immutable
}

func isPureBuiltin(name string) bool { return strings.Contains(pureBuiltins, " "+name+" ") }

func (s *survey) admitFunction(p functionPremise) bool {
	r := p.routine
	if !r.memoized() || p.attributes != nil || r.globals.Type() != object.DictType || r.builtins.Type() != object.DictType {
		return false
	}
	fit := true
	for _, fallback := range p.defaults.Items {
		fit = fit && s.admit(fallback)
	}
	for _, cell := range p.function.closure {
		fit = fit && s.admitVariable(variablePremise{cell: cell})
	}
	fit = fit && s.admitGlobals(r)
	for i := 0; p.keywordDefaults != nil && i < r.code.KeywordOnly; i++ {
		name := s.m.InternText(r.code.load().Slots[r.code.Positional+i].Name)
		fit = fit && s.admitVariable(variablePremise{dict: p.keywordDefaults, name: name})
	}
	return fit
}

// admitGlobals looks at the globals that a routine reads, and the functions that it makes.
func (s *survey) admitGlobals(r *routine) bool {
	seen := map[string]bool{}
	for pending := []*Code{r.code}; len(pending) > 0; pending = pending[1:] {
		code := pending[0].load()
		for _, instruction := range code.Instructions {
			if instruction.Opcode() != bytecode.LoadGlobal {
				continue
			}
			if name := code.Names[instruction.Operand()]; !seen[name] {
				if seen[name] = true; !s.admitGlobal(r, s.m.InternText(name)) {
					return false
				}
			}
		}
		for i := range code.Children {
			pending = append(pending, code.child(i))
		}
	}
	return true
}

func (s *survey) admitGlobal(r *routine, name *object.Str) bool {
	return s.admitVariable(variablePremise{dict: r.globals, name: name}) &&
		(!r.globals.GetStr(name).IsAbsent() || s.admitVariable(variablePremise{dict: r.builtins.UncheckedDict(), name: name}))
}

func (s *survey) admitVariable(p variablePremise) bool {
	p.held = p.holds()
	s.variables = append(s.variables, p)
	return s.admit(p.held)
}
