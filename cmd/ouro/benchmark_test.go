package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// BenchmarkPrograms runs the benchmark programs inside the test's process, where Go's profilers see
// them. `make profile` makes the profile that guides the build from it. OURO_PROGRAMS names another
// folder of programs.
func BenchmarkPrograms(b *testing.B) {
	b.Chdir("../..")
	b.Setenv("OURO_CACHE", "off")
	folder := "bench/programs"
	if other := os.Getenv("OURO_PROGRAMS"); other != "" {
		folder = other
	}
	files, err := filepath.Glob(filepath.Join(folder, "*.py"))
	if err != nil || len(files) == 0 {
		b.Fatalf("no programs in %s: %v", folder, err)
	}
	for _, file := range files {
		b.Run(strings.TrimSuffix(filepath.Base(file), ".py"), func(b *testing.B) {
			discardOutput(b)
			for b.Loop() {
				if status := execute([]string{file}); status != 0 {
					b.Fatal(status)
				}
			}
		})
	}
}

// BenchmarkProgramsThatDoNothing gives start-up its share of the profile.
func BenchmarkProgramsThatDoNothing(b *testing.B) {
	for b.Loop() {
		if status := execute([]string{"-c", "import collections, typing"}); status != 0 {
			b.Fatal(status)
		}
	}
}

func discardOutput(b *testing.B) {
	null, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	if err != nil {
		b.Fatal(err)
	}
	stdout := os.Stdout
	os.Stdout = null
	b.Cleanup(func() {
		os.Stdout = stdout
		null.Close()
	})
}
