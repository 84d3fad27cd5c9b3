package interp

import "github.com/ouro/ouro/vm/internal/object"

// This file is what the code that enforces a host's limits needs of the engine.

// A Checkpoint is the engine's state at a moment when Go called into it.
type Checkpoint struct {
	frame              *frame
	handled, inherited *object.Exception
}

// Checkpoint returns the present state.
func (e *Engine) Checkpoint() Checkpoint { return Checkpoint{e.frame, e.handled, e.inherited} }

// Rewind returns to a checkpoint after a stop, which skips the ends of except clauses, or a panic,
// which also leaves its frames linked.
func (e *Engine) Rewind(to Checkpoint) {
	for f := e.frame; f != to.frame; f = e.frame {
		if f.routine.code.suspends() {
			e.detach(f.generator(), finished)
		} else {
			e.finish(f)
		}
	}
	e.handled, e.inherited = to.handled, to.inherited
}

// Whereabouts returns the file and line that the innermost frame has reached, among those whose file
// is wanted. The line is 0 if there is no such frame.
func (e *Engine) Whereabouts(wanted func(file string) bool) (file string, line int) {
	for f := e.frame; f != nil; f = f.back {
		if file = f.routine.code.Filename.Text(); wanted(file) {
			return file, f.line()
		}
	}
	return "", 0
}

// Held shows the registers to the measure of live data, which cannot tell a Window's length.
func (f *frame) Held() []value { return f.registers() }
