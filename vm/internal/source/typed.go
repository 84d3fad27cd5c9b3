package source

// This file is about source that is in no file: what is typed at the prompt, or given to -c.

import (
	"errors"
	"slices"

	"github.com/ouro/ouro/vm/internal/interp"
	"github.com/ouro/ouro/vm/internal/object"
)

// ErrIncomplete is Compile's error for a source in mode "prompt" that needs more lines.
var ErrIncomplete = errors.New("the entry is incomplete")

func isIncomplete(source Source, diagnostics []Diagnostic) bool {
	first := slices.IndexFunc(diagnostics, func(d Diagnostic) bool { return d.Kind != object.SyntaxWarning.Name })
	return source.Mode == "prompt" && first >= 0 && diagnostics[first].Incomplete
}

// typedTexts are found by the identity of a file's name, which the code objects of one compilation
// share. Its text would not do: every entry is "<stdin>", and eval's code is "<string>" too.
type typedTexts map[*object.Str]string

// Keep makes tracebacks show the text that some code was compiled from.
func Keep(m *object.Machine, code *interp.Code, text string) {
	texts := object.StateOf[typedTexts](m)
	if *texts == nil {
		*texts = typedTexts{}
	}
	(*texts)[code.Filename] = text
}

// Kept returns the text that was kept for a code object's Filename, or "".
func Kept(m *object.Machine, filename *object.Str) string {
	return (*object.StateOf[typedTexts](m))[filename]
}
