package io

import (
	"io"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
)

// A decodedInput is what a wrapper has read and not yet delivered.
//
// Line endings are translated only on delivery, and the bytes behind the text are kept. So a position
// is a plain offset in bytes, which tell finds by decoding again what has been delivered.
type decodedInput struct {
	decoder *codecs.Decoder // nil until the first read
	text    string
	hasCR   bool // the text may hold a \r
	plain   bool // its lines end in \n, and need no translation
	ascii   bool
	lines   object.StrBatch
	seen    seenNewlines

	source    []byte         // the last bytes read: they give what was delivered, and then the text
	start     codecs.Decoder // the decoder as it was before the source
	delivered int            // in bytes of text
}

// forget drops the input, when the buffer's position has moved.
func (in *decodedInput) forget() {
	in.decoder.Discard()
	in.text, in.source, in.start, in.delivered = "", nil, *in.decoder, 0
}

func (in *decodedInput) take(size int) string {
	piece := in.text[:size]
	in.text, in.delivered = in.text[size:], in.delivered+size
	return piece
}

// trim drops the part of the source that has been delivered.
func (in *decodedInput) trim(m *machine, utf8 bool) error {
	used := 0
	if in.text == "" {
		used, in.start = len(in.source), *in.decoder
	} else if utf8 && len(in.start.Pending()) == 0 && len(in.source) == in.delivered+len(in.text) &&
		string(in.source[in.delivered:]) == in.text {
		used = in.delivered
	} else {
		for ; in.delivered > 0 && used < len(in.source); used++ {
			piece, err := in.start.Decode(m, in.source[used:used+1], false)
			if err != nil {
				return err
			}
			in.delivered -= len(piece.Text())
		}
	}
	in.source, in.delivered = in.source[used:], 0
	return nil
}

// add decodes more bytes. At most a \r is left of the earlier text, unless they are the last.
func (in *decodedInput) add(m *machine, data []byte, final bool) error {
	if in.text == "" {
		in.source, in.start, in.delivered = in.source[:0], *in.decoder, 0
	} else if !final {
		if err := in.trim(m, false); err != nil {
			return err
		}
	}
	decoded, err := in.decoder.Decode(m, data, final)
	if err != nil {
		return err
	}
	if in.text += decoded.Text(); !final { // after the last, nothing will be left to locate
		in.source = append(in.source, data...)
	}
	in.ascii = decoded.IsASCII() && (in.ascii || len(in.text) == len(decoded.Text()))
	in.hasCR = strings.IndexByte(in.text, '\r') >= 0
	return nil
}

// ready returns the text that can be delivered. A last \r waits to see whether \n follows.
func (w *wrapper) ready(atEnd bool) string {
	if w.input.hasCR && !atEnd && len(w.newline.ending) != 1 {
		return strings.TrimSuffix(w.input.text, "\r")
	}
	return w.input.text
}

// fetch reads more input: a chunk, or all that is left. It reports whether the end has been reached.
func (w *wrapper) fetch(m *machine, all bool) (atEnd bool, err error) {
	data, err := w.readBytes(m, all)
	if err != nil {
		return false, err
	}
	if w.input.decoder == nil {
		w.input.decoder = w.codec.NewDecoder(w.errors)
	}
	atEnd = all || len(data) == 0
	err = w.input.add(m, data, atEnd)
	w.input.plain = w.newline.ending == "\n" || w.newline.ending == "" && !w.input.hasCR
	if w.newline.ending == "" {
		w.input.seen.note(w.ready(atEnd))
	}
	return atEnd, err
}

func (w *wrapper) readBytes(m *machine, all bool) ([]byte, error) {
	if direct := w.direct; direct != nil && !all {
		_, err := direct.fill(m)
		return direct.take(defaultBufferSize), err
	}
	buffer, err := w.below()
	if err != nil {
		return nil, err
	}
	name, args := nameRead, object.Args{object.Int(defaultBufferSize)}
	if all {
		args = nil
	} else if read1, err := object.OptionalAttr(m, buffer, nameRead1); err != nil {
		return nil, err
	} else if !read1.IsAbsent() {
		name = nameRead1
	}
	result, err := object.CallMethod(m, buffer, name, args...)
	if err != nil {
		return nil, err
	}
	if _, ok := result.Object().(object.Buffer); !ok {
		return nil, object.Errorf(object.TypeError, "underlying %s() should have returned a bytes-like object, not '%s'", name.Text(), result.TypeName())
	}
	return object.BytesLike(result)
}

