package json

import (
	"strconv"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/numbers"
)

// A scanner is made from a JSONDecoder, whose options it copies. Called with a document and an index,
// it returns the value that starts there and the index after it. Where a value is missing it raises
// StopIteration with the index.
type scanner struct {
	object.Header
	strict                              bool
	objectHook, pairsHook               object.Value
	parseFloat, parseInt, parseConstant object.Value
	shared                              *sharedState
}

// sharedState is what a machine's decoders keep between documents, which are often small and alike.
type sharedState struct {
	keys    [sharedKeys]*object.Str // so that objects share their keys
	pending *object.List            // nil while it is lent
}

// maxKeptPending bounds the room that is kept for the next document.
const maxKeptPending = 1024

var scannerType = object.NewType("_json.Scanner", object.ObjectType, 0)

var (
	newScannerSignature = object.NewSignature("make_scanner(context)")
	scanSignature       = object.NewSignature("scan_once(string, idx)")
)

func init() { scannerType.Define(object.Definition{Slots: object.Slots{New: newScanner, Call: scan}}) }

func newScanner(m *object.Machine, t *object.Type, args object.Args, names object.Names) (object.Value, error) {
	args, err := newScannerSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	s, o := object.Alloc[scanner](t), options{m: m, owner: args[0]}
	s.strict, s.objectHook, s.pairsHook = o.flag("strict"), o.value("object_hook"), o.value("object_pairs_hook")
	s.parseFloat, s.parseInt, s.parseConstant = o.value("parse_float"), o.value("parse_int"), o.value("parse_constant")
	s.shared = object.StateOf[sharedState](m)
	return object.RefOrError(s, o.err)
}

func scan(m *object.Machine, self object.Value, args object.Args, names object.Names) (object.Value, error) {
	args, err := scanSignature.Bind(args, names)
	if err != nil {
		return object.Absent, err
	}
	d := decoder{scanner: object.Unchecked[scanner](self)}
	if err := d.open(m, args[0], args[1]); err != nil {
		return object.Absent, err
	}
	if d.pending, d.shared.pending = d.shared.pending, nil; d.pending == nil {
		d.pending = object.NewList(nil)
	}
	mark := m.Stack.Hold(object.Ref(d.pending))
	result, err := d.withIndex(d.value())
	if m.Stack.Release(mark); cap(d.pending.Items) <= maxKeptPending {
		clear(d.pending.Items[:d.mostPending])
		d.shared.pending = d.pending
	}
	return result, err
}

// A decoder reads one document by recursive descent. Positions in it are offsets in bytes.
type decoder struct {
	*scanner
	m        *object.Machine
	document *object.Str
	text     string
	at       int

	// pending holds the items of the containers that are open, so that each is made at its final size.
	pending     *object.List
	mostPending int
	scratch     object.TextBuffer
}

func (d *decoder) open(m *object.Machine, document, start object.Value) (err error) {
	if d.document, err = firstString(document); err != nil {
		return err
	}
	index, err := object.ToInt(m, start)
	if err == nil && index < 0 {
		err = object.Errorf(object.ValueError, "idx cannot be negative")
	}
	if err == nil {
		d.m, d.text, d.scratch = m, d.document.Text(), object.NewTextBuffer(m)
		d.at = d.document.Offset(min(index, d.document.Len()))
	}
	return err
}

func (d *decoder) index(offset int) object.Value { return object.Int(d.document.IndexAt(offset)) }

func (d *decoder) withIndex(v object.Value, err error) (object.Value, error) {
	if err != nil {
		return object.Absent, err
	}
	return d.m.Pair(v, d.index(d.at)), nil
}

func (d *decoder) fail(message string, offset int) error {
	return object.RaiseImported(d.m, "json.decoder", "JSONDecodeError", object.String(message), object.Ref(d.document), d.index(offset))
}

// byteAt returns a byte of the document, or zero past its end.
func (d *decoder) byteAt(offset int) byte {
	if offset < len(d.text) {
		return d.text[offset]
	}
	return 0
}

// peek skips white space, and returns the next byte. The next Tick pays for the skipping.
func (d *decoder) peek() byte {
	text, at := d.text, d.at
	if uint(at) < uint(len(text)) && text[at] > ' ' {
		return text[at]
	}
	return d.skipSpace()
}

func (d *decoder) skipSpace() byte {
	for start := d.at; ; d.at++ {
		if c := d.byteAt(d.at); c > ' ' || c != ' ' && c != '\n' && c != '\r' && c != '\t' {
			d.m.Fuel -= int64(d.at-start) / 64
			return c
		}
	}
}

// passMark moves past a comma or a colon, and the one space that mostly follows.
func (d *decoder) passMark() {
	if d.at++; d.byteAt(d.at) == ' ' {
		d.at++
	}
}

func (d *decoder) accept(word string) bool {
	found := strings.HasPrefix(d.text[d.at:], word)
	if found {
		d.at += len(word)
	}
	return found
}

