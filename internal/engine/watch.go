package engine

import (
	"math"
	"math/rand/v2"
	"sync"
	"sync/atomic"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/filter"
)

// A watcher lets the text decide the plan. Searches show it a few of their
// blocks, drawn at random, so that short calls add up and threads seldom meet.
//
// While it is calm, it only keeps track of what a byte costs and of which bytes
// there are. Once either has moved far from what the plan was made for, it takes
// a sample of the text, and has a new plan made for that.
type watcher struct {
	sampling atomic.Bool
	_        [64]byte // every search reads the above, and few write what follows

	sync.Mutex
	sample *sample // while sampling
	looks  int
	// work is the cycles that searches have taken since the last plan. The next
	// may be made once they are patience times what making it takes.
	work, patience float64

	// What the plan was made for, and what has been seen in this round of looks.
	// A guessed plan expects nothing.
	expectedCost   float64
	expected, seen spectrum
	bytesPerCycle  float64
}

// A calm watcher gets a look for each lookCycles of searching, and one that is
// sampling for each lookBytes of text.
const (
	lookCycles = 1 << 16
	lookBytes  = 2 << 10
	callBytes  = 64 // what a block counts for on top of its length

	// Sampling slows the quickest plans, so it starts only this long before a plan is due.
	sampleCycles = 8 << 20

	firstRound, round = 2, 128 // looks

	// The patience doubles with each plan, so a text that keeps changing spends
	// about 3% of the time on planning. It wears off in calm rounds.
	maxPatience = 32

	costChange     = 2    // the factor that calls for a new plan
	spectrumChange = 0.25 // the share of the bytes that does
)

// MinPatience is the patience that a matcher starts with. Most live long, and gain
// from an early plan. A program that searches once raises this before it compiles
// one: a plan that it soon has no more use for should cost it little.
var MinPatience = 0.25

// A spectrum is the share of each run of eight byte values.
type spectrum [32]float32

func (s *spectrum) add(text []byte, weight float32) {
	for _, c := range text {
		s[c>>3] += weight
	}
}

// distance is the share of the bytes of s that would have to change for it to be t.
func (s *spectrum) distance(t *spectrum) (d float64) {
	var sumS, sumT float32
	for i := range s {
		sumS, sumT = sumS+s[i], sumT+t[i]
	}
	for i := range s {
		d += math.Abs(float64(s[i]/sumS-t[i]/sumT)) / 2
	}
	return d
}

// drawn reports whether a block of n bytes that took so many cycles is shown to the watcher.
func (s *Search) drawn(e *Engine, n int, cycles int64) bool {
	s.random = s.random*6364136223846793005 + 1442695040888963407
	return e.watcher.draws(s.random, n, cycles)
}

func (w *watcher) draws(random uint64, n int, cycles int64) bool {
	if w.sampling.Load() {
		cycles = int64(n+callBytes) * (lookCycles / lookBytes)
	}
	return int64(random>>48) < cycles
}

// show gives the watcher a block that was drawn, unless it is busy.
func (s *Search) show(w dict.Window, cycles float64) {
	e, block := s.engine, s.view[w.Lo:w.Hi]
	if e.tuning.fixed() || !e.watcher.TryLock() {
		return
	}
	defer e.watcher.Unlock()
	if e.watcher.sample == nil {
		e.watcher.watch(block, cycles, filter.TuneCost(e.set))
	} else if e.watcher.collect(block, s.end, cycles, filter.TuneCost(e.set)) {
		e.watcher.calm(e.replan(e.watcher.sample, s.mode))
	}
}

// watch takes a calm look. Blocks are drawn by their cost, so weighing each by
// its bytes for a cycle gives the means of the whole text.
func (w *watcher) watch(block []byte, cycles, planCost float64) {
	const glance = 64 // bytes
	looks, text := max(1, int(cycles/lookCycles)), piece(block, glance)
	weight := float64(looks) * float64(len(block)) / cycles
	w.seen.add(text, float32(weight)/float32(len(text)))
	w.bytesPerCycle += weight
	w.work += float64(looks * lookCycles)
	if w.looks += looks; w.looks < round && (w.expectedCost > 0 || w.looks < firstRound) {
		return
	}
	cost := float64(w.looks) / w.bytesPerCycle
	moved := cost > w.expectedCost*costChange || cost < w.expectedCost/costChange || w.seen.distance(&w.expected) > spectrumChange
	if moved && w.work+sampleCycles >= w.patience*planCost {
		w.sample = new(sample)
		w.sampling.Store(true)
	} else if !moved && w.work > 4*w.patience*planCost {
		w.patience, w.work = max(MinPatience, w.patience/2), 0
	}
	w.looks, w.bytesPerCycle, w.seen = 0, 0, spectrum{}
}

// collect adds to the sample, and reports whether it is time for a new plan.
func (w *watcher) collect(block []byte, callLen int, cycles, planCost float64) bool {
	looks := max(1, len(block)/lookBytes)
	// The block stands for all that were not drawn.
	scale := max(1, lookBytes/float64(len(block)+callBytes))
	for range looks {
		w.sample.add(piece(block, pieceLen), callLen)
	}
	w.sample.cycles += scale * cycles
	w.sample.bytes += scale * float64(len(block))
	w.work += scale * cycles
	return w.sample.offered >= pieces && w.work >= w.patience*planCost
}

// calm ends the sampling, for a plan that should take so many cycles for a byte.
func (w *watcher) calm(cost float64) {
	w.expectedCost, w.expected = cost, spectrum{}
	for i := range pieces {
		w.expected.add(w.sample.piece(i), 1)
	}
	w.sample, w.work, w.patience = nil, 0, min(2*w.patience, maxPatience)
	w.sampling.Store(false)
}

// piece returns up to n bytes from anywhere in text.
func piece(text []byte, n int) []byte {
	if len(text) <= n {
		return text
	}
	return text[rand.IntN(len(text)-n):][:n]
}
