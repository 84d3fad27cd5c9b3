package main

// These tests run ouro on a pseudo-terminal, and type at it.

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

const (
	ctrlC, ctrlD, ctrlW = "\x03", "\x04", "\x17"
	up, left, home      = "\x1b[A", "\x1b[D", "\x1b[1~"
	magenta             = "\x1b[35m"

	patience = time.Minute // only a failing test waits so long
)

// A terminal is the user's side of a run of ouro.
type terminal struct {
	t      *testing.T
	device *os.File
	ouro   *exec.Cmd
	unseen string // output that no expectation has passed yet
}

// launch starts ouro in a folder, which is also its home. Words such as A=b set its environment.
func launch(t *testing.T, folder string, words ...string) *terminal {
	device, far := openTerminal(t)
	defer far.Close()
	ouro := exec.CommandContext(t.Context(), "ouro")
	ouro.Dir, ouro.Env = folder, []string{"HOME=" + folder, "TERM=xterm", "OURO_CACHE=off"}
	for ; len(words) > 0 && strings.Contains(words[0], "="); words = words[1:] {
		ouro.Env = append(ouro.Env, words[0])
	}
	ouro.Args = append(ouro.Args, words...)
	ouro.Stdin, ouro.Stdout, ouro.Stderr = far, far, far
	ouro.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	if err := ouro.Start(); err != nil {
		t.Fatal(err)
	}
	return &terminal{t: t, device: device, ouro: ouro}
}

func openTerminal(t *testing.T) (near, far *os.File) {
	fd, err := unix.Open("/dev/ptmx", unix.O_RDWR|unix.O_NOCTTY|unix.O_CLOEXEC|unix.O_NONBLOCK, 0)
	if err != nil {
		t.Skip("there are no pseudo-terminals here:", err)
	}
	near = os.NewFile(uintptr(fd), "terminal")
	t.Cleanup(func() { near.Close() })
	number, err := unix.IoctlGetUint32(fd, unix.TIOCGPTN)
	if err == nil {
		err = unix.IoctlSetPointerInt(fd, unix.TIOCSPTLCK, 0)
	}
	if err == nil {
		far, err = os.OpenFile("/dev/pts/"+strconv.Itoa(int(number)), os.O_RDWR|unix.O_NOCTTY, 0)
	}
	if err != nil {
		t.Fatal(err)
	}
	return near, far
}

// press sends keys, and waits for each of some texts in turn. It returns the output up to the last.
func (term *terminal) press(keys string, expected ...string) (passed string) {
	term.t.Helper()
	if _, err := term.device.WriteString(keys); err != nil {
		term.t.Fatal(err)
	}
	_ = term.device.SetReadDeadline(time.Now().Add(patience)) // without one, go test's own applies
	for _, text := range expected {
		for !strings.Contains(term.unseen, text) {
			var chunk [1024]byte
			n, err := term.device.Read(chunk[:])
			if term.unseen += strings.ReplaceAll(string(chunk[:n]), "\r", ""); err != nil {
				term.t.Fatalf("after %q, waiting for %q: %v; the output was %q", keys, text, err, term.unseen)
			}
		}
		end := strings.Index(term.unseen, text) + len(text)
		passed, term.unseen = passed+term.unseen[:end], term.unseen[end:]
	}
	return passed
}

// enter is press for keys after which the prompt comes back.
func (term *terminal) enter(keys string, expected ...string) string {
	term.t.Helper()
	return term.press(keys, append(expected, ">>> ")...)
}

func (term *terminal) expectExit(status int) {
	term.t.Helper()
	if err := term.ouro.Wait(); term.ouro.ProcessState.ExitCode() != status {
		term.t.Errorf("the exit is %v, not status %d", err, status)
	}
}

// prompt starts one whose values stand out from the echo of what is typed, as in "<2>".
func prompt(t *testing.T, folder string) *terminal {
	term := launch(t, folder, "-ic", "import sys; sys.displayhook = lambda v: v is None or print(f'<{v}>')")
	term.enter("")
	return term
}

