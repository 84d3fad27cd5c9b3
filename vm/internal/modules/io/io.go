// Package io is _io: files, the buffers and text layer over them, and streams in memory. lib/io.py
// adds the abstract base classes.
//
// The layers are Python objects that talk by calling methods, so that any of them can be replaced by
// a class written in Python. When the layer below is exactly one of ours, its Go code is called directly.
package io

import (
	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
	_ "github.com/ouro/ouro/vm/internal/types/exceptions" // OSError is defined first
)

type (
	machine = object.Machine
	value   = object.Value
)

var absent, none = object.Absent, object.None

const defaultBufferSize = 8192

var (
	baseType         = object.NewType("_io._IOBase", object.ObjectType, object.Subclassable|object.HasDict|object.HasWeakRefs)
	rawBaseType      = object.NewType("_io._RawIOBase", baseType, object.Subclassable)
	bufferedBaseType = object.NewType("_io._BufferedIOBase", baseType, object.Subclassable)
	textBaseType     = object.NewType("_io._TextIOBase", baseType, object.Subclassable)

	fileType     = object.NewType("_io.FileIO", rawBaseType, object.Subclassable)
	readerType   = object.NewType("_io.BufferedReader", bufferedBaseType, object.Subclassable)
	writerType   = object.NewType("_io.BufferedWriter", bufferedBaseType, object.Subclassable)
	randomType   = object.NewType("_io.BufferedRandom", bufferedBaseType, object.Subclassable)
	bytesIOType  = object.NewType("_io.BytesIO", bufferedBaseType, object.Subclassable)
	wrapperType  = object.NewType("_io.TextIOWrapper", textBaseType, object.Subclassable)
	stringIOType = object.NewType("_io.StringIO", textBaseType, object.Subclassable)

	unsupportedType = object.NewType("io.UnsupportedOperation", object.OSError, object.Subclassable).AlsoExtending(object.ValueError)
)

func init() {
	unsupportedType.Define(object.Definition{})
	defineBases()
	defineFile()
	defineBuffered()
	defineBytesIO()
	defineWrapper()
	defineStringIO()
}

// Setup fills the module.
func Setup(_ *machine, module *object.Module) error {
	module.AddTypes(baseType, rawBaseType, bufferedBaseType, textBaseType, fileType, readerType, writerType,
		randomType, bytesIOType, wrapperType, stringIOType, unsupportedType, object.BlockingIOError)
	module.AddFunctions(Open)
	module.Set("DEFAULT_BUFFER_SIZE", object.Int(defaultBufferSize))
	return nil
}

// WriteText is file.write(text).
func WriteText(m *machine, file value, text string) error {
	switch file.Type() {
	case wrapperType:
		if !isPatched(file, nameWrite) {
			return object.Unchecked[wrapper](file).writeText(m, text)
		}
	case stringIOType:
		if !isPatched(file, nameWrite) {
			return object.Unchecked[stringIO](file).writeText(m, text)
		}
	}
	_, err := object.CallMethod(m, file, nameWrite, object.String(text))
	return err
}

// isPatched reports whether a program has replaced a method of one stream.
func isPatched(file value, method *object.Str) bool {
	return file.Attrs().Shape() != nil && !object.OwnAttr(file, method).IsAbsent()
}

// Flush writes out whatever is buffered for files and the standard streams.
func Flush(m *machine) error { return host.Of(m).Flush(m) }
