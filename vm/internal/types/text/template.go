package text

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/formatspec"
)

// This file reads the templates of str.format. string.Formatter reads them with it too.

// A Piece is some literal text of a template, and the replacement field after it if there is one.
type Piece struct {
	Literal    string
	HasField   bool
	Name       string
	Conversion rune // 0 if there is none
	Spec       string
}

// NextPiece reads the first piece of a template that is not empty.
func NextPiece(template string) (piece Piece, rest string, err error) {
	at := 0
	for at < len(template) && template[at] != '{' && template[at] != '}' {
		at++
	}
	if at == len(template) {
		return Piece{Literal: template}, "", nil
	}
	brace, rest := template[at], template[at+1:]
	switch {
	case rest != "" && rest[0] == brace:
		return Piece{Literal: template[:at+1]}, rest[1:], nil
	case brace == '}' || rest == "":
		return piece, "", object.Errorf(object.ValueError, "Single '%c' encountered in format string", brace)
	}
	piece = Piece{Literal: template[:at], HasField: true}
	rest, err = piece.readField(rest)
	return piece, rest, err
}

// readField reads what follows an opening brace: name[!conversion][:spec]}
func (p *Piece) readField(text string) (rest string, err error) {
	end, err := fieldNameEnd(text)
	if err != nil {
		return "", err
	}
	p.Name, rest = text[:end], text[end:]
	if rest[0] == '!' {
		if rest = rest[1:]; rest == "" {
			return "", object.Errorf(object.ValueError, "end of string while looking for conversion specifier")
		}
		var width int
		p.Conversion, width = object.DecodeRune(rest)
		if rest = rest[width:]; rest != "" && rest[0] != '}' && rest[0] != ':' {
			return "", object.Errorf(object.ValueError, "expected ':' after conversion specifier")
		}
	}
	rest = strings.TrimPrefix(rest, ":")
	if end = closing(rest, '{', '}'); end < 0 {
		return "", object.Errorf(object.ValueError, "unmatched '{' in format spec")
	}
	p.Spec = rest[:end]
	return rest[end+1:], nil
}

func fieldNameEnd(text string) (int, error) {
	inBrackets := false
	for i := range len(text) {
		switch c := text[i]; {
		case inBrackets:
			inBrackets = c != ']'
		case c == '[':
			inBrackets = true
		case c == '{':
			return 0, object.Errorf(object.ValueError, "unexpected '{' in field name")
		case c == '}' || c == ':' || c == '!':
			return i, nil
		}
	}
	return 0, object.Errorf(object.ValueError, "expected '}' before end of string")
}

// CutFieldName parts a field's name into the argument that it starts with and the steps from there.
func CutFieldName(name string) (first, steps string) {
	for i := range len(name) {
		if name[i] == '.' || name[i] == '[' {
			return name[:i], name[i:]
		}
	}
	return name, ""
}

// FieldKey returns a part of a field's name as an int if it is all digits, and otherwise as a str.
func FieldKey(part string) (object.Value, error) {
	n, width, err := formatspec.LeadingNumber(part)
	if width > 0 && width == len(part) {
		return object.Int(n), nil
	}
	return object.String(part), err
}

// NextStep reads the first of a field's steps: ".attribute" or "[key]".
func NextStep(steps string) (isAttribute bool, key object.Value, rest string, err error) {
	var name string
	switch steps[0] {
	case '.':
		name, rest = CutFieldName(steps[1:])
		isAttribute, key = true, object.String(name)
	case '[':
		var closed bool
		if name, rest, closed = strings.Cut(steps[1:], "]"); closed {
			key, err = FieldKey(name)
		} else {
			err = object.Errorf(object.ValueError, "Missing ']' in format string")
		}
	default:
		err = object.Errorf(object.ValueError, "Only '.' or '[' may follow ']' in format field specifier")
	}
	if err == nil && name == "" {
		err = object.Errorf(object.ValueError, "Empty attribute in format string")
	}
	return isAttribute, key, rest, err
}
