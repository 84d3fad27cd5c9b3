package regex

import (
	"cmp"
	"math"
	"unicode"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/types/text"
)

// This file parses everything in parentheses. Each start is the position of the opening one.

// group: "(" alternation ")" | "(?" extension ")"
func (p *parser) group(start int, leading bool) *node {
	check(p.m.Enter("while compiling a regular expression"))
	defer p.m.Leave()
	if !p.accept('?') {
		if p.flags&Lexicon != 0 && p.depth == 0 {
			return p.rule(start)
		}
		return p.capture(start)
	}
	switch t := p.takeRequired(); {
	case t == ':':
		return p.body(start)
	case t == '>':
		return p.enclose(kindAtomic, p.body(start))
	case t == 'P':
		return p.named(start)
	case t == '=' || t == '!':
		return p.lookaround(p.body(start), t == '!', 0)
	case t == '<':
		return p.lookbehind(start)
	case t == '(':
		return p.conditional(start)
	case t == '#':
		p.comment(start)
	case t == '-' || flagLetters[t] != 0:
		return p.flagged(t, start, leading)
	default:
		p.fail(start+1, "unknown extension ?%s", t)
	}
	return nil
}

func (p *parser) takeRequired() token {
	if p.next == end {
		p.fail(p.at, "unexpected end of pattern")
	}
	return p.take()
}

// body: alternation ")"
func (p *parser) body(start int) *node {
	p.depth++
	body := p.alternation()
	p.depth--
	p.close(start)
	return body
}

func (p *parser) close(start int) {
	if !p.accept(')') {
		p.fail(start, "missing ), unterminated subpattern")
	}
}

func (p *parser) comment(start int) {
	for !p.accept(')') {
		if p.take() == end {
			p.fail(start, "missing ), unterminated comment")
		}
	}
}

func (p *parser) capture(start int) *node {
	number := len(p.groups)
	p.groups = append(p.groups, nil)
	group := p.enclose(kindCapture, p.body(start))
	group.number, p.groups[number] = number, group
	return group
}

// rule parses one of a lexicon's groups. It closes last, so it is the one that a match reports.
func (p *parser) rule(start int) *node {
	p.groups, p.names, p.numbers = []*node{nil}, nil, nil
	group := p.enclose(kindCapture, p.body(start))
	p.checkConditions()
	p.rules++
	group.number, p.mostGroups = p.rules, max(p.mostGroups, p.rules, len(p.groups)-1)
	return group
}

// named: "<" NAME ">" body | "=" NAME ")"
func (p *parser) named(start int) *node {
	t := p.takeRequired()
	position := p.at
	if t == '=' {
		return p.backreference(p.knownGroup(p.name(')', "group name"), position), position)
	}
	if t != '<' {
		p.fail(start+1, "unknown extension ?P%s", t)
	}
	name, number := p.name('>', "group name"), len(p.groups)
	p.checkGroupName(name, position)
	if earlier, taken := p.numbers[name]; taken {
		p.fail(position, "redefinition of group name %s as group %d; was group %d", text.Repr(name), number, earlier)
	}
	if p.numbers == nil {
		p.numbers = map[string]int{}
	}
	p.numbers[name], p.names = number, append(p.names, GroupName{name, number})
	return p.capture(start)
}

func (p *parser) knownGroup(name string, position int) int {
	p.checkGroupName(name, position)
	number, ok := p.numbers[name]
	if !ok {
		p.fail(position, "unknown group name %s", text.Repr(name))
	}
	return number
}

func (p *parser) backreference(number, position int) *node {
	p.requireClosed(number, position)
	p.noteReference(number)
	return p.add(node{
		kind: kindBackreference, number: number, folding: p.folding(),
		width: p.groups[number].width, lead: lead{bytes: anyByte},
	})
}

func (p *parser) requireClosed(number, position int) {
	if number >= len(p.groups) || p.groups[number] == nil {
		p.fail(position, "cannot refer to an open group")
	}
}

// noteReference checks a use of a group. In a lookbehind, its width must be known already.
func (p *parser) noteReference(number int) {
	p.refersBack = true
	if p.firstInLookbehind == 0 {
		return
	}
	p.requireClosed(number, p.at)
	if number >= p.firstInLookbehind {
		p.fail(p.at, "cannot refer to group defined in the same lookbehind subpattern")
	}
}

// lookbehind: ("=" | "!") body
func (p *parser) lookbehind(start int) *node {
	t := p.takeRequired()
	if t != '=' && t != '!' {
		p.fail(start+1, "unknown extension ?<%s", t)
	}
	outer := p.firstInLookbehind
	p.firstInLookbehind = cmp.Or(outer, len(p.groups))
	body := p.body(start)
	p.firstInLookbehind = outer
	if body.width.least > math.MaxUint32 {
		p.lateFault = cmp.Or(p.lateFault, "looks too much behind")
	} else if body.width.least != body.width.most {
		p.lateFault = cmp.Or(p.lateFault, "look-behind requires fixed-width pattern")
	}
	return p.lookaround(body, t == '!', body.width.least)
}