func TestThePromptEditsAndCompletes(t *testing.T) {
	t.Parallel()
	term := prompt(t, t.TempDir())
	term.enter("13"+left+"2"+home+"-\r", "<-123>")
	term.enter("7 + wrong"+ctrlW+"12\x7f\r", "<8>")
	term.enter("tomato = 'red'\r")
	term.enter("tom\t.upp\t()\r", "<RED>")
	term.press("tomato.is\t", "isalnum", "isupper")
	term.enter("lo\t()\r", "<True>")
	term.enter("import heap\t; heapq.__name__\r", "<heapq>")
	term.press("if True:\r", "... ")
	term.press("\t6 * 7\r", "    6 * 7", "... ")
	term.enter("\r", "<42>")
	term.press(ctrlD)
	term.expectExit(0)
}

func TestThePromptKeepsItsHistory(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	term := prompt(t, folder)
	term.enter("2 ** 10\r", "<1024>")
	term.enter(up+"0 > 0\r", "<True>")
	term.press("exit(4)\r")
	term.expectExit(4)

	term = prompt(t, folder)
	term.enter(up+up+up+"\r", "<1024>")
	term.press("exit\r")
	term.expectExit(0)
}

func TestThePromptSurvivesInterrupts(t *testing.T) {
	t.Parallel()
	term := prompt(t, t.TempDir())
	term.enter("kept = 5\r")
	term.press("if kept:\r", "... ")
	term.enter("  kept = 6"+ctrlC, "KeyboardInterrupt")
	term.press("print(kept * 111); any(iter(int, 1))\r", "555")
	term.enter(ctrlC, "Traceback", "KeyboardInterrupt")
	term.press("input(str(kept * 11))\r", "55")
	term.enter(ctrlC, "KeyboardInterrupt")
	term.press("input(str(kept * 11)).upper()\r", "55")
	term.enter("typed\r", "<TYPED>")
	term.enter("kept\r", "<5>")
	term.press(ctrlD)
	term.expectExit(0)
}

func TestThePromptTakesAPasteWhole(t *testing.T) {
	t.Parallel()
	term := prompt(t, t.TempDir())
	term.press("\x1b[200~  def f():\r\n  \tx = 1\r\n\r\n  \treturn x\r  f() + 1\r  f() + 2\x1b[201~", "f() + 2")
	term.enter("0\r", "<2>", "<21>")
	term.enter("def g():\r\treturn 9\r\rg()\r", "<9>") // as from a terminal that does not mark pastes
	term.press(ctrlD)
	term.expectExit(0)
}

func TestATerminalWithoutAScriptGetsThePrompt(t *testing.T) {
	t.Parallel()
	for _, kind := range []string{"TERM=xterm", "TERM=dumb"} {
		term := launch(t, t.TempDir(), kind)
		term.enter("", "Python 3.13")
		term.enter("'a' * 3\r", "'aaa'")
		term.press(ctrlD)
		term.expectExit(0)
	}
}

func TestErrorsAreColouredOnATerminal(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "bad.py"), []byte("x = = 1\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, run := range []struct {
		args            []string
		colour, message string
	}{
		{[]string{"-c", "1 / 0"}, magenta, "division by zero"},
		{[]string{"bad.py"}, magenta, "invalid syntax"},
		{[]string{"check", "bad.py"}, "\x1b[31m", "invalid syntax"},
	} {
		term := launch(t, folder, run.args...)
		term.press("", run.colour+run.message)
		term.expectExit(1)

		term = launch(t, folder, append([]string{"NO_COLOR=1"}, run.args...)...)
		if output := term.press("", run.message); strings.Contains(output, "\x1b") {
			t.Errorf("%v ignores NO_COLOR: %q", run.args, output)
		}
		term.expectExit(1)
	}
}
