package text

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/ucd"
)

// partSize is about what a part of a split costs, besides its place in the list.
const partSize = 48

// parts collects the result of a split. It makes objects of them a batch at a time.
type parts struct {
	m       *object.Machine
	of      subject
	list    *object.List // nil until the first flush
	batch   [16]string
	batched int
}

func (p *parts) add(text string) error {
	p.batch[p.batched] = text
	if p.batched++; p.batched == len(p.batch) {
		return p.flush()
	}
	return nil
}

func (p *parts) flush() error {
	texts, size := p.batch[:p.batched], 0
	for _, text := range texts {
		size += partSize + len(text)
	}
	if p.list == nil {
		p.list = object.MakeList(len(texts))
		p.list.Items = p.list.Items[:0]
	}
	if err := p.m.Charge(size, 1); err != nil {
		return err
	}
	if err := p.list.Reserve(p.m, len(texts)); err != nil {
		return err
	}
	start := len(p.list.Items)
	p.list.Items, p.batched = p.list.Items[:start+len(texts)], 0
	if p.of.kind == strKind && !p.m.MemoryLimited() { // one part would keep the others alive, unseen
		object.FillStrs(p.list.Items[start:], texts, !p.of.wide)
		return nil
	}
	for i, text := range texts {
		p.list.Items[start+i] = p.of.part(p.m, text)
	}
	return nil
}

func (s *subject) separator(v object.Value, complaint string) (string, error) {
	separator, err := s.operand(v, complaint)
	if err == nil && separator == "" {
		err = object.Errorf(object.ValueError, "empty separator")
	}
	return separator, err
}

func splitter(fromRight bool) object.NativeFunc {
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		limit, err := object.ToInt(m, args.Or(2, object.Int(-1)))
		if err != nil {
			return object.Absent, err
		}
		result := parts{m: m, of: subjectOf(args[0])}
		if args.Given(1) {
			err = result.splitAt(args[1], limit, fromRight)
		} else {
			err = result.splitWords(limit, fromRight)
		}
		if err = cmp.Or(err, result.flush()); fromRight {
			slices.Reverse(result.list.Items)
		}
		return object.Ref(result.list), err
	}
}

// splitAt cuts at a separator. A negative limit is none.
func (p *parts) splitAt(at object.Value, limit int, fromRight bool) error {
	separator, err := p.of.separator(at, "must be str or None, not %s")
	rest := p.of.text
	for ; limit != 0 && err == nil; limit-- {
		var part string
		var found bool
		if fromRight {
			rest, part, found = cutLast(rest, separator)
		} else {
			part, rest, found = strings.Cut(rest, separator)
		}
		if err = p.add(part); !found {
			return err
		}
	}
	if err != nil {
		return err
	}
	return p.add(rest)
}

// cutLast is strings.Cut from the right.
func cutLast(text, separator string) (before, after string, found bool) {
	at := strings.LastIndex(text, separator)
	if at < 0 {
		return "", text, false
	}
	return text[:at], text[at+len(separator):], true
}

// splitWords cuts at runs of white space.
func (p *parts) splitWords(limit int, fromRight bool) error {
	s, rest := &p.of, p.of.text
	if err := p.m.Tick(len(rest) / bytesPerStep); err != nil {
		return err
	}
	for ; ; limit-- {
		var word string
		if fromRight {
			rest = s.skipBack(rest, true)
			word = rest[len(s.skipBack(rest, false)):]
		} else {
			rest = s.skip(rest, true)
			word = rest[:len(rest)-len(s.skip(rest, false))]
		}
		switch {
		case rest == "":
			return nil
		case limit == 0:
			return p.add(rest)
		case fromRight:
			rest = rest[:len(rest)-len(word)]
		default:
			rest = rest[len(word):]
		}
		if err := p.add(word); err != nil {
			return err
		}
	}
}

// skip drops leading characters while they are white space, or while they are not.
func (s *subject) skip(text string, spaces bool) string {
	at := 0
	for !spaces && at < len(text) && text[at]-'!' < utf8.RuneSelf-'!' {
		at++
	}
	for at < len(text) {
		isSpace, width := text[at] == ' ', 1
		if text[at] < ' ' || text[at] >= utf8.RuneSelf {
			var r rune
			r, width = s.first(text[at:])
			isSpace = s.isSpace(r)
		}
		if isSpace != spaces {
			break
		}
		at += width
	}
	return text[at:]
}

// skipBack is skip for trailing characters.
func (s *subject) skipBack(text string, spaces bool) string {
	for text != "" {
		if spaces && text[len(text)-1]-'!' < utf8.RuneSelf-'!' {
			break
		}
		r, width := s.last(text)
		if s.isSpace(r) != spaces {
			break
		}
		text = text[:len(text)-width]
	}
	return text
}

