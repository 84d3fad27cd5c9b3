package csv

import (
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// A reader turns an iterator of lines into one of records. A record can take several lines.
type reader struct {
	object.Header
	dialect
	lines     object.Value
	lineCount int
	settings  *settings
	width     int // of the last record, as a guess at the next
}

var readerType = object.NewType("_csv.reader", object.ObjectType, 0)

func init() {
	object.DefineIterator(readerType, (*reader).next, object.Definition{Getters: []object.Getter{
		object.Field("dialect", func(r *reader) object.Value { return r.value }),
		object.Field("line_num", func(r *reader) object.Value { return object.Int(r.lineCount) }),
	}})
}

func newReader(m *object.Machine, args object.Args) (_ object.Value, err error) {
	r := object.Alloc[reader](readerType)
	r.settings = object.StateOf[settings](m)
	if r.lines, err = object.Iter(m, args[0]); err == nil {
		err = r.load(m, args[1])
	}
	return object.RefOrError(r, err)
}

// A recordParser reads one record.
type recordParser struct {
	*reader
	m     *object.Machine
	rest  string // of the current line
	ended bool   // there are no more lines

	field  object.TextBuffer
	quoted bool
}

// record: (field (DELIMITER field)*)? NEWLINE*
func (r *reader) next(m *object.Machine) (object.Value, error) {
	p := recordParser{reader: r, m: m, field: object.NewTextBuffer(m)}
	if err := p.nextLine(); err != nil || p.ended {
		return object.Absent, err
	}
	record := object.NewList(make([]object.Value, 0, min(r.width, 64)))
	defer m.Stack.Release(m.Stack.Hold(object.Ref(record)))
	for more := !p.atLineEnd(); more; more = p.accept(p.delimiter) {
		field, err := p.nextField()
		if err == nil {
			err = record.Append(m, field)
		}
		if err != nil {
			return object.Absent, err
		}
	}
	if strings.Trim(p.rest, "\r\n") != "" {
		return object.Absent, object.Errorf(errorType, "new-line character seen in unquoted field - do you need to open the file with newline=''?")
	}
	r.width = len(record.Items)
	return object.Ref(record), nil
}

func (p *recordParser) nextLine() error {
	line, err := object.Next(p.m, p.lines)
	if p.ended = line.IsAbsent(); err != nil || p.ended {
		return err
	}
	s, ok := line.Str()
	if !ok {
		return object.Errorf(errorType, "iterator should return strings, not %s (the file should be opened in text mode)", line.TypeName())
	}
	p.rest = s.Text()
	p.lineCount++
	return p.m.Tick(len(p.rest) / 64)
}

// continueField moves on to another line in the middle of a field.
func (p *recordParser) continueField() error {
	err := p.nextLine()
	if err == nil && p.ended && p.strict {
		return object.Errorf(errorType, "unexpected end of data")
	}
	return err
}

func (p *recordParser) atLineEnd() bool {
	return p.rest == "" || p.rest[0] == '\n' || p.rest[0] == '\r'
}

func (p *recordParser) at(c rune) bool {
	if p.rest == "" {
		return false
	}
	if first := p.rest[0]; first < utf8.RuneSelf {
		return rune(first) == c
	}
	next, _ := object.DecodeRune(p.rest)
	return next == c
}

func (p *recordParser) accept(c rune) bool {
	if !p.at(c) {
		return false
	}
	p.take()
	return true
}

// take returns the next character of a line that has one.
func (p *recordParser) take() (char string) {
	_, width := object.DecodeRune(p.rest)
	char, p.rest = p.rest[:width], p.rest[width:]
	return char
}

func (p *recordParser) takePlain() (text string) {
	plain := p.plainPrefix(p.rest)
	text, p.rest = p.rest[:plain], p.rest[plain:]
	return text
}

func (p *recordParser) atFieldEnd() bool { return p.atLineEnd() || p.at(p.delimiter) }

// field: " "* (QUOTE quoted)? bare
func (p *recordParser) nextField() (object.Value, error) {
	if p.skipSpace {
		p.rest = strings.TrimLeft(p.rest, " ")
	}
	p.field.Reset()
	p.quoted = p.quoting != quoteNone && p.accept(p.quote)
	if text, ok := p.simpleField(); ok {
		return p.convert(text)
	}
	if p.quoted {
		if err := p.quotedPart(); err != nil {
			return object.Absent, err
		}
	}
	if err := p.barePart(); err != nil {
		return object.Absent, err
	}
	return p.convert(string(p.field.Bytes()))
}

// simpleField takes a field whose text stands in the line as it is, which most do, and needs no copy.
func (p *recordParser) simpleField() (text string, ok bool) {
	before := p.rest
	for p.takePlain(); p.quoted && p.accept(p.delimiter); {
		p.takePlain()
	}
	text = before[:len(before)-len(p.rest)]
	if ok = (!p.quoted || p.accept(p.quote)) && p.atFieldEnd(); !ok {
		p.rest = before
	}
	return text, ok
}

// quotedPart reads up to and including the closing quote.
func (p *recordParser) quotedPart() (err error) {
	for err == nil && !p.ended {
		switch p.field.WriteString(p.takePlain()); {
		case p.rest == "":
			err = p.continueField()
		case p.accept(p.escape):
			p.escaped()
		case !p.accept(p.quote):
			p.field.WriteString(p.take())
		case !p.doubleQuote || p.atFieldEnd():
			return nil
		case p.at(p.quote):
			p.field.WriteString(p.take())
		case p.strict:
			return object.Errorf(errorType, "'%s' expected after '%s'", object.Char(p.delimiter).Text(), object.Char(p.quote).Text())
		default:
			p.field.WriteString(p.take())
			return nil
		}
		if err == nil {
			err = p.checkGrowth()
		}
	}
	return err
}

// barePart reads up to a delimiter or the end of a line.
func (p *recordParser) barePart() (err error) {
	for err == nil {
		if p.field.WriteString(p.takePlain()); p.atFieldEnd() {
			return p.field.Err()
		}
		if !p.accept(p.escape) {
			p.field.WriteString(p.take())
		} else {
			breaksLine := p.atLineEnd()
			if p.escaped(); breaksLine && p.rest == "" {
				err = p.continueField()
			}
		}
		if err == nil {
			err = p.checkGrowth()
		}
	}
	return err
}

// escaped takes the character after an escape. A line with none left stands for its newline.
func (p *recordParser) escaped() {
	if p.rest == "" {
		p.field.WriteString("\n")
	} else {
		p.field.WriteString(p.take())
	}
}

// checkGrowth stops a field that is surely too long, before its characters can be counted.
func (p *recordParser) checkGrowth() error {
	if len(p.field.Bytes())/4 > p.settings.fieldLimit {
		return p.tooLong()
	}
	if err := p.field.Err(); err != nil {
		return err
	}
	return p.m.Tick(1)
}

func (p *recordParser) tooLong() error {
	return object.Errorf(errorType, "field larger than field limit (%d)", p.settings.fieldLimit)
}

func (p *recordParser) convert(text string) (object.Value, error) {
	if err := p.m.Charge(len(text)+64, 1); err != nil {
		return object.Absent, err
	}
	if p.m.MemoryLimited() {
		text = strings.Clone(text) // or it would keep its whole line alive, unseen
	}
	switch field := object.NewStr(text); {
	case field.Len() > max(p.settings.fieldLimit, 0):
		return object.Absent, p.tooLong()
	case !p.quoted && text == "" && p.quoting.marksNone():
		return object.None, nil
	case !p.quoted && text != "" && p.quoting.marksNumbers():
		return object.Call(p.m, object.Ref(object.FloatType), object.Ref(field))
	default:
		return object.Ref(field), nil
	}
}
