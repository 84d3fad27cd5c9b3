package io

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// A newlineMode is the meaning of a text stream's newline argument.
type newlineMode struct {
	ending    string // what ends a line; "" if any of \n, \r and \r\n does
	translate bool   // each of those reads as \n
}

var (
	universalNewlines = newlineMode{translate: true}
	plainNewlines     = newlineMode{ending: "\n"}
)

func parseNewline(v value, role string) (newlineMode, error) {
	if v.IsNone() {
		return universalNewlines, nil
	}
	ending, err := textOption(object.Args{v}, 0, role, "")
	if ending != "" && ending != "\n" && ending != "\r" && ending != "\r\n" {
		err = valueError("illegal newline value: " + ending)
	}
	return newlineMode{ending: ending}, err
}

func (n newlineMode) argument() value {
	if n.translate {
		return none
	}
	return object.String(n.ending)
}

// lineEnd returns where the first line of text ends, and whether that is by a line ending.
func (n newlineMode) lineEnd(text string) (end int, found bool) {
	if n.ending != "" {
		if at := strings.Index(text, n.ending); at >= 0 {
			return at + len(n.ending), true
		}
		return len(text), false
	}
	for at := range len(text) {
		if c := text[at]; c == '\n' || c == '\r' {
			if strings.HasPrefix(text[at:], "\r\n") {
				at++
			}
			return at + 1, true
		}
	}
	return len(text), false
}

// prefix returns the bytes in the first limit characters of text as it will be read, and how many
// characters that is. A negative limit takes everything, and counts nothing.
func (n newlineMode) prefix(text string, limit int) (size, count int) {
	if limit < 0 {
		return len(text), 0
	}
	for ; size < len(text) && count < limit; count++ {
		_, width := object.DecodeRune(text[size:])
		if n.translate && strings.HasPrefix(text[size:], "\r\n") {
			width++
		}
		size += width
	}
	return size, count
}

// incoming translates text that has been read.
func (n newlineMode) incoming(text string) string {
	if !n.translate || strings.IndexByte(text, '\r') < 0 {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// outgoing translates text that is to be written.
func (n newlineMode) outgoing(text string) string {
	if n.ending == "" || n.ending[0] == '\n' {
		return text
	}
	return strings.ReplaceAll(text, "\n", n.ending)
}

// seenNewlines is the set of line endings that a stream has met.
type seenNewlines struct{ cr, lf, crlf bool }

func (s *seenNewlines) note(text string) {
	if strings.IndexByte(text, '\r') < 0 {
		s.lf = s.lf || strings.IndexByte(text, '\n') >= 0
		return
	}
	pairs := strings.Count(text, "\r\n")
	s.crlf = s.crlf || pairs > 0
	s.cr = s.cr || strings.Count(text, "\r") > pairs
	s.lf = s.lf || strings.Count(text, "\n") > pairs
}

// attribute returns the stream's newlines: None, one ending or a tuple.
func (s seenNewlines) attribute() value {
	var endings object.Args
	for i, seen := range []bool{s.cr, s.lf, s.crlf} {
		if seen {
			endings = append(endings, object.String([]string{"\r", "\n", "\r\n"}[i]))
		}
	}
	if len(endings) > 1 {
		return object.TupleOf(endings...)
	}
	return endings.Or(0, none)
}
