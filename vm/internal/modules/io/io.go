// Package io is the standard streams, as far as print needs them.
package io

import (
	"io"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

type stream struct {
	object.Header
	writer io.Writer
}

var (
	streamType = object.NewType("_io.TextIOWrapper", object.ObjectType, 0)
	nameWrite  = object.Name("write")
)

func init() {
	streamType.Define(object.Definition{Methods: []object.Func{
		object.Fn("write(text, /)", func(m *object.Machine, args object.Args) (object.Value, error) {
			text, err := object.StrArgument(args[1], "write() argument")
			if err != nil {
				return object.Absent, err
			}
			return object.Int(text.Len()), WriteText(m, args[0], text.Text())
		}),
		object.Fn("flush()", func(*object.Machine, object.Args) (object.Value, error) { return object.None, nil }),
	}})
}

// Open is builtins.open.
var Open = object.RawFn("open", func(*object.Machine, object.Args, object.Names) (object.Value, error) {
	return object.Absent, object.Errorf(object.OSError, "files cannot be opened")
})

// StandardStream returns sys.stdin, sys.stdout or sys.stderr.
func StandardStream(m *object.Machine, fd int) (object.Value, error) {
	s := object.Alloc[stream](streamType)
	s.writer = []io.Writer{nil, host.Of(m).Stdout, host.Of(m).Stderr}[fd]
	return object.Ref(s), nil
}

// WriteText is file.write(text).
func WriteText(m *object.Machine, file object.Value, text string) (err error) {
	if s, ok := file.Object().(*stream); !ok {
		_, err = object.CallMethod(m, file, nameWrite, object.String(text))
	} else if s.writer != nil {
		_, err = io.WriteString(s.writer, text)
	}
	return err
}

// Flush writes out whatever is buffered.
func Flush(*object.Machine) error { return nil }
