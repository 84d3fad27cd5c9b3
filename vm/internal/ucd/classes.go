// Package ucd answers questions about characters as Python does: their classes, numeric values and
// case. It builds on Go's Unicode tables, and reads its own only when a character needs them.
package ucd

import (
	"unicode"
	"unicode/utf8"
)

// IsSpace is str.isspace, which unlike Unicode's White_Space takes in the four separators.
func IsSpace(r rune) bool {
	if r < utf8.RuneSelf {
		return '\t' <= r && r <= '\r' || 0x1C <= r && r <= ' '
	}
	return unicode.IsSpace(r)
}

// IsLineBreak reports whether str.splitlines ends a line at r.
func IsLineBreak(r rune) bool {
	return '\n' <= r && r <= '\r' || 0x1C <= r && r <= 0x1E || r == 0x85 || r == 0x2028 || r == 0x2029
}

// IsAlpha is str.isalpha.
func IsAlpha(r rune) bool { return unicode.IsLetter(r) || IsLateIdeograph(r) }

// IsLateIdeograph reports whether r is in CJK Extension I, which Unicode 15.1 added.
func IsLateIdeograph(r rune) bool { return 0x2EBF0 <= r && r <= 0x2EE5D }

// IsAlnum is str.isalnum.
func IsAlnum(r rune) bool { return IsAlpha(r) || unicode.IsNumber(r) }

// IsPrintable is str.isprintable: whether repr leaves r as it is.
func IsPrintable(r rune) bool {
	return unicode.IsPrint(r) || IsLateIdeograph(r) || 0x2FFC <= r && r <= 0x2FFF || r == 0x31EF
}

// Decimal returns the value of a decimal digit of any script, or -1.
func Decimal(r rune) int {
	switch {
	case '0' <= r && r <= '9':
		return int(r - '0')
	case r < 0x660 || !unicode.IsDigit(r):
		return -1
	}
	// Digits come in runs from zero to nine, some of which follow each other.
	first := r
	for unicode.IsDigit(first - 1) {
		first--
	}
	return int(r-first) % 10
}

// IsIdentifier is str.isidentifier.
func IsIdentifier(text string) bool {
	for offset, r := range text {
		if !startsIdentifier(r) && (offset == 0 || !continuesIdentifier(r)) {
			return false
		}
	}
	return text != ""
}

// startsIdentifier is the property XID_Start, and the underscore.
func startsIdentifier(r rune) bool {
	if r < utf8.RuneSelf {
		return r == '_' || 'a' <= r|0x20 && r|0x20 <= 'z'
	}
	return (IsAlpha(r) || unicode.In(r, unicode.Nl, unicode.Other_ID_Start)) && !becomesMark(r) && !becomesSpace(r) && r != 0x2E2F
}

// continuesIdentifier is what XID_Continue adds to XID_Start.
func continuesIdentifier(r rune) bool {
	if r < utf8.RuneSelf {
		return '0' <= r && r <= '9'
	}
	return unicode.In(r, unicode.Mn, unicode.Mc, unicode.Nd, unicode.Pc, unicode.Other_ID_Continue) ||
		becomesMark(r) || r == 0x200C || r == 0x200D || r == 0x30FB || r == 0xFF65
}

// becomesMark reports whether a letter's compatibility form starts with a combining mark.
func becomesMark(r rune) bool { return r == 0xE33 || r == 0xEB3 || r == 0xFF9E || r == 0xFF9F }

// becomesSpace reports whether a letter's compatibility form holds a space.
func becomesSpace(r rune) bool {
	return r == 0x37A || r == 0x309B || r == 0x309C || 0xFC5E <= r && r <= 0xFC63 ||
		r == 0xFDFA || r == 0xFDFB || 0xFE70 <= r && r <= 0xFE7E && r%2 == 0
}
