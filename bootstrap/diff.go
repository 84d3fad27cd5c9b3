package bootstrap

import (
	"slices"
	"strings"
)

// diffContext is how many unchanged rows are shown on each side of a change.
const diffContext = 3

// diffRows returns the differences between two lists, or "" if they are equal. It does not use go-cmp,
// whose initialisation would add a twentieth to every start of the command.
func diffRows(a, b []string) string {
	if slices.Equal(a, b) {
		return ""
	}
	rows := markRows(a, b)
	changed := func(row string) bool { return row[0] != ' ' }
	var shown []string
	for i, row := range rows {
		if slices.ContainsFunc(rows[max(i-diffContext, 0):min(i+diffContext+1, len(rows))], changed) {
			shown = append(shown, row)
		} else if len(shown) == 0 || shown[len(shown)-1] != "  ..." {
			shown = append(shown, "  ...")
		}
	}
	return strings.Join(shown, "\n")
}

// lookAhead bounds how many rows one change may remove and add. A longer one is shown as several.
const lookAhead = 200

// markRows returns the rows of both lists, each after "-", "+" or a space.
func markRows(a, b []string) (rows []string) {
	mark := func(sign string, some []string) {
		for _, row := range some {
			rows = append(rows, sign+row)
		}
	}
	for len(a) > 0 && len(b) > 0 {
		removed, added := nearestMatch(a, b)
		mark("- ", a[:removed])
		mark("+ ", b[:added])
		if a, b = a[removed:], b[added:]; removed+added == 0 {
			mark("  ", a[:1])
			a, b = a[1:], b[1:]
		}
	}
	mark("- ", a)
	mark("+ ", b)
	return rows
}

// nearestMatch returns the fewest rows to skip in two lists for the next ones to be equal.
func nearestMatch(a, b []string) (inA, inB int) {
	for skipped := range lookAhead {
		for inA = max(0, skipped-len(b)+1); inA <= min(skipped, len(a)-1); inA++ {
			if a[inA] == b[skipped-inA] {
				return inA, skipped - inA
			}
		}
	}
	return min(len(a), lookAhead/2), min(len(b), lookAhead/2)
}