func (w *wrapper) read(m *machine, size int) (value, error) {
	if size >= 0 || !w.readable {
		return w.gather(m, size, false)
	}
	if _, err := w.fetch(m, true); err != nil {
		return absent, err
	}
	return object.String(w.newline.incoming(w.input.take(len(w.input.text)))), nil
}

// plainLine is the fast way to a line, which shares the text's bytes. It gives nil unless a whole one
// that needs no translation is at hand.
func (in *decodedInput) plainLine(m *machine) *object.Str {
	length := strings.IndexByte(in.text, '\n') + 1
	if length == 0 || !in.plain {
		return nil
	}
	line := in.take(length)
	if !in.ascii {
		length = object.CountRunes(line)
	}
	return in.lines.New(m, line, length)
}

func (w *wrapper) readLine(m *machine, limit int) (value, error) {
	if limit < 0 {
		if line := w.input.plainLine(m); line != nil {
			return object.Ref(line), nil
		}
	}
	return w.gather(m, limit, true)
}

// nextWrapperLine returns the Next slot.
func nextWrapperLine() object.UnaryFunc {
	general := nextLine((*wrapper).readLine)
	return func(m *machine, self value) (value, error) {
		if w := object.Unchecked[wrapper](self); self.Type() == wrapperType && w.direct != nil && w.direct.isOpenFile() {
			if line := w.input.plainLine(m); line != nil {
				return object.Ref(line), nil
			}
		}
		return general(m, self)
	}
}

// gather reads up to limit characters, if that is not negative, and perhaps only to the end of a line.
func (w *wrapper) gather(m *machine, limit int, oneLine bool) (_ value, err error) {
	if !w.readable {
		return absent, unsupported("not readable")
	}
	var result []byte
	for atEnd := false; ; {
		text, complete := w.ready(atEnd), false
		if oneLine {
			var end int
			end, complete = w.newline.lineEnd(text)
			text = text[:end]
		}
		size, count := w.newline.prefix(text, limit)
		piece := object.ViewBytes(w.newline.incoming(w.input.take(size)))
		limit -= count
		done := complete || limit == 0 || atEnd
		if done && result == nil {
			return object.Ref(object.CopyStr(piece)), nil
		}
		if result, err = extend(m, result, piece); done || err != nil {
			return object.Ref(object.CopyStr(result)), err
		}
		if atEnd, err = w.fetch(m, false); err != nil {
			return absent, err
		}
	}
}

func (w *wrapper) requireSeekable(m *machine) error {
	seekable, err := truthOf(m)(callBelow(m, w, nameSeekable))
	if err == nil && !seekable {
		return unsupported("underlying stream is not seekable")
	}
	if err != nil {
		return err
	}
	return w.flush(m)
}

func (w *wrapper) tell(m *machine, _ object.Args) (value, error) {
	if err := w.requireSeekable(m); err != nil {
		return absent, err
	}
	result, err := callBelow(m, w, nameTell)
	position, err := rawPosition(m, result, err)
	if in := &w.input; err == nil && in.decoder != nil {
		err = in.trim(m, w.utf8)
		position -= int64(len(in.source) + len(in.start.Pending()))
	}
	return object.Int(position), err
}

func (w *wrapper) seek(m *machine, args object.Args) (value, error) {
	offset, whence, err := seekArguments(m, args)
	if err == nil {
		err = w.requireSeekable(m)
	}
	switch {
	case err != nil:
		return absent, err
	case whence < io.SeekStart || whence > io.SeekEnd:
		return absent, object.Errorf(object.ValueError, "invalid whence (%d, should be 0, 1 or 2)", whence)
	case whence == io.SeekCurrent && offset != 0:
		return absent, unsupported("can't do nonzero cur-relative seeks")
	case whence == io.SeekEnd && offset != 0:
		return absent, unsupported("can't do nonzero end-relative seeks")
	case offset < 0:
		return absent, object.Errorf(object.ValueError, "negative seek position %d", offset)
	case whence == io.SeekCurrent:
		here, err := w.tell(m, nil)
		if err != nil {
			return absent, err
		}
		offset, whence = int(here.Int()), io.SeekStart
	}
	position, err := callBelow(m, w, nameSeek, object.Int(offset), object.Int(whence))
	if err != nil {
		return absent, err
	}
	if w.encoder = nil; w.input.decoder != nil {
		if position == object.Int(0) {
			w.input.decoder.Reset()
		}
		w.input.forget()
	}
	return position, nil
}
