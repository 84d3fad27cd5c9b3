// Package re is the module _re: the functions and the Pattern and Match types of re, on top of
// package regex. lib/re adds the flags, the exception and Scanner.
package re

import (
	"fmt"
	"math"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/regex"
)

// Setup fills in the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddTypes(patternType, matchType)
	for _, f := range []object.Func{
		object.Fn("compile(pattern, flags=)", compileFunction),
		object.Fn("match(pattern, string, flags=)", shortcut(2, patternMatch)),
		object.Fn("fullmatch(pattern, string, flags=)", shortcut(2, patternFullmatch)),
		object.Fn("search(pattern, string, flags=)", shortcut(2, patternSearch)),
		object.Fn("findall(pattern, string, flags=)", shortcut(2, patternFindall)),
		object.Fn("finditer(pattern, string, flags=)", shortcut(2, patternFinditer)),
		limited("split(pattern, string, maxsplit=, flags=)", "maxsplit", 2, patternSplit),
		limited("sub(pattern, repl, string, count=, flags=)", "count", 3, patternSub),
		limited("subn(pattern, repl, string, count=, flags=)", "count", 3, patternSubn),
		object.Fn("escape(pattern)", escape),
		object.Fn("purge()", purge),
	} {
		function := object.NewBuiltin("re", f)
		module.Set(function.Object().(*object.Builtin).Name, function)
	}
	return nil
}

// shortcut makes a function from a method of Pattern: it takes a pattern's source in place of self,
// and flags after the method's arguments.
func shortcut(flagsIndex int, method object.NativeFunc) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		p, err := compile(m, args[0], args.Opt(flagsIndex))
		if err != nil {
			return object.Absent, err
		}
		mark := m.Stack.Mark()
		window := m.Stack.Push(min(len(args), flagsIndex))
		copy(window, args)
		window[0] = object.Ref(p)
		result, err := method(m, window)
		m.Stack.Release(mark)
		return result, err
	}
}

// limited is a shortcut with a limit before its flags. The two are easily confused, so Python warns
// unless they are passed by name.
func limited(declaration, limit string, limitIndex int, method object.NativeFunc) object.Func {
	signature, call := object.NewSignature(declaration), shortcut(limitIndex+1, method)
	return object.RawFn(signature.Name, func(m *object.Machine, args object.Args, names object.Names) (object.Value, error) {
		bound, err := signature.Bind(args, names)
		if err == nil && len(args)-len(names) > limitIndex {
			err = object.Warn(m, object.DeprecationWarning, fmt.Sprintf("'%s' is passed as positional argument", limit))
		}
		if err != nil {
			return object.Absent, err
		}
		return call(m, bound)
	})
}

// A cache holds a machine's recent patterns. When the current generation is full it becomes the
// previous one, so a pattern that stays in use is never compiled twice.
type cache struct{ current, previous map[cacheKey]*pattern }

type cacheKey struct {
	text  string
	kind  *object.Type
	flags int64
}

const generationSize = 256

func (c *cache) add(key cacheKey, p *pattern) {
	if c.current == nil || len(c.current) == generationSize {
		c.previous, c.current = c.current, map[cacheKey]*pattern{}
	}
	c.current[key] = p
}

func purge(m *object.Machine, _ object.Args) (object.Value, error) {
	*object.StateOf[cache](m) = cache{}
	return object.None, nil
}

func compileFunction(m *object.Machine, args object.Args) (object.Value, error) {
	return object.RefOrError(compile(m, args[0], args.Opt(1)))
}

// compile returns the pattern for a str, bytes or Pattern. The flags may be absent.
func compile(m *object.Machine, source, flagsValue object.Value) (*pattern, error) {
	flags, err := toFlags(m, flagsValue)
	if err != nil {
		return nil, err
	}
	key := cacheKey{kind: source.Type(), flags: flags}
	switch o := source.Object().(type) {
	case *object.Str:
		key.text = o.Text()
	case *object.Bytes:
		key.text = o.Data
	case *pattern:
		if flags != 0 {
			return nil, object.Errorf(object.ValueError, "cannot process flags argument with a compiled pattern")
		}
		return o, nil
	default:
		return nil, object.Errorf(object.TypeError, "first argument must be string or compiled pattern")
	}
	patterns := object.StateOf[cache](m)
	p := patterns.current[key]
	if p == nil {
		if p = patterns.previous[key]; p == nil {
			if p, err = newPattern(m, source, key.text, regex.Flags(flags)); err != nil {
				return nil, err
			}
		}
		patterns.add(key, p)
	}
	return p, m.Tick(len(key.text) / 64)
}

func toFlags(m *object.Machine, v object.Value) (int64, error) {
	if v.IsAbsent() {
		return 0, nil
	}
	flags, err := object.ToClampedInt(m, v)
	if err == nil && (flags < math.MinInt32 || flags > math.MaxInt32) {
		err = object.Errorf(object.OverflowError, "Python int too large to convert to C int")
	}
	return int64(flags), err
}

// patternError turns a fault in a pattern or a template into a PatternError. Others pass through.
func patternError(m *object.Machine, err error, source object.Value) error {
	fault, ok := err.(*regex.SyntaxError)
	if !ok {
		return err
	}
	args := []object.Value{object.String(fault.Message)}
	if fault.Position != regex.NoPosition {
		args = append(args, source, object.Int(fault.Position))
	}
	return object.RaiseImported(m, "re", "PatternError", args...)
}

func escape(m *object.Machine, args object.Args) (object.Value, error) {
	const special = "\t\n\v\f\r #$&()*+-.?[\\]^{|}~"
	s, err := requireText(args[0])
	if err == nil {
		err = m.Charge(len(s.Text), 2)
	}
	if err != nil {
		return object.Absent, err
	}
	escaped := make([]byte, 0, len(s.Text)+len(s.Text)/4)
	for _, c := range object.ViewBytes(s.Text) {
		if strings.IndexByte(special, c) >= 0 {
			escaped = append(escaped, '\\')
		}
		escaped = append(escaped, c)
	}
	return s.adopt(escaped), nil
}
