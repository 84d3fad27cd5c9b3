//go:build js && wasm

package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"time"

	"github.com/ouro/ouro/bootstrap"
)

// generations is how many it takes to show that the compiler reproduces itself.
const generations = 3

// runBootstrap runs the chain from the seed, and tells the page of each image as it is made. It
// fails unless the last two are equal.
func runBootstrap(ctx context.Context) error {
	started := time.Now()
	_, err := bootstrap.Embedded().Run(ctx, generations, func(built bootstrap.Image) error {
		post("progress", map[string]any{
			"name":    built.Name,
			"size":    len(built.Data),
			"sha256":  fmt.Sprintf("%x", sha256.Sum256(built.Data)),
			"seconds": time.Since(started).Seconds(),
		})
		started = time.Now()
		return nil
	})
	return err
}
