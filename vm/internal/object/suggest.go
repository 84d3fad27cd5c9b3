package object

import "unicode"

// The costs of a slip of the keyboard, and the longest name worth comparing.
const (
	caseCost     = 1
	editCost     = 2
	maxSuggested = 40
)

// Suggest returns the candidate that a misspelt name most likely stands for, or "". At most about a
// third of the characters may differ.
func Suggest(name string, candidates []string) (best string) {
	bestDistance := MaxLength
	for _, candidate := range candidates {
		if candidate == name || max(len(name), len(candidate)) > maxSuggested {
			continue
		}
		allowed := (len(name) + len(candidate) + 3) * editCost / 6
		if distance := editDistance(name, candidate); distance <= allowed && distance < bestDistance {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

func editDistance(a, b string) int {
	var row [maxSuggested + 1]int
	for j := range len(b) + 1 {
		row[j] = j * editCost
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] += editCost
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal += editCost
				if unicode.ToLower(rune(a[i])) == unicode.ToLower(rune(b[j])) {
					diagonal += caseCost - editCost
				}
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+editCost, row[j+1]+editCost)
		}
	}
	return row[len(b)]
}
