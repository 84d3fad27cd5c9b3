package object

// A Stack holds the registers of running frames and the arguments of native calls. It grows by
// adding a chunk and never moves a value, so a window on it stays good until it is released.
type Stack struct {
	values []Value // the chunk in use
	top    int
	depth  int // its index in chunks, plus one
	chunks [][]Value
}

// A Mark is a height of a Stack.
type Mark struct{ top, depth int32 }

const (
	firstChunk   = 256
	largestChunk = 1 << 16
)

// Mark returns the current height.
func (s *Stack) Mark() Mark { return Mark{int32(s.top), int32(s.depth)} }

// Push returns room for n values. It holds whatever was last there.
func (s *Stack) Push(n int) []Value {
	if s.top += n; s.top > len(s.values) {
		s.grow(n)
	}
	return s.values[s.top-n : s.top : s.top]
}

//go:noinline
func (s *Stack) grow(n int) {
	if s.depth == len(s.chunks) {
		s.chunks = append(s.chunks, nil)
	}
	if len(s.chunks[s.depth]) < n {
		s.chunks[s.depth] = make([]Value, max(n, firstChunk, min(4*len(s.values), largestChunk)))
	}
	s.values, s.top = s.chunks[s.depth], n
	s.depth++
}

// Hold keeps a value that only Go's variables know of where the measure of live data finds it, until
// the mark that it returns is released. It is for a container that native code is filling.
func (s *Stack) Hold(v Value) Mark {
	mark := s.Mark()
	s.Push(1)[0] = v
	return mark
}

// Release gives back all that was pushed since a mark.
func (s *Stack) Release(mark Mark) {
	s.top = int(mark.top)
	if depth := max(int(mark.depth), 1); s.depth > depth { // the first chunk stays in use
		s.depth, s.values = depth, s.chunks[depth-1]
	}
}

// Scrub forgets the values above the top, so that they keep nothing alive.
func (s *Stack) Scrub() {
	clear(s.values[s.top:])
	clear(s.chunks[s.depth:])
	s.chunks = s.chunks[:s.depth]
}
