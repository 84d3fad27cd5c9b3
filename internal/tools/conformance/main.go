// Conformance runs each Python program in some folders on ouro and on another interpreter, and lists
// those that behave differently.
//
//	conformance -ouro bin/ouro -python python3.13 DIR...
//
// A program counts if the other interpreter runs it to a clean exit, and has no NAME.py.exp beside
// it, which is how MicroPython's suite marks the tests that CPython cannot judge. It matches if ouro
// also exits cleanly with the same standard output. The exit status is 1 if any does not.
package main

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/ouro/ouro/internal/parallel"
)

type comparison struct {
	ouro, python string
	timeout      time.Duration
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("conformance: ")
	var c comparison
	flag.StringVar(&c.ouro, "ouro", "bin/ouro", "the `command` under test")
	flag.StringVar(&c.python, "python", "python3", "the `interpreter` that is right")
	flag.DurationVar(&c.timeout, "timeout", time.Minute, "how long one run may take")
	flag.Parse()
	c.ouro, c.python = locate(c.ouro), locate(c.python)

	programs := programsIn(flag.Args())
	counted, matched := 0, 0
	for i, v := range parallel.Map(programs, c.judge) {
		if !v.counts {
			continue
		}
		counted++
		if v.difference == "" {
			matched++
		} else {
			fmt.Printf("%s: %s\n", programs[i], v.difference)
		}
	}
	if counted == 0 {
		log.Fatal("found no program that runs cleanly; name a folder of .py files")
	}
	fmt.Printf("%d of %d match (%.1f%%); %d more do not count\n",
		matched, counted, 100*float64(matched)/float64(counted), len(programs)-counted)
	if matched < counted {
		os.Exit(1)
	}
}

// locate returns a command's absolute path, since each program runs in its own folder.
func locate(command string) string {
	path, err := exec.LookPath(command)
	if err == nil {
		path, err = filepath.Abs(path)
	}
	if err != nil {
		log.Fatal(err)
	}
	return path
}

func programsIn(folders []string) []string {
	var programs []string
	for _, folder := range folders {
		entries, err := os.ReadDir(folder)
		if err != nil {
			log.Fatal(err)
		}
		for _, entry := range entries {
			if strings.HasSuffix(entry.Name(), ".py") {
				programs = append(programs, filepath.Join(folder, entry.Name()))
			}
		}
	}
	return programs
}

type verdict struct {
	counts     bool
	difference string // empty for a match
}

func (c comparison) judge(program string) verdict {
	if _, err := os.Stat(program + ".exp"); err == nil {
		return verdict{}
	}
	want, err := c.run(c.python, program)
	if err != nil {
		return verdict{}
	}
	got, err := c.run(c.ouro, program)
	if err != nil {
		return verdict{true, err.Error()}
	}
	return verdict{true, firstDifference(want, got)}
}

// run returns a program's standard output. Its error ends with the last line of standard error.
func (c comparison) run(interpreter, program string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), c.timeout)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, interpreter, filepath.Base(program))
	cmd.Dir, cmd.Stderr, cmd.WaitDelay = filepath.Dir(program), &stderr, time.Second
	cmd.Env = append(os.Environ(), "PYTHONUTF8=1", "PYTHONDONTWRITEBYTECODE=1")
	stdout, err := cmd.Output()
	switch {
	case ctx.Err() != nil:
		return "", fmt.Errorf("still running after %v", c.timeout)
	case err != nil:
		message := strings.TrimSpace(stderr.String())
		return "", fmt.Errorf("%w: %.200s", err, message[strings.LastIndexByte(message, '\n')+1:])
	}
	return string(stdout), nil
}

func firstDifference(want, got string) string {
	for line := 1; want != got; line++ {
		wantLine, wantRest, _ := strings.Cut(want, "\n")
		gotLine, gotRest, _ := strings.Cut(got, "\n")
		if wantLine != gotLine || wantRest == gotRest {
			return fmt.Sprintf("line %d of the output is %.100q, not %.100q", line, gotLine, wantLine)
		}
		want, got = wantRest, gotRest
	}
	return ""
}
