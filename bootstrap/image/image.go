// Package image holds the compiler and the library, compiled. `make bootstrap` writes the file that
// it embeds. It is a package of its own so that programs that embed ouro do not link the seed.
package image

import (
	_ "embed"
	"fmt"
	"sync"

	"github.com/ouro/ouro/vm/bytecode"
)

//go:embed ouro.img
var data string

var open = sync.OnceValues(func() (*bytecode.Image, error) {
	image, err := bytecode.OpenTrustedImage(data)
	if err != nil {
		return nil, fmt.Errorf("the embedded image is unusable, so run `make bootstrap`: %w", err)
	}
	return image, nil
})

// Open returns the image. All callers share it, and the modules that it has decoded.
func Open() (*bytecode.Image, error) { return open() }

// Bytes returns a copy of the image's file.
func Bytes() []byte { return []byte(data) }
