package exceptions

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file holds the exceptions that only add a few attributes, or a message of their own.

var (
	nameCode     = object.Name("code")
	nameMsg      = object.Name("msg")
	namePath     = object.Name("path")
	nameNameFrom = object.Name("name_from")
	nameFilename = object.Name("filename")
	nameLineno   = object.Name("lineno")
)

func keyErrorText(m *object.Machine, self object.Value) (string, error) {
	if args := asException(self).Args.Items; len(args) == 1 {
		return object.Repr(m, args[0])
	}
	return exceptionText(m, self)
}

func initStopIteration(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	asException(self).With(object.ValueMember, args.Opt(0))
	return initException(m, self, args, names)
}

func initSystemExit(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	code := args.Opt(0)
	if len(args) > 1 {
		code = object.TupleOf(args...)
	}
	asException(self).With(nameCode, code)
	return initException(m, self, args, names)
}

// keywordDefinition defines an exception whose members are its keyword arguments.
func keywordDefinition(t *object.Type, members ...string) object.Definition {
	initialise := func(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
		positional, keyword := args.Split(names)
		for i, name := range names {
			if !slices.Contains(members, name.Text()) {
				return object.Errorf(object.TypeError, "%s() got an unexpected keyword argument '%s'", t.Name, name.Text())
			}
			asException(self).With(name, keyword[i])
		}
		return initException(m, self, positional, nil)
	}
	return object.Definition{Slots: object.Slots{Init: initialise}, Members: members}
}

func importErrorDefinition() object.Definition {
	d := keywordDefinition(object.ImportError, "name", "path", "name_from")
	takeKeywords := d.Init
	d.Members = append([]string{"msg"}, d.Members...)
	d.Init = func(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
		e := asException(self).With(object.NameMember, object.None).With(namePath, object.None).With(nameMsg, object.None)
		if len(args)-len(names) == 1 {
			e.With(nameMsg, args[0])
		}
		return takeKeywords(m, self, args, names)
	}
	d.Str = func(m *object.Machine, self object.Value) (string, error) {
		if message := asException(self).Member(nameMsg); message.Type() == object.StrType {
			return object.Text(m, message)
		}
		return exceptionText(m, self)
	}
	d.Methods = []object.Func{object.Fn("__reduce__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
		return reduce(args[0], asException(args[0]).Args, object.NameMember, namePath, nameNameFrom), nil
	})}
	return d
}

// attributeErrorDefinition leaves obj out of a copy, since it may be anything.
func attributeErrorDefinition() object.Definition {
	d := keywordDefinition(object.AttributeError, "name", "obj")
	d.Methods = []object.Func{object.Fn("__reduce__()", func(_ *object.Machine, args object.Args) (object.Value, error) {
		return reduce(args[0], asException(args[0]).Args, object.NameMember), nil
	})}
	return d
}

// syntaxErrorDetails are the members that a SyntaxError's second argument fills.
var syntaxErrorDetails = []*object.Str{nameFilename, nameLineno, object.Name("offset"), object.Name("text"), object.Name("end_lineno"), object.Name("end_offset")}

func syntaxErrorDefinition() object.Definition {
	members := []string{"msg", "print_file_and_line"}
	for _, name := range syntaxErrorDetails {
		members = append(members, name.Text())
	}
	return object.Definition{Slots: object.Slots{Init: initSyntaxError, Str: syntaxErrorText}, Members: members}
}

func initSyntaxError(m *object.Machine, self object.Value, args object.Args, names object.Names) error {
	e := asException(self).With(nameMsg, args.Opt(0))
	if err := initException(m, self, args, names); err != nil || len(args) != 2 {
		return err
	}
	details, err := object.Collect(m, args[1])
	switch count := len(details); {
	case err != nil:
		return err
	case count < 4:
		return object.Errorf(object.TypeError, "function takes at least 4 arguments (%d given)", count)
	case count == 5:
		return object.Errorf(object.TypeError, "end_offset must be provided when end_lineno is provided")
	case count > 6:
		return object.Errorf(object.TypeError, "function takes at most 6 arguments (%d given)", count)
	}
	for i, name := range syntaxErrorDetails {
		e.With(name, object.Args(details).Opt(i))
	}
	return nil
}

func syntaxErrorText(m *object.Machine, self object.Value) (string, error) {
	e := asException(self)
	message := e.Member(nameMsg)
	if message.IsNone() {
		message = object.Args(e.Args.Items).Or(0, object.None) // native code raises it without __init__
	}
	text, err := object.Text(m, message)
	var place []string
	if file, ok := e.Member(nameFilename).Str(); ok {
		place = append(place, file.Text()[strings.LastIndexByte(file.Text(), '/')+1:])
	}
	if line := e.Member(nameLineno); line.IsInt() {
		place = append(place, fmt.Sprint("line ", line.Int()))
	}
	if place != nil {
		text += " (" + strings.Join(place, ", ") + ")"
	}
	return text, err
}
