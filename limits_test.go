package ouro_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"os"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/ouro/ouro"
)

// runaways yields the names and sources in testdata/runaways.txt.
func runaways(t testing.TB) iter.Seq2[string, string] {
	data, err := os.ReadFile("testdata/runaways.txt")
	if err != nil {
		t.Fatal(err)
	}
	unescape := strings.NewReplacer(`\\`, `\`, `\n`, "\n")
	return func(yield func(name, source string) bool) {
		for line := range strings.Lines(string(data)) {
			if name, source, _ := strings.Cut(line, ": "); name[0] != '#' && !yield(name, unescape.Replace(source)) {
				return
			}
		}
	}
}

func TestEveryRunawayStopsAtTheSameStep(t *testing.T) {
	for name, source := range runaways(t) {
		var steps [2]int64
		for i := range steps {
			m := ouro.New(ouro.Config{MaxSteps: 100_000})
			if err := m.Exec(t.Context(), source); !errors.Is(err, ouro.ErrSteps) {
				t.Errorf("%s: got %v", name, err)
			}
			steps[i] = m.Steps()
		}
		if steps[0] != steps[1] {
			t.Errorf("%s: took %v steps", name, steps)
		}
	}
}

func TestTheStepLimitIsExactAndForEachCall(t *testing.T) {
	const source = "total = sum(n * n for n in range(10_000))"
	free := ouro.New(ouro.Config{})
	mustExec(t, free, source)
	enough := ouro.New(ouro.Config{MaxSteps: free.Steps()})
	mustExec(t, enough, source)
	mustExec(t, enough, source)
	if err := ouro.New(ouro.Config{MaxSteps: free.Steps() - 1}).Exec(t.Context(), source); !errors.Is(err, ouro.ErrSteps) {
		t.Errorf("one step short: got %v", err)
	}
}

const memoryLimit = 4 << 20

// heapGrowth runs a source, and returns how much more of Go's heap is live afterwards. It compiles
// first, since whether the compiler is loaded at any moment depends on the clock.
func heapGrowth(t *testing.T, m *ouro.Machine, source string) (int64, error) {
	program, err := ouro.Compile(t.Context(), []byte(source), "growth.py")
	if err != nil {
		t.Fatal(err)
	}
	live := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	before := live()
	err = m.Run(t.Context(), program)
	defer runtime.KeepAlive(m)
	return live() - before, err
}

func TestGrowthIsStoppedNearTheMemoryLimit(t *testing.T) {
	for name, source := range runaways(t) {
		if !strings.HasPrefix(name, "growth") {
			continue
		}
		m := ouro.New(ouro.Config{MaxMemory: memoryLimit, MaxSteps: 1e7})
		if grown, err := heapGrowth(t, m, source); !errors.Is(err, ouro.ErrMemory) || grown > 2*memoryLimit {
			t.Errorf("%s: got %v after growing by %d bytes", name, err, grown)
		}
	}
}

func TestTheMemoryLimitCountsLiveData(t *testing.T) {
	for _, item := range []string{"bytes(1000)", "str(n).ljust(1000)", "[n] * 60", "{k: n for k in range(15)}", "1 << 8000 + n % 2"} {
		keep := func(count int) error {
			source := fmt.Sprintf("kept = [None] * %d\nfor n in range(12_000): kept[n %% len(kept)] = %s", count, item)
			return ouro.New(ouro.Config{MaxMemory: memoryLimit}).Exec(t.Context(), source)
		}
		if err := keep(3000); err != nil {
			t.Errorf("3 MB of %s: %v", item, err)
		}
		if err := keep(12_000); !errors.Is(err, ouro.ErrMemory) {
			t.Errorf("12 MB of %s: got %v", item, err)
		}
	}
}

func TestAPartDoesNotKeepItsWholeAliveUnseen(t *testing.T) {
	m := ouro.New(ouro.Config{MaxMemory: memoryLimit})
	mustExec(t, m, "import io, re")
	for _, part := range []string{"s[:5]", "s.encode()[:5]", "s.split()[0]", "s.partition(' ')[0]", "re.match('ab', s)[0]", "re.findall('ab', s)", "io.StringIO(s).read(5)"} {
		source := "kept = [" + part + " for n in range(60) for s in ['ab ' + 'c' * (200_000 + n)]]"
		if grown, err := heapGrowth(t, m, source); err != nil || grown > memoryLimit {
			t.Errorf("%s keeps %d bytes, with the error %v", part, grown, err)
		}
	}
}

func TestCompilingIsWithinTheMemoryLimit(t *testing.T) {
	m := ouro.New(ouro.Config{MaxMemory: memoryLimit})
	mustExec(t, m, "x = ["+strings.Repeat("1,", 2000)+"]")
	if err := m.Exec(t.Context(), "x = ["+strings.Repeat("1,", 200_000)+"]"); !errors.Is(err, ouro.ErrMemory) {
		t.Errorf("got %v", err)
	}
}

func TestRecursionByAnyRouteIsAnException(t *testing.T) {
	m := ouro.New(ouro.Config{})
	mustExec(t, m, `
import copy, sys
sys.setrecursionlimit(50_000)
def nest(wrap, x=(), depth=30_000):
    for _ in range(depth):
        x = wrap(x)
    return x
class Mirror:
    def __getattr__(self, name): return self.other
class Caller: pass
Caller.__call__ = Caller()
def call(): call()
ring = []; ring.append(ring)
other = []; other.append(other)
`)
	for _, expression := range []string{
		"call()", "Mirror().x", "Caller()()", "ring == other", "repr(nest(lambda x: [x]))", "hash(nest(lambda x: (x,)))",
		"isinstance(1, nest(lambda x: (x,)))", "next(nest(enumerate))", "str(nest(ValueError))", "copy.deepcopy(nest(lambda x: [x]))",
	} {
		if _, err := m.Eval(t.Context(), expression); !errors.Is(err, &ouro.Error{Type: "RecursionError"}) {
			t.Errorf("%s: got %v", expression, err)
		}
	}
	expectValue(t, m, "len(repr(nest(lambda x: [x], depth=900)))", int64(1802))
}

// BenchmarkCancellation reports how long each runaway goes on after its context ends.
func BenchmarkCancellation(b *testing.B) {
	measure := func(name, source string) {
		b.Run(name, func(b *testing.B) {
			var worst time.Duration
			for turn := 0; b.Loop(); turn++ {
				ctx, cancel := context.WithTimeout(b.Context(), time.Duration(100+turn%7*30)*time.Millisecond)
				err := ouro.New(ouro.Config{MaxMemory: 1 << 30}).Exec(ctx, source)
				deadline, _ := ctx.Deadline()
				worst = max(worst, time.Since(deadline))
				if cancel(); !errors.Is(err, context.DeadlineExceeded) && !errors.Is(err, ouro.ErrMemory) {
					b.Fatal(err)
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(worst.Seconds()*1000, "worst-ms")
		})
	}
	measure("sleep", "import time; time.sleep(3600)")
	for name, source := range runaways(b) {
		measure(name, source)
	}
}
