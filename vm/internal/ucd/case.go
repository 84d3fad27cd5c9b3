package ucd

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"
)

// IsLower is the property Lowercase.
func IsLower(r rune) bool {
	return unicode.IsLower(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Other_Lowercase, r)
}

// IsUpper is the property Uppercase.
func IsUpper(r rune) bool {
	return unicode.IsUpper(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Other_Uppercase, r)
}

// IsCased is the property Cased.
func IsCased(r rune) bool { return IsLower(r) || IsUpper(r) || unicode.IsTitle(r) }

// IsCaseIgnorable is the property Case_Ignorable: marks, and the punctuation found inside words.
func IsCaseIgnorable(r rune) bool {
	const withinWords = "'.:\u00B7\u0387\u055F\u05F4\u2018\u2019\u2024\u2027\uFE13\uFE52\uFE55\uFF07\uFF0E\uFF1A"
	return unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf, unicode.Lm, unicode.Sk) || strings.ContainsRune(withinWords, r)
}

// mayExpand reports whether r is in a block where a change of case can give several characters.
// Those go to x/text, and the rest to Go's faster tables.
func mayExpand(r rune) bool {
	switch r {
	case 0xDF, 0x130, 0x149, 0x1F0, 0x390, 0x3B0, 0x587:
		return true
	}
	return 0x1E96 <= r && r <= 0x1E9E || 0x1F50 <= r && r <= 0x1FFC || 0xFB00 <= r && r <= 0xFB17
}

// AppendUpper appends the upper case of a character that is not a surrogate.
func AppendUpper(text []byte, r rune) []byte {
	if mayExpand(r) {
		return append(text, cases.Upper(language.Und).String(string(r))...)
	}
	return utf8.AppendRune(text, unicode.ToUpper(r))
}

// AppendLower is AppendUpper for lower case. A final sigma is the caller's to notice.
func AppendLower(text []byte, r rune) []byte {
	if r == 'İ' {
		return append(text, "i\u0307"...)
	}
	return utf8.AppendRune(text, unicode.ToLower(r))
}

// AppendTitle is AppendUpper for title case.
func AppendTitle(text []byte, r rune) []byte {
	if mayExpand(r) {
		return append(text, cases.Title(language.Und).String(string(r))...)
	}
	return utf8.AppendRune(text, unicode.ToTitle(r))
}

// AppendFolded is AppendUpper for the form in which caseless comparisons are made.
func AppendFolded(text []byte, r rune) []byte {
	switch {
	case mayExpand(r):
		return append(text, cases.Fold().String(string(r))...)
	case r == 'ı': // it has an upper case, but is no form of i
		return utf8.AppendRune(text, r)
	case r >= 0x13A0 && unicode.Is(unicode.Cherokee, r): // the script had only capitals at first
		return utf8.AppendRune(text, unicode.ToUpper(r))
	}
	return utf8.AppendRune(text, unicode.ToLower(unicode.ToUpper(r)))
}
