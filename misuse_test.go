package ouro_test

import (
	"errors"
	"flag"
	"os"
	"testing"

	"github.com/ouro/ouro"
)

var misuses = flag.Int("misuses", 12, "how many times to call each native function with wrong arguments")

func TestNoArgumentsMakeNativeCodePanic(t *testing.T) {
	source, err := os.ReadFile("testdata/misuse.py")
	if err != nil {
		t.Fatal(err)
	}
	m := ouro.New(ouro.Config{MaxSteps: 500_000, MaxMemory: 64 << 20})
	mustExec(t, m, string(source))
	count, _ := m.Eval(t.Context(), "len(targets)")
	if count, _ := count.(int64); count < 1000 {
		t.Fatalf("only %d functions were found", count)
	}
	const batch = 4
	for index := range count.(int64) {
		for seed := range *misuses / batch {
			_, err := m.Call(t.Context(), "misuse", index, index<<20+int64(seed), batch)
			if panicked, ok := errors.AsType[*ouro.PanicError](err); ok {
				name, _ := m.Get(t.Context(), "latest")
				t.Errorf("%s: %v\n%.1500s", name, err, panicked.Stack)
				break
			} else if has[*ouro.Error](err) && !errors.Is(err, &ouro.Error{Type: "OSError"}) { // a call may close stdout
				t.Fatal(err)
			}
		}
	}
}
