package io

import (
	"runtime"
	"strings"

	"github.com/ouro/ouro/vm/internal/host"
	"github.com/ouro/ouro/vm/internal/object"
)

// Open is builtins.open.
var Open = object.Fn("open(file, mode=, buffering=, encoding=, errors=, newline=, closefd=, opener=)", open)

// A request is the checked arguments of open.
type request struct {
	access
	name, mode value
	binary     bool
	buffering  int
	closeFD    bool
	opener     value
	text       textOptions
}

func open(m *machine, args object.Args) (value, error) {
	r, err := parseRequest(m, args)
	if err != nil {
		return absent, err
	}
	// The encoding is checked first, so that a slip in its name does not cost a file its contents.
	var text *wrapper
	if !r.binary {
		text = object.Alloc[wrapper](wrapperType)
		if err := text.configure(m, r.text); err != nil {
			return absent, err
		}
	}
	raw := object.Alloc[file](fileType)
	if err := raw.attach(m, r.name, r.access, r.closeFD, r.opener); err != nil || r.buffering == 0 {
		return object.Ref(raw), err
	}
	size := r.buffering
	if size < 0 || size == 1 {
		size = defaultBufferSize
	}
	if r.binary {
		return bufferFile(raw, size), nil
	}
	text.lineBuffering = r.buffering == 1 || r.buffering < 0 && raw.isTerminal(m)
	return text.wrapFile(raw, size, r.mode), nil
}

func bufferFile(raw *file, size int) value {
	t := randomType
	if !raw.writable {
		t = readerType
	} else if !raw.readable {
		t = writerType
	}
	b := object.Alloc[buffered](t)
	b.attach(object.Ref(raw), size, raw.readable, raw.writable)
	return object.Ref(b)
}

func (w *wrapper) wrapFile(raw *file, size int, mode value) value {
	w.attach(bufferFile(raw, size), raw.readable, raw.writable)
	object.SetOwnAttr(object.Ref(w), nameMode, mode)
	return object.Ref(w)
}

func parseRequest(m *machine, args object.Args) (r request, err error) {
	r.name, r.mode, r.opener = args[0], args.Or(1, object.String("r")), args.Or(7, none)
	mode, err := object.StrArgument(r.mode, "open() argument 'mode'")
	if err != nil {
		return r, err
	}
	if r.buffering, err = object.ToInt(m, args.Or(2, object.Int(-1))); err != nil {
		return r, err
	}
	textArgs := args[min(3, len(args)):min(6, len(args))]
	if r.text, err = defaultTextOptions.updated(m, "open", textArgs); err != nil {
		return r, err
	}
	if r.closeFD, err = object.Truth(m, args.Or(6, object.True)); err != nil {
		return r, err
	}
	if !object.HasIndex(r.name) {
		if r.name, err = host.FSPath(m, r.name); err != nil {
			return r, err
		}
	}
	if r.access, r.binary, err = parseMode(mode.Text()); err != nil {
		return r, err
	}
	return r, r.checkAgreement(m, textArgs)
}

func (r *request) checkAgreement(m *machine, textArgs object.Args) error {
	for i, noun := range []string{"an encoding", "an errors", "a newline"} {
		if r.binary && textArgs.Given(i) {
			return valueError("binary mode doesn't take " + noun + " argument")
		}
	}
	switch {
	case !r.binary && r.buffering == 0:
		return valueError("can't have unbuffered text I/O")
	case r.binary && r.buffering == 1:
		return object.Warn(m, object.RuntimeWarning,
			"line buffering (buffering=1) isn't supported in binary mode, the default buffer size will be used")
	}
	return nil
}

func parseMode(mode string) (_ access, binary bool, err error) {
	var kinds []byte
	for i, letter := range mode {
		if !strings.ContainsRune("rwaxbt+", letter) || strings.ContainsRune(mode[:i], letter) {
			return access{}, false, valueError("invalid mode: '" + mode + "'")
		}
		if strings.ContainsRune("rwax", letter) {
			kinds = append(kinds, byte(letter))
		}
	}
	switch binary = strings.Contains(mode, "b"); {
	case binary && strings.Contains(mode, "t"):
		return access{}, false, valueError("can't have text and binary mode at once")
	case len(kinds) > 1:
		return access{}, false, valueError("must have exactly one of create/read/write/append mode")
	case len(kinds) == 0:
		return access{}, false, valueError(oneKindMessage)
	}
	return accessOf(kinds[0], strings.Contains(mode, "+")), binary, nil
}

// standardBufferSize is larger than a file's, since a pipe costs more for each call. The buffer grows
// to it only as needed.
const standardBufferSize = 1 << 15

// StandardStream returns sys.stdin, sys.stdout or sys.stderr, for descriptor 0, 1 or 2.
func StandardStream(m *machine, fd int) (value, error) {
	mode := "rww"[fd : fd+1]
	raw := object.Alloc[file](fileType)
	raw.access, raw.fd, raw.open = accessOf(mode[0], false), fd, true
	object.SetOwnAttr(object.Ref(raw), nameName, object.String([]string{"<stdin>", "<stdout>", "<stderr>"}[fd]))
	options := textOptions{encoding: "utf-8", errors: "strict", newline: plainNewlines}
	if fd == 2 {
		options.errors = "backslashreplace"
	}
	options.lineBuffering = fd == 2 || raw.isTerminal(m)
	if fd == 0 && runtime.GOOS == "windows" {
		options.newline = universalNewlines
	}
	text := object.Alloc[wrapper](wrapperType)
	err := text.configure(m, options)
	return text.wrapFile(raw, standardBufferSize, object.String(mode)), err
}
