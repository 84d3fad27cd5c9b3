package builtins

import (
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/source"
)

// The flags of compile().
const (
	onlyTree          = 0x400
	futureAnnotations = 0x1000000
	knownFlags        = 0x1FEF610 // those of __future__, and the PyCF flags of ast
)

var nameDunderBuiltins, nameFSPath = object.Name("__builtins__"), object.Name("__fspath__")

var codeFunctions = []object.Func{
	object.Fn("globals()", globals),
	object.Fn("locals()", locals),
	object.Fn("compile(source, filename, mode, flags=, dont_inherit=, optimize=, *, _feature_version=)", compile),
	object.Fn("eval(source, /, globals=, locals=)", func(m *machine, args object.Args) (value, error) {
		return evaluate(m, "eval", args)
	}),
	object.Fn("exec(source, /, globals=, locals=, *, closure=)", func(m *machine, args object.Args) (value, error) {
		_, err := evaluate(m, "exec", args)
		return object.None, err
	}),
}

// newSource returns the options that code inherits from the machine and from the code that compiles it.
func newSource(m *machine, filename, mode string) source.Source {
	s := source.Source{Name: "__main__", Filename: filename, Mode: mode, Optimize: source.SettingsOf(m).Optimize}
	if code := interp.CurrentCode(m); code != nil {
		s.FutureAnnotations = code.Flags&bytecode.FutureAnnotations != 0
	}
	return s
}

// sourceText returns the text of a str or bytes-like object. It reports false for anything else.
func sourceText(m *machine, v value, filename string) (text string, ok bool, err error) {
	if s, ok := v.Str(); ok {
		return source.Newlines(s.Text()), true, nil
	}
	data, err := object.BytesLike(v)
	if err != nil {
		return "", false, nil
	}
	text, err = source.DecodeFor(m, data, filename)
	return text, true, err
}

func compile(m *machine, args object.Args) (value, error) {
	s, flags, err := compileOptions(m, args)
	if err != nil {
		return absent, err
	}
	if flags&onlyTree != 0 {
		return object.CallImported(m, "_ast_compile", "parse", args[0], object.String(s.Filename), args[2])
	}
	if s.Mode != "exec" && s.Mode != "eval" && s.Mode != "single" {
		return absent, object.Errorf(object.ValueError, "compile() mode must be 'exec', 'eval' or 'single'")
	}
	var isText bool
	if s.Text, isText, err = sourceText(m, args[0], s.Filename); err != nil {
		return absent, err
	}
	if isText {
		return object.RefOrError(source.Compile(m, s))
	}
	if args[0].Type().Flags&object.Heap == 0 {
		return absent, object.Errorf(object.TypeError, "compile() arg 1 must be a string, bytes or AST object")
	}
	compiled, err := object.CallImported(m, "_ast_compile", "compile_tree",
		args[0], args[2], object.Int(s.Optimize), object.Bool(s.FutureAnnotations), object.String(s.Filename))
	if err != nil {
		return absent, err
	}
	return object.RefOrError(source.Load(m, compiled, s.Filename))
}

func compileOptions(m *machine, args object.Args) (s source.Source, flags int, err error) {
	filename, err := fileName(m, args[1])
	if err != nil {
		return s, 0, err
	}
	mode, err := object.StrArgument(args[2], "compile() argument 'mode'")
	if err != nil {
		return s, 0, err
	}
	if flags, err = object.ToInt(m, args.Or(3, object.Int(0))); err != nil {
		return s, 0, err
	}
	dontInherit, err := object.Truth(m, args.Or(4, object.False))
	if err != nil {
		return s, 0, err
	}
	optimize, err := object.ToInt(m, args.Or(5, object.Int(-1)))
	switch {
	case err != nil:
		return s, 0, err
	case flags&^knownFlags != 0:
		return s, 0, object.Errorf(object.ValueError, "compile(): unrecognised flags")
	case optimize < -1 || optimize > 2:
		return s, 0, object.Errorf(object.ValueError, "compile(): invalid optimize value")
	}
	s = newSource(m, filename, mode.Text())
	s.FutureAnnotations = s.FutureAnnotations && !dontInherit || flags&futureAnnotations != 0
	if optimize >= 0 {
		s.Optimize = optimize
	}
	return s, flags, nil
}

func fileName(m *machine, v value) (string, error) {
	if path, err := object.CallSpecial(m, v, nameFSPath); err != nil {
		return "", err
	} else if !path.IsAbsent() {
		v = path
	}
	switch o := v.Object().(type) {
	case *object.Str:
		return o.Text(), nil
	case *object.Bytes:
		return object.ForeignStr(o.Data).Text(), nil
	}
	return "", object.Errorf(object.TypeError, "expected str, bytes or os.PathLike object, not %s", v.TypeName())
}

// evaluate is eval and exec, whose names are also their modes.
func evaluate(m *machine, mode string, args object.Args) (value, error) {
	globals, namespace, err := environment(m, mode, args)
	if err != nil {
		return absent, err
	}
	code, isCode := args[0].Object().(*interp.Code)
	switch {
	case args.Given(3) && !isCode:
		return absent, object.Errorf(object.TypeError, "closure can only be used when source is a code object")
	case !isCode:
		if code, err = compileText(m, mode, args[0]); err != nil {
			return absent, err
		}
	case mode == "eval" && code.FreeVariables() > 0:
		return absent, object.Errorf(object.TypeError, "code object passed to eval() may not contain free variables")
	}
	closure, err := interp.Cells(args.Or(3, object.None))
	if err != nil {
		return absent, err
	}
	return interp.ExecClosure(m, code, globals, namespace, closure)
}

func compileText(m *machine, mode string, v value) (*interp.Code, error) {
	s := newSource(m, "<string>", mode)
	text, isText, err := sourceText(m, v, s.Filename)
	if err != nil {
		return nil, err
	}
	if !isText {
		return nil, object.Errorf(object.TypeError, "%s() arg 1 must be a string, bytes or code object", mode)
	}
	if s.Text = text; mode == "eval" {
		s.Text = strings.TrimLeft(text, " \t")
	}
	return source.Compile(m, s)
}

// environment returns the globals and the namespace that eval or exec is given, or else its caller's.
func environment(m *machine, mode string, args object.Args) (globals *object.Dict, namespace value, err error) {
	if args.Given(1) {
		if globals, _ = args[1].Object().(*object.Dict); globals == nil && mode == "eval" {
			return nil, absent, object.Errorf(object.TypeError, "globals must be a dict")
		} else if globals == nil {
			return nil, absent, object.Errorf(object.TypeError, "exec() globals must be a dict, not %s", args[1].TypeName())
		}
		namespace = args[1]
	} else if globals = m.Engine.Globals(); globals == nil {
		return nil, absent, errNoFrame()
	} else if !args.Given(2) {
		namespace = interp.Locals(m)
	}
	if args.Given(2) {
		if namespace = args[2]; namespace.Type().GetItem == nil {
			return nil, absent, object.Errorf(object.TypeError, "locals must be a mapping or None, not %s", namespace.TypeName())
		}
	}
	if globals.GetStr(nameDunderBuiltins).IsAbsent() {
		globals.SetStr(nameDunderBuiltins, interp.Builtins(m))
	}
	return globals, namespace, nil
}
