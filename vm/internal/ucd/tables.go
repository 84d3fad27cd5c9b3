package ucd

import (
	"cmp"
	_ "embed"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// Each table is a line for each character that has the property: its code in hexadecimal, a space
// and the value.
var (
	//go:embed numeric.txt
	numericText string
	//go:embed mirrored.txt
	mirroredText string
	//go:embed decomposition.txt
	decompositionText string

	numerics       = lazyTable(numericText)
	mirrored       = lazyTable(mirroredText)
	decompositions = lazyTable(decompositionText)
)

func lazyTable(text string) func() map[rune]string {
	return sync.OnceValue(func() map[rune]string {
		table := map[rune]string{}
		for line := range strings.Lines(text) {
			field, value, _ := strings.Cut(strings.TrimSpace(line), " ")
			if code, err := strconv.ParseInt(field, 16, 32); err == nil {
				table[rune(code)] = value
			}
		}
		return table
	})
}

// Digit returns the value of a decimal digit or of a form of one, such as a superscript, or -1.
func Digit(r rune) int {
	if decimal := Decimal(r); decimal >= 0 || !unicode.IsNumber(r) {
		return decimal
	}
	if value, ok := strings.CutPrefix(numerics()[r], "d"); ok {
		return int(value[0] - '0')
	}
	return -1
}

// Numeric returns the value of any character that stands for a number.
func Numeric(r rune) (float64, bool) {
	if digit := Digit(r); digit >= 0 || r < utf8.RuneSelf {
		return float64(digit), digit >= 0
	}
	above, below, _ := strings.Cut(numerics()[r], "/")
	numerator, err := strconv.ParseFloat(above, 64)
	denominator, _ := strconv.ParseFloat(cmp.Or(below, "1"), 64)
	return numerator / denominator, err == nil
}

// IsMirrored reports whether r is drawn reversed in right-to-left text.
func IsMirrored(r rune) bool { return mirrored()[r] != "" }

// Decomposition returns r's decomposition mapping as the database spells it, or "".
func Decomposition(r rune) string { return decompositions()[r] }
