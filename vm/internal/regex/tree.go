package regex

import (
	"math"

	"github.com/ouro/ouro/vm/internal/object"
)

// A node is a part of a pattern. Its constructor works out its width and lead from its children's.
type node struct {
	kind     kind
	op       opcode // of an assertion; of a repeat, its manner
	negated  bool   // of a lookaround
	folding  folding
	number   int      // of a group
	count    bounds   // of a repeat; of a lookaround, how far back it starts
	text     string   // of a literal: one character, encoded as in a subject
	set      *charset // also of a boundary, and of a repeat of one character
	children []*node

	width bounds // in characters
	lead  lead
}

type kind uint8

const (
	kindLiteral kind = iota
	kindSet
	kindAssertion
	kindSequence
	kindChoice
	kindRepeat
	kindCapture
	kindAtomic
	kindLookaround
	kindBackreference
	kindConditional
)

type bounds struct{ least, most int64 }

// vast is where widths stop growing, so that their sums cannot overflow.
const vast = math.MaxInt64 / 2

func product(a, b int64) int64 {
	if a != 0 && b > vast/a {
		return vast
	}
	return a * b
}

// A lead is what must hold of the next byte, if there is one, for a node to match. It may admit too
// much but never too little, so the matcher can leave untried whatever it rules out.
type lead struct {
	bytes       byteSet
	transparent bool // whatever may lead the rest of the pattern is admitted too
}

// before returns the bytes that can lead a node together with what follows it.
func (l lead) before(following byteSet) byteSet {
	if l.transparent {
		return l.bytes.union(following)
	}
	return l.bytes
}

func (n *node) isCharacter() bool { return n.kind == kindLiteral || n.kind == kindSet }

// The bytes charged for a node with its instructions, and for a set.
const (
	nodeCost = 256
	setCost  = 384
)

func (p *parser) add(n node) *node {
	check(p.m.Charge(1, nodeCost))
	return &n
}

func (p *parser) literal(c rune) *node {
	if folding := p.folding(); folding.otherCase(c) != c {
		return p.oneOf(&charset{ranges: []charRange{{c, c}}})
	}
	encoded := []byte{byte(c)}
	if !p.isBytes {
		encoded = object.AppendRune(encoded[:0], c)
	}
	literal := p.add(node{kind: kindLiteral, text: string(encoded), width: bounds{1, 1}})
	literal.lead.bytes.add(encoded[0])
	return literal
}

func (p *parser) oneOf(set *charset) *node {
	set = p.prepare(set, p.folding())
	return p.add(node{kind: kindSet, set: set, width: bounds{1, 1}, lead: lead{bytes: set.leading}})
}

// A sharedKey identifies a set of at most one range. Those are the ones that patterns repeat.
type sharedKey struct {
	only             charRange
	ranges           int
	categories       categories
	folding          folding
	negated, unicode bool
}

// prepare returns a set, or an equal one, ready for matching.
func (p *parser) prepare(set *charset, folding folding) *charset {
	set.mergeRanges()
	set.folding, set.unicode = folding, p.isUnicode()
	key := sharedKey{charRange{}, len(set.ranges), set.categories, folding, set.negated, set.unicode}
	if len(set.ranges) == 1 {
		key.only = set.ranges[0]
	}
	if known := p.shared[key]; known != nil {
		return known
	}
	check(p.m.Charge(1, setCost+8*len(set.ranges)))
	set.tabulate(p.isBytes)
	if p.shared == nil {
		p.shared = map[sharedKey]*charset{}
	}
	if len(set.ranges) <= 1 {
		p.shared[key] = set
	}
	return set
}

func (p *parser) assertion(op opcode) *node {
	assertion := p.add(node{kind: kindAssertion, op: op})
	switch op {
	case opTextEnd: // no byte can come next
	case opLineEnd, opLastLineEnd:
		assertion.lead.bytes.add('\n')
	case opBoundary, opNotBoundary:
		assertion.set = p.prepare(&charset{categories: word}, exactCase)
		fallthrough
	default:
		assertion.lead.transparent = true
	}
	return assertion
}

func (p *parser) concatenation(items []*node) *node {
	if len(items) == 1 {
		return items[0]
	}
	sequence := p.add(node{kind: kindSequence, children: items, lead: lead{transparent: true}})
	for _, item := range items {
		sequence.width.least = min(sequence.width.least+item.width.least, vast)
		sequence.width.most = min(sequence.width.most+item.width.most, vast)
		if sequence.lead.transparent {
			sequence.lead = lead{sequence.lead.bytes.union(item.lead.bytes), item.lead.transparent}
		}
	}
	return sequence
}

func (p *parser) choice(arms []*node) *node {
	if len(arms) == 1 {
		return arms[0]
	}
	choice := p.add(node{kind: kindChoice, children: arms, width: arms[0].width})
	for _, arm := range arms {
		choice.width = bounds{min(choice.width.least, arm.width.least), max(choice.width.most, arm.width.most)}
		choice.lead = lead{choice.lead.bytes.union(arm.lead.bytes), choice.lead.transparent || arm.lead.transparent}
	}
	return choice
}

func (p *parser) enclose(kind kind, body *node) *node {
	return p.add(node{kind: kind, children: []*node{body}, width: body.width, lead: body.lead})
}

func (p *parser) repeat(body *node, least, most int64, manner opcode) *node {
	repeat := p.enclose(kindRepeat, body)
	repeat.op, repeat.count = manner, bounds{least, most}
	if most == unbounded {
		most = vast
	}
	repeat.width = bounds{product(body.width.least, least), product(body.width.most, most)}
	repeat.lead.transparent = body.lead.transparent || least == 0
	switch body.kind {
	case kindSet:
		repeat.set = body.set
	case kindLiteral:
		c, _ := decode(body.text, !p.isBytes)
		repeat.set = p.prepare(&charset{ranges: []charRange{{c, c}}}, exactCase)
	}
	return repeat
}

func (p *parser) lookaround(body *node, negated bool, behind int64) *node {
	look := p.enclose(kindLookaround, body)
	look.negated, look.count, look.width = negated, bounds{behind, behind}, bounds{}
	if negated || behind > 0 {
		look.lead = lead{transparent: true}
	}
	return look
}
