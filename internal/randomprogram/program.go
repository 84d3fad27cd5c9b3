// Package randomprogram writes Python programs from a seed, for tests that compare compilers.
//
// The programs aim at what an optimiser can get wrong: constants on the edge of folding, variables
// that are bound on some paths only, exceptions that leave a block halfway, and objects that count
// how often they are tested. Each prints all that it can observe, and always ends.
package randomprogram

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// prelude is in the seed's subset, as every program may have to be.
const prelude = `class Noisy:
    def __init__(self, truth):
        self.truth = truth
    def __bool__(self):
        print("tested", self.truth)
        return 1 // self.truth > 0
    def __repr__(self):
        return "Noisy(%d)" % self.truth
    def __enter__(self):
        return self.truth
    def __exit__(self, kind, error, trace):
        print("left", kind)
        return self.truth > 0

rounds = [0]

def again():
    rounds[0] += 1
    return rounds[0] < 12 and rounds[0] % 4 != 0

def risky(value):
    rounds[0] += 1
    if rounds[0] % 3 == 0:
        raise KeyError(value)
    return value

def describe(error):
    lines = []
    trace = error.__traceback__
    while trace is not None:
        lines.append(trace.tb_lineno)
        trace = trace.tb_next
    print(type(error).__name__, error, lines)

def attempt(function):
    for start, p in enumerate([0, 2, Noisy(1), Noisy(-1), Noisy(0)]):
        rounds[0] = start
        try:
            print("returned", function(p))
        except Exception as error:
            describe(error)
`

const (
	functions    = 6
	maxNesting   = 3
	maxOperators = 3
)

// Generate returns the program for a seed. With subset, it is one that the seed compiler accepts.
func Generate(seed uint64, subset bool) string {
	g := generator{random: rand.New(rand.NewPCG(seed, 0)), subset: subset}
	g.text.WriteString(prelude)
	for range functions {
		g.function()
	}
	return g.text.String()
}

type generator struct {
	random *rand.Rand
	subset bool
	text   strings.Builder
	indent int
	inLoop bool
}

func (g *generator) line(format string, args ...any) {
	g.text.WriteString(strings.Repeat("    ", g.indent))
	fmt.Fprintf(&g.text, format+"\n", args...)
}

func (g *generator) chance(percent int) bool { return g.random.IntN(100) < percent }

func pick[T any](g *generator, choices ...T) T { return choices[g.random.IntN(len(choices))] }

func (g *generator) function() {
	g.line("\n@attempt\ndef f(p):")
	g.indent++
	for _, name := range variables {
		if g.chance(85) {
			g.line("%s = %s", name, g.constant())
		} else {
			g.line("if p: %s = %s", name, g.constant())
		}
	}
	for range 3 + g.random.IntN(5) {
		g.statement()
	}
	g.line("return %s", strings.Join(variables, ", "))
	g.indent--
}
