package interp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/object"
)

// start readies a frame that has room for a prepared function's registers: it binds the arguments to
// the parameters, and unbinds the other variables. It runs no Python code.
func (f *frame) start(m *machine, function *Function, args []value, names object.Names) error {
	routine := function.routine
	f.routine, f.function, f.pc = routine, function, routine.start
	slots := f.window.Slice(0, routine.unbound.Index())
	given := len(args) - len(names)
	filled := min(given, routine.code.Positional)
	for i := range slots {
		if i < filled {
			slots[i] = args[i]
		} else {
			slots[i] = value{}
		}
	}
	if routine.plain && len(args) == routine.code.Positional && len(names) == 0 {
		return nil
	}
	if routine.code.Flags&bytecode.Function == 0 {
		f.context = object.Ref(routine.globals)
	}
	return function.bind(m, slots, args, names)
}

// bind finishes binding, once the positional parameters have their arguments.
func (function *Function) bind(m *machine, slots, args []value, names object.Names) error {
	code := function.routine.code
	given, next := len(args)-len(names), code.Positional+code.KeywordOnly
	if code.Flags&bytecode.VarArgs != 0 {
		slots[next] = m.Tuple(args[min(given, code.Positional):given])
		next++
	}
	var rest *object.Dict
	if code.Flags&bytecode.VarKeywords != 0 {
		rest = object.NewDictSized(len(names))
		slots[next] = object.Ref(rest)
	}
	for i, name := range names {
		switch slot := code.parameterNamed(name); {
		case slot >= 0 && !slots[slot].IsAbsent():
			return function.callError("got multiple values for argument '%s'", name.Text())
		case slot >= 0:
			slots[slot] = args[given+i]
		case rest != nil:
			rest.SetStr(name, args[given+i])
		default:
			return function.unexpectedKeyword(name, names)
		}
	}
	if given > code.Positional && code.Flags&bytecode.VarArgs == 0 {
		return function.tooManyArguments(slots, given)
	}
	return function.fillDefaults(slots, given)
}

// parameterNamed returns the slot that a keyword fills, or -1.
func (c *Code) parameterNamed(name *object.Str) int {
	candidates := c.parameters[c.PositionalOnly:]
	slot := slices.Index(candidates, name)
	if slot < 0 {
		slot = slices.IndexFunc(candidates, func(s *object.Str) bool { return s.Text() == name.Text() })
	}
	if slot < 0 {
		return -1
	}
	return c.PositionalOnly + slot
}

func (function *Function) fillDefaults(slots []value, given int) error {
	code := function.routine.code
	var missing []string
	required := code.Positional - len(function.defaults.Items)
	for i := given; i < code.Positional; i++ {
		switch {
		case !slots[i].IsAbsent():
		case i >= required:
			slots[i] = function.defaults.Items[i-required]
		default:
			missing = append(missing, code.Slots[i].Name)
		}
	}
	if missing != nil {
		return function.missingArguments("positional", missing)
	}
	for i := code.Positional; i < len(code.parameters); i++ {
		if slots[i].IsAbsent() && function.rare != nil && function.rare.keywordDefaults != nil {
			slots[i] = function.rare.keywordDefaults.GetStr(code.parameters[i])
		}
		if slots[i].IsAbsent() {
			missing = append(missing, code.Slots[i].Name)
		}
	}
	if missing != nil {
		return function.missingArguments("keyword-only", missing)
	}
	return nil
}

func (function *Function) callError(format string, args ...any) error {
	return object.Errorf(object.TypeError, "%s() %s", function.qualName().Text(), fmt.Sprintf(format, args...))
}

func (function *Function) missingArguments(kind string, names []string) error {
	list := "'" + names[0] + "'"
	if last := len(names) - 1; last == 1 {
		list += " and '" + names[1] + "'"
	} else if last > 1 {
		list = "'" + strings.Join(names[:last], "', '") + "', and '" + names[last] + "'"
	}
	return function.callError("missing %s: %s", object.Plural(len(names), "required "+kind+" argument"), list)
}

func (function *Function) tooManyArguments(slots []value, given int) error {
	code := function.routine.code
	takes := object.Plural(code.Positional, "positional argument")
	if defaults := len(function.defaults.Items); defaults > 0 {
		takes = fmt.Sprintf("from %d to %d positional arguments", code.Positional-defaults, code.Positional)
	}
	keywordOnly := 0
	for _, v := range slots[code.Positional:len(code.parameters)] {
		if !v.IsAbsent() {
			keywordOnly++
		}
	}
	switch {
	case keywordOnly > 0:
		return function.callError("takes %s but %s (and %s) were given", takes,
			object.Plural(given, "positional argument"), object.Plural(keywordOnly, "keyword-only argument"))
	case given == 1:
		return function.callError("takes %s but 1 was given", takes)
	}
	return function.callError("takes %s but %d were given", takes, given)
}

func (function *Function) unexpectedKeyword(name *object.Str, names object.Names) error {
	code := function.routine.code
	var misplaced, candidates []string
	for i, parameter := range code.parameters {
		if i >= code.PositionalOnly {
			candidates = append(candidates, parameter.Text())
		} else if slices.ContainsFunc(names, func(s *object.Str) bool { return s.Text() == parameter.Text() }) {
			misplaced = append(misplaced, parameter.Text())
		}
	}
	if misplaced != nil {
		return function.callError("got some positional-only arguments passed as keyword arguments: '%s'", strings.Join(misplaced, ", "))
	}
	if suggestion := object.Suggest(name.Text(), candidates); suggestion != "" {
		return function.callError("got an unexpected keyword argument '%s'. Did you mean '%s'?", name.Text(), suggestion)
	}
	return function.callError("got an unexpected keyword argument '%s'", name.Text())
}
