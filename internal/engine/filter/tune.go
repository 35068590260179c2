package filter

import (
	"math"
	"slices"

	"github.com/strand/strand/internal/engine/dict"
	"github.com/strand/strand/internal/engine/kernel"
)

// A Trial is a sample of the text to try filters on. They are built for another
// sample, the model's, so that one which only fits its own does not win.
type Trial struct {
	Text    []byte
	CallLen int // the usual length of the text of a search

	scanner     Scanner
	found, seen int // matches and bytes, in the last Cost
}

// Cost returns the cycles that f takes for a byte, or infinity if they pass limit.
func (t *Trial) Cost(f *Filter, limit float64) float64 {
	n, tests := max(0, len(t.Text)-Pad), float64(f.Cost(t.CallLen))/float64(t.CallLen)
	budget := int64(min(limit-tests, 1e6) * float64(n))
	t.scanner.Budget, t.found, t.seen = budget, 0, 0
	for at := 0; at < n && t.scanner.Budget > 0; at += t.CallLen {
		end := min(n, at+t.CallLen)
		t.scanner.Scan(f, t.Text[at:end+Pad], dict.Window{Hi: end - at})
		t.found, t.seen = t.found+len(t.scanner.Matches), end
	}
	if t.scanner.Budget <= 0 {
		return math.Inf(1)
	}
	return tests + float64(budget-t.scanner.Budget)/float64(n)
}

// Density returns the matches for a byte that the last Cost came upon.
func (t *Trial) Density() float64 { return float64(t.found) / float64(1+t.seen) }

// Trying out many filters takes too long for more than maxSplit patterns, and
// building even one again for more than maxRebuilt.
const maxSplit, maxRebuilt = 32 << 10, 256 << 10

// TuneCost is about the cycles that Tune takes.
func TuneCost(set *dict.Set) float64 {
	n := set.Len()
	if n > maxRebuilt {
		return 8000 * float64(n) // the tables are built in main memory
	}
	return float64(2_000_000+10_000*min(n, maxChecked)) + 1000*float64(n)
}

// Tune returns the cheapest filter that it finds, or nil if none takes fewer
// cycles for a byte than limit. The model must have a sample of the text. With
// fresh, the caller has no filter, and one is tried however long it takes to build.
func Tune(set *dict.Set, model *dict.Model, c Config, trial *Trial, limit float64, fresh bool) *Filter {
	t := tuner{newBuilder(set, model, c), trial}
	classes, best := classesOf(set), choice{cost: limit}
	if set.Len() <= maxRebuilt {
		t.tryAll(&best, classes)
	} else {
		t.tryDirect(&best, classes)
	}
	if set.Len() <= maxSplit {
		t.trySplits(&best, classes)
	}
	if set.Len() > maxChecked && (fresh || maxSplit < set.Len() && set.Len() <= maxRebuilt) && best.passes == nil && best.cost > leastQgramsCost {
		t.try(&best, t.guess()...)
	}
	if best.passes == nil {
		return nil
	}
	return newFilter(set, c.Fold, best.passes)
}

type tuner struct {
	*builder
	trial *Trial
}

// A choice is the best passes so far for some patterns. Until there are any, its
// cost is the one to beat.
type choice struct {
	passes []pass
	cost   float64
}

const leastQgramsCost = narrowCost / kernel.MaxStride

// try takes passes for best if they are cheaper, and returns their cost.
func (t tuner) try(best *choice, passes ...pass) float64 {
	cost := t.trial.Cost(newFilter(t.set, t.fold, passes), 2*best.cost)
	if cost < best.cost {
		*best = choice{passes, cost}
	}
	return cost
}

// tryAll tries every test for one pass. The kind that is likelier to win, or
// quicker to fail, goes first, so that the others are given up early.
func (t tuner) tryAll(best *choice, classes []class) {
	if n := count(classes); n <= maxTeddyPatterns || n > 2*maxChecked {
		t.tryDirect(best, classes)
		t.tryGrams(best, classes)
	} else {
		t.tryGrams(best, classes)
		t.tryDirect(best, classes)
	}
}

