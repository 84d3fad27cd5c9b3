package io

import (
	"cmp"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
)

// A wrapper is a TextIOWrapper. It keeps no output of its own: each write goes straight into the
// buffer below, so text and bytes written to one stream stay in order. wrapper_read.go has its input.
type wrapper struct {
	base
	buffer   value     // absent before __init__ and after detach
	direct   *buffered // buffer, if it is exactly one of ours
	detached bool

	readable, writable bool
	textOptions
	codec   *codecs.Codec
	utf8    bool
	encoder *codecs.Encoder // made by the first write that needs it
	input   decodedInput
}

type textOptions struct {
	encoding, errors            string
	newline                     newlineMode
	lineBuffering, writeThrough bool
}

var defaultTextOptions = textOptions{encoding: "UTF-8", errors: "strict", newline: universalNewlines}

func defineWrapper() {
	slots := constructor("TextIOWrapper(buffer, encoding=, errors=, newline=, line_buffering=, write_through=)", (*wrapper).initialise)
	slots.Repr, slots.Next = reprWrapper, nextWrapperLine()
	wrapperType.Define(object.Definition{
		Doc:   "A text stream over a buffered binary one.",
		Slots: slots,
		Methods: []object.Func{
			forwarded(nameFileno), forwarded(nameIsatty), forwarded(nameSeekable), forwarded(nameReadable),
			forwarded(nameWritable), unpicklable,
			method("write(text, /)", (*wrapper).write),
			sized("read", (*wrapper).read), sized("readline", (*wrapper).readLine),
			whileOpen("flush()", func(w *wrapper, m *machine, _ object.Args) (value, error) { return none, w.flush(m) }),
			whileOpen("tell()", (*wrapper).tell),
			whileOpen("seek(cookie, whence=, /)", (*wrapper).seek),
			whileOpen("truncate(pos=, /)", (*wrapper).truncate),
			whileOpen("reconfigure(*, encoding=, errors=, newline=, line_buffering=, write_through=)", (*wrapper).reconfigure),
			method("close()", closeLayer),
			method("detach()", (*wrapper).detach),
		},
		Getters: []object.Getter{
			forwardedAttribute(nameClosed), forwardedAttribute(nameName),
			object.Field("buffer", func(w *wrapper) value { return object.Args{w.buffer}.Or(0, none) }),
			object.Field("encoding", func(w *wrapper) value { return object.String(w.encoding) }),
			object.Field("errors", func(w *wrapper) value { return object.String(w.errors) }),
			object.Field("newlines", func(w *wrapper) value { return w.input.seen.attribute() }),
			object.Field("line_buffering", func(w *wrapper) value { return object.Bool(w.lineBuffering) }),
			object.Field("write_through", func(w *wrapper) value { return object.Bool(w.writeThrough) }),
		},
	})
}

// updated returns the options as changed by the arguments encoding, errors, newline, line_buffering
// and write_through of a function.
func (o textOptions) updated(m *machine, function string, args object.Args) (_ textOptions, err error) {
	if args.Given(0) {
		o.errors = "strict"
	}
	if o.encoding, err = textOption(args, 0, function+"() argument 'encoding'", o.encoding); err != nil {
		return o, err
	}
	if o.encoding == "locale" {
		o.encoding = defaultTextOptions.encoding
	}
	if o.errors, err = textOption(args, 1, function+"() argument 'errors'", o.errors); err != nil {
		return o, err
	}
	if newline := args.Opt(2); !newline.IsAbsent() {
		o.newline, err = parseNewline(newline, function+"() argument 'newline'")
	}
	if err == nil && args.Given(3) {
		o.lineBuffering, err = object.Truth(m, args[3])
	}
	if err == nil && args.Given(4) {
		o.writeThrough, err = object.Truth(m, args[4])
	}
	return o, err
}

func (w *wrapper) initialise(m *machine, args object.Args) error {
	w.buffer, w.direct, w.detached = absent, nil, false
	options, err := defaultTextOptions.updated(m, "TextIOWrapper", args[1:])
	if err != nil {
		return err
	}
	readable, err := truthOf(m)(object.CallMethod(m, args[0], nameReadable))
	if err != nil {
		return err
	}
	writable, err := truthOf(m)(object.CallMethod(m, args[0], nameWritable))
	if err == nil {
		err = w.configure(m, options)
	}
	if err == nil {
		w.attach(args[0], readable, writable)
	}
	return err
}

func (w *wrapper) attach(buffer value, readable, writable bool) {
	w.buffer, w.readable, w.writable, w.input = buffer, readable, writable, decodedInput{}
	if direct, ok := buffer.Object().(*buffered); ok && buffer.Type().Flags&object.Heap == 0 {
		w.direct = direct
	}
}

