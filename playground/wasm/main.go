//go:build js && wasm

// Command wasm is ouro inside a Web Worker. The page sends it one request at a time, as JSON. It
// answers with any number of "progress" messages and then one "result" or "failure".
// page/engine.js is the other end.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"syscall/js"

	"github.com/ouro/ouro/bootstrap/image"
	"github.com/ouro/ouro/internal/compiler"
	"github.com/ouro/ouro/vm/bytecode"
)

type request struct {
	Task  string // "inspect", "run" or "bootstrap"
	Text  string
	Level int
	View  string
}

// A toolchain is the embedded image, and the compiler in it.
type toolchain struct {
	library  *bytecode.Image
	compiler *compiler.Compiler
}

func main() {
	// The collector has no second core here, so it is worth memory to run it seldom.
	debug.SetGCPercent(800)
	debug.SetMemoryLimit(4 * maxMemory)

	library, err := image.Open()
	if err != nil {
		panic(err) // the worker hands the page whatever Go prints as it dies
	}
	tools := toolchain{library, compiler.New(library)}

	// A callback must not block, and a program may sleep, so the work is done out here.
	requests := make(chan string, 1)
	js.Global().Set("onmessage", js.FuncOf(func(_ js.Value, event []js.Value) any {
		requests <- event[0].Get("data").String()
		return nil
	}))
	post("result", nil) // to the message that started the worker
	for message := range requests {
		if result, err := tools.answer(context.Background(), message); err != nil {
			post("failure", err.Error())
		} else {
			post("result", result)
		}
	}
}

func (t toolchain) answer(ctx context.Context, message string) (any, error) {
	var r request
	if err := json.Unmarshal([]byte(message), &r); err != nil {
		return nil, err
	}
	switch r.Task {
	case "inspect":
		return t.inspect(ctx, r)
	case "run":
		return t.run(ctx, r)
	case "bootstrap":
		return nil, runBootstrap(ctx)
	}
	return nil, fmt.Errorf("there is no task %q", r.Task)
}

func post(kind string, value any) {
	message, err := json.Marshal(map[string]any{"kind": kind, "value": value})
	if err != nil {
		post("failure", err.Error())
		return
	}
	js.Global().Call("postMessage", string(message))
}