// value: object | array | STRING | NUMBER | "null" | "true" | "false" | "NaN" | "-"? "Infinity"
func (d *decoder) value() (object.Value, error) {
	start := d.at
	switch c := d.byteAt(start); {
	case c == '"':
		d.at++
		return object.RefOrError(d.stringValue())
	case isDigit(c) || c == '-' && isDigit(d.byteAt(start+1)):
		return d.number()
	case c == '{':
		return d.object()
	case c == '[':
		return d.array()
	case d.accept("null"):
		return object.None, nil
	case d.accept("true"):
		return object.True, nil
	case d.accept("false"):
		return object.False, nil
	case d.accept("NaN") || d.accept("Infinity") || d.accept("-Infinity"):
		return object.Call(d.m, d.parseConstant, object.String(d.text[start:d.at]))
	}
	return object.Absent, object.NewStopIteration(d.index(start))
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func (d *decoder) skipDigits(offset int) int {
	for isDigit(d.byteAt(offset)) {
		offset++
	}
	return offset
}

// number takes the longest number there is: a "." or "e" that no digit follows is left.
func (d *decoder) number() (object.Value, error) {
	if n, ok := d.shortInteger(); ok {
		return object.Int(n), nil
	}
	start := d.at
	if d.accept("-"); !d.accept("0") {
		d.at = d.skipDigits(d.at)
	}
	wholeEnd := d.at
	if d.byteAt(d.at) == '.' && isDigit(d.byteAt(d.at+1)) {
		d.at = d.skipDigits(d.at + 1)
	}
	if exponent := d.at + 1; d.byteAt(d.at)|0x20 == 'e' {
		if sign := d.byteAt(exponent); sign == '+' || sign == '-' {
			exponent++
		}
		if isDigit(d.byteAt(exponent)) {
			d.at = d.skipDigits(exponent)
		}
	}
	text := d.text[start:d.at]
	if err := d.m.Tick(len(text) / 16); err != nil {
		return object.Absent, err
	}
	if d.at == wholeEnd {
		return d.integer(text)
	}
	if d.parseFloat != object.Ref(object.FloatType) {
		return object.Call(d.m, d.parseFloat, object.String(text))
	}
	f, _ := strconv.ParseFloat(text, 64) // it can only be out of range, and is then infinite
	return object.Float(f), nil
}

// shortInteger reads a number if it is of the commonest kind: positive, whole and small.
func (d *decoder) shortInteger() (n int64, ok bool) {
	const mostDigits = 18
	text := d.text[d.at:]
	for i := range min(len(text), mostDigits+1) {
		c := text[i]
		if isDigit(c) {
			n = 10*n + int64(c-'0')
			continue
		}
		if ok = i > 0 && (i == 1 || text[0] != '0') && c != '.' && c|0x20 != 'e' && d.parseInt == object.Ref(object.IntType); ok {
			d.at += i
		}
		break
	}
	return n, ok
}

func (d *decoder) integer(text string) (object.Value, error) {
	if d.parseInt != object.Ref(object.IntType) {
		return object.Call(d.m, d.parseInt, object.String(text))
	}
	if n, err := strconv.Atoi(text); err == nil {
		return object.Int(n), nil
	}
	return numbers.ToInteger(d.m, object.String(text))
}

// A container is one of the two kinds of bracketed sequence.
type container struct {
	closing           byte
	hasKeys           bool
	activity, ofComma string
}

var (
	arrays  = container{']', false, "while decoding a JSON array from a unicode string", "Illegal trailing comma before end of array"}
	objects = container{'}', true, "while decoding a JSON object from a unicode string", "Illegal trailing comma before end of object"}
)

// contents reads a container, and returns its values, each after its key if it has one. They are good
// until anything more is read.
func (d *decoder) contents(kind *container) ([]object.Value, error) {
	if err := d.m.Enter(kind.activity); err != nil {
		return nil, err
	}
	first := len(d.pending.Items)
	err := d.members(kind)
	d.m.Leave()
	items := d.pending.Items[first:]
	d.mostPending = max(d.mostPending, len(d.pending.Items))
	if err == nil {
		err = d.m.Charge(len(items)+4, 3*object.ValueSize/2)
	}
	d.pending.Items = d.pending.Items[:first]
	return items, err
}

// members: OPENING (member ("," member)*)? CLOSING
func (d *decoder) members(kind *container) error {
	d.at++
	for next := d.peek(); next != kind.closing; {
		if err := d.member(kind); err != nil {
			return err
		}
		if next = d.peek(); next == kind.closing {
			break
		}
		comma := d.at
		if next != ',' {
			return d.fail("Expecting ',' delimiter", comma)
		}
		if d.passMark(); d.peek() == kind.closing {
			return d.fail(kind.ofComma, comma)
		}
	}
	d.at++
	return nil
}

// member: (STRING ":")? value
func (d *decoder) member(kind *container) error {
	if kind.hasKeys {
		if !d.accept(`"`) {
			return d.fail("Expecting property name enclosed in double quotes", d.at)
		}
		if err := d.keep(object.RefOrError(d.key())); err != nil {
			return err
		}
		if d.peek() != ':' {
			return d.fail("Expecting ':' delimiter", d.at)
		}
		d.passMark()
		d.peek()
	}
	return d.keep(d.value())
}

func (d *decoder) keep(item object.Value, err error) error {
	if err == nil && !d.pending.AppendInPlace(item) {
		err = d.pending.Append(d.m, item)
	}
	if err != nil {
		return err
	}
	return d.m.Tick(1)
}

func (d *decoder) array() (object.Value, error) {
	items, err := d.contents(&arrays)
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(object.CopyList(items)), nil
}

func (d *decoder) object() (object.Value, error) {
	items, err := d.contents(&objects)
	if err != nil {
		return object.Absent, err
	}
	if !d.pairsHook.IsNone() {
		pairs := object.MakeList(len(items) / 2)
		for i := range pairs.Items {
			pairs.Items[i] = object.TupleOf(items[2*i], items[2*i+1])
		}
		return object.Call(d.m, d.pairsHook, object.Ref(pairs))
	}
	dict := object.NewDictSized(len(items) / 2)
	for i := 0; i < len(items); i += 2 {
		dict.SetStr(items[i].UncheckedStr(), items[i+1])
		if err := d.m.Tick(1); err != nil {
			return object.Absent, err
		}
	}
	if !d.objectHook.IsNone() {
		return object.Call(d.m, d.objectHook, object.Ref(dict))
	}
	return object.Ref(dict), nil
}
