package main

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
)

// oneCore keeps ouro, and Go's collector with it, to one core.
var oneCore = []string{"GOMAXPROCS=1"}

const compileFiles = `
import sys, warnings
warnings.simplefilter("ignore")
for name in sys.argv[1:]:
    with open(name, "rb") as file:
        compile(file.read(), name, "exec")
`

// measureTools measures what is not a program's running.
func (s *settings) measureTools() error {
	printHeader("Job", "ouro", "Speed ÷ CPython's")
	for _, tool := range []struct {
		name    string
		measure func() error
	}{
		{"start-up", func() error { return s.measureStart("print(1)") }},
		{"imports", func() error { return s.measureStart("import collections, dataclasses, typing, json, re") }},
		{"check", s.measureChecking},
		{"bootstrap", s.measureBootstrap},
		{"scaling", s.measureScaling},
	} {
		if s.only.MatchString(tool.name) {
			if err := tool.measure(); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *settings) measureStart(program string) error {
	best, err := alternate(40*s.rounds, job{words: []string{s.ouro.command, "-c", program}}, job{words: []string{s.python.command, "-c", program}})
	if err == nil {
		printRow("`-c '"+program+"'`", fmt.Sprintf("%.1f ms", 1000*best[0].seconds), []float64{best[1].seconds / best[0].seconds})
	}
	return err
}

// measureChecking compiles the top level of CPython's library, against its compile(), written in C.
func (s *settings) measureChecking() error {
	_, folder, err := measure(nil, s.python.command, "-c", "import os; print(os.path.dirname(os.__file__))")
	if err != nil {
		return err
	}
	files, err := filepath.Glob(filepath.Join(strings.TrimSpace(string(folder)), "*.py"))
	lines := 0
	for i := 0; i < len(files) && err == nil; i++ {
		var text []byte
		text, err = os.ReadFile(files[i])
		lines += bytes.Count(text, []byte("\n"))
	}
	if err != nil {
		return err
	}
	best, err := alternate(s.rounds,
		job{oneCore, append([]string{s.ouro.command, "check"}, files...)},
		job{nil, append([]string{s.python.command, "-c", compileFiles}, files...)})
	if err == nil {
		printRow(fmt.Sprintf("`ouro check` on %d lines of CPython's library, one core", lines),
			fmt.Sprintf("%.0f lines/s", float64(lines)/best[0].seconds), []float64{best[1].seconds / best[0].seconds})
	}
	return err
}

func (s *settings) measureBootstrap() error {
	best, err := alternate(s.rounds, job{words: []string{s.ouro.command, "bootstrap"}})
	if err == nil {
		printRow("`ouro bootstrap`", fmt.Sprintf("%.1f s, %.0f MiB", best[0].seconds, best[0].peak/(1<<20)), []float64{math.NaN()})
	}
	return err
}

// measureScaling compiles a source and one ten times its size, as many functions and as one.
func (s *settings) measureScaling() error {
	folder, err := os.MkdirTemp("", "ouro-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	const body = "    v%[1]d = x + %[1]d\n    if v%[1]d > y:\n        x = [y, v%[1]d][x]\n    while x < %[1]d:\n        x += f(x)\n"
	for _, shape := range []struct{ name, start, piece string }{
		{"file", "", "def f%[1]d(x, y):\n" + body},
		{"function", "def f(x, y):\n", body},
	} {
		var jobs []job
		for _, pieces := range []int{1000, 10000} {
			text := []byte(shape.start)
			for i := range pieces {
				text = fmt.Appendf(text, shape.piece, i)
			}
			file := filepath.Join(folder, fmt.Sprint(shape.name, pieces, ".py"))
			if err := os.WriteFile(file, text, 0o666); err != nil {
				return err
			}
			jobs = append(jobs, job{oneCore, []string{s.ouro.command, "check", file}})
		}
		best, err := alternate(s.rounds, jobs...)
		if err != nil {
			return err
		}
		printRow("`ouro check` on a "+shape.name+" ten times as long",
			fmt.Sprintf("%.1f× the time, %.1f× the memory", best[1].seconds/best[0].seconds, best[1].peak/best[0].peak), []float64{math.NaN()})
	}
	return nil
}
