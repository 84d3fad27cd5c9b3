package compiler

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/parallel"
	"github.com/ouro/ouro/vm"
)

func embedded(t testing.TB) *Compiler {
	opened, err := image.Open()
	if err != nil {
		t.Fatal(err)
	}
	return New(opened)
}

func module(text string) vm.Source {
	return vm.Source{Text: text, Name: "m", Filename: "m.py", Mode: "exec"}
}

func TestOutputDoesNotDependOnWhatAMachineDidBefore(t *testing.T) {
	var texts []string
	for i := range 40 {
		texts = append(texts, fmt.Sprintf("def f(x):\n    return [x + %d for _ in {'a', 'b', 'c'}]\n", i%4), "if")
	}
	encode := func(c *Compiler, text string) []byte {
		data, diagnostics, err := c.At(ImageLevel)(t.Context(), module(text))
		if err != nil || (len(data) == 0) != (len(diagnostics) > 0) {
			t.Errorf("%q gave %d bytes, %v, %v", text, len(data), diagnostics, err)
		}
		return data
	}
	shared := embedded(t)
	outputs := parallel.Map(texts, func(text string) []byte { return encode(shared, text) })
	for i := len(texts) - 8; i < len(texts); i++ {
		if !bytes.Equal(outputs[i], encode(embedded(t), texts[i])) {
			t.Errorf("%q compiles differently in a used machine", texts[i])
		}
	}
}

func TestACancelledCompilationLeavesTheCompilerUsable(t *testing.T) {
	translate := embedded(t).At(ImageLevel)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := translate(ctx, module(strings.Repeat("x = 1\n", 100_000))); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	if compiled, _, err := translate.Compile(t.Context(), module("x = 1\n")); compiled == nil {
		t.Errorf("got %v", err)
	}
}

// FuzzCompile checks that any text is either refused, with a place, or becomes code that the
// verifier accepts, and that the levels agree on which.
func FuzzCompile(f *testing.F) {
	for _, text := range []string{
		"def f(a, /, b=1, *c, d, **e):\n for x in a:\n  try:\n   with b as (p, *q): return [y async for y in x]\n  finally: continue\n",
		"async def f():\n try: await x\n except* E as e: del e\n async with a, b: yield {**k, 1: 2}\n",
		"match x:\n case [1, *r] | {'k': C(a=r), **_m} if (n := 1): pass\n case _: assert f'{x!r:>{n}} {y=}'\n",
		"@d\nclass C[T: int, *Ts, **P](B, k=1):\n __x: int = 1\n type A[U] = list[U]\n def m(s): nonlocal __class__; return super().m()[1:2, ...]\n",
		"x = 1 if a < b <= 2 ** -1 else not b'\\xff' or '\\N{BULLET}\\ud800'\nfrom . import (a as b)\nwhile 1: break\nelse: lambda *, k=1e9j: (yield)\n",
		"if x:\n\ty\n        z\n)\x00",
	} {
		f.Add(text)
	}
	c := embedded(f)
	f.Fuzz(func(t *testing.T, raw string) {
		text, err := vm.DecodeSource([]byte(raw), "m.py")
		if err != nil {
			return
		}
		accepted := map[bool]bool{}
		for level := range ImageLevel + 1 {
			compiled, diagnostics, err := c.At(level).Compile(t.Context(), module(text))
			if err != nil || compiled == nil && (len(diagnostics) == 0 || diagnostics[0].Line < 1) {
				t.Fatalf("at level %d: %v, %v", level, diagnostics, err)
			}
			accepted[compiled != nil] = true
		}
		if _, err := c.Check(t.Context(), text); err != nil || len(accepted) != 1 {
			t.Fatalf("check: %v; accepted: %v", err, accepted)
		}
	})
}
