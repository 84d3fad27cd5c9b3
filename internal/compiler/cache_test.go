package compiler

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestACacheHitLoadsNoCompiler(t *testing.T) {
	cache, source := Cache{Folder: t.TempDir()}, module("x = 'é\\d'\n")
	source.Imported = true
	cold, warm := embedded(t), embedded(t)
	data, warnings, err := cache.Around(cold, Options{})(t.Context(), source)
	if err != nil || len(warnings) != 1 || len(cold.idle) != 1 {
		t.Fatalf("a miss gave %v and %v, with %d machines", warnings, err, len(cold.idle))
	}
	source.Filename = "moved/m.py"
	again, warnedAgain, err := cache.Around(warm, Options{})(t.Context(), source)
	if err != nil || !bytes.Equal(again, data) || !cmp.Equal(warnedAgain, warnings) || len(warm.idle) != 0 {
		t.Errorf("a hit gave %d bytes, %v and %v, with %d machines", len(again), warnedAgain, err, len(warm.idle))
	}
}

func TestTrimmingRemovesOnlyTheOldestEntries(t *testing.T) {
	cache := Cache{Folder: t.TempDir()}
	entry := func(digit string) string { return cache.path(strings.Repeat(digit, 64)) }
	files := []string{filepath.Join(cache.Folder, "notes"+cacheExtension), entry("c"), entry("a"), entry("b")}
	for age, file := range files {
		when := time.Unix(int64(1000+age), 0)
		if os.WriteFile(file, nil, 0o666) != nil || os.Chtimes(file, when, when) != nil {
			t.Fatal("cannot write", file)
		}
	}
	cache.trim(2)
	for _, file := range files {
		if _, err := os.Stat(file); (err != nil) != (file == entry("c")) {
			t.Errorf("%s: %v", filepath.Base(file), err)
		}
	}
}