func splitLines(m *object.Machine, args object.Args) (object.Value, error) {
	keepEnds, err := object.Truth(m, args.Or(1, object.False))
	s := subjectOf(args[0])
	result := parts{m: m, of: s}
	for rest := s.text; rest != "" && err == nil; {
		end, next := s.lineEnd(rest)
		if keepEnds {
			end = next
		}
		err, rest = result.add(rest[:end]), rest[next:]
	}
	err = cmp.Or(err, result.flush())
	return object.Ref(result.list), err
}

// lineEnd returns where the first line's text ends, and where the next line starts.
func (s *subject) lineEnd(text string) (end, next int) {
	for end < len(text) {
		if c := text[end]; ' ' <= c && c < utf8.RuneSelf {
			end++
			continue
		}
		r, width := s.first(text[end:])
		if strings.HasPrefix(text[end:], "\r\n") {
			return end, end + 2
		}
		if r == '\n' || r == '\r' || s.kind == strKind && ucd.IsLineBreak(r) {
			return end, end + width
		}
		end += width
	}
	return end, end
}

func partition(m *object.Machine, args object.Args) (object.Value, error) {
	return cutInThree(m, args, strings.Cut)
}

func partitionFromRight(m *object.Machine, args object.Args) (object.Value, error) {
	return cutInThree(m, args, cutLast)
}

func cutInThree(m *object.Machine, args object.Args, cut func(text, separator string) (string, string, bool)) (object.Value, error) {
	s := subjectOf(args[0])
	separator, err := s.separator(args[1], "must be str, not %s")
	if err != nil {
		return object.Absent, err
	}
	if err := m.Charge(len(s.text), 1); err != nil {
		return object.Absent, err
	}
	before, after, _ := cut(s.text, separator)
	return object.TupleOf(s.part(m, before), s.part(m, s.text[len(before):len(s.text)-len(after)]), s.part(m, after)), nil
}

func stripper(method string, left, right bool) object.NativeFunc {
	complaint := method + " arg must be None or str%.0s"
	return func(m *object.Machine, args object.Args) (object.Value, error) {
		s := subjectOf(args[0])
		text := s.text
		if args.Given(1) {
			set, err := s.operand(args[1], complaint)
			if err != nil {
				return object.Absent, err
			}
			if text, err = s.stripSet(m, set, left, right); err != nil {
				return object.Absent, err
			}
			return s.chargedPart(m, text)
		}
		if left {
			text = s.skip(text, true)
		}
		if right {
			text = s.skipBack(text, true)
		}
		if err := m.Tick((len(s.text) - len(text)) / bytesPerStep); err != nil {
			return object.Absent, err
		}
		return s.chargedPart(m, text)
	}
}

func (s *subject) stripSet(m *object.Machine, set string, left, right bool) (text string, err error) {
	text = s.text
	for left && text != "" && err == nil {
		_, width := s.first(text)
		if left, err = contains(m, set, text[:width]); left {
			text, err = text[width:], cmp.Or(err, m.Tick(1))
		}
	}
	for right && text != "" && err == nil {
		_, width := s.last(text)
		if right, err = contains(m, set, text[len(text)-width:]); right {
			text, err = text[:len(text)-width], cmp.Or(err, m.Tick(1))
		}
	}
	return text, err
}

// joined returns the items that join is given, which are good until the caller releases the stack.
func joined(m *object.Machine, iterable object.Value) ([]object.Value, error) {
	if items, ok := object.ExactItems(iterable); ok {
		return items, m.Tick(len(items))
	}
	if !object.Iterable(iterable) {
		return nil, object.Errorf(object.TypeError, "can only join an iterable")
	}
	items, _, err := object.Gather(m, iterable)
	return items, err
}

func strJoin(m *object.Machine, args object.Args) (object.Value, error) {
	defer m.Stack.Release(m.Stack.Mark())
	items, err := joined(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	if len(items) == 1 && items[0].Type() == object.StrType {
		return items[0], nil
	}
	for i, item := range items {
		if item.Type().Native != object.StrType {
			return object.Absent, object.Errorf(object.TypeError, "sequence item %d: expected str instance, %s found", i, item.TypeName())
		}
	}
	result, err := object.Join(m, strOf(args[0]), items)
	if err != nil {
		return object.Absent, err
	}
	return object.Ref(result), nil
}

func bytesJoin(m *object.Machine, args object.Args) (object.Value, error) {
	defer m.Stack.Release(m.Stack.Mark())
	items, err := joined(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	s := subjectOf(args[0])
	result := object.BorrowTextBuffer(m)
	for i, item := range items {
		text, err := bytesOperand(item)
		if err != nil {
			return object.Absent, object.Errorf(object.TypeError, "sequence item %d: expected a bytes-like object, %s found", i, item.TypeName())
		}
		if i > 0 {
			result.WriteString(s.text)
		}
		result.WriteString(text)
	}
	return s.take(&result)
}