// trySplits tries two passes: one for the shortest patterns, which would hold
// back the test of the others, and one for those.
func (t tuner) trySplits(best *choice, classes []class) {
	const maxShort = 256 // patterns, beyond which a direct test hardly pays for one pass of two
	for _, i := range splits(classes) {
		// A key of a byte or two holds back any test. Otherwise only q-grams gain.
		direct, room := classes[i-1].length <= 2, best.cost
		if !direct {
			room -= leastQgramsCost
		}
		short := choice{cost: room}
		if count(classes[:i]) <= maxShort || direct {
			t.tryAll(&short, classes[:i])
		} else {
			t.tryGrams(&short, classes[:i])
		}
		if short.passes == nil {
			return // more patterns would cost more still
		}
		long := choice{cost: best.cost - short.cost}
		if t.tryGrams(&long, classes[i:]); direct {
			t.tryDirect(&long, classes[i:])
		}
		if long.passes != nil {
			*best = choice{append(short.passes, long.passes...), short.cost + long.cost}
		}
	}
}

// splits returns the numbers of classes that are worth a pass of their own: those
// of a byte or two, and as many as hold a few, some or many of the patterns.
func splits(classes []class) (at []int) {
	const ample = 15 // bytes, beyond which q-grams gain little
	n, short := count(classes), 0
	for i := 1; i < len(classes) && classes[i-1].length < ample; i++ {
		short += classes[i-1].count
		last := i+1 == len(classes) || classes[i].length >= ample
		if classes[i-1].length <= 2 || slices.ContainsFunc([]int{8, 32, 128, n / 8, n / 2}, func(most int) bool {
			return short <= most && (last || short+classes[i].count > most)
		}) {
			at = append(at, i)
		}
	}
	return at
}

// shortestGram is the least length of a gram that is worth a stride.
const shortestGram = 3

// tryGrams tries the sieve where there is a kernel for it.
func (t tuner) tryGrams(best *choice, classes []class) {
	minLen := classes[0].length
	if !kernel.Fast || minLen <= shortestGram {
		t.tryQgrams(best, classes)
		return
	}
	for _, stride := range sieveStrides {
		if s := t.sieveShape(count(classes), minLen, stride); s.q >= shortestGram && s.sieveCost() < best.cost {
			t.try(best, t.newSieve(t.members(classes), s))
		}
	}
}

// tryQgrams shortens the stride for as long as longer grams pay.
func (t tuner) tryQgrams(best *choice, classes []class) {
	n, minLen, last := count(classes), classes[0].length, math.Inf(1)
	var ids []uint32
	for stride := min(max(1, minLen-shortestGram+1), kernel.MaxStride); stride > 0; stride-- {
		s := newShape(n, minLen, stride).narrowed()
		if s.words > firstCache/8 && 32*firstCache/8 >= n*stride {
			s.words = max(firstCache/8, s.words/4)
		}
		if sampleCost(false, 8*s.words)/float64(stride) >= best.cost {
			return
		}
		if ids == nil {
			ids = t.members(classes)
		}
		cost := t.try(best, t.newQgrams(ids, Qgrams, s))
		if cost > last || math.IsInf(cost, 1) && stride < minLen-shortestGram {
			return
		}
		last = cost
	}
}

// tryDirect tries the tests that name the very places of the anchors.
func (t tuner) tryDirect(best *choice, classes []class) {
	ids := t.members(classes)
	if len(ids) == 1 {
		for all := t.newRareBytes(ids[0]); all.Probes > 0; all.Probes-- {
			test := *all
			t.try(best, t.rareBytesPass(&test, ids))
		}
		return
	}
	if kernel.BothNibbles.Width() > 0 {
		t.tryTeddy(best, ids)
	}
	if len(ids) <= 2*maxChecked && (pairs{}).cost() < best.cost {
		t.try(best, t.newPairs(ids, classes))
	}
}
