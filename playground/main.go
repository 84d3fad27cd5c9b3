// Command playground builds ouro's playground, a folder of static files, and serves it on localhost.
// Run it inside the checkout, since it compiles ./wasm. docs/playground.md describes the page.
package main

import (
	"embed"
	"flag"
	"fmt"
	"io/fs"
	"log"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/ouro/ouro/internal/atomicfile"
)

const wasmPackage = "github.com/ouro/ouro/playground/wasm"

//go:embed page
var page embed.FS

func main() {
	folder := flag.String("out", "build/playground", "build the page in `DIR`")
	port := flag.Int("port", 8000, "serve on this `port`; 0 takes any that is free")
	buildOnly := flag.Bool("build-only", false, "do not serve the page")
	flag.Parse()
	log.SetFlags(0)
	log.SetPrefix("playground: ")

	err := build(*folder)
	if err == nil && !*buildOnly {
		err = serve(*folder, *port)
	}
	if err != nil {
		log.Fatal(err)
	}
}

// build writes the page, ouro as WebAssembly, and the loader that goes with this version of Go.
func build(folder string) error {
	err := fs.WalkDir(page, "page", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		return copyFile(filepath.Join(folder, strings.TrimPrefix(path, "page/")), page, path)
	})
	if err != nil {
		return err
	}
	root, err := goCommand("env", "GOROOT").Output()
	if err != nil {
		return fmt.Errorf("finding Go: %w", err)
	}
	goFiles := os.DirFS(strings.TrimSpace(string(root)))
	if err := copyFile(filepath.Join(folder, "wasm_exec.js"), goFiles, "lib/wasm/wasm_exec.js"); err != nil {
		return err
	}
	if err := goCommand("build", "-ldflags=-s -w", "-o", filepath.Join(folder, "ouro.wasm"), wasmPackage).Run(); err != nil {
		return fmt.Errorf("building ouro.wasm: %w", err)
	}
	return nil
}

func goCommand(args ...string) *exec.Cmd {
	command := exec.Command("go", args...)
	command.Env, command.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	return command
}

func copyFile(target string, from fs.FS, path string) error {
	data, err := fs.ReadFile(from, path)
	if err != nil {
		return err
	}
	return atomicfile.Write(target, data, 0o666)
}

func serve(folder string, port int) error {
	listener, err := net.Listen("tcp", fmt.Sprintf("127.0.0.1:%d", port))
	if err != nil {
		return fmt.Errorf("%w; `make playground PORT=0` takes any free port", err)
	}
	fmt.Printf("The playground is at http://%s/ until you press Ctrl-C.\n", listener.Addr())
	files := http.FileServer(http.Dir(folder))
	return http.Serve(listener, http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache") // so that a changed compiler shows on reloading
		files.ServeHTTP(w, r)
	}))
}
