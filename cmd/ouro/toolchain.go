package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/ouro/ouro/bootstrap"
	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/internal/compiler/seed"
	"github.com/ouro/ouro/internal/release"
	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

// A toolchain is the choice of compiler, and of what to ask of it, that the options make.
type toolchain struct {
	stage    int
	imageOf  string // the path given to --compiler
	level    int    // --opt
	optimize int    // how many -O
	memoize  bool
	cache    string // the folder for compiled imports, if they are to be kept
}

// defineCompiler declares the options that choose a compiler.
func defineCompiler(o *options) *toolchain {
	t := &toolchain{stage: 2}
	o.boundedInt(&t.stage, "stage", 0, 2, "compile with stage `N`: 0 is the seed, 1 what it builds, 2 the default")
	o.StringVar(&t.imageOf, "compiler", "", "compile with the compiler in this `IMAGE`")
	return t
}

func (t *toolchain) defineLevel(o *options, level int) {
	t.level = level
	o.boundedInt(&t.level, "opt", 0, 2, fmt.Sprintf("optimise at level `N`, from 0 to 2; the default is %d", level))
}

// defineToolchain declares all the options of a command that compiles. level is the default --opt.
func defineToolchain(o *options, level int) *toolchain {
	t := defineCompiler(o)
	t.defineLevel(o, level)
	o.BoolFunc("O", "drop asserts; twice, docstrings too", func(string) error {
		t.optimize++
		return nil
	})
	o.BoolVar(&t.memoize, "memoize", false, "cache the results of pure functions")
	return t
}

// compiler returns the chosen generation of stage1.
func (t *toolchain) compiler(ctx context.Context) (*compiler.Compiler, error) {
	opened, err := t.image(ctx)
	if err != nil {
		return nil, err
	}
	return compiler.New(opened), nil
}

func (t *toolchain) image(ctx context.Context) (*bytecode.Image, error) {
	switch {
	case t.imageOf != "" && t.stage != 2:
		return nil, usagef("--compiler and --stage each choose a compiler; give one")
	case t.imageOf != "":
		return readCompiler(t.imageOf)
	case t.stage == 0:
		return nil, usagef("the seed cannot do this; choose stage 1 or 2")
	case t.stage == 1:
		images, err := bootstrap.Embedded().Run(ctx, 1, nil)
		if err != nil {
			return nil, err
		}
		return bytecode.OpenImage(images[0].Data)
	default:
		return image.Open()
	}
}

// translator returns the chosen compiler, which may be the seed.
func (t *toolchain) translator(ctx context.Context) (compiler.Translator, error) {
	if t.stage == 0 && t.imageOf == "" {
		if t.optimize > 0 || t.memoize {
			return nil, usagef("the seed has no -O or --memoize")
		}
		return seedForModules(t.level), nil
	}
	c, err := t.compiler(ctx)
	if err != nil {
		return nil, err
	}
	options := compiler.Options{Level: t.level, Memoize: t.memoize}
	if t.cache == "" {
		return c.With(options), nil
	}
	return compiler.Cache{Folder: t.cache, Release: release.Version()}.Around(c, options), nil
}

// cacheFolder returns where the user wants compiled imports kept, or "" for nowhere.
func cacheFolder() string {
	switch folder := os.Getenv("OURO_CACHE"); folder {
	case "off", "0":
		return ""
	case "":
		if caches, err := os.UserCacheDir(); err == nil {
			return filepath.Join(caches, "ouro")
		}
		return ""
	default:
		return absolute(folder)
	}
}

// seedForModules leaves to stage2 what the seed has no mode for: expressions, and prompts' lines.
func seedForModules(level int) compiler.Translator {
	stage2 := sync.OnceValues(func() (*compiler.Compiler, error) {
		embedded, err := image.Open()
		return compiler.New(embedded), err
	})
	return func(ctx context.Context, source vm.Source) ([]byte, []vm.Diagnostic, error) {
		if source.Mode == "exec" {
			return seed.Translate(ctx, source)
		}
		c, err := stage2()
		if err != nil {
			return nil, nil, err
		}
		return c.At(level)(ctx, source)
	}
}

func readCompiler(path string) (*bytecode.Image, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	opened, err := bytecode.OpenImage(data)
	if err == nil && opened.File("stage1.driver") == nil {
		err = errors.New("this image holds no compiler")
	}
	return opened, naming(path, err)
}

// naming puts a file's path before an error about its contents, if there is one.
func naming(path string, err error) error {
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// A fileKind is what a file that the user names turns out to hold.
type fileKind int

const (
	sourceFile fileKind = iota
	moduleFile
	imageFile
)

// kindOf goes by the contents, and failing that by the name, so that a damaged file is refused as
// what it was meant to be.
func kindOf(path string, data []byte) fileKind {
	switch extension := filepath.Ext(path); {
	case bytecode.IsImage(data):
		return imageFile
	case bytecode.IsModule(data) || extension == ".ouc":
		return moduleFile
	case extension == ".img":
		return imageFile
	default:
		return sourceFile
	}
}
