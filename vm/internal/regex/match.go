package regex

import "strings"

// A choice is an entry of the backtracking stack. Most are a way not yet tried at the instruction
// pc. One whose pc is negative undoes a write: register ^pc held at, and detail was the last group.
type choice struct {
	pc, at int32
	detail int32 // of opBranch, the arm; of opGreedy and opLazy, the last position to try
}

const choiceSize = 12

func (x *Matcher) push(pc int32, at, detail int) {
	x.stack = append(x.stack, choice{pc, int32(at), int32(detail)})
}

// write sets a register so that backtracking restores it.
func (x *Matcher) write(register int32, value int) {
	x.stack = append(x.stack, choice{^register, x.registers[register], x.lastGroup})
	x.registers[register] = int32(value)
}

// run tries for a match that starts at a position. Failure leaves the groups as they were.
//
// Each case either moves on with "continue" or falls out of the switch to backtrack.
func (x *Matcher) run(start int) bool {
	code, text := x.program.code, x.Text
	pc, at := x.program.entry, start
	for {
		if x.work++; x.work > batch && !x.pay() {
			return false
		}
		in, here := &code[pc], pc
		pc = in.next
		switch in.op {
		case opMatch:
			if (x.mode&ToEnd == 0 || at == len(text)) && (x.mode&Advance == 0 || at != x.origin) {
				x.registers[0], x.registers[1] = int32(start), int32(at)
				return true
			}
		case opByte:
			if at < len(text) && text[at] == in.text[0] {
				at++
				continue
			}
		case opText:
			if x.work += len(in.text) / bytesPerStep; strings.HasPrefix(text[at:], in.text) {
				at += len(in.text)
				continue
			}
		case opSet:
			if width := x.memberAt(in.set, at); width > 0 {
				at += width
				continue
			}
		case opPossessive:
			if _, at = x.stretch(in, at); at >= 0 {
				continue
			}
		case opGreedy:
			if shortest, longest := x.stretch(in, at); longest >= 0 {
				if at = x.retreat(here, longest, shortest); at >= 0 {
					continue
				}
			}
		case opLazy:
			if at = x.startLazily(here, at); at >= 0 {
				continue
			}
		case opBranch:
			if pc = x.branch(here, at, 0); pc >= 0 {
				continue
			}
		case opOpen:
			x.write(in.register, at)
			continue
		case opClose:
			x.write(in.register, at)
			x.lastGroup = in.register / 2
			continue
		case opLoopStart:
			x.write(in.register, 0)
			x.write(in.register+1, unset)
			continue
		case opLoop, opLazyLoop:
			pc = x.loop(here, at)
			continue
		case opMark:
			x.registers[in.register], x.registers[in.register+1] = int32(len(x.stack)), int32(at)
			continue
		case opRewind:
			at = int(x.registers[in.register+1])
			fallthrough
		case opCommit:
			x.commit(int(x.registers[in.register]))
			continue
		case opOtherwise:
			x.push(here, at, 0)
			continue
		case opReject:
			x.commit(int(x.registers[in.register]))
		case opBack:
			if at = x.back(at, int(in.least)); at >= 0 {
				continue
			}
		case opBackreference:
			if at = x.backreference(in, at); at >= 0 {
				continue
			}
		case opIfCaptured:
			if _, ok := x.captured(in.register); !ok {
				pc = in.other
			}
			continue
		default:
			if x.holds(in, at) {
				continue
			}
		}
		if pc, at = x.backtrack(); pc < 0 {
			return false
		}
	}
}