func (w *wrapper) configure(m *machine, options textOptions) error {
	codec, err := codecs.Lookup(m, options.encoding)
	if err == nil {
		w.textOptions, w.codec, w.utf8, w.encoder = options, codec, codec.Name == "utf-8", nil
	}
	return err
}

func (w *wrapper) reconfigure(m *machine, args object.Args) (value, error) {
	options, err := w.updated(m, "reconfigure", args)
	if err != nil {
		return absent, err
	}
	if w.input.decoder != nil && (args.Given(0) || args.Given(1) || !args.Opt(2).IsAbsent()) {
		if w.input.text != "" {
			return absent, unsupported("It is not possible to set the encoding or newline of stream after the first read")
		}
		w.input = decodedInput{}
	}
	if err := w.flush(m); err != nil {
		return absent, err
	}
	return none, w.configure(m, options)
}

func (w *wrapper) below() (value, error) {
	switch {
	case w.detached:
		return absent, valueError("underlying buffer has been detached")
	case w.buffer.IsAbsent():
		return absent, valueError(uninitialisedMessage)
	}
	return w.buffer, nil
}

func (w *wrapper) requireOpen(m *machine) error {
	if w.direct != nil && w.direct.isOpenFile() {
		return nil
	}
	buffer, err := w.below()
	if err != nil {
		return err
	}
	return checkOpen(m, buffer)
}

func (w *wrapper) flush(m *machine) (err error) {
	if w.direct != nil && w.direct.writable {
		return w.direct.synchronise(m)
	}
	_, err = callBelow(m, w, nameFlush)
	return err
}

func (w *wrapper) detach(m *machine, _ object.Args) (value, error) {
	if _, err := object.CallMethod(m, object.Ref(w), nameFlush); err != nil {
		return absent, err
	}
	buffer, err := w.below()
	w.buffer, w.direct, w.detached = absent, nil, true
	return buffer, err
}

func (w *wrapper) write(m *machine, args object.Args) (value, error) {
	text, err := object.StrArgument(args[0], "write() argument")
	if err != nil {
		return absent, err
	}
	return object.Int(text.Len()), w.writeText(m, text.Text())
}

func (w *wrapper) writeText(m *machine, text string) error {
	if err := w.requireOpen(m); err != nil {
		return err
	}
	if !w.writable {
		return unsupported("not writable")
	}
	if w.input.text != "" {
		// Where reading and writing share a position, what was read ahead is now out of date.
		if shared, err := truthOf(m)(callBelow(m, w, nameSeekable)); err != nil {
			return err
		} else if shared {
			w.input.forget()
		}
	}
	data, err := w.encode(m, w.newline.outgoing(text))
	if err != nil {
		return err
	}
	if w.direct != nil {
		err = w.direct.put(m, data)
	} else {
		_, err = callBelow(m, w, nameWrite, object.NewBytes(object.FreezeBytes(data)))
	}
	if err == nil && w.lineBuffering && strings.ContainsAny(text, "\r\n") {
		err = w.flush(m)
	}
	return err
}

// surrogateLead starts the encoding of every surrogate. Text without it is UTF-8 already.
const surrogateLead = 0xED

func (w *wrapper) encode(m *machine, text string) ([]byte, error) {
	if w.utf8 && strings.IndexByte(text, surrogateLead) < 0 {
		return object.ViewBytes(text), nil
	}
	encoder := w.encoder
	if encoder == nil {
		encoder = w.codec.NewEncoder(w.errors)
		position, err := callBelow(m, w, nameTell)
		if err == nil && position != object.Int(0) {
			encoder.SkipMark()
		} else if err != nil && !object.Raised(err, object.ExceptionType) {
			return nil, err
		}
		w.encoder = encoder
	}
	return encoder.Encode(m, object.NewStr(text))
}

func (w *wrapper) truncate(m *machine, args object.Args) (value, error) {
	if err := w.flush(m); err != nil {
		return absent, err
	}
	return callBelow(m, w, nameTruncate, args.Or(0, none))
}

func reprWrapper(m *machine, self value) (string, error) {
	w := self.Object().(*wrapper)
	if w.codec == nil {
		return "", valueError(uninitialisedMessage)
	}
	name, nameErr := describeAttribute(m, self, nameName)
	mode, modeErr := describeAttribute(m, self, nameMode)
	return "<" + self.TypeName() + name + mode + " encoding='" + w.encoding + "'>", cmp.Or(nameErr, modeErr)
}
