package regex

import (
	"errors"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ouro/ouro/vm/internal/object"
)

func find(t *testing.T, m *object.Machine, pattern, text string) (spans []int, err error) {
	t.Helper()
	program, err := Compile(m, Source{Text: pattern}, 0)
	if err != nil {
		t.Fatalf("compiling %q: %v", pattern, err)
	}
	matcher := program.NewMatcher()
	found, err := matcher.Find(m, Subject{text, object.CountRunes(text) != len(text)}, 0, 0)
	for i := 0; found && i < len(matcher.Spans()); i++ {
		spans = append(spans, int(matcher.Spans()[i]))
	}
	return spans, err
}

func pick(random *rand.Rand, choices ...string) string { return choices[random.IntN(len(choices))] }

// randomPattern keeps to what Go's regexp reads alike: no group that is repeated can be empty.
func randomPattern(random *rand.Rand, depth int) string {
	pattern := pick(random, "a", "b", "é", "[ab]", "[^a]", ".", "[a-é]", "[ac]")
	for range random.IntN(3) {
		pattern += pick(random, "", "", "+", "+?", "{2}", "{1,2}")
		if depth > 0 && random.IntN(2) == 0 {
			pattern += "(" + randomPattern(random, depth-1) + "|" + randomPattern(random, depth-1) + ")"
		} else {
			pattern += pick(random, "a", "b", "é", "[^b]")
		}
		pattern += pick(random, "", "*", "*?", "?", "??", "+", "{0,2}") + pick(random, "a", "[bé]", `(?:\z|.)`)
	}
	return pattern
}

func TestAgreesWithGoOnTheSharedSyntax(t *testing.T) {
	m, random := object.NewMachine(), rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		pattern := randomPattern(random, 1)
		peer := regexp.MustCompile(pattern)
		text := ""
		for range 12 {
			text += pick(random, "a", "a", "b", "b", "c", "é")
		}
		got, err := find(t, m, strings.ReplaceAll(pattern, `\z`, `\Z`), text)
		if want := peer.FindStringSubmatchIndex(text); err != nil || !slices.Equal(got, want) {
			t.Fatalf("%q in %q: got %v, %v; want %v", pattern, text, got, err, want)
		}
	}
}

func TestScansGoOnPastTheEndOfAPiece(t *testing.T) {
	for _, filler := range []string{"x", "é", "字"} {
		for extra := -3; extra <= 3; extra++ {
			before := "<" + strings.Repeat(filler, pieceSize/len(filler)+extra)
			text := before + "\nend" + strings.Repeat(filler, pieceSize)
			for _, pattern := range []string{`(end)`, `([e])`, `(?m)^(e)`, `<.*\n(e)`, `<\w+\s(e)`, `(?s)<.*(e)`, `(?s)<.*?(e)`} {
				spans, err := find(t, object.NewMachine(), pattern, text)
				if err != nil || spans == nil || spans[2] != len(before)+1 {
					t.Errorf("%q after %d bytes of %q: got %v, %v", pattern, len(before), filler, spans, err)
				}
			}
		}
	}
}

var errStopped = errors.New("stopped")

type budget struct{ steps, bytes int64 }

func (b budget) Continue(_ *object.Machine, steps int64) (int64, error) {
	if steps > b.steps {
		return 0, errStopped
	}
	return 100, nil
}

func (b budget) Allow(_ *object.Machine, bytes int64) (int64, error) {
	if bytes > b.bytes {
		return 0, errStopped
	}
	return 0, nil
}

func TestLimits(t *testing.T) {
	long := strings.Repeat("a", 1<<20)
	for _, test := range []struct {
		name, pattern, text string
		budget              budget
		want                error
	}{
		{"exponential backtracking", `(a+)+b`, long[:60], budget{1e5, 1e9}, errStopped},
		{"empty rounds", `(?:){4000000000}`, "", budget{1e5, 1e9}, errStopped},
		{"one long run", `a*`, long, budget{1e4, 1e9}, errStopped},
		{"one long search", `b`, long, budget{1e4, 1e9}, errStopped},
		{"a deep stack", `(a|b)*`, long, budget{1e9, 1e6}, errStopped},
		{"no stack where a byte decides", `(?:ab?|c)*d`, long + "d", budget{1e9, 1e6}, nil},
		{"a leading run is not rescanned", `(\w+)@`, long, budget{1e6, 1e6}, nil},
	} {
		var steps [2]int64
		for i := range steps {
			m := object.NewMachine()
			m.Supervisor = test.budget
			if _, err := find(t, m, test.pattern, test.text); err != test.want {
				t.Errorf("%s: got %v, want %v", test.name, err, test.want)
			}
			steps[i] = m.Steps()
		}
		if steps[0] != steps[1] || steps[0] > test.budget.steps+4*batch {
			t.Errorf("%s: took %v steps with a limit of %d", test.name, steps, test.budget.steps)
		}
	}
}
