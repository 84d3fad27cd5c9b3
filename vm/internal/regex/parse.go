package regex

import (
	"fmt"
	"math"
	"strconv"

	"github.com/ouro/ouro/vm/internal/object"
)

// A parser builds a pattern's tree by recursive descent. It applies the flags as it goes, so the
// tree has none.
type parser struct {
	reader
	flags      Flags
	depth      int
	groups     []*node // by number; nil while a group is open
	names      []GroupName
	numbers    map[string]int
	warnings   []string
	refersBack bool // some part depends on what a group captured

	rules, mostGroups int // so far, with the Lexicon flag

	firstInLookbehind int         // the number of the first group in the enclosing lookbehind, or 0
	conditions        []reference // which may be to groups further on
	lateFault         string      // reported only if the syntax is sound
	shared            map[sharedKey]*charset
}

type reference struct{ number, position int }

func newParser(m *object.Machine, source Source, flags Flags) *parser {
	return &parser{reader: newReader(m, source), flags: flags, groups: []*node{nil}}
}

// pattern: alternation END
func (p *parser) pattern() *node {
	tree := p.alternation()
	p.settleAlphabet()
	if p.next != end {
		p.fail(p.at, "unbalanced parenthesis")
	}
	p.checkConditions()
	if p.lateFault != "" {
		p.fail(NoPosition, "%s", p.lateFault)
	}
	return tree
}

// checkConditions requires that the groups which conditionals have named so far exist by now.
func (p *parser) checkConditions() {
	for _, condition := range p.conditions {
		if condition.number >= len(p.groups) {
			p.fail(condition.position, "invalid group reference %d", condition.number)
		}
	}
	p.conditions = nil
}

// alternation: sequence ("|" sequence)*
func (p *parser) alternation() *node {
	arms := []*node{p.sequence(p.depth == 0)}
	for p.accept('|') {
		arms = append(arms, p.sequence(false))
	}
	return p.choice(arms)
}

// sequence: (atom quantifier?)*
//
// Flags for the whole pattern may come only at the start of the leading sequence.
func (p *parser) sequence(leading bool) *node {
	var items []*node
	var repeatable, repeated bool // of the last item
	for p.next != end && p.next != '|' && p.next != ')' {
		start := p.at
		t := p.take()
		if p.flags&Verbose != 0 && p.skipLayout(t) {
			continue
		}
		if least, most, ok := p.quantifier(t); ok {
			if !repeatable {
				p.fail(start, "nothing to repeat")
			}
			if repeated {
				p.fail(start, "multiple repeat")
			}
			items[len(items)-1], repeated = p.quantified(items[len(items)-1], least, most), true
		} else if item := p.atom(t, start, leading && len(items) == 0); item != nil {
			items = append(items, item)
			repeatable, repeated = t == '(' || item.kind != kindAssertion, false
		}
	}
	return p.concatenation(items)
}

// skipLayout reports whether t is white space or starts a comment, and takes the rest of a comment.
func (p *parser) skipLayout(t token) bool {
	if t != '#' {
		return t.in(" \t\n\r\v\f")
	}
	for t != '\n' && t != end {
		t = p.take()
	}
	return true
}

// unbounded is the upper bound of "*", and lies above any that can be written.
const unbounded = math.MaxUint32

// quantifier: "?" | "*" | "+" | "{" NUMBER "}" | "{" NUMBER? "," NUMBER? "}"
func (p *parser) quantifier(t token) (least, most int64, ok bool) {
	switch {
	case t == '?':
		return 0, 1, true
	case t == '*':
		return 0, unbounded, true
	case t == '+':
		return 1, unbounded, true
	case t != '{' || p.next == '}':
		return 0, 0, false
	}
	start := p.at
	low := p.takeWhile(decimalDigits, math.MaxInt)
	high := low
	if p.accept(',') {
		high = p.takeWhile(decimalDigits, math.MaxInt)
	}
	if !p.accept('}') {
		p.seek(start)
		return 0, 0, false
	}
	if least, most = repeatCount(low, 0), repeatCount(high, unbounded); most < least {
		p.fail(start, "min repeat greater than max repeat")
	}
	return least, most, true
}

