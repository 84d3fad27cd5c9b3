package randomprogram

// suite writes a clause's heading and a few statements under it.
func (g *generator) suite(format string, args ...any) {
	g.line(format, args...)
	g.indent++
	for range 1 + g.random.IntN(3) {
		g.statement()
	}
	if g.chance(20) {
		g.exit()
	}
	g.indent--
}

func (g *generator) statement() {
	switch {
	case g.indent > maxNesting || g.chance(60):
		g.simple()
	case g.subset || g.chance(80):
		pick(g, g.ifStatement, g.ifStatement, g.loop, g.try)()
	default:
		pick(g, g.with, g.match)()
	}
}

func (g *generator) simple() {
	switch kind := g.random.IntN(20); {
	case kind < 4:
		g.line("%s = %s", g.variable(), g.constant())
	case kind < 8:
		g.line("%s = %s", g.variable(), g.expression())
	case kind < 9:
		g.line("%s = %s = %s", g.variable(), g.variable(), g.expression())
	case kind < 11:
		g.line("%s %s= %s", g.variable(), pick(g, "+", "-", "//"), g.constant())
	case kind < 13:
		count := 2 + g.random.IntN(4)
		g.line("%s = %s", g.several(count, g.variable), g.several(count, pick(g, g.constant, g.operand)))
	case kind < 14:
		g.line("%s", pick(g, "pass", g.operand(), "print(sorted(locals().items()))"))
	case kind < 15 && !g.subset:
		g.line("del %s", g.variable())
	case kind < 17:
		g.line("%s = risky(%s)", g.variable(), g.operand())
	default:
		g.line("print(%s)", g.expression())
	}
}

func (g *generator) exit() {
	switch {
	case g.inLoop && g.chance(70):
		g.line("%s", pick(g, "break", "continue"))
	case g.chance(50):
		g.line("return %s", g.expression())
	default:
		g.line("raise %s(%s)", pick(g, "KeyError", "ValueError"), g.operand())
	}
}

func (g *generator) ifStatement() {
	g.suite("if %s:", g.expression())
	for g.chance(25) {
		g.suite("elif %s:", g.expression())
	}
	g.maybeElse()
}

func (g *generator) maybeElse() {
	if g.chance(40) {
		g.suite("else:")
	}
}

func (g *generator) loop() {
	outer := g.inLoop
	g.inLoop = true
	switch g.random.IntN(4) {
	case 0:
		g.suite("while again():")
	case 1:
		g.suite("while %s and again():", g.expression())
	case 2:
		g.line("while %s:\n%*sif not again(): break", pick(g, "True", "1", g.variable()), 4*g.indent+4, "")
		g.suite("    # The test above ends the loop.")
	default:
		g.suite("for %s in [%s]:", g.variable(), g.several(g.random.IntN(5), g.constant))
	}
	g.inLoop = outer
	g.maybeElse()
}

func (g *generator) try() {
	if g.chance(40) {
		g.interruptedStores()
		return
	}
	g.suite("try:")
	handled := g.subset || g.chance(75)
	if handled {
		kind := pick(g, "KeyError", "NameError", "Exception", "Exception")
		if g.chance(50) {
			g.suite("except %s as error:\n%*sdescribe(error)", kind, 4*g.indent+4, "")
		} else {
			g.suite("except %s:", kind)
		}
		g.maybeElse()
	}
	if !handled || !g.subset && g.chance(25) {
		g.suite("finally:")
	}
}

// interruptedStores writes a handler that computes with a variable that changes just before, or just
// after, an exception may be raised.
func (g *generator) interruptedStores() {
	name := g.variable()
	store := func() { g.line("%s = %s", name, pick(g, "1", "2")) }
	store()
	g.line("try:")
	g.indent++
	for range 1 + g.random.IntN(3) {
		store()
		g.line("risky(0)")
	}
	store()
	g.indent--
	g.suite("except KeyError:\n%*sprint(%s + 1)", 4*g.indent+4, "", name)
}

func (g *generator) with() {
	g.suite("with Noisy(%s)%s:", pick(g, "1", "-1"), pick(g, "", " as "+g.variable()))
}

func (g *generator) match() {
	g.line("match %s:", g.operand())
	g.indent++
	g.suite("case %s:", pick(g, "0 | 1", "None", "-1", "'ab'", "(1, "+g.variable()+")"))
	g.suite("case %s if %s:", pick(g, "_", "int()", g.variable()), g.expression())
	g.indent--
}
