// Package bootstrap builds ouro's compiler from its source, and checks that it reproduces itself.
//
// The seed compiles stage1's source to stage1.img. That compiles the same source to stage2.img,
// and that to stage3.img. The first two are one program made by different compilers, so they must
// make the same bytes. Nothing here reads the embedded image: it is what this package produces.
package bootstrap

import (
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/internal/compiler/seed"
	"github.com/ouro/ouro/internal/sources"
	"github.com/ouro/ouro/lib"
	"github.com/ouro/ouro/stage1"
	"github.com/ouro/ouro/vm/bytecode"
)

// maxMachines keeps the chain's memory from growing with the number of cores. The few longest files
// set the pace, so more would not be faster.
const maxMachines = 8

// Source is the Python that the chain compiles.
type Source struct {
	root            string // for messages
	stage1, library fs.FS  // the library may be nil
}

// Embedded returns the source that this program was built with.
func Embedded() Source { return Source{stage1: stage1.Source(), library: lib.Source()} }

// Checkout returns the source in a folder's stage1/ and, if it has one, lib/.
func Checkout(folder string) Source {
	source := Source{root: folder, stage1: os.DirFS(filepath.Join(folder, "stage1"))}
	if _, err := os.Stat(filepath.Join(folder, "lib")); err == nil {
		source.library = os.DirFS(filepath.Join(folder, "lib"))
	}
	return source
}

// An Image is a .img file, with a name to call it by.
type Image struct {
	Name string
	Data []byte
}

func (im Image) open() (*bytecode.Image, error) {
	image, err := bytecode.OpenImage(im.Data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", im.Name, err)
	}
	return image, nil
}

// Run builds so many generations of the compiler, each with the one before, and returns them.
// It calls built, if that is not nil, as each is done. From the second on they must all be equal;
// if not, the error is Compare's.
func (s Source) Run(ctx context.Context, generations int, built func(Image) error) ([]Image, error) {
	var images []Image
	translate := compiler.Translator(seed.Translate)
	for n := 1; n <= generations; n++ {
		image, err := s.compileStage1(ctx, translate, fmt.Sprintf("stage%d.img", n))
		if err == nil && built != nil {
			err = built(image)
		}
		if err == nil && n > 2 {
			err = Compare(images[n-2], image)
		}
		if err != nil {
			return nil, err
		}
		opened, err := image.open()
		if err != nil {
			return nil, err
		}
		images, translate = append(images, image), compiler.New(opened).At(compiler.ImageLevel).AtMost(maxMachines)
	}
	return images, nil
}

func (s Source) compileStage1(ctx context.Context, translate compiler.Translator, name string) (Image, error) {
	files, err := sources.Find(s.stage1, filepath.Join(s.root, "stage1"), "stage1")
	if err != nil {
		return Image{}, err
	}
	if len(files) == 0 {
		return Image{}, fmt.Errorf("%s holds no Python files", filepath.Join(s.root, "stage1"))
	}
	return link(name, translate.Files(ctx, files, 0))
}

// WithLibrary returns the image that ouro embeds: a compiler, and the library as that compiles it.
func (s Source) WithLibrary(ctx context.Context, stage2 Image) (Image, error) {
	opened, err := stage2.open()
	if err != nil {
		return Image{}, err
	}
	var files []sources.File
	if s.library != nil {
		if files, err = sources.Find(s.library, filepath.Join(s.root, "lib"), ""); err != nil {
			return Image{}, err
		}
	}
	var modules [][]byte
	for _, name := range opened.Names() {
		modules = append(modules, opened.File(name))
	}
	return link("ouro.img", compiler.New(opened).At(compiler.ImageLevel).Files(ctx, files, 0), modules...)
}

func link(name string, compiled []compiler.Outcome, others ...[]byte) (Image, error) {
	data, err := compiler.Link(compiled, others...)
	if err != nil {
		return Image{}, fmt.Errorf("building %s:\n%w", name, err)
	}
	return Image{name, data}, nil
}
