package main

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestGeneratedFilesAreFresh(t *testing.T) {
	const root = "../../.."
	files, err := generate(root)
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range files {
		got, err := os.ReadFile(filepath.Join(root, path))
		if err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is stale: run make generate (read error: %v)", path, err)
		}
	}
}

func TestStackPicturesAreCounted(t *testing.T) {
	set, err := parse("7 ODD label ( a, pairs[2n] -- items[n] ) jump ( a, b ) ends")
	if err != nil {
		t.Fatal(err)
	}
	op := set.opcodes[0]
	if op.pops != (count{1, 2}) || op.pushes != (count{0, 1}) || op.jumpPushes != (count{2, 0}) || !op.ends {
		t.Errorf("parsed as %+v", op)
	}
}

func TestBadEntriesAreRefused(t *testing.T) {
	for table, want := range map[string]string{
		"1 A none":                         ":1: expected NUMBER",
		"256 A none ( -- )":                ":1: opcode 256 does not fit",
		"1 A colour ( -- )":                `:1: unknown kind of operand "colour"`,
		"1 A label ( -- )":                 ":1: a label operand and a jump picture",
		"1 A none ( -- )\n1 B none ( -- )": ":2: 1 B clashes with 1 A",
	} {
		if _, err := parse(table); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got error %v, want %q", table, err, want)
		}
	}
}
