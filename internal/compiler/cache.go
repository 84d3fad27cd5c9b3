package compiler

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/ouro/ouro/internal/atomicfile"
	"github.com/ouro/ouro/vm"
)

// A Cache keeps compiled imports in a folder, in a file each. A file's name is the hash of all that
// decides its contents, so none is ever stale and processes need no lock. Whatever goes wrong with a
// file or the folder only costs a compilation.
//
// A file is a line with a checksum, a line for each warning, an empty line, and the .ouc file. The
// warnings are given again on every hit, so a program runs alike with the cache and without.
type Cache struct {
	Folder  string
	Release string // ouro's version, since the compiler's arithmetic is the machine's
}

const (
	cacheExtension  = ".cached"
	maxCacheEntries = 10_000
	warningFormat   = "%q %q %d %d %d %d\n"
)

// Around returns a compiler's translator for some options, with the cache before it.
func (cache Cache) Around(c *Compiler, options Options) Translator {
	translate, digest := c.With(options), sync.OnceValue(c.digest)
	return func(ctx context.Context, source vm.Source) ([]byte, []vm.Diagnostic, error) {
		if !source.Imported {
			return translate(ctx, source)
		}
		key := cache.key(digest(), options, source)
		if data, warnings := cache.load(key); data != nil {
			return data, warnings, nil
		}
		data, warnings, err := translate(ctx, source)
		if err == nil && len(data) > 0 {
			cache.store(key, data, warnings)
		}
		return data, warnings, err
	}
}

// digest hashes the compiler's modules without loading them. The library has no say in its output.
func (c *Compiler) digest() []byte {
	hash := sha256.New()
	for _, name := range c.image.Names() {
		if strings.HasPrefix(name, "stage1") {
			hash.Write(c.image.File(name))
		}
	}
	return hash.Sum(nil)
}

func (cache Cache) key(compiler []byte, options Options, source vm.Source) string {
	text := source.Text
	source.Text, source.Filename = "", "" // bytecode holds no path
	hash := sha256.New()
	fmt.Fprintf(hash, "%q %x %#v %#v\n", cache.Release, compiler, options, source)
	_, _ = io.WriteString(hash, text) // a hash takes anything
	return hex.EncodeToString(hash.Sum(nil))
}

func (cache Cache) path(key string) string { return filepath.Join(cache.Folder, key+cacheExtension) }

// checksumLine covers the key too, so that a file under another's name is refused.
func checksumLine(key string, body []byte) string {
	return fmt.Sprintf("%08x\n", crc32.Update(crc32.ChecksumIEEE([]byte(key)), crc32.IEEETable, body))
}

// load returns no data unless there is a sound entry.
func (cache Cache) load(key string) (data []byte, warnings []vm.Diagnostic) {
	file, _ := os.ReadFile(cache.path(key))
	checksum, data, _ := bytes.Cut(file, []byte("\n"))
	if string(checksum)+"\n" != checksumLine(key, data) {
		return nil, nil
	}
	for {
		var line []byte
		if line, data, _ = bytes.Cut(data, []byte("\n")); len(line) == 0 {
			return data, warnings
		}
		var w vm.Diagnostic
		if _, err := fmt.Sscanf(string(line)+"\n", warningFormat, &w.Kind, &w.Message, &w.Line, &w.Column, &w.EndLine, &w.EndColumn); err != nil {
			return nil, nil
		}
		warnings = append(warnings, w)
	}
}

func (cache Cache) store(key string, data []byte, warnings []vm.Diagnostic) {
	var body []byte
	for _, w := range warnings {
		body = fmt.Appendf(body, warningFormat, w.Kind, w.Message, w.Line, w.Column, w.EndLine, w.EndColumn)
	}
	body = append(append(body, '\n'), data...)
	if os.MkdirAll(cache.Folder, 0o700) != nil {
		return
	}
	err := atomicfile.Write(cache.path(key), append([]byte(checksumLine(key, body)), body...), 0o600)
	if err == nil && strings.HasPrefix(key, "00") { // one store in 256 pays for reading the folder
		cache.trim(maxCacheEntries)
	}
}

// trim removes all entries but the newest, and leaves any other file alone.
func (cache Cache) trim(keep int) {
	files, _ := os.ReadDir(cache.Folder)
	var entries []fs.FileInfo
	for _, file := range files {
		if key, ok := strings.CutSuffix(file.Name(), cacheExtension); ok && len(key) == 2*sha256.Size {
			if info, err := file.Info(); err == nil {
				entries = append(entries, info)
			}
		}
	}
	slices.SortFunc(entries, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, entry := range entries[min(keep, len(entries)):] {
		_ = os.Remove(filepath.Join(cache.Folder, entry.Name())) // another process may have been quicker
	}
}
