// Package ouro is _ouro: what the library needs of the machine and no standard module gives. It is
// private, and may change in any release.
package ouro

import (
	"github.com/ouro/ouro/vm/internal/importer"
	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/source"
	"github.com/ouro/ouro/vm/internal/types/aliases"
)

// Setup fills the module.
func Setup(_ *object.Machine, module *object.Module) error {
	module.AddFunctions(
		object.Fn("load_code(data, filename=, /)", loadCode),
		object.Fn("decode_source(data, filename, /)", decodeSource),
		object.Fn("mark_collection(cls, kind, /)", markCollection),
		object.Fn("union(left, right, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			return aliases.Union(m, args[0], args[1])
		}),
		object.Fn("find_spec(name, /)", findSpec),
		object.Fn("locate(name, path, /)", locate),
		object.Fn("compile_entry(text, mode, future_annotations, /)", compileEntry),
		object.Fn("kept_source(filename, /)", keptSource),
		object.Fn("edit_lines(prompt, continuation, history, complete, /)", editLines),
		object.Fn("fill_module(name, module, /)", fillModule),
	)
	module.AddTypes(importer.SpecType)
	return nil
}

// loadCode returns the code object in the bytes of a .ouc file.
func loadCode(m *object.Machine, args object.Args) (object.Value, error) {
	filename, err := object.StrArgument(args.Or(1, object.String("<code>")), "load_code() argument 2")
	if err != nil {
		return object.Absent, err
	}
	return object.RefOrError(source.Load(m, args[0], filename.Text()))
}

// decodeSource returns the text of a source file's bytes, as the importer would read it.
func decodeSource(m *object.Machine, args object.Args) (object.Value, error) {
	data, err := object.BytesLike(args[0])
	if err != nil {
		return object.Absent, err
	}
	filename, err := object.StrArgument(args[1], "decode_source() argument 2")
	if err != nil {
		return object.Absent, err
	}
	text, err := source.DecodeFor(m, data, filename.Text())
	return object.String(text), err
}

// markCollection makes a class and its subclasses match "sequence" or "mapping" patterns.
func markCollection(m *object.Machine, args object.Args) (object.Value, error) {
	class, isClass := args[0].Object().(*object.Type)
	kind, isText := args[1].Str()
	if !isClass || !isText {
		return object.Absent, object.Errorf(object.TypeError, "mark_collection() takes a class and a str")
	}
	flag := object.MatchesSequence
	if kind.Text() == "mapping" {
		flag = object.MatchesMapping
	}
	for pending := []*object.Type{class}; len(pending) > 0; pending = pending[1:] {
		if t := pending[0]; t.Flags&object.Heap != 0 && t.Flags&flag == 0 {
			t.Flags = t.Flags&^(object.MatchesSequence|object.MatchesMapping) | flag
			pending = append(pending, t.Subclasses(m)...)
		}
	}
	return object.None, nil
}

func findSpec(m *object.Machine, args object.Args) (object.Value, error) {
	name, err := object.StrArgument(args[0], "find_spec() argument")
	if err != nil {
		return object.Absent, err
	}
	return importer.Of(m).FindSpec(m, name.Text())
}

// locate is find_spec that imports no package: it is given the package's path, or None.
func locate(m *object.Machine, args object.Args) (object.Value, error) {
	name, err := object.StrArgument(args[0], "locate() argument 1")
	if err != nil {
		return object.Absent, err
	}
	if args[1].IsNone() {
		return importer.Of(m).Locate(m, name.Text(), object.Absent)
	}
	return importer.Of(m).Locate(m, name.Text(), args[1])
}

// compileEntry returns the code of what was typed at the prompt, or None if it needs more lines.
func compileEntry(m *object.Machine, args object.Args) (object.Value, error) {
	text, err := object.StrArgument(args[0], "compile_entry() argument 1")
	if err != nil {
		return object.Absent, err
	}
	entry := source.Source{
		Text: source.Newlines(text.Text()), Name: "__main__", Filename: "<stdin>", Mode: "exec",
		Optimize: source.SettingsOf(m).Optimize, FutureAnnotations: args[2] == object.True,
	}
	if mode, ok := args[1].Str(); ok && mode.Text() == "prompt" {
		entry.Mode = mode.Text()
	}
	code, err := source.Compile(m, entry)
	if err == source.ErrIncomplete {
		return object.None, nil
	}
	if err == nil {
		source.Keep(m, code, entry.Text)
	}
	return object.RefOrError(code, err)
}

// keptSource returns the text of the entry or the -c whose code has this very co_filename, or "".
func keptSource(m *object.Machine, args object.Args) (object.Value, error) {
	filename, _ := args[0].Str()
	return object.String(source.Kept(m, filename)), nil
}

// fillModule runs the library's module of some name in a module that the program has made.
func fillModule(m *object.Machine, args object.Args) (object.Value, error) {
	name, isText := args[0].Str()
	module, isModule := args[1].Object().(*object.Module)
	if !isText || !isModule {
		return object.Absent, object.Errorf(object.TypeError, "fill_module() takes a str and a module")
	}
	return object.None, importer.Of(m).Fill(m, name.Text(), module)
}
