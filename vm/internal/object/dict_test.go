package object

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// A dict must behave as a list of pairs does, through growth, deletion and colliding hashes.
func TestDictKeepsItsKeysInOrder(t *testing.T) {
	for seed, universe := range []int{6, 12, 300} {
		random := rand.New(rand.NewPCG(uint64(seed), 1))
		m, dict := NewMachine(), NewDict()
		var order []Value
		values := map[Value]Value{}
		keys := make([]Value, universe)
		for i := range keys {
			if keys[i] = Int(i << 20); i%3 == 0 {
				keys[i] = String(fmt.Sprint("key", i))
			}
		}
		for step := range 20_000 {
			key := keys[random.IntN(universe)]
			switch action := random.IntN(100); {
			case action < 55:
				if values[key].IsAbsent() {
					order = append(order, key)
				}
				values[key] = Int(step)
				must(t, dict.Set(m, key, Int(step)))
			case action < 90:
				removed, err := dict.Delete(m, key)
				if must(t, err); removed != values[key] {
					t.Fatalf("step %d: deleting gave %v, not %v", step, removed, values[key])
				}
				delete(values, key)
			case action < 98 && len(order) > 0:
				last, _ := dict.PopLast()
				delete(values, order[len(order)-1])
				if last != order[len(order)-1] {
					t.Fatalf("step %d: PopLast took another key than the last", step)
				}
			default:
				dict = dict.Copy()
			}
			order = slices.DeleteFunc(order, func(key Value) bool { return values[key].IsAbsent() })
			var listed []Value
			for key := range dict.All {
				listed = append(listed, key)
			}
			found, err := dict.Get(m, key)
			if must(t, err); found != values[key] || !slices.Equal(listed, order) || dict.Len() != len(order) {
				t.Fatalf("step %d of %d keys: the dict differs from its model", step, universe)
			}
		}
	}
}

func TestWatchedDictChangesTheEpochOnlyWithItsKeys(t *testing.T) {
	m, dict, name := NewMachine(), NewDict(), Name("name")
	dict.Watch(m)
	for _, step := range []struct {
		what    string
		do      func()
		changes bool
	}{
		{"adding", func() { dict.SetStr(name, None) }, true},
		{"overwriting", func() { dict.SetStr(name, True) }, false},
		{"deleting", func() { dict.DeleteStr(name) }, true},
		{"clearing", dict.Clear, true},
	} {
		before := m.Epoch
		if step.do(); (m.Epoch != before) != step.changes {
			t.Errorf("%s: the epoch went from %d to %d", step.what, before, m.Epoch)
		}
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