// backtrack returns to the latest choice that has a way left. The pc is negative if there is none.
func (x *Matcher) backtrack() (pc int32, at int) {
	for len(x.stack) > 0 {
		c := x.stack[len(x.stack)-1]
		x.stack = x.stack[:len(x.stack)-1]
		if c.pc < 0 {
			x.registers[^c.pc], x.lastGroup = c.at, c.detail
			continue
		}
		if x.work++; x.work > batch && !x.pay() {
			break
		}
		in := &x.program.code[c.pc]
		switch pc, at = in.next, int(c.at); in.op {
		case opBranch:
			pc = x.branch(c.pc, at, int(c.detail))
		case opGreedy:
			at = x.retreat(c.pc, at, int(c.detail))
		case opLazy:
			at = x.extend(c.pc, at, int(c.detail))
		case opLazyLoop:
			pc = x.optionalRound(in, at)
		case opOtherwise:
			pc = in.other
		}
		if pc >= 0 && at >= 0 {
			return pc, at
		}
	}
	return -1, 0
}

// commit forgets the choices above a height of the stack, and keeps the record of the writes.
func (x *Matcher) commit(height int) {
	kept := x.stack[:height]
	for _, c := range x.stack[height:] {
		if c.pc < 0 {
			kept = append(kept, c)
		}
	}
	x.work += (len(x.stack) - height) / bytesPerStep
	x.stack = kept
}

// branch returns the first arm from an index on that admits the next byte, or -1. It leaves a choice
// only if a later arm does too, so a pattern that one byte of lookahead decides needs no stack.
func (x *Matcher) branch(pc int32, at, from int) int32 {
	arms := x.program.code[pc].arms
	x.work += (len(arms) - from) / bytesPerStep
	chosen := int32(-1)
	for i := from; i < len(arms); i++ {
		if !arms[i].guard.admits(x.Text, at) {
			continue
		}
		if chosen >= 0 {
			x.push(pc, at, i)
			break
		}
		chosen = arms[i].pc
	}
	return chosen
}

// loop decides what follows a round of a counted loop. An optional round may match nothing, but is
// then the last.
func (x *Matcher) loop(pc int32, at int) int32 {
	in := &x.program.code[pc]
	switch rounds := x.registers[in.register]; {
	case rounds < in.least:
		x.write(in.register, int(rounds)+1)
		return in.other
	case rounds >= in.most || int(x.registers[in.register+1]) == at:
		return in.next
	}
	if x.push(pc, at, 0); in.op == opLazyLoop {
		return in.next
	}
	return x.optionalRound(in, at)
}

func (x *Matcher) optionalRound(in *instruction, at int) int32 {
	x.write(in.register, int(x.registers[in.register])+1)
	x.write(in.register+1, at)
	return in.other
}

// holds tests an assertion about a position.
func (x *Matcher) holds(in *instruction, at int) bool {
	text := x.Text
	switch in.op {
	case opTextStart:
		return at == 0
	case opLineStart:
		return at == 0 || text[at-1] == '\n'
	case opTextEnd:
		return at == len(text)
	case opLineEnd:
		return at == len(text) || text[at] == '\n'
	case opLastLineEnd:
		return at == len(text) || text[at:] == "\n"
	}
	wordBefore := at > 0 && x.memberAt(in.set, x.charStart(at-1)) > 0
	wordAfter := x.memberAt(in.set, at) > 0
	return text != "" && (wordBefore != wordAfter) == (in.op == opBoundary) // neither holds in ""
}

func (x *Matcher) captured(register int32) (string, bool) {
	start, stop := x.registers[register], x.registers[register+1]
	if start == unset || stop < start {
		return "", false
	}
	return x.Text[start:stop], true
}

// backreference returns the position after another copy of a group's text, or -1.
func (x *Matcher) backreference(in *instruction, at int) int {
	wanted, ok := x.captured(in.register)
	if !ok {
		return -1
	}
	if in.folding == exactCase {
		if x.work += len(wanted) / bytesPerStep; !strings.HasPrefix(x.Text[at:], wanted) {
			return -1
		}
		return at + len(wanted)
	}
	for wanted != "" {
		if x.work++; at == len(x.Text) || x.work > batch && !x.pay() {
			return -1
		}
		a, wantedWidth := decode(wanted, x.Wide)
		b, width := decode(x.Text[at:], x.Wide)
		if in.folding.lower(a) != in.folding.lower(b) {
			return -1
		}
		wanted, at = wanted[wantedWidth:], at+width
	}
	return at
}
