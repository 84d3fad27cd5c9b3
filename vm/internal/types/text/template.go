package text

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/formatspec"
)

// This file reads the templates of str.format.

// A piece is some literal text of a template, and the replacement field after it if there is one.
type piece struct {
	literal    string
	hasField   bool
	name       string
	conversion rune // 0 if there is none
	spec       string
}

// nextPiece reads the first piece of a template that is not empty.
func nextPiece(template string) (p piece, rest string, err error) {
	at := 0
	for at < len(template) && template[at] != '{' && template[at] != '}' {
		at++
	}
	if at == len(template) {
		return piece{literal: template}, "", nil
	}
	brace, rest := template[at], template[at+1:]
	switch {
	case rest != "" && rest[0] == brace:
		return piece{literal: template[:at+1]}, rest[1:], nil
	case brace == '}' || rest == "":
		return p, "", object.Errorf(object.ValueError, "Single '%c' encountered in format string", brace)
	}
	p = piece{literal: template[:at], hasField: true}
	rest, err = p.readField(rest)
	return p, rest, err
}

// readField reads what follows an opening brace: name[!conversion][:spec]}
func (p *piece) readField(text string) (rest string, err error) {
	end, err := fieldNameEnd(text)
	if err != nil {
		return "", err
	}
	p.name, rest = text[:end], text[end:]
	if rest[0] == '!' {
		if rest = rest[1:]; rest == "" {
			return "", object.Errorf(object.ValueError, "end of string while looking for conversion specifier")
		}
		var width int
		p.conversion, width = object.DecodeRune(rest)
		if rest = rest[width:]; rest != "" && rest[0] != '}' && rest[0] != ':' {
			return "", object.Errorf(object.ValueError, "expected ':' after conversion specifier")
		}
	}
	rest = strings.TrimPrefix(rest, ":")
	if end = closing(rest, '{', '}'); end < 0 {
		return "", object.Errorf(object.ValueError, "unmatched '{' in format spec")
	}
	p.spec = rest[:end]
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

// cutFieldName parts a field's name into the argument that it starts with and the steps from there.
func cutFieldName(name string) (first, steps string) {
	for i := range len(name) {
		if name[i] == '.' || name[i] == '[' {
			return name[:i], name[i:]
		}
	}
	return name, ""
}

// fieldKey returns a part of a field's name as an int if it is all digits, and otherwise as a str.
func fieldKey(part string) (object.Value, error) {
	n, width, err := formatspec.LeadingNumber(part)
	if width > 0 && width == len(part) {
		return object.Int(n), nil
	}
	return object.String(part), err
}

// nextStep reads the first of a field's steps: ".attribute" or "[key]".
func nextStep(steps string) (isAttribute bool, key object.Value, rest string, err error) {
	var name string
	switch steps[0] {
	case '.':
		name, rest = cutFieldName(steps[1:])
		isAttribute, key = true, object.String(name)
	case '[':
		var closed bool
		if name, rest, closed = strings.Cut(steps[1:], "]"); closed {
			key, err = fieldKey(name)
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
