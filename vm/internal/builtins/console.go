package builtins

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/modules/io"
	"github.com/ouro/ouro/vm/internal/modules/sys"
	"github.com/ouro/ouro/vm/internal/object"
)

var (
	nameStdin    = object.Name("stdin")
	nameStdout   = object.Name("stdout")
	nameFlush    = object.Name("flush")
	nameReadLine = object.Name("readline")
)

var consoleFunctions = []object.Func{
	object.RawFn("print", print),
	object.Fn("input(prompt=, /)", input),
	object.Fn("exit(code=)", exit),
	object.Fn("quit(code=)", exit),
	object.RawFn("help", inLibrary("help")),
	object.RawFn("breakpoint", inLibrary("breakpoint")),
}

// inLibrary returns a builtin that is written in Python, and loaded when it is first called.
func inLibrary(name string) object.RawFunc {
	return func(m *machine, args object.Args, names object.Names) (value, error) {
		function, err := object.ImportFrom(m, "_builtins", name)
		if err != nil {
			return absent, err
		}
		return object.CallKeywords(m, function, args, names)
	}
}

func exit(m *machine, args object.Args) (value, error) {
	return absent, sys.Exit(m, args.Or(0, object.None))
}

var printSignature = object.NewSignature("print(*, sep=, end=, file=, flush=)")

func print(m *machine, args object.Args, names object.Names) (value, error) {
	items, keywords := args.Split(names)
	options, err := printSignature.Bind(keywords, names)
	if err != nil {
		return absent, err
	}
	separator, err := printOption(options, 0, "sep", " ")
	if err != nil {
		return absent, err
	}
	end, err := printOption(options, 1, "end", "\n")
	if err != nil {
		return absent, err
	}
	file := options.Opt(2)
	if !options.Given(2) {
		if file, err = sys.Attribute(m, nameStdout); err != nil || file.IsNone() {
			return object.None, err
		}
	}
	if err := writeItems(m, file, items, separator, end); err != nil {
		return absent, err
	}
	flush, err := object.Truth(m, options.Or(3, object.False))
	if flush {
		_, err = object.CallMethod(m, file, nameFlush)
	}
	return object.None, err
}

func printOption(options object.Args, i int, name, fallback string) (string, error) {
	if !options.Given(i) {
		return fallback, nil
	}
	if s, ok := options[i].Str(); ok {
		return s.Text(), nil
	}
	return "", object.Errorf(object.TypeError, "%s must be None or a string, not %s", name, options[i].TypeName())
}

func writeItems(m *machine, file value, items []value, separator, end string) error {
	for i, item := range items {
		if i > 0 {
			if err := io.WriteText(m, file, separator); err != nil {
				return err
			}
		}
		text, err := object.Text(m, item)
		if err == nil {
			err = io.WriteText(m, file, text)
		}
		if err != nil {
			return err
		}
	}
	return io.WriteText(m, file, end)
}

func input(m *machine, args object.Args) (value, error) {
	stdout, err := sys.Attribute(m, nameStdout)
	if err == nil && len(args) > 0 {
		if err = writeItems(m, stdout, args, "", ""); err == nil {
			if _, err = object.CallMethod(m, stdout, nameFlush); object.Raised(err, object.AttributeError) {
				err = nil
			}
		}
	}
	if err != nil {
		return absent, err
	}
	stdin, err := sys.Attribute(m, nameStdin)
	if err != nil {
		return absent, err
	}
	result, err := object.CallMethod(m, stdin, nameReadLine)
	switch line, ok := result.Str(); {
	case err != nil:
		return absent, err
	case !ok:
		return absent, object.Errorf(object.TypeError, "object.readline() returned non-string")
	case line.Len() == 0:
		return absent, object.Errorf(object.EOFError, "EOF when reading a line")
	default:
		return object.String(strings.TrimSuffix(line.Text(), "\n")), nil
	}
}
