// Embedder is a host outside ouro's module. `make embedder` builds it for each platform, and runs it.
package main

import (
	"context"
	"log"
	"os"

	"github.com/ouro/ouro"
)

const script = `
import sys
sys.setrecursionlimit(10**6)
class Mirror:
    def __repr__(self): return "{!r}".format([self])
try:
    repr(Mirror())
except RecursionError:
    print("ouro runs on", sys.platform, eval("(" * 190 + "1 + " * 1000 + "1" + ")" * 190))
`

func main() {
	m := ouro.New(ouro.Config{Stdout: os.Stdout, MaxMemory: 256 << 20})
	if err := m.Exec(context.Background(), script); err != nil {
		log.Fatal(err)
	}
}
