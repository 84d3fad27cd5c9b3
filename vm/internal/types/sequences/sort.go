package sequences

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strings"

	"github.com/ouro/ouro/vm/internal/object"
)

// Sorting moves records, not items. A record holds an item's index and a rank: 64 bits of its key,
// chosen so that a lower rank means a lower key. For ints and floats the rank is the whole key; for
// strings it is the first bytes; for tuples it is the first item's rank; for anything else it is 0.
// Only equal ranks send a comparison back to the keys. So one merge sort serves every kind of key,
// most comparisons are one instruction, nothing that it moves concerns the garbage collector, and a
// comparison that fails leaves the list as it was.

type record struct {
	rank  uint64
	index int
}

const (
	recordSize = 16
	sortPiece  = 1 << 12 // how many records move between chances to stop
)

// Sort is list.sort. The key function may be absent or None.
func Sort(m *object.Machine, list *object.List, key object.Value, reverse bool) error {
	items := list.Items
	mark := m.Stack.Mark()
	defer m.Stack.Release(mark)
	list.Items = nil // so that Python code cannot disturb them
	var err error
	if len(items) <= fewItems {
		err = sortFew(m, items, key, reverse)
	} else {
		m.Stack.Hold(object.Ref(object.NewList(items)))
		err = sortItems(m, items, key, reverse)
	}
	if list.Items != nil && err == nil {
		err = object.Errorf(object.ValueError, "list modified during sort")
	}
	list.Items = items
	return err
}

func sortItems(m *object.Machine, items []object.Value, key object.Value, reverse bool) error {
	if err := m.Charge(len(items), 2*recordSize+object.ValueSize); err != nil {
		return err
	}
	keys := items
	if !key.IsAbsent() && !key.IsNone() {
		keys = make([]object.Value, len(items))
		for i := range keys {
			keys[i] = object.None
		}
		m.Stack.Push(1)[0] = object.Ref(object.NewList(keys))
		for i, item := range items {
			var err error
			if keys[i], err = object.CallOne(m, key, item); err != nil {
				return err
			}
		}
	}
	s := sorter{m: m, keys: keys, records: make([]record, len(keys))}
	s.rankKeys()
	if reverse { // before and after, which keeps equal items in their order
		slices.Reverse(s.records)
	}
	if !s.sortByDigits() {
		s.sort()
	}
	if s.err != nil {
		return s.err
	}
	if reverse {
		slices.Reverse(s.records)
	}
	original := slices.Clone(items)
	for i, r := range s.records {
		items[i] = original[r.index]
	}
	return nil
}

type sorter struct {
	m       *object.Machine
	keys    []object.Value
	records []record
	spare   []record
	exact   bool  // equal ranks mean equal keys
	err     error // once set, no more comparisons are made
}

// rankKeys fills in the records. Ranks are of use only if every key has one of the same kind.
func (s *sorter) rankKeys() {
	kind := s.keys[0].Type()
	lead := leadOf(s.keys[0]).Type()
	ranked := true
	for i, key := range s.keys {
		first := leadOf(key)
		rank, ok := rankOf(first)
		ranked = ranked && ok && key.Type() == kind && first.Type() == lead
		s.records[i] = record{rank, i}
	}
	if !ranked {
		for i := range s.records {
			s.records[i].rank = 0
		}
	}
	s.exact = ranked && (kind == object.IntType || kind == object.FloatType)
}

func leadOf(key object.Value) object.Value {
	if key.Type() == object.TupleType && len(key.UncheckedTuple().Items) > 0 {
		return key.UncheckedTuple().Items[0]
	}
	return key
}

func rankOf(v object.Value) (uint64, bool) {
	const sign = 1 << 63
	switch {
	case v.IsInt() || v.IsBool():
		return uint64(v.Int()) ^ sign, true
	case v.IsFloat() && v.Float() < 0:
		return ^math.Float64bits(v.Float()), true
	case v.IsFloat():
		return math.Float64bits(v.Float()) | sign, !math.IsNaN(v.Float())
	case v.Type() == object.StrType:
		var prefix [8]byte
		copy(prefix[:], v.UncheckedStr().Text())
		return binary.BigEndian.Uint64(prefix[:]), true
	}
	return 0, false
}

func (s *sorter) less(a, b record) bool {
	if a.rank != b.rank {
		return a.rank < b.rank
	}
	return s.lessByKey(a, b)
}

func (s *sorter) lessByKey(a, b record) (less bool) {
	if s.exact || s.err != nil {
		return false
	}
	less, s.err = Precedes(s.m, s.keys[a.index], s.keys[b.index])
	return less
}

