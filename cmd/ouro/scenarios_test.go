package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/testscript"

	"github.com/ouro/ouro/internal/bundle"
)

// This file runs the scenarios, and defines the commands that testscripts/README.md describes.

// stdinVariable names a file for ouro's standard input, which a custom command has no other way to set.
const stdinVariable = "SCENARIO_STDIN"

func TestMain(m *testing.M) {
	if modules, err := bundle.Attached(); modules != nil || err != nil {
		main() // this is a copy that `ouro build` has made, under a name of its own
	}
	testscript.Main(m, map[string]func(){"ouro": func() {
		if input, err := os.Open(os.Getenv(stdinVariable)); err == nil {
			os.Stdin = input
		}
		main()
	}})
}

func TestScenarios(t *testing.T) {
	checkout, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	topics, err := os.ReadDir(filepath.Join(checkout, "testscripts"))
	if err != nil {
		t.Fatal(err)
	}
	for _, topic := range topics {
		if topic.IsDir() {
			t.Run(topic.Name(), func(t *testing.T) {
				t.Parallel()
				testscript.Run(t, scenariosIn(checkout, topic.Name()))
			})
		}
	}
}

var gpythonFolder = sync.OnceValues(func() ([]byte, error) {
	return exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/go-python/gpython").Output()
})

func scenariosIn(checkout, topic string) testscript.Params {
	return testscript.Params{
		Dir:                 filepath.Join(checkout, "testscripts", topic),
		RequireExplicitExec: true,
		RequireUniqueNames:  true,
		Setup: func(env *testscript.Env) error {
			gpython, err := gpythonFolder()
			env.Setenv("CHECKOUT", checkout)
			env.Setenv("OURO_CACHE", "off")
			env.Setenv("GPYTHON", strings.TrimSpace(string(gpython)))
			return err
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"program": programCommand,
			"exits":   exitsCommand,
			"copydir": copydirCommand,
			"follow":  followCommand,
		},
	}
}

// program [-subset] NAME.py [ARGS]
func programCommand(ts *testscript.TestScript, fails bool, args []string) {
	variants := []string{"--opt=0", "--opt=1", "--opt=2", "--memoize"}
	if len(args) > 0 && args[0] == "-subset" {
		variants, args = append(variants, "--stage=0", "--stage=1"), args[1:]
	}
	if len(args) == 0 {
		ts.Fatalf("usage: program [-subset] NAME.py [ARGS]")
	}
	for _, variant := range variants {
		checkProgram(ts, variant, args, fails)
	}
}

var caretLine = regexp.MustCompile(`(?m)^[ |]*[~^]+\n`)

func checkProgram(ts *testscript.TestScript, variant string, args []string, fails bool) {
	stem := strings.TrimSuffix(args[0], ".py")
	optional := func(name string) string {
		data, _ := os.ReadFile(ts.MkAbs(name))
		return string(data)
	}
	if optional(stem+".in") != "" {
		ts.Setenv(stdinVariable, stem+".in")
		defer ts.Setenv(stdinVariable, "")
	}
	if err := ts.Exec("ouro", append([]string{"run", variant}, args...)...); (err != nil) != fails {
		ts.Fatalf("with %s: the exit error is %v", variant, err)
	}

	got := [...]string{ts.ReadFile("stdout"), ts.ReadFile("stderr")}
	want := [...]string{ts.ReadFile(stem + ".out"), optional(stem + ".err")}
	for i, stream := range [...]string{"standard output", "standard error"} {
		got[i] = strings.ReplaceAll(got[i], ts.Getenv("WORK")+string(filepath.Separator), "")
		if variant == "--stage=0" {
			got[i], want[i] = caretLine.ReplaceAllString(got[i], ""), caretLine.ReplaceAllString(want[i], "")
		}
		if diff := cmp.Diff(want[i], got[i]); diff != "" {
			ts.Fatalf("with %s: %s differs (-CPython +ouro):\n%s", variant, stream, diff)
		}
	}
}

// exits STATUS COMMAND [ARGS]
func exitsCommand(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits STATUS COMMAND [ARGS]")
	}
	status := 0
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("the exit status is %d, not %s", status, args[0])
	}
}

// copydir FROM TO
func copydirCommand(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 2 {
		ts.Fatalf("usage: copydir FROM TO")
	}
	ts.Check(os.CopyFS(ts.MkAbs(args[1]), os.DirFS(ts.MkAbs(args[0]))))
}

var (
	diffBlock = regexp.MustCompile("(?s)```diff\n\\+\\+\\+ (\\S+)\n(.*?)```")
	hunkBreak = regexp.MustCompile(`(?m)^@@.*\n`)
)

// follow GUIDE.md
func followCommand(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) != 1 {
		ts.Fatalf("usage: follow GUIDE.md")
	}
	blocks := diffBlock.FindAllStringSubmatch(ts.ReadFile(args[0]), -1)
	if len(blocks) == 0 {
		ts.Fatalf("%s has no diff to follow", args[0])
	}
	for _, block := range blocks {
		path := ts.MkAbs(block[1])
		data, _ := os.ReadFile(path) // a missing file is created
		text := string(data)
		for _, hunk := range hunkBreak.Split(block[2], -1) {
			text = applyHunk(ts, text, hunk)
		}
		ts.Check(os.WriteFile(path, []byte(text), 0o666))
	}
}

// applyHunk changes the one place in text that has the hunk's old lines. A hunk without any appends.
func applyHunk(ts *testscript.TestScript, text, hunk string) string {
	var before, after string
	for line := range strings.Lines(hunk) {
		mark, rest := line[0], line
		if line != "\n" {
			rest = line[1:]
		}
		if mark != '+' {
			before += rest
		}
		if mark != '-' {
			after += rest
		}
	}
	if before == "" {
		return text + after
	}
	if n := strings.Count(text, before); n != 1 {
		ts.Fatalf("these lines are in %d places, not one:\n%s", n, before)
	}
	return strings.Replace(text, before, after, 1)
}
