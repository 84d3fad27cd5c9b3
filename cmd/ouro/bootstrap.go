package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/ouro/ouro/bootstrap"
	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/atomicfile"
	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/vm"
	"github.com/ouro/ouro/vm/bytecode"
)

var bootstrapCommand = command{
	name:     "bootstrap",
	synopsis: "bootstrap [OPTIONS] [--run FILE [-- ARGS]]",
	summary:  "Build the compiler from source, and check that it reproduces itself",
	define:   defineBootstrap,
}

// fixedPoint is how many generations it takes to show that the compiler reproduces itself.
const fixedPoint = 3

// A chain is one run of the bootstrap.
type chain struct {
	stages                     int
	folder, out, image, script string
	verify                     bool

	started time.Time // of the image being built
}

func defineBootstrap(o *options) action {
	c := &chain{stages: fixedPoint}
	o.boundedInt(&c.stages, "stages", 1, 100, "build `N` generations; the default is 3")
	o.StringVar(&c.folder, "source", "", "take stage1/ and lib/ from `DIR`, not from this executable")
	o.StringVar(&c.out, "out", "", "write each generation's image in `DIR`")
	o.StringVar(&c.image, "image", "", "write stage2 and the library to `FILE`")
	o.StringVar(&c.script, "run", "", "have the last generation compile `FILE`, and run it")
	o.BoolVar(&c.verify, "verify", false, "check that the embedded image is what the seed builds")
	return c.run
}

func (c *chain) run(ctx context.Context, args []string) (err error) {
	ships := c.image != "" || c.verify
	var script *program
	switch {
	case ships && c.stages < fixedPoint:
		return usagef("--image and --verify need at least %d stages", fixedPoint)
	case c.script != "":
		if script, err = programOfPath(c.script); err != nil {
			return err
		}
	case len(args) > 0:
		return usagef("unexpected argument %q", args[0])
	}
	source := bootstrap.Embedded()
	if c.folder != "" {
		source = bootstrap.Checkout(c.folder)
	}

	c.started = time.Now()
	images, err := source.Run(ctx, c.stages, c.keep)
	if err != nil {
		return err
	}
	announceFixedPoint(images)
	if ships {
		if err := c.ship(ctx, source, images[1]); err != nil {
			return err
		}
	}
	if script != nil {
		return runWith(ctx, images[len(images)-1], script, args)
	}
	return nil
}

// keep prints a generation's line, and writes it out if asked to.
func (c *chain) keep(built bootstrap.Image) error {
	c.describe(built)
	if c.out == "" {
		return nil
	}
	return atomicfile.Write(filepath.Join(c.out, built.Name), built.Data, 0o666)
}

func (c *chain) describe(built bootstrap.Image) {
	fmt.Printf("%-10s %8d bytes  %x  %.2fs\n", built.Name, len(built.Data), sha256.Sum256(built.Data), time.Since(c.started).Seconds())
	c.started = time.Now()
}

func announceFixedPoint(images []bootstrap.Image) {
	if len(images) < fixedPoint {
		return
	}
	var names []string
	for _, built := range images[1:] {
		names = append(names, built.Name)
	}
	fmt.Printf("%s: the compiler reproduces itself\n", strings.Join(names, " = "))
}

// ship builds the image that ouro embeds, and does with it what the options ask.
func (c *chain) ship(ctx context.Context, source bootstrap.Source, stage2 bootstrap.Image) error {
	built, err := source.WithLibrary(ctx, stage2)
	if err != nil {
		return err
	}
	c.describe(built)
	built.Name = "the new image"
	if c.image != "" {
		if err := refresh(c.image, built); err != nil {
			return err
		}
	}
	if c.verify {
		if err := bootstrap.Compare(bootstrap.Image{Name: "the embedded image", Data: image.Bytes()}, built); err != nil {
			return err
		}
		fmt.Println("the embedded image is what the seed builds from this source")
	}
	return nil
}

// refresh replaces an image, and says where it changes: a change that no edit explains is a warning.
func refresh(path string, built bootstrap.Image) error {
	old, _ := os.ReadFile(path) // to a missing file, as to an empty one, everything is new
	difference := bootstrap.Compare(bootstrap.Image{Name: "the old image", Data: old}, built)
	if difference == nil {
		fmt.Println(path, "is up to date")
		return nil
	}
	if err := atomicfile.Write(path, built.Data, 0o666); err != nil {
		return err
	}
	fmt.Println(path, "is rewritten")
	if len(old) > 0 {
		where, _, _ := strings.Cut(difference.Error(), "\n")
		fmt.Println(where)
	}
	return nil
}

func runWith(ctx context.Context, generation bootstrap.Image, script *program, args []string) error {
	opened, err := bytecode.OpenImage(generation.Data)
	if err != nil {
		return err
	}
	return script.run(ctx, vm.Config{Compiler: compiler.New(opened).At(scriptLevel)}, args)
}