// Precedes is object.Less, with a short cut for the tuples that sorts and heaps are so often given.
func Precedes(m *object.Machine, a, b object.Value) (bool, error) {
	if a.IsInt() && b.IsInt() {
		return a.Int() < b.Int(), nil
	}
	if a.Type() != object.TupleType || b.Type() != object.TupleType {
		return object.Less(m, a, b)
	}
	left, right := a.UncheckedTuple().Items, b.UncheckedTuple().Items
	for i := range min(len(left), len(right)) {
		x, y := left[i], right[i]
		if x == y {
			continue
		}
		if x.IsInt() && y.IsInt() {
			return x.Int() < y.Int(), nil
		}
		if x.IsFloat() && y.IsFloat() && x.Float() != y.Float() {
			return x.Float() < y.Float(), nil
		}
		if x.Type() == object.StrType && y.Type() == object.StrType {
			p, q := x.UncheckedStr().Text(), y.UncheckedStr().Text()
			if order, err := strings.Compare(p, q), m.Tick(min(len(p), len(q))>>6); order != 0 || err != nil {
				return order < 0, err
			}
		} else if equal, err := object.Equal(m, x, y); err != nil {
			return false, err
		} else if !equal {
			return object.Less(m, x, y)
		}
	}
	return len(left) < len(right), m.Tick(len(left) / 4)
}

func (s *sorter) tick(steps int) {
	if s.err == nil {
		s.err = s.m.Tick(steps)
	}
}

// A run is a stretch of records that are in order.
type run struct{ start, end int }

const shortestRun = 24

// sort finds the runs that the input already has, and merges them in the order of Munro and Wild's
// powersort, which is close to the best for any lengths.
func (s *sorter) sort() {
	type waiting struct {
		run
		depth int
	}
	stack := make([]waiting, 0, 64)
	current := s.nextRun(0)
	for s.err == nil {
		next, depth := run{}, 0
		if current.end < len(s.records) {
			next = s.nextRun(current.end)
			depth = boundaryDepth(current, next, len(s.records))
		}
		for len(stack) > 0 && stack[len(stack)-1].depth >= depth {
			left := stack[len(stack)-1]
			s.merge(s.records[left.start:current.end], left.end-left.start)
			stack, current.start = stack[:len(stack)-1], left.start
		}
		if depth == 0 {
			return
		}
		stack, current = append(stack, waiting{current, depth}), next
	}
}

// boundaryDepth returns how many times the input must be halved to part the middles of two runs.
func boundaryDepth(a, b run, total int) int {
	middle := func(r run) uint32 { return uint32(uint64(r.start+r.end) << 31 / uint64(total)) }
	return bits.LeadingZeros32(middle(a)^middle(b)) + 1
}

// nextRun orders the records from start on for as long as that is cheap.
func (s *sorter) nextRun(start int) run {
	rest := s.records[start:]
	length := min(2, len(rest))
	descending := length == 2 && s.less(rest[1], rest[0])
	for length < len(rest) && s.less(rest[length], rest[length-1]) == descending && s.err == nil {
		length++
	}
	if descending {
		slices.Reverse(rest[:length])
	}
	for ; length < min(shortestRun, len(rest)); length++ {
		r := rest[length]
		place := s.placeOf(r, rest[:length])
		copy(rest[place+1:length+1], rest[place:length])
		rest[place] = r
	}
	s.tick(length)
	return run{start, start + length}
}

// placeOf returns where among sorted records a later one belongs.
func (s *sorter) placeOf(r record, sorted []record) int {
	low, high := 0, len(sorted)
	for low < high {
		if middle := int(uint(low+high) / 2); s.less(r, sorted[middle]) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return low
}

// merge joins the sorted both[:middle] and both[middle:].
func (s *sorter) merge(both []record, middle int) {
	settled := s.placeOf(both[middle], both[:middle])
	s.spare = append(s.spare[:0], both[settled:middle]...)
	left, right, out := s.spare, both[middle:], both[settled:]
	for len(left) > 0 && len(right) > 0 && s.err == nil {
		i, j := 0, 0
		for i < len(left) && j < len(right) && i+j < sortPiece {
			// Which side comes next is a coin toss, so it is computed and not branched on.
			heads := [2]record{left[i], right[j]}
			_, side := bits.Sub64(heads[1].rank, heads[0].rank, 0)
			if heads[0].rank == heads[1].rank && s.lessByKey(heads[1], heads[0]) {
				side = 1
			}
			out[i+j] = heads[side&1]
			i, j = i+1-int(side), j+int(side)
		}
		left, right, out = left[i:], right[j:], out[i+j:]
		s.tick(i + j)
	}
	copy(out, left)
}
