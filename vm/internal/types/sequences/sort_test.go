package sequences_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/ouro/ouro/vm/internal/object"
	_ "github.com/ouro/ouro/vm/internal/types/classes"
	"github.com/ouro/ouro/vm/internal/types/sequences"
)

// stopper refuses to go on after a number of steps.
type stopper struct{ after int64 }

var errStopped = errors.New("stopped")

func (s stopper) Continue(_ *object.Machine, steps int64) (int64, error) {
	if steps > s.after {
		return 0, errStopped
	}
	return 100, nil
}

func (stopper) Allow(*object.Machine, int64) (int64, error) { return math.MaxInt64, nil }

// pairs returns (key, position) tuples whose keys come in rising, falling and shuffled stretches.
func pairs(random *rand.Rand, length int) []object.Value {
	items := make([]object.Value, length)
	key, trend := 0, 0
	for i := range items {
		if random.IntN(40) == 0 {
			trend = random.IntN(3) - 1
		}
		if key += trend; trend == 0 {
			key = random.IntN(50) - 25
		}
		items[i] = object.TupleOf(object.Int(key), object.Int(i))
	}
	return items
}

func firstOf(pair object.Value) object.Value { return pair.UncheckedTuple().Items[0] }

func TestSortAgreesWithGosStableSort(t *testing.T) {
	key := object.NewBuiltin("", object.Fn("first(pair, /)", func(_ *object.Machine, args object.Args) (object.Value, error) { return firstOf(args[0]), nil }))
	random := rand.New(rand.NewPCG(1, 2))
	for _, length := range []int{0, 1, 2, 24, 25, 100, 1000, 20_000} {
		for _, direction := range []int64{1, -1} {
			want := pairs(random, length)
			list := object.NewList(slices.Clone(want))
			slices.SortStableFunc(want, func(a, b object.Value) int { return int(direction * (firstOf(a).Int() - firstOf(b).Int())) })
			if err := sequences.Sort(object.NewMachine(), list, key, direction < 0); err != nil {
				t.Fatal(err)
			}
			if !slices.Equal(list.Items, want) {
				t.Errorf("%d items in direction %d are out of order", length, direction)
			}
		}
	}
}

func TestAStoppedSortLeavesTheListAsItWas(t *testing.T) {
	const length, limit = 50_000, 150_000
	original := pairs(rand.New(rand.NewPCG(3, 4)), length)
	list, m := object.NewList(slices.Clone(original)), object.NewMachine()
	m.Supervisor = stopper{limit}
	if err := sequences.Sort(m, list, object.None, false); err != errStopped {
		t.Fatalf("got %v, want the supervisor's error", err)
	}
	if m.Steps() > limit+length/10 {
		t.Errorf("the sort went on for %d steps", m.Steps())
	}
	if !slices.Equal(list.Items, original) {
		t.Error("the list has changed")
	}
}
