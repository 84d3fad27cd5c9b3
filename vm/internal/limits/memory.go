package limits

import (
	"runtime/metrics"

	"github.com/ouro/ouro/vm/internal/object"
	"github.com/ouro/ouro/vm/internal/reach"
)

const (
	// bytesPerStep bounds the small objects that one step makes, which nobody charges for.
	// Few programs come near that, and nearly all stay below usualBytesPerStep.
	bytesPerStep, usualBytesPerStep = 4096, 256

	// After a measure the machine may allocate a share of the limit before the next, however close
	// it was. Without that, one that lives near its limit would do little but be measured.
	slackShare = 4

	// After a refusal it may allocate a smaller one: enough for its host to have it drop something.
	graceShare = 16

	// The checks are at most this share of the limit apart.
	checkShare = 8
)

// A gauge holds a machine to a memory limit. Measuring what is live takes as long as a collection, so
// between measures it keeps a bound on what has been added, and measures only when that could matter.
type gauge struct {
	limit int64 // 0 for none
	live  int64 // at the last measure
	added int64 // at most this much has been allocated since
	usual int64 // what added would be at the usual rate
	room  int64 // how far added may grow before the next measure

	steps   int64 // those that added has taken into account
	credit  int64 // the charges that it has not, at most
	process int64 // what the process had allocated at the last measure
	goal    int64 // the size that Go's collector then meant to keep the heap within

	native nativeHoldings
}

func (g *gauge) setLimit(m *object.Machine, limit int64) {
	if limit = max(limit, 0); limit == g.limit {
		return
	}
	if *g = (gauge{limit: limit, room: limit, steps: m.Steps()}); limit > 0 {
		g.process, g.goal = readMetric(allocatedBytes), readMetric(heapGoal)
	}
}

// fuel returns how many steps may pass between checks.
func (g *gauge) fuel() int64 { return max(256, g.limit/checkShare/bytesPerStep) }

// allow checks a charge that has used up the last credit, and returns the next.
func (g *gauge) allow(m *object.Machine, bytes int64, poll func() error) (credit int64, err error) {
	g.add(g.credit, g.credit)
	g.native.note(m.NativeDepth(), g.credit+bytes)
	g.credit = min(g.limit/checkShare, 1<<20)
	return g.credit, g.check(m, bytes, poll)
}

// check returns ErrMemory if the machine is over its limit, or would be with some more bytes.
func (g *gauge) check(m *object.Machine, coming int64, poll func() error) error {
	g.add((m.Steps()-g.steps)*bytesPerStep, (m.Steps()-g.steps)*usualBytesPerStep)
	g.steps = m.Steps()
	if g.added+coming > g.room {
		// The machine cannot have allocated more than the whole process has.
		g.added = min(g.added, readMetric(allocatedBytes)-g.process)
	}
	// In a busy process that says little, and the machine would be measured all the time. So the
	// usual rate decides, until the heap as a whole is seen to grow.
	if g.added+coming > g.room && (g.usual+coming > g.room || readMetric(heapGoal) > g.goal+g.limit/slackShare) {
		if err := g.measure(m, coming, poll); err != nil {
			return err
		}
	}
	g.add(coming, coming)
	return nil
}

func (g *gauge) add(most, usual int64) { g.added, g.usual = g.added+most, g.usual+usual }

func (g *gauge) measure(m *object.Machine, coming int64, poll func() error) error {
	if coming > g.limit {
		return ErrMemory
	}
	m.Engine.Scrub()
	m.Stack.Scrub()
	live, err := reach.Measure(m, g.limit-coming, poll)
	if err == nil && live+coming > g.limit {
		m.Engine.ScrubAll()
		m.ForgetInterned()
		live, err = reach.Measure(m, g.limit-coming, poll)
	}
	if err != nil {
		return err
	}
	g.live, g.added, g.usual = live, 0, 0
	g.process, g.goal = readMetric(allocatedBytes), readMetric(heapGoal)
	if live+coming > g.limit || g.native.exceed(m.NativeDepth(), g.limit, live) {
		g.room = g.limit / graceShare
		return ErrMemory
	}
	g.room = max(g.limit-live, coming+g.limit/slackShare)
	return nil
}

// nativeHoldings estimates what the native calls in progress hold in Go's variables, where no measure
// can see it. One call's working copy is no larger than the limit, or its charge would have failed.
// But a program can nest such calls, as by sorting a long list with a key that sorts it again.
type nativeHoldings struct {
	latest []holding // the latest charge at each depth of Go recursion, the shallowest first
}

type holding struct {
	depth int
	bytes int64
}

func (n *nativeHoldings) note(depth int, bytes int64) {
	n.leave(depth - 1)
	n.latest = append(n.latest, holding{depth, bytes})
}

// leave forgets the calls that were deeper than the machine is now.
func (n *nativeHoldings) leave(depth int) {
	for len(n.latest) > 0 && n.latest[len(n.latest)-1].depth > depth {
		n.latest = n.latest[:len(n.latest)-1]
	}
}

// exceed reports whether the calls that are waiting for deeper ones seem to hold more than the limit.
// What they were charged for may be garbage by now, so Go's collector must bear the estimate out.
func (n *nativeHoldings) exceed(depth int, limit, live int64) bool {
	n.leave(depth)
	held := int64(0)
	for _, h := range n.latest[:max(0, len(n.latest)-1)] {
		held += h.bytes
	}
	return held > limit && readMetric(liveBytes) > live+limit+compilerSize
}

// What Go's runtime tells of the whole process.
const (
	allocatedBytes = "/gc/heap/allocs:bytes"
	heapGoal       = "/gc/heap/goal:bytes"
	liveBytes      = "/gc/heap/live:bytes"
)

func readMetric(name string) int64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