// conditional: (NAME | NUMBER) ")" sequence ("|" sequence)? ")"
func (p *parser) conditional(start int) *node {
	position := p.at
	name := p.name(')', "group name")
	number, numbered := p.groupNumber(name, position, maxGroups-1)
	if !numbered {
		number = p.knownGroup(name, position)
	} else if number == 0 {
		p.fail(position, "bad group number")
	}
	p.conditions = append(p.conditions, reference{number, position})
	p.noteReference(number)

	p.depth++
	arms := []*node{p.sequence(false), p.concatenation(nil)}
	if p.accept('|') {
		if arms[1] = p.sequence(false); p.next == '|' {
			p.fail(p.at, "conditional backref with more than two branches")
		}
	}
	p.depth--
	p.close(start)
	conditional := p.choice(arms)
	conditional.kind, conditional.number = kindConditional, number
	return conditional
}

var flagLetters = map[token]Flags{
	'i': IgnoreCase, 'L': Locale, 'm': Multiline, 's': DotAll, 'x': Verbose, 'a': ASCII, 'u': Unicode,
}

// flagged: LETTER+ ")" | LETTER* ("-" LETTER+)? ":" body
func (p *parser) flagged(t token, start int, leading bool) *node {
	var on, off Flags
	for ; !t.in("-:)"); t = p.flagToken("-:)", "missing -, : or )") {
		on = p.turnOn(on, flagLetters[t])
	}
	if t == ')' {
		if !leading {
			p.fail(start, "global flags not at the start of the expression")
		}
		p.flags |= on
		return nil
	}
	if t == '-' {
		off = p.flagsTurnedOff()
	}
	if on&off != 0 {
		p.fail(p.at-1, "bad inline flags: flag turned on and off")
	}
	if on&alphabets != 0 {
		off |= alphabets
	}
	outer := p.flags
	p.flags = outer&^off | on
	body := p.body(start)
	p.flags = outer
	return body
}

// flagToken takes a flag's letter or one of the characters that may follow one.
func (p *parser) flagToken(followers, complaint string) token {
	position := p.at
	t := p.take()
	if flagLetters[t] == 0 && !t.in(followers) {
		if unicode.IsLetter(rune(t)) {
			complaint = "unknown flag"
		}
		p.fail(position, "%s", complaint)
	}
	return t
}

func (p *parser) turnOn(on, flag Flags) Flags {
	switch {
	case flag == Locale && !p.isBytes:
		p.fail(p.at, "bad inline flags: cannot use 'L' flag with a str pattern")
	case flag == Unicode && p.isBytes:
		p.fail(p.at, "bad inline flags: cannot use 'u' flag with a bytes pattern")
	case flag&alphabets != 0 && on&alphabets&^flag != 0:
		p.fail(p.at, "bad inline flags: flags 'a', 'u' and 'L' are incompatible")
	}
	return on | flag
}

func (p *parser) flagsTurnedOff() (off Flags) {
	for t := p.flagToken("", "missing flag"); t != ':'; t = p.flagToken(":", "missing :") {
		if off |= flagLetters[t]; off&alphabets != 0 {
			p.fail(p.at, "bad inline flags: cannot turn off flags 'a', 'u' and 'L'")
		}
	}
	return off
}

// settleAlphabet checks that the whole pattern's flags choose one alphabet, and fills in the default.
func (p *parser) settleAlphabet() {
	complaint := ""
	switch chosen := p.flags & alphabets; {
	case p.isBytes && chosen&Unicode != 0:
		complaint = "cannot use UNICODE flag with a bytes pattern"
	case p.isBytes && chosen == ASCII|Locale:
		complaint = "ASCII and LOCALE flags are incompatible"
	case p.isBytes:
	case chosen&Locale != 0:
		complaint = "cannot use LOCALE flag with a str pattern"
	case chosen == ASCII|Unicode:
		complaint = "ASCII and UNICODE flags are incompatible"
	case chosen == 0:
		p.flags |= Unicode
	}
	if complaint != "" {
		check(object.Errorf(object.ValueError, "%s", complaint))
	}
}

// isUnicode reports whether categories and case reach beyond ASCII here.
func (p *parser) isUnicode() bool { return !p.isBytes && p.flags&ASCII == 0 }

func (p *parser) folding() folding {
	switch {
	case p.flags&IgnoreCase == 0:
		return exactCase
	case p.isUnicode():
		return foldUnicode
	}
	return foldASCII
}
