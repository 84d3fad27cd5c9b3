package host_test

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ouro/ouro"
)

func run(ctx context.Context, m *ouro.Machine, source string) error {
	return m.RunSource(ctx, []byte(source), "test.py")
}

func printed(t *testing.T, config ouro.Config, source string) string {
	t.Helper()
	var out strings.Builder
	config.Stdout = &out
	if err := run(t.Context(), ouro.New(config), source); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestWithheldFilesSaySo(t *testing.T) {
	m := ouro.New(ouro.Config{})
	for _, call := range []string{"open('x')", "open('x', 'w')", "os.listdir()", "os.getcwd()", "os.mkdir('x')", "os.pipe()"} {
		var failure *ouro.Error
		err := run(t.Context(), m, "import os\n"+call)
		if !errors.As(err, &failure) || failure.Type != "PermissionError" || !strings.Contains(failure.Message, "withheld") {
			t.Errorf("%s gave %v", call, err)
		}
	}
}

func TestWithheldStreamsAndEnvironmentAreEmpty(t *testing.T) {
	got := printed(t, ouro.Config{}, "import os, sys\nprint(repr(sys.stdin.read()), dict(os.environ), sys.stderr.write('x\\n'))")
	if want := "'' {} 2\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnFSCanBeReadButNotWritten(t *testing.T) {
	files := fstest.MapFS{"a/b.txt": {Data: []byte("one\r\ntwo")}}
	got := printed(t, ouro.Config{FS: files}, `
import os
print(list(os.walk("/")), open("../a/b.txt").readlines(), os.path.getsize("a/b.txt"))
try:
    open("a/b.txt", "a")
except PermissionError as error:
    print(error.filename)
`)
	if want := "[('/', ['a'], []), ('/a', [], ['b.txt'])] ['one\\n', 'two'] 8\na/b.txt\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAScriptChangesOnlyItsOwnEnvironment(t *testing.T) {
	granted := []string{"A=1", "B=2"}
	got := printed(t, ouro.Config{Environment: granted}, "import os\ndel os.environ['A']\nos.environ['B'] += '3'\nprint(os.environ)")
	if got != "environ({'B': '23'})\n" || !slices.Equal(granted, []string{"A=1", "B=2"}) {
		t.Errorf("printed %q, and left %q", got, granted)
	}
}

// A cancelOnWrite ends a context when something is written to it.
type cancelOnWrite context.CancelFunc

func (cancel cancelOnWrite) Write(data []byte) (int, error) {
	cancel()
	return len(data), nil
}

func TestCancellingABlockedReadLosesNoInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	stdin, feed := io.Pipe()
	m := ouro.New(ouro.Config{Stdin: stdin, Stdout: cancelOnWrite(cancel)})
	// Nothing but the read flushes the prompt.
	if err := run(ctx, m, "import sys\nprint('?')\nsys.stdin.readline()"); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if _, err := io.WriteString(feed, "late\n"); err != nil {
		t.Fatal(err)
	}
	if err := run(t.Context(), m, "assert input() == 'late'"); err != nil {
		t.Error(err)
	}
}
