package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"strconv"
	"strings"
)

// A usageError is a mistake on the command line. The exit status for one is 2.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// errOptionsEnd is what an option returns, after taking its value, if the words after it are not
// for ouro: that is how -c and -m hand them to the program.
var errOptionsEnd = errors.New("end of options")

// options defines a command's options as package flag does, but reads them as python does: one
// dash before a letter and two before a word, with letters run together, as in -OO or -mjson.
type options struct {
	*flag.FlagSet

	// leading means that options end at the first other word, as they must before a script's
	// own arguments. Otherwise they may come anywhere.
	leading bool
}

// parse sets the options that are among args, and returns the other words.
func (o *options) parse(args []string) (words []string, err error) {
	for len(args) > 0 && err == nil {
		arg := args[0]
		args = args[1:]
		switch {
		case arg == "--":
			err = errOptionsEnd
		case strings.HasPrefix(arg, "--"):
			args, err = o.parseLong(arg[2:], args)
		case strings.HasPrefix(arg, "-") && arg != "-":
			args, err = o.parseLetters(arg[1:], args)
		case o.leading:
			words, err = append(words, arg), errOptionsEnd
		default:
			words = append(words, arg)
		}
	}
	if err == errOptionsEnd {
		err = nil
	}
	return append(words, args...), err
}

func (o *options) parseLong(text string, args []string) ([]string, error) {
	name, value, attached := strings.Cut(text, "=")
	option, err := o.find(name)
	if err != nil {
		return nil, err
	}
	if attached {
		return args, set(option, value)
	}
	return setFromArgs(option, args)
}

func (o *options) parseLetters(letters string, args []string) ([]string, error) {
	if len(letters) > 1 && o.Lookup(strings.SplitN(letters, "=", 2)[0]) != nil {
		return o.parseLong(letters, args) // a word after one dash, as Go's users will write it
	}
	for i, letter := range letters {
		option, err := o.find(string(letter))
		if err != nil {
			return nil, err
		}
		if rest := letters[i+len(option.Name):]; rest != "" && !isSwitch(option) {
			return args, set(option, rest)
		}
		if args, err = setFromArgs(option, args); err != nil {
			return args, err
		}
	}
	return args, nil
}

func (o *options) find(name string) (*flag.Flag, error) {
	if option := o.Lookup(name); option != nil {
		return option, nil
	}
	if name == "h" || name == "help" {
		return nil, flag.ErrHelp
	}
	return nil, usagef("unknown option %s", dashed(name))
}

// setFromArgs turns a switch on, or gives any other option the next word.
func setFromArgs(option *flag.Flag, args []string) ([]string, error) {
	switch {
	case isSwitch(option):
		return args, set(option, "true")
	case len(args) == 0:
		return nil, usagef("%s needs a value", dashed(option.Name))
	default:
		return args[1:], set(option, args[0])
	}
}

func set(option *flag.Flag, value string) error {
	err := option.Value.Set(value)
	if err != nil && err != errOptionsEnd {
		return usagef("%s cannot be %q: %w", dashed(option.Name), value, err)
	}
	return err
}

func isSwitch(option *flag.Flag) bool {
	value, ok := option.Value.(interface{ IsBoolFlag() bool })
	return ok && value.IsBoolFlag()
}

func dashed(name string) string {
	if len(name) == 1 {
		return "-" + name
	}
	return "--" + name
}

// boundedInt defines an option that sets target to a number from low to high.
func (o *options) boundedInt(target *int, name string, low, high int, usage string) {
	o.Func(name, usage, func(value string) (err error) {
		if *target, err = strconv.Atoi(value); err != nil || *target < low || *target > high {
			return fmt.Errorf("it is a number from %d to %d", low, high)
		}
		return nil
	})
}

// describe lists the options, but for those whose usage text is empty.
func (o *options) describe(w io.Writer) {
	o.VisitAll(func(option *flag.Flag) {
		if value, usage := flag.UnquoteUsage(option); usage != "" {
			fmt.Fprintf(w, "  %-20s %s\n", dashed(option.Name)+" "+value, usage)
		}
	})
	fmt.Fprintf(w, "  %-20s %s\n", "-h, --help", "print this help")
}
