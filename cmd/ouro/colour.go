package main

import (
	"os"
	"regexp"

	"golang.org/x/term"
)

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// coloured picks out the place and the gravity of each diagnostic, if they are going to a terminal
// whose user has nothing against colour. lib/traceback does the same for exceptions.
func coloured(report string, to *os.File) string {
	if report == "" || !isTerminal(to) || os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return report
	}
	const bold, yellow, red, plain = "\x1b[1m", "\x1b[33m", "\x1b[31m", "\x1b[0m"
	diagnostic := regexp.MustCompile(`(?m)^(.*?:\d+:(?:\d+:)?) (warning:)?(.*)$`)
	return diagnostic.ReplaceAllStringFunc(report, func(line string) string {
		if parts := diagnostic.FindStringSubmatch(line); parts[2] == "" {
			return bold + parts[1] + plain + " " + red + parts[3] + plain
		}
		return diagnostic.ReplaceAllString(line, bold+"$1"+plain+" "+yellow+"$2"+plain+"$3")
	})
}
