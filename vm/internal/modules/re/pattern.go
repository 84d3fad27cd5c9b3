package re

import (
	"fmt"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/regex"
	"github.com/ouro/ouro/vm/internal/types/aliases"
	"github.com/ouro/ouro/vm/internal/types/dicts"
)

var patternType = object.NewType("re.Pattern", object.ObjectType, object.HasWeakRefs)

// A pattern is a re.Pattern. One matcher serves all its uses, since no Python code runs in a search.
type pattern struct {
	object.Header
	source    object.Value
	text      string
	isBytes   bool
	program   *regex.Program
	matcher   *regex.Matcher
	numbers   *object.Dict  // of the named groups
	names     []*object.Str // by number; nil if no group has one
	templates map[string]regex.Template
}

func newPattern(m *object.Machine, source object.Value, text string, flags regex.Flags) (*pattern, error) {
	_, isStr := source.Str()
	program, err := regex.Compile(m, regex.Source{Text: text, IsBytes: !isStr}, flags)
	if err != nil {
		return nil, patternError(m, err, source)
	}
	for _, warning := range program.Warnings {
		if err := object.Warn(m, object.FutureWarning, warning); err != nil {
			return nil, err
		}
	}
	p := object.Alloc[pattern](patternType)
	p.source, p.text, p.isBytes = source, text, !isStr
	p.program, p.matcher, p.numbers = program, program.NewMatcher(), object.NewDict()
	if len(program.Names) > 0 {
		p.names = make([]*object.Str, program.Groups+1)
	}
	for _, group := range program.Names {
		p.names[group.Number] = object.NewStr(group.Name)
		p.numbers.SetStr(p.names[group.Number], object.Int(group.Number))
	}
	return p, nil
}

func patternOf(v object.Value) *pattern { return object.Unchecked[pattern](v) }

// copiesAsItself are the methods of an immutable type by which copy returns the original.
var copiesAsItself = []object.Func{object.Fn("__copy__()", itself), object.Fn("__deepcopy__(memo, /)", itself)}

func itself(_ *object.Machine, args object.Args) (object.Value, error) { return args[0], nil }

func init() {
	patternType.Define(object.Definition{
		Doc:          "A compiled regular expression.",
		Slots:        object.Slots{Repr: patternRepr, Hash: patternHash, Compare: comparePatterns},
		ClassMethods: aliases.Subscriptable,
		Methods: append([]object.Func{
			object.Fn("match(string, pos=, endpos=)", patternMatch),
			object.Fn("fullmatch(string, pos=, endpos=)", patternFullmatch),
			object.Fn("search(string, pos=, endpos=)", patternSearch),
			object.Fn("findall(string, pos=, endpos=)", patternFindall),
			object.Fn("finditer(string, pos=, endpos=)", patternFinditer),
			object.Fn("scanner(string, pos=, endpos=)", patternScanner),
			object.Fn("split(string, maxsplit=)", patternSplit),
			object.Fn("sub(repl, string, count=)", patternSub),
			object.Fn("subn(repl, string, count=)", patternSubn),
			object.Fn("__reduce__()", reducePattern),
		}, copiesAsItself...),
		Getters: []object.Getter{
			object.Field("pattern", func(p *pattern) object.Value { return p.source }),
			object.Field("flags", func(p *pattern) object.Value { return object.Int(p.program.Flags) }),
			object.Field("groups", func(p *pattern) object.Value { return object.Int(p.program.Groups) }),
			object.Field("groupindex", (*pattern).groupIndex),
		},
	})
}

func (p *pattern) groupIndex() object.Value {
	if p.names == nil {
		return object.Ref(object.NewDict())
	}
	return dicts.NewProxy(object.Ref(p.numbers.Copy()))
}

// flagNames are in the order of their bits, from regex.IgnoreCase on.
var flagNames = [...]string{"IGNORECASE", "LOCALE", "MULTILINE", "DOTALL", "UNICODE", "VERBOSE", "DEBUG", "ASCII"}

func patternRepr(m *object.Machine, self object.Value) (string, error) {
	p := patternOf(self)
	source, err := shortRepr(m, p.source, 200)
	flags := p.program.Flags &^ regex.Unicode // which goes without saying
	if flags == 0 {
		return "re.compile(" + source + ")", err
	}
	var parts []string
	for i, name := range flagNames {
		if flag := regex.IgnoreCase << i; flags&flag != 0 {
			parts, flags = append(parts, "re."+name), flags&^flag
		}
	}
	if flags != 0 {
		parts = append(parts, fmt.Sprintf("%#x", uint32(flags)))
	}
	return "re.compile(" + source + ", " + strings.Join(parts, "|") + ")", err
}

// shortRepr returns the first characters of a repr.
func shortRepr(m *object.Machine, v object.Value, limit int) (string, error) {
	text, err := object.Repr(m, v)
	repr := object.NewStr(text)
	return text[:repr.Offset(min(limit, repr.Len()))], err
}

func patternHash(m *object.Machine, self object.Value) (int64, error) {
	p := patternOf(self)
	hash, err := object.Hash(m, p.source)
	return object.HashInt(hash ^ int64(p.program.Flags)), err
}

func comparePatterns(m *object.Machine, self, other object.Value, op object.Comparison) (object.Value, error) {
	if other.Type() != patternType || op != object.Eq && op != object.Ne {
		return object.NotImplemented, nil
	}
	a, b := patternOf(self), patternOf(other)
	equal := a.isBytes == b.isBytes && a.program.Flags == b.program.Flags && a.text == b.text
	return object.Bool(equal == (op == object.Eq)), m.Tick(len(a.text) / 64)
}

func reducePattern(m *object.Machine, args object.Args) (object.Value, error) {
	function, err := object.ImportFrom(m, "re", "compile")
	if err != nil {
		return object.Absent, err
	}
	p := patternOf(args[0])
	return object.TupleOf(function, object.TupleOf(p.source, object.Int(p.program.Flags))), nil
}

func patternMatch(m *object.Machine, args object.Args) (object.Value, error) {
	return findOne(m, args, regex.AtStart)
}

func patternFullmatch(m *object.Machine, args object.Args) (object.Value, error) {
	return findOne(m, args, regex.AtStart|regex.ToEnd)
}

func patternSearch(m *object.Machine, args object.Args) (object.Value, error) {
	return findOne(m, args, 0)
}

// openAt starts a cursor on the arguments self, string, pos and endpos.
func (c *cursor) openAt(m *object.Machine, args object.Args) error {
	return c.open(m, patternOf(args[0]), args[1], args.Opt(2), args.Opt(3))
}

func findOne(m *object.Machine, args object.Args, mode regex.Mode) (object.Value, error) {
	var c cursor
	if err := c.openAt(m, args); err != nil {
		return object.Absent, err
	}
	return c.nextMatch(m, mode)
}
