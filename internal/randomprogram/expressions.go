package randomprogram

import (
	"fmt"
	"strings"
)

var variables = []string{"a", "b", "c", "d"}

// oddities are constants that fold wrongly, or raise, with some operator.
var oddities = []string{
	"None", "True", "False", "0.0", "-0.0", "1.0", "0.1", "1e308", "1e999", "5e-324",
	"9007199254740993", "9223372036854775807", "-9223372036854775808", "''", "'ab'", "b'ab'",
	"()", "(1, 2)", "(0.0, False)", "(0, -0.0)",
}

func (g *generator) variable() string { return pick(g, variables...) }

func (g *generator) constant() string {
	if g.chance(12) {
		return pick(g, oddities...)
	}
	return pick(g, "0", "1", "1", "2", "3", "-1", "7")
}

func (g *generator) operand() string {
	if g.chance(5) {
		return "p"
	}
	return pick(g, g.variable, g.constant)()
}

// several returns count items, separated by commas.
func (g *generator) several(count int, item func() string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = item()
	}
	return strings.Join(items, ", ")
}

func (g *generator) expression() string { return g.nested(g.random.IntN(maxOperators)) }

// nested returns an expression that is up to depth operators deep. What could make a value grow
// quickly in a loop has small operands.
func (g *generator) nested(depth int) string {
	if depth == 0 {
		return g.operand()
	}
	inner := func() string { return g.nested(g.random.IntN(depth)) }
	switch kind := g.random.IntN(20); {
	case kind < 5:
		return g.infix(inner(), pick(g, "+", "-", "+", "-", "/", "//", "%", "&", "|", "^"), inner())
	case kind < 6:
		return g.infix(inner(), pick(g, "*", "<<", ">>"), pick(g, "0", "2", "-1"))
	case kind < 7:
		return g.infix("("+g.constant()+")", "**", pick(g, "0", "2", "-1", "70"))
	case kind < 10:
		return g.infix(inner(), pick(g, "<", "<=", "==", "!=", ">", ">=", "< "+g.operand()+" <="), inner())
	case kind < 13:
		return g.infix(inner(), pick(g, "and", "or"), inner())
	case kind < 15:
		return fmt.Sprintf("(%s%s)", pick(g, "not ", "not ", "-", "+"), inner())
	case kind < 16:
		return fmt.Sprintf("(%s if %s else %s)", inner(), inner(), inner())
	case kind < 17:
		display := fmt.Sprintf(pick(g, "[%s]", "{%s}", "(%s,)"), g.several(1+g.random.IntN(5), g.constant))
		return g.infix(inner(), pick(g, "in", "not in"), display)
	default:
		return g.rare(inner())
	}
}

func (g *generator) rare(inner string) string {
	forms := []string{
		g.infix(inner, pick(g, "is", "is not"), pick(g, "None", "True")),
		fmt.Sprintf("(%s, %s)[%s]", inner, g.constant(), pick(g, "0", "-1", "2")),
		fmt.Sprintf("len([%s, %s])", inner, g.several(4, g.constant)),
	}
	if !g.subset {
		// The seed's comprehensions are functions, so it words an unbound variable differently.
		forms = append(forms,
			fmt.Sprintf("(%s := %s)", g.variable(), inner),
			fmt.Sprintf("[%s for %s in (1, 2) if %s]", g.operand(), g.variable(), g.operand()))
	}
	return pick(g, forms...)
}

// infix sometimes breaks the line, so that the parts of an expression have lines of their own.
func (g *generator) infix(left, operator, right string) string {
	return "(" + left + " " + operator + pick(g, " ", " ", " ", "\n        ") + right + ")"
}
