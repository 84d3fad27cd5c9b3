package ouro_test

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/ouro/ouro"
)

func TestAMachineHasNothingThatItWasNotGranted(t *testing.T) {
	t.Setenv("OURO_SECRET", "1")
	m := ouro.New(ouro.Config{})
	mustExec(t, m, "import os, sys; print('to nowhere')")
	expectValue(t, m, "dict(os.environ), sys.stdin.read(), os.path.exists('go.mod')", []any{map[string]any{}, "", false})
	for _, expression := range []string{"open('go.mod')", "open('new.txt', 'w')", "os.listdir('.')", "os.stat('/')", "os.mkdir('new')", "os.read(3, 1)"} {
		if _, err := m.Eval(t.Context(), expression); !is(&ouro.Error{Type: "OSError"})(err) {
			t.Errorf("%s: got %v", expression, err)
		}
	}
}

// meddler changes all that a program can, and then checks that it sees its own changes and no others.
const meddler = `
import builtins, collections, dataclasses, math, os, random, re, sys
assert not hasattr(builtins, "mark") and not hasattr(math, "mark") and not os.environ
builtins.mark = math.mark = collections.Counter.mark = number
os.environ["MARK"] = str(number)
sys.setrecursionlimit(500 + number)
random.seed(number)
class Number(int): pass
Point = dataclasses.make_dataclass("Point", ["x"])
kept = []
for i in range(150):
    kept = kept[-5:] + [("é" + str(i)).encode("cp1252") * 9000, {i: [i]}]
assert len([c for c in int.__subclasses__() if c.__name__ == "Number"]) == 1
assert random.random() == random.Random(number).random() and sys.getrecursionlimit() == 500 + number
print(mark, math.mark, collections.Counter.mark, os.environ["MARK"], Point(number).x,
      re.sub("n", str(number), "n"))
`

// Run it with -race.
func TestManyMachinesShareNothing(t *testing.T) {
	program, err := ouro.Compile(t.Context(), []byte(meddler), "meddler.py")
	if err != nil {
		t.Fatal(err)
	}
	var group sync.WaitGroup
	for number := range 64 {
		group.Go(func() {
			var output strings.Builder
			m := ouro.New(ouro.Config{Stdout: &output, MaxMemory: 4 << 20})
			err := m.Set(t.Context(), "number", number)
			if err == nil {
				err = m.Run(t.Context(), program)
			}
			if want := strings.Repeat(fmt.Sprint(" ", number), 6)[1:] + "\n"; err != nil || output.String() != want {
				t.Errorf("machine %d: got %q, %v", number, &output, err)
			}
		})
	}
	group.Wait()
}

func TestASecondGoroutineIsRefused(t *testing.T) {
	started := make(chan struct{})
	m := ouro.New(ouro.Config{Stdout: signal(started)})
	ctx, cancel := context.WithCancel(t.Context())
	var group sync.WaitGroup
	group.Go(func() { _ = m.Exec(ctx, "print(flush=True)\nwhile True: pass") })
	<-started
	expectError(t, m.Exec(ctx, "pass"), "in use by another goroutine")
	cancel()
	group.Wait()
}

// A signal is a writer that closes itself when it is written to.
type signal chan struct{}

func (s signal) Write(data []byte) (int, error) {
	close(s)
	return len(data), nil
}

func TestANewMachineIsSmall(t *testing.T) {
	const machines, most = 100, 100 << 10
	ouro.New(ouro.Config{})
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for range machines {
		ouro.New(ouro.Config{MaxMemory: 1 << 20})
	}
	runtime.ReadMemStats(&after)
	if each := (after.TotalAlloc - before.TotalAlloc) / machines; each > most {
		t.Errorf("a machine takes %d bytes", each)
	}
}

func BenchmarkNewMachine(b *testing.B) {
	config := ouro.Config{MaxSteps: 1e6, MaxMemory: 64 << 20}
	b.Run("alone", func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			ouro.New(config)
		}
	})
	b.Run("and a small program", func(b *testing.B) {
		program, err := ouro.Compile(b.Context(), []byte("print(sum(n * n for n in range(10)))"), "small.py")
		b.ReportAllocs()
		for err == nil && b.Loop() {
			err = ouro.New(config).Run(b.Context(), program)
		}
		if err != nil {
			b.Fatal(err)
		}
	})
}
