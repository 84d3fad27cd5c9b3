// Record fills in what scenarios expect, by running their programs on CPython.
//
//	record -python python3.13 testscripts/TOPIC/NAME.txtar...
//
// For each "program NAME.py" line it rewrites the scenario's NAME.out and NAME.err. The form of a
// scenario is described in testscripts/README.md.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/rogpeppe/go-internal/txtar"
)

func main() {
	python := flag.String("python", "python3", "the `interpreter` whose output is recorded")
	flag.Parse()
	status := 0
	for _, path := range flag.Args() {
		if err := recordScenario(*python, path); err != nil {
			fmt.Fprintf(os.Stderr, "record: %s: %v\n", path, err)
			status = 1
		}
	}
	os.Exit(status)
}

// A program is one "program" line of a scenario.
type program struct {
	args  []string // the file, then its arguments
	fails bool
}

func programsOf(script []byte) []program {
	var programs []program
	for line := range strings.Lines(string(script)) {
		line, fails := strings.CutPrefix(line, "! ")
		words := strings.Fields(line)
		if len(words) < 2 || words[0] != "program" {
			continue
		}
		if words[1] == "-subset" {
			words = words[1:]
		}
		if len(words) > 1 {
			programs = append(programs, program{words[1:], fails})
		}
	}
	return programs
}

func recordScenario(python, path string) error {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "record")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if dir, err = filepath.EvalSymlinks(dir); err != nil {
		return err
	}
	if err := txtar.Write(archive, dir); err != nil {
		return err
	}
	for _, p := range programsOf(archive.Comment) {
		if err := p.record(python, dir, archive); err != nil {
			return fmt.Errorf("%s: %w", p.args[0], err)
		}
	}
	return os.WriteFile(path, txtar.Format(archive), 0o666)
}

// record runs the program in dir and stores what it prints in the archive.
func (p program) record(python, dir string, archive *txtar.Archive) error {
	stem := strings.TrimSuffix(p.args[0], ".py")
	var stdout, stderr bytes.Buffer
	cmd := exec.Command(python, p.args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, &stdout, &stderr
	cmd.Env = append(os.Environ(), "PYTHONUTF8=1", "NO_COLOR=1", "PYTHONDONTWRITEBYTECODE=1")
	if input, err := os.ReadFile(filepath.Join(dir, stem+".in")); err == nil {
		cmd.Stdin = bytes.NewReader(input)
	}
	err := cmd.Run()
	_, failed := errors.AsType[*exec.ExitError](err)
	switch {
	case err != nil && !failed:
		return err
	case failed && !p.fails:
		return fmt.Errorf("%w; write \"! program\" if that is meant\n%s", err, &stderr)
	case !failed && p.fails:
		return errors.New(`it succeeds, but its line says "! program"`)
	}
	folder := []byte(dir + string(filepath.Separator))
	out := bytes.ReplaceAll(stdout.Bytes(), folder, nil)
	errs := bytes.ReplaceAll(stderr.Bytes(), folder, nil)
	return errors.Join(store(archive, stem+".out", out, true), store(archive, stem+".err", errs, false))
}

// store replaces a file of the archive, or adds it after the program that it belongs to.
func store(archive *txtar.Archive, name string, data []byte, keepEmpty bool) error {
	if len(data) > 0 && (!bytes.HasSuffix(data, []byte("\n")) || txtar.NeedsQuote(data)) {
		return fmt.Errorf("%s must end in a newline and have no line like \"-- name --\"", name)
	}
	archive.Files = slices.DeleteFunc(archive.Files, func(f txtar.File) bool { return f.Name == name })
	if len(data) == 0 && !keepEmpty {
		return nil
	}
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	at := len(archive.Files)
	for i, file := range archive.Files {
		if strings.HasPrefix(file.Name, stem+".") {
			at = i + 1
		}
	}
	archive.Files = slices.Insert(archive.Files, at, txtar.File{Name: name, Data: data})
	return nil
}
