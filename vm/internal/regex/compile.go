package regex

import (
	"math"
	"slices"
	"strings"
)

// An instruction is one step of a program. On success the matcher goes on at next.
type instruction struct {
	op          opcode
	folding     folding
	next, other int32
	register    int32
	least, most int32
	set         *charset
	text        string
	arms        []target
}

// A target is a place in a program, with the bytes at which it is worth going there.
type target struct {
	guard byteSet
	pc    int32
}

type opcode uint8

const (
	opMatch opcode = iota // the pattern's end
	opByte                // text, of one byte
	opText                // text
	opSet                 // one member of set

	// From least to most members of set, and then arms[0].
	opGreedy
	opLazy
	opPossessive

	opBranch // each of arms in turn
	opOpen   // register = the position
	opClose  // the same, and its group is now the last to have closed

	// A loop keeps in register the rounds done, and in the next one where the last began.
	opLoopStart
	opLoop     // from least to most rounds of other, as many as can be
	opLazyLoop // the same, as few as can be

	// A part that is never re-entered keeps in register the stack's height at its start, and in the
	// next one the position.
	opMark
	opCommit    // forget the choices made since the mark
	opRewind    // the same, and return to the marked position
	opOtherwise // go on, leaving other as the choice to fall back on
	opReject    // undo everything since the mark, and fail
	opBack      // move back by least characters

	opBackreference // what the group at register captured
	opIfCaptured    // go on at other unless the group at register has captured

	opTextStart
	opLineStart
	opTextEnd
	opLineEnd
	opLastLineEnd // the end, or a newline that ends the text
	opBoundary    // between a member of set and anything else
	opNotBoundary
)

// endless is the most of a repeat with no bound. No text is longer.
const endless = math.MaxInt32

func clamp(count int64) int32 { return int32(min(count, endless)) }

// A generator compiles a tree from its end to its start. Each node is given what follows it, so
// there are no jumps to patch, and a choice can be guarded by the bytes that each way on needs.
type generator struct{ *Program }

// generate fills in a program's code, and returns the bytes that can start a match.
func generate(program *Program, tree *node) byteSet {
	g := generator{program}
	g.registers = 2 * (g.Groups + 1)
	start := g.node(tree, g.final(instruction{op: opMatch}))
	g.entry = start.pc
	return start.guard
}

func (g generator) emit(in instruction) int32 {
	g.code = append(g.code, in)
	return int32(len(g.code) - 1)
}

// final emits the end of the pattern, or of a part that commits to the first way to reach it. Such
// a part must find that way whatever comes afterwards, so its end admits every byte.
func (g generator) final(in instruction) target { return target{anyByte, g.emit(in)} }

func (g generator) registerPair() int32 {
	g.registers += 2
	return int32(g.registers - 2)
}

func (g generator) node(n *node, next target) target {
	return target{n.lead.before(next.guard), g.entryOf(n, next)}
}

func (g generator) entryOf(n *node, next target) int32 {
	group := int32(2 * n.number)
	switch n.kind {
	case kindLiteral:
		return g.literal(n.text, next)
	case kindSet:
		return g.emit(instruction{op: opSet, set: n.set, next: next.pc})
	case kindAssertion:
		return g.emit(instruction{op: n.op, set: n.set, next: next.pc})
	case kindSequence:
		return g.sequence(n.children, next)
	case kindChoice:
		return g.emit(instruction{op: opBranch, arms: g.each(n.children, next)})
	case kindRepeat:
		return g.repeat(n, next)
	case kindCapture:
		next.pc = g.emit(instruction{op: opClose, register: group + 1, next: next.pc})
		return g.emit(instruction{op: opOpen, register: group, next: g.entryOf(n.children[0], next)})
	case kindBackreference:
		return g.emit(instruction{op: opBackreference, register: group, folding: n.folding, next: next.pc})
	case kindConditional:
		arms := g.each(n.children, next)
		return g.emit(instruction{op: opIfCaptured, register: group, next: arms[0].pc, other: arms[1].pc})
	}
	return g.committed(n, next)
}

func (g generator) each(arms []*node, next target) []target {
	targets := make([]target, len(arms))
	for i, arm := range arms {
		targets[i] = g.node(arm, next)
	}
	return targets
}

func (g generator) literal(text string, next target) int32 {
	if len(text) == 1 {
		return g.emit(instruction{op: opByte, text: text, next: next.pc})
	}
	return g.emit(instruction{op: opText, text: text, next: next.pc})
}

// sequence joins each run of literals into one instruction.
func (g generator) sequence(items []*node, next target) int32 {
	for len(items) > 0 {
		first := len(items) - 1
		for first > 0 && items[first].kind == kindLiteral && items[first-1].kind == kindLiteral {
			first--
		}
		item := items[first]
		if item.kind == kindLiteral {
			var run strings.Builder
			for _, literal := range items[first:] {
				run.WriteString(literal.text)
			}
			next = target{item.lead.bytes, g.literal(run.String(), next)}
		} else {
			next = g.node(item, next)
		}
		items = items[:first]
	}
	return next.pc
}

// repeat chooses the cheapest form of a repetition.
func (g generator) repeat(n *node, next target) int32 {
	body, least, most := n.children[0], clamp(n.count.least), clamp(n.count.most)
	switch {
	case n.set != nil:
		op := n.op
		if least == most || !n.set.leading.overlaps(next.guard) {
			op = opPossessive // only the longest run can be followed by the rest
		}
		return g.emit(instruction{op: op, set: n.set, least: least, most: most, next: next.pc, arms: []target{next}})
	case least == 0 && most == 1:
		return g.emit(fork(n.op, g.node(body, next), next))
	}

	loop := target{body.lead.bytes.union(next.guard), g.emit(instruction{})}
	round := g.node(body, loop)
	if least <= 1 && most == endless && body.width.least > 0 {
		// There is nothing to count, and no round can be empty.
		if g.code[loop.pc] = fork(n.op, round, next); least == 1 {
			return round.pc
		}
		return loop.pc
	}
	op, counter := opLoop, g.registerPair()
	if n.op == opLazy {
		op = opLazyLoop
	}
	g.code[loop.pc] = instruction{op: op, register: counter, least: least, most: most, other: round.pc, next: next.pc}
	return g.emit(instruction{op: opLoopStart, register: counter, next: loop.pc})
}

// fork is the choice between another round and going on, in the order that a repeat prefers.
func fork(manner opcode, round, exit target) instruction {
	arms := []target{round, exit}
	if manner == opLazy {
		slices.Reverse(arms)
	}
	return instruction{op: opBranch, arms: arms}
}

// committed compiles an atomic group or a lookaround.
func (g generator) committed(n *node, next target) int32 {
	ending, mark := opRewind, g.registerPair()
	if n.kind == kindAtomic {
		ending = opCommit
	} else if n.negated {
		ending = opReject
	}
	pc := g.entryOf(n.children[0], g.final(instruction{op: ending, register: mark, next: next.pc}))
	if n.count.least > 0 {
		pc = g.emit(instruction{op: opBack, least: clamp(n.count.least), next: pc})
	}
	if n.negated {
		pc = g.emit(instruction{op: opOtherwise, next: pc, other: next.pc})
	}
	return g.emit(instruction{op: opMark, register: mark, next: pc})
}
