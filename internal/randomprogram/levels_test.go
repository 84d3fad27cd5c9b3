package randomprogram

import (
	"bytes"
	"flag"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/stage0"
	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

var programs = flag.Uint64("programs", 24, "how many random programs to compare")

// verifyingDriver compiles as the driver does, with the verifier on between the passes.
const verifyingDriver = `
from stage1.driver import Job
from stage1.parser import parse

def compile_verified(text, level):
    job = Job(level, 0, False)
    job.verify_passes = True
    result = job.compile(parse(text, "exec", job.reporter), "__main__", False)
    if not result.data:
        raise ValueError([(each.line, each.message) for each in result.diagnostics if each.is_error()])
    return result.data
`

type bench struct {
	library *bytecode.Image
	driver  *vm.Object
}

func newBench(t *testing.T) bench {
	library, err := image.Open()
	if err != nil {
		t.Fatal(err)
	}
	machine := vm.New(vm.Config{Compiler: compiler.New(library).At(0), Library: []*bytecode.Image{library}})
	if err := machine.RunSource(t.Context(), []byte(verifyingDriver), "driver.py"); err != nil {
		t.Fatal(err)
	}
	driver, err := machine.Import(t.Context(), "__main__")
	if err != nil {
		t.Fatal(err)
	}
	return bench{library, driver}
}

func (b bench) compile(t *testing.T, text string, level int) *bytecode.Module {
	data, err := b.driver.CallMethod(t.Context(), "compile_verified", text, level)
	if err != nil {
		t.Fatalf("level %d: %v", level, err)
	}
	module, err := bytecode.DecodeModule(data.([]byte))
	if err != nil {
		t.Fatalf("level %d: %v", level, err)
	}
	return module
}

// run returns the lines that a module prints.
func (b bench) run(t *testing.T, module *bytecode.Module) []string {
	var out bytes.Buffer
	machine := vm.New(vm.Config{Library: []*bytecode.Image{b.library}, Stdout: &out, MaxSteps: 10_000_000})
	program, err := vm.Load(module.Encode(), "main.py")
	if err != nil {
		t.Fatal(err)
	}
	err = machine.Run(t.Context(), program)
	if machine.Exit(t.Context(), err) != 0 || out.Len() == 0 {
		t.Fatalf("the program printed %d bytes and ended with: %v", out.Len(), err)
	}
	return strings.Split(out.String(), "\n")
}

func (b bench) compare(t *testing.T, text string, inSubset bool) {
	others := map[string]*bytecode.Module{"level 1": b.compile(t, text, 1), "level 2": b.compile(t, text, 2)}
	if inSubset {
		code, err := stage0.Compile("main.py", text)
		if err != nil {
			t.Fatal(err)
		}
		others["the seed"] = &bytecode.Module{Name: "__main__", Code: code}
	}
	want := b.run(t, b.compile(t, text, 0))
	for name, module := range others {
		if diff := cmp.Diff(want, b.run(t, module)); diff != "" {
			t.Errorf("%s differs from level 0:\n%s", name, diff)
		}
	}
}

func TestEveryLevelAndTheSeedPrintTheSame(t *testing.T) {
	b := newBench(t)
	for seed := range *programs {
		inSubset := seed%3 == 0
		text := Generate(seed, inSubset)
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Cleanup(func() {
				if t.Failed() {
					t.Log("the program:\n" + text)
				}
			})
			b.compare(t, text, inSubset)
		})
	}
}