func repeatCount(digits string, fallback int64) int64 {
	if digits == "" {
		return fallback
	}
	count, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || count >= unbounded {
		check(object.Errorf(object.OverflowError, "the repetition number is too large"))
	}
	return count
}

// quantified takes the "?" or "+" that may follow a quantifier.
func (p *parser) quantified(item *node, least, most int64) *node {
	switch {
	case p.accept('?'):
		return p.repeat(item, least, most, opLazy)
	case !p.accept('+'):
		return p.repeat(item, least, most, opGreedy)
	case item.isCharacter():
		return p.repeat(item, least, most, opPossessive)
	}
	// Python commits to each round as it ends, as well as to their number.
	return p.enclose(kindAtomic, p.repeat(p.enclose(kindAtomic, item), least, most, opGreedy))
}

// atom: group | set | escape | "." | "^" | "$" | CHARACTER
//
// It is nil for a comment or for flags.
func (p *parser) atom(t token, start int, leading bool) *node {
	switch {
	case t.isEscape():
		return p.escape(t, start)
	case t == '(':
		return p.group(start, leading)
	case t == '[':
		return p.set(start)
	case t == '.' && p.flags&DotAll != 0:
		return p.oneOf(&charset{negated: true})
	case t == '.':
		return p.oneOf(&charset{negated: true, ranges: []charRange{{'\n', '\n'}}})
	case t == '^' && p.flags&Multiline != 0:
		return p.assertion(opLineStart)
	case t == '^':
		return p.assertion(opTextStart)
	case t == '$' && p.flags&Multiline != 0:
		return p.assertion(opLineEnd)
	case t == '$':
		return p.assertion(opLastLineEnd)
	}
	return p.literal(t.char())
}

// set: "[" "^"? (member ("-" member)?)+ "]"
func (p *parser) set(start int) *node {
	if p.next == '[' {
		p.warn("nested set", p.at)
	}
	set := &charset{negated: p.accept('^')}
	for first := true; first || !p.accept(']'); first = false {
		if operation := setOperations[p.next]; !first && operation != "" && p.isDoubled() {
			p.warn(operation, p.at)
		}
		low := p.member(start)
		switch {
		case !p.accept('-'):
			set.add(low)
		case p.next == ']':
			set.add(low)
			set.add(member{char: '-'})
		default:
			set.ranges = append(set.ranges, p.rangeFrom(low, start))
		}
	}
	return p.oneOf(set)
}

// setOperations are what a doubled character may come to mean in a set.
var setOperations = map[token]string{
	'-': "set difference", '&': "set intersection", '~': "set symmetric difference", '|': "set union",
}

func (p *parser) isDoubled() bool { return p.at+1 < len(p.chars) && p.chars[p.at+1] == p.chars[p.at] }

func (p *parser) warn(construct string, position int) {
	p.warnings = append(p.warnings, fmt.Sprintf("Possible %s at position %d", construct, position))
}

// A member is a character or a category, as written in a set.
type member struct {
	token    token
	char     rune
	category categories
}

func (p *parser) member(setStart int) member {
	start := p.at
	switch t := p.take(); {
	case t == end:
		p.fail(setStart, "unterminated character set")
		return member{}
	case categoryOf(t) != 0:
		return member{token: t, category: categoryOf(t)}
	case t.isEscape():
		return member{token: t, char: p.characterEscape(t, start)}
	default:
		return member{token: t, char: t.char()}
	}
}

func (p *parser) rangeFrom(low member, setStart int) charRange {
	if p.next == '-' {
		p.warn(setOperations['-'], p.at-1)
	}
	high := p.member(setStart)
	if low.category != 0 || high.category != 0 || high.char < low.char {
		p.fail(p.at-low.token.length()-1-high.token.length(), "bad character range %s-%s", low.token, high.token)
	}
	return charRange{low.char, high.char}
}
