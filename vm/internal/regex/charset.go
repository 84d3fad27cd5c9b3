package regex

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/ucd"
)

// A byteSet has a bit for each byte.
type byteSet [4]uint64

var anyByte = byteSet{1<<64 - 1, 1<<64 - 1, 1<<64 - 1, 1<<64 - 1}

func (s *byteSet) add(c byte)      { s[c>>6] |= 1 << (c & 63) }
func (s *byteSet) has(c byte) bool { return s[c>>6]>>(c&63)&1 != 0 }

// admits reports whether a position is at the end of a text, or at one of the bytes.
func (s *byteSet) admits(text string, at int) bool {
	return uint(at) >= uint(len(text)) || s.has(text[at])
}

func (s byteSet) union(other byteSet) byteSet {
	return byteSet{s[0] | other[0], s[1] | other[1], s[2] | other[2], s[3] | other[3]}
}

func (s byteSet) overlaps(other byteSet) bool {
	return s[0]&other[0]|s[1]&other[1]|s[2]&other[2]|s[3]&other[3] != 0
}

// categories has a bit for each of \d, \s and \w, and for each of their opposites.
type categories uint8

const (
	digit categories = 1 << iota
	space
	word
	notDigit
	notSpace
	notWord

	opposites = notDigit | notSpace | notWord
)

func categoryOf(t token) categories {
	if i := strings.IndexRune("dswDSW", t.char()); i >= 0 && t.isEscape() {
		return 1 << i
	}
	return 0
}

// classify returns the three categories that a character is in.
func classify(c rune, isUnicode bool) categories {
	switch {
	case c >= utf8.RuneSelf && !isUnicode:
		return opposites
	case c == '_' || unicode.IsLetter(c):
		return notDigit | notSpace | word
	case unicode.IsDigit(c):
		return digit | notSpace | word
	case ucd.IsSpace(c) && (isUnicode || c <= '\r' || c == ' '):
		return notDigit | space | notWord
	case ucd.IsAlnum(c):
		return notDigit | notSpace | word
	}
	return opposites
}

// A folding is a rule for which characters differ only in case.
type folding uint8

const (
	exactCase folding = iota
	foldASCII
	foldUnicode
)

// extraCases are the rings of characters that Python holds equal and unicode.SimpleFold does not:
// the Turkish i's, and pairs whose upper case is the same several characters.
var extraCases = [...][]rune{{'I', 'i', 'İ', 'ı'}, {0x390, 0x1FD3}, {0x3B0, 0x1FE3}, {0xFB05, 0xFB06}}

// otherCase steps around the ring of the characters that equal c. For most, that is c alone.
func (f folding) otherCase(c rune) rune {
	switch {
	case f == foldUnicode:
		for _, ring := range extraCases {
			if i := slices.Index(ring, c); i >= 0 {
				return ring[(i+1)%len(ring)]
			}
		}
		return unicode.SimpleFold(c)
	case f == foldASCII && isLetter(c):
		return c ^ 0x20
	}
	return c
}

// lower is the form in which a backreference compares characters.
func (f folding) lower(c rune) rune {
	if f == foldUnicode || c < utf8.RuneSelf {
		return unicode.ToLower(c)
	}
	return c
}

// A charset is a set of characters. Matching asks its table, which is indexed by a byte of the
// subject; only a character beyond ASCII that the table cannot decide is decoded.
type charset struct {
	// table tells which bytes are members. If a str's set has all the characters beyond ASCII it has
	// all their bytes, so that a run can be scanned without decoding; otherwise it has none of them.
	table   [256]bool
	decodes bool    // some characters beyond ASCII are members, and some are not
	leading byteSet // the bytes that can start a member
	stopper int     // the only byte that the table lacks, or -1

	ranges     []charRange
	categories categories
	folding    folding
	negated    bool
	unicode    bool
}

type charRange struct{ low, high rune }

func (s *charset) add(m member) {
	if s.categories |= m.category; m.category == 0 {
		s.ranges = append(s.ranges, charRange{m.char, m.char})
	}
}

// contains is the definition of membership, from which the table is made.
func (s *charset) contains(c rune) bool {
	found := s.inRanges(c) || s.categories != 0 && s.categories&classify(c, s.unicode) != 0
	for other := s.folding.otherCase(c); !found && other != c; other = s.folding.otherCase(other) {
		found = s.inRanges(other)
	}
	return found != s.negated
}

func (s *charset) inRanges(c rune) bool {
	low, high := 0, len(s.ranges)
	for low < high {
		if middle := (low + high) / 2; s.ranges[middle].high < c {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low < len(s.ranges) && s.ranges[low].low <= c
}

// tabulate readies for matching a set whose ranges are merged.
func (s *charset) tabulate(isBytes bool) {
	s.decodes = !isBytes && !s.isUniformBeyondASCII()
	beyondASCII := !s.decodes && s.contains(utf8.RuneSelf)
	var missing []int
	for c := range s.table {
		isChar := isBytes || c < utf8.RuneSelf
		if s.table[c] = beyondASCII; isChar {
			s.table[c] = s.contains(rune(c))
		}
		if s.table[c] || !isChar && s.decodes {
			s.leading.add(byte(c))
		}
		if !s.table[c] && len(missing) < 2 {
			missing = append(missing, c)
		}
	}
	if s.stopper = -1; len(missing) == 1 {
		s.stopper = missing[0]
	}
}

// mergeRanges sorts the ranges and joins those that overlap.
func (s *charset) mergeRanges() {
	slices.SortFunc(s.ranges, func(a, b charRange) int { return cmp.Compare(a.low, b.low) })
	merged := s.ranges[:0]
	for _, r := range s.ranges {
		if last := len(merged) - 1; last >= 0 && r.low <= merged[last].high+1 {
			merged[last].high = max(merged[last].high, r.high)
		} else {
			merged = append(merged, r)
		}
	}
	s.ranges = merged
}

// isUniformBeyondASCII reports whether the set surely has all the characters beyond ASCII, or none.
func (s *charset) isUniformBeyondASCII() bool {
	if s.unicode && s.categories != 0 || len(s.ranges) > 0 && s.ranges[len(s.ranges)-1].high >= utf8.RuneSelf {
		return false
	}
	const withWideCases = "IiKkSs"
	return s.folding != foldUnicode || !strings.ContainsFunc(withWideCases, s.inRanges)
}

// decode returns the first character of a text that is not empty, and its width.
func decode(text string, wide bool) (rune, int) {
	if wide {
		return object.DecodeRune(text)
	}
	return rune(text[0]), 1
}
