// Package source turns Python source into code for a machine. It decodes bytes into text, hands the
// text to the Compiler that the machine was given, and raises what that reports as Python would.
// The machine itself holds no compiler, which is what lets one run on it.
package source

import (
	"bytes"
	"cmp"
	"context"
	"strings"

	"github.com/ouro/ouro/vm/bytecode"
	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/limits"
	"github.com/ouro/ouro/vm/internal/object"
)

// Compiler, Source and Diagnostic mirror package vm's, where they are documented.
type (
	Compiler func(context.Context, Source) (*bytecode.Module, []Diagnostic, error)

	Source struct {
		Text, Name, Filename        string
		Package                     bool
		Mode                        string
		Optimize                    int
		FutureAnnotations, Imported bool
	}

	Diagnostic struct {
		Kind, Message                    string
		Line, Column, EndLine, EndColumn int
		Incomplete                       bool
	}
)

// Settings are how one machine compiles.
type Settings struct {
	Compiler Compiler
	Optimize int
}

// SettingsOf returns a machine's settings.
func SettingsOf(m *object.Machine) *Settings { return object.StateOf[Settings](m) }

// codeSize is about how many bytes of code a byte of source can become.
const codeSize = 8

// Compile returns the code of a source, issues its warnings, or raises its first error.
func Compile(m *object.Machine, source Source) (*interp.Code, error) {
	compiler := SettingsOf(m).Compiler
	if compiler == nil {
		return nil, object.Errorf(object.RuntimeError, "cannot compile %s: this machine has no compiler", source.Filename)
	}
	// The compiler runs in a machine of its own, in linear time, so a program pays its steps up front
	// and by size: the count is then the same whether or not a cache had the result.
	if err := cmp.Or(m.Tick(len(source.Text)), m.Charge(len(source.Text), codeSize)); err != nil {
		return nil, err
	}
	module, diagnostics, err := compiler(limits.Lend(m, len(source.Text)), source)
	if err != nil {
		if stop := limits.Inherit(m, err); stop != nil {
			return nil, stop
		}
		return nil, object.Errorf(object.SystemError, "the compiler failed on %s: %s", source.Filename, object.ForeignStr(err.Error()).Text())
	}
	if isIncomplete(source, diagnostics) {
		return nil, ErrIncomplete
	}
	for _, diagnostic := range diagnostics {
		if err := report(m, source, diagnostic); err != nil {
			return nil, err
		}
	}
	if module == nil {
		return nil, object.Errorf(object.SystemError, "the compiler refused %s without saying why", source.Filename)
	}
	return interp.NewCode(m, module.Code, source.Filename), nil
}

// CompileFile is Compile for the bytes of a module's file, which may be bytecode already.
func CompileFile(m *object.Machine, data []byte, source Source) (*interp.Code, error) {
	if bytecode.IsModule(data) || strings.HasSuffix(source.Filename, ".ouc") {
		module, err := bytecode.DecodeModule(data)
		if err != nil {
			return nil, object.Errorf(object.ImportError, "%s: %s", object.ForeignStr(source.Filename).Text(), err)
		}
		return interp.NewCode(m, module.Code, source.Filename), nil
	}
	text, err := DecodeFor(m, data, source.Filename)
	if err != nil {
		return nil, err
	}
	source.Text, source.Mode, source.Optimize = text, "exec", SettingsOf(m).Optimize
	code, err := Compile(m, source)
	if err == nil && source.Filename == "<string>" {
		Keep(m, code, text)
	}
	return code, err
}

func report(m *object.Machine, source Source, d Diagnostic) error {
	if d.Kind == object.SyntaxWarning.Name {
		_, err := object.CallImported(m, "warnings", "warn_explicit", object.String(d.Message),
			object.Ref(object.SyntaxWarning), object.Ref(object.ForeignStr(source.Filename)), object.Int(d.Line))
		if !object.Raised(err, object.SyntaxWarning) {
			return err
		}
	}
	return syntaxError(m, source.Filename, source.Text, d)
}

func syntaxError(m *object.Machine, filename, text string, d Diagnostic) error {
	class := object.SyntaxError
	for _, subclass := range []*object.Type{object.IndentationError, object.TabError} {
		if subclass.Name == d.Kind {
			class = subclass
		}
	}
	first, shown := lineOf(text, d.Line), object.None
	if first != "" {
		shown = object.String(strings.TrimSuffix(first, "\n") + "\n")
	}
	place := object.TupleOf(object.Ref(object.ForeignStr(filename)), object.Int(d.Line), offsetIn(first, d.Column),
		shown, object.Int(d.EndLine), offsetIn(lineOf(text, d.EndLine), d.EndColumn))
	exception, err := object.Call(m, object.Ref(class), object.String(d.Message), place)
	if err != nil {
		return err
	}
	return exception.Object().(*object.Exception)
}

func lineOf(text string, number int) string {
	for line := range strings.Lines(text) {
		if number--; number == 0 {
			return line
		}
	}
	return ""
}

// offsetIn turns a count of bytes from 0 into a count of characters from 1.
func offsetIn(line string, column int) object.Value {
	inside := max(0, min(column, len(line)))
	return object.Int(object.CountRunes(line[:inside]) + column - inside + 1)
}

// Load returns the code in the bytes of a .ouc file that a program has made.
func Load(m *object.Machine, compiled object.Value, filename string) (*interp.Code, error) {
	data, err := object.BytesLike(compiled)
	if err == nil {
		err = m.Charge(len(data), 8)
	}
	if err != nil {
		return nil, err
	}
	module, err := bytecode.DecodeModule(bytes.Clone(data))
	if err != nil {
		return nil, object.Errorf(object.ValueError, "%s", err)
	}
	return interp.NewCode(m, module.Code, filename), nil
}
