package ouro_test

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/ouro/ouro"
)

func TestAGoErrorCanBeCaughtOrComesBackWhole(t *testing.T) {
	errLocked := errors.New("the account is locked")
	m := ouro.New(ouro.Config{})
	mustSet(t, m, "fail", func(kind int) error {
		return []error{errLocked, fmt.Errorf("a.txt: %w", fs.ErrNotExist), &ouro.Error{Type: "ValueError", Message: "bad"}}[kind]
	})
	mustExec(t, m, `
def caught(kind):
    try:
        fail(kind)
    except Exception as error:
        return repr(error)
def wrapped():
    try:
        fail(0)
    except RuntimeError as error:
        raise OSError("cannot pay") from error
`)
	expectValue(t, m, "[caught(kind) for kind in range(3)]", []any{
		"RuntimeError('the account is locked')", "FileNotFoundError('a.txt: file does not exist')", "ValueError('bad')",
	})
	for _, statement := range []string{"fail(0)", "wrapped()"} {
		if err := m.Exec(t.Context(), statement); !errors.Is(err, errLocked) || errors.Is(err, &ouro.Error{Type: "KeyError"}) {
			t.Errorf("%s: got %v", statement, err)
		}
	}
}

func TestAnExceptionPassesThroughGoUnchanged(t *testing.T) {
	m := ouro.New(ouro.Config{})
	mustSet(t, m, "relay", func(ctx context.Context, f *ouro.Object) (any, error) { return f.Call(ctx) })
	err := m.Exec(t.Context(), "class Late(TimeoutError):\n  days = 3\ndef f():\n  raise Late('again')\nrelay(f)")
	raised, ok := errors.AsType[*ouro.Error](err)
	if !ok || raised.Error() != "Late: again" || !errors.Is(err, &ouro.Error{Type: "OSError"}) {
		t.Fatalf("got %v", err)
	}
	if want := []ouro.Frame{{File: "<string>", Line: 5, Function: "<module>"}, {File: "<string>", Line: 4, Function: "f"}}; !slices.Equal(raised.Frames, want) {
		t.Errorf("got %v", raised.Frames)
	}
	if days, err := raised.Exception().Attr(t.Context(), "days"); days != int64(3) {
		t.Errorf("got %v, %v", days, err)
	}
}

func TestASyntaxErrorHasItsPlace(t *testing.T) {
	_, err := ouro.Compile(t.Context(), []byte("x = 1\nif x\n"), "rule.py")
	raised, ok := errors.AsType[*ouro.Error](err)
	if !ok || raised.Type != "SyntaxError" || len(raised.Frames) != 1 || raised.Frames[0].Line != 2 || raised.Frames[0].File != "rule.py" {
		t.Errorf("got %#v", err)
	}
}

// panicker stands for a fault within the machine: its panic passes through the interpreter's frames.
type panicker struct{ fs.FS }

func TestAMachineIsWholeAfterAnyStop(t *testing.T) {
	m := ouro.New(ouro.Config{FS: panicker{}, MaxSteps: 500_000, MaxMemory: 16 << 20})
	ctx, cancel := context.WithCancel(t.Context())
	mustSet(t, m, "explode", func() { panic(fs.ErrClosed) })
	mustSet(t, m, "cancel", func() { cancel() })
	mustSet(t, m, "swallow", func(ctx context.Context, f *ouro.Object) { _, _ = f.Call(ctx) })
	mustExec(t, m, `
import sys
escaped = []
def inside(trouble):
    try:
        1 / 0
    except ZeroDivisionError:
        try:
            yield sorted([1], key=lambda _: trouble())
        except BaseException:
            escaped.append("except")
        finally:
            escaped.append("finally")
def run(trouble):
    global generator
    generator = inside(trouble)
    for _ in generator:
        escaped.append("went on")
def room(depth=0):
    try:
        return next(map(room, [depth + 1]))
    except RecursionError:
        return depth
sys.setrecursionlimit(10**6)
room_at_first = room()
`)
	for _, test := range []struct {
		trouble string
		want    func(error) bool
	}{
		{"sum(range(10**18))", is(ouro.ErrSteps)},
		{"bytes(10**8)", is(ouro.ErrMemory)},
		{"swallow(lambda: bytes(10**8))", is(ouro.ErrMemory)},
		{"explode()", is(fs.ErrClosed)},
		{"swallow(explode)", has[*ouro.PanicError]},
		{"open('a')", has[runtime.Error]},
		{"cancel()", is(context.Canceled)},
	} {
		if err := m.Exec(ctx, "run(lambda: "+test.trouble+")"); !test.want(err) || has[*ouro.Error](err) {
			t.Errorf("%s: got %v", test.trouble, err)
		}
		expectValue(t, m, "escaped, sys.exception(), sys._getframe().f_back, list(generator), room() - room_at_first",
			[]any{[]any{}, nil, nil, []any{}, int64(0)})
	}
}

func is(target error) func(error) bool { return func(err error) bool { return errors.Is(err, target) } }

func has[E error](err error) bool {
	_, ok := errors.AsType[E](err)
	return ok
}

func TestACallbackEndsWithEitherContext(t *testing.T) {
	errShutdown := errors.New("shutting down")
	outer, shutDown := context.WithCancelCause(t.Context())
	m := ouro.New(ouro.Config{})
	mustSet(t, m, "briefly", func(ctx context.Context, f *ouro.Object) bool {
		ctx, cancel := context.WithCancel(ctx)
		go cancel()
		_, err := f.Call(ctx)
		return errors.Is(err, context.Canceled)
	})
	mustSet(t, m, "detached", func(f *ouro.Object) {
		go shutDown(errShutdown)
		_, _ = f.Call(context.Background())
	})
	mustExec(t, m, "def spin():\n  while True: pass")
	expectValue(t, m, "briefly(spin)", true)
	if err := m.Exec(outer, "detached(spin)"); !errors.Is(err, errShutdown) || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAStoppedProgramKeepsItsOutput(t *testing.T) {
	var output strings.Builder
	m := ouro.New(ouro.Config{Stdout: &output, MaxSteps: 100_000})
	if err := m.Exec(t.Context(), "print('begun', end='')\nwhile True: pass"); !errors.Is(err, ouro.ErrSteps) || output.String() != "begun" {
		t.Errorf("got %v and %q", err, &output)
	}
}

func TestAnInterruptBetweenCallsIsRaisedByTheNext(t *testing.T) {
	m := ouro.New(ouro.Config{})
	m.Interrupt()
	if err := m.Exec(t.Context(), "pass"); !errors.Is(err, &ouro.Error{Type: "KeyboardInterrupt"}) {
		t.Errorf("got %v", err)
	}
	mustExec(t, m, "pass")
}
