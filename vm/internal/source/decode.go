package source

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/codecs"
)

// A DecodeError says why a file's bytes are not source text, and where.
type DecodeError struct {
	Filename string
	Diagnostic
}

func (e *DecodeError) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", e.Filename, e.Line, e.Column+1, e.Message)
}

// marks are the byte-order marks, each before any that it starts with.
var marks = []struct{ mark, encoding string }{
	{"\xEF\xBB\xBF", "utf-8"},
	{"\xFF\xFE\x00\x00", "utf-32-le"}, {"\x00\x00\xFE\xFF", "utf-32-be"},
	{"\xFF\xFE", "utf-16-le"}, {"\xFE\xFF", "utf-16-be"},
}

// Decode returns the text of a source file, with "\n" line ends. The encoding is that of a
// byte-order mark, or else the one that the first two lines declare, or else UTF-8. The error is a
// *DecodeError.
func Decode(data []byte, filename string) (string, error) {
	marked := ""
	for _, known := range marks {
		if rest, ok := bytes.CutPrefix(data, []byte(known.mark)); ok {
			data, marked = rest, known.encoding
			break
		}
	}
	text, problem := decodeAs(data, marked)
	if problem != nil {
		return "", &DecodeError{filename, *problem}
	}
	return Newlines(text), nil
}

// DecodeFor is Decode with a SyntaxError.
func DecodeFor(m *object.Machine, data []byte, filename string) (string, error) {
	text, err := Decode(data, filename)
	if problem, ok := err.(*DecodeError); ok {
		return "", syntaxError(m, filename, "", problem.Diagnostic)
	}
	return text, err
}

// Newlines turns CRLF and CR line ends into "\n".
func Newlines(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

func decodeAs(data []byte, marked string) (string, *Diagnostic) {
	if marked != "" && marked != "utf-8" {
		return transcode(data, marked, 0)
	}
	declared, at := declaredEncoding(data)
	switch {
	case declared != "" && marked != "" && (!isUTF8(declared) || strings.EqualFold(declared, "utf8")): // as CPython has it
		return "", problemAt(data, at, "encoding problem: %s with a UTF-8 byte-order mark; declare utf-8, or nothing", declared)
	case declared != "" && !isUTF8(declared):
		return transcode(data, declared, at)
	case len(data) >= 4 && (data[0] == 0) != (data[1] == 0) && (data[0] == 0) == (data[2] == 0):
		return "", problemAt(data, 0, "the file seems to be UTF-16 without a byte-order mark; save it as UTF-8")
	case utf8.Valid(data):
		return string(data), nil
	}
	bad := 0
	for r, width := utf8.DecodeRune(data); r != utf8.RuneError || width > 1; r, width = utf8.DecodeRune(data[bad:]) {
		bad += width
	}
	if declared != "" || marked != "" {
		return "", problemAt(data, bad, "byte 0x%02x is not UTF-8, which the file says it is in", data[bad])
	}
	return "", problemAt(data, bad, "Non-UTF-8 code starting with '\\x%02x', but no encoding declared; "+
		"save the file as UTF-8, or name its encoding on the first line, as in '# coding: cp1252'", data[bad])
}

func isUTF8(encoding string) bool {
	name := strings.ReplaceAll(strings.ToLower(encoding), "_", "-")
	return name == "utf8" || name == "utf-8" || strings.HasPrefix(name, "utf-8-")
}

// declaredEncoding finds a "coding: name" comment on the first line, or on the second if the first
// holds no code.
func declaredEncoding(data []byte) (name string, offset int) {
	for range 2 {
		line := data[offset:]
		if end := bytes.IndexAny(line, "\r\n"); end >= 0 {
			line = line[:end]
		}
		comment := bytes.TrimLeft(line, " \t\f")
		if len(comment) > 0 && comment[0] != '#' {
			break
		}
		if name := codingIn(string(comment)); name != "" {
			return name, offset
		}
		if offset += len(line); bytes.HasPrefix(data[offset:], []byte("\r\n")) {
			offset++
		}
		offset = min(offset+1, len(data))
	}
	return "", 0
}

func codingIn(comment string) string {
	const nameCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_."
	for _, after := range strings.Split(comment, "coding")[1:] {
		if strings.HasPrefix(after, ":") || strings.HasPrefix(after, "=") {
			rest := strings.TrimLeft(after[1:], " \t")
			if name := rest[:len(rest)-len(strings.TrimLeft(rest, nameCharacters))]; name != "" {
				return name
			}
		}
	}
	return ""
}

var nameStart, nameReason = object.Name("start"), object.Name("reason")

func transcode(data []byte, encoding string, declaredAt int) (string, *Diagnostic) {
	scratch := object.NewMachine()
	text, err := codecs.Decode(scratch, data, encoding, "strict")
	if err == nil {
		return text.Text(), nil
	}
	if !object.Raised(err, object.UnicodeDecodeError) {
		return "", problemAt(data, declaredAt, "unknown encoding: %s", encoding)
	}
	failure := err.(*object.Exception)
	reason, _ := object.Text(scratch, failure.Member(nameReason))
	before, err := codecs.Decode(scratch, data[:failure.Member(nameStart).Int()], encoding, "replace")
	if err != nil {
		before = object.EmptyStr
	}
	return "", problemAt([]byte(before.Text()), len(before.Text()), "the file is not valid %s: %s", encoding, reason)
}

func problemAt(data []byte, offset int, format string, args ...any) *Diagnostic {
	before := Newlines(string(data[:offset]))
	line, column := 1+strings.Count(before, "\n"), len(before)-1-strings.LastIndexByte(before, '\n')
	return &Diagnostic{object.SyntaxError.Name, fmt.Sprintf(format, args...), line, column, line, column + 1, false}
}
