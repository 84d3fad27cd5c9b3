package re

import (
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/regex"
)

// keptTemplates is how many parsed replacements a pattern remembers.
const keptTemplates = 16

// templateOf parses a replacement, which is a str or a bytes-like object.
func (p *pattern) templateOf(m *object.Machine, v object.Value) (regex.Template, error) {
	source, err := requireText(v)
	if err != nil {
		return regex.Template{}, err
	}
	text := source.Text
	if source.mutable {
		text = strings.Clone(text)
	}
	if err := m.Tick(len(text) / 64); err != nil || !strings.Contains(text, `\`) {
		return regex.Template{Tail: text}, err
	}
	isBytes := source.str == nil
	if known, ok := p.templates[text]; ok && isBytes == p.isBytes {
		return known, nil
	}
	template, err := p.program.ParseTemplate(m, regex.Source{Text: text, IsBytes: isBytes})
	if err != nil || isBytes != p.isBytes {
		return template, patternError(m, err, source.value)
	}
	if p.templates == nil || len(p.templates) == keptTemplates {
		p.templates = map[string]regex.Template{}
	}
	p.templates[text] = template
	return template, nil
}

func requireText(v object.Value) (s subject, err error) {
	ok, err := s.view(v)
	if !ok {
		err = object.Errorf(object.TypeError, "decoding to str: need a bytes-like object, %s found", v.TypeName())
	}
	return s, err
}

// A rewriter builds the result of a substitution.
type rewriter struct {
	object.TextBuffer
	subject *subject
	pieces  int // written so far; an error names the piece at fault, as join would
}

// checkKind refuses a replacement that is not text of the subject's kind.
func (w *rewriter) checkKind(v object.Value, isText bool) error {
	_, isStr := v.Str()
	switch {
	case w.subject.str != nil && !isStr:
		return object.Errorf(object.TypeError, "sequence item %d: expected str instance, %s found", w.pieces, v.TypeName())
	case w.subject.str == nil && (isStr || !isText):
		return object.Errorf(object.TypeError, "sequence item %d: expected a bytes-like object, %s found", w.pieces, v.TypeName())
	}
	return nil
}

func (w *rewriter) copy(start, stop int32) {
	if start < stop {
		w.WriteString(w.subject.between(int(start), int(stop)))
		w.pieces++
	}
}

func (w *rewriter) expand(template regex.Template, spans []int32) {
	for _, part := range template.Parts {
		w.WriteString(part.Text)
		w.WriteString(w.subject.between(int(spans[2*part.Group]), int(spans[2*part.Group+1])))
	}
	w.WriteString(template.Tail)
}

// call writes what a function returns for a match.
func (w *rewriter) call(m *object.Machine, function object.Value, c *cursor, spans []int32) error {
	found, err := newMatch(m, c, spans)
	if err != nil {
		return err
	}
	result, err := object.Call(m, function, object.Ref(found))
	if err == nil {
		err = c.refresh()
	}
	if err != nil || result.IsNone() {
		return err
	}
	var piece subject
	isText, err := piece.view(result)
	if err == nil {
		err = w.checkKind(result, isText)
	}
	w.WriteString(piece.Text)
	w.pieces++
	return err
}

func patternSub(m *object.Machine, args object.Args) (object.Value, error) {
	result, _, err := substitute(m, args)
	return result, err
}

func patternSubn(m *object.Machine, args object.Args) (object.Value, error) {
	result, count, err := substitute(m, args)
	if err != nil {
		return object.Absent, err
	}
	return object.TupleOf(result, object.Int(count)), nil
}

// substitute takes the arguments self, repl, string and count.
func substitute(m *object.Machine, args object.Args) (result object.Value, count int, err error) {
	p, replacement := patternOf(args[0]), args[1]
	limit, err := optionalInt(m, args.Opt(3), 0)
	var template regex.Template
	if err == nil && !object.Callable(replacement) {
		template, err = p.templateOf(m, replacement)
	}
	var c cursor
	if err == nil {
		err = c.open(m, p, args[2], object.Absent, object.Absent)
	}
	w := rewriter{TextBuffer: object.NewTextBuffer(m), subject: &c.subject}
	for ; err == nil && (limit == 0 || count < limit); count++ {
		start := c.at
		var spans []int32
		if spans, err = c.next(m, 0); spans == nil {
			break
		}
		if w.copy(start, spans[0]); object.Callable(replacement) {
			err = w.call(m, replacement, &c, spans)
		} else if err = w.checkKind(replacement, true); err == nil {
			w.expand(template, spans)
		}
		if err == nil {
			err = w.Err()
		}
	}
	switch {
	case err != nil:
		return object.Absent, 0, err
	case count == 0:
		return c.slice(m, 0, len(c.Text)), 0, nil
	}
	w.copy(c.at, int32(len(c.Text)))
	return c.adopt(w.Bytes()), count, w.Err()
}

func matchExpand(m *object.Machine, args object.Args) (object.Value, error) {
	found := matchOf(args[0])
	template, err := found.pattern.templateOf(m, args[1])
	if err != nil {
		return object.Absent, err
	}
	s, err := requireText(found.text)
	w := rewriter{TextBuffer: object.NewTextBuffer(m), subject: &s}
	if err == nil {
		err = w.checkKind(args[1], true)
	}
	if err != nil {
		return object.Absent, err
	}
	w.expand(template, found.spans)
	return s.adopt(w.Bytes()), w.Err()
}
