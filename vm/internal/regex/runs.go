package regex

import (
	"math/bits"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
)

// This file moves over characters. Repeats of one character, which is where matching spends most of
// its time, are tight loops that leave at most one choice each. A position of -1 means failure.

// widthAt returns the number of bytes in the character at a position before the end.
func (x *Matcher) widthAt(at int) int {
	if c := x.Text[at]; c >= utf8.RuneSelf && x.Wide {
		return bits.LeadingZeros8(^c)
	}
	return 1
}

// charStart returns the start of the character that a byte belongs to.
func (x *Matcher) charStart(at int) int {
	for x.Wide && !utf8.RuneStart(x.Text[at]) {
		at--
	}
	return at
}

// back returns the position some characters earlier.
func (x *Matcher) back(at, count int) int {
	if !x.Wide {
		return max(at-count, -1)
	}
	for ; count > 0; count-- {
		if x.work++; at == 0 || x.work > batch && !x.pay() {
			return -1
		}
		at = x.charStart(at - 1)
	}
	return at
}

// memberAt returns the width of the character at a position if it is in a set, and otherwise 0.
func (x *Matcher) memberAt(set *charset, at int) int {
	switch {
	case at >= len(x.Text):
	case set.table[x.Text[at]]:
		return x.widthAt(at)
	case x.Text[at] >= utf8.RuneSelf && set.decodes:
		if c, width := object.DecodeRune(x.Text[at:]); set.contains(c) {
			return width
		}
	}
	return 0
}

// span returns the end of the run of a set's members that starts at a position, up to a limit.
func (x *Matcher) span(set *charset, at, limit int) int {
	for {
		from, text := at, x.Text[:at+min(limit-at, pieceSize)]
		if set.stopper >= 0 {
			at = indexFrom(text, at, byte(set.stopper))
		} else {
			for at < len(text) && set.table[text[at]] {
				at++
			}
		}
		x.work += (at - from) / bytesPerStep
		switch {
		case at == limit:
			return at
		case at < len(text):
			if text[at] < utf8.RuneSelf || !set.decodes {
				return at
			}
			width := x.memberAt(set, at)
			if width == 0 {
				return at
			}
			at += width
			x.work++
		}
		if x.work > batch && !x.pay() {
			return limit
		}
	}
}

// take passes at most count members of a set, and returns where that ends and how many there were.
func (x *Matcher) take(set *charset, at, count int) (stop, taken int) {
	if !x.Wide {
		stop = x.span(set, at, at+min(count, len(x.Text)-at))
		return stop, stop - at
	}
	for ; taken < count; taken++ {
		width := x.memberAt(set, at)
		if x.work++; width == 0 || x.work > batch && !x.pay() {
			break
		}
		at += width
	}
	return at, taken
}

// stretch returns where a repeat's shortest and longest runs end.
func (x *Matcher) stretch(in *instruction, at int) (shortest, longest int) {
	if shortest = x.shortest(in, at); shortest < 0 {
		return -1, -1
	}
	if in.most == endless {
		return shortest, x.span(in.set, shortest, len(x.Text))
	}
	longest, _ = x.take(in.set, shortest, int(in.most-in.least))
	return shortest, longest
}

func (x *Matcher) shortest(in *instruction, at int) int {
	switch in.least {
	case 0:
		return at
	case 1:
		if width := x.memberAt(in.set, at); width > 0 {
			return at + width
		}
	default:
		if stop, taken := x.take(in.set, at, int(in.least)); taken == int(in.least) {
			return stop
		}
	}
	return -1
}

// retreat returns the last place, from a position back to the shortest, where the rest of the pattern
// may follow a greedy repeat. Like extend, it gives up skipping after a piece, to let fuel be spent.
func (x *Matcher) retreat(pc int32, at, shortest int) int {
	guard, from := &x.program.code[pc].arms[0].guard, at
	for floor := max(shortest, at-pieceSize); at > floor && !guard.admits(x.Text, at); {
		at = x.charStart(at - 1)
	}
	x.work += (from - at) / bytesPerStep
	if at > shortest {
		x.push(pc, x.charStart(at-1), shortest)
	} else if !guard.admits(x.Text, at) {
		return -1
	}
	return at
}

func (x *Matcher) startLazily(pc int32, at int) int {
	in := &x.program.code[pc]
	shortest, longest := 0, len(x.Text)
	if in.most == endless {
		shortest = x.shortest(in, at)
	} else {
		shortest, longest = x.stretch(in, at)
	}
	if shortest < 0 {
		return -1
	}
	return x.extend(pc, shortest, longest)
}

// extend returns the first place, from a position up to the longest, where the rest of the pattern
// may follow a lazy repeat.
func (x *Matcher) extend(pc int32, at, longest int) int {
	in, from := &x.program.code[pc], at
	for guard := &in.arms[0].guard; at < longest; {
		width := x.memberAt(in.set, at)
		if width == 0 {
			break
		}
		if guard.has(x.Text[at]) || at-from >= pieceSize {
			x.push(pc, at+width, longest)
			break
		}
		at += width
	}
	x.work += (at - from) / bytesPerStep
	return at
}
