package atomicfile

import (
	"os"
	"path/filepath"
	"testing"
)

func TestWriteReplacesRatherThanOverwrites(t *testing.T) {
	dir := t.TempDir()
	path, old := filepath.Join(dir, "new", "file"), filepath.Join(dir, "old")
	if err := Write(path, []byte("first"), 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Link(path, old); err != nil {
		t.Skip(err)
	}
	if err := Write(path, []byte("second"), 0o666); err != nil {
		t.Fatal(err)
	}
	for file, want := range map[string]string{path: "second", old: "first"} {
		if got, err := os.ReadFile(file); string(got) != want {
			t.Errorf("%s holds %q, %v; want %q", file, got, err, want)
		}
	}
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
	if err := Write(dir, nil, 0o666); err == nil {
		t.Error("a folder was replaced")
	}
}
